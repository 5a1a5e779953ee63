"""The housing's outline, seen along the output shaft: circles whose hull clears all that turns."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from drivewright.drives.construction.axes import Axes
from drivewright.drives.construction.bores import Bores
from drivewright.drives.construction.stations import Stations
from drivewright.drives.construction.walls import Walls
from drivewright.drives.stages.base import DRIVEN, DRIVER
from drivewright.drives.stages.gearing import AnyClosedStage
from drivewright.geometry.plane import Point
from drivewright.geometry.profiles import Disc, area, band, edges
from drivewright.geometry.tolerance import exceeds, same, whole_up
from drivewright.geometry.vectors import Box, Vector, X, Y, Z

_CORNER = 1.5  # the radius of the outline's corners, over the wall


@dataclass(frozen=True)
class Outline:
    """Its `discs` lie in the plane of `across` and `up`; for upright shafts that is the plan.

    The cavity runs from `start` to `end` along the third direction.
    """

    along: Vector
    across: Vector
    up: Vector
    discs: Sequence[Disc]
    start: float
    end: float
    wall: float

    @property
    def is_plan(self) -> bool:
        return bool(self.along.z)

    @property
    def circles(self) -> tuple[tuple[Vector, float], ...]:
        return tuple((x * self.across + y * self.up, radius) for (x, y), radius in self.discs)

    def _limits(self, axis: int) -> tuple[float, float]:
        return (
            min(center[axis] - radius for center, radius in self.discs),
            max(center[axis] + radius for center, radius in self.discs),
        )

    @property
    def cavity(self) -> Box:
        """Down to the discs' lowest point, which a floor then replaces."""
        (left, right), (bottom, top) = self._limits(0), self._limits(1)
        low = (left + self.wall) * self.across + (bottom + self.wall) * self.up
        high = (right - self.wall) * self.across + (top - self.wall) * self.up
        return Box(low + self.start * self.along, high + self.end * self.along)

    def figure(self, bottom: float) -> tuple[float, float]:
        """Its area and perimeter. End walls fall to the `bottom`, and a plan is a rectangle."""
        (left, right), (lowest, top) = self._limits(0), self._limits(1)
        if self.is_plan:
            return (right - left) * (top - lowest), 2 * (right - left + top - lowest)
        # Carry the walls down past every disc, and take away what lies below the bottom.
        lowest = min(bottom, lowest)
        discs = [*self.discs, ((left + 1, lowest), 1), ((right - 1, lowest), 1)]
        cut_length = 2 * (bottom - lowest + 1)
        cut_area = (right - left) * cut_length / 2
        hull = band(discs)
        length = sum(
            bend.radius * abs(math.radians(bend.sweep)) if bend else math.dist(start, end)
            for start, end, bend in edges(hull)
        )
        return area(hull) - cut_area, length - cut_length


@dataclass(frozen=True, kw_only=True)
class Outliner:
    gears: Mapping[int, AnyClosedStage]
    axes: Axes
    bores: Bores
    walls: Walls
    stations: Mapping[int, Stations]

    def outline(self) -> Outline:
        output = self.axes.directions[max(self.bores)]
        along, across, up = (Z, X, Y) if output.z else (X, Y, Z) if output.x else (Y, X, Z)
        parallel = [n for n in self.bores if self.axes.directions[n].is_parallel_to(along)]
        crossing = [n for n in self.bores if n not in parallel]
        if crossing and not self.axes.directions[crossing[0]].is_parallel_to(across):
            across, up = up, across

        def flat(shaft: int, station: float = 0) -> Point:
            point = self._point(shaft, station)
            return point.dot(across), point.dot(up)

        discs: list[Disc] = [(flat(number), self._radius(number)) for number in parallel]
        blocks = [
            (flat(number, station), radius, is_boss)
            for number in crossing
            for station, radius, is_boss in self._blocks(number)
        ]
        ends = [x + way * radius for (x, _), radius in discs for way in (-1, 1)]
        ends += [x for (x, _), *_ in blocks]
        left, right = min(ends), max(ends)

        corner = _CORNER * self.walls.thickness
        joint = -math.inf if along.z else self.walls.top_joint.height
        for (x, y), radius, is_boss in blocks:
            if is_boss:
                x = left if x - left < right - x else right
            x = min(max(x, left + corner), right - corner)
            for height in (y - radius + corner, y + radius - corner)[not along.z :]:
                if height > joint:
                    discs.append(((x, height), corner))
        for end, way in () if along.z else ((left, -1), (right, 1)):
            # The end walls stand upright where the highest joint cuts them.
            tops = (y for (x, y), radius in discs if same(x + way * radius, end))
            if exceeds(joint, max(tops, default=-math.inf)):
                discs.append(((end - way * corner, joint + corner), corner))

        sides = [
            self._point(n, wall).dot(along) for n in parallel for wall in self.stations[n].walls
        ]
        return Outline(along, across, up, discs, min(sides), max(sides), self.walls.thickness)

    def _point(self, shaft: int, station: float) -> Vector:
        return self.stations[shaft].datum + station * self.axes.directions[shaft]

    def _round_tips(self, diameter: float) -> float:
        return whole_up(diameter / 2 + self.walls.face_gap + self.walls.thickness)

    def _radius(self, shaft: int) -> float:
        gears = (
            self.gears[shaft - side].envelopes[side]
            for side in (DRIVER, DRIVEN)
            if shaft - side in self.gears
        )
        tips = self._round_tips(max(gear.outer_diameter for gear in gears))
        return max(tips, *(whole_up(bore.outline_radius) for bore in self.bores[shaft]))

    def _blocks(self, shaft: int) -> Iterator[tuple[float, float, bool]]:
        """Of a shaft across the view: stations that the outside must reach, each with a radius, and
        whether a boss of the end wall stands there.
        """
        at, wall = self.stations[shaft], self.walls.thickness
        for bore in self.bores[shaft]:
            radius = max(one.boss for one in self.bores[shaft]) / 2
            if self.axes.directions[max(self.bores)].z:
                radius = bore.outline_radius
            if bore.kind == "neck":
                yield at.driver[0], radius, True
            elif bore.kind == "bracket":
                yield at.face(1, 1) + self.walls.boss_depth / 2, max(radius, bore.boss / 2), False
            else:
                yield at.walls[bore.side > 0] + bore.side * wall, radius, True
        if shaft - 1 in self.gears:
            wheel = self.gears[shaft - 1].envelopes[DRIVEN]
            for side in (-1, 1):
                face = at.driven + side * (wheel.width / 2 + self.walls.face_gap + wall)
                yield face, self._round_tips(wheel.outer_diameter), False
