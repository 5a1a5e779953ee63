"""A view of parts as plain values, in the parts' own millimetres."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from drivewright.geometry.plane import Box, Point
from drivewright.geometry.solids import Frame
from drivewright.geometry.vectors import ZERO, Vector

Pen: TypeAlias = Literal["outline", "thin", "axis"]


@dataclass(frozen=True, slots=True)
class TrueArc:
    """Anticlockwise, in degrees."""

    center: Point
    radius: float
    start: float
    end: float


def eye(toward: Vector, up: Vector) -> Frame:
    """Of a viewer who stands in the direction `toward`. Its X is to his right."""
    return Frame(ZERO, toward, up.cross(toward))


@dataclass(frozen=True)
class Section:
    """All that lies between the viewer and the plane `through` a point is cut away.

    A local section cuts only within its `outline`, in the eye's frame. With `only`, it cuts just
    the parts of those numbers, even `whole` ones.
    """

    through: Vector
    outline: Sequence[Point] = ()
    only: Collection[int] | None = None


@dataclass(frozen=True)
class Picture:
    """Parts go by their numbers in the list that was viewed.

    `faces` are the loops to hatch, and `anchors` are points at which each part is seen, the best
    first. `axes` are to be prolonged a little on paper.
    """

    eye: Frame
    lines: Sequence[tuple[Sequence[Point], Pen]]
    arcs: Sequence[tuple[TrueArc, Pen]]
    axes: Sequence[tuple[Point, Point]]
    faces: Mapping[int, Sequence[Sequence[Point]]]
    anchors: Mapping[int, Sequence[Point]]
    box: Box

    def at(self, point: Vector) -> Point:
        local = self.eye.local(point)
        return local.x, local.y
