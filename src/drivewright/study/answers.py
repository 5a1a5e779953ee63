"""A person's own figures, from a TOML, CSV or XLSX file."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from drivewright.task.errors import Unreadable
from drivewright.task.files import TASK_BYTES, decode, parse_table
from drivewright.task.headings import HEADER_WITHIN, Heading, Names, is_remark, unit_in
from drivewright.task.quantities import read_quantity, split_quantity
from drivewright.task.spelling import folded
from drivewright.task.spreadsheets import DASHES, BadTable, Cell, Grid, cell_text, read_grid

TOLERANCE = 0.02
_WIDEST_TOLERANCE = 0.25
_MOST_ANSWERS = 20_000


def _folded(words: str) -> set[str]:
    return set(map(folded, words.split("|")))


TOLERANCE_WORDS = _folded("tolerance|допуск")
_VALUE_WORDS = _folded("value|answer|figure|my value|my answer|значення|відповідь|значение|ответ")
_UNIT_WORDS = _folded(
    "unit|units|одиниця|одиниці|од.|одиниця виміру|розмірність|единица|единицы|ед.|ед. изм."
)
_UNIT_WORDS |= _folded("единица измерения|размерность")
_NAME_WORDS = _folded("name|result|назва|название|имя|ім'я")


@dataclass(frozen=True)
class Answer:
    """`titles` are the cells that may say which result it is, the surest first."""

    titles: tuple[str, ...]
    typed: Any


def read_tolerance(typed: object) -> float:
    """`3 %`, 3 and 0.03 are the same."""
    try:
        number = read_quantity(typed, "")
    except Unreadable:
        raise BadTable("bad_tolerance") from None
    number = number / 100 if number > _WIDEST_TOLERANCE and "%" not in str(typed) else number
    if not 0 < number <= _WIDEST_TOLERANCE:
        raise BadTable("bad_tolerance")
    return number


def read_answers(data: bytes | Mapping[str, object], names: Names) -> list[Answer]:
    """The content tells the format. What was left empty is no answer."""
    if isinstance(data, Mapping):
        found = _from_table(data)
    elif not data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) and _is_toml(
        text := decode(data)
    ):
        if len(data) > TASK_BYTES:
            raise Unreadable("file_too_large", megabytes=TASK_BYTES // 1_000_000)
        found = _from_table(parse_table(text))
    else:
        found = _from_grid(read_grid(data), names)
    answers = [
        answer for answer in found if answer.typed is not None and answer.typed not in ("", *DASHES)
    ]
    if len(answers) > _MOST_ANSWERS:
        raise Unreadable("too_many_rows", most=_MOST_ANSWERS)
    return answers


def _is_toml(text: str) -> bool:
    lines = [
        line
        for line in map(str.strip, text.split("\n")[:200])
        if line and not line.startswith(("#", "sep="))
    ]
    settings = sum(
        bool(re.match(r"""(?:"[^"]*"|[^,;\t="])+\s*=|\[[^,;]*\]$""", line)) for line in lines
    )
    return text.lstrip().startswith("{") or 2 * settings > len(lines)


def _from_table(table: Mapping[str, object], prefix: str = "") -> Iterator[Answer]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _from_table(
                value, "" if not prefix and folded(key) == "answers" else f"{prefix}{key}."
            )
        elif prefix or folded(key) != "kind":
            yield Answer(
                (prefix + key.strip(),), value.strip() if isinstance(value, str) else value
            )


def _is_figure(cell: Cell) -> bool:
    try:
        split_quantity(cell_text(cell))
    except Unreadable as error:
        return error.message.key != "not_a_number"
    return True


def _place_of(row: list[Cell], words: set[str]) -> int | None:
    return next(
        (
            place
            for place, cell in enumerate(row)
            if isinstance(cell, str) and folded(cell) in words
        ),
        None,
    )


def _from_grid(grid: Grid, names: Names) -> Iterator[Answer]:
    for start, row in enumerate(grid[:HEADER_WITHIN]):
        if _place_of(row, _VALUE_WORDS) is not None and sum(cell is not None for cell in row) > 1:
            return _under_header(grid, start)
    corner = [row[:500] for row in grid[:500] if any(cell is not None for cell in row)]
    along = max((sum(map(names.knows, row)) for row in corner[:-1][:HEADER_WITHIN]), default=0)
    down = max(
        (sum(map(names.knows, column)) for column in list(zip(*corner, strict=True))[:5]), default=0
    )
    alone = all(sum(cell is not None for cell in row) == 1 for row in corner)
    if along > down or (along and alone):  # the names stand in a row, with the figures under them
        start = next(n for n, row in enumerate(grid) if sum(map(names.knows, row[:500])) == along)
        grid = [list(column) for column in zip(*grid[start:], strict=True)]
    return _without_header(grid, names)


def _under_header(grid: Grid, start: int) -> Iterator[Answer]:
    header = grid[start]
    value, unit, name = (
        _place_of(header, words) for words in (_VALUE_WORDS, _UNIT_WORDS, _NAME_WORDS)
    )
    assert value is not None
    places = sorted(
        (n for n in range(len(header)) if n == name or unit != n < value), key=lambda n: n != name
    )
    for row in grid[:start]:
        cells = [cell for cell in row if cell is not None]
        if len(cells) == 2 and folded(str(cells[0])) in TOLERANCE_WORDS:
            yield Answer((str(cells[0]),), cells[1])
    for number, row in enumerate(grid[start + 1 :], start + 2):
        if row == header or row[value] is None or is_remark(row):
            continue
        beside = (
            cell for n, cell in enumerate(row) if n > value and (header[n] is None or n == unit)
        )
        if any(_is_figure(cell) and unit_in(cell) is None for cell in beside):
            raise BadTable("two_figures", row=number)
        titles = tuple(
            cell for n in places if isinstance(cell := row[n], str) and not _is_figure(cell)
        )
        if not titles:
            raise BadTable("no_name", row=number)
        if unit is not None:
            typed = cell_text(row[unit]) if unit_in(row[unit]) is None else unit_in(row[unit])
        else:
            typed = next(
                (
                    cell_text(cell)
                    for cell in row[value + 1 : value + 2]
                    if header[value + 1] is None
                ),
                "",
            )
        yield Answer(titles, Heading("", typed or "").value(row[value]))


def _without_header(grid: Grid, names: Names) -> Iterator[Answer]:
    """A name, then its figure and perhaps a unit, in either order."""
    begun = False
    for number, row in enumerate(grid, 1):
        cells = [cell for cell in row if cell is not None and cell not in DASHES]
        if is_remark(row) or not cells:
            continue
        if len(cells) > 2 and cell_text(cells[0]).rstrip(".").isdigit():
            del cells[0]  # the rows are numbered
        title, *rest = cells
        known = names.knows(title) or folded(str(title)) in TOLERANCE_WORDS
        if not known and not any(map(_is_figure, rest)):
            if begun and (rest or re.search(r"[ =]\d", str(title))):
                yield Answer((cell_text(title),), rest[0] if rest else title)
            continue  # a title or a header
        begun = True
        titles = [cell_text(title)]
        if len(rest) > 1 and (meant := names.meanings(cell_text(rest[0]))):
            is_symbol = (
                unit_in(rest[0]) is None or len(rest) > 2 or meant == names.meanings(titles[0])
            )
            titles += [cell_text(rest.pop(0))] if is_symbol else []  # Ft after a label is not feet
        if len(rest) == 2 and unit_in(rest[0]) is not None and unit_in(rest[1]) is None:
            rest.reverse()
        if len(rest) > 2 or (len(rest) == 2 and _is_figure(rest[1]) and unit_in(rest[1]) is None):
            raise BadTable("two_figures", row=number)
        if rest:
            unit = cell_text(rest[1]) if len(rest) == 2 and unit_in(rest[1]) != "" else ""
            yield Answer(tuple(titles), Heading("", unit).value(rest[0]))
