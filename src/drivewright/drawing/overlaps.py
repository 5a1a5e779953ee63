"""What lies on what: for placing text, and for checking a finished sheet."""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, product

from drivewright.drawing.model import Hatch, Mark, Page, Text, strokes
from drivewright.drawing.title_blocks import BINDING_MARGIN, MARGIN
from drivewright.geometry.plane import Box, Point, box_round

_Cells = dict[tuple[int, int], list[tuple[Box, Sequence[Point]]]]
_TOUCH = 0.02  # shapes may share an edge


def boxes_meet(first: Box, second: Box) -> bool:
    return (
        first[0] < second[2]
        and second[0] < first[2]
        and first[1] < second[3]
        and second[1] < first[3]
    )


def convex_overlap(first: Sequence[Point], second: Sequence[Point]) -> bool:
    """Whether two convex shapes overlap; a shape may be a segment."""
    for shape in (first, second):
        for (x0, y0), (x1, y1) in pairwise(shape[:3]):  # a rectangle has only two directions
            slack = _TOUCH * (abs(x1 - x0) + abs(y1 - y0))
            one, other = (
                [x * (y1 - y0) - y * (x1 - x0) for x, y in points] for points in (first, second)
            )
            if max(one) <= min(other) + slack or max(other) <= min(one) + slack:
                return False
    return True


def is_inside(point: Point, loops: Iterable[Sequence[Point]]) -> bool:
    x, y = point
    inside = False
    for loop in loops:
        x0, y0 = loop[-1]
        for x1, y1 in loop:
            if (y0 > y) != (y1 > y) and x < x0 + (x1 - x0) * (y - y0) / (y1 - y0):
                inside = not inside
            x0, y0 = x1, y1
    return inside


class Occupancy:
    """The text and lines already on a view, in square cells so that a question
    looks only nearby.
    """

    _CELL = 20

    def __init__(self, marks: Iterable[Mark] = ()) -> None:
        self._texts: _Cells = {}
        self._lines: _Cells = {}
        self._hatches: list[tuple[Box, Hatch]] = []
        self.add(marks)

    def _keys(self, box: Box) -> Iterable[tuple[int, int]]:
        left, bottom, right, top = box
        cell = self._CELL
        return product(
            range(int(left // cell), int(right // cell) + 1),
            range(int(bottom // cell), int(top // cell) + 1),
        )

    def add(self, marks: Iterable[Mark]) -> None:
        for stroke in strokes(marks):
            if isinstance(stroke, Hatch):
                self._hatches.append(
                    (box_round(point for loop in stroke.loops for point in loop), stroke)
                )
                continue
            cells = self._texts if isinstance(stroke, Text) else self._lines
            for shape in _shapes(stroke):
                box = box_round(shape)
                for key in self._keys(box):
                    cells.setdefault(key, []).append((box, shape))

    def _near(self, box: Box, cells: _Cells) -> Iterable[Sequence[Point]]:
        left, bottom, right, top = box
        return {
            id(shape): shape
            for key in self._keys(box)
            for at, shape in cells.get(key, ())
            if at[0] < right and left < at[2] and at[1] < top and bottom < at[3]
        }.values()

    def cost(self, marks: Iterable[Mark], enough: float = math.inf) -> float:
        """How badly these marks would lie: text on text is far worse than a line through text.

        The count stops once it reaches `enough`.
        """
        cost = 0.0
        for stroke in sorted(strokes(marks), key=lambda stroke: not isinstance(stroke, Text)):
            if isinstance(stroke, Text):
                box = box_round(shape := stroke.corners)
                cost += 1000 * sum(
                    convex_overlap(shape, other) for other in self._near(box, self._texts)
                )
                cost += 10 * sum(
                    convex_overlap(shape, other) for other in self._near(box, self._lines)
                )
                near = [hatch for at, hatch in self._hatches if boxes_meet(box, at)]
                cost += 6 * sum(
                    is_inside(corner, hatch.loops) for hatch in near for corner in shape
                )
            elif not isinstance(stroke, Hatch):
                for other in self._near(box_round(stroke.points), self._texts):
                    cost += 10 * any(convex_overlap(other, segment) for segment in _shapes(stroke))
            if cost >= enough:
                break
        return cost


def _shapes(stroke: Mark) -> list[Sequence[Point]]:
    if isinstance(stroke, Text):
        return [stroke.corners]
    if isinstance(stroke, Hatch):
        return []
    closed = getattr(stroke, "closed", False)
    return [*pairwise((*stroke.points, stroke.points[0]) if closed else stroke.points)]


def text_faults(page: Page) -> list[str]:
    """Each text that lies on another or leaves the frame."""
    texts = [
        (stroke.text, stroke.corners)
        for stroke in strokes(page.marks)
        if isinstance(stroke, Text) and stroke.text.strip()
    ]
    placed = [(text, shape, box_round(shape)) for text, shape in texts]
    faults = [
        f"{text!r} leaves the frame"
        for text, _, (left, bottom, right, top) in placed
        if left < BINDING_MARGIN
        or bottom < MARGIN
        or right > page.width - MARGIN
        or top > page.height - MARGIN
    ]
    return faults + [
        f"{one[0]!r} overlaps {other[0]!r}"
        for one, other in combinations(placed, 2)
        if boxes_meet(one[2], other[2]) and convex_overlap(one[1], other[1])
    ]
