"""Figures of belt drives."""

import math

from drivewright.elements.belts.layout import Layout
from drivewright.sheet import Sheet, Sketch, Value, polar


def layout_sketch(layout: Layout) -> Sketch:
    d1, d2, distance = layout.driver_diameter, layout.driven_diameter, layout.center_distance
    r1, r2, a = d1.to("mm") / 2, d2.to("mm") / 2, distance.to("mm")
    driver, driven = (0.0, 0.0), (a, 0.0)
    leaving = 180 - layout.wrap_angle.to("deg") / 2
    sketch = Sketch(width=125, height=60)
    for center, radius, diameter in ((driver, r1, d1), (driven, r2, d2)):
        sketch.circle(center, radius, "thin", "light")
        sketch.line(polar(center, 1.1 * radius, 90), polar(center, 1.1 * radius, -90), stroke="axis")
        sketch.dot(center)
        sketch.label(polar(center, 1.2 * radius, 90), diameter, "n")
    sketch.line((-1.1 * r1, 0), (a + 1.1 * r2, 0), stroke="axis")
    sketch.arc(driver, r1, leaving, 360 - leaving, "bold")
    sketch.arc(driven, r2, -leaving, leaving, "bold")
    for angle in (leaving, -leaving):
        sketch.line(polar(driver, r1, angle), polar(driven, r2, angle), stroke="bold")
        sketch.line(driver, polar(driver, r1, angle), stroke="thin")
    sketch.label((-1.1 * r1, 0), layout.wrap_angle, "w")
    sketch.arc(driven, 0.6 * r2, 70, 20, "accent", arrow=True)
    sketch.line(driver, (0, -r2), stroke="thin")
    sketch.dimension((0, -r2), (a, -r2), distance, -8)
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
        outline += [(x - top / 2, 0), (x - bottom / 2, -depth), (x + bottom / 2, -depth), (x + top / 2, 0)]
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
    for y, size in ((0, sheet["outer_diameter"]), (-addendum, diameter), (inner, sheet["rim_inner_diameter"])):
        sketch.line((width, y), (width + 4, y), stroke="thin")
        sketch.label((width + 4, y), size, "e")
    return sketch
