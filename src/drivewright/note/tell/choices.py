"""Figures that no formula gives: choices, look-ups, pins and solves; and what was tried first."""

from drivewright.note.document import Inline
from drivewright.note.plan.outline import Placed, Rejected, Taken
from drivewright.note.plan.ranks import Rank, rank_of
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.labels import joined
from drivewright.note.tell.numbers import NoteWords
from drivewright.note.tell.pins import chosen
from drivewright.note.telling import name_of, own, phrase, shown_word, utilization
from drivewright.sheet import Message, Named, Source
from drivewright.sheet.records import Check, Step
from drivewright.words import Span, flat
from drivewright.words.wording import NO_BREAK, capitalized, lowered

_MOST_REJECTIONS = 6
_MOST_REASONS = 3
_MOST_IN_A_SENTENCE = 4
_PLACE = "\0"  # where a sentence takes its figures


def tell_taken(draft: Draft, taken: Taken) -> None:
    first = taken.steps[0]
    words = draft.words(first.scope)
    for step in taken.steps:
        if isinstance(step.record.value, Named):
            draft.document.origins[step.record.value] = first.key
        if step.record.reading and step.record.how == "look-up":
            draft.readings[step] = None
    details = _details(draft, first, words) if draft.is_full else _reason(draft, first, words)
    ending = [" (", *details, ")"] if details else []
    source = first.record.reading.source if first.record.reading else None
    cited = [] if draft.is_full else draft.cite_table(source, words)

    values = [_value(draft, step, words) for step in taken.steps]
    comma = words.of("note").text("list_comma") + " "
    listed = [piece for value in values for piece in (comma, value)][1:]
    is_like = len({step.stem for step in taken.steps}) == 1
    voiced = draft.voice("choices", first.scope, first.stem + "*" * (len(values) > 1), value=_PLACE)
    content: list[Span | Inline]
    if voiced and is_like and first.record.how != "pin" and not draft.is_full:
        spans = words.spans(voiced)
        content = [piece for span in spans for piece in (listed if span == _PLACE else [span])]
        ending = []
    elif taken.follows:
        content = [words.text(phrase("we_take_standard" if source else "we_take")), " ", *listed]
    elif is_like:
        label = joined(
            [words.spans(name_of(step.record.name, words)) for step in taken.steps], words
        )
        has_symbol = isinstance(first.record.value, Named) and first.record.value.symbol
        joint = f"{NO_BREAK}— " if not has_symbol else ", " if ", " in flat(label) else " "
        content = [*label, joint * bool(label), *listed]
    else:
        content = _unlike(taken, values, words)
    draft.write([*content, *ending, *cited, "."], anchor=first.key)


def _unlike(taken: Taken, values: list[Inline], words: NoteWords) -> list[Span | Inline]:
    content: list[Span | Inline] = []
    for n, (step, value) in enumerate(zip(taken.steps, values, strict=True)):
        label = words.spans(name_of(step.record.name, words))
        if n % _MOST_IN_A_SENTENCE:
            content += ["; ", *lowered(label), " ", value]
        else:
            content += [". " * bool(n), *label, " ", value]
    return content


def _value(draft: Draft, step: Placed[Step], words: NoteWords) -> Inline:
    return chosen(draft, step, words.show(shown_word(step.record.value, words), "full"))


def _reason(draft: Draft, step: Placed[Step], words: NoteWords) -> list[Span]:
    """A rule is given once."""
    record = step.record
    if not record.remark or rank_of(step.scope.plans, f"why:{record.remark.key}") is Rank.TRACE:
        return []
    if record.remark.key in draft.said_once:
        return []
    draft.said_once.add(record.remark.key)
    return words.spans(own(record.remark, words))


def _details(draft: Draft, step: Placed[Step], words: NoteWords) -> list[Span]:
    """All that is known of how it was found."""
    record = step.record
    reading = record.reading
    details = [words.spans(phrase("pinned"))] if record.how == "pin" else []
    required = reading.required if reading else None
    if reading and required is not None and (reading.source or required != record.value):
        if not isinstance(required, Named):
            required = Named(required.si, record.value.unit, "")
        words.keep_rounding_true(required, reading)
        key = f"{'series' if reading.source else 'rounded'}_{reading.rule}"
        details.append(words.spans(phrase(key, required=required)))
    if record.remark:
        remark = own(record.remark, words)
        details.append(
            words.spans(phrase("solved", how=remark) if record.how == "solve" else remark)
        )
    if reading and reading.source and record.how != "pin":
        details.append(described(draft, reading.source, words))
    if reading and reading.at:
        details.append(words.spans(phrase("entered_with", at=reading.at)))
    if reading and reading.between:
        (x0, y0), (x1, y1) = reading.between
        details.append(words.spans(phrase("between", x0=x0, y0=y0, x1=x1, y1=y1)))
    if reading and reading.beyond:
        details.append(words.spans(phrase(f"table_{reading.beyond}")))
    return [span for detail in details for span in ("; ", *detail)][1:]


def described(draft: Draft, source: Source, words: NoteWords) -> list[Span]:
    """A table's title and works. The first citation of an unverified one says so."""
    spans = words.spans(phrase("from_table", table=name_of(source.table, words, "tables")))
    spans += draft.cite_table(source, words)
    if source.is_unverified and source.table not in draft.said_once:
        spans += [", ", *words.spans(phrase(f"status_{source.status}"))]
    draft.said_once.add(source.table)
    return spans


def tell_rejected(draft: Draft, rejected: Rejected) -> None:
    record, words = rejected.record, draft.words(rejected.scope)
    if not draft.is_full:
        choices, why = record.candidates[-1]
        if choices and not isinstance(why, Message) and why and not record.none_passed:
            tried = [shown_word(step.value, words) for step in choices]
            draft.write(words.spans(phrase("last_rejected", tried=tried, check=why[0].title)))
        return
    spans = words.spans(phrase("none_passed" if record.none_passed else "rejected"))
    if (left_out := len(record.candidates) - _MOST_REJECTIONS) > 0:
        spans += [" ", *words.spans(phrase("earlier_candidates", count=left_out))]
    for choices, why in record.candidates[-_MOST_REJECTIONS:]:
        spans += [" ", *_candidate(choices, words), " — ", *_faults(why, words), ";"]
    draft.write(capitalized([*spans[:-1], "."]))


def _candidate(choices: list[Step], words: NoteWords) -> list[Span]:
    spans: list[Span] = []
    for step in choices:
        label = [*words.show(name_of(step.name, words), "lower"), " "]
        value = words.show(shown_word(step.value, words), "full")
        spans += [", ", *([] if isinstance(step.value, Named) else label), *value]
    return spans[1:]


def _faults(why: list[Check] | Message, words: NoteWords) -> list[Span]:
    if isinstance(why, Message):
        return words.spans(why)
    spans: list[Span] = []
    for check in why[:_MOST_REASONS]:
        load = "" if check.plain else f" ({utilization(check, words)})"
        spans += [", ", *lowered(words.spans(check.title)), load]
    return spans[1:]
