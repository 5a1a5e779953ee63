"""What each kind has to draw."""

from collections.abc import Iterator

from drivewright.drawing.page import Subject
from drivewright.sheet import Sheet
from drivewright.words import Words


def subjects(sheet: Sheet, words: Words) -> list[Subject]:
    return list(_drive(sheet, words))


def _drive(sheet: Sheet, words: Words) -> Iterator[Subject]:
    yield from ()
