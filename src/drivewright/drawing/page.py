"""From what is to be drawn to a finished sheet: the scale, the format, and a place
for each view.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from drivewright.drawing import designations
from drivewright.drawing.designations import Code
from drivewright.drawing.lettering import LARGE, figure, text_width
from drivewright.drawing.model import Line, Mark, Page, Text, bounds, moved
from drivewright.drawing.overlaps import boxes_meet
from drivewright.drawing.packing import arrange
from drivewright.drawing.symbols import roughness_sign
from drivewright.drawing.tables import DataRow, block_marks, cell_text, data_table, numbered_lines
from drivewright.drawing.title_blocks import BINDING_MARGIN, MARGIN, form_1
from drivewright.drawing.view import SCALES, View, scale_text
from drivewright.drives.construction.rules import BrokenRule
from drivewright.geometry.plane import Box, corners
from drivewright.geometry.solids import Part
from drivewright.task.document import DocumentSettings
from drivewright.words import Words

File = tuple[str, bytes]  # a name and its content
FORMATS = {
    "A4": (210, 297),
    "A3": (420, 297),
    "A2": (594, 420),
    "A1": (841, 594),
    "A0": (1189, 841),
}


@dataclass(frozen=True)
class Subject:
    """What one sheet shows. `name` is its file's, without the extension.

    `draw(scale)` gives the main view (with those in projection), then views that may stand
    anywhere. The sheet is the smallest that holds them at `scale`; past the `largest` format the
    scale is made smaller.
    """

    name: str
    title: str
    draw: Callable[[float], Sequence[View]]
    scale: float = 1
    material: str = ""
    mass: float | Callable[[], float] | None = None  # kg; weighed late, where that is costly
    table: Sequence[DataRow] = ()
    requirements: Sequence[str] = ()
    roughness: float | None = None  # Ra of the surfaces that have no sign, µm
    code: Code = field(default_factory=Code)
    largest: str = "A2"
    to_scale: bool = True  # a scheme is not
    in_note: bool = False
    # One that is known to suit a page of the note, which saves trying others.
    note_scale: float | None = None
    remark: str = ""  # what was assumed; it is among the requirements too
    warning: str = ""
    # Where `draw` is too much for a page.
    draw_for_note: Callable[[float], Sequence[View]] | None = None
    headings: tuple[str, str] = ("", "")  # over the table and over the requirements
    # For its STEP file: each part with its name.
    solids: Callable[[], Sequence[tuple[str, Part]]] | None = None
    sheet: tuple[int, int] = (1, 1)  # its number, and how many the drawing has
    # Of an assembly. Its parts list is made from the settings, each sheet's format, and a warning.
    broken_rules: Callable[[], Sequence[BrokenRule]] = tuple
    parts_list: Callable[[DocumentSettings, Mapping[str, str], str], list[File]] | None = None

    def weighed(self) -> float | None:
        return self.mass() if callable(self.mass) else self.mass


def lay_out(subject: Subject, words: Words, settings: DocumentSettings, warning: str = "") -> Page:
    """`warning` is printed boldly along the top."""
    warning = f"{warning} {subject.warning}".strip()
    formats = [*FORMATS][: [*FORMATS].index(subject.largest) + 1]
    scales = [subject.scale, *(scale for scale in SCALES if scale < subject.scale)][:8]
    attempts = [(scale, formats) for scale in scales[:3]] + [
        (scale, [*FORMATS]) for scale in scales
    ]
    for scale, allowed in attempts:
        views = subject.draw(scale)
        footprints = [view.footprint for view in views]
        for name, width, height in (sheet for format in allowed for sheet in _orientations(format)):
            frame = (BINDING_MARGIN, MARGIN, width - MARGIN, height - MARGIN)
            blocks = list(_furniture(subject, words, settings, scale, frame, warning))
            boxes = [bounds(block) for block in blocks]
            if any(boxes_meet(*pair) for pair in combinations(boxes, 2)):
                continue
            if shifts := arrange(footprints, frame, boxes):
                marks: list[Mark] = [
                    Line(corners((0, 0, width, height)), "thin", True),
                    Line(corners(frame), "frame", True),
                ]
                marks += [mark for block in blocks for mark in block]
                marks += [
                    mark
                    for view, shift in zip(views, shifts, strict=True)
                    for mark in moved(view.marks, *shift)
                ]
                return Page(
                    subject.name,
                    subject.title,
                    words.language,
                    name,
                    width,
                    height,
                    scale,
                    shifts[0],
                    marks,
                )
    raise TooLarge(subject.title)


def _orientations(name: str) -> list[tuple[str, int, int]]:
    """An upright A3 suits a wheel."""
    width, height = FORMATS[name]
    return [(name, width, height), (name, height, width)][: 1 + (name == "A3")]


class TooLarge(Exception):
    """The views fit no standard sheet at any scale tried."""


def mass_text(mass: float | None, language: str) -> str:
    return (
        ""
        if mass is None
        else figure(
            mass, 0 if mass >= 100 else 1 if mass >= 10 else 2 if mass >= 0.1 else 4, language
        )
    )


def _furniture(
    subject: Subject,
    words: Words,
    settings: DocumentSettings,
    scale: float,
    frame: Box,
    warning: str,
) -> Iterator[list[Mark]]:
    """The blocks that have their own places on a sheet."""
    left, bottom, right, top = frame
    language = words.language
    designation = designations.designation(settings.designation, subject.code)
    shown_scale = scale_text(scale, language) if subject.to_scale else "–"
    block = form_1(
        words,
        settings,
        subject.title,
        designation,
        subject.material,
        mass_text(subject.weighed(), language),
        shown_scale,
        subject.sheet,
    )
    yield block_marks(block, right, bottom)

    corner: list[Mark] = [Line(corners((left, top - 14, left + 70, top)), "frame", closed=True)]
    if designation:  # upside down, as GOST 2.104 has it
        height = min(LARGE, LARGE * 66 / text_width(designation, LARGE))
        corner.append(
            Text(
                (left + 35, top - 7 + height / 2),
                " ".join(designation.split()),
                height,
                180,
                "middle",
            )
        )
    yield corner
    if warning:
        box = (left + 73, top - 17, min(right - 52, left + 260), top - 2)
        yield [
            Line(corners(box), "warning", closed=True),
            *cell_text(box, warning, 4, layer="warning"),
        ]
    if subject.roughness:
        text = f"Ra {figure(subject.roughness, 2, language)}"
        signs = roughness_sign((right - 26 - text_width(text, 4), top - 15), text, height=4)
        signs += [
            *roughness_sign((right - 13, top - 15), ""),
            Text((right - 18.5, top - 13.5), "(", LARGE),
        ]
        yield [*signs, Text((right - 8.5, top - 13.5), ")", LARGE)]
    over_table, over_requirements = subject.headings
    if subject.table:
        yield _headed(data_table(subject.table, right, top - 20), over_table)
    if subject.requirements:
        yield _headed(
            numbered_lines(subject.requirements, right - 182, bottom + 61), over_requirements
        )


def _headed(block: list[Mark], heading: str) -> list[Mark]:
    left, _, right, top = bounds(block)
    return (
        [*block, Text(((left + right) / 2, top + 4), heading, LARGE, anchor="middle")]
        if heading
        else block
    )
