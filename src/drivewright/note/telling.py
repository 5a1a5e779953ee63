"""Steps and checks in words and formulas."""

from collections.abc import Callable, Sequence

from drivewright.note.document import Inline, Maths
from drivewright.note.maths import (
    RELATIONS,
    Reference,
    Row,
    formula_row,
    linear,
    number_row,
    operator,
    symbol_row,
    unit_row,
)
from drivewright.sheet import Message, Named, Value
from drivewright.sheet.digits import DIGITS, number_text
from drivewright.sheet.messages import OwnName
from drivewright.sheet.records import Check
from drivewright.sheet.typeset import typeset
from drivewright.sheet.units import Unit
from drivewright.words import Span, SymbolSpan, Words

_OPPOSITE = {"<=": ">", ">=": "<", "<": "≥", ">": "≤", "=": "≠"}


def phrase(key: str, /, **arguments: object) -> Message:
    """One of the note's own sentences."""
    return Message(key, arguments, vocabulary="note")


def own(message: Message, words: Words) -> Message:
    """A calculation's message, tied to its vocabulary so that it can stand in one of the note's
    sentences.
    """
    return Message(
        message.key, message.arguments, message.group, message.vocabulary or words.vocabulary
    )


def name_of(name: str, words: Words, group: str = "names") -> Message:
    return Message(name, {}, group, words.vocabulary)


def inlines(spans: Sequence[Span | Inline]) -> list[Inline]:
    def maths(span: SymbolSpan) -> Maths:
        row = symbol_row(span.text)
        return Maths([Reference(row, span.value, span.text)] if span.value else row, span.text)

    return [maths(span) if isinstance(span, SymbolSpan) else span for span in spans if span]


def shown_word(value: object, words: Words) -> object:
    """A result that is no number, in the reader's language."""
    if isinstance(value, list | tuple):
        return [shown_word(item, words) for item in value] or [words.text("empty_list")]
    return words.word(value) if isinstance(value, str) and not isinstance(value, OwnName) else value


def equation(
    symbol: Row,
    expression: Value,
    unit: Unit,
    words: Words,
    digits: int = DIGITS,
    digits_of: Callable[[Named], int] | None = None,
    with_symbols: bool = True,
) -> list[Row]:
    """`symbol = formula = substitution = result`, without the pieces that would repeat their
    neighbour.
    """
    result = number_row(number_text(expression.si / unit.scale, digits), words)
    printed = typeset(expression, unit, digits_of)
    substitution = formula_row(printed.substitution, words)
    pieces = [symbol] if symbol else []
    if printed.formula != printed.substitution and (with_symbols or _is_bare(expression)):
        pieces.append(formula_row(printed.formula, words))
    is_result = linear(substitution).replace(" ", "").rstrip("°") == linear(result)
    if not is_result and not _is_bare(expression):
        pieces.append(substitution)
    pieces.append(result + unit_row(unit.name, words))
    return [pieces[0], *([operator("="), *piece] for piece in pieces[1:])]


def _is_bare(expression: Value) -> bool:
    """A lone symbol or its magnitude needs no substitution."""
    return isinstance(expression.operands[0] if expression.operator == "abs" else expression, Named)


def check_digits(check: Check) -> int:
    """Enough digits to show why a check that fails narrowly fails."""
    alike = (
        n for n in range(DIGITS, 10) if number_text(check.value, n) != number_text(check.limit, n)
    )
    return DIGITS if check.ok else next(alike, DIGITS)


def relation(check: Check) -> str:
    """The sign that is true between the value and the limit."""
    sign = check.comparison.relation
    return RELATIONS[sign] if check.ok else _OPPOSITE[sign]


def check_figures(check: Check, words: Words) -> tuple[str, str]:
    """The value and the limit, each with its unit."""
    if check.plain:
        return "", ""
    if check.name.endswith("_error") and not check.unit.name:
        value, limit = (f"{words.number(100 * n, 3)}\u00a0%" for n in (check.value, check.limit))
        return value, f"{RELATIONS[check.comparison.relation]}\u00a0{limit}"
    digits = check_digits(check)
    value, limit = (
        words.with_unit(words.number(n, digits), check.unit.name)
        for n in (check.value, check.limit)
    )
    return value, f"{RELATIONS[check.comparison.relation]}\u00a0{limit}"


def utilization(check: Check, words: Words) -> str:
    if check.plain:
        return ""
    percent = 100 * check.utilization
    return words.number(round(percent, 0 if check.ok or percent >= 101 else 2)) + "\u00a0%"


def shortfall(check: Check, words: Words) -> list[Span]:
    """By how much a check fails."""
    if check.plain or not check.limit:
        return []
    key = "over_by" if check.value > check.limit else "short_by"
    gap = words.number(100 * abs(check.value / check.limit - 1), 2)
    return words.spans(phrase(key, percent=gap))


def remedy(check: Check, words: Words) -> list[Span]:
    """By how much a check fails, and what to change."""
    gap = shortfall(check, words)
    return [*gap, *[" "] * bool(gap), *words.spans(name_of(check.name, words, "advice"))]
