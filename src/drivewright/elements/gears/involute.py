"""Sizes and forces of an involute spur or helical pair, as in ISO 21771.

Everything here also runs on arrays.

Sizes and teeth are positive, a ring's too. A positive shift always thickens the tooth.
"""

from dataclasses import dataclass

from drivewright.elements.gears.arrays import insist, surely
from drivewright.elements.gears.outline import ToothForm
from drivewright.sheet import (
    Inputs,
    Named,
    Reading,
    Refusal,
    Sheet,
    Value,
    acos,
    asin,
    atan,
    cbrt,
    constant,
    cos,
    count,
    deg,
    flag,
    involute,
    message,
    minimum,
    optional,
    pi,
    quantity,
    rounded_up,
    sin,
    tan,
    where,
    word,
)
from drivewright.sheet.value import SLACK

FEWEST_TEETH = 6
UNDERCUT_SLACK = 0.01  # lets the customary 17 teeth pass
_TOP_SHIFT = 2
_USUAL_TIP_DEVIATION = 0.1  # in modules: about the tolerance of a blank, with its wear


class PairShape(Inputs):
    module: Value | None = optional("mm", "m", low=0.1, high=100)
    tooth_depth: Value | None = optional("mm", "h", low=0.2, high=250)
    pinion_teeth: Value | None = count("z_1", default=None, low=FEWEST_TEETH, high=10_000)
    wheel_teeth: Value | None = count("z_2", default=None, low=FEWEST_TEETH, high=10_000)
    ratio: Value | None = optional("", "u", low=1, high=100)
    helix_angle: Value | None = optional("deg", "β", low=0, high=45)
    center_distance: Value | None = optional("mm", "a_w", high=20_000)
    center_distance_adjustment: str = word("shift", "helix", default="shift")
    pinion_shift: Value | None = optional("", "x_1", low=-_TOP_SHIFT, high=_TOP_SHIFT)
    wheel_shift: Value | None = optional("", "x_2", low=-_TOP_SHIFT, high=_TOP_SHIFT)
    face_width: Value | None = optional("mm", "b", low=0.1, high=5000)
    width_diameter_ratio: Value | None = optional("", "ψ_bd", low=0.01, high=5)
    internal: bool = flag()
    pressure_angle: Value = quantity("deg", "α", default=20, low=14, high=30)
    addendum_coefficient: Value = quantity("", "h*_a", default=1, low=0.5, high=1.5)
    dedendum_coefficient: Value = quantity("", "h*_f", default=1.25, low=0.5, high=2)
    root_radius_coefficient: Value = quantity("", "ρ*_f", default=0.38, low=0, high=0.6)
    tip_shortening: bool = flag(default=True)
    pinion_tip_diameter: Value | None = optional("mm", "d_a1")
    wheel_tip_diameter: Value | None = optional("mm", "d_a2")
    pinion_span_teeth: Value | None = count("z_W1", default=None, low=2)
    wheel_span_teeth: Value | None = count("z_W2", default=None, low=2)


@dataclass(frozen=True, slots=True)
class Helix:
    """The helix angle and what follows from it.

    For spur teeth the formulas are printed without it.
    """

    angle: Value
    base_angle: Value
    pressure_angle: Value  # transverse
    straight: bool

    def over_cos(self, value: Value) -> Value:
        return value if self.straight else value / cos(self.angle)

    def times_cos(self, value: Value) -> Value:
        return value if self.straight else value * cos(self.angle)


@dataclass(frozen=True, slots=True)
class Gear:
    index: int
    name: str
    ring: bool
    teeth: Value
    shift: Value
    min_shift: Value | None
    diameter: Value
    base_diameter: Value
    working_diameter: Value
    tip_diameter: Value
    root_diameter: Value


@dataclass(frozen=True, slots=True)
class Mesh:
    shape: PairShape
    module: Value
    helix: Helix
    working_angle: Value
    center_distance: Value
    ratio: Value
    width: Value | None
    pinion: Gear
    wheel: Gear

    @property
    def gears(self) -> tuple[Gear, Gear]:
        return self.pinion, self.wheel


@dataclass(frozen=True, slots=True)
class _Engagement:
    """How the pair meets its centre distance. It is `plain` when the shifts sum to zero."""

    plain: bool
    working_angle: Value
    center_distance: Value
    shift_sum: Value


def lay_out(
    sheet: Sheet,
    shape: PairShape,
    m: Value,
    z1: Value,
    z2: Value,
    *,
    helix_angle: Value | None,
    center_distance: Value | None,
    by_helix: bool,
    width: Value | None,
    balanced: bool = False,
) -> Mesh:
    """The pair's angles, shifts and diameters.

    A centre distance is met by the helix angle or else by the shifts.

    With `balanced`, shifts that nothing fixes sum to zero and keep the pinion clear of undercut.
    """
    internal, a = shape.internal, center_distance
    insist(
        sheet, z2 > z1 if internal else z2 >= z1, Refusal("wheel_teeth", "wheel_has_more", other=z1)
    )
    if shape.dedendum_coefficient <= shape.addendum_coefficient:
        raise Refusal("dedendum_coefficient", "must_exceed", other=shape.addendum_coefficient)

    u = sheet.step("ratio", "u_act", z2 / z1)
    teeth = z2 - z1 if internal else z1 + z2
    helix = _helix(sheet, shape, m * teeth, helix_angle, a if by_helix else None)
    d1 = sheet.step("pinion_diameter", "d_1", helix.over_cos(m * z1), "mm")
    d2 = sheet.step("wheel_diameter", "d_2", helix.over_cos(m * z2), "mm")
    a0 = sheet.step("reference_center_distance", "a", (d2 - d1 if internal else d1 + d2) / 2, "mm")
    least1 = _min_shift(sheet, shape, helix, 1, "pinion", z1)
    least2 = None if internal else _min_shift(sheet, shape, helix, 2, "wheel", z2)

    if a is None and (not balanced or bool(shape.pinion_shift and shape.wheel_shift)):
        x1 = sheet.choose("pinion_shift", "x_1", 0.0)
        x2 = sheet.choose("wheel_shift", "x_2", 0.0)
        engagement = _engage_by_shifts(sheet, shape, helix, teeth, a0, x1 + x2)
    else:
        if a is None or by_helix or surely(a == a0):
            engagement = _engage_plainly(sheet, helix, a or a0.named("a_w"))
        else:
            engagement = _engage_at_distance(sheet, shape, helix, teeth, a0, a)
        x1, x2 = _share_shift(sheet, shape, engagement.shift_sum, least1 if balanced else None, a0)

    a = engagement.center_distance
    if engagement.plain or internal or not shape.tip_shortening:
        sheet.report("tip_alteration", 0.0)
        k = None
    else:
        k = sheet.step("tip_alteration", "k", minimum((a - a0) / m - (x1 + x2), 0))
    working = None if engagement.plain else engagement.working_angle
    pinion = _gear(sheet, shape, m, helix, working, k, 1, "pinion", z1, x1, least1, d1)
    wheel = _gear(sheet, shape, m, helix, working, k, 2, "wheel", z2, x2, least2, d2)
    if width:
        sheet.report("face_width", width)
    elif shape.width_diameter_ratio:
        width = sheet.step("face_width", "b", shape.width_diameter_ratio * d1, "mm")
    return Mesh(shape, m, helix, engagement.working_angle, a, u, width, pinion, wheel)


def _engage_plainly(sheet: Sheet, helix: Helix, a: Value) -> _Engagement:
    alpha_w = helix.pressure_angle.named("α_w")
    total = constant(0.0, "", "x_Σ")
    sheet.say("no_shift_sum")
    sheet.report("working_pressure_angle", alpha_w)
    sheet.report("center_distance", a)
    sheet.report("shift_sum", total)
    return _Engagement(True, alpha_w, a, total)


def _engage_by_shifts(
    sheet: Sheet, shape: PairShape, helix: Helix, teeth: Value, a0: Value, shifts: Value
) -> _Engagement:
    """The centre distance follows from the sum of the shifts."""
    total = sheet.step("shift_sum", "x_Σ", shifts)
    if surely(abs(total) < SLACK):
        return _engage_plainly(sheet, helix, a0.named("a_w"))
    alpha_t = helix.pressure_angle
    opening = 2 * total * tan(shape.pressure_angle) / teeth
    wanted = involute(alpha_t) - opening if shape.internal else involute(alpha_t) + opening
    field = "wheel_shift" if shape.wheel_shift else "pinion_shift"
    insist(sheet, wanted > 0, Refusal(field, "no_mesh"))
    wanted = sheet.step("working_involute", "θ_w", wanted)
    how = message("inverse_involute")
    alpha_w = sheet.solved("working_pressure_angle", "α_w", _angle_of(wanted), "deg", how)
    a = sheet.step("center_distance", "a_w", a0 * cos(alpha_t) / cos(alpha_w), "mm")
    return _Engagement(False, alpha_w, a, total)


def _engage_at_distance(
    sheet: Sheet, shape: PairShape, helix: Helix, teeth: Value, a0: Value, a: Value
) -> _Engagement:
    """The sum of the shifts follows from the centre distance."""
    alpha_t = helix.pressure_angle
    overlap = Refusal("center_distance", "base_circles_overlap", reference=a0)
    insist(sheet, a0 * cos(alpha_t) < a, overlap)
    alpha_w = sheet.step("working_pressure_angle", "α_w", acos(a0 * cos(alpha_t) / a), "deg")
    if shape.internal:
        gain = involute(alpha_t) - involute(alpha_w)
    else:
        gain = involute(alpha_w) - involute(alpha_t)
    total = sheet.step("shift_sum", "x_Σ", teeth * gain / (2 * tan(shape.pressure_angle)))
    sheet.report("center_distance", a)
    return _Engagement(False, alpha_w, a, total)


def _helix(
    sheet: Sheet, shape: PairShape, size: Value, angle: Value | None, distance: Value | None
) -> Helix:
    """`size` is the module times the sum of the teeth; a `distance` sets the angle."""
    alpha = shape.pressure_angle
    if distance:
        cosine = size / (2 * distance)
        reference = (size / 2).named("a", "mm")
        insist(
            sheet,
            cosine <= 1,
            Refusal("center_distance", "below_spur_distance", reference=reference),
        )
        insist(
            sheet,
            cosine >= cos(45 * deg),
            Refusal("center_distance", "helix_too_steep", reference=reference),
        )
        if shape.helix_angle:
            sheet.say("helix_refined", angle=shape.helix_angle)
        angle = sheet.step("helix_angle", "β", acos(where(cosine >= 1, 1.0, cosine)), "deg")
    else:
        sheet.report("helix_angle", angle := (angle or constant(0.0, "deg")).named("β"))
    if surely(angle == 0):
        sheet.report("base_helix_angle", base := constant(0.0, "deg", "β_b"))
        return Helix(angle, base, alpha, True)
    alpha_t = sheet.step("transverse_pressure_angle", "α_t", atan(tan(alpha) / cos(angle)), "deg")
    return Helix(
        angle,
        sheet.step("base_helix_angle", "β_b", asin(sin(angle) * cos(alpha)), "deg"),
        alpha_t,
        False,
    )


def _min_shift(
    sheet: Sheet, shape: PairShape, helix: Helix, i: int, member: str, z: Value
) -> Value:
    straight_flank = shape.dedendum_coefficient - shape.root_radius_coefficient * (
        1 - sin(shape.pressure_angle)
    )
    reach = z * sin(helix.pressure_angle) ** 2 / helix.times_cos(constant(2))
    return sheet.step(f"{member}_min_shift", f"x_min{i}", straight_flank - reach)


def _angle_of(wanted: Value) -> Value:
    """The angle with this involute function.

    Newton's method starts above the root, so it cannot overshoot.
    """
    angle = atan(wanted + cbrt(3 * wanted)).si
    for _ in range(5):
        slope = tan(constant(angle)).si
        angle = angle - (slope - angle - wanted.si) / slope**2
    return constant(angle, "rad")


def _share_shift(
    sheet: Sheet, shape: PairShape, total: Value, least: Value | None, a0: Value
) -> tuple[Named, Named]:
    """Split a known sum of shifts.

    `least` is the pinion's least shift, if undercut is to be avoided.
    """
    none = surely(total == 0)
    if shape.wheel_shift and not shape.pinion_shift:
        x2 = sheet.choose("wheel_shift", "x_2", shape.wheel_shift)
        x1 = sheet.estimate("pinion_shift", "x_1", total - x2)
    else:
        share = constant(0.0) if shape.internal or none else total / 2
        why = None if shape.internal or none else message("half_the_shift")
        if least and not shape.pinion_shift:
            undercut = share < least - UNDERCUT_SLACK
            share = where(undercut, rounded_up(least, "", 0.01).value, share)
            why = message("shift_against_undercut") if surely(undercut) else why
        x1 = sheet.choose("pinion_shift", "x_1", Reading(share.named("")), why)
        x2 = sheet.estimate("wheel_shift", "x_2", total - x1)
    field = (
        "center_distance"
        if "center_distance" in sheet.pins or not shape.pinion_shift
        else "pinion_shift"
    )
    if shape.pinion_shift and shape.wheel_shift:
        insist(sheet, abs(x1 + x2 - total) <= 0.005, Refusal(field, "shifts_miss", total=total))
    for x in (x1, x2):
        insist(
            sheet, abs(x) <= _TOP_SHIFT, Refusal(field, "shift_out_of_range", shift=x, reference=a0)
        )
    return x1, x2


def _gear(
    sheet: Sheet,
    shape: PairShape,
    m: Value,
    helix: Helix,
    working_angle: Value | None,
    k: Value | None,
    i: int,
    member: str,
    z: Value,
    x: Value,
    least: Value | None,
    d: Value,
) -> Gear:
    ring = shape.internal and i == 2
    addendum = 2 * m * (shape.addendum_coefficient + x + k if k else shape.addendum_coefficient + x)
    dedendum = 2 * m * (shape.dedendum_coefficient - x)
    nominal = d - addendum if ring else d + addendum
    tip = sheet.estimate(f"{member}_tip_diameter", f"d_a{i}", nominal, "mm")
    if f"{member}_tip_diameter" in sheet.pins:
        miss = sheet.step(f"{member}_tip_deviation", f"Δd_a{i}", tip - nominal, "mm")
        if surely(abs(miss) > _USUAL_TIP_DEVIATION * m):
            sheet.warn("tip_is_off", tip=tip, nominal=nominal.named("", "mm"), module=m)
    root = sheet.step(
        f"{member}_root_diameter", f"d_f{i}", d + dedendum if ring else d - dedendum, "mm"
    )
    base = sheet.step(f"{member}_base_diameter", f"d_b{i}", d * cos(helix.pressure_angle), "mm")
    if working_angle:
        working = sheet.step(
            f"{member}_working_diameter", f"d_w{i}", base / cos(working_angle), "mm"
        )
    else:
        sheet.report(f"{member}_working_diameter", working := d.named(f"d_w{i}"))
    blamed = [f"{member}_tip_diameter", *([] if ring else [f"{member}_shift", "center_distance"])]
    field = next((name for name in blamed if name in sheet.pins), f"{member}_teeth")
    insist(sheet, tip > base, Refusal(field, "tip_inside_base", tip=tip, base=base))
    insist(
        sheet,
        minimum(root - tip if ring else tip - root, root) > 0,
        Refusal(field, "no_tooth", tip=tip, root=root),
    )
    return Gear(i, member, ring, z, x, least, d, base, working, tip, root)


def tip_thickness(
    tip: Value, teeth: Value, shift: Value, alpha: Value, inner: Value, outer: Value
) -> Value:
    """In the transverse section.

    `inner` and `outer` are the pressure angles on the smaller and the larger circle.
    """
    return tip * ((pi / 2 + 2 * shift * tan(alpha)) / teeth + involute(inner) - involute(outer))


def tooth_form(mesh: Mesh, gear: Gear) -> ToothForm:
    shape = mesh.shape
    return ToothForm(
        teeth=int(gear.teeth),
        module=mesh.module.to("mm"),
        tip_diameter=gear.tip_diameter.to("mm"),
        shift=float(gear.shift),
        helix_angle=mesh.helix.angle.to("deg"),
        pressure_angle=shape.pressure_angle.to("deg"),
        dedendum_coefficient=float(shape.dedendum_coefficient),
        root_radius_coefficient=float(shape.root_radius_coefficient),
        ring=gear.ring,
    )
