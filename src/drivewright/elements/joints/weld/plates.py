"""Welds with a formula of their own: butt, lap and flange."""

from drivewright.elements.joints.sketches.plates import butt_sketch, flange_sketch, lap_sketch
from drivewright.elements.joints.stresses import Stresses
from drivewright.elements.joints.weld.inputs import (
    THROAT,
    Weld,
    WeldSizes,
    fillet_limit,
    given_leg,
    weld_limit,
    write_reduction,
)
from drivewright.sheet import (
    Refusal,
    Sheet,
    Value,
    constant,
    hypot,
    maximum,
    minimum,
    pi,
    rounded_up,
    total,
)
from drivewright.sheet.rules import at_most_one, only_with

_SHORTEST = constant(30, "mm")


def _nonzero(value: Value | None) -> Value | None:
    return value if value and value.si else None


def butt(sheet: Sheet, joint: Weld) -> WeldSizes:
    force = _nonzero(joint.force)
    moment = _nonzero(joint.bending_moment)
    length = joint.length
    if not (force or moment):
        raise Refusal("force", "no_load")
    with sheet.section("load_and_limits"):
        sheet.say("butt_weld")
        sheet.figure("weld_figure", lambda: butt_sketch(length, sheet["thickness"]))
        write_reduction(sheet, joint)
        tension = weld_limit(sheet, joint, "allowable_weld_stress", "[σ′]_ten", "tension")
        compression = weld_limit(
            sheet, joint, "allowable_weld_compressive_stress", "[σ′]_comp", "compression"
        )

    def edge_load(name: str, symbol: str, direct: Value | None) -> Value:
        parts = [
            part
            for part in (direct and direct / length, moment and 6 * abs(moment) / length**2)
            if part
        ]
        return sheet.step(name, symbol, maximum(0, total(parts)), "N/mm")

    with sheet.section("strength"):
        pulled = edge_load("tensile_line_force", "q_ten", force)
        pressed = edge_load("compressive_line_force", "q_comp", force and -force)
        needs = [pulled / tension, pressed / compression]
        # A reversing load pulls the pressed edge too, and a weld is weaker in tension.
        if reversal := -joint.load_ratio * pressed > pulled:
            needs.append(abs(joint.load_ratio) * pressed / tension)
        required = sheet.step("required_thickness", "δ_req", maximum(*needs), "mm")
        thickness = sheet.choose("thickness", "δ", rounded_up(required, "mm"))
        stresses = Stresses(sheet)
        stresses.check("tensile_stress", "σ_ten", pulled / thickness, tension)
        stress = stresses.check("compressive_stress", "σ_comp", pressed / thickness, compression)
        if reversal:
            stresses.check(
                "reversed_tensile_stress", "σ_rev", abs(joint.load_ratio) * stress, tension
            )
        stresses.load_margin()
    return WeldSizes(thickness=thickness)


def _positive_force(joint: Weld) -> Value | None:
    if joint.force and joint.force <= 0:
        raise Refusal("force", "must_exceed", other=constant(0, "N"))
    return joint.force


def lap(sheet: Sheet, joint: Weld) -> WeldSizes:
    at_most_one(joint, "side_length", "heel_length")
    at_most_one(joint, "side_length", "toe_length")
    only_with(joint, "slot_length", "slot_width")
    only_with(joint, "section_area", "allowable_member_stress")
    force, k = _positive_force(joint), given_leg(sheet, joint)
    if not (force or joint.side_length or (joint.heel_length and joint.toe_length)):
        raise Refusal("force", "no_load_or_size")
    with sheet.section("load_and_limits"):
        allowable = fillet_limit(sheet, joint)
        end = _nonzero(joint.end_length)
        slot = _nonzero(joint.slot_length)
        sheet.figure("weld_figure", lambda: lap_sketch(sheet, end, slot))
        if joint.thickness and k > joint.thickness:
            sheet.warn("leg_above_thickness")
    with sheet.section("weld_lengths"):
        cross = _cross_area(sheet, joint, k, end, slot)
        required = (
            _required_sides(sheet, joint, force, allowable, k, cross) if force else (None, None)
        )
        heel = _side(sheet, joint, "heel_length", "l_1", required[0], k)
        toe = _side(sheet, joint, "toe_length", "l_2", required[1], k)
        if minimum(heel, toe) < (least := maximum(_SHORTEST, 4 * k)):
            sheet.warn("short_weld", least=least.named("", "mm"))
    with sheet.section("strength"):
        sides, stresses = THROAT * k * (heel + toe), Stresses(sheet)
        area = sheet.step("weld_area", "A", cross + sides if cross else sides, "mm^2")
        if force:
            stresses.check("shear_stress", "τ", force / area, allowable)
        sheet.step("allowable_force", "[F]", allowable * area, "N")
        if joint.section_area:
            reduced = 5 * joint.allowable_tensile_stress / (8 - 3 * joint.load_ratio)
            member = sheet.estimate("allowable_member_stress", "[σ]_R", reduced, "MPa")
            sheet.step("allowable_member_force", "[F]_0", member * joint.section_area, "N")
            if force:
                stresses.check("member_stress", "σ", force / joint.section_area, member)
        if force:
            stresses.load_margin()
    return WeldSizes(leg=k, heel_length=heel, toe_length=toe)


def _cross_area(
    sheet: Sheet, joint: Weld, k: Value, end: Value | None, slot: Value | None
) -> Value | None:
    """The welds on the member's middle line: end fillets and a slot."""
    areas = [THROAT * k * end] if end else []
    if slot:
        width = 2 * joint.thickness if joint.thickness else joint.slot_width
        if not width:
            raise Refusal("slot_width", "give_any_of", inputs=["slot_width", "thickness"])
        areas.append(sheet.estimate("slot_width", "b_slot", width, "mm") * slot)
    return sheet.step("cross_weld_area", "A_end", total(areas), "mm^2") if areas else None


def _required_sides(
    sheet: Sheet, joint: Weld, force: Value, allowable: Value, k: Value, cross: Value | None
) -> tuple[Value, Value]:
    """The two side welds share the force so that their resultant lies on the member's axis."""
    at_toe, in_all = (1 - joint.heel_share) * force / allowable, force / allowable
    if cross:
        at_toe = maximum(0, at_toe - cross / 2)
        in_all = maximum(0, in_all - cross)
    toe = sheet.step("required_toe_length", "l_2req", at_toe / (THROAT * k), "mm")
    return sheet.step("required_heel_length", "l_1req", in_all / (THROAT * k) - toe, "mm"), toe


def _side(
    sheet: Sheet, joint: Weld, name: str, symbol: str, required: Value | None, k: Value
) -> Value:
    if joint.side_length:
        length = sheet.step(name, symbol, joint.side_length, "mm")
    else:
        length = sheet.choose(
            name, symbol, rounded_up(maximum(required or 0, _SHORTEST, 4 * k), "mm", 5)
        )
    if required:
        sheet.check(name, length >= required)
    sheet.check(f"max_{name}", length <= 50 * k)
    return length


def flange(sheet: Sheet, joint: Weld) -> WeldSizes:
    force = _positive_force(joint)
    k = given_leg(sheet, joint)
    d = joint.diameter
    height = joint.height
    if not force:
        raise Refusal("force", "is_missing")
    if height <= 2 * k:
        raise Refusal("height", "must_exceed", other=(2 * k).named("2k", "mm"))
    with sheet.section("load_and_limits"):
        sheet.say("flange_weld")
        sheet.figure("weld_figure", lambda: flange_sketch(d, joint.lever, height, k))
        allowable = fillet_limit(sheet, joint)
    with sheet.section("strength"):
        modulus = THROAT * pi * d * (height**3 - (height - 2 * k) ** 3) / (6 * height)
        modulus = sheet.step("section_modulus", "W", modulus, "mm^3")
        area = sheet.step("weld_area", "A", 2 * THROAT * pi * d * k, "mm^2")
        of_moment = sheet.step("moment_stress", "τ_M", force * joint.lever / modulus, "MPa")
        of_force = sheet.step("force_stress", "τ_F", force / area, "MPa")
        stresses = Stresses(sheet)
        stresses.check("shear_stress", "τ", hypot(of_moment, of_force), allowable)
        sheet.step("allowable_force", "[F]", stresses.load_margin() * force, "N")
    return WeldSizes(leg=k)
