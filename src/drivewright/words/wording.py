"""Messages, numbers and units in one language."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

from drivewright.sheet import Inputs, Message, Named, Plain, Value
from drivewright.sheet.digits import DIGITS, number_text, typed_digits
from drivewright.sheet.messages import Enumeration, OwnName, Sentences
from drivewright.sheet.units import base_unit, unit_rows
from drivewright.words.languages import LANGUAGES
from drivewright.words.vocabulary import find

NO_BREAK = "\u00a0"
PLACEHOLDER = re.compile(r"\{(\w+)(?::(\w+))?\}|\$([^$]+)\$")
_DEVIATIONS = ("ES", "EI", "es", "ei")  # ISO 286 writes them with either sign
_SOVIET_MOTOR = re.compile(r"(4A|AIR)[A-Z]?\d+[A-Z]+\d+")
_CYRILLIC_MARKS = str.maketrans("ABM", "АВМ")  # S and L stay Latin
_SUPERSCRIPTS = str.maketrans("-0123456789.", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹˙")


@dataclass(frozen=True, slots=True)
class SymbolSpan:
    """A symbol inside a sentence, such as `F_t`."""

    text: str
    value: Named | None = None


Span: TypeAlias = str | SymbolSpan


def flat(spans: list[Span]) -> str:
    return "".join(span if isinstance(span, str) else span.text for span in spans)


class Words:
    """Looks words up in one vocabulary.

    What has no entry prints as its key and is added to `missing`.
    """

    def __init__(
        self, language: str, vocabulary: str = "", missing: set[tuple[str, ...]] | None = None
    ) -> None:
        self.language = language
        self.vocabulary = vocabulary
        self.missing: set[tuple[str, ...]] = set() if missing is None else missing
        self._place = LANGUAGES.index(language)

    def of(self, vocabulary: str) -> "Words":
        return Words(self.language, vocabulary, self.missing) if vocabulary else self

    def within(self, model: type[Inputs]) -> "Words":
        """The words for a nested table of inputs: its own family's first."""
        is_foreign = model.vocabulary not in ("", self.vocabulary)
        return self.of(f"{model.vocabulary}+{self.vocabulary}") if is_foreign else self

    def find(self, group: str, key: str) -> str | None:
        entry = find(self.vocabulary, group, key)
        return None if entry is None else entry[self._place]

    def get(self, group: str, key: str) -> str:
        if (found := self.find(group, key)) is None:
            self.missing.add((self.vocabulary, group, key))
            return key.replace("_", " ")
        return found

    def spans(self, message: Message) -> list[Span]:
        """Fill a template.

        `$F_t$` is a symbol; `{x}` a value with its unit, `{x:full}` with its symbol too,
        `{x:symbol}` the symbol alone, `{x:percent}` a fraction in per cent, `{x:lower}` words in
        mid-sentence.
        """
        if isinstance(message.key, OwnName):
            return [message.key.label] if message.key.label and message.group != "advice" else []
        words = self.of(message.vocabulary)
        # The note's sentences quote the calculation.
        own = self if message.vocabulary in ("note", "voice") else words
        if message.group == "options" and not re.fullmatch("[a-z][a-z0-9_-]+", message.key):
            return [words.word(message.key)]
        if message.group == "checks" and words.find("checks", message.key) is None:
            template = words.get("names", message.key)
        else:
            template = words.get(message.group, message.key)
        if "{" not in template and "$" not in template:
            return [template]
        spans: list[Span] = []
        end = 0
        for match in PLACEHOLDER.finditer(template):
            spans.append(template[end : match.start()])
            if match[3]:
                spans.append(SymbolSpan(words.symbol(match[3])))
            elif match[1] in message.arguments:
                spans += own.show(message.arguments[match[1]], match[2] or "")
            else:
                self.missing.add((words.vocabulary, message.key, match[0]))
            end = match.end()
        return [span for span in (*spans, template[end:]) if span]

    def show(self, thing: Any, style: str = "") -> list[Span]:
        """Any argument of a message."""
        if isinstance(thing, Message):
            spans = self.spans(thing)
            return lowered(spans) if style == "lower" else spans
        if isinstance(thing, bool):
            return [self.get("text", "yes" if thing else "no")]
        if isinstance(thing, Sentences):
            return [span for item in thing for span in (" ", *self.show(item))][1:]
        if isinstance(thing, Enumeration) and len(thing) > 1:
            *first, last = (self.show(item, style) for item in thing)
            has_figures = self.language != "en" and isinstance(thing[0], Value)
            comma = "; " if has_figures else ", "
            listed = [span for item in first for span in (comma, *item)][1:]
            return [*listed, f" {self.of('note').text('and')} ", *last]
        if isinstance(thing, list | tuple):
            worded = self.language == "en" or all(isinstance(item, str | int) for item in thing)
            separator = ", " if worded else "; "
            return [span for item in thing for span in (separator, *self.show(item, style))][1:]
        if isinstance(thing, Value | int | float):
            if style == "percent":
                return [self.number(round(100 * float(thing), 1)) + NO_BREAK + "%"]
            if isinstance(thing, Named) and thing.symbol and style in ("full", "symbol"):
                symbol = SymbolSpan(self.symbol(thing.symbol), thing)
                return (
                    [symbol]
                    if style == "symbol"
                    else [symbol, f"{NO_BREAK}={NO_BREAK}{self.value(thing)}"]
                )
            return [self.value(thing)]
        if isinstance(thing, SymbolSpan | str):
            return [thing]
        return [thing.text if isinstance(thing, Plain) else str(thing)]

    def text(self, message: Message | str, /, **arguments: Any) -> str:
        """A message, or a key of `[text]`, as plain text."""
        return flat(
            self.spans(message if isinstance(message, Message) else Message(message, arguments))
        )

    def label(self, name: str) -> str:
        return self.text(Message(name, group="names"))

    def word(self, word: str) -> str:
        """A result that is a word: translated if it is an option, and as it is if it is a
        designation.
        """
        if (translated := self.find("options", word)) is not None:
            return translated
        word = word.replace(" -> ", " → ")
        if self.language == "en":
            return word
        if _SOVIET_MOTOR.fullmatch(word):
            return word.replace("AIR", "АИР").translate(_CYRILLIC_MARKS)
        return word.replace("GOST ", "ГОСТ ")

    def symbol(self, symbol: str) -> str:
        """A symbol with the words in its subscript translated: `P_req` is `P_потр`."""
        return _symbol(symbol, self.vocabulary, self._place)

    def digits(self, literal: str) -> str:
        """A Python literal as this language writes it."""
        mantissa, _, power = literal.partition("e")
        mantissa = mantissa.replace("-", "−").replace(".", "." if self.language == "en" else ",")
        if not power:
            return mantissa
        return ("" if mantissa == "1" else f"{mantissa}·") + "10" + power.translate(_SUPERSCRIPTS)

    def number(self, number: float, digits: int = DIGITS) -> str:
        return self.digits(number_text(number, digits))

    def unit(self, name: str) -> str:
        return _unit(name, self.language)

    def with_unit(self, number: str, unit: str) -> str:
        gap = "" if unit in ("", "deg", "arcmin") else NO_BREAK
        return number + gap + self.unit(unit)

    def sign(self, value: Named) -> str:
        """A limit deviation keeps its plus."""
        is_deviation = value.symbol in _DEVIATIONS and value.unit.name == "um"
        return "+" * (is_deviation and value.number > 0)

    def value(self, value: Value | float, digits: int = DIGITS) -> str:
        if isinstance(value, Named):
            if value.origin is None and value.name:  # an input is shown as it was typed
                digits = typed_digits(value.number, digits)
            return self.with_unit(
                self.sign(value) + self.number(value.number, digits), value.unit.name
            )
        if isinstance(value, Value):
            unit = _usual_unit(value)
            return self.with_unit(self.number(value.to(unit), digits), unit)
        return self.number(value, digits)


@lru_cache(maxsize=4096)
def _symbol(symbol: str, vocabulary: str, place: int) -> str:
    def translated(word: re.Match[str]) -> str:
        entry = find(vocabulary, "subscripts", word[0])
        return entry[place] if entry else word[0]

    base, mark, subscript = symbol.partition("_")
    return base + mark + re.sub(r"[a-z]{2,}", translated, subscript)


@lru_cache(maxsize=512)
def _unit(name: str, language: str) -> str:
    if reciprocal := re.fullmatch(r"1/([A-Za-z]+)(?:\^(\d))?", name):
        name = f"{reciprocal[1]}^-{reciprocal[2] or 1}"
    name = re.sub(r"\^(-?[\d.]+)", lambda power: power[1].translate(_SUPERSCRIPTS), name).replace(
        "*", "·"
    )
    return re.sub(r"[A-Za-z_]+", lambda atom: unit_rows()[atom[0]][language], name)


def _usual_unit(value: Value) -> str:
    """The unit of a formula's own leaves, for a value that was never given one."""
    if value.operator == "*" and getattr(value.operands[1], "operator", "") == "unit":
        return str(value.operands[1].operands[0])
    units = (leaf.unit.name for leaf in value.leaves() if leaf.dimension == value.dimension)
    return next(units, base_unit(value.dimension)) if value.dimension else ""


def lowered(spans: list[Span]) -> list[Span]:
    """A label for use inside a sentence. A leading abbreviation keeps its capitals."""
    if (
        spans
        and isinstance(first := spans[0], str)
        and first[1:2].islower()
        and not isinstance(first, OwnName)
    ):
        return [first[0].lower() + first[1:], *spans[1:]]
    return spans


def capitalized(spans: list[Span]) -> list[Span]:
    if spans and type(first := spans[0]) is str:
        return [first[:1].upper() + first[1:], *spans[1:]]
    return spans
