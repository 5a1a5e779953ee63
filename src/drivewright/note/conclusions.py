"""The sentences that sum up a section, a part or the whole note."""

from collections.abc import Iterable, Sequence, Set

from drivewright.note.document import Paragraph
from drivewright.note.summary import MainResult, Summary, tightest
from drivewright.note.telling import inlines, name_of, phrase, utilization
from drivewright.sheet import Named, Sheet
from drivewright.sheet.records import Check, Section, entries_of, steps_of
from drivewright.words import Span, Words
from drivewright.words.wording import lowered

_MOST_TOLD = 4
_MOST_FAILURES_NAMED = 8


def _results_sentence(opening: str, results: Iterable[MainResult], words: Words) -> list[Span]:
    items: list[Span] = []
    for result in results:
        has_symbol = isinstance(result.value, Named) and result.value.symbol
        joint = "" if not result.label else " " if has_symbol else " — "
        items += ["; ", *lowered(result.label), joint, *result.shown("full")]
    return [*words.spans(phrase(opening)), " ", *items[1:], ". "] if items else []


def _verdict_sentence(checks: Sequence[Check], words: Words) -> list[Span]:
    if failed := [check.title for check in checks if not check.ok]:
        named = failed[:_MOST_FAILURES_NAMED]
        return words.spans(phrase("some_fail", count=len(failed), total=len(checks), checks=named))
    if len(checks) < 2:
        return words.spans(phrase("one_holds")) if checks else []
    spans = words.spans(phrase("all_hold", total=len(checks)))
    nearest = tightest(checks)
    if nearest.plain:
        return spans
    remark = phrase("tightest", check=nearest.title, utilization=utilization(nearest, words))
    return [*spans, " ", *words.spans(remark)]


def _paragraphs(
    opening: str, results: Iterable[MainResult], checks: Sequence[Check], words: Words
) -> list[Paragraph]:
    spans = [*_results_sentence(opening, results, words), *_verdict_sentence(checks, words)]
    if not spans:
        return []
    return [
        Paragraph(inlines(spans), "conclusion" if all(check.ok for check in checks) else "failure")
    ]


def conclusion(opening: str, summary: Summary, with_results: bool = True) -> list[Paragraph]:
    """The main results and the verdict on the checks; nothing if there are neither."""
    results = summary.results.values() if with_results else ()
    checks = [placed.check for placed in summary.checks]
    return _paragraphs(opening, results, checks, summary.words)


def section_conclusion(
    sheet: Sheet, section: Section, main: Set[int], words: Words
) -> list[Paragraph]:
    """What a section settled.

    That is those of the `main` results (by id) that it found, or else its last choices or steps.
    """
    entries = list(entries_of(sheet, section=section))
    if any(owner.kind and owner is not sheet for _, owner, _ in entries):
        return []  # each whole part inside has its own
    steps = [
        (step, words.of(owner.vocabulary))
        for _, owner, step in steps_of(sheet, section)
        if step.how != "look-up"
    ]
    found = [(step, spoken) for step, spoken in steps if id(step.value) in main]
    chosen = [(step, spoken) for step, spoken in steps if step.how == "choice"]
    told = [
        MainResult(spoken.spans(name_of(step.name, spoken)), step.value, spoken)
        for step, spoken in found or chosen[-_MOST_TOLD:] or steps[-2:]
    ]
    checks = [entry for _, _, entry in entries if isinstance(entry, Check)]
    return _paragraphs("part_conclusion", told if len(steps) > 2 else [], checks, words)
