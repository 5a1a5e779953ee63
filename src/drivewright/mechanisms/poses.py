"""Where a body is and how it moves.

Each number may be an array over crank angles; what is constant stays a scalar.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from drivewright.mechanisms.linkage import FRAME, Slider
from drivewright.sheet.value import Numeric, is_array


class Motion(NamedTuple):
    """A place, or a coordinate, with its first and second derivatives."""

    r: Numeric
    v: Numeric
    a: Numeric


def dot(a: Numeric, b: Numeric) -> Numeric:
    return (a.conjugate() * b).real


def cross(a: Numeric, b: Numeric) -> Numeric:
    return (a.conjugate() * b).imag


class Pose:
    """The point `anchor` of the body has `motion`; its x axis is the unit vector `axis`."""

    __slots__ = ("_points", "acceleration", "anchor", "axis", "motion", "speed")

    def __init__(
        self, anchor: complex, motion: Motion, axis: Numeric, speed: Numeric, acceleration: Numeric
    ) -> None:
        self.anchor = anchor
        self.motion = motion
        self.axis = axis
        self.speed, self.acceleration = speed, acceleration
        self._points = {anchor: motion}

    @property
    def translates(self) -> bool:
        return not (
            is_array(self.speed) or self.speed or is_array(self.acceleration) or self.acceleration
        )

    def place(self, local: complex) -> Numeric:
        return self.motion.r + self.axis * (local - self.anchor)

    def point(self, local: complex) -> Motion:
        """The motion of a point given in the body's axes."""
        if local not in self._points:
            arm = self.axis * (local - self.anchor)
            self._points[local] = self._carried(self.motion.r + arm, arm)
        return self._points[local]

    def under(self, place: Numeric) -> Motion:
        """The motion of the body's point that is now at `place`."""
        return self._carried(place, 0j if self.translates else place - self.motion.r)

    def _carried(self, place: Numeric, arm: Numeric) -> Motion:
        _, v, a = self.motion
        if self.translates:
            return Motion(place, v, a)
        spin = 1j * self.speed
        relative = spin * arm
        return Motion(place, v + relative, a + spin * relative + 1j * self.acceleration * arm)

    def numbers(self) -> tuple[Numeric, ...]:
        return (*self.motion, self.axis, self.speed, self.acceleration)

    def with_numbers(self, *numbers: Numeric) -> "Pose":
        return Pose(self.anchor, Motion(*numbers[:3]), *numbers[3:])


Poses: TypeAlias = dict[str, Pose]


def at_rest() -> Poses:
    return {FRAME: Pose(0j, Motion(0j, 0j, 0j), 1 + 0j, 0.0, 0.0)}


def mapped(poses: Poses, change: Callable[[Numeric], Numeric]) -> Poses:
    """The same poses with every array changed."""
    return {
        name: pose.with_numbers(
            *(change(number) if is_array(number) else number for number in pose.numbers())
        )
        for name, pose in poses.items()
    }


def picked(poses: Poses, index: int) -> Poses:
    """One position out of many, in plain numbers."""
    return mapped(poses, lambda numbers: numbers[index].item())


def timed(poses: Poses, speed: float, acceleration: float = 0.0) -> Poses:
    """From derivatives by the crank angle to those by time, for a crank with this signed speed and
    acceleration.
    """

    def rates(first: Numeric, second: Numeric) -> tuple[Numeric, Numeric]:
        return speed * first, speed**2 * second + acceleration * first

    return {
        name: pose.with_numbers(
            pose.motion.r,
            *rates(pose.motion.v, pose.motion.a),
            pose.axis,
            *rates(pose.speed, pose.acceleration),
        )
        for name, pose in poses.items()
    }


def travel(slider: Slider, poses: Poses) -> Motion:
    """The slider's travel along its guide."""
    guide, block = poses[slider.guide], poses[slider.link].point(0j)
    along = guide.axis * slider.direction
    carried = guide.under(block.r)
    start = guide.place(slider.origin)
    return Motion(
        dot(along, block.r - start),
        dot(along, block.v - carried.v),
        dot(along, block.a - carried.a),
    )


def spread(number: Numeric, like: Numeric) -> Numeric:
    """A constant as an array of the shape of `like`."""
    return np.broadcast_to(number, np.shape(like))
