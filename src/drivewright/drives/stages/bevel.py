"""A closed stage of straight bevel gears."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from drivewright.drives.model import Envelope
from drivewright.drives.stages.attempts import Attempts
from drivewright.drives.stages.base import DriverShaft, HubStyle, Link
from drivewright.drives.stages.steel_pair import SteelPairStage
from drivewright.elements.gears.bevel import bevel_gear
from drivewright.elements.gears.bevel.design import TOP_RATIO
from drivewright.elements.gears.bevel.wheel import bevel_wheel
from drivewright.elements.gears.housings import HousingForm
from drivewright.elements.gears.pairs import BevelPair, ConicalGear
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.tolerance import tidy, whole_up
from drivewright.sheet import Message, Value

_GROWTH = 1.1  # of the pinion's teeth, at each enlargement
_MOST_PINION_TEETH = 100


@dataclass(frozen=True)
class BevelStage(SteelPairStage[BevelPair]):
    kind = bevel_gear
    hub = HubStyle("bevel", "H7/s6", behind_wheel=True)
    size_pins = ("pinion_teeth", "wheel_teeth")
    ratio_limits = (1, TOP_RATIO)

    @property
    def distance(self) -> Value:
        return self.design.cone_distance

    @property
    def size(self) -> float:
        return float(self.design.pinion.diameter.to("mm"))

    def larger_size(self) -> Value | None:
        teeth = whole_up(_GROWTH * float(self.design.pinion.teeth))
        return teeth * self.design.module if teeth <= _MOST_PINION_TEETH else None

    def enlarged(self, attempts: Attempts[Self], size: float) -> Self:
        """With more teeth of the same module."""
        module = self.design.module.to("mm")
        return attempts.attempt(
            **self.chosen, module=tidy(module), pinion_teeth=whole_up(size / module)
        )

    def main_sizes(self) -> list[Message]:
        return self.steels_and(self.design.module, self.design.pinion.teeth)

    def compared(self) -> Iterator[tuple[str, Value | str]]:
        pair = self.design
        yield "cone_distance", pair.cone_distance
        yield "face_width", pair.face_width
        yield "module", pair.module
        yield "pinion_teeth", pair.pinion.teeth
        yield "wheel_teeth", pair.wheel.teeth
        yield "pinion_shift", pair.pinion.shift
        yield from self.steel_inputs.items()

    @cached_property
    def envelopes(self) -> tuple[Envelope, Envelope]:
        return self._envelope(self.design.pinion), self._envelope(self.design.wheel)

    def _envelope(self, gear: ConicalGear) -> Envelope:
        return Envelope(
            diameter=gear.mean_diameter.to("mm"),
            outer_diameter=gear.tip_diameter.to("mm"),
            root_diameter=gear.mean_root_diameter.to("mm"),
            width=self.design.face_width.to("mm"),
        )

    @property
    def housing_form(self) -> HousingForm:
        return "bevel"

    def link(self, shaft: DriverShaft) -> Link:
        """A cone is always pushed away from its apex."""
        return self.mesh_link(
            shaft,
            self.design.forces,
            toward=shaft.across,
            driven_toward=-shaft.axis,
            driven_axis=shaft.axis.cross(shaft.up),
            steady_thrust=-shaft.axis,
        )

    def part(self, side: int, bore: Bore, hand: str) -> WheelPart:
        return bevel_wheel(self.design, (self.design.pinion, self.design.wheel)[side], bore)
