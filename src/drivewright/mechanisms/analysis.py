"""A linkage, assembled and loaded: what the note's chapters and the drawing sheets
both work from.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from drivewright.mechanisms.assembly import degrees
from drivewright.mechanisms.constraints import pair_place
from drivewright.mechanisms.cycle import Cycle, Output, Resistance, find_output
from drivewright.mechanisms.dyads import DYADS
from drivewright.mechanisms.flywheel import MotorCurve, OneMass
from drivewright.mechanisms.inputs import Mechanism, ResistanceInputs
from drivewright.mechanisms.linkage import need_known, need_plain_name, read_linkage, vector
from drivewright.mechanisms.poses import Poses, cross, dot, picked, spread, timed
from drivewright.mechanisms.statics import AppliedLoad, Loading, group_reactions, output_load
from drivewright.mechanisms.structure import find_structure
from drivewright.mechanisms.studied import assemble
from drivewright.sheet import Figure, Message, Refusal, Sheet, constant, message
from drivewright.sheet.value import Numeric

_MOTION_INPUTS = ("allowable_speed_fluctuation", "flywheel_inertia", "motor_curve")
PLAN_POSITIONS = 12


@dataclass(frozen=True)
class Shown:
    """A figure of the note. A sketch's `scale` is the round one that the note states."""

    caption: Message
    draw: Callable[[], Figure]


class Analysis:
    """`now` is the studied position, with derivatives by time. `cycle` is None if the crank jams.

    `figures` holds the note's figures by name: `scheme`, `group.N`, `positions`, `velocities`,
    `accelerations`, `diagrams`, `loads.N` and `polygon.N` (0 is the crank), `moments`, `dynamics`,
    `energy`, `speed`.
    """

    def __init__(self, task: Mechanism) -> None:
        self.task = task
        self.linkage = read_linkage(task)
        self.structure = find_structure(self.linkage)
        self.output: Output | None = (
            None if task.output is None else find_output(self.structure, task.output)
        )
        if task.allowable_pressure_angle and not self.output:
            raise Refusal("output", "needed_with", inputs=["allowable_pressure_angle"])
        self.sense = 1 if task.rotation == "counterclockwise" else -1
        self.speed: float = 2 * math.pi * task.speed.si
        self.assembly = assemble(task, self.linkage, self.structure)
        moved = self.assembly.flat is not None
        self.crank_angle = degrees(self.assembly.angle).named("φ") if moved else task.crank_angle
        self.cycle = self._cycle()
        self.finds_motion = any(name in task.given for name in _MOTION_INPUTS)
        self.motor = self._motor()
        self.loading = self._loading()
        self.angle = np.array([self.assembly.angle])
        self.now = picked(timed(self.assembly.poses(self.angle), *self._crank_rates()), 0)
        self.model: OneMass | None = None
        if self.loading and self.cycle and self.cycle.closed:
            self.model = OneMass(self.cycle, self.loading, task.drive_inertia.si)
        self.true_speeds: Numeric = None  # at the model's angles, once the flywheel is known
        self.figures: dict[str, Shown] = {}

    def _crank_rates(self) -> tuple[float, float]:
        return self.sense * self.speed, self.sense * self.task.crank_acceleration.si

    def show(self, sheet: Sheet, name: str, caption: Message, draw: Callable[[], Figure]) -> None:
        self.figures[name] = Shown(caption, draw)
        sheet.figure(caption, draw)

    def limits(self) -> Message:
        return message("span", low=degrees(self.assembly.low), high=degrees(self.assembly.high))

    def _cycle(self) -> Cycle | None:
        assembly = self.assembly
        if self.task.crank_range is None:
            return Cycle(assembly, self.sense, self.output) if assembly.full_rotation else None
        low, high = (end.si for end in self.task.crank_range)
        if not (high - low > 1e-6 and low - 1e-12 <= assembly.angle <= high + 1e-12):
            raise Refusal("crank_range", "bad_range", angle=self.crank_angle)
        if low < assembly.low + 1e-6 or high > assembly.high - 1e-6:
            raise Refusal("crank_range", "range_holds_limit", span=self.limits())
        return Cycle(assembly, self.sense, self.output, (low, high))

    def _need_full_turn(self, field: str) -> Cycle:
        if self.cycle is None:
            raise Refusal(field, "needs_turn_but_jams", span=self.limits())
        if not self.cycle.closed:
            raise Refusal(field, "not_with", inputs=["crank_range"])
        return self.cycle

    def _motor(self) -> MotorCurve | None:
        task = self.task
        for name in (*_MOTION_INPUTS, "flywheel_ratio"):
            if name in task.given:
                self._need_full_turn(name)
        if "flywheel_ratio" in task.given and not self.finds_motion:
            raise Refusal("flywheel_ratio", "give_any_of", inputs=_MOTION_INPUTS)
        if task.allowable_speed_fluctuation and task.allowable_speed_fluctuation >= 0.5:
            raise Refusal("allowable_speed_fluctuation", "must_be_below", other=constant(0.5))
        if task.motor_curve is None:
            return None
        rows = [(2 * math.pi * speed.si, moment.si) for speed, moment in task.motor_curve]
        if any(after[0] <= before[0] for before, after in pairwise(rows)):
            raise Refusal("motor_curve", "speeds_must_rise")
        return MotorCurve(rows)

    def _loading(self) -> Loading | None:
        task, bodies = self.task, self.linkage.bodies
        massive = any(body.mass or body.inertia for body in bodies.values())
        if not (
            massive
            or self.finds_motion
            or task.loads
            or {"resistance", "gear", "drive_inertia"} & set(task.given)
        ):
            return None
        loading = Loading(self.linkage, task.gravity.si)
        for name, load in task.loads.items():
            field = f"loads.{name}"
            need_plain_name("loads", name)
            need_known(f"{field}.link", load.link, task.links, "unknown_link")
            if not load.force and not load.moment:
                raise Refusal(field, "give_any_of", inputs=["force", "moment"])
            if load.force and load.point is None:
                raise Refusal(f"{field}.point", "needed_with", inputs=["force"])
            force = vector(load.force) if load.force else 0j
            moment = load.moment.si if load.moment else 0.0
            place = self._local(f"{field}.point", load.link, load.point)
            loading.constant.append(AppliedLoad(load.link, "given", place, force, moment, name))
        if task.resistance:
            loading.resistance = self._resistance(task.resistance)
        return loading

    def _local(self, field: str, link: str, point: str | None) -> complex:
        if point is None:
            return 0j
        need_known(field, point, self.linkage.bodies[link].points, "unknown_point")
        return self.linkage.bodies[link].points[point]

    def _resistance(self, given: ResistanceInputs) -> Resistance:
        if self.output is None:
            raise Refusal("resistance", "needs_output")
        cycle = self._need_full_turn("resistance")
        if cycle.dead_angles is None:
            raise Refusal("resistance", "no_stroke", link=self.output.link)
        local = self._local("resistance.point", self.output.link, given.point)
        return Resistance(cycle, given.forward, given.backward, local)

    # Quantities at any crank angles

    def drawn_reach(self) -> tuple[float, float]:
        """The crank angles between which a linkage that jams is drawn.

        Crossing guides send a point to infinity.
        """
        assembly = self.assembly
        low, high = (
            (assembly.angle + end) / 2 if assembly.jammed[side].pattern == "PRP" else end
            for side, end in zip(("low", "high"), assembly.reach(), strict=True)
        )
        return low, high

    def plan_angles(self) -> Numeric:
        """The positions of the plan: from a dead position if there is one, in the sense of
        rotation.
        """
        if self.cycle is None:
            low, high = self.drawn_reach()
            return np.linspace(low, high, PLAN_POSITIONS)[:: self.sense]
        return self.cycle.positions(
            PLAN_POSITIONS, self.cycle.dead_angles[0] if self.cycle.dead_angles else None
        )

    def effort(self, angles: Numeric, poses: Poses) -> Numeric:
        resistance = self.loading.resistance if self.loading else None
        return resistance.effort(angles, poses) if resistance else spread(0.0, angles)

    def running(
        self, angles: Numeric, poses: Poses
    ) -> tuple[Poses, list[AppliedLoad], list[AppliedLoad]]:
        """At constant crank speed: the poses in time, the applied loads and the inertia loads."""
        assert self.loading is not None
        moving = timed(poses, self.sense * self.speed)
        return (
            moving,
            self.loading.applied(moving, self.effort(angles, poses)),
            self.loading.inertial(moving),
        )

    def moments(self, angles: Numeric, poses: Poses) -> tuple[Numeric, Numeric]:
        """The reduced moment of the applied loads, and the balancing moment, by virtual power."""
        moving, applied, inertial = self.running(angles, poses)
        reduced, of_inertia = (
            sum(load.power(moving) for load in loads) / self.speed for loads in (applied, inertial)
        )
        return spread(reduced, angles), spread(-reduced - of_inertia, angles)

    def pressure_angles(self, angles: Numeric, poses: Poses) -> Numeric:
        """Between the force that drives the output and the way in which its point can move."""
        assert self.output is not None
        output, group = self.output, self.output.group
        if group.is_dyad:
            return spread(DYADS[group.pattern](self.linkage, group).pressure_angle(poses), angles)
        pair = next(pair for pair in group.inner if output.link in pair.bodies)
        force = group_reactions(
            self.linkage, group, poses, [output_load(output, poses, 1.0)], angles.shape
        )[pair].force
        path = poses[output.link].axis
        if not output.slides:
            other = pair.other(output.link)
            hinge = next(
                (p for p in group.pairs if pair.slider and other in p.bodies and not p.slider), pair
            )
            path = 1j * (
                pair_place(self.linkage, hinge, poses)
                - pair_place(self.linkage, output.pair, poses)
            )
        return np.arctan2(abs(cross(force, path)), abs(dot(force, path)))


def cleaned(number: Numeric, scale: float) -> float:
    """Zero for what is only rounding beside `scale`."""
    return float(number) if not abs(number) <= 1e-10 * scale else 0.0
