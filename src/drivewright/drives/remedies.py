"""What was tried, why it would not do, and what was done about it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from drivewright.sheet import Column, Guard, Message, Sheet, Value, constant, message
from drivewright.sheet.records import Check


@dataclass(frozen=True)
class Cause:
    """A failed check, or a sentence."""

    what: Message
    check: Check | None = None

    @property
    def guards(self) -> Guard | None:
        return self.check.guards if self.check else None

    @property
    def utilization(self) -> float | None:
        return self.check.utilization if self.check else None


def worst_of(checks: Iterable[Check]) -> Cause | None:
    """Of those that fail."""
    failed = (check for check in checks if not check.ok)
    worst = max(failed, key=lambda check: check.utilization, default=None)
    return Cause(worst.title, worst) if worst else None


@dataclass(frozen=True)
class Remedy:
    """`tried` holds values and messages."""

    tried: Sequence[object]
    cause: Cause
    action: Message


def in_full(*values: Value) -> list[Message]:
    """Values with their symbols, for a cell of a table."""
    return [message("in_full", value=value) for value in values]


def write_remedies(sheet: Sheet, remedies: Sequence[Remedy]) -> None:
    def rows() -> list[list[object]]:
        return [
            [list(remedy.tried), remedy.cause.what, _figures(remedy.cause.check), remedy.action]
            for remedy in remedies
        ]

    if remedies:
        sheet.say("remedies_lead")
        titles = ("tried_column", "cause_column", "figures_column", "remedy_column")
        sheet.table("remedies_table", [Column(message(title)) for title in titles], rows)


def _figures(check: Check | None) -> Message | None:
    if check is None or check.plain:
        return None
    key = "above_limit" if "<" in check.comparison.relation else "below_limit"
    unit = check.unit.name
    return message(key, value=constant(check.value, unit), limit=constant(check.limit, unit))
