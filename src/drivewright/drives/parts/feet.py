"""The feet with their holes, and the cooling fins between them and the flanges."""

from collections.abc import Iterator
from itertools import groupby, product

from drivewright.drives.parts.mould import WRENCH_ROOM, Hole, Mould
from drivewright.drives.parts.shell import ROUNDING
from drivewright.geometry.extents import Room, box_between
from drivewright.geometry.solids import Frame, block
from drivewright.geometry.tolerance import whole_down, whole_up
from drivewright.geometry.vectors import Vector, Z

_UNDER_WALL = 2  # walls
_WIDER_HOLE = 2  # than a bolt's usual one
_END_SHARE = 0.25  # of the housing's length, within which an end hole stays
_SPACING = 5  # holes are a multiple of this apart
FIN_THICKNESS, FIN_HEIGHT, FIN_PITCH = 0.75, 4, 3  # walls


def _hole_places(mould: Mould, across: float) -> list[float]:
    """Along a foot. A hole whose nut has no room moves, past the housing's end if it must."""
    housing, outside = mould.shell.housing, mould.shell.outside
    size, length = housing.foundation_bolt, outside.size.x
    top = housing.sole + housing.foot_thickness
    reach = size.washer + size.nut + WRENCH_ROOM * size.thread

    def rooms(x: float) -> list[Room]:
        frames = (Frame(Vector(x, side * across, top)) for side in (-1, 1))
        return [Room.round(frame, size.spot_face + 1, 0, reach) for frame in frames]

    inset, beyond = 2 * size.thread, 3 * size.spot_face
    # Each hole's own place, and the least and the greatest that it may take.
    ranges = [
        (outside.low.x + inset, outside.low.x - beyond, outside.low.x + _END_SHARE * length),
        (outside.high.x - inset, outside.high.x - _END_SHARE * length, outside.high.x + beyond),
    ]
    if housing.foundation_bolt_count > 4:
        ranges.append((outside.low.x + length / 2, ranges[0][2], ranges[1][1]))
    places = []
    for target, low, high in ranges:
        steps = range(whole_up(low / _SPACING), whole_down(high / _SPACING) + 1)
        nearest = sorted((_SPACING * step for step in steps), key=lambda x: abs(x - target))
        places.append(next((x for x in nearest if all(map(mould.is_free, rooms(x)))), nearest[0]))
        mould.take(*rooms(places[-1]))
    return [*map(float, places)]


def add_feet(mould: Mould) -> None:
    shell, housing = mould.shell, mould.shell.housing
    size, sole, outside = housing.foundation_bolt, housing.sole, shell.outside
    top, wall = sole + housing.foot_thickness, outside.high.y
    across = _SPACING * whole_up(2 * (wall + size.distance) / _SPACING) / 2
    places, margin = _hole_places(mould, across), whole_up(size.spot_face / 2 + 2)
    start, end = min(outside.low.x, places[0] - margin), max(outside.high.x, places[1] + margin)
    leg, inset = max(top, outside.low.z + ROUNDING * shell.wall + 1), ROUNDING * shell.wall
    # A tall leg is no thicker than it must be: caps may hang between the two.
    inner = wall - (shell.wall if shell.upright else _UNDER_WALL * shell.wall)
    diameter = whole_down(size.hole + _WIDER_HOLE)
    for side in (-1, 1):
        toe = Vector(end, side * (wall + size.flange_width), top)
        near = Vector(outside.low.x + inset, side * inner, sole)
        mould.outer.append(block(box_between(Vector(start, side * inner, sole), toe)))
        mould.outer.append(
            block(box_between(near, Vector(outside.high.x - inset, side * wall, leg)))
        )
    for x, side in product(places, (-1, 1)):
        face = Frame(Vector(x, side * across, top))
        mould.holes.append(Hole("plain", "foundation", face, diameter, top - sole, size.spot_face))
        seat = mould.spot(face, size.spot_face)
        mould.wrench_rooms.append((seat.moved(z=size.washer + size.nut), size))
    mould.foot_ends = start, end


def _free_runs(mould: Mould, low: Vector, high: Vector) -> Iterator[tuple[float, float]]:
    """The heights between which a fin meets nothing."""
    step = mould.shell.wall

    def is_free(level: float) -> bool:
        cell = box_between(Vector(low.x, low.y, level), Vector(high.x, high.y, level + step))
        return mould.is_free(Room(cell, step / 2))

    levels = [low.z + step * n for n in range(int((high.z - low.z) / step))]
    for free, run in groupby(levels, is_free):
        if free and len(cells := list(run)) >= FIN_PITCH:
            yield cells[0], cells[-1] + step


def add_fins(mould: Mould) -> None:
    """Upright, on both side walls, wherever nothing else stands."""
    shell, housing = mould.shell, mould.shell.housing
    wall, outside = shell.wall, shell.outside
    half, pitch = whole_up(FIN_THICKNESS * wall) / 2, FIN_PITCH * wall
    count = int((outside.size.x - 2 * pitch) / pitch)
    start = round((outside.low.x + outside.high.x - count * pitch) / 2)
    for x in (start + pitch * n for n in range(count + 1)):
        roof = min(shell.roof(x - half), shell.roof(x + half)) - 2 * wall
        for side in (-1, 1):
            low = Vector(
                x - half,
                side * (outside.high.y + wall),
                housing.sole + housing.foot_thickness + wall,
            )
            high = Vector(x + half, side * (outside.high.y + FIN_HEIGHT * wall), roof)
            for bottom, top in _free_runs(mould, low, high):
                root = Vector(low.x, side * (outside.high.y - wall / 2), bottom)
                mould.ribs.append(block(box_between(root, high + (top - roof) * Z)))
