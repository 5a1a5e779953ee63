"""The life and the static safety of one bearing, under a steady load or a spectrum."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from drivewright.elements.bearings.inputs import BearingInputs, ScaledStep
from drivewright.elements.bearings.loads import Duty, static_load
from drivewright.elements.bearings.selection import Bearing
from drivewright.sheet import Column, Guard, N, Refusal, Sheet, Value, constant, message, total

_STANDING = constant(1, "rpm")
_SLOWEST = constant(10, "rpm", "n")
_BALL, _ROLLER = constant(3, "", "p"), constant(10 / 3, "", "p")


@dataclass(frozen=True, slots=True)
class Endurance:
    """One that carries no load has none of these, and one that barely turns has no life."""

    life: Value | None = None
    required_rating: Value | None = None  # the dynamic one, for the required life
    static_safety_factor: Value | None = None


def speed_of(given: BearingInputs, step: ScaledStep | None) -> Value:
    if speed := (step.speed if step else None) or given.speed:
        return speed
    raise Refusal("speed", "is_missing")


def write_rating(
    sheet: Sheet,
    bearing: Bearing,
    duties: Sequence[Duty],
    spectrum: bool,
    peaks: Sequence[Duty] = (),
) -> Endurance:
    """Without a `spectrum`, the one duty's working is on `sheet` already.

    The `peaks` count only in the static check.
    """
    given, c = bearing.given, bearing.sheet["dynamic_load_rating"]
    p = _ROLLER if bearing.type.endswith("roller") else _BALL
    heaviest = max(duties, key=lambda duty: duty.equivalent_load.si)
    if heaviest.equivalent_load.si == 0:
        sheet.say("carries_no_load")
        return Endurance()
    if spectrum:
        _write_spectrum(sheet, duties, heaviest, p)
    else:
        sheet.report("mean_speed", duties[0].speed)

    endurance = Endurance()
    if (n := sheet["mean_speed"]) < _STANDING:
        (sheet.warn if given.required_life else sheet.say)("too_slow_for_life")
        if given.required_life:
            sheet.leave_unchecked("bearing_life")
    else:
        if (load := sheet["equivalent_load"]).si:
            endurance = _write_life(sheet, bearing, load, n, p)
        sheet.check("equivalent_load", heaviest.equivalent_load <= 0.5 * c)
        if top_speed := bearing.sheet.results.get("allowable_speed"):
            sheet.check(
                "speed",
                max((duty.speed for duty in duties), key=lambda speed: speed.si) <= top_speed,
            )
        else:
            sheet.leave_unchecked("bearing_speed")
        if not given.required_life:
            sheet.leave_unchecked("bearing_life")
        sheet.leave_unchecked("bearing_lubrication")

    loads = (static_load(bearing, duty) for duty in (*duties, *peaks))
    worst = max(loads, key=lambda load: load.si)
    p0 = sheet.step("static_equivalent_load", "P_0", given.overload_factor * worst, "N")
    safety = sheet.step("static_safety_factor", "s_0", bearing.sheet["static_load_rating"] / p0)
    sheet.check(
        "static_safety_factor", safety >= given.required_static_safety_factor, guards=Guard.WEAKNESS
    )
    return replace(endurance, static_safety_factor=safety)


def _write_life(sheet: Sheet, bearing: Bearing, load: Value, n: Value, p: Value) -> Endurance:
    given, a1 = bearing.given, bearing.sheet["reliability_factor"]
    a23 = given.life_adjustment_factor
    if n < _SLOWEST:
        sheet.say("slowest_speed", n=(n := _SLOWEST))
    revolutions = sheet.step(
        "million_revolutions", "L_10", (bearing.sheet["dynamic_load_rating"] / load) ** p
    )
    basic = sheet.step("basic_life", "L_10h", 1e6 * revolutions / n, "h")
    life = sheet.step("life", "L_h", a1 * a23 * basic, "h")
    required = None
    if given.required_life:
        required = load * (n * given.required_life / (1e6 * a1 * a23)) ** (1 / p)
        required = sheet.step("required_dynamic_load_rating", "C_req", required, "N")
        sheet.check("life", life >= given.required_life)
    return Endurance(life, required)


def _write_spectrum(sheet: Sheet, duties: Sequence[Duty], heaviest: Duty, p: Value) -> None:
    shown = next(n for n, duty in enumerate(duties) if duty is heaviest)
    sheet.say("heaviest_step", number=shown + 1)
    sheet.attach(f"load_step.{shown + 1}", heaviest.sheet.without_pins())
    factors = {"limit_ratio": "e", "radial_factor": "X", "axial_factor": "Y"}
    sheet.table(
        "spectrum_table",
        [
            Column(message("step_column")),
            Column("", "q"),
            Column("", "n", "rpm"),
            Column("", "F_r", "N"),
            Column("", "F_a", "N"),
            *(Column("", symbol) for symbol in factors.values()),
            Column("", "P", "N"),
        ],
        lambda: [
            [
                n,
                d.time_share,
                d.speed,
                d.radial_force,
                d.axial_force,
                *map(d.sheet.get, factors),
                d.equivalent_load,
            ]
            for n, d in enumerate(duties, 1)
        ],
        marked=[shown],
    )
    shares = [duty.time_share.named(f"q_{n}") for n, duty in enumerate(duties, 1)]
    turns = [
        q * duty.speed.named(f"n_{n}")
        for n, (q, duty) in enumerate(zip(shares, duties, strict=True), 1)
    ]
    if sheet.step("mean_speed", "n_mean", total(turns) / total(shares), "rpm").si:
        loads = [duty.equivalent_load.named(f"P_{n}") / N for n, duty in enumerate(duties, 1)]
        damage = total(weight * load**p for weight, load in zip(turns, loads, strict=True))
        sheet.step("equivalent_load", "P_eq", (damage / total(turns)) ** (1 / p) * N, "N")
