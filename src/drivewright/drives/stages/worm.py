"""A worm stage: a better rim, then more starts, then a finer grade."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from drivewright.drives.model import Envelope
from drivewright.drives.remedies import Remedy, in_full
from drivewright.drives.stages.attempts import Attempts
from drivewright.drives.stages.base import DRIVER, DriverShaft, HubStyle, Link
from drivewright.drives.stages.gearing import (
    ClosedStage,
    CoreSteel,
    HandPins,
    Notch,
)
from drivewright.drives.stages.order import StageDuty, StageOrder
from drivewright.elements.gears.housings import HousingForm
from drivewright.elements.gears.pairs import WormPair
from drivewright.elements.gears.worm import WormGear, larger_center_distance, worm_gear
from drivewright.elements.gears.worm.wheel import worm_wheel
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.tolerance import exceeds
from drivewright.geometry.vectors import Vector
from drivewright.sheet import Guard, Message, Refusal, Sheet, Value, message, option, pi

_ON_TOP_SPEED = 5.0  # m/s; a faster worm would churn the oil
_BETTER_RIMS = ("BrO10F1", "BrO10N1F1")
_MOST_WHEEL_TEETH = 80  # where more starts are tried
# The last resort, for a sliding speed beyond the table of dynamic factors; and its own limit, m/s.
_FINE_GRADE = {"accuracy_grade": 6, "dynamic_factor": 1.3}
_FINE_GRADE_TOP_SPEED = 18
_MOST_TORQUE_PASSES = 3
_CORE_HARDNESS = 270


def _rim_choices(pins: Mapping[str, object], ratio: Value | None) -> Iterator[dict[str, object]]:
    rims: list[dict[str, object]] = [{}]
    if "wheel_material" not in pins:
        rims += [{"wheel_material": rim} for rim in _BETTER_RIMS]
    yield from rims
    if ratio and ratio > 14 and not {"start_count", "wheel_teeth"} & set(pins):
        starts = 4 if ratio <= 30 else 2
        if starts * ratio < _MOST_WHEEL_TEETH + 0.5:
            yield from ({**rim, "start_count": starts} for rim in rims)
    if not set(_FINE_GRADE) & set(pins):
        yield {**rims[-1], **_FINE_GRADE}


@dataclass(frozen=True)
class WormStage(ClosedStage[WormPair]):
    kind = worm_gear
    hub = HubStyle("worm-wheel", "H7/r6")
    extra_pins = (HandPins,)
    set_by_drive = ("bearing_span",)
    wheel_pins = ("start_count", "wheel_teeth")
    size_pins = ("center_distance", "module")
    ratio_limits = (7, 100)
    notch = Notch(2.3, 1.9)

    @classmethod
    def designed(cls, order: StageOrder, duty: StageDuty) -> Self:
        """The wheel's torque follows the real teeth, which the first pass finds."""
        ratio = duty.ratio or duty.planned_ratio
        for _ in range(_MOST_TORQUE_PASSES):
            torque = duty.output_power * ratio / (2 * pi * duty.speed)
            if duty.bearing_efficiency and "efficiency" in order.pins:
                torque = torque / duty.bearing_efficiency
            own = {
                "wheel_torque": torque.named("T_2", "N*m"),
                "worm_speed": duty.speed,
                "ratio": duty.ratio,
                **order.service.gear_inputs(),
                "standard_center_distance": "module" not in order.pins,
            }
            attempts = Attempts(cls, order, own)
            stage = cls._strong_enough(attempts, duty)
            if stage.ratio == ratio:
                break
            ratio = stage.ratio
        return stage

    @classmethod
    def _strong_enough(cls, attempts: Attempts[Self], duty: StageDuty) -> Self:
        for rim in _rim_choices(attempts.pins, duty.ratio):
            try:
                stage = attempts.attempt(**rim)
                while exceeds(duty.least_size, stage.size) and (size := stage.next_size()):
                    stage = attempts.attempt(**rim, center_distance=size)
            except Refusal as refusal:
                tried = option(str(rim.get("wheel_material", "usual-rim")))
                attempts.refused([tried], refusal, message("next_rim"))
                continue
            # Deflection waits for the real span, and heat never changes the pair.
            later = (Guard.DEFLECTION, Guard.OVERHEATING)
            faults = [check for check in stage.sheet.faults() if check.guards not in later]
            sliding_speed = stage.design.loads.sliding_speed.to("m/s")
            if faults:
                attempts.give_up(stage, message("next_rim"), faults)
            elif "dynamic_factor" not in rim or sliding_speed <= _FINE_GRADE_TOP_SPEED:
                return stage
        best = attempts.best()
        attempts.remedies = list(best.remedies)
        return best

    def rated_with(self, **inputs: object) -> Self:
        """The same pair, once the drive knows its real span or its housing."""
        own = {**self.own, **inputs}
        pins = self.kind_pins(self.order.pins)
        return replace(
            self, own=own, calculated=self.order.run(worm_gear, {**own, **self.chosen}, pins)
        )

    @property
    def given(self) -> WormGear:
        assert isinstance(self.sheet.inputs, WormGear)
        return self.sheet.inputs

    @property
    def distance(self) -> Value:
        return self.design.center_distance

    @property
    def size(self) -> float:
        return float(self.distance.to("mm"))

    def larger_size(self) -> Value | None:
        return larger_center_distance(self.given, self.design)

    def main_sizes(self) -> list[Message]:
        pair = self.design
        return [
            option(pair.rim_material),
            *in_full(pair.center_distance, pair.module, pair.start_count),
        ]

    def compared(self) -> Iterator[tuple[str, Value | str]]:
        pair = self.design
        yield "center_distance", pair.center_distance
        yield "face_width", pair.face_width
        yield "module", pair.module
        yield "start_count", pair.start_count
        yield "wheel_teeth", pair.wheel_teeth
        yield "diameter_factor", pair.diameter_factor
        yield "wheel_material", pair.rim_material

    @cached_property
    def envelopes(self) -> tuple[Envelope, Envelope]:
        pair = self.design
        worm = Envelope(
            diameter=pair.worm_working_diameter.to("mm"),
            outer_diameter=pair.worm_tip_diameter.to("mm"),
            root_diameter=pair.worm_root_diameter.to("mm"),
            width=pair.worm_length.to("mm"),
        )
        wheel = Envelope(
            diameter=pair.wheel_diameter.to("mm"),
            outer_diameter=pair.wheel_outer_diameter.to("mm"),
            root_diameter=pair.wheel_root_diameter.to("mm"),
            width=pair.face_width.to("mm"),
        )
        return worm, wheel

    @property
    def housing_form(self) -> HousingForm:
        return "worm"

    @property
    def driver_steel(self) -> CoreSteel:
        return CoreSteel(self.design.worm_steel, _CORE_HARDNESS)

    def allowable_deflection(self, side: int) -> float | None:
        """The worm has its own kind's limit."""
        return None if side == DRIVER else super().allowable_deflection(side)

    @property
    def is_on_top(self) -> bool:
        """With a second stage, every wheel's shaft must lie in a joint and every mesh get oil."""
        closed = self.order.layout.closed
        if len(closed) > 1:
            return self.number == closed[0]
        return bool(self.pitch_velocity(self.given.worm_speed).to("m/s") > _ON_TOP_SPEED)

    def link(self, shaft: DriverShaft) -> Link:
        toward = -shaft.up if self.is_on_top else shaft.up
        hand = self.order.pins.get("helix_hand", "right")
        return self.mesh_link(
            shaft,
            self.design.loads.forces,
            toward=toward,
            driven_toward=-toward,
            driven_axis=shaft.axis.cross(shaft.up),
            hands=(hand, hand),
        )

    def part(self, side: int, bore: Bore, hand: str) -> WheelPart:
        return worm_wheel(self.design, hand, bore)

    def opening(self, sheet: Sheet, enlargements: Sequence[Remedy]) -> list[Remedy]:
        key = "worm_load" if "efficiency" in self.order.pins else "worm_shaft_load"
        sheet.say(key, torque=self.design.loads.wheel_torque, number=self.number + 1)
        return super().opening(sheet, enlargements)

    def remarks(self, sheet: Sheet, link: Link, up: Vector) -> None:
        sheet.choose_word("helix_hand", link.hands[DRIVER], message("worm_hand_rule"))
        if abs(up.z) < 1 / 2:
            sheet.say("worm_beside")
        elif len(self.order.layout.closed) > 1:
            sheet.say("first_worm_on_top" if self.is_on_top else "last_worm_below")
        else:
            sheet.say("worm_on_top" if self.is_on_top else "worm_below")
        pinned = self.order.pins.get("efficiency")
        real = self.design.loads.efficiency
        if pinned and pinned > real:
            sheet.warn("worm_less_efficient", pinned=pinned, real=real)
