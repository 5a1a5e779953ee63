"""No input is accepted and then ignored in silence, in any kind."""

from collections.abc import Iterator

from drivewright.sheet import Named, Sheet, Value
from drivewright.sheet.records import Check, Remark, Step, entries_of

_LIMITS = ("allowable_", "required_")


def name_unused(sheet: Sheet, own_lines: str) -> None:
    """Warn of inputs that were never read, and of limits that no check or formula rests on."""
    assert sheet.inputs is not None
    limits = {
        prefix + own: value
        for prefix, table in sheet.inputs.tables()
        for own, value in table.given.items()
        if own.startswith(_LIMITS) and isinstance(value, Named)
    }
    # A search may leave the formulas that used a limit on the sheets of other candidates.
    idle_limits = [] if sheet.winning_inputs else _idle(sheet, limits)
    idle = list(dict.fromkeys([*sheet.unread_inputs, *idle_limits]))
    if not idle:
        return
    told = {
        name
        for prefix, _, entry in entries_of(sheet)
        if isinstance(entry, Remark) and entry.warning
        for own in entry.message.inputs
        for name in (own, prefix + own)
    }
    if untold := [name for name in idle if name not in told and name not in own_lines]:
        sheet.warn("not_used", inputs=untold)


def _idle(sheet: Sheet, limits: dict[str, Named]) -> list[str]:
    waiting = {id(value): name for name, value in limits.items()}
    queue, seen = list(_formulas(sheet)) if waiting else [], set()
    while queue and waiting:
        value = queue.pop()
        if isinstance(value, Value) and id(value) not in seen:
            seen.add(id(value))
            waiting.pop(id(value), None)
            queue += (value.origin,) if isinstance(value, Named) else value.operands
    return list(waiting.values())


def _formulas(sheet: Sheet) -> Iterator[object]:
    for _, _, entry in entries_of(sheet):
        if isinstance(entry, Check):
            yield from (entry.comparison.left, entry.comparison.right)
        elif isinstance(entry, Step):
            yield entry.expression
