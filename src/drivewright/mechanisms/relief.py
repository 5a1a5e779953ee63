"""Which pairs to lower in class so that a linkage in space has no redundant constraints."""

from itertools import combinations

import numpy as np

from drivewright.mechanisms.constraints import pair_place
from drivewright.mechanisms.linkage import FRAME, Linkage
from drivewright.mechanisms.poses import Poses
from drivewright.mechanisms.structure import Group, Pair, Structure
from drivewright.sheet.value import Numeric

_MOST_TRIALS = 5000


def relieved_classes(linkage: Linkage, structure: Structure, poses: Poses) -> dict[str, int]:
    """By the pair's name. A group for which no assignment is found is left out."""
    classes = {structure.pivot.name: 5}
    for group in structure.groups:
        found = (
            _of_dyad(group, structure.order) if group.is_dyad else _searched(linkage, group, poses)
        )
        classes |= {pair.name: number for pair, number in found.items()}
    return classes


def _of_dyad(group: Group, order: list[str]) -> dict[Pair, int]:
    def lateness(pair: Pair) -> tuple[int, int]:
        return order.index(pair.other(group.own(pair))), -order.index(group.own(pair))

    earlier, later = sorted(group.outer, key=lateness)
    start, inner, end = group.pairs
    return {
        "RRR": {later: 4, inner: 3, earlier: 5},
        "RRP": {start: 4, inner: 3, end: 5},
        "RPR": {later: 4, inner: 5, earlier: 3},
    }.get(group.pattern, dict.fromkeys(group.pairs, 4))


def constraint_rows(
    linkage: Linkage, links: list[str], pair: Pair, number: int, poses: Poses
) -> Numeric:
    """What a pair of class `number` forbids, over the lift and the two tilts of each of the
    `links`.
    """
    place = pair_place(linkage, pair, poses) / linkage.size
    lift, tilts = (1, place.imag, -place.real), [(0, 1, 0), (0, 0, 1)]
    forbidden: Numeric = {5: [lift, *tilts], 4: tilts, 3: [lift]}[number]
    if pair.slider and number == 4:
        u = poses[pair.second].axis
        forbidden = [lift, (0, -u.imag, u.real)]
    signs = [(link == pair.second) - (link == pair.first) for link in links]
    return np.kron([signs], np.array(forbidden, float))


def _searched(linkage: Linkage, group: Group, poses: Poses) -> dict[Pair, int]:
    """The first assignment of full rank, lowering as few pairs with the frame as will do."""
    order, pairs = 3 * len(group.links), (*group.outer, *group.inner)
    rows = {
        (p, n): constraint_rows(linkage, list(group.links), p, n, poses)
        for p in pairs
        for n in (3, 4, 5)
    }
    trials = iter(range(_MOST_TRIALS))

    def complete(chosen: dict[Pair, int], lowered: tuple[Pair, ...]) -> dict[Pair, int]:
        count = sum(number - 2 for number in chosen.values())
        left = len(pairs) - len(chosen)
        if not count + left <= order <= count + 3 * left or next(trials, None) is None:
            return {}
        if (
            chosen
            and np.linalg.matrix_rank(np.vstack([rows[item] for item in chosen.items()]), 1e-7)
            < count
        ):
            return {}
        if not left:
            return chosen
        pair = pairs[len(chosen)]
        options = (5, 3, 4) if FRAME not in pair.bodies else (4, 3) if pair in lowered else (5,)
        return next(
            filter(None, (complete(chosen | {pair: number}, lowered) for number in options)), {}
        )

    on_frame = [pair for pair in pairs if FRAME in pair.bodies]
    choices = (
        lowered for count in range(len(on_frame) + 1) for lowered in combinations(on_frame, count)
    )
    return next(filter(None, (complete({}, lowered) for lowered in choices)), {})
