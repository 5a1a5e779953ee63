"""Series of standard sizes."""

from functools import cache

from drivewright.catalogs.table import table
from drivewright.sheet import Series


@cache
def preferred(name: str) -> Series:
    """The preferred numbers `R20` or `R40`, from 1 mm to 95 m."""
    decade = table("preferred-numbers").series(name)
    numbers = [round(number * 10**power, 6) for power in range(5) for number in decade.numbers]
    return Series(numbers, "mm", decade.source)


def series(name: str) -> Series:
    """A file that lists one series, in its first column."""
    sizes = table(name)
    return sizes.series(next(iter(sizes.rows[0].cells)))
