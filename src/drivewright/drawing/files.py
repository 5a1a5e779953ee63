"""All the drawing files of a task."""

from collections.abc import Callable, Iterator, Sequence

from drivewright.drawing.model import Page
from drivewright.drawing.page import TooLarge, lay_out
from drivewright.drawing.subjects import DRAWN, subjects
from drivewright.sheet import Refusal, Sheet
from drivewright.sheet.progress import report_progress
from drivewright.task.errors import TaskError
from drivewright.task.task import Task
from drivewright.words import Words

FORMATS = ("dxf", "pdf", "svg", "step")
USUAL_FORMATS = ("dxf", "pdf")
File = tuple[str, bytes]


def drawing_files(task: Task, sheet: Sheet, formats: Sequence[str] = USUAL_FORMATS) -> list[File]:
    """The name and content of each file, in the task's language. Raises `TaskError` if there is nothing to draw."""
    formats = [_known(format, task.language) for format in formats]
    if sheet.vocabulary not in DRAWN:
        raise task.refused(Refusal("kind", "nothing_to_draw", kinds=list(DRAWN)).within(vocabulary="drawing"))
    flat = [format for format in dict.fromkeys(formats) if format != "step"]
    drawn = pages(task, sheet) if flat else []
    files = []
    for done, page in enumerate(drawn):
        report_progress(done, len(drawn))
        files += [(f"{page.name}.{format}", _writer(format)(page)) for format in flat]
    return [*files, *_other_files(task, sheet, formats)]


def _known(typed: str, language: str) -> str:
    if (format := typed.lower().lstrip(".")) not in FORMATS:
        raise TaskError(Words(language, "drawing").text("unknown_drawing_format", typed=typed, allowed=FORMATS))
    return format


def _other_files(task: Task, sheet: Sheet, formats: Sequence[str]) -> Iterator[File]:
    """What is not one sheet in one format."""
    yield from ()


def pages(task: Task, sheet: Sheet) -> list[Page]:
    words = Words(task.language, "drawing")
    warning = "" if sheet.ok else words.text("checks_fail")
    try:
        return [lay_out(subject, words, task.document, warning) for subject in subjects(sheet, words)]
    except Refusal as refusal:
        raise task.refused(refusal.within(vocabulary="drawing")) from None
    except TooLarge as error:
        raise task.refused(Refusal("", "too_large", title=str(error)).within(vocabulary="drawing")) from None


def _writer(format: str) -> Callable[[Page], bytes]:
    if format == "dxf":
        from drivewright.drawing.writers.dxf import page_dxf

        return page_dxf
    from drivewright.drawing.writers.pdf import pages_pdf
    from drivewright.drawing.writers.svg import page_svg

    return {"pdf": pages_pdf, "svg": lambda page: page_svg(page).encode()}[format]
