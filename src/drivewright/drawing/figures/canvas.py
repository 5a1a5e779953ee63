"""A figure as marks on paper, in millimetres with y down. SVG and DXF are both made from them."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.geometry.plane import Box, Point, box_round, shifted
from drivewright.geometry.tolerance import TOLERANCE
from drivewright.sheet.figure import Label
from drivewright.words import Span, SymbolSpan, Words

FONT_SIZE = 3.7
COLOURS = {"accent": "#b3261e", "second": "#1a56a8"}
_SIDES = ("n", "ne", "e", "se", "s", "sw", "w", "nw")


SUBSCRIPT_SIZE = 0.72


@dataclass(frozen=True, slots=True)
class Path:
    points: Sequence[Point]
    stroke: str
    fill: str
    closed: bool


@dataclass(frozen=True, slots=True)
class Circle:
    center: Point
    radius: float
    stroke: str
    fill: str


@dataclass(frozen=True, slots=True)
class Writing:
    """Level text that fills `box`."""

    box: Box
    spans: list[Span]
    stroke: str


@dataclass(frozen=True, slots=True)
class SlantedWriting:
    """Text above a line through `at` that runs at `angle` degrees, clockwise on the page."""

    at: Point
    spans: list[Span]
    angle: float


FigureMark = Path | Circle | Writing | SlantedWriting


class Canvas:
    def __init__(self, words: Words) -> None:
        self.words = words
        self.marks: list[FigureMark] = []
        self.frames: list[list[FigureMark]] = []  # of an animation, over the marks
        self.texts: list[Box] = []
        self._bounds = [math.inf, math.inf, -math.inf, -math.inf]

    @property
    def bottom(self) -> float:
        return self._bounds[3]

    @property
    def bounds(self) -> Box:
        left, top, right, bottom = self._bounds
        return (left, top, right, bottom) if math.isfinite(left) else (0, 0, 1, 1)

    def _cover(self, left: float, top: float, right: float, bottom: float) -> None:
        old = self._bounds
        self._bounds = [
            min(old[0], left),
            min(old[1], top),
            max(old[2], right),
            max(old[3], bottom),
        ]

    def path(
        self, points: Sequence[Point], stroke: str = "main", fill: str = "", closed: bool = False
    ) -> None:
        if len(points) < 2:
            return
        xs, ys = zip(*points, strict=True)
        self._cover(min(xs), min(ys), max(xs), max(ys))
        self.marks.append(Path(points, stroke, fill, closed))

    def circle(self, center: Point, radius: float, stroke: str = "main", fill: str = "") -> None:
        x, y = center
        self._cover(x - radius, y - radius, x + radius, y + radius)
        self.marks.append(Circle(center, radius, stroke, fill))

    def arrowhead(self, tail: Point, tip: Point, stroke: str = "main") -> None:
        if (length := math.dist(tail, tip)) > TOLERANCE:
            dx, dy = ((tip[n] - tail[n]) / length for n in (0, 1))
            wings = [
                (tip[0] - 2.6 * dx + side * dy, tip[1] - 2.6 * dy - side * dx)
                for side in (0.55, -0.55)
            ]
            self.path([tip, *wings], "none", COLOURS.get(stroke, "#000000"), closed=True)

    def spans(self, label: Label) -> list[Span]:
        if isinstance(label, tuple):
            return [span for part in label for span in self.spans(part)]
        if isinstance(label, str):
            is_symbol = any(letter.isalpha() for letter in label)
            return [SymbolSpan(self.words.symbol(label))] if is_symbol else [label]
        return self.words.show(label, "full")

    def text_width(self, label: Label) -> float:
        return _spans_width(self.spans(label))

    def text(
        self, at: Point, label: Label, side: str = "c", stroke: str = "main", fixed: bool = False
    ) -> None:
        """Text beside a point.

        Unless `fixed` or centred, it moves to another side where that one is taken.
        """
        spans = self.spans(label)
        width = _spans_width(spans)
        box = _box(at, width, side)
        if not fixed and side != "c":
            start = _SIDES.index(side)
            sides = [_SIDES[(start + turn) % 8] for turn in (0, 1, -1, 2, -2, 3, -3, 4)]
            options = (_box(at, width, other, gap) for gap in (1, 5) for other in sides)
            box = next((option for option in options if not self.is_taken(option)), box)
        self.write(box, spans, stroke)

    def is_taken(self, box: Box) -> bool:
        return any(
            box[0] < b[2] and b[0] < box[2] and box[1] < b[3] and b[1] < box[3] for b in self.texts
        )

    def write(self, box: Box, spans: list[Span], stroke: str) -> None:
        self._cover(*box)
        self.texts.append(box)
        self.marks.append(Writing(box, spans, stroke))

    def text_along(self, at: Point, label: Label, angle: float) -> None:
        spans = self.spans(label)
        half = _spans_width(spans) / 2
        box = box_round(shifted(at, angle, u, v) for u in (-half, half) for v in (-0.5, -4.4))
        self._cover(*box)
        self.texts.append(box)
        self.marks.append(SlantedWriting(at, spans, angle))


def _box(at: Point, width: float, side: str, gap: float = 1) -> Box:
    height = FONT_SIZE * 1.1
    x = at[0] + (width / 2 + gap) * (("e" in side) - ("w" in side))
    y = at[1] + (height / 2 + gap * 0.7) * (("s" in side) - ("n" in side))
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def _width(text: str) -> float:
    """Close to Times, and never much short of it."""
    narrow = sum(letter in " \u00a0.,;:·()[]′'|/-iljtfrі°" for letter in text)
    wide = sum(letter.isupper() or letter in "mwмжшщюф%ω—" for letter in text)
    return FONT_SIZE * (0.51 * len(text) - 0.22 * narrow + 0.22 * wide)


def styled(spans: list[Span]) -> list[tuple[str, str]]:
    """Pieces of text, each `plain`, `italic` or a `subscript`."""
    pieces: list[tuple[str, str]] = []
    for span in spans:
        if isinstance(span, str):
            pieces.append((span, "plain"))
            continue
        for piece in re.findall(r"_[^\[\]/·]*|[^_]+", span.text.replace("'", "′")):
            pieces.append((piece[1:], "subscript") if piece[0] == "_" else (piece, "italic"))
    return pieces


def _spans_width(spans: list[Span]) -> float:
    return sum(
        _width(text) * (SUBSCRIPT_SIZE if style == "subscript" else 1)
        for text, style in styled(spans)
    )
