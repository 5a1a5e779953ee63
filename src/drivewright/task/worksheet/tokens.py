"""Cutting a line into quantities, names and signs."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from drivewright.sheet import Named
from drivewright.sheet.units import Unit, parse_unit
from drivewright.task.errors import Unreadable
from drivewright.task.quantities import read_quantity, split_quantity, tidy, unit_readings

MOST_TOKENS = 200
# The unit of a result that names none, by its dimension; also the compound units that people really
# write.
USUAL_UNITS = (
    "mm",
    "mm^2",
    "mm^3",
    "mm^4",
    "kg",
    "s",
    "1/s",
    "1/s^2",
    "m/s",
    "m/s^2",
    "N",
    "N*m",
    "MPa",
    "kW",
    "N/mm",
    "kg/m",
    "kg/m^3",
    "kg*m^2",
    "kg/s",
    "m^3/s",
    "Pa*s",
    "1/m",
    "K",
    "1/K",
    "W/(m^2*K)",
    "J/(kg*K)",
    "N*s/m",
    "mm^2/s",
)
_LETTERS = r"[^\W\d_]"
NAME = re.compile(rf"(?:\[{_LETTERS}\w*\]|{_LETTERS})[\w′']*(?:\.\w+)*")
_ANGLE = re.compile(r"""\d+ ?° ?[\d.,]+ ?['′](?: ?[\d.,]+ ?["″])?""")
_NUMBER = re.compile(
    r"10\^-?\d+(?= [^\W\d])|"
    r"(?:\d{1,3}(?: "
    r"\d{3})+(?![\d/])(?:[.,]\d+)?|\d+(?:[.,]\d+)*|\.\d+)(?:[eE][-+]?\d+|\*10\^-?\d+(?= \w))?"
)
_ATOM = rf"(?:[лк]\. ?с\.|°[CСF]?|%|{_LETTERS}\w*)(?:\^-?\d+(?![.,]?\d))?"
_UNIT_START = re.compile(rf" ?({_ATOM})| (1/{_ATOM})")
_UNIT_NEXT = re.compile(rf"[*/](?:({_ATOM})(?!\()|\(({_ATOM}(?:\*{_ATOM})+)\))")
_SIGN = re.compile(r"<=|>=|[-+*/^()<>,;√]")
_SIGNS = str.maketrans({"≤": "<=", "≥": ">=", "÷": "/"})


@dataclass(frozen=True)
class Token:
    text: str
    quantity: Named | None = None
    namesake: str = ""  # a variable that is spelt as this quantity's unit


def read_unit(typed: str) -> Unit:
    """A unit where nothing says what it must measure. `1/min` counts revolutions."""
    readings = unit_readings(typed)
    if not readings:
        raise Unreadable("line_unknown_unit", typed=typed)
    closest = [unit for distance, unit in readings if distance == readings[0][0]]
    unit = next((unit for unit in closest if unit.name == typed), closest[0])
    if any(other.dimension == unit.dimension and other.scale != unit.scale for other in closest):
        raise Unreadable("case_ambiguous", typed=typed)
    return parse_unit("rpm") if unit.name in ("1/min", "min^-1", "rev/min") else unit


def tokens_of(formula: str, is_defined: Callable[[str], bool]) -> list[Token]:
    tokens = list(_scan(tidy(formula).translate(_SIGNS), is_defined))
    if len(tokens) > MOST_TOKENS:
        raise Unreadable("line_too_long", most=MOST_TOKENS)
    return tokens


def _scan(text: str, is_defined: Callable[[str], bool]) -> Iterator[Token]:
    place = 0
    while place < len(text):
        if text[place] == " ":
            place += 1
        elif found := _ANGLE.match(text, place) or _NUMBER.match(text, place):
            end = _unit_end(text, found.end(), is_defined)
            unit = text[found.end() : end].strip().partition("^")[0]
            namesake = unit if NAME.fullmatch(unit) and is_defined(unit) else ""
            yield Token(text[place:end], _quantity(text[place:end]), namesake)
            place = end
        elif found := NAME.match(text, place) or _SIGN.match(text, place):
            yield Token(found[0])
            place = found.end()
        else:
            raise Unreadable("line_unexpected", typed=text[place])


def _unit_end(text: str, start: int, is_defined: Callable[[str], bool]) -> int:
    """Where the unit after a number ends.

    A letter that is both a unit and a name stays a name in `5 kg*g`.
    """
    first = _UNIT_START.match(text, start)
    if not first:
        return start
    word = first[1] or first[2]
    name = word.partition("^")[0]
    if is_defined(name) and (
        text[start] != " " or not any(distance == 0 for distance, _ in unit_readings(word))
    ):
        raise Unreadable("line_needs_sign", typed=name)
    end = place = first.end()
    usual = {parse_unit(unit).dimension for unit in USUAL_UNITS if unit != "s"}
    doubtful = False
    while (more := _UNIT_NEXT.match(text, place)) and (
        readings := unit_readings(text[start : more.end()].strip())
    ):
        place = more.end()
        names = [name for name in re.findall(rf"{_LETTERS}\w*", more[0]) if is_defined(name)]
        if any(not any(distance == 0 for distance, _ in unit_readings(name)) for name in names):
            break
        doubtful = doubtful or bool(names)
        unit = readings[0][1]
        # In `40 N*m/r`, r is no revolution.
        if not doubtful or (unit.dimension in usual and unit.turns >= 0):
            end = place
    return end


def _quantity(text: str) -> Named:
    number, typed = split_quantity(text)
    unit = read_unit(typed) if typed else parse_unit("")
    if unit.name in ("1/s", "s^-1"):
        raise Unreadable("per_second_ambiguous")
    if unit.name == "degF":
        number, unit = read_quantity(text, "degC"), parse_unit("degC")
    return Named(read_quantity(number, "") * unit.scale, unit, "")
