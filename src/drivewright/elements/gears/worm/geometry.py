"""The sizes of a worm pair."""

from drivewright.catalogs import table
from drivewright.elements.gears.pairs import WormSizes
from drivewright.elements.gears.worm.inputs import WormGear
from drivewright.sheet import Refusal, Sheet, Value, atan, maximum, mm, rounded_down, rounded_up


def shift(distance: Value, m: Value, q: Value, z2: Value) -> Value:
    return distance / m - (q + z2) / 2


def _choose_length(sheet: Sheet, worm: WormGear, m: Value, required: Value) -> Value:
    """A grinding wheel spoils the profile where it enters and leaves, so a ground worm is longer.

    A pair of a given module may exist already: it keeps the plain length, with a warning.
    """
    if not worm.hardened_worm:
        return sheet.choose("worm_length", "b_1", rounded_up(required, "mm"))
    rows = [row for row in table("gears/worm-grinding") if m >= row["least_module"]]
    (allowance,) = sheet.take(rows[-1], "grinding_allowance")
    ground = rounded_up(required + allowance, "mm")
    length = sheet.choose(
        "worm_length", "b_1", rounded_up(required, "mm") if worm.module else ground
    )
    if length < required + allowance:
        sheet.warn("no_grinding_allowance", length=length, advised=ground.value)
    return length


def lay_out(
    sheet: Sheet, worm: WormGear, z1: Value, z2: Value, m: Value, q: Value, a: Value | None
) -> WormSizes:
    """With no centre distance `a`, the wheel is not shifted."""
    if a:
        x = sheet.step("wheel_shift", "x", shift(a, m, q, z2))
        if abs(x) > 1:
            low, high = ((m * ((q + z2) / 2 + end)).named("", "mm") for end in (-1, 1))
            raise Refusal("center_distance", "shift_too_large", shift=x, low=low, high=high)
    else:
        a = sheet.step("center_distance", "a_w", m * (q + z2) / 2, "mm")
        sheet.report("wheel_shift", 0.0, symbol="x")
        sheet.say("unshifted")
        x = sheet["wheel_shift"]
    shifted_q, shifted_teeth = (q, z2) if x == 0 else (q + 2 * x, z2 + 2 * x)

    d1 = sheet.step("worm_diameter", "d_1", m * q, "mm")
    working = sheet.step("worm_working_diameter", "d_w1", m * shifted_q, "mm")
    tip = sheet.step("worm_tip_diameter", "d_a1", m * (q + 2), "mm")
    root = sheet.step("worm_root_diameter", "d_f1", m * (q - 2.4), "mm")
    lead = sheet.step("lead_angle", "γ", atan(z1 / q), "deg")
    working_lead = sheet.step("working_lead_angle", "γ_w", atan(z1 / shifted_q), "deg")
    by_teeth = 12.5 + 0.09 * z2 if z1 == 4 else 11 + 0.06 * z2
    length = sheet.step(
        "required_worm_length", "b_1.req", m * maximum(by_teeth, 10 + 5.5 * abs(x) + z1), "mm"
    )
    b1 = _choose_length(sheet, worm, m, length)

    d2 = sheet.step("wheel_diameter", "d_2", m * z2, "mm")
    wheel_tip = sheet.step("wheel_tip_diameter", "d_a2", m * (shifted_teeth + 2), "mm")
    wheel_root = sheet.step("wheel_root_diameter", "d_f2", m * (shifted_teeth - 2.4), "mm")
    outer = sheet.step("wheel_outer_diameter", "d_aM2", wheel_tip + 6 * m / (z1 + 2), "mm")
    widest = sheet.step("allowable_face_width", "[b_2]", (0.67 if z1 == 4 else 0.75) * tip, "mm")
    usual = rounded_down(widest, "mm", 1 if widest >= 1 * mm else 0.1)
    b2 = sheet.choose("face_width", "b_2", usual)
    if b2 > tip - 0.5 * m:
        raise Refusal("face_width", "wider_than_worm", widest=widest)
    if b2 > widest:
        sheet.warn("wide_rim", widest=widest)
    return WormSizes(
        start_count=z1,
        wheel_teeth=z2,
        module=m,
        diameter_factor=q,
        center_distance=a,
        wheel_shift=x,
        lead_angle=lead,
        working_lead_angle=working_lead,
        worm_diameter=d1,
        worm_working_diameter=working,
        worm_tip_diameter=tip,
        worm_root_diameter=root,
        worm_length=b1,
        required_worm_length=length,
        wheel_diameter=d2,
        wheel_tip_diameter=wheel_tip,
        wheel_root_diameter=wheel_root,
        wheel_outer_diameter=outer,
        face_width=b2,
        usual_face_width=usual.value,
    )
