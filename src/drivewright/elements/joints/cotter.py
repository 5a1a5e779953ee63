"""A rod held in a socket by a flat cotter."""

from dataclasses import dataclass

from drivewright.elements.joints.duty import BELOW_ONE, restate
from drivewright.elements.joints.sketches.pins import cotter_sketch
from drivewright.elements.joints.stresses import Stresses
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    atan,
    kind,
    maximum,
    optional,
    pi,
    quantity,
    rounded_up,
    sqrt,
    tan,
)


class Cotter(Inputs):
    force: Value = quantity("kN", "F")
    preload_factor: Value = quantity("", "K", default=1.25, low=1)
    rod_diameter: Value = quantity("mm", "d")
    socket_diameter: Value = quantity("mm", "D")
    cotter_thickness: Value | None = optional("mm", "b")
    cotter_height: Value | None = optional("mm", "h")
    cotter_slope: Value = quantity("", "i", default=0.04, high=1)
    friction_coefficient: Value = quantity("", "f", default=0.1, high=BELOW_ONE)
    rod_end_length: Value | None = optional("mm", "e_1")
    socket_end_length: Value | None = optional("mm", "e_2")
    allowable_bearing_stress: Value = quantity("MPa", "[σ]_crush", default=150)
    allowable_bending_stress: Value = quantity("MPa", "[σ]_bend", default=100)
    allowable_shear_stress: Value = quantity("MPa", "[τ]_shear", default=60)
    allowable_tensile_stress: Value = quantity("MPa", "[σ]_ten", default=80)


@dataclass(frozen=True)
class CotterJoint:
    thickness: Value
    height: Value


@kind(
    "joint.cotter",
    Cotter,
    example={
        "force": "50 kN",
        "rod_diameter": "50 mm",
        "socket_diameter": "95 mm",
        "rod_end_length": "30 mm",
        "socket_end_length": "30 mm",
    },
    headline=("cotter_thickness", "cotter_height", "driving_force", "load_margin"),
)
def cotter(sheet: Sheet, joint: Cotter) -> CotterJoint:
    """
    Method: the cotter's height from bending and shear; nominal stresses in the rod and the socket;
    the wedge's self-locking.
    Source: the handbooks' formulas, as recalled.
    Range: a flat, one-sided cotter under an axial force.
    """
    sheet.leave_unchecked("fatigue")
    d, outer = joint.rod_diameter, joint.socket_diameter
    if outer <= d:
        raise Refusal("socket_diameter", "must_exceed", other=d)
    restate(sheet, joint, *(name for name in Cotter.fields if name.startswith("allowable_")))
    with sheet.section("cotter_sizes"):
        force = sheet.step("design_force", "F_des", joint.preload_factor * joint.force, "N")
        b = sheet.choose("cotter_thickness", "b", rounded_up(d / 4, "mm"))
        if b >= pi * d / 4:
            raise Refusal(
                "cotter_thickness", "must_be_below", other=(pi * d / 4).named("πd/4", "mm")
            )
        moment = sheet.step("bending_moment", "M", force * outer / 8, "N*m")
        in_bending = sqrt(6 * moment / (b * joint.allowable_bending_stress))
        in_shear = force / (2 * b * joint.allowable_shear_stress)
        required = sheet.step(
            "required_cotter_height", "h_req", maximum(in_bending, in_shear), "mm"
        )
        h = sheet.choose("cotter_height", "h", rounded_up(required, "mm"))
        sheet.figure("cotter_figure", lambda: cotter_sketch(sheet))
    with sheet.section("strength"):
        _stresses(Stresses(sheet), joint, force, moment, b, h)
    with sheet.section("driving"):
        alpha = sheet.step("cotter_angle", "α", atan(joint.cotter_slope), "deg")
        phi = sheet.step("friction_angle", "φ", atan(joint.friction_coefficient), "deg")
        sheet.step("driving_force", "F_drive", force * (tan(alpha + phi) + tan(phi)), "N")
        sheet.report("self_locking", bool(sheet.check("self_locking", alpha <= 2 * phi)))
    return CotterJoint(thickness=b, height=h)


def _stresses(
    stresses: Stresses, joint: Cotter, force: Value, moment: Value, b: Value, h: Value
) -> None:
    d, outer = joint.rod_diameter, joint.socket_diameter
    bearing = joint.allowable_bearing_stress
    shear = joint.allowable_shear_stress
    tension = joint.allowable_tensile_stress
    stresses.check(
        "cotter_bending_stress", "σ_bend", 6 * moment / (b * h**2), joint.allowable_bending_stress
    )
    stresses.check("cotter_shear_stress", "τ_shear", force / (2 * b * h), shear)
    stresses.check("rod_bearing_stress", "σ_crush1", force / (b * d), bearing)
    stresses.check("socket_bearing_stress", "σ_crush2", force / (b * (outer - d)), bearing)
    stresses.check("rod_tensile_stress", "σ_ten1", force / (pi * d**2 / 4 - b * d), tension)
    stresses.check(
        "socket_tensile_stress",
        "σ_ten2",
        force / (pi * (outer**2 - d**2) / 4 - b * (outer - d)),
        tension,
    )
    if joint.rod_end_length:
        stresses.check(
            "rod_shear_stress", "τ_shear1", force / (2 * d * joint.rod_end_length), shear
        )
    if joint.socket_end_length:
        stresses.check(
            "socket_shear_stress",
            "τ_shear2",
            force / (2 * (outer - d) * joint.socket_end_length),
            shear,
        )
    if not (joint.rod_end_length and joint.socket_end_length):
        stresses.sheet.warn("ends_not_checked")
        stresses.sheet.leave_unchecked("end_shear")
    stresses.load_margin()
