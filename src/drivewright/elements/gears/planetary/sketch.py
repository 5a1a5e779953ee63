"""The scheme of a planetary stage, in modules."""

from drivewright.sheet import Sketch, Value, polar


def planetary_sketch(
    sun_teeth: Value, planet_teeth: Value, ring_teeth: Value, planet_count: Value
) -> Sketch:
    sun, planet, ring = (float(teeth) / 2 for teeth in (sun_teeth, planet_teeth, ring_teeth))
    orbit, size = sun + planet, max(ring, sun + 2 * planet)
    sketch = Sketch(width=145, height=68)

    # The end view.
    middle = (2.35 * size, 0.0)
    sketch.circle(middle, ring + 0.09 * size, fill="hatch")
    sketch.circle(middle, ring, fill="white")
    pins = [
        polar(middle, orbit, 90 + 360 * n / int(planet_count)) for n in range(int(planet_count))
    ]
    for pin in pins:
        sketch.circle(pin, planet, fill="light")
    sketch.circle(middle, sun, fill="white")
    sketch.circle(middle, orbit, "axis")
    for pin in pins:
        sketch.line(middle, pin, stroke="second")
        sketch.dot(pin, fill="white")
    sketch.dot(middle)

    # The kinematic scheme, with one planet.
    tooth = 0.06 * size
    arm = 0.4 * size
    end = 0.85 * size
    for low, high in ((-sun, sun), (sun + 0.025 * size, orbit + planet - 0.025 * size)):
        sketch.line((0, low), (0, high), stroke="bold")
        for y in (low, high):
            sketch.line((-tooth, y), (tooth, y), stroke="bold")
    for side in (1, -1):
        y = side * ring
        sketch.rectangle((-2 * tooth, y), (2 * tooth, y + side * 0.09 * size), fill="hatch")
    sketch.line((0, -ring), (0, -sun - 0.2 * size), stroke="axis")
    sketch.line((-end, 0), (0, 0), stroke="bold")
    sketch.line((-tooth, orbit), (arm, orbit), (arm, 0), (end, 0), stroke="second")
    sketch.dot((0, orbit), fill="white")
    for x in (-0.55 * size, 0.62 * size):
        for y in (0.035 * size, -0.035 * size):
            sketch.line((x - tooth, y), (x + tooth, y))
    sketch.label((-end, 0), "n_a", "w")
    sketch.label((end, 0), "n_h", "e")
    sketch.label((0, -sun), sun_teeth, "s")
    sketch.label((-tooth, orbit), planet_teeth, "w")
    sketch.label((-2 * tooth, ring + 0.05 * size), ring_teeth, "w")
    sketch.label((arm, orbit / 2), "h", "e", "second")
    return sketch
