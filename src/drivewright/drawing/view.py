"""A view: a part drawn in its own millimetres, y up, at one scale.

Offsets and lettering are millimetres of paper.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from drivewright.drawing.lettering import HEIGHT, LARGE, figure
from drivewright.drawing.model import Anchor, Arc, Hatch, Layer, Line, Mark, Text, bounds, moved
from drivewright.drawing.overlaps import Occupancy
from drivewright.geometry.plane import Box, Point, corners, direction, shifted

SCALES = (
    50,
    20,
    10,
    5,
    4,
    2.5,
    2,
    1,
    *(1 / n for n in (2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 500, 1000)),
)


def scale_within(size: float, room: float) -> float:
    """The largest scale of GOST 2.302 at which `size` takes no more than `room` on paper."""
    return next((scale for scale in SCALES if size * scale <= room), SCALES[-1])


def scale_text(scale: float, language: str) -> str:
    return f"{figure(max(scale, 1), 1, language)}:{figure(max(1 / scale, 1), 1, language)}"


class View:
    def __init__(self, scale: float, language: str) -> None:
        self.scale = scale
        self.language = language
        self._marks: list[Mark] = []
        self._joined: list[int] = []  # where the marks of each view in projection start
        self._choices: list[tuple[Sequence[Mark], Iterable[Sequence[Mark]], float]] = []

    def paper(self, point: Point) -> Point:
        return point[0] * self.scale, point[1] * self.scale

    def number(self, number: float, decimals: int = 2) -> str:
        return figure(number, decimals, self.language)

    def add(self, *marks: Mark) -> None:
        """Marks that are already in millimetres of paper."""
        self._marks += marks

    def choose(
        self, options: Iterable[Sequence[Mark]], certain: Sequence[Mark] = (), tolerated: float = 0
    ) -> None:
        """One of `options`, the first that lies clear once all else is drawn.

        Other text avoids `certain` till then.
        """
        self._choices.append((certain, options, tolerated))

    @property
    def marks(self) -> list[Mark]:
        """Everything drawn so far. Asking settles the choices."""
        if self._choices:
            taken = Occupancy(
                [*self._marks, *(mark for certain, *_ in self._choices for mark in certain)]
            )
            for _, options, tolerated in self._choices:
                best: Sequence[Mark] = ()
                least = math.inf
                for option in options:
                    if (cost := taken.cost(option, least)) < least:
                        best, least = option, cost
                    if least <= tolerated:
                        break
                taken.add(best)
                self._marks += best
            self._choices = []
        return self._marks

    @property
    def bounds(self) -> Box:
        """On paper."""
        return bounds(self.marks)

    @property
    def footprint(self) -> list[Box]:
        """The bounds of this view and of each that was added beside or below it."""
        marks = self.marks
        return [
            bounds(marks[start:end])
            for start, end in pairwise((0, *self._joined, len(marks)))
            if end > start
        ]

    def line(self, *points: Point, layer: Layer = "outline") -> None:
        self.add(Line([*map(self.paper, points)], layer))

    def polygon(
        self, points: Iterable[Point], layer: Layer = "outline", filled: bool = False
    ) -> None:
        self.add(Line([*map(self.paper, points)], layer, closed=True, filled=filled))

    def rectangle(self, corner: Point, opposite: Point, layer: Layer = "outline") -> None:
        self.polygon(corners((*corner, *opposite)), layer)

    def arc(
        self,
        center: Point,
        radius: float,
        start: float = 0,
        end: float = 360,
        layer: Layer = "outline",
    ) -> None:
        """Anticlockwise; a circle by default."""
        self.add(Arc(self.paper(center), radius * self.scale, start, end, layer))

    def axis(self, start: Point, end: Point, beyond: float = 3) -> None:
        angle = direction(start, end)
        self.add(
            Line(
                [
                    shifted(self.paper(start), angle, -beyond),
                    shifted(self.paper(end), angle, beyond),
                ],
                "axis",
            )
        )

    def cross(self, center: Point, radius: float) -> None:
        """The centre lines of a circle."""
        for angle in (0, 90):
            self.axis(shifted(center, angle, -radius), shifted(center, angle, radius))

    def hatch(
        self,
        *loops: Sequence[Point],
        angle: float = 45,
        spacing: float = 2.5,
        crossed: bool = False,
    ) -> None:
        self.add(Hatch([[*map(self.paper, loop)] for loop in loops], angle, spacing, crossed))

    def section(
        self,
        *loops: Sequence[Point],
        angle: float = 45,
        spacing: float = 2.5,
        crossed: bool = False,
    ) -> None:
        """Cut material: hatched and outlined."""
        self.hatch(*loops, angle=angle, spacing=spacing, crossed=crossed)
        for loop in loops:
            self.polygon(loop)

    def text(self, at: Point, text: str, height: float = HEIGHT, anchor: Anchor = "middle") -> None:
        self.add(Text(self.paper(at), text, height, anchor=anchor))

    def caption(self, text: str, main_scale: float | None = None) -> None:
        """A heading over the finished view, with its scale where that is not the sheet's."""
        left, _, right, top = self.bounds
        if main_scale not in (None, self.scale):
            text += f" ({scale_text(self.scale, self.language)})"
        self.add(Text(((left + right) / 2, top + 4), text, LARGE, anchor="middle"))

    def beside(self, other: "View", gap: float = 12) -> None:
        """Add a view in projection on the right: its y = 0 stays level with this one's."""
        self._joined.append(len(self.marks))
        self.add(*moved(other.marks, self.bounds[2] + gap - other.bounds[0], 0))

    def below(self, other: "View", gap: float = 12) -> None:
        """Add a view in projection underneath: its x = 0 stays under this one's."""
        self._joined.append(len(self.marks))
        self.add(*moved(other.marks, 0, self.bounds[1] - gap - other.bounds[3]))
