"""Cutting edges."""

import math

from drivewright.sheet import Sketch, Value, polar

ORIGIN = (0.0, 0.0)


def knife_sketch(wedge_angle: Value) -> Sketch:
    """A knife with one bevel, in the product. The angle is drawn large enough to read."""
    beta = min(max(wedge_angle.to("deg"), 20), 45)
    back = polar(ORIGIN, 30, 90 - beta)
    middle = polar(ORIGIN, 12, 90 - beta)
    sketch = Sketch(width=80, height=50)
    sketch.rectangle((-25, -10), (35, 18), "thin", "light")
    sketch.polygon(ORIGIN, back, (back[0], 36), (0, 36), fill="hatch")
    sketch.arrow((back[0] / 2, 48), (back[0] / 2, 36))
    sketch.label((back[0] / 2, 45), "Q", "e", "accent")
    sketch.arrow(polar(middle, 14, -beta), middle)
    sketch.label(polar(middle, 14, -beta), "N", "e", "accent")
    sketch.arc(ORIGIN, 22, 90 - beta - 14, 90 - beta, "thin", arrow=True)
    sketch.arc(ORIGIN, 22, 104, 90, "thin", arrow=True)
    sketch.label(polar(ORIGIN, 22, 104), wedge_angle, "w")
    sketch.dimension((-25, -10), (-25, 18), "δ", 6)
    return sketch


def spiral_sketch(
    points: list[tuple[Value, Value]], inner: Value, outer: Value, sweep: Value
) -> Sketch:
    """`points` are polar: the angle and the radius."""
    r0 = inner.to("mm")
    r1 = outer.to("mm")
    angle = sweep.to("deg")
    edge = [polar(ORIGIN, radius.to("mm"), turn.to("deg")) for turn, radius in points]
    sketch = Sketch(width=100, height=65)
    sketch.circle(ORIGIN, r0, "thin", "light")
    sketch.arc(ORIGIN, r1, 0, min(angle, 360), "dashed")
    sketch.line((-1.2 * r0, 0), (1.05 * r1, 0), stroke="axis")
    for point in edge[:: len(edge) // 8]:
        sketch.line(ORIGIN, point, stroke="thin")
        sketch.dot(point, 0.6)
    sketch.line(*edge, stroke="bold")
    sketch.dot(ORIGIN, fill="white")
    sketch.label(polar(ORIGIN, r0, -45), inner, "se")
    sketch.label(edge[-1], outer, "n" if angle % 360 < 180 else "s")
    sketch.label(polar(ORIGIN, r1, min(angle, 360) / 3), sweep, "ne")
    return sketch


def shears_sketch(thickness: Value, width: Value, engaged: Value, rake: Value) -> Sketch:
    """Not to scale: the part of the section that is being sheared lies under the raked blade."""
    # Below 1 for a narrow strip.
    share = engaged.to("mm") * math.tan(rake.to("rad")) / thickness.to("mm")
    slope, height = 0.3, 12
    start = (1 - share) * height / slope
    strip_end = 40 if engaged >= width else 70
    sketch = Sketch(width=100, height=45)
    sketch.rectangle((-10, -8), (80, 0), fill="backhatch")
    sketch.polygon(
        (start, start * slope),
        (40, height),
        (strip_end, height),
        (strip_end, 0),
        (start, 0),
        fill="light",
    )
    sketch.polygon((start, start * slope), (40, height), (40, 0), (start, 0), fill="accent")
    sketch.polygon(ORIGIN, (80, 80 * slope), (80, 32), (0, 32), fill="hatch")
    sketch.dimension((start, -8), (40, -8), engaged, -8)
    sketch.dimension((strip_end, 0), (strip_end, height), "δ", -8)
    sketch.arrow((40, 44), (40, 32))
    sketch.label((40, 41), "Q", "e", "accent")
    sketch.label((0, 3), rake, "w")
    return sketch


def wedge_sketch(wedge_angle: Value, force_angle: Value) -> Sketch:
    """The rounded tip of a blade, pointing left. The angles are drawn large enough to read."""
    half = min(max(wedge_angle.to("deg") / 2, 15), 40)
    gamma = min(max(force_angle.to("deg"), 15), 50)
    radius, length = 5.0, 70.0
    center = (radius / math.sin(math.radians(half)), 0.0)
    nose = [polar(center, radius, 90 + half + (180 - 2 * half) * n / 16) for n in range(17)]
    tip = nose[8]
    sketch = Sketch(width=110, height=50)
    sketch.polygon(polar(ORIGIN, length, half), *nose, polar(ORIGIN, length, -half), fill="light")
    sketch.line(nose[0], ORIGIN, nose[-1], stroke="dashed")
    sketch.line((-25, 0), (length, 0), stroke="axis")
    sketch.arrow(center, polar(center, radius, 125), stroke="thin")
    sketch.label(polar(center, radius, 110), "r", "n")
    sketch.arc(ORIGIN, 48, -half, half, "thin")
    sketch.label((48, 3), wedge_angle, "e")
    sketch.line(tip, polar(tip, -34, half), stroke="thin")
    sketch.arrow(polar(tip, -34, half + gamma), tip)
    sketch.label(polar(tip, -34, half + gamma), "Q", "sw", "accent")
    sketch.arc(tip, 28, 180 + half, 180 + half + gamma, "thin")
    sketch.label(polar(tip, -31, half + gamma / 2), "γ")
    sketch.dimension(ORIGIN, tip, "y_0", 10)
    return sketch
