"""Points, directions and forces in space. Z is up."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Vector:
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0

    @property
    def xyz(self) -> tuple[float, float, float]:
        return self.x, self.y, self.z

    def __add__(self, other: Vector) -> Vector:
        return Vector(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: Vector) -> Vector:
        return Vector(self.x - other.x, self.y - other.y, self.z - other.z)

    def __rmul__(self, factor: float) -> Vector:
        return Vector(factor * self.x, factor * self.y, factor * self.z)

    def __neg__(self) -> Vector:
        return -1 * self

    def __abs__(self) -> float:
        return float(self.dot(self) ** 0.5)

    def dot(self, other: Vector) -> float:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def points_along(self, direction: Vector) -> bool:
        """Of two unit vectors that each lie along X, Y or Z."""
        return self.dot(direction) > 0.5

    def is_parallel_to(self, direction: Vector) -> bool:
        return self.points_along(direction) or self.points_along(-direction)

    def cross(self, other: Vector) -> Vector:
        return Vector(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )


X = Vector(1, 0, 0)
Y = Vector(0, 1, 0)
Z = Vector(0, 0, 1)
ZERO = Vector()


@dataclass(frozen=True, slots=True)
class Box:
    """A box with its edges along the axes, by its least and greatest corners."""

    low: Vector
    high: Vector

    @staticmethod
    def around(center: Vector, axis: Vector, diameter: float, length: float) -> Box:
        """The box of a cylinder whose axis is X, Y or Z."""
        half = Vector(*((length if abs(along) > 0.5 else diameter) / 2 for along in axis.xyz))
        return Box(center - half, center + half)

    @staticmethod
    def holding(boxes: list[Box]) -> Box:
        lows = zip(*(box.low.xyz for box in boxes), strict=True)
        highs = zip(*(box.high.xyz for box in boxes), strict=True)
        return Box(Vector(*map(min, lows)), Vector(*map(max, highs)))

    @property
    def size(self) -> Vector:
        return self.high - self.low

    def reach(self, direction: Vector) -> float:
        """How far the box goes along X, Y, Z or their opposites."""
        return max(self.low.dot(direction), self.high.dot(direction))
