"""An open pair of spur gears, each on the end of its shaft."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from drivewright.drives.model import Envelope
from drivewright.drives.remedies import in_full
from drivewright.drives.stages.attempts import Attempts
from drivewright.drives.stages.base import DriverShaft, HubStyle, Link, OpenPins
from drivewright.drives.stages.cylindrical import gear_envelope
from drivewright.drives.stages.gearing import GearStage
from drivewright.drives.stages.order import StageDuty, StageOrder
from drivewright.elements.gears.cylindrical_wheels import cylindrical_wheel
from drivewright.elements.gears.open import open_gear
from drivewright.elements.gears.pairs import CylindricalPair
from drivewright.elements.gears.standard import PREFERRED_MODULES
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.tolerance import exceeds
from drivewright.sheet import Message, Named, Value, constant, option

_PINION_TEETH = 20
_ULTIMATE_STRENGTHS = {"pinion": 800, "wheel": 600}  # MPa, of the usual steels


@dataclass(frozen=True)
class OpenGearStage(GearStage[CylindricalPair]):
    kind = open_gear
    hub = HubStyle("cylindrical")
    extra_pins = (OpenPins,)
    wheel_pins = ("pinion_teeth", "wheel_teeth")
    size_pins = ("module",)
    ratio_limits = (1, 15)

    @classmethod
    def ratio_of_wheels(cls, pins: Mapping[str, Value]) -> Named | None:
        return super().ratio_of_wheels({"pinion_teeth": constant(_PINION_TEETH), **pins})

    @classmethod
    def designed(cls, order: StageOrder, duty: StageDuty) -> Self:
        pins = order.pins
        own: dict[str, object] = {
            "power": duty.power,
            "pinion_speed": duty.speed,
            "ratio": duty.ratio,
            "reversing": order.service.reversing or None,
        }
        for gear, strength in _ULTIMATE_STRENGTHS.items():
            own[f"{gear}_material"] = material = pins.get(f"{gear}_material", "carbon-steel")
            if material == "polymer":
                own["required_life"] = order.service.life
            else:
                own[f"{gear}_ultimate_strength"] = strength

        teeth = _PINION_TEETH
        if "wheel_teeth" in pins and "ratio" in pins:
            teeth = max(1, round(float(pins["wheel_teeth"] / pins["ratio"])))
        attempts = Attempts(cls, order, own)
        stage = attempts.attempt(pinion_teeth=teeth)
        if exceeds(duty.least_size, stage.size):
            return attempts.attempt(pinion_teeth=teeth, module=duty.least_size)
        return stage

    @property
    def size(self) -> float:
        return float(self.design.module.to("mm"))

    def larger_size(self) -> Value | None:
        return next(iter(PREFERRED_MODULES.above(self.design.module)), None)

    def main_sizes(self) -> list[Message]:
        materials = dict.fromkeys(gear.material.material_class for gear in self.design.gears)
        return [*map(option, materials), *in_full(self.design.module)]

    @cached_property
    def envelopes(self) -> tuple[Envelope, Envelope]:
        pinion, wheel = self.design.gears
        return gear_envelope(pinion), gear_envelope(wheel)

    def link(self, shaft: DriverShaft) -> Link:
        assert self.design.forces is not None
        return self.parallel_link(shaft, self.design.forces)

    def part(self, side: int, bore: Bore, hand: str) -> WheelPart:
        return cylindrical_wheel(self.design, self.design.gears[side], hand, bore)
