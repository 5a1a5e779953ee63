"""What is drawn from the whole calculation: its data, verdict, results, checks and sources."""

from drivewright.note.document import Cite, Contents, Heading, Inline, Verdict, Works
from drivewright.note.inputs import given_items, shown
from drivewright.note.plan.outline import Scope, Whole
from drivewright.note.plan.ranks import is_listed, plans_of, setting
from drivewright.note.summary import CheckGroup, MainResult, Summary
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.tables import Cell, add_table
from drivewright.note.telling import check_figures, name_of, phrase, shortfall, utilization
from drivewright.sheet import Named
from drivewright.words import Span, SymbolSpan
from drivewright.words.vocabulary import cited_by
from drivewright.words.wording import NO_BREAK, lowered

_MOST_IN_A_SENTENCE = 5
_MOST_BRIEF_ROWS = 22  # of checks, which three pages hold


def tell_whole(draft: Draft, what: Whole, summary: Summary) -> None:
    match what:
        case Whole.GIVEN:
            _given(draft)
        case Whole.CONTENTS:
            draft.add(Contents(draft.words().text(phrase("contents"))))
        case Whole.METHOD:
            _method(draft)
        case Whole.VERDICT:
            _verdict(draft, summary)
        case Whole.RESULTS:
            _results(draft, summary)
        case Whole.CHECKS:
            _checks(draft, summary)
        case Whole.READINGS:
            _readings(draft)
        case Whole.PARTS:
            from drivewright.note.tell.parts_list import tell_parts_list

            tell_parts_list(draft, draft.outline.design)
        case Whole.SOURCES:
            _sources(draft)


def _table(
    draft: Draft,
    caption: str,
    columns: dict[str, bool],
    rows: list[list[Cell]],
    marked: list[int] | None = None,
) -> list[str]:
    """`columns` says of each heading whether figures stand under it. Returns the rows' anchors."""
    header = [draft.words().spans(phrase(key)) for key in columns]
    table = add_table(
        draft,
        phrase(caption),
        draft.outline.scope,
        header,
        rows,
        list(columns.values()),
        marked or (),
    )
    return table.anchors


def _given(draft: Draft) -> None:
    """Only the full note lists defaults; the others explain them under their formulas."""
    words = draft.words()
    rows: list[list[Cell]] = []
    anchors: list[str] = []
    marked: list[int] = []
    for name, label, value, by_default in sorted(
        given_items(draft.sheet, words), key=lambda item: item[3]
    ):
        if not draft.is_full and (by_default or not _is_data(draft, name)):
            continue
        if by_default and not marked:
            marked.append(len(rows))
            rows.append([[words.text(phrase("by_default"))], [], []])
            anchors.append("")
        symbol = words.show(value, "symbol") if isinstance(value, Named) and value.symbol else ["—"]
        rows.append(
            [draft.inlines(label), draft.inlines(symbol), draft.inlines(shown(value, words))]
        )
        anchors.append(f"input.{name}")
        if isinstance(value, Named):
            draft.document.origins[value] = anchors[-1]
    if rows:
        columns = {"quantity": False, "symbol": True, "value": True}
        _table(draft, "given", columns, rows, marked).extend(anchors)


def _is_data(draft: Draft, name: str) -> bool:
    return not is_listed(draft.outline.scope.plans, "unassigned", name)


def _method(draft: Draft) -> None:
    kinds = dict.fromkeys(sheet.vocabulary for _, sheet in draft.sheet.walk() if sheet.kind)
    cited = [
        entry
        for kind in kinds
        for cite in draft.cite(cited_by(kind), draft.words().of(kind))
        for entry in getattr(cite, "works", ())
    ]
    if cited:
        draft.write(
            draft.words().spans(phrase("method_source", works=Cite(list(dict.fromkeys(cited)))))
        )


def _verdict(draft: Draft, summary: Summary) -> None:
    words = draft.words()
    if summary.failed:
        draft.write(words.spans(phrase("some_fail", count=len(summary.failed))), "failure")
    elif summary.checks:
        draft.write(words.spans(phrase("all_hold")), "conclusion")
    for placed in summary.failed:
        place = f" ({placed.place[0].lower()}{placed.place[1:]})" if placed.place else ""
        failure = placed.words.spans(phrase("failure", check=placed.check.title, place=place))
        gap = placed.advice if draft.is_full else shortfall(placed.check, words)
        draft.write([*failure, " ", *gap], "failure")
    if summary.unchecked:
        draft.write(words.spans(phrase("not_checked", what=", ".join(summary.unchecked))))
    for warning in summary.warnings if draft.is_full else ():
        draft.write(words.spans(phrase("warning", text=warning.message)), "warning")


def _results(draft: Draft, summary: Summary) -> None:
    words = draft.words()
    results = summary.overall_results if summary.parts else list(summary.results.values())
    plans = draft.outline.scope.plans
    if draft.document.settings.detail == "hand-in" and setting(plans, "results") is not None:
        named = summary.results.items()
        results = [result for name, result in named if is_listed(plans, "results", name)]
    if not summary.parts and len(results) <= _MOST_IN_A_SENTENCE:
        told = [span for result in results for span in ("; ", *_in_a_sentence(result))]
        if told:
            draft.write([*words.spans(phrase("main_results")), " ", *told[1:], "."])
        return
    rows = [[draft.inlines(one.label), draft.inlines(one.shown("full"))] for one in results]
    for prefix, part in summary.parts.items():
        bought = draft.outline.bought.get(prefix, ())
        chosen = [span for name in bought for span in ("; ", *words.spans(name))][1:]
        chosen = chosen or [span for one in part.choices for span in (", ", *one.told())][1:]
        if chosen:
            rows.append([[part.title], draft.inlines(chosen)])
    _table(
        draft,
        "technical_data" if summary.parts else "results",
        {"quantity": False, "value": False},
        rows,
    )


def _in_a_sentence(result: MainResult) -> list[Span]:
    has_symbol = isinstance(result.value, Named) and result.value.symbol
    joint = "" if not result.label else " " if has_symbol else f"{NO_BREAK}— "
    return [*lowered(result.label), joint, *result.shown("full")]


def _one_for_each_part(groups: list[CheckGroup]) -> list[CheckGroup]:
    """The tightest, and any that fails."""
    by_use = sorted(groups, key=lambda group: group.tightest.check.utilization)
    tightest = {group.part: group for group in by_use}
    return [one for one in groups if one is tightest[one.part] or not one.tightest.check.ok]


def _checks(draft: Draft, summary: Summary) -> None:
    """The full note has every check; the others the tightest of each part and way of failing."""
    groups = summary.each_check if draft.is_full else summary.groups
    if draft.document.settings.detail == "brief" and len(groups) > _MOST_BRIEF_ROWS:
        groups = _one_for_each_part(groups)
    if not groups:
        return
    has_parts = len({group.part for group in groups}) > 1
    rows: list[list[Cell]] = []
    last = None
    for group in groups:
        part: list[Cell] = [[group.part if group.part != last else " "]] * has_parts
        rows.append([*part, *_check_cells(draft, group)])
        last = group.part
    columns = {"part_column": False} if has_parts else {}
    columns |= {"check": False, "value": True, "limit": True, "utilization": True}
    _table(draft, "checks" if draft.is_full else "tightest_checks", columns, rows)


def _check_cells(draft: Draft, group: CheckGroup) -> list[Cell]:
    check, words = group.tightest.check, group.tightest.words
    if not draft.is_full:
        plans = plans_of(words.vocabulary, draft.sheet.vocabulary)
        words = draft.words(Scope(words.vocabulary, plans, "", setting(plans, "renamed") or {}))
    value, limit = check_figures(check, words)
    use: Inline = Verdict(
        utilization(check, words) or words.text(phrase("holds" if check.ok else "fails")), check.ok
    )
    left = check.comparison.left
    symbol = (
        words.show(left, "symbol")
        if isinstance(left, Named) and left.symbol and not check.plain
        else []
    )
    title = [*group.title, *([" ", *symbol] if symbol and not draft.is_full else [])]
    return [draft.inlines(title), [value or "—"], [limit or "—"], [use]]


def _readings(draft: Draft) -> None:
    """The figures that were read between two cells of a table."""
    rows: dict[str, list[Cell]] = {}
    for step in draft.readings:
        reading, value = step.record.reading, step.record.value
        if not reading or not reading.between or not isinstance(value, Named):
            continue
        words = draft.words(step.scope)
        (x0, y0), (x1, y1) = reading.between
        arguments = [thing for thing in reading.at if isinstance(thing, Named)]
        cited = draft.cite_table(reading.source, words)
        rows[words.symbol(value.symbol) + words.value(value) + words.value(x0)] = [
            draft.inlines([*words.spans(name_of(step.record.name, words)), *cited]),
            draft.inlines(words.show(arguments[-1:], "full")),
            draft.inlines(words.spans(phrase("two_cells", x0=x0, y0=y0, x1=x1, y1=y1))),
            draft.inlines(
                [
                    SymbolSpan(words.symbol(value.symbol)),
                    f"{NO_BREAK}={NO_BREAK}{words.value(value)}",
                ]
            ),
        ]
    if rows:
        columns = {"quantity": False, "argument": True, "cells": True, "value": True}
        _table(draft, "readings_table", columns, list(rows.values()))


def _sources(draft: Draft) -> None:
    words = draft.words()
    title = words.text(phrase("sources"))
    heading = Heading(1, "", [title], "sources", "page" if draft.outline.is_long else "centred")
    own = list(draft.document.settings.sources)
    remark = words.text(phrase("no_conformity")) if draft.is_full else ""
    draft.add(Works(heading, own, remark))
