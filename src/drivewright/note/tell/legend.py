"""Under a formula, `where` and a line for each symbol that the reader has not met."""

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from drivewright.note.document import Inline, Maths
from drivewright.note.maths import formula_row, on_one_level
from drivewright.note.plan.outline import Line, Scope, stem_of
from drivewright.note.plan.steps import symbols_in
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.labels import joined
from drivewright.note.tell.numbers import NoteWords
from drivewright.note.tell.pins import chosen
from drivewright.note.telling import phrase
from drivewright.sheet import Named, Value
from drivewright.sheet.typeset import typeset
from drivewright.words import Span, flat
from drivewright.words.wording import NO_BREAK, lowered

# Each line, with the anchor by which the page finds a symbol's origin.
Legend = list[tuple[list[Span | Inline], str]]


def formula_in_line(formula: Value, result: Named, words: NoteWords) -> Maths:
    printed = typeset(formula, result.unit, words.digits_of)
    return Maths(on_one_level(formula_row(printed.formula, words)))


def legend(draft: Draft, formulas: Sequence[Sequence[Value]], scope: Scope) -> Legend:
    """Each of `formulas` is a set of like ones, whose like symbols share a line."""
    words = draft.words(scope)
    lines: Legend = []
    queue = _in_pairs([like for group in formulas for like in _like_symbols(group)])
    for like in queue:
        new = []
        for leaf in like:
            if not draft.knows(symbol := words.symbol(leaf.symbol), leaf):
                draft.tell(symbol, leaf)
                new.append(leaf)
        is_one_line = len({flat(draft.label(leaf, scope)) for leaf in new}) <= 2
        for together in [new] * bool(new) if is_one_line else [[leaf] for leaf in new]:
            found = [line for leaf in together if (line := draft.steps.line_in_passing(leaf))]
            anchor = f"symbol.{scope.prefix}{together[0].name or together[0].symbol}"
            for leaf in together:
                draft.document.origins.setdefault(leaf, anchor)
            lines.append((_explained(draft, together, found, scope), anchor))
            queue += _like_symbols([line.formula for line in found])
    return lines


def _in_pairs(groups: list[list[Named]]) -> list[list[Named]]:
    """`x_A` and `x_B` share a line, and so do the `x` of several sections."""
    merged: dict[tuple[str, str], list[Named]] = {}
    for like in groups:
        first = like[0]
        key = first.symbol.rstrip("0123456789AB"), stem_of(re.sub(r"\.\d+$", "", first.name))
        merged.setdefault(key if first.name else (first.symbol, ""), []).extend(like)
    return [sorted(like, key=lambda leaf: leaf.symbol) for like in merged.values()]


def _like_symbols(formulas: Sequence[Value]) -> Iterable[list[Named]]:
    leaves = [list(symbols_in([formula])) for formula in formulas]
    if len({len(one) for one in leaves}) > 1:
        return ([leaf] for one in leaves for leaf in one)
    groups = ([leaf for leaf in like if leaf is not None] for like in zip_longest(*leaves))
    return (part for like in groups for part in _by_letter(like))


def _by_letter(leaves: list[Named]) -> Iterable[list[Named]]:
    groups: dict[str, list[Named]] = {}
    for leaf in leaves:
        groups.setdefault(leaf.symbol.rstrip("0123456789AB"), []).append(leaf)
    return groups.values()


def _explained(
    draft: Draft, leaves: list[Named], found: list[Line], scope: Scope
) -> list[Span | Inline]:
    words = draft.words(scope)
    content: list[Span | Inline] = []
    meanings = []
    cited: list[Span] = []
    for leaf in leaves:
        step = draft.steps.behind(leaf)
        own = words.of(step.scope.vocabulary) if step else words
        meanings.append(draft.label(leaf, scope))
        shown: list[Span | Inline] = [*words.show(leaf, "symbol")]
        if found and leaf is leaves[0] and (line := draft.steps.line_in_passing(leaf)):
            shown += [f"{NO_BREAK}= ", formula_in_line(line.formula, leaf, words)]
        shown.append(f"{NO_BREAK}={NO_BREAK}")
        shown.append(chosen(draft, step, [words.value(leaf)]) if step else words.value(leaf))
        content += [words.of("note").text("list_comma") + " ", *shown]
        if step and step.record.reading and step.record.how == "look-up":
            draft.readings[step] = None
            cited = cited or draft.cite_table(step.record.reading.source, own)
    label = lowered(joined(meanings, words))
    return [*content[1:], *([f"{NO_BREAK}— ", *label] if label else []), *cited]


def write_legend(draft: Draft, lines: Legend, opening: str = "where") -> None:
    for n, (line, anchor) in enumerate(lines):
        start = [] if n else [*draft.words().spans(phrase(opening)), " "]
        ending = "." if n == len(lines) - 1 else ";"
        draft.write([*start, *line, ending], "legend" if n else "where", anchor)
