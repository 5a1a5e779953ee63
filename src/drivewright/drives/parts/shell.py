"""The walls of the housing, in its own frame.

X runs along it and Z is up. The output shaft lies on X = 0; if it is level, it leaves toward −Y.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from drivewright.drives.model import DriveDesign, Shaft
from drivewright.drives.model.mounting import Support
from drivewright.geometry.extents import box_between
from drivewright.geometry.plane import Point, shifted
from drivewright.geometry.profiles import Disc, Profile, band, points_of, polygon
from drivewright.geometry.solids import Extruded, Frame, Placed, Solid
from drivewright.geometry.tolerance import tidy, whole_down, whole_up
from drivewright.geometry.vectors import ZERO, Box, Vector, X, Y, Z

ELEVATION = Frame(ZERO, -Y, X)  # lays a profile of (x, z) across Y; its own Z is −y
ROUNDING = 1.5  # walls, of the outer edges
FLOOR_SLOPE = 1 / 50
UNDER_FLOOR = 4  # from its underside to the sole
_OVER_BOSS = 3  # the roof, over a boss in an end wall
_CORNER_SPARE = 1  # by which a corner's radius passes the rounding of the edges that meet in it


@dataclass(frozen=True)
class Bore:
    """A support in the housing. Its `frame` stands on the boss's face, and looks out."""

    shaft: Shaft
    support: Support
    frame: Frame

    @property
    def depth(self) -> float:
        return abs(self.support.face - self.support.inner)

    @property
    def radius(self) -> float:
        """Of its boss."""
        return self.support.boss_diameter / 2

    @property
    def in_wall(self) -> bool:
        return self.support.kind in ("wall", "neck")


def across_y(profile: Profile, low: float, high: float, rounding: float = 0) -> Solid:
    """A profile of (x, z), from one y to another."""
    return Placed(Extruded(profile, -high, -low, rounding), ELEVATION)


def _outward(shaft: Shaft) -> Vector:
    side = next(one.side for one in shaft.supports if one.cap and one.cap.seal)
    return side * shaft.axis


class Shell:
    """`frame` places it in the drive. `away` is the sign of X from the input, toward the drain."""

    def __init__(self, design: DriveDesign) -> None:
        assert design.reducer
        self.housing = housing = design.reducer.housing
        self.wall = housing.wall
        self.upright = design.vertical_output
        self.shafts = [design.shafts[number] for number in design.layout.reducer_shafts]
        first, last = self.shafts[0], self.shafts[-1]
        inside = housing.inside
        if self.upright:
            length = X if inside.size.x >= inside.size.y else Y
        else:
            length = Z.cross(_outward(last))
        middle, width = 0.5 * (inside.low + inside.high), Z.cross(length)
        self.frame = Frame(last.origin.dot(length) * length + middle.dot(width) * width, Z, length)
        self.bores = [
            Bore(shaft, support, self.along(shaft, support.face, support.side))
            for shaft in self.shafts
            for support in shaft.supports
        ]
        box = box_between(self.point(inside.low), self.point(inside.high))
        self.inside = Box(
            Vector(whole_down(box.low.x), box.low.y, box.low.z),
            Vector(whole_up(box.high.x), box.high.y, box.high.z),
        )
        walls = self.wall * Vector(1, 1, 1)
        self.outside = Box(self.inside.low - walls, self.inside.high + walls)
        entry = next(
            bore
            for bore in self.bores
            if bore.shaft is first and bore.support.cap and bore.support.cap.seal
        )
        self.away = 1 if 2 * entry.frame.origin.x < box.low.x + box.high.x else -1
        room = self.outside.low.z - UNDER_FLOOR - housing.sole
        self.fall = max(0, whole_down(min(FLOOR_SLOPE * box.size.x, room))) * (not self.upright)

    def point(self, world: Vector) -> Vector:
        return Vector(*map(tidy, self.frame.local(world).xyz))

    def direction(self, world: Vector) -> Vector:
        return self.point(self.frame.origin + world)

    def along(self, shaft: Shaft, station: float = 0, side: int = 1) -> Frame:
        """On a shaft's axis. Its X, where the keys are, is upward on a level shaft."""
        return Frame.along(self.point(shaft.point(station)), self.direction(side * shaft.axis))

    @property
    def rounding(self) -> float:
        return 0 if self.housing.welded else ROUNDING * self.wall

    @cached_property
    def discs(self) -> list[Disc]:
        """Their hull is the outside, seen along Y."""
        corner = ROUNDING * self.wall + _CORNER_SPARE
        low, high = self.outside.low, self.outside.high
        discs: list[Disc] = []
        for center, radius in () if self.upright else self.housing.circles:
            at = self.point(center)
            size = min(whole_up(radius), at.x - low.x, high.x - at.x)
            if size <= corner:
                x = min(max(at.x, low.x + corner), high.x - corner)
                discs.append(((x, at.z + size - corner), corner))
            elif at.z - size < low.z:
                discs += self._cap_of((at.x, at.z), size, corner)
            else:
                discs.append(((at.x, at.z), size))
        ends = [bore for bore in self.bores if bore.in_wall and bore.frame.axis.is_parallel_to(X)]
        for side, x in ((-1, low.x + corner), (1, high.x - corner)):
            tops = [high.z - corner] if self.upright else [self.housing.joints[0].height]
            shafts = [bore.shaft for bore in ends if bore.frame.axis.points_along(side * X)]
            tops += [
                bore.frame.origin.z + bore.radius + _OVER_BOSS - corner
                for bore in ends
                if not self.upright and any(bore.shaft is shaft for shaft in shafts)
            ]
            floor = low.z + corner - self.fall * (side == self.away)
            discs += [((x, floor), corner), ((x, max(tops)), corner)]
        return discs

    def _cap_of(self, center: Point, radius: float, corner: float) -> Iterator[Disc]:
        """A circle that would pass under the floor, as the largest that do not."""
        size = max(corner, center[1] - self.outside.low.z)
        for angle in (0, 45, 90, 135, 180):
            yield shifted(center, angle, radius - size), size

    def _outline(self, inset: float) -> Profile:
        if not self.housing.welded:
            return band([(center, radius - inset) for center, radius in self.discs])
        angles = (0, 45, 90, 135, 180)
        reaches = [self.reach_toward(angle) - inset for angle in angles]
        points = []
        for (first, near), (_, far) in pairwise(zip(angles, reaches, strict=True)):
            points.append(shifted((0, 0), first, near, far * math.sqrt(2) - near))
        floor = self.outside.low.z + inset
        points.append((-reaches[-1], floor - self.fall * (self.away < 0)))
        return polygon([*points, (reaches[0], floor - self.fall * (self.away > 0))])

    def reach_toward(self, angle: float) -> float:
        """Of the outside, from the origin, in a direction of the (x, z) plane."""
        cos, sin = shifted((0, 0), angle, 1)
        return max(x * cos + z * sin + radius for (x, z), radius in self.discs)

    @cached_property
    def outline(self) -> Profile:
        return self._outline(0)

    @cached_property
    def _points(self) -> list[Point]:
        return points_of(self.outline, 1)

    def body(self) -> Solid:
        return across_y(self.outline, self.outside.low.y, self.outside.high.y, self.rounding)

    def cavity(self) -> Solid:
        rounding = max(0, self.rounding - self.wall)
        return across_y(self._outline(self.wall), self.inside.low.y, self.inside.high.y, rounding)

    def _crossings(self, level: float, axis: int) -> list[float]:
        return [
            a[1 - axis] + (b[1 - axis] - a[1 - axis]) * (level - a[axis]) / (b[axis] - a[axis])
            for a, b in pairwise((*self._points, self._points[0]))
            if (a[axis] > level) != (b[axis] > level)
        ]

    def roof(self, x: float) -> float:
        """The height of the outside."""
        return max(self._crossings(x, 0), default=self.outside.low.z)

    def roof_under(self, x: float, diameter: float) -> tuple[float, float]:
        """Its least and greatest height under an upright pad."""
        heights = [self.roof(x + way * diameter / 2) for way in (-1, 0, 1)]
        return min(heights), max(heights)

    def plan(self, low: float, high: float) -> Box:
        """Of the outside between two heights."""
        xs = [x for z in (low, (low + high) / 2, high) for x in self._crossings(z, 1)] or [0]
        return Box(
            Vector(whole_down(min(xs) + 0.01), self.outside.low.y, low),
            Vector(whole_up(max(xs) - 0.01), self.outside.high.y, high),
        )
