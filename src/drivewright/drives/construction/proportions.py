"""The tables of a reducer's small parts, as plain millimetres. Past its end a table gives its last
row.
"""

from dataclasses import dataclass, fields
from functools import cache
from typing import TypeVar

from drivewright.catalogs import Row, Table, table
from drivewright.drives.model.mounting import BoltSize, bolt_size
from drivewright.elements.bearings.section import BearingSize
from drivewright.geometry.tolerance import exceeds, whole_up
from drivewright.sheet import Value

Sizes = TypeVar("Sizes", "Journal", "LockNut", "HousingBolts", "Backlash")
_ABUTMENT = 0.22  # of the difference between a bearing's diameters


def row_up_to(rows: Table, size: float, column: str = "up_to") -> Row:
    return next((row for row in rows if not exceeds(size, row[column].number)), rows.rows[-1])


def _read(sizes: type[Sizes], name: str, size: float) -> Sizes:
    row = row_up_to(table(name), size)
    return sizes(*(row[field.name].number for field in fields(sizes)))


def abutment(bearing: BearingSize) -> int:
    """A face that holds an inner ring is this much larger than the bore. One that holds an outer
    ring reaches down to this much less than the outer diameter.
    """
    return whole_up(_ABUTMENT * (bearing.outer_diameter - bearing.bore))


def shoulder_of(bore: Value, outer_diameter: Value) -> Value:
    return bore + _ABUTMENT * (outer_diameter - bore)


@dataclass(frozen=True, slots=True)
class CapSize:
    screw: BoltSize
    count: int
    wall: float
    circle: float
    flange: float
    thickness: float

    @property
    def boss(self) -> float:
        return 5 * whole_up((self.flange + 4) / 5)


@cache
def cap_size(bore: float) -> CapSize:
    row = row_up_to(table("drives/caps"), bore)
    thread = row["thread"].number
    return CapSize(
        screw=bolt_size(thread),
        count=round(row["count"].number),
        wall=row["wall"].number,
        circle=bore + 2.5 * thread,
        flange=bore + 5 * thread,
        thickness=whole_up(1.2 * thread),
    )


@cache
def cartridge_wall(bearing_diameter: float) -> float:
    return float(row_up_to(table("drives/caps"), bearing_diameter)["cartridge_wall"].number)


@dataclass(frozen=True, slots=True)
class Journal:
    groove_width: float
    groove_depth: float
    groove_radius: float
    least_play: float
    most_play: float
    center_hole: float
    center_cone: float


@cache
def journal(diameter: float) -> Journal:
    return _read(Journal, "drives/journals", diameter)


@dataclass(frozen=True, slots=True)
class LockNut:
    pitch: float
    outer: float
    width: float
    washer_outer: float
    washer: float
    slot_width: float
    slot_depth: float


@cache
def lock_nut(seat: float) -> LockNut:
    return _read(LockNut, "drives/lock-nuts", seat)


@dataclass(frozen=True, slots=True)
class HousingBolts:
    """Threads, but for the `count` of foundation bolts."""

    foundation: float
    count: float
    bearing: float
    flange: float
    dowel: float


def housing_bolts(distance: float) -> HousingBolts:
    return _read(HousingBolts, "drives/housing-bolts", distance)


@dataclass(frozen=True, slots=True)
class Backlash:
    """In µm."""

    backlash: float
    thinning: float
    tolerance: float


def backlash(size: float) -> Backlash:
    return _read(Backlash, "drives/backlash", size)


@cache
def seal_size(shaft: float) -> tuple[float, float]:
    """The outer diameter and the width. An odd shaft takes the section of the next larger."""
    row = row_up_to(table("drives/lip-seals"), shaft, "shaft")
    return shaft + row["outer"].number - row["shaft"].number, row["width"].number


@cache
def retaining_ring(seat: float) -> tuple[float, float]:
    """Its thickness, and the depth of its groove."""
    row = row_up_to(table("joints/retaining-rings").where(type="shaft"), seat, "to_diameter")
    return row["ring_thickness"].number, row["groove_depth"].number
