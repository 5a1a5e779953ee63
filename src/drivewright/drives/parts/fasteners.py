"""Bolts, nuts, washers and dowels. Each stands on Z = 0, with its shank downward."""

import math
from collections.abc import Iterator

from drivewright.drives.model.mounting import BoltSize
from drivewright.drives.parts.items import Item, Piece, placed
from drivewright.geometry.profiles import hexagon, polygon
from drivewright.geometry.solids import (
    Axis,
    Common,
    Extruded,
    Frame,
    Part,
    Solid,
    Surface,
    Turned,
    cone,
    cut,
    rod,
    tube,
    union,
)
from drivewright.geometry.vectors import Z

MINOR = 0.85  # a thread's minor diameter over its major one, as it is drawn
TAPER = 1 / 50
_SHORT_LENGTHS = (6, 8, 10, 12, 14, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80)
_LONGEST_IN_TENS = 200
_NUT_END = 1.35  # threads, past the grip and the washer
_LEAST_ENGAGEMENT = 1.2  # threads; the next length then enters by about 1.5
_WASHER = 1.65  # a spring washer's outer diameter, over its thread
_CHAMFER_SLOPE = math.tan(math.radians(30))


def standard_length(least: float) -> float:
    step = 10 if least <= _LONGEST_IN_TENS else 20
    return next((size for size in _SHORT_LENGTHS if size >= least), step * math.ceil(least / step))


def hexagonal(across_flats: float, height: float, both_ends: bool = False) -> Solid:
    """With its corners chamfered."""
    flat, corner = 0.475 * across_flats, 0.6 * across_flats
    drop = (corner - flat) * _CHAMFER_SLOPE
    bottom = [(0, flat), (drop, corner)] if both_ends else [(0, corner)]
    outline = [(0, 0), *bottom, (height - drop, corner), (height, flat), (height, 0)]
    prism = Extruded(hexagon(across_flats), -1, height + 1)
    return Common((prism, Turned(polygon(outline), coarse=True)))


def threaded(head: Solid, top: float, thread: float, length: float, cut_length: float) -> Part:
    """A head up to `top`, on a shank whose last `cut_length` has the thread."""
    major, minor = thread / 2, MINOR * thread / 2
    tip = [(-length, 0), (-length, minor), (major - minor - length, major)]
    shank = Turned(polygon([*tip, (top / 2, major), (top / 2, 0)]), coarse=True)
    return Part(
        solid=union(head, shank),
        whole=True,
        marks=(
            Axis(-length * Z, top * Z, thread),
            Surface("thread", (-length, minor), (cut_length - length, minor)),
        ),
        thread=tube(thread + 1, MINOR * thread, -length - 1, cut_length - length, coarse=True),
    )


def bolt(size: BoltSize, length: float, frame: Frame, cut_length: float | None = None) -> Piece:
    head = hexagonal(size.across_flats, size.head)
    cut_length = min(length, cut_length or 2 * size.thread + 6)
    part = threaded(head, size.head, size.thread, length, cut_length)
    return placed(Item("standard", "bolt", (size.thread, length)), part, frame)


def washer(size: BoltSize, frame: Frame) -> Piece:
    ring = tube(_WASHER * size.thread, 1.02 * size.thread, 0, size.washer, coarse=True)
    return placed(Item("standard", "washer", (size.thread,)), Part(solid=ring, whole=True), frame)


def nut(size: BoltSize, frame: Frame, kind: str = "nut") -> Piece:
    body = hexagonal(size.across_flats, size.nut, both_ends=True)
    solid = cut(body, rod(size.thread, -1, size.nut + 1, coarse=True))
    return placed(Item("standard", kind, (size.thread,)), Part(solid=solid, whole=True), frame)


def bolt_reach(size: BoltSize, grip: float) -> float:
    return standard_length(grip + size.washer + _NUT_END * size.thread)


def bolted(size: BoltSize, top: Frame, grip: float) -> Iterator[Piece]:
    """With its head on `top`, and a washer and a nut underneath."""
    length = bolt_reach(size, grip)
    yield bolt(size, length, top, max(2 * size.thread + 6, length - grip + size.thread / 2))
    under = top.moved(z=-grip).reversed()
    yield washer(size, under)
    yield nut(size, under.moved(z=size.washer))


def screwed(size: BoltSize, top: Frame, clamped: float) -> Iterator[Piece]:
    """On a washer, through what it clamps, into a tapped hole."""
    yield washer(size, top)
    length = standard_length(size.washer + clamped + _LEAST_ENGAGEMENT * size.thread)
    yield bolt(size, length, top.moved(z=size.washer))


def dowel_cone(diameter: float, length: float) -> Turned:
    """About its middle; `diameter` is that of its thin end, which is down."""
    return cone((-length / 2, diameter / 2), (length / 2, (diameter + TAPER * length) / 2), True)


def dowel(diameter: float, length: float, frame: Frame) -> Piece:
    axis = Axis(-length / 2 * Z, length / 2 * Z, diameter / 2)
    part = Part(solid=dowel_cone(diameter, length), whole=True, marks=(axis,))
    return placed(Item("standard", "dowel", (diameter, length)), part, frame)
