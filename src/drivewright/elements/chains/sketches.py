"""Figures of chain drives."""

import math

from drivewright.catalogs import Row
from drivewright.elements.belts.sketches import centers_sketch
from drivewright.elements.chains.drive import ChainLayout
from drivewright.sheet import Point, Sketch, Value, polar

MOST_DRAWN_TEETH = 150


def layout_sketch(layout: ChainLayout, inclination: Value) -> Sketch:
    d1, d2 = layout.driver_diameter, layout.driven_diameter
    counts = layout.driver_teeth, layout.driven_teeth
    sketch, driven, tilt = centers_sketch(d1, d2, layout.center_distance, inclination, counts)
    driver = (0.0, 0.0)
    t = layout.pitch.to("mm")
    r1 = d1.to("mm") / 2
    r2 = d2.to("mm") / 2
    for center, radius, teeth in (
        (driver, r1, int(layout.driver_teeth)),
        (driven, r2, int(layout.driven_teeth)),
    ):
        if teeth <= MOST_DRAWN_TEETH:
            profile = ((0.0, -0.3), (0.25, -0.3), (0.55, 0.3), (0.7, 0.3))
            outline = (
                polar(center, radius + y * t, 360 * (n + x) / teeth)
                for n in range(teeth)
                for x, y in profile
            )
            sketch.polygon(*outline, stroke="thin")
        else:
            sketch.circle(center, radius, "thin")
    leaving = 90 + math.degrees(math.asin((r2 - r1) / layout.center_distance.to("mm")))
    sketch.arc(driver, r1, tilt + leaving, tilt + 360 - leaving, "bold")
    sketch.arc(driven, r2, tilt - leaving, tilt + leaving, "bold")
    for angle in (tilt + leaving, tilt - leaving):
        sketch.line(polar(driver, r1, angle), polar(driven, r2, angle), stroke="bold")
    return sketch


def _plate(left: float, right: float, radius: float) -> list[Point]:
    ends = [polar((left, 0), radius, angle) for angle in range(60, 301, 12)]
    ends += [polar((right, 0), radius, angle) for angle in range(-120, 121, 12)]
    return ends


def roller_link_sketch(chain: Row) -> Sketch:
    """Three links from the side, and beside them a section through one joint."""
    t, height, roller, pin, width = (
        chain[name].to("mm")
        for name in ("pitch", "plate_height", "roller_diameter", "pin_diameter", "inner_width")
    )
    sketch = Sketch(width=120, height=32)
    for left in (0, 2 * t):
        sketch.polygon(*_plate(left, left + t, height / 2), fill="light")
    sketch.polygon(*_plate(t, 2 * t, 0.43 * height), fill="white")
    for n in range(4):
        sketch.circle((n * t, 0), roller / 2, "dashed")
        sketch.circle((n * t, 0), pin / 2)
    sketch.line((-0.6 * t, 0), (3.6 * t, 0), stroke="axis")
    for x in (t, 2 * t):
        sketch.line((x, 0.5 * height), (x, -0.5 * height), stroke="axis")
    sketch.dimension((t, height / 2), (2 * t, height / 2), chain["pitch"], 6)
    sketch.line((-0.5 * t, height / 2), (0, height / 2), stroke="thin")
    sketch.line((-0.5 * t, -height / 2), (0, -height / 2), stroke="thin")
    sketch.dimension((-0.5 * t, -height / 2), (-0.5 * t, height / 2), "h", 5)

    first, plate = 4.8 * t, 0.13 * t
    middles = [first, first + chain["row_spacing"].to("mm")] if "row_spacing" in chain else [first]
    for x in middles:
        sketch.rectangle((x - width / 2, -roller / 2), (x + width / 2, roller / 2), fill="hatch")
        for side in (-1, 1):
            face = x + side * width / 2
            sketch.rectangle(
                (face, -height / 2), (face + side * plate, height / 2), fill="backhatch"
            )
    start, end = first - width / 2 - plate, middles[-1] + width / 2 + plate
    for face in (start - plate, end):
        sketch.rectangle((face, -0.43 * height), (face + plate, 0.43 * height), fill="hatch")
    sketch.rectangle((start - 1.6 * plate, -pin / 2), (end + 1.6 * plate, pin / 2), fill="white")
    sketch.dimension((first - width / 2, height / 2), (first + width / 2, height / 2), "b", 6)
    if len(middles) > 1:
        sketch.dimension((first, -height / 2), (middles[1], -height / 2), "e", -7)
    sketch.dimension((end + 1.6 * plate, -pin / 2), (end + 1.6 * plate, pin / 2), "d_p", -8)
    sketch.line(polar((3 * t, 0), roller / 2, -50), (3.5 * t, -0.65 * height), stroke="thin")
    sketch.label((3.5 * t, -0.65 * height), "d_r", "e")
    return sketch


def silent_link_sketch(pitch: Value) -> Sketch:
    """Three plates, in usual proportions; their outer flanks stand at 60°."""
    t = pitch.to("mm")
    half = [(0.5, -0.2), (0.36, -0.26), (0.12, -0.72), (-0.02, -0.72)]
    half += [polar((0, 0), 0.375, angle) for angle in range(210, 89, -15)]
    sketch = Sketch(width=80, height=26)
    for n, fill in ((0, "light"), (2, "light"), (1, "white")):
        outline = [*half, *((1 - x, y) for x, y in reversed(half))]
        sketch.polygon(*((t * (n + x), t * y) for x, y in outline), fill=fill)
    for n in range(4):
        sketch.circle((n * t, 0), 0.14 * t)
        sketch.line((n * t, -0.25 * t), (n * t, 0.375 * t), stroke="axis")
    sketch.line((-0.5 * t, 0), (3.5 * t, 0), stroke="axis")
    sketch.dimension((t, 0.375 * t), (2 * t, 0.375 * t), pitch, 6)
    return sketch
