"""From a value's expression to its printed formula and substitution.

Symbols stand for bare numbers in their own units, as in handbooks, so this is where the visible
conversion factors (the 60000 of a belt speed) are derived. A *scale* is the SI size of a printed 1.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import product

from drivewright.sheet.digits import DIGITS, number_text
from drivewright.sheet.formula import (
    INVERSE_TRIGONOMETRIC,
    PI,
    TRIGONOMETRIC,
    Call,
    Node,
    Number,
    Power,
    Product,
    Ratio,
    Root,
    Sum,
    Symbol,
    bracketed,
    evaluate,
)
from drivewright.sheet.units import DEGREE, ONE, Unit
from drivewright.sheet.value import Named, Operand, Value, si

# A retyped substitution must hit the result this closely, or it is given more digits.
_RETYPING_ERROR = 0.0015
_ERROR_AS_PRINTED = 0.0028
_SAME_SCALE = ("+", "-", "neg", "abs", "min", "max")


@dataclass(slots=True)
class Typeset:
    formula: Node
    substitution: Node


def typeset(
    expression: Value, unit: Unit, digits_of: Callable[[Named], int] | None = None
) -> Typeset:
    """The formula for a result in `unit`, and its numbers with as many digits as it needs.

    With `digits_of`, each number is first tried as the note prints it elsewhere.
    """
    degrees = _same(unit.scale, DEGREE) or any(
        leaf.unit.name == "deg" for leaf in expression.leaves()
    )
    tree = _Builder(degrees).build(expression, unit.scale)
    result = expression.si / unit.scale
    error = _ERROR_AS_PRINTED if digits_of else _RETYPING_ERROR
    for least in (*[0] * bool(digits_of), *range(DIGITS, 12), 17):

        def digits(value: Named, least: int = least) -> int:
            return max(least, digits_of(value) if digits_of else 0)

        substitution = _substitute(tree, digits, keep_symbols=False)
        try:
            if abs(evaluate(substitution) - result) <= (error * abs(result) or 1e-9):
                break
        except (ArithmeticError, ValueError):
            continue  # rounding pushed an argument out of its domain
    return Typeset(_substitute(tree, digits, keep_symbols=True), substitution)


def _substitute(tree: Node, digits: Callable[[Named], int], keep_symbols: bool) -> Node:
    def leaf(symbol: Symbol) -> Node:
        value = symbol.value
        if value is None or (keep_symbols and symbol.text):
            return symbol
        return Number(number_text(value.number, digits(value)), value.unit.name == "deg")

    return bracketed(tree, leaf)


def _same(a: float, b: float) -> bool:
    return abs(a - b) <= 1e-9 * b


@lru_cache(maxsize=1024)
def _as_fraction(factor: float) -> tuple[int, int, int] | None:
    """A conversion factor as (top, bottom, power of π), where it has such a form."""
    for power, bottom in product((0, 1, -1, 2, -2), (1, 60, 3600, 2, 4, 5, 8, 25)):
        rest = factor / math.pi**power
        exact = max(rest, 1 / rest) * bottom
        top = int(Decimal(f"{exact:.4g}"))
        if math.isclose(top, exact, rel_tol=1e-12):
            return (top, bottom, power) if rest >= 1 else (bottom, top, power)
    return None


def _literal(number: float, degrees: bool = False) -> Node:
    """A constant; one that is not short gets its digits together with the substituted numbers."""
    if math.isclose(float(f"{number:.6g}"), number, rel_tol=1e-12):
        return Number(number_text(number, 6), degrees)
    fraction = Fraction(number).limit_denominator(12)
    if not degrees and 0 < number < 10 and math.isclose(fraction, number, rel_tol=1e-12):
        return Ratio(Number(str(fraction.numerator)), Number(str(fraction.denominator)))
    return Symbol("", Named(number, Unit("deg", 1.0, 0) if degrees else ONE, ""))


def _chain(operand: Operand) -> tuple[list[Operand], list[Operand]]:
    """The visible factors above and below the line. Units are not printed."""
    if not isinstance(operand, Value) or operand.operator not in ("*", "/", "unit"):
        is_unit_power = (
            isinstance(operand, Value) and operand.operator == "^" and _is_unit(operand.operands[0])
        )
        return ([] if is_unit_power else [operand]), []
    if operand.operator == "unit":
        return [], []
    left, right = operand.operands
    (left_top, left_bottom) = _chain(left)
    (right_top, right_bottom) = _chain(right)
    if not right_top and not right_bottom:
        return left_top, left_bottom
    if right_bottom or _is_angle_constant(right):
        right_top = [right]
    if _is_angle_constant(left):
        left_top = [left]
    if operand.operator == "/":
        return left_top, left_bottom + right_top
    return ([left] if left_bottom else left_top) + right_top, []


def _is_unit(operand: Operand) -> bool:
    return _chain(operand) == ([], [])


def _is_angle_constant(operand: Operand) -> bool:
    if not isinstance(operand, Value) or operand.operator != "*":
        return False
    number, unit = operand.operands
    return not isinstance(number, Value) and unit.operator == "unit" and _same(unit.si, DEGREE)


def _merge(factors: list[Node], number: int) -> None:
    """Multiply a product by a whole number: 2·T becomes 2000·T."""
    if number == 1:
        return
    if (
        factors
        and isinstance(factors[0], Number)
        and factors[0].text.isdigit()
        and not factors[0].degrees
    ):
        number *= int(factors.pop(0).text)  # type: ignore[union-attr]
    factors.insert(0, Number(number_text(number)))


def _cancel(factors: list[Node], number: int) -> int:
    """Cancel the 2 of 2π against a conversion factor: 2π·n/60 becomes π·n/30."""
    if len(factors) > 1 and factors[0] == Number("2") and factors[1] is PI and number % 6 == 0:
        del factors[0]
        return number // 2
    return number


def _joined(factors: list[Node]) -> Node:
    return Product(factors) if len(factors) > 1 else factors[0] if factors else Number("1")


class _Builder:
    def __init__(self, degrees: bool) -> None:
        self.degrees = degrees  # whether inverse trigonometric functions give degrees

    def scale(self, operand: Operand) -> float:
        """The scale in which an expression prints with the fewest conversion factors."""
        if not isinstance(operand, Value):
            return 1.0
        if isinstance(operand, Named):
            return operand.unit.scale
        operator, operands = operand.operator, operand.operands
        if operator == "unit":
            return float(operand.si)
        if operator == "*":
            return self.scale(operands[0]) * self.scale(operands[1])
        if operator == "/":
            return self.scale(operands[0]) / self.scale(operands[1])
        if operator in _SAME_SCALE:
            terms = [term for _, term in _terms(operand)] if operator in "+-" else operands
            if any(not isinstance(term, Value) and term != 0 for term in terms):
                return 1.0
            values = [term for term in terms if isinstance(term, Value)]
            return (
                self.scale(next((term for term in values if isinstance(term, Named)), values[0]))
                if values
                else 1.0
            )
        if operator in ("^", "root") and operand.dimension:
            power = si(operands[1]) if operator == "^" else 1 / operands[1]
            return float(self.scale(operands[0]) ** power)
        return DEGREE if operator in INVERSE_TRIGONOMETRIC and self.degrees else 1.0

    def build(self, operand: Operand, scale: float) -> Node:
        """A tree whose printed number, times `scale`, is the operand."""
        if not isinstance(operand, Value):
            return _literal(operand / scale, _same(scale, DEGREE))
        operator, operands = operand.operator, operand.operands
        if operator in ("+", "-", "neg"):
            return Sum([(sign, self.build(term, scale)) for sign, term in _terms(operand)])
        if operator in _SAME_SCALE:
            return Call(operator, [self.build(argument, scale) for argument in operands])
        if operator == "root" and operand.dimension:
            return Root(self.build(operands[0], scale ** operands[1]), operands[1])
        if operator in ("*", "/", "unit") or not _same(self.scale(operand), scale):
            return self._product(operand, scale)
        if isinstance(operand, Named):
            return Symbol(operand.symbol, operand)
        if operator == "pi":
            return PI
        if operator == "root":
            return Root(self.build(operands[0], 1.0), operands[1])
        if operator == "^":
            base_scale = self.scale(operands[0]) if operand.dimension else 1.0
            return Power(self.build(operands[0], base_scale), self.build(operands[1], 1.0))
        if operator in TRIGONOMETRIC:
            in_degrees = _same(self.scale(operands[0]), DEGREE)
            return Call(
                operator, [self.build(operands[0], DEGREE if in_degrees else 1.0)], in_degrees
            )
        inner = self.scale(operands[0]) if operator == "atan2" else 1.0
        arguments = [self.build(argument, inner) for argument in operands]
        return Call(operator, arguments, self.degrees and operator in INVERSE_TRIGONOMETRIC)

    def _product(self, value: Value, scale: float) -> Node:
        above, below = _chain(value)
        if (
            not below
            and len(above) <= 1
            and not any(getattr(f, "symbol", isinstance(f, Value)) for f in above)
        ):
            return _literal(value.si / scale, _same(scale, DEGREE))
        factor = self.scale(value) / scale
        top: list[Node] = []
        for operand in above:
            own = self.scale(operand)
            if self._takes_factor(operand, value, factor, alone=len(above) == 1 and not below):
                own, factor = own / factor, 1.0
            top.append(self.build(operand, own))
        bottom = [self.build(operand, self.scale(operand)) for operand in below]
        if not _same(factor, 1.0):
            if (fraction := _as_fraction(factor)) is None:
                top.insert(0, _literal(factor))
            else:
                upper, lower, pi_power = fraction
                (top if pi_power > 0 else bottom)[:0] = [PI] * abs(pi_power)
                upper = _cancel(bottom, upper)
                lower = _cancel(top, lower)
                _merge(top, upper)
                _merge(bottom, lower)
        return Ratio(_joined(top), _joined(bottom)) if bottom else _joined(top)

    def _takes_factor(self, operand: Operand, whole: Value, factor: float, alone: bool) -> bool:
        """Whether the conversion factor belongs inside this factor, as the 1000 under a cube root
        does.
        """
        if _same(factor, 1.0) or not isinstance(operand, Value) or operand is whole:
            return False
        if operand.operator == "root" and operand.dimension:
            return operand.dimension == whole.dimension or _as_fraction(factor) is None
        return alone and operand.operator in ("min", "max")


def _terms(value: Value) -> list[tuple[str, Operand]]:
    if value.operator == "neg":
        return [("-", value.operands[0])]
    left, right = value.operands
    terms = (
        _terms(left)
        if isinstance(left, Value) and left.operator in ("+", "-", "neg")
        else [("+", left)]
    )
    if value.operator == "+" and isinstance(right, Value) and right.operator == "neg":
        return [*terms, ("-", right.operands[0])]
    return [*terms, (value.operator, right)]
