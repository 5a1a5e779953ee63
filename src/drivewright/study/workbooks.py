"""Writing a table as an XLSX workbook."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from drivewright.task.spreadsheets import cell_text


def xlsx_bytes(
    title: str, rows: Iterable[Sequence[Any]], widths: Sequence[float], entry: int | None = None
) -> bytes:
    """The first row is the header. The column `entry` (from 0) is marked as the one to fill in."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    page = book.create_sheet(title)
    page.freeze_panes = "B2"
    for number, width in enumerate(widths, 1):
        page.column_dimensions[get_column_letter(number)].width = width

    def styled(value: Any, place: int, heading: bool) -> Any:
        if not isinstance(value, str) and place != entry:
            return value
        cell = WriteOnlyCell(page, cell_text(value) or None)
        if value:
            cell.data_type = "s"  # text must never become a formula
        if heading:
            cell.font = Font(bold=True)
            cell.alignment = Alignment(wrap_text=True, vertical="top")
        elif place == entry:
            # As text, or Excel with decimal commas would turn 20.5 into the 20th of May.
            cell.number_format = "@"
            cell.fill = PatternFill("solid", fgColor="FFF9DB")
        return cell

    for number, row in enumerate(rows):
        page.append([styled(value, place, not number) for place, value in enumerate(row)])
    book.save(data := io.BytesIO())
    return data.getvalue()
