"""Where the gears and the walls stand along the shafts of the reducer.

A *row* is the shafts that cylindrical stages join. They share their walls, and their stations run
from the inner face of one wall.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from drivewright.drives.construction.axes import Axes
from drivewright.drives.construction.bores import Bore, Bores
from drivewright.drives.construction.sizing import ShaftSizes
from drivewright.drives.construction.stations import Stations
from drivewright.drives.construction.turning import (
    COLLAR,
    SHORTEST_STEP,
    hob_run_out,
    turn_between_bearings,
    turn_overhung,
)
from drivewright.drives.construction.walls import Walls
from drivewright.drives.layout import Layout
from drivewright.drives.model import Envelope
from drivewright.drives.stages.base import DRIVEN, DRIVER
from drivewright.drives.stages.gearing import AnyClosedStage
from drivewright.elements.gears.bevel.wheel import bevel_cone
from drivewright.elements.gears.pairs import BevelPair
from drivewright.geometry.tolerance import whole_up

PARTITION = 10.0  # between a coaxial reducer's inner bearings


@dataclass(frozen=True, kw_only=True)
class Rows:
    layout: Layout
    coaxial: bool
    gears: Mapping[int, AnyClosedStage]
    axes: Axes
    shafts: Mapping[int, ShaftSizes]
    bores: Bores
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
        for before, row in zip([[], *rows], rows, strict=False):
            if row[-1] not in self.layout.bevels:
                self._fill_row(row, before)
        self._choose_end_sides()
        for number in self.layout.reducer_shafts:
            self._turn(number)

    def _driver(self, stage: int) -> Envelope:
        return self.gears[stage].envelopes[DRIVER]

    def _driven(self, stage: int) -> Envelope:
        return self.gears[stage].envelopes[DRIVEN]

    def _hub(self, shaft: int) -> tuple[float, float] | None:
        """Of the wheel on this shaft, once it is placed."""
        if shaft - 1 not in self.gears:
            return None
        length, middle = self.shafts[shaft].driven_hub, self.stations[shaft].driven
        end = middle if shaft - 1 in self.layout.bevels else middle + length / 2
        return end - length, end

    def _fill_row(self, row: Sequence[int], before: Sequence[int]) -> None:
        first, last = row[0], row[-1]
        at, edge, between = self.stations, self.walls.face_gap, self.walls.wheel_gap
        # The first station clear of the last wheel, and the least of the far wall.
        free, far = self._place_incoming_wheel(first, before) if before else (edge, 0.0)
        left = dict.fromkeys(row, 0.0)  # the wall or partition before each shaft's gears
        right: dict[int, float] = {}  # and after them, where that is not the far wall

        for stage in row[:-1]:
            if self.coaxial and stage != first:
                right[first], inner = far, (self.bores[first][1], self.bores[last][0])
                left[last] = far + PARTITION + sum(one.setback + one.width for one in inner)
                free = left[last] + edge
            elif self._collar_meets_wheel(stage):
                free += COLLAR
            pinion = self._driver(stage).width
            width = max(pinion, self.shafts[stage + 1].driven_hub)
            middle = self._teeth_start(stage, free + (width - pinion) / 2) + pinion / 2
            at[stage].driver, at[stage + 1].driven = (middle,), middle
            free = middle + width / 2 + between
            for_hob = middle + pinion / 2 + self._hob_room(stage, self.bores[stage][1])
            far = whole_up(max(far, middle + width / 2 + edge, for_hob))
        if last in self.layout.worms:
            right[last] = self._place_worm(last, free)
            wheel = self._driven(last).outer_diameter / 2 + edge
            far = max(right[last], at[last].driver[0] + whole_up(wheel))
        for number in row:
            at[number].walls = (left[number], right.get(number, far))

    def _collar_meets_wheel(self, stage: int) -> bool:
        """Whether the collar on its wheel's shaft would come too near the wheel before."""
        if stage - 1 not in self.gears:
            return False
        reach = (self._driven(stage - 1).outer_diameter + self.shafts[stage + 1].collar) / 2
        return reach + self.walls.wheel_gap > self.gears[stage].size

    def _run_out(self, stage: int, step: float) -> float:
        module = self.gears[stage].design.module.to("mm")
        return hob_run_out(module, self._driver(stage).root_diameter, step)

    def _hob_room(self, stage: int, bore: Bore) -> float:
        """From a pinion's teeth to the wall, so that the hob spares the shoulder's face."""
        cut = self._run_out(stage, self.shafts[stage].shoulder(bore.bearing))
        return cut + SHORTEST_STEP + bore.ring_length - bore.setback

    def _teeth_start(self, stage: int, least: float) -> float:
        if not (hub := self._hub(stage)):
            return max(least, whole_up(self._hob_room(stage, self.bores[stage][0])))
        cut = self._run_out(stage, self.shafts[stage].collar)
        return hub[1] + whole_up(max(least - hub[1], COLLAR, cut + SHORTEST_STEP))

    def _reach(self, before: Sequence[int], side: int) -> float:
        """How far the row `before` reaches from its last shaft, along the row that it drives."""
        along, offset, reach = side * self.axes.directions[before[-1] + 1], 0.0, 0.0
        for number in reversed(before):
            bores = (bore.outline_radius - self.walls.thickness for bore in self.bores[number])
            gears = [self._driver(number)]
            if number - 1 in self.gears:
                gears.append(self._driven(number - 1))
            tips = max(gear.outer_diameter for gear in gears) / 2 + self.walls.face_gap
            reach = max(reach, offset + max(tips, *bores))
            if number != before[0]:
                offset -= self.axes.links[number - 1].offset.dot(along)
        return whole_up(reach)

    def _place_incoming_wheel(self, shaft: int, before: Sequence[int]) -> tuple[float, float]:
        """A bevel or worm wheel that brings the power into a row."""
        stage, at, hub = shaft - 1, self.stations[shaft], self.shafts[shaft].driven_hub
        edge, between, driver = self.walls.face_gap, self.walls.wheel_gap, self._driver(stage)
        behind, ahead = self._reach(before, -1), self._reach(before, 1)
        if stage in self.layout.bevels:
            at.driven = whole_up(max(edge + hub, behind - driver.diameter / 2))
            axis = at.driven + driver.diameter / 2
            return whole_up(axis + driver.outer_diameter / 2 + between), whole_up(axis + ahead)
        at.driven = whole_up(max(edge, behind - hub / 2)) + hub / 2
        brackets = (bore.boss for bore in self.bores[stage] if bore.kind == "bracket")
        reach = max(
            max(hub, driver.outer_diameter) / 2 + between,
            *(boss / 2 + edge for boss in brackets),
            0,
        )
        return at.driven + reach, whole_up(at.driven + max(hub / 2 + edge, ahead))

    def _place_worm(self, stage: int, free: float) -> float:
        """Its wheel must clear all else on its shaft. Returns the station of the boss after it."""
        at, half = self.stations[stage], self._driver(stage).width / 2
        between = self.walls.wheel_gap

        def to_boss(bore: Bore) -> float:
            for_steps = half + COLLAR + SHORTEST_STEP + bore.ring_length - bore.setback
            return max(for_steps, self._past_worm_wheel(stage, bore.boss, self.walls.face_gap))

        low, high = self.bores[stage]
        middle, origin = to_boss(low), 0.0
        if hub := self._hub(stage):
            origin, neighbour = hub[1], self._driven(stage - 1).outer_diameter
            past_wheel = free - between + self._past_worm_wheel(stage, neighbour, between)
            middle = max(middle, past_wheel, origin + COLLAR + SHORTEST_STEP + half)
        if stage - 1 in self.layout.worms:
            middle = max(middle, at.driven + self._past_first_worm(stage))
        at.driver = (origin + whole_up(middle - half - origin) + half,)
        return at.driver[0] + half + whole_up(to_boss(high) - half)

    def _past_worm_wheel(self, stage: int, diameter: float, gap: float) -> float:
        """How far from the worm's middle something of this diameter clears the wheel by `gap`."""
        radius = self._driven(stage).outer_diameter / 2 + gap
        below = max(0.0, self.gears[stage].size - diameter / 2)
        return math.sqrt(max(0.0, radius**2 - below**2))

    def _past_first_worm(self, stage: int) -> float:
        """How far along their shaft the second worm's wheel must stand from the first worm."""
        first = max(bore.boss for bore in self.bores[stage - 1])
        apart = (first + self._driven(stage).outer_diameter) / 2 + self.walls.face_gap
        height = abs(self.axes.links[stage - 1].offset + self.axes.links[stage].offset)
        return math.sqrt(max(0.0, apart**2 - height**2))

    def _choose_end_sides(self) -> None:
        """An end leaves on the side farther from its gear. A wheel comes on from the other."""
        layout = self.layout
        entry, *_, output = layout.reducer_shafts
        first, last = self.stations[entry], self.stations[output]
        first.end_side, last.end_side = -1, layout.output_side
        if self.coaxial:
            last.end_side = 1
        elif entry in layout.cylindrical and entry + 1 in layout.cylindrical:
            first.end_side = 1
        last.sleeve_side = -last.end_side

    def _turn(self, number: int) -> None:
        at, shaft, bores = self.stations[number], self.shafts[number], self.bores[number]
        stage = self.gears.get(number)
        if stage and isinstance(pair := stage.design, BevelPair):
            clear = self._driven(number).outer_diameter / 2 + self.walls.thickness
            cone = bevel_cone(pair, pair.pinion, 0)
            turn_overhung(
                at, shaft, bores[0], self._driver(number), cone, clear, self.spans[number]
            )
            return
        turn_between_bearings(
            at,
            shaft,
            bores,
            hub=self._hub(number),
            teeth=self._driver(number) if stage else None,
            is_worm=number in self.layout.worms,
            span=self.spans[number],
        )
