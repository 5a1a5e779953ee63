"""Designed gear pairs: what a drive and a drawing may know of them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from drivewright.elements.gears.outline import ToothForm
from drivewright.elements.masses import STEEL_DENSITY
from drivewright.sheet import Value

SOFT = ("normalized", "improved", "improved-hard")


@dataclass(frozen=True, slots=True, kw_only=True)
class GearMaterial:
    """What is known of it; a pair that was only laid out has none of this.

    An open gear has a `material_class`, such as `polymer`, in place of a steel's `grade`.
    """

    grade: str = ""
    material_class: str = ""
    treatment: str = ""
    hardness: Value | None = None
    hardness_range: tuple[Value, Value] | None = None  # the table's, unless a hardness is pinned
    ultimate_strength: Value | None = None
    yield_strength: Value | None = None
    density: Value = STEEL_DENSITY

    @property
    def is_soft(self) -> bool:
        """Treated right through, with its hardness in HB."""
        return self.treatment in SOFT


@dataclass(frozen=True, slots=True)
class MeshForces:
    """Their magnitudes, as they act on the driver's shaft."""

    tangential: Value
    radial: Value
    axial: Value


@dataclass(frozen=True, slots=True)
class Span:
    """What a micrometer measures over several teeth."""

    teeth: Value
    length: Value


@dataclass(frozen=True, slots=True, kw_only=True)
class CylindricalGear:
    teeth: Value
    shift: Value
    diameter: Value
    working_diameter: Value
    tip_diameter: Value
    root_diameter: Value
    face_width: Value | None
    span: Span | None
    # Put off, since a pair that is rated on arrays has no one form.
    find_form: Callable[[], ToothForm]
    material: GearMaterial

    @property
    def form(self) -> ToothForm:
        return self.find_form()


@dataclass(frozen=True, slots=True, kw_only=True)
class CylindricalPair:
    """Spur or helical, closed or open. An open pinion may be rated with no wheel."""

    module: Value
    helix_angle: Value
    has_standard_rack: bool
    pinion: CylindricalGear
    wheel: CylindricalGear | None
    center_distance: Value | None
    ratio: Value | None
    face_width: Value | None  # over which the teeth meet
    overlap_ratio: Value | None = None
    accuracy_grade: Value | None = None
    is_graded_by_iso: bool = False
    pinion_torque: Value | None = None
    forces: MeshForces | None = None

    @property
    def gears(self) -> tuple[CylindricalGear, ...]:
        return (self.pinion, self.wheel) if self.wheel else (self.pinion,)

    def mate_of(self, gear: CylindricalGear) -> CylindricalGear | None:
        return self.wheel if gear is self.pinion else self.pinion


@dataclass(frozen=True, slots=True, kw_only=True)
class ConicalGear:
    """Sizes are those of the outer cone, but for the mean ones."""

    teeth: Value
    shift: Value
    virtual_teeth: Value
    diameter: Value
    mean_diameter: Value
    tip_diameter: Value
    root_diameter: Value
    mean_root_diameter: Value
    addendum: Value
    dedendum: Value
    cone_angle: Value
    face_angle: Value
    root_angle: Value
    material: GearMaterial


@dataclass(frozen=True, kw_only=True)
class BevelSizes:
    module: Value
    mean_module: Value
    cone_distance: Value
    face_width: Value
    ratio: Value
    pinion: ConicalGear
    wheel: ConicalGear


@dataclass(frozen=True, kw_only=True)
class BevelPair(BevelSizes):
    accuracy_grade: Value
    pinion_torque: Value
    forces: MeshForces

    def mate_of(self, gear: ConicalGear) -> ConicalGear:
        return self.wheel if gear is self.pinion else self.pinion


@dataclass(frozen=True, kw_only=True)
class WormSizes:
    start_count: Value
    wheel_teeth: Value
    module: Value
    diameter_factor: Value
    center_distance: Value
    wheel_shift: Value
    lead_angle: Value
    working_lead_angle: Value
    worm_diameter: Value
    worm_working_diameter: Value
    worm_tip_diameter: Value
    worm_root_diameter: Value
    worm_length: Value
    required_worm_length: Value
    wheel_diameter: Value
    wheel_tip_diameter: Value  # in the throat
    wheel_root_diameter: Value
    wheel_outer_diameter: Value
    face_width: Value
    usual_face_width: Value


@dataclass(frozen=True, slots=True, kw_only=True)
class WormLoads:
    sliding_speed: Value
    efficiency: Value  # with the losses in its two pairs of bearings, its seals and its oil
    starting_efficiency: Value
    power: Value
    worm_torque: Value
    wheel_torque: Value
    forces: MeshForces  # the axial one is the wheel's tangential force


@dataclass(frozen=True, kw_only=True)
class WormPair(WormSizes):
    ratio: Value
    loads: WormLoads
    accuracy_grade: Value
    worm_steel: str
    is_worm_hardened: bool
    rim_material: str
    rim_density: Value
    bearing_span: Value
    cooling: str


GearPair: TypeAlias = CylindricalPair | BevelPair | WormPair


def tooth_counts(pair: GearPair) -> tuple[int, int]:
    """Of the driver, or a worm's starts, and of the driven wheel."""
    if isinstance(pair, WormPair):
        return int(pair.start_count), int(pair.wheel_teeth)
    assert pair.wheel is not None
    return int(pair.pinion.teeth), int(pair.wheel.teeth)
