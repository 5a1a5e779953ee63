"""What lies on what: for placing text, and for checking a finished sheet."""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise

from drivewright.drawing.model import Box, Hatch, Mark, Page, Text, box_round, strokes
from drivewright.drawing.title_blocks import BINDING_MARGIN, MARGIN
from drivewright.sheet import Point

_TOUCH = 0.02  # shapes may share an edge


def boxes_meet(first: Box, second: Box) -> bool:
    return first[0] < second[2] and second[0] < first[2] and first[1] < second[3] and second[1] < first[3]


def convex_overlap(first: Sequence[Point], second: Sequence[Point]) -> bool:
    """Whether two convex shapes overlap; a shape may be a segment."""
    for shape in (first, second):
        for (x0, y0), (x1, y1) in pairwise(shape[:3]):  # a rectangle has only two directions
            slack = _TOUCH * (abs(x1 - x0) + abs(y1 - y0))
            one, other = ([x * (y1 - y0) - y * (x1 - x0) for x, y in points] for points in (first, second))
            if max(one) <= min(other) + slack or max(other) <= min(one) + slack:
                return False
    return True


def is_inside(point: Point, loops: Iterable[Sequence[Point]]) -> bool:
    x, y = point
    edges = (edge for loop in loops for edge in pairwise((*loop, loop[0])))
    return (
        sum((y0 > y) != (y1 > y) and x < x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in edges) % 2 == 1
    )


class Occupancy:
    """The text and lines already on a view, in square cells so that a question looks only nearby."""

    _CELL = 20

    def __init__(self, marks: Iterable[Mark] = ()) -> None:
        self._cells: dict[tuple[int, int], list[tuple[Box, Sequence[Point]]]] = {}
        self._hatches: list[tuple[Box, Hatch]] = []
        self.add(marks)

    def _keys(self, box: Box) -> list[tuple[int, int]]:
        left, bottom, right, top = (int(edge // self._CELL) for edge in box)
        return [(column, row) for column in range(left, right + 1) for row in range(bottom, top + 1)]

    def add(self, marks: Iterable[Mark]) -> None:
        for stroke in strokes(marks):
            if isinstance(stroke, Hatch):
                self._hatches.append((box_round(point for loop in stroke.loops for point in loop), stroke))
                continue
            for shape in _shapes(stroke):
                box = box_round(shape)
                for key in self._keys(box):
                    self._cells.setdefault(key, []).append((box, shape))

    def _met(self, shape: Sequence[Point]) -> list[Sequence[Point]]:
        box = box_round(shape)
        near = {
            id(other): other for key in self._keys(box) for at, other in self._cells.get(key, ()) if boxes_meet(box, at)
        }
        return [other for other in near.values() if convex_overlap(shape, other)]

    def cost(self, marks: Iterable[Mark]) -> float:
        """How badly these marks would lie: text on text is far worse than a line through text."""
        cost = 0.0
        for stroke in strokes(marks):
            if isinstance(stroke, Text):
                shape = stroke.corners
                cost += sum(1000 if len(other) > 2 else 10 for other in self._met(shape))
                box = box_round(shape)
                near = [hatch for at, hatch in self._hatches if boxes_meet(box, at)]
                cost += 6 * sum(is_inside(corner, hatch.loops) for hatch in near for corner in shape)
            elif not isinstance(stroke, Hatch):
                cost += sum(10 for shape in _shapes(stroke) for other in self._met(shape) if len(other) > 2)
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
        if left < BINDING_MARGIN or bottom < MARGIN or right > page.width - MARGIN or top > page.height - MARGIN
    ]
    return faults + [
        f"{one[0]!r} overlaps {other[0]!r}"
        for one, other in combinations(placed, 2)
        if boxes_meet(one[2], other[2]) and convex_overlap(one[1], other[1])
    ]
