"""A closed spur or helical stage."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Self

from drivewright.drives.model import Envelope
from drivewright.drives.stages.attempts import Attempts
from drivewright.drives.stages.base import DriverShaft, HubStyle, Link
from drivewright.drives.stages.gearing import AnyClosedStage, HandPins
from drivewright.drives.stages.order import StageDuty, StageOrder
from drivewright.drives.stages.steel_pair import SteelPairStage
from drivewright.elements.gears.cylindrical import cylindrical_gear
from drivewright.elements.gears.cylindrical.gost import LEAST_OVERLAP
from drivewright.elements.gears.cylindrical_wheels import cylindrical_wheel
from drivewright.elements.gears.housings import HousingForm
from drivewright.elements.gears.pairs import CylindricalGear, CylindricalPair
from drivewright.elements.gears.standard import CENTER_DISTANCES
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.tolerance import exceeds, whole_up
from drivewright.geometry.vectors import Vector
from drivewright.sheet import Message, Refusal, Sheet, Value, message

ISO_ONLY = tuple(
    name
    for name, field in cylindrical_gear.model.fields.items()
    if field.when.get("method") == "iso6336"
)
# The face width over the centre distance.
_SLOW_STAGE_WIDTH = 0.4
_FAST_STAGE_WIDTH = 0.315
_NARROWEST = 0.2


def gear_envelope(gear: CylindricalGear) -> Envelope:
    assert gear.face_width is not None
    return Envelope(
        diameter=gear.working_diameter.to("mm"),
        outer_diameter=gear.tip_diameter.to("mm"),
        root_diameter=gear.root_diameter.to("mm"),
        width=gear.face_width.to("mm"),
    )


def usual_width_ratio(order: StageOrder) -> float:
    return _SLOW_STAGE_WIDTH if order.number == order.layout.closed[-1] else _FAST_STAGE_WIDTH


def _mounting(order: StageOrder) -> str:
    """How the gears stand between their bearings."""
    closed = order.layout.closed
    if len(closed) == 1:
        return "symmetric"
    if not order.coaxial and order.number == closed[0]:
        return "asymmetric-flexible"
    if not order.coaxial and order.number == closed[-1]:
        return "asymmetric-stiff"
    return "asymmetric"


@dataclass(frozen=True)
class CylindricalStage(SteelPairStage[CylindricalPair]):
    kind = cylindrical_gear
    set_by_drive = ("type",)
    size_pins = ("center_distance", "pinion_teeth", "wheel_teeth")
    ratio_limits = (1, 12.5)
    teeth: ClassVar[str]

    @classmethod
    def kind_pins(cls, pins: Mapping[str, Any]) -> dict[str, Any]:
        """A stage that is rated by ISO 6336 is still sized by GOST."""
        taken = super().kind_pins(pins)
        return {name: pin for name, pin in taken.items() if name not in ("method", *ISO_ONLY)}

    @classmethod
    def refuse_misfit_pins(cls, number: int, pins: Mapping[str, object]) -> None:
        iso = [name for name in pins if name in ISO_ONLY]
        if iso and pins.get("method") != "iso6336":
            raise Refusal(f"stage.{number}.{iso[0]}", "only_with_iso")

    @classmethod
    def drive_inputs(cls, order: StageOrder, duty: StageDuty) -> dict[str, object]:
        return {
            **super().drive_inputs(order, duty),
            "type": cls.teeth,
            "width_ratio": usual_width_ratio(order),
            "mounting": _mounting(order),
        }

    @property
    def distance(self) -> Value:
        assert self.design.center_distance is not None
        return self.design.center_distance

    @property
    def size(self) -> float:
        return float(self.distance.to("mm"))

    def larger_size(self) -> Value | None:
        return next(iter(CENTER_DISTANCES.above(self.distance)), None)

    def enlarged(self, attempts: Attempts[Self], size: float) -> Self:
        """A larger pair carries the same load on a narrower face."""
        if "width_ratio" in attempts.pins:
            return attempts.attempt(**self.chosen, center_distance=size)
        usual = self.face_width.to("mm")
        for width in (usual * (self.size / size) ** 2, usual):
            face = whole_up(max(width, _NARROWEST * size))
            stage = attempts.attempt(**self.chosen, center_distance=size, face_width=face)
            if stage.sheet.ok:
                break
        return stage

    def main_sizes(self) -> list[Message]:
        return self.steels_and(self.distance, self.face_width)

    def compared(self) -> Iterator[tuple[str, Value | str]]:
        pinion, wheel = self.design.gears
        yield "center_distance", self.distance
        yield "face_width", self.face_width
        yield "module", self.design.module
        yield "pinion_teeth", pinion.teeth
        yield "wheel_teeth", wheel.teeth
        yield "helix_angle", self.design.helix_angle
        yield "pinion_shift", pinion.shift
        yield from self.steel_inputs.items()

    @cached_property
    def envelopes(self) -> tuple[Envelope, Envelope]:
        pinion, wheel = self.design.gears
        return gear_envelope(pinion), gear_envelope(wheel)

    @property
    def housing_form(self) -> HousingForm:
        return "multi-stage" if len(self.order.layout.closed) > 1 else "cylindrical"

    def hand(self, shaft: DriverShaft) -> str:
        return ""

    def link(self, shaft: DriverShaft) -> Link:
        assert self.design.forces is not None
        if self.order.coaxial and self.number == self.order.layout.closed[1]:
            shaft = replace(shaft, across=-shaft.across)  # back to the line of the input
        return self.parallel_link(shaft, self.design.forces, self.hand(shaft))

    def part(self, side: int, bore: Bore, hand: str) -> WheelPart:
        return cylindrical_wheel(self.design, self.design.gears[side], hand, bore)


@dataclass(frozen=True)
class SpurStage(CylindricalStage):
    teeth = "spur"
    hub = HubStyle("cylindrical", "H7/p6")


@dataclass(frozen=True)
class HelicalStage(CylindricalStage):
    teeth = "helical"
    hub = HubStyle("cylindrical", "H7/r6")
    extra_pins = (HandPins,)

    def hand(self, shaft: DriverShaft) -> str:
        """A right-hand pinion is pushed along its spin. It is to oppose the wheel on its shaft."""
        usual = "right" if exceeds(0, shaft.spin * shaft.thrust) else "left"
        return str(self.order.pins.get("helix_hand", usual))

    def remarks(self, sheet: Sheet, link: Link, up: Vector) -> None:
        sheet.choose_word("helix_hand", link.hands[0], message("helical_hand_rule"))

    def is_as_sound_as(self, usual: AnyClosedStage) -> bool:
        """With too little overlap the stresses are understated, so only the usual pair
        may have it.
        """
        assert isinstance(usual, HelicalStage)
        overlap = self.design.overlap_ratio
        if overlap and overlap >= LEAST_OVERLAP:
            return True
        own = (self.distance, self.face_width, overlap)
        return own == (usual.distance, usual.face_width, usual.design.overlap_ratio)
