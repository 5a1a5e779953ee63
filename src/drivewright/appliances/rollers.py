"""A pair of driven rollers that wring, iron or convey a strip."""

from drivewright.appliances.rotation import angular_velocity, drive_power
from drivewright.appliances.sketches.rolls import rollers_sketch
from drivewright.sheet import (
    Inputs,
    MPa,
    Refusal,
    Sheet,
    Value,
    acos,
    atan,
    cos,
    kind,
    maximum,
    optional,
    quantity,
    sin,
    word,
)
from drivewright.sheet.rules import keep_below


class Rollers(Inputs):
    type: str = word("elastic", "plastic")
    diameter: Value = quantity("mm", "D")
    thickness: Value = quantity("mm", "H")
    gap: Value = quantity("mm", "h")
    width: Value = quantity("mm", "b")
    friction_coefficient: Value = quantity("", "f")
    speed: Value = quantity("rpm", "n")
    elastic_modulus: Value = quantity("MPa", "E", when={"type": "elastic"})
    mean_pressure: Value = quantity("MPa", "p", when={"type": "plastic"})
    arm_ratio: Value = quantity("", "ψ", default=0.5, high=1)
    efficiency: Value = quantity("", "η", default=1, high=1)
    allowable_pressure: Value | None = optional("MPa", "[p]")


@kind(
    "appliance.rollers",
    Rollers,
    example={
        "type": "plastic",
        "diameter": "50 mm",
        "thickness": "5 mm",
        "gap": "2.5 mm",
        "width": "280 mm",
        "mean_pressure": "0.9 MPa",
        "friction_coefficient": 0.4,
        "speed": "30 rpm",
        "efficiency": 0.8,
    },
    headline=("grip_angle", "spreading_force", "torque", "power"),
)
def rollers(sheet: Sheet, pair: Rollers) -> None:
    """
    Method: the angle of grip against the angle of friction; the spreading force gives the torque.
    Source: a university textbook on the design of household appliances.
    Range: a pair of smooth rollers.
    """
    sheet.leave_unchecked("strength", "jamming")
    diameter = pair.diameter
    thickness = pair.thickness
    gap = pair.gap
    keep_below("gap", gap, thickness)
    if thickness - gap >= diameter:
        raise Refusal("gap", "too_thick_for_rollers", diameter=diameter)
    with sheet.section("grip"):
        radius = sheet.step("radius", "R", diameter / 2, "mm")
        alpha = sheet.step("grip_angle", "α", acos(1 - (thickness - gap) / diameter), "deg")
        sheet.figure("rollers_figure", lambda: rollers_sketch(diameter, thickness, gap, alpha))
        rho = sheet.step("friction_angle", "ρ", atan(pair.friction_coefficient), "deg")
        sheet.check("grip_angle", alpha <= rho)
        sheet.step("min_gap", "h_min", maximum(0, thickness - diameter * (1 - cos(rho))), "mm")
        sheet.step("min_diameter", "D_min", (thickness - gap) / (1 - cos(rho)), "mm")
        sheet.step("center_distance", "a", diameter + gap, "mm")

    with sheet.section("roller_forces"):
        pressure: Value
        if pair.type == "elastic":
            sheet.say("elastic_departure")
            pressure = sheet.step(
                "max_pressure", "p_max", pair.elastic_modulus * (thickness - gap) / thickness, "MPa"
            )
            force = (
                pair.elastic_modulus
                * radius**2
                * pair.width
                / thickness
                * (2 * alpha - sin(2 * alpha))
            )
        else:
            pressure = pair.mean_pressure
            if not (0.8 * MPa <= pressure <= 1 * MPa or 0.0075 * MPa <= pressure <= 0.01 * MPa):
                sheet.warn("unusual_pressure", pressure=pressure)
            force = pressure * radius * alpha * pair.width
        force = sheet.step("spreading_force", "Q", force, "N")
        if pair.allowable_pressure:
            sheet.check("pressure", pressure <= pair.allowable_pressure)

    with sheet.section("torque_and_power"):
        sheet.say("elastic_torque" if pair.type == "elastic" else "roller_arm")
        torque = sheet.step("torque", "T", 2 * force * pair.arm_ratio * radius * sin(alpha), "N*m")
        omega = angular_velocity(sheet, pair.speed)
        drive_power(sheet, torque, omega, pair.efficiency)
        sheet.step("velocity", "v", omega * radius, "m/s")
