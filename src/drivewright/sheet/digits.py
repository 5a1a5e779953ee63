"""How many digits of a number are printed."""

import math
from functools import lru_cache

DIGITS = 4
_EXACT_DIGITS = 5


def denoised(number: float) -> float:
    """Drop the last bits that unit conversion leaves: 112.00000000000001 is 112."""
    return float(f"{number:.14g}") + 0.0


def typed_digits(number: float, least: int = DIGITS) -> int:
    """Enough digits to show a number as it was typed."""
    return next((n for n in range(least, 9) if float(f"{number:.{n}g}") == denoised(number)), least)


def bare_number(number: float, unit: str) -> float:
    """A number as data holds it: without noise, and an integer if it is whole and pure."""
    number = denoised(number)
    return int(number) if not unit and number.is_integer() and abs(number) < 1e15 else number


@lru_cache(maxsize=4096)
def number_text(number: float, digits: int = DIGITS) -> str:
    """A Python literal with `digits` significant digits.

    A short exact figure, such as 15.875, stays whole.
    """
    if number == 0:
        return "0"
    if digits < _EXACT_DIGITS and math.isclose(
        float(f"{number:.{_EXACT_DIGITS}g}"), number, rel_tol=1e-12
    ):
        digits = _EXACT_DIGITS
    mantissa, exponent = f"{number:.{digits - 1}e}".split("e")
    power = int(exponent)
    if not -5 < power < 6:
        return f"{mantissa.rstrip('0').rstrip('.')}e{power}"
    text = f"{number:.{max(0, digits - 1 - power)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
