"""Each bore in a wall: its boss and ribs, and the cartridge, cap, shims, seal and screws on it."""

import math
from collections.abc import Iterator

from drivewright.drives.model.designations import seal_designation
from drivewright.drives.model.mounting import SHIMS, Cap, Seal
from drivewright.drives.parts.fasteners import MINOR, hexagonal, screwed, threaded
from drivewright.drives.parts.items import Drilling, Item, Piece, Turning, made_piece, placed
from drivewright.drives.parts.mould import HOLE_DEPTH, LEAST_METAL, WRENCH_ROOM, Hole, Mould
from drivewright.drives.parts.shell import ROUNDING, Bore, Shell
from drivewright.geometry.extents import Room, box_between
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import Point, corners
from drivewright.geometry.profiles import polygon
from drivewright.geometry.solids import (
    Extruded,
    Frame,
    Part,
    Placed,
    Solid,
    block,
    rod,
    turned,
    union,
)
from drivewright.geometry.tolerance import exceeds, tidy, whole_up
from drivewright.geometry.vectors import Vector, X, Y, Z

NECK_WALL = 1.5  # walls
NIPPLE_THREAD = 10
_RIB_SHORT = 6  # of the boss's face
_CLEAR_OF_END = 300  # nothing else stands before a cap, where a coupling or a pulley may be
_SEAL_FIT = "H9"
# A seal's section, in shares of its width, from the oil's side, and of its depth.
_SEAL_OUTLINE = (
    (0, 1),
    (1, 1),
    (1, 0),
    (0.72, 0),
    (0.72, 0.12),
    (0.3, 0),
    (0.1, 0),
    (0.1, 0.3),
    (0.7, 0.36),
    (0.7, 0.72),
    (0, 0.72),
)


def neck_head(bore: Bore) -> float:
    """The length of the boss at the end of a bevel pinion's neck."""
    assert bore.support.cap
    return whole_up((HOLE_DEPTH + 0.5) * bore.support.cap.screw.thread + LEAST_METAL)


def neck_radius(shell: Shell, bore: Bore) -> float:
    return min(bore.radius, whole_up(bore.support.bore / 2 + NECK_WALL * shell.wall))


def standing_out(shell: Shell, bore: Bore) -> float:
    """Of a boss's face, from the wall."""
    return bore.frame.origin.dot(bore.frame.axis) - shell.outside.reach(bore.frame.axis)


def has_long_neck(shell: Shell, bore: Bore) -> bool:
    """Whether a bolt of the joint finds room between the wall and the neck's boss."""
    bolt = shell.housing.joints[0].bearing_bolt
    needed = bolt.distance + bolt.spot_face / 2 + 2
    return bore.support.kind == "neck" and standing_out(shell, bore) - neck_head(bore) >= needed


def add_boss(mould: Mould, bore: Bore) -> None:
    shell, frame, support = mould.shell, bore.frame, bore.support
    # A boss that would end in the wall's inner face is trimmed by the cavity.
    inward = bore.depth - standing_out(shell, bore) - shell.wall
    steps = [(bore.radius, -bore.depth, 0.0)]
    if has_long_neck(shell, bore):
        head = neck_head(bore)
        steps = [(bore.radius, -head, 0), (neck_radius(shell, bore), -bore.depth, -head)]
    outline = [point for radius, start, end in steps for point in ((end, radius), (start, radius))]
    boss = Placed(turned([(0, 0), *outline, (-bore.depth, 0)]), frame)
    (mould.inner if exceeds(inward, 0) else mould.outer).append(boss)
    if exceeds(inward, 0):
        mould.inner += _fillers(shell, bore, steps[-1][0], inward)
    mould.take(*(Room.round(frame, 2 * radius, start, end) for radius, start, end in steps))
    mould.holes.append(Hole("bore", f"shaft.{bore.shaft.number}", frame, support.bore, bore.depth))
    if cap := support.cap:
        mould.take(Room.round(frame, cap.flange, 0, _CLEAR_OF_END))
        mould.pieces += _closure(mould, bore, cap)


def _fillers(shell: Shell, bore: Bore, radius: float, inward: float) -> Iterator[Solid]:
    """No slot narrower than a wall is left between a boss and the wall beside it."""
    end = bore.frame.origin - bore.depth * bore.frame.axis
    for way in (bore.frame.across, -bore.frame.across, bore.frame.aside, -bore.frame.aside):
        to_wall = shell.inside.reach(way) - end.dot(way)
        if way.points_along(Z) and not shell.upright:
            to_wall = shell.roof(end.x) - shell.wall - end.z
        if to_wall - radius < shell.wall:
            beside = math.floor(0.6 * radius) * way.cross(bore.frame.axis)
            far = end + (inward + 1) * bore.frame.axis + (to_wall + shell.wall / 2) * way
            yield block(box_between(end - beside, far + beside))


def _rib(shell: Shell, frame: Frame, way: Vector, outline: list[Point]) -> Solid:
    """An `outline` of (depth along the bore, distance from it toward `way`)."""
    half = shell.housing.rib_thickness / 2
    plane = Frame(frame.origin, frame.axis.cross(way), frame.axis)
    return Placed(Extruded(polygon(outline), -half, half), plane)


def add_ribs(mould: Mould, bore: Bore) -> None:
    shell, frame, housing = mould.shell, bore.frame, mould.shell.housing
    out, radius = standing_out(shell, bore), bore.radius - 1
    in_wall = -out - shell.wall / 2

    def gusset(way: Vector, far: float, near: float = radius, tip: float = -_RIB_SHORT) -> None:
        if far - near >= ROUNDING * shell.wall:
            outline = [(in_wall, near), (tip, near), (-out, far), (in_wall, far)]
            mould.add_rib(_rib(shell, frame, way, outline))

    if frame.axis.is_parallel_to(Z):
        for way in (X, Y, -X, -Y):
            room = shell.outside.reach(way) - frame.origin.dot(way) - ROUNDING * shell.wall
            tip = frame.moved(z=-out / 2).origin + (radius + out) * way
            if mould.is_free(Room(box_between(tip, tip), shell.wall)):
                gusset(way, min(room, radius + out))
    elif frame.axis.is_parallel_to(Y):
        foot = frame.origin.z - housing.sole - housing.foot_thickness + 1
        toe = min(-_RIB_SHORT, housing.foundation_bolt.flange_width - out - 2)
        if foot > radius + 2:
            outline = [(in_wall, radius), (-_RIB_SHORT, radius), (toe, foot), (in_wall, foot)]
            mould.add_rib(_rib(shell, frame, -Z, outline))
        gusset(Z, shell.roof(frame.origin.x) - frame.origin.z - 2 * shell.wall)
    elif has_long_neck(shell, bore):
        floor = frame.origin.z - shell.inside.low.z - shell.wall
        gusset(-Z, floor, neck_radius(shell, bore) - 1, -neck_head(bore) - 1)


def _in_depths(outline: Loop, face: float, side: int) -> tuple[Point, ...]:
    return tuple((tidy(side * (station - face)), radius) for station, radius in outline)


def _closure(mould: Mould, bore: Bore, cap: Cap) -> Iterator[Piece]:
    shell, shaft, support, side = mould.shell, bore.shaft, bore.support, bore.support.side
    holes = Drilling.on_circle(cap.screw.hole, cap.circle, cap.count)
    ways = (
        (bore.frame.local(bore.frame.origin + shell.direction(way)), at) for way, at in cap.flats
    )
    flats = tuple((round(math.degrees(math.atan2(way.y, way.x))), at) for way, at in ways)

    def shims(face: float, hole: float) -> Piece:
        ring = corners((-SHIMS, hole / 2 + 0.5, 0, cap.flange / 2))
        made = Turning(tuple(ring), (), holes, flats)
        return made_piece("shims", "mild_steel", made, shell.along(shaft, face, side))

    if sleeve := support.cartridge:
        fits = ((sleeve.outer, "js6"), (sleeve.bore, "H7"))
        outline = _in_depths(sleeve.outline, sleeve.face, side)
        made = Turning(outline, fits, holes, flats, (0, sleeve.thickness))
        yield made_piece("cartridge", "cast_iron", made, shell.along(shaft, sleeve.face, side))
        yield shims(sleeve.face, sleeve.outer)
    frame = shell.along(shaft, cap.face, side)
    outline = _in_depths(cap.outline, cap.face, side)
    cap_fits = [(cap.bore, cap.fit.rpartition("/")[2])]
    if cap.seal:
        cap_fits.append((cap.seal.outer, _SEAL_FIT))
        yield _seal(cap.seal, shell.along(shaft, (cap.seal.start, cap.seal.end)[side < 0], side))
    elif support.greased:
        cap_fits.append((MINOR * NIPPLE_THREAD, f"M{NIPPLE_THREAD}×1"))
        outline = tuple((x, radius or MINOR * NIPPLE_THREAD / 2) for x, radius in outline)
        yield _nipple(frame.moved(z=cap.top), tidy(cap.top - cap.hollow))
    made = Turning(outline, tuple(cap_fits), holes, flats, (0, -cap.spigot))
    yield made_piece("open_cap" if cap.seal else "blind_cap", "cast_iron", made, frame)
    yield shims(cap.face, cap.bore)
    clamped = abs(cap.face - support.face) + cap.thickness
    for x, y in holes.places:
        mould.tap(f"cap.{shaft.number}", bore.frame.moved(x, y), cap.screw.thread, cap.circle)
        top = frame.moved(x, y, cap.thickness)
        yield from screwed(cap.screw, top, clamped)
        mould.wrench_rooms.append((top.moved(z=cap.screw.washer + cap.screw.head), cap.screw))
        reach = cap.screw.washer + cap.screw.head + WRENCH_ROOM * cap.screw.thread
        mould.take(Room.round(top, cap.screw.spot_face, 0, reach))


def _seal(seal: Seal, frame: Frame) -> Piece:
    depth = (seal.outer - seal.shaft) / 2
    outline = [(x * seal.width, seal.shaft / 2 + y * depth) for x, y in _SEAL_OUTLINE]
    item = Item(
        "standard", "seal", (seal.shaft, seal.outer), "rubber", designation=seal_designation(seal)
    )
    return placed(item, Part(solid=turned(outline)), frame)


def _nipple(frame: Frame, length: float) -> Piece:
    ball = turned([(3, 0), (3, 2.2), (7, 2.2), (8.5, 3.3), (11, 2.2), (11, 0)], coarse=True)
    head = union(hexagonal(12, 4), ball)
    part = threaded(head, 4, NIPPLE_THREAD, length, length)
    # The cap's hole has more sides than the nipple, so the whole shank is excused.
    shank = rod(NIPPLE_THREAD + 1, -length - 1, 0, coarse=True)
    return placed(
        Item("standard", "nipple"),
        Part(solid=part.solid, whole=True, marks=part.marks, thread=shank),
        frame,
    )
