"""What the stages with teeth in mesh share, and those in the reducer."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, TypeAlias, TypeVar

from drivewright.drives.remedies import Remedy
from drivewright.drives.stages.base import DRIVER, AnyStage, DriverShaft, Link, SizedStage
from drivewright.elements.gears.blanks import hub_length
from drivewright.elements.gears.housings import HousingForm
from drivewright.elements.gears.pairs import GearPair, MeshForces
from drivewright.geometry.tolerance import tidy
from drivewright.geometry.vectors import ZERO, Vector
from drivewright.sheet import Guard, Inputs, Sheet, Value, mm, pi, word

Pair = TypeVar("Pair", bound=GearPair, covariant=True)

# Recalled from the course handbooks.
_DEFLECTION_PER_MODULE = 0.03
_OTHER_HAND = {"left": "right", "right": "left", "": ""}


class HandPins(Inputs):
    helix_hand: str | None = word("left", "right", default=None)


@dataclass(frozen=True)
class Notch:
    """The stress concentration factors of a shaft, in bending and in torsion."""

    bending: float
    torsion: float


@dataclass(frozen=True)
class CoreSteel:
    """A grade, and the hardness of its core in the steps of the table of shaft steels."""

    grade: str
    hardness: int


@dataclass(frozen=True)
class GearStage(SizedStage[Pair]):
    size_pins: ClassVar[tuple[str, ...]]  # any of them holds its size

    @property
    @abstractmethod
    def size(self) -> float:
        """In mm: what grows when the stage is enlarged."""

    @abstractmethod
    def larger_size(self) -> Value | None:
        """The next in its series."""

    def next_size(self) -> float | None:
        if any(name in self.order.pins for name in self.size_pins):
            return None
        larger = self.larger_size()
        return tidy(larger.to("mm")) if larger else None

    @property
    def ratio(self) -> Value:
        assert self.design.ratio is not None
        return self.design.ratio

    @property
    def face_width(self) -> Value:
        assert self.design.face_width is not None
        return self.design.face_width

    def opening(self, sheet: Sheet, enlargements: Sequence[Remedy]) -> list[Remedy]:
        """The handbooks' gear methods have no factor for the machine's shocks."""
        if self.order.service.service_class != "light":
            sheet.leave_unchecked("gear_shocks")
        return super().opening(sheet, enlargements)

    def allowable_deflection(self, side: int) -> float | None:
        """In mm, of the shaft under this wheel."""
        return _DEFLECTION_PER_MODULE * float(self.design.module.to("mm"))

    def mesh_link(
        self,
        shaft: DriverShaft,
        forces: MeshForces,
        *,
        toward: Vector,
        driven_toward: Vector,
        driven_axis: Vector,
        hands: tuple[str, str] = ("", ""),
        steady_thrust: Vector = ZERO,
    ) -> Link:
        """`toward` and `driven_toward` lead from each wheel's centre to the pitch point.

        Reversing turns the tangential force and a helix's thrust round, but not a `steady_thrust`.
        """
        driver, driven = self.envelopes
        driver_arm = driver.diameter / 2 * toward
        driven_arm = driven.diameter / 2 * driven_toward
        tangential = abs(forces.tangential.to("N"))
        radial = abs(forces.radial.to("N"))
        axial = abs(forces.axial.to("N"))

        turning = shaft.spin * shaft.axis
        helix_thrust = {"right": turning, "left": -turning, "": ZERO}[hands[DRIVER]]
        reversible = -tangential * turning.cross(toward) + axial * helix_thrust
        steady = -radial * toward + axial * steady_thrust
        # The driven shaft spins the way that the mesh force turns it.
        moment = driven_arm.cross(-(steady + reversible)).dot(driven_axis)
        return Link(
            driven_axis=driven_axis,
            driven_spin=1 if moment > 0 else -1,
            offset=driver_arm - driven_arm,
            driver_arm=driver_arm,
            driven_arm=driven_arm,
            forces=(steady + reversible, steady - reversible),
            hands=hands,
        )

    def parallel_link(self, shaft: DriverShaft, forces: MeshForces, hand: str = "") -> Link:
        return self.mesh_link(
            shaft,
            forces,
            toward=shaft.across,
            driven_toward=-shaft.across,
            driven_axis=shaft.axis,
            hands=(hand, _OTHER_HAND[hand]),
        )


@dataclass(frozen=True)
class ClosedStage(GearStage[Pair]):
    """A stage of the reducer. Its driver is cut on its shaft."""

    notch: ClassVar[Notch] = Notch(1.7, 1.55)  # recalled, at a pinion's teeth

    @property
    @abstractmethod
    def distance(self) -> Value:
        """The centre or cone distance, which the housing's proportions follow."""

    @property
    @abstractmethod
    def housing_form(self) -> HousingForm: ...

    @property
    @abstractmethod
    def driver_steel(self) -> CoreSteel: ...

    @abstractmethod
    def compared(self) -> Iterator[tuple[str, Value | str]]:
        """The results, with their names, that set two designs of it side by side."""

    @property
    def contact_stress(self) -> Value:
        """Under the working load."""
        return next(one for one in self.sheet.checks if one.guards is Guard.PITTING).comparison.left

    def is_as_sound_as(self, usual: "AnyClosedStage") -> bool:
        """Whether it owes its size to no weak spot of the method that the usual design avoids."""
        return True

    def pitch_velocity(self, driver_speed: Value) -> Value:
        return pi * self.envelopes[DRIVER].diameter * mm * driver_speed

    def hub_length(self, bore: float) -> int:
        return hub_length(self.design, bore, self.face_width.to("mm"))


AnyClosedStage: TypeAlias = ClosedStage[GearPair]


def closed_stages(stages: Mapping[int, AnyStage]) -> dict[int, AnyClosedStage]:
    return {number: stage for number, stage in stages.items() if isinstance(stage, ClosedStage)}
