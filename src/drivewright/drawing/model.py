"""What every writer draws: marks on paper, in millimetres with y up."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, TypeAlias

from drivewright.drawing.lettering import HEIGHT, text_width
from drivewright.geometry.plane import Box, Point, arc_points, box_round

Layer: TypeAlias = Literal[
    "outline",
    "thin",
    "axis",
    "hidden",
    "hatch",
    "dimensions",
    "text",
    "frame",
    "warning",
    "accent",
    "second",
    "mask",
]
Anchor: TypeAlias = Literal["start", "middle", "end"]

LINE_WIDTHS: dict[Layer, float] = {
    "outline": 0.5,
    "thin": 0.18,
    "axis": 0.18,
    "hidden": 0.25,
    "hatch": 0.18,
    "dimensions": 0.18,
    "text": 0.18,
    "frame": 0.5,
    "warning": 0.5,
    "accent": 0.5,
    "second": 0.5,
    "mask": 0.18,  # white, over what was drawn before it
}
DASHES: dict[Layer, tuple[float, ...]] = {"axis": (12, 1.5, 1, 1.5), "hidden": (4, 1.5)}


@dataclass(frozen=True, slots=True)
class Line:
    points: Sequence[Point]
    layer: Layer = "outline"
    closed: bool = False
    filled: bool = False


@dataclass(frozen=True, slots=True)
class Arc:
    """Anticlockwise from `start` to `end` degrees; a circle by default."""

    center: Point
    radius: float
    start: float = 0
    end: float = 360
    layer: Layer = "outline"

    @property
    def points(self) -> list[Point]:
        return arc_points(self.center, self.radius, self.start, self.end, 10)


@dataclass(frozen=True, slots=True)
class Hatch:
    """Section lines inside closed loops, with no outline. A loop inside another is a hole.

    With no `spacing` the loops are filled.
    """

    loops: Sequence[Sequence[Point]]
    angle: float = 45
    spacing: float = 2.5
    crossed: bool = False  # rubber and other non-metals


@dataclass(frozen=True, slots=True)
class Text:
    """One line, as typed. `at` is on its baseline."""

    at: Point
    text: str
    height: float = HEIGHT
    angle: float = 0
    anchor: Anchor = "start"
    layer: Layer = "text"

    @property
    def corners(self) -> list[Point]:
        width = text_width(self.text, self.height)
        left = {"start": 0, "middle": -width / 2, "end": -width}[self.anchor]
        low, high = -0.15 * self.height, 1.02 * self.height
        right = left + width
        (x, y) = self.at
        cos = math.cos(math.radians(self.angle))
        sin = math.sin(math.radians(self.angle))
        return [
            (x + u * cos - v * sin, y + u * sin + v * cos)
            for u, v in ((left, low), (right, low), (right, high), (left, high))
        ]


Stroke: TypeAlias = Line | Arc | Hatch | Text


@dataclass(frozen=True, slots=True)
class Dimension:
    """A size and the strokes that show it. `name` says what it measures.

    Its `points` are: for `linear`, the two ends and a point of the dimension line, which runs at
    `angle`; for `radius`, the centre and the arrow's tip; for `angular`, the vertex and the arc's
    two ends, anticlockwise. `text` has `<>` where the `value` is printed.
    """

    kind: Literal["linear", "radius", "angular"]
    name: str
    points: Sequence[Point]
    angle: float
    scale: float  # of its view
    value: float  # millimetres or degrees
    text: str
    deviations: tuple[str, str] | None
    strokes: Sequence[Stroke]


Mark: TypeAlias = Stroke | Dimension


@dataclass(frozen=True)
class Page:
    """A finished sheet.

    `origin` is where the main view has its zero, and `scale` is that view's.
    """

    name: str
    title: str
    language: str
    format: str
    width: float
    height: float
    scale: float
    origin: Point
    marks: Sequence[Mark]


def strokes(marks: Iterable[Mark]) -> Iterator[Stroke]:
    for mark in marks:
        yield from mark.strokes if isinstance(mark, Dimension) else (mark,)


def bounds(marks: Iterable[Mark]) -> Box:
    points: list[Point] = []
    for stroke in strokes(marks):
        if isinstance(stroke, Hatch):
            points += [point for loop in stroke.loops for point in loop]
        else:
            points += stroke.corners if isinstance(stroke, Text) else stroke.points
    return box_round(points or [(0, 0)])


def moved(marks: Iterable[Mark], dx: float, dy: float) -> list[Mark]:
    def move(points: Iterable[Point]) -> list[Point]:
        return [(x + dx, y + dy) for x, y in points]

    def stroke(old: Stroke) -> Stroke:
        match old:
            case Line():
                return Line(move(old.points), old.layer, old.closed, old.filled)
            case Arc():
                return replace(old, center=move([old.center])[0])
            case Hatch():
                return replace(old, loops=[move(loop) for loop in old.loops])
            case Text():
                return replace(old, at=move([old.at])[0])

    return [
        replace(mark, points=move(mark.points), strokes=[*map(stroke, mark.strokes)])
        if isinstance(mark, Dimension)
        else stroke(mark)
        for mark in marks
    ]


def section_lines(hatch: Hatch) -> Iterator[tuple[Point, Point]]:
    for angle in (hatch.angle, hatch.angle + 90)[: 1 + hatch.crossed]:
        cos = math.cos(math.radians(angle))
        sin = math.sin(math.radians(angle))
        crossings: dict[int, list[float]] = {}
        for loop in hatch.loops:
            turned = [
                (x * cos + y * sin, (y * cos - x * sin) / hatch.spacing)
                for x, y in (*loop, loop[0])
            ]
            for (u0, v0), (u1, v1) in pairwise(turned):
                for row in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                    crossings.setdefault(row, []).append(u0 + (u1 - u0) * (row - v0) / (v1 - v0))
        for row, places in crossings.items():
            v = row * hatch.spacing
            ends = [(u * cos - v * sin, u * sin + v * cos) for u in sorted(places)]
            yield from zip(ends[::2], ends[1::2], strict=True)
