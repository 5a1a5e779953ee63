"""Conditions in a rating that runs on one design or on arrays of candidates."""

from typing import Any

from drivewright.sheet import Refusal, Sheet
from drivewright.sheet.value import Comparison, is_array


def surely(condition: Comparison) -> bool:
    """Whether it holds for one design.

    On arrays it is false, so no remark is made and no shortcut taken.
    """
    return not is_array(condition.holds) and bool(condition)


def insist(sheet: Sheet, condition: Comparison, refusal: Refusal) -> None:
    """Refuse one design that breaks the condition; on arrays, mark such candidates as failing."""
    holds: Any = condition.holds
    if is_array(holds):
        sheet.require(refusal.field, holds)
    elif not holds:
        raise refusal
