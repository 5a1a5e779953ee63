"""The roller and shoe of an ironing machine, and the roller's overhung shaft."""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.rotation import angular_velocity, drive_power
from drivewright.appliances.sketches.rolls import overhung_roller_sketch, shoe_sketch
from drivewright.elements.shafts.beam import bearing_seats, diameter_for_bending, equivalent_moment
from drivewright.sheet import (
    Inputs,
    Sheet,
    Value,
    cos,
    gravity,
    kind,
    maximum,
    optional,
    pi,
    quantity,
    root,
    sin,
)
from drivewright.sheet.rules import at_most_one, needed, only_with, together

SHAFT_INPUTS = (
    "roller_mass",
    "allowable_bending_stress",
    "elastic_modulus",
    "allowable_deflection",
    "shaft_diameter",
)


class Ironer(Inputs):
    diameter: Value = quantity("mm", "D")
    length: Value = quantity("mm", "L")
    shoe_angle: Value = quantity("deg", "α", high=180)
    friction_coefficient: Value = quantity("", "f")
    speed: Value = quantity("rpm", "n")
    efficiency: Value = quantity("", "η", default=1, high=1)
    max_pressure: Value = quantity("kPa", "p", default=10)
    shoe_force: Value | None = optional("N", "Q")
    bearing_span: Value | None = optional("mm", "l_2")
    overhang: Value | None = optional("mm", "l_1")
    roller_mass: Value = quantity("kg", "m", default=0, low=0)
    allowable_bending_stress: Value = quantity("MPa", "[σ]", default=50)
    elastic_modulus: Value = quantity("GPa", "E", default=200)
    allowable_deflection: Value | None = optional("mm", "[y]")
    shaft_diameter: Value | None = optional("mm", "d")


@kind(
    "appliance.ironer",
    Ironer,
    example={
        "diameter": "150 mm",
        "length": "650 mm",
        "shoe_angle": "110 deg",
        "friction_coefficient": 0.25,
        "speed": "7 rpm",
        "efficiency": 0.6,
        "roller_mass": "3.5 kg",
        "overhang": "40 mm",
        "bearing_span": "160 mm",
        "allowable_deflection": "0.5 mm",
    },
    headline=("shoe_force", "torque", "power", "shaft_diameter"),
)
def ironer(sheet: Sheet, roller: Ironer) -> None:
    """
    Method: the shoe's pressure gives the friction torque; the shaft is sized for bending and
    torsion.
    Source: a university textbook on the design of household appliances.
    Range: one roller with one shoe, of up to 180°.
    """
    sheet.leave_unchecked("shaft_fatigue", "shaft_stiffness", "heating")
    at_most_one(roller, "shoe_force", "max_pressure")
    together(roller, "bearing_span", "overhang")
    only_with(roller, "bearing_span", *SHAFT_INPUTS)
    alpha, length = roller.shoe_angle, roller.length
    with sheet.section("shoe"):
        sheet.say("shoe_pressure")
        sheet.figure("shoe_figure", lambda: shoe_sketch(roller.diameter, alpha))
        r = sheet.step("radius", "r", roller.diameter / 2, "mm")
        if roller.shoe_force:
            sheet.report("shoe_force", roller.shoe_force)
            sheet.step(
                "max_pressure",
                "p",
                2 * roller.shoe_force / (r * length * (alpha + sin(alpha))),
                "kPa",
            )
        else:
            sheet.report("max_pressure", roller.max_pressure)
            sheet.step(
                "shoe_force", "Q", roller.max_pressure * r * length * (alpha + sin(alpha)) / 2, "N"
            )
        warn_outside(sheet, p := sheet["max_pressure"], 7.5, 10)
        sheet.step("edge_pressure", "p_edge", p * cos(alpha / 2), "kPa")
    with sheet.section("torque_and_power"):
        torque = sheet.step(
            "torque",
            "T",
            2 * p * r**2 * length * roller.friction_coefficient * sin(alpha / 2),
            "N*m",
        )
        omega = angular_velocity(sheet, roller.speed)
        drive_power(sheet, torque, omega, roller.efficiency)
        sheet.step("velocity", "v", omega * r, "m/s")
    if roller.bearing_span:
        with sheet.section("roller_shaft"):
            _shaft(sheet, roller, roller.bearing_span, needed(roller, "overhang"), torque)


def _shaft(sheet: Sheet, roller: Ironer, l2: Value, l1: Value, torque: Value) -> None:
    length, modulus = roller.length, roller.elastic_modulus
    sheet.figure("roller_figure", lambda: overhung_roller_sketch(l2, l1, length))
    force = sheet.step("force", "F", sheet["shoe_force"] + roller.roller_mass * gravity, "N")
    moment = sheet.step("bending_moment", "M", force * (length / 2 + l1), "N*m")
    sheet.say("overhang_bends")
    bending = sheet.step(
        "overhang_term", "A", l1**3 / 3 + 3 * length * l1**2 / 4 + length**2 * l1 / 2, "mm^3"
    )
    sheet.say("rounded_moduli")
    required = diameter_for_bending(
        equivalent_moment(moment, torque), roller.allowable_bending_stress, rounded=True
    )
    if limit := roller.allowable_deflection:
        strong = sheet.step("strength_diameter", "d_σ", required, "mm")
        stiff = root(
            64 * (moment * l2 * (length + l1) / 3 + force * bending) / (pi * modulus * limit), 4
        )
        required = maximum(strong, sheet.step("stiffness_diameter", "d_y", stiff, "mm"))
    required = sheet.step("required_shaft_diameter", "d_req", required, "mm")
    d = sheet.choose("shaft_diameter", "d", lambda: bearing_seats().at_least(required))
    sheet.check("shaft_diameter", d >= required)
    inertia = sheet.step("second_moment", "I", pi * d**4 / 64, "mm^4")
    slope = sheet.step("support_slope", "φ", moment * l2 / (3 * modulus * inertia), "rad")
    sheet.step(
        "tip_deflection", "y", slope * (length + l1) + force * bending / (modulus * inertia), "mm"
    )
