"""The end wall that joins the drum to its shaft: a plate or spokes, and the fasteners of the
flange.
"""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.sheet_metal import sheet_thickness
from drivewright.appliances.sketches.drums import wall_sketch
from drivewright.appliances.washing.body import drum_radius
from drivewright.elements.joints.bolt_sizing import TWIST_FACTOR
from drivewright.sheet import (
    Inputs,
    Sheet,
    Value,
    count,
    kind,
    optional,
    pi,
    quantity,
    rounded_up,
    sqrt,
    word,
)
from drivewright.sheet.rules import at_most_one, keep_below, needed, only_with, warn_unused

CLEARANCE = {"bolt_fit": "clearance"}
FASTENER_INPUTS = (
    "bolt_circle_diameter",
    "allowable_fastener_stress",
    "bolt_fit",
    "load_sharing_factor",
    "fastener_diameter",
)


class Wall(Inputs):
    bending_moment: Value = quantity("N*m", "M")
    flange_diameter: Value = quantity("mm", "D_f")
    allowable_stress: Value = quantity("MPa", "[σ]")
    drum_diameter: Value | None = optional("mm", "D")
    thickness: Value | None = optional("mm", "δ")
    spoke_count: Value | None = count("z_s", default=None, low=3)
    spoke_section_modulus: Value | None = optional("mm^3", "W")
    fastener_count: Value | None = count("z", default=None, low=3)
    bolt_circle_diameter: Value | None = optional("mm", "D_b")
    torque: Value | None = optional("N*m", "T", low=0)
    allowable_fastener_stress: Value | None = optional("MPa", "[σ]_b")
    bolt_fit: str = word("fitted", "clearance", default="fitted")
    load_sharing_factor: Value = quantity("", "k_z", default=1.2, low=1)
    fastener_diameter: Value | None = optional("mm", "d")
    flange_inner_diameter: Value = quantity("mm", "d_f", default=0, low=0, when=CLEARANCE)
    friction_coefficient: Value = quantity("", "f", default=0.15, high=1, when=CLEARANCE)
    required_slip_safety_factor: Value = quantity("", "S", default=1.2, low=1, when=CLEARANCE)
    tightening_factor: Value = quantity("", "k_t", default=TWIST_FACTOR, low=1, when=CLEARANCE)


@kind(
    "washing-machine.wall",
    Wall,
    example={
        "bending_moment": "200 N*m",
        "torque": "15 N*m",
        "drum_diameter": "480 mm",
        "flange_diameter": "290 mm",
        "allowable_stress": "100 MPa",
        "fastener_count": 6,
        "bolt_circle_diameter": "250 mm",
        "allowable_fastener_stress": "80 MPa",
    },
    headline=("thickness", "required_spoke_section_modulus", "fastener_diameter"),
)
def wall(sheet: Sheet, given: Wall) -> None:
    """
    Method: the plate or the spokes in bending, and the flange's fasteners in tension, with shear or
    a preload.
    Source: a university textbook on the design of household appliances.
    Range: a flat plate or straight spokes.
    """
    sheet.leave_unchecked("wall_fatigue")
    only_with(given, "fastener_count", *FASTENER_INPUTS)
    only_with(given, "spoke_count", "spoke_section_modulus")
    at_most_one(given, "spoke_count", "thickness")
    if given.drum_diameter:
        keep_below("flange_diameter", given.flange_diameter, given.drum_diameter)
    with sheet.section("spokes" if given.spoke_count else "plain_wall"):
        sizes = (
            given.drum_diameter,
            given.flange_diameter,
            given.spoke_count,
            given.bolt_circle_diameter,
        )
        sheet.figure("wall_figure", lambda: wall_sketch(*sizes, given.fastener_count))
        if given.spoke_count:
            _spokes(sheet, given, given.spoke_count)
        else:
            _plate(sheet, given, needed(given, "drum_diameter"))
        if not given.fastener_count:
            warn_unused(sheet, given, "torque")
            sheet.leave_unchecked("fasteners")
    if given.fastener_count:
        with sheet.section("fasteners"):
            _fasteners(sheet, given, given.fastener_count)


def _plate(sheet: Sheet, given: Wall, diameter: Value) -> None:
    moment = given.bending_moment
    sheet.say("plate_model")
    radius = drum_radius(sheet, diameter)
    beta = sheet.step("diameter_ratio", "β", given.flange_diameter / diameter)
    k = sheet.step("plate_coefficient", "k", 3 * (1 - beta**2) / (pi * beta * (1 + beta**2)))
    required = sheet.step(
        "required_thickness", "δ_req", sqrt(k * moment / (radius * given.allowable_stress)), "mm"
    )
    thickness = sheet.choose("thickness", "δ", sheet_thickness(required))
    inner = sheet.step("inner_stress", "σ_1", k * moment / (radius * thickness**2), "MPa")
    sheet.step("outer_stress", "σ_2", beta * inner, "MPa")
    sheet.check("inner_stress", inner <= given.allowable_stress)


def _spokes(sheet: Sheet, given: Wall, z: Value) -> None:
    sheet.say("spoke_model")
    moment = sheet.step("spoke_moment", "M_s", 2 * given.bending_moment / z, "N*m")
    sheet.step("required_spoke_section_modulus", "W_req", moment / given.allowable_stress, "mm^3")
    if given.spoke_section_modulus:
        stress = sheet.step("spoke_stress", "σ", moment / given.spoke_section_modulus, "MPa")
        sheet.check("spoke_stress", stress <= given.allowable_stress)
    else:
        sheet.leave_unchecked("strength")


def _fasteners(sheet: Sheet, given: Wall, z: Value) -> None:
    circle, torque, allowable = (
        needed(given, name)
        for name in ("bolt_circle_diameter", "torque", "allowable_fastener_stress")
    )
    keep_below("bolt_circle_diameter", circle, given.flange_diameter)
    flange = sheet.step("flange_radius", "R_f", given.flange_diameter / 2, "mm")
    arm = sheet.step("bolt_circle_radius", "R_b", circle / 2, "mm")
    sheet.say("flange_tips")
    tension = given.bending_moment * (flange + arm) / (z * (flange**2 + arm**2 / 2))
    tension = sheet.step("tension_force", "F_1", tension, "N")
    k = given.load_sharing_factor
    if given.bolt_fit == "fitted":
        shear = sheet.step("shear_force", "F_s", k * torque / (z * arm), "N")
        force = sqrt(tension**2 + 3 * shear**2)
    else:
        keep_below("flange_inner_diameter", given.flange_inner_diameter, circle)
        warn_outside(sheet, given.required_slip_safety_factor, 1.15, 1.25)
        sheet.say("preload_departure")
        r = sheet.step("flange_inner_radius", "r", given.flange_inner_diameter / 2, "mm")
        grip = 1.5 * k * given.required_slip_safety_factor * torque * (flange**2 - r**2)
        preload = sheet.step(
            "preload", "F_0", grip / (z * given.friction_coefficient * (flange**3 - r**3)), "N"
        )
        force = tension + given.tightening_factor * preload
    force = sheet.step("fastener_force", "F", force, "N")
    required = sheet.step(
        "required_fastener_diameter", "d_req", sqrt(4 * force / (pi * allowable)), "mm"
    )
    d = sheet.choose("fastener_diameter", "d", rounded_up(required, "mm", 0.5))
    sheet.say("fastener_section")
    sheet.check(
        "fastener_stress",
        sheet.step("fastener_stress", "σ_b", 4 * force / (pi * d**2), "MPa") <= allowable,
    )
    if circle + d > given.flange_diameter or z * d > pi * circle:
        sheet.warn("fasteners_crowded")
