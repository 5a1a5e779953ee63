"""The words of a note: its symbols, and how many digits each figure gets."""

import math
import re
from collections.abc import Callable, Mapping

from drivewright.sheet import Named, Reading, Value
from drivewright.sheet.digits import DIGITS, number_text, typed_digits
from drivewright.sheet.readings import Series, rounded, rounded_down, rounded_up
from drivewright.sheet.value import Incalculable, constant
from drivewright.words import Words
from drivewright.words.wording import NO_BREAK

_FACTOR_DIGITS = 3
_FACTOR_ERROR = 0.002
_MOST_DIGITS = 9
_TO_HUNDREDTHS = re.compile(r"(pinion|wheel|worm)_\w*(diameter|span)|cone_distance")
_IN_MINUTES = re.compile(r"helix_angle|(working_)?lead_angle|\w+_(cone|face|root)_angle")


def is_deviation(name: str) -> bool:
    return name.endswith(("_error", "saving"))


class NoteWords(Words):
    """`digits_set` holds the figures that need more digits than their kind has."""

    renamed: Mapping[str, str]
    digits_set: dict[Named, int]

    @staticmethod
    def begin(language: str, vocabulary: str) -> "NoteWords":
        words = NoteWords(language, vocabulary)
        words.renamed = {}
        words.digits_set = {}
        return words

    def of(self, vocabulary: str) -> "NoteWords":
        return self.renaming(vocabulary, self.renamed) if vocabulary else self

    def renaming(self, vocabulary: str, renamed: Mapping[str, str]) -> "NoteWords":
        words = NoteWords(self.language, vocabulary, self.missing)
        words.renamed = renamed
        words.digits_set = self.digits_set
        return words

    def symbol(self, symbol: str) -> str:
        return super().symbol(self.renamed.get(symbol, symbol))

    def digits_of(self, value: Named) -> int:
        number = value.number
        if value in self.digits_set:
            return self.digits_set[value]
        if value.origin is None and value.name:
            return typed_digits(number)
        if value.unit.name == "mm" and number >= 1 and _TO_HUNDREDTHS.fullmatch(value.name):
            return int(math.log10(number)) + 3
        if not value.unit.name and abs(number) < 100:
            shortened = float(f"{number:.{_FACTOR_DIGITS}g}")
            if abs(shortened - number) <= _FACTOR_ERROR * abs(number):
                return _FACTOR_DIGITS
        return DIGITS

    def value(self, value: Value | float, digits: int = DIGITS) -> str:
        if not isinstance(value, Named):
            return super().value(value, digits)
        if is_deviation(value.name) and not value.unit.name:
            return self.percent(value.number)
        digits = self.digits_of(value) if digits == DIGITS else digits
        return self.with_unit(self.sign(value) + self.number(value.number, digits), value.unit.name)

    def percent(self, share: float, digits: int = 2) -> str:
        return f"{self.number(round(100 * share, digits), _FACTOR_DIGITS)}{NO_BREAK}%"

    def other_form(self, value: Named) -> str:
        """A deviation in per cent, or an angle that is set on a machine in minutes and seconds."""
        if is_deviation(value.name) and not value.unit.name:
            return self.percent(value.number)
        if value.unit.name != "deg" or not _IN_MINUTES.fullmatch(value.name):
            return ""
        minutes, seconds = divmod(round(3600 * value.number), 60)
        degrees, minutes = divmod(minutes, 60)
        return f"{degrees}°{minutes:02}′{seconds:02}″" if minutes or seconds else ""

    def keep_rounding_true(self, before: Named, reading: Reading) -> None:
        """60.005 is not printed as 60 where it is rounded up to 63."""
        for digits in range(self.digits_of(before), _MOST_DIGITS):
            printed = constant(float(number_text(before.number, digits)), before.unit.name)
            if _rounds_to(printed, reading):
                self.digits_set[before] = digits
                return


def _rounds_to(printed: Named, reading: Reading) -> bool:
    basis, rule = reading.basis, reading.rule
    try:
        if isinstance(basis, Series):
            picks: dict[str, Callable[[Value], Reading]] = {
                "up": basis.at_least,
                "down": basis.at_most,
                "nearest": basis.nearest,
            }
            again = picks[rule](printed)
        elif isinstance(basis, Value | int | float):
            rounding = {"up": rounded_up, "down": rounded_down, "nearest": rounded}[rule]
            again = rounding(printed, reading.value.unit.name, basis)
        else:
            return True
    except Incalculable:
        return False
    return bool(again.value == reading.value)
