"""The main drawings, reduced to the width of a page."""

from drivewright.drawing.figures import Rendering
from drivewright.drawing.model import bounds, moved
from drivewright.drawing.page import Subject
from drivewright.drawing.subjects import subjects
from drivewright.drawing.view import SCALES
from drivewright.drawing.writers.svg import marks_svg
from drivewright.note.body import Body
from drivewright.note.document import Paragraph
from drivewright.sheet import AnyKind, Message, Refusal

_WIDTH, _HEIGHT = 165, 205  # mm
_MOST_REDUCTION = 0.62  # at which lettering is still 2.2 mm high
_GAP = 8


def add_drawings(body: Body, kind: AnyKind, design: object) -> None:
    if body.brief:
        return
    words = body.words.of("drawing")
    try:
        shown = [subject for subject in subjects(kind, design, words) if subject.in_note]
    except Refusal:  # the task lacks a size that only a drawing needs
        return
    if shown:
        body.heading(Message("drawings_heading", vocabulary="drawing"))
        body.say(Message("drawings_lead", vocabulary="drawing"))
    for subject in shown:
        body.picture(
            Message(
                "drawing_figure",
                {"title": subject.title, "file": subject.name},
                vocabulary="drawing",
            ),
            _picture(subject),
        )
        if subject.remark:
            body.add(Paragraph([subject.remark], "plain"))
        if subject.warning:
            body.add(Paragraph([subject.warning], "warning"))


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
