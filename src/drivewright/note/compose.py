"""A note is planned, then worded, then numbered."""

from drivewright.note.document import Document
from drivewright.note.numbering import number
from drivewright.note.plan import plan
from drivewright.note.plan.outline import Whole
from drivewright.note.summary import Summary
from drivewright.note.tell import tell
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.numbers import NoteWords
from drivewright.note.telling import phrase
from drivewright.sheet import Calculated
from drivewright.task.task import Task


def compose(
    task: Task, calculated: Calculated[object], language: str, with_drawings: bool = True
) -> Document:
    words, settings = NoteWords.begin(language, task.kind.name), task.document
    outline = plan(calculated, settings.detail)
    title = settings.title or words.text(outline.title)
    document = Document(title, words.text(phrase("note")), words, settings)
    is_signed = settings.organization or settings.author or settings.work
    document.has_title_page = settings.detail != "brief" and bool(outline.is_long or is_signed)
    document.work = words.text(phrase("course_project")) if outline.is_project else ""

    draft = Draft(document, words, outline, calculated.sheet)
    summary = Summary(calculated.sheet, words)
    for item in outline.items:
        if item is not Whole.DRAWINGS:
            tell(draft, [item], summary)
        elif with_drawings:
            from drivewright.note.tell.drawings import add_drawings

            add_drawings(draft, task.kind, calculated.design)
    document.blocks = number(draft.blocks, words, by_sections=outline.is_long)
    return document
