"""Figures of the note, as plain shapes. The note scales them to the page and writes their labels.

A sketch is drawn in any units (usually millimetres), y up. Text, arrowheads and offsets keep their
size on paper. A label is a symbol (`"F_t"`), a named value (printed `F_t = 292 N`), a message,
`Plain` text, or a tuple of these.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

Point: TypeAlias = tuple[float, float]
Label: TypeAlias = Any
Stroke: TypeAlias = Literal["main", "thin", "bold", "axis", "dashed", "accent", "second", "none"]
# "", "white", "light", "solid", "accent", "hatch", "backhatch", or a colour "#rrggbb".
Fill: TypeAlias = str
Side: TypeAlias = Literal["c", "n", "ne", "e", "se", "s", "sw", "w", "nw"]


@dataclass(frozen=True, slots=True)
class Plain:
    """Text that is printed as typed, upright: a number, a designation, a user's word."""

    text: str


@dataclass(slots=True)
class Path:
    points: Sequence[Point]
    stroke: Stroke = "main"
    fill: Fill = ""
    closed: bool = False
    arrow: bool = False


@dataclass(slots=True)
class Circle:
    center: Point
    radius: float
    stroke: Stroke = "main"
    fill: Fill = ""
    on_paper: bool = False  # the radius is in millimetres of paper


@dataclass(slots=True)
class Caption:
    at: Point
    label: Label
    side: Side = "c"
    stroke: Stroke = "main"


@dataclass(slots=True)
class Dimension:
    start: Point
    end: Point
    label: Label
    offset: float


Shape: TypeAlias = Path | Circle | Caption | Dimension


def polar(center: Point, radius: float, angle: float) -> Point:
    """The point at `angle` degrees, anticlockwise from x."""
    return center[0] + radius * math.cos(math.radians(angle)), center[1] + radius * math.sin(
        math.radians(angle)
    )


@dataclass
class Sketch:
    """Fitted into `width` by `height` millimetres of paper, or drawn at `scale` millimetres per
    unit.

    `frames` are further sketches in the same coordinates that the HTML note plays in turn over this
    one; on paper only the first is shown.
    """

    width: float = 140
    height: float = 85
    scale: float | None = None
    shapes: list[Shape] = field(default_factory=list)
    frames: list["Sketch"] = field(default_factory=list)

    def line(self, *points: Point, stroke: Stroke = "main") -> None:
        self.shapes.append(Path(points, stroke))

    def polygon(self, *points: Point, stroke: Stroke = "main", fill: Fill = "") -> None:
        self.shapes.append(Path(points, stroke, fill, closed=True))

    def rectangle(
        self, corner: Point, opposite: Point, stroke: Stroke = "main", fill: Fill = ""
    ) -> None:
        (x0, y0), (x1, y1) = corner, opposite
        self.polygon((x0, y0), (x1, y0), (x1, y1), (x0, y1), stroke=stroke, fill=fill)

    def circle(
        self, center: Point, radius: float, stroke: Stroke = "main", fill: Fill = ""
    ) -> None:
        self.shapes.append(Circle(center, radius, stroke, fill))

    def dot(
        self, center: Point, radius: float = 0.8, stroke: Stroke = "main", fill: Fill = "solid"
    ) -> None:
        """A mark of a fixed size on paper; with `fill="white"`, a hinge."""
        self.shapes.append(Circle(center, radius, stroke, fill, on_paper=True))

    def arc(
        self,
        center: Point,
        radius: float,
        start: float,
        end: float,
        stroke: Stroke = "main",
        arrow: bool = False,
    ) -> None:
        """From `start` to `end` degrees, in that direction."""
        steps = max(2, math.ceil(abs(end - start) / 4))
        points = [
            polar(center, radius, start + (end - start) * n / steps) for n in range(steps + 1)
        ]
        self.shapes.append(Path(points, stroke, arrow=arrow))

    def arrow(
        self,
        start: Point,
        end: Point,
        label: Label = None,
        side: Side = "ne",
        stroke: Stroke = "accent",
    ) -> None:
        """A vector, labelled at its head."""
        self.shapes.append(Path((start, end), stroke, arrow=True))
        if label is not None:
            self.shapes.append(Caption(end, label, side, stroke))

    def label(self, at: Point, label: Label, side: Side = "c", stroke: Stroke = "main") -> None:
        """Text on the given side of a point."""
        self.shapes.append(Caption(at, label, side, stroke))

    def dimension(self, start: Point, end: Point, label: Label, offset: float = 8) -> None:
        """A dimension line `offset` millimetres of paper to the left of start→end (negative:
        right).
        """
        self.shapes.append(Dimension(start, end, label, offset))


@dataclass(frozen=True, slots=True)
class Axis:
    """Numbers on this axis are in `unit`.

    `ticks` replaces the round numbers: (place, label) pairs.
    """

    label: Label = ""
    unit: str = ""
    log: bool = False
    low: float | None = None
    high: float | None = None
    ticks: Sequence[tuple[float, Label]] = ()


@dataclass(slots=True)
class Trace:
    points: list[Point]
    label: Label
    style: Literal["line", "dashed", "area", "dots"]


@dataclass
class Plot:
    """Curves over two axes. A labelled curve is listed in the legend; a NaN breaks a curve."""

    x: Axis
    y: Axis
    width: float = 140
    height: float = 60
    traces: list[Trace] = field(default_factory=list)
    marks: list[Caption] = field(default_factory=list)
    rules: list[tuple[Literal["x", "y"], float, Label]] = field(default_factory=list)

    def curve(
        self,
        xs: Iterable[float],
        ys: Iterable[float],
        label: Label = None,
        style: Literal["line", "dashed", "area", "dots"] = "line",
    ) -> None:
        """`area` hatches down to zero, as a moment diagram is."""
        self.traces.append(
            Trace([(float(x), float(y)) for x, y in zip(xs, ys, strict=True)], label, style)
        )

    def mark(self, at: Point, label: Label, side: Side = "ne") -> None:
        self.marks.append(Caption(at, label, side))

    def rule(self, axis: Literal["x", "y"], place: float, label: Label = None) -> None:
        """A dashed line across the plot at this x or y: a limit, a resonance."""
        self.rules.append((axis, place, label))


@dataclass
class Stack:
    """Figures one under another.

    With `shared_x` they use one x scale: a shaft above its diagrams.
    """

    figures: Sequence[Sketch | Plot]
    shared_x: bool = False


Figure: TypeAlias = Sketch | Plot | Stack
