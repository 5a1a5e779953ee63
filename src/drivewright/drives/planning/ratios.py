"""Sharing the total ratio among the stages, and judging the shares."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from drivewright.catalogs import Row, series
from drivewright.drives.layout import Layout
from drivewright.elements.efficiencies import ELEMENTS, REDUCERS
from drivewright.sheet import (
    Named,
    Series,
    Sheet,
    Value,
    cbrt,
    clamp,
    constant,
    maximum,
    message,
    product,
    root,
    rounded,
    sqrt,
)

GRADES = ("good", "admissible", "rejected", "no-motor")
PLANNED = ".pl"  # ends the symbol of a figure that real teeth will change


@dataclass(frozen=True)
class Span:
    """A ratio beside its range. A closed stage has only the top of its range."""

    name: str
    ratio: Named
    limits: Row
    two_sided: bool = True

    def _within(self, low: str, high: str) -> bool:
        return bool(
            self.ratio <= self.limits[high]
            and (not self.two_sided or self.ratio >= self.limits[low])
        )

    @property
    def grade(self) -> str:
        if self._within("min_recommended", "max_recommended"):
            return "good"
        return "admissible" if self._within("min_ratio", "max_ratio") else "rejected"


def share_ratio(
    sheet: Sheet,
    layout: Layout,
    required: Value,
    pinned: Mapping[int, Named],
    coaxial: bool,
    rounds_last: bool = True,
    mark: str = "",
) -> dict[int, Named]:
    """The ratio of every stage but the couplings. `mark` ends their symbols."""
    ratios = {
        n: sheet.choose(f"stage.{n}.ratio", f"u_{n}{mark}", pinned[n])
        for n in layout.stages
        if n in pinned
    }
    trials = {
        n: ELEMENTS.row(element=layout[n])["trial_ratio"].named(f"u′_{n}")
        for n in layout.open
        if n not in pinned
    }
    if free := [n for n in layout.closed if n not in pinned]:
        if trials:
            sheet.say("trial_ratios", ratios=list(trials.values()))
        outside = [ratios.get(n) or trials[n] for n in layout.open]
        share = required / product(outside) if outside else required
        if trials:
            usual = REDUCERS.row(type=layout.reducer)
            low, high = usual["min_recommended"], usual["max_recommended"]
            share = share if low <= share <= high else clamp(share, low, high)
        share = sheet.step("required_reducer_ratio", "u′_red", share) if outside else share
        for n in free:
            if n == free[-1]:
                others = [ratios[other] for other in layout.closed if other != n]
                wanted = share / product(others) if others else share
            else:
                wanted = _usual_share(layout.reducer, n - layout.closed[0], share, coaxial)
            if rounds_last or n != free[-1]:
                ratio, why = standard_ratios(layout, n).nearest(wanted), None
            else:
                ratio, why = rounded(maximum(wanted, 1), "", 0.01), message("off_the_series")
            ratios[n] = sheet.choose(f"stage.{n}.ratio", f"u_{n}{mark}", ratio, why)
    if len(trials) == 1:
        (n,) = trials
        rest = required / product(ratios.values()) if ratios else required
        ratios[n] = sheet.estimate(f"stage.{n}.ratio", f"u_{n}{mark}", rest)
    elif trials:
        left_over = required / product([*ratios.values(), *trials.values()])
        k = sheet.step("open_ratio_factor", "k_u", root(left_over, len(trials)))
        ratios |= {
            n: sheet.estimate(f"stage.{n}.ratio", f"u_{n}{mark}", k * trial)
            for n, trial in trials.items()
        }
    return dict(sorted(ratios.items()))


def standard_ratios(layout: Layout, number: int) -> Series:
    return series("drives/worm-ratios" if number in layout.worms else "drives/gear-ratios")


def _usual_share(reducer: str, place: int, ratio: Value, coaxial: bool) -> Value:
    """The ratio of the first (`place` 0) or second stage of a reducer of this total ratio."""
    match reducer, place:
        case "CC", _:
            return (1.05 if coaxial else 1.125) * sqrt(ratio)
        case "BC", _:
            return 0.9 * sqrt(ratio)
        case "CW", _:
            return root(ratio, 5)
        case "WC", _:
            return constant(
                8 if ratio <= 50 else 16 if ratio <= 100 else 31.5 if ratio <= 200 else 63
            )
        case "WW", _:
            return sqrt(ratio)
        case "CCC", 0:
            return 1.2 * cbrt(ratio)
        case "CCC", _:
            return cbrt(ratio)
    return (1.1 if place else 0.85) * cbrt(ratio)


def overall_ratio(
    sheet: Sheet,
    layout: Layout,
    ratios: Mapping[int, Named],
    motor_speed: Value,
    wanted_speed: Value,
    mark: str = "",
) -> Named:
    """The ratios of the reducer and of the drive, and the output speed. Returns the speed error."""
    factors = [ratios[n] for n in layout.open]
    if len(layout.closed) > 1:
        factors.append(
            sheet.step("reducer_ratio", f"u_red{mark}", product(ratios[n] for n in layout.closed))
        )
    elif layout.closed:
        sheet.report("reducer_ratio", ratios[layout.closed[0]])
        factors.append(ratios[layout.closed[0]])
    alone = mark.replace(".", "_")  # for a symbol that has no subscript yet
    ratio = sheet.step("ratio", f"u{alone}", product(factors) if factors else constant(1))
    speed = sheet.step("output_speed", f"n_out{mark}", motor_speed / ratio, "rpm")
    return sheet.step("speed_error", f"Δn{alone}", speed / wanted_speed - 1)


def spans(layout: Layout, ratios: Mapping[int, Named]) -> Iterator[Span]:
    for n, ratio in ratios.items():
        yield Span(f"stage.{n}.ratio", ratio, layout.ratio_range(n), two_sided=n in layout.open)
    if layout.reducer:
        whole = product(ratios[n] for n in layout.closed).named("u_red")
        yield Span("reducer_ratio", whole, REDUCERS.row(type=layout.reducer))


def reach(layout: Layout) -> tuple[Named, Named]:
    """The least and the greatest ratio that this layout can have."""
    rows = [layout.ratio_range(n) for n in layout.open]
    if layout.reducer:
        rows.append(REDUCERS.row(type=layout.reducer))
    low, high = (
        product([constant(1), *(row[end] for row in rows)]).named("")
        for end in ("min_ratio", "max_ratio")
    )
    return low, high
