"""The sheets of a whole drive."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from drivewright.drawing.assembly.castings import casting_subject
from drivewright.drawing.assembly.sheet import assembly_subjects
from drivewright.drawing.assembly.small_parts import small_subject
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.designations import Code
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.of_drive import part_subjects
from drivewright.drawing.schemes import kinematic_scheme
from drivewright.drives.model import DriveDesign
from drivewright.words import Words


def drive(design: DriveDesign, words: Words) -> Iterator[Subject]:
    working = list(part_subjects(design, words))
    unit = Unit(design, words, working) if design.reducer else None
    if unit:
        yield from assembly_subjects(unit)
    yield from kinematic_scheme(design.kinematics, words)
    codes = {item.drawing: code for item, code in unit.codes.items()} if unit else {}
    numbers = count(1)  # of the drive's own parts
    for subject in working:
        yield replace(subject, code=codes.get(subject.name) or Code(part=next(numbers)))
    if unit:
        yield from (casting_subject(unit, casting) for casting in unit.built.castings)
        yield from (member for members in unit.members.values() for member in members)
        pieces = {piece.item: piece for piece in unit.pieces}
        yield from (small_subject(unit, pieces[item]) for item in unit.numbers if item.made)
