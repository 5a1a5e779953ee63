"""A catalogue file.

Comment lines come first; `# source:` lists keys of `[sources]`, and `# status:` is one of
`STATUSES`. A heading `name symbol [unit]` marks a column of numbers (the symbol is optional, `[]`
is a pure number); any other column is text. An empty cell has no figure.
"""

import csv
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from drivewright.sheet import Curve, Named, Reading, Series, Source, Value, constant
from drivewright.sheet.digits import denoised

DATA = Path(__file__).with_name("data")
STATUSES = ("verified", "public", "textbook", "mixed", "recalled", "own", "user")
_HEADING = re.compile(r"(\S+)(?: (\S+))? \[([^\]]*)\]")


class Row:
    """`row["area"]` is a value and `row.text("name")` a word; `"area" in row` tells whether the
    cell is filled.
    """

    __slots__ = ("cells", "source")

    def __init__(self, cells: Mapping[str, Any], source: Source | None) -> None:
        self.cells = cells
        self.source = source

    def __getitem__(self, column: str) -> Named:
        return self.cells[column]  # type: ignore[no-any-return]

    def __contains__(self, column: str) -> bool:
        return column in self.cells

    def text(self, column: str) -> str:
        return str(self.cells.get(column, ""))

    def read(self, column: str, *at: Any) -> Reading:
        """A cell for `sheet.look_up`; `at` holds the values and messages that led to this row."""
        return Reading(self[column], self.source, at)


class Table:
    def __init__(self, rows: list[Row], source: Source | None) -> None:
        self.rows = rows
        self.source = source
        self._derived: dict[tuple[Any, ...], Any] = {}

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def where(self, **wanted: str | float | Value) -> "Table":
        """The rows with these cells. A bare number is in its column's unit."""
        by_value = any(isinstance(cell, Value) for cell in wanted.values())
        key = ("where", *wanted.items())
        if not by_value and key in self._derived:
            return self._derived[key]  # type: ignore[no-any-return]
        rows = [
            row
            for row in self.rows
            if all(_matches(row, name, cell) for name, cell in wanted.items())
        ]
        found = Table(rows, self.source)
        if rows and not by_value:
            self._derived[key] = found
        return found

    def row(self, **wanted: str | float | Value) -> Row:
        """The first row with these cells; `LookupError` if there is none."""
        return self.where(**wanted).rows[0]

    def words(self, column: str) -> tuple[str, ...]:
        """The different words of a text column, in order."""
        return tuple(dict.fromkeys(row.text(column) for row in self.rows if column in row))

    def series(self, column: str) -> Series:
        key = ("series", column)
        if key not in self._derived:
            cells = [row[column] for row in self.rows if column in row]
            self._derived[key] = Series(
                list({denoised(cell.number) for cell in cells}), cells[0].unit.name, self.source
            )
        return self._derived[key]  # type: ignore[no-any-return]

    def curve(self, argument: str, column: str) -> Curve:
        key = ("curve", argument, column)
        if key not in self._derived:
            cells = [
                (row[argument], row[column])
                for row in self.rows
                if argument in row and column in row
            ]
            points = sorted((denoised(x.number), denoised(y.number)) for x, y in cells)
            self._derived[key] = Curve(
                points, cells[0][0].unit.name, cells[0][1].unit.name, self.source
            )
        return self._derived[key]  # type: ignore[no-any-return]


def _matches(row: Row, column: str, wanted: str | float | Value) -> bool:
    if isinstance(wanted, str):
        return row.text(column) == wanted
    if column not in row:
        return False
    return (
        bool(row[column] == wanted)
        if isinstance(wanted, Value)
        else denoised(row[column].number) == wanted
    )


@cache
def table(name: str) -> Table:
    """The file `data/<name>.csv`; the same name is its key in `[tables]`."""
    lines = (DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    notes = dict(line[1:].strip().partition(": ")[::2] for line in lines if line.startswith("#"))
    references = tuple(key.strip() for key in notes.get("source", "").split(",") if key.strip())
    source = Source(name, references, notes.get("status", ""))
    headings, *records = csv.reader(line for line in lines if line and not line.startswith("#"))
    columns = [(heading, _HEADING.fullmatch(heading)) for heading in headings]
    rows = []
    for record in records:
        cells: dict[str, Any] = {}
        for (heading, number), cell in zip(columns, record, strict=True):
            if cell and number:
                cells[number[1]] = constant(float(cell), number[3], number[2] or "")
            elif cell:
                cells[heading] = cell
        rows.append(Row(cells, source))
    return Table(rows, source)
