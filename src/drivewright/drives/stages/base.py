"""What every element of a drive has, and what every stage can do."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Self, TypeAlias, TypeVar

from drivewright.drives.model import ElementDesign, Envelope
from drivewright.drives.planning.duty import StageRatio
from drivewright.drives.remedies import Remedy
from drivewright.drives.stages.order import StageDuty, StageOrder
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.vectors import ZERO, Vector
from drivewright.sheet import (
    AnyKind,
    Calculated,
    Inputs,
    Message,
    Named,
    Sheet,
    Value,
    optional,
    pins_of,
)

Design = TypeVar("Design", bound=ElementDesign, covariant=True)

DRIVER, DRIVEN = 0, 1  # the two sides of an element

# What follows from the drive, and so is no pin of a stage.
_FROM_THE_DRIVE = (
    "power",
    "torque",
    "pinion_torque",
    "worm_torque",
    "wheel_torque",
    "required_life",
    "gear_steel_catalog",
    "speed",
    "driver_speed",
    "driven_speed",
    "pinion_speed",
    "wheel_speed",
    "worm_speed",
    "load_regime",
    "load_steps",
    "reversing",
    "overload_factor",
    "internal",
    "optimize",
)


class OpenPins(Inputs):
    inclination: Value | None = optional("deg", "θ", low=0, high=90)


@dataclass(frozen=True)
class HubStyle:
    """What a wheel asks of its hub. `form` is the wheel's word in the note.

    `fit` holds between the bearings; a wheel that takes an axial force is held tighter. The fits
    are recalled from the course handbooks.
    """

    form: str
    fit: str = "H7/p6"
    material: str = "steel"
    behind_wheel: bool = False  # it ends at the wheel's middle


@dataclass(frozen=True)
class DriverShaft:
    """It turns about `spin * axis`. The stage reaches `across` from it.

    `thrust` is that of the wheel which is already on it, along its axis.
    """

    axis: Vector
    spin: int
    up: Vector
    across: Vector
    thrust: float


@dataclass(frozen=True, kw_only=True)
class Link:
    """How an element joins its two shafts.

    The arms lead from each wheel's centre to where the force acts. `forces` act on the driver: in
    the stated sense of rotation, and in the opposite one.
    """

    driven_axis: Vector
    driven_spin: int
    offset: Vector = ZERO  # from the driver's centre to the driven one
    driver_arm: Vector = ZERO
    driven_arm: Vector = ZERO
    forces: tuple[Vector, Vector] = (ZERO, ZERO)
    hands: tuple[str, str] = ("", "")

    @property
    def meshes(self) -> bool:
        return abs(self.driver_arm) > 0


@dataclass(frozen=True)
class Element(ABC, Generic[Design]):
    """A designed stage or coupling.

    `own` holds the inputs that follow from the drive, and `chosen` those of its remedies.
    """

    kind: ClassVar[AnyKind]
    hub: ClassVar[HubStyle]
    extra_pins: ClassVar[tuple[type[Inputs], ...]] = ()  # that its kind alone does not take
    set_by_drive: ClassVar[tuple[str, ...]] = ()  # inputs of its kind that cannot be pinned
    wheel_pins: ClassVar[tuple[str, str] | None] = None  # together they set its ratio

    order: StageOrder
    calculated: Calculated[Design]
    own: Mapping[str, object]
    chosen: Mapping[str, object]
    remedies: tuple[Remedy, ...]

    @classmethod
    def variety(cls, pins: Mapping[str, object]) -> "type[AnyElement]":
        """The class that designs it with these pins, whether as typed or as read."""
        return cls

    @classmethod
    def pin_model(cls) -> type[Inputs]:
        """What `[stage.N]` may hold."""
        without = (*_FROM_THE_DRIVE, *cls.set_by_drive)
        return pins_of(cls.kind.model, StageRatio, *cls.extra_pins, without=without)

    @classmethod
    def kind_pins(cls, pins: Mapping[str, Any]) -> dict[str, Any]:
        """Those that go to the element's own kind."""
        fields = cls.kind.model.fields
        return {name: pin for name, pin in pins.items() if name in fields and name != "ratio"}

    @classmethod
    def refuse_misfit_pins(cls, number: int, pins: Mapping[str, object]) -> None:
        """Before anything is designed."""
        return

    @classmethod
    def ratio_of_wheels(cls, pins: Mapping[str, Value]) -> Named | None:
        if cls.wheel_pins is None or not all(name in pins for name in cls.wheel_pins):
            return None
        driver, driven = cls.wheel_pins
        return (pins[driven] / pins[driver]).named("u")

    @property
    def number(self) -> int:
        return self.order.number

    @property
    def design(self) -> Design:
        return self.calculated.design

    @property
    def sheet(self) -> Sheet:
        return self.calculated.sheet

    @property
    @abstractmethod
    def envelopes(self) -> tuple[Envelope, Envelope]:
        """Of the driver and of the driven wheel."""

    def opening(self, sheet: Sheet, enlargements: Sequence[Remedy]) -> list[Remedy]:
        """Write what comes before its remedies. Returns them in the order of their telling."""
        return [*self.remedies, *enlargements]

    def remarks(self, sheet: Sheet, link: Link, up: Vector) -> None:
        """Write what comes between its remedies and its own calculation."""
        return


@dataclass(frozen=True)
class SizedStage(Element[Design]):
    """An element that changes the speed."""

    ratio_limits: ClassVar[tuple[float, float]] = (1, 10)  # what its kind accepts

    @classmethod
    @abstractmethod
    def designed(cls, order: StageOrder, duty: StageDuty) -> Self:
        """Its remedies are tried in order until it passes; or else the best attempt is kept."""

    @property
    @abstractmethod
    def ratio(self) -> Value:
        """That of its real wheels."""

    @abstractmethod
    def main_sizes(self) -> list[Message]:
        """Those that tell this attempt from another."""

    @abstractmethod
    def link(self, shaft: DriverShaft) -> Link:
        """Where it puts the next shaft, and the forces between the two."""

    @abstractmethod
    def part(self, side: int, bore: Bore, hand: str) -> WheelPart:
        """The wheel of the `DRIVER` or `DRIVEN` side, on this bore."""

    def next_size(self) -> float | None:
        """Its size once enlarged; None if a pin or the end of its series forbids that."""
        return None

    @property
    def strand_mass(self) -> float:
        """In kg, of what runs between the wheels, where that counts."""
        return 0.0


AnyElement: TypeAlias = Element[ElementDesign]
AnyStage: TypeAlias = SizedStage[ElementDesign]
