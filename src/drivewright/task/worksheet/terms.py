"""A value that also counts its revolutions, radians and π's, so that no result is
silently 2π off.
"""

import math
from dataclasses import dataclass, replace

from drivewright.sheet import Named, Value, pi
from drivewright.sheet.units import Unit, base_unit, parse_unit
from drivewright.task.errors import Unreadable
from drivewright.task.worksheet.tokens import USUAL_UNITS

# The figures by which handbook formulas turn rpm into other units.
_HANDBOOK_FACTORS = (30, 60, 60000, 9.55, 9550, 9549, 9549.3, 9550000, 974, 716.2, 0.105, 0.1047)
_DEGREE_FACTORS = (180, 57.3)
_TIME = parse_unit("s").dimension
_PER_SECOND = parse_unit("1/s").dimension


@dataclass(frozen=True)
class Term:
    value: Value
    turns: float = 0
    angles: float = 0
    pis: float = 0
    handbook_factor: float = 0

    @staticmethod
    def of(value: Named) -> "Term":
        is_literal = not value.symbol and not value.unit.name
        return Term(
            value,
            value.unit.turns + (value.unit.name == "Hz"),
            value.unit.angles,
            next(
                (
                    1
                    for figure in (3.1416, 6.2832)
                    if is_literal and abs(value.si / figure - 1) < 1e-3
                ),
                0,
            ),
            value.si if is_literal and value.si in (*_HANDBOOK_FACTORS, *_DEGREE_FACTORS) else 0,
        )

    def times(self, other: "Term", power: int) -> "Term":
        product = Term(
            self.value * other.value if power > 0 else self.value / other.value,
            self.turns + power * other.turns,
            self.angles + power * other.angles,
            self.pis + power * other.pis,
            self.handbook_factor or other.handbook_factor,
        )
        if product.converts_twice():
            raise Unreadable("line_handbook_factor", factor=product.handbook_factor)
        return product

    def converts_twice(self) -> bool:
        """Whether a handbook's factor converts units that are converted anyway: π·n/30, 60·v/(π·d),
        α·π/180.
        """
        if self.handbook_factor in _DEGREE_FACTORS:
            return bool(self.angles and (self.pis or self.handbook_factor != 180))
        is_speed = self.value.dimension == _PER_SECOND and (
            self.pis or self.handbook_factor == 9.55
        )
        return bool(self.handbook_factor and self.value.dimension and (self.turns or is_speed))

    def counts_turns_twice(self) -> bool:
        """Whether it is a handbook's 60·L·n, whose hours and minutes are converted anyway."""
        is_timed = any(leaf.dimension == _TIME for leaf in self.value.leaves())
        return self.handbook_factor == 60 and self.turns > 0 and is_timed

    def temperature_scale(self) -> str:
        """`degC`, `K` or nothing. Kelvins added to degrees Celsius are a rise."""
        units = {leaf.unit.name for leaf in self.value.leaves()}
        is_temperature = self.value.dimension == parse_unit("K").dimension
        return next((scale for scale in ("degC", "K") if is_temperature and scale in units), "")

    def may_be_degrees(self) -> bool:
        """Whether an angle is made of numbers typed with no unit, or is over a full turn."""
        if self.angles or self.pis or not self.value.si:
            return False
        return abs(self.value.si) > math.tau or all(map(_is_typed_bare, self.value.leaves()))

    def is_energy(self) -> bool:
        """Energy and torque share a dimension; only what a formula is made of tells them apart."""
        leaves = list(self.value.leaves())

        def has(*units: str) -> bool:
            dimensions = {leaf.dimension for leaf in leaves}
            return all(parse_unit(unit).dimension in dimensions for unit in units)

        angles = self.settled().angles
        if angles:  # J·ω², or a torque through an angle
            return angles == 2 or (angles == 1 and has("N*m"))
        is_heat = any("J" in leaf.unit.name for leaf in leaves)
        return is_heat or has("W", "s") or has("kg", "m/s") or has("N", "m/s", "s")

    def raised(self, value: Value, power: float) -> "Term":
        return Term(value, self.turns * power, self.angles * power, self.pis * power)

    def settled(self) -> "Term":
        """With revolutions turned into radians, or back, where a π does that."""
        if self.turns * self.pis > 0:
            return Term(self.value, 0, self.angles + self.turns)
        if self.angles * self.pis < 0 and self.value.dimension:
            return Term(self.value, self.turns + self.angles, 0)
        if self.pis == -1 and self.value.dimension == _PER_SECOND and not self.turns:  # v/(π·d)
            return Term(self.value, 1, 0)
        return self

    def is_in_degrees(self) -> bool:
        return (
            self.angles == 1
            and not self.value.dimension
            and any(x.unit.name == "deg" for x in self.value.leaves())
        )

    def is_bare(self) -> bool:
        """Whether it is a pure number that must not pass for radians: a typed one, or more than a
        full turn.
        """
        value = self.value
        if value.dimension or self.angles or self.turns or self.pis or not value.si:
            return False
        return abs(value.si) > math.tau or (isinstance(value, Named) and not value.symbol)

    def alike(self, other: "Term") -> "Term":
        """What a sum or a comparison of the two counts."""
        one, two = self.settled(), other.settled()
        if any(
            angle.is_in_degrees() and bare.is_bare()
            for angle, bare in ((self, other), (other, self))
        ):
            raise Unreadable("line_bare_angle")
        if one.value.dimension == two.value.dimension and one.turns != two.turns:
            if one.angles or two.angles or is_dynamic(one.value):
                raise Unreadable("line_two_pi")
            return one if one.turns else two
        return replace(one, angles=one.angles or two.angles, handbook_factor=0)


def _is_typed_bare(value: Value | None) -> bool:
    while isinstance(value, Named) and not value.unit.name:
        value = value.origin
    return value is None


def is_dynamic(value: Value) -> bool:
    """Whether it is a force, a torque, a power or a stress: mechanics that needs radians."""
    return {"kg", "m", "s"} <= {
        factor.partition("^")[0] for factor in base_unit(value.dimension).split("*")
    }


def usual_unit(term: Term) -> Unit:
    """The unit of a result that names none: that of one of its own symbols, or
    the customary one.
    """
    value, counted = term.value, term.settled()
    rotary = {(1, 0): ("rpm", "rev"), (0, 1): ("rad/s", "rad/s^2", "deg")}.get(
        (round(counted.turns), round(counted.angles)), ()
    )
    if counted.turns and not (term.turns or term.angles) and _has_root(value):
        rotary = ("Hz",)  # a natural frequency
    own = [
        leaf.unit
        for leaf in value.leaves()
        if (leaf.unit.turns, leaf.unit.angles) == (counted.turns, counted.angles)
    ]
    if isinstance(value, Named):
        return value.unit
    energy = ("J",) if term.is_energy() else ()
    candidates = [
        *(unit for unit in own if unit.name not in ("", "percent")),
        *map(parse_unit, (*rotary, *energy, "", *USUAL_UNITS)),
    ]
    found = next((unit for unit in candidates if unit.dimension == value.dimension), None)
    return found or parse_unit(base_unit(value.dimension))


def _has_root(value: Value) -> bool:
    return value.operator == "root" or any(
        isinstance(inner, Value) and _has_root(inner) for inner in value.operands
    )


def converted(term: Term, unit: Unit) -> Value:
    """The formula that gives `term` in `unit`, with the 2π that a change between revolutions and
    radians needs.
    """
    counted, value = term.settled(), term.value
    turns = unit.turns + (unit.name == "Hz")
    if unit.name == "deg" and term.is_bare():
        raise Unreadable("line_bare_angle")
    if unit.name == "Hz" and value.operator == "root" and not counted.turns:  # √(c/m) is in radians
        return value / (2 * pi)
    if counted.turns == 1 == unit.angles:
        return 2 * pi * value
    if counted.angles == 1 == turns:
        return value / (2 * pi)
    if (counted.turns != turns and is_dynamic(value)) or (
        unit.turns and not counted.turns and term.pis >= 0
    ):
        raise Unreadable("line_two_pi")
    return value
