"""A reducer's housing and its oil. Sizes are in mm, and heights are along Z."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from drivewright.drives.model.mounting import BoltSize, Pedestal
from drivewright.geometry.vectors import Box, Vector

OilFeed: TypeAlias = Literal["dip", "flinger", "jet"]
BOSS_PAST_FLANGE = 5  # by which the bosses' plane stands out of the bearing bolts' flange


@dataclass(frozen=True, slots=True)
class HousingJoint:
    """A level plane that parts two castings."""

    height: float
    bearing_bolt: BoltSize
    flange_bolt: BoltSize
    dowel: float


@dataclass(frozen=True, kw_only=True)
class Housing:
    """Seen `along` the output shaft, its outside is the convex hull of the `circles`, each a centre
    and a radius. That is stretched between the two side walls.

    With level shafts only the hull's top counts, and the end walls fall straight from its two ends.
    The cavity is one `wall` smaller all round, and `inside` is its box. The floor is that box's
    bottom where it is highest, and falls 1:50 from there to the drain. `joints` go from the lowest.
    """

    welded: bool
    wall: float
    gap: float  # from a wheel to a wall
    inside: Box
    along: Vector
    circles: tuple[tuple[Vector, float], ...]
    sole: float
    joints: tuple[HousingJoint, ...]
    flange_thickness: float  # on each casting
    foot_thickness: float
    rib_thickness: float
    foundation_bolt: BoltSize
    foundation_bolt_count: int
    pedestal: Pedestal | None = None

    @property
    def axis_height(self) -> float:
        """Of the highest joint, above the sole."""
        return self.joints[-1].height - self.sole


@dataclass(frozen=True, slots=True, kw_only=True)
class Oil:
    """`grade` is of ISO viscosity. `temperature` is in °C, and `area` in m², without fins."""

    level: float
    volume: float  # in litres
    grade: int
    temperature: float
    cooling: str  # `natural`, `fins`, `fan` or `cooler`; all but the first have fins
    area: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Meshing:
    """What the shop needs to cut and set a closed stage; deviations are in µm.

    `thinning` holds the (upper, lower) deviation of the driver and of the wheel: of the span over
    spur or helical teeth, and else of the chordal thickness. A worm's wheel has none. `contact` is
    the least pattern, in % of the teeth's height and length.
    """

    backlash: int
    thinning: tuple[tuple[int, int], tuple[int, int] | None]
    distance_tolerance: int  # ±
    contact: tuple[int, int]
    oil_feed: OilFeed
