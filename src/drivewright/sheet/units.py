"""Units: a scale to SI and a dimension packed into one integer.

Radians and revolutions both count as 1, so `pi * d * n` is a speed and `2 * pi * n` an angular
velocity.
"""

import csv
import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

# Exponents are stored times 12, so that square, cube and fourth roots stay whole.
_WHOLE = 12
_RADIX = 1 << 12
_BASES = ("m", "kg", "s", "K")
_TOKEN = re.compile(r"[A-Za-z_]+|-?\d+(?:\.\d+)?|\S")


class DimensionError(TypeError):
    """Unlike dimensions were added, compared or assigned.

    `units` holds the two, where there are two.
    """

    def __init__(self, text: str, *units: str) -> None:
        super().__init__(text.format(*units))
        self.units = units


@dataclass(frozen=True, slots=True)
class Unit:
    name: str
    scale: float
    dimension: int
    angles: int = 0
    turns: int = 0

    def times(self, other: "Unit", power: float = 1) -> "Unit":
        return Unit(
            "",
            self.scale * other.scale**power,
            self.dimension + raised(other.dimension, power),
            self.angles + int(other.angles * power),
            self.turns + int(other.turns * power),
        )


ONE = Unit("", 1.0, 0)
DEGREE = math.pi / 180


def _exponents(dimension: int) -> list[int]:
    exponents = []
    for _ in _BASES:
        exponent = (dimension + _RADIX // 2) % _RADIX - _RADIX // 2
        exponents.append(exponent)
        dimension = (dimension - exponent) // _RADIX
    return exponents


@cache
def raised(dimension: int, power: float) -> int:
    """The dimension of a power."""
    packed = 0
    for place, exponent in enumerate(_exponents(dimension)):
        new = exponent * power
        if abs(new - round(new)) > 1e-9 or abs(new) >= _RADIX // 4:
            raise DimensionError(
                f"{base_unit(dimension)} to the power {power}: divide by its unit first"
            )
        packed += round(new) * _RADIX**place
    return packed


def base_unit(dimension: int) -> str:
    """A dimension written in SI base units."""
    powers = [
        (name, n / _WHOLE) for name, n in zip(_BASES, _exponents(dimension), strict=True) if n
    ]
    return "*".join(name if power == 1 else f"{name}^{power:g}" for name, power in powers)


@cache
def unit_rows() -> dict[str, dict[str, str]]:
    lines = Path(__file__).with_name("units.csv").read_text(encoding="utf-8").splitlines()
    return {
        row["name"]: row
        for row in csv.DictReader(line for line in lines if not line.startswith("#"))
    }


@cache
def _atom(name: str) -> Unit:
    if name in _BASES:
        return Unit(name, 1.0, _WHOLE * _RADIX ** _BASES.index(name))
    if name in ("rad", "rev"):
        return Unit(name, 1.0, 0, angles=name == "rad", turns=name == "rev")
    if name not in unit_rows():
        raise ValueError(f"unknown unit {name!r}")
    row = unit_rows()[name]
    return Unit(name, float(row["factor"]), 0).times(parse_unit(row["base"]))


def _product(tokens: list[str]) -> Unit:
    """Consume a product from the end of the reversed `tokens`."""
    total, sign = ONE, 1
    while True:
        token = tokens.pop()
        if token == "(":
            factor = _product(tokens)
            if tokens.pop() != ")":
                raise ValueError("unclosed bracket")
        else:
            factor = ONE if token == "1" else _atom(token)
        power = 1.0
        if tokens and tokens[-1] == "^":
            tokens.pop()
            power = float(tokens.pop())
        total = total.times(factor, sign * power)
        if not tokens or tokens[-1] not in ("*", "/"):
            return total
        sign = 1 if tokens.pop() == "*" else -1


@cache
def parse_unit(name: str) -> Unit:
    """Read a unit in its plain ASCII spelling, such as `N/(mm*um)` or `kg*m^2`."""
    if not name:
        return ONE
    tokens = _TOKEN.findall(name)[::-1]
    try:
        unit = _product(tokens)
    except IndexError:
        raise ValueError(f"unfinished unit {name!r}") from None
    if tokens:
        raise ValueError(f"malformed unit {name!r}")
    return Unit(name, unit.scale, unit.dimension, unit.angles, unit.turns)
