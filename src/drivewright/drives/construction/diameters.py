"""A shaft's three diameters: the series that they come from, and how each follows from the last."""

from collections.abc import Sequence

from drivewright.catalogs import series
from drivewright.drives.remedies import Cause
from drivewright.sheet import Guard, Reading, Series, Value, maximum, mm, rounded_up

SEAT_STEP = 5  # mm, between the bores of bearings
SHOULDER = 4  # mm, by which a seat is thicker than the end beside it
LEAST_SHOULDER = 2  # where a pin leaves no room for more
THINNEST_END = 16
_THINNEST_SEAT = 20
NORMAL_SIZES = series("normal-sizes")
SEATS = Series(range(_THINNEST_SEAT, 125, SEAT_STEP), "mm")


def least_seat(end: Value) -> Value:
    return maximum(end + SHOULDER * mm, _THINNEST_SEAT * mm)


def seat_for(least: Value) -> Reading:
    return rounded_up(least, "mm", SEAT_STEP)


def body_for(seat: Value) -> Reading:
    return NORMAL_SIZES.at_least(1.1 * seat + 2 * mm)


def worth_trying(sizes: Sequence[float], failed: float, cause: Cause) -> list[float]:
    """The larger sizes, without those that cannot mend so gross a failure; the largest stays.

    A safety factor grows no faster than the cube of a diameter, and a life no faster than its
    eighth power.
    """
    power = 3 if cause.guards is Guard.WEAKNESS else 8
    least = 0.85 * failed * (cause.utilization or 1) ** (1 / power)
    return [size for size in sizes if size > failed and (size >= least or size == sizes[-1])]
