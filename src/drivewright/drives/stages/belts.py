"""The belt stages."""

from dataclasses import dataclass
from functools import cached_property

from drivewright.drives.model import Envelope
from drivewright.drives.remedies import in_full
from drivewright.drives.stages.base import HubStyle, OpenPins
from drivewright.drives.stages.flexible import Change, FlexibleStage
from drivewright.drives.stages.order import StageDuty, StageOrder
from drivewright.elements.belts.designs import BeltDrive, pulley_part
from drivewright.elements.belts.flat_belt import flat_belt
from drivewright.elements.belts.layout import PULLEY_DIAMETERS
from drivewright.elements.belts.ribbed_belt import ribbed_belt
from drivewright.elements.belts.rims import FlatRim, PulleyRim, VRim
from drivewright.elements.belts.sections import SECTIONS
from drivewright.elements.belts.timing_belt import timing_belt
from drivewright.elements.belts.v_belt import v_belt
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.wheels.part import WheelPart
from drivewright.sheet import Message, message, option

# How far the pulleys may miss the ratio: just within the drive's own 4 % where no later stage can
# make up for it, and else by half a step of their series.
_LAST_RATIO_ERROR = 0.038
_RATIO_ERROR = 0.08


def _envelope(rim: PulleyRim) -> Envelope:
    diameter = outer = root = rim.diameter.to("mm")
    if isinstance(rim, VRim):
        outer = rim.outer_diameter.to("mm")
        root = diameter - 2 * SECTIONS.row(section=rim.section)["height"].to("mm")
    width = rim.width if isinstance(rim, VRim | FlatRim) else rim.belt_width
    return Envelope(
        diameter=diameter, outer_diameter=outer, root_diameter=root, width=width.to("mm")
    )


@dataclass(frozen=True)
class BeltStage(FlexibleStage[BeltDrive]):
    hub = HubStyle("pulley", material="cast-iron")
    extra_pins = (OpenPins,)
    wheel_pins = ("driver_diameter", "driven_diameter")

    @classmethod
    def drive_inputs(cls, order: StageOrder, duty: StageDuty) -> dict[str, object]:
        own = super().drive_inputs(order, duty)
        if duty.ratio:
            own["allowable_ratio_error"] = (
                _LAST_RATIO_ERROR if order.absorbs_error else _RATIO_ERROR
            )
        return own

    def main_sizes(self) -> list[Message]:
        section = [option(self.design.section)] if self.design.section else []
        return [*section, *in_full(self.design.driver.diameter)]

    @cached_property
    def envelopes(self) -> tuple[Envelope, Envelope]:
        return _envelope(self.design.driver), _envelope(self.design.driven)

    def part(self, side: int, bore: Bore, hand: str) -> WheelPart:
        return pulley_part((self.design.driver, self.design.driven)[side], bore)


@dataclass(frozen=True)
class VBeltStage(BeltStage):
    kind = v_belt

    def change(self) -> Change | None:
        pins = self.order.pins
        if "type" in pins or "section" in pins or pins.get("method") == "useful-stress":
            return None
        return Change({"type": "narrow"}, message("narrow_belts"))


@dataclass(frozen=True)
class FlatBeltStage(BeltStage):
    kind = flat_belt
    most_changes = 3

    def change(self) -> Change | None:
        if "driver_diameter" in self.order.pins:
            return None
        larger = next(iter(PULLEY_DIAMETERS.above(self.design.driver.diameter)), None)
        return Change({"driver_diameter": larger}, message("larger_pulley"))


@dataclass(frozen=True)
class RibbedBeltStage(BeltStage):
    kind = ribbed_belt


@dataclass(frozen=True)
class TimingBeltStage(BeltStage):
    kind = timing_belt
    wheel_pins = ("driver_teeth", "driven_teeth")
