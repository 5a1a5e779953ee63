"""Marking a figure that an input can fix, so that the page can offer it."""

from collections.abc import Sequence

from drivewright.note.document import Chosen, Inline
from drivewright.note.plan.outline import Placed
from drivewright.note.tell.draft import Draft
from drivewright.sheet.records import Step
from drivewright.task.writing import pin_name, typed_value
from drivewright.words import Span


def chosen(draft: Draft, step: Placed[Step], spans: Sequence[Span]) -> Inline:
    record, inputs = step.record, draft.sheet.inputs
    pin = pin_name(inputs, step.key) if inputs and record.pinnable else None
    return Chosen(draft.inlines(spans), pin or "", typed_value(record.value), record.how == "pin")
