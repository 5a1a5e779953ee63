"""The working cycle: the output link's stroke, its dead positions, and the resistance along it."""

from dataclasses import dataclass

import numpy as np

from drivewright.mechanisms.assembly import STEPS, TURN, Assembly
from drivewright.mechanisms.inputs import ResistanceLaw
from drivewright.mechanisms.linkage import FRAME, need_known
from drivewright.mechanisms.poses import Motion, Poses, spread, travel
from drivewright.mechanisms.search import boundary, peaks
from drivewright.mechanisms.structure import Group, Pair, Structure
from drivewright.sheet import Refusal, Value, unit
from drivewright.sheet.value import Numeric


@dataclass(frozen=True)
class Output:
    """A link that slides on the frame or is hinged to it, through `pair`."""

    link: str
    pair: Pair
    group: Group

    @property
    def slides(self) -> bool:
        return self.pair.slider is not None

    def motion(self, poses: Poses) -> Motion:
        """Its travel, or its angle within half a turn of zero."""
        if self.pair.slider:
            return travel(self.pair.slider, poses)
        pose = poses[self.link]
        return Motion(np.angle(pose.axis), pose.speed, pose.acceleration)


def find_output(structure: Structure, link: str) -> Output:
    outputs = {
        pair.second: Output(pair.second, pair, group)
        for group in structure.groups
        for pair in group.outer
        if pair.first == FRAME
    }
    need_known("output", link, outputs, "not_an_output")
    return outputs[link]


class Cycle:
    """A fine grid of crank angles in the order of time: a whole cycle from the studied position, or
    a range.
    """

    def __init__(
        self,
        assembly: Assembly,
        sense: int,
        output: Output | None,
        span: tuple[float, float] | None = None,
    ) -> None:
        self.assembly = assembly
        self.sense = sense
        self.output = output
        self.closed = span is None
        self.start, self.end = (
            span[::sense] if span else (assembly.angle, assembly.angle + sense * assembly.period)
        )
        self.length = abs(self.end - self.start)
        self.angles = np.linspace(
            self.start, self.end, STEPS * max(1, round(self.length / TURN)) + 1
        )
        self.poses = assembly.poses(self.angles)
        # Of the output's coordinate; None if it turns fully.
        self.extremes: tuple[float, float] | None = None
        self.dead_angles: tuple[float, float] | None = None  # the crank angles at those extremes
        if output:
            self._measure(output)

    def _measure(self, output: Output) -> None:
        coordinate = spread(output.motion(self.poses).r, self.angles)
        self._coordinate = coordinate if output.slides else np.unwrap(coordinate)
        if (
            not output.slides
            and self.closed
            and abs(self._coordinate[-1] - self._coordinate[0]) > 1
        ):
            return
        lowest, highest = peaks(
            lambda angles: np.outer((-1, 1), self.output_motion(angles).r), self.angles
        )
        self.extremes = -lowest, highest
        if self.closed and highest + lowest > 1e-9 * (
            self.assembly.linkage.size if output.slides else 1
        ):
            self.dead_angles = self._dead_angle(-1), self._dead_angle(1)

    def _dead_angle(self, side: int) -> float:
        angle = self.angles[np.argmax(side * self._coordinate)]
        step = TURN / STEPS
        return boundary(
            lambda angles: side * self.output_motion(angles).v, angle - step, angle + step
        )

    def turned(self, angles: Numeric) -> Numeric:
        """The angle through which the crank has turned since the start."""
        turned = self.sense * (angles - self.start)
        return turned % self.length if self.closed else turned

    def output_motion(self, angles: Numeric, poses: Poses | None = None) -> Motion:
        """The output's coordinate, with an angle counted on without jumps."""
        assert self.output is not None
        q, rate, acceleration = (
            spread(n, angles) for n in self.output.motion(poses or self.assembly.poses(angles))
        )
        if not self.output.slides:
            grid = self.sense * (self.angles - self.start)
            rough = np.interp(self.turned(angles), grid, self._coordinate)
            q = q + TURN * np.round((rough - q) / TURN)
        return Motion(q, rate, acceleration)

    def positions(self, count: int, start: float | None = None) -> Numeric:
        """Evenly spaced crank angles.

        A range includes both its ends; a closed cycle may begin at any `start`.
        """
        angles = np.linspace(self.start, self.end, count, endpoint=not self.closed)
        return angles if start is None else angles - self.start + start

    @property
    def change_points(self) -> list[float]:
        low, high = sorted((self.start, self.end))
        return [
            angle for angle in self.assembly.change_points if low - 1e-7 <= angle <= high + 1e-7
        ]


class _Law:
    """A resistance against the fraction of the stroke made."""

    def __init__(self, field: str, law: ResistanceLaw | None, slides: bool) -> None:
        rows = law if isinstance(law, tuple) else ()
        efforts: list[Value] = [effort for _, effort in rows] or (
            [law] * 2 if isinstance(law, Value) else []
        )
        if any(effort.dimension != unit("N" if slides else "N*m").dimension for effort in efforts):
            raise Refusal(field, "force_expected" if slides else "moment_expected")
        self.x = np.array([fraction.si for fraction, _ in rows] or [0.0, 1.0])
        self.y = np.array([effort.si for effort in efforts] or [0.0, 0.0])
        if self.x[0] != 0 or self.x[-1] != 1 or (np.diff(self.x) < 0).any():
            raise Refusal(field, "bad_fractions")
        self.areas = np.concatenate(
            [[0], np.cumsum(np.diff(self.x) * (self.y[1:] + self.y[:-1]) / 2)]
        )

    def at(self, fraction: Numeric) -> tuple[Numeric, Numeric]:
        """The value, which at a step is the next one, and its integral from the start."""
        k = np.clip(np.searchsorted(self.x, fraction + 1e-9, side="right") - 1, 0, len(self.x) - 2)
        past, width = fraction - self.x[k], self.x[k + 1] - self.x[k]
        value = self.y[k] + (self.y[k + 1] - self.y[k]) * np.clip(
            past / np.maximum(width, 1e-300), 0, 1
        )
        return value, self.areas[k] + past * (self.y[k] + value) / 2


class Resistance:
    """The working force or moment on the output, at its point `local`."""

    def __init__(
        self,
        cycle: Cycle,
        forward: ResistanceLaw | None,
        backward: ResistanceLaw | None,
        local: complex,
    ) -> None:
        assert cycle.output is not None and cycle.extremes is not None
        self.cycle = cycle
        self.output = cycle.output
        self.local = local
        self.low, self.stroke = cycle.extremes[0], cycle.extremes[1] - cycle.extremes[0]
        self.forward = _Law("resistance.forward", forward, self.output.slides)
        self.backward = _Law("resistance.backward", backward, self.output.slides)

    def _fraction(self, coordinate: Numeric) -> Numeric:
        return np.clip((coordinate - self.low) / self.stroke, 0, 1)

    def effort(self, angles: Numeric, poses: Poses) -> Numeric:
        """Positive the way in which the output's coordinate grows.

        At a dead point the next stroke has begun.
        """
        q, rate, acceleration = self.cycle.output_motion(angles, poses)
        rising = np.where(abs(rate) > 1e-9 * self.stroke, self.cycle.sense * rate, acceleration) > 0
        fraction = self._fraction(q)
        return np.where(rising, -self.forward.at(fraction)[0], self.backward.at(1 - fraction)[0])

    def work(self, coordinates: Numeric) -> Numeric:
        """Done on the output from the first coordinate to each.

        It is exact across the steps of the law.
        """
        fraction = self._fraction(coordinates)
        forward = np.diff(self.forward.at(fraction)[1])
        backward = np.diff(self.backward.at(1 - fraction)[1])
        return -self.stroke * np.concatenate(
            [[0], np.cumsum(np.where(np.diff(fraction) > 0, forward, backward))]
        )
