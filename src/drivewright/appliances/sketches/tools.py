"""Stirring tools, seen along their axis."""

import math
from fractions import Fraction

from drivewright.sheet import Point, Sketch, Value, polar

ORIGIN = (0.0, 0.0)
MOST_DRAWN_BLADES = 24


def centre_lines(sketch: Sketch, radius: float) -> None:
    for angle in (0, 90):
        sketch.line(
            polar(ORIGIN, 1.08 * radius, angle), polar(ORIGIN, -1.08 * radius, angle), stroke="axis"
        )


def paddle_sketch(
    blade_count: Value,
    outer: Value,
    inner: Value | None,
    vessel: Value | None = None,
    vortex: Value | None = None,
) -> Sketch:
    """Radial blades between two radii; for a mixer, with the vessel's diameter and the vortex
    core's radius.
    """
    tip, hub = outer.to("mm"), inner.to("mm") if inner else 0
    rim = vessel.to("mm") / 2 if vessel else tip
    sketch = Sketch(width=90, height=52)
    if vessel:
        sketch.circle(ORIGIN, rim, fill="light")
        sketch.dimension((0, -rim), (0, rim), vessel, -34)
    if vortex:
        sketch.circle(ORIGIN, vortex.to("mm"), "dashed")
        sketch.line(
            polar(ORIGIN, vortex.to("mm"), 145), polar(ORIGIN, 1.15 * rim, 145), stroke="thin"
        )
        sketch.label(polar(ORIGIN, 1.15 * rim, 145), vortex, "nw")
    sketch.circle(ORIGIN, tip, "thin")
    centre_lines(sketch, rim)
    blades = min(int(blade_count), MOST_DRAWN_BLADES)
    for angle in (360 * n / blades for n in range(blades)):
        sketch.line(polar(ORIGIN, hub, angle), polar(ORIGIN, tip, angle), stroke="bold")
    if inner and hub:
        sketch.circle(ORIGIN, hub, fill="light")
        sketch.line(polar(ORIGIN, hub, 145), polar(ORIGIN, 1.15 * rim, 145), stroke="thin")
        sketch.label(polar(ORIGIN, 1.15 * rim, 145), inner, "nw")
    sketch.arrow(ORIGIN, polar(ORIGIN, tip, 215), stroke="thin")
    sketch.line(polar(ORIGIN, tip, 215), polar(ORIGIN, 1.15 * rim, 215), stroke="thin")
    sketch.label(polar(ORIGIN, 1.15 * rim, 215), outer, "sw")
    sketch.arc(ORIGIN, 1.15 * tip, 25, 60, "accent", arrow=True)
    sketch.label(polar(ORIGIN, 1.17 * tip, 42), "ω", "ne", "accent")
    return sketch


def whisk_sketch(ratio: float, carrier: Value, diameter: Value, inside: bool) -> Sketch:
    """The path of a rim point, with one turn relative to the carrier picked out."""
    e, radius = carrier.to("mm"), diameter.to("mm") / 2
    spin = 1 - ratio if inside else 1 + ratio
    lap = 360 / max(ratio, 1e-3)  # of the carrier, in degrees

    def path(sweep: float, intervals: int) -> list[Point]:
        angles = (sweep * n / intervals for n in range(intervals + 1))
        return [polar(polar(ORIGIN, e, angle), radius, spin * angle) for angle in angles]

    whole = min(360 * Fraction(ratio).limit_denominator(5).denominator, 24 * lap)
    sketch = Sketch(width=110, height=75)
    sketch.circle((e, 0), radius, "dashed", "light")
    sketch.line(*path(whole, 120 * math.ceil(max(whole / lap, whole / 360))), stroke="thin")
    sketch.line(*path(lap, 240), stroke="accent")
    centre_lines(sketch, e + radius)
    sketch.line(ORIGIN, (e, 0), stroke="bold")
    sketch.dot(ORIGIN, fill="white")
    sketch.dot((e, 0), fill="white")
    sketch.dot((e + radius, 0), stroke="accent", fill="accent")
    bottom = -e - radius
    sketch.line((e, 0), (e, bottom), stroke="thin")
    sketch.dimension((0, bottom), (e, bottom), "e", -9)
    sketch.dimension((e, -radius), (e, radius), diameter, -(37 * radius / (e + radius) + 9))
    return sketch
