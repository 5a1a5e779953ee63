"""The least-squares S-curve, by the Levenberg-Marquardt method from several starts.

On scaled data the curve is y = 1/(a + exp(b − k·t)). In this form plain exponential growth is a =
0, and not a point at infinity, so the early part of a curve is fitted as surely as the whole.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from drivewright.sheet import Point

HIGHEST_LIMIT = 1000  # times the greatest value
_MOST_ITERATIONS = 200
Shape: TypeAlias = tuple[float, float, float]  # a, b, k


@dataclass(frozen=True)
class Logistic:
    limit: float
    growth_rate: float
    midpoint: float
    limit_is_open: bool  # the data show no slowing, and the limit is only the end of the search

    def at(self, time: float) -> float:
        return self.limit / (1 + _exp(-self.growth_rate * (time - self.midpoint)))


def fit_logistic(times: Sequence[float], values: Sequence[float]) -> Logistic | None:
    """None if the best curve does not rise."""
    start = min(times)
    span = max(times) - min(times)
    top = max(values)
    points = [
        ((time - start) / span, value / top) for time, value in zip(times, values, strict=True)
    ]
    seeds = [(1.0, k * middle, k) for k in (3.0, 10.0, 40.0) for middle in (0.1, 0.5, 0.9)]
    a, b, k = min(
        (_descend(points, seed) for seed in seeds), key=lambda shape: _misfit(points, shape)
    )
    if k < 1e-6:
        return None
    return Logistic(top / a, k / span, start + span * (b - math.log(a)) / k, a <= 1 / HIGHEST_LIMIT)


def _exp(power: float) -> float:
    return math.exp(min(power, 300))


def _misfit(points: Sequence[Point], shape: Shape) -> float:
    a, b, k = shape
    return math.fsum((y - 1 / (a + _exp(b - k * t))) ** 2 for t, y in points)


def _descend(points: Sequence[Point], shape: Shape) -> Shape:
    misfit, damping = _misfit(points, shape), 0.01
    for _ in range(_MOST_ITERATIONS):
        trial = _stepped(points, shape, damping)
        if (lower := _misfit(points, trial)) < misfit:
            shape = trial
            misfit = lower
            damping = max(damping / 5, 1e-12)
        elif (damping := damping * 5) > 1e8:
            break
    return shape


def _stepped(points: Sequence[Point], shape: Shape, damping: float) -> Shape:
    a, b, k = shape
    rows = []  # the three derivatives, then the residual
    for t, y in points:
        power = _exp(b - k * t)
        fitted = 1 / (a + power)
        rows.append((-(fitted**2), -power * fitted**2, t * power * fitted**2, y - fitted))
    normal = [[sum(row[i] * row[j] for row in rows) for j in range(4)] for i in range(3)]
    for i in range(3):
        normal[i][i] += damping * normal[i][i] + 1e-30
    step = _solve(normal)
    if a + step[0] < 1 / HIGHEST_LIMIT:
        step = _solve([[1, 0, 0, 1 / HIGHEST_LIMIT - a], *normal[1:]])
        return 1 / HIGHEST_LIMIT, b + step[1], k + step[2]
    return a + step[0], b + step[1], k + step[2]


def _solve(rows: list[list[float]]) -> list[float]:
    """Gauss-Jordan elimination. Damped normal equations need no pivoting."""
    for i in range(len(rows)):
        pivot = [cell / rows[i][i] for cell in rows[i]]
        rows = [
            pivot if n == i else [c - row[i] * p for c, p in zip(row, pivot, strict=True)]
            for n, row in enumerate(rows)
        ]
    return [row[-1] for row in rows]
