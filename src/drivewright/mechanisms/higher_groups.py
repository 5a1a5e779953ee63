"""Groups of class 3 and above: Newton's method, continued from position to position."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from drivewright.mechanisms.constraints import jacobian, misfits, solve_linear
from drivewright.mechanisms.linkage import Linkage
from drivewright.mechanisms.poses import Motion, Pose, Poses
from drivewright.mechanisms.structure import Group
from drivewright.sheet.value import Numeric

# Not a divisor of any round angle, at which change points usually lie.
_LONGEST_STEP = math.radians(1.93)
_CROSSING_STEP = 2e-4  # only so short a step may change the sign of the determinant
_SHORTEST_STEP = 1e-8
_MOST_STEPS = 4000


class Knot(NamedTuple):
    """The group's coordinates at one crank angle, with their derivatives."""

    angle: float
    state: Numeric
    slope: Numeric
    bend: Numeric
    determinant: float


class HigherGroup:
    """A state holds x, y and the angle of each link; a stack of states has a row for each."""

    def __init__(self, linkage: Linkage, group: Group) -> None:
        self.linkage, self.group = linkage, group
        self.units = np.tile([linkage.size, linkage.size, 1.0], len(group.links))
        rows = [(linkage.size, 1.0 if pair.slider else linkage.size) for pair in group.pairs]
        self._row_units = np.array(rows).ravel()

    def poses(self, state: Numeric, slope: Numeric = None, bend: Numeric = None) -> Poses:
        def of_link(numbers: Numeric, n: int) -> tuple[Numeric, Numeric]:
            if numbers is None:
                return 0j, 0.0
            x, y, angle = numbers.T[3 * n : 3 * n + 3]
            return x + 1j * y, angle

        poses = {}
        for n, link in enumerate(self.group.links):
            (r, angle), (v, speed), (a, acceleration) = (
                of_link(numbers, n) for numbers in (state, slope, bend)
            )
            poses[link] = Pose(0j, Motion(r, v, a), np.exp(1j * angle), speed, acceleration)
        return poses

    def _system(self, known: Poses, state: Numeric) -> tuple[Numeric, Numeric]:
        """The matrix and the misfits, as pure numbers."""
        poses, shape = known | self.poses(state), state.shape[:-1]
        matrix = (
            jacobian(self.linkage, self.group, poses, shape) * self.units / self._row_units[:, None]
        )
        return matrix, misfits(self.linkage, self.group, poses, shape, 0) / self._row_units

    def _rates(self, known: Poses, matrix: Numeric, state: Numeric) -> tuple[Numeric, Numeric]:
        rates: list[Numeric] = []
        for derivative in (1, 2):
            rest = misfits(
                self.linkage,
                self.group,
                known | self.poses(state, *rates),
                state.shape[:-1],
                derivative,
            )
            rates.append(-solve_linear(matrix, rest / self._row_units) * self.units)
        return rates[0], rates[1]

    def _polish(self, known: Poses, state: Numeric) -> tuple[Numeric, Numeric, bool]:
        for _ in range(8):
            matrix, misfit = self._system(known, state)
            step = solve_linear(matrix, misfit)
            state = state - step * self.units
            if settled := bool(abs(step).max() < 1e-10):
                break
        return state, matrix, settled

    def solve(self, known: Poses, guess: Numeric) -> Poses:
        state, matrix, _ = self._polish(known, guess)
        return self.poses(state, *self._rates(known, matrix, state))

    def knot(self, known: Poses, angle: float, guess: Numeric) -> Knot | None:
        state, matrix, settled = self._polish(known, guess)
        return (
            Knot(angle, state, *self._rates(known, matrix, state), np.linalg.det(matrix))
            if settled
            else None
        )

    def is_singular(self, known: Poses, state: Numeric) -> bool:
        return bool(np.linalg.cond(self._system(known, state)[0]) > 1e7)

    def guesses(self, known: Poses, count: int) -> Numeric:
        """The links fitted to the hints and the known points, then ever wilder
        variations of that.
        """
        linkage, fitted = self.linkage, []
        places = linkage.hints | {
            point: pose.place(local)
            for name, pose in known.items()
            for point, local in linkage.bodies[name].points.items()
        }
        for link in self.group.links:
            points = [
                (local, places[name])
                for name, local in linkage.bodies[link].points.items()
                if name in places
            ]
            local, wanted = np.array(points or [(0j, np.mean(list(places.values())))]).T
            angle = np.angle(np.sum((wanted - wanted.mean()) * (local - local.mean()).conjugate()))
            origin = wanted.mean() - np.exp(1j * angle) * local.mean()
            fitted += [origin.real, origin.imag, angle]
        noise = np.random.default_rng(0).normal(size=(count, len(fitted))) * np.tile(
            [0.3, 0.3, 2], len(fitted) // 3
        )
        return fitted + noise * self.units * np.linspace(0, 1, count)[:, None]

    def settle(self, known: Poses, states: Numeric) -> tuple[Numeric, Numeric]:
        """Damped Newton from each of many states; also what is left of the misfit, in metres."""
        identity = np.eye(states.shape[-1])
        for _ in range(60):
            matrix, misfit = self._system(known, states)
            damping = (0.1 * np.sum(misfit**2, axis=-1) + 1e-14)[:, None, None]
            transposed = matrix.swapaxes(-1, -2)
            step = solve_linear(
                transposed @ matrix + damping * identity, (transposed @ misfit[..., None])[..., 0]
            )
            states = states - np.clip(step, -0.5, 0.5) * self.units
        return states, np.linalg.norm(self._system(known, states)[1], axis=-1) * self.linkage.size

    def same(self, one: Numeric, other: Numeric) -> bool:
        difference = (one - other) / self.units
        difference[2::3] = np.angle(np.exp(1j * difference[2::3]))
        return bool(abs(difference).max() < 1e-6)

    def follow(self, known_at: Callable[[float], Poses], start: Knot, stop: float) -> list[Knot]:
        """Knots from `start` toward the crank angle `stop`, as far as the group can move."""
        knots, step = [start], _LONGEST_STEP
        for _ in range(_MOST_STEPS):
            last = knots[-1]
            if last.angle == stop or step < _SHORTEST_STEP:
                break
            angle = (
                stop
                if abs(stop - last.angle) <= step
                else last.angle + math.copysign(step, stop - last.angle)
            )
            h = angle - last.angle
            knot = self.knot(
                known_at(angle), angle, last.state + h * last.slope + h**2 / 2 * last.bend
            )
            if knot is not None and self._continues(last, knot):
                knots.append(knot)
                step = min(1.5 * step, _LONGEST_STEP)
            else:
                step = abs(h) / 2
        return knots

    def _continues(self, last: Knot, knot: Knot) -> bool:
        """Whether the step stayed on its branch: neither the place nor the velocity jumped."""
        h = knot.angle - last.angle
        if last.determinant * knot.determinant <= 0 and abs(h) > _CROSSING_STEP:
            return False
        allowed = 0.05 * abs(last.slope / self.units).max() + 1e-3
        kink = (knot.slope - last.slope - h * last.bend) / self.units
        jump = ((knot.state - last.state) / h - (knot.slope + last.slope) / 2) / self.units
        return bool(max(abs(kink).max(), abs(jump).max()) < allowed)


@dataclass
class Track:
    """A higher group's branch: its knots give the first guess at any crank angle."""

    solver: HigherGroup
    knots: list[Knot]
    period: float | None = None

    def solve(self, known: Poses, angles: Numeric) -> Poses:
        places, states, slopes = (np.array([knot[n] for knot in self.knots]) for n in range(3))
        if len(places) == 1:
            return self.solver.solve(known, np.tile(states, (len(angles), 1)))
        if self.period:
            angles = places[0] + (angles - places[0]) % self.period
        k = np.clip(np.searchsorted(places, angles) - 1, 0, len(places) - 2)
        h = (places[k + 1] - places[k])[:, None]
        t = (angles - places[k])[:, None] / h
        chord = states[k + 1] - states[k]
        bulge = (1 - t) * (h * slopes[k] - chord) - t * (h * slopes[k + 1] - chord)
        return self.solver.solve(known, states[k] + t * chord + t * (1 - t) * bulge)

    def change_points(self) -> list[float]:
        return [
            a.angle + (b.angle - a.angle) * a.determinant / (a.determinant - b.determinant)
            for a, b in zip(self.knots, self.knots[1:], strict=False)
            if a.determinant * b.determinant < 0
        ]
