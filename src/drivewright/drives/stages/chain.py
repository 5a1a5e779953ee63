"""A roller-chain or silent-chain stage."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from drivewright.drives.model import Envelope
from drivewright.drives.remedies import in_full
from drivewright.drives.stages.base import AnyElement, HubStyle, Link, OpenPins
from drivewright.drives.stages.flexible import Change, FlexibleStage
from drivewright.elements.chains.roller_chain import roller_chain
from drivewright.elements.chains.silent_chain import silent_chain
from drivewright.elements.chains.sprockets import ChainDrive, RollerRim, SprocketRim, sprocket_part
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.vectors import Vector
from drivewright.sheet import AnyKind, Message, Sheet, message, word

_ROW_WIDTH = 0.6  # of a roller sprocket, over the pitch


class ChainPins(OpenPins):
    type: str | None = word("roller", "silent", default=None)


def _envelope(rim: SprocketRim) -> Envelope:
    diameter = rim.diameter.to("mm")
    if isinstance(rim, RollerRim):
        return Envelope(
            diameter=diameter,
            outer_diameter=rim.outer_diameter.to("mm"),
            root_diameter=rim.root_diameter.to("mm"),
            width=_ROW_WIDTH * rim.pitch.to("mm") * float(rim.links.row_count),
        )
    width = rim.chain_width.to("mm")
    return Envelope(diameter=diameter, outer_diameter=diameter, root_diameter=diameter, width=width)


@dataclass(frozen=True)
class ChainStage(FlexibleStage[ChainDrive]):
    kind: ClassVar[AnyKind] = roller_chain
    hub = HubStyle("sprocket")
    extra_pins = (ChainPins,)
    wheel_pins = ("driver_teeth", "driven_teeth")

    @classmethod
    def variety(cls, pins: Mapping[str, object]) -> type[AnyElement]:
        typed = str(pins.get("type", "")).strip().lower()
        return SilentChainStage if typed.startswith(("silent", "зуб")) else cls

    @classmethod
    def first_choice(cls) -> dict[str, object]:
        return {"lubrication": "drip"}

    def change(self) -> Change | None:
        if "lubrication" in self.order.pins:
            return None
        return Change({"lubrication": "continuous"}, message("oil_the_chain"))

    def main_sizes(self) -> list[Message]:
        return in_full(self.design.pitch)

    @cached_property
    def envelopes(self) -> tuple[Envelope, Envelope]:
        return _envelope(self.design.driver), _envelope(self.design.driven)

    def part(self, side: int, bore: Bore, hand: str) -> WheelPart:
        return sprocket_part((self.design.driver, self.design.driven)[side], bore)

    @property
    def strand_mass(self) -> float:
        return float((self.design.linear_mass * self.design.length).to("kg"))

    def remarks(self, sheet: Sheet, link: Link, up: Vector) -> None:
        sheet.report("type", self.order.pins.get("type", "roller"))


@dataclass(frozen=True)
class SilentChainStage(ChainStage):
    kind = silent_chain
