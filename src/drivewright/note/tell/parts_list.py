"""The reducer's parts list as an appendix. Its entries are those of the drawings' own list."""

from drivewright.drawing.assembly.parts_list import Entry, item_entries
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.parts.of_drive import part_subjects
from drivewright.drives.model import DriveDesign
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.tables import Cell, add_table
from drivewright.note.telling import phrase


def tell_parts_list(draft: Draft, design: object) -> None:
    """Without a designation in the task, that column would hold only the names of files."""
    assert isinstance(design, DriveDesign)
    words, settings = draft.words(), draft.document.settings
    lettering = words.of("drawing")
    unit = Unit(design, lettering, part_subjects(design, lettering))
    listed = list(item_entries(unit, settings, {}))
    columns = {"position": True, "part_designation": False, "part_name": False, "count": True}
    if not settings.designation:
        del columns["part_designation"]

    def row(entry: Entry) -> list[Cell]:
        if entry.heading:
            return [[entry.name], *([] for _ in range(len(columns) - 1))]
        cells = {
            "position": entry.number,
            "part_designation": entry.designation,
            "part_name": entry.name,
            "count": entry.count or entry.remark,
        }
        return [[str(cells[key] or " ")] for key in columns]

    header = [words.spans(phrase(key)) for key in columns]
    headings = [n for n, entry in enumerate(listed) if entry.heading]
    rows = [row(entry) for entry in listed]
    caption, numeric = phrase("parts_table"), list(columns.values())
    add_table(draft, caption, draft.outline.scope, header, rows, numeric, headings)
