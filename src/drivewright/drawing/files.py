"""All the drawing files of a task."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from drivewright.drawing.model import Page
from drivewright.drawing.page import File, Subject, TooLarge, lay_out
from drivewright.drawing.subjects import subjects
from drivewright.drives.construction.rules import BrokenRule
from drivewright.sheet import Calculated, Refusal
from drivewright.sheet.progress import report_progress
from drivewright.task.errors import TaskError
from drivewright.task.kinds import drawn_kinds
from drivewright.task.task import Task
from drivewright.words import Words

FORMATS = ("dxf", "pdf", "svg", "step")
USUAL_FORMATS = ("dxf", "pdf")


@dataclass(frozen=True)
class Drawings:
    """`broken_rules` are those of a buildable reducer; it is drawn all the same."""

    files: list[File]
    broken_rules: list[BrokenRule]


def drawing_files(
    task: Task, calculated: Calculated[object], formats: Sequence[str] = USUAL_FORMATS
) -> list[File]:
    """The name and content of each file, in the task's language.

    Raises `TaskError` if there is nothing to draw.
    """
    return _files(task, calculated, _subjects(task, calculated), formats)


def inspected_drawings(
    task: Task, calculated: Calculated[object], formats: Sequence[str] = USUAL_FORMATS
) -> Drawings:
    shown = _subjects(task, calculated)
    files = _files(task, calculated, shown, formats)
    return Drawings(files, [rule for subject in shown for rule in subject.broken_rules()])


def pages(task: Task, calculated: Calculated[object]) -> list[Page]:
    return [_page(task, calculated, subject) for subject in _subjects(task, calculated)]


def _subjects(task: Task, calculated: Calculated[object]) -> list[Subject]:
    if task.kind.name not in drawn_kinds():
        raise task.refused(
            Refusal("kind", "nothing_to_draw", kinds=drawn_kinds()).within(vocabulary="drawing")
        )
    try:
        return subjects(task.kind, calculated.design, Words(task.language, "drawing"))
    except Refusal as refusal:
        raise task.refused(refusal.within(vocabulary="drawing")) from None


def _files(
    task: Task, calculated: Calculated[object], shown: Sequence[Subject], formats: Sequence[str]
) -> list[File]:
    formats = [_known(format, task.language) for format in formats]
    solids = _solids(task, shown) if "step" in formats else []  # first, since it may be refused
    flat = [format for format in dict.fromkeys(formats) if format != "step"]
    files: list[File] = []
    paper = {}
    for done, subject in enumerate(shown if flat else ()):
        report_progress(done, len(shown))
        page = _page(task, calculated, subject)
        paper[page.name] = page.format
        files += [(f"{page.name}.{format}", _writer(format)(page)) for format in flat]
    for subject in shown:
        if subject.parts_list and "pdf" in formats:
            files += subject.parts_list(task.document, paper, _warning(task, calculated))
    return [*files, *solids]


def _known(typed: str, language: str) -> str:
    if (format := typed.lower().lstrip(".")) not in FORMATS:
        raise TaskError(
            Words(language, "drawing").text("unknown_drawing_format", typed=typed, allowed=FORMATS)
        )
    return format


def _warning(task: Task, calculated: Calculated[object]) -> str:
    return "" if calculated.ok else Words(task.language, "drawing").text("checks_fail")


def _solids(task: Task, shown: Sequence[Subject]) -> list[File]:
    from drivewright.drawing.solids import step_files

    try:
        return list(step_files(shown))
    except Refusal as refusal:
        raise task.refused(refusal.within(vocabulary="assembly")) from None


def _page(task: Task, calculated: Calculated[object], subject: Subject) -> Page:
    words = Words(task.language, "drawing")
    try:
        return lay_out(subject, words, task.document, _warning(task, calculated))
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
