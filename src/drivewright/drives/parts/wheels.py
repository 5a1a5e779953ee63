"""Gears and pulleys as solids. Z is the x of their drawings, and a keyway faces X."""

import math
from collections.abc import Iterator, Sequence

from drivewright.drives.parts.teeth import half_depth, toothed
from drivewright.elements.gears.bevel.wheel import BevelWheel
from drivewright.elements.gears.cylindrical_wheels import CylindricalWheel, RingGear
from drivewright.elements.gears.worm.wheel import WormWheel
from drivewright.elements.joints.hubs import Keyway, splined
from drivewright.elements.wheels.body import WheelBody
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import Point, shifted
from drivewright.geometry.profiles import rectangle, traced
from drivewright.geometry.solids import (
    SIDEWAYS,
    Axis,
    Extruded,
    Frame,
    Part,
    Placed,
    Solid,
    Surface,
    around,
    cut,
    rod,
    turned,
    union,
)
from drivewright.geometry.vectors import Vector, Z
from drivewright.sheet.value import in_mm

_SPOKE_SIDES = 24
_SUNK = 0.1  # by which a spoke enters the hub and the rim


def _holes(body: WheelBody) -> Iterator[Solid]:
    joint, far = body.bore.joint, body.bore.length + body.width
    if isinstance(joint, Keyway):
        slot = rectangle(0, -joint.width / 2, body.bore.reach, joint.width / 2)
        yield from around(Extruded(slot, -far, far), joint.count)
    elif joint:
        yield Placed(Extruded(traced(splined(joint)), -far, far), Frame().turned(-90))
    if holes := body.holes:
        hole = Placed(rod(holes.diameter, -far, far), Frame().moved(holes.circle / 2))
        yield from around(hole, holes.count)


def _spokes(body: WheelBody) -> list[Solid]:
    assert body.spokes
    width = body.spokes.width
    start = max(body.bore.diameter, (body.hub_diameter**2 - width**2) ** 0.5 - 4 * _SUNK) / 2
    circle = (shifted((0, 0), 360 * n / _SPOKE_SIDES, 0.5) for n in range(_SPOKE_SIDES))
    section = traced((x * body.web, y * width) for x, y in circle)
    spoke = Extruded(section, start + _SUNK, body.rim_inner_diameter / 2 + _SUNK)
    return around(Placed(spoke, SIDEWAYS), body.spokes.count)


def _to_half_depth(loop: Loop, tooth: Sequence[Point]) -> Loop:
    """A loop that carries the roots, brought halfway up the teeth."""
    right = tooth[-1] if len(tooth) == 4 else min(tooth, key=lambda at: (-at[0], at[1]))
    left = tooth[0] if len(tooth) == 4 else tooth[-1]
    ends = sorted((left, right))
    first, last = (min(range(len(loop)), key=lambda n: math.dist(loop[n], end)) for end in ends)
    return [*loop[: first + 1], *half_depth(tooth), *loop[last:]]


def _marks(wheel: WheelPart) -> Iterator[Axis | Surface]:
    body = wheel.body
    half = body.bore.length / 2
    yield Axis(-half * Z, half * Z, body.outer_diameter / 2)
    if holes := body.holes:
        for n in range(holes.count):
            at = Vector(*shifted((0, 0), 360 * n / holes.count, holes.circle / 2))
            reach = body.web / 2 * Z
            yield Axis(at - reach, at + reach, holes.diameter / 2, of_hole=True)
    if isinstance(wheel, CylindricalWheel):
        radius = in_mm(wheel.gear.diameter) / 2
        yield Surface("pitch", (-body.width / 2, radius), (body.width / 2, radius))
    elif isinstance(wheel, BevelWheel):
        yield Surface("pitch", wheel.cone.heel, (wheel.cone.apex, 0))
    elif isinstance(wheel, WormWheel):
        radius = in_mm(wheel.pair.wheel_diameter) / 2
        yield Surface("pitch", (-body.width / 8, radius), (body.width / 8, radius))


def wheel_parts(wheel: WheelPart, turn: float = 0) -> list[Part]:
    """One; or the centre and then the ring of a worm wheel. `turn` is that of its teeth."""
    body = wheel.body
    if isinstance(wheel, RingGear):
        rim = turned(body.contour)
        return [Part(solid=rim, exact=(toothed(rim, wheel.gear.form, wheel.hand, 0, body.width),))]
    loops, holes, marks = body.loops(), list(_holes(body)), tuple(_marks(wheel))
    if body.spokes:
        hub_and_rim = map(turned, body.cut_loops(body.bore.diameter / 2))
        return [Part(solid=cut(union(*hub_and_rim, *_spokes(body)), *holes), marks=marks)]
    center = cut(turned(loops[0]), *holes)
    if not body.teeth:
        return [Part(solid=center, marks=marks)]
    teeth = turned(body.teeth)
    if isinstance(wheel, CylindricalWheel):
        gear = toothed(center, wheel.gear.form, wheel.hand, 0, body.width, turn)
        return [Part(solid=center, blank=teeth, marks=marks, exact=(gear,))]
    blank = turned(_to_half_depth(loops[-1], body.teeth))
    if body.ring:
        ring = Part(solid=turned(loops[1]), blank=teeth, exact=(blank,))
        return [Part(solid=center, marks=marks), ring]
    return [Part(solid=center, blank=teeth, marks=marks, exact=(cut(blank, *holes),))]
