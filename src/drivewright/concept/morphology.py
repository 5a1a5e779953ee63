"""The morphological box: how many designs it holds, and which are best."""

import math
from collections.abc import Sequence
from fractions import Fraction

from drivewright.concept.combinations import Combinations, Exclusion, Place, TooEntangled
from drivewright.concept.names import own_word, require_distinct
from drivewright.concept.sketches import box_sketch
from drivewright.sheet import (
    Column,
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    count,
    kind,
    label,
    list_of,
    message,
    product,
    quantity,
    row,
    subtable,
    text,
    total,
)

_LONGEST_EXACT_FLOAT = 10**14


class Feature(Inputs):
    name: str = text()
    options: tuple[str, ...] = list_of(text(), fewest=1, most=50)
    scores: tuple[Value, ...] = list_of(quantity("", "b", low=-1e9, high=1e9), most=50, default=())
    weight: Value = quantity("", "w", default=1, low=0, high=1e9)


class Box(Inputs):
    features: tuple[Feature, ...] = list_of(subtable(Feature), fewest=1, most=40)
    exclude: tuple[tuple[str, str], ...] = list_of(row(text(), text()), default=())
    best_count: Value = count("k", default=10, high=1000)


EXAMPLE = {
    "features": [
        {
            "name": "motor",
            "options": ["induction", "commutator", "brushless"],
            "scores": [7, 5, 9],
            "weight": 3,
        },
        {
            "name": "drive",
            "options": ["belt", "gears", "worm", "direct"],
            "scores": [6, 7, 4, 9],
            "weight": 2,
        },
        {"name": "control", "options": ["switch", "triac", "inverter"], "scores": [8, 6, 5]},
    ],
    "exclude": [
        ["motor: brushless", "control: switch"],
        ["motor: brushless", "control: triac"],
        ["motor: commutator", "drive: direct"],
    ],
    "best_count": 5,
}


@kind(
    "concept.morphology",
    Box,
    example=EXAMPLE,
    headline=("combination_count", "consistent_count", "best.1.**"),
)
def morphology(sheet: Sheet, box: Box) -> None:
    """
    Method: the options of a morphological box are combined, incompatible pairs dropped, and the
    rest ranked by score.
    Source: a university textbook on the design of household appliances.
    Range: up to 1000 best designs are listed. The scores are the user's.
    """
    features = box.features
    _validate(features)
    exclusions = _exclusions(box)
    try:
        combinations = Combinations([_gains(feature) for feature in features], exclusions)
    except TooEntangled:
        raise Refusal("exclude", "too_entangled") from None

    with sheet.section("counting"):
        sheet.say("box_method")
        _tabulate_box(sheet, features)
        sizes = [len(feature.options) for feature in features]
        sheet.step(
            "combination_count",
            "N",
            product(constant(z, "", f"z_{n}") for n, z in enumerate(sizes, 1)),
        )
        for number, (first, second) in enumerate(exclusions, 1):
            if first[0] == second[0]:
                sheet.warn("idle_exclusion", number=number)
        sheet.solved(
            "consistent_count",
            "N_con",
            constant(combinations.count),
            "",
            message("counted", pairs=len(exclusions)),
        )
        exact = {"combination_count": math.prod(sizes), "consistent_count": combinations.count}
        if math.prod(sizes) >= 10**6:
            sheet.say(
                "exact_counts",
                **{name: f"{n:,}".replace(",", "\u00a0") for name, n in exact.items()},
            )
        sheet.results |= {name: n for name, n in exact.items() if n >= _LONGEST_EXACT_FLOAT}
        if not combinations.count:
            sheet.warn("nothing_consistent")
            sheet.say("none_is_the_outcome")
            return
    with sheet.section("ranking"):
        _rank(sheet, features, combinations.best(round(float(box.best_count))))


def _validate(features: Sequence[Feature]) -> None:
    require_distinct([feature.name for feature in features], "features.{}.name")
    for number, feature in enumerate(features, 1):
        require_distinct(feature.options, f"features.{number}.options.{{}}")
        if feature.name == "score":
            raise Refusal(f"features.{number}.name", "name_reserved")
        if feature.scores and len(feature.scores) != len(feature.options):
            raise Refusal(
                f"features.{number}.scores", "score_per_option", count=len(feature.options)
            )


def _exclusions(box: Box) -> list[Exclusion]:
    """Names may hold colons themselves, so the whole text is matched and never split."""
    as_typed: dict[str, list[Place]] = {}
    loosely: dict[str, list[Place]] = {}
    for f, feature in enumerate(box.features):
        for n, option in enumerate(feature.options):
            as_typed.setdefault(written := f"{feature.name}: {option}", []).append((f, n))
            loosely.setdefault(_loose(written), []).append((f, n))

    def place(written: str, field: str) -> Place:
        found = as_typed.get(written) or loosely.get(_loose(written), [])
        if len(found) != 1:
            raise Refusal(
                field, "option_ambiguous" if found else "option_unknown", like=next(iter(as_typed))
            )
        return found[0]

    return [
        (place(a, f"exclude.{n}.1"), place(b, f"exclude.{n}.2"))
        for n, (a, b) in enumerate(box.exclude, 1)
    ]


def _loose(written: str) -> str:
    return "".join(written.casefold().split())


def _gains(feature: Feature) -> list[Fraction]:
    """In the decimals that were typed, so that 0.1 + 0.2 ties with 0.3."""
    if not feature.scores:
        return [Fraction(0)] * len(feature.options)
    return [
        Fraction(f"{float(feature.weight):.15g}") * Fraction(f"{float(score):.15g}")
        for score in feature.scores
    ]


def _tabulate_box(sheet: Sheet, features: Sequence[Feature]) -> None:
    def listed(feature: Feature) -> list[object]:
        if not feature.scores:
            return [f"{n}) {option}" for n, option in enumerate(feature.options, 1)]
        scored = enumerate(zip(feature.options, feature.scores, strict=True), 1)
        return [
            message("scored_option", number=n, option=option, score=score)
            for n, (option, score) in scored
        ]

    columns = [
        Column(label("features")),
        Column(message("options_and_scores")),
        Column("", "z"),
        Column("", "w"),
    ]
    sheet.table(
        "box_table", columns, [(f.name, listed(f), len(f.options), f.weight) for f in features]
    )


def _rank(sheet: Sheet, features: Sequence[Feature], best: Sequence[Sequence[int]]) -> None:
    scored = any(feature.scores for feature in features)
    sheet.say("ranking_method" if scored else "no_scores")
    if unscored := [f.name for f in features if not f.scores and (scored or "weight" in f.given)]:
        sheet.warn("unscored", features=unscored)
    rows = []
    for rank, combination in enumerate(best, 1):
        chosen = list(zip(features, combination, strict=True))
        terms = [
            feature.weight.named(f"w_{f}") * feature.scores[n].named(f"b_{f}")
            for f, (feature, n) in enumerate(chosen, 1)
            if feature.scores
        ]
        if terms and rank == 1:
            sheet.step("best.1.score", "B", total(terms))
        else:
            sheet.report(f"best.{rank}.score", total(terms) if terms else 0, "", "B")
        for feature, n in chosen:
            sheet.report(f"best.{rank}.{feature.name}", own_word(feature.options[n], feature.name))
        rows.append(
            (
                rank,
                "; ".join(feature.options[n] for feature, n in chosen),
                sheet[f"best.{rank}.score"],
            )
        )
    columns = [
        Column(message("rank")),
        Column(message("combination")),
        Column(label("best.N.score"), "B"),
    ]
    sheet.table("best_table", columns, rows, marked=[0])
    sheet.figure("box_figure", lambda: box_sketch([(f.name, f.options) for f in features], best[0]))
    choices = "; ".join(
        f"{f.name} — {f.options[n]}" for f, n in zip(features, best[0], strict=True)
    )
    outcome = "best_is_the_outcome" if scored else "first_is_the_outcome"
    sheet.say(outcome, score=sheet["best.1.score"], choices=choices)
