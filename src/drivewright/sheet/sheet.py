"""The calculation sheet: it computes a step and records it for the note in one go."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Final, Protocol, TypeVar

from drivewright.sheet.figure import Figure
from drivewright.sheet.inputs import Inputs
from drivewright.sheet.messages import Message, Refusal
from drivewright.sheet.overrides import NO_OVERRIDES, Overrides, Slip
from drivewright.sheet.readings import Reading, Source
from drivewright.sheet.records import (
    Check,
    Column,
    Entry,
    Guard,
    Illustration,
    Part,
    Properties,
    Rejections,
    Remark,
    Section,
    Step,
    Tabulation,
    Unchecked,
)
from drivewright.sheet.units import ONE, parse_unit
from drivewright.sheet.value import (
    Comparison,
    Incalculable,
    Named,
    Operand,
    Value,
    as_value,
    constant,
)

if TYPE_CHECKING:
    from drivewright.sheet.kind import AnyKind

Candidate = TypeVar("Candidate")
Outcome = TypeVar("Outcome")


class CatalogRow(Protocol):
    @property
    def source(self) -> Source | None: ...

    def __getitem__(self, column: str) -> Named: ...


def _message(text: str | Message, arguments: dict[str, Any]) -> Message:
    return text if isinstance(text, Message) else Message(text, arguments)


class Sheet:
    """Steps, checks and sections of one calculation.

    A kind makes the first sheet; every other is the `child` of one. So pins, overrides and earlier
    results reach a step only through its sheet. A given input pins the look-up or choice of its
    name.
    """

    def __init__(
        self,
        vocabulary: str = "",
        inputs: Inputs | None = None,
        *,
        pins: Mapping[str, Any] | None = None,
        overrides: Overrides = NO_OVERRIDES,
        parent: Sheet | None = None,
        kind: AnyKind | None = None,
    ) -> None:
        self.vocabulary: Final = vocabulary
        self.inputs: Final = inputs
        self.pins: Final[Mapping[str, Any]] = inputs.given if inputs else pins or {}
        self.overrides: Final = overrides
        self.parent: Final = parent
        self.kind: Final = kind  # set only on the sheet of a whole kind
        self.entries: list[Entry] = []
        self.results: dict[str, Any] = {}
        self.checks: list[Check] = []
        self.parts: list[Part] = []
        self.export: Tabulation | None = None
        self.winning_inputs: Inputs | None = None  # those that a search has arrived at
        self.implied_inputs: dict[str, object] = {}  # a pinned task must spell them out
        self.unread_inputs: Sequence[str] = ()
        self._used: dict[Inputs, dict[str, Any]] = {}
        self._lines = overrides.lines.get(vocabulary)
        self._open = self.entries

    # Scope

    def child(
        self,
        inputs: Inputs | None = None,
        *,
        pins: Mapping[str, Any] | None = None,
        vocabulary: str = "",
    ) -> Sheet:
        """A blank sheet that is pinned by these `inputs` or `pins` alone."""
        return Sheet(
            vocabulary or self.vocabulary, inputs, pins=pins, overrides=self.overrides, parent=self
        )

    def draft(self) -> Sheet:
        """A blank sheet with the same pins, to try a candidate on."""
        return self.child(self.inputs, pins=self.pins)

    def earlier(self, name: str) -> Named:
        """A result of this sheet or of one round it; or else an input of theirs."""
        scope = [self]
        while parent := scope[-1].parent:
            scope.append(parent)
        for sheet in scope:
            if isinstance(result := sheet.get(name), Named):
                return result
        for sheet in scope:
            is_input = sheet.inputs is not None and name in sheet.inputs.fields
            if is_input and isinstance(given := getattr(sheet.inputs, name), Named):
                return given
        raise KeyError(name)

    def record_use(self) -> None:
        """Keep which defaults the calculation has read. What is read later does not count."""
        for inputs in (self.inputs, self.winning_inputs):
            if inputs:
                self._used.update(inputs.read_so_far())

    def used(self, inputs: Inputs | None = None) -> dict[str, Any]:
        """What was given and the defaults that were used: of the inputs, or of a table in them."""
        inputs = inputs or self.inputs
        return self._used.get(inputs, inputs.given) if inputs else {}

    # Steps

    def step(self, name: str, symbol: str, expression: Operand, unit: str = "") -> Named:
        """A formula. Its result is printed in `unit`, and stands as `symbol` in later formulas."""
        if self._lines and (line := self._lines.get(name)):
            expression = line(self.earlier)
        expression = as_value(expression)
        return self._record(
            Step(name, self._named(name, symbol, expression, unit), "formula", expression)
        )

    def estimate(self, name: str, symbol: str, expression: Operand, unit: str = "") -> Named:
        """A formula that the input of the same name replaces."""
        if name in self.pins:
            return self._pinned(name, symbol)
        value = self.step(name, symbol, expression, unit)
        self._open[-1].pinnable = True  # type: ignore[union-attr]
        return value

    def look_up(self, name: str, symbol: str, reading: Reading | Callable[[], Reading]) -> Named:
        """A figure from a table, unless pinned.

        Pass a function if the reading can fail where a pin would not.
        """
        return self._read(name, symbol, reading, "look-up", None)

    def choose(
        self,
        name: str,
        symbol: str,
        choice: Reading | Operand | Callable[[], Reading],
        why: Message | None = None,
    ) -> Named:
        """A standard size, a rounded figure or an assumed value, unless pinned."""
        if isinstance(choice, Value | int | float):
            choice = Reading(choice if isinstance(choice, Named) else as_value(choice).named(""))
        return self._read(name, symbol, choice, "choice", why)

    def choose_word(self, name: str, word: str, why: Message | None = None) -> str:
        """A chosen section, material or designation, unless pinned."""
        pinned = name in self.pins
        chosen: str = self.pins[name] if pinned else word
        self._record(
            Step(
                name,
                chosen,
                "pin" if pinned else "choice",
                None,
                None,
                None if pinned else why,
                True,
            )
        )
        return chosen

    def solved(self, name: str, symbol: str, value: Value, unit: str, how: Message) -> Named:
        """The result of a numerical solve; `how` names the equation or method."""
        return self._record(Step(name, self._named(name, symbol, value, unit), "solve", remark=how))

    def take(self, row: CatalogRow, *names: str, **renamed: str) -> list[Named]:
        """Cells of a catalogue row as results, unless pinned; `name="column"` where
        the two differ.
        """
        steps = []
        for name, column in (*zip(names, names, strict=True), *renamed.items()):
            cell = self.pins[name] if name in self.pins else row[column]
            self.results[name] = value = Named(cell.si, cell.unit, cell.symbol, name, cell)
            how: Any = "pin" if name in self.pins else "look-up"
            steps.append(Step(name, value, how, reading=Reading(cell, row.source)))
        self._open.append(Properties(steps, row.source))
        return [step.value for step in steps]

    def report(self, name: str, value: Any, unit: str | None = None, symbol: str = "") -> None:
        """A result with no line of its own: a value that a table or sentence shows, a word, a flag
        or a list.
        """
        if isinstance(value, Value | int | float) and not isinstance(value, bool):
            value = as_value(value)
            own = value if isinstance(value, Named) else constant(0)
            value = self._named(
                name, symbol or own.symbol, value, own.unit.name if unit is None else unit
            )
        self.results[name] = value

    def restate(self, name: str, value: Value, symbol: str = "") -> Named:
        """`report` a value, and go on with it under its new name."""
        self.report(name, value, symbol=symbol)
        return self[name]

    def _named(self, name: str, symbol: str, expression: Value, unit: str) -> Named:
        number = expression.si
        if isinstance(number, float):
            if not math.isfinite(number):
                raise Incalculable(expression)
            if expression.operator in "+-" and abs(number) < 1e-12 * abs(
                as_value(expression.operands[1]).si
            ):
                number = expression.si = 0.0  # all that is left of two equal terms is rounding
        if self.overrides.slips and isinstance(number, int | float):
            number = self.overrides.slips.get(Slip(name, symbol, number), number)
        return Named(number, expression._accepting(parse_unit(unit)), symbol, name, expression)

    def _record(self, step: Step) -> Named:
        self._open.append(step)
        self.results[step.name] = step.value
        return step.value  # type: ignore[no-any-return]

    def _pinned(self, name: str, symbol: str) -> Named:
        pin = self.pins[name]
        value = Named(pin.si, pin.unit, symbol, name, pin)
        self._record(Step(name, value, "pin", pinnable=True))
        return value

    def _read(
        self,
        name: str,
        symbol: str,
        reading: Reading | Callable[[], Reading],
        how: Any,
        why: Message | None,
    ) -> Named:
        if name in self.pins:
            return self._pinned(name, symbol)
        if not isinstance(reading, Reading):
            reading = reading()
        cell = reading.value
        value = Named(
            cell.si, cell.unit, symbol, name, cell if reading.required is None else reading.required
        )
        self._record(Step(name, value, how, None, reading, why, True))
        return value

    # Checks

    def check(
        self,
        name: str,
        comparison: Comparison,
        unit: str | None = None,
        guards: Guard | None = None,
    ) -> Any:
        """A limit, as `actual <= limit` or `actual >= limit`. Returns whether it holds."""
        left = comparison.left
        if unit is None:
            sides = (
                (*left.leaves(), *as_value(comparison.right).leaves())
                if left.operator != "name"
                else (left,)
            )
            shown = next(
                (v.unit for v in sides if isinstance(v, Named) and v.dimension == left.dimension),
                ONE,
            )
        else:
            shown = parse_unit(unit)
        self._add_check(Check(name, comparison, left._accepting(shown), self.vocabulary, guards))
        return comparison.holds

    def require(self, name: str, condition: Any) -> Any:
        """A yes-or-no check, for a condition that has no figure."""
        self._add_check(
            Check(name, constant(1 - 1 * condition) <= 0, ONE, self.vocabulary, plain=True)
        )
        return condition

    def _add_check(self, check: Check) -> None:
        self._open.append(check)
        self.checks.append(check)

    @property
    def passing(self) -> Any:
        """Whether every check holds, parts included; an array when arrays were rated."""
        verdict: Any = True
        for check in self.checks:
            verdict = verdict & check.comparison.holds
        for part in self.parts:
            verdict = verdict & part.sheet.passing
        return verdict

    @property
    def ok(self) -> bool:
        return bool(self.passing)

    def faults(self, *guards: Guard) -> list[Check]:
        """The failed checks that decide a design: all, or those that guard one of these things."""
        own = [check for check in self.checks if not check.ok]
        if guards:
            own = [check for check in own if check.guards in guards]
        deciding = (part.sheet for part in self.parts if not part.second_opinion)
        return own + [check for sheet in deciding for check in sheet.faults(*guards)]

    def failed(self) -> list[str]:
        """The names of the failed checks, with their parts' prefixes."""
        return [
            prefix + check.name
            for prefix, sheet in self.walk()
            for check in sheet.checks
            if not check.ok
        ]

    # Words, tables, figures

    def say(self, text: str | Message, /, **arguments: Any) -> None:
        """A sentence of the note."""
        self._open.append(Remark(_message(text, arguments)))

    def warn(self, text: str | Message, /, **arguments: Any) -> None:
        """A remark that also goes to the summary and the JSON, without failing the design."""
        self._open.append(Remark(_message(text, arguments), warning=True))

    def leave_unchecked(self, *failures: str) -> None:
        """Name ways of failing that this run does not check. They stand beside the verdict."""
        for failure in failures:
            what = Message(failure, group="unchecked", vocabulary=self.vocabulary)
            self._open.append(Unchecked(what))

    def table(
        self,
        caption: str | Message,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Any]] | Callable[[], Sequence[Sequence[Any]]],
        source: Source | None = None,
        marked: Sequence[int] = (),
    ) -> None:
        """A cell is a value, a number, a message, a user's text or None.

        `marked` rows (from 0) are bold.
        """
        self._open.append(Tabulation(_message(caption, {}), columns, rows, source, marked))

    def export_table(
        self, columns: Sequence[Column], rows: Callable[[], Sequence[Sequence[Any]]]
    ) -> None:
        """A long table that is not printed, but is what `run -o FILE.csv` writes."""
        self.export = Tabulation(Message(""), columns, rows)

    def figure(self, caption: str | Message, draw: Callable[[], Figure]) -> None:
        """`draw` is called only when a note is written."""
        self._open.append(Illustration(_message(caption, {}), draw))

    @contextmanager
    def section(self, title: str | Message, /, **arguments: Any) -> Iterator[None]:
        """A heading over what is written inside the `with`."""
        section = Section(_message(title, arguments))
        outer = self._open
        outer.append(section)
        self._open = section.entries
        try:
            yield
        finally:
            self._open = outer

    # Parts

    def member(
        self, prefix: str, title: Message | None = None, pins: Inputs | None = None
    ) -> Sheet:
        """A sheet for one of several like things; its results are named `prefix.name`."""
        return self.attach(prefix, self.child(pins), title)

    def attach(
        self, prefix: str, sheet: Sheet, title: Message | None = None, second_opinion: bool = False
    ) -> Sheet:
        """Write a finished sheet, usually another kind's, here.

        A whole kind is listed in `parts`.
        """
        part = Part(prefix, sheet, title, second_opinion)
        self._open.append(part)
        self.parts.append(part)
        return sheet

    def walk(self, prefix: str = "") -> Iterator[tuple[str, Sheet]]:
        """This sheet and all inside it, each with the prefix of its names (ending in a dot)."""
        yield prefix, self
        for part in self.parts:
            yield from part.sheet.walk(f"{prefix}{part.prefix}." if part.prefix else prefix)

    def get(self, name: str) -> Any:
        """A result by its dotted name, or None. An outer sheet's result hides an inner one's."""
        if name in self.results:
            return self.results[name]
        for part in self.parts:
            start = f"{part.prefix}." if part.prefix else ""
            if name.startswith(start) and (found := part.sheet.get(name[len(start) :])) is not None:
                return found
        return None

    def __contains__(self, name: str) -> bool:
        return self.get(name) is not None

    def __getitem__(self, name: str) -> Named:
        if (found := self.get(name)) is None:
            raise KeyError(name)
        return found  # type: ignore[no-any-return]

    def word(self, name: str) -> str:
        return str(self[name])

    # Searching

    def accept(self, draft: Sheet) -> None:
        """Copy a draft in here."""
        self._open.extend(draft.entries)
        self.results.update(draft.results)
        self.checks.extend(draft.checks)
        self.parts.extend(draft.parts)

    def accept_winner(self, winner: Sheet) -> None:
        """Copy in the design that a search has found with inputs of its own."""
        self.accept(winner)
        self.winning_inputs = winner.inputs

    def without_pins(self) -> Sheet:
        """Mark this sheet's own steps as following from the task, with no input that pins them."""
        for entry in self.entries:
            if isinstance(entry, Step):
                entry.pinnable = False
        return self

    def first_passing(
        self,
        candidates: Iterable[Candidate],
        rate: Callable[[Sheet, Candidate], Outcome],
        shown: Sequence[str],
        fallback: Callable[[Sheet], Any] = lambda draft: len(draft.failed()),
    ) -> Outcome:
        """Rate each candidate on a draft and keep the first that passes, with a line on those that
        did not.

        `shown` names the choices that tell candidates apart. A candidate whose rating raises
        `Refusal` is skipped; if all do, the first refusal stands. If none passes, the least by
        `fallback` is kept.
        """
        tried: list[tuple[Sheet, Any]] = []
        for candidate in candidates:
            draft = self.draft()
            try:
                tried.append((draft, rate(draft, candidate)))
            except Refusal as refusal:
                tried.append((draft, refusal))
                continue
            if draft.ok:
                kept = tried[-1]
                break
        else:
            rated = [attempt for attempt in tried if not isinstance(attempt[1], Refusal)]
            if not rated:
                raise tried[0][1]
            kept = min(rated, key=lambda attempt: fallback(attempt[0]))
        if len(tried) > 1:
            rejected = [
                _rejection(draft, outcome, shown)
                for draft, outcome in tried
                if draft is not kept[0]
            ]
            self._open.append(Rejections(rejected, none_passed=not kept[0].ok))
        self.accept(kept[0])
        return kept[1]  # type: ignore[no-any-return]


def _rejection(
    draft: Sheet, outcome: Any, shown: Sequence[str]
) -> tuple[list[Step], list[Check] | Message]:
    choices = [Step(name, draft[name], "choice") for name in shown if name in draft]
    if isinstance(outcome, Refusal):
        return choices, outcome.message
    return choices, [check for _, sheet in draft.walk() for check in sheet.checks if not check.ok]
