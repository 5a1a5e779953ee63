"""An element's own sheet as a part of the drive's note."""

from collections.abc import Iterable
from dataclasses import replace

from drivewright.sheet import Message, Sheet
from drivewright.sheet.presenting import presented
from drivewright.sheet.records import Remark

_BY_DRIVE = Message("chosen_by_drive", vocabulary="drive")


def as_part(
    element: Sheet, lead: Sheet, chosen: Iterable[str] = (), closing: Iterable[Message] = ()
) -> Sheet:
    """`lead` holds the drive's own lines before it, and `chosen` names what the drive picked.

    The `closing` sentences follow it.
    """
    part = presented(element, lead, chosen, _BY_DRIVE)
    part.entries += [Remark(replace(sentence, vocabulary="drive")) for sentence in closing]
    return part
