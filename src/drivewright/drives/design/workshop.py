"""Calling the elements as whole kinds, and remembering what was tried and why it would not do."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Any

from drivewright.sheet import (
    Column,
    Inputs,
    Kind,
    Message,
    Named,
    Refusal,
    Sheet,
    Value,
    constant,
    message,
)
from drivewright.sheet.inputs import REQUIRED
from drivewright.sheet.records import Check, Entry, Part, Section, Step

VOCABULARY = "drive"


class Workshop:
    """Runs an element once for each set of inputs.

    Designs of one task may share it, as a search does.
    """

    def __init__(self) -> None:
        self._done: dict[Hashable, Sheet | Refusal] = {}
        # Figures worked out so far: a measure of time that is the same on every machine.
        self.effort = 0

    def run(
        self, kind: Kind[Any], own: Mapping[str, Any], pins: Mapping[str, Any] | None = None
    ) -> Sheet:
        """The user's `pins` replace the drive's `own` inputs.

        The sheet is shared: do not write on it.
        """
        given = {
            name: value for name, value in {**own, **(pins or {})}.items() if value is not None
        }
        key = (kind.name, *((name, _frozen(value)) for name, value in given.items()))
        if (outcome := self._done.get(key)) is None:
            try:
                outcome = kind(kind.model(**_applicable(kind.model, given, pins or {})))
                self.effort += sum(len(part.results) for _, part in outcome.walk())
            except Refusal as refusal:
                outcome = refusal.with_traceback(None)
            self._done[key] = outcome
        if isinstance(outcome, Refusal):
            raise outcome.within()
        return outcome

    def forget(self) -> None:
        self._done.clear()


def _frozen(value: Any) -> Hashable:
    if isinstance(value, Value):
        return (value.si,)
    if isinstance(value, Inputs):
        return value
    if isinstance(value, dict):
        return tuple((name, _frozen(item)) for name, item in value.items())
    return tuple(map(_frozen, value)) if isinstance(value, list | tuple) else value


def _applicable(
    model: type[Inputs], given: dict[str, Any], pins: Mapping[str, Any]
) -> dict[str, Any]:
    """What the task reader does for a kind alone: an input must suit the words that
    it depends on.
    """
    for name, field in model.fields.items():
        if field.when and not field.applies(
            lambda word: given.get(word, model.fields[word].default)
        ):
            if name in pins:
                words = [
                    f"{word} = {given.get(word, model.fields[word].default)}" for word in field.when
                ]
                raise Refusal(name, "not_with", inputs=words)
            given.pop(name, None)
        elif field.default is REQUIRED and name not in given:
            raise Refusal(name, "is_missing")
    return given


@dataclass(frozen=True)
class Cause:
    """A failed check, or a sentence."""

    what: Message
    check: Check | None = None


def cause_of(sheet: Sheet, *among: str) -> Cause | None:
    """The worst failed check of a sheet; with `among`, only of those whose names hold one of these
    words.
    """
    failed = [
        (check, owner)
        for prefix, owner in sheet.walk()
        for check in owner.checks
        if not check.ok and (not among or any(word in prefix + check.name for word in among))
    ]
    if not failed:
        return None
    check, owner = max(failed, key=lambda found: found[0].utilization)
    return Cause(Message(check.name, group="checks", vocabulary=owner.vocabulary), check)


@dataclass(frozen=True)
class Remedy:
    """What was tried (values and messages), why it failed, and what was done about it."""

    tried: Sequence[Any]
    cause: Cause
    action: Message


def write_remedies(sheet: Sheet, remedies: Sequence[Remedy]) -> None:
    def rows() -> list[list[Any]]:
        return [[list(r.tried), r.cause.what, _figures(r.cause.check), r.action] for r in remedies]

    if remedies:
        sheet.say("remedies_lead")
        titles = ("tried_column", "cause_column", "figures_column", "remedy_column")
        sheet.table("remedies_table", [Column(message(title)) for title in titles], rows)


def _figures(check: Check | None) -> Message | None:
    if check is None or check.plain:
        return None
    value, limit = (constant(number, check.unit.name) for number in (check.value, check.limit))
    return message(
        "above_limit" if "<" in check.comparison.relation else "below_limit",
        value=value,
        limit=limit,
    )


def in_full(*values: Value) -> list[Message]:
    """Values with their symbols, for a cell of a table."""
    return [message("in_full", value=value) for value in values]


def presented(element: Sheet, chosen: Iterable[str], lead: Sheet | None = None) -> Sheet:
    """An element's sheet as a part of the drive, opened by the drive's own lines.

    What the drive has `chosen` reached the element as inputs. Here each becomes a choice again,
    which a task can pin.
    """
    opening = Sheet(vocabulary=VOCABULARY)
    if lead:
        opening.accept(lead)
    left = list(chosen)
    why = Message("chosen_by_drive", vocabulary=VOCABULARY)

    def as_choices(entries: list[Entry]) -> list[Entry]:
        changed: list[Entry] = []
        for entry in entries:
            if isinstance(entry, Section):
                entry = Section(entry.title, as_choices(entry.entries))
            elif isinstance(entry, Step) and entry.name in left:
                left.remove(entry.name)
                entry = replace(entry, how="choice", remark=why) if entry.how == "pin" else entry
            changed.append(entry)
        return changed

    part = copy(element)
    entries = as_choices(element.entries)
    assert element.inputs is not None
    for name in left:
        value = element.inputs.given.get(name)
        if isinstance(value, Named):
            opening.choose(name, value.symbol, value)
        elif isinstance(value, str):
            opening.choose_word(name, value)
    part.entries, part.parts = [first := Part("", opening), *entries], [*element.parts, first]
    return part


def settled(sheet: Sheet) -> Sheet:
    """Mark a sheet's look-ups and choices as following from the task, with no input
    that pins them.
    """
    for entry in sheet.entries:
        if isinstance(entry, Step):
            entry.pinnable = False
    return sheet
