"""What a kind has to draw."""

from collections.abc import Callable, Iterable

from drivewright.drawing.page import Subject
from drivewright.sheet import AnyKind
from drivewright.task.kinds import KINDS, load
from drivewright.words import Words


def subjects(kind: AnyKind, design: object, words: Words) -> list[Subject]:
    """Raises `Refusal` where the task lacks a size that a drawing needs."""
    if not (code := KINDS[kind.name].drawings):
        return []
    drawings: Callable[[object, Words], Iterable[Subject]] = load(code)
    return list(drawings(design, words))
