"""The reducer's shafts and wheels in their places, turned so that the teeth mesh and the keyways
line up.
"""

import math
from collections.abc import Mapping

from build123d import Compound, Location, Plane

from drivewright.drawing.solids.kernel import Shape
from drivewright.drives.model import DriveDesign, Stage
from drivewright.elements.gears.pairs import CylindricalPair, tooth_counts
from drivewright.geometry.vectors import Vector


def gear_train(design: DriveDesign, solids: Mapping[str, Shape]) -> Shape:
    """`solids` are the parts by their names."""
    placed = []

    def place(name: str, origin: Vector, axis: Vector, keyway: Vector) -> None:
        solid = solids[name].moved(Location(Plane(origin.xyz, keyway.xyz, axis.xyz)))
        solid.label = name
        placed.append(solid)

    first = design.shafts[design.layout.closed[0]]
    keyway = first.up
    place(f"shaft.{first.number}", first.origin, first.axis, keyway)
    for number in design.layout.closed:
        stage, shaft = design.stages[number], design.shafts[number + 1]
        keyway = (
            _meshing(stage, stage.design, keyway)
            if isinstance(stage.design, CylindricalPair)
            else shaft.up
        )
        assert stage.driven.hub
        place(f"shaft.{shaft.number}", shaft.origin, shaft.axis, keyway)
        place(
            f"stage.{number}.wheel", shaft.point(stage.driven.hub.middle), stage.driven.axis, keyway
        )
    return Compound(children=placed, label="reducer")


def _meshing(stage: Stage, pair: CylindricalPair, pinion_tooth: Vector) -> Vector:
    """Where a tooth of the wheel points, in the mid-plane, when one of the pinion's points this
    way.
    """
    apart = stage.driven.center - stage.driver.center
    toward = 1 / abs(apart) * apart
    aside = stage.driver.axis.cross(toward)
    turned = math.atan2(pinion_tooth.dot(aside), pinion_tooth.dot(toward))
    # With a pinion's tooth on the line of centres, the wheel has a gap there.
    pinion, wheel = tooth_counts(pair)
    angle = math.pi + (math.pi - turned * pinion) / wheel
    return math.cos(angle) * toward + math.sin(angle) * aside
