"""Bores, keyways and splines as plain sizes, in millimetres."""

import math
from dataclasses import dataclass

from drivewright.elements.joints.key_sizes import key_lengths, parallel_key
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import arc_points
from drivewright.sheet import Refusal, constant, in_mm

KEY_MARGIN = 5  # by which a hub is longer than its key
END_HUB_LENGTH = 1.5  # over the diameter of the shaft's end
# The chamfer of a bore or of a shaft's end, up to each diameter.
_CHAMFERS = ((10, 0.4), (20, 0.6), (30, 1), (50, 1.6), (80, 2), (120, 2.5), (math.inf, 3))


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

    @property
    def is_cut_on_both_sides(self) -> bool:
        """Whether an axial section shows a keyway or a spline above and below the axis."""
        return isinstance(self.joint, Splines) or (self.joint is not None and self.joint.count == 2)


def standard_keyway(diameter: float, room: float) -> Keyway | None:
    """For the longest standard key that a hub of length `room` holds; None beyond their table."""
    try:
        key = parallel_key(constant(diameter, "mm"))
    except Refusal:
        return None
    lengths = key_lengths(key).numbers
    fitting = [length for length in lengths if length <= room - KEY_MARGIN]
    length = max(fitting, default=min(lengths[0], 0.9 * room))
    width = in_mm(key["key_width"])
    return Keyway(
        width=width,
        height=in_mm(key["key_height"]),
        shaft_depth=in_mm(key["shaft_keyway_depth"]),
        hub_depth=in_mm(key["hub_keyway_depth"]),
        length=length,
        rounded=length > width,
    )


def keyed_bore(diameter: float, length: float) -> Bore:
    return Bore(diameter, length, standard_keyway(diameter, length))


def chamfer_for(diameter: float) -> float:
    return next(chamfer for largest, chamfer in _CHAMFERS if diameter <= largest)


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
