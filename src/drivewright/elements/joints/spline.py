"""Straight-sided and involute splines, rated by the bearing stress on their flanks."""

from dataclasses import dataclass

from drivewright.catalogs import Row, table
from drivewright.elements.joints.duty import Torque, restate, torque_of
from drivewright.elements.joints.hubs import Splines
from drivewright.elements.joints.shaft_torsion import ShaftLimit, check_shaft_torsion
from drivewright.elements.joints.sketches.hubs import spline_sketch
from drivewright.elements.joints.stresses import Stresses
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    code,
    count,
    in_mm,
    kind,
    message,
    option,
    optional,
    quantity,
    rounded_up,
    word,
)

SPLINES = table("joints/straight-splines")
STRAIGHT, INVOLUTE = {"type": "straight"}, {"type": "involute"}
_INVOLUTE_DEPTH = 1.1  # modules from the mean diameter to the root one
_TIMES = str.maketrans("×*хХX", "xxxxx", " ")


class SplineType(Inputs):
    type: str = word("straight", "involute", default="straight")


class Spline(ShaftLimit, Torque, SplineType):
    shaft_diameter: Value | None = optional("mm", "d_shaft", when=STRAIGHT)
    series: str = word("light", "medium", "heavy", default="light", when=STRAIGHT)
    spline: str | None = code(
        *SPLINES.words("spline"),
        spelling=lambda typed: typed.translate(_TIMES),
        default=None,
        when=STRAIGHT,
    )
    outer_diameter: Value = quantity("mm", "D", when=INVOLUTE)
    module: Value = quantity("mm", "m", when=INVOLUTE)
    teeth: Value = count("z", low=6, high=200, when=INVOLUTE)
    length: Value | None = optional("mm", "l")
    distribution_factor: Value = quantity("", "ψ", default=0.75, high=1)
    allowable_bearing_stress: Value = quantity("MPa", "[σ]_crush", default=80)


@dataclass(frozen=True, slots=True)
class SplineJoint:
    """`straight` holds the sizes of straight-sided splines; involute ones have none."""

    teeth: Value
    outer_diameter: Value
    length: Value
    straight: Splines | None


@kind(
    "joint.spline",
    Spline,
    example={"shaft_diameter": "36 mm", "series": "medium", "torque": "800 N*m"},
    headline=("spline", "teeth", "length", "bearing_stress", "allowable_torque"),
)
def spline(sheet: Sheet, joint: Spline) -> SplineJoint:
    """
    Method: the mean pressure on the flanks, with a factor for the uneven share of the teeth.
    Source: the handbooks' formula, as recalled; GOST 1139 for the sizes.
    Range: straight-sided and involute splines. Wear is not rated.
    """
    with sheet.section("spline_sizes"):
        z, dm, h = _straight(sheet, joint) if joint.type == "straight" else _involute(sheet, joint)
        sheet.figure("spline_figure", lambda: spline_sketch(sheet, joint.type))
    with sheet.section("strength"):
        torque = torque_of(sheet, joint)
        psi = joint.distribution_factor
        allowable = joint.allowable_bearing_stress
        restate(sheet, joint, "allowable_bearing_stress")
        if torque:
            required = sheet.step(
                "required_length", "l_req", 2 * torque / (psi * z * h * dm * allowable), "mm"
            )
            length = sheet.choose("length", "l", rounded_up(required, "mm"))
            Stresses(sheet).check(
                "bearing_stress", "σ_crush", 2 * torque / (psi * z * h * length * dm), allowable
            )
        elif joint.length:
            length = sheet.choose("length", "l", joint.length)
        else:
            raise Refusal("torque", "give_any_of", inputs=["torque", "power", "length"])
        sheet.step("allowable_torque", "[T]", allowable * psi * z * h * length * dm / 2, "N*m")
        outer = sheet["outer_diameter"]
        if length > 2.5 * outer:
            sheet.warn("long_spline")
        core = (
            sheet["inner_diameter"]
            if joint.type == "straight"
            else dm - _INVOLUTE_DEPTH * joint.module
        )
        check_shaft_torsion(sheet, joint, torque, core)
    sheet.leave_unchecked("spline_wear", "hub_strength")
    straight = None
    if joint.type == "straight":
        inner = in_mm(sheet["inner_diameter"])
        width = in_mm(sheet["tooth_width"])
        straight = Splines(int(z), inner, in_mm(outer), width)
    return SplineJoint(z, outer, length, straight)


def _straight_row(joint: Spline) -> Row:
    if joint.spline:
        row = SPLINES.row(spline=joint.spline)
        if "series" in joint.given and joint.series != row.text("series"):
            raise Refusal("series", "other_series", series=option(row.text("series")))
        return row
    if not joint.shaft_diameter:
        raise Refusal("spline", "give_any_of", inputs=["spline", "shaft_diameter"])
    rows = SPLINES.where(series=joint.series).rows
    if joint.shaft_diameter > rows[-1]["inner_diameter"]:
        raise Refusal("shaft_diameter", "series_ends", largest=rows[-1]["inner_diameter"])
    return next(row for row in rows if row["inner_diameter"] >= joint.shaft_diameter)


def _straight(sheet: Sheet, joint: Spline) -> tuple[Value, Value, Value]:
    row = _straight_row(joint)
    sheet.choose_word("spline", row.text("spline"), message("spline_rule"))
    z, inner, outer, _, c = sheet.take(
        row, "teeth", "inner_diameter", "outer_diameter", "tooth_width", "chamfer"
    )
    if joint.spline and joint.shaft_diameter and inner < joint.shaft_diameter:
        sheet.warn("thinner_than_shaft", inner=inner, shaft=joint.shaft_diameter)
    dm = sheet.step("mean_diameter", "d_mean", (outer + inner) / 2, "mm")
    return z, dm, sheet.step("contact_height", "h", (outer - inner) / 2 - 2 * c, "mm")


def _involute(sheet: Sheet, joint: Spline) -> tuple[Value, Value, Value]:
    outer = joint.outer_diameter
    m = joint.module
    z = joint.teeth
    # Standard splines have D between m·(z + 1) and m·(z + 2); teeth that overfill the circle would
    # flatter the stress.
    if m * z >= outer:
        raise Refusal("teeth", "teeth_do_not_fit", pitch=(m * z).named("m·z", "mm"), outer=outer)
    restate(sheet, joint, "outer_diameter", "module", "teeth")
    dm = sheet.step("mean_diameter", "d_mean", outer - 1.1 * m, "mm")
    return z, dm, sheet.step("contact_height", "h", 0.8 * m, "mm")
