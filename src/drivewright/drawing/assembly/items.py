"""The lines of a parts list."""

from dataclasses import dataclass
from typing import Literal

from drivewright.drawing.designations import Code

Group = Literal["units", "parts", "standard"]
GROUPS: tuple[Group, ...] = ("units", "parts", "standard")


@dataclass(frozen=True, slots=True)
class Item:
    """Equal items share a number.

    One with a working drawing has that file's name, and its `code`.
    """

    group: Group
    title: str
    material: str = ""
    drawing: str = ""
    code: Code | None = None
