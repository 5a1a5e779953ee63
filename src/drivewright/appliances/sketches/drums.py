"""Drums and rotors, with their load."""

import math

from drivewright.appliances.sketches.tools import ORIGIN, centre_lines
from drivewright.sheet import Sheet, Sketch, Value, polar


def segment_sketch(sheet: Sheet, load_angle: Value) -> Sketch:
    radius = sheet["drum_radius"].to("mm")
    arm = sheet["centroid_distance"].to("mm")
    alpha = sheet["segment_angle"].to("deg")
    middle = 270 + load_angle.to("deg")
    rim = [polar(ORIGIN, radius, middle + alpha * (n / 60 - 0.5)) for n in range(61)]
    centroid = polar(ORIGIN, arm, middle)
    sketch = Sketch(width=90, height=58)
    sketch.polygon(*rim, stroke="thin", fill="light")
    sketch.circle(ORIGIN, radius)
    centre_lines(sketch, radius)
    sketch.line(rim[0], ORIGIN, rim[-1], stroke="thin")
    sketch.arc(ORIGIN, 0.16 * radius, middle - alpha / 2, middle + alpha / 2, "thin")
    sketch.label(polar(ORIGIN, 0.24 * radius, middle + alpha / 3), "α")
    sketch.line(ORIGIN, polar(ORIGIN, radius, middle), stroke="thin")
    sketch.arc(ORIGIN, 1.06 * radius, 270, middle, "thin")
    sketch.label(polar(ORIGIN, 1.08 * radius, (270 + middle) / 2), load_angle, "se")
    sketch.dot(centroid)
    sketch.label(polar(ORIGIN, 0.75 * arm, middle), "a", "ne")
    sketch.arrow(centroid, (centroid[0], centroid[1] - 0.35 * radius), "G", "e")
    sketch.arrow(ORIGIN, polar(ORIGIN, radius, 135), sheet["drum_radius"], "nw", "thin")
    sketch.arc(ORIGIN, 1.12 * radius, 25, 60, "accent", arrow=True)
    sketch.label(polar(ORIGIN, 1.14 * radius, 42), "ω", "ne", "accent")
    return sketch


def ring_sketch(sheet: Sheet) -> Sketch:
    """Half the shell, pulled off the other half by the spinning load."""
    radius = sheet["drum_radius"].to("mm")
    inner = sheet["ring_inner_radius"].to("mm")
    centroid = (0.0, sheet["ring_centroid_radius"].to("mm"))
    sketch = Sketch(width=90, height=62)
    sketch.circle(ORIGIN, radius, fill="light")
    sketch.circle(ORIGIN, inner, "thin", "white")
    centre_lines(sketch, radius)
    sketch.dot(centroid)
    sketch.dimension(ORIGIN, centroid, "r_c", 6)
    sketch.arrow(centroid, (0, 1.3 * radius), "F_Σ", "e")
    for x in (-radius, radius):
        sketch.arrow((x, 0), (x, -0.55 * radius), "σ", "w" if x < 0 else "e")
    sketch.arrow(ORIGIN, polar(ORIGIN, radius, 35), sheet["drum_radius"], "ne", "thin")
    sketch.arrow(ORIGIN, polar(ORIGIN, inner, 305), stroke="thin")
    sketch.line(polar(ORIGIN, inner, 305), polar(ORIGIN, 1.1 * radius, 305), stroke="thin")
    sketch.label(polar(ORIGIN, 1.1 * radius, 305), sheet["ring_inner_radius"], "se")
    return sketch


def rotor_sketch(sheet: Sheet, small_diameter: Value, wide_end_down: bool) -> Sketch:
    """An axial section of a centrifuge's rotor."""
    small = small_diameter
    large = sheet["large_diameter"]
    height = sheet["height"].to("mm")
    lower, upper = (large, small) if wide_end_down else (small, large)
    bottom = lower.to("mm") / 2
    top = upper.to("mm") / 2
    inner = sheet["ring_inner_radius"].to("mm")
    stub = 0.3 * max(height, bottom)
    sketch = Sketch(width=90, height=58)
    for side in (-1, 1):
        layer = (bottom, 0), (top, height), (min(inner, top), height), (min(inner, bottom), 0)
        sketch.polygon(*((side * x, y) for x, y in layer), stroke="thin", fill="light")
    sketch.line((-top, height), (-bottom, 0), (bottom, 0), (top, height), stroke="bold")
    sketch.line(ORIGIN, (0, -stub), stroke="bold")
    sketch.line(ORIGIN, (0, 1.05 * height), stroke="axis")
    sketch.dimension((-top, height), (top, height), upper, 8)
    sketch.line((-bottom, 0), (-bottom, -stub), stroke="thin")
    sketch.line((bottom, 0), (bottom, -stub), stroke="thin")
    sketch.dimension((-bottom, -stub), (bottom, -stub), lower, -7)
    widest = max(top, bottom)
    sketch.line((top, height), (widest, height), stroke="thin")
    sketch.line((bottom, 0), (widest, 0), stroke="thin")
    sketch.dimension((widest, 0), (widest, height), sheet["height"], -9)
    sketch.dimension((0, 0.3 * height), (inner, 0.3 * height), "r", 0)
    sketch.arrow((0, 0.6 * height), (-0.55 * inner, 0.6 * height), "F_unb", "n")
    sketch.label((-(top + bottom) / 2, height / 2), sheet["cone_angle"], "w")
    return sketch


def wall_sketch(
    drum: Value | None,
    flange: Value,
    spokes: Value | None,
    bolts: Value | None,
    count: Value | None,
) -> Sketch:
    """The end wall, seen along the shaft.

    `bolts` is the diameter of the circle of `count` fasteners.
    """
    hub = flange.to("mm") / 2
    rim = drum.to("mm") / 2 if drum else 2.2 * hub
    sketch = Sketch(width=100, height=56)
    sketch.circle(ORIGIN, rim, fill="" if spokes else "light")
    for angle in _spread(spokes):
        half = math.degrees(math.asin(0.2 * hub / rim))
        root = polar(ORIGIN, 0.3 * hub, angle - 90), polar(ORIGIN, 0.3 * hub, angle + 90)
        sketch.polygon(
            *root, polar(ORIGIN, rim, angle + half), polar(ORIGIN, rim, angle - half), fill="light"
        )
    sketch.circle(ORIGIN, hub, fill="white")
    centre_lines(sketch, rim)
    if bolts:
        circle = bolts.to("mm") / 2
        sketch.circle(ORIGIN, circle, "axis")
        for angle in _spread(count):
            sketch.dot(polar(ORIGIN, circle, angle))
        sketch.dimension((0, -circle), (0, circle), bolts, 33)
    sketch.dimension((0, -hub), (0, hub), flange, -35)
    if drum:
        sketch.dimension((0, -rim), (0, rim), drum, -44)
    return sketch


def _spread(count: Value | None) -> list[float]:
    """Even angles, the first straight up."""
    drawn = min(int(count), 36) if count else 0
    return [90 + 360 * n / drawn for n in range(drawn)]
