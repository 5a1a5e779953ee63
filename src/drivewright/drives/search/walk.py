"""A walk through a grid of options that tries the most promising neighbour next.

Given time, it visits every point.
"""

import math
from collections.abc import Callable, Sequence

from drivewright.drives.search.space import Point

_MOST_POINTS = 600  # weighed or ruled out
# A point with no mass is taken as this much heavier than the one it was reached from.
_FAILURE = 0.04
# An untried option is taken as lighter than the nearest tried one, but less so far off.
_HOPE, _STRIDE = 0.01, 0.004


def walk(
    sizes: Sequence[int],
    start: Point,
    weigh: Callable[[Point], float | None],
    going: Callable[[], bool],
) -> None:
    """`weigh` gives a mass: infinite if nothing could be laid out, None if the plan alone rules the
    point out.
    """
    # Masses are kept as logarithms, so that what an option did to one design is a fair guess for
    # another.
    effects = [{place: 0.0} for place in start]
    # The mass of its lightest neighbour, and how that differs.
    frontier: dict[Point, tuple[float, int, int]] = {}
    seen: set[Point] = set()

    def guess(variable: int, place: int) -> float:
        known = effects[variable]
        nearest = min(known, key=lambda other: abs(other - place))
        return known[nearest] + (nearest != place) * (_STRIDE * abs(nearest - place) - _HOPE)

    point = start
    before = 0.0
    anchored = False
    while len(seen) < _MOST_POINTS and going():
        seen.add(point)
        mass = weigh(point)
        level = math.log(mass) if mass and math.isfinite(mass) else None
        if level is not None and not anchored:  # what came before had no mass to be measured by
            frontier = {
                other: (level + old, variable, place)
                for other, (old, variable, place) in frontier.items()
            }
            before, anchored = level, True
        if point in frontier:
            before, changed, came_from = frontier.pop(point)
            if mass is not None:
                step = _FAILURE if level is None else level - before
                effects[changed][point[changed]] = guess(changed, came_from) + step
        level = before + _FAILURE if level is None else level
        for variable, size in enumerate(sizes):
            for place in range(size):
                other = (*point[:variable], place, *point[variable + 1 :])
                if other not in seen and level < frontier.get(other, (math.inf,))[0]:
                    frontier[other] = (level, variable, point[variable])
        if not frontier:
            return
        guesses = [
            [guess(variable, place) for place in range(size)] for variable, size in enumerate(sizes)
        ]
        point = min(
            (old + guesses[variable][other[variable]] - guesses[variable][came_from], other)
            for other, (old, variable, came_from) in frontier.items()
        )[1]
