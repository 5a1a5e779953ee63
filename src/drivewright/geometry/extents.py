"""The room that solids take, by arithmetic alone."""

import math
from dataclasses import dataclass
from itertools import product
from typing import assert_never

from drivewright.geometry.plane import box_round
from drivewright.geometry.profiles import points_of
from drivewright.geometry.solids import (
    HOME,
    Common,
    Cut,
    Extruded,
    Frame,
    Placed,
    Solid,
    Turned,
    Union,
)
from drivewright.geometry.tolerance import TOLERANCE
from drivewright.geometry.vectors import Box, Vector


def box_between(*points: Vector) -> Box:
    return Box.holding([Box(point, point) for point in points])


def _placed(low: Vector, high: Vector, frame: Frame) -> Box:
    ranges = zip(low.xyz, high.xyz, strict=True)
    return box_between(*(frame.point(Vector(*corner)) for corner in product(*ranges)))


def extent(solid: Solid, frame: Frame = HOME) -> Box:
    """A box that holds it. What a cut takes away still counts."""
    match solid:
        case Turned():
            start, _, end, radius = box_round(points_of(solid.profile, 15))
            return _placed(Vector(-radius, -radius, start), Vector(radius, radius, end), frame)
        case Extruded():
            left, bottom, right, top = box_round(points_of(solid.profile, 15))
            return _placed(Vector(left, bottom, solid.low), Vector(right, top, solid.high), frame)
        case Placed():
            return extent(solid.solid, frame.holding(solid.frame))
        case Union():
            return Box.holding([extent(one, frame) for one in solid.solids])
        case Cut():
            return extent(solid.solid, frame)
        case Common():
            boxes = [extent(one, frame) for one in solid.solids]
            lows = zip(*(box.low.xyz for box in boxes), strict=True)
            highs = zip(*(box.high.xyz for box in boxes), strict=True)
            return Box(Vector(*map(max, lows)), Vector(*map(min, highs)))
    assert_never(solid)


@dataclass(frozen=True, slots=True)
class Room:
    """A box, grown by a `radius` square to X, Y or Z (`axis` 0, 1 or 2): so a cylinder too."""

    core: Box
    radius: float = 0
    axis: int = 2

    @staticmethod
    def round(frame: Frame, diameter: float, start: float, end: float) -> "Room":
        """A cylinder about the frame's axis, which is X, Y or Z."""
        ends = (frame.origin + station * frame.axis for station in (start, end))
        axis = max(range(3), key=lambda n: abs(frame.axis.xyz[n]))
        return Room(box_between(*ends), diameter / 2, axis)

    def meets(self, other: "Room") -> bool:
        low, high, start, end = self.core.low, self.core.high, other.core.low, other.core.high
        gaps = (
            max(low.x - end.x, start.x - high.x) + TOLERANCE,
            max(low.y - end.y, start.y - high.y) + TOLERANCE,
            max(low.z - end.z, start.z - high.z) + TOLERANCE,
        )
        if max(gaps) > self.radius + other.radius:
            return False
        apart = [max(gap, 0) for gap in gaps]
        if self.axis == other.axis:
            return not apart[self.axis] and math.hypot(*apart) <= self.radius + other.radius
        own = self.radius**2 - apart[other.axis] ** 2
        theirs = other.radius**2 - apart[self.axis] ** 2
        third = apart[3 - self.axis - other.axis]
        return min(own, theirs) >= 0 and third <= math.sqrt(own) + math.sqrt(theirs)
