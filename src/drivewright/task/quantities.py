"""Numbers and units as people type them."""

import math
import re
from functools import cache, lru_cache
from itertools import product
from typing import Any

from drivewright.sheet.units import ONE, DimensionError, Unit, parse_unit, unit_rows
from drivewright.task.errors import Unreadable
from drivewright.task.spelling import folded, latin

LARGEST, SMALLEST = 1e18, 1e-18
_LONGEST = 100
_SUPERSCRIPT = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "·": "*", "⋅": "*", "∙": "*", "•": "*", "×": "*", "µ": "μ", "’": "'"}
)
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?(?:
        (?:(?P<whole>\d+)\ )?(?P<top>\d+)/(?P<bottom>\d+)
      | 10\ ?\^\ ?\(?(?P<bare_power>[-+]?\d+)\)?
      | (?P<digits>\d{1,3}(?:[\ ']\d{3})+(?![\d/])(?:[.,]\d+)? | \d+(?:[.,]\d+)*\.? | [.,]\d+)
        (?:[eEеЕ](?P<exponent>[-+]?\d+) | \ ?[*xх]\ ?10\ ?\^\ ?\(?(?P<power>[-+]?\d+)\)?)?
    )""",
    re.VERBOSE,
)
_PART = r"(\d+(?:[.,]\d+)?) ?"
_DEGREES_MINUTES = re.compile(rf"([-+]?)(\d+) ?[°º˚] ?{_PART}['′] ?(?:{_PART}(?:\"|″|''))?")
_UNIT_TOKEN = re.compile(r"[^\W\d]+|[°º˚%'′″℃℉]|-?\d+|\S")
# Spellings of more than one token, and products that are written together.
_PHRASES = (
    (re.compile(r"[лк]\. ?[сc]\.?|\b[лк]с\b", re.IGNORECASE), "metric_horsepower"),
    (re.compile(r"[°º˚] ?[CС]\b", re.IGNORECASE), "degC"),
    (re.compile(r"[°º˚] ?F\b", re.IGNORECASE), "degF"),
    (re.compile(r"\b([kк]?[NНH]|kgf|кгс)[.\-]?([mм]{1,2}|cm|см)\b", re.IGNORECASE), r"\1*\2"),
    (re.compile(r"\b(lbf?|ft|in)-(lbf?|ft|in)\b", re.IGNORECASE), r"\1*\2"),
    (re.compile(r'"'), "in"),
    (re.compile(r"\.(?=$|[/*) ^])"), ""),
)


def tidy(text: str) -> str:
    text = re.sub("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: "^" + run[0].translate(_SUPERSCRIPT), text)
    return " ".join(text.translate(_SIGNS).replace("**", "^").replace("\u200b", "").split())


def split_quantity(text: str) -> tuple[float, str]:
    """The number, and the unit as it was typed."""
    text = tidy(text) if len(text) <= _LONGEST else ""
    if angle := _DEGREES_MINUTES.fullmatch(text):
        degrees, minutes, seconds = (
            float((part or "0").replace(",", ".")) for part in angle.groups()[1:]
        )
        if max(minutes, seconds) >= 60:
            raise Unreadable("not_a_number")
        return float(angle[1] + "1") * (degrees + minutes / 60 + seconds / 3600), "deg"
    found = _NUMBER.match(text)
    if not found:
        raise Unreadable("not_a_number")
    unit = text[found.end() :].strip().removeprefix("*").strip()
    if found["top"]:
        if not int(found["bottom"]):
            raise Unreadable("not_a_number")
        number = int(found["whole"] or 0) + int(found["top"]) / int(found["bottom"])
    else:
        power = found["bare_power"] or found["exponent"] or found["power"] or 0
        number = float(f"{_decimal(found['digits'] or '1', unit)}e{power}")
        if not number and re.search("[1-9]", found["digits"] or "1"):
            raise Unreadable("too_extreme")
    if re.match(r"[\d.,]", unit) and not re.match(r"1 ?/", unit):
        raise Unreadable("not_a_number")
    return (-number if found["sign"] == "-" else number), unit


def _decimal(digits: str, unit: str) -> str:
    """Tell decimal marks from thousands marks."""
    if (
        re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits)
        and re.search("[A-Za-z]", unit)
        and not re.search("[А-яіїє]", unit)
    ):
        raise Unreadable(
            "comma_ambiguous",
            whole=digits.replace(",", ""),
            decimal=digits.replace(",", "."),
            unit=unit,
        )
    digits = digits.replace(" ", "").replace("'", "")
    if digits.count(",") + digits.count(".") <= 1:
        return digits.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise Unreadable("not_a_number")


@cache
def _spellings() -> dict[str, list[tuple[str, str]]]:
    """Folded spelling → (spelling, unit name)."""
    spellings: dict[str, list[tuple[str, str]]] = {}
    for name, row in unit_rows().items():
        for spelling in {name, row["en"], row["uk"], row["ru"], *row["spellings"].split()}:
            spellings.setdefault(folded(spelling), []).append((spelling.replace("µ", "μ"), name))
    return spellings


def _meanings(token: str) -> list[tuple[int, str]]:
    """The units that a token may name, each with how far it is from the exact spelling."""
    best: dict[str, int] = {}
    for spelling, name in _spellings().get(folded(token), ()):
        distance = 0 if spelling == token else 1 if _case(spelling) == _case(token) else 2
        best[name] = min(distance, best.get(name, 2))
    return [(distance, name) for name, distance in best.items()]


def _case(text: str) -> list[bool]:
    return [letter.isupper() for letter in latin(text)]


@lru_cache(maxsize=512)
def unit_readings(typed: str) -> tuple[tuple[int, Unit], ...]:
    """Every unit that the text may mean, the most literal first."""
    text = tidy(typed)
    for pattern, replacement in _PHRASES:
        text = pattern.sub(replacement, text)
    choices: list[list[tuple[int, str]]] = []
    previous = "*"
    tokens = _UNIT_TOKEN.findall("1" + text if text.startswith("/") else text)
    for token in tokens:
        after_factor = previous not in "*/(^"
        if re.fullmatch(r"-?\d+", token):
            if after_factor and token == "1":  # 12°1 is not 12°
                return ()
            choices.append([(0, "^" * after_factor + token)])  # mm2, min-1
        elif token in "*/()^":
            choices.append([(0, "*" * (after_factor and token == "(") + token)])
        else:
            # A millipascal is only ever met in a viscosity.
            meanings = [
                meaning for meaning in _meanings(token) if meaning[1] != "mPa" or len(tokens) > 1
            ]
            choices.append([(distance, "*" * after_factor + name) for distance, name in meanings])
        previous = token
    readings = []
    for combination in product(*choices) if len(tokens) <= 16 else ():
        try:
            unit = parse_unit(
                re.sub(r"\^\((-?\d+)\)", r"^\1", "".join(name for _, name in combination))
            )
        except (ValueError, OverflowError, DimensionError):
            continue
        readings.append((sum(distance for distance, _ in combination), unit))
    return tuple(sorted(readings, key=lambda reading: reading[0]))


def _converted(number: float, given: Unit, wanted: Unit) -> float | None:
    """None where the two measure different things."""
    if given.dimension != wanted.dimension:
        return None
    if wanted.name == "degC" and given.name in ("K", "degF"):
        return number - 273.15 if given.name == "K" else (number - 32) * given.scale
    turns = given.turns
    if given.angles + turns != wanted.angles + wanted.turns:
        if given.angles or turns or wanted.dimension != parse_unit("1/s").dimension:
            return None
        if given.scale >= 1:
            raise Unreadable("per_second_ambiguous")
        turns = 1  # a speed in 1/min counts revolutions
    if given.scale == wanted.scale and turns == wanted.turns:
        return number
    return float(f"{number * given.scale / wanted.scale * math.tau ** (turns - wanted.turns):.15g}")


def read_quantity(typed: object, unit: str, suffixes: tuple[str, ...] = ()) -> float:
    """A number, a text or a Pint quantity, as a bare number in `unit`."""
    if hasattr(typed, "magnitude") and hasattr(typed, "units"):
        number, name = _from_pint(typed)
    elif isinstance(typed, str):
        number, name = split_quantity(typed)
    else:
        number, name = _finite(typed), ""
    if folded(name) in map(folded, suffixes):
        name = ""
    if not name:
        if unit:
            raise Unreadable("unit_needed", example=f"{number:.10g} {unit}")
        return _finite(number)
    # With any other number a Russian writes года or лет.
    if number == 1 and name.casefold() == "год":
        raise Unreadable("hour_or_year")
    wanted = parse_unit(unit) if unit else ONE
    if not (readings := unit_readings(name)):
        raise Unreadable("unknown_unit" if unit else "no_unit_wanted", typed=name, unit=unit)
    results = [(distance, _converted(number, given, wanted)) for distance, given in readings]
    fitting = [(distance, result) for distance, result in results if result is not None]
    if not fitting:
        raise Unreadable("wrong_dimension" if unit else "no_unit_wanted", typed=name, unit=unit)
    closest = {result for distance, result in fitting if distance == fitting[0][0]}
    if len(closest) > 1 and number not in closest:
        raise Unreadable("case_ambiguous", typed=name)
    return _finite(number if number in closest else closest.pop())


def _from_pint(quantity: Any) -> tuple[float, str]:
    """Pint reduces those of its units that we lack; revolutions must stay, since it would make them
    radians.
    """
    _finite(quantity.magnitude)
    for name, power in list(quantity.unit_items()):
        if not _meanings(name):
            foreign = type(quantity)(1, name) ** power
            quantity = quantity / foreign * foreign.to_root_units()
    return _finite(quantity.magnitude), _pint_unit(quantity)


def _pint_unit(quantity: Any) -> str:
    factors = []
    for name, power in quantity.unit_items():
        known = _meanings(name)
        factors.append(f"{min(known)[1] if known else name}^{power:g}".removesuffix("^1"))
    return "*".join(factors)


def native(typed: Any) -> Any:
    """A NumPy scalar as the Python value that it prints as: float32(0.315) is 0.315."""
    if type(typed).__module__ != "numpy" or getattr(typed, "ndim", None) != 0:
        return typed
    return float(str(typed)) if typed.dtype.kind == "f" else typed.item()


def _finite(typed: object) -> float:
    typed = native(typed)
    if isinstance(typed, bool | str | bytes) or not hasattr(typed, "__float__"):
        raise Unreadable("not_a_number")
    try:
        number = float(typed)
    except OverflowError:
        raise Unreadable("too_extreme") from None
    except (TypeError, ValueError):
        raise Unreadable("not_a_number") from None
    if math.isnan(number):
        raise Unreadable("not_a_number")
    if number and not SMALLEST <= abs(number) <= LARGEST:
        raise Unreadable("too_extreme")
    return number
