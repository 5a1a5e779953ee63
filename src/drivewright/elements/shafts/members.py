"""How much of a member's working goes into the note."""

from drivewright.sheet import Sheet
from drivewright.sheet.records import Step


def without_own_pins(member: Sheet) -> Sheet:
    """For a member that has no table of its own in the task, so that the note offers no
    pin in it.
    """
    for entry in member.entries:
        if isinstance(entry, Step):
            entry.pinnable = False
    return member


def results_only(member: Sheet) -> Sheet:
    """The results without their working, for a member that a table shows and a worse one speaks
    for.
    """
    quiet = Sheet(vocabulary=member.vocabulary)
    quiet.results = member.results
    return quiet
