"""Cutting and rounding plane outlines."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from drivewright.geometry.plane import Point, arc_points, direction, shifted
from drivewright.geometry.tolerance import TOLERANCE

Loop = list[Point]


def distinct(points: Iterable[Point]) -> Loop:
    kept: Loop = []
    for point in points:
        if not kept or math.dist(kept[-1], point) > TOLERANCE:
            kept.append(point)
    return kept


def mirrored(points: Iterable[Point]) -> Loop:
    """Across the axis."""
    return [(x, -y) for x, y in points]


def symmetric(left: Sequence[Point]) -> Loop:
    """A left half, continued by its image in x = 0."""
    return distinct([*left, *((-x, y) for x, y in reversed(left))])


def fillet(before: Point, corner: Point, after: Point, radius: float) -> tuple[Point, Loop]:
    """The centre and the points of the arc that rounds a corner."""
    inward = direction(before, corner)
    outward = direction(corner, after)
    turn = (outward - inward + 180) % 360 - 180
    side = math.copysign(1, turn)
    center = shifted(corner, inward, -radius * math.tan(math.radians(abs(turn) / 2)), side * radius)
    return center, arc_points(center, radius, inward - 90 * side, inward - 90 * side + turn, 15)


def rounded(points: Sequence[Point], radii: Sequence[float]) -> Loop:
    """An open line with a radius at each inner corner; 0 leaves it sharp."""
    corners = zip(points, points[1:], points[2:], radii, strict=False)
    arcs = (
        fillet(before, at, after, radius)[1] if radius else [at]
        for before, at, after, radius in corners
    )
    return [points[0], *(point for arc in arcs for point in arc), points[-1]]


def clipped(loop: Sequence[Point], level: float, above: bool) -> Loop:
    """The part of a closed loop above or below y = `level`."""
    kept: Loop = []
    for (x0, y0), (x1, y1) in pairwise((*loop, loop[0])):
        if (y0 >= level) == above:
            kept.append((x0, y0))
        if (y0 >= level) != (y1 >= level):
            kept.append((x0 + (x1 - x0) * (level - y0) / (y1 - y0), level))
    return distinct(kept)


def swept_volume(loop: Sequence[Point]) -> float:
    """Of a closed loop turned about the axis."""
    edges = pairwise((*loop, loop[0]))
    return (
        abs(sum((x1 - x0) * (y0**2 + y0 * y1 + y1**2) for (x0, y0), (x1, y1) in edges))
        * math.pi
        / 3
    )


def circle(center: Point, diameter: float) -> Loop:
    return arc_points(
        center, diameter / 2, 0, 360, 15 if diameter < 25 else 7.5 if diameter < 90 else 3
    )[:-1]


def relieved(loop: Loop, center: Point, radius: float) -> Loop:
    """A loop without what a circle bites out of its edge."""
    first = next((n for n, point in enumerate(loop) if math.dist(point, center) >= radius), None)
    if first is None:
        return []
    kept: Loop = []
    for (x0, y0), (x1, y1) in pairwise((*loop[first:], *loop[: first + 1])):
        if math.dist((x0, y0), center) >= radius:
            kept.append((x0, y0))
        dx = x1 - x0
        dy = y1 - y0
        length = math.hypot(x1 - x0, y1 - y0)
        nearest = ((center[0] - x0) * dx + (center[1] - y0) * dy) / length**2
        if (miss := math.dist((x0 + nearest * dx, y0 + nearest * dy), center)) >= radius:
            continue
        half = math.sqrt(radius**2 - miss**2) / length
        if 0 <= (share := nearest - half) < 1:
            kept.append((x0 + share * dx, y0 + share * dy))
        if 0 < (share := nearest + half) <= 1:
            start = direction(center, kept[-1])
            turn = (direction(center, (x0 + share * dx, y0 + share * dy)) - start + 180) % 360 - 180
            kept += arc_points(center, radius, start, start + turn, 3)[1:]
    return kept


def ring_volume(outer: float, inner: float, length: float) -> float:
    """Of a tube, by its diameters."""
    return math.pi / 4 * (outer**2 - inner**2) * length
