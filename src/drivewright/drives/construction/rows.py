"""Where the gears and bearings stand along the shafts of the reducer.

A *row* is the shafts that cylindrical stages join. They share their walls, and their stations run
from the inner face of one wall.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.drives.construction.axes import Axes
from drivewright.drives.construction.sizing import ShaftSizes
from drivewright.drives.construction.stations import SETBACK, Stations, Walls
from drivewright.drives.layout import Layout
from drivewright.drives.model import Envelope, Role
from drivewright.drives.stages.base import DRIVEN, DRIVER
from drivewright.drives.stages.gearing import AnyClosedStage

_PARTITION = 10.0  # between a coaxial reducer's inner bearings
_HEEL = 10.0  # from a bevel pinion to its near bearing
_BEVEL_BEARING_SPAN = 2.5  # the least, over the diameter of their seats
_WORM_HALF_SPAN = 0.4  # the least, over the outer diameter of its wheel


def turn_between_bearings(
    at: Stations, shaft: ShaftSizes, *middle: tuple[Role, float, float]
) -> None:
    """Two seats with the body between them. `middle` holds the cuts for any teeth on it."""
    first, second = at.bearings
    half = shaft.bearing.width / 2
    last: list[tuple[Role, float, float]] = [
        ("body", second - half, shaft.body),
        ("seat", second + half, shaft.seat),
    ]
    at.turn(first - half, [("seat", first + half, shaft.seat), *middle, *last])


@dataclass(frozen=True, kw_only=True)
class Rows:
    layout: Layout
    coaxial: bool
    gears: Mapping[int, AnyClosedStage]
    axes: Axes
    shafts: Mapping[int, ShaftSizes]
    walls: Walls
    stations: Mapping[int, Stations]
    spans: Mapping[int, float]  # as pinned, or zero

    def fill(self) -> None:
        """Set the stations of every shaft of the reducer, but for its ends."""
        rows = [[self.layout.closed[0]]]
        for number in self.layout.closed:
            if number in self.layout.cylindrical:
                rows[-1].append(number + 1)
            else:
                rows.append([number + 1])
        for row in rows:
            if row[-1] in self.layout.bevels:
                self._overhung_pinion(row[-1])
            else:
                self._fill_row(row)

    def _driver(self, stage: int) -> Envelope:
        return self.gears[stage].envelopes[DRIVER]

    def _driven(self, stage: int) -> Envelope:
        return self.gears[stage].envelopes[DRIVEN]

    def _fill_row(self, row: list[int]) -> None:
        first, last = row[0], row[-1]
        at, shafts = self.stations, self.shafts
        edge, between = self.walls.face_gap, self.walls.wheel_gap
        free = self._place_incoming_wheel(first)  # the first station clear of the last wheel
        left = dict.fromkeys(row, 0.0)  # the wall or partition before each shaft's gears
        right: dict[int, float] = {}  # and after them, where that is not the far wall

        for stage in row[:-1]:
            if self.coaxial and stage != first:
                right[first] = free - between + edge
                inner_bearings = (
                    shafts[first].bearing.width + _PARTITION + shafts[last].bearing.width
                )
                left[last] = right[first] + inner_bearings + 2 * SETBACK
                free = left[last] + edge
            width = max(self._driver(stage).width, shafts[stage + 1].driven_hub)
            at[stage].driver = (free + width / 2,)
            at[stage + 1].driven = free + width / 2
            free += width + between
        if last in self.layout.worms:
            right[last] = self._place_worm(last, free)

        for number in row:
            reach = SETBACK + shafts[number].bearing.width / 2
            far_wall = right.get(number, free - between + edge)
            at[number].least_span = least = far_wall - left[number] + 2 * reach
            reach += max(0.0, self.spans[number] - least) / 2
            at[number].bearings = (left[number] - reach, far_wall + reach)
            turn_between_bearings(at[number], shafts[number], *self._teeth_cuts(number))

    def _place_incoming_wheel(self, shaft: int) -> float:
        """A bevel or worm wheel that brings the power into a row. Returns the next free station."""
        stage, hub = shaft - 1, self.shafts[shaft].driven_hub
        edge, between = self.walls.face_gap, self.walls.wheel_gap
        if stage in self.layout.bevels:
            self.stations[shaft].driven = edge + hub
            return edge + hub + math.ceil(self.gears[stage].size) + between
        if stage in self.layout.worms:
            width = max(hub, self.shafts[stage].bearing.outer_diameter)
            self.stations[shaft].driven = edge + width / 2
            return edge + width + between
        return edge

    def _place_worm(self, stage: int, free: float) -> float:
        """Its wheel must clear all else on its shaft. Returns the station of the wall after it."""
        at = self.stations[stage]
        edge = self.walls.face_gap
        between = self.walls.wheel_gap
        bearing = self.shafts[stage].bearing.outer_diameter
        for_wheel = _WORM_HALF_SPAN * self._driven(stage).outer_diameter - edge
        for_bearing = self._past_worm_wheel(stage, bearing, between) - edge - SETBACK
        before = after = math.ceil(max(for_wheel, self._driver(stage).width / 2, for_bearing))
        if stage - 1 in self.layout.closed:
            neighbour = self._driven(stage - 1).outer_diameter
            before = max(
                before, math.ceil(self._past_worm_wheel(stage, neighbour, between) - between)
            )
        if stage - 1 in self.layout.worms:
            before = max(before, math.ceil(at.driven + self._past_first_worm(stage) - free))
        at.driver = (free + before,)
        return free + before + after + edge

    def _past_worm_wheel(self, stage: int, diameter: float, gap: float) -> float:
        """How far from the worm's middle something of this diameter clears the wheel by `gap`."""
        radius = self._driven(stage).outer_diameter / 2 + gap
        below = max(0.0, self.gears[stage].size - diameter / 2)
        return math.sqrt(max(0.0, radius**2 - below**2))

    def _past_first_worm(self, stage: int) -> float:
        """How far along their shaft the second worm's wheel must stand from the first worm."""
        first = max(
            self._driver(stage - 1).outer_diameter, self.shafts[stage - 1].bearing.outer_diameter
        )
        apart = (first + self._driven(stage).outer_diameter) / 2 + self.walls.wheel_gap
        height = abs(self.axes.links[stage - 1].offset + self.axes.links[stage].offset)
        return math.sqrt(max(0.0, apart**2 - height**2))

    def _teeth_cuts(self, number: int) -> list[tuple[Role, float, float]]:
        """A worm's shaft is necked down to its roots where the wheel would touch it."""
        if number not in self.layout.closed:
            return []
        pinion, body = self._driver(number), self.shafts[number].body
        middle, root = self.stations[number].driver[0], pinion.root_diameter
        teeth = neck = pinion.width / 2
        if number in self.layout.worms and body > root:
            neck = max(teeth, math.ceil(self._past_worm_wheel(number, body, gap=0)))
        return [
            ("body", middle - neck, body),
            ("neck", middle - teeth, root),
            ("teeth", middle + teeth, root),
            ("neck", middle + neck, root),
        ]

    def _overhung_pinion(self, number: int) -> None:
        """Both bearings go on from the end, so the shaft between them is as thin as their seats."""
        at, shaft = self.stations[number], self.shafts[number]
        pinion = self._driver(number)
        half, heel = shaft.bearing.width / 2, -pinion.width / 2
        near = heel - _HEEL - half
        at.least_span = 2 * half + _PARTITION
        usual = max(_BEVEL_BEARING_SPAN * shaft.seat, -2 * near)
        far = near - max(at.least_span, self.spans[number] or usual)
        at.driver = (0.0,)
        at.bearings = (far, near)
        at.turn(
            far - half,
            [
                ("seat", near + half, shaft.seat),
                ("body", heel - _HEEL / 2, shaft.body),
                ("neck", heel, pinion.root_diameter),
                ("teeth", -heel, pinion.root_diameter),
            ],
        )
