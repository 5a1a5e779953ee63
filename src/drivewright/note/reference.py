"""A kind's results in words, found by running its example."""

import re

from drivewright.note.results import own_name
from drivewright.sheet import AnyKind, Named
from drivewright.sheet.records import results_of
from drivewright.task.task import TaskFile, read_task
from drivewright.words import Words


def result_lines(kind: AnyKind, words: Words) -> list[tuple[str, str, str]]:
    """(name, meaning, unit) of each result, with N for a member's number.

    A part that is a kind takes one line.
    """
    sheet = (
        read_task(TaskFile({"kind": kind.name, **kind.example}), words.language).calculate().sheet
    )
    wholes = {prefix: part.kind.name for prefix, part in sheet.walk() if prefix and part.kind}
    inside = {
        id(inner) for prefix, part in sheet.walk() if prefix in wholes for _, inner in part.walk()
    }
    lines: dict[str, tuple[str, str]] = {}
    for name, (owner, value) in results_of(sheet).items():
        if id(owner) not in inside:
            label = words.of(owner.vocabulary).label(own_name(name, owner))
            symbol, unit = (
                (words.symbol(value.symbol), value.unit.name)
                if isinstance(value, Named)
                else ("", "")
            )
            lines.setdefault(general_name(name), (f"{label} {symbol}".strip(), unit))
    parts = {
        (f"{general_name(prefix)}*", f"{words.of(name).get('kind', 'title')}: {name}", "")
        for prefix, name in wholes.items()
    }
    return [*((name, meaning, unit) for name, (meaning, unit) in lines.items()), *sorted(parts)]


def general_name(name: str) -> str:
    """`shaft.N.torque` for `shaft.2.torque`."""
    return re.sub(r"(?<=\.)\d+(?![^.])", "N", name)
