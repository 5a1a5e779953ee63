"""A designed drive: what the kind `drive` returns, and drawings and solids are made from.

Lengths are in mm, forces in N, torques in N·m, speeds in rpm and masses in kg. Z is up, and every
shaft lies along X, Y or Z. A *station* is a distance along a shaft from its origin.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from drivewright.catalogs.motors import Motor
from drivewright.drives.figures.scheme import Scheme
from drivewright.drives.layout import Layout
from drivewright.drives.model.designations import coupling_designation
from drivewright.drives.model.housing import Housing, Meshing, Oil
from drivewright.drives.model.mounting import Bearing as Bearing
from drivewright.drives.model.mounting import Ring, Support
from drivewright.drives.planning.shafts import ShaftDuty
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.chains.sprockets import ChainDrive
from drivewright.elements.couplings.coupling import CouplingDesign
from drivewright.elements.gears.pairs import GearPair
from drivewright.elements.joints.hubs import Joint, Keyway
from drivewright.elements.shafts.turned import TurnedShaft
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.tolerance import tidy
from drivewright.geometry.vectors import Box, Vector
from drivewright.sheet.messages import Message

Role: TypeAlias = Literal[
    "end", "land", "thread", "seat", "relief", "shoulder", "collar", "body", "teeth", "neck"
]
ElementDesign: TypeAlias = GearPair | BeltDrive | ChainDrive | CouplingDesign


@dataclass(frozen=True)
class KinematicDesign:
    """What the kind `drive.kinematics` returns. Shaft 1 is the motor's."""

    scheme: Scheme
    motor: Motor
    shafts: Mapping[int, ShaftDuty]


@dataclass(frozen=True, slots=True)
class Segment:
    """A cylinder of a shaft.

    `teeth` is the core of a pinion or worm, at the root diameter; a `neck` continues it.

    A seal runs on a `land`, and a bearing rests on a `shoulder`. A wheel sits on the `body`,
    against a `collar`. A `relief` lies between two seats.

    A bevel pinion's core is its last segment, at the mean root diameter: in a solid, its cone takes
    that place.
    """

    role: Role
    start: float
    end: float
    diameter: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    def holds(self, station: float) -> bool:
        return self.start < station < self.end


@dataclass(frozen=True, slots=True, kw_only=True)
class Hub:
    """Where a part grips its shaft. `form` is that part's word in the note.

    A drum's far hub has no `joint`. A key's middle is at `joint_middle`, and two keys stand
    opposite each other. A spline's teeth stand on the segment.
    """

    form: str
    start: float
    end: float
    bore: float
    fit: str
    joint: Joint | None
    joint_middle: float

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def key_count(self) -> int:
        return self.joint.count if isinstance(self.joint, Keyway) else 0


@dataclass(frozen=True, slots=True)
class ShaftLoad:
    """What a part does to its shaft, in the stated sense of rotation.

    `force` acts at `point`. `torque` is a couple about the shaft's axis besides; on the driven
    member it is what balances the shaft. `undirected` is a radial force of unknown direction.
    """

    point: Vector
    force: Vector
    torque: float
    undirected: float


@dataclass(frozen=True, kw_only=True)
class Shaft:
    """Shaft `number`, from 2. It turns about `spin * axis`, right-handed.

    `segments` are what its strength was rated on, with x along `axis` and y along `up`. `part` adds
    the teeth and splines to them. `bearings` are the two that were rated; a worm's fixed pair
    counts as one of them. Only a shaft of the reducer has `supports`, which hold every bearing,
    and `rings`. Its `play` is the least and the greatest along its axis.
    """

    number: int
    in_reducer: bool
    origin: Vector
    axis: Vector
    up: Vector
    spin: int
    speed: float
    torque: float
    end_diameter: float | None
    seat_diameter: float
    body_diameter: float
    segments: tuple[Segment, ...]
    part: TurnedShaft
    bearings: tuple[Bearing, Bearing]
    arrangement: str
    is_second_fixed: bool  # its bearings were then rated as the first
    hubs: tuple[Hub, ...]  # in the order in which the power flows
    loads: tuple[ShaftLoad, ...]
    supports: tuple[Support, ...] = ()
    rings: tuple[Ring, ...] = ()
    play: tuple[float, float] | None = None
    has_pins: bool = False  # the user has given some of its sizes, or its coupling's

    @property
    def length(self) -> float:
        return self.segments[-1].end

    @property
    def every_bearing(self) -> tuple[Bearing, ...]:
        return tuple(one for support in self.supports for one in support.bearings) or self.bearings

    def point(self, station: float) -> Vector:
        return self.origin + station * self.axis


@dataclass(frozen=True, kw_only=True)
class Envelope:
    """The room that the layout keeps for a wheel, before its hub is known.

    A bevel gear is given at its mean section, except for its `outer_diameter`.
    """

    diameter: float  # the working one
    outer_diameter: float
    root_diameter: float
    width: float


@dataclass(frozen=True, kw_only=True)
class Wheel(Envelope):
    """A gear, worm, pulley, sprocket or coupling half in its place.

    `center` is in the middle of its `width`, and a bevel gear's `axis` points to its apex. A worm
    wheel's points against its thrust, which then pushes the ring onto its rib. With no `hub`
    it is cut on its shaft, or sits on the motor's. It has no `part` of its own if it is cut
    on its shaft, or bought, as a coupling is.
    """

    shaft: int
    center: Vector
    axis: Vector
    hand: str  # `left` or `right`, of a helical gear, a worm or a worm wheel
    hub: Hub | None
    part: WheelPart | None


@dataclass(frozen=True, kw_only=True)
class Stage:
    """Element `number`.

    `force` acts on the driver at `pitch_point`, and its opposite on the driven member. For a belt
    or chain it is the pull along the line of centres, and there is no pitch point.
    """

    number: int
    design: ElementDesign
    ratio: float
    driver: Wheel
    driven: Wheel
    pitch_point: Vector | None
    force: Vector
    meshing: Meshing | None = None  # of a closed stage


@dataclass(frozen=True, kw_only=True)
class Reducer:
    """`overall` holds the housing with its flanges, caps and shaft ends."""

    type: str
    housing: Housing
    oil: Oil
    overall: Box
    mass: float
    shell_mass: float  # of the housing without its bosses

    @property
    def inside(self) -> Box:
        return self.housing.inside

    @property
    def wall(self) -> float:
        return self.housing.wall

    @property
    def length(self) -> float:
        return max(self.overall.size.x, self.overall.size.y)

    @property
    def width(self) -> float:
        return min(self.overall.size.x, self.overall.size.y)


@dataclass(frozen=True)
class MotorPlace:
    """The motor. Its shaft points along `axis`, and ends at `shaft_tip`."""

    motor: Motor
    shaft_tip: Vector
    axis: Vector
    shaft_diameter: float
    shaft_length: float
    mass: float


@dataclass(frozen=True, kw_only=True)
class DriveDesign:
    kinematics: KinematicDesign
    variant: int
    grade: str  # of the planned ratios: `good` or `admissible`
    planned_ratios: Mapping[int, float]
    absorbing_stage: int | None  # the one that takes up the error of the others
    motor: MotorPlace
    stages: Mapping[int, Stage]
    shafts: Mapping[int, Shaft]
    reducer: Reducer | None
    total_mass: float
    pinned: bool = False  # the user has given a size of a shaft, a bearing or the housing

    @property
    def layout(self) -> Layout:
        return self.kinematics.scheme.layout

    def coupling_designation(self, number: int) -> Message | None:
        """Of this element, if it is a standard coupling."""
        stage = self.stages[number]
        if not isinstance(stage.design, CouplingDesign) or not stage.design.standard_size:
            return None
        on_motor = (self.motor.shaft_diameter, self.motor.shaft_length)
        hubs = (stage.driver.hub, stage.driven.hub)
        ends = ((hub.bore, tidy(hub.length)) if hub else on_motor for hub in hubs)
        return coupling_designation(stage.design.standard_size.rated_torque.to("N*m"), *ends)

    @property
    def coaxial(self) -> bool:
        return self.kinematics.scheme.coaxial

    @property
    def vertical_output(self) -> bool:
        return self.kinematics.scheme.vertical_output
