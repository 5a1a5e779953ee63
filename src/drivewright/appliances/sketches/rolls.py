"""Rollers, the ironer and the feed screw."""

import math

from drivewright.sheet import Sketch, Value, polar

ORIGIN = (0.0, 0.0)
MOST_DRAWN_TURNS = 8


def rollers_sketch(diameter: Value, thickness: Value, gap: Value, grip: Value) -> Sketch:
    """The strip enters from the left."""
    radius = diameter.to("mm") / 2
    entry = thickness.to("mm") / 2
    leaving = gap.to("mm") / 2
    alpha = grip.to("deg")
    upper, end = (0.0, radius + leaving), 1.5 * radius
    top = [
        (-end, entry),
        *(polar(upper, radius, 270 - alpha * (1 - n / 8)) for n in range(9)),
        (end, leaving),
    ]
    sketch = Sketch(width=100, height=70)
    sketch.polygon(*top, *((x, -y) for x, y in reversed(top)), fill="light")
    for sign in (1, -1):
        center = (0.0, sign * upper[1])
        sketch.circle(center, radius)
        sketch.dot(center)
        sketch.arc(center, 0.75 * radius, -60 * sign, -10 * sign, "accent", arrow=True)
    sketch.line((0, -upper[1] - 1.1 * radius), (0, upper[1] + 1.1 * radius), stroke="axis")
    sketch.line(upper, top[1], stroke="thin")
    sketch.arc(upper, 0.6 * radius, 270 - alpha, 270, "thin")
    sketch.label(polar(upper, 0.6 * radius, 270 - alpha), "α", "w")
    sketch.arrow(upper, (0, upper[1] + 0.7 * radius), "Q", "e")
    sketch.label(polar(upper, radius, 40), diameter, "ne")
    sketch.label((-end, 0), thickness, "w")
    sketch.label((end, 0), gap, "e")
    return sketch


def shoe_sketch(diameter: Value, shoe_angle: Value) -> Sketch:
    """The roller under its shoe, with the pressure p·cos φ."""
    half = shoe_angle.to("deg") / 2
    angles = [90 - half + half * n / 10 for n in range(21)]
    sketch = Sketch(width=80, height=52)
    sketch.circle(ORIGIN, 1, fill="light")
    shoe = [
        *(polar(ORIGIN, 1, angle) for angle in angles),
        *(polar(ORIGIN, 1.15, angle) for angle in angles[::-1]),
    ]
    sketch.polygon(*shoe, fill="hatch")
    tails = [polar(ORIGIN, 1.15 + 0.6 * math.sin(math.radians(angle)), angle) for angle in angles]
    sketch.line(*tails, stroke="accent")
    for angle, tail in list(zip(angles, tails, strict=True))[::2]:
        if math.sin(math.radians(angle)) > 0.2:
            sketch.arrow(tail, polar(ORIGIN, 1.15, angle))
    sketch.label(tails[10], "p", "n", "accent")
    sketch.line(polar(ORIGIN, 1, angles[0]), ORIGIN, polar(ORIGIN, 1, angles[-1]), stroke="thin")
    sketch.arc(ORIGIN, 0.35, angles[0], angles[-1], "thin")
    sketch.label((0, 0.35), "α", "n")
    sketch.dot(ORIGIN)
    sketch.dimension((-1, 0), (1, 0), diameter, -27)
    return sketch


def overhung_roller_sketch(span: Value, overhang: Value, length: Value) -> Sketch:
    l2 = span.to("mm")
    l1 = overhang.to("mm")
    roller = length.to("mm")
    end = l2 + l1 + roller
    size = end / 28
    sketch = Sketch(width=130, height=40)
    sketch.line((0, 0), (l2 + l1, 0), stroke="bold")
    sketch.rectangle((l2 + l1, -size), (end, size), fill="light")
    for x in (0, l2):
        sketch.polygon((x, 0), (x - size / 2, -size), (x + size / 2, -size), fill="white")
    sketch.arrow((end - roller / 2, 4 * size), (end - roller / 2, size))
    sketch.label((end - roller / 2, 3 * size), "F", "e", "accent")
    for start, stop, symbol in ((0, l2, "l_2"), (l2, l2 + l1, "l_1"), (l2 + l1, end, "L")):
        sketch.dimension((start, -size), (stop, -size), symbol, -9)
    return sketch


def screw_sketch(
    diameter: Value, core: Value, pitch: Value, thickness: Value, turn_count: Value
) -> Sketch:
    """An axial section."""
    outer = diameter.to("mm") / 2
    inner = core.to("mm") / 2
    step = pitch.to("mm")
    flight = thickness.to("mm")
    turns = min(max(math.ceil(float(turn_count)), 2), MOST_DRAWN_TURNS)
    end = (turns + 0.5) * step + flight
    sketch = Sketch(width=115, height=42)
    sketch.rectangle((0, -inner), (end, inner), fill="hatch")
    for n in range(2 * turns):
        x, sign = (n + 1) * step / 2, (-1) ** n
        sketch.rectangle((x, sign * inner), (x + flight, sign * outer), fill="hatch")
    sketch.line((-0.1 * step, 0), (end + 0.1 * step, 0), stroke="axis")
    sketch.dimension((step / 2, outer), (1.5 * step, outer), pitch, 6)
    sketch.label((step + flight / 2, -outer), thickness, "s")
    sketch.dimension((0, -inner), (0, inner), "d", 7)
    for y, x in ((outer, (turns - 0.5) * step), (-outer, turns * step)):
        sketch.line((x, y), (end, y), stroke="thin")
    sketch.dimension((end, -outer), (end, outer), diameter, -9)
    return sketch
