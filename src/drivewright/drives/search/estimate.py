"""A rough mass of the reducer round many sets of cylindrical gears.

It only decides which set is designed next.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from functools import reduce

import numpy as np

from drivewright.drives.model import DriveDesign, Stage
from drivewright.elements.gears.fine_sizing import Array, Pairs
from drivewright.elements.gears.housings import wall_thickness
from drivewright.elements.gears.pairs import CylindricalPair
from drivewright.elements.masses import ring_mass
from drivewright.sheet import constant, mm
from drivewright.sheet.value import Numeric


@dataclass(frozen=True)
class Gears:
    """The sizes of one stage in mm: of one design, or of many as arrays."""

    center_distance: Numeric
    face_width: Numeric
    pinion_tip_diameter: Numeric
    pinion_root_diameter: Numeric
    wheel_tip_diameter: Numeric
    wheel_root_diameter: Numeric

    @staticmethod
    def of(stage: Stage) -> "Gears":
        pair = stage.design
        assert isinstance(pair, CylindricalPair) and pair.center_distance and pair.face_width
        return Gears(
            center_distance=pair.center_distance.to("mm"),
            face_width=pair.face_width.to("mm"),
            pinion_tip_diameter=stage.driver.outer_diameter,
            pinion_root_diameter=stage.driver.root_diameter,
            wheel_tip_diameter=stage.driven.outer_diameter,
            wheel_root_diameter=stage.driven.root_diameter,
        )

    @staticmethod
    def each(source: "Gears | Pairs", pick: Callable[[Array], Array]) -> "Gears":
        """Every size, picked from the source's column of it."""
        return Gears(*(pick(getattr(source, size.name)) for size in fields(Gears)))


def estimate(design: DriveDesign, stages: Mapping[int, Gears]) -> tuple[Array, Array]:
    """The mass, up to a constant, and the length of the cavity: those of `design`, scaled."""
    assert design.reducer is not None
    own = {number: Gears.of(design.stages[number]) for number in stages}
    first = design.stages[min(stages)]
    axis, line = first.driver.axis, first.driven.center - first.driver.center
    line = 1 / abs(line) * line
    cavity = [
        abs(design.reducer.inside.size.dot(direction))
        for direction in (line, axis, line.cross(axis))
    ]
    sides = [
        side + new - old
        for side, new, old in zip(cavity, _room(design, stages), _room(design, own), strict=True)
    ]

    walls = [_wall(design, gears) for gears in (stages, own)]
    casting = design.reducer.shell_mass
    mass = casting * (walls[0] / walls[1]) * _area(sides, walls[0]) / _area(cavity, walls[1])
    for number in (*stages, max(stages) + 1):
        mass = mass + _disc(design.shafts[number].body_diameter, sides[1])
    for gears in stages.values():
        wheel = (gears.wheel_tip_diameter + gears.wheel_root_diameter) / 2
        # A large wheel has a web.
        solid_share = np.where(gears.wheel_tip_diameter > 150, 0.3 + 45 / wheel, 0.9)
        mass = (
            mass
            + _disc(wheel, gears.face_width) * solid_share
            + _disc(gears.pinion_tip_diameter, gears.face_width)
        )
    return mass, sides[0]


def _room(design: DriveDesign, stages: Mapping[int, Gears]) -> tuple[Numeric, Numeric, Numeric]:
    """What the gears take up along the line of centres, along the shafts, and across both."""
    gears = list(stages.values())
    others = [
        design.stages[n].driven.outer_diameter for n in design.layout.closed if n not in stages
    ]
    first, last = gears[0], gears[-1]
    length = last.wheel_tip_diameter / 2 + (
        first.center_distance + first.wheel_tip_diameter / 2
        if design.coaxial
        else sum(stage.center_distance for stage in gears)
    )
    hubs = {number: design.stages[number].driven.hub for number in stages}
    width = sum(
        np.maximum(stages[n].face_width + 5, 1.2 * hub.bore) for n, hub in hubs.items() if hub
    )
    return (
        length,
        width,
        reduce(np.maximum, [*(stage.wheel_tip_diameter for stage in gears), *others]),
    )


def _wall(design: DriveDesign, stages: Mapping[int, Gears]) -> Numeric:
    assert design.reducer is not None
    distance = constant(
        reduce(np.maximum, (stage.center_distance for stage in stages.values())), "mm"
    )
    wall = wall_thickness(
        "multi-stage" if len(design.layout.closed) > 1 else "cylindrical", distance
    ).value.to("mm")
    return (
        wall
        if len(stages) == len(design.layout.closed)
        else np.maximum(wall, design.reducer.wall - 1)
    )


def _area(sides: list[Numeric], wall: Numeric) -> Numeric:
    """Of the walls, with the flanges as a strip round them."""
    x, y, z = (side + wall for side in sides)
    return x * y + (x + y) * (z + 130)


def _disc(diameter: Numeric, width: Numeric) -> Numeric:
    return ring_mass(constant(diameter, "mm"), 0 * mm, constant(width, "mm")).to("kg")
