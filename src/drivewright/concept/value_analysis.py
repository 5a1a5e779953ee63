"""Value analysis: which parts cost more than they matter, and which to improve first."""

import math
from collections.abc import Sequence

from drivewright.concept.names import OwnWord, require_distinct
from drivewright.concept.sketches import value_plot
from drivewright.sheet import (
    Column,
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    keyed,
    kind,
    label,
    list_of,
    message,
    optional,
    quantity,
    subtable,
    text,
    total,
    word,
)

_SYMBOLS = {"significance": "R", "labor_share": "T", "material_share": "M", "cost": "C"}
_WIDEST_MATRIX = 10


class Part(Inputs):
    name: str = text()
    significance: Value = quantity("", "R", low=0, high=1e15)
    labor_share: Value = quantity("", "T", low=0, high=1e15)
    material_share: Value = quantity("", "M", low=0, high=1e15)
    cost: Value | None = optional("", "C", low=0, high=1e15)
    concern: tuple[Value, ...] = list_of(quantity("", "E", low=0, high=1e6), most=12, default=())
    functions: dict[str, str] = keyed(word("main", "auxiliary", "harmful"), most=30, default={})


class Product(Inputs):
    experts: tuple[str, ...] = list_of(text(), most=12, default=())
    parts: tuple[Part, ...] = list_of(subtable(Part), fewest=1, most=100)


def _example_part(
    name: str, shares: Sequence[int], concern: list[int], **functions: str
) -> dict[str, object]:
    return {
        "name": name,
        **dict(zip(_SYMBOLS, shares, strict=False)),
        "concern": concern,
        "functions": functions,
    }


EXAMPLE = {
    "experts": ["shop", "users"],
    "parts": [
        _example_part("gears", (45, 35, 25), [30, 40], transmit="main", rattle="harmful"),
        _example_part("shafts", (25, 20, 15), [15, 10], transmit="main", locate="auxiliary"),
        _example_part("housing", (20, 35, 50), [45, 20], locate="main", seal="auxiliary"),
        _example_part("covers", (10, 10, 10), [10, 30], seal="main"),
    ],
}


@kind("concept.value-analysis", Product, example=EXAMPLE, headline=("priority",))
def value_analysis(sheet: Sheet, product: Product) -> None:
    """
    Method: each part's share of the cost is set against its share of the significance.
    Source: a university textbook on the design of household appliances.
    Range: the costs and the weights are the user's.
    """
    parts = product.parts
    _validate(product)
    if any(part.functions for part in parts):
        with sheet.section("functions_heading"):
            _function_matrix(sheet, parts)
    with sheet.section("scores_heading"):
        sheet.say("value_method")
        sums = {
            name: _column_sum(sheet, parts, name) for name in _SYMBOLS if name in parts[0].given
        }
        if product.experts:
            _concern_table(sheet, product)
    rated = []
    for number, part in enumerate(parts, 1):
        rated.append(sheet.member(f"part.{number}", message("part_heading", name=part.name)))
        _rate(rated[-1], part, sums)
    with sheet.section("diagnosis_heading"):
        _diagnose(sheet, [part.name for part in parts], rated)


def _validate(product: Product) -> None:
    require_distinct([part.name for part in product.parts], "parts.{}.name")
    require_distinct(product.experts, "experts.{}")
    costed = any(part.cost for part in product.parts)
    for number, part in enumerate(product.parts, 1):
        if costed and not part.cost:
            raise Refusal(f"parts.{number}.cost", "cost_for_all")
        if part.concern and not product.experts:
            raise Refusal("experts", "needed_with", inputs=[f"parts.{number}.concern"])
        if part.concern and len(part.concern) != len(product.experts):
            raise Refusal(f"parts.{number}.concern", "score_per_expert", count=len(product.experts))


def _function_matrix(sheet: Sheet, parts: Sequence[Part]) -> None:
    functions = list(dict.fromkeys(name for part in parts for name in part.functions))
    sheet.say(
        "function_list",
        functions="; ".join(f"F{n} — {name}" for n, name in enumerate(functions, 1)),
    )
    harmful = [n for n, part in enumerate(parts) if "harmful" in part.functions.values()]
    for start in range(0, len(functions), _WIDEST_MATRIX):
        shown = functions[start : start + _WIDEST_MATRIX]
        columns = [
            Column(label("parts")),
            *(Column(f"F{start + n}") for n in range(1, len(shown) + 1)),
        ]
        rows = [
            (
                part.name,
                *(
                    message(f"mark_{part.functions[f]}") if f in part.functions else None
                    for f in shown
                ),
            )
            for part in parts
        ]
        sheet.table("function_table", columns, rows, marked=harmful)
    for n in harmful:
        names = [name for name, role in parts[n].functions.items() if role == "harmful"]
        sheet.say("harmful_functions", part=parts[n].name, functions=names)


def _column_sum(sheet: Sheet, parts: Sequence[Part], name: str) -> Value:
    added = math.fsum(float(part.given[name]) for part in parts)
    if added == 0:
        raise Refusal(f"parts.1.{name}", "all_zero")
    if name != "cost" and math.isclose(added, 100):
        return constant(100)  # already in per cent
    return sheet.solved(
        f"{name}_sum", f"{_SYMBOLS[name]}_Σ", constant(added), "", message("over_parts")
    )


def _concern_table(sheet: Sheet, product: Product) -> None:
    experts, parts = product.experts, product.parts
    sums = [
        math.fsum(float(part.concern[n]) for part in parts if part.concern)
        for n in range(len(experts))
    ]
    columns = [
        Column(label("parts")),
        *(Column(name, f"E_{n}") for n, name in enumerate(experts, 1)),
    ]
    rows = [(part.name, *(part.concern or [None] * len(experts))) for part in parts]
    sheet.table("concern_table", columns, [*rows, (message("in_all"), *sums)], marked=[len(parts)])
    for name, added in zip(experts, sums, strict=True):
        if not math.isclose(added, 100):
            sheet.warn("concern_not_100", expert=name, total=added)


def _rate(sheet: Sheet, part: Part, sums: dict[str, Value]) -> None:
    def share(name: str) -> Value:
        if sums[name] == 100:
            sheet.report(name, part.given[name])
            return sheet[name]
        return sheet.step(name, f"{_SYMBOLS[name]}′", 100 * part.given[name] / sums[name])

    significance = share("significance")
    labor = share("labor_share")
    material = share("material_share")
    sheet.step("score", "B", total([significance, labor, material, *part.concern]))
    cost = sheet.step(
        "cost_share", "S", 100 * part.cost / sums["cost"] if part.cost else (labor + material) / 2
    )
    if cost == 0:
        sheet.warn("costs_nothing", part=part.name)
    else:
        sheet.step("value_index", "K", significance / cost)


def _diagnose(sheet: Sheet, names: Sequence[str], rated: Sequence[Sheet]) -> None:
    order = sorted(range(len(names)), key=lambda n: -round(float(rated[n]["score"]), 9))
    shown = {
        "significance": "R",
        "labor_share": "T",
        "material_share": "M",
        "score": "B",
        "cost_share": "S",
        "value_index": "K",
    }
    columns = [
        Column(message("number")),
        Column(label("parts")),
        *(Column("", s) for s in shown.values()),
        Column(message("rank")),
    ]
    rows = [
        (n + 1, names[n], *map(part.get, shown), order.index(n) + 1) for n, part in enumerate(rated)
    ]
    dear = [n for n, part in enumerate(rated) if "value_index" in part and part["value_index"] < 1]
    sheet.table("diagnostic_table", columns, rows, marked=dear)
    sheet.report("priority", [OwnWord(names[n]) for n in order])
    sheet.say("too_dear" if dear else "none_too_dear", parts=[names[n] for n in dear])
    points = [(float(part["significance"]), float(part["cost_share"])) for part in rated]
    sheet.figure("value_figure", lambda: value_plot(points))
    sheet.say("order_is_the_outcome", first=names[order[0]], order=[names[n] for n in order])
