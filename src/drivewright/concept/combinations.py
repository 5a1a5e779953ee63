"""Counting and ranking the combinations of a morphological box without listing them.

Features are settled one at a time. All that matters about the choices made so far is which later
options they rule out, so each such remainder is solved once. Between components of the exclusion
graph nothing is ruled out, and their counts multiply. A remainder's best score is an exact bound,
so the ranking never enters a dead branch.
"""

import heapq
import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from typing import TypeAlias

Place: TypeAlias = tuple[int, int]  # a feature and one of its options, from 0
Exclusion: TypeAlias = tuple[Place, Place]

MOST_TRIALS = 4_000_000


class TooEntangled(Exception):
    """An exact answer would take more than `MOST_TRIALS` trials of an option."""


class Combinations:
    """`gains` holds what each option of each feature adds to the score."""

    def __init__(
        self, gains: Sequence[Sequence[Fraction]], exclusions: Sequence[Exclusion]
    ) -> None:
        sizes = [len(row) for row in gains]
        self._order = _settling_order(len(sizes), exclusions)
        # Each option is one bit, the first feature to be settled lowest.
        starts = dict(
            zip(self._order, accumulate((sizes[f] for f in self._order), initial=0), strict=False)
        )
        rivals = [[0] * size for size in sizes]
        for pair in exclusions:
            for (feature, option), (other, rival) in (pair, pair[::-1]):
                rivals[feature][option] |= 1 << (starts[other] + rival)
        merits = _merits(gains)
        self._levels = [
            [
                (1 << n, rivals[f][n] >> (starts[f] + sizes[f]), merits[f][n])
                for n in range(sizes[f])
            ]
            for f in self._order
        ]
        self._solved: list[dict[int, tuple[int, int]]] = [*({} for _ in sizes), {0: (1, 0)}]
        self._trials = 0
        self.count = self._solve(0, 0)[0]

    def _solve(self, depth: int, banned: int) -> tuple[int, int]:
        """In how many ways the features from `depth` on can be settled, and the highest merit among
        them.
        """
        options, known = self._levels[depth], self._solved[depth + 1]
        self._trials += len(options)
        if self._trials > MOST_TRIALS:
            raise TooEntangled
        later = banned >> len(options)
        count = best = 0
        for bit, rivals, merit in options:
            if not banned & bit:
                ways, rest = known.get(later | rivals) or self._solve(depth + 1, later | rivals)
                if ways and (not count or merit + rest > best):
                    best = merit + rest
                count += ways
        self._solved[depth][banned] = count, best
        return count, best

    def best(self, wanted: int) -> list[tuple[int, ...]]:
        """The options of the best consistent combinations, best first."""
        found: list[tuple[int, ...]] = []
        queue: list[tuple[int, int, int, tuple[int, ...]]] = [(0, 0, 0, ())]
        while queue and len(found) < wanted:
            _, earned, banned, chosen = heapq.heappop(queue)
            if (depth := len(chosen)) == len(self._levels):
                found.append(
                    tuple(option for _, option in sorted(zip(self._order, chosen, strict=True)))
                )
                continue
            # Each branch reaches its bound, so only the best few can matter.
            if len(queue) > 3 * wanted:
                queue = heapq.nsmallest(wanted, queue)
            options = self._levels[depth]
            for n, (bit, rivals, merit) in enumerate(options):
                if not banned & bit:
                    later = banned >> len(options) | rivals
                    ways, rest = self._solved[depth + 1][later]
                    if ways:
                        heapq.heappush(
                            queue, (-(earned + merit + rest), earned + merit, later, (*chosen, n))
                        )
        return found


def _merits(gains: Sequence[Sequence[Fraction]]) -> list[list[int]]:
    """Whole numbers whose sums order combinations by score, and equal scores by the order of the
    options.
    """
    place = math.prod(len(row) for row in gains)
    scale = place * math.lcm(*(gain.denominator for row in gains for gain in row))
    merits = []
    for row in gains:
        place //= len(row)
        merits.append([int(gain * scale) - n * place for n, gain in enumerate(row)])
    return merits


def _settling_order(feature_count: int, exclusions: Sequence[Exclusion]) -> list[int]:
    """An order that keeps few exclusions open between settled features and the rest: the best of
    greedy ones.
    """
    links = [[0] * feature_count for _ in range(feature_count)]
    for (first, _), (second, _) in exclusions:
        if first != second:
            links[first][second] += 1
            links[second][first] += 1

    def starting_from(feature: int) -> tuple[int, list[int]]:
        # By settling this feature next.
        opened = {other: sum(row) for other, row in enumerate(links)}
        order = []
        still_open = 0
        effort = 0
        while opened:
            order.append(feature)
            still_open += opened.pop(feature)
            effort += 2**still_open
            for other in opened:
                opened[other] -= 2 * links[feature][other]
            feature = min(opened, key=opened.__getitem__, default=0)
        return effort, order

    return min(map(starting_from, range(feature_count)))[1]
