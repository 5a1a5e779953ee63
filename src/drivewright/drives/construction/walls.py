"""The wall of the housing, and the proportions that go with it."""

from collections.abc import Iterable
from dataclasses import dataclass

from drivewright.drives.construction.stations import Walls
from drivewright.drives.stages.gearing import AnyClosedStage
from drivewright.elements.gears import housings
from drivewright.geometry.tolerance import whole_up
from drivewright.sheet import Reading


@dataclass(frozen=True)
class WallChoice:
    thickness: Reading
    proportions: housings.Housing
    walls: Walls


def thickest_wall(stages: Iterable[AnyClosedStage]) -> WallChoice:
    """That of the stage which asks most."""

    def wall_of(stage: AnyClosedStage) -> Reading:
        return housings.wall_thickness(stage.housing_form, stage.distance)

    stage = max(stages, key=lambda stage: (wall_of(stage).value.si, stage.distance.si))
    reading = wall_of(stage)
    wall = reading.value.named("δ")
    proportions = housings.housing(stage.housing_form, stage.distance, wall)
    walls = Walls(
        thickness=round(wall.number),
        face_gap=whole_up(housings.face_clearance(wall).to("mm")),
        wheel_gap=whole_up(housings.wheel_clearance(wall).to("mm")),
        flange=round(proportions.flange_bolt.flange_width.to("mm")),
    )
    return WallChoice(reading, proportions, walls)
