"""The stack: where the gears, walls, bearings and ends stand along each shaft, and where the shafts
stand in space.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from drivewright.drives.design.brief import Brief
from drivewright.drives.design.couplings import GAP
from drivewright.drives.design.stages import Outline, Sized
from drivewright.drives.model import Role, Segment
from drivewright.drives.reducer.axes import Axes
from drivewright.drives.reducer.steps import Stepped
from drivewright.geometry.vectors import ZERO, Box, Vector
from drivewright.sheet import Refusal

SETBACK = 5.0  # from a wall's inner face to a bearing's
_PARTITION = 10.0  # between a coaxial reducer's inner bearings
_HEEL = 10.0  # from a bevel pinion to its near bearing


@dataclass(frozen=True)
class Walls:
    """The wall's thickness, the gaps that follow from it, and how far the joint flange stands out
    of it.
    """

    thickness: float
    face_gap: float
    wheel_gap: float
    flange: float


@dataclass
class Stations:
    """Places along one shaft, measured from `datum`.

    `driver` holds the driver's centre, or the machine's hubs.
    """

    bearings: tuple[float, float] = (0.0, 0.0)  # their middles
    driven: float = 0.0
    driver: tuple[float, ...] = ()
    segments: list[Segment] = field(default_factory=list)
    datum: Vector = ZERO
    flow: int = 1  # along the axis, the way in which the power passes the shaft's end


class Stack:
    """Lays out every shaft from its diameters, hubs and bearings.

    `envelope` is the least cavity of the housing.
    """

    def __init__(
        self,
        brief: Brief,
        stages: Mapping[int, Sized],
        axes: Axes,
        shafts: Mapping[int, Stepped],
        walls: Walls | None,
        motor_end: float,
        floor: float | None = None,
    ) -> None:
        self.motor_end = motor_end
        self.brief, self.layout, self.stages, self.axes, self.shafts = (
            brief,
            brief.layout,
            stages,
            axes,
            shafts,
        )
        self.stations = {number: Stations() for number in shafts}
        self.envelope: Box | None = None
        closed = self.layout.closed
        if walls:
            self.walls = walls
            for row in self._rows():
                self._stack_row(row)
            for number in closed:
                self._follow(number)
            self.envelope = Box.holding(list(self._cavities()))
            low, high = self.envelope.low, self.envelope.high
            self._add_ends(Box(low if floor is None else replace(low, z=floor), high))
        flow = self.stations[closed[0]].flow if closed else 1
        for number in range(closed[0] - 1 if closed else 0, 1, -1):
            self._outside(number, flow)
            at = self.stations[number]
            at.datum = (
                self.center(number + 1)
                - self._offset(number)
                - at.driver[0] * axes.directions[number]
            )
        for number in range(closed[-1] + 2 if closed else 2, len(self.layout) + 2):
            self._outside(number, self.stations[closed[-1] + 1].flow if closed else 1)
            if number > 2:
                self._follow(number - 1)

    def point(self, shaft: int, station: float) -> Vector:
        return self.stations[shaft].datum + station * self.axes.directions[shaft]

    def center(self, shaft: int) -> Vector:
        """The centre of the driven member on this shaft."""
        return self.point(shaft, self.stations[shaft].driven)

    def driver_center(self, stage: int) -> Vector:
        return (
            self.point(stage, self.stations[stage].driver[0])
            if stage > 1
            else self.center(2) - self._offset(1)
        )

    def _offset(self, stage: int) -> Vector:
        if self.layout[stage] != "coupling":
            return self.axes.links[stage].offset
        driver = self.shafts[stage].driver_hub if stage > 1 else self.motor_end
        between = (driver + self.shafts[stage + 1].driven_hub) / 2 + GAP
        return self.stations[stage + 1].flow * between * self.axes.directions[stage]

    def _follow(self, stage: int) -> None:
        at = self.stations[stage + 1]
        at.datum = (
            self.driver_center(stage)
            + self._offset(stage)
            - at.driven * self.axes.directions[stage + 1]
        )

    # The reducer

    def _rows(self) -> list[list[int]]:
        """The shafts that cylindrical stages join."""
        rows = [[self.layout.closed[0]]]
        for number in self.layout.closed:
            if self.layout[number] in ("spur", "helical"):
                rows[-1].append(number + 1)
            else:
                rows.append([number + 1])
        return rows

    def _stack_row(self, row: list[int]) -> None:
        first, last, at, shafts = row[0], row[-1], self.stations, self.shafts
        if self.layout[last] == "bevel":
            self._overhung_pinion(last)
            return
        edge, between = self.walls.face_gap, self.walls.wheel_gap
        x, hub = edge, shafts[first].driven_hub
        if self.layout[first - 1] == "bevel":
            at[first].driven = x + hub
            x += hub + math.ceil(self.stages[first - 1].mm("pinion_diameter")) + between
        elif self.layout[first - 1] == "worm":
            width = max(hub, shafts[first - 1].bearing.outer_diameter)
            at[first].driven = x + width / 2
            x += width + between
        left, right = dict.fromkeys(row, 0.0), {}
        for stage in row[:-1]:
            if self.brief.drive.coaxial and stage != first:
                right[first] = x - between + edge
                inner_bearings = (
                    shafts[first].bearing.width + _PARTITION + shafts[last].bearing.width
                )
                left[last] = right[first] + inner_bearings + 2 * SETBACK
                x = left[last] + edge
            width = max(self.stages[stage].wheels[0].width, shafts[stage + 1].driven_hub)
            at[stage].driver, at[stage + 1].driven = (x + width / 2,), x + width / 2
            x += width + between
        if self.layout[last] == "worm":
            worm, wheel = self.stages[last].wheels
            beside_bearing = (
                self._past_worm_wheel(last, shafts[last].bearing.outer_diameter) - edge - SETBACK
            )
            lead = half = math.ceil(max(0.4 * wheel.outer - edge, worm.width / 2, beside_bearing))
            if last - 1 in self.layout.closed:
                lead = max(
                    half,
                    math.ceil(
                        self._past_worm_wheel(last, self.stages[last - 1].wheels[1].outer) - between
                    ),
                )
            if self.layout[last - 1] == "worm":
                lead = max(lead, math.ceil(at[last].driven + self._past_first_worm(last) - x))
            at[last].driver, right[last] = (x + lead,), x + lead + half + edge
        for number in row:
            reach = SETBACK + shafts[number].bearing.width / 2
            at[number].bearings = (
                left[number] - reach,
                right.get(number, x - between + edge) + reach,
            )
            self._between_bearings(number)

    def _past_worm_wheel(self, stage: int, diameter: float, gap: float | None = None) -> float:
        """How far from the worm's middle something of this diameter on its shaft
        clears the wheel.
        """
        radius = self.stages[stage].wheels[1].outer / 2 + (
            self.walls.wheel_gap if gap is None else gap
        )
        below = max(0.0, self.stages[stage].mm("center_distance") - diameter / 2)
        return math.sqrt(max(0.0, radius**2 - below**2))

    def _past_first_worm(self, stage: int) -> float:
        """How far along their common shaft the second worm's wheel must stand from the first worm
        and its bearings.
        """
        first = max(
            self.stages[stage - 1].wheels[0].outer, self.shafts[stage - 1].bearing.outer_diameter
        )
        apart = (first + self.stages[stage].wheels[1].outer) / 2 + self.walls.wheel_gap
        height = abs(self.axes.links[stage - 1].offset + self.axes.links[stage].offset)
        return math.sqrt(max(0.0, apart**2 - height**2))

    def _between_bearings(self, number: int) -> None:
        at, shaft = self.stations[number], self.shafts[number]
        (first, second), half = at.bearings, shaft.bearing.width / 2
        cuts: list[tuple[Role, float, float]] = [("seat", first + half, shaft.seat)]
        if number in self.layout.closed:
            pinion, middle = self.stages[number].wheels[0], at.driver[0]
            teeth = neck = pinion.width / 2
            if pinion.form == "worm" and shaft.body > pinion.root:
                neck = max(teeth, math.ceil(self._past_worm_wheel(number, shaft.body, gap=0)))
            cuts += [("body", middle - neck, shaft.body), ("neck", middle - teeth, pinion.root)]
            cuts += [("teeth", middle + teeth, pinion.root), ("neck", middle + neck, pinion.root)]
        cuts += [("body", second - half, shaft.body), ("seat", second + half, shaft.seat)]
        at.segments = _segments(first - half, cuts)

    def _overhung_pinion(self, number: int) -> None:
        """Both bearings go on from the end, so the shaft between them keeps the diameter of their
        seats.
        """
        at, shaft, pinion = (
            self.stations[number],
            self.shafts[number],
            self.stages[number].wheels[0],
        )
        half, heel = shaft.bearing.width / 2, -pinion.width / 2
        near = heel - _HEEL - half
        at.driver, at.bearings = (0.0,), (near - max(2.5 * shaft.seat, -2 * near), near)
        cuts: list[tuple[Role, float, float]] = [
            ("seat", near + half, shaft.seat),
            ("body", heel - _HEEL / 2, shaft.body),
        ]
        at.segments = _segments(
            at.bearings[0] - half,
            [*cuts, ("neck", heel, pinion.root), ("teeth", -heel, pinion.root)],
        )

    def gears(self) -> Iterator[tuple[int, Outline, Box]]:
        """Every gear of the reducer with its stage and the box of its tips."""
        for stage in self.layout.closed:
            centers = (self.driver_center(stage), self.center(stage + 1))
            for shaft, gear, center in zip(
                (stage, stage + 1), self.stages[stage].wheels, centers, strict=True
            ):
                yield (
                    stage,
                    gear,
                    Box.around(center, self.axes.directions[shaft], gear.outer, gear.width),
                )

    def _cavities(self) -> Iterator[Box]:
        margin = self.walls.thickness * Vector(1, 1, 1)
        for _, _, tips in self.gears():
            yield Box(tips.low - margin, tips.high + margin)
        for number in self.brief.reducer_shafts:
            if self.layout[number] != "bevel":
                (first, second), bearing = (
                    self.stations[number].bearings,
                    self.shafts[number].bearing,
                )
                middle, length = (
                    self.point(number, (first + second) / 2),
                    second - first - bearing.width - 2 * SETBACK,
                )
                yield Box.around(
                    middle, self.axes.directions[number], bearing.outer_diameter, length
                )

    def _add_ends(self, cavity: Box) -> None:
        entry, exit_ = self.brief.reducer_shafts[0], self.brief.reducer_shafts[-1]
        # After two worms the output is parallel to the input, and leaves on the side away from the
        # motor.
        for number, usual in ((entry, -1), (exit_, -1 if self.layout.reducer == "WW" else 1)):
            at = self.stations[number]
            off_middle = (at.driver[0] if number == entry else at.driven) - sum(at.bearings) / 2
            as_on_a_tie = (
                self.brief.drive.coaxial or self.layout[number] == "bevel" or abs(off_middle) < 1e-6
            )
            side = usual if as_on_a_tie else -1 if off_middle > 0 else 1
            outward = side * self.axes.directions[number]
            face = at.segments[-1].end if side > 0 else at.segments[0].start
            wall = (
                cavity.reach(outward) - self.point(number, face).dot(outward) + self.walls.thickness
            )
            # A boss ends 15 mm past its bearing, and its cap is one wall thick.
            farthest = max(self._outer_faces(outward)) - self.point(number, face).dot(outward)
            clear = max(wall + self.walls.flange, farthest + 15 + self.walls.thickness) + 2
            self._add_end(number, side, number == entry, clear)
            at.flow = -side if number == entry else side

    def _outer_faces(self, outward: Vector) -> Iterator[float]:
        """How far in this direction each bearing of the reducer reaches, of the shafts that lie
        along it.
        """
        for number in self.brief.reducer_shafts:
            if abs(self.axes.directions[number].dot(outward)) > 0.5:
                for middle in self.stations[number].bearings:
                    yield (
                        self.point(number, middle).dot(outward)
                        + self.shafts[number].bearing.width / 2
                    )

    # Ends, and shafts outside the reducer

    def _add_end(self, number: int, side: int, driven: bool, clear: float = 0) -> None:
        at, shaft = self.stations[number], self.shafts[number]
        assert shaft.end is not None
        hub = shaft.driven_hub if driven else shaft.driver_hub
        stage = self.stages.get(number - driven)
        overhang = max(0.0, stage.wheels[driven].width - hub) / 2 if stage else 0.0
        run = math.ceil(max(0.6 * shaft.seat + 15, clear) + overhang - 1e-9)
        if side > 0:
            shoulder = at.segments[-1].end + run
            at.segments[-1:] = (
                replace(at.segments[-1], end=shoulder),
                Segment("end", shoulder, shoulder + hub, shaft.end),
            )
        else:
            shoulder = at.segments[0].start - run
            at.segments[:1] = (
                Segment("end", shoulder - hub, shoulder, shaft.end),
                replace(at.segments[0], start=shoulder),
            )
        if driven:
            at.driven = shoulder + side * hub / 2
        else:
            at.driver = (shoulder + side * hub / 2,)

    def _outside(self, number: int, flow: int) -> None:
        at, shaft, drive = self.stations[number], self.shafts[number], self.brief.drive
        at.flow, span = flow, 8 * shaft.seat
        if self.layout[number] == "machine":
            room = shaft.bearing.width / 2 + SETBACK + shaft.driver_hub / 2
            least = 2 * room + (shaft.driver_hub if drive.drum_diameter else 0)
            if given := drive.machine.bearing_span:
                if (span := given.to("mm")) < least:
                    raise Refusal("machine.bearing_span", "span_too_short", least=math.ceil(least))
            else:
                span = max(
                    least, drive.drum_diameter.to("mm") + 400 if drive.drum_diameter else span
                )
            inset = max(0.15 * span, room)
            at.driver = (inset, span - inset)[::flow] if drive.drum_diameter else (span / 2,)
        at.bearings = (0.0, span)
        self._between_bearings(number)
        self._add_end(number, -flow, driven=True)
        if self.layout[number] != "machine":
            self._add_end(number, flow, driven=False)


def _segments(start: float, cuts: list[tuple[Role, float, float]]) -> list[Segment]:
    """Segments from `start`; each cut gives a role, where it ends, and its diameter."""
    segments = []
    for role, end, diameter in cuts:
        if end > start + 1e-6:
            segments.append(Segment(role, start, end, diameter))
            start = end
    return segments
