"""Rules on how the parts of a shaft locate each other along it."""

from collections.abc import Iterator
from itertools import pairwise

from drivewright.drives.construction.assembly import LONGEST_HELD_WORM
from drivewright.drives.construction.grips import OVERHANG
from drivewright.drives.construction.proportions import abutment
from drivewright.drives.model import Bearing, DriveDesign, Hub, Shaft
from drivewright.drives.model.mounting import Ring, Support
from drivewright.elements.joints.shaft_ends import standard_end
from drivewright.geometry.tolerance import exceeds

_LEAST_OVERLAP = 1  # mm, radially
_TOUCH = 0.001  # mm; stations are rounded on their way here
_LOCKS = ("nut", "retaining_ring", "end_washer")


def _touch(first: float, second: float) -> bool:
    return abs(first - second) < _TOUCH


def _face(part: Hub | Ring, side: int) -> float:
    return part.end if side > 0 else part.start


def _shoulder(shaft: Shaft, station: float, side: int) -> float:
    """The diameter to which the shaft steps up at this station, going to this side; or zero."""
    for left, right in pairwise(shaft.segments):
        near, far = (left, right)[::side]
        if _touch(left.end, station) and exceeds(far.diameter, near.diameter):
            return far.diameter
    return 0


def _ring(shaft: Shaft, station: float, side: int) -> Ring | None:
    return next((one for one in shaft.rings if _touch(_face(one, -side), station)), None)


def _holds_outer_ring(support: Support, bearing: Bearing, side: int) -> bool:
    face, cap, cartridge = bearing.face(side), support.cap, support.cartridge
    if cartridge and cartridge.rib and any(_touch(face, end) for end in cartridge.rib):
        return True
    if cap and cap.side == side:
        return _touch(cap.face - side * cap.spigot, face)
    return support.kind == "pedestal" and support.side == side


def _is_stopped(shaft: Shaft, station: float, side: int, by_housing: bool = True) -> bool:
    """Whether faces touch, from this station on, up to a shoulder, a lock or the housing."""
    if _shoulder(shaft, station, side):
        return True
    if ring := _ring(shaft, station, side):
        return ring.kind in _LOCKS or _is_stopped(shaft, _face(ring, side), side, by_housing)
    for hub in shaft.hubs:
        if _touch(_face(hub, -side), station):
            return _is_stopped(shaft, _face(hub, side), side, by_housing)
    for support in shaft.supports:
        for bearing in support.bearings:
            if _touch(bearing.face(-side), station):
                is_held = by_housing and _holds_outer_ring(support, bearing, side)
                return is_held or _is_stopped(shaft, bearing.face(side), side, by_housing)
    return False


def is_held_both_ways(design: DriveDesign, shaft: Shaft) -> bool:
    """A half coupling is the maker's to hold."""
    for side in (-1, 1):
        for hub in shaft.hubs:
            number = shaft.number - (hub is shaft.hubs[0])
            is_bought = number in design.layout.couplings
            if not is_bought and not _is_stopped(shaft, _face(hub, side), side):
                return False
        takes_thrust = (
            _holds_outer_ring(support, bearing, side)
            and _is_stopped(shaft, bearing.face(-side), -side, by_housing=False)
            for support in shaft.supports
            for bearing in support.bearings
        )
        if not any(takes_thrust):
            return False
    return True


def rests_on_one_face(design: DriveDesign, shaft: Shaft) -> bool:
    for side in (-1, 1):
        faces = [bearing.face(side) for bearing in shaft.every_bearing]
        if any(_shoulder(shaft, face, side) and _ring(shaft, face, side) for face in faces):
            return False
        for hub in (hub for hub in shaft.hubs if _ring(shaft, _face(hub, side), side)):
            step = next(segment for segment in shaft.segments if segment.holds(hub.middle))
            overhang = side * (_face(hub, side) - (step.end if side > 0 else step.start))
            if overhang < OVERHANG - _TOUCH:
                return False
    return True


def _against(shaft: Shaft, station: float, side: int) -> Iterator[float]:
    """The outer diameters of the shoulder or ring that lies against a face."""
    if shoulder := _shoulder(shaft, station, side):
        yield shoulder
    if (ring := _ring(shaft, station, side)) and ring.kind != "tab_washer":
        has_rim_there = ring.rim and _touch(ring.rim[side < 0], station)
        yield ring.rim[2] if ring.rim and has_rim_there else ring.outer


def faces_overlap(design: DriveDesign, shaft: Shaft) -> bool:
    for hub in shaft.hubs:
        chamfer = standard_end(hub.bore).hub_chamfer
        for side in (-1, 1):
            face = _face(hub, side)
            heights = ((outer - hub.bore) / 2 for outer in _against(shaft, face, side))
            fillets = (radius for at, radius in shaft.part.fillets if _touch(at, face))
            if any(exceeds(chamfer + _LEAST_OVERLAP, height) for height in heights):
                return False
            if any(radius >= chamfer for radius in fillets):
                return False
    return True


def rings_are_met_squarely(design: DriveDesign, shaft: Shaft) -> bool:
    for support in shaft.supports:
        for bearing in support.bearings:
            held = abutment(bearing)
            inner = (size for side in (-1, 1) for size in _against(shaft, bearing.face(side), side))
            if not all(_touch(size, bearing.bore + held) for size in inner):
                return False
            outer = [support.cap.spigot_bore] if support.cap else []
            if support.cartridge and support.cartridge.rib:
                outer.append(support.cartridge.rib_bore)
            if not all(_touch(size, bearing.outer_diameter - held) for size in outer):
                return False
    return True


def play_can_be_set(design: DriveDesign, shaft: Shaft) -> bool:
    """Shims under a cap or a nut set it. They also move a bevel or worm wheel, and a cartridge."""
    layout, supports = design.layout, shaft.supports
    first, second = shaft.bearings
    is_long = exceeds(second.middle - first.middle, LONGEST_HELD_WORM)
    if shaft.number in layout.worms and is_long and shaft.arrangement != "fixed-floating":
        return False
    if shaft.number in layout.bevels:
        has_nut = any(ring.kind == "nut" for ring in shaft.rings)
        return has_nut and shaft.arrangement == "back-to-back" and bool(supports[0].cartridge)
    caps = sum(bool(support.cap) for support in supports)
    return bool(shaft.play) and caps >= 1 + (shaft.number - 1 in layout.bevels + layout.worms)
