"""The rules of a buildable reducer that are arithmetic."""

from dataclasses import dataclass

from drivewright.drives.model import DriveDesign
from drivewright.sheet import Message


@dataclass(frozen=True)
class BrokenRule:
    number: int
    what: Message
    by_pin: bool = False


def broken_rules(design: DriveDesign) -> list[BrokenRule]:
    return []
