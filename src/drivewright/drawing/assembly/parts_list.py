"""The reducer's parts list, on form 1 of GOST 2.106."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate, zip_longest

from drivewright.drawing.assembly.texts import is_greased, oil_name
from drivewright.drawing.assembly.unit import REDUCER, Unit
from drivewright.drawing.designations import Code, designation
from drivewright.drawing.lettering import HEIGHT, text_width, wrapped
from drivewright.drawing.model import Line, Mark, Page, Text
from drivewright.drawing.page import FORMATS, File
from drivewright.drawing.tables import block_marks, cell_text
from drivewright.drawing.title_blocks import BINDING_MARGIN, MARGIN, SHEET, SHEETS, form_2, form_2a
from drivewright.drives.model.designations import GREASE
from drivewright.drives.parts.fasteners import standard_length
from drivewright.drives.parts.items import GROUPS, Item
from drivewright.geometry.plane import corners
from drivewright.sheet.value import constant
from drivewright.task.document import DocumentSettings
from drivewright.task.spreadsheets import cell_text as printable
from drivewright.words.wording import NO_BREAK

_COLUMNS = {
    "format": 6,
    "zone": 6,
    "item": 8,
    "designation": 70,
    "name": 63,
    "count": 10,
    "remark": 22,
}
_STANDARD = re.compile(r"\b(GOST|ГОСТ|ISO|DIN) ")  # it stays on one row with its number
_RING_SCREWS = 4
_ROW, _HEADER = 8, 15
_ROWS = (29, 32)  # on the first sheet, and on each later one


@dataclass(frozen=True, slots=True)
class Entry:
    name: str = ""
    format: str = ""
    number: int | None = None
    designation: str = ""
    count: int | None = None
    remark: str = ""
    heading: bool = False

    @property
    def cells(self) -> tuple[str | int | None, ...]:
        return self.format, "", self.number, self.designation, self.name, self.count, self.remark


def _drawn(
    name: str, drawing: str, code: Code, settings: DocumentSettings, formats: Mapping[str, str]
) -> Entry:
    own = designation(settings.designation, code)
    return Entry(name, formats.get(drawing, ""), designation=own or drawing)


def entries(unit: Unit, settings: DocumentSettings, formats: Mapping[str, str]) -> Iterator[Entry]:
    """`formats` are those of the drawings, by their names.

    With no designation in the task, files' names stand in.
    """
    text = unit.words.text
    drawn = partial(_drawn, settings=settings, formats=formats)
    yield Entry(text("documents_group"), heading=True)
    assembly = Code(REDUCER, document=text("assembly_code"))
    yield drawn(text("assembly_drawing"), "reducer", assembly)
    yield from item_entries(unit, settings, formats)


def item_entries(
    unit: Unit, settings: DocumentSettings, formats: Mapping[str, str]
) -> Iterator[Entry]:
    text = unit.words.text
    drawn = partial(_drawn, settings=settings, formats=formats)
    for group in GROUPS:
        items = [item for item in unit.numbers if item.group == group]
        if items:
            yield Entry(text(f"{group}_group"), heading=True)
        for item in items:
            entry = Entry(unit.title(item))
            if item in unit.codes:
                code = unit.codes[item]
                listed = replace(code, document="") if item in unit.members else code
                entry = drawn(entry.name, unit.drawings[item], listed)
            yield replace(entry, number=unit.numbers[item], count=unit.counts[item])
    yield Entry(text("materials_group"), heading=True)
    litres = unit.words.value(constant(round(unit.reducer.oil.volume, 1), "L"))
    yield Entry(text("gear_oil", oil=oil_name(unit)), remark=litres)
    if is_greased(unit):
        yield Entry(text("grease_item", name=GREASE))


def _wheel_entries(
    unit: Unit, item: Item, settings: DocumentSettings, formats: Mapping[str, str]
) -> Iterator[Entry]:
    """A worm wheel's own list."""
    text, seat = unit.words.text, unit.worm_wheels[item.drawing].seat
    assert seat
    yield Entry(text("documents_group"), heading=True)
    yield _drawn(text("assembly_drawing"), item.drawing, unit.codes[item], settings, formats)
    yield Entry(text("parts_group"), heading=True)
    for number, member in enumerate(unit.members[item], 1):
        entry = _drawn(member.title, member.name, member.code, settings, formats)
        yield replace(entry, number=number, count=1)
    yield Entry(text("standard_group"), heading=True)
    screw = text("item_set_screw", a=seat.thread, b=standard_length(seat.screw_length))
    yield Entry(screw, number=len(unit.members[item]) + 1, count=_RING_SCREWS)


def parts_list_files(
    unit: Unit, settings: DocumentSettings, formats: Mapping[str, str], warning: str
) -> list[File]:
    """The lists of its subassemblies follow the reducer's own."""
    from drivewright.drawing.writers.pdf import pages_pdf

    listed = list(entries(unit, settings, formats))
    pages = parts_list_pages(unit, settings, listed, warning)
    for item in unit.members:
        own = list(_wheel_entries(unit, item, settings, formats))
        pages += parts_list_pages(unit, settings, own, warning, item)
        listed += [Entry(), Entry(unit.title(item), heading=True), *own]
    return [
        ("parts-list.pdf", pages_pdf(*pages)),
        ("parts-list.xlsx", parts_list_xlsx(unit, listed, warning)),
    ]


def _sheets(listed: Sequence[Entry]) -> list[list[Entry]]:
    """Rows, with long names wrapped and a blank row round each heading.

    An entry stays on one sheet.
    """
    sheets: list[list[Entry]] = [[]]
    for entry in listed:
        first, *rest = wrapped(_STANDARD.sub(rf"\1{NO_BREAK}", entry.name), _COLUMNS["name"] - 2)
        rows = [replace(entry, name=first), *map(Entry, rest)]
        if entry.heading:
            rows = [Entry(), entry, Entry()]
        if len(sheets[-1]) + len(rows) + 2 * entry.heading > _ROWS[len(sheets) > 1]:
            sheets.append([])
        sheets[-1] += rows
    return sheets


def parts_list_pages(
    unit: Unit,
    settings: DocumentSettings,
    listed: Sequence[Entry],
    warning: str = "",
    of: Item | None = None,
) -> list[Page]:
    """Of the reducer, or `of` one of its subassemblies."""
    words, title = unit.words, unit.title(of) if of else unit.name
    code = replace(unit.codes[of], document="") if of else Code(REDUCER)
    own = designation(settings.designation, code)
    (width, height) = FORMATS["A4"]
    sheets = _sheets(listed)
    right, top = width - MARGIN, height - MARGIN
    edges = list(accumulate(_COLUMNS.values(), initial=BINDING_MARGIN))
    pages = []
    for number, rows in enumerate(sheets, 1):
        block = form_2(words, settings, title) if number == 1 else form_2a(words, settings)
        counted = {
            settings.designation or SHEET: own,
            SHEET: str(number) if len(sheets) > 1 else "",
            SHEETS: str(len(sheets)),
        }
        block = replace(
            block,
            cells=tuple(
                replace(cell, text=counted.get(cell.text, cell.text)) for cell in block.cells
            ),
        )
        bottom = MARGIN + sum(block.heights)
        marks: list[Mark] = [
            Line(corners((BINDING_MARGIN, MARGIN, right, top)), "frame", closed=True)
        ]
        marks += block_marks(block, right, MARGIN)
        marks += [Line([(x, bottom), (x, top)], "frame") for x in edges[1:-1]]
        marks.append(Line([(BINDING_MARGIN, top - _HEADER), (right, top - _HEADER)], "frame"))
        for (column, size), left in zip(_COLUMNS.items(), edges, strict=False):
            heading = words.text(f"{column}_column")
            if size > 10:
                marks += cell_text((left, top - _HEADER, left + size, top), heading)
            else:
                marks.append(
                    Text((left + size / 2 + 1.4, top - _HEADER / 2), heading, 3, 90, "middle")
                )
        count = _ROWS[number > 1]
        for n, row in zip_longest(range(count), rows):
            high = top - _HEADER - _ROW * n
            if n:
                marks.append(Line([(BINDING_MARGIN, high), (right, high)], "thin"))
            marks += _row(row, edges, high) if row else []
        if warning and number == 1:  # in the blank row over the first heading
            marks += cell_text(
                (edges[3], top - _HEADER - _ROW, edges[4], top - _HEADER), warning, layer="warning"
            )
        pages.append(
            Page("parts-list", title, words.language, "A4", width, height, 1, (0, 0), marks)
        )
    return pages


def _row(row: Entry, edges: Sequence[int], top: float) -> list[Mark]:
    marks: list[Mark] = []
    for column, cell, left, right in zip(_COLUMNS, row.cells, edges, edges[1:], strict=False):
        flush = column in ("designation", "name") and not row.heading
        marks += cell_text((left, top - _ROW, right, top), str(cell or ""), HEIGHT, flush)
        if row.heading and column == "name":
            middle = (left + right) / 2
            half = text_width(row.name) / 2
            marks.append(Line([(middle - half, top - 6.7), (middle + half, top - 6.7)], "thin"))
    return marks


def parts_list_xlsx(unit: Unit, listed: Sequence[Entry], warning: str = "") -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book = Workbook()
    page = book.worksheets[0]
    page.title = unit.words.text("parts_list")
    page.freeze_panes = "A2"
    header = [unit.words.text(f"{column}_column") for column in _COLUMNS]
    rows = [*listed, *[Entry(warning, heading=True)] * bool(warning)]
    for number, (cells, bold) in enumerate(
        [(header, True), *((row.cells, row.heading) for row in rows)], 1
    ):
        for column, value in enumerate(cells, 1):
            cell = page.cell(
                number,
                column,
                (printable(value.replace(NO_BREAK, " ")) or None)
                if isinstance(value, str)
                else value,
            )
            if isinstance(cell.value, str):
                cell.data_type = "s"  # text must never become a formula
            cell.font = Font(bold=bold)
            cell.alignment = Alignment(wrap_text=True, vertical="top")
    for letter, size in zip("ABCDEFG", _COLUMNS.values(), strict=True):
        page.column_dimensions[letter].width = max(9, 0.7 * size)
    book.save(data := io.BytesIO())
    return data.getvalue()
