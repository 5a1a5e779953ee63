"""What stands on the cover: the lifting lugs, and the hatch with its lid and breather."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from drivewright.drives.model.mounting import bolt_size
from drivewright.drives.parts import fasteners
from drivewright.drives.parts.items import Drilling, Item, Piece, Plate, made_piece, placed
from drivewright.drives.parts.mould import FINE_PITCH, HOLE_DEPTH, LEAST_METAL, PROUD, Hole, Mould
from drivewright.drives.parts.shell import ROUNDING, Shell, across_y
from drivewright.geometry.extents import Room, box_between, extent
from drivewright.geometry.plane import Point, direction, shifted
from drivewright.geometry.profiles import band, edges, points_of, rectangle
from drivewright.geometry.solids import SIDEWAYS, Extruded, Frame, Placed, cut, rod
from drivewright.geometry.tolerance import whole_down, whole_up
from drivewright.geometry.vectors import Vector, X, Y

LUG_THICKNESS, _LUG_HOLE, LUG_RADIUS = 2, 3, 3  # walls
_LUG_LEAN = 42  # degrees above the level
_LARGEST_OPENING = (120, 100)
_LEAST_OPENING, _SMALL_OPENING = 30, 50
_DEEPEST_PAD = 40  # at its ends, where the roof falls away under it
_PAD = 20  # the width of the hatch's rim
_LID, _GASKET, _LID_THREAD, _LID_PITCH = 4, 1, 6, 100
_BREATHER_THREAD, _LARGE_BREATHER_THREAD, _LARGE_ABOVE = 16, 24, 15  # the last in litres
_BREATHER_HEIGHT, _BREATHER_HOLE = 18, 5
_Lug = tuple[Point, float, float]  # its foot on the outline, the direction out of that, and a y


def _outermost(shell: Shell, angle: float) -> Point:
    cos, sin = shifted((0, 0), angle, 1)
    points = points_of(shell.outline, 1)
    best = max(x * cos + z * sin for x, z in points)
    level = [at for at in points if at[0] * cos + at[1] * sin > best - 0.01]
    return (level[0][0] + level[-1][0]) / 2, (level[0][1] + level[-1][1]) / 2


def _lug_places(shell: Shell, side: int) -> Iterator[_Lug]:
    """From one end inward."""
    end = shell.outside.reach(side * X) * side
    edge = whole_down(shell.outside.high.y - (ROUNDING + LUG_THICKNESS / 2) * shell.wall)
    for inward in range(whole_up(LUG_RADIUS * shell.wall), int(shell.outside.size.x / 2), 4):
        x = end - side * inward
        angle = 90 + direction((x - 1, shell.roof(x - 1)), (x + 1, shell.roof(x + 1)))
        if _LUG_LEAN <= angle <= 180 - _LUG_LEAN:
            yield from (
                ((x, shell.roof(x)), angle, y) for y in (0, side * edge)[: 1 + shell.upright]
            )


def _eye(shell: Shell, foot: Point, angle: float) -> Point:
    x, z = shifted(foot, angle, (_LUG_HOLE + 1) * shell.wall / 2)
    return round(x), shell.housing.joints[-1].height + round(z - shell.housing.joints[-1].height)


def _lug_rooms(shell: Shell, lug: _Lug) -> list[Room]:
    """Its eye and its two roots; last, a shackle's pin, which comes in from the side."""
    foot, angle, y = lug
    half, radius = LUG_THICKNESS * shell.wall / 2, LUG_RADIUS * shell.wall
    x, z = _eye(shell, foot, angle)
    eye = Frame.along(Vector(x, y, z), Y)
    roots = (Frame.along(Vector(at, y, shell.roof(at)), Y) for at in _roots(shell, foot, angle))
    reach = 3 * half if shell.upright else shell.outside.high.y + 2 * radius
    return [
        Room.round(eye, 2 * radius, -half, half),
        *(Room.round(root, 1.5 * shell.wall, -half, half) for root in roots),
        Room.round(eye, _LUG_HOLE * shell.wall, -reach, reach),
    ]


def _roots(shell: Shell, foot: Point, angle: float) -> list[float]:
    """The x of a lug's two ends."""
    low, high = shell.outside.low.x + shell.wall, shell.outside.high.x - shell.wall
    ends = (shifted(foot, angle, 0, way * 1.3 * LUG_RADIUS * shell.wall) for way in (-1, 1))
    return [min(max(x, low), high) for x, _ in ends]


def _free_lugs(mould: Mould, roots_too: bool = False) -> list[_Lug]:
    """One at each end; or none, on a cover that is too small for both."""

    def is_free(lug: _Lug) -> bool:
        eye, *roots, pin = _lug_rooms(mould.shell, lug)
        return all(map(mould.is_free, (eye, pin, *roots * roots_too)))

    found = [next(filter(is_free, _lug_places(mould.shell, side)), None) for side in (-1, 1)]
    return [lug for lug in found if lug and all(found)]


def _add_lug(mould: Mould, lug: _Lug) -> None:
    shell, wall, (foot, angle, y) = mould.shell, mould.shell.wall, lug
    half, hole = LUG_THICKNESS * wall / 2, _LUG_HOLE * wall
    x, z = _eye(shell, foot, angle)
    roots = [((at, shell.roof(at) - 0.6 * wall), 0.3 * wall) for at in _roots(shell, foot, angle)]
    plate = across_y(band([((x, z), LUG_RADIUS * wall), *roots]), y - half, y + half)
    mouth = Frame.along(Vector(x, y - half, z), -Y)
    mould.ribs.append(cut(plate, Placed(rod(hole, -2 * half - 1, 1), mouth)))
    mould.lugs.append(Hole("plain", "lug", mouth, hole, 2 * half))
    mould.take(*_lug_rooms(shell, lug)[:-1])


@dataclass(frozen=True, slots=True)
class Hatch:
    """Its `frame` lies on the pad, with X along the opening's `length`."""

    frame: Frame
    length: float
    width: float
    height: float = 0  # of the pad, over the roof


def _on_flat(start: Point, end: Point, length: float, width: float) -> Iterator[Hatch]:
    """From its middle outward. On a slope the pad may run a little way onto the arcs."""
    angle, whole = direction(end, start), math.dist(start, end)
    spare = int(whole - length - 2 * _PAD * (abs(angle) < 1)) // 2
    x, z = shifted((0, 0), angle + 90, 1)
    normal = Vector(x, 0, z)
    for shift in sorted(range(-spare, spare + 1, 10), key=abs):
        x, z = shifted(end, angle, whole / 2 + shift)
        origin = Vector(x if angle else round(x), 0, z)
        yield Hatch(Frame(origin, normal, Y.cross(normal)), length, min(width, length))


def _hatch_places(shell: Shell) -> Iterator[Hatch]:
    """Each lies on the outline. Flat stretches of the roof come first, then its top."""
    width = min(_LARGEST_OPENING[1], 5 * whole_down((shell.outside.size.y - 2 * _PAD - 2) / 5))
    if width < _LEAST_OPENING:
        return
    flats = [
        (start, end)
        for start, end, bend in edges(shell.outline)
        if not bend and start[0] - end[0] > abs(end[1] - start[1])
    ]
    flats.sort(key=lambda ends: -math.dist(*ends))
    x, z = _outermost(shell, 90)
    for length in range(_LARGEST_OPENING[0], _LEAST_OPENING - 1, -10):
        for start, end in flats:
            yield from _on_flat(start, end, length, width)
        if length < 0.4 * shell.outside.size.x and not shell.upright:
            yield Hatch(Frame(Vector(round(x), 0, z)), length, min(width, length))
    # Between the bosses of an upright reducer there may be room only at the edge of the roof.
    edge = whole_down(shell.outside.high.y - _LEAST_OPENING / 2 - _PAD - 1)
    for length, side in product(range(80, _LEAST_OPENING - 1, -10), (-1, 1)):
        reach = length // 2 + _PAD + 1
        for x in range(int(shell.outside.low.x) + reach, int(shell.outside.high.x) - reach, 10):
            yield Hatch(Frame(Vector(x, side * edge, shell.roof(x))), length, _LEAST_OPENING)


def _pad(hatch: Hatch, low: float, high: float) -> Placed:
    x, y = hatch.length / 2 + _PAD, hatch.width / 2 + _PAD
    return Placed(Extruded(rectangle(-x, -y, x, y, _PAD / 2), low, high), hatch.frame)


def _is_free(mould: Mould, hatch: Hatch, height: float, others: Sequence[Room]) -> bool:
    """In short lengths, since a sloping pad has a large box."""
    housing, reach = mould.shell.housing, hatch.length / 2 + _PAD
    lowest = housing.joints[-1].height + housing.flange_thickness + _PAD / 2
    corners = (hatch.frame.point(side * reach * X) for side in (-1, 1))
    if any(at.z - mould.shell.roof(at.x) > _DEEPEST_PAD for at in corners):
        return False
    count = whole_up(reach / 5)
    for n in (-count, count, *range(1 - count, count)):
        ends = (
            hatch.frame.point(Vector(reach * n / count, side * (hatch.width / 2 + _PAD), level))
            for side, level in ((-1, 1), (1, height + 2 * _PAD))
        )
        room = Room(box_between(*ends))
        if room.core.low.z < lowest or any(map(room.meets, others)) or not mould.is_free(room):
            return False
    return True


def add_hatch_and_lugs(mould: Mould, litres: float) -> Hatch | None:
    """Where there is no room for both, the hatch comes first. A roof with no room even for that
    gets a breather that unscrews, to fill the oil through.
    """
    shell, size = mould.shell, bolt_size(_LID_THREAD)
    height = max(LEAST_METAL, whole_up((HOLE_DEPTH + 0.3) * size.thread + LEAST_METAL - shell.wall))
    lugs = _free_lugs(mould)
    taken = [room for lug in lugs for room in _lug_rooms(shell, lug)[:-1]]
    hatch = next((one for one in _hatch_places(shell) if _is_free(mould, one, height, taken)), None)
    if hatch is None:
        small = (one for one in _hatch_places(shell) if one.length <= _SMALL_OPENING)
        hatch, lugs = next((one for one in small if _is_free(mould, one, height, ())), None), []
    if hatch:
        hatch = _add_hatch(mould, hatch, height, litres)
    else:
        _add_filler(mould)
    for lug in lugs or _free_lugs(mould, roots_too=True):
        _add_lug(mould, lug)
    return hatch


def _add_filler(mould: Mould) -> None:
    shell, pad = mould.shell, 2 * _BREATHER_THREAD
    inside, inset = shell.inside, _BREATHER_THREAD
    xs = range(whole_up(inside.low.x + inset), whole_down(inside.high.x - inset), 4)
    ys = (whole_down(inside.high.y - inset), 0) if shell.upright else (0,)
    places = [Frame(Vector(x, y, shell.roof_under(x, pad)[1])) for y in ys for x in xs]
    places.sort(key=lambda place: -round(place.origin.z))
    free = (place for place in places if mould.is_free(Room.round(place, pad, 1, 2 * pad)))
    place = next(free, places[0])
    sunk = whole_up(place.origin.z - shell.roof_under(place.origin.x, pad)[0]) + shell.wall
    depth = PROUD + sunk + shell.wall
    mould.outer.append(Placed(rod(pad, -sunk, PROUD), place))
    mould.take(Room.round(place, pad, -shell.wall, 2 * pad))
    mould.pads[face := place.moved(z=PROUD)] = pad
    mould.holes.append(Hole("tapped", "filler", face, _BREATHER_THREAD, depth, pitch=FINE_PITCH))
    mould.pieces.append(_breather(face, _BREATHER_THREAD, PROUD + shell.wall))


def _add_hatch(mould: Mould, hatch: Hatch, height: float, litres: float) -> Hatch:
    shell, size = mould.shell, bolt_size(_LID_THREAD)

    def drop(reach: float) -> float:
        """Of the roof under the hatch's plane, this far from its middle."""
        ends = (hatch.frame.point(side * reach * X) for side in (-1, 1))
        return max(0, *((end.z - shell.roof(end.x)) * hatch.frame.axis.z for end in ends))

    x, y = hatch.length / 2, hatch.width / 2
    pad = _pad(hatch, -1.3 * drop(x + _PAD) - ROUNDING * shell.wall, height)
    mould.outer.append(pad)
    mould.take(Room(extent(_pad(hatch, 0, height + 2 * _PAD))))
    opening = Extruded(
        rectangle(-x, -y, x, y, _PAD / 4), -1.3 * drop(x) - shell.wall - 2, height + 1
    )
    mould.tools.append(Placed(opening, hatch.frame))
    top = hatch.frame.moved(z=height)
    x, y = x + _PAD / 2, y + _PAD / 2
    columns, rows = (whole_up(2 * half / _LID_PITCH) for half in (x, y))
    grid = product(range(columns + 1), range(rows + 1))
    holes = Drilling(
        size.hole,
        tuple(
            (x * (2 * column / columns - 1), y * (2 * row / rows - 1))
            for column, row in grid
            if column in (0, columns) or row in (0, rows)
        ),
    )
    thread = _LARGE_BREATHER_THREAD if litres > _LARGE_ABOVE and y > 40 else _BREATHER_THREAD
    lid = Plate(2 * x + _PAD, 2 * y + _PAD, _LID, _PAD / 2, holes, hole=thread + 0.5)
    gasket = replace(lid, thickness=_GASKET, hole=0, opening=(hatch.length, hatch.width))
    mould.pieces.append(made_piece("gasket", "paronite", gasket, top))
    mould.pieces.append(made_piece("lid", "mild_steel", lid, top.moved(z=_GASKET)))
    for place in holes.places:
        mould.tap("hatch", top.moved(*place), size.thread)
        seat = top.moved(*place, _GASKET + _LID)
        mould.pieces += fasteners.screwed(size, seat, _GASKET + _LID)
        mould.wrench_rooms.append((seat.moved(z=size.washer + size.head), size))
    nut = replace(bolt_size(thread), nut=thread / 2)
    mould.pieces.append(_breather(top.moved(z=_GASKET + _LID), thread, _LID + nut.nut + 2))
    mould.pieces.append(fasteners.nut(nut, top.moved(z=_GASKET).reversed(), "thin_nut"))
    return replace(hatch, frame=top, height=height)


def _breather(top: Frame, thread: float, length: float) -> Piece:
    """A hexagon plug with a hole along it and one across its head."""
    size = bolt_size(thread)
    head = fasteners.hexagonal(size.across_flats, _BREATHER_HEIGHT)
    plug = fasteners.threaded(head, _BREATHER_HEIGHT, thread, length, length)
    level = _BREATHER_HEIGHT - _BREATHER_HOLE - 2
    across = Placed(rod(_BREATHER_HOLE - 1, -thread, thread, True), SIDEWAYS.moved(x=level))
    along = rod(_BREATHER_HOLE, -length - 1, level + _BREATHER_HOLE / 2 + 1, coarse=True)
    part = replace(plug, solid=cut(plug.solid, along, across), whole=False)
    return placed(Item("bought", "breather", (thread,)), part, top)
