"""The sheets of a whole drive."""

from collections.abc import Iterator

from drivewright.drawing.assembly.sheet import reducer_subject
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.of_drive import part_subjects
from drivewright.drawing.schemes import kinematic_scheme
from drivewright.drives.model import DriveDesign
from drivewright.words import Words


def drive(design: DriveDesign, words: Words) -> Iterator[Subject]:
    if design.reducer:
        yield reducer_subject(design, words)
    yield from kinematic_scheme(design.kinematics, words)
    yield from part_subjects(design, words)
