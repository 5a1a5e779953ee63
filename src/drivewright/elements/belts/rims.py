"""The rims of pulleys for V-belts and for flat, ribbed and timing belts.

A `contour` runs from face to face, with x along the axis. Plain numbers are millimetres.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from drivewright.catalogs import Row, table
from drivewright.elements.belts.sections import SECTIONS
from drivewright.geometry.outlines import Loop, rounded
from drivewright.sheet import Reading, Value, constant, in_mm, tan

GROOVES = table("belts/v-grooves")
_RIB_FLANK = math.radians(20)


def outer_diameter(d: Value, addendum: Value) -> Value:
    return d + 2 * addendum


def rim_width(z: Value, pitch: Value, margin: Value) -> Value:
    return (z - 1) * pitch + 2 * margin


def groove_top_width(datum_width: Value, addendum: Value, angle: Value) -> Value:
    return datum_width + 2 * addendum * tan(angle / 2)


def groove_angle(section: str, d: Value) -> Reading:
    """A belt bulges as it bends, so a smaller pulley has a narrower groove."""
    groove = GROOVES.row(section=section)
    narrow = SECTIONS.row(section=section).text("type") == "narrow"
    starts = {
        angle: groove[f"from_{angle}"] for angle in (34, 36, 38, 40) if f"from_{angle}" in groove
    }
    angle = max(angle for angle, start in starts.items() if (d > start if narrow else d >= start))
    return Reading(constant(angle, "deg"), groove.source, (d,))


def _cast_thickness(diameter: float) -> float:
    return 0.005 * diameter + 3


@dataclass(frozen=True, slots=True)
class VGroove:
    datum_width: float
    top_width: float
    depth: float
    pitch: float
    margin: float  # from a face to the middle of the first groove
    angle: float  # degrees

    @property
    def flank_slope(self) -> float:
        return math.tan(math.radians(self.angle / 2))

    @property
    def bottom_width(self) -> float:
        return self.top_width - 2 * self.depth * self.flank_slope


@dataclass(frozen=True)
class VRim:
    """`diameter` is the datum one. With no `pinned_angle`, the grooves have the standard's."""

    section: str
    diameter: Value
    groove_count: Value
    outer_diameter: Value
    width: Value
    pinned_angle: Value | None = None

    @cached_property
    def groove(self) -> VGroove:
        row = GROOVES.row(section=self.section)
        datum_width = SECTIONS.row(section=self.section)["datum_width"]
        angle = self.pinned_angle or groove_angle(self.section, self.diameter).value
        return VGroove(
            datum_width=in_mm(datum_width),
            top_width=in_mm(groove_top_width(datum_width, row["groove_addendum"], angle)),
            depth=in_mm(row["groove_depth"]),
            pitch=in_mm(row["groove_pitch"]),
            margin=in_mm(row["groove_margin"]),
            angle=angle.to("deg"),
        )

    @property
    def thickness(self) -> float:
        return in_mm(GROOVES.row(section=self.section)["rim_thickness"])

    @property
    def inner_diameter(self) -> float:
        return in_mm(self.outer_diameter) - 2 * (self.groove.depth + self.thickness)

    @property
    def contour(self) -> Loop:
        return self.contour_of(int(self.groove_count))

    def contour_of(self, count: int) -> Loop:
        groove, top = self.groove, in_mm(self.outer_diameter) / 2
        mouth = groove.top_width / 2
        foot = groove.bottom_width / 2
        floor = top - groove.depth
        half = (count - 1) * groove.pitch / 2 + groove.margin
        middles = (groove.margin - half + n * groove.pitch for n in range(count))
        corners = ((-mouth, top), (-foot, floor), (foot, floor), (mouth, top))
        return [
            (-half, top),
            *((middle + x, y) for middle in middles for x, y in corners),
            (half, top),
        ]


@dataclass(frozen=True)
class FlatRim:
    diameter: Value
    width: Value
    belt_width: Value

    @property
    def crown(self) -> float:
        """By how much the middle stands above the edges, to keep the belt on."""
        return min(2.5, max(0.3, round(0.003 * in_mm(self.diameter), 1)))

    @property
    def thickness(self) -> float:
        return math.ceil(_cast_thickness(in_mm(self.diameter)))

    @property
    def contour(self) -> Loop:
        half, top = in_mm(self.width) / 2, in_mm(self.diameter) / 2
        return [(half * n / 8, top - self.crown * (n / 8) ** 2) for n in range(-8, 9)]


@dataclass(frozen=True, slots=True)
class RibGroove:
    """`peak` and `valley` are the radii at which the flanks would meet, were they not rounded."""

    pitch: float
    margin: float
    top_radius: float
    bottom_radius: float
    peak: float
    valley: float
    floor: float
    half_width: float  # at the rim's surface


@dataclass(frozen=True)
class RibbedRim:
    section: str
    diameter: Value
    rib_count: Value
    rib_pitch: Value
    belt_width: Value

    @cached_property
    def groove(self) -> RibGroove:
        row = table("belts/ribbed-grooves").row(section=self.section)
        top_radius = in_mm(row["top_radius"])
        bottom_radius = in_mm(row["bottom_radius"])
        pitch, top = in_mm(self.rib_pitch), in_mm(self.diameter) / 2
        # Of a sharp corner's height, for each millimetre of its radius.
        lost = 1 / math.sin(_RIB_FLANK) - 1
        peak = top + top_radius * lost
        valley = peak - pitch / 2 / math.tan(_RIB_FLANK)
        return RibGroove(
            pitch=pitch,
            margin=in_mm(row["margin"]),
            top_radius=top_radius,
            bottom_radius=bottom_radius,
            peak=peak,
            valley=valley,
            floor=valley + bottom_radius * lost,
            half_width=(top - valley) * math.tan(_RIB_FLANK),
        )

    @property
    def thickness(self) -> float:
        return math.ceil(_cast_thickness(in_mm(self.diameter)) + self.groove.pitch / 2)

    @property
    def contour(self) -> Loop:
        return self.contour_of(int(self.rib_count))

    def contour_of(self, count: int) -> Loop:
        groove, top = self.groove, in_mm(self.diameter) / 2
        first = -(count - 1) * groove.pitch / 2
        zigzag = [
            (first + n * groove.pitch / 2, groove.peak if n % 2 else groove.valley)
            for n in range(2 * count - 1)
        ]
        sharp = [(first - groove.half_width, top), *zigzag, (groove.half_width - first, top)]
        cut = rounded(sharp, [groove.bottom_radius, groove.top_radius] * count)
        return [(first - groove.margin, top), *cut, (groove.margin - first, top)]


@dataclass(frozen=True, slots=True)
class ToothGap:
    bottom_width: float
    depth: float
    flank_angle: float  # degrees
    bottom_radius: float
    top_radius: float


@dataclass(frozen=True)
class TimingRim:
    """`diameter` is the pitch one, which lies in the belt. The contour is that of the roots."""

    section: str
    diameter: Value
    teeth: Value
    pitch: Value
    belt_width: Value
    needs_flanges: bool

    @cached_property
    def _row(self) -> Row:
        return table("belts/timing-grooves").row(section=self.section)

    @property
    def gap(self) -> ToothGap:
        return ToothGap(
            bottom_width=in_mm(self._row["bottom_width"]),
            depth=in_mm(self._row["depth"]),
            flank_angle=self._row["flank_angle"].number,
            bottom_radius=in_mm(self._row["bottom_radius"]),
            top_radius=in_mm(self._row["top_radius"]),
        )

    @property
    def tip_radius(self) -> float:
        return (in_mm(self.diameter) - in_mm(self._row["pitch_line_differential"])) / 2

    @property
    def tooth(self) -> Loop:
        half = math.ceil(in_mm(self.belt_width) + in_mm(self._row["margin"])) / 2
        top = self.tip_radius
        floor = top - self.gap.depth
        return [(-half, floor), (-half, top), (half, top), (half, floor)]

    @property
    def thickness(self) -> float:
        return math.ceil(max(6, 0.5 * in_mm(self.pitch) + 2))

    @property
    def contour(self) -> Loop:
        first, *_, last = self.tooth
        return [first, last]


PulleyRim: TypeAlias = VRim | FlatRim | RibbedRim | TimingRim
