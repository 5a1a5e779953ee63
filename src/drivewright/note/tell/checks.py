"""A check as a sentence about the part, with its margin."""

from drivewright.note.document import Inline, Verdict
from drivewright.note.plan.arithmetic import is_formula, simplified
from drivewright.note.plan.outline import Judged, Placed
from drivewright.note.plan.ranks import failure_of, is_listed
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.labels import conjunction, joined
from drivewright.note.tell.legend import formula_in_line, legend, write_legend
from drivewright.note.tell.numbers import NoteWords, is_deviation
from drivewright.note.telling import check_digits, phrase, relation, remedy, shortfall
from drivewright.sheet import Named, Value
from drivewright.sheet.digits import DIGITS
from drivewright.sheet.messages import OwnName
from drivewright.sheet.records import Check
from drivewright.sheet.value import as_value
from drivewright.words import Span
from drivewright.words.wording import NO_BREAK, capitalized

_TIMES_OVER = 2  # from here a margin is told in times
_FAR_OVER = 20
_MOST_TOLERANCE = 1.1


def tell_judged(draft: Draft, judged: Judged) -> None:
    first = judged.checks[0]
    words = draft.words(first.scope)
    checks = [placed.record for placed in judged.checks]
    is_wordless = is_listed(first.scope.plans, "wordless", first.stem) and not draft.is_full
    if (
        is_wordless
        and first.record.ok
        and (voiced := draft.voice("verdicts", first.scope, first.stem))
    ):
        draft.write([*capitalized(words.spans(voiced)), "."], anchor=f"check.{first.key}")
        return
    sides = [_sides(check) for check in checks if not check.plain]
    # A lone symbol on the left is named by the sentence itself.
    for left, _ in sides:
        if isinstance(left, Named) and not draft.steps.line_in_passing(left):
            draft.tell(words.symbol(left.symbol), left)
    for _, right in sides:
        if isinstance(right, Named) and not draft.steps.line_in_passing(right):
            _tell_limit(draft, right, words)
    explained = legend(draft, list(zip(*sides, strict=True)), first.scope)

    conditions: list[Span | Inline] = []
    for check, pair in zip((check for check in checks if not check.plain), sides, strict=True):
        joint = f" {conjunction('', '', words)} " if len(sides) == 2 else "; "
        conditions += [joint, *_condition(check, pair, words)]
    content = _sentence(draft, judged, conditions[1:], words)
    style = "plain" if first.record.ok else "failure"
    draft.write(content, style, f"check.{first.key}")  # type: ignore[arg-type]
    write_legend(draft, explained, "here")
    words.spans(first.record.advice)  # so that missing advice is found before the check ever fails


def _tell_limit(draft: Draft, limit: Named, words: NoteWords) -> None:
    """Its symbol says that it is the allowable or the required value."""
    if limit.symbol.startswith("[") or limit.name.startswith("required_"):
        draft.tell(words.symbol(limit.symbol), limit)
        if (step := draft.steps.behind(limit)) and step.record.how == "look-up":
            draft.readings[step] = None


def _sides(check: Check) -> tuple[Value, Value]:
    comparison = check.comparison
    return as_value(simplified(comparison.left)), as_value(simplified(comparison.right))


def _condition(check: Check, sides: tuple[Value, Value], words: NoteWords) -> list[Span | Inline]:
    digits = check_digits(check)

    def told(side: Value) -> list[Span | Inline]:
        figure = Named(side.si, check.unit, "")
        if is_deviation(check.name) and not check.unit.name:
            number = words.percent(side.si)
        else:
            is_own_unit = isinstance(side, Named) and side.unit is check.unit
            number = words.value(side if is_own_unit and digits == DIGITS else figure, digits)
        if is_formula(side):
            return [formula_in_line(side, figure, words), f"{NO_BREAK}={NO_BREAK}{number}"]
        has_symbol = isinstance(side, Named) and side.symbol
        return (
            [*words.show(side, "symbol"), f"{NO_BREAK}={NO_BREAK}{number}"]
            if has_symbol
            else [number]
        )

    return [*told(sides[0]), f"{NO_BREAK}{relation(check)} ", *told(sides[1])]


def _sentence(
    draft: Draft, judged: Judged, conditions: list[Span | Inline], words: NoteWords
) -> list[Span | Inline]:
    first = judged.checks[0]
    check = first.record
    is_titled = not isinstance(getattr(check.name, "label", ""), OwnName)
    titles = [words.spans(placed.record.title) for placed in judged.checks]
    title = joined(titles, words) if is_titled else words.spans(phrase("check"))
    if not check.ok:
        fails = Verdict(words.text(phrase("fails")), ok=False)
        gap = remedy(check, words) if draft.is_full else shortfall(check, words)
        told = [": ", *conditions] if conditions else []
        return [*title, *told, f"{NO_BREAK}— ", fails, ".", " " * bool(gap), *gap]
    margin = _margin(judged.checks, words)
    voiced = draft.voice("verdicts", first.scope, first.stem)
    found, place = draft.just_found
    if place == len(draft.blocks) and any(check.comparison.left is value for value in found):
        voiced = voiced or phrase("holds")
    if voiced and conditions:
        since = words.text(phrase("since"))
        return [since, " ", *conditions, ", ", Verdict(words.text(voiced), ok=True), *margin, "."]
    holds = Verdict(words.text(phrase("holds")), ok=True)
    told = [": ", *conditions] if conditions else []
    return [*title, *told, f"{NO_BREAK}— ", holds, *margin, "."]


def _tolerance(check: Check) -> float:
    """1.05 for a limit of `1.05·[σ]`. A margin is reckoned from the allowable value itself."""
    limit = check.comparison.right
    if isinstance(limit, Value) and limit.operator == "*" and "<" in check.comparison.relation:
        factor = limit.operands[0]
        if isinstance(factor, float) and 1 < factor <= _MOST_TOLERANCE:
            return factor
    return 1


def _margin(checks: list[Placed[Check]], words: NoteWords) -> list[Span]:
    """Only of a limit of strength or life."""
    first = checks[0]
    use = max(placed.record.utilization for placed in checks)
    if first.record.plain or not failure_of(first.scope.plans, first.record.name) or not use:
        return []
    if is_deviation(first.record.name):
        return []
    if first.record.unit.name == "degC":
        return []
    use *= _tolerance(first.record)
    if use > 1:
        return words.spans(phrase("within_tolerance", percent=words.percent(use - 1, 1)))
    if use * _FAR_OVER < 1:
        return words.spans(phrase("wide_margin"))
    if use * _TIMES_OVER <= 1:
        return words.spans(phrase("margin_times", times=words.digits(f"{1 / use:.1f}")))
    is_upper = "<" in first.record.comparison.relation
    share = 1 - use if is_upper else 1 / use - 1
    return words.spans(phrase("margin", percent=words.percent(share, 0 if share > 0.02 else 1)))
