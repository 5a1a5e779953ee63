"""Item numbers on shelves, in rows and columns round a view (GOST 2.109)."""

import math
from collections.abc import Mapping, Sequence
from heapq import nsmallest
from itertools import combinations

from drivewright.drawing.lettering import LARGE
from drivewright.drawing.model import Line, Text
from drivewright.drawing.painting import crosses, figure_boxes
from drivewright.drawing.view import View
from drivewright.geometry.plane import Box, Point, arc_points
from drivewright.geometry.tolerance import TOLERANCE

_SHELF = 8.0
_PITCH = 10.0
_AWAY = 16.0
_SPARE = 12  # shelves, since figures may lie on some
_TRIED = 150


def add_item_numbers(
    view: View, anchors: Mapping[int, Sequence[Point]], edges: Box, taken: list[list[float]]
) -> None:
    """`edges` bound the view on paper.

    Shelves keep off the lines `taken`: x in the rows, y in the columns.
    """
    shelves = _shelves(edges, taken)
    while len(shelves) < len(anchors) + _SPARE:  # a very small view
        edges = (edges[0], edges[1], edges[2] + _PITCH, edges[3] + _PITCH)
        shelves = _shelves(edges, taken)

    def effort(tip: Point, shelf: Point) -> float:
        """A leader is short, and not parallel to the outlines."""
        dx, dy = abs(tip[0] - shelf[0]), abs(tip[1] - shelf[1])
        return math.hypot(dx, dy) + 8 * (min(dx, dy) < 0.2 * max(dx, dy))

    figures = figure_boxes(view.marks)

    def is_clear(tip: Point, shelf: Point) -> bool:
        knee = shelf[0] - math.copysign(_SHELF / 2, shelf[0] - tip[0]), shelf[1]
        return not crosses(tip, knee, figures)

    shelves = [
        (x, y)
        for x, y in shelves
        if not crosses((x - _SHELF / 2, y + 3), (x + _SHELF / 2, y + 3), figures)
    ]
    chosen: dict[int, tuple[Point, Point]] = {}
    for number in sorted(anchors, key=lambda number: len(anchors[number])):
        pairs = ((tip, shelf) for tip in map(view.paper, anchors[number]) for shelf in shelves)
        best = nsmallest(_TRIED, pairs, key=lambda pair: effort(*pair))
        chosen[number] = next((pair for pair in best if is_clear(*pair)), best[0])
        shelves.remove(chosen[number][1])
    # Two leaders that cross get shorter when they swap shelves.
    for _ in range(6):
        for one, other in combinations(chosen, 2):
            (a, p), (b, q) = chosen[one], chosen[other]
            if (
                math.dist(a, q) + math.dist(b, p) < math.dist(a, p) + math.dist(b, q) - TOLERANCE
                and is_clear(a, q)
                and is_clear(b, p)
            ):
                chosen[one], chosen[other] = (a, q), (b, p)
    for number, (tip, (x, y)) in chosen.items():
        half = math.copysign(_SHELF / 2, x - tip[0])
        view.add(
            Line([tip, (x - half, y), (x + half, y)], "dimensions"),
            Line(arc_points(tip, 0.5, 0, 360, 45), "dimensions", closed=True, filled=True),
            Text((x, y + 1), str(number), LARGE, anchor="middle"),
        )


def _shelves(edges: Box, taken: list[list[float]]) -> list[Point]:
    """The middle of each shelf."""
    left, bottom, right, top = edges
    xs = [left + (_PITCH + 2) * n for n in range(int((right - left) / (_PITCH + 2)) + 1)]
    ys = [bottom + _PITCH * n for n in range(int((top - bottom) / _PITCH) + 1)]
    rows = [
        (x, y)
        for x in xs
        if all(abs(x - line) > _SHELF / 2 + 2 for line in taken[0])
        for y in (top + _AWAY - 3, bottom - _AWAY - 4)
    ]
    free = [y for y in ys if all(abs(y + LARGE / 2 - line) > LARGE / 2 + 2 for line in taken[1])]
    return [*rows, *((x, y) for y in free for x in (left - _AWAY - 3, right + _AWAY + 3))]
