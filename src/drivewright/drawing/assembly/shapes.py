"""Plane shapes of a section: sums of rectangles, reliefs round wheels, and what stays visible of a
line.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from drivewright.drawing.model import Box, arc_points, box_round, direction
from drivewright.drawing.overlaps import is_inside
from drivewright.drawing.parts.outlines import Loop
from drivewright.sheet import Point

Shape = Sequence[Sequence[Point]]  # closed loops; one inside another is a hole


def circle(center: Point, diameter: float) -> Loop:
    return arc_points(
        center, diameter / 2, 0, 360, 15 if diameter < 25 else 7.5 if diameter < 90 else 3
    )[:-1]


def region(*layers: Iterable[Box]) -> list[Loop]:
    """The first boxes, less the second, plus the third, and so on."""
    steps = [
        ([round(edge, 6) for edge in box], n % 2 == 0)
        for n, boxes in enumerate(layers)
        for box in boxes
    ]
    xs, ys = (sorted({edge for box, _ in steps for edge in box[axis::2]}) for axis in (0, 1))
    filled: set[tuple[int, int]] = set()
    for (left, bottom, right, top), added in steps:
        rows = range(ys.index(bottom), ys.index(top))
        cells = {(column, row) for column in range(xs.index(left), xs.index(right)) for row in rows}
        filled = filled | cells if added else filled - cells
    edges: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for i, j in sorted(filled):
        around = ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j))
        for beside, (start, end) in zip(
            ((i, j - 1), (i + 1, j), (i, j + 1), (i - 1, j)), pairwise(around), strict=True
        ):
            if beside not in filled:
                edges.setdefault(start, []).append(end)
    loops = []
    for start in edges:
        path, at = [], start
        while edges[at]:
            path.append(at := edges[at].pop())
        turns = zip(path[-1:] + path[:-1], path, path[1:] + path[:1], strict=True)
        if loop := [
            (xs[i], ys[j])
            for before, (i, j), after in turns
            if before[0] != after[0] and before[1] != after[1]
        ]:
            loops.append(loop)
    return loops


def relieved(loop: Loop, center: Point, radius: float) -> Loop:
    """A loop without what a circle bites out of its edge."""
    first = next((n for n, point in enumerate(loop) if math.dist(point, center) >= radius), None)
    if first is None:
        return []
    kept: Loop = []
    for (x0, y0), (x1, y1) in pairwise((*loop[first:], *loop[: first + 1])):
        if math.dist((x0, y0), center) >= radius:
            kept.append((x0, y0))
        dx, dy, length = x1 - x0, y1 - y0, math.hypot(x1 - x0, y1 - y0)
        nearest = ((center[0] - x0) * dx + (center[1] - y0) * dy) / length**2
        if (miss := math.dist((x0 + nearest * dx, y0 + nearest * dy), center)) >= radius:
            continue
        half = math.sqrt(radius**2 - miss**2) / length
        if 0 <= (share := nearest - half) < 1:
            kept.append((x0 + share * dx, y0 + share * dy))
        if 0 < (share := nearest + half) <= 1:
            start = direction(center, kept[-1])
            turn = (direction(center, (x0 + share * dx, y0 + share * dy)) - start + 180) % 360 - 180
            kept += arc_points(center, radius, start, start + turn, 3)[1:]
    return kept


class Screen:
    """The shapes in front, which hide the lines behind them."""

    def __init__(self, shapes: Iterable[Shape] = ()) -> None:
        self._shapes: list[tuple[Box, Shape]] = []
        for shape in shapes:
            self.add(shape)

    def add(self, shape: Shape) -> None:
        if points := [point for loop in shape for point in loop]:
            self._shapes.append((box_round(points), shape))

    def _meeting(self, box: Box) -> list[Shape]:
        left, bottom, right, top = box
        return [
            shape
            for at, shape in self._shapes
            if left < at[2] and at[0] < right and bottom < at[3] and at[1] < top
        ]

    def hides(self, point: Point) -> bool:
        return any(is_inside(point, shape) for shape in self._meeting((*point, *point)))

    def visible(self, loop: Sequence[Point]) -> Iterator[Loop]:
        """The open lines that remain of a closed loop."""
        bits = [bit for edge in pairwise((*loop, loop[0])) for bit in pairwise(self._cut(*edge))]
        for hidden, run in groupby(
            bits, lambda bit: self.hides(((bit[0][0] + bit[1][0]) / 2, (bit[0][1] + bit[1][1]) / 2))
        ):
            if not hidden:
                first, *rest = run
                yield [*first, *(end for _, end in rest)]

    def _cut(self, start: Point, end: Point) -> Loop:
        (x, y), dx, dy, reach = start, end[0] - start[0], end[1] - start[1], box_round((start, end))
        shares = {0.0, 1.0}
        for loop in (loop for shape in self._meeting(reach) for loop in shape):
            for (x0, y0), (x1, y1) in pairwise((*loop, loop[0])):
                if abs(across := dx * (y1 - y0) - dy * (x1 - x0)) > 1e-12:
                    share = ((x0 - x) * (y1 - y0) - (y0 - y) * (x1 - x0)) / across
                    if (
                        0 < share < 1
                        and -1e-9 <= ((x0 - x) * dy - (y0 - y) * dx) / across <= 1 + 1e-9
                    ):
                        shares.add(round(share, 9))
        return [(x + share * dx, y + share * dy) for share in sorted(shares)]
