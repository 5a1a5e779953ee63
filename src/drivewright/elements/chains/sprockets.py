"""A designed chain drive, and its sprockets: by GOST 591 for rollers, GOST 13576 for silent chains.

Plain numbers are millimetres and degrees.
"""

import math
from dataclasses import dataclass
from typing import TypeAlias

from drivewright.catalogs import table
from drivewright.elements.belts.designs import FlexibleDrive
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.masses import STEEL_DENSITY
from drivewright.elements.wheels.body import WheelBody, symmetric_body, webbed_body
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.outlines import Loop, distinct, symmetric
from drivewright.geometry.plane import arc_points
from drivewright.sheet import Value, in_mm

_SPROCKET_STEEL = "45"


@dataclass(frozen=True, slots=True)
class ToothRows:
    """One row's outline about x = 0, and the middle of each row.

    `shroud` is the diameter of the rim between the rows, which the chain's plates must clear.
    """

    outline: Loop
    middles: tuple[float, ...]
    width: float
    root: float
    outer: float
    shroud: float


@dataclass(frozen=True, slots=True, kw_only=True)
class RollerLinks:
    designation: str
    row_count: Value
    row_spacing: Value | None
    roller_diameter: Value
    inner_width: Value
    plate_height: Value


@dataclass(frozen=True, slots=True)
class RollerToothProfile:
    seat_radius: float
    flank_radius: float
    head_radius: float
    seat_angle: float
    flank_angle: float


@dataclass(frozen=True, slots=True)
class RollerRim:
    links: RollerLinks
    pitch: Value
    teeth: Value
    diameter: Value
    outer_diameter: Value
    root_diameter: Value

    @property
    def rounding_radius(self) -> float:
        """Of a tooth's sides, near its tip."""
        return 1.7 * in_mm(self.links.roller_diameter)

    @property
    def profile(self) -> RollerToothProfile:
        z = float(self.teeth)
        roller = in_mm(self.links.roller_diameter)
        seat = 0.5025 * roller + 0.05
        beta, phi = 18 - 56 / z, 17 - 64 / z
        head = 1.24 * math.cos(math.radians(phi)) + 0.8 * math.cos(math.radians(beta)) - 1.3025
        return RollerToothProfile(
            seat_radius=seat,
            flank_radius=0.8 * roller + seat,
            head_radius=roller * head - 0.05,
            seat_angle=55 - 60 / z,
            flank_angle=beta,
        )

    @property
    def rows(self) -> ToothRows:
        links, count = self.links, int(self.links.row_count)
        root = in_mm(self.root_diameter)
        outer = in_mm(self.outer_diameter)
        share = 0.93 if count == 1 else 0.9
        width = math.floor(10 * (share * in_mm(links.inner_width) - 0.15)) / 10

        radius = self.rounding_radius
        height = min(0.8 * in_mm(links.roller_diameter), (outer - root) / 2)
        center = (radius - width / 2, outer / 2 - height)
        side = arc_points(center, radius, 180, 180 - math.degrees(math.asin(height / radius)))

        spacing = in_mm(links.row_spacing) if links.row_spacing else 0
        under_links = in_mm(self.pitch) / math.tan(math.pi / float(self.teeth))
        return ToothRows(
            outline=symmetric([(-width / 2, root / 2), *side]),
            middles=tuple(spacing * (n - (count - 1) / 2) for n in range(count)),
            width=width,
            root=root,
            outer=outer,
            shroud=math.floor(under_links - 1.3 * in_mm(links.plate_height)),
        )


@dataclass(frozen=True, slots=True)
class SilentRim:
    pitch: Value
    teeth: Value
    diameter: Value
    chain_width: Value

    @property
    def gap_angle(self) -> float:
        return 60 - 360 / float(self.teeth)

    @property
    def rows(self) -> ToothRows:
        """Two rows, with the groove for the chain's guide plates between them."""
        t, half_pitch = in_mm(self.pitch), math.pi / float(self.teeth)
        plates = table("chains/silent-sprockets").row(pitch=self.pitch)
        depth = (in_mm(plates["plate_reach"]) + 0.1 * t) / math.cos(half_pitch)
        root = in_mm(self.diameter) - 2 * depth
        outer = t / math.tan(half_pitch)
        width = in_mm(self.chain_width) / 2
        middle = in_mm(plates["plate_thickness"]) + width / 2
        return ToothRows(
            outline=symmetric([(-width / 2, root / 2), (-width / 2, outer / 2)]),
            middles=(-middle, middle),
            width=width,
            root=root,
            outer=outer,
            shroud=min(math.floor(root), round(outer - 1.5 * t)),
        )


SprocketRim: TypeAlias = RollerRim | SilentRim


@dataclass(frozen=True, slots=True, kw_only=True)
class ChainDrive(FlexibleDrive):
    pitch: Value
    length: Value
    linear_mass: Value
    driver: SprocketRim
    driven: SprocketRim


@dataclass(frozen=True, kw_only=True)
class SprocketPart(WheelPart):
    rim: SprocketRim
    steel: str = _SPROCKET_STEEL


def sprocket_part(rim: SprocketRim, bore: Bore) -> SprocketPart:
    return SprocketPart(
        body=_body(rim.rows, bore, in_mm(rim.pitch)), density=STEEL_DENSITY, rim=rim
    )


def _body(rows: ToothRows, bore: Bore, pitch: float) -> WheelBody:
    half, root = rows.width / 2, rows.root / 2
    largest_hub = max(rows.shroud, math.ceil(2 * bore.reach + 2))
    hub = min(math.ceil(1.6 * bore.diameter), largest_hub)
    teeth = distinct((middle + x, y) for middle in rows.middles for x, y in rows.outline)
    if len(rows.middles) == 1:
        return symmetric_body(bore, hub, [(-half, root), (half, root)], teeth=teeth)
    floor = rows.shroud / 2
    ridge = ((-half, floor), (-half, root), (half, root), (half, floor))
    rim = [(middle + x, y) for middle in rows.middles for x, y in ridge]
    thickness = math.ceil(0.4 * pitch)
    web = math.ceil(max(8, 0.6 * pitch))
    return webbed_body(bore, hub, rim[1:-1], thickness, web, teeth)
