"""Formulas, by recursive descent."""

import math
from collections.abc import Callable
from dataclasses import replace

from drivewright import sheet as maths
from drivewright.sheet import Incalculable, Named, Value, constant
from drivewright.sheet.units import parse_unit
from drivewright.sheet.value import Comparison
from drivewright.task.errors import Unreadable
from drivewright.task.fields import unknown
from drivewright.task.files import DEEPEST
from drivewright.task.worksheet.terms import Term, usual_unit
from drivewright.task.worksheet.tokens import NAME, Token, read_unit

LARGEST_EXPONENT = 100
_POLE = 1e14  # tan 90° is finite only by rounding
_LARGEST = 1e200  # so that it stays finite in any unit
_OF_ANGLE = {
    "sin": maths.sin,
    "cos": maths.cos,
    "tan": maths.tan,
    "tg": maths.tan,
    "cot": maths.cot,
    "ctg": maths.cot,
    "inv": maths.involute,
}
_GIVING_ANGLE = {
    "asin": maths.asin,
    "arcsin": maths.asin,
    "acos": maths.acos,
    "arccos": maths.acos,
    "atan": maths.atan,
    "arctan": maths.atan,
    "arctg": maths.atan,
}
_OF_NUMBER: dict[str, Callable[[Value], Value]] = {
    "exp": maths.exp,
    "ln": maths.ln,
    "lg": maths.log10,
    "log10": maths.log10,
    "ceil": maths.ceil,
    "floor": maths.floor,
    "round": lambda value: maths.floor(value + 0.5),
}
_ROOTS = {"sqrt": 2, "cbrt": 3}
_OF_SEVERAL: dict[str, Callable[..., Value]] = {
    "min": maths.minimum,
    "max": maths.maximum,
    "hypot": maths.hypot,
    "atan2": maths.atan2,
}
FUNCTIONS = (*_OF_ANGLE, *_GIVING_ANGLE, *_OF_NUMBER, *_ROOTS, *_OF_SEVERAL, "abs")
CONSTANTS = {"pi": Term(maths.pi, pis=1), "π": Term(maths.pi, pis=1)}


class Parser:
    """`doubts` collects the keys of warnings about what the formula probably does not mean.

    `faults` collects those of readings so doubtful that they fail a check.
    """

    def __init__(self, tokens: list[Token], look_up: Callable[[str], Named]) -> None:
        self._tokens = [Token(""), *reversed(tokens)]
        self._look_up = look_up
        self._depth = 0
        self._is_lone = len(tokens) == 1
        self.doubts: set[str] = set()
        self.faults: set[str] = set()

    def formula(self) -> Term:
        term = self._sum()
        self._expect("")
        return term

    def comparisons(self) -> list[Comparison]:
        """`a <= b`, or a chain such as `a <= b <= c`."""
        found, left = [], self._sum()
        while relation := self._take("<=", ">=", "<", ">"):
            left, right = _with_zeros(left, self._sum())
            left.alike(right)
            if {
                getattr(getattr(side.value, "unit", None), "name", "") for side in (left, right)
            } == {"degC", "K"}:
                raise Unreadable("line_temperature")
            self._compare_scales(left, right)
            found.append(Comparison(left.value, relation, right.value))
            left = right
        if not found:
            raise Unreadable("line_needs_relation")
        self._expect("")
        return found

    def _take(self, *signs: str) -> str:
        return self._tokens.pop().text if self._tokens[-1].text in signs else ""

    def _expect(self, sign: str) -> None:
        token = self._tokens[-1]
        if token.text != sign:
            starts_factor = token.quantity or token.text == "(" or NAME.match(token.text)
            key = (
                "line_needs_sign"
                if starts_factor
                else "line_unexpected"
                if token.text
                else "line_unfinished"
            )
            raise Unreadable(key, typed=token.text)
        self._take(sign or "never")

    def _sum(self) -> Term:
        term = self._product()
        while sign := self._take("+", "-"):
            term, other = _with_zeros(term, self._product())
            if sign == "-":
                self._compare_scales(term, other)
            value = term.value + other.value if sign == "+" else term.value - other.value
            term = _finite(replace(term.alike(other), value=value))
        return term

    def _compare_scales(self, *terms: Term) -> None:
        if {term.temperature_scale() for term in terms} >= {"degC", "K"}:
            self.faults.add("line_two_scales")

    def _product(self) -> Term:
        term = self._signed()
        has_thousand = _is_thousand(term)
        while sign := self._take("*", "/"):
            other = self._signed()
            has_thousand = has_thousand or _is_thousand(other)
            if any(
                isinstance(side.value, Named) and side.value.unit.name == "degC"
                for side in (term, other)
            ):
                self.doubts.add("line_celsius")
            term = _finite(term.times(other, 1 if sign == "*" else -1))
        if term.counts_turns_twice():
            self.faults.add("line_sixty")
        is_life = term.value.dimension == parse_unit("h").dimension  # 10^6 revolutions over a speed
        if (
            has_thousand
            and not is_life
            and any(leaf.dimension and leaf.symbol for leaf in term.value.leaves())
        ):
            self.doubts.add("line_thousand")
        return term

    def _signed(self) -> Term:
        self._depth += 1
        if self._depth > DEEPEST:
            raise Unreadable("line_too_deep", most=DEEPEST)
        if sign := self._take("-", "+", "√"):
            term = self._signed()
            term = (
                _root(term, 2)
                if sign == "√"
                else replace(term, value=-term.value)
                if sign == "-"
                else term
            )
        else:
            term = self._power()
        self._depth -= 1
        return term

    def _power(self) -> Term:
        base = self._atom()
        if not self._take("^"):
            return base
        exponent = self._signed().value
        if abs(float(exponent)) > LARGEST_EXPONENT:
            raise Unreadable("line_huge_power", most=LARGEST_EXPONENT)
        return _finite(base.raised(base.value**exponent, float(exponent)))

    def _atom(self) -> Term:
        if self._take("("):
            term = self._sum()
            self._expect(")")
            return term
        token = self._tokens[-1]
        if not token.quantity and not NAME.match(token.text):
            raise Unreadable(
                "line_unexpected" if token.text else "line_unfinished", typed=token.text
            )
        self._tokens.pop()
        if token.namesake:
            self._doubt_unit(token)
        if token.quantity:
            return Term.of(token.quantity)
        if self._take("("):
            return _finite(self._call(token.text))
        return CONSTANTS.get(token.text) or Term.of(self._look_up(token.text))

    def _doubt_unit(self, token: Token) -> None:
        """In `d + 2 m`, no dimension tells the metre from a module."""
        is_alike = self._look_up(token.namesake).dimension == read_unit(token.namesake).dimension
        if is_alike and not self._is_lone:
            self.faults.add("line_unit_or_name")
        else:
            self.doubts.add("line_unit_or_name")

    def _call(self, typed: str) -> Term:
        if (name := typed.lower()) == "log":  # natural in Python, decimal in Mathcad and Excel
            raise Unreadable("line_log")
        if name not in FUNCTIONS:
            raise unknown("line_unknown_function", typed, list(FUNCTIONS), name=typed)
        first, *others = _with_zeros(*self._arguments())
        if bool(others) != (name in _OF_SEVERAL) or (name == "atan2" and len(others) > 1):
            raise Unreadable("line_arguments", name=name)
        if others:
            for other in others:
                first.alike(other)
            self._compare_scales(first, *others)
            value = _OF_SEVERAL[name](first.value, *(other.value for other in others))
            return (
                Term(value, angles=1)
                if name == "atan2"
                else replace(first.alike(others[0]), value=value)
            )
        if name in _OF_ANGLE:
            if first.may_be_degrees():
                self.doubts.add("line_radians")
            if abs((value := _OF_ANGLE[name](first.value)).si) > _POLE:
                raise Incalculable(first.value)
            return Term(value)
        if name in _GIVING_ANGLE:
            return Term(_GIVING_ANGLE[name](first.value), angles=1)
        if name in _OF_NUMBER:
            return Term(_OF_NUMBER[name](first.value))
        return (
            _root(first, _ROOTS[name]) if name in _ROOTS else replace(first, value=abs(first.value))
        )

    def _arguments(self) -> list[Term]:
        unread = self._tokens[:]
        arguments = [self._sum()]
        by_commas = False
        while mark := self._take(",", ";"):
            by_commas = by_commas or mark == ","
            arguments.append(self._sum())
        if by_commas and any(
            token.quantity and "," in token.text for token in unread[len(self._tokens) :]
        ):
            raise Unreadable("line_commas")
        self._expect(")")
        return arguments


def _root(term: Term, degree: int) -> Term:
    return term.raised(maths.root(term.value, degree), 1 / degree)


def _is_thousand(term: Term) -> bool:
    """A typed number by which handbooks turn kW into W, or N·m into N·mm."""
    value = term.value
    is_typed = not any(leaf.symbol or leaf.unit.name for leaf in value.leaves())
    return is_typed and any(
        math.isclose(value.si, factor) for factor in (1e-6, 1e-3, 1e3, 2e3, 1e6)
    )


def _finite(term: Term) -> Term:
    if not abs(term.value.si) < _LARGEST:
        raise Incalculable(term.value)
    return term


def _with_zeros(*terms: Term) -> list[Term]:
    """A bare 0 takes the unit of what it stands beside."""
    model = next((term for term in terms if term.value.dimension), None)

    def is_zero(value: Value) -> bool:
        return isinstance(value, Named) and not (value.dimension or value.symbol or value.si)

    return [
        replace(model, value=constant(0, usual_unit(model).name))
        if model and is_zero(term.value)
        else term
        for term in terms
    ]
