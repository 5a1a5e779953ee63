"""A user's own catalogue: a CSV or XLSX table with one part in each row."""

from pathlib import Path
from typing import Any

from drivewright.sheet import Inputs
from drivewright.task.errors import Unreadable
from drivewright.task.fields import Reader
from drivewright.task.files import read_bytes
from drivewright.task.headings import (
    find_header,
    is_remark,
    is_total,
    names_of,
    read_header,
    refuse_repeats,
)
from drivewright.task.repeats import FileRow
from drivewright.task.spreadsheets import (
    DASHES,
    MOST_ROWS,
    TABLE_BYTES,
    BadTable,
    cell_text,
    read_grid,
)


def read_catalog(
    path: Path, model: type[Inputs], vocabulary: str, name: str
) -> list[dict[str, Any]]:
    return catalog_rows(read_bytes(path, TABLE_BYTES), model, vocabulary, name)


def catalog_rows(
    data: bytes, model: type[Inputs], vocabulary: str, name: str
) -> list[dict[str, object]]:
    """The rows under the header, as tables of inputs.

    Titles above the header and `#` lines are passed over.
    """
    grid = read_grid(data)
    names = names_of(model.fields, vocabulary, prefix=f"{name}.1.")
    if (found := find_header(grid, names)) is None:
        raise Unreadable("no_header", names=list(model.fields))
    titles = grid[found[1]]
    headings, first = read_header(grid, found[1], names)
    refuse_repeats(headings)
    filled = [
        (number, row)
        for number, row in enumerate(grid[first:], first + 1)
        if not (row == titles or is_remark(row) or is_total(row))
    ]
    if len(filled) > MOST_ROWS:
        raise Unreadable("too_many_rows", most=MOST_ROWS)
    rows: list[dict[str, object]] = []
    for number, row in filled:
        cells = FileRow()
        cells.number = number
        for column, (cell, heading, title) in enumerate(zip(row, headings, titles, strict=True), 1):
            if cell is None or cell in DASHES:
                continue
            if heading is None:
                raise Unreadable(
                    "unknown_column",
                    column=column,
                    heading=cell_text(title),
                    names=list(model.fields),
                )
            cells[heading.name] = heading.value(cell)
        if cells:
            _validate(cells, number, model, vocabulary, f"{name}.1")
            rows.append(cells)
    if not rows:
        raise BadTable("no_rows")
    return rows


def _validate(
    cells: dict[str, Any], number: int, model: type[Inputs], vocabulary: str, path: str
) -> None:
    """Only here is the row's number in the file known."""
    reader = Reader(vocabulary, None)
    if reader.read(model, cells, path) is None:
        fault = reader.faults[0]
        column = fault.field.removeprefix(f"{path}.")
        place = column if fault.typed is None else f'{column} = "{cell_text(fault.typed)[:80]}"'
        raise BadTable("in_row", row=number, place=place, reason=fault.message)
