"""What a calculation came to. The terminal, the note and the page all print this one summary."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from drivewright.note.results import result_label
from drivewright.note.telling import own, remedy, shown_word
from drivewright.sheet import Message, Sheet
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
)
from drivewright.words import Span, Words

_MOST_CHOICES = 6  # told for one part


@dataclass(frozen=True)
class MainResult:
    """`words` are those of the sheet that it is on."""

    label: list[Span]
    value: object
    words: Words

    def shown(self, style: str = "") -> list[Span]:
        return self.words.show(shown_word(self.value, self.words), style)


@dataclass(frozen=True)
class PlacedCheck:
    """`name` is the full one, and `place` the titles of the parts round it."""

    name: str
    place: str
    check: Check
    words: Words

    @property
    def title(self) -> str:
        return self.words.text(self.check.title)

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


def tightest(checks: Sequence[Check]) -> Check:
    return max(checks, key=lambda check: check.utilization)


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
                value,
                self.words.of(owner.vocabulary),
            )
            for name, (owner, value) in headline_of(self._sheet).items()
        }

    @cached_property
    def checks(self) -> list[PlacedCheck]:
        return [
            PlacedCheck(name, self._places[id(check)], check, self.words.of(owner.vocabulary))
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
        for prefix, owner, entry in entries_of(self._sheet):
            if isinstance(entry, Part) and entry.title and entry.prefix and entry.sheet.kind:
                title = self.words.of(owner.vocabulary).text(entry.title)
                elements.setdefault(prefix + entry.prefix, (title, entry.sheet))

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
