"""Round scales, and drawing with complex numbers."""

import cmath
import math
import re
from collections.abc import Iterable

from drivewright.sheet import Point
from drivewright.sheet.figure import Side

_SIDES: tuple[Side, ...] = ("e", "ne", "n", "nw", "w", "sw", "s", "se")


def xy(place: complex) -> Point:
    return float(place.real), float(place.imag)


def towards(direction: complex) -> Side:
    return _SIDES[round(cmath.phase(direction) / (math.pi / 4)) % 8]


def clear_of(directions: Iterable[complex]) -> Side:
    """The side of a point that is farthest from the lines leaving it."""
    angles = [cmath.phase(direction) for direction in directions if direction]

    def room(n: int) -> float:
        return min((abs(math.remainder(n * math.pi / 4 - angle, math.tau)) for angle in angles), default=n == 1)

    return _SIDES[max(range(8), key=room)]


def span(places: Iterable[complex]) -> float:
    """The larger side of the box round some places."""
    xs, ys = zip(*map(xy, places), strict=True)
    return float(max(max(xs) - min(xs), max(ys) - min(ys)))


def round_scale(least: float) -> float:
    """The first of 1, 2 or 5 times a power of ten that is no less."""
    if least < 1e-100:
        return 1.0
    power = math.floor(math.log10(least))
    return next(scale for n in (1, 2, 5, 10) if (scale := float(f"{n}e{power}")) >= least * (1 - 1e-9))


def point_symbol(name: str) -> str:
    """`O1` is written with its number below."""
    return re.sub(r"^([^\W\d_]+)([\d(].*)$", r"\1_\2", name)
