"""Solids as plain values, and parts made of them. Meshes, views and STEP all start from these.

Every solid is built about its own Z axis. All are hashable, so equal solids are built once.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from drivewright.geometry.plane import Point
from drivewright.geometry.profiles import Profile, area, moment, polygon, rectangle, traced
from drivewright.geometry.vectors import ZERO, Box, Vector, X, Z


@dataclass(frozen=True, slots=True)
class Frame:
    """Where a solid's origin goes, and where its Z (`axis`) and its X (`across`) point."""

    origin: Vector = ZERO
    axis: Vector = Z
    across: Vector = X

    @staticmethod
    def along(origin: Vector, axis: Vector) -> Frame:
        """For an axis along X, Y or Z. A level one has its own X upward."""
        return Frame(origin, axis, X if axis.is_parallel_to(Z) else Z)

    @property
    def aside(self) -> Vector:
        return self.axis.cross(self.across)

    def direction(self, local: Vector) -> Vector:
        return local.x * self.across + local.y * self.aside + local.z * self.axis

    def point(self, local: Vector) -> Vector:
        return self.origin + self.direction(local)

    def local(self, point: Vector) -> Vector:
        offset = point - self.origin
        return Vector(offset.dot(self.across), offset.dot(self.aside), offset.dot(self.axis))

    def holding(self, inner: Frame) -> Frame:
        return Frame(
            self.point(inner.origin), self.direction(inner.axis), self.direction(inner.across)
        )

    def moved(self, x: float = 0, y: float = 0, z: float = 0) -> Frame:
        return Frame(self.point(Vector(x, y, z)), self.axis, self.across)

    def turned(self, degrees: float) -> Frame:
        angle = math.radians(degrees)
        across = self.direction(Vector(round(math.cos(angle), 15), round(math.sin(angle), 15)))
        return Frame(self.origin, self.axis, across)

    def reversed(self) -> Frame:
        return Frame(self.origin, -self.axis, self.across)


HOME = Frame()


@dataclass(frozen=True, slots=True)
class Turned:
    """A profile of (station along Z, radius), turned about Z. Fasteners and their holes are
    `coarse`: their meshes have fewer sides.
    """

    profile: Profile
    coarse: bool = False

    @property
    def volume(self) -> float:
        return math.tau * moment(self.profile)


@dataclass(frozen=True, slots=True)
class Extruded:
    """`rounding` rounds the edges of both ends. It is less than the least convex radius."""

    profile: Profile
    low: float
    high: float
    rounding: float = 0

    @property
    def volume(self) -> float:
        """Before any rounding."""
        return area(self.profile) * (self.high - self.low)


@dataclass(frozen=True, slots=True)
class Placed:
    solid: Solid
    frame: Frame


@dataclass(frozen=True, slots=True)
class Union:
    solids: tuple[Solid, ...]


@dataclass(frozen=True, slots=True)
class Cut:
    solid: Solid
    tools: tuple[Solid, ...]


@dataclass(frozen=True, slots=True)
class Common:
    solids: tuple[Solid, ...]


Solid: TypeAlias = Turned | Extruded | Placed | Union | Cut | Common


@dataclass(frozen=True, slots=True)
class Toothed:
    """A `core` with true teeth on it from `low` to `high`. Only STEP shows them.

    `curves` run anticlockwise through one pitch, in the middle plane; one of three points is an
    arc. `twist` is in degrees over the whole width. A ring gear has its teeth `inside`.
    """

    core: Solid
    curves: tuple[tuple[Point, ...], ...]
    count: int
    low: float
    high: float
    twist: float
    inside: bool = False


@dataclass(frozen=True, slots=True)
class Axis:
    """A centre line; seen from its end, a cross of this `radius`.

    That of a hole is drawn only where the hole is seen.
    """

    start: Vector
    end: Vector
    radius: float
    of_hole: bool = False


@dataclass(frozen=True, slots=True)
class Surface:
    """A cone or cylinder about the Z of `frame` that is only drawn: a pitch surface, a thread.

    Its ends are (station, radius).
    """

    kind: Literal["pitch", "thread", "tapped"]
    start: Point
    end: Point
    frame: Frame = HOME


@dataclass(frozen=True, kw_only=True)
class Part:
    """A solid in its place.

    `blank` is a second body that is cut but never hatched: teeth, rolling bodies, ribs. A `whole`
    part is not cut along its axis. `thread` is the part of it that may lie in a tapped hole.
    `exact` are the bodies that STEP shows, where they differ.
    """

    solid: Solid
    frame: Frame = HOME
    blank: Solid | None = None
    whole: bool = False
    marks: tuple[Axis | Surface, ...] = ()
    thread: Solid | None = None
    exact: tuple[Solid | Toothed, ...] = ()

    def at(self, frame: Frame) -> Part:
        return replace(self, frame=frame.holding(self.frame))

    @property
    def body(self) -> Solid:
        return Union((self.solid, self.blank)) if self.blank else self.solid


def union(*solids: Solid) -> Solid:
    return solids[0] if len(solids) == 1 else Union(solids)


def cut(solid: Solid, *tools: Solid) -> Solid:
    return Cut(solid, tools) if tools else solid


def turned(loop: Iterable[Point], coarse: bool = False) -> Turned:
    return Turned(traced(loop), coarse)


def tube(outer: float, inner: float, start: float, end: float, coarse: bool = False) -> Turned:
    """By its diameters."""
    return Turned(rectangle(start, inner / 2, end, outer / 2), coarse)


def rod(diameter: float, start: float, end: float, coarse: bool = False) -> Turned:
    return tube(diameter, 0, start, end, coarse)


def cone(start: Point, end: Point, coarse: bool = False) -> Turned:
    """Between two (station, radius)."""
    return Turned(polygon([(start[0], 0), start, end, (end[0], 0)]), coarse)


def block(box: Box, radius: float = 0) -> Extruded:
    """With its upright edges rounded."""
    low, high = box.low, box.high
    return Extruded(rectangle(low.x, low.y, high.x, high.y, radius), low.z, high.z)


def around(solid: Solid, count: int, first: float = 0) -> list[Solid]:
    """Copies spaced evenly about Z."""
    return [Placed(solid, Frame().turned(first + 360 * n / count)) for n in range(count)]


SIDEWAYS = Frame(ZERO, X, Z)  # lays a solid's Z along X, and its X along Z
