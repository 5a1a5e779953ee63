"""The grooves of pulleys, drawn enlarged."""

import math

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.view import View
from drivewright.elements.belts.rims import RibbedRim, TimingRim, VRim
from drivewright.geometry.outlines import Loop, fillet, rounded
from drivewright.sheet.value import in_mm


def _fragment(view: View, contour: Loop, floor: float) -> None:
    """A piece of a rim, broken off below and on the right."""
    edge = [contour[-1], (contour[-1][0], floor), (contour[0][0], floor)]
    view.hatch([*contour, *edge[1:]])
    view.line(edge[-1], *contour)
    view.line(*edge, layer="thin")


def draw_v_grooves(view: View, rim: VRim) -> None:
    groove, pen = rim.groove, 1 / view.scale
    datum = in_mm(rim.diameter) / 2
    top = in_mm(rim.outer_diameter) / 2
    floor, mouth = top - groove.depth, groove.top_width / 2
    shown = min(int(rim.groove_count), 2)
    contour = rim.contour_of(shown)
    left, right = contour[0][0], contour[-1][0]
    first = left + groove.margin
    last = first + (shown - 1) * groove.pitch

    _fragment(view, contour, floor - 4)
    view.axis((left, datum), (right, datum))
    for x in {first, last}:
        view.axis((x, floor), (x, top))
    dimensions.horizontal(view, (left, top), (first, top), top + 22 * pen, "groove_margin")
    dimensions.horizontal(
        view, (first, top), (last, top), top + 22 * pen, "groove_pitch", limits=(0.3, -0.3)
    )
    start, end = ((first + side * groove.datum_width / 2, datum) for side in (-1, 1))
    dimensions.horizontal(view, start, end, top + (12 if shown > 1 else 32) * pen, "datum_width")
    dimensions.vertical(view, (left, datum), (left, top), left - 10 * pen, "groove_addendum")
    dimensions.vertical(view, (last, floor), (right, top), right + 10 * pen, "groove_depth")
    to_vertex = mouth / groove.flank_slope
    vertex, edges = (last, top - to_vertex), ((last + mouth, top), (last - mouth, top))
    dimensions.angular(view, vertex, *edges, to_vertex + 10 * pen, "groove_angle", "<>±1°")
    symbols.roughness(view, (first - mouth, top), (first - groove.bottom_width / 2, floor), 1.6)


def draw_rib_grooves(view: View, rim: RibbedRim) -> None:
    groove, pen = rim.groove, 1 / view.scale
    top, floor = in_mm(rim.diameter) / 2, groove.floor
    pitch, piece = groove.pitch, rim.contour_of(3)
    left, right = piece[0][0], piece[-1][0]

    _fragment(view, piece, floor - pitch / 2)
    above = top + 12 * pen
    dimensions.horizontal(view, (left, top), (-pitch, floor), above, "groove_margin")
    dimensions.horizontal(
        view, (-pitch, floor), (0, floor), above, "rib_pitch", limits=(0.03, -0.03)
    )
    dimensions.vertical(view, (pitch, floor), (right, top), right + 10 * pen, "groove_depth")
    edges = ((pitch + groove.half_width, top), (pitch - groove.half_width, top))
    reach = top - groove.valley + 16 * pen
    dimensions.angular(view, (pitch, groove.valley), *edges, reach, "groove_angle", "<>±30′")
    bottom, tip = groove.bottom_radius, groove.top_radius
    dimensions.radius(view, (0, floor + bottom), bottom, 250, "bottom_radius", "R<> max")
    dimensions.radius(view, (pitch / 2, top - tip), tip, 100, "top_radius", "R<> min")


def draw_tooth_gap(view: View, rim: TimingRim) -> None:
    gap, pen = rim.gap, 1 / view.scale
    top, reach = rim.tip_radius, in_mm(rim.pitch) / 2
    floor, foot = top - gap.depth, gap.bottom_width / 2
    slope = math.tan(math.radians(gap.flank_angle))
    mouth = foot + gap.depth * slope
    left_land, left_lip = (-reach, top), (-mouth, top)
    left_foot, right_foot = (-foot, floor), (foot, floor)
    right_lip, right_land = (mouth, top), (reach, top)
    sharp = [left_land, left_lip, left_foot, right_foot, right_lip, right_land]
    tip, bottom = gap.top_radius, gap.bottom_radius

    broken_off = floor - gap.depth / 2
    _fragment(view, rounded(sharp, (tip, bottom, bottom, tip)), broken_off)
    view.axis((0, floor), (0, top))
    dimensions.horizontal(view, left_foot, right_foot, broken_off - 9 * pen, "groove_width")
    dimensions.vertical(view, right_foot, right_land, reach + 10 * pen, "groove_depth")
    vertex = (0, floor - foot / slope)
    dimensions.angular(
        view, vertex, right_lip, left_lip, top - vertex[1] + 12 * pen, "groove_angle"
    )
    center, _ = fillet(left_land, left_lip, left_foot, tip)
    dimensions.radius(view, center, tip, 60, "top_radius")
    center, _ = fillet(left_foot, right_foot, right_lip, bottom)
    dimensions.radius(view, center, bottom, 305, "bottom_radius", "R<> max")
