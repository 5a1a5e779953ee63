"""The stack: where every shaft stands in space, with its ends, and the housing round the gears."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from drivewright.drives.brief import Brief
from drivewright.drives.construction.axes import Axes
from drivewright.drives.construction.bores import Bore, Bores
from drivewright.drives.construction.caps import (
    flats,
    land_diameter,
    least_boss_face,
    make_cap,
    make_support,
)
from drivewright.drives.construction.outline import Outline, Outliner
from drivewright.drives.construction.rows import Rows
from drivewright.drives.construction.sizing import ShaftSizes
from drivewright.drives.construction.stations import Stations
from drivewright.drives.construction.walls import Walls
from drivewright.drives.model.mounting import Cap, Ring, Support, bolt_size
from drivewright.drives.stages.base import DRIVEN, DRIVER, AnyStage
from drivewright.drives.stages.coupling import GAP
from drivewright.drives.stages.gearing import closed_stages
from drivewright.elements.joints.shaft_ends import standard_end
from drivewright.geometry.tolerance import tidy, whole_up
from drivewright.geometry.vectors import Box, Vector
from drivewright.sheet import Refusal

END_CLEARANCE = 10  # between a hub on a shaft's end and the caps' screws
_FAN_HUB, _FAN_BLADES, _FAN_HUB_WALL = 30, 20, 8  # two lengths and a thickness
_HUB_TO_BEARING = 5  # the least, outside the reducer
_OUTSIDE_SPAN = 8  # of a shaft outside the reducer, over the diameter of its seats
_DRUM_SPAN = 400  # more than the drum's diameter
_DRUM_HUB_INSET = 0.15  # from a bearing, over the span


@dataclass(frozen=True)
class Boss:
    """The stations of its inner and its outer face, and the cap on it."""

    inner: float
    face: float
    cap: Cap


def _fan(face: float, bore: Bore, land: float) -> Ring:
    """On the input's land, outward from this `face`. As large as the cap, it clears the sole."""
    start = tidy(min(face, face + bore.side * _FAN_HUB))
    blades = (
        (start + _FAN_HUB - _FAN_BLADES, start + _FAN_HUB)
        if bore.side > 0
        else (start, start + _FAN_BLADES)
    )
    return Ring(
        "fan", start, start + _FAN_HUB, land, land + 2 * _FAN_HUB_WALL, (*blades, bore.cap.flange)
    )


class Stack:
    """Lays out every shaft from its diameters, hubs and bearings.

    `bosses` holds those with a cap, by their shaft and side.
    """

    def __init__(
        self,
        brief: Brief,
        stages: Mapping[int, AnyStage],
        axes: Axes,
        shafts: Mapping[int, ShaftSizes],
        walls: Walls | None,
        bores: Bores,
        motor_end: float,
        has_fan: bool,
    ) -> None:
        self.brief = brief
        self.layout = brief.layout
        self.stages = stages
        self.gears = closed_stages(stages)
        self.axes = axes
        self.shafts = shafts
        self.bores = bores
        self.motor_end = motor_end
        self.has_fan = has_fan
        self.stations = {number: Stations() for number in shafts}
        self.bosses: dict[tuple[int, int], Boss] = {}
        self.outline = self._lay_out_reducer(walls) if walls else None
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

    def supports(self, shaft: int, origin: float) -> tuple[Support, ...]:
        """In stations from `origin`."""
        at, found = self.stations[shaft], []
        back_to_back = self.shafts[shaft].arrangement == "back-to-back"
        for bore in self.bores.get(shaft, ()):
            faces, cap = None, None
            if boss := self.bosses.get((shaft, bore.side)):
                faces = (boss.inner, boss.face)
                cap = replace(boss.cap, flats=self._flats(shaft, bore))
            found.append(make_support(at, bore, faces, cap, back_to_back, origin))
        return tuple(found)

    def _flats(self, shaft: int, bore: Bore) -> tuple[tuple[Vector, float], ...]:
        found: tuple[tuple[Vector, float], ...] = ()
        for stage, way in ((shaft - 1, -1), (shaft, 1)):
            if stage in self.layout.cylindrical:
                other = self.bores[shaft + way][bore.side > 0]
                if other.has_cap:
                    found += flats(bore, other, way * self.axes.links[stage].offset)
        return found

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

    def _lay_out_reducer(self, walls: Walls) -> Outline:
        Rows(
            layout=self.layout,
            coaxial=self.brief.drive.coaxial,
            gears=self.gears,
            axes=self.axes,
            shafts=self.shafts,
            bores=self.bores,
            walls=walls,
            stations=self.stations,
            spans={number: self.brief.pinned_span(number) for number in self.bores},
        ).fill()
        for number in self.layout.closed:
            self._place_after(number)
        outline = Outliner(
            gears=self.gears, axes=self.axes, bores=self.bores, walls=walls, stations=self.stations
        ).outline()

        cavity = outline.cavity
        in_walls: dict[Vector, list[tuple[int, Bore]]] = {}
        for number, bores in self.bores.items():
            for bore in bores:
                if bore.kind in ("wall", "neck"):
                    outward = bore.side * self.axes.directions[number]
                    in_walls.setdefault(outward, []).append((number, bore))
                elif bore.has_cap:
                    at = self.stations[number]
                    self._cap(number, bore, at.walls[1], least_boss_face(at, bore))
        for outward, bosses in in_walls.items():
            self._finish_wall(outward, bosses, cavity, walls)
        return outline

    def _cap(self, number: int, bore: Bore, inner: float, face: float) -> Cap:
        at, shaft = self.stations[number], self.shafts[number]
        land = land_diameter(bore, shaft.end) if shaft.end and bore.side == at.end_side else 0
        holds_ring = bore.kind != "neck" and shaft.arrangement != "back-to-back"
        cap = make_cap(at, bore, face, land, holds_ring)
        self.bosses[number, bore.side] = Boss(inner, face, cap)
        return cap

    def _finish_wall(
        self, outward: Vector, bosses: list[tuple[int, Bore]], cavity: Box, walls: Walls
    ) -> None:
        """All the bosses of one wall end in one plane, and a shaft's end clears all their caps."""

        def reach(number: int, station: float) -> float:
            return self.point(number, station).dot(outward)

        def station(number: int, side: int, reached: float) -> float:
            return side * (reached - reach(number, 0))

        wall = cavity.reach(outward)
        needs = (reach(n, least_boss_face(self.stations[n], bore)) - wall for n, bore in bosses)
        plane = outermost = wall + whole_up(max(walls.boss_depth, *needs))
        for number, bore in bosses:
            inner = self.stations[number].walls[bore.side > 0]
            if bore.kind == "neck":
                inner = station(number, bore.side, wall)
            cap = self._cap(number, bore, inner, station(number, bore.side, plane))
            outermost = max(outermost, reach(number, cap.face) + cap.reach)
        for number, bore in bosses:
            at, seal = self.stations[number], self.bosses[number, bore.side].cap.seal
            if seal:
                member = DRIVEN if number in self.gears else DRIVER
                clear = outermost + END_CLEARANCE - reach(number, at.tip(bore.side))
                if self.has_fan and member == DRIVEN:
                    clear = whole_up(clear)
                    at.rings.append(_fan(at.tip(bore.side) + bore.side * clear, bore, seal.shaft))
                    clear += _FAN_HUB + END_CLEARANCE
                self._add_end(number, bore.side, member, clear, seal.shaft)
                at.flow = -bore.side if member == DRIVEN else bore.side

    def _add_end(self, number: int, side: int, member: int, clear: float, land: float = 0) -> None:
        """For the `DRIVEN` or the `DRIVER` member, `clear` of where the shaft ends so far."""
        at, shaft = self.stations[number], self.shafts[number]
        grip = shaft.driven if member == DRIVEN else shaft.driver
        assert shaft.end is not None and grip is not None
        stage = self.stages.get(number - member)
        overhang = max(0.0, stage.envelopes[member].width - grip.length) / 2 if stage else 0.0
        shoulder = at.tip(side) + side * whole_up(clear + overhang)
        at.extend(side, "land" if land else "seat", shoulder, land or shaft.seat)
        at.extend(side, "end", shoulder + side * grip.step_length, shaft.end)
        if grip.place.overhang and land:
            face, thickness = shoulder + side * grip.length, whole_up(0.1 * shaft.end + 3)
            start, end = sorted((tidy(face), tidy(face + side * thickness)))
            hole = bolt_size(standard_end(shaft.end).thread).hole
            at.rings.append(Ring("end_washer", start, end, hole, shaft.end + 10))
        middle = shoulder + side * grip.length / 2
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
        at.least_span = shaft.bearing.width + 2 * _HUB_TO_BEARING
        if is_machine:
            span = self._place_machine(at, shaft)
        else:
            span = max(at.least_span, self.brief.pinned_span(number) or _OUTSIDE_SPAN * shaft.seat)
        half = shaft.bearing.width / 2
        at.bearings, at.widths = (0.0, span), (2 * half, 2 * half)
        at.begin("body", half, span - half, shaft.body)
        at.extend(-1, "seat", -half, shaft.seat)
        at.extend(1, "seat", span + half, shaft.seat)
        through_cover = 0.6 * shaft.seat + 15
        self._add_end(number, -flow, DRIVEN, through_cover)
        if not is_machine:
            self._add_end(number, flow, DRIVER, through_cover)

    def _place_machine(self, at: Stations, shaft: ShaftSizes) -> float:
        """A drum has two hubs, and any other machine one. Returns the span of the bearings."""
        drum = self.brief.drive.drum_diameter
        room = shaft.bearing.width / 2 + _HUB_TO_BEARING + shaft.driver_hub / 2
        at.least_span = least = 2 * room + (shaft.driver_hub if drum else 0)
        given = self.brief.pinned_span(self.layout.machine_shaft)
        if given and given < least and self.brief.drive.machine.bearing_span:
            raise Refusal("machine.bearing_span", "span_too_short", least=math.ceil(least))
        usual: float = drum.to("mm") + _DRUM_SPAN if drum else _OUTSIDE_SPAN * shaft.seat
        span = max(least, given or usual)
        inset = max(_DRUM_HUB_INSET * span, room)
        at.driver = (inset, span - inset)[:: at.flow] if drum else (span / 2,)
        return span
