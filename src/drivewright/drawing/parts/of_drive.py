"""The drawings of a drive's parts."""

from collections.abc import Iterator
from dataclasses import replace

from drivewright.drawing.page import Subject
from drivewright.drawing.parts.any_part import part_subject
from drivewright.drives.model import DriveDesign, Stage
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.chains.sprockets import ChainDrive
from drivewright.words import Words


def _wheel_names(stage: Stage) -> tuple[str, str]:
    if isinstance(stage.design, BeltDrive):
        return "driver-pulley", "driven-pulley"
    if isinstance(stage.design, ChainDrive):
        return "driver-sprocket", "driven-sprocket"
    return "pinion", "wheel"


def wheel_subjects(stage: Stage, words: Words) -> Iterator[Subject]:
    """Of those wheels that are parts of their own."""
    for wheel, name in zip((stage.driver, stage.driven), _wheel_names(stage), strict=True):
        if wheel.part:
            yield part_subject(f"stage.{stage.number}.{name}", wheel.part, words)


def part_subjects(design: DriveDesign, words: Words) -> Iterator[Subject]:
    """In the order in which the power flows. The note shows the slowest gear and its shaft."""
    slowest = max(design.layout.closed, default=0)
    for number, stage in design.stages.items():
        shaft = part_subject(f"shaft.{number + 1}", design.shafts[number + 1].part, words)
        for subject in (*wheel_subjects(stage, words), shaft):
            yield replace(subject, in_note=number == slowest)
