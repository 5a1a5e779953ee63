"""Altshuller's matrix: the inventive principles that have most often resolved a technical
contradiction.
"""

from collections import Counter
from itertools import product
from typing import Any, TypeAlias

from drivewright.catalogs.table import table
from drivewright.sheet import (
    Column,
    Inputs,
    Message,
    Sheet,
    Value,
    count,
    either,
    kind,
    label,
    list_of,
    message,
    option,
    word,
)
from drivewright.sheet.messages import Enumeration

# In the matrix's order: the first is number 1.
PARAMETERS = (
    "moving-weight",
    "stationary-weight",
    "moving-length",
    "stationary-length",
    "moving-area",
    "stationary-area",
    "moving-volume",
    "stationary-volume",
    "speed",
    "force",
    "stress",
    "shape",
    "stability",
    "strength",
    "moving-durability",
    "stationary-durability",
    "temperature",
    "illumination",
    "moving-energy",
    "stationary-energy",
    "power",
    "energy-loss",
    "substance-loss",
    "information-loss",
    "time-loss",
    "substance-quantity",
    "reliability",
    "measurement-accuracy",
    "manufacturing-precision",
    "outside-harm",
    "generated-harm",
    "manufacturability",
    "operability",
    "repairability",
    "adaptability",
    "complexity",
    "control-difficulty",
    "automation",
    "productivity",
)
SEPARATIONS = ("in-space", "in-time", "by-condition", "whole-and-parts")
_TRIED_FIRST = 3

Parameters: TypeAlias = str | Value | tuple[str | Value, ...]


def parameters(**common: Any) -> Any:
    """One engineering parameter or several, each by name or by number."""
    forms = word(*PARAMETERS), count("", high=len(PARAMETERS))
    return either(*forms, list_of(either(*forms), fewest=1, most=len(PARAMETERS)), **common)


class Conflict(Inputs):
    improving: Parameters = parameters()
    worsening: Parameters = parameters()


@kind(
    "concept.contradiction",
    Conflict,
    example={"improving": "strength", "worsening": ["moving-weight", "moving-volume"]},
    headline=("principles", "separations"),
)
def contradiction(sheet: Sheet, conflict: Conflict) -> None:
    """
    Method: a look-up in the matrix of contradictions.
    Source: Altshuller; public copies of the matrix.
    Range: the 39 parameters and 40 principles of the classical matrix.
    """
    pairs = list(product(_numbers(conflict.improving), _numbers(conflict.worsening)))
    matrix = table("concept/contradiction-matrix")
    filled = {
        (int(row.text("improving")), int(row.text("worsening"))): row.text("principles")
        for row in matrix
    }
    cells = {
        pair: [int(number) for number in filled.get(pair, "").split()]
        for pair in pairs
        if pair[0] != pair[1]
    }
    # Equally frequent principles keep the order in which the cells name them.
    ranked = Counter(number for cell in cells.values() for number in cell).most_common()
    sheet.report("principles", [number for number, _ in ranked])
    sides = {"improving": _quoted(conflict.improving), "worsening": _quoted(conflict.worsening)}
    sheet.say("conflict_is_the_task", **sides)

    if cells:
        with sheet.section("matrix_heading"):
            sheet.say("matrix_method")
            columns = [Column(label(name)) for name in ("improving", "worsening", "principles")]
            rows = [
                (_named(a), _named(b), cell or message("empty_cell"))
                for (a, b), cell in cells.items()
            ]
            sheet.table("cell_table", columns, rows, matrix.source)
            if not ranked:
                sheet.warn("no_principles")
    if ranked:
        with sheet.section("principles_heading"):
            sheet.say("principles_are_prompts")
            for number, times in ranked:
                title = message(f"principle_{number}")
                idea = message(f"idea_{number}")
                sheet.say(
                    "counted_principle" if times > 1 else "principle",
                    number=number,
                    title=title,
                    idea=idea,
                    times=times,
                )
            first = [
                message("named_principle", number=number, title=message(f"principle_{number}"))
                for number, _ in ranked[:_TRIED_FIRST]
            ]
            sheet.say("principles_is_the_outcome", principles=Enumeration(first), **sides)
    elif cells:
        sheet.say("nothing_is_the_outcome")
    if same := [_named(a) for a, b in pairs if a == b]:
        with sheet.section("physical_heading"):
            sheet.say("same_parameter", parameters=same)
            say_separations(sheet)
            sheet.report("separations", list(SEPARATIONS))
            sheet.say("separation_is_the_outcome", parameters=same)


def say_separations(sheet: Sheet) -> None:
    for separation in SEPARATIONS:
        sheet.say(f"separate_{separation}")


def _numbers(given: Parameters) -> list[int]:
    several = given if isinstance(given, tuple) else (given,)
    return list(
        dict.fromkeys(
            PARAMETERS.index(p) + 1 if isinstance(p, str) else round(float(p)) for p in several
        )
    )


def _quoted(given: Parameters) -> Enumeration:
    names = (option(PARAMETERS[number - 1]) for number in _numbers(given))
    return Enumeration(message("quoted_parameter", name=name) for name in names)


def _named(number: int) -> Message:
    return message("numbered_parameter", number=number, name=option(PARAMETERS[number - 1]))
