"""The drawings of a drive's parts."""

from collections.abc import Iterator
from dataclasses import replace

from drivewright.drawing.page import Subject
from drivewright.drawing.parts.any_part import part_subject
from drivewright.drawing.parts.gear_data import Thinning
from drivewright.drawing.parts.worm_wheels import worm_wheel_subject
from drivewright.drives.model import DriveDesign, Stage
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.chains.sprockets import ChainDrive
from drivewright.elements.gears.worm.wheel import WormWheel
from drivewright.words import Words


def _wheel_names(stage: Stage) -> tuple[str, str]:
    if isinstance(stage.design, BeltDrive):
        return "driver-pulley", "driven-pulley"
    if isinstance(stage.design, ChainDrive):
        return "driver-sprocket", "driven-sprocket"
    return "pinion", "wheel"


def _thinning(stage: Stage | None, side: int) -> Thinning:
    return stage.meshing.thinning[side] if stage and stage.meshing else None


def wheel_subjects(stage: Stage, words: Words) -> Iterator[Subject]:
    """Of those wheels that are parts of their own."""
    for side, wheel in enumerate((stage.driver, stage.driven)):
        if wheel.part:
            name = f"stage.{stage.number}.{_wheel_names(stage)[side]}"
            if isinstance(wheel.part, WormWheel):
                yield worm_wheel_subject(name, wheel.part, words, numbered=True)
            else:
                yield part_subject(name, wheel.part, words, _thinning(stage, side))


def _shaft_subject(design: DriveDesign, number: int, words: Words) -> Subject:
    shaft = design.shafts[number].part
    subject = part_subject(f"shaft.{number}", shaft, words, _thinning(design.stages.get(number), 0))
    place = design.layout.shaft_title(number)
    title = (
        words.text("toothed_shaft", part=subject.title, shaft=place)
        if shaft.teeth
        else words.text(place)
    )
    return replace(subject, title=title)


def part_subjects(design: DriveDesign, words: Words) -> Iterator[Subject]:
    """In the order in which the power flows. The note shows the slowest gear and its shaft."""
    layout = design.layout
    slowest = max(layout.closed, default=0)
    for number, stage in design.stages.items():
        wheels = list(wheel_subjects(stage, words))
        if any(number in like and len(like) > 1 for like in (layout.cylindrical, layout.worms)):
            title = words.text("of_stage", part=wheels[0].title, stage=layout.of_element(number))
            wheels = [replace(wheels[0], title=title)]
        for subject in (*wheels, _shaft_subject(design, number + 1, words)):
            yield replace(subject, in_note=number == slowest)
