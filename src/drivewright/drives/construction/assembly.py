"""The shafts of one set of stages.

A change to one moves its neighbours' spans, so all are tried until none changes.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from drivewright.catalogs.motors import Motor
from drivewright.drives.brief import Brief
from drivewright.drives.construction.axes import orient
from drivewright.drives.construction.bores import Bores, plan_bores
from drivewright.drives.construction.diameters import SEAT_STEP
from drivewright.drives.construction.loading import ShaftLoading
from drivewright.drives.construction.oil import OilPlan, dippers, plan_oil
from drivewright.drives.construction.room import SUNK_TEETH, StageRoom, check_room
from drivewright.drives.construction.sizing import ShaftSizing
from drivewright.drives.construction.stack import Stack
from drivewright.drives.construction.strength import Spot, Strength
from drivewright.drives.construction.walls import design_walls
from drivewright.drives.remedies import Cause, worst_of
from drivewright.drives.stages.base import DRIVER
from drivewright.drives.stages.coupling import CouplingElement
from drivewright.drives.stages.gearing import closed_stages
from drivewright.drives.stages.worm import WormStage
from drivewright.drives.transmission import Transmission
from drivewright.geometry.tolerance import exceeds, tidy
from drivewright.sheet import Guard, N, Named, Nm, Sheet, Value, sqrt
from drivewright.sheet.records import Check

_MOST_ROUNDS = 400
LONGEST_HELD_WORM = 300  # mm; over a longer span, heat would jam a worm between two caps
# The pull of both strands on the machine's shaft, over the useful one.
_BELT_PULL = 2.5
_CHAIN_PULL = 1.25
_OVERHUNG_LOAD = 250  # N, for each root of a N·m, where the machine is not known
_MOTOR_END_LENGTH = 2.5  # over its diameter, where the catalogue gives none


@dataclass(frozen=True)
class Enlargement:
    """A stage must grow to `size` before the shafts can be made."""

    stage: int
    size: float
    cause: Cause


@dataclass(frozen=True, kw_only=True)
class MotorSizes:
    """`lent` lists those that its catalogue lacks, and that the nearest IEC motor supplies."""

    mass: Named
    shaft_diameter: Named
    shaft_length: float
    lent: list[Named]

    @staticmethod
    def of(motor: Motor) -> "MotorSizes":
        sizes: Mapping[str, Named] = motor.details
        lacking = [name for name in ("mass", "shaft_diameter") if name not in sizes]
        if lacking:
            sizes = {**motor.nearest_iec().details, **sizes}
        length = sizes.get("shaft_length") or _MOTOR_END_LENGTH * sizes["shaft_diameter"]
        return MotorSizes(
            mass=sizes["mass"],
            shaft_diameter=sizes["shaft_diameter"],
            shaft_length=length.to("mm"),
            lent=[sizes[name] for name in lacking],
        )


class Assembly:
    def __init__(self, brief: Brief, transmission: Transmission) -> None:
        self.brief = brief
        self.transmission = transmission
        self.stages = dict(transmission.stages)
        self.couplings: dict[int, CouplingElement] = {}
        self.loadings: dict[int, ShaftLoading] = {}
        self.strengths: dict[int, Strength] = {}
        self.axes = orient(brief, self.stages)
        gears = closed_stages(self.stages)
        welded = brief.drive.housing.type == "welded"
        self.walls = design_walls(brief.layout, gears, self.axes, welded) if gears else None
        self.dippers = dippers(gears, self.walls, transmission.shafts) if self.walls else {}
        self.oil: OilPlan | None = None
        self.has_fan = False
        self.motor = MotorSizes.of(transmission.plan.motor)

        pins = {f"machine.{name}": pin for name, pin in brief.drive.machine.given.items()}
        self.machine_steps = brief.sheet.child(pins=pins)
        self.machine_force = self._machine_force(self.machine_steps)
        self.sizings = {
            number: ShaftSizing(brief, number, duty.torque, self.stages, self.motor.shaft_diameter)
            for number, duty in transmission.shafts.items()
            if number > 1
        }

    def _machine_force(self, sheet: Sheet) -> Value:
        drive = self.brief.drive
        if drive.force:
            force = (_BELT_PULL if drive.drum_diameter else _CHAIN_PULL) * drive.force
        else:
            torque = self.transmission.shafts[self.brief.layout.machine_shaft].torque
            force = _OVERHUNG_LOAD * sqrt(torque / Nm) * N
        return sheet.estimate("machine.radial_force", "F_mach", force, "N")

    def end(self, shaft: int) -> float:
        """The diameter of a shaft's end, the motor's included."""
        if shaft == 1:
            return float(self.motor.shaft_diameter.to("mm"))
        return self.sizings[shaft].now.end or 0.0

    def settle(self) -> Enlargement | None:
        """Mend the shafts until they pass or nothing is left to change; or ask for
        a larger stage.
        """
        for _ in range(_MOST_ROUNDS):
            self._lay_out()
            if self._free_a_worm():
                continue
            if larger := self._wanting_room(lambda room: room.lasting):
                return larger
            changes = [self._mend_bearings(number) for number in self.sizings]
            if any(changes):
                continue
            if self._make_bearing_room():
                continue
            outcomes = [self._mend_strength(number) for number in self.sizings]
            for outcome in outcomes:
                if isinstance(outcome, Enlargement):
                    return outcome
            if not any(outcomes):
                return self._wanting_room(lambda room: room.of_bearings) or self._finish()
        raise self.brief.too_much("does_not_settle")

    def _lay_out(self) -> None:
        brief, walls, gears = self.brief, self.walls, closed_stages(self.stages)
        while any([self._couple(number) for number in brief.layout.couplings]):  # noqa: C419
            pass  # a shaft between two couplings has one diameter for both its ends
        shafts = {number: sizing.now for number, sizing in self.sizings.items()}
        bores: Bores = {}
        if walls:
            self.oil = plan_oil(brief.layout, gears, self.dippers, walls, shafts)
            bores = plan_bores(brief, gears, self.axes, walls, self.oil, shafts)
        self.stack = Stack(
            brief,
            self.stages,
            self.axes,
            shafts,
            walls,
            bores,
            self.motor.shaft_length,
            self.has_fan,
        )
        self.room = check_room(brief, self.stages, shafts, walls, bores)

    def _free_a_worm(self) -> bool:
        """Two caps serve only a short worm that goes into its place between them."""
        for number in self.brief.layout.worms:
            sizing = self.sizings[number]
            is_long = exceeds(self.stack.stations[number].span, LONGEST_HELD_WORM)
            if sizing.may_float and (
                is_long or any(one.has_cartridge for one in self.stack.bores[number])
            ):
                sizing.let_float()
                return True
        return False

    def _couple(self, number: int) -> bool:
        """Choose a coupling, and thicken free ends to its bores. Returns whether one has grown."""
        duty = self.transmission.shafts[number]
        sizings = [self.sizings[shaft] for shaft in (number, number + 1) if shaft > 1]
        before = self.end(number), self.end(number + 1)

        def holds(bore: float) -> bool:
            on_motor = number > 1 or not exceeds(bore, self.end(1))
            return on_motor and all(sizing.end_reaching(bore) for sizing in sizings)

        self.couplings[number] = coupling = CouplingElement.designed(
            self.brief.order(number), duty.torque, duty.speed, max(before), holds
        )
        for sizing in sizings:
            if end := sizing.end_reaching(coupling.least_bore):
                sizing.fit_coupling(end)
        return before != (self.end(number), self.end(number + 1))

    def _enlarge(self, stage: int, cause: Cause | None) -> Enlargement | None:
        if cause and (size := self.stages[stage].next_size()):
            return Enlargement(stage, size, cause)
        return None

    def _wanting_room(self, checks: Callable[[StageRoom], Iterable[Check]]) -> Enlargement | None:
        for stage, room in self.room.stages.items():
            if larger := self._enlarge(stage, worst_of(checks(room))):
                return larger
        return None

    def _make_bearing_room(self) -> bool:
        """Where pins hold a stage at its size, its shafts try a series of smaller bearings."""
        for number in self.brief.layout.cylindrical:
            cause = worst_of(self.room.stages[number].of_bearings)
            if not cause or self.stages[number].next_size():
                continue
            if any(self.sizings[shaft].smaller_bearing(cause) for shaft in (number + 1, number)):
                return True
        return False

    def _mend_bearings(self, number: int) -> bool:
        """Load a shaft, and take its next bearing if this one fails. Returns whether it changed."""
        earlier = self.loadings.get(number)
        duty = self.transmission.shafts[number]
        loading = ShaftLoading(self.stack, number, self.couplings, duty, self.machine_force)
        self.loadings[number] = loading
        if earlier and loading.same_as(earlier) and not earlier.bearing_fault():
            loading.take_ratings(earlier)
            return False
        cause = loading.floating_fault()
        if cause and self.sizings[number].next_floating(cause, self._may_thicken(number)):
            return True
        if not (cause := loading.bearing_fault()):
            return False
        return self.sizings[number].next_bearing(
            cause, self._may_thicken(number), loading.required_rating()
        )

    def _mend_strength(self, number: int) -> Enlargement | bool:
        sizing = self.sizings[number]
        strength = self.strengths[number] = Strength(self.loadings[number])
        if (cause := strength.weakness(Spot.END)) and sizing.grow_end(cause):
            return True
        if larger := self._enlarge(number, strength.weakness(Spot.TEETH)):
            return larger
        cause = (
            strength.weakness(Spot.SEAT)
            or strength.weakness(Spot.HUB)
            or strength.stiffness_fault()
        )
        return bool(cause and self._may_thicken(number) and sizing.grow_seat(cause))

    def _may_thicken(self, number: int) -> bool:
        """A seat may not outgrow a pinion that pins hold at its size."""
        if number not in self.brief.layout.closed:
            return True
        stage, next_seat = self.stages[number], self.sizings[number].seat + SEAT_STEP
        return stage.envelopes[DRIVER].root_diameter >= SUNK_TEETH * next_seat or bool(
            stage.next_size()
        )

    def _finish(self) -> Enlargement | None:
        for number, stage in self.stages.items():
            if isinstance(stage, WormStage):
                first, second = self.loadings[number].supports
                self.stages[number] = worm = stage.rated_with(bearing_span=tidy(second - first))
                if larger := self._enlarge(number, worst_of(worm.sheet.faults(Guard.DEFLECTION))):
                    return larger
        return None
