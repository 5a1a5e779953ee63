"""The shafts of one set of stages.

A change to one moves its neighbours' spans, so all are tried until none changes.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.drives.design.brief import Brief
from drivewright.drives.design.couplings import design_coupling
from drivewright.drives.design.stages import Sized, next_size, over_span
from drivewright.drives.design.transmission import Transmission
from drivewright.drives.design.workshop import Cause, cause_of
from drivewright.drives.reducer.axes import orient
from drivewright.drives.reducer.loading import Loading, Strength
from drivewright.drives.reducer.oil import fill_with_oil
from drivewright.drives.reducer.room import SUNK_TEETH, check_room, thickest_wall
from drivewright.drives.reducer.stack import Stack, Walls
from drivewright.drives.reducer.steps import Steps
from drivewright.sheet import N, Named, Nm, Sheet, sqrt

_MOST_ROUNDS = 400


@dataclass(frozen=True)
class Enlargement:
    """A stage must grow to `size` before the shafts can be made."""

    stage: int
    size: float
    cause: Cause


class Assembly:
    def __init__(self, brief: Brief, transmission: Transmission) -> None:
        self.brief, self.transmission = brief, transmission
        self.stages = dict(transmission.stages)
        self.couplings: dict[int, Sized] = {}
        self.loadings: dict[int, Loading] = {}
        self.strengths: dict[int, Strength] = {}
        self.axes = orient(brief, self.stages)
        self.walls: Walls | None = None
        if brief.layout.closed:
            self.wall_reading, self.housing, self.walls = thickest_wall(brief, self.stages)
            self.input_power = transmission.power_steps[f"shaft.{brief.layout.closed[0]}.power"]
        motor = transmission.plan.motor
        self.motor_sizes = (
            {**motor.nearest_iec().details, **motor.details}
            if _lacks(motor.details)
            else motor.details
        )
        shaft = self.motor_sizes["shaft_diameter"]
        self.motor_end = float((self.motor_sizes.get("shaft_length") or 2.5 * shaft).to("mm"))
        self.machine_steps = Sheet()
        self.machine_force = self._machine_force(self.machine_steps)
        self.steps = {
            n: Steps(brief, n, torque, self.stages, shaft)
            for n, torque in transmission.torques.items()
            if n > 1
        }

    def _machine_force(self, sheet: Sheet) -> Named:
        drive = self.brief.drive
        sheet.pins = {f"machine.{name}": pin for name, pin in drive.machine.given.items()}
        if drive.force:
            force = (2.5 if drive.drum_diameter else 1.25) * drive.force
        else:
            force = 250 * sqrt(self.transmission.torques[len(self.brief.layout) + 1] / Nm) * N
        return sheet.estimate("machine.radial_force", "F_mach", force, "N")

    def settle(self) -> Enlargement | None:
        """Mend the shafts until they pass or nothing is left to change; or ask for
        a larger stage.
        """
        for _ in range(_MOST_ROUNDS):
            self._lay_out()
            # A bearing may yet get smaller, on a larger seat; the other sizes cannot.
            if larger := self._wanting_room("hub_room", "pinion_room", "tip_room"):
                return larger
            if sum(self._mend_bearings(number) for number in self.steps):
                continue
            outcomes = [self._mend_strength(number) for number in self.steps]
            if larger := next(
                (outcome for outcome in outcomes if isinstance(outcome, Enlargement)), None
            ):
                return larger
            if not any(outcomes):
                return self._wanting_room("bearing_room") or self._finish()
        raise self.brief.too_much("does_not_settle")

    def _lay_out(self) -> None:
        brief, found = self.brief, self.transmission
        shafts = {number: steps.now for number, steps in self.steps.items()}
        self.stack = Stack(brief, self.stages, self.axes, shafts, self.walls, self.motor_end)
        if brief.layout.closed and self.axes.directions[brief.layout.closed[0]].z:
            # Two worms stood upright: the input comes in from below, through the floor of the oil
            # bath.
            floor, _ = fill_with_oil(Sheet(), self.stack, self.input_power)
            self.stack = Stack(
                brief, self.stages, self.axes, shafts, self.walls, self.motor_end, floor
            )
        for number, element in brief.layout:
            if element == "coupling":
                larger = max(self.end(number), self.end(number + 1))
                self.couplings[number] = design_coupling(
                    brief, number, found.torques[number], found.speeds[number], larger
                )
        self.room = Sheet(vocabulary="drive")
        check_room(self.room, brief, self.stages, shafts, self.walls)

    def end(self, shaft: int) -> float:
        """The diameter of a shaft's end, the motor's included."""
        return (
            float(self.motor_sizes["shaft_diameter"].to("mm"))
            if shaft == 1
            else self.steps[shaft].now.end or 0.0
        )

    def _enlarge(self, stage: int, cause: Cause | None) -> Enlargement | None:
        size = next_size(self.brief, self.stages[stage]) if cause else None
        return Enlargement(stage, size, cause) if size and cause else None

    def _wanting_room(self, *checks: str) -> Enlargement | None:
        for stage in self.stages if not self.room.ok else ():
            names = [
                f"stage.{stage}.{start}{check}" for check in checks for start in ("", "pinion_")
            ]
            if larger := self._enlarge(stage, cause_of(self.room, *names)):
                return larger
        return None

    def _mend_bearings(self, number: int) -> bool:
        """Load a shaft, and take its next bearing if this one fails. Returns whether it changed."""
        steps, found = self.steps[number], self.transmission
        earlier = self.loadings.get(number)
        loading = self.loadings[number] = Loading(
            self.stack,
            number,
            self.couplings,
            found.speeds[number],
            found.torques[number],
            self.machine_force,
        )
        if earlier and loading.same_as(earlier) and not earlier.bearing_fault():
            loading.take_ratings(earlier)
            return False
        cause = loading.bearing_fault()
        return bool(
            cause
            and steps.next_bearing(cause, self._may_thicken(number), loading.required_rating())
        )

    def _mend_strength(self, number: int) -> Enlargement | bool:
        steps = self.steps[number]
        strength = self.strengths[number] = self.loadings[number].strength()
        if (cause := strength.fault("end")) and steps.grow_end(cause):
            return True
        if (cause := strength.fault("teeth")) and (larger := self._enlarge(number, cause)):
            return larger
        cause = strength.fault("seat") or strength.fault("hub") or strength.stiffness_fault()
        return bool(cause and self._may_thicken(number) and steps.grow_seat(cause))

    def _may_thicken(self, number: int) -> bool:
        """A seat may not outgrow a pinion that pins hold at its size."""
        if number not in self.brief.layout.closed:
            return True
        stage = self.stages[number]
        return stage.wheels[0].root >= SUNK_TEETH * (self.steps[number].seat + 5) or bool(
            next_size(self.brief, stage)
        )

    def _finish(self) -> Enlargement | None:
        for number, stage in self.stages.items():
            if stage.element == "worm":
                first, second = self.loadings[number].supports
                self.stages[number] = worm = over_span(self.brief, stage, round(second - first, 6))
                if larger := self._enlarge(number, cause_of(worm.sheet, "worm_deflection")):
                    return larger
        output = self.brief.reducer_shafts[-1] if self.brief.drive.vertical_output else None
        if output and self.stack.stations[output].flow * self.axes.directions[output].z < 0:
            # Turned over, the output leaves through the cover and not through the oil. No load
            # changes.
            self.axes = orient(self.brief, self.stages, upside_down=True)
            self._lay_out()
            for number in self.steps:
                self._mend_bearings(number)
        return None


def _lacks(details: Mapping[str, Named]) -> bool:
    return "mass" not in details or "shaft_diameter" not in details
