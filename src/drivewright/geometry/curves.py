"""From the visible chords of meshes back to true arcs and long lines."""

import math
from collections import defaultdict

import numpy as np

from drivewright.geometry.hiding import united
from drivewright.geometry.kernel import Floats, Numbers
from drivewright.geometry.pictures import TrueArc
from drivewright.geometry.plane import Point

_ON_CIRCLE = 0.005
_SAME_DIRECTION = 1e-5
_SAME_LINE = 0.004
_SHORTEST = 0.02
_WIDEST_CHORD = 1.25  # steps; the chord at an arc's end may be longer than one


def arcs_among(segments: Floats, circles: Floats) -> tuple[list[TrueArc], Floats]:
    """The arcs that segments are chords of, and the segments that are left.

    `circles` has rows of x, y, radius and step, so centres and radii are the description's own.
    """
    arcs: list[TrueArc] = []
    circles = np.unique(np.round(circles, 5), axis=0)
    along = segments[:, 1] - segments[:, 0]
    lengths = np.hypot(along[:, 0], along[:, 1])
    free = np.ones(len(segments), bool)
    for center in np.unique(circles[:, :2], axis=0):
        own = circles[(circles[:, :2] == center).all(1), 2:]
        near = np.abs(segments[:, 0] - center).max(1) <= own[:, 0].max() + _ON_CIRCLE
        chosen = np.flatnonzero(near & free)
        ends = segments[chosen] - center
        distances = np.hypot(ends[..., 0], ends[..., 1])
        farthest = distances.max(1)
        turning = ends[:, 0, 0] * ends[:, 1, 1] - ends[:, 0, 1] * ends[:, 1, 0]
        nearest = np.abs(turning) / lengths[chosen]
        for radius, step in own.tolist():
            inside = radius * math.cos(math.radians(_WIDEST_CHORD * step / 2))
            on = (farthest <= radius + _ON_CIRCLE) & (nearest >= inside - _ON_CIRCLE) & free[chosen]
            # A straight line may graze the circle; a run of chords has a vertex on it.
            if on.any() and farthest[on].max() >= radius - _ON_CIRCLE:
                free[chosen[on]] = False
                arcs += _spanned(ends[on], turning[on], (center[0], center[1]), radius)
    return arcs, segments[free]


def _spanned(ends: Floats, turning: Floats, center: Point, radius: float) -> list[TrueArc]:
    angles = np.degrees(np.arctan2(ends[..., 1], ends[..., 0]))
    starts = np.where(turning > 0, angles[:, 0], angles[:, 1]) % 360
    sweeps = np.abs((angles[:, 1] - angles[:, 0] + 180) % 360 - 180)
    gap = math.degrees(_SHORTEST / radius)
    _, firsts, lasts = united(np.zeros(len(starts), np.int64), starts, starts + sweeps, gap)
    spans = list(zip(firsts.tolist(), lasts.tolist(), strict=True))
    if len(spans) > 1 and spans[-1][1] + gap >= spans[0][0] + 360:
        spans = [*spans[1:-1], (spans[-1][0], max(spans[-1][1], spans[0][1] + 360))]
    at = (float(center[0]), float(center[1]))
    return [
        TrueArc(at, radius, *((0, 360) if last - first >= 360 - gap else (first, last)))
        for first, last in spans
        if last - first > gap
    ]


def _grouped(values: Floats, within: Numbers, tolerance: float) -> Numbers:
    """By sorting: rounding to a key would part equal values."""
    order = np.lexsort((values, within))
    new = (np.diff(values[order]) > tolerance) | (np.diff(within[order]) != 0)
    groups = np.empty(len(values), np.int64)
    groups[order] = np.concatenate([[0], np.cumsum(new)])
    return groups


def lines_among(segments: Floats) -> list[list[Point]]:
    """Segments on one line become one, and those that follow each other a polyline."""
    if not len(segments):
        return []
    along = segments[:, 1] - segments[:, 0]
    # Directions wrap round at an angle that no line of a drawing has.
    angles = (np.arctan2(along[:, 1], along[:, 0]) + 0.123) % math.pi - 0.123
    square = np.round(angles / (math.pi / 2)) * math.pi / 2
    slight = np.abs(angles - square) * np.hypot(along[:, 0], along[:, 1]) < _SAME_LINE / 2
    angles = np.where(slight, square, angles)
    parallel = _grouped(angles, np.zeros(len(angles), np.int64), _SAME_DIRECTION)
    cos, sin = np.cos(angles), np.sin(angles)
    offsets = segments[:, 0, 1] * cos - segments[:, 0, 0] * sin
    groups = _grouped(offsets, parallel, _SAME_LINE)
    places = segments[..., 0] * cos[:, None] + segments[..., 1] * sin[:, None]
    sample = np.empty(groups.max() + 1, np.int64)
    sample[groups] = np.arange(len(groups))
    groups, starts, ends = united(groups, places.min(1), places.max(1), _SHORTEST)
    which, spans = sample[groups, None], np.stack([starts, ends], 1)
    xs = spans * cos[which] - offsets[which] * sin[which]
    ys = spans * sin[which] + offsets[which] * cos[which]
    joined = np.round(np.stack([xs, ys], -1)[ends - starts > _SHORTEST], 3) + 0.0
    return _chained([((x0, y0), (x1, y1)) for (x0, y0), (x1, y1) in joined.tolist()])


def _chained(segments: list[tuple[Point, Point]]) -> list[list[Point]]:
    meeting: defaultdict[Point, list[int]] = defaultdict(list)
    for number, segment in enumerate(segments):
        for end in segment:
            meeting[end].append(number)
    used: set[int] = set()
    chains = []
    for number, segment in enumerate(segments):
        if number in used:
            continue
        used.add(number)
        chain = list(segment)
        for _ in range(2):
            while following := [other for other in meeting[chain[-1]] if other not in used]:
                used.add(following[0])
                first, second = segments[following[0]]
                chain.append(second if first == chain[-1] else first)
            chain.reverse()
        chains.append(chain)
    return chains
