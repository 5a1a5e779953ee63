"""The main drawings, reduced to the width of a page."""

from drivewright.drawing.figures import Rendering
from drivewright.drawing.model import bounds, moved
from drivewright.drawing.page import Subject
from drivewright.drawing.subjects import subjects
from drivewright.drawing.view import SCALES
from drivewright.drawing.writers.svg import marks_svg
from drivewright.note.document import Heading
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.tables import add_picture
from drivewright.sheet import AnyKind, Message, Refusal

_WIDTH, _HEIGHT = 165, 205  # mm
_MOST_REDUCTION = 0.62  # at which lettering is still 2.2 mm high
_GAP = 8


def add_drawings(draft: Draft, kind: AnyKind, design: object) -> None:
    words = draft.words().of("drawing")
    try:
        shown = [subject for subject in subjects(kind, design, words) if subject.in_note]
    except Refusal:  # the task lacks a size that only a drawing needs
        return
    if shown:
        draft.add(Heading(1, "", [words.text("drawings_heading")], "drawings", "numbered"))
        draft.write([words.text("drawings_lead")])
    for subject in shown:
        arguments = {"title": subject.title, "file": subject.name}
        caption = Message("drawing_figure", arguments, vocabulary="drawing")
        add_picture(draft, caption, draft.outline.scope, _picture(subject))
        if subject.remark:
            draft.write([subject.remark])
        if subject.warning:
            draft.write([subject.warning], "warning")


def _picture(subject: Subject) -> Rendering:
    """The views with no frame, the lesser ones underneath, at a scale that leaves
    the text legible.
    """
    for scale in [
        scale
        for scale in SCALES
        if scale <= min(subject.scale, subject.note_scale or subject.scale)
    ][:5]:
        main, *others = (subject.draw_for_note or subject.draw)(scale)
        marks = list(main.marks)
        (left, bottom, right, _) = main.bounds
        x, top = left, bottom - _GAP
        for view in others:
            box = view.bounds
            if x > left and x + box[2] - box[0] > max(right, left + _WIDTH / _MOST_REDUCTION):
                x, top = left, bounds(marks)[1] - _GAP
            marks += moved(view.marks, x - box[0], top - box[3])
            x += box[2] - box[0] + _GAP
        left, bottom, right, top = bounds(marks)
        width, height = right - left + 2, top - bottom + 2
        shrink = min(0.8, _WIDTH / width, _HEIGHT / height)
        if shrink >= _MOST_REDUCTION:
            break
    return Rendering(
        marks_svg(marks, (left - 1, bottom - 1, right + 1, top + 1), shrink),
        width * shrink,
        height * shrink,
    )
