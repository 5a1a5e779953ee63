"""How even a mixture is, from samples of it."""

import math

from drivewright.sheet import (
    Axis,
    Column,
    Inputs,
    Plot,
    Refusal,
    Sheet,
    Value,
    constant,
    kind,
    list_of,
    message,
    optional,
    quantity,
    sqrt,
)


class Samples(Inputs):
    concentrations: tuple[Value, ...] = list_of(quantity("", "c", low=0), fewest=2)
    allowable_variation_coefficient: Value | None = optional("", "[V]")


@kind(
    "appliance.mixing-quality",
    Samples,
    example={
        "concentrations": [0.21, 0.19, 0.2, 0.22, 0.18, 0.2, 0.21, 0.19, 0.23, 0.2],
        "allowable_variation_coefficient": 0.1,
    },
    headline=("mean_concentration", "standard_deviation", "variation_coefficient"),
)
def mixing_quality(sheet: Sheet, samples: Samples) -> None:
    """
    Method: the spread of one component's concentration among the samples.
    Source: a university textbook on the design of household appliances.
    Range: two or more samples of one mixture.
    """
    found = samples.concentrations
    sheet.report("sample_count", len(found), "", "N")
    n = sheet["sample_count"]
    sheet.check("sample_count", n >= 10)
    added = sheet.solved("concentration_sum", "S_1", _sum(found), "", message("sum_of_samples"))
    if added == 0:
        raise Refusal("concentrations", "all_zero")
    mean = sheet.step("mean_concentration", "c_mean", added / n)
    squares = tuple((c - mean) ** 2 for c in found)
    columns = [
        Column(message("sample"), "i"),
        Column(message("concentration"), "c"),
        Column(message("square")),
    ]
    sheet.table(
        "sample_table",
        columns,
        [(i, *row) for i, row in enumerate(zip(found, squares, strict=True), 1)],
    )
    scatter = sheet.solved("square_sum", "S_2", _sum(squares), "", message("sum_of_squares"))
    deviation = sheet.step("standard_deviation", "s", sqrt(scatter / (n - 1)))
    variation = sheet.step("variation_coefficient", "V", deviation / mean)
    sheet.figure("sample_figure", lambda: _sample_plot(found, mean))
    if samples.allowable_variation_coefficient:
        sheet.check("variation_coefficient", variation <= samples.allowable_variation_coefficient)


def _sum(values: tuple[Value, ...]) -> Value:
    """Not written out: a formula with hundreds of terms would not fit the page."""
    return constant(math.fsum(map(float, values)))


def _sample_plot(found: tuple[Value, ...], mean: Value) -> Plot:
    plot = Plot(
        Axis((message("sample"), " ", "i"), low=0, high=len(found) + 1), Axis("c"), height=50
    )
    plot.curve(range(1, len(found) + 1), map(float, found), style="dots")
    plot.rule("y", float(mean), mean)
    return plot
