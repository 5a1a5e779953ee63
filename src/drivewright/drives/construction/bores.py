"""What each bore of the housing holds, and how. Nothing here has a place along its shaft yet."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from drivewright.drives.brief import Brief
from drivewright.drives.construction.axes import Axes
from drivewright.drives.construction.oil import OilPlan
from drivewright.drives.construction.proportions import CapSize, cap_size, cartridge_wall
from drivewright.drives.construction.sizing import ShaftSizes
from drivewright.drives.construction.supports import Candidate
from drivewright.drives.construction.walls import Walls
from drivewright.drives.model.mounting import BoltSize
from drivewright.drives.stages.base import DRIVER
from drivewright.drives.stages.gearing import AnyClosedStage
from drivewright.geometry.tolerance import exceeds, whole_up

PASSING_GAP = 2  # by which a bore is larger than the teeth that go through it
PEDESTAL_SLEEVE = 5  # its wall
NECK_WALL = 1.5  # over the housing's wall; of a bracket and a pedestal too
GREASE_RING = 12  # its length
FLINGER_DISC = 3
_FLINGER_CLEARANCE = 5
_OIL_SETBACK, _GREASE_SETBACK = 5, 10  # from the inner face of a boss to its bearing
_THINNEST_RIB = 8
_METAL_ROUND_HOLE = 4


@dataclass(frozen=True, slots=True, kw_only=True)
class Bore:
    """It has `count` like bearings side by side, in a cartridge if its `diameter` is the larger.

    From outside they are `held` by the cap, a nut or a retaining ring. A cartridge's rib holds the
    outer ring of a `ribbed` one from inside. `bolt` is that of the joint in which the bore lies.
    """

    kind: Literal["wall", "neck", "pedestal", "bracket"]
    side: int
    bearing: Candidate
    count: int = 1
    diameter: float
    held: Literal["cap", "nut", "ring"] = "cap"
    ribbed: bool = False
    greased: bool
    flinger: bool
    bolt: BoltSize | None
    wall: float

    @property
    def width(self) -> float:
        return self.count * self.bearing.width

    @property
    def floats(self) -> bool:
        """A cylindrical roller bearing floats within itself, so its outer ring is held."""
        return self.held == "ring" and not self.ribbed

    @property
    def has_cap(self) -> bool:
        return self.kind in ("wall", "neck") or (self.kind == "bracket" and self.held == "cap")

    @property
    def has_cartridge(self) -> bool:
        return self.has_cap and exceeds(self.diameter, self.bearing.outer_diameter)

    @property
    def cap(self) -> CapSize:
        return cap_size(self.diameter)

    @property
    def boss(self) -> float:
        return (
            self.cap.boss if self.has_cap else self.diameter + 2 * whole_up(NECK_WALL * self.wall)
        )

    @property
    def setback(self) -> float:
        usual = _GREASE_SETBACK if self.greased else _OIL_SETBACK
        return max(usual, _THINNEST_RIB) if self.ribbed else usual

    @property
    def ring_length(self) -> float:
        """Of the grease ring or flinger that is clamped inside the bearing."""
        if self.greased:
            return GREASE_RING
        return self.setback + _FLINGER_CLEARANCE + FLINGER_DISC if self.flinger else 0

    @property
    def bolt_room(self) -> float:
        """The least distance from its axis to a bolt of the joint, past the bore and the screws."""
        if not self.bolt:
            return 0
        reach = self.diameter / 2
        if self.has_cap:
            cap = self.cap
            reach = max(
                reach, cap.circle / 2 * math.cos(math.pi / cap.count) + cap.screw.thread / 2
            )
        return reach + self.bolt.hole / 2 + _METAL_ROUND_HOLE

    @property
    def bolt_distance(self) -> float:
        return max(self.cap.flange / 2 if self.has_cap else 0, whole_up(self.bolt_room))

    @property
    def outline_radius(self) -> float:
        """The housing's outside reaches this far from its axis, to carry the boss and its bolts."""
        if not self.bolt:
            return self.boss / 2 + self.wall / 2
        return self.bolt_distance + self.bolt.flange_width - self.bolt.distance


Bores = Mapping[int, tuple[Bore, ...]]


def _in_cartridge(bore: Bore, passing: float = 0) -> Bore:
    bearing = bore.bearing.outer_diameter
    return replace(bore, diameter=max(bearing + 2 * cartridge_wall(bearing), whole_up(passing)))


def fixed_side(brief: Brief, number: int) -> int:
    """A worm's is away from what drives it; but a bracket can hold only a floating bearing."""
    layout = brief.layout
    return 1 if number in layout.worms and not layout.has_bracket(number) else -1


def plan_bores(
    brief: Brief,
    gears: Mapping[int, AnyClosedStage],
    axes: Axes,
    walls: Walls,
    oil: OilPlan,
    shafts: Mapping[int, ShaftSizes],
) -> Bores:
    """Each shaft's, in the order of their stations."""
    layout, found = brief.layout, {}
    for number in layout.reducer_shafts:
        shaft, joint = shafts[number], walls.joints.get(number)
        pinned = brief.shaft_pins(number).bearings.given.get("lubrication")
        plain = []
        for side in (-1, 1):
            is_dry = number in oil.dry and side * axes.directions[number].z >= 0
            greased = pinned == "grease" if pinned else is_dry
            bore = Bore(
                kind="bracket" if side > 0 and layout.has_bracket(number) else "wall",
                side=side,
                bearing=shaft.bearing,
                diameter=shaft.bearing.outer_diameter,
                greased=greased,
                flinger=oil.feeds.get(number) == "flinger",
                bolt=joint.bearing_bolt if joint else None,
                wall=walls.thickness,
            )
            plain.append(replace(bore, bolt=None) if bore.kind == "bracket" else bore)
        passing = 0.0
        if number in gears and (not joint or number in layout.bevels or layout.has_bracket(number)):
            passing = gears[number].envelopes[DRIVER].outer_diameter + PASSING_GAP
        found[number] = _held(brief, number, shaft, plain, passing)
    if brief.drive.coaxial:
        first, _, last = layout.reducer_shafts
        largest = max(found[first][1].bearing.outer_diameter, shafts[last].bearing.outer_diameter)
        outer = largest + 2 * PEDESTAL_SLEEVE
        low, high = (
            replace(bore, kind="pedestal", diameter=outer)
            for bore in (found[first][1], found[last][0])
        )
        found[first], found[last] = (found[first][0], low), (high, found[last][1])
    return found


def _held(
    brief: Brief, number: int, shaft: ShaftSizes, plain: list[Bore], passing: float
) -> tuple[Bore, ...]:
    """What goes in along its axis must be `passing` its first bore."""
    if number in brief.layout.bevels:
        return (_in_cartridge(replace(plain[0], kind="neck", held="nut", ribbed=True), passing),)
    entry = fixed_side(brief, number)
    first, other = plain[::-entry]
    if shaft.arrangement == "fixed-floating":
        bearing = shaft.floating or shaft.bearing
        other = replace(other, bearing=bearing, diameter=bearing.outer_diameter, held="ring")
        if bearing.is_cylindrical:
            other = _in_cartridge(replace(other, ribbed=True))
        fixed = replace(first, count=2 if shaft.floating else 1, held="nut", ribbed=True)
        first = _in_cartridge(fixed, passing and max(passing, bearing.outer_diameter + PASSING_GAP))
    elif shaft.arrangement == "back-to-back":
        first, other = (replace(bore, held="nut", ribbed=True) for bore in (first, other))
        first, other = _in_cartridge(first, passing), _in_cartridge(other)
    elif exceeds(passing, first.diameter):
        first = _in_cartridge(first, passing)
    return (other, first) if entry > 0 else (first, other)
