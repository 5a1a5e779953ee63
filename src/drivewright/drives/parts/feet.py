"""The feet with their holes, and the cooling fins between them and the flanges."""

from collections.abc import Iterator
from itertools import groupby

from drivewright.drives.parts.mould import WRENCH_ROOM, Hole, Mould
from drivewright.drives.parts.shell import ROUNDING
from drivewright.geometry.extents import Room, box_between
from drivewright.geometry.solids import Frame, block
from drivewright.geometry.tolerance import whole_down, whole_up
from drivewright.geometry.vectors import Vector, X, Z

_UNDER_WALL = 2  # walls
_WIDER_HOLE = 2  # than a bolt's usual one
_SPACING = 5  # holes are a multiple of this apart
FIN_THICKNESS, FIN_HEIGHT, FIN_PITCH = 0.75, 4, 3  # walls


def add_feet(mould: Mould) -> None:
    shell, housing = mould.shell, mould.shell.housing
    size, sole, outside = housing.foundation_bolt, housing.sole, shell.outside
    top, wall = sole + housing.foot_thickness, outside.high.y
    leg = max(top, outside.low.z + ROUNDING * shell.wall + 1)
    # A tall leg is no thicker than it must be: caps may hang between the two.
    under = _UNDER_WALL * shell.wall if not shell.upright else shell.wall
    for side in (-1, 1):
        near = Vector(outside.low.x, side * (wall - under), sole)
        foot = box_between(near, Vector(outside.high.x, side * (wall + size.flange_width), top))
        inset = ROUNDING * shell.wall * X  # clear of the rounded corners
        mould.outer += [
            block(foot),
            block(box_between(near + inset, Vector(outside.high.x, side * wall, leg) - inset)),
        ]
    across = _SPACING * whole_up(2 * (wall + size.distance) / _SPACING) / 2
    reach = size.washer + size.nut + WRENCH_ROOM * size.thread

    def rooms(x: float) -> list[Room]:
        frames = (Frame(Vector(x, side * across, top)) for side in (-1, 1))
        return [Room.round(frame, size.spot_face + 1, 0, reach) for frame in frames]

    first = _SPACING * whole_up((outside.low.x + size.spot_face / 2 + 2) / _SPACING)
    places = range(first, whole_down(outside.high.x - size.spot_face / 2 - 2) + 1, _SPACING)
    targets = [outside.low.x + 2 * size.thread, outside.high.x - 2 * size.thread]
    targets += [(outside.low.x + outside.high.x) / 2] * (housing.foundation_bolt_count > 4)
    for target in targets:
        nearest = sorted(places, key=lambda x: abs(x - target))
        x = next((x for x in nearest if all(map(mould.is_free, rooms(x)))), nearest[0])
        mould.take(*rooms(x))
        for side in (-1, 1):
            face = Frame(Vector(x, side * across, top))
            diameter = whole_down(size.hole + _WIDER_HOLE)
            mould.holes.append(
                Hole("plain", "foundation", face, diameter, top - sole, size.spot_face)
            )
            seat = mould.spot(face, size.spot_face)
            mould.wrench_rooms.append((seat.moved(z=size.washer + size.nut), size))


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
