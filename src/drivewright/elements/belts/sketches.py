"""Figures of belt drives."""

import math
from collections.abc import Sequence

from drivewright.catalogs import Row
from drivewright.elements.belts.layout import BeltLayout
from drivewright.sheet import Plain, Point, Sheet, Sketch, Value, polar
from drivewright.sheet.figure import Side


def centers_sketch(
    d1: Value, d2: Value, distance: Value, inclination: Value | None, teeth: Sequence[Value] = ()
) -> tuple[Sketch, Point, float]:
    """The axes and sizes of two wheels, the driver at the origin.

    Also the driven centre, and the tilt in degrees.
    """
    r1 = d1.to("mm") / 2
    r2 = d2.to("mm") / 2
    a = distance.to("mm")
    tilt = inclination.to("deg") if inclination else 0.0
    driver = (0.0, 0.0)
    driven = polar(driver, a, tilt)
    sketch = Sketch(width=125, height=60 if tilt < 20 else 85)
    sketch.line(polar(driver, -1.2 * r1, tilt), polar(driven, 1.15 * r2, tilt), stroke="axis")
    labels = (
        [(d, Plain("; "), z) for d, z in zip((d1, d2), teeth, strict=True)] if teeth else [d1, d2]
    )
    for center, radius, label in zip((driver, driven), (r1, r2), labels, strict=True):
        sketch.line(
            polar(center, 1.15 * radius, tilt + 90), polar(center, r2, tilt - 90), stroke="axis"
        )
        sketch.dot(center)
        side: Side = "n" if tilt < 10 else "nw" if tilt < 60 else "w"
        sketch.label(
            polar(center, radius + (0.4 if teeth and radius < r2 else 0.2) * r2, tilt + 90),
            label,
            side,
        )
    sketch.dimension(polar(driver, r2, tilt - 90), polar(driven, r2, tilt - 90), distance, -8)
    sketch.arc(driven, 0.6 * r2, tilt + 70, tilt + 20, "accent", arrow=True)
    if inclination and tilt:
        sketch.line(polar(driven, 1.4 * r2, 0), driven, stroke="thin")
        sketch.line(polar(driven, 1.15 * r2, tilt), polar(driven, 1.4 * r2, tilt), stroke="thin")
        sketch.arc(driven, 1.3 * r2, 0, tilt, "thin")
        sketch.label(polar(driven, 1.4 * r2, tilt / 2), inclination, "e" if tilt < 30 else "ne")
    return sketch, driven, tilt


def layout_sketch(layout: BeltLayout, inclination: Value | None = None) -> Sketch:
    d1, d2 = layout.driver_diameter, layout.driven_diameter
    sketch, driven, tilt = centers_sketch(d1, d2, layout.center_distance, inclination)
    driver = (0.0, 0.0)
    r1 = d1.to("mm") / 2
    r2 = d2.to("mm") / 2
    leaving = 180 - layout.wrap_angle.to("deg") / 2
    sketch.circle(driver, r1, "thin")
    sketch.circle(driven, r2, "thin")
    sketch.arc(driver, r1, tilt + leaving, tilt + 360 - leaving, "bold")
    sketch.arc(driven, r2, tilt - leaving, tilt + leaving, "bold")
    for angle in (tilt + leaving, tilt - leaving):
        sketch.line(polar(driver, r1, angle), polar(driven, r2, angle), stroke="bold")
        sketch.line(driver, polar(driver, r1, angle), stroke="thin")
    sketch.arc(driver, 0.55 * r1, tilt + leaving, tilt + 360 - leaving, "thin")
    sketch.label(
        polar(driver, -1.2 * r1, tilt),
        layout.wrap_angle,
        "w" if tilt < 20 else "sw" if tilt < 60 else "s",
    )
    return sketch


def v_section_sketch(section: Row) -> Sketch:
    top, datum, height = (section[name].to("mm") for name in ("top_width", "datum_width", "height"))
    slope = math.tan(math.radians(20))
    bottom, level = top - 2 * height * slope, -(top - datum) / (2 * slope)
    sketch = Sketch(width=42, height=28)
    sketch.polygon(
        (-top / 2, 0), (top / 2, 0), (bottom / 2, -height), (-bottom / 2, -height), fill="light"
    )
    sketch.line((-datum / 2, level), (datum / 2, level), stroke="axis")
    sketch.dimension((-top / 2, 0), (top / 2, 0), section["top_width"], 6)
    sketch.line((-datum / 2, level), (-datum / 2, -height), stroke="thin")
    sketch.line((datum / 2, level), (datum / 2, -height), stroke="thin")
    sketch.dimension((-datum / 2, -height), (datum / 2, -height), section["datum_width"], -8)
    sketch.line((bottom / 2, -height), (top / 2, -height), stroke="thin")
    sketch.dimension((top / 2, -height), (top / 2, 0), section["height"], -9)
    return sketch


def flat_section_sketch(width: Value, thickness: Value, rim_width: Value) -> Sketch:
    b = width.to("mm")
    delta = thickness.to("mm")
    rim = rim_width.to("mm")
    depth = 0.12 * rim
    sketch = Sketch(width=70, height=25)
    sketch.rectangle((-rim / 2, -depth), (rim / 2, 0), fill="hatch")
    sketch.rectangle((-b / 2, 0), (b / 2, delta), fill="light")
    sketch.dimension((-b / 2, delta), (b / 2, delta), width, 6)
    sketch.dimension((-rim / 2, -depth), (rim / 2, -depth), rim_width, -8)
    sketch.line((b / 2, delta / 2), (0.6 * rim, delta + depth), stroke="thin")
    sketch.label((0.6 * rim, delta + depth), thickness, "e")
    return sketch


def ribbed_section_sketch(pitch: Value, offset: Value, width: Value, rib_count: int) -> Sketch:
    """y = 0 is the pulley's effective diameter.

    The ribs' height and the back are drawn in usual proportions.
    """
    p = pitch.to("mm")
    e = offset.to("mm")
    b = width.to("mm")
    ribs = [
        (p * (n + x), p * y)
        for n in range(rib_count)
        for x, y in ((0, 0), (0.33, -0.9), (0.67, -0.9))
    ]
    back = e + 0.5 * p
    sketch = Sketch(width=90, height=22)
    sketch.polygon(*ribs, (b, 0), (b, back), (0, back), fill="light")
    sketch.line((0, e), (b, e), stroke="dashed")
    sketch.dimension((0, back), (b, back), width, 6)
    sketch.dimension((0.5 * p, -0.9 * p), (1.5 * p, -0.9 * p), pitch, -7)
    sketch.dimension((b, 0), (b, e), "e", -7)
    return sketch


def timing_teeth_sketch(pitch: Value) -> Sketch:
    """Four teeth, in usual proportions."""
    t = pitch.to("mm")
    tooth = ((0.27, 0), (0.34, -0.2), (0.66, -0.2), (0.73, 0))
    teeth = [(t * (n + x), t * y) for n in range(4) for x, y in tooth]
    sketch = Sketch(width=90, height=20)
    sketch.polygon((0, 0), *teeth, (4 * t, 0), (4 * t, 0.18 * t), (0, 0.18 * t), fill="light")
    sketch.line((-0.1 * t, 0.055 * t), (4.1 * t, 0.055 * t), stroke="axis")
    sketch.dimension((1.5 * t, -0.2 * t), (2.5 * t, -0.2 * t), pitch, -8)
    return sketch


def rim_sketch(sheet: Sheet, diameter: Value, groove_count: int) -> Sketch:
    """A section of the rim; y = 0 is the outer diameter."""
    width, pitch, margin, depth, top, addendum, thickness = (
        sheet[name].to("mm")
        for name in (
            "rim_width",
            "groove_pitch",
            "groove_margin",
            "groove_depth",
            "groove_top_width",
            "groove_addendum",
            "rim_thickness",
        )
    )
    bottom = top - 2 * depth * math.tan(sheet["groove_angle"].to("rad") / 2)
    middles = [margin + n * pitch for n in range(groove_count)]
    outline = [(0.0, 0.0)]
    for x in middles:
        outline += [
            (x - top / 2, 0),
            (x - bottom / 2, -depth),
            (x + bottom / 2, -depth),
            (x + top / 2, 0),
        ]
    inner = -depth - thickness
    sketch = Sketch(width=95, height=40)
    sketch.polygon(*outline, (width, 0), (width, inner), (0, inner), fill="hatch")
    sketch.line((-2, -addendum), (width + 2, -addendum), stroke="axis")
    for x in middles:
        sketch.line((x, 1), (x, -depth - 1), stroke="axis")
    sketch.dimension((0, inner), (width, inner), sheet["rim_width"], -8)
    sketch.dimension((0, 0), (margin, 0), "f", 5)
    if groove_count > 1:
        sketch.dimension((margin, 0), (margin + pitch, 0), "e", 5)
    sketch.dimension((middles[-1] - top / 2, 0), (middles[-1] + top / 2, 0), "b_1", 12)
    sketch.dimension((0, -depth), (0, 0), "h_g", 7)
    sketch.label((middles[-1], -depth / 2), "φ", "e")
    for y, size in (
        (0, sheet["outer_diameter"]),
        (-addendum, diameter),
        (inner, sheet["rim_inner_diameter"]),
    ):
        sketch.line((width, y), (width + 4, y), stroke="thin")
        sketch.label((width + 4, y), size, "e")
    return sketch
