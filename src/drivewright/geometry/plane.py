"""Points and arcs in a plane. Angles are in degrees, anticlockwise."""

import math
from collections.abc import Iterable
from typing import TypeAlias

Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top


def shifted(point: Point, angle: float, along: float, across: float = 0) -> Point:
    """`along` the direction `angle`, and `across` to its left."""
    cos = math.cos(math.radians(angle))
    sin = math.sin(math.radians(angle))
    return point[0] + along * cos - across * sin, point[1] + along * sin + across * cos


def direction(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def arc_points(
    center: Point, radius: float, start: float, end: float, step: float = 6
) -> list[Point]:
    count = max(2, math.ceil(abs(end - start) / step))
    return [shifted(center, start + (end - start) * n / count, radius) for n in range(count + 1)]


def corners(box: Box) -> list[Point]:
    left, bottom, right, top = box
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def box_round(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
