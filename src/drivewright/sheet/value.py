"""A value: its number in SI, its dimension, and the expression that made it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

from drivewright.sheet.units import ONE, DimensionError, Unit, base_unit, parse_unit, raised

# Comparisons and roundings forgive this much, so that conversion noise never changes a size.
SLACK = 1e-9

Numeric: TypeAlias = Any  # a float, or a NumPy array of them
Operand: TypeAlias = "Value | float"


class Incalculable(ArithmeticError):
    """A formula has no real, finite result for `operand`."""

    def __init__(self, operand: Operand) -> None:
        super().__init__("no finite real result")
        self.operand = operand


def is_array(number: Numeric) -> bool:
    return getattr(number, "ndim", 0) > 0


def lazy_numpy() -> Any:
    """NumPy, imported only once an array turns up."""
    import numpy

    return numpy


def si(operand: Operand) -> Numeric:
    return operand.si if isinstance(operand, Value) else operand


def common_dimension(left: Value, right: Operand) -> int:
    """The dimension of a sum or comparison. A bare 0 goes with any."""
    if isinstance(right, Value):
        if left.dimension == right.dimension:
            return left.dimension
    elif not left.dimension or (not is_array(right) and right == 0):
        return left.dimension
    other = right.dimension if isinstance(right, Value) else 0
    raise DimensionError(
        "{} does not go with {}", base_unit(left.dimension) or "1", base_unit(other) or "1"
    )


class Value:
    """Arithmetic on values checks dimensions and remembers the formula.

    A value is always truthy.
    """

    __slots__ = ("dimension", "operands", "operator", "si")
    __array_ufunc__ = None

    def __init__(
        self, si: Numeric, dimension: int, operator: str, operands: tuple[Any, ...]
    ) -> None:
        self.si = si
        self.dimension = dimension
        self.operator = operator
        self.operands = operands

    def to(self, unit: str) -> Numeric:
        """The bare number in `unit`."""
        return self.si / self._accepting(parse_unit(unit)).scale

    def named(self, symbol: str, unit: str | None = None) -> Named:
        """The same value under a symbol, without a step of its own."""
        if unit is None:
            target = self._accepting(self.unit if isinstance(self, Named) else ONE)
        else:
            target = self._accepting(parse_unit(unit))
        return Named(self.si, target, symbol, "", self)

    def _accepting(self, unit: Unit) -> Unit:
        if unit.dimension != self.dimension:
            raise DimensionError(
                "{} is not in {}", base_unit(self.dimension) or "1", unit.name or "1"
            )
        return unit

    def leaves(self) -> Iterator[Named]:
        """The named values that this formula is written in, left to right."""
        for operand in self.operands:
            if isinstance(operand, Value):
                yield from operand.leaves()

    def __add__(self, other: Operand) -> Value:
        if isinstance(other, Value) and other.dimension == self.dimension:
            return Expression(self.si + other.si, self.dimension, "+", (self, other))
        return Expression(self.si + si(other), common_dimension(self, other), "+", (self, other))

    def __radd__(self, other: float) -> Value:
        if type(other) is int and other == 0:  # the start of sum()
            return self
        return Expression(other + self.si, common_dimension(self, other), "+", (other, self))

    def __sub__(self, other: Operand) -> Value:
        if isinstance(other, Value) and other.dimension == self.dimension:
            return Expression(self.si - other.si, self.dimension, "-", (self, other))
        return Expression(self.si - si(other), common_dimension(self, other), "-", (self, other))

    def __rsub__(self, other: float) -> Value:
        return Expression(other - self.si, common_dimension(self, other), "-", (other, self))

    def __mul__(self, other: Operand) -> Value:
        if isinstance(other, Value):
            return Expression(
                self.si * other.si, self.dimension + other.dimension, "*", (self, other)
            )
        return Expression(self.si * other, self.dimension, "*", (self, other))

    def __rmul__(self, other: float) -> Value:
        return Expression(other * self.si, self.dimension, "*", (other, self))

    def __truediv__(self, other: Operand) -> Value:
        try:
            if isinstance(other, Value):
                return Expression(
                    self.si / other.si, self.dimension - other.dimension, "/", (self, other)
                )
            return Expression(self.si / other, self.dimension, "/", (self, other))
        except ZeroDivisionError:
            raise Incalculable(other) from None

    def __rtruediv__(self, other: float) -> Value:
        try:
            return Expression(other / self.si, -self.dimension, "/", (other, self))
        except ZeroDivisionError:
            raise Incalculable(self) from None

    def __pow__(self, exponent: Operand) -> Value:
        dimension = raised(self.dimension, _pure(exponent)) if self.dimension else 0
        return Expression(_power(self, exponent), dimension, "^", (self, exponent))

    def __rpow__(self, base: float) -> Value:
        return Expression(_power(base, self), 0, "^", (base, self))

    def __neg__(self) -> Value:
        return Expression(-self.si, self.dimension, "neg", (self,))

    def __abs__(self) -> Value:
        return Expression(abs(self.si), self.dimension, "abs", (self,))

    def __le__(self, other: Operand) -> Comparison:
        return Comparison(self, "<=", other)

    def __ge__(self, other: Operand) -> Comparison:
        return Comparison(self, ">=", other)

    def __lt__(self, other: Operand) -> Comparison:
        return Comparison(self, "<", other)

    def __gt__(self, other: Operand) -> Comparison:
        return Comparison(self, ">", other)

    def __eq__(self, other: object) -> Any:
        return (
            Comparison(self, "=", other)
            if isinstance(other, Value | int | float)
            else NotImplemented
        )

    __hash__ = object.__hash__

    def __float__(self) -> float:
        return float(_pure(self))

    def __int__(self) -> int:
        whole = round(float(self))
        if abs(self.si - whole) > SLACK * max(1, abs(whole)):
            raise Incalculable(self)
        return whole

    def __repr__(self) -> str:
        return f"<{self.si} {base_unit(self.dimension)}>"


class Expression(Value):
    """A formula.

    Were it a plain `Value`, Python would turn `formula <= named` round to suit the subclass.
    """

    __slots__ = ()


class Named(Value):
    """A leaf of later formulas: an input, a table cell, or the result of a step.

    `name` is its input or result name. `origin` is the value that it was made from, or None.
    With no symbol it prints as its number.
    """

    __slots__ = ("name", "origin", "symbol", "unit")

    def __init__(
        self, si: Numeric, unit: Unit, symbol: str, name: str = "", origin: Value | None = None
    ) -> None:
        self.si = si
        self.dimension = unit.dimension
        self.operator = "name"
        self.operands = ()
        self.unit = unit
        self.symbol = symbol
        self.name = name
        self.origin = origin

    @property
    def number(self) -> Numeric:
        """The number in this value's own unit."""
        return self.si / self.unit.scale

    def leaves(self) -> Iterator[Named]:
        yield self

    def _accepting(self, unit: Unit) -> Unit:
        if self.unit.turns * unit.angles or self.unit.angles * unit.turns:
            raise DimensionError(f"{self.unit.name} to {unit.name}: write the 2*pi")
        return super()._accepting(unit)

    def __repr__(self) -> str:
        return f"<{self.symbol} = {self.number} {self.unit.name}>"


class Comparison:
    """`left relation right`, within `SLACK`. `holds` is a bool, or an array of them."""

    __slots__ = ("holds", "left", "relation", "right")

    def __init__(self, left: Value, relation: str, right: Operand) -> None:
        common_dimension(left, right)
        self.left = left
        self.relation = relation
        self.right = right
        a, b = left.si, si(right)
        slack = SLACK * abs(b)
        if relation == "<=":
            self.holds = a <= b + slack
        elif relation == ">=":
            self.holds = a >= b - slack
        elif relation == "<":
            self.holds = a < b - slack
        elif relation == ">":
            self.holds = a > b + slack
        else:
            self.holds = abs(a - b) <= slack

    def __bool__(self) -> bool:
        return bool(self.holds)


def _pure(operand: Operand) -> Numeric:
    if not isinstance(operand, Value):
        return operand
    if operand.dimension:
        raise DimensionError(f"{base_unit(operand.dimension)} is not a pure number")
    return operand.si


def _power(base: Operand, exponent: Operand) -> Numeric:
    try:
        result = (si(base) * 1.0) ** _pure(exponent)
    except (ZeroDivisionError, OverflowError):
        raise Incalculable(base if isinstance(base, Value) else exponent) from None
    if isinstance(result, complex):
        raise Incalculable(base)
    return result


def unit(name: str) -> Value:
    """A unit to use in formulas: `5 * mm` is a size, and `d / mm` the bare number an empirical
    formula wants.
    """
    parsed = parse_unit(name)
    return Expression(parsed.scale, parsed.dimension, "unit", (name,))


def constant(number: Numeric, unit: str = "", symbol: str = "") -> Named:
    """A number (or an array) in `unit`, as a value."""
    parsed = parse_unit(unit)
    return Named(number * parsed.scale, parsed, symbol)


def as_value(operand: Operand) -> Value:
    return operand if isinstance(operand, Value) else Named(operand, ONE, "")


def in_mm(length: Value) -> float:
    """A length as geometry takes it: without the noise that its conversion leaves."""
    return round(float(length.to("mm")), 9)
