"""An element's own sheet as a part of the drive's note."""

from collections.abc import Iterable

from drivewright.sheet import Message, Sheet
from drivewright.sheet.presenting import presented

_BY_DRIVE = Message("chosen_by_drive", vocabulary="drive")


def as_part(element: Sheet, lead: Sheet, chosen: Iterable[str] = ()) -> Sheet:
    """`lead` holds the drive's own lines before it, and `chosen` names what the drive picked."""
    return presented(element, lead, chosen, _BY_DRIVE)
