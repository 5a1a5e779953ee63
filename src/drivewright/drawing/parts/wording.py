"""What a part's drawing says in words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from drivewright.drawing.lettering import figure
from drivewright.drawing.tables import DataRow
from drivewright.elements.joints.hubs import Joint
from drivewright.words import Words

Datum: TypeAlias = tuple[str, str, str | float]  # the key of its label, its symbol, and its value


@dataclass(frozen=True)
class Wording:
    title: str
    material: str
    table: Sequence[DataRow] = ()
    requirements: Sequence[str] = ()


def data_rows(words: Words, data: Iterable[Datum]) -> list[DataRow]:
    return [
        (
            words.text(f"row_{key}"),
            symbol,
            value if isinstance(value, str) else figure(value, 3, words.language),
        )
        for key, symbol, value in data
    ]


def letter(words: Words, number: int) -> str:
    """For datums, then for views."""
    letters = words.text("view_letters")
    rounds, place = divmod(number, len(letters))
    return letters[place] + (str(rounds) if rounds else "")


def general_requirements(
    words: Words, fillet: float = 0, joints: Iterable[Joint | None] = ()
) -> list[str]:
    sides = [words.text("joint_sides")] if any(joints) else []
    radii = [words.text("other_radii", radius=fillet)] if fillet else []
    return [*sides, *radii, words.text("break_edges"), words.text("general_tolerances")]
