"""Closed plane outlines of lines and arcs.

A corner is (x, y, bulge). As in DXF, the bulge is the tangent of a quarter of the angle that the
edge to the next corner turns through, anticlockwise; 0 is a straight edge.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from drivewright.geometry.outlines import distinct
from drivewright.geometry.plane import Point, corners, direction, shifted
from drivewright.geometry.tolerance import TOLERANCE, same

Corner: TypeAlias = tuple[float, float, float]
Profile: TypeAlias = tuple[Corner, ...]
Disc: TypeAlias = tuple[Point, float]  # a centre and a radius

_COARSEST_ARC = 15.01  # degrees between the chords that stand for an arc in an outline
_SHORTEST_CHORD = 0.2  # of a step: an arc's end swallows a point that is nearer than this


@dataclass(frozen=True, slots=True)
class Bend:
    """An arc, from the direction `start` through `sweep` degrees, anticlockwise if positive."""

    center: Point
    radius: float
    start: float
    sweep: float

    @staticmethod
    def between(start: Point, end: Point, bulge: float) -> "Bend":
        quarter = math.atan(bulge)
        signed_radius = math.dist(start, end) / (2 * math.sin(2 * quarter))
        tangent = direction(start, end) - math.degrees(2 * quarter)
        center = shifted(start, tangent, 0, signed_radius)
        return Bend(center, abs(signed_radius), direction(center, start), math.degrees(4 * quarter))

    def at(self, angle: float) -> Point:
        return shifted(self.center, angle, self.radius)

    def angles(self, step: float) -> list[float]:
        """Its two ends and the multiples of `step` between, so equal arcs get equal points."""
        low, high = sorted((self.start, self.start + self.sweep))
        first = math.ceil(low / step + _SHORTEST_CHORD)
        last = math.floor(high / step - _SHORTEST_CHORD)
        angles = [low, *(n * step for n in range(first, last + 1)), high]
        return angles if self.sweep > 0 else angles[::-1]


def edges(profile: Profile) -> Iterator[tuple[Point, Point, Bend | None]]:
    for (x0, y0, bulge), (x1, y1, _) in zip(profile, (*profile[1:], profile[0]), strict=True):
        yield (x0, y0), (x1, y1), Bend.between((x0, y0), (x1, y1), bulge) if bulge else None


def points_of(profile: Profile, step: float = 5) -> list[Point]:
    points: list[Point] = []
    for start, _, bend in edges(profile):
        points += [start, *(map(bend.at, bend.angles(step)[1:-1]) if bend else ())]
    return points


def area(profile: Profile) -> float:
    """Positive for an anticlockwise profile."""
    total = 0.0
    for (x0, y0), (x1, y1), bend in edges(profile):
        total += (x0 * y1 - x1 * y0) / 2
        if bend:
            sweep = math.radians(bend.sweep)
            total += bend.radius**2 * (sweep - math.sin(sweep)) / 2
    return total


def moment(profile: Profile) -> float:
    """The first moment of its area about the line y = 0."""
    total = 0.0
    for (x0, y0), (x1, y1), bend in edges(profile):
        total += (x0 * y1 - x1 * y0) * (y0 + y1) / 6
        if bend:
            sweep = math.radians(bend.sweep)
            toward = math.sin(math.radians(bend.start + bend.sweep / 2))
            total += bend.radius**2 * (sweep - math.sin(sweep)) / 2 * bend.center[1]
            total += 2 / 3 * (bend.radius * math.sin(sweep / 2)) ** 3 * toward
    return total


def _anticlockwise(profile: Sequence[Corner]) -> Profile:
    kept = tuple(
        corner
        for corner, after in zip(profile, (*profile[1:], profile[0]), strict=True)
        if math.dist(corner[:2], after[:2]) > TOLERANCE
    )
    if area(kept) >= 0:
        return kept
    return tuple((*kept[n][:2], -kept[n - 1][2]) for n in reversed(range(len(kept))))


def _turn(before: Point, at: Point, after: Point) -> float:
    return (direction(at, after) - direction(before, at) + 180) % 360 - 180


def _bulge(degrees: float) -> float:
    return math.tan(math.radians(degrees / 4))


def polygon(points: Iterable[Point], radii: float | Sequence[float] = 0) -> Profile:
    """With each corner rounded by its radius, or by as much as its two edges have room for."""
    given = list(points)
    sizes = radii if isinstance(radii, Sequence) else [radii] * len(given)
    kept = [n for n, at in enumerate(given) if math.dist(at, given[n - 1]) > TOLERANCE]
    profile: list[Corner] = []
    for place, n in enumerate(kept):
        before, at, after = given[kept[place - 1]], given[n], given[kept[(place + 1) % len(kept)]]
        turn = _turn(before, at, after)
        if same(turn, 0):
            continue
        if not sizes[n]:
            profile.append((*at, 0))
            continue
        room = min(math.dist(before, at), math.dist(at, after)) / 2
        reach = min(room, sizes[n] * math.tan(math.radians(abs(turn) / 2)))
        profile.append((*shifted(at, direction(at, before), reach), _bulge(turn)))
        profile.append((*shifted(at, direction(at, after), reach), 0))
    return _anticlockwise(profile)


def rectangle(left: float, bottom: float, right: float, top: float, radius: float = 0) -> Profile:
    return polygon(corners((left, bottom, right, top)), radius)


def hexagon(across_flats: float) -> Profile:
    return polygon(shifted((0, 0), 60 * n, across_flats / math.sqrt(3)) for n in range(6))


def hull_turns(discs: Sequence[Disc]) -> list[tuple[Disc, float, float]]:
    """The discs on the convex hull, anticlockwise, each with the directions of its outward normal
    where the hull meets and leaves it. The first direction is straight down.
    """

    def reach(disc: Disc, angle: float) -> float:
        x, y = shifted((0, 0), angle, 1)
        return disc[0][0] * x + disc[0][1] * y + disc[1]

    changes = [-90.0, 270.0]
    for center, radius in discs:
        for other, size in discs:
            if (apart := math.dist(center, other)) > abs(radius - size) + TOLERANCE:
                lean = math.degrees(math.acos((radius - size) / apart))
                changes.append((direction(center, other) - lean + 90) % 360 - 90)
    changes.sort()
    turns: list[tuple[Disc, float, float]] = []
    for start, end in pairwise(changes):
        if end - start > 100 * TOLERANCE:
            outermost = max(discs, key=lambda disc: reach(disc, (start + end) / 2))
            if turns and turns[-1][0] == outermost:
                start = turns.pop()[1]
            turns.append((outermost, start, end))
    return turns


def band(discs: Sequence[Disc]) -> Profile:
    """The convex hull of circles: arcs, and the tangents between them."""
    profile: list[Corner] = []
    for (center, radius), start, end in hull_turns(discs):
        halves = [start, (start + end) / 2, end] if end - start > 181 else [start, end]
        sweep = halves[1] - start
        profile += [(*shifted(center, angle, radius), _bulge(sweep)) for angle in halves[:-1]]
        profile.append((*shifted(center, end, radius), 0))
    return _anticlockwise(profile)


def traced(loop: Iterable[Point]) -> Profile:
    """An outline of points, with each run of equal chords that turn alike made one arc again."""
    points = distinct(loop)
    if math.dist(points[0], points[-1]) < TOLERANCE:
        points.pop()
    count = len(points)

    def bend_at(n: int) -> float:
        before, at, after = (points[(n + step) % count] for step in (-1, 0, 1))
        turn = _turn(before, at, after)
        even = same(math.dist(before, at), math.dist(at, after))
        return turn if even and TOLERANCE < abs(turn) < _COARSEST_ARC else 0

    bends = [bend_at(n) for n in range(count)]
    if all(bends):
        return _anticlockwise([(*points[0], 1), (*points[count // 2], 1)])
    profile: list[Corner] = []
    n = first = bends.index(0)
    while n < first + count:
        turn, chords = bends[(n + 1) % count], 1
        while turn and abs(bends[(n + chords) % count] - turn) < 1000 * TOLERANCE:
            chords += 1
        at = points[n % count]
        straight_on = not turn and same(
            _turn(points[n % count - 1], at, points[(n + 1) % count]), 0
        )
        if not (straight_on and profile and not profile[-1][2]):
            profile.append((*at, _bulge(turn * chords)))
        n += chords
    return _anticlockwise(profile)
