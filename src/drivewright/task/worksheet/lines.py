"""Lines of a worksheet: headings, text, formulas and checks."""

import itertools
import re
import unicodedata
from collections.abc import Sequence

from drivewright.sheet import (
    Incalculable,
    Inputs,
    Message,
    Named,
    Refusal,
    Sheet,
    kind,
    list_of,
    message,
    text,
)
from drivewright.sheet.messages import OwnName
from drivewright.sheet.records import results_of
from drivewright.sheet.units import DimensionError
from drivewright.sheet.value import Value
from drivewright.task.errors import Unreadable
from drivewright.task.fields import unknown
from drivewright.task.spelling import latin
from drivewright.task.worksheet.parser import CONSTANTS, Parser
from drivewright.task.worksheet.terms import Term, converted, usual_unit
from drivewright.task.worksheet.tokens import NAME, read_unit, tokens_of

_CHECK = re.compile(
    r"(?:check|перевірка|перевірити|проверка|проверить)\b:?\s*(?!\s*=)(.*)",
    re.IGNORECASE | re.DOTALL,
)


class Worksheet(Inputs):
    lines: tuple[str, ...] = list_of(text(), fewest=1, most=2000)


@kind(
    "worksheet",
    Worksheet,
    example={
        "lines": [
            "P = 5.5 kW  # power",
            "n = 1445 rpm  # speed",
            "ω = 2*pi*n -> rad/s  # angular velocity",
            "T = P/ω -> N*m  # torque",
            "check T <= 40 N*m  # torque of the coupling",
        ]
    },
    headline=("*",),
)
def worksheet(sheet: Sheet, inputs: Worksheet) -> None:
    """
    Method: the user's formulas are evaluated in order, with their units.
    Source: the user's own.
    Range: formulas and checks, never code.
    """
    _Lines(sheet, {}).write(inputs.lines)


def append_lines(sheet: Sheet, lines: Sequence[str]) -> None:
    """Add the user's lines to another kind's sheet. They may use its results and its inputs."""
    known = {
        **sheet.used(sheet.winning_inputs),
        **{name: value for name, (_, value) in results_of(sheet).items()},
    }
    own = sheet.child(vocabulary="worksheet")
    try:
        _Lines(own, known).write(lines)
    except Refusal as refusal:
        raise refusal.within(vocabulary="worksheet") from None
    sheet.attach("", own, Message("own_lines", vocabulary="worksheet"))


def _key(name: str) -> str:
    """`d_1`, `d1` and `d₁` are one name, and so are a Latin and a Cyrillic P."""
    return latin(unicodedata.normalize("NFKC", name).replace("_", "").replace("'", "′"))


def _symbol(name: str) -> str:
    plain = unicodedata.normalize("NFKC", name)
    base, _, subscript = (
        plain if "_" in plain else re.sub(r"(?<=\D)(?=\d+$)", "_", plain)
    ).partition("_")
    return f"{base}_{subscript.replace('_', '.')}" if subscript else base


class _Lines:
    def __init__(self, sheet: Sheet, known: dict[str, object]) -> None:
        self.sheet = sheet
        self.known = known
        self.own: dict[str, Named] = {}
        self._check_numbers = itertools.count(1)

    def write(self, lines: Sequence[str]) -> None:
        groups: list[tuple[str, list[tuple[int, str]]]] = [("", [])]
        for number, line in enumerate(lines, 1):
            if line.startswith("#"):
                groups.append((line.lstrip("# "), []))
            elif line:
                groups[-1][1].append((number, line))
        for heading, group in groups:
            if heading:
                with self.sheet.section("own_text", text=heading):
                    self._write_group(group)
            else:
                self._write_group(group)

    def _write_group(self, lines: list[tuple[int, str]]) -> None:
        for number, line in lines:
            try:
                self._line(number, line)
            except Unreadable as error:
                cause = Message(error.message.key, error.message.arguments)
            except Incalculable:
                cause = message("line_incalculable")
            except DimensionError as error:
                cause = (
                    message("line_dimensions", units=error.units)
                    if error.units
                    else message("line_pure_number")
                )
            else:
                continue
            raise Refusal(f"lines.{number}", "in_line", number=number, cause=cause)

    def _line(self, number: int, line: str) -> None:
        if line.startswith(">"):
            self.sheet.say("own_text", text=line[1:].strip())
            return
        statement, _, comment = (part.strip() for part in line.partition("#"))
        label = (
            comment[:1].upper() + comment[1:]
            if comment[:2].islower() and comment[:2].isalpha()
            else comment
        )
        formula, arrow, target = (
            part.strip() for part in statement.replace("→", "->").partition("->")
        )
        if check := _CHECK.fullmatch(formula):
            parser = self._parser(check[1])
            for comparison in parser.comparisons():
                unit = read_unit(target) if arrow else usual_unit(Term(comparison.left))
                name = OwnName(f"check.{next(self._check_numbers)}", label or OwnName(check[1]))
                self.sheet.check(name, comparison, unit.name)
        else:
            name_typed, equals, formula = (
                part.strip() for part in formula.replace(":=", "=").partition("=")
            )
            if (
                not equals
                or not NAME.fullmatch(name_typed)
                or "." in name_typed
                or len(name_typed) > 40
            ):
                raise Unreadable("line_form")
            if _key(name_typed) in self.own or name_typed in CONSTANTS or name_typed in self.known:
                raise Unreadable("line_name_taken", name=name_typed)
            parser = self._parser(formula)
            self._assign(
                OwnName(name_typed, label),
                parser.formula(),
                target if arrow else None,
                parser.doubts,
            )
        for doubt in sorted(parser.doubts | parser.faults):
            self.sheet.warn(doubt, number=number)
        for fault in sorted(parser.faults):
            self.sheet.require(f"lines.{number}.{fault}", False)

    def _assign(self, name: OwnName, term: Term, target: str | None, doubts: set[str]) -> None:
        unit = usual_unit(term) if target is None else read_unit(target)
        if unit.dimension != term.value.dimension:
            raise Unreadable("line_wrong_unit", found=usual_unit(term).name or "1", wanted=target)
        source = term.value.unit.name if isinstance(term.value, Named) else ""
        if unit.name == "degF" or {source, unit.name} == {"degC", "K"}:
            raise Unreadable("line_temperature")
        if (
            term.settled().turns > 0
            and not (unit.turns or unit.angles or unit.name == "Hz")
            and unit.dimension
        ):
            doubts.add("line_per_revolution")
        formula: Value = converted(term, unit)
        if isinstance(formula, Named) and not formula.symbol and formula.unit != unit:
            formula = formula.named("", unit.name)
        self.own[_key(name)] = self.sheet.step(name, _symbol(name), formula, unit.name)

    def _parser(self, formula: str) -> Parser:
        def is_defined(name: str) -> bool:
            return _key(name) in self.own or name in self.known or name in CONSTANTS

        return Parser(tokens_of(formula, is_defined), self._look_up)

    def _look_up(self, name: str) -> Named:
        value = self.own.get(_key(name)) or self.known.get(name)
        if value is None:
            raise unknown(
                "line_unknown_name",
                name,
                [*(value.name for value in self.own.values()), *self.known],
                name=name,
            )
        if not isinstance(value, Named):
            raise Unreadable("line_not_a_number", name=name)
        return value if value.symbol else value.named(_symbol(name.rpartition(".")[2]))
