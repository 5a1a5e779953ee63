"""A fast blade in a thin liquid."""

from drivewright.appliances.rotation import angular_velocity, blade_drag, drive_power
from drivewright.appliances.sketches.tools import paddle_sketch
from drivewright.sheet import Inputs, Sheet, Value, constant, count, kind, ln, option, pi, quantity
from drivewright.sheet.rules import keep_below

TURBULENT_FROM = 30
THICKEST = constant(0.1, "Pa*s")


class Mixer(Inputs):
    speed: Value = quantity("rpm", "n")
    diameter: Value = quantity("mm", "d")
    vessel_diameter: Value = quantity("mm", "D")
    blade_count: Value = count("z")
    blade_height: Value = quantity("mm", "h")
    viscosity: Value = quantity("Pa*s", "μ")
    density: Value = quantity("kg/m^3", "ρ", default=1000)
    vortex_speed: Value = quantity("rpm", "n_1", low=0)
    drag_coefficient: Value = quantity("", "ξ", default=2)
    efficiency: Value = quantity("", "η", default=1, high=1)


@kind(
    "appliance.mixer",
    Mixer,
    example={
        "speed": "4000 rpm",
        "diameter": "55 mm",
        "vessel_diameter": "120 mm",
        "blade_count": 2,
        "blade_height": "6 mm",
        "viscosity": "3 mPa*s",
        "vortex_speed": "1500 rpm",
        "efficiency": 0.8,
    },
    headline=("regime", "torque", "power"),
)
def mixer(sheet: Sheet, tool: Mixer) -> None:
    """
    Method: the drag of the blade, summed along its radius.
    Source: a university textbook on the design of household appliances.
    Range: a fast blade in a thin liquid. Its drag coefficient must be measured.
    """
    sheet.leave_unchecked("tool_strength", "critical_speed")
    keep_below("diameter", tool.diameter, tool.vessel_diameter)
    keep_below("vortex_speed", tool.vortex_speed, tool.speed)
    with sheet.section("flow"):
        if tool.viscosity > THICKEST:
            sheet.warn("too_viscous", limit=THICKEST)
        reynolds = sheet.step(
            "reynolds_number", "Re", tool.speed * tool.diameter**2 * tool.density / tool.viscosity
        )
        sheet.report("regime", regime := "turbulent" if reynolds > TURBULENT_FROM else "laminar")
        sheet.say("regime_is", regime=option(regime))
        sheet.check("regime", reynolds > TURBULENT_FROM)
        vessel = tool.vessel_diameter
        core = sheet.step(
            "vortex_radius", "R_0", vessel / 2 * (0.66 - 0.54 * (1 - tool.diameter / vessel)), "mm"
        )
        sheet.step("circulation_radius", "R_c", 0.75 * vessel / 2, "mm")
        r = sheet.step("radius", "r", tool.diameter / 2, "mm")
        sheet.figure(
            "mixer_figure",
            lambda: paddle_sketch(tool.blade_count, r, None, vessel=vessel, vortex=core),
        )

    with sheet.section("torque_and_power"):
        omega = angular_velocity(sheet, tool.speed)
        liquid = sheet.step("vortex_angular_velocity", "ω_1", 2 * pi * tool.vortex_speed, "rad/s")
        z = tool.blade_count
        drag = tool.drag_coefficient
        density = tool.density
        height = tool.blade_height
        if r > core:
            sheet.say("blade_beyond_core")
            c = sheet.step("circulation", "C", liquid * core**2, "m^2/s")
            slip = (
                omega**2 * r**4 / 4
                + omega * c * (core**2 / 2 - r**2)
                + c**2 * (0.25 + ln(r / core))
            )
            torque = (
                drag * z * density * height * sheet.step("slip_integral", "I", slip, "m^4/s^2") / 2
            )
        else:
            sheet.say("blade_within_core")
            torque = blade_drag(z, drag, density, height, omega - liquid, r**4)
        drive_power(sheet, sheet.step("torque", "T", torque, "N*m"), omega, tool.efficiency)
