"""One shaft in its place: its hubs, the loads on it, and its bearings' verdict."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from drivewright.drives.construction.bores import fixed_side
from drivewright.drives.construction.grips import KEY_INSET, Grip
from drivewright.drives.construction.stack import Stack
from drivewright.drives.construction.supports import rate_pair
from drivewright.drives.model import Hub, Segment, ShaftLoad
from drivewright.drives.planning.shafts import ShaftDuty
from drivewright.drives.remedies import Cause, worst_of
from drivewright.drives.stages.coupling import CouplingElement
from drivewright.elements.bearings.design import RatedBearings
from drivewright.elements.joints.hubs import Keyway
from drivewright.elements.shafts.statics import reactions
from drivewright.geometry.tolerance import tidy
from drivewright.geometry.vectors import ZERO
from drivewright.sheet import Calculated, Kind, Refusal, Value, message
from drivewright.sheet.kind import Design, Model

STATED, OPPOSITE = 0, 1  # the senses of rotation
_MM_PER_M = 1000
_INPUT_PLACES = 8


def as_input(number: float) -> float:
    """A figure for an element's task, rounded so that the same layout gives the same task."""
    return round(number, _INPUT_PLACES) + 0.0


@dataclass(frozen=True)
class PlacedGrip:
    """`station` is that of the hub's middle. A drum's far hub carries no torque."""

    grip: Grip
    station: float
    carries_torque: bool


@dataclass(frozen=True)
class LoadScheme:
    """The inputs of the kind `shaft` that change with the sense of rotation."""

    loads: list[dict[str, object]]
    axial_support: int | None


@dataclass(frozen=True)
class _SupportLoads:
    radial: list[float]
    axial: float | None


class ShaftLoading:
    """The elements get positions from the shaft's own origin, at station `start` of the stack."""

    def __init__(
        self,
        stack: Stack,
        number: int,
        couplings: Mapping[int, CouplingElement],
        duty: ShaftDuty,
        machine_force: Value,
    ) -> None:
        self.stack = stack
        self.brief = stack.brief
        self.number = number
        self.duty = duty
        self.sizes = stack.shafts[number]
        self.at = stack.stations[number]
        self.senses = (STATED, OPPOSITE) if self.brief.drive.reversing else (STATED,)
        self._machine_force = machine_force
        self._misalignments = [
            couplings[element].radial_force if element in couplings else 0.0
            for element in (number - 1, number)
        ]

        bearing = self.sizes.bearing
        self.arrangement = self.sizes.arrangement
        bores = stack.bores.get(number)
        self.lubrication = "grease" if not bores or any(one.greased for one in bores) else "oil"
        # Whether the second support holds the shaft, whichever way it is pushed.
        self.is_second_fixed = (
            self.arrangement == "fixed-floating" and fixed_side(self.brief, number) > 0
        )
        inward = (
            -bearing.support_shift if self.arrangement == "back-to-back" else bearing.support_shift
        )
        if self.sizes.floating:
            inward = 0
        first, second = self.at.bearings[0] + inward, self.at.bearings[1] - inward
        self._supports_cross = second - first < bearing.width

        segments = [self._under_spline(segment) for segment in self.at.segments]
        # Back to back, a reaction may lie beyond the bearing; the shaft goes on to it, for its nut.
        segments[0] = replace(segments[0], start=min(first, segments[0].start))
        segments[-1] = replace(segments[-1], end=max(second, segments[-1].end))
        self.segments = segments
        self.start = segments[0].start
        self.supports = (self.position(first), self.position(second))

    def position(self, station: float) -> float:
        return as_input(station - self.start)

    def same_as(self, earlier: "ShaftLoading") -> bool:
        """Whether a new layout has left this shaft, and all that acts on it, as they were."""
        return (
            self.sizes is earlier.sizes
            and self.stack.axes is earlier.stack.axes
            and replace(self.at, datum=earlier.at.datum) == earlier.at
            and self._misalignments == earlier._misalignments
            and self.lubrication == earlier.lubrication
        )

    def take_ratings(self, earlier: "ShaftLoading") -> None:
        self._support_loads = earlier._support_loads
        self.bearings = earlier.bearings

    def run(self, kind: Kind[Model, Design], inputs: Mapping[str, object]) -> Calculated[Design]:
        """A calculation of this shaft. A refusal names what the user can change."""
        try:
            return self.brief.run(kind, inputs)
        except Refusal as refusal:
            if refusal.field in ("material", "hardness"):
                raise refusal.within(f"shaft.{self.number}") from None
            if refusal.field.startswith("shaft_steel_catalog"):
                raise
            raise self.brief.too_much(
                "no_shaft", number=self.number, reason=refusal.message
            ) from None

    # Hubs

    def grips(self) -> Iterator[PlacedGrip]:
        """In the order in which the power flows."""
        if grip := self.sizes.driven:
            shift = grip.length / 2 if grip.place.style.behind_wheel else 0
            yield PlacedGrip(grip, self.at.driven - shift, True)
        if grip := self.sizes.driver:
            for n, station in enumerate(self.at.driver):
                yield PlacedGrip(grip, station, n == 0)

    def hubs(self) -> Iterator[Hub]:
        for placed in self.grips():
            grip = placed.grip
            start = placed.station - self.start - grip.length / 2
            yield Hub(
                form=grip.place.style.form,
                start=start,
                end=start + grip.length,
                bore=grip.bore,
                fit=grip.fit,
                joint=grip.joint if placed.carries_torque else None,
                joint_middle=tidy(self._joint_middle(placed) - self.start),
            )

    def _joint_middle(self, placed: PlacedGrip) -> float:
        """A key starts near the face over which its hub comes on."""
        grip, step = placed.grip, next(one for one in self.segments if one.holds(placed.station))
        if not isinstance(grip.joint, Keyway) or step.length > grip.length:
            return placed.station
        inset = min(KEY_INSET + grip.joint.length / 2, step.length / 2)
        side = self.at.sleeve_side
        if grip.place.on_end:
            side = -1 if step is self.segments[0] else 1
        return step.start + inset if side < 0 else step.end - inset

    def own_segments(self) -> tuple[Segment, ...]:
        """From the shaft's own origin."""
        return tuple(
            replace(segment, start=segment.start - self.start, end=segment.end - self.start)
            for segment in self.segments
        )

    def _under_spline(self, segment: Segment) -> Segment:
        """A splined end is as strong as the spline's core."""
        grip = next((placed.grip for placed in self.grips() if segment.holds(placed.station)), None)
        if grip and grip.place.on_end:
            return replace(segment, diameter=min(segment.diameter, grip.bore))
        return segment

    # Loads

    def loads(self, sense: int) -> list[ShaftLoad]:
        """The driven member's load, then the driver's or the machine's."""
        stack, number = self.stack, self.number
        axis = stack.axes.directions[number]
        driven_misalignment, driver_misalignment = self._misalignments
        against_spin = -1 if sense == STATED else 1
        leaving = against_spin * stack.axes.spins[number] * float(self.duty.torque.to("N*m"))

        if number == stack.layout.machine_shaft:
            share = float(self._machine_force.to("N")) / len(self.at.driver)
            # Both hubs of a drum carry one pull. Beside a coupling, whose force is added in the
            # worst direction, it may be given any; beside a belt or chain the worst is not known.
            is_level = len(self.at.driver) > 1 and number - 1 in stack.layout.couplings
            pull, loose = (share * stack.axes.up.cross(axis), 0.0) if is_level else (ZERO, share)
            after = [
                ShaftLoad(stack.point(number, station), pull, 0 if n else leaving, loose)
                for n, station in enumerate(self.at.driver)
            ]
        else:
            link = stack.axes.links[number]
            point = stack.driver_center(number) + link.driver_arm
            force = link.forces[sense]
            after = [ShaftLoad(point, force, 0 if link.meshes else leaving, driver_misalignment)]
            if link.meshes:
                leaving = link.driver_arm.cross(force).dot(axis) / _MM_PER_M

        link = stack.axes.links[number - 1]
        point = stack.center(number) + link.driven_arm
        force = -link.forces[sense]
        balance = -leaving - link.driven_arm.cross(force).dot(axis) / _MM_PER_M
        return [ShaftLoad(point, force, balance, driven_misalignment), *after]

    def scheme(self, sense: int) -> LoadScheme:
        x, y = self.stack.axes.directions[self.number], self.stack.axes.up
        z = x.cross(y)
        origin = self.stack.point(self.number, self.start)
        loads: list[dict[str, object]] = []
        thrust = 0.0
        for n, load in enumerate(self.loads(sense)):
            arm = load.point - origin
            # Mesh forces ignore losses, so the driven member takes the torque that balances.
            balances = n == 0
            figures = {
                "force_x": load.force.dot(x),
                "force_y": load.force.dot(y),
                "force_z": load.force.dot(z),
                "offset_y": arm.dot(y),
                "offset_z": arm.dot(z),
                "undirected_force": load.undirected,
                "torque": 0 if balances else load.torque,
            }
            given = {name: as_input(figure) or None for name, figure in figures.items()}
            loads.append(
                {"position": as_input(arm.dot(x)), **given, "balances_torque": balances or None}
            )
            thrust += as_input(figures["force_x"])
        # Of two bearings that hold the shaft between them, the thrust picks the one that takes it.
        held_by_second = {"face-to-face": thrust > 0, "back-to-back": thrust < 0}.get(
            self.arrangement, self.is_second_fixed
        )
        return LoadScheme(loads, 2 if held_by_second else None)

    def scheme_inputs(self, sense: int) -> dict[str, object]:
        scheme = self.scheme(sense)
        return {
            "supports": self.supports,
            "axial_support": scheme.axial_support,
            "loads": scheme.loads,
        }

    # Bearings

    @cached_property
    def _support_loads(self) -> list[_SupportLoads]:
        loads = []
        for sense in self.senses:
            found = self.run(reactions, self.scheme_inputs(sense)).design
            radial = [as_input(force.to("N")) for force in found.radial]
            if self.is_second_fixed:
                radial.reverse()  # the fixed bearings are rated as the first
            loads.append(_SupportLoads(radial, -as_input(found.axial.to("N")) or None))
        return loads

    def _rate(self, loads: _SupportLoads, **more: object) -> Calculated[RatedBearings]:
        inputs = {
            "radial_forces": loads.radial,
            "axial_force": loads.axial,
            **more,
            "lubrication": self.lubrication,
            "bearing_span": self.at.span,
            "speed": self.duty.speed,
        }
        sizes = self.sizes
        return rate_pair(
            self.brief, self.number, sizes.bearing, sizes.floating, self.arrangement, inputs
        )

    @cached_property
    def bearings(self) -> list[Calculated[RatedBearings]]:
        """Rated in each sense."""
        return [self._rate(loads) for loads in self._support_loads]

    @property
    def bearing_sense(self) -> int:
        """The sense in which the bearings last less."""
        lives = [rated.design.life or rated.design.static_safety_factor for rated in self.bearings]
        return OPPOSITE if lives[0] and lives[-1] and lives[-1] < lives[0] else STATED

    def bearings_in_both_senses(self, temperature: Value | None) -> Calculated[RatedBearings]:
        """On one sheet, with the worse sense worked out."""
        worse = self._support_loads[self.bearing_sense]
        other = self._support_loads[self.bearing_sense - 1]
        if other == worse:
            return self._rate(worse, temperature=temperature)
        thrust = other.axial or (0 if worse.axial else None)
        return self._rate(
            worse,
            temperature=temperature,
            opposite_radial_forces=other.radial,
            opposite_axial_force=thrust,
        )

    def required_rating(self) -> float:
        """The dynamic load rating in N that this bearing would need; zero where no
        life is found.
        """
        if self._supports_cross or self.sizes.floating:
            return 0.0
        ratings = filter(None, (rated.design.required_rating for rated in self.bearings))
        return max((float(rating.si) for rating in ratings), default=0.0)

    def floating_fault(self) -> Cause | None:
        """Of a worm's floating bearing alone."""
        if not self.sizes.floating:
            return None
        second = (rated.sheet.parts[-1].sheet for rated in self.bearings)
        return worst_of(check for sheet in second for check in sheet.faults())

    def bearing_fault(self) -> Cause | None:
        if self._supports_cross:
            return Cause(message("supports_cross"))
        causes = (worst_of(rated.sheet.faults()) for rated in self.bearings)
        return next(filter(None, causes), None)
