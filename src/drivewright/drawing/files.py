"""All the drawing files of a task."""

from collections.abc import Callable, Iterator, Sequence

from drivewright.drawing.model import Page
from drivewright.drawing.page import TooLarge, lay_out
from drivewright.drawing.subjects import subjects
from drivewright.drives.model import DriveDesign
from drivewright.sheet import Calculated, Refusal
from drivewright.sheet.progress import report_progress
from drivewright.task.errors import TaskError
from drivewright.task.kinds import drawn_kinds
from drivewright.task.task import Task
from drivewright.words import Words

FORMATS = ("dxf", "pdf", "svg", "step")
USUAL_FORMATS = ("dxf", "pdf")
File = tuple[str, bytes]


def drawing_files(
    task: Task, calculated: Calculated[object], formats: Sequence[str] = USUAL_FORMATS
) -> list[File]:
    """The name and content of each file, in the task's language.

    Raises `TaskError` if there is nothing to draw.
    """
    formats = [_known(format, task.language) for format in formats]
    if task.kind.name not in drawn_kinds():
        raise task.refused(
            Refusal("kind", "nothing_to_draw", kinds=drawn_kinds()).within(vocabulary="drawing")
        )
    # first, since it may be refused.
    solids = _solids(task, calculated) if "step" in formats else []
    flat = [format for format in dict.fromkeys(formats) if format != "step"]
    drawn = pages(task, calculated) if flat else []
    files = []
    for done, page in enumerate(drawn):
        report_progress(done, len(drawn))
        files += [(f"{page.name}.{format}", _writer(format)(page)) for format in flat]
    design = calculated.design
    if "pdf" in formats and isinstance(design, DriveDesign) and design.reducer:
        files += _parts_list(task, design, calculated.ok, drawn)
    return [*files, *solids]


def _known(typed: str, language: str) -> str:
    if (format := typed.lower().lstrip(".")) not in FORMATS:
        raise TaskError(
            Words(language, "drawing").text("unknown_drawing_format", typed=typed, allowed=FORMATS)
        )
    return format


def _parts_list(task: Task, design: DriveDesign, ok: bool, drawn: Sequence[Page]) -> Iterator[File]:
    from drivewright.drawing.assembly.parts_list import entries, parts_list_pages, parts_list_xlsx
    from drivewright.drawing.assembly.unit import Unit
    from drivewright.drawing.writers.pdf import pages_pdf

    unit = Unit(design, Words(task.language, "drawing"))
    listed = list(entries(unit, task.document, {page.name: page.format for page in drawn}))
    warning = "" if ok else unit.words.text("checks_fail")
    yield "parts-list.pdf", pages_pdf(*parts_list_pages(unit, task.document, listed, warning))
    yield "parts-list.xlsx", parts_list_xlsx(unit, listed, warning)


def _solids(task: Task, calculated: Calculated[object]) -> list[File]:
    from drivewright.drawing.solids import step_files

    try:
        shown = subjects(task.kind, calculated.design, Words(task.language, "drawing"))
        return list(step_files(shown))
    except Refusal as refusal:
        raise task.refused(refusal.within(vocabulary="assembly")) from None


def pages(task: Task, calculated: Calculated[object]) -> list[Page]:
    words = Words(task.language, "drawing")
    warning = "" if calculated.ok else words.text("checks_fail")
    try:
        return [
            lay_out(subject, words, task.document, warning)
            for subject in subjects(task.kind, calculated.design, words)
        ]
    except Refusal as refusal:
        raise task.refused(refusal.within(vocabulary="drawing")) from None
    except TooLarge as error:
        raise task.refused(
            Refusal("", "too_large", title=str(error)).within(vocabulary="drawing")
        ) from None


def _writer(format: str) -> Callable[[Page], bytes]:
    if format == "dxf":
        from drivewright.drawing.writers.dxf import page_dxf

        return page_dxf
    from drivewright.drawing.writers.pdf import pages_pdf
    from drivewright.drawing.writers.svg import page_svg

    return {"pdf": pages_pdf, "svg": lambda page: page_svg(page).encode()}[format]
