"""The stack: where every shaft stands in space, with its ends, and the cavity round the gears."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from drivewright.drives.brief import Brief
from drivewright.drives.construction.axes import Axes
from drivewright.drives.construction.rows import Rows, turn_between_bearings
from drivewright.drives.construction.sizing import ShaftSizes
from drivewright.drives.construction.stations import BOSS_PAST_BEARING, SETBACK, Stations, Walls
from drivewright.drives.stages.base import DRIVEN, DRIVER, AnyStage
from drivewright.drives.stages.coupling import GAP
from drivewright.drives.stages.gearing import closed_stages
from drivewright.geometry.tolerance import same, whole_up
from drivewright.geometry.vectors import Box, Vector
from drivewright.sheet import Refusal

_END_CLEARANCE = 2.0  # between a hub on a shaft's end and the nearest flange or cap
_OUTSIDE_SPAN = 8  # of a shaft outside the reducer, over the diameter of its seats
_DRUM_SPAN = 400  # more than the drum's diameter
_DRUM_HUB_INSET = 0.15  # from a bearing, over the span


class Stack:
    """Lays out every shaft from its diameters, hubs and bearings.

    `least_cavity` is that of the housing. Where a shaft comes in through the oil, the `floor` of
    the bath is given.
    """

    def __init__(
        self,
        brief: Brief,
        stages: Mapping[int, AnyStage],
        axes: Axes,
        shafts: Mapping[int, ShaftSizes],
        walls: Walls | None,
        motor_end: float,
        floor: float | None = None,
    ) -> None:
        self.brief = brief
        self.layout = brief.layout
        self.stages = stages
        self.gears = closed_stages(stages)
        self.axes = axes
        self.shafts = shafts
        self.motor_end = motor_end
        self.stations = {number: Stations() for number in shafts}
        self.least_cavity = self._lay_out_reducer(walls, floor) if walls else None
        self._lay_out_before_reducer()
        self._lay_out_after_reducer()

    def point(self, shaft: int, station: float) -> Vector:
        return self.stations[shaft].datum + station * self.axes.directions[shaft]

    def center(self, shaft: int) -> Vector:
        """The centre of the driven member on this shaft."""
        return self.point(shaft, self.stations[shaft].driven)

    def driver_center(self, stage: int) -> Vector:
        if stage == 1:
            return self.center(2) - self._offset(1)
        return self.point(stage, self.stations[stage].driver[0])

    def tips(self) -> Iterator[tuple[int, Box]]:
        """Every gear of the reducer: its stage, and the box of its tips."""
        for number, stage in self.gears.items():
            for side, center in (
                (DRIVER, self.driver_center(number)),
                (DRIVEN, self.center(number + 1)),
            ):
                gear, axis = stage.envelopes[side], self.axes.directions[number + side]
                yield number, Box.around(center, axis, gear.outer_diameter, gear.width)

    def _offset(self, element: int) -> Vector:
        """From the driver's centre to the driven one."""
        if element not in self.layout.couplings:
            return self.axes.links[element].offset
        driver = self.shafts[element].driver_hub if element > 1 else self.motor_end
        between = (driver + self.shafts[element + 1].driven_hub) / 2 + GAP
        return self.stations[element + 1].flow * between * self.axes.directions[element]

    def _place_after(self, element: int) -> None:
        """Set the datum of the shaft that this element drives."""
        at, axis = self.stations[element + 1], self.axes.directions[element + 1]
        at.datum = self.driver_center(element) + self._offset(element) - at.driven * axis

    # The reducer

    def _lay_out_reducer(self, walls: Walls, floor: float | None) -> Box:
        Rows(
            layout=self.layout,
            coaxial=self.brief.drive.coaxial,
            gears=self.gears,
            axes=self.axes,
            shafts=self.shafts,
            walls=walls,
            stations=self.stations,
            spans={number: self.brief.pinned_span(number) for number in self.shafts},
        ).fill()
        for number in self.layout.closed:
            self._place_after(number)
        least = Box.holding(list(self._cavities(walls)))
        cavity = least if floor is None else Box(replace(least.low, z=floor), least.high)

        entry, *_, output = self.layout.reducer_shafts
        self._lead_out(entry, DRIVEN, -1, cavity, walls)
        # After two worms the output is parallel to the input, and leaves away from the motor.
        self._lead_out(output, DRIVER, -1 if self.layout.has_two_worms else 1, cavity, walls)
        return least

    def _cavities(self, walls: Walls) -> Iterator[Box]:
        margin = walls.thickness * Vector(1, 1, 1)
        for _, tips in self.tips():
            yield Box(tips.low - margin, tips.high + margin)
        for number in self.layout.reducer_shafts:
            if number not in self.layout.bevels:
                first, second = self.stations[number].bearings
                bearing = self.shafts[number].bearing
                middle = self.point(number, (first + second) / 2)
                length = second - first - bearing.width - 2 * SETBACK
                yield Box.around(
                    middle, self.axes.directions[number], bearing.outer_diameter, length
                )

    def _lead_out(
        self, number: int, member: int, usual_side: int, cavity: Box, walls: Walls
    ) -> None:
        """Add the end for an outside `member`, on the side away from the shaft's gear."""
        at = self.stations[number]
        gear = at.driver[0] if member == DRIVEN else at.driven
        middle = sum(at.bearings) / 2
        if self.brief.drive.coaxial or number in self.layout.bevels or same(gear, middle):
            side = usual_side
        else:
            side = -1 if gear > middle else 1

        outward = side * self.axes.directions[number]
        face = at.segments[-1].end if side > 0 else at.segments[0].start
        reached = self.point(number, face).dot(outward)
        to_flange = cavity.reach(outward) - reached + walls.thickness + walls.flange
        to_cap = max(self._outer_faces(outward)) - reached + BOSS_PAST_BEARING + walls.thickness
        self._add_end(number, side, member, max(to_flange, to_cap) + _END_CLEARANCE)
        at.flow = -side if member == DRIVEN else side

    def _outer_faces(self, outward: Vector) -> Iterator[float]:
        """How far in this direction each bearing reaches, of the reducer's shafts along it."""
        for number in self.layout.reducer_shafts:
            if self.axes.directions[number].is_parallel_to(outward):
                half = self.shafts[number].bearing.width / 2
                for middle in self.stations[number].bearings:
                    yield self.point(number, middle).dot(outward) + half

    def _add_end(self, number: int, side: int, member: int, clear: float = 0) -> None:
        """For the `DRIVEN` or the `DRIVER` member, `clear` of the bearing on this side."""
        at, shaft = self.stations[number], self.shafts[number]
        assert shaft.end is not None
        grip = shaft.driven if member == DRIVEN else shaft.driver
        assert grip is not None
        hub = grip.length
        stage = self.stages.get(number - member)
        overhang = max(0.0, stage.envelopes[member].width - hub) / 2 if stage else 0.0
        through_cap = 0.6 * shaft.seat + 15
        run = whole_up(max(through_cap, clear) + overhang)
        middle = at.add_end(side, run, grip.step_length, shaft.end) + side * hub / 2
        if member == DRIVEN:
            at.driven = middle
        else:
            at.driver = (middle,)

    # Shafts outside the reducer

    def _lay_out_before_reducer(self) -> None:
        """From the reducer back to the motor."""
        if not self.layout.closed:
            return
        entry = self.layout.closed[0]
        for number in range(entry - 1, 1, -1):
            self._outside(number, self.stations[entry].flow)
            at, axis = self.stations[number], self.axes.directions[number]
            at.datum = self.center(number + 1) - self._offset(number) - at.driver[0] * axis

    def _lay_out_after_reducer(self) -> None:
        output = self.layout.reducer_shafts[-1] if self.layout.closed else 1
        flow = self.stations[output].flow if self.layout.closed else 1
        for number in range(output + 1, self.layout.machine_shaft + 1):
            self._outside(number, flow)
            if number > 2:
                self._place_after(number - 1)

    def _outside(self, number: int, flow: int) -> None:
        at, shaft = self.stations[number], self.shafts[number]
        is_machine = number == self.layout.machine_shaft
        at.flow = flow
        at.least_span = shaft.bearing.width + 2 * SETBACK
        if is_machine:
            span = self._place_machine(at, shaft)
        else:
            span = max(at.least_span, self.brief.pinned_span(number) or _OUTSIDE_SPAN * shaft.seat)
        at.bearings = (0.0, span)
        turn_between_bearings(at, shaft)
        self._add_end(number, -flow, DRIVEN)
        if not is_machine:
            self._add_end(number, flow, DRIVER)

    def _place_machine(self, at: Stations, shaft: ShaftSizes) -> float:
        """A drum has two hubs, and any other machine one. Returns the span of the bearings."""
        drum = self.brief.drive.drum_diameter
        room = shaft.bearing.width / 2 + SETBACK + shaft.driver_hub / 2
        at.least_span = least = 2 * room + (shaft.driver_hub if drum else 0)
        given = self.brief.pinned_span(self.layout.machine_shaft)
        if given and given < least and self.brief.drive.machine.bearing_span:
            raise Refusal("machine.bearing_span", "span_too_short", least=math.ceil(least))
        usual: float = drum.to("mm") + _DRUM_SPAN if drum else _OUTSIDE_SPAN * shaft.seat
        span = max(least, given or usual)
        inset = max(_DRUM_HUB_INSET * span, room)
        at.driver = (inset, span - inset)[:: at.flow] if drum else (span / 2,)
        return span
