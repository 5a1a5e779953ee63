"""The functions and constants of formulas. Each works on floats and on arrays."""

import math
from collections.abc import Callable, Iterable
from functools import reduce

from drivewright.sheet.units import DimensionError, raised
from drivewright.sheet.value import (
    SLACK,
    Comparison,
    Expression,
    Incalculable,
    Numeric,
    Operand,
    Value,
    as_value,
    common_dimension,
    constant,
    is_array,
    lazy_numpy,
    si,
    unit,
)

pi = Expression(math.pi, 0, "pi", ())
gravity = constant(9.81, "m/s^2", "g")

mm = unit("mm")
deg = unit("deg")
rpm = unit("rpm")
hour = unit("h")
N = unit("N")
Nm = unit("N*m")
MPa = unit("MPa")
kW = unit("kW")
m_per_s = unit("m/s")

_NUMPY_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "atan2": "arctan2"}


def _apply(name: str, operand: Operand, *numbers: Numeric) -> Numeric:
    if type(numbers[0]) is not float or len(numbers) > 1:  # noqa: SIM102 - floats skip the slower test
        if any(is_array(number) for number in numbers):
            return getattr(lazy_numpy(), _NUMPY_NAMES.get(name, name))(*numbers)
    try:
        return getattr(math, name)(*numbers)
    except (ValueError, OverflowError):
        raise Incalculable(operand) from None


def _of_pure_number(name: str) -> Callable[[Operand], Value]:
    def function(operand: Operand) -> Value:
        value = as_value(operand)
        if value.dimension:
            raise DimensionError(f"{name} needs a pure number or an angle")
        return Expression(_apply(name, value, value.si), 0, name, (value,))

    return function


sin = _of_pure_number("sin")
cos = _of_pure_number("cos")
tan = _of_pure_number("tan")
asin = _of_pure_number("asin")
acos = _of_pure_number("acos")
atan = _of_pure_number("atan")
exp = _of_pure_number("exp")
ln = _of_pure_number("log")
log10 = _of_pure_number("log10")


def atan2(y: Value, x: Value) -> Value:
    common_dimension(y, x)
    return Expression(_apply("atan2", y, y.si, x.si), 0, "atan2", (y, x))


def cot(angle: Value) -> Value:
    return Expression((1 / tan(angle)).si, 0, "cot", (angle,))


def involute(angle: Value) -> Value:
    return Expression(tan(angle).si - angle.si, 0, "inv", (angle,))


def root(operand: Operand, degree: int) -> Value:
    value = as_value(operand)
    if degree in (2, 3):
        number = _apply("sqrt" if degree == 2 else "cbrt", value, value.si)
    else:
        number = (value ** (1 / degree)).si
    return Expression(number, raised(value.dimension, 1 / degree), "root", (value, degree))


def sqrt(operand: Operand) -> Value:
    return root(operand, 2)


def cbrt(operand: Operand) -> Value:
    return root(operand, 3)


def hypot(*values: Value) -> Value:
    return sqrt(total(value**2 for value in values))


def total(values: Iterable[Value]) -> Value:
    """The sum of one value or more, written out."""
    return reduce(Value.__add__, values)


def product(values: Iterable[Value]) -> Value:
    """The product of one value or more, written out."""
    return reduce(Value.__mul__, values)


def _extreme(name: str, operands: tuple[Operand, ...]) -> Value:
    first = as_value(
        next((operand for operand in operands if isinstance(operand, Value)), operands[0])
    )
    if len(operands) == 1:
        return first
    for operand in operands:
        common_dimension(first, operand)
    numbers = [si(operand) for operand in operands]
    if any(is_array(number) for number in numbers):
        number = reduce(lazy_numpy().minimum if name == "min" else lazy_numpy().maximum, numbers)
    else:
        number = min(numbers) if name == "min" else max(numbers)
    return Expression(number, first.dimension, name, operands)


def minimum(*operands: Operand) -> Value:
    return _extreme("min", operands)


def maximum(*operands: Operand) -> Value:
    return _extreme("max", operands)


def clamp(operand: Operand, low: Operand, high: Operand) -> Value:
    """Keep a value within bounds; the note shows them."""
    return minimum(maximum(operand, low), high)


def where(condition: Comparison | Numeric, if_true: Operand, if_false: Operand) -> Value:
    """A branch that also runs on arrays. The note prints only the formula that applies."""
    holds = condition.holds if isinstance(condition, Comparison) else condition
    if not is_array(holds):
        return as_value(if_true if holds else if_false)
    first, second = (if_true, if_false) if isinstance(if_true, Value) else (if_false, if_true)
    dimension = common_dimension(as_value(first), second)
    return Expression(
        lazy_numpy().where(holds, si(if_true), si(if_false)),
        dimension,
        "where",
        (if_true, if_false),
    )


def _rounding(name: str, operand: Value, sign: int) -> Value:
    if operand.dimension:
        raise DimensionError(f"{name} needs a pure number: divide by the unit first")
    number = operand.si + sign * SLACK * (1 + abs(operand.si))
    return Expression(_apply(name, operand, number), 0, name, (operand,))


def ceil(operand: Value) -> Value:
    return _rounding("ceil", operand, -1)


def floor(operand: Value) -> Value:
    return _rounding("floor", operand, +1)
