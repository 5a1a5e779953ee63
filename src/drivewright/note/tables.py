"""Results as CSV that a spreadsheet opens in the reader's locale."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from drivewright.note.data import bare
from drivewright.note.results import result_label
from drivewright.sheet import Column, Named, Sheet, Value
from drivewright.sheet.records import results_of
from drivewright.task.errors import Unreadable, refuse_plainly
from drivewright.words import Words, flat

_MOST_CELLS = 15_000_000  # about 170 MB


def csv_bytes(rows: Iterable[Sequence[object]], language: str) -> bytes:
    """Commas and points in English; semicolons and decimal commas otherwise.

    The mark makes Excel read UTF-8.
    """
    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if language == "en" else ";")
    writer.writerows([csv_cell(cell, language) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def csv_cell(cell: Any, language: str) -> str:
    if isinstance(cell, str):
        # Text must never become a formula.
        return "'" * cell.lstrip().startswith(("=", "+", "-", "@")) + cell
    if cell is None or not math.isfinite(cell):
        return ""
    return f"{cell:.10g}".replace(".", "." if language == "en" else ",")


def as_csv(sheet: Sheet, language: str) -> bytes:
    """The kind's own long table, such as a linkage's cycle; where it has none, every result."""
    words = Words(language, sheet.vocabulary)
    if table := sheet.export:
        rows = table.filled_rows()
        if len(rows) * len(table.columns) > _MOST_CELLS:
            most = _MOST_CELLS // len(table.columns)
            raise refuse_plainly(Unreadable("table_too_large", most=most), language)
        body = (
            [_number(cell, column, words) for cell, column in zip(row, table.columns, strict=True)]
            for row in rows
        )
        return csv_bytes(
            chain([[_heading(column, words) for column in table.columns]], body), language
        )
    own = words.of("note")
    lines: list[list[Any]] = [
        [own.label("name"), *(own.text(key) for key in ("quantity", "value", "unit"))]
    ]
    for name, (owner, value) in results_of(sheet).items():
        figure, unit = (
            (bare(value), value.unit.name)
            if isinstance(value, Named)
            else (flat(words.show(value)), "")
        )
        lines.append(
            [name, flat(result_label(name, sheet, owner, words)), figure, words.unit(unit)]
        )
    return csv_bytes(lines, language)


def _heading(column: Column, words: Words) -> str:
    name = " ".join(filter(None, (flat(words.show(column.title)), words.symbol(column.symbol))))
    return f"{name} [{words.unit(column.unit)}]" if column.unit else name


def _number(cell: Any, column: Column, words: Words) -> Any:
    if isinstance(cell, Value):
        return cell.to(column.unit)
    return cell if cell is None or hasattr(cell, "__float__") else flat(words.show(cell))
