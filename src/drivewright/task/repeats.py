"""Rows of a user's catalogue that describe one part twice."""

from collections.abc import Sequence
from typing import Any

from drivewright.sheet import Inputs, Message, Value
from drivewright.task.spelling import folded, latin

_NAMES = ("designation", "name", "material")
# A steel has a row for each state, and two types of bearing may share a number.
_STATES = ("type", "series", "treatment", "hardness", "blank_diameter")
_MOST_TOLD = 10


class FileRow(dict[str, Any]):
    """A row that knows its number in the file."""

    number = 0


def without_repeats(
    catalog: str, typed: Sequence[object], rows: Sequence[object]
) -> tuple[list[object], list[Message]]:
    """The rows, of which the last of each part counts; and a warning for each repeat."""
    seen: dict[tuple[object, ...], tuple[int, Inputs]] = {}
    warnings = []
    for place, (source, row) in enumerate(zip(typed, rows, strict=True), 1):
        assert isinstance(row, Inputs)
        number = source.number if isinstance(source, FileRow) else place
        name = next((row.given[key] for key in _NAMES if key in row.given), "")
        states = (row.given.get(key) for key in _STATES)
        key = (
            folded(latin(name)),
            *(state.si if isinstance(state, Value) else state for state in states),
        )
        if key in seen:
            arguments = {"catalog": catalog, "name": name, "first": seen[key][0], "second": number}
            warnings.append(Message("repeated_row", arguments))
        seen[key] = number, row
    return [row for _, row in seen.values()], warnings[:_MOST_TOLD]
