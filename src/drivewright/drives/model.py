"""A designed drive as plain geometry: what `drive` returns as `sheet.design`, and drawings and
solids are made from.

Lengths are in mm, forces in N, torques in N·m, speeds in rpm and masses in kg. Z is up, and every
shaft lies along X, Y or Z. A *station* is a distance along a shaft from its origin. Each part keeps
the sheet that it was calculated on, for every size that is not repeated here.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from drivewright.catalogs.motors import Motor
from drivewright.drives.layout import Layout
from drivewright.elements.gears.blanks import Blank
from drivewright.elements.gears.housings import Housing
from drivewright.geometry.vectors import Box, Vector
from drivewright.sheet import Sheet

Role = Literal["end", "seat", "body", "teeth", "neck"]
Form = Literal[
    "cylindrical", "bevel", "worm", "worm-wheel", "pulley", "sprocket", "coupling", "machine"
]


@dataclass(frozen=True, slots=True)
class Segment:
    """A cylinder of a shaft.

    `teeth` is the core of a pinion or worm, at the root diameter; a `neck` continues it.

    A bevel pinion's core is its last segment, at the mean root diameter: in a solid, its cone takes
    that place.
    """

    role: Role
    start: float
    end: float
    diameter: float


@dataclass(frozen=True, slots=True)
class Bearing:
    """`middle` is the station of its mid-plane, and `support` that of its reaction."""

    designation: str
    type: str
    bore: float
    outer_diameter: float
    width: float
    middle: float
    support: float
    shaft_fit: str = "k6"
    housing_fit: str = "H7"


@dataclass(frozen=True, slots=True)
class Hub:
    """Where a part grips its shaft.

    `joint` is a sheet of `joint.key` or `joint.spline`; a drum's far hub has none.

    Keys are centred in the hub, and two keys stand opposite each other. A spline's teeth stand on
    the segment.
    """

    form: Form
    start: float
    end: float
    bore: float
    fit: str
    joint: Sheet | None
    key_count: int  # 0 with a spline

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True, slots=True)
class Load:
    """What a part does to its shaft, in the stated sense of rotation.

    `force` acts at `point`. `torque` is a couple about the shaft's axis besides; on the driven
    member it is what balances the shaft. `undirected` is a radial force of unknown direction.
    """

    point: Vector
    force: Vector
    torque: float
    undirected: float


@dataclass(frozen=True)
class Shaft:
    """Shaft `number`, from 2.

    It turns about `spin * axis`, right-handed. `sheet` has x along `axis`, y along `up`.
    """

    number: int
    in_reducer: bool
    origin: Vector
    axis: Vector
    up: Vector
    spin: int
    speed: float
    torque: float
    material: str
    end_diameter: float | None
    seat_diameter: float
    body_diameter: float
    segments: tuple[Segment, ...]
    bearings: tuple[Bearing, Bearing]
    arrangement: str
    hubs: tuple[Hub, ...]  # in the order in which the power flows
    loads: tuple[Load, ...]
    sheet: Sheet
    bearing_sheet: Sheet

    @property
    def length(self) -> float:
        return self.segments[-1].end

    def point(self, station: float) -> Vector:
        return self.origin + station * self.axis


@dataclass(frozen=True)
class Wheel:
    """A gear, worm, pulley, sprocket or coupling half. `center` is in the middle of its `width`.

    A bevel gear is given at its mean section, except for `outer_diameter`, and `axis` points to its
    apex. A worm wheel's rim is hollowed round its worm, down to the `wheel_tip_diameter` of its
    stage's sheet. With no `hub` it is cut on its shaft, or sits on the motor's. Only a gear with a
    hub has a `blank`.
    """

    form: Form
    shaft: int
    center: Vector
    axis: Vector
    diameter: float  # the working one
    outer_diameter: float
    root_diameter: float
    width: float
    hand: str = ""  # `left` or `right`, of a helical gear, a worm or a worm wheel
    hub: Hub | None = None
    blank: Blank | None = None


@dataclass(frozen=True)
class Stage:
    """Element `number`.

    `force` acts on the driver at `pitch_point`, and its opposite on the driven member.

    For a belt or chain it is the pull along the line of centres, and there is no pitch point.
    """

    number: int
    element: str
    ratio: float
    driver: Wheel
    driven: Wheel
    pitch_point: Vector | None
    force: Vector
    sheet: Sheet


@dataclass(frozen=True)
class Reducer:
    """`inside` is the cavity, and the wall stands round it.

    Each bearing sits in a boss of `proportions.boss_diameter`, which starts 5 mm before its inner
    face, is 20 mm longer than the bearing is wide, and has a cap one wall thick. Where a bearing
    stands inside the cavity (a worm's, a coaxial reducer's inner pair, the short shafts beside a
    worm), its boss reaches in from the wall or a partition. A bevel pinion's two bearings share one
    boss. Every shaft end is clear of the walls, flanges and caps.
    """

    type: str
    inside: Box
    overall: Box
    wall: float
    proportions: Housing
    oil_level: float  # its Z
    oil_volume: float  # in litres
    mass: float


@dataclass(frozen=True)
class MotorPlace:
    """The motor. Its shaft points along `axis`, and ends at `shaft_tip`."""

    motor: Motor
    shaft_tip: Vector
    axis: Vector
    shaft_diameter: float
    shaft_length: float
    mass: float


@dataclass(frozen=True)
class DriveDesign:
    layout: Layout
    machine: Literal["drum", "sprocket", "machine"]
    coaxial: bool
    vertical_output: bool
    variant: int
    grade: str  # of the planned ratios: `good` or `admissible`
    planned_ratios: Mapping[int, float]
    absorbing_stage: int | None  # the one that takes up the error of the others
    motor: MotorPlace
    stages: Mapping[int, Stage]
    shafts: Mapping[int, Shaft]
    reducer: Reducer | None
    total_mass: float
