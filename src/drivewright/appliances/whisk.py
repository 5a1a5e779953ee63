"""A planetary beater: the speed of its drive shaft, and what measured constants
give beyond that.
"""

import math

from drivewright.appliances.sketches.tools import whisk_sketch
from drivewright.catalogs import table
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    kind,
    m_per_s,
    message,
    option,
    optional,
    pi,
    quantity,
    sqrt,
    unit,
    word,
)
from drivewright.sheet.rules import keep_below, only_with, together

MIXTURES = table("appliances/whisking")
PATH_INTERVALS = 2048


class Whisk(Inputs):
    radius_ratio: Value = quantity("", "λ")
    velocity: Value | None = optional("m/s", "v")
    mixture: str | None = word(*MIXTURES.words("mixture"), default=None)
    velocity_coefficient: Value | None = optional("", "C_v")
    diameter: Value | None = optional("mm", "d")
    path_length: Value | None = optional("mm", "L")
    path: str | None = word("hypocycloid", "epicycloid", default=None)
    carrier_radius: Value | None = optional("mm", "e")
    time_coefficient: Value | None = optional("", "C_t")
    power_coefficient: Value | None = optional("", "C_P")
    viscosity: Value | None = optional("Pa*s", "μ")
    drag_coefficient: Value | None = optional("", "ξ")
    frontal_area: Value | None = optional("cm^2", "S")
    density: Value = quantity("kg/m^3", "ρ", default=1000)


@kind(
    "appliance.whisk",
    Whisk,
    example={
        "mixture": "egg-sugar",
        "diameter": "100 mm",
        "radius_ratio": 0.3,
        "path": "hypocycloid",
        "carrier_radius": "35 mm",
        "drag_coefficient": 20,
        "frontal_area": "8 cm^2",
    },
    headline=("velocity", "speed", "bowl_diameter", "time", "power", "drag_power"),
)
def whisk(sheet: Sheet, beater: Whisk) -> None:
    """
    Method: the kinematics of a planetary tool.
    Source: a university textbook on the design of household appliances.
    Range: paths, speeds and sizes. Time and power need measured coefficients.
    """
    sheet.leave_unchecked("tool_strength")
    _check_inputs(beater)
    d = beater.diameter
    with sheet.section("whisk_motion"):
        if beater.mixture and d:
            reading = MIXTURES.row(mixture=beater.mixture).read(
                "coefficient", option(beater.mixture)
            )
            coefficient = sheet.look_up("velocity_coefficient", "C_v", reading)
            sheet.estimate("velocity", "v", coefficient * sqrt(d / unit("m")) * m_per_s, "m/s")
        else:
            sheet.report("velocity", beater.velocity)
        v = sheet["velocity"]
        i = sheet.step("ratio", "i", 1 / beater.radius_ratio)
        if beater.path and beater.carrier_radius and d:
            _path(sheet, beater, i, beater.carrier_radius, d)
        else:
            sheet.report("path_length", beater.path_length)
        period = sheet.step("period", "t_1", sheet["path_length"] / v, "s")
        sheet.step("speed", "n", v / (i * sheet["path_length"]), "rpm")
    if d:
        with sheet.section("bowl"):
            bowl = sheet.step("bowl_diameter", "D", 1.75 * d, "mm")
            sheet.step("bowl_height", "H", 0.8 * d, "mm")
            if beater.carrier_radius and 2 * beater.carrier_radius + d > bowl:
                sheet.warn("whisk_hits_bowl", bowl=bowl)
    with sheet.section("time_and_power"):
        sheet.say("measured_constants")
        if beater.time_coefficient:
            sheet.step("time", "t", beater.time_coefficient * period, "s")
        if beater.power_coefficient and beater.viscosity and d:
            sheet.step("power", "P", beater.power_coefficient * beater.viscosity * d * v**2, "W")
        sheet.say("drag_coefficients")
        if beater.drag_coefficient and beater.frontal_area:
            drag = beater.drag_coefficient * beater.frontal_area * beater.density * v**2 / 2
            sheet.step("drag_power", "P_d", sheet.step("drag_force", "F_d", drag, "N") * v, "W")


def _check_inputs(beater: Whisk) -> None:
    for names in (["velocity", "mixture"], ["path_length", "path"]):
        if not any(name in beater.given for name in names):
            raise Refusal(names[0], "give_any_of", inputs=names)
    together(beater, "path", "carrier_radius")
    together(beater, "power_coefficient", "viscosity")
    together(beater, "drag_coefficient", "frontal_area")
    only_with(beater, "diameter", "mixture", "path", "power_coefficient")
    only_with(beater, "mixture", "velocity_coefficient")
    only_with(beater, "drag_coefficient", "density")
    if beater.path == "hypocycloid":  # the pinion rolls inside the ring
        keep_below("radius_ratio", beater.radius_ratio, constant(1))


def _path(sheet: Sheet, beater: Whisk, i: Value, e: Value, d: Value) -> None:
    inside = beater.path == "hypocycloid"
    w = sheet.step("spin_radius", "w", (i - 1 if inside else i + 1) * d / 2, "mm")
    if beater.path_length:
        sheet.choose("path_length", "L", beater.path_length)
    else:
        angles = (math.tau * (n + 0.5) / PATH_INTERVALS for n in range(PATH_INTERVALS))
        a, b = e.to("mm"), w.to("mm")
        mean = (
            math.fsum(math.hypot(a + b * math.cos(angle), b * math.sin(angle)) for angle in angles)
            / PATH_INTERVALS
        )
        mean_arm = sheet.solved(
            "mean_arm", "a_mean", constant(mean, "mm"), "mm", message("path_integral")
        )
        sheet.step("path_length", "L", 2 * pi * mean_arm / i, "mm")
    sheet.figure("whisk_figure", lambda: whisk_sketch(float(i), e, d, inside))
