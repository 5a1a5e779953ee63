"""A picture of solids, put on paper."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from drivewright.drawing.model import Arc, Dimension, Hatch, Line, Mark, Text, strokes
from drivewright.drawing.overlaps import boxes_meet
from drivewright.drawing.view import View
from drivewright.geometry.pictures import Picture
from drivewright.geometry.plane import Box, Point, box_round, corners, shifted

_BLOT = 0.3  # on paper: a line this near to a longer parallel one is left out
_SPECK = 0.25  # on paper
_SMALL_AXIS = 12  # on paper: a shorter centre line has no dashes
_ROUND_FIGURE = 0.4


@dataclass(frozen=True, slots=True)
class Hatching:
    """With no `spacing` a cut is filled black, as a thin part is."""

    angle: float = 45
    spacing: float = 2.5
    crossed: bool = False


def _without_blots(lines: Iterable[Sequence[Point]], scale: float) -> Iterator[list[Point]]:
    """Close parallel lines would merge, so only the longer one is kept."""
    reach = _BLOT / scale
    lines = list(lines)
    kept: dict[tuple[int, int], list[tuple[float, float, float]]] = {}
    square = [
        (abs(a[axis] - b[axis]), axis, a, b)
        for line in lines
        for a, b in pairwise(line)
        for axis in (0, 1)
        if a[1 - axis] == b[1 - axis]
    ]
    dropped = set()
    for _, axis, a, b in sorted(square, reverse=True):
        level, (low, high) = a[1 - axis], sorted((a[axis], b[axis]))
        row = math.floor(level / reach)
        near = (line for step in (-1, 0, 1) for line in kept.get((axis, row + step), ()))
        if any(
            abs(at - level) < reach and start - reach <= low and high <= end + reach
            for at, start, end in near
        ):
            dropped.add((a, b))
        else:
            kept.setdefault((axis, row), []).append((level, low, high))
    for line in lines:
        run = [line[0]]
        for a, b in pairwise(line):
            if (a, b) in dropped:
                yield from [run][: len(run) - 1]
                run = []
            run.append(b)
        yield from [run][: len(run) - 1]


def paint(
    view: View, picture: Picture, hatching: Callable[[int], Hatching], axes: bool = True
) -> None:
    """`hatching` is asked for by the numbers of the parts."""
    for part, loops in picture.faces.items():
        style = hatching(part)
        if style.spacing:
            view.hatch(*loops, angle=style.angle, spacing=style.spacing, crossed=style.crossed)
        else:
            view.add(Hatch([[*map(view.paper, loop)] for loop in loops], spacing=0))
    outlines = (line for line, pen in picture.lines if pen == "outline")
    for line in _without_blots(outlines, view.scale):
        left, bottom, right, top = box_round(line)
        if max(right - left, top - bottom) * view.scale > _SPECK:
            view.line(*line)
    for thin in (line for line, pen in picture.lines if pen == "thin"):
        view.line(*thin, layer="thin")
    for arc, pen in picture.arcs:
        view.arc(arc.center, arc.radius, arc.start, arc.end, pen)
    if axes:
        paint_axes(view, picture)


def paint_axes(view: View, picture: Picture) -> None:
    for start, end in picture.axes:
        if math.dist(start, end) * view.scale > _SMALL_AXIS:
            view.axis(start, end, 2)
        else:
            view.line(start, end, layer="thin")


def drawn_points(picture: Picture) -> list[Point]:
    """Where an extension line may start."""
    quadrants = (
        shifted(arc.center, angle, arc.radius)
        for arc, _ in picture.arcs
        for angle in range(0, 720, 90)
        if arc.start <= angle <= arc.end
    )
    lines = (*(line for line, _ in picture.lines), *picture.axes)
    return [*quadrants, *(point for line in lines for point in line)]


def _outside(start: Point, end: Point, boxes: Sequence[Box]) -> Iterator[tuple[Point, Point]]:
    """What is left of a segment."""
    covered = []
    for box in boxes:
        low, high = 0.0, 1.0
        for axis in (0, 1):
            if along := end[axis] - start[axis]:
                first, last = sorted((box[axis + n] - start[axis]) / along for n in (0, 2))
                low, high = max(low, first), min(high, last)
            elif not box[axis] < start[axis] < box[axis + 2]:
                high = 0
        covered += [(low, high)] * (low < high)

    def at(share: float) -> Point:
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    reached = 0.0
    for low, high in (*sorted(covered), (1, 1)):
        if low > reached:
            yield at(reached), at(low)
        reached = max(reached, high)


def crosses(start: Point, end: Point, boxes: Sequence[Box]) -> bool:
    near = [box for box in boxes if boxes_meet(box, box_round((start, end)))]
    return bool(near) and math.dist(start, end) - _SPECK > sum(
        math.dist(*piece) for piece in _outside(start, end, near)
    )


def figure_boxes(marks: Iterable[Mark]) -> list[Box]:
    boxes, grow = [], _ROUND_FIGURE
    for text in strokes(marks):
        if isinstance(text, Text) and text.text.strip() and text.angle % 90 == 0:
            left, bottom, right, top = box_round(text.corners)
            boxes.append((left - grow, bottom - grow, right + grow, top + grow))
    return boxes


def _broken(mark: Mark, boxes: Sequence[Box], sizes: Sequence[Box]) -> list[Mark]:
    from drivewright.geometry import kernel

    if isinstance(mark, Hatch):
        whole = box_round(point for loop in mark.loops for point in loop)
        if near := [box for box in boxes if boxes_meet(box, whole)]:
            left = kernel.loops_without(mark.loops, [corners(box) for box in near])
            return [replace(mark, loops=left)] if left else []
    elif isinstance(mark, Line | Arc):
        boxes = sizes if mark.layer == "dimensions" else boxes  # a leader runs under its own text
        whole = box_round(mark.points)
        near = [box for box in boxes if boxes_meet(box, whole)]
        if near and not (isinstance(mark, Line) and (mark.filled or mark.closed)):
            segments = list(pairwise(mark.points))
            pieces = [piece for segment in segments for piece in _outside(*segment, near)]
            if len(pieces) != len(segments) or any(
                math.dist(old[n], new[n]) > _SPECK / 10
                for old, new in zip(segments, pieces, strict=True)
                for n in (0, 1)
            ):
                return [Line(piece, mark.layer) for piece in pieces]
    return [mark]


def with_clear_figures(view: View) -> View:
    """Hatching and lines are broken round every figure that found no place clear of them."""
    boxes = figure_boxes(view.marks)
    sizes = figure_boxes(mark for mark in view.marks if isinstance(mark, Dimension))
    cleared = View(view.scale, view.language)
    cleared.add(*(piece for mark in view.marks for piece in _broken(mark, boxes, sizes)))
    return cleared
