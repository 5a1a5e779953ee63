"""Accuracy grade and load factors of closed steel gears.

The `form` is `spur`, `helical` or `bevel`.
"""

from functools import lru_cache

from drivewright.catalogs import table
from drivewright.elements.gears.duty import warn_if_overridden
from drivewright.elements.gears.steels import SteelPair, Steels
from drivewright.sheet import (
    Column,
    Curve,
    Named,
    Reading,
    Sheet,
    Value,
    constant,
    count,
    label,
    message,
    minimum,
    option,
    optional,
    where,
    word,
)
from drivewright.sheet.value import is_array

MOUNTINGS = table("gears/face-factors").words("mounting")
RATINGS = (
    "allowable_contact_stress",
    "pinion_allowable_bending_stress",
    "wheel_allowable_bending_stress",
    "contact_dynamic_factor",
    "bending_dynamic_factor",
    "initial_face_factor",
    "contact_load_factor",
    "bending_load_factor",
)
_PARTS = (
    "accuracy_grade",
    "contact_dynamic_factor",
    "bending_dynamic_factor",
    "initial_face_factor",
    "run_in_factor",
    "initial_transverse_factor",
)


class RatedPair(SteelPair):
    """The steels of a pair, its mounting, and the pins of its load factors."""

    mounting: str = word(*MOUNTINGS, default="symmetric")
    accuracy_grade: Value | None = count("Q", default=None, low=6, high=9)
    contact_dynamic_factor: Value | None = optional("", "K_Hv", low=1, high=5)
    bending_dynamic_factor: Value | None = optional("", "K_Fv", low=1, high=5)
    initial_face_factor: Value | None = optional("", "K_β0", low=1, high=5)
    contact_load_factor: Value | None = optional("", "K_H", low=1, high=10)
    bending_load_factor: Value | None = optional("", "K_F", low=1, high=10)


def check_pitch_velocity(sheet: Sheet, form: str, grade: Value, velocity: Value) -> None:
    limit = table("gears/speed-limits").curve("grade", form).at(grade).value.named("[v]")
    sheet.report("allowable_pitch_velocity", limit)
    sheet.check("pitch_velocity", velocity <= limit)


def final_load_factors(
    sheet: Sheet,
    pair: RatedPair,
    steels: Steels,
    form: str,
    grade: Value,
    velocity: Value,
    width: Value,
) -> tuple[Value, Value]:
    """K_H and K_F for the final sizes. `width` is ψ_bd = b/d_1."""
    contact, bending = _factors(sheet, pair, steels, form, grade, velocity, width)
    warn_if_overridden(sheet, ("contact_load_factor",), "contact_dynamic_factor", "run_in_factor")
    warn_if_overridden(sheet, ("bending_load_factor",), "bending_dynamic_factor")
    warn_if_overridden(sheet, ("contact_load_factor", "bending_load_factor"), "initial_face_factor")
    return sheet.estimate("contact_load_factor", "K_H", contact), sheet.estimate(
        "bending_load_factor", "K_F", bending
    )


def trial_load_factors(
    sheet: Sheet, pair: RatedPair, steels: Steels, form: str, velocity: Value, width: Value
) -> tuple[Value, Value]:
    """K_H and K_F for sizing.

    Their parts are shown in one table, as the rating reads them again in full.
    """
    if pair.contact_load_factor and pair.bending_load_factor:
        return pair.contact_load_factor, pair.bending_load_factor
    draft = sheet.draft()
    contact, bending = _factors(
        draft, pair, steels, form, choose_grade(draft, form, velocity), velocity, width
    )
    sheet.say("trial_factors")
    sheet.table(
        "trial_factors_table",
        [Column(message("factor")), Column(message("factor_value"))],
        lambda: [
            [message("labelled", name=label(n), factor=draft[n]), draft[n]]
            for n in _PARTS
            if n in draft
        ],
    )
    return (
        pair.contact_load_factor or sheet.step("trial_contact_load_factor", "K′_H", contact),
        pair.bending_load_factor or sheet.step("trial_bending_load_factor", "K′_F", bending),
    )


def choose_grade(sheet: Sheet, form: str, v: Value) -> Named:
    limits = table("gears/speed-limits")
    grade = where(v <= limits.row(grade=8)[form], 8, where(v <= limits.row(grade=7)[form], 7, 6))
    return sheet.choose("accuracy_grade", "Q", Reading(constant(grade.si), limits.source, (v,)))


def _factors(
    sheet: Sheet, pair: RatedPair, steels: Steels, form: str, grade: Value, v: Value, width: Value
) -> tuple[Value, Value]:
    hard = steels.wheel.hard
    hardness = message("hard_wheel" if hard else "soft_wheel")
    # Straight bevel teeth run as roughly as spur teeth one grade coarser.
    teeth, row = ("spur", minimum(grade + 1, 9).named("Q")) if form == "bevel" else (form, grade)
    k_hv, k_fv = (
        sheet.look_up(
            f"{stress}_dynamic_factor",
            symbol,
            _dynamic(teeth, row, "hard" if hard else f"soft_{stress}", v),
        )
        for stress, symbol in (("contact", "K_Hv"), ("bending", "K_Fv"))
    )
    curve = (
        table("gears/face-factors")
        .where(mounting=pair.mounting)
        .curve("width", "hard" if hard else "soft")
    )
    reading = curve.at(width, option(pair.mounting), hardness, extend=True)
    face = sheet.look_up("initial_face_factor", "K_β0", reading)
    if reading.beyond == "extended":
        sheet.warn("too_wide", width=width, widest=curve.arguments[-1])
    if form == "bevel":
        return k_hv * face, k_fv * (0.18 + 0.82 * face)
    brinell = steels.wheel.brinell
    run_in = sheet.look_up("run_in_factor", "K_w", _run_in(float(brinell)).at(v, brinell))
    slope, top = (0.06, 1.25) if form == "spur" else (0.15 if steels.hard_count == 2 else 0.25, 1.6)
    pitch = sheet.step("initial_transverse_factor", "K_α0", minimum(1 + slope * (grade - 5), top))
    return k_hv * (1 + (face - 1) * run_in) * (1 + (pitch - 1) * run_in), k_fv * (
        0.18 + 0.82 * face
    ) * pitch


def _dynamic(teeth: str, grade: Value, column: str, v: Value) -> Reading:
    def read(number: int) -> Reading:
        curve = (
            table("gears/dynamic-factors").where(form=teeth, grade=number).curve("velocity", column)
        )
        return curve.at(v, grade, extend=True)

    if not is_array(grade.si):
        return read(int(grade))
    factor: Value = constant(0.0)
    for number in range(round(grade.si.min()), round(grade.si.max()) + 1):
        factor = where(grade == number, read(number).value, factor)
    return Reading(factor.named(""))


@lru_cache(maxsize=64)
def _run_in(brinell: float) -> Curve:
    """The table's row for this hardness, as a curve over the velocity."""
    factors = table("gears/run-in")
    points = []
    for row in factors:
        by_hardness = Curve(
            [(float(name), cell.number) for name, cell in row.cells.items() if name != "velocity"]
        )
        points.append((row["velocity"].number, by_hardness.at(constant(brinell)).value.number))
    return Curve(points, "m/s", "", factors.source)
