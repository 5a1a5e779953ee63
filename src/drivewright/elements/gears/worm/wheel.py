"""A worm wheel as a part: a toothed ring pressed on a steel centre and locked by screws."""

import math
from dataclasses import dataclass

from drivewright.elements.gears.blanks import hub_diameter, web_between
from drivewright.elements.gears.pairs import WormPair
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.joints.thread_sizes import coarse_threads
from drivewright.elements.masses import STEEL_DENSITY
from drivewright.elements.wheels.body import symmetric_body
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.outlines import Loop, symmetric
from drivewright.geometry.plane import arc_points
from drivewright.geometry.tolerance import whole_down, whole_up
from drivewright.sheet import Value, in_mm


@dataclass(frozen=True, slots=True)
class RingSeat:
    """The diameter on which the ring sits, and the screws that lock it there.

    The ring is pressed up to a rib at the face toward -x; the screws stand at the other face.
    """

    diameter: float
    thread: float
    screw_length: float
    rib_width: float
    rib_diameter: float


@dataclass(frozen=True, kw_only=True)
class WormWheel(WheelPart):
    """With no `seat` it is too small for a ring, and is one piece of the ring's material."""

    pair: WormPair
    hand: str
    seat: RingSeat | None


def throat(pair: WormPair, diameter: Value) -> Loop:
    """From face to face: an arc round the worm's axis, turned off at the outer diameter."""
    a, half = in_mm(pair.center_distance), in_mm(pair.face_width) / 2
    radius = a - in_mm(diameter) / 2
    to_face = math.asin(min(1, half / radius))
    to_outside = math.acos(min(1, max(0, (a - in_mm(pair.wheel_outer_diameter) / 2) / radius)))
    arc = arc_points((0, a), radius, 270 - math.degrees(min(to_face, to_outside)), 270, 4)
    return symmetric([(-half, arc[0][1]), *arc[:-1], (0, in_mm(diameter) / 2)])


def _ring_seat(pair: WormPair, diameter: float) -> RingSeat:
    least = 1.2 * pair.module
    threads = (thread.diameter for thread in coarse_threads(True, 3) if thread.diameter >= least)
    thread = in_mm(next(threads, least))
    width = in_mm(pair.face_width)
    return RingSeat(
        diameter=diameter,
        thread=thread,
        screw_length=round(min(3 * thread, 0.4 * width)),
        rib_width=whole_up(0.1 * width),
        rib_diameter=diameter + whole_up(min(in_mm(pair.module) + 4, 3 * in_mm(pair.module))),
    )


def worm_wheel(pair: WormPair, hand: str, bore: Bore) -> WormWheel:
    width = in_mm(pair.face_width)
    hub = hub_diameter(pair, bore.diameter)
    thickness = whole_up(2 * in_mm(pair.module))  # of the ring, and of the rim under it
    under_ring = in_mm(pair.wheel_root_diameter) - 2 * thickness
    web = web_between(hub, under_ring - 2 * thickness, in_mm(pair.wheel_tip_diameter), 0.25 * width)

    roots = throat(pair, pair.wheel_root_diameter)
    teeth = [*throat(pair, pair.wheel_tip_diameter), *reversed(roots)]
    seat = _ring_seat(pair, whole_down(under_ring)) if whole_down(under_ring) >= hub else None
    rim, ring = roots, []
    if seat:
        step, rib = seat.rib_width - width / 2, seat.rib_diameter / 2
        rim = [
            (-width / 2, rib),
            (step, rib),
            (step, seat.diameter / 2),
            (width / 2, seat.diameter / 2),
        ]
        ring = [rim[0], *roots, *rim[:0:-1]]
    return WormWheel(
        body=symmetric_body(
            bore, hub, rim, web.rim_inner_diameter, web.thickness, web.holes, teeth, ring
        ),
        density=STEEL_DENSITY if seat else pair.rim_density,
        crown_density=pair.rim_density,
        pair=pair,
        hand=hand,
        seat=seat,
    )
