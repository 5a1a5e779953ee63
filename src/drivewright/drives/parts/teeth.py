"""Teeth for STEP: true involutes, or a blank that weighs as the gear does."""

import math
from collections.abc import Sequence
from itertools import pairwise

from drivewright.drives.model import Stage
from drivewright.elements.gears.outline import ToothForm, flank
from drivewright.elements.gears.pairs import CylindricalPair, tooth_counts
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import Point, shifted
from drivewright.geometry.solids import Frame, Solid, Toothed

_LEAST_LAND = 0.01  # of the module: a narrower tip or root is a point
_HANDS = {"right": 1, "left": -1, "": 0}


def toothed(
    core: Solid, form: ToothForm, hand: str, middle: float, width: float, turn: float = 0
) -> Toothed:
    """In the plane `middle`, a tooth points `turn` degrees from X."""
    fillet, involute = flank(form)
    side, pitch = [*fillet[:-1], *involute], math.tau / form.teeth

    def at(radius: float, angle: float) -> Point:
        return shifted((0, 0), turn + math.degrees(angle), radius)

    (root, foot), (tip, land) = side[0], side[-1]
    curves = []
    if land * tip > _LEAST_LAND * form.module:
        curves.append(tuple(at(tip, way * land) for way in (-1, 0, 1)))
    else:
        side[-1] = tip, 0
    down = [at(radius, angle) for radius, angle in reversed(side)]
    up = [at(radius, pitch - angle) for radius, angle in side]
    floor = at(root, pitch / 2)
    if form.ring:  # it has no fillets, and so has corners
        curves += [tuple(down), (down[-1], floor, up[0]), tuple(up)]
    elif (pitch - 2 * foot) * root > 5 * _LEAST_LAND * form.module:
        curves.append((*down, floor, *up))
    else:
        curves.append((*down[:-1], floor, *up[1:]))
    lead = 2 * width * math.sin(math.radians(form.helix_angle)) / (form.module * form.teeth)
    twist = _HANDS[hand] * math.degrees(lead)
    low, high = middle - width / 2, middle + width / 2
    return Toothed(core, tuple(curves), form.teeth, low, high, twist, form.ring)


def half_depth(tooth: Sequence[Point]) -> Loop:
    """The line halfway up a bevel or worm wheel's tooth, from left to right."""
    if len(tooth) == 4:
        return [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in (tooth[:2], tooth[2:])]
    turn = max(range(len(tooth)), key=lambda n: tooth[n][0]) + 1
    tips, roots = tooth[:turn], tooth[: turn - 1 : -1]

    def tip(x: float) -> float:
        (x0, y0), (x1, y1) = next(edge for edge in pairwise(tips) if edge[0][0] < edge[1][0] >= x)
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)

    return [(x, (y + tip(x)) / 2) for x, y in roots]


def meshing_turn(stage: Stage, pinion: Frame, wheel: Frame) -> float:
    """Where a tooth of the wheel must point, from its X, if a tooth of the pinion is on its X."""
    if not isinstance(stage.design, CylindricalPair):
        return 0
    apart = stage.driven.center - stage.driver.center
    toward = 1 / abs(apart) * apart
    aside = pinion.axis.cross(toward)
    turned = math.atan2(pinion.across.dot(aside), pinion.across.dot(toward))
    # With a pinion's tooth on the line of centres, the wheel has a gap there.
    pinion_teeth, wheel_teeth = tooth_counts(stage.design)
    angle = math.pi + (math.pi - turned * pinion_teeth) / wheel_teeth
    tooth = math.cos(angle) * toward + math.sin(angle) * aside
    return math.degrees(math.atan2(tooth.dot(wheel.aside), tooth.dot(wheel.across)))
