"""The frame and title blocks of GOST 2.104, as grids of cells in millimetres."""

from dataclasses import dataclass

from drivewright.task.document import DocumentSettings
from drivewright.words import Words

BINDING_MARGIN, MARGIN = 20, 5
SHEET, SHEETS = "\0sheet", "\0sheets"  # stand for the numbers that only a paginating writer knows
_LETTER_WIDTH = 0.56  # of the font size, with room to spare


@dataclass(frozen=True)
class Cell:
    """`size` is the largest font size, in millimetres."""

    column: int
    row: int
    text: str = ""
    columns: int = 1
    rows: int = 1
    size: float = 2.9
    left: bool = False


@dataclass(frozen=True)
class TitleBlock:
    widths: tuple[float, ...]
    heights: tuple[float, ...]
    cells: tuple[Cell, ...]

    def box(self, cell: Cell) -> tuple[float, float, float, float]:
        """Left, top, width and height, from the block's top left corner."""
        across = slice(cell.column, cell.column + cell.columns)
        down = slice(cell.row, cell.row + cell.rows)
        left = sum(self.widths[: cell.column])
        top = sum(self.heights[: cell.row])
        return left, top, sum(self.widths[across]), sum(self.heights[down])

    def font_size(self, cell: Cell) -> float:
        """The size at which the cell's text fits, on several lines if need be."""
        _, _, width, height = self.box(cell)
        size = cell.size
        while size > 1 and cell.text not in (SHEET, SHEETS):
            letters = int((width - 0.6) / (size * _LETTER_WIDTH))
            lines, used = 1, -1
            for word in cell.text.split():
                used += len(word) + 1
                if used > letters:
                    lines = lines + (1 if len(word) <= letters else 99)
                    used = len(word)
            if lines * size * 1.2 <= height:
                break
            size *= 0.93
        return size


def revision_cells(words: Words, rows: list[tuple[int, int]]) -> list[Cell]:
    """The revision table: blank rows (first row, count), with the headings in the last."""
    headings = [
        words.of("title-blocks").text(key)
        for key in ("revision", "page", "document", "signature", "date")
    ]
    return [
        Cell(column, row, heading if (row, count) == rows[-1] else "", rows=count)
        for row, count in rows
        for column, heading in enumerate(headings)
    ]


def signature_cells(
    words: Words, settings: DocumentSettings, first_row: int, roles: tuple[str, ...]
) -> list[Cell]:
    names = {"designed": settings.author, "checked": settings.checker}
    cells = []
    for row, role in enumerate(roles, first_row):
        cells += [
            Cell(0, row, words.of("title-blocks").text(role) if role else "", columns=2, left=True),
            Cell(2, row, names.get(role) or "", left=True),
            Cell(3, row),
            Cell(4, row),
        ]
    return cells


def form_2(words: Words, settings: DocumentSettings, title: str) -> TitleBlock:
    """The first sheet of a text document."""
    own = words.of("title-blocks")
    cells = (
        *revision_cells(words, [(0, 1), (1, 1), (2, 1)]),
        *signature_cells(words, settings, 3, ("designed", "checked", "", "inspected", "approved")),
        Cell(5, 0, settings.designation or "", 6, 3, size=6),
        Cell(5, 3, title, 1, 5, size=4.5),
        Cell(6, 3, own.text("letter"), 3),
        Cell(9, 3, own.text("sheet")),
        Cell(10, 3, own.text("sheets")),
        *(Cell(column, 4) for column in (6, 7, 8)),
        Cell(9, 4, SHEET),
        Cell(10, 4, SHEETS),
        Cell(6, 5, settings.organization or "", 5, 3, size=4),
    )
    return TitleBlock((7, 10, 23, 15, 10, 70, 5, 5, 5, 15, 20), (5,) * 8, cells)


def form_2a(words: Words, settings: DocumentSettings) -> TitleBlock:
    """Each later sheet."""
    cells = (
        *revision_cells(words, [(0, 1), (1, 2), (3, 1)]),
        Cell(5, 0, settings.designation or "", rows=4, size=6),
        Cell(6, 0, words.of("title-blocks").text("page"), rows=2),
        Cell(6, 2, SHEET, rows=2, size=3.5),
    )
    return TitleBlock((7, 10, 23, 15, 10, 110, 10), (5, 2, 3, 5), cells)


def form_1(
    words: Words,
    settings: DocumentSettings,
    title: str,
    designation: str,
    material: str,
    mass: str,
    scale: str,
    sheet: tuple[int, int] = (1, 1),
) -> TitleBlock:
    """A drawing or a scheme. `sheet` is its number, and how many there are."""
    own, drawn = words.of("title-blocks"), words.of("drawing")
    number, count = sheet
    cells = (
        *revision_cells(words, [(row, 1) for row in range(5)]),
        *signature_cells(
            words, settings, 5, ("designed", "checked", "", "", "inspected", "approved")
        ),
        Cell(5, 0, designation, 7, 3, size=7),
        Cell(5, 3, title, 1, 5, size=5.8),
        Cell(5, 8, material, 1, 3, size=4.1),
        Cell(6, 3, own.text("letter"), 3),
        Cell(9, 3, drawn.text("mass"), 2),
        Cell(11, 3, drawn.text("scale")),
        *(Cell(column, 4, rows=3) for column in (6, 7, 8)),
        Cell(9, 4, mass, 2, 3, size=4.1),
        Cell(11, 4, scale, 1, 3, size=4.1),
        Cell(6, 7, own.text("sheet") + f" {number}" * (count > 1), 4),
        Cell(10, 7, f"{own.text('sheets')} {count}", 2),
        Cell(6, 8, settings.organization or "", 6, 3, size=4.1),
    )
    return TitleBlock((7, 10, 23, 15, 10, 70, 5, 5, 5, 5, 12, 18), (5,) * 11, cells)
