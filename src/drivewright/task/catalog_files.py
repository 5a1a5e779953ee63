"""A user's own catalogue: a CSV or XLSX table with one part in each row."""

from pathlib import Path
from typing import Any

from drivewright.sheet import Inputs
from drivewright.task.errors import Unreadable
from drivewright.task.files import read_bytes
from drivewright.task.headings import Heading, names_of
from drivewright.task.spreadsheets import TABLE_BYTES, read_grid

_HEADER_WITHIN = 50


def read_catalog(path: Path, model: type[Inputs], vocabulary: str, name: str) -> list[dict[str, Any]]:
    """The rows under the header, as tables of inputs. Titles above the header and `#` lines are passed over."""
    grid = read_grid(read_bytes(path, TABLE_BYTES))
    names = names_of(model.fields, vocabulary, prefix=f"{name}.1.")
    candidates = [[names.heading(cell) for cell in row] for row in grid[:_HEADER_WITHIN]]
    counts = [sum(heading is not None for heading in row) for row in candidates]
    if max(counts, default=0) < 2:
        raise Unreadable("no_header", names=list(model.fields))
    start = counts.index(max(counts))
    headings = candidates[start]
    known = [heading.name for heading in headings if heading]
    if repeated := next((name for name in known if known.count(name) > 1), None):
        raise Unreadable("key_twice", key=repeated)
    rows = []
    for row in grid[start + 1 :]:
        if row == grid[start] or str(row[0]).startswith("#"):
            continue
        if cells := _cells(row, headings, grid[start], list(model.fields)):
            rows.append(cells)
    return rows


def _cells(row: list[Any], headings: list[Heading | None], titles: list[Any], allowed: list[str]) -> dict[str, Any]:
    cells = {}
    for number, (cell, heading, title) in enumerate(zip(row, headings, titles, strict=True), 1):
        if cell is None or cell in ("-", "–", "—"):
            continue
        if heading is None:
            raise Unreadable("unknown_column", column=number, heading=title or "", names=allowed)
        cells[heading.name] = heading.value(cell)
    return cells
