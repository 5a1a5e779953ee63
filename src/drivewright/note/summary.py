"""What a calculation came to. The terminal, the note and the page all print this one summary."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from drivewright.note.plan.ranks import Rank, failure_of, plans_of, rank_of
from drivewright.note.results import own_name, result_label
from drivewright.note.telling import own, remedy, shown_word
from drivewright.sheet import Message, Named, Sheet
from drivewright.sheet.records import (
    Check,
    Entry,
    Part,
    Remark,
    Section,
    Unchecked,
    checks_of,
    entries_of,
    headline_of,
    steps_of,
)
from drivewright.words import Span, Words
from drivewright.words.wording import lowered

_MOST_CHOICES = 6  # told for one part


@dataclass(frozen=True)
class MainResult:
    """`words` are those of the sheet that it is on."""

    label: list[Span]
    own_label: list[Span]  # without its part
    value: object
    words: Words

    def told(self) -> list[Span]:
        """With its symbol, or else with its label."""
        if isinstance(self.value, Named) and self.value.symbol:
            return self.shown("full")
        return [*lowered(self.own_label), " ", *self.shown()]

    def shown(self, style: str = "") -> list[Span]:
        return self.words.show(shown_word(self.value, self.words), style)


@dataclass(frozen=True)
class PlacedCheck:
    """`name` is the full one, and `place` the titles of the parts round it."""

    name: str
    place: str
    check: Check
    words: Words
    failure: str  # the way of failing that it stands for; empty for a rule of proportion

    @property
    def title(self) -> str:
        return self.words.text(self.check.title)

    @property
    def failure_title(self) -> list[Span]:
        if not self.failure:
            return self.words.spans(self.check.title)
        return self.words.of("note").spans(Message(f"failure_{self.failure}"))

    @property
    def advice(self) -> list[Span]:
        """By how much it fails, and what to change."""
        return remedy(self.check, self.words)


@dataclass(frozen=True)
class PlacedWarning:
    place: str
    message: Message


@dataclass(frozen=True)
class PartSummary:
    """An element of a machine: a stage, or a shaft with its bearings and keys."""

    title: str
    choices: list[MainResult]
    checks: list[PlacedCheck]


@dataclass(frozen=True)
class CheckGroup:
    """The checks of one part against one way of failing."""

    part: str
    checks: list[PlacedCheck]

    @property
    def tightest(self) -> PlacedCheck:
        return tightest(self.checks)

    @property
    def title(self) -> list[Span]:
        placed = self.tightest
        return (
            placed.failure_title if len(self.checks) > 1 else placed.words.spans(placed.check.title)
        )


def tightest(checks: Sequence[PlacedCheck]) -> PlacedCheck:
    return max(checks, key=lambda placed: (not placed.check.ok, placed.check.utilization))


class Summary:
    """Each piece is worked out when it is first asked for."""

    def __init__(self, sheet: Sheet, words: Words) -> None:
        self.words = words
        self._sheet = sheet

    @cached_property
    def results(self) -> dict[str, MainResult]:
        """The kind's headline, by the results' full names."""
        return {
            name: MainResult(
                result_label(name, self._sheet, owner, self.words),
                self.words.of(owner.vocabulary).spans(
                    Message(own_name(name, owner), group="names")
                ),
                value,
                self.words.of(owner.vocabulary),
            )
            for name, (owner, value) in headline_of(self._sheet).items()
        }

    @cached_property
    def checks(self) -> list[PlacedCheck]:
        return [
            PlacedCheck(
                name,
                self._places[id(check)],
                check,
                self.words.of(owner.vocabulary),
                failure_of(plans_of(owner.vocabulary, self._sheet.vocabulary), check.name),
            )
            for name, owner, check in checks_of(self._sheet)
        ]

    @cached_property
    def warnings(self) -> list[PlacedWarning]:
        return [
            PlacedWarning(
                self._places[id(entry)], own(entry.message, self.words.of(owner.vocabulary))
            )
            for _, owner, entry in entries_of(self._sheet)
            if isinstance(entry, Remark) and entry.warning
        ]

    @cached_property
    def advice(self) -> list[str]:
        """The remarks that are meant for the user, and so stay out of a hand-in."""
        machine = self._sheet.vocabulary
        remarks = (
            self.words.of(owner.vocabulary).text(entry.message)
            for _, owner, entry in entries_of(self._sheet)
            if isinstance(entry, Remark)
            and rank_of(plans_of(owner.vocabulary, machine), entry.message.key) is Rank.ADVICE
        )
        return list(dict.fromkeys(remarks))

    @property
    def cautions(self) -> list[str]:
        """The warnings, each with its place, and then the advice."""
        placed = [
            f"{warning.place}: " * bool(warning.place) + self.words.text(warning.message)
            for warning in self.warnings
        ]
        return [*placed, *self.advice]

    @property
    def failed(self) -> list[PlacedCheck]:
        return [placed for placed in self.checks if not placed.check.ok]

    @property
    def ok(self) -> bool:
        return self._sheet.ok

    @property
    def verdict(self) -> str:
        """How the checks came out, and what was not checked."""
        return f"{self.outcome} {self.reservation}".rstrip()

    @property
    def outcome(self) -> str:
        key = "some_fail" if self.failed else "all_hold" if self.checks else "no_checks"
        return self.words.of("cli").text(key, count=len(self.failed), total=len(self.checks))

    @property
    def reservation(self) -> str:
        """The sentence on what was not checked, or nothing."""
        what = "; ".join(self.unchecked)
        return what and self.words.of("cli").text("not_checked", what=what)

    @cached_property
    def unchecked(self) -> list[str]:
        """The ways of failing that no check covers, each once."""
        entries = (entry for _, _, entry in entries_of(self._sheet))
        named = (self.words.text(entry.what) for entry in entries if isinstance(entry, Unchecked))
        return list(dict.fromkeys(named))

    @cached_property
    def parts(self) -> dict[str, PartSummary]:
        """The elements that have checks, by the prefix of their names."""
        elements: dict[str, tuple[str, Sheet]] = {}
        heading = ""
        for prefix, owner, entry in entries_of(self._sheet):
            if isinstance(entry, Section) and owner is self._sheet:
                name = entry.title.arguments.get("name")  # of the part that the section is about
                heading = (
                    self.words.text(name)
                    if isinstance(name, Message)
                    else heading * (not any(entry is top for top in owner.entries))
                )
            if isinstance(entry, Part) and entry.title and entry.prefix and entry.sheet.kind:
                title = self.words.of(owner.vocabulary).text(entry.title)
                elements.setdefault(prefix + entry.prefix, (heading or title, entry.sheet))

        parts: dict[str, PartSummary] = {}
        for placed in self.checks:
            prefix = _element_of(placed.name)
            if prefix in elements:
                if prefix not in parts:
                    title, sheet = elements[prefix]
                    parts[prefix] = PartSummary(title, self._choices(prefix, sheet), [])
                parts[prefix].checks.append(placed)
        return parts

    @property
    def each_check(self) -> list[CheckGroup]:
        whole = self.words.of("note").text("as_a_whole")
        return [CheckGroup(placed.place or whole, [placed]) for placed in self.checks]

    @cached_property
    def groups(self) -> list[CheckGroup]:
        """Every check belongs to one. The rules of proportion of all the parts share the last."""
        whole = self.words.of("note").text("as_a_whole")
        groups: dict[tuple[str, str], CheckGroup] = {}
        rules = CheckGroup(self.words.of("note").text("proportions") if self.parts else whole, [])
        for placed in self.checks:
            part = self.parts.get(_element_of(placed.name))
            title = part.title if part else whole
            if placed.failure or not placed.check.ok or not self.parts:
                key = title, (placed.failure if placed.check.ok else "") or placed.name
                groups.setdefault(key, CheckGroup(title, [])).checks.append(placed)
            else:
                rules.checks.append(placed)
        order = [whole, *(part.title for part in self.parts.values())]
        listed = sorted(groups.values(), key=lambda group: order.index(group.part))
        return [*listed, rules] if rules.checks else listed

    @cached_property
    def unverified(self) -> dict[str, list[str]]:
        """The tables that were not confirmed against an original, with the symbols read in each."""
        tables: dict[str, dict[str, None]] = {}
        for _, owner, step in steps_of(self._sheet):
            source = step.reading.source if step.reading and step.how != "pin" else None
            if source and source.is_unverified:
                words = self.words.of(owner.vocabulary)
                symbols = tables.setdefault(words.get("tables", source.table), {})
                if isinstance(step.value, Named) and step.value.symbol:
                    symbols[words.symbol(step.value.symbol)] = None
        return {title: list(symbols) for title, symbols in tables.items()}

    @property
    def overall_results(self) -> list[MainResult]:
        """Those that belong to none of the `parts`."""
        results = self.results.items()
        return [result for name, result in results if _element_of(name) not in self.parts]

    @property
    def overall_checks(self) -> list[PlacedCheck]:
        return [placed for placed in self.checks if _element_of(placed.name) not in self.parts]

    def _choices(self, prefix: str, part: Sheet) -> list[MainResult]:
        """The part's own headline, unless the machine's picks out something inside the part."""
        picked = {
            name: owner
            for name, (owner, _) in headline_of(self._sheet).items()
            if _element_of(name) == prefix
        }
        if all(owner is part for owner in picked.values()):
            return list(Summary(part, self.words).results.values())[:_MOST_CHOICES]
        return [self.results[name] for name in picked]

    @cached_property
    def _places(self) -> dict[int, str]:
        return _places(self._sheet, self.words)


def _element_of(name: str) -> str:
    """`shaft.3` for `shaft.3.bearings.life`."""
    first, *rest = name.split(".")
    if not rest:
        return ""
    return f"{first}.{rest[0]}" if rest[0].isdigit() else first


def _places(sheet: Sheet, words: Words) -> dict[int, str]:
    """The titles of the parts around each entry, by the entry's id."""
    found: dict[int, str] = {}

    def walk(entries: list[Entry], owner: Sheet, titles: tuple[str, ...]) -> None:
        for entry in entries:
            found[id(entry)] = ". ".join(titles)
            if isinstance(entry, Section):
                walk(entry.entries, owner, titles)
            elif isinstance(entry, Part):
                title = (words.of(owner.vocabulary).text(entry.title),) if entry.title else ()
                walk(entry.sheet.entries, entry.sheet, (*titles, *title))

    walk(sheet.entries, sheet, ())
    return found
