"""The bosses, caps, cartridges and seals round the bearings, once the walls have their places."""

from collections.abc import Iterator
from dataclasses import replace

from drivewright.drives.construction.bores import GREASE_RING, Bore
from drivewright.drives.construction.diameters import SEAT_STEP
from drivewright.drives.construction.proportions import abutment, seal_size
from drivewright.drives.construction.rows import PARTITION
from drivewright.drives.construction.stations import Stations
from drivewright.drives.construction.turning import SHORTEST_STEP, cage_room
from drivewright.drives.model import Shaft
from drivewright.drives.model.mounting import (
    SEAL_LIP,
    SHIMS,
    Bearing,
    Cap,
    Cartridge,
    Pedestal,
    Seal,
    Support,
)
from drivewright.geometry.outlines import distinct
from drivewright.geometry.tolerance import tidy, whole_up
from drivewright.geometry.vectors import Vector

SHORTEST_SPIGOT = 5
FLOAT = 2  # free on each side of a floating ring
_CENTRING_SPIGOT = 6  # one that holds no ring
_UNDER_THREAD = 2  # by which a nut's bore is smaller than its thread
CAP_GAP = 2  # between neighbouring flanges
_PEDESTAL_RIB = (5, 3)  # width and height


def _outer_face(at: Stations, bore: Bore) -> float:
    return at.face(bore.side, bore.side)


def least_boss_face(at: Stations, bore: Bore) -> float:
    """The station that its boss must reach, to hold the bearings and the cap's spigot."""
    spigot = SHORTEST_SPIGOT + FLOAT * bore.floats - SHIMS
    return _outer_face(at, bore) + bore.side * (0 if bore.has_cartridge else spigot)


def land_diameter(bore: Bore, end: float) -> float:
    """A nut passes over the land to its thread. A pinned end may leave the land no shoulder."""
    seat = bore.bearing.bore
    if bore.held != "nut":
        return seat
    return seat - SEAT_STEP if seat - SEAT_STEP > end else max(seat - _UNDER_THREAD, end)


def make_cap(at: Stations, bore: Bore, boss_face: float, land: float, holds_ring: bool) -> Cap:
    """`land` is the diameter under its seal, or zero for a blind cap."""
    side, size, bearing = bore.side, bore.cap, bore.bearing
    face = boss_face + side * (SHIMS + (size.thickness + SHIMS) * bore.has_cartridge)
    to_bearing = side * (face - _outer_face(at, bore))
    spigot = (
        to_bearing - FLOAT * bore.floats
        if holds_ring
        else min(to_bearing - FLOAT, _CENTRING_SPIGOT)
    )
    spigot_bore = bearing.outer_diameter - abutment(bearing)
    # Its middle clears the bearing's cage, and the shaft's end or all that stands before the land.
    clear = max(cage_room(bore) - to_bearing, side * (at.tip(side) - face) + SHORTEST_STEP)

    middle, seal = size.wall, None
    if land:
        outer, width = seal_size(land)
        middle = SEAL_LIP + width + (2 if width <= 10 else 2.5)
    top = max(size.thickness, whole_up(clear + middle))
    if land:
        start, end = sorted(face + side * (top - SEAL_LIP - depth) for depth in (0, width))
        seal = Seal(land, min(outer, spigot_bore), width, tidy(start), tidy(end))
    return Cap(
        side=side,
        face=tidy(face),
        bore=bearing.outer_diameter,
        fit="H7/h8" if seal else "H7/d11",
        spigot=tidy(spigot),
        spigot_bore=spigot_bore,
        flange=size.flange,
        thickness=size.thickness,
        wall=size.wall,
        hollow=top - middle,
        top=top,
        nose=min(bore.diameter, spigot_bore + 2 * max(size.wall, abutment(bearing) / 2)),
        screw=size.screw,
        count=size.count,
        circle=size.circle,
        seal=seal,
    )


def flats(one: Bore, other: Bore, apart: Vector) -> tuple[tuple[Vector, float], ...]:
    """Where two flanges would overlap, both are cut flat at the bolt between them."""
    distance = abs(apart)
    if (one.cap.flange + other.cap.flange) / 2 + CAP_GAP <= distance:
        return ()
    middle = (distance + one.bolt_room - other.bolt_room) / 2
    room = distance - other.cap.flange / 2 - CAP_GAP / 2
    # A flange that ends before the middle stays round, and the other takes the whole cut.
    middle = min(max(middle, room), one.cap.flange / 2 + CAP_GAP / 2)
    reach = tidy((middle - CAP_GAP / 2) * 2 // 1 / 2)
    return (((1 / distance) * apart, reach),) if reach < one.cap.flange / 2 else ()


def _bearings(at: Stations, bore: Bore, back_to_back: bool, origin: float) -> Iterator[Bearing]:
    """Each with the middle of its support as its `support`; the caller knows the true one."""
    places = [(at.bearings[bore.side > 0], -bore.side if back_to_back else bore.side)]
    if bore.kind == "neck":
        places = [(at.bearings[0], 1), (at.bearings[1], -1)]
    elif bore.count == 2:
        places = [(places[0][0] + back * bore.bearing.width / 2, back) for back in (-1, 1)]
    for middle, back in places:
        placed = bore.bearing.placed(middle - origin, middle - origin, back)
        is_set_by_nut = bore.kind == "neck" and back > 0
        yield replace(placed, shaft_fit="h6") if is_set_by_nut else placed


def make_support(
    at: Stations,
    bore: Bore,
    boss: tuple[float, float] | None,
    cap: Cap | None,
    back_to_back: bool,
    origin: float,
) -> Support:
    """In stations from the shaft's own `origin`. A capped `boss` has these two faces."""
    side = bore.side
    inner, face = boss or (at.walls[side > 0], _outer_face(at, bore))
    if bore.kind == "pedestal":
        face += side * PARTITION / 2
    elif not boss:
        face += side * (GREASE_RING - FLOAT if bore.greased else 2 * FLOAT)

    cartridge = None
    if cap and bore.has_cartridge:
        toward_gears = at.face(1, 1) if bore.kind == "neck" else at.face(side, -side)
        start, rib = toward_gears - side * bore.setback - origin, None
        if bore.kind == "neck":
            rib = (tidy(at.face(-1, 1) - origin), tidy(at.face(1, -1) - origin))
        elif bore.ribbed:
            low, high = sorted((tidy(start), tidy(toward_gears - origin)))
            rib = (low, high)
        cartridge = Cartridge(
            side=side,
            outer=bore.diameter,
            bore=cap.bore,
            inner=tidy(start),
            face=tidy(face + side * SHIMS - origin),
            flange=cap.flange,
            thickness=cap.thickness,
            rib=rib,
            rib_bore=cap.spigot_bore if rib else 0,
        )
    if cap:
        seal = cap.seal
        seal = seal and replace(seal, start=tidy(seal.start - origin), end=tidy(seal.end - origin))
        cap = replace(cap, face=tidy(cap.face - origin), seal=seal)
    return Support(
        kind=bore.kind,
        side=side,
        bearings=tuple(_bearings(at, bore, back_to_back, origin)),
        bore=bore.diameter,
        boss_diameter=bore.boss,
        inner=tidy(inner - origin),
        face=tidy(face - origin),
        in_joint=bore.bolt is not None,
        bolt_distance=bore.bolt_distance if bore.bolt else 0,
        bolt_room=bore.bolt_room,
        cap=cap,
        cartridge=cartridge,
        greased=bore.greased,
        floats=bore.floats,
    )


def make_pedestal(entry: Shaft, output: Shaft) -> Pedestal:
    first, second = entry.supports[1], output.supports[0]
    (low,), (high,) = first.bearings, second.bearings
    shift = (output.origin - entry.origin).dot(entry.axis)
    start, end = first.inner, tidy(second.inner + shift)
    rib_start, rib_end = tidy(low.face(1)), tidy(high.face(-1) + shift)
    middle = (rib_start + rib_end) / 2
    width, height = _PEDESTAL_RIB
    outer = first.bore / 2
    groove = (middle - width / 2, middle + width / 2, first.bore + 2 * height)
    outline = [
        (start, outer),
        (start, low.outer_diameter / 2),
        (rib_start, low.outer_diameter / 2),
        (rib_start, (low.outer_diameter - abutment(low)) / 2),
        (middle, (low.outer_diameter - abutment(low)) / 2),
        (middle, (high.outer_diameter - abutment(high)) / 2),
        (rib_end, (high.outer_diameter - abutment(high)) / 2),
        (rib_end, high.outer_diameter / 2),
        (end, high.outer_diameter / 2),
        (end, outer),
        (groove[1], outer),
        (groove[1], outer + height),
        (groove[0], outer + height),
        (groove[0], outer),
    ]
    return Pedestal(
        shaft=entry.number,
        start=start,
        end=end,
        bore=first.bore,
        groove=groove,
        outline=distinct(outline),
    )
