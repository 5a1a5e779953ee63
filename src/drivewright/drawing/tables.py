"""Text in cells: title blocks, a part's data table, and the technical requirements."""

from collections.abc import Sequence

from drivewright.drawing.lettering import HEIGHT, text_width, wrapped
from drivewright.drawing.model import Layer, Line, Mark, Text
from drivewright.drawing.title_blocks import TitleBlock
from drivewright.geometry.plane import Box, corners

DATA_COLUMNS = (65, 10, 35)  # GOST 2.403
DataRow = tuple[str, str, str]  # label, symbol such as `m_n`, value
_LEADING = 1.5


def cell_text(
    box: Box, text: str, height: float = HEIGHT, left: bool = False, layer: Layer = "text"
) -> list[Mark]:
    """Text wrapped, and made smaller if need be, to fit a box."""
    width, room = box[2] - box[0] - 1.6, box[3] - box[1] - 1
    lines = wrapped(text, width, height)
    while lines and (
        height * (_LEADING * len(lines) - 0.35) > room
        or max(text_width(line, height) for line in lines) > width
    ):
        height *= 0.93
        lines = wrapped(text, width, height)
    first = (box[1] + box[3]) / 2 + height * (_LEADING * (len(lines) - 1) - 0.9) / 2
    x = box[0] + 0.8 if left else (box[0] + box[2]) / 2
    return [
        Text(
            (x, first - n * _LEADING * height),
            line,
            height,
            0,
            "start" if left else "middle",
            layer,
        )
        for n, line in enumerate(lines)
    ]


def block_marks(block: TitleBlock, right: float, bottom: float) -> list[Mark]:
    """A title block with its lower right corner at a point."""
    left, top = right - sum(block.widths), bottom + sum(block.heights)
    marks: list[Mark] = [Line(corners((left, bottom, right, top)), "frame", closed=True)]
    for cell in block.cells:
        x, y, width, height = block.box(cell)
        box = (left + x, top - y - height, left + x + width, top - y)
        marks.append(Line(corners(box), "thin" if cell.column < 5 else "frame", closed=True))
        marks += cell_text(box, cell.text, cell.size * 0.86, cell.left)
    return marks


def symbol_text(x: float, y: float, symbol: str) -> list[Mark]:
    """A symbol with its subscript, centred on x."""
    base, _, subscript = symbol.partition("_")
    start = x - (text_width(base) + text_width(subscript, 2.2)) / 2
    pieces = [Text((start, y), base), Text((start + text_width(base), y - 0.9), subscript, 2.2)]
    return [piece for piece in pieces if piece.text]


def data_table(rows: Sequence[DataRow], right: float, top: float) -> list[Mark]:
    first = right - sum(DATA_COLUMNS)
    second = right - sum(DATA_COLUMNS[1:])
    third, bottom = right - DATA_COLUMNS[2], top - 7 * len(rows)
    marks: list[Mark] = [Line(corners((first, bottom, right, top)), "frame", closed=True)]
    marks += [Line([(x, bottom), (x, top)], "frame") for x in (second, third)]
    for n, (label, symbol, value) in enumerate(rows):
        low, high = top - 7 * (n + 1), top - 7 * n
        marks.append(Line([(first, low), (right, low)], "thin"))
        marks += cell_text((first + 0.5, low, second, high), label, 3, left=True)
        marks += symbol_text((second + third) / 2, low + 2, symbol or "–")
        marks += cell_text((third, low, right, high), value)
    return marks


def numbered_lines(
    items: Sequence[str], left: float, bottom: float, width: float = 178
) -> list[Mark]:
    lines = [
        (5 * bool(place), line)
        for number, item in enumerate(items, 1)
        for place, line in enumerate(wrapped(f"{number}. {item}", width - 5))
    ]
    return [
        Text((left + indent, bottom + 6 * n), line)
        for n, (indent, line) in enumerate(reversed(lines))
    ]
