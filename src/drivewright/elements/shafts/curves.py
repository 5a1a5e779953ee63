"""Bending moments and the elastic line along a whole beam, as exact polynomials between knots.

All in SI floats.
"""

import bisect
import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from drivewright.elements.shafts.beam import NEAR, Beam

# Of a piece's number and the distance from its left knot.
PieceFunction = Callable[[int, float], float]


class Grid:
    """Knots at every place where a load or the section changes."""

    def __init__(self, places: Iterable[float]) -> None:
        self.knots: list[float] = []
        for place in sorted(places):
            if not self.knots or place > self.knots[-1] + NEAR:
                self.knots.append(place)
        self.lengths = [right - left for left, right in pairwise(self.knots)]

    def knot(self, x: float) -> int:
        return bisect.bisect_left(self.knots, x - NEAR)

    def locate(self, x: float) -> tuple[int, float]:
        piece = min(max(bisect.bisect_right(self.knots, x) - 1, 0), len(self.lengths) - 1)
        return piece, x - self.knots[piece]

    def running_sum(self, jumps: Iterable[tuple[float, float]]) -> list[float]:
        """On each piece, the sum of the (size, place) pairs left of it."""
        sums = [0.0] * len(self.lengths)
        for size, place in jumps:
            for piece in range(self.knot(place), len(sums)):
                sums[piece] += size
        return sums

    def samples(self, count: int) -> list[tuple[int, float]]:
        """Both ends of every piece, and enough places between for about `count` in all."""
        whole = self.knots[-1] - self.knots[0]
        places = []
        for piece, length in enumerate(self.lengths):
            parts = max(1, math.ceil(count * length / whole))
            places += [(piece, length * n / parts) for n in range(parts + 1)]
        return places

    def peak(self, function: PieceFunction, convex: bool = False) -> tuple[float, float]:
        """The greatest value and its place. A `convex` function has it at a knot."""
        best = (-math.inf, 0.0)
        for piece, length in enumerate(self.lengths):
            if convex:
                value, t = max((function(piece, 0.0), 0.0), (function(piece, length), length))
            else:
                value, t = _peak_within(function, piece, length)
            if value > best[0]:
                best = value, self.knots[piece] + t
        return best


def _peak_within(function: PieceFunction, piece: int, length: float) -> tuple[float, float]:
    """The best of a few places, then halving the step round it unless the curve falls
    from an end.
    """
    step = length / 4
    best = max((function(piece, n * step), n * step) for n in range(5))
    if (
        best[1] in (0, length)
        and function(piece, best[1] + (-1e-4 if best[1] else 1e-4) * length) <= best[0]
    ):
        return best
    for _ in range(11):
        step /= 2
        for t in (best[1] - step, best[1] + step):
            if 0 <= t <= length and (value := function(piece, t)) > best[0]:
                best = value, t
    return best


class Bending:
    """One plane of a free body. With the rigidity E·I of each piece it has an elastic line too."""

    def __init__(self, beam: Beam, grid: Grid, rigidities: Sequence[float] = ()) -> None:
        forces = [0.0] * len(grid.knots)
        couples = [0.0] * len(grid.knots)
        for force, at in beam.forces:
            forces[grid.knot(at.si)] += force.si
        for sign, couple, at in beam.couples:
            couples[grid.knot(at.si)] += sign * couple.si
        spread = grid.running_sum(
            jump for q, start, end in beam.spreads for jump in ((q.si, start.si), (-q.si, end.si))
        )
        self.moments: list[tuple[float, float, float]] = []
        moment = shear = 0.0
        for length, force_here, couple_here, q_here in zip(
            grid.lengths, forces, couples, spread, strict=False
        ):
            moment, shear = moment + couple_here, shear + force_here
            self.moments.append((moment, shear, q_here))
            moment, shear = moment + length * (shear + q_here * length / 2), shear + q_here * length
        self.line: list[tuple[float, float, float, float, float]] = []
        if rigidities:
            self._integrate(
                grid,
                rigidities,
                grid.knot(beam.first_support.si),
                grid.knot(beam.second_support.si),
            )

    def _integrate(self, grid: Grid, rigidities: Sequence[float], first: int, second: int) -> None:
        """Twice from the left end; then a rigid turn and shift put both supports on the axis."""
        free, heights = [], [0.0]
        y = slope = 0.0
        for (moment, shear, q), h, rigidity in zip(
            self.moments, grid.lengths, rigidities, strict=True
        ):
            c2 = moment / (2 * rigidity)
            c3 = shear / (6 * rigidity)
            c4 = q / (24 * rigidity)
            free.append((y, slope, c2, c3, c4))
            y += h * (slope + h * (c2 + h * (c3 + h * c4)))
            slope += h * (2 * c2 + h * (3 * c3 + h * 4 * c4))
            heights.append(y)
        origin = grid.knots[first]
        turn = (heights[second] - heights[first]) / (grid.knots[second] - origin)
        self.line = [
            (c0 - heights[first] - turn * (x - origin), c1 - turn, c2, c3, c4)
            for (c0, c1, c2, c3, c4), x in zip(free, grid.knots, strict=False)
        ]

    def moment(self, piece: int, t: float) -> float:
        moment, shear, q = self.moments[piece]
        return moment + t * (shear + q * t / 2)

    def deflection(self, piece: int, t: float) -> float:
        c0, c1, c2, c3, c4 = self.line[piece]
        return c0 + t * (c1 + t * (c2 + t * (c3 + t * c4)))

    def slope(self, piece: int, t: float) -> float:
        _, c1, c2, c3, c4 = self.line[piece]
        return c1 + t * (2 * c2 + t * (3 * c3 + t * 4 * c4))
