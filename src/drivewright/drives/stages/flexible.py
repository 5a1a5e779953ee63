"""What belt and chain stages share."""

from dataclasses import dataclass
from typing import ClassVar, Self, TypeVar

from drivewright.drives.stages.attempts import Attempts
from drivewright.drives.stages.base import DriverShaft, Link, SizedStage
from drivewright.drives.stages.order import StageDuty, StageOrder
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.chains.sprockets import ChainDrive
from drivewright.sheet import Message, Refusal, Value

Drive = TypeVar("Drive", bound=BeltDrive | ChainDrive, covariant=True)


@dataclass(frozen=True)
class Change:
    """Other inputs to try, and how the note tells it."""

    inputs: dict[str, object]
    action: Message


@dataclass(frozen=True)
class FlexibleStage(SizedStage[Drive]):
    most_changes: ClassVar[int] = 1

    @classmethod
    def drive_inputs(cls, order: StageOrder, duty: StageDuty) -> dict[str, object]:
        return {
            "power": duty.power,
            "driver_speed": duty.speed,
            "ratio": duty.ratio,
            "service_class": order.service.service_class,
            "shifts_per_day": order.service.shifts,
        }

    @classmethod
    def first_choice(cls) -> dict[str, object]:
        return {}

    def change(self) -> Change | None:
        """What may mend it when it fails, unless a pin forbids that."""
        return None

    @classmethod
    def designed(cls, order: StageOrder, duty: StageDuty) -> Self:
        attempts = Attempts(cls, order, cls.drive_inputs(order, duty))
        stage = attempts.attempt(**cls.first_choice())
        for _ in range(cls.most_changes):
            if stage.sheet.ok:
                return stage
            if (change := stage.change()) is None:
                break
            attempts.give_up(stage, change.action)
            try:
                stage = attempts.attempt(**change.inputs)
            except Refusal:
                break
        attempts.failed.append(stage)
        return attempts.best()

    @property
    def ratio(self) -> Value:
        return self.design.ratio

    def link(self, shaft: DriverShaft) -> Link:
        assert self.design.shaft_load is not None
        pull = self.design.shaft_load.to("N") * shaft.across
        return Link(
            driven_axis=shaft.axis,
            driven_spin=shaft.spin,
            offset=self.design.center_distance.to("mm") * shaft.across,
            forces=(pull, pull),
        )
