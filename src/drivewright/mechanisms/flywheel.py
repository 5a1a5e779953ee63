"""The one-mass model of a machine, and its steady motion."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from drivewright.mechanisms.cycle import Cycle
from drivewright.mechanisms.linkage import Linkage
from drivewright.mechanisms.poses import Poses, dot, spread
from drivewright.mechanisms.search import root
from drivewright.mechanisms.statics import Loading
from drivewright.sheet.value import Numeric


def links_inertia(linkage: Linkage, poses: Poses) -> tuple[Numeric, Numeric]:
    """The links' inertia reduced to the crank, and its derivative by the crank angle."""
    inertia = slope = 0.0
    for body in linkage.bodies.values():
        if body.mass or body.inertia:
            pose = poses[body.name]
            center = pose.point(body.center)
            inertia = inertia + body.mass * abs(center.v) ** 2 + body.inertia * pose.speed**2
            slope = slope + 2 * (
                body.mass * dot(center.v, center.a) + body.inertia * pose.speed * pose.acceleration
            )
    return inertia, slope


def fluctuation(speeds: Numeric) -> float:
    return float(2 * np.ptp(speeds) / (speeds.max() + speeds.min()))


class MotorCurve:
    """The driving moment, straight between its rows and beyond them. Speeds are in rad/s."""

    def __init__(self, rows: Sequence[tuple[float, float]]) -> None:
        self.speeds = [speed for speed, _ in rows]
        self._joints = self.speeds[1:-1]
        slopes = [(m1 - m0) / (w1 - w0) for (w0, m0), (w1, m1) in pairwise(rows)]
        self._pieces = [
            (moment - slope * speed, slope)
            for (speed, moment), slope in zip(rows, slopes, strict=False)
        ]

    def piece(self, speed: float) -> tuple[float, float]:
        """The moment at rest and the slope of the straight piece that holds this speed."""
        return self._pieces[bisect_right(self._joints, speed)]

    def moment(self, speed: float) -> float:
        at_rest, slope = self.piece(speed)
        return at_rest + slope * speed


class OneMass:
    """Over a closed cycle: the angle `turned`, the reduced `inertia`, and the `work` of all loads
    so far.
    """

    def __init__(self, cycle: Cycle, loading: Loading, drive_inertia: float) -> None:
        self.turned = np.union1d(
            abs(cycle.angles - cycle.start), cycle.turned(np.array(cycle.dead_angles or []))
        )
        self.angles = cycle.start + cycle.sense * self.turned
        poses = cycle.assembly.poses(self.angles)
        self.inertia = spread(drive_inertia + links_inertia(loading.linkage, poses)[0], self.angles)
        work = np.zeros(len(self.angles))
        for load in loading.steady(poses):
            work += dot(load.force, load.place)
            if load.moment:
                work += load.moment * np.unwrap(
                    np.angle(spread(poses[load.body].axis, self.angles))
                )
        self.work = work - work[0]
        if loading.resistance:
            self.work += loading.resistance.work(cycle.output_motion(self.angles, poses).r)
        self.cycle_work = (
            -float(self.work[-1]) if abs(self.work[-1]) > 1e-10 * abs(self.work).max() else 0.0
        )
        self.energy = self.work + self.cycle_work * self.turned / cycle.length

    def speeds(self, flywheel: float, mean: float) -> Numeric | None:
        """Under a constant driving moment; None if the machine would stop."""
        inertia = self.inertia + flywheel
        energy = self.energy - self.energy.min()

        def excess(least_energy: float) -> float:
            speeds = np.sqrt(2 * (least_energy + energy) / inertia)
            return float(speeds.max() + speeds.min()) / 2 - mean

        if excess(0) >= 0:
            return None
        return np.sqrt(2 * (root(excess, 0, inertia.max() * mean**2) + energy) / inertia)

    def _run(self, inertias: list[float], motor: MotorCurve, speed: float) -> list[float] | None:
        """One cycle from a speed.

        Each step is implicit, so a steep curve with little inertia stays stable.
        """
        speeds = [speed]
        steps = zip(
            np.diff(self.turned).tolist(),
            np.diff(self.work).tolist(),
            inertias,
            inertias[1:],
            strict=False,
        )
        piece = motor.piece(speed)
        for step, work, before, after in steps:
            at_rest, slope = piece
            late = step if -slope * step > before * speed else step / 2
            energy = before * speed * speed / 2 + work + (step - late) * (at_rest + slope * speed)
            for _ in range(4):
                b, c = late * slope, energy + late * at_rest
                speed = 0.0
                if c > 0:
                    radical = math.sqrt(b * b + 2 * after * c)
                    speed = 2 * c / (radical - b) if b < 0 else (radical + b) / after
                if (landed := motor.piece(speed)) is piece:
                    break
                at_rest, slope = piece = landed
            if not 0 < speed < 1e30:
                return None
            speeds.append(speed)
        return speeds

    def speeds_with(self, motor: MotorCurve, flywheel: float, near: float) -> Numeric | None:
        """The stable motion that repeats, nearest to a speed; None if there is none."""
        inertias = (self.inertia + flywheel).tolist()

        @cache
        def gain(speed: float) -> float:
            speeds = self._run(inertias, motor, speed)
            return speeds[-1] - speed if speeds else -speed

        ladder = [
            scale * factor
            for scale in (near, motor.speeds[-1])
            for factor in (0.01, 0.2, 0.5, 1, 1.5, 4, 100)
        ]
        brackets = pairwise(sorted({*ladder, *motor.speeds} - {0.0}))
        for low, high in sorted(brackets, key=lambda ends: abs(sum(ends) / 2 - near)):
            # A steady speed may lie just above those from which the machine stops.
            for _ in range(10):
                if not (gain(low) == -low and -high < gain(high) <= 0):
                    break
                middle = (low + high) / 2
                low, high = (low, middle) if -middle < gain(middle) <= 0 else (middle, high)
            if gain(low) > 0 >= gain(high):
                speeds = self._run(inertias, motor, root(gain, low, high, 1e-10))
                return np.array(speeds) if speeds else None
        return None

    def flywheel_with(self, motor: MotorCurve, allowed: float, near: float) -> float | None:
        """The least flywheel, reduced to the crank, that keeps the fluctuation allowed; None if
        none does.
        """
        guess = float(np.ptp(self.energy) / near**2 + np.ptp(self.inertia)) / allowed
        least = 1e-9 * guess

        @cache
        def spare(flywheel: float) -> float:
            # The reciprocal of the fluctuation is nearly straight in the inertia.
            speeds = self.speeds_with(motor, flywheel, near)
            return -1.0 if speeds is None else allowed / max(fluctuation(speeds), 1e-12) - 1

        if not guess or spare(least) >= 0:
            return 0.0
        enough = next(
            (size for size in (2 * guess, 100 * guess, 1e4 * guess) if spare(size) > 0), None
        )
        return None if enough is None else root(spare, least, enough, 1e-6)
