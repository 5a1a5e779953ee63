"""CSV and XLSX files as people save them, read into a grid of cells."""

import csv
import datetime
import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from drivewright.sheet import Message
from drivewright.task.errors import Unreadable
from drivewright.task.files import decode

TABLE_BYTES = 50_000_000
MOST_ROWS = 100_000
_TITLE_ROWS = 50
_MOST_CELLS = 5_000_000
_UNPACKED_BYTES = 400_000_000

Cell = str | float | bool | None
Grid = list[list[Cell]]
DASHES = ("-", "–", "—")  # what people put in a cell that has no figure
_DECIMAL = re.compile(r"-?(\d+)([.,])(\d+)(?: \D*)?")
_END = "\x1e"


class BadTable(Unreadable):
    """`key` names a sentence of `spreadsheets.toml`."""

    def __init__(self, key: str, /, **arguments: Any) -> None:
        super().__init__(key)
        self.message = Message(key, arguments, vocabulary="spreadsheets")


def cell_text(cell: Cell) -> str:
    """A cell as a label, without the characters that no document can hold."""
    text = f"{cell:.15g}" if isinstance(cell, float) else "" if cell is None else str(cell)
    return "".join(letter for letter in text if letter.isprintable())


def read_grid(data: bytes) -> Grid:
    """Rows of equal length, in the file's own numbering.

    An empty cell is None, and text is trimmed.
    """
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable("old_excel")
    grid: Grid = []
    width = 0
    for row in _xlsx_rows(data) if data.startswith(b"PK\x03\x04") else _csv_rows(decode(data)):
        cells = [_cell(cell) for cell in row]
        while cells and cells[-1] is None:
            cells.pop()
        grid.append(cells)
        width = max(width, len(cells))
        if (cells and len(grid) > MOST_ROWS + _TITLE_ROWS) or (
            cells and width * len(grid) > _MOST_CELLS
        ):
            raise Unreadable("too_many_rows", most=MOST_ROWS)
    while grid and not grid[-1]:
        grid.pop()
    _refuse_thousands_marks(grid)
    return [row + [None] * (width - len(row)) for row in grid]


def _refuse_thousands_marks(grid: Grid) -> None:
    """Where every other decimal has a comma, 1.445 may be 1445; and so may 1,445 among decimal
    points.
    """
    sure: set[str] = set()
    doubtful: dict[str, tuple[int, str]] = {}
    for number, row in enumerate(grid, 1):
        for cell in row:
            if isinstance(cell, str) and (found := _DECIMAL.fullmatch(cell)):
                if len(found[3]) == 3 and len(found[1]) <= 3 and found[1] != "0":
                    doubtful.setdefault(found[2], (number, cell))
                else:
                    sure.add(found[2])
    for mark, (number, cell) in doubtful.items():
        if sure and mark not in sure:
            whole = cell.replace(mark, "", 1)
            decimal = cell.replace(mark, sure.pop(), 1)
            raise BadTable("thousands_mark", row=number, cell=cell, whole=whole, decimal=decimal)


def _cell(cell: Any) -> Cell:
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        # Excel turns a typed 5.5 into a date; this text is refused where a number is wanted.
        return f"#{cell}"
    if isinstance(cell, str):
        return " ".join(cell.replace("\u200b", "").replace("\ufeff", "").split()) or None
    return cell  # type: ignore[no-any-return]


def _csv_rows(text: str) -> Iterable[list[str]]:
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text, delimiter = text[declared.end() - 1 :], declared[1]
    else:
        delimiter = _delimiter(text)
    if text.count("\n") > 2 * MOST_ROWS:
        raise Unreadable("too_many_rows", most=MOST_ROWS)
    # An unclosed quote would swallow the rest of the file in silence; then the end mark does not
    # come as a row.
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    with suppress(csv.Error):
        for row in reader:
            if row == [_END]:
                return
            if row and row[-1].endswith(_END):
                break
            line = reader.line_num + 1
            yield row
    raise Unreadable("bad_csv", line=line)


def _delimiter(text: str) -> str:
    """The mark that parts the most lines into equally many cells.

    A comma loses a tie: it may be a decimal one.
    """
    lines = [
        re.sub(r'"[^"]*"', "", line) for line in text[:100_000].split("\n")[:200] if line.strip()
    ]

    def agreement(mark: str) -> int:
        counts = Counter(count for line in lines if (count := line.count(mark)))
        if mark != "," and counts.total() * 2 > len(lines):
            return len(lines) + counts.total()
        if len(lines) > 1 and counts.total() == 1 and mark in lines[0]:
            return 0  # one column, under a heading such as `power, kW`
        return max(counts.values(), default=0)

    return max("\t;|,", key=agreement)


def _xlsx_rows(data: bytes) -> Iterable[list[object]]:
    """The first visible sheet that holds anything."""
    import warnings

    import openpyxl

    try:
        if (
            sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > _UNPACKED_BYTES
        ):
            raise Unreadable("too_many_rows", most=MOST_ROWS)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            )
        for computed, written in zip(values.worksheets, formulas.worksheets, strict=True):
            if computed.sheet_state != "visible":
                continue
            for page in (computed, written):
                page.reset_dimensions()
            found = False
            for row, sources in zip(
                computed.iter_rows(), written.iter_rows(values_only=True), strict=True
            ):
                cells = [_as_shown(cell, source) for cell, source in zip(row, sources, strict=True)]
                found = found or any(cell is not None for cell in cells)
                yield cells
            if found:
                return
    except Unreadable:
        raise
    except Exception:  # openpyxl raises many kinds on a damaged file
        raise Unreadable("bad_xlsx") from None


def _as_shown(cell: Any, source: Any) -> Any:
    if cell.value is None:
        # A formula that was never calculated: its text is refused later, not taken as empty.
        return source
    if type(cell.value) in (int, float) and "%" in re.sub(
        r'"[^"]*"|\\.', "", cell.number_format or ""
    ):
        # Else 0.05 under a heading in % would be read a hundred times too small.
        return f"{100 * cell.value:.15g} %"
    return cell.value
