"""Shafts and keys as solids. Z is the x of a shaft's drawing, and a keyway faces X."""

import math
from collections.abc import Iterator
from dataclasses import replace

from drivewright.drives.parts.fasteners import MINOR
from drivewright.drives.parts.teeth import half_depth, toothed
from drivewright.elements.joints.hubs import Keyway, Splines, splined
from drivewright.elements.shafts.turned import CenterHole, TurnedShaft
from drivewright.geometry.profiles import Profile, band, rectangle, traced
from drivewright.geometry.solids import (
    HOME,
    SIDEWAYS,
    Axis,
    Common,
    Extruded,
    Frame,
    Part,
    Placed,
    Solid,
    Surface,
    Toothed,
    around,
    cut,
    rod,
    tube,
    turned,
)
from drivewright.geometry.vectors import Z

_TAPPED_DEPTH = 2.5  # threads
_CLEAR = 0.2  # so that a tool does not graze the tops of the splines


def _key_outline(key: Keyway, station: float) -> Profile:
    half, reach = key.width / 2, key.length / 2
    if not key.rounded:
        return rectangle(station - reach, -half, station + reach, half)
    return band([((station + side * (reach - half), 0), half) for side in (-1, 1)])


def key_part(key: Keyway, floor: float) -> Part:
    """It lies along Z about 0, with its bottom at X = `floor`."""
    bar = Extruded(_key_outline(key, 0), floor, floor + key.height)
    return Part(solid=Placed(bar, SIDEWAYS), whole=True)


def _center_hole(hole: CenterHole) -> Solid:
    """Into the shaft along Z: a cone of 60°, then the drill or the thread."""
    mouth = hole.cone / 2
    radius = min(MINOR * hole.thread if hole.thread else hole.size, 0.9 * hole.cone) / 2
    cone = (mouth - radius) * math.sqrt(3)
    depth = _TAPPED_DEPTH * hole.thread if hole.thread else cone + hole.size
    outline = [(-1, 0), (-1, mouth), (0, mouth), (cone, radius), (depth, radius), (depth, 0)]
    return turned(outline, coarse=True)


def _cuts(shaft: TurnedShaft) -> Iterator[Solid]:
    yield from (rod(step.bore, step.start, step.end) for step in shaft.steps if step.bore)
    for tab in shaft.tab_slots:
        radius = max(step.diameter for step in shaft.steps if step.thread) / 2
        outline = rectangle(tab.start, -tab.width / 2, tab.end, tab.width / 2)
        yield Placed(Extruded(outline, radius - tab.depth, radius + _CLEAR), SIDEWAYS)
    if shaft.center_holes:
        ends = (
            HOME.moved(z=shaft.outline()[0][0]),
            HOME.moved(z=shaft.outline()[-1][0]).reversed(),
        )
        yield from map(Placed, map(_center_hole, shaft.center_holes), ends)
    for station, joint in shaft.joints:
        step = shaft.step_at(station)
        if isinstance(joint, Splines):
            outline = traced(splined(replace(joint, outer=joint.outer + _CLEAR)))
            ribs = Placed(Extruded(outline, step.start - 1, step.end + 1), Frame().turned(-90))
            yield cut(rod(joint.outer + 2, step.start, step.end), ribs)
        else:
            floor = step.diameter / 2 - joint.shaft_depth
            slot = Extruded(_key_outline(joint, station), floor, step.diameter / 2 + 1)
            yield from around(Placed(slot, SIDEWAYS), joint.count)


def shaft_part(shaft: TurnedShaft) -> Part:
    contour, cuts, teeth = shaft.outline(), list(_cuts(shaft)), shaft.teeth
    outside = turned(contour)
    axis = Axis(contour[0][0] * Z, contour[-1][0] * Z, max(y for _, y in contour))
    if not teeth:
        return Part(solid=cut(outside, *cuts), whole=True, marks=(axis,))
    start, end = teeth.middle - teeth.width / 2, teeth.middle + teeth.width / 2
    exact: Solid | Toothed
    if cone := teeth.cone:
        shank = contour[: contour.index(cone.heel_tip)]
        heel, toe = half_depth(cone.tooth)
        under_toe = (cone.toe_tip[0], cone.toe_root[1])  # the toe is faced flat
        core = cut(turned([*shank, under_toe, (cone.toe_tip[0], 0)]), *cuts)
        crown = turned([*cone.tooth[:3], under_toe])
        exact = cut(turned([*shank, heel, toe, (toe[0], 0)]), *cuts)
        marks = (replace(axis, end=cone.apex * Z), Surface("pitch", cone.heel, (cone.apex, 0)))
        return Part(solid=core, blank=crown, whole=True, marks=marks, exact=(exact,))
    ring = tube(2 * teeth.tip, teeth.root, start, end)
    core = cut(outside, ring, *cuts)
    if teeth.form:
        exact = toothed(core, teeth.form, teeth.hand, teeth.middle, teeth.width)
    else:
        exact = cut(outside, tube(2 * teeth.tip, (teeth.tip + teeth.root) / 2, start, end), *cuts)
    pitch = Surface("pitch", (start, teeth.pitch / 2), (end, teeth.pitch / 2))
    blank = Common((outside, ring))
    return Part(solid=core, blank=blank, whole=True, marks=(axis, pitch), exact=(exact,))
