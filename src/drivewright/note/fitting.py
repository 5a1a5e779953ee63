"""Fitting formulas, tables and figures to a page, for every paged format.

Widths are generous estimates.
"""

import re

from drivewright.drawing.figures import Rendering
from drivewright.note.document import Chosen, Inline, Maths, Table, plain
from drivewright.note.maths import (
    Element,
    Fenced,
    Fraction,
    Radical,
    Reference,
    Row,
    Scripts,
    Token,
    operator,
)

POINT = 25.4 / 72  # millimetres
NUMBER_WIDTH = 15  # millimetres kept for a formula's number
_WEAK_SPACE = re.compile(r" (?=— )|(?<=\d) (?=%|°C)|(?<=ГОСТ|GOST) (?=\d)| (?=\d\)?:?$)")


_TALLEST_PICTURE = 150
_LARGEST_TABLE_TYPE = 12
_LONG_TABLE = 25  # rows
_SCRIPT = 0.72
_LETTER = 0.52
_CELL_PADDING = 3.2
_BREAKS = ("+", "−", "·", "/", ",", ";")


def width(row: Row) -> float:
    """In ems."""
    return sum(map(_element_width, row))


def _element_width(element: Element) -> float:
    match element:
        case Token(text, "operator"):
            return 0.65 if text in "·/,;" else 1.2
        case Token(text):
            return sum(
                0.27 if letter in ".,\u00a0 ′" else 0.5 if letter.isdigit() else 0.57
                for letter in text
            )
        case Fraction(top, bottom):
            return max(width(top), width(bottom)) + 0.4
        case Scripts(base, below, above):
            return width(base) + _SCRIPT * max(width(below or []), width(above or []))
        case Radical(body):
            return width(body) + 1.2
        case Fenced(body):
            return width(body) + 0.9
    return width(element.body)


def broken(pieces: list[Row], page_width: float, size: float) -> list[Row]:
    """The lines of an equation. A line ends at a sign, and the next one repeats it."""
    room = (page_width - NUMBER_WIDTH) / (size * POINT) - 1.2  # for a sign that is repeated
    lines: list[Row] = [[]]
    for piece in pieces:
        short_start = len(lines) == 1 and width(lines[0]) < room / 5
        whole = width(piece) <= room - (width(lines[0]) if short_start else 0)
        for chunk in [piece] if whole else _chunks(_opened(piece, room * 0.8), room * 0.8):
            if lines[-1] and width(lines[-1]) + width(chunk) > room:
                sign = chunk[0]
                if sign == operator("·"):
                    sign = chunk[0] = operator("×")
                if sign in (operator(","), operator(";")):
                    chunk = chunk[1:]
                lines[-1].append(sign)
                lines.append([])
            lines[-1] += chunk
    return lines


def _chunks(row: Row, room: float, signs: tuple[str, ...] = _BREAKS[:2]) -> list[Row]:
    """Runs that each start with a sign: the terms, and the factors of a term that is too long."""
    chunks: list[Row] = [[]]
    for element in row:
        if (
            isinstance(element, Token)
            and element.role == "operator"
            and element.text in signs
            and len(chunks[-1]) > 1
        ):
            chunks.append([])
        chunks[-1].append(element)
    if signs == _BREAKS:
        return chunks
    return [
        part
        for chunk in chunks
        for part in (_chunks(chunk, room, _BREAKS) if width(chunk) > room else [chunk])
    ]


def _opened(row: Row, room: float) -> Row:
    """Rewrite on one level whatever is too wide to stay whole: a fraction with `/`, a root as a
    power.
    """

    def inside(body: Row, left: str = "(", right: str = ")") -> Row:
        if width(body) <= room - 1:
            return [Fenced(body, left, right)] if len(body) > 1 or left != "(" else body
        return [Token(left, "text"), *_opened(body, room), Token(right, "text")]

    opened: Row = []
    for element in row:
        match element if _element_width(element) > room else None:
            case Fraction(top, bottom):
                opened += [*inside(top), operator("/"), *inside(bottom)]
            case Fenced(body, left, right):
                opened += inside(body, left, right)
            case Radical(body, degree):
                *start, end = inside(body, "[", "]")
                opened += [*start, Scripts([end], above=[Token(f"1/{degree}", "text")])]
            case Scripts(base, below, above):
                *start, end = _opened(base, min(room, width(base) - 0.1))
                opened += [*start, Scripts([end], below, above)]
            case Reference(body):
                opened += body
            case _:
                opened.append(element)
    return opened


def _words(cell: list[Inline]) -> list[float]:
    """The widths, in ems, of the runs that cannot be broken."""
    runs = [0.0]
    for inline in cell:
        if isinstance(inline, Maths):
            runs[-1] += width(inline.row)
            continue
        first, *others = re.split(
            r"[ \n]", plain(inline.content if isinstance(inline, Chosen) else [inline])
        )
        runs[-1] += _LETTER * len(first)
        runs += [_LETTER * len(word) for word in others]
    return runs


def is_spanning(row: list[list[Inline]]) -> bool:
    """A row with only its first cell filled is a subheading across the table."""
    return len(row) > 1 and not any(row[1:])


def is_short(table: Table) -> bool:
    """A short table is kept on one page."""
    return (
        len(table.rows) <= 5 and sum(len(plain(cell)) for row in table.rows for cell in row) < 600
    )


def table_layout(table: Table, page_width: float, text_size: float) -> tuple[list[float], float]:
    """Column widths in millimetres, and the font size in points at which the longest words fit."""
    rows = [[_words(cell) for cell in row] for row in table.rows if not is_spanning(row)]
    header = [[1.06 * word for word in _words(cell)] for cell in table.header]
    columns = range(len(header))
    least = [min(16, max(0.5, *(max(row[n]) for row in (header, *rows)))) for n in columns]
    wanted = [
        max(
            least[n],
            sum(header[n]) / 2,
            *(min(45, sum(row[n]) + 0.25 * len(row[n])) for row in rows),
        )
        for n in columns
    ]
    room = max(page_width - _CELL_PADDING * len(least), page_width / 3)
    usual = min(_LARGEST_TABLE_TYPE, text_size - 1) - (len(rows) > _LONG_TABLE)
    size = max(4, min(usual, int(2 * room / sum(least) / POINT) / 2))
    ems = room / (size * POINT)
    share = max(0, min(1, (ems - sum(least)) / (sum(wanted) - sum(least) + 1e-9)))
    widths = [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
    return [(page_width - room) / len(widths) + room * each / sum(widths) for each in widths], size


def picture_size(rendering: Rendering, page_width: float) -> tuple[float, float]:
    scale = min(1, (page_width - 1) / rendering.width, _TALLEST_PICTURE / rendering.height)
    return rendering.width * scale, rendering.height * scale


def glued(text: str) -> str:
    """No line opens with a dash, or parts a number from its sign or its standard."""
    return _WEAK_SPACE.sub("\u00a0", text)
