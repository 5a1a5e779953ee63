"""A shaft's three diameters: the series that they come from, and how each follows from the last."""

from collections.abc import Sequence
from functools import cache

from drivewright.catalogs import series
from drivewright.drives.remedies import Cause
from drivewright.elements.joints.shaft_ends import standard_end
from drivewright.geometry.tolerance import tidy
from drivewright.sheet import Guard, Reading, Series, Value, constant, maximum, mm, rounded_up

SEAT_STEP = 5  # mm, between the bores of bearings
LEAST_SHOULDER = 2  # where a pin leaves no room for more
THINNEST_SEAT = 20
NORMAL_SIZES = series("normal-sizes")
SEATS = Series(range(THINNEST_SEAT, 125, SEAT_STEP), "mm")


def least_seat(end: Value, thinnest: float = THINNEST_SEAT, for_nut: bool = False) -> Value:
    """A nut must pass over the seal's land, which is then one step thinner than the seat."""
    shoulder = constant(standard_end(end.to("mm")).shoulder, "mm", "t")
    least = end + 2 * shoulder
    return maximum(least + SEAT_STEP * mm if for_nut else least, thinnest * mm)


def seat_for(least: Value) -> Reading:
    return rounded_up(least, "mm", SEAT_STEP)


def body_for(seat: Value) -> Reading:
    return NORMAL_SIZES.at_least(1.1 * seat + 2 * mm)


@cache
def collar_for(body: float, shoulder: float) -> float:
    """It stops a hub on the `body`, and is no thinner than a bearing's `shoulder` behind it."""
    least = constant(body + 3 * standard_end(body).shoulder, "mm")
    return max(shoulder, tidy(NORMAL_SIZES.at_least(least).value.to("mm")))


def worth_trying(sizes: Sequence[float], failed: float, cause: Cause) -> list[float]:
    """The larger sizes, without those that cannot mend so gross a failure; the largest stays.

    A safety factor grows no faster than the cube of a diameter, and a life no faster than its
    eighth power.
    """
    power = 3 if cause.guards is Guard.WEAKNESS else 8
    least = 0.85 * failed * (cause.utilization or 1) ** (1 / power)
    return [size for size in sizes if size > failed and (size >= least or size == sizes[-1])]
