"""The reducer's gears, shafts and bearings to scale, seen square to all its shafts."""

import math

from drivewright.drives.model import DriveDesign, Shaft, Stage, Wheel
from drivewright.geometry.vectors import Vector
from drivewright.sheet import Plain, Point, Sketch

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
    for shaft in shafts:
        view.add_number(shaft)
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
        for bearing in shaft.bearings:
            middle = shaft.point(bearing.middle)
            for side in (-0.5, 0.5):
                inner, outer = side * bearing.bore, side * bearing.outer_diameter
                self._band(middle, shaft.axis, bearing.width, inner, outer, "white")
                ball = middle + (inner + outer) / 2 * self.up.cross(shaft.axis)
                self.sketch.circle(
                    self.flat(ball), min(bearing.width, abs(outer - inner)) / 3, "thin"
                )
        start = shaft.point(-_AXIS_OVERRUN)
        end = shaft.point(shaft.length + _AXIS_OVERRUN)
        self.sketch.line(self.flat(start), self.flat(end), stroke="axis")

    def add_number(self, shaft: Shaft) -> None:
        ends = (segment.middle for segment in shaft.segments if segment.role == "end")
        place = self.flat(shaft.point(next(ends, shaft.bearings[0].middle)))
        self.sketch.dot(place, 2.2, "thin", "white")
        self.sketch.label(place, Plain(str(shaft.number)))
