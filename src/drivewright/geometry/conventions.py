"""The lines that a convention asks for and no edge gives: axes, pitch lines and threads."""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

import numpy as np

from drivewright.geometry.kernel import Floats
from drivewright.geometry.meshes import COARSE
from drivewright.geometry.pictures import TrueArc
from drivewright.geometry.plane import Point, box_round, shifted
from drivewright.geometry.solids import Axis, Frame, Surface
from drivewright.geometry.vectors import Vector, Z

_NEAR = 0.01
_THREAD_ARC = range(105, 376, int(COARSE))  # three quarters of a circle
_Line = tuple[Point, Point]


def _flat(point: Vector) -> Point:
    return point.x, point.y


class Conventions:
    """The marks of the parts of one view. `cuts` are its sections: a depth and an outline.

    Only a view that is `open`, by a full section, has pitch lines.
    """

    def __init__(self, cuts: Sequence[tuple[float, Sequence[Point]]], open: bool) -> None:
        self._open = open
        self._cuts = [(depth, box_round(outline)) for depth, outline in cuts]
        self._threads: list[tuple[Vector, Vector]] = []
        self._circles: list[tuple[float, float, float, float]] = []
        self._lines: list[tuple[int, _Line]] = []
        self._pitch_circles: list[tuple[int, TrueArc]] = []
        self._crosses: list[tuple[Vector, float]] = []

    def _is_cut(self, point: Vector) -> bool:
        return any(
            abs(point.z - depth) < _NEAR and left < point.x < right and bottom < point.y < top
            for depth, (left, bottom, right, top) in self._cuts
        )

    def _is_gone(self, point: Vector) -> bool:
        return any(
            point.z > depth + _NEAR and left < point.x < right and bottom < point.y < top
            for depth, (left, bottom, right, top) in self._cuts
        )

    def add(self, part: int, marks: Iterable[Axis | Surface], frame: Frame) -> None:
        """`frame` places the part before the eye."""
        for mark in marks:
            if isinstance(mark, Axis):
                self._axis(part, mark, frame.point(mark.start), frame.point(mark.end))
            elif self._open or mark.kind != "pitch":
                self._surface(part, mark, frame.holding(mark.frame))

    def _axis(self, part: int, mark: Axis, start: Vector, end: Vector) -> None:
        if math.dist(_flat(start), _flat(end)) > _NEAR:
            middle = 0.5 * (start + end)
            if self._is_cut(middle) or not (mark.of_hole or self._is_gone(middle)):
                self._lines.append((part, (_flat(start), _flat(end))))
            return
        far, near = sorted((start, end), key=lambda point: point.z)
        if not self._is_gone(far):
            depths = [
                depth for depth, _ in self._cuts if self._is_cut(Vector(near.x, near.y, depth))
            ]
            self._crosses.append((Vector(near.x, near.y, min([near.z, *depths])), mark.radius))

    def _surface(self, part: int, mark: Surface, frame: Frame) -> None:
        ends = [(frame.point(station * Z), radius) for station, radius in (mark.start, mark.end)]
        (first, first_radius), (last, last_radius) = ends
        if abs(frame.axis.z) > 1 - _NEAR:
            center, radius = max(ends, key=lambda end: end[0].z)
            if mark.kind == "pitch":
                self._pitch_circles.append((part, TrueArc(_flat(center), radius, 0, 360)))
            elif mark.kind == "tapped" and not self._is_gone(center):
                points = [Vector(*shifted(_flat(center), a, radius), center.z) for a in _THREAD_ARC]
                self._threads += pairwise(points)
                self._circles.append((center.x, center.y, radius, COARSE))
        elif abs(frame.axis.z) < _NEAR:
            in_section = self._is_cut(0.5 * (first + last))
            for aside in (Z.cross(frame.axis), frame.axis.cross(Z)):
                start, end = first + first_radius * aside, last + last_radius * aside
                if mark.kind == "pitch" and not self._is_gone(first):
                    self._lines.append((part, (_flat(start), _flat(end))))
                elif mark.kind == "tapped" and in_section:
                    self._threads.append((start, end))
                elif mark.kind == "thread" and not self._is_gone(first):
                    lift = 0.8 * first_radius * Z  # clear of its own shank, and still inside a nut
                    self._threads.append((start + lift, end + lift))

    def threads(self) -> Floats:
        """Thin lines, which other parts may hide."""
        return np.array([(a.xyz, b.xyz) for a, b in self._threads], float).reshape(-1, 2, 3)

    def thread_circles(self) -> Floats:
        return np.array(self._circles, float).reshape(-1, 4)

    def mouths(self) -> Floats:
        """The near end of each axis that points at the viewer."""
        return np.array([point.xyz for point, _ in self._crosses], float).reshape(-1, 3)

    def centre_lines(
        self, parts: Collection[int], mouths: Collection[int]
    ) -> tuple[list[_Line], list[TrueArc]]:
        """Of the `parts` and `mouths` that are seen."""
        radii: dict[Point, float] = {}
        for point, radius in (self._crosses[n] for n in mouths):
            center = round(point.x, 2), round(point.y, 2)
            radii[center] = max(radius, radii.get(center, 0))
        lines = [line for part, line in self._lines if part in parts]
        for (x, y), radius in radii.items():
            lines += [((x - radius, y), (x + radius, y)), ((x, y - radius), (x, y + radius))]
        pitch_circles = [arc for part, arc in self._pitch_circles if part in parts]
        return list(dict.fromkeys(lines)), pitch_circles
