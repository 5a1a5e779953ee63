"""Results by their labels, and the conclusions that sum them up."""

from collections.abc import Sequence, Set
from typing import Any

from drivewright.note.document import Paragraph
from drivewright.note.telling import inlines, name_of, phrase, shown_word, utilization
from drivewright.sheet import Message, Named, Sheet
from drivewright.sheet.messages import OwnName
from drivewright.sheet.records import (
    Check,
    Section,
    Step,
    checks_of,
    entries_of,
    headline_of,
    steps_of,
)
from drivewright.words import Span, Words
from drivewright.words.wording import lowered

_MOST_TOLD = 4
Told = tuple[list[Span], Any, Words]  # a label, a value, and the words that it is shown in


def own_name(name: str, owner: Sheet) -> str:
    """A result's name on its own sheet, without the prefix of its part."""
    while name not in owner.results and "." in name:
        name = name.partition(".")[2]
    own = getattr(owner.results.get(name), "name", "")
    return own if isinstance(own, OwnName) else name


def result_label(name: str, sheet: Sheet, owner: Sheet, words: Words) -> list[Span]:
    """A result's label, with the part or number that it belongs to."""
    label = words.of(owner.vocabulary).spans(Message(own_name(name, owner), group="names"))
    for _, holder in sheet.walk():
        for part in holder.parts:
            if part.sheet is owner and part.title and part.prefix:
                return [*label, " (", *lowered(words.of(holder.vocabulary).spans(part.title)), ")"]
    pieces = name.split(".")
    return [*label, f" ({pieces[1]})"] if len(pieces) > 2 else label


def main_results(sheet: Sheet, words: Words) -> list[Told]:
    return [
        (result_label(name, sheet, owner, words), value, words.of(owner.vocabulary))
        for name, (owner, value) in headline_of(sheet).items()
    ]


def results_sentence(opening: str, results: Sequence[Told], words: Words) -> list[Span]:
    items: list[Span] = []
    for label, value, spoken in results:
        joint = "" if not label else " " if isinstance(value, Named) and value.symbol else " — "
        items += ["; ", *lowered(label), joint, *spoken.show(shown_word(value, spoken), "full")]
    return [*words.spans(phrase(opening)), " ", *items[1:], ". "] if items else []


def verdict_sentence(checks: Sequence[tuple[str, Sheet, Check]], words: Words) -> list[Span]:
    def title(owner: Sheet, check: Check) -> Message:
        return name_of(check.name, words.of(owner.vocabulary), "checks")

    if failed := [title(owner, check) for _, owner, check in checks if not check.ok]:
        return words.spans(
            phrase("some_fail", count=len(failed), total=len(checks), checks=failed[:8])
        )
    if len(checks) < 2:
        return words.spans(phrase("one_holds")) if checks else []
    _, owner, tightest = max(checks, key=lambda entry: entry[2].utilization)
    nearest = phrase(
        "tightest", check=title(owner, tightest), utilization=utilization(tightest, words)
    )
    return words.spans(phrase("all_hold", total=len(checks))) + (
        [] if tightest.plain else [" ", *words.spans(nearest)]
    )


def conclusion(
    opening: str, results: Sequence[Told], sheet: Sheet, words: Words
) -> list[Paragraph]:
    """Some results and the verdict on a sheet's checks; nothing if it has neither."""
    spans = [
        *results_sentence(opening, results, words),
        *verdict_sentence(checks := checks_of(sheet), words),
    ]
    style: Any = "conclusion" if all(check.ok for _, _, check in checks) else "failure"
    return [Paragraph(inlines(spans), style)] if spans else []


def section_conclusion(section: Section, main: Set[int], words: Words) -> list[Paragraph]:
    """What a section settled: those of the `main` results (by id) that it found, or else its last
    choices or steps.
    """
    alone = Sheet(vocabulary=words.vocabulary)
    alone.entries = section.entries
    if any(owner.kind for _, owner, _ in entries_of(alone)):
        return []  # each whole part inside has its own
    steps: list[tuple[Sheet, Step]] = [
        (owner, step) for _, owner, step in steps_of(alone) if step.how != "look-up"
    ]
    settled = [entry for entry in steps if id(entry[1].value) in main]
    settled = (
        settled
        or [entry for entry in steps if entry[1].how == "choice"][-_MOST_TOLD:]
        or steps[-2:]
    )
    told = [
        (spoken.spans(name_of(step.name, spoken)), step.value, spoken)
        for owner, step in settled
        for spoken in [words.of(owner.vocabulary)]
    ]
    return conclusion("part_conclusion", told if len(steps) > 2 else [], alone, words)
