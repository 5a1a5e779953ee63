"""A wheel as it is made: the one description that the note weighs and the drawing shows."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from drivewright.elements.joints.hubs import Bore
from drivewright.elements.masses import mass_of
from drivewright.elements.wheels.body import WheelBody
from drivewright.sheet import Value


@dataclass(frozen=True, kw_only=True)
class WheelPart:
    """`crown_density` is that of the teeth and their ring, where it is not the body's.

    A wheel too small for the bore that it was asked for has a pilot hole, and an `unmet_bore`.
    """

    body: WheelBody
    density: Value
    crown_density: Value | None = None
    unmet_bore: float = 0

    @property
    def mass(self) -> float:
        """In kg."""
        center = mass_of(self.body.center_volume, self.density)
        return center + mass_of(self.body.crown_volume, self.crown_density or self.density)


Part = TypeVar("Part", bound=WheelPart)


def bored(build: Callable[[Bore], Part], bore: Bore) -> Part:
    """The wheel on this bore, or on a pilot hole if the keyway would break through its hub."""
    part = build(bore)
    least_wall = min(1, 0.1 * bore.reach)
    if part.body.hub_diameter / 2 >= bore.reach + least_wall:
        return part
    pilot = math.floor(min(part.body.hub_diameter, bore.diameter) / 2)
    hole = Bore(pilot or part.body.outer_diameter / 8, bore.length, None)
    return replace(build(hole), unmet_bore=bore.diameter)
