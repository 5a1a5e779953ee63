"""From what is to be drawn to a finished sheet: the scale, the format, and a place for each view."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from drivewright.drawing.lettering import LARGE, figure, text_width
from drivewright.drawing.model import Box, Line, Mark, Page, Text, bounds, corners, moved
from drivewright.drawing.overlaps import boxes_meet
from drivewright.drawing.symbols import roughness_sign
from drivewright.drawing.tables import DataRow, block_marks, cell_text, data_table, numbered_lines
from drivewright.drawing.title_blocks import BINDING_MARGIN, MARGIN, form_1
from drivewright.drawing.view import SCALES, View, scale_text
from drivewright.sheet import Point
from drivewright.task.document import DocumentSettings
from drivewright.words import Words

FORMATS = {"A4": (210, 297), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
_GAP = 6


@dataclass(frozen=True)
class Subject:
    """What one sheet shows. `name` is its file's, without the extension.

    `draw(scale)` gives the main view (with those in projection), then views that may stand anywhere.
    The sheet is the smallest that holds them at `scale`; past the `largest` format the scale is made smaller.
    """

    name: str
    title: str
    draw: Callable[[float], Sequence[View]]
    scale: float = 1
    material: str = ""
    mass: float | None = None  # kg
    table: Sequence[DataRow] = ()
    requirements: Sequence[str] = ()
    roughness: float | None = None  # Ra of the surfaces that have no sign, µm
    code: str = ""  # follows the task's designation
    largest: str = "A2"
    to_scale: bool = True  # a scheme is not
    in_note: bool = False
    remark: str = ""  # what was assumed; it is among the requirements too
    warning: str = ""


def lay_out(subject: Subject, words: Words, settings: DocumentSettings, warning: str = "") -> Page:
    """`warning` is printed boldly along the top."""
    warning = f"{warning} {subject.warning}".strip()
    formats = [*FORMATS][: [*FORMATS].index(subject.largest) + 1]
    scales = [subject.scale, *(scale for scale in SCALES if scale < subject.scale)][:8]
    attempts = [(scale, formats) for scale in scales[:3]] + [(scale, [*FORMATS]) for scale in scales]
    for scale, allowed in attempts:
        views = subject.draw(scale)
        boxes = [view.bounds for view in views]
        for name in allowed:
            width, height = FORMATS[name]
            if boxes[0][2] - boxes[0][0] > width or boxes[0][3] - boxes[0][1] > height:
                continue
            frame = (BINDING_MARGIN, MARGIN, width - MARGIN, height - MARGIN)
            blocks = list(_furniture(subject, words, settings, scale, frame, warning))
            if shifts := _arrange(boxes, frame, [bounds(block) for block in blocks]):
                marks: list[Mark] = [
                    Line(corners((0, 0, width, height)), "thin", True),
                    Line(corners(frame), "frame", True),
                ]
                marks += [mark for block in blocks for mark in block]
                marks += [mark for view, shift in zip(views, shifts, strict=True) for mark in moved(view.marks, *shift)]
                return Page(subject.name, subject.title, words.language, name, width, height, scale, shifts[0], marks)
    raise TooLarge(subject.title)


class TooLarge(Exception):
    """The views fit no standard sheet at any scale tried."""


def mass_text(mass: float | None, language: str) -> str:
    return (
        ""
        if mass is None
        else figure(mass, 0 if mass >= 100 else 1 if mass >= 10 else 2 if mass >= 0.1 else 4, language)
    )


def _furniture(
    subject: Subject, words: Words, settings: DocumentSettings, scale: float, frame: Box, warning: str
) -> Iterator[list[Mark]]:
    """The blocks that have their own places on a sheet."""
    left, bottom, right, top = frame
    language = words.language
    designation = settings.designation + subject.code if settings.designation else ""
    shown_scale = scale_text(scale, language) if subject.to_scale else "–"
    block = form_1(
        words, settings, subject.title, designation, subject.material, mass_text(subject.mass, language), shown_scale
    )
    yield block_marks(block, right, bottom)

    corner: list[Mark] = [Line(corners((left, top - 14, left + 70, top)), "frame", closed=True)]
    if designation:  # upside down, as GOST 2.104 has it
        height = min(LARGE, LARGE * 66 / text_width(designation, LARGE))
        corner.append(Text((left + 35, top - 7 + height / 2), " ".join(designation.split()), height, 180, "middle"))
    yield corner
    if warning:
        box = (left + 73, top - 17, min(right - 52, left + 260), top - 2)
        yield [Line(corners(box), "warning", closed=True), *cell_text(box, warning, 4, layer="warning")]
    if subject.roughness:
        text = f"Ra {figure(subject.roughness, 2, language)}"
        signs = roughness_sign((right - 26 - text_width(text, 4), top - 15), text, height=4)
        signs += [*roughness_sign((right - 13, top - 15), ""), Text((right - 18.5, top - 13.5), "(", LARGE)]
        yield [*signs, Text((right - 8.5, top - 13.5), ")", LARGE)]
    if subject.table:
        yield data_table(subject.table, right, top - 20)
    if subject.requirements:
        yield numbered_lines(subject.requirements, right - 182, bottom + 61)


def _without(spaces: list[Box], taken: Box) -> list[Box]:
    """The largest rectangles that stay free."""
    left, bottom, right, top = grown = (taken[0] - _GAP, taken[1] - _GAP, taken[2] + _GAP, taken[3] + _GAP)
    free = []
    for space in spaces:
        x0, y0, x1, y1 = space
        pieces = [(x0, y0, left, y1), (right, y0, x1, y1), (x0, y0, x1, bottom), (x0, top, x1, y1)]
        free += [p for p in pieces if p[2] > p[0] and p[3] > p[1]] if boxes_meet(space, grown) else [space]
    return [
        a
        for a in dict.fromkeys(free)
        if not any(a != b and b[0] <= a[0] and b[1] <= a[1] and b[2] >= a[2] and b[3] >= a[3] for b in free)
    ]


def _arrange(boxes: Sequence[Box], frame: Box, blocks: Sequence[Box]) -> list[Point] | None:
    """How far to move each view: to the middle of a free space if all then fit, or else towards its top left."""
    empty = [(frame[0] + 4, frame[1] + 4, frame[2] - 4, frame[3] - 4)]
    for block in blocks:
        if not any(boxes_meet(block, space) for space in empty) or any(
            boxes_meet(block, other) for other in blocks if other is not block
        ):
            return None
        empty = _without(empty, block)
    for across, down in ((0.5, 0.5), (0.5, 0.2), (0.2, 0.2), (0.5, 0), (0, 0.5), (0, 0)):
        spaces, shifts = empty, []
        for n, (left, bottom, right, top) in enumerate(boxes):
            spare = {
                space: (space[2] - space[0] - right + left, space[3] - space[1] - top + bottom) for space in spaces
            }
            space = max(spare, key=lambda space: min(spare[space]), default=None)
            if space is None or min(spare[space]) < 0:
                break
            # Views that others follow keep to the left, and so stay in order.
            x, y = spare[space][0] * across, spare[space][1] * down
            dx, dy = space[0] + (min(x, 15) if 0 < n < len(boxes) - 1 else x) - left, space[3] - y - top
            shifts.append((dx, dy))
            spaces = _without(spaces, (left + dx, bottom + dy, right + dx, top + dy))
        else:
            return shifts
    return None
