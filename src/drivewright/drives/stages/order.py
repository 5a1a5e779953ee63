"""What a drive asks of one of its elements."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from drivewright.drives.layout import Layout
from drivewright.drives.running import ElementRunner
from drivewright.elements.gears.duty import LoadStep
from drivewright.elements.gears.steels import OwnSteel
from drivewright.sheet import Calculated, Kind, Overrides, Refusal, Value
from drivewright.sheet.kind import Design, Model

_LOADS = ("power", "wheel_torque", "torque", "speed", "pinion_speed", "worm_speed", "driver_speed")


@dataclass(frozen=True, kw_only=True)
class Service:
    """How long and how hard the whole drive works. A word is None unless it was given."""

    life: Value
    shifts: Value
    service_class: str
    load_regime: str | None
    load_steps: Sequence[LoadStep]
    reversing: bool
    rules: str | None
    overload_factor: Value

    def gear_inputs(self) -> dict[str, object]:
        return {
            "required_life": self.life,
            "load_regime": self.load_regime,
            "load_steps": self.load_steps or None,
            "reversing": self.reversing or None,
            "overload_factor": self.overload_factor,
        }


@dataclass(frozen=True, kw_only=True)
class StageDuty:
    """`power` and `speed` are the driver's, and `output_power` is what leaves the next shaft.

    With no `ratio`, pinned wheels set it. `least_size` is what the shafts need of `size`.
    """

    power: Value
    speed: Value
    output_power: Value
    bearing_efficiency: Value | None  # of the next shaft, unless a worm's efficiency holds it
    ratio: Value | None
    planned_ratio: Value
    least_size: float


@dataclass(frozen=True, kw_only=True)
class StageOrder:
    """`pins` are the user's. A stage that `absorbs_error` makes up for the others' rounding."""

    number: int
    layout: Layout
    pins: Mapping[str, Any]
    service: Service
    steel_catalog: Sequence[OwnSteel]
    coaxial: bool
    absorbs_error: bool
    load_field: str
    runner: ElementRunner
    overrides: Overrides

    def run(
        self, kind: Kind[Model, Design], own: Mapping[str, object], pins: Mapping[str, object]
    ) -> Calculated[Design]:
        """A refusal names what the user can change: a pin, the catalogue, or else the load."""
        try:
            return self.runner.run(kind, own, pins, self.overrides)
        except Refusal as refusal:
            if refusal.field.startswith("gear_steel_catalog"):
                raise
            if refusal.field in self.pins or (pins and refusal.field not in _LOADS):
                raise refusal.within(f"stage.{self.number}") from None
            raise self.overloaded(refusal.message) from None

    def overloaded(self, reason: object) -> Refusal:
        element = self.layout.word(self.number)
        refusal = Refusal(
            self.load_field, "no_stage_size", number=self.number, element=element, reason=reason
        )
        return refusal.within(vocabulary="drive")
