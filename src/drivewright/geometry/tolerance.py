"""The one tolerance of geometry: sizes that differ by less are the same size."""

import math

PLACES = 6
TOLERANCE = 10.0**-PLACES  # mm


def same(first: float, second: float) -> bool:
    return abs(first - second) < TOLERANCE


def exceeds(size: float, other: float) -> bool:
    """Whether a size is truly the larger, and not by the noise of arithmetic."""
    return size > other + TOLERANCE


def tidy(size: float) -> float:
    """Without the noise of arithmetic, and with no sign on a zero."""
    return round(size, PLACES) + 0.0


def whole_up(size: float) -> int:
    return math.ceil(size - TOLERANCE)


def whole_down(size: float) -> int:
    return math.floor(size + TOLERANCE)
