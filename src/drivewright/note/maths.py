"""Formulas in the reader's language, as the few layout elements that every maths format has."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import TypeAlias

from drivewright.sheet import Named, formula
from drivewright.words import Words


@dataclass(frozen=True, slots=True)
class Token:
    """`role` is `variable` (italic), `number`, `operator`, `function` or `text` (upright)."""

    text: str
    role: str


@dataclass(slots=True)
class Fraction:
    top: Row
    bottom: Row


@dataclass(slots=True)
class Scripts:
    base: Row
    below: Row | None = None
    above: Row | None = None


@dataclass(slots=True)
class Radical:
    body: Row
    degree: int


@dataclass(slots=True)
class Fenced:
    body: Row
    left: str = "("
    right: str = ")"


@dataclass(slots=True)
class Reference:
    """A symbol, with the value that it stands for."""

    body: Row
    value: Named
    symbol: str


Element: TypeAlias = Token | Fraction | Scripts | Radical | Fenced | Reference
Row: TypeAlias = list[Element]

RELATIONS = {"<=": "≤", ">=": "≥", "<": "<", ">": ">", "=": "="}
_FENCES = {"abs": ("|", "|"), "ceil": ("⌈", "⌉"), "floor": ("⌊", "⌋")}
_SYMBOL_PIECE = re.compile(r"\[[^\]]*\]|[^\[\]_]+|_(?:[^\[\]/·]*)|.")


@cache
def operator(text: str) -> Token:
    return Token(text, "operator")


def symbol_row(text: str) -> Row:
    """`d_a1`, `[σ]_H`, `[σ_t]` or `d_2/d_1`, already in the reader's language."""
    return list(_symbol_elements(text))


@lru_cache(maxsize=2048)
def _symbol_elements(text: str) -> Row:
    row: Row = []
    for piece in _SYMBOL_PIECE.findall(text):
        if piece.startswith("[") and len(piece) > 1:
            row.append(Fenced(symbol_row(piece[1:-1]), "[", "]"))
        elif piece.startswith("_") and row and len(piece) > 1:
            row.append(Scripts([row.pop()], below=[Token(piece[1:], "text")]))
        else:
            for part in re.findall(r"[^/·]+|.", piece.replace("'", "′")):
                letters = part.rstrip("′*")
                role = (
                    "operator"
                    if part in "/·"
                    else "variable"
                    if 0 < len(letters) <= 2 and letters.isalpha()
                    else "text"
                )
                row.append(Token(part, role))
    return row


def number_row(literal: str, words: Words) -> Row:
    mantissa, _, power = literal.partition("e")
    row: Row = [Token(words.digits(mantissa), "number")]
    if not power:
        return row
    ten = Scripts([Token("10", "number")], above=[Token(words.digits(power), "number")])
    return [ten] if mantissa == "1" else [*row, operator("·"), ten]


def unit_row(unit: str, words: Words) -> Row:
    return [Token(words.with_unit("", unit), "text")] if unit else []


def formula_row(node: formula.Node, words: Words) -> Row:
    # Leaves first: most nodes are, and `match` is slow.
    if isinstance(node, formula.Number):
        return number_row(node.text, words) + unit_row("deg" if node.degrees else "", words)
    if isinstance(node, formula.Symbol):
        text = words.symbol(node.text)
        return (
            [Reference(symbol_row(text), node.value, text)]
            if node.value
            else [Token(node.text, "variable")]
        )
    row = partial(formula_row, words=words)
    match node:
        case formula.Sum(terms):
            signed = [
                part
                for sign, term in terms
                for part in (operator("−" if sign == "-" else "+"), *row(term))
            ]
            return signed[terms[0][0] == "+" :]
        case formula.Product(factors):
            return [part for factor in factors for part in (operator("·"), *row(factor))][1:]
        case formula.Ratio(top, bottom):
            return [Fraction(row(top), row(bottom))]
        case formula.Power(formula.Brackets(formula.Call() as call), formula.Number(power)) if (
            call.name in formula.TRIGONOMETRIC and power.isdigit()
        ):
            name, *argument = row(call)
            return [Scripts([name], above=number_row(power, words)), *argument]
        case formula.Power(base, exponent):
            if isinstance(exponent, formula.Ratio) and isinstance(
                exponent.bottom, formula.Number | formula.Symbol
            ):
                top = (
                    exponent.top
                    if not isinstance(exponent.top, formula.Sum)
                    else formula.Brackets(exponent.top)
                )
                return [Scripts(row(base), above=[*row(top), operator("/"), *row(exponent.bottom)])]
            return [Scripts(row(base), above=row(exponent))]
        case formula.Root(body, degree):
            return [Radical(row(body), degree)]
        case formula.Brackets(body):
            return [Fenced(row(body))]
    separator = operator("," if words.language == "en" else ";")
    arguments = [part for argument in node.arguments for part in (separator, *row(argument))][1:]
    if node.name in _FENCES:
        return [Fenced(arguments, *_FENCES[node.name])]
    return [
        Token(words.of("note").find("text", f"function_{node.name}") or node.name, "function"),
        Fenced(arguments),
    ]


def linear(row: Row) -> str:
    """A row as one line of plain text."""

    def tight(inner: Row) -> str:
        loose = any(
            isinstance(e, Fraction) or (isinstance(e, Token) and e.role == "operator")
            for e in inner
        )
        return f"({linear(inner)})" if loose else linear(inner)

    def text(element: Element, first: bool) -> str:
        match element:
            case Token(sign, "operator") if sign in ",;":
                return f"{sign} "
            case Token(sign, "operator") if sign not in "·/" and not first:
                return f" {sign} "
            case Token():
                return element.text
            case Fraction(top, bottom):
                return f"{tight(top)}/{tight(bottom)}"
            case Scripts(base, below, above):
                return (
                    linear(base)
                    + (f"_{linear(below)}" if below else "")
                    + (f"^{tight(above)}" if above else "")
                )
            case Radical(body, degree):
                return {2: "√", 3: "∛", 4: "∜"}.get(degree, f"[{degree}]√") + f"({linear(body)})"
            case Fenced(body, left, right):
                return left + linear(body) + right
        return linear(element.body)

    return "".join(text(element, not n) for n, element in enumerate(row))


@lru_cache(maxsize=2048)
def linear_symbol(text: str) -> str:
    return linear(symbol_row(text))


def on_one_level(row: Row) -> Row:
    """For a line of text or a cell: fractions are written with a slash."""

    def part(inner: Row, loose: str) -> Row:
        is_loose = any(
            isinstance(e, Fraction)
            or (isinstance(e, Token) and e.role == "operator" and e.text in loose)
            for e in inner
        )
        return [Fenced(on_one_level(inner))] if is_loose else on_one_level(inner)

    level: Row = []
    for element in row:
        match element:
            case Fraction(top, bottom):
                level += [*part(top, "+−"), operator("/"), *part(bottom, "+−·/")]
            case Radical(body, degree):
                level.append(Radical(on_one_level(body), degree))
            case Fenced(body, left, right):
                level.append(Fenced(on_one_level(body), left, right))
            case Scripts(base, below, above):
                level.append(Scripts(on_one_level(base), below, above))
            case _:
                level.append(element)
    return level
