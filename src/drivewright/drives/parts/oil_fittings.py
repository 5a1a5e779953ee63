"""What lets the oil be checked, drained and fed: the gauge, the drain plug and a jet's nozzle."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from drivewright.drives.parts import fasteners
from drivewright.drives.parts.items import Drilling, Item, placed
from drivewright.drives.parts.mould import FINE_PITCH, HOLE_DEPTH, LEAST_METAL, PROUD, Hole, Mould
from drivewright.drives.parts.shell import ROUNDING, Shell
from drivewright.geometry.extents import Room
from drivewright.geometry.solids import Axis, Frame, Part, Placed, cut, rod, tube, turned, union
from drivewright.geometry.tolerance import whole_down, whole_up
from drivewright.geometry.vectors import Vector, X, Y, Z

_GAUGES = ((32, 64, 49), (20, 50, 36))  # the hole, the pad and the screws' circle
_GAUGE_THREAD, _GAUGE_SCREWS, _GAUGE_FRAME = 4, 3, 6
_GLASS_THREAD, _GLASS_PAD = 20, 30
_PLUG_THREAD, _PLUG_PAD, _TO_PLUG = 12, 18, 5  # its axis is this far over the level
_DIPSTICK_THREAD, _DIP = 12, 15  # it reaches this far under the oil
_NARROW_WALL = 50  # half its width
_DRAIN_THREAD, _LARGE_DRAIN_THREAD, _LARGE_ABOVE = 16, 20, 5  # the last in litres
_POCKET_DEPTH, _POCKET_LENGTH = 2, 12
_NOZZLE_THREAD = 14
_IN_FRONT = 40  # of a pad, where a hand must reach


def _wall_places(shell: Shell, level: float, margin: float, first: float = 0) -> Iterator[Frame]:
    """On the outside at one height: on the end wall away from the input, then on the side walls,
    then on the other end. Each keeps `margin` from the cavity's corners.
    """
    plan = shell.plan(level - margin, level + margin)
    half = whole_down(shell.inside.high.y - margin)
    across = sorted(range(-half, half + 1), key=lambda y: (abs(y - first), y))[::2]
    along = range(
        whole_up(plan.low.x + shell.wall + margin), whole_down(plan.high.x - shell.wall - margin), 2
    )

    def end_wall(side: int) -> Iterator[Frame]:
        x = side * plan.reach(side * X)
        return (Frame.along(Vector(x, y, level), side * X) for y in across)

    yield from end_wall(shell.away)
    for x in along[:: -shell.away]:
        for side in (-1, 1):
            yield Frame.along(Vector(x, side * shell.outside.high.y, level), side * Y)
    yield from end_wall(-shell.away)


def _room(place: Frame, diameter: float, proud: float) -> Room:
    return Room.round(place, diameter + 2, 1, proud + _IN_FRONT)


def _add_pad(mould: Mould, place: Frame, diameter: float, proud: float, inward: float) -> Frame:
    mould.outer.append(Placed(rod(diameter, -inward, proud), place))
    mould.take(_room(place, diameter, proud))
    mould.pads[face := place.moved(z=proud)] = diameter
    return face


def add_drain(mould: Mould, litres: float) -> None:
    """The bottom of its hole lies in a pocket under the floor's lowest point."""
    shell, housing = mould.shell, mould.shell.housing
    thread = _LARGE_DRAIN_THREAD if litres > _LARGE_ABOVE else _DRAIN_THREAD
    level = shell.inside.low.z - shell.fall - _POCKET_DEPTH + fasteners.MINOR * thread / 2
    level = housing.sole + whole_down(level - housing.sole)
    diameter = 2 * min(thread, level - housing.sole - 1)
    # To one side, to leave the middle of the wall to the gauge.
    places = list(
        _wall_places(shell, level, thread / 2 + ROUNDING * shell.wall / 2, -shell.inside.high.y / 2)
    )

    def proud(place: Frame) -> float:
        over_foot = level - diameter / 2 < housing.sole + housing.foot_thickness
        through_foot = place.axis.is_parallel_to(Y) and over_foot
        return PROUD + through_foot * housing.foundation_bolt.flange_width

    place = next((at for at in places if mould.is_free(_room(at, diameter, proud(at)))), places[0])
    inward = shell.wall + _POCKET_LENGTH
    face = _add_pad(mould, place, diameter, proud(place), inward + LEAST_METAL + 2)
    mould.holes.append(
        Hole("tapped", "drain", face, thread, proud(place) + inward, pitch=FINE_PITCH)
    )
    ring = Part(solid=tube(thread + 8, thread, 0, 2, coarse=True))
    mould.pieces.append(placed(Item("bought", "plug_ring", (thread,), "paronite"), ring, face))
    head = fasteners.hexagonal(thread + 6, 0.6 * thread)
    plug = fasteners.threaded(head, 0.6 * thread, thread, 14, 14)
    mould.pieces.append(placed(Item("bought", "plug", (thread, FINE_PITCH)), plug, face.moved(z=2)))


def _free_wall(mould: Mould, level: float, hole: float, pad: float, proud: float) -> Frame | None:
    shell, housing = mould.shell, mould.shell.housing
    foot = housing.sole + housing.foot_thickness
    # To the other side from the drain, where the wall is wide enough for both.
    aside = shell.inside.high.y / 2 * (shell.inside.high.y > _NARROW_WALL)
    return next(
        (
            place
            for place in _wall_places(shell, level, hole / 2 + 2, aside)
            if level - pad / 2 > (foot if place.axis.is_parallel_to(Y) else housing.sole)
            and mould.is_free(_room(place, pad, proud))
        ),
        None,
    )


def add_gauge(mould: Mould, level: float) -> None:
    """A round window with its centre at the oil's level. Where room is short it is a smaller one,
    then a glass that screws in, then a plug whose hole the oil just reaches, and last a dipstick.
    """
    wall = mould.shell.wall
    proud = max(PROUD, whole_up((HOLE_DEPTH + 0.3) * _GAUGE_THREAD + LEAST_METAL - wall))
    for hole, pad, circle in _GAUGES:
        if place := _free_wall(mould, level, hole, pad, proud):
            _add_window(mould, place, (hole, pad, circle), proud)
            return
    if place := _free_wall(mould, level, _GLASS_THREAD, _GLASS_PAD, PROUD):
        face = _add_pad(mould, place, _GLASS_PAD, PROUD, wall)
        mould.holes.append(
            Hole("tapped", "gauge", face, _GLASS_THREAD, PROUD + wall, pitch=FINE_PITCH)
        )
        plug = fasteners.threaded(fasteners.hexagonal(24, 8), 8, _GLASS_THREAD, 9, 9)
        part = replace(
            plug, solid=cut(plug.solid, rod(13, -10, 3, True), rod(15, 5, 9, True)), whole=False
        )
        mould.pieces.append(
            placed(Item("bought", "glass", (_GLASS_THREAD, FINE_PITCH)), part, face)
        )
    elif place := _free_wall(mould, level + _TO_PLUG, _PLUG_THREAD, _PLUG_PAD, PROUD):
        face = _add_pad(mould, place, _PLUG_PAD, PROUD, wall)
        mould.holes.append(
            Hole("tapped", "gauge", face, _PLUG_THREAD, PROUD + wall, pitch=FINE_PITCH)
        )
        plug = fasteners.threaded(fasteners.hexagonal(14, 7), 7, _PLUG_THREAD, 10, 10)
        mould.pieces.append(
            placed(Item("bought", "level_plug", (_PLUG_THREAD, FINE_PITCH)), plug, face)
        )
    else:
        _add_dipstick(mould, level)


def _add_dipstick(mould: Mould, level: float) -> None:
    """Through the roof, as near a corner as there is a free way down."""
    shell, pad = mould.shell, 2 * _DIPSTICK_THREAD
    inside, inset = shell.inside, pad / 2 + ROUNDING * shell.wall / 2

    ends = (
        (round(inside.low.x + inward), round(inside.high.x - inward))
        for inward in range(whole_up(inset), int(inside.size.x / 2), 8)
    )
    roofs = {x: shell.roof_under(x, pad)[1] for pair in ends for x in pair}
    ys = range(whole_down(inside.high.y - inset), -1, -6)
    places = [
        Frame(Vector(x, side * y, roof))
        for (x, roof), y, side in product(roofs.items(), ys, (-1, 1))
    ]

    def is_free(place: Frame) -> bool:
        stick = Room.round(place, _DIPSTICK_THREAD, level - _DIP - place.origin.z, 0)
        return mould.is_free(stick) and mould.is_free(Room.round(place, pad, 1, _IN_FRONT))

    place = next(filter(is_free, places), places[0])
    depth = (
        whole_up(place.origin.z - shell.roof_under(place.origin.x, pad)[0]) + shell.wall
    )  # more on a slope
    face = _add_pad(mould, place, pad, PROUD, depth)
    length, reach = PROUD + depth + shell.wall, face.origin.z - level
    mould.holes.append(Hole("tapped", "gauge", face, _DIPSTICK_THREAD, length, pitch=FINE_PITCH))
    plug = fasteners.threaded(fasteners.hexagonal(18, 10), 10, _DIPSTICK_THREAD, 12, 12)
    part = replace(plug, solid=union(plug.solid, rod(5, -reach - _DIP, 0, coarse=True)))
    mould.pieces.append(
        placed(Item("bought", "dipstick", (_DIPSTICK_THREAD, round(reach))), part, face)
    )


def _add_window(mould: Mould, place: Frame, sizes: tuple[int, int, int], proud: float) -> None:
    shell, (hole, pad, circle) = mould.shell, sizes
    face = _add_pad(mould, place, pad, proud, shell.wall)
    mould.holes.append(Hole("plain", "gauge", face, hole, proud + shell.wall + 1))
    screws = Drilling.on_circle(_GAUGE_THREAD + 0.5, circle, _GAUGE_SCREWS)
    rim, glass = pad / 2 - 2, hole / 2
    outline = [
        (0, glass),
        (0, rim),
        (_GAUGE_FRAME, rim),
        (_GAUGE_FRAME, glass),
        (4, glass),
        (4, 0),
        (2, 0),
        (2, glass),
    ]
    window = cut(turned(outline), *screws.tools(0, _GAUGE_FRAME))
    part = Part(solid=window, marks=(Axis(0 * Z, _GAUGE_FRAME * Z, rim),))
    mould.pieces.append(placed(Item("bought", "gauge", (hole,)), part, face))
    length = _GAUGE_FRAME + 1.5 * _GAUGE_THREAD
    screw = fasteners.threaded(rod(7, 0, 2.6, coarse=True), 2.6, _GAUGE_THREAD, length, length)
    for x, y in screws.places:
        mould.tap("gauge_screw", face.moved(x, y), _GAUGE_THREAD, circle)
        item = Item("standard", "screw", (_GAUGE_THREAD, length))
        mould.pieces.append(placed(item, screw, face.moved(x, y, _GAUGE_FRAME)))


def add_nozzle(mould: Mould, mesh: Vector) -> None:
    """In a side wall, as near over the mesh as there is room."""
    shell, diameter = mould.shell, 2 * _NOZZLE_THREAD
    heights = range(whole_up(mesh.z), whole_down(shell.outside.high.z), 8)
    first, last = (
        whole_up(x) for x in (shell.inside.low.x + diameter, shell.inside.high.x - diameter)
    )
    roofs = {
        x: min(shell.roof(x - diameter), shell.roof(x + diameter)) for x in range(first, last, 8)
    }
    places = [
        Frame.along(Vector(x, side * shell.outside.high.y, z), side * Y)
        for (x, roof), z, side in product(roofs.items(), heights, (-1, 1))
        if z + diameter < roof
    ] or list(_wall_places(shell, mesh.z, _NOZZLE_THREAD))
    places.sort(key=lambda place: abs(place.origin - mesh))
    place = next((at for at in places if mould.is_free(_room(at, diameter, PROUD))), places[0])
    face, length = _add_pad(mould, place, diameter, PROUD, shell.wall), PROUD + shell.wall
    mould.holes.append(Hole("tapped", "nozzle", face, _NOZZLE_THREAD, length, pitch=FINE_PITCH))
    plug = fasteners.threaded(fasteners.hexagonal(19, 14), 14, _NOZZLE_THREAD, length, length)
    part = replace(plug, solid=cut(plug.solid, rod(4, -length - 1, 15, coarse=True)))
    mould.pieces.append(placed(Item("bought", "nozzle", (_NOZZLE_THREAD, FINE_PITCH)), part, face))
