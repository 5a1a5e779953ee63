"""Sizes that are written in rows under a picture of solids, and in columns on its left."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from drivewright.drawing import dimensions
from drivewright.drawing.dimensions import NEXT, Deviations
from drivewright.drawing.lettering import text_width
from drivewright.drawing.painting import drawn_points
from drivewright.drawing.view import View
from drivewright.geometry.pictures import Picture
from drivewright.geometry.plane import Box, Point
from drivewright.geometry.vectors import Vector

_ROUNDING = 0.51


@dataclass(frozen=True, slots=True)
class Span:
    """Along X, Y or Z. One that is not `exact` is written to the nearest millimetre.

    Its extension lines start at the `start` and the `end`, or at the picture's `edge`.
    """

    name: str
    start: Vector
    end: Vector
    along: Vector
    text: str = "<>"
    limits: Deviations | None = None
    exact: bool = True
    edge: bool = True

    @property
    def size(self) -> float:
        return abs((self.end - self.start).dot(self.along))


def _foot(point: Point, drawn: Sequence[Point], axis: int, far_side: bool) -> Point:
    """Level with `point`, at the mark that is nearest to the dimension line."""
    level = [at[1 - axis] for at in drawn if abs(at[axis] - point[axis]) < _ROUNDING]
    nearest = (max if far_side else min)(level, default=point[1 - axis])
    return (nearest, point[1]) if axis else (point[0], nearest)


def add_spans(
    view: View,
    picture: Picture,
    spans: Iterable[Span],
    edges: Box,
    gap: float,
    far_side: bool = False,
) -> list[list[float]]:
    """`edges` bound the view on paper. The shorter sizes come first, and share a line if they can.

    On the `far_side` they stand above and on the right. Returns where the extension lines leave the
    view: x for the rows, and y for the columns.
    """
    taken: list[list[float]] = [[], []]
    drawn, way = drawn_points(picture), 1 if far_side else -1
    lines: tuple[list[list[tuple[float, float]]], ...] = ([], [])
    for span in sorted(spans, key=lambda span: span.size):
        axis = int(span.along.is_parallel_to(picture.eye.aside))
        start, end = sorted(map(picture.at, (span.start, span.end)), key=lambda at: at[axis])
        if span.edge:
            start, end = (_foot(point, drawn, axis, far_side) for point in (start, end))
        if not span.exact:
            level = start[axis] + round(span.size)
            end = (end[0], level) if axis else (level, end[1])
        low, high = start[axis] * view.scale, end[axis] * view.scale
        if round(span.size, 1) == 0:
            continue
        # A figure that does not fit between its arrows stands beyond one of them.
        width = text_width(span.text.replace("<>", view.number(span.size))) + 14 * bool(span.limits)
        reach = (low, high + width + 7) if width + 2 > high - low else (low, high)
        blocked = [
            number
            for number, line in enumerate(lines[axis])
            if any(reach[0] < last - 0.1 and first < reach[1] - 0.1 for first, last in line)
        ]
        row = max(blocked, default=-1) + 1
        lines[axis].extend([[]][: row + 1 - len(lines[axis])])
        lines[axis][row].append(reach)
        level = (edges[1 - axis + 2 * far_side] + way * (gap + (NEXT - 1) * row)) / view.scale
        write = dimensions.vertical if axis else dimensions.horizontal
        write(view, start, end, level, span.name, span.text, limits=span.limits)
        taken[axis] += [low, high]
    return taken
