"""Where a system stands on its S-curve, and which laws of evolution apply there."""

import math
import statistics

from drivewright.concept.logistic import HIGHEST_LIMIT, Logistic, fit_logistic
from drivewright.sheet import (
    Axis,
    Column,
    Inputs,
    Plot,
    Refusal,
    Sheet,
    Value,
    constant,
    exp,
    kind,
    list_of,
    message,
    option,
    quantity,
)

_FEWEST_YEARS = 5
_LAWS = {"infancy": (1, 2, 3), "growth": (4, 5, 6, 7, 8), "maturity": (9, 10, 11)}


class History(Inputs):
    years: tuple[Value, ...] = list_of(
        quantity("", "t", low=0, high=10_000), fewest=_FEWEST_YEARS, most=300
    )
    values: tuple[Value, ...] = list_of(
        quantity("", "y", low=0, high=1e30), fewest=_FEWEST_YEARS, most=300
    )


@kind(
    "concept.evolution",
    History,
    example={
        "years": [1960, 1970, 1980, 1990, 2000, 2010, 2020],
        "values": [210, 380, 690, 980, 1250, 1390, 1480],
    },
    headline=("limit", "midpoint_year", "maturity", "phase"),
)
def evolution(sheet: Sheet, history: History) -> None:
    """
    Method: the growth of the main indicator places the system on its S-curve.
    Source: a university textbook on the design of household appliances.
    Range: one indicator over time.
    """
    years = [float(year) for year in history.years]
    values = [float(value) for value in history.values]
    curve = _fitted(years, values)
    with sheet.section("fit_heading"):
        sheet.say("fit_method")
        how = message("least_squares")
        limit = sheet.solved("limit", "L", constant(curve.limit), "", how)
        rate = sheet.solved("growth_rate", "k", constant(curve.growth_rate), "", how)
        midpoint = sheet.solved("midpoint_year", "t_0", constant(curve.midpoint), "", how)
        rows = [
            (year, value, curve.at(year)) for year, value in sorted(zip(years, values, strict=True))
        ]
        columns = [
            Column(message("year"), "t"),
            Column(message("observed"), "y"),
            Column(message("fitted")),
        ]
        sheet.table("fit_table", columns, rows)
        scatter = math.sqrt(statistics.fmean((value - fitted) ** 2 for _, value, fitted in rows))
        sheet.solved("residual", "s", constant(scatter), "", message("from_fit_table"))
        sheet.figure("curve_figure", lambda: _plot(curve, years, values))
        if curve.limit_is_open:
            sheet.warn("no_limit_in_sight", times=HIGHEST_LIMIT)
        if max(years) < curve.midpoint:
            sheet.warn("before_midpoint")
        if scatter**2 > 0.1 * statistics.pvariance(values):
            sheet.warn("poor_fit")
        elif (
            sum(0.02 < fitted / curve.limit < 0.98 for *_, fitted in rows) < 2
            and not curve.limit_is_open
        ):
            sheet.warn("rise_unseen")

    with sheet.section("phase_heading"):
        last_year = constant(max(years), "", "t_n")
        latest = sheet.step(
            "fitted_value", "y_n", limit / (1 + exp(-rate * (last_year - midpoint)))
        )
        maturity = sheet.step("maturity", "m", latest / limit)
        phase = "infancy" if maturity < 0.1 else "growth" if maturity < 0.9 else "maturity"
        sheet.report("phase", phase)
        sheet.say("phase_is", phase=option(phase))
        for law in _LAWS[phase]:
            sheet.say(f"law_{law}")
        outcome = "no_limit" if curve.limit_is_open else phase
        sheet.say(f"{outcome}_is_the_outcome", share=maturity, limit=limit)


def _fitted(years: list[float], values: list[float]) -> Logistic:
    if len(values) != len(years):
        raise Refusal("values", "value_per_year", count=len(years))
    if len(set(years)) < _FEWEST_YEARS:
        raise Refusal("years", "too_few_years", count=_FEWEST_YEARS)
    rising = len(set(values)) > 1 and statistics.covariance(years, values) > 0
    if not rising or not (curve := fit_logistic(years, values)):
        raise Refusal("values", "not_rising")
    return curve


def _plot(curve: Logistic, years: list[float], values: list[float]) -> Plot:
    first, span = min(years), max(years) - min(years)
    times = [first + 1.3 * span * n / 120 for n in range(121)]
    limit_shown = first <= curve.midpoint <= times[-1]
    top = 1.12 * max(curve.limit, *values) if limit_shown else None
    plot = Plot(Axis((message("year"), " ", "t")), Axis("y", low=0, high=top), height=65)
    plot.curve(times, map(curve.at, times), message("fitted"))
    plot.curve(years, values, message("observed"), "dots")
    if limit_shown:
        plot.rule("y", curve.limit, constant(curve.limit, "", "L"))
        plot.mark((curve.midpoint, curve.limit / 2), constant(curve.midpoint, "", "t_0"), "se")
    return plot
