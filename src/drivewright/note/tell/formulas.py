"""Worked steps: a lead-in, the formula with its numbers, and its legend."""

from drivewright.note.document import Equation, Ref
from drivewright.note.maths import Row, Token, operator, symbol_row
from drivewright.note.plan.arithmetic import identity_of
from drivewright.note.plan.outline import Line, Placed, Worked
from drivewright.note.plan.ranks import is_listed
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.labels import joined
from drivewright.note.tell.legend import legend, write_legend
from drivewright.note.tell.numbers import NoteWords
from drivewright.note.telling import equation, name_of, phrase
from drivewright.sheet import Named
from drivewright.sheet.digits import typed_digits
from drivewright.sheet.messages import Enumeration, OwnName
from drivewright.sheet.records import Step
from drivewright.words import Span, SymbolSpan, flat


def tell_worked(draft: Draft, worked: Worked) -> None:
    lines = worked.lines
    scope = lines[0].step.scope
    words = draft.words(scope)
    if lead := _lead(draft, worked, words):
        draft.write([*lead, ":"], "lead")
    equations = [_equation(draft, line, words) for line in lines]
    for line in lines:
        draft.tell(words.symbol(line.value.symbol), line.value)
    if not draft.is_full and is_listed(scope.plans, "patterned", lines[0].step.stem):
        draft.patterns.add(lines[0].step.stem)
    like: dict[tuple[str, str], list[Line]] = {}
    for line in lines:
        like.setdefault(identity_of(line), []).append(line)
    formulas = [[line.formula for line in group] for group in like.values()]
    is_plain = is_listed(scope.plans, "unexplained", lines[0].step.stem)
    explained = [] if is_plain else legend(draft, formulas, scope)
    for one in equations:
        one.ending = ";" if one is not equations[-1] else "," if explained else "."
    draft.add(*equations)
    write_legend(draft, explained)
    draft.just_found = [line.step.record.value for line in lines], len(draft.blocks)
    if bounded := [line for line in lines if line.bound is not None]:
        _tell_bounds(draft, bounded, words)


def _lead(draft: Draft, worked: Worked, words: NoteWords) -> list[Span]:
    first = worked.lines[0]
    step = first.step
    labels = [_label(draft, line.step, words) for line in worked.lines]
    name = step.stem + "*" * (len(labels) > 1)
    voiced = None if worked.part else draft.voice("leads", step.scope, name, owner=step.scope.owner)
    lead = words.spans(voiced) if voiced else joined(labels, words)
    if not lead:
        return []
    if worked.part:
        lead = [*lead, *words.spans(phrase("for_part", part=worked.part))]
    if flat(lead) in draft.leads and (owner := step.scope.owner) and not voiced:
        lead = [*lead, " ", *words.spans(owner)]
    if flat(lead) in draft.leads:
        lead = [*lead, " ", SymbolSpan(words.symbol(first.value.symbol))]
    draft.leads.add(flat(lead))
    if first.rivals and len(worked.lines) == 1:
        is_greatest = all(first.value.si >= rival.si for rival in first.rivals)
        rivals = Enumeration(
            rival if isinstance(rival, Named) else Named(rival.si, first.value.unit, "")
            for rival in first.rivals
        )
        lead = [
            *lead,
            *words.spans(phrase("greatest_of" if is_greatest else "least_of", rivals=rivals)),
        ]
    is_patterned = step.stem in draft.patterns
    if not (draft.is_full or voiced or is_patterned) and (
        key := draft.formulas.get(identity_of(first))
    ):
        lead = [*lead, *words.spans(phrase("by_formula", number=Ref(key)))]
    return lead


def _label(draft: Draft, step: Placed[Step], words: NoteWords) -> list[Span]:
    name = step.record.name
    if name.startswith("stage.") and name.rpartition(".")[0] in step.scope.owners:
        return draft.label(step.record.value, step.scope)
    return words.spans(name_of(name, words))


def _equation(draft: Draft, line: Line, words: NoteWords) -> Equation:
    """A formula that the note has shown before gets only its numbers."""
    value, formula = line.value, line.formula
    is_step = value is line.step.record.value
    is_typed = isinstance(value.name, OwnName) and isinstance(formula, Named) and not formula.symbol
    is_lone = isinstance(formula, Named)
    is_shown = identity_of(line) in draft.formulas or line.step.stem in draft.patterns
    is_new = draft.is_full or is_lone or line.step.scope.is_users or not is_shown
    pieces: list[Row] = equation(
        symbol_row(words.symbol(value.symbol)),
        formula,
        value.unit,
        words,
        typed_digits(value.number) if is_typed else words.digits_of(value),
        words.digits_of,
        with_symbols=is_new,
    )
    if sign := words.sign(value):
        pieces[-1].insert(1, Token(sign, "text"))
    if other := words.other_form(value):
        pieces.append([operator("="), Token(other, "text")])
    key = (
        draft.new_key()
        if is_new and (draft.is_full or line.step.scope.is_users or not is_lone)
        else ""
    )
    if key:
        draft.formulas.setdefault(identity_of(line), key)
    if is_step:
        draft.document.origins[value] = line.step.key
    return Equation(pieces, anchor=line.step.key * is_step, key=key)


def _tell_bounds(draft: Draft, lines: list[Line], words: NoteWords) -> None:
    explained = legend(draft, [[line.bound for line in lines if line.bound]], lines[0].step.scope)
    conditions = [
        phrase(
            "below" if line.value.si < line.bound.si else "above",
            found=line.value,
            bound=line.bound
            if isinstance(line.bound, Named)
            else Named(line.bound.si, line.value.unit, ""),
        )
        for line in lines
        if line.bound
    ]
    taken = Enumeration(line.step.record.value for line in lines)
    sentence = words.spans(phrase("bounded", conditions=Enumeration(conditions), taken=taken))
    draft.write([*sentence, "," if explained else "."], anchor=lines[0].step.key)
    write_legend(draft, explained)
