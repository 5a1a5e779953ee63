"""Wording an outline. Any chapter can be told alone; numbers are left as references."""

from collections.abc import Sequence

from drivewright.note.document import Heading, HeadingStyle
from drivewright.note.inputs import main_items, told
from drivewright.note.plan.outline import (
    Chapter,
    Item,
    Judged,
    Listed,
    Opening,
    Pictured,
    Rejected,
    Said,
    Standing,
    Tabled,
    Taken,
    Whole,
    Worked,
    flattened,
)
from drivewright.note.summary import Summary
from drivewright.note.tell.checks import tell_judged
from drivewright.note.tell.choices import tell_rejected, tell_taken
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.formulas import tell_worked
from drivewright.note.tell.tables import tell_listed, tell_pictured, tell_tabled
from drivewright.note.tell.wholes import tell_whole
from drivewright.note.telling import own, phrase
from drivewright.sheet import Named
from drivewright.words import Span
from drivewright.words.wording import lowered

_DEEPEST_HEADING = 4


def tell(draft: Draft, items: Sequence[Item], summary: Summary) -> None:
    _keep_roundings_true(draft, items)
    for item in items:
        _tell(draft, item, summary, level=1)


def _keep_roundings_true(draft: Draft, items: Sequence[Item]) -> None:
    last: Item | None = None
    for item in flattened(items):
        if isinstance(item, Taken) and isinstance(last, Worked):
            reading, before = item.steps[0].record.reading, last.lines[-1].value
            if reading and reading.required is not None and reading.required.si == before.si:
                draft.words().keep_rounding_true(before, reading)
        last = item


def _tell(draft: Draft, item: Item, summary: Summary, level: int) -> None:
    match item:
        case Chapter():
            _chapter(draft, item, summary, level)
        case Whole():
            tell_whole(draft, item, summary)
        case Worked():
            tell_worked(draft, item)
        case Taken():
            tell_taken(draft, item)
        case Judged():
            tell_judged(draft, item)
        case Said():
            _said(draft, item)
        case Rejected():
            tell_rejected(draft, item)
        case Tabled():
            tell_tabled(draft, item)
        case Listed():
            tell_listed(draft, item)
        case Pictured():
            tell_pictured(draft, item)
        case Opening():
            _opening(draft, item)


def _chapter(draft: Draft, chapter: Chapter, summary: Summary, level: int) -> None:
    styles: dict[Standing, HeadingStyle] = {
        Standing.NUMBERED: "numbered",
        Standing.UNNUMBERED: "page" if draft.outline.is_long else "centred",
        Standing.APPENDIX: "appendix",
    }
    title = chapter.title
    voiced = draft.voice("leads", chapter.scope, f"section:{title.key}", **title.arguments)
    content = draft.inlines(draft.words(chapter.scope).spans(voiced or title))
    anchor = f"heading-{draft.new_key()}"
    draft.add(
        heading := Heading(
            min(level, _DEEPEST_HEADING), "", content, anchor, styles[chapter.standing]
        )
    )
    draft.leads.clear()
    for item in chapter.items:
        _tell(draft, item, summary, level + 1)
    if draft.blocks[-1] is heading and not chapter.scope.is_users:
        draft.blocks.pop()


def _said(draft: Draft, said: Said) -> None:
    words = draft.words(said.scope)
    if said.is_warning:
        draft.write(words.spans(phrase("warning", text=own(said.message, words))), "warning")
        return
    message = said.message
    retold = (
        None
        if draft.is_full
        else draft.voice("remarks", said.scope, message.key, **message.arguments)
    )
    spans = draft.citing_standards(words.spans(retold or message))
    draft.write(spans, "lead" if str(spans[-1]).endswith(":") else "plain")


def _opening(draft: Draft, opening: Opening) -> None:
    words, anchor = draft.words(opening.scope), f"{opening.scope.prefix}given"
    values: list[object] = list(opening.values)
    spans: list[Span] = []
    for value in opening.values:
        spans += [
            "; ",
            *lowered(draft.label(value, opening.scope)),
            " ",
            *words.show(value, "full"),
        ]
    if not values and (items := main_items(opening.sheet, words)):
        spans = ["", *told(items, words)]
        values = [value for _, _, value, _ in items]
    if spans:
        draft.write([*words.spans(phrase("given_for_part")), " ", *spans[1:], "."], anchor=anchor)
        draft.document.origins |= {value: anchor for value in values if isinstance(value, Named)}
