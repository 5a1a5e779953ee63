"""What cylindrical and bevel stages share: two steel gears, made larger and then harder."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Self, TypeAlias, TypeVar

from drivewright.drives.remedies import in_full
from drivewright.drives.stages.attempts import Attempts
from drivewright.drives.stages.gearing import ClosedStage, CoreSteel
from drivewright.drives.stages.order import StageDuty, StageOrder
from drivewright.elements.gears.pairs import BevelPair, CylindricalPair, GearMaterial
from drivewright.geometry.tolerance import exceeds
from drivewright.sheet import Guard, Message, Refusal, Value, message, option

Pair = TypeVar("Pair", bound=CylindricalPair | BevelPair, covariant=True)

# Pinion and wheel, in the order of trying: each hardens through a larger blank than the last, or
# makes the pair smaller.
_STEELS = (
    (("40Kh", "improved-hard"), ("40Kh", "improved")),
    (("40KhN", "improved-hard"), ("40KhN", "improved")),
    (("40KhN", "induction"), ("40KhN", "induction")),
    (("20Kh", "carburized"), ("20Kh", "carburized")),
)
# How many of them are tried, by the number of gears whose steel is not pinned. Beside a pinned gear
# its mate only changes its grade: hardening one gear of a pair is the user's decision.
_STEELS_TRIED = (1, 2, 4)
_ENLARGEMENTS_PER_STEEL = 2
_CORE_HARDNESS = {"normalized": 190, "improved": 240, "carburized": 200}
_HARDEST_CORE = 270


def steel_choices(pins: Mapping[str, object]) -> Iterator[dict[str, str]]:
    """The inputs that name each pair of steels, for the gears that the pins leave free."""
    traits = ("material", "treatment", "hardness")
    free = [
        gear
        for gear in ("pinion", "wheel")
        if not any(f"{gear}_{trait}" in pins for trait in traits)
    ]
    for pinion, wheel in _STEELS[: _STEELS_TRIED[len(free)]]:
        choice: dict[str, str] = {}
        for gear, (grade, treatment) in (("pinion", pinion), ("wheel", wheel)):
            if gear in free:
                choice |= {f"{gear}_material": grade, f"{gear}_treatment": treatment}
        yield choice


@dataclass(frozen=True)
class SteelPairStage(ClosedStage[Pair]):
    wheel_pins = ("pinion_teeth", "wheel_teeth")

    @classmethod
    def drive_inputs(cls, order: StageOrder, duty: StageDuty) -> dict[str, object]:
        return {
            "power": duty.power,
            "pinion_speed": duty.speed,
            "ratio": duty.ratio,
            **order.service.gear_inputs(),
            "rules": order.service.rules,
            "gear_steel_catalog": order.steel_catalog or None,
        }

    @abstractmethod
    def enlarged(self, attempts: Attempts[Self], size: float) -> Self:
        """This first attempt again, at a larger size."""

    @classmethod
    def designed(cls, order: StageOrder, duty: StageDuty) -> Self:
        attempts = Attempts(cls, order, cls.drive_inputs(order, duty))
        for steels in steel_choices(attempts.pins):
            try:
                stage = attempts.attempt(**steels)._made_to_pass(attempts, duty.least_size)
            except Refusal as refusal:
                tried = [option(word) for word in dict.fromkeys(steels.values())]
                attempts.refused(tried, refusal, message("next_steel"))
                continue
            if stage.sheet.ok:
                return stage
            attempts.give_up(stage, message("next_steel"), stage.sheet.faults(Guard.SOFT_CORE))
        return attempts.best()

    def _made_to_pass(self, attempts: Attempts[Self], least_size: float) -> Self:
        """In the same steels. A larger blank would harden still worse, so that fault ends it."""
        stage = self
        if exceeds(least_size, self.size) and self.next_size():
            stage = self.enlarged(attempts, least_size)
        for _ in range(_ENLARGEMENTS_PER_STEEL):
            if stage.sheet.ok or stage.sheet.faults(Guard.SOFT_CORE):
                break
            if not (size := stage.next_size()):
                break
            attempts.give_up(stage, message("enlarge_stage"))
            stage = self.enlarged(attempts, size)
        return stage

    @property
    def materials(self) -> tuple[GearMaterial, GearMaterial]:
        assert self.design.wheel is not None
        return self.design.pinion.material, self.design.wheel.material

    @property
    def steel_inputs(self) -> dict[str, str]:
        """The inputs that would pin its steels."""
        pinion, wheel = self.materials
        return {
            "pinion_material": pinion.grade,
            "pinion_treatment": pinion.treatment,
            "wheel_material": wheel.grade,
            "wheel_treatment": wheel.treatment,
        }

    def steels_and(self, *sizes: Value) -> list[Message]:
        grades = dict.fromkeys(material.grade for material in self.materials)
        return [*map(option, grades), *in_full(*sizes)]

    @property
    def driver_steel(self) -> CoreSteel:
        steel = self.design.pinion.material
        core = _CORE_HARDNESS.get(steel.treatment, _HARDEST_CORE)
        # A pinned hardness, or the user's own steel, may lie below its treatment's usual one.
        if steel.is_soft and steel.hardness:
            reached = min(core, float(steel.hardness) + 5)  # its ranges start at 235 and 269
            core = next((step for step in (270, 240) if step <= reached), 190)
        return CoreSteel(steel.grade, core)


AnySteelPairStage: TypeAlias = SteelPairStage[CylindricalPair | BevelPair]
