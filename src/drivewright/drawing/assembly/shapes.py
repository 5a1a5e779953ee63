"""Plane shapes of a section: sums of rectangles, reliefs round wheels, and what stays visible of a
line.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from drivewright.drawing.overlaps import is_inside
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import Box, Point, box_round
from drivewright.geometry.tolerance import TOLERANCE, tidy
from drivewright.sheet.value import SLACK

Shape = Sequence[Sequence[Point]]  # closed loops; one inside another is a hole


def region(*layers: Iterable[Box]) -> list[Loop]:
    """The first boxes, less the second, plus the third, and so on."""
    steps = [
        ([tidy(edge) for edge in box], n % 2 == 0)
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
        (x, y) = start
        dx = end[0] - start[0]
        dy = end[1] - start[1]
        reach = box_round((start, end))
        shares = {0.0, 1.0}
        for loop in (loop for shape in self._meeting(reach) for loop in shape):
            for (x0, y0), (x1, y1) in pairwise((*loop, loop[0])):
                if abs(across := dx * (y1 - y0) - dy * (x1 - x0)) > TOLERANCE**2:
                    share = ((x0 - x) * (y1 - y0) - (y0 - y) * (x1 - x0)) / across
                    if (
                        0 < share < 1
                        and -SLACK <= ((x0 - x) * dy - (y0 - y) * dx) / across <= 1 + SLACK
                    ):
                        shares.add(round(share, 9))
        return [(x + share * dx, y + share * dy) for share in sorted(shares)]
