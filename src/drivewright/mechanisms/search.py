"""Roots and extremes.

A function of the crank angle is cheapest on many angles at once, so these zoom in on grids.
"""

from collections.abc import Callable

import numpy as np

from drivewright.sheet.value import Numeric

_ZOOM = np.linspace(0, 1, 65)


def boundary(function: Callable[[Numeric], Numeric], inside: float, outside: float) -> float:
    """Where a function first stops being positive on the way from `inside` to `outside`."""
    for _ in range(6):
        angles = inside + (outside - inside) * _ZOOM
        failing = np.flatnonzero(~(function(angles)[1:] > 0))
        if not len(failing):
            break
        inside, outside = angles[failing[0]], angles[failing[0] + 1]
    return float(outside)


def lowest(function: Callable[[Numeric], Numeric], low: float, high: float) -> tuple[float, float]:
    """The place and the value of a minimum."""
    for _ in range(5):
        angles = low + (high - low) * _ZOOM
        values = function(angles)
        k = int(np.argmin(values))
        low = angles[max(k - 1, 0)]
        high = angles[min(k + 1, len(angles) - 1)]
    return float(angles[k]), float(values[k])


def peaks(functions: Callable[[Numeric], Numeric], angles: Numeric) -> list[float]:
    """The greatest value of each row that `functions` gives, refined between the `angles`."""
    for zoom in range(3):
        values = np.array(functions(angles))
        best = np.unique(values.argmax(axis=1))
        if zoom < 2:
            before = angles[np.maximum(best - 1, 0)]
            after = angles[np.minimum(best + 1, len(angles) - 1)]
            angles = np.union1d(angles[best], np.linspace(before, after, 33))
    return [float(value) for value in values.max(axis=1)]


def root(
    function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-11
) -> float:
    """A root between two places at which a function has opposite signs, by the Illinois method."""
    at_low, at_high = function(low), function(high)
    for _ in range(100):
        if at_high == 0 or at_low == at_high or abs(high - low) <= tolerance * abs(high):
            break
        middle = high - at_high * (high - low) / (at_high - at_low)
        at_middle = function(middle)
        low, at_low = (high, at_high) if at_middle * at_high < 0 else (low, at_low / 2)
        high, at_high = middle, at_middle
    return high
