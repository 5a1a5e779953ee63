"""A formula as it is printed: the one tree that every format writes out."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from drivewright.sheet.units import DEGREE
from drivewright.sheet.value import SLACK, Named


@dataclass(slots=True)
class Number:
    """`text` is a Python literal such as `-1.5` or `2.4e7`; `degrees` adds the sign °."""

    text: str
    degrees: bool = False


@dataclass(slots=True)
class Symbol:
    """What follows the first `_` of `text` is the subscript.

    With no `value` it is never substituted.
    """

    text: str
    value: Named | None = None


@dataclass(slots=True)
class Sum:
    """Terms with their signs, `+` or `-`. A leading `+` is not printed."""

    terms: list[tuple[str, Node]]


@dataclass(slots=True)
class Product:
    factors: list[Node]


@dataclass(slots=True)
class Ratio:
    top: Node
    bottom: Node


@dataclass(slots=True)
class Power:
    base: Node
    exponent: Node


@dataclass(slots=True)
class Root:
    body: Node
    degree: int


@dataclass(slots=True)
class Call:
    """A function by its Python name, or `cot` or `inv`.

    With `degrees` it takes, or gives, degrees.
    """

    name: str
    arguments: list[Node]
    degrees: bool = False


@dataclass(slots=True)
class Brackets:
    body: Node


Node: TypeAlias = Number | Symbol | Sum | Product | Ratio | Power | Root | Call | Brackets

PI = Symbol("π")
TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "inv")
INVERSE_TRIGONOMETRIC = ("asin", "acos", "atan", "atan2")
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "min": min,
    "max": max,
    "abs": abs,
    # As on the sheet, roundings forgive the noise of floats.
    "ceil": lambda x: math.ceil(x - SLACK * (1 + abs(x))),
    "floor": lambda x: math.floor(x + SLACK * (1 + abs(x))),
    "cot": lambda x: 1 / math.tan(x),
    "inv": lambda x: math.tan(x) - x,
}


def _is_signed(node: Node) -> bool:
    if isinstance(node, Product):
        return _is_signed(node.factors[0])
    return isinstance(node, Number) and node.text.startswith("-")


def _is_atom(node: Node) -> bool:
    if isinstance(node, Number):
        return not _is_signed(node) and "e" not in node.text and not node.degrees
    if isinstance(node, Symbol):
        # aⁿ has its own superscript.
        return not any(unicodedata.category(letter) == "Lm" for letter in node.text)
    return isinstance(node, Brackets) or (isinstance(node, Call) and node.name == "abs")


def _factor(node: Node, leaf: Callable[[Symbol], Node], leading: bool) -> Node:
    node = bracketed(node, leaf)
    return Brackets(node) if isinstance(node, Sum) or (not leading and _is_signed(node)) else node


def bracketed(node: Node, leaf: Callable[[Symbol], Node]) -> Node:
    """Replace each symbol through `leaf`, and put in the brackets that a two-dimensional formula
    needs.
    """
    if isinstance(node, Symbol):
        return leaf(node)
    if isinstance(node, Number):
        return node
    match node:
        case Sum(terms):
            return Sum(
                [
                    (sign, _factor(term, leaf, not n and sign == "+"))
                    for n, (sign, term) in enumerate(terms)
                ]
            )
        case Product(factors):
            return Product([_factor(inner, leaf, not n) for n, inner in enumerate(factors)])
        case Ratio(top, bottom):
            return Ratio(bracketed(top, leaf), bracketed(bottom, leaf))
        case Power(base, exponent):
            base = bracketed(base, leaf)
            return Power(base if _is_atom(base) else Brackets(base), bracketed(exponent, leaf))
        case Root(body, degree):
            return Root(bracketed(body, leaf), degree)
        case Call(name, arguments, degrees):
            return Call(name, [bracketed(argument, leaf) for argument in arguments], degrees)
    return node


def evaluate(node: Node) -> float:
    """What a reader gets who retypes a substitution."""
    if isinstance(node, Number):
        return float(node.text)
    match node:
        case Symbol():
            return math.pi
        case Sum(terms):
            return sum(evaluate(term) if sign == "+" else -evaluate(term) for sign, term in terms)
        case Product(factors):
            return math.prod(map(evaluate, factors))
        case Ratio(top, bottom):
            return evaluate(top) / evaluate(bottom)
        case Power(base, exponent):
            return math.pow(evaluate(base), evaluate(exponent))
        case Root(body, degree):
            return (
                math.cbrt(evaluate(body)) if degree == 3 else math.pow(evaluate(body), 1 / degree)
            )
        case Brackets(body):
            return evaluate(body)
    function = _FUNCTIONS.get(node.name) or getattr(math, node.name)
    numbers = [evaluate(argument) for argument in node.arguments]
    if node.degrees and node.name in TRIGONOMETRIC:
        return float(function(numbers[0] * DEGREE))
    return float(function(*numbers) / (DEGREE if node.degrees else 1))


def python_text(node: Node) -> str:
    """The formula as Python arithmetic over `math`'s names, `min`, `max`, `abs` and `deg`."""

    def tight(inner: Node, *loose: type) -> str:
        is_quotient = (
            isinstance(inner, Call) and inner.degrees and inner.name in INVERSE_TRIGONOMETRIC
        )
        needs = isinstance(inner, loose) or (Ratio in loose and (is_quotient or _is_signed(inner)))
        return f"({python_text(inner)})" if needs else python_text(inner)

    match node:
        case Number(text):
            return text
        case Symbol(text):
            return "pi" if node is PI else text
        case Sum(terms):
            text = "".join(sign + python_text(term) for sign, term in terms)
            return text.removeprefix("+")
        case Product(factors):
            return "*".join(map(python_text, factors))
        case Ratio(top, bottom):
            return f"{tight(top, Sum)}/{tight(bottom, Sum, Product, Ratio)}"
        case Power(base, exponent):
            return f"{python_text(base)}**{tight(exponent, Sum, Product, Ratio, Power)}"
        case Root(body, degree):
            name = {2: "sqrt", 3: "cbrt"}.get(degree)
            return (
                f"{name}({python_text(body)})" if name else f"pow({python_text(body)}, 1/{degree})"
            )
        case Brackets(body):
            return f"({python_text(body)})"
    if node.name in TRIGONOMETRIC:
        angle = (
            tight(node.arguments[0], Sum) + "*deg"
            if node.degrees
            else python_text(node.arguments[0])
        )
        special = {"cot": f"(1/tan({angle}))", "inv": f"(tan({angle})-({angle}))"}
        return special.get(node.name, f"{node.name}({angle})")
    arguments = ", ".join(map(python_text, node.arguments))
    return f"{node.name}({arguments}){'/deg' if node.degrees else ''}"
