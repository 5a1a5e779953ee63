"""The drawings of a single element's task."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from drivewright.drawing.page import Subject
from drivewright.drawing.parts.any_part import part_subject
from drivewright.elements import lone_parts
from drivewright.elements.belts.designs import BeltDrive, VPulley
from drivewright.elements.chains.sprockets import ChainDrive
from drivewright.elements.gears.pairs import BevelPair, CylindricalPair, WormPair
from drivewright.elements.shafts.design import ShaftDesign
from drivewright.words import Words


def _subjects(parts: Iterable[lone_parts.LonePart], words: Words) -> Iterator[Subject]:
    for lone in parts:
        subject = replace(part_subject(lone.name, lone.part, words), in_note=True)
        if lone.assumed:
            remark = words.text(lone.assumed)
            subject = replace(subject, remark=remark, requirements=[*subject.requirements, remark])
        yield subject


def cylindrical_pair(pair: CylindricalPair, words: Words) -> Iterator[Subject]:
    return _subjects(lone_parts.cylindrical_parts(pair), words)


def bevel_pair(pair: BevelPair, words: Words) -> Iterator[Subject]:
    return _subjects(lone_parts.bevel_parts(pair), words)


def worm_pair(pair: WormPair, words: Words) -> Iterator[Subject]:
    return _subjects(lone_parts.worm_parts(pair), words)


def belt_drive(belt: BeltDrive, words: Words) -> Iterator[Subject]:
    return _subjects(lone_parts.belt_parts(belt), words)


def chain_drive(chain: ChainDrive, words: Words) -> Iterator[Subject]:
    return _subjects(lone_parts.chain_parts(chain), words)


def v_pulley(pulley: VPulley, words: Words) -> Iterator[Subject]:
    return _subjects([lone_parts.v_pulley_part(pulley)], words)


def stepped_shaft(shaft: ShaftDesign, words: Words) -> Iterator[Subject]:
    return _subjects([lone_parts.shaft_part(shaft)], words)
