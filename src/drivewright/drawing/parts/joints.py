"""The end views that give the sizes of bores, keyways and splines."""

import math

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.dimensions import FIRST, NEXT, fit_deviations
from drivewright.drawing.view import View
from drivewright.elements.joints.hubs import Bore, Joint, Keyway, Splines, splined
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import arc_points, shifted
from drivewright.geometry.tolerance import exceeds


def form_tolerance(diameter: float, grade: int, share: float = 1) -> float:
    """A share of a size's own tolerance, rounded down to a preferred number."""
    upper, lower = fit_deviations(min(diameter, 500), f"h{grade}") or (0, -0.01)
    steps = [
        number * 10.0**power
        for power in (-3, -2, -1)
        for number in (1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8)
    ]
    return max(
        (step for step in steps if not exceeds(step, share * (upper - lower))), default=steps[0]
    )


def depth_tolerance(keyway: Keyway) -> float:
    return 0.1 if keyway.height <= 6 else 0.2 if keyway.height <= 18 else 0.3


def _slotted(radius: float, width: float, level: float, count: int, first: float) -> Loop:
    """A circle with `count` parallel-sided slots or teeth, whose flat ends lie `level` from its
    centre.
    """
    half = math.degrees(math.asin(min(1, width / 2 / radius)))
    points: Loop = []
    for n in range(count):
        angle = first + 360 * n / count
        points += [shifted((0, 0), angle, level, side * width / 2) for side in (-1, 1)]
        points += arc_points((0, 0), radius, angle + half, angle + 360 / count - half, 4)
    return points


def _spline_sizes(view: View, splines: Splines, inner: str, outer: str, width: str) -> None:
    pen = 1 / view.scale
    top, half = splines.outer / 2, splines.width / 2
    level = math.sqrt(top**2 - half**2)
    dimensions.horizontal(
        view, (-half, level), (half, level), top + FIRST * pen, "tooth_width", fit=width
    )
    dimensions.diameter(view, splines.inner, 0, top + FIRST * pen, "inner_diameter", inner)
    dimensions.diameter(
        view, splines.outer, 0, top + (FIRST + NEXT + 1) * pen, "outer_diameter", outer
    )
    symbols.leader(view, shifted((0, 0), 270, top), f"z = {splines.teeth}", (240, 300))


def bore_view(view: View, bore: Bore, datum: str) -> None:
    """The hub's opening, seen along the axis."""
    pen = 1 / view.scale
    r, joint = bore.diameter / 2, bore.joint
    view.cross((0, 0), bore.reach)
    if isinstance(joint, Splines):
        view.polygon(splined(joint))
        _spline_sizes(view, joint, "H7", "H12", "D9")
        symbols.datum(view, (bore.reach + FIRST * pen, -r), 270, datum)
        return
    below = -(bore.reach if joint and joint.count == 2 else r) - (FIRST + 1) * pen
    dimensions.horizontal(view, (-r, 0), (r, 0), below, "bore", "Ø<>", "H7")
    symbols.datum(view, (-r, below), 180, datum)
    if not joint:
        view.arc((0, 0), r)
        return
    half, top = joint.width / 2, bore.reach
    view.polygon(_slotted(r, joint.width, top, joint.count, 90))
    dimensions.horizontal(
        view, (-half, top), (half, top), top + FIRST * pen, "key_width", fit="JS9"
    )
    limits = (joint.count * depth_tolerance(joint), 0)
    foot = (0, -r) if joint.count == 1 else (half, -top)
    dimensions.vertical(view, foot, (half, top), r + FIRST * pen, "hub_keyway", limits=limits)
    symbols.tolerance(
        view,
        (-half, top + FIRST * pen),
        180,
        ("symmetry", form_tolerance(joint.width, 9, 2), datum),
    )


def shaft_section(view: View, diameter: float, joint: Joint, datum: str, bore: float = 0) -> None:
    """A cross-section through a keyway, which faces right."""
    r, pen = diameter / 2, 1 / view.scale
    if isinstance(joint, Splines):
        view.section(splined(joint))
        view.cross((0, 0), joint.outer / 2)
        _spline_sizes(view, joint, "f7", "a11", "h9")
        return
    half, floor = joint.width / 2, r - joint.shaft_depth
    holes = [arc_points((0, 0), bore / 2, 0, 360)[1:]] if bore else []
    view.section(_slotted(r, joint.width, floor, joint.count, 0), *holes)
    view.cross((0, 0), r)
    edge, side = math.sqrt(r**2 - half**2), r + (FIRST + 4) * pen
    dimensions.vertical(view, (edge, -half), (edge, half), side, "key_width", fit="N9")
    back = (-r, 0) if joint.count == 1 else (-floor, -half)
    limits = (0, -joint.count * depth_tolerance(joint))
    dimensions.horizontal(
        view, back, (floor, -half), -r - FIRST * pen, "shaft_keyway", limits=limits
    )
    symbols.tolerance(
        view, (side, -half), 270, ("symmetry", form_tolerance(joint.width, 9, 2), datum)
    )
