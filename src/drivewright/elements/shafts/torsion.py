"""A shaft's first diameter from its torque alone, or the check of a given one."""

from dataclasses import dataclass

from drivewright.catalogs import series
from drivewright.elements.shafts.beam import diameter_for_torsion, solid_share
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    kind,
    maximum,
    optional,
    pi,
    quantity,
    root,
)


class Torsion(Inputs):
    torque: Value | None = optional("N*m", "T")
    power: Value | None = optional("kW", "P")
    speed: Value | None = optional("rpm", "n")
    allowable_shear_stress: Value | None = optional("MPa", "[τ]", high=2000)
    allowable_twist_rate: Value | None = optional("deg/m", "[θ]")
    diameter: Value | None = optional("mm", "d")
    bore_ratio: Value | None = optional("", "c", low=0, high=0.9)
    length: Value | None = optional("mm", "l")
    shear_modulus: Value = quantity("MPa", "G", default=80_000)


@dataclass(frozen=True)
class TwistedShaft:
    torque: Value
    diameter: Value


@kind(
    "shaft.torsion",
    Torsion,
    example={"power": "5.5 kW", "speed": "480 rpm", "allowable_shear_stress": "20 MPa"},
    headline=("torque", "diameter", "shear_stress"),
)
def torsion(sheet: Sheet, shaft: Torsion) -> TwistedShaft:
    """
    Method: the diameter from the allowable shear stress, the allowable twist, or both.
    Source: a university problem book on applied mechanics.
    Range: a round shaft with a bore of up to 0.9 of its diameter. Bending and notches are left to
    `shaft`.
    """
    torque = _torque(sheet, shaft)
    stress_limit, twist_limit = shaft.allowable_shear_stress, shaft.allowable_twist_rate
    c, g = shaft.bore_ratio, shaft.shear_modulus
    needs = []
    if stress_limit:
        sheet.say("exact_polar_modulus")
        by_stress = diameter_for_torsion(torque, stress_limit, c)
        needs.append(sheet.step("required_diameter_by_stress", "d_τ", by_stress, "mm"))
    if twist_limit:
        by_twist = root(32 * torque / solid_share(c, pi * g * twist_limit), 4)
        needs.append(sheet.step("required_diameter_by_twist", "d_θ", by_twist, "mm"))
    if len(needs) == 2:
        sheet.step("required_diameter", "d_req", maximum(*needs), "mm")
    elif needs:
        sheet.report("required_diameter", needs[0])
    elif not shaft.diameter:
        limits = ["allowable_shear_stress", "allowable_twist_rate", "diameter"]
        raise Refusal(limits[0], "give_any_of", inputs=limits)
    d = sheet.choose(
        "diameter", "d", lambda: series("normal-sizes").at_least(sheet["required_diameter"])
    )
    if c and c > 0:
        sheet.step("bore", "d_0", c * d, "mm")

    stress = sheet.step("shear_stress", "τ", 16 * torque / solid_share(c, pi * d**3), "MPa")
    if stress_limit:
        sheet.check("shear_stress", stress <= stress_limit)
        sheet.leave_unchecked("shaft_bending", "shaft_fatigue")
    else:
        sheet.warn("no_limit_given", stress=stress, inputs=["allowable_shear_stress"])
        sheet.leave_unchecked("shaft_strength")
    rate = sheet.step("twist_rate", "θ", 32 * torque / solid_share(c, pi * g * d**4), "deg/m")
    if twist_limit:
        sheet.check("twist_rate", rate <= twist_limit)
    if shaft.length:
        sheet.step("twist_angle", "φ", rate * shaft.length, "deg")
    return TwistedShaft(torque, d)


def _torque(sheet: Sheet, shaft: Torsion) -> Value:
    if bool(shaft.torque) == bool(shaft.power):
        raise Refusal("torque", "give_one_of", inputs=["torque", "power"])
    if not shaft.power:
        if shaft.speed:
            sheet.warn("not_used", inputs=["speed"])
        sheet.report("torque", shaft.torque)
        return sheet["torque"]
    if not shaft.speed:
        raise Refusal("speed", "needed_with", inputs=["power"])
    return sheet.step("torque", "T", shaft.power / (2 * pi * shaft.speed), "N*m")
