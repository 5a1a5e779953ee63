"""The attempts at one element, and why each was given up."""

from collections.abc import Mapping, Sequence
from typing import Any, Generic, TypeVar

from drivewright.drives.remedies import Cause, Remedy, worst_of
from drivewright.drives.stages.base import AnyElement, AnyStage
from drivewright.drives.stages.order import StageOrder
from drivewright.sheet import Calculated, Message, Refusal
from drivewright.sheet.records import Check

Made = TypeVar("Made", bound=AnyElement)
Sized = TypeVar("Sized", bound=AnyStage)


class Attempts(Generic[Made]):
    """`own` holds the inputs that follow from the drive."""

    def __init__(self, make: type[Made], order: StageOrder, own: Mapping[str, object]) -> None:
        self.make = make
        self.order = order
        self.own = own
        self.pins = make.kind_pins(order.pins)
        self.remedies: list[Remedy] = []
        self.failed: list[Made] = []
        self._first_refusal: Refusal | None = None

    def attempt(self, **chosen: object) -> Made:
        """A pin wins over what is `chosen` here."""
        chosen = {name: value for name, value in chosen.items() if name not in self.pins}
        calculated: Calculated[Any] = self.order.run(
            self.make.kind, {**self.own, **chosen}, self.pins
        )
        return self.make(self.order, calculated, self.own, chosen, tuple(self.remedies))

    def give_up(
        self: "Attempts[Sized]", stage: Sized, action: Message, faults: Sequence[Check] = ()
    ) -> None:
        """The worst of `faults` is named as the reason; with none, its worst fault of all."""
        cause = worst_of(faults or stage.sheet.faults())
        assert cause is not None
        self.failed.append(stage)
        self.remedies.append(Remedy(stage.main_sizes(), cause, action))

    def refused(self, tried: Sequence[Message], refusal: Refusal, action: Message) -> None:
        self._first_refusal = self._first_refusal or refusal
        self.remedies.append(Remedy(tried, Cause(refusal.message), action))

    def best(self) -> Made:
        """Nothing passed: the attempt that fails fewest checks. If all were refused, so is this."""
        if self._first_refusal and not self.failed:
            raise self._first_refusal
        return min(self.failed, key=lambda stage: len(stage.sheet.faults()))
