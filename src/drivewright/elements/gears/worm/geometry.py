"""The sizes of a worm pair."""

from dataclasses import dataclass

from drivewright.elements.gears.worm.inputs import WormGear
from drivewright.sheet import Refusal, Sheet, Value, atan, maximum, mm, rounded_down, rounded_up


@dataclass(frozen=True, slots=True)
class Geometry:
    start_count: Value
    wheel_teeth: Value
    module: Value
    diameter_factor: Value
    center_distance: Value
    lead_angle: Value
    working_lead_angle: Value
    worm_working_diameter: Value
    worm_tip_diameter: Value
    worm_root_diameter: Value
    wheel_diameter: Value
    wheel_outer_diameter: Value
    face_width: Value
    usual_face_width: Value
    required_worm_length: Value


def shift(distance: Value, m: Value, q: Value, z2: Value) -> Value:
    return distance / m - (q + z2) / 2


def lay_out(
    sheet: Sheet, worm: WormGear, z1: Value, z2: Value, m: Value, q: Value, a: Value | None
) -> Geometry:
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

    sheet.step("worm_diameter", "d_1", m * q, "mm")
    working = sheet.step("worm_working_diameter", "d_w1", m * shifted_q, "mm")
    tip = sheet.step("worm_tip_diameter", "d_a1", m * (q + 2), "mm")
    root = sheet.step("worm_root_diameter", "d_f1", m * (q - 2.4), "mm")
    lead = sheet.step("lead_angle", "γ", atan(z1 / q), "deg")
    working_lead = sheet.step("working_lead_angle", "γ_w", atan(z1 / shifted_q), "deg")
    by_teeth = 12.5 + 0.09 * z2 if z1 == 4 else 11 + 0.06 * z2
    length = sheet.step(
        "required_worm_length", "b_1.req", m * maximum(by_teeth, 10 + 5.5 * abs(x) + z1), "mm"
    )
    sheet.choose("worm_length", "b_1", rounded_up(length, "mm"))

    d2 = sheet.step("wheel_diameter", "d_2", m * z2, "mm")
    wheel_tip = sheet.step("wheel_tip_diameter", "d_a2", m * (shifted_teeth + 2), "mm")
    sheet.step("wheel_root_diameter", "d_f2", m * (shifted_teeth - 2.4), "mm")
    outer = sheet.step("wheel_outer_diameter", "d_aM2", wheel_tip + 6 * m / (z1 + 2), "mm")
    widest = sheet.step("allowable_face_width", "[b_2]", (0.67 if z1 == 4 else 0.75) * tip, "mm")
    usual = rounded_down(widest, "mm", 1 if widest >= 1 * mm else 0.1)
    b2 = sheet.choose("face_width", "b_2", usual)
    if b2 > tip - 0.5 * m:
        raise Refusal("face_width", "wider_than_worm", widest=widest)
    if b2 > widest:
        sheet.warn("wide_rim", widest=widest)
    return Geometry(
        z1, z2, m, q, a, lead, working_lead, working, tip, root, d2, outer, b2, usual.value, length
    )
