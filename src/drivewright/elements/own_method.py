"""Rating a part once more by our own method, where the task gave its own ratings or formulas.

Books differ, so a small excess only warns. But half of one book joined to half of another, or a
slip, must not let an unsafe part pass.
"""

from collections.abc import Collection, Mapping

from drivewright.sheet import Inputs, Message, Named, Refusal, Sheet, constant, message
from drivewright.sheet.records import Check, steps_of

GREATEST_USE = 1.15  # of a limit, by our own method
OWN_METHOD_WARNINGS = ("own_method_fails", "own_method_refuses")


def rate_by_own_method(
    sheet: Sheet,
    ratings: Collection[str],
    *,
    makers: Collection[str] = (),
    sizes: Mapping[str, object] | None = None,
) -> None:
    """Call it last, on a whole kind's sheet. With nothing pinned or replaced it does nothing.

    `ratings` name the inputs that pin an allowable stress, a load factor or a rating. `makers` name
    those that a maker or a designer may truly know better; they only ever warn. The part keeps its
    choices, and any other `sizes`.
    """
    inputs = sheet.winning_inputs or sheet.inputs
    assert inputs is not None
    pinned = [name for name in ratings if name in inputs.given]
    from_makers = [name for name in makers if name in inputs.given]
    has_lines = bool(sheet.overrides.lines.get(sheet.vocabulary))
    if not (pinned or from_makers or has_lines):
        return

    part = inputs.with_(**{**_choices(sheet, inputs, (*ratings, *makers)), **(sizes or {})})
    try:
        failed = deciding = _new_failures(sheet, part, [*pinned, *from_makers])
        if failed and from_makers:
            deciding = _new_failures(sheet, part, pinned) if pinned or has_lines else []
    except Refusal as refusal:
        sheet.warn("own_method_refuses", reason=refusal.message)
        sheet.leave_unchecked("given_ratings")
        return

    replaced = [*pinned, *from_makers, *([message("own_formulas")] if has_lines else [])]
    for check in failed:
        _warn(sheet, check, replaced)
    if deciding:
        worst = constant(max(check.utilization for check in deciding))
        use = sheet.solved("own_method_use", "k", worst, "", message("own_method_rule"))
        sheet.check("own_method", use <= GREATEST_USE)


def _choices(sheet: Sheet, inputs: Inputs, ratings: Collection[str]) -> dict[str, object]:
    return {
        name: step.value
        for name, _, step in steps_of(sheet)
        if step.how == "choice" and name in inputs.fields and name not in ratings
    }


def _new_failures(sheet: Sheet, part: Inputs, unpinned: Collection[str]) -> list[Check]:
    """The checks that fail by our own method, and that the task's figures pass."""
    assert sheet.kind is not None
    own = sheet.kind(part.with_(**dict.fromkeys(unpinned))).sheet
    told = {*sheet.failed(), "own_method"}
    return [check for check in own.faults() if check.name not in told]


def _warn(sheet: Sheet, own: Check, replaced: list[object]) -> None:
    theirs = next((check for check in sheet.checks if check.name == own.name), own)
    sheet.warn(
        "own_method_fails",
        check=own.title,
        replaced=replaced,
        own=_figures(own),
        theirs=_figures(theirs),
    )


def _figures(check: Check) -> Message:
    value, limit = (_in_unit(check, figure) for figure in (check.value, check.limit))
    return message("against_limit", value=value, limit=limit)


def _in_unit(check: Check, figure: float) -> Named:
    """To the four digits of a result: a constant is printed with all that it has."""
    return constant(float(f"{figure:.4g}"), check.unit.name)
