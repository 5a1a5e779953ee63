"""Finding room for views on a sheet."""

from collections.abc import Sequence
from itertools import product

from drivewright.drawing.overlaps import boxes_meet
from drivewright.geometry.plane import Box, Point
from drivewright.geometry.tolerance import TOLERANCE

_GAP = 5
Footprint = Sequence[Box]  # a view and those in projection with it, which move together


def _shifted(boxes: Footprint, shift: Sequence[float], grown: float = 0) -> list[Box]:
    dx, dy = shift
    return [
        (x0 + dx - grown, y0 + dy - grown, x1 + dx + grown, y1 + dy + grown)
        for x0, y0, x1, y1 in boxes
    ]


def _first_place(view: Footprint, room: Box, taken: Sequence[Box], by_rows: bool) -> Point | None:
    """Against the room's or a neighbour's edges, as far to the top left as can be."""
    least_x = room[0] - min(box[0] for box in view)
    most_x = room[2] - max(box[2] for box in view)
    least_y = room[1] - min(box[1] for box in view)
    most_y = room[3] - max(box[3] for box in view)
    xs = {least_x, *(other[2] - box[0] + TOLERANCE for other in taken for box in view)}
    ys = {most_y, *(other[1] - box[3] - TOLERANCE for other in taken for box in view)}
    places = product(
        (x for x in xs if least_x <= x <= most_x), [y for y in ys if least_y <= y <= most_y]
    )
    for place in sorted(places, key=lambda at: (-at[1], at[0]) if by_rows else (at[0], -at[1])):
        if not any(boxes_meet(box, other) for box in _shifted(view, place) for other in taken):
            return place
    return None


def _centring(view: Footprint, room: Box, taken: Sequence[Box], axis: int) -> float:
    """How far a view must slide along x (0) or y (1) to stand midway between its neighbours."""
    back = min(box[axis] for box in view) - room[axis]
    forth = room[axis + 2] - max(box[axis + 2] for box in view)
    across = 1 - axis
    for box, other in product(view, taken):
        if box[across] < other[across + 2] and other[across] < box[across + 2]:
            if other[axis] < box[axis]:
                back = min(back, box[axis] - other[axis + 2])
            else:
                forth = min(forth, other[axis] - box[axis + 2])
    return (forth - back) / 2


def arrange(views: Sequence[Footprint], frame: Box, blocks: Sequence[Box]) -> list[Point] | None:
    """How far to move each view: they are packed in order, then spread out.

    None if they do not fit.
    """
    room = _shifted([frame], (0, 0), -4)[0]
    fixed = _shifted(blocks, (0, 0), _GAP)
    for by_rows in (False, True):
        shifts: list[Point] = []

        def others(skipped: int, shifts: list[Point] = shifts) -> list[Box]:
            placed = (
                _shifted(views[n], shift, _GAP) for n, shift in enumerate(shifts) if n != skipped
            )
            return [*fixed, *(box for boxes in placed for box in boxes)]

        for n, view in enumerate(views):
            if (place := _first_place(view, room, others(n), by_rows)) is None:
                break
            shifts.append(place)
        else:
            for _, axis, n in product(range(4), (1, 0), reversed(range(len(views)))):
                slide = _centring(_shifted(views[n], shifts[n]), room, others(n), axis)
                shifts[n] = (shifts[n][0] + slide * (axis == 0), shifts[n][1] + slide * (axis == 1))
            return shifts
    return None
