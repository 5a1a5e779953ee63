"""Bores, keyways and splines, and the end views that give their sizes."""

import math
from dataclasses import dataclass

from drivewright.catalogs import series
from drivewright.drawing import dimensions, symbols
from drivewright.drawing.dimensions import FIRST, NEXT, fit_deviations
from drivewright.drawing.view import View
from drivewright.elements.joints.key_sizes import key_lengths, parallel_key
from drivewright.elements.shafts.beam import diameter_for_torsion
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import arc_points, shifted
from drivewright.sheet import Refusal, Sheet, Value, constant

ROUGH_STRESS = constant(15, "MPa", "[τ]")  # low, to leave room for the bending that is not known
KEY_MARGIN = 5


def size(sheet: Sheet, *names: str) -> float:
    """The first of these results that the sheet has, in millimetres."""
    return round(float(next(sheet[name] for name in names if name in sheet).to("mm")), 9)


@dataclass(frozen=True, slots=True)
class Keyway:
    """Two keys stand opposite each other."""

    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    length: float
    count: int = 1
    rounded: bool = True


@dataclass(frozen=True, slots=True)
class Splines:
    """Straight-sided, and centred on the inner diameter."""

    teeth: int
    inner: float
    outer: float
    width: float


Joint = Keyway | Splines


@dataclass(frozen=True, slots=True)
class Bore:
    diameter: float
    length: float
    joint: Joint | None

    @property
    def reach(self) -> float:
        """The radius of the keyway's or the splines' bottom."""
        if isinstance(self.joint, Keyway):
            return self.diameter / 2 + self.joint.hub_depth
        return (self.joint.outer if self.joint else self.diameter) / 2


def calculated_joint(sheet: Sheet) -> Joint:
    """From a sheet of `joint.key` or `joint.spline`."""
    if "key_width" in sheet:
        names = ("key_width", "key_height", "shaft_keyway_depth", "hub_keyway_depth", "key_length")
        width, height, shaft, hub, length = (size(sheet, name) for name in names)
        return Keyway(width, height, shaft, hub, length, int(sheet["key_count"]))
    return Splines(
        int(sheet["teeth"]),
        *(size(sheet, name) for name in ("inner_diameter", "outer_diameter", "tooth_width")),
    )


def standard_keyway(diameter: float, room: float) -> Keyway | None:
    """For the longest standard key that a hub of length `room` holds; None beyond the table of
    keys.
    """
    try:
        key = parallel_key(constant(diameter, "mm"))
    except Refusal:
        return None
    lengths = key_lengths(key).numbers
    length = max(
        (length for length in lengths if length <= room - KEY_MARGIN),
        default=min(lengths[0], 0.9 * room),
    )
    names = ("key_width", "key_height", "shaft_keyway_depth", "hub_keyway_depth")
    width, height, shaft, hub = (float(key[name].number) for name in names)
    return Keyway(width, height, shaft, hub, length, rounded=length > width)


def normal_size(least: float) -> float:
    return float(
        next(
            (size for size in series("normal-sizes").numbers if size >= least - 1e-9),
            math.ceil(least),
        )
    )


def diameter_by_torque(torque: Value) -> float:
    return normal_size(diameter_for_torsion(torque, ROUGH_STRESS, rounded=True).to("mm"))


def chamfer_for(diameter: float) -> float:
    return next(
        (
            size
            for top, size in ((10, 0.4), (20, 0.6), (30, 1), (50, 1.6), (80, 2), (120, 2.5))
            if diameter <= top
        ),
        3,
    )


def form_tolerance(diameter: float, grade: int, share: float = 1) -> float:
    """A share of a size's own tolerance, rounded down to a preferred number."""
    upper, lower = fit_deviations(min(diameter, 500), f"h{grade}") or (0, -0.01)
    steps = [
        number * 10.0**power
        for power in (-3, -2, -1)
        for number in (1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8)
    ]
    return max((step for step in steps if step <= share * (upper - lower) + 1e-9), default=steps[0])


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


def splined(splines: Splines) -> Loop:
    low, high = (
        math.degrees(math.asin(splines.width / diameter))
        for diameter in (splines.inner, splines.outer)
    )
    points: Loop = []
    for n in range(splines.teeth):
        angle = 90 + 360 * n / splines.teeth
        points += arc_points((0, 0), splines.outer / 2, angle - high, angle + high)
        points += arc_points(
            (0, 0), splines.inner / 2, angle + low, angle + 360 / splines.teeth - low
        )
    return points


def _spline_sizes(view: View, splines: Splines, inner: str, outer: str, width: str) -> None:
    top, pen, half = splines.outer / 2, 1 / view.scale, splines.width / 2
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
    r, pen, joint = bore.diameter / 2, 1 / view.scale, bore.joint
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
