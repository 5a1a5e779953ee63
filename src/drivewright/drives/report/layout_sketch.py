"""The reducer's gears, shafts and bearings to scale, seen square to all its shafts."""

import math
from collections import Counter
from itertools import pairwise

from drivewright.drives.model import DriveDesign, Shaft, Stage, Wheel
from drivewright.elements.bearings.section import bearing_section
from drivewright.geometry.outlines import Loop
from drivewright.geometry.vectors import Vector
from drivewright.sheet import Point, Sketch, constant

_FIRST_TIER, _TIER = 7, 8  # mm of paper, to the chains of sizes
_AXIS_OVERRUN = 6  # mm past each end of a shaft


def layout_sketch(design: DriveDesign) -> Sketch:
    shafts = [design.shafts[number] for number in design.layout.reducer_shafts]
    view = _PlanView(design, shafts[0].up, shafts[0].axis)
    if cavity := design.reducer and design.reducer.inside:
        view.sketch.rectangle(view.flat(cavity.low), view.flat(cavity.high), "dashed")
    # From the lowest shaft up, so that what lies on top hides the rest.
    for shaft in sorted(shafts, key=lambda shaft: round(shaft.origin.dot(view.up))):
        view.add_gears(shaft)
        view.add_shaft(shaft)
    assert design.reducer is not None
    tiers: Counter[Vector] = Counter()
    middle = 0.5 * (design.reducer.overall.low + design.reducer.overall.high)
    # The innermost shaft takes the first tier, so that fewer lines cross the figures.
    for shaft in sorted(
        shafts, key=lambda one: abs((one.origin - middle).dot(view.up.cross(one.axis)))
    ):
        across = view.up.cross(shaft.axis)
        way = 1 if (shaft.origin - middle).dot(across) > 0 else -1
        reach = design.reducer.overall.reach(way * across)
        view.add_sizes(shaft, way, reach, tiers[way * across])
        tiers[way * across] += 1
    return view.sketch


class _PlanView:
    def __init__(self, design: DriveDesign, up: Vector, right: Vector) -> None:
        self.sketch = Sketch(width=160, height=125)
        self.up = up
        self._design = design
        self._right = right

    def flat(self, point: Vector) -> Point:
        return point.dot(self._right), point.dot(self.up.cross(self._right))

    def _band(
        self, center: Vector, axis: Vector, length: float, low: float, high: float, fill: str
    ) -> None:
        """A rectangle along `axis`, from `low` to `high` across it."""
        along, across = length / 2 * axis, self.up.cross(axis)
        first, second = center - along + low * across, center + along + high * across
        self.sketch.rectangle(self.flat(first), self.flat(second), fill=fill)

    def _cylinder(
        self, center: Vector, axis: Vector, length: float, diameter: float, fill: str
    ) -> None:
        self._band(center, axis, length, -diameter / 2, diameter / 2, fill)

    def _gear(self, stage: Stage, gear: Wheel, mate: Wheel) -> None:
        if stage.number not in self._design.layout.bevels:
            self._cylinder(gear.center, gear.axis, gear.width, gear.outer_diameter, "light")
            return
        # The pitch cone, from heel to toe.
        share = gear.width / math.hypot(gear.diameter, mate.diameter)
        across = self.up.cross(gear.axis)
        ends = [
            (gear.center + way * mate.diameter / 2 * gear.axis, (1 - way) * gear.diameter / 2)
            for way in (-share, share)
        ]
        near = [self.flat(middle + radius * across) for middle, radius in ends]
        far = [self.flat(middle - radius * across) for middle, radius in reversed(ends)]
        self.sketch.polygon(*near, *far, fill="light")

    def add_gears(self, shaft: Shaft) -> None:
        closed, stages = self._design.layout.closed, self._design.stages
        if shaft.number - 1 in closed:
            stage = stages[shaft.number - 1]
            hub, part = stage.driven.hub, stage.driven.part
            assert hub and part
            self._cylinder(
                shaft.point(hub.middle), shaft.axis, hub.length, part.body.hub_diameter, "light"
            )
            self._gear(stage, stage.driven, stage.driver)
        if shaft.number in closed:
            stage = stages[shaft.number]
            self._gear(stage, stage.driver, stage.driven)

    def add_shaft(self, shaft: Shaft) -> None:
        ends_in_cone = shaft.number in self._design.layout.bevels
        for segment in shaft.segments[:-1] if ends_in_cone else shaft.segments:
            self._cylinder(
                shaft.point(segment.middle), shaft.axis, segment.length, segment.diameter, "white"
            )
        for ring in shaft.rings:
            self._turned(shaft, ring.outline)
        for bearing in shaft.every_bearing:
            rings, rolling = bearing_section(bearing)
            for loop in (*rings, *rolling):
                self._turned(shaft, [(bearing.middle + bearing.back * x, y) for x, y in loop])
        start = shaft.point(-_AXIS_OVERRUN)
        end = shaft.point(shaft.length + _AXIS_OVERRUN)
        self.sketch.line(self.flat(start), self.flat(end), stroke="axis")

    def _turned(self, shaft: Shaft, outline: Loop) -> None:
        across = self.up.cross(shaft.axis)
        for side in (-1, 1):
            points = (self.flat(shaft.point(x) + side * y * across) for x, y in outline)
            self.sketch.polygon(*points, stroke="thin", fill="white")

    def add_sizes(self, shaft: Shaft, way: int, reach: float, tier: int) -> None:
        """A chain between its reactions and loads, past the `reach` of all else on this side."""
        loads = ((load.point - shaft.origin).dot(shaft.axis) for load in shaft.loads)
        stations = sorted([*(bearing.support for bearing in shaft.bearings), *loads])
        across = way * self.up.cross(shaft.axis)
        out = (reach - shaft.origin.dot(across)) * across
        for station in stations:
            point = shaft.point(station)
            self.sketch.dot(self.flat(point), 0.5, fill="solid")
            self.sketch.line(self.flat(point), self.flat(point + out), stroke="thin")
        for near, far in pairwise(stations):
            start, end = (self.flat(shaft.point(station) + out) for station in (near, far))
            size = constant(round(far - near, 1))
            self.sketch.dimension(start, end, size, way * (_FIRST_TIER + tier * _TIER))
