"""Round scales, and drawing with complex numbers."""

import cmath
import math
import re

import numpy as np

from drivewright.sheet import Point
from drivewright.sheet.figure import Side
from drivewright.sheet.value import Numeric

SIDES: tuple[Side, ...] = ("e", "ne", "n", "nw", "w", "sw", "s", "se")


def xy(place: complex) -> Point:
    return float(place.real), float(place.imag)


def towards(direction: complex) -> Side:
    return SIDES[round(cmath.phase(direction) / (math.pi / 4)) % 8]


def span(places: Numeric) -> float:
    """The larger side of the box round some places."""
    return float(max(np.ptp(np.real(places)), np.ptp(np.imag(places))))


def round_scale(least: float) -> float:
    """The first of 1, 2 or 5 times a power of ten that is no less."""
    if least < 1e-100:
        return 1.0
    power = math.floor(math.log10(least))
    return next(
        scale for n in (1, 2, 5, 10) if (scale := float(f"{n}e{power}")) >= least * (1 - 1e-9)
    )


def point_symbol(name: str) -> str:
    """`O1` is written with its number below."""
    return re.sub(r"^([^\W\d_]+)([\d(].*)$", r"\1_\2", name)
