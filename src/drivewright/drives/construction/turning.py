"""The steps of a reducer's shaft, turned outward from its gears, and the rings that go on them.

Diameters only rise from each end toward the collar or the teeth, and lengths are whole.
"""

import math
from collections.abc import Sequence

from drivewright.drives.construction.bores import FLINGER_DISC, GREASE_RING, Bore
from drivewright.drives.construction.grips import OVERHANG
from drivewright.drives.construction.oil import FLINGER_GAP
from drivewright.drives.construction.proportions import abutment, lock_nut, retaining_ring
from drivewright.drives.construction.sizing import ShaftSizes
from drivewright.drives.construction.stations import Stations
from drivewright.drives.model import Envelope
from drivewright.drives.model.mounting import Ring, RingKind
from drivewright.elements.gears.bevel.wheel import Cone
from drivewright.geometry.tolerance import exceeds, tidy, whole_down, whole_up

COLLAR = 10  # its length; of a worm's shoulders too
SHORTEST_STEP = 3  # and the metal between a hob's cut and a face that locates
_SLEEVE_RIM = 4
_GREASE_DISC = 7
_GREASE_DISC_GAP = 0.6  # by which it is smaller than the bore round it
_PAST_NUT = 2
_CAGE_ROOM = 0.05  # of a tapered bearing's outer diameter
_BEVEL_SHOULDER = 6
_BEVEL_BEARING_SPAN = 2.5  # the least, over the diameter of their seats
_SHORTEST_RIB = 10


def cage_room(bore: Bore) -> int:
    return max(SHORTEST_STEP, whole_up(_CAGE_ROOM * bore.bearing.outer_diameter))


def hob_run_out(module: float, root: float, step: float) -> float:
    """How far the hob cuts into a step beside the teeth that is thicker than their root."""
    depth, hob = (step - root) / 2, 50 + 20 * module
    return math.sqrt(depth * (hob - depth)) if depth > 0 else 0.0


def _ring(kind: RingKind, start: float, end: float, bore: float, outer: float) -> Ring:
    return Ring(kind, tidy(min(start, end)), tidy(max(start, end)), bore, outer)


def _with_rim(ring: Ring, side: int, width: float, diameter: float) -> Ring:
    """The rim stands at the ring's face on this side."""
    width = min(width, ring.end - ring.start)
    start = ring.end - width if side > 0 else ring.start
    rim = (tidy(start), tidy(start + width), diameter)
    return Ring(ring.kind, ring.start, ring.end, ring.bore, ring.outer, rim)


def _shield(bore: Bore, face: float, side: int) -> list[Ring]:
    """The grease ring or flinger on this side of a bearing, from its `face`."""
    if not bore.ring_length:
        return []
    bearing, held = bore.bearing, abutment(bore.bearing)
    kind: RingKind = "grease_ring" if bore.greased else "flinger"
    ring = _ring(kind, face, face + side * bore.ring_length, bearing.bore, bearing.bore + held)
    if not bore.greased:
        return [_with_rim(ring, side, FLINGER_DISC, bearing.outer_diameter - FLINGER_GAP)]
    around = bearing.outer_diameter - held * (bore.ribbed and bore.kind != "neck")
    return [_with_rim(ring, side, _GREASE_DISC, tidy(around - _GREASE_DISC_GAP))]


def _whole_from(start: float, side: int, least: float) -> float:
    """The first station a whole number of millimetres from `start` that is at or past `least`."""
    return start + side * whole_up(side * (least - start))


def _lock(at: Stations, side: int, face: float, seat: float) -> None:
    """A tab washer and a nut against this `face`, on a thread that starts just before it."""
    nut = lock_nut(seat)
    washer, end = face + side * nut.washer, face + side * (nut.washer + nut.width)
    at.rings.append(_ring("tab_washer", face, washer, seat, nut.washer_outer))
    at.rings.append(_ring("nut", washer, end, seat, nut.outer))
    at.extend(side, "seat", _whole_from(at.tip(side), side, face - side * 2), seat)
    at.extend(side, "thread", _whole_from(at.tip(side), side, end + side * _PAST_NUT), seat)


def _seat(at: Stations, bore: Bore, inner_face: float) -> None:
    """From where the shaft ends so far, under the bearings and whatever holds them."""
    side, bearing = bore.side, bore.bearing
    seat, face = bearing.bore, inner_face + bore.side * bore.width
    at.rings += _shield(bore, inner_face, -side)
    if bore.held == "nut":
        spacer = face + side * cage_room(bore)
        at.rings.append(_ring("spacer", face, spacer, seat, seat + abutment(bearing)))
        _lock(at, side, spacer, seat)
        return
    past = face + side
    if bore.held == "ring":
        if bore.greased and not bore.has_cap:
            at.rings += _shield(bore, face, side)
            face += side * GREASE_RING
        thickness, depth = retaining_ring(seat)
        outer = seat + abutment(bearing)
        at.rings.append(
            _ring("retaining_ring", face, face + side * thickness, tidy(seat - 2 * depth), outer)
        )
        past = face + side * (thickness + max(SHORTEST_STEP, 3 * depth))
    at.extend(side, "seat", _whole_from(at.tip(side), side, past), seat)


def _collar(at: Stations, shaft: ShaftSizes, side: int, limit: float) -> None:
    """It runs on to the `limit`, where that would leave only a sliver of a step."""
    end = at.tip(side) + side * COLLAR
    at.extend(side, "collar", end if side * (limit - end) >= SHORTEST_STEP else limit, shaft.collar)


def turn_between_bearings(
    at: Stations,
    shaft: ShaftSizes,
    bores: Sequence[Bore],
    *,
    hub: tuple[float, float] | None,
    teeth: Envelope | None,
    is_worm: bool,
    span: float,
) -> None:
    """`hub` is where the wheel's starts and ends, and `span` is a pinned one or zero."""
    start = at.driver[0] - teeth.width / 2 if teeth else 0.0
    origins = (hub[0] if hub else start, start + teeth.width if teeth else hub[1] if hub else 0)
    faces = [
        _whole_from(origin, bore.side, wall + bore.side * bore.setback)
        for origin, wall, bore in zip(origins, at.walls, bores, strict=True)
    ]
    low, high = bores
    at.widths = (low.width, high.width)
    at.least_span = faces[1] - faces[0] + sum(at.widths) / 2
    if (more := span - at.least_span) > 0:
        before = more if high.kind == "pedestal" else 0 if low.kind == "pedestal" else more // 2
        faces = [faces[0] - before, faces[1] + more - before]
    at.bearings = (tidy(faces[0] - low.width / 2), tidy(faces[1] + high.width / 2))
    stops = {
        bore.side: face - bore.side * bore.ring_length
        for bore, face in zip(bores, faces, strict=True)
    }
    shoulders = {bore.side: shaft.shoulder(bore.bearing) for bore in bores}

    def beside_teeth(side: int) -> float:
        """Beside a worm the shaft lets the grinding wheel run out."""
        assert teeth is not None
        neck = whole_down(teeth.root_diameter - 1)
        return min(shoulders[side], neck) if is_worm else shoulders[side]

    if hub:
        side = at.sleeve_side
        loose, firm = hub[::-side]
        at.begin("body", loose - side * OVERHANG, firm, shaft.body)
        sleeve = _ring("sleeve", loose, stops[side], shaft.seat, shoulders[side])
        at.rings.append(_with_rim(sleeve, -side, _SLEEVE_RIM, shaft.collar))
        _collar(at, shaft, -side, start if teeth else stops[-side])
        if teeth:
            thickness = beside_teeth(1)
            at.extend(
                1, "neck" if exceeds(shoulders[1], thickness) else "shoulder", start, thickness
            )
            at.extend(1, "teeth", start + teeth.width, teeth.root_diameter)
    elif teeth:
        at.begin("teeth", start, start + teeth.width, teeth.root_diameter)

    for bore, face in zip(bores, faces, strict=True):
        side = bore.side
        if not hub or side != at.sleeve_side:
            if teeth and exceeds(shoulders[side], beside_teeth(side)):
                at.extend(side, "neck", stops[side] - side * COLLAR, beside_teeth(side))
            at.extend(side, "shoulder", stops[side], shoulders[side])
        _seat(at, bore, face)


def turn_overhung(
    at: Stations,
    shaft: ShaftSizes,
    bore: Bore,
    pinion: Envelope,
    cone: Cone,
    clear: float,
    span: float,
) -> None:
    """A bevel pinion, with its mean section at station 0. Its cartridge stays `clear` of the apex.

    Both bearings go on from the end, so the shaft between them is thinner than their seats.
    """
    (heel, root), width = cone.heel_root, bore.bearing.width
    shoulder = shaft.shoulder(bore.bearing)
    # The cutter follows the root cone on past the heel.
    for_cutter = (cone.apex - heel) * ((shoulder + 1) / (2 * root) - 1)
    into_cavity = max(bore.setback, bore.ring_length) - bore.ring_length - _BEVEL_SHOULDER
    neck = whole_up(max(SHORTEST_STEP, for_cutter, heel + into_cavity - (cone.apex - clear)))
    stop = heel - neck - _BEVEL_SHOULDER
    near = stop - bore.ring_length - width / 2
    at.least_span = width + _SHORTEST_RIB
    usual = width + whole_up(max(_BEVEL_BEARING_SPAN * shaft.seat, -2 * near) - width)
    far = near - max(at.least_span, span or usual)
    at.driver = (0.0,)
    at.bearings, at.widths = (tidy(far), tidy(near)), (width, width)

    at.begin("teeth", heel, pinion.width / 2, pinion.root_diameter)
    at.extend(-1, "neck", heel - neck, whole_down(2 * root - 1))
    at.extend(-1, "shoulder", stop, shoulder)
    at.rings += _shield(bore, near + width / 2, 1)
    at.extend(-1, "seat", _whole_from(stop, -1, near - width / 2 - 1), shaft.seat)
    at.extend(-1, "relief", _whole_from(stop, -1, far + width / 2 + SHORTEST_STEP), shaft.seat - 1)
    _lock(at, -1, far - width / 2, shaft.seat)
