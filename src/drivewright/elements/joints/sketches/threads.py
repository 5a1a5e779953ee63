"""Thread profiles and bolts."""

import math

from drivewright.sheet import Plain, Point, Sheet, Sketch, Value

# In pitches: the crest's width and the depth of a turn; then the two flank angles in degrees, the
# loaded one first.
_TURNS = {"M": (0.125, 0.541, 30, 30), "Tr": (0.366, 0.56, 15, 15), "S": (0.264, 0.868, 3, 30)}


def profile_sketch(sheet: Sheet, profile: str) -> Sketch:
    """Three turns of a screw, in section."""
    pitch, radius = 18, 27
    crest, depth, loaded, idle = _TURNS[profile]
    crest, depth = crest * pitch, depth * pitch
    rise, fall = (depth * math.tan(math.radians(angle)) for angle in (loaded, idle))
    root = radius - depth
    middle = radius - depth * (0.6 if profile == "M" else 0.44)
    length = 3.5 * pitch + 6

    def edge(start: float, side: int) -> list[Point]:
        points: list[Point] = [(0, side * root)]
        for x in (start + n * pitch for n in range(3)):
            points += [
                (x, side * root),
                (x + rise, side * radius),
                (x + rise + crest, side * radius),
            ]
            points.append((x + rise + crest + fall, side * root))
        return [*points, (length, side * root)]

    sketch = Sketch(scale=1)
    sketch.polygon(*edge(4, 1), *reversed(edge(4 + pitch / 2, -1)), fill="hatch")
    for y in (0, middle, -middle):
        sketch.line((-2, y), (length + 2, y), stroke="axis")
    first, last = 4 + rise, 4 + rise + 2 * pitch
    sketch.dimension((first, radius), (first + pitch, radius), sheet["pitch"], 7)
    sketch.line((last - rise, root), (last - rise, radius + 9), stroke="thin")
    sketch.line((last, radius), (last + rise * 9 / depth, radius + 9), stroke="thin")
    sketch.label((last + rise * 9 / depth, radius + 8), sheet["flank_angle"], "e")
    for y in (radius, -radius):
        sketch.line((last + (y < 0) * pitch / 2, y), (length, y), stroke="thin")
    for reach, name, offset in (
        (root, "minor_diameter", 9),
        (middle, "pitch_diameter", 17),
        (radius, "nominal_diameter", 25),
    ):
        sketch.dimension((length, -reach), (length, reach), sheet[name], -offset)
    return sketch


def draw_bolt(sketch: Sketch, grip: float, hole: float, reach: float) -> None:
    """An upright bolt through two plates that meet at y = 0, each `grip` thick."""
    for side in (1, -1):
        sketch.rectangle((side * hole, 0), (side * reach, grip), fill="hatch")
        sketch.rectangle((side * hole, -grip), (side * reach, 0), fill="backhatch")
    sketch.rectangle((-5, -grip), (5, grip + 14), fill="light")
    for side in (1, -1):
        sketch.line((side * 3.8, grip), (side * 3.8, grip + 14), stroke="thin")
    for low, high in ((-grip - 7, -grip), (grip, grip + 8)):
        sketch.rectangle((-10, low), (10, high), fill="white")
        sketch.rectangle((-5, low), (5, high))
    sketch.line((0, -grip - 9), (0, grip + 16), stroke="axis")


def bolt_sketch(bolt_type: str, thread: str) -> Sketch:
    sketch = Sketch(scale=1)
    if bolt_type == "preloaded":
        draw_bolt(sketch, 11, 6, 32)
        sketch.dimension((-5, 25), (5, 25), Plain(thread), 7)
        sketch.arrow((-25, 11), (-25, 25), "F", "w")
        sketch.arrow((-25, -11), (-25, -25), "F", "w")
        sketch.arrow((15, 23), (15, 11), stroke="second")
        sketch.arrow((15, -23), (15, -11), stroke="second")
        sketch.label((15, 19), "F_pre", "e", "second")
        sketch.label((15, -19), "F_pre", "e", "second")
        return sketch
    sketch.rectangle((0, -7), (70, 7), fill="light")
    for y in (5.3, -5.3):
        sketch.line((0, y), (45, y), stroke="thin")
    sketch.line((45, -7), (45, 7))
    sketch.rectangle((14, -13), (26, 13), fill="white")
    sketch.rectangle((14, -6.5), (26, 6.5))
    for side in (1, -1):
        sketch.rectangle((26, side * 8), (35, side * 20), fill="hatch")
    sketch.line((-3, 0), (72, 0), stroke="axis")
    sketch.dimension((0, -5.3), (0, 5.3), "d_1", 7)
    sketch.dimension((0, -7), (0, 7), Plain(thread), 15)
    sketch.arrow((70, 0), (88, 0), "F", "n")
    if bolt_type == "tightened":
        sketch.arc((-8, 0), 30, -33, 33, "second", arrow=True)
        sketch.label((17, 17), "T", "n", "second")
    return sketch


def group_bolt_sketch(fitted: bool, size: Plain | Value) -> Sketch:
    """One bolt of a group under a force across it."""
    sketch = Sketch(scale=1)
    draw_bolt(sketch, 9, 5 if fitted else 6.2, 28)
    sketch.arrow((28, 4.5), (43, 4.5), "Q", "n")
    sketch.arrow((-28, -4.5), (-43, -4.5), "Q", "n")
    if fitted:
        sketch.dimension((-5, -16), (5, -16), size, -8)
        sketch.dimension((-28, 0), (-28, 9), "δ", 6)
        return sketch
    sketch.dimension((-5, 23), (5, 23), size, 7)
    for side in (1, -1):
        sketch.arrow((15, side * 20), (15, side * 9), stroke="second")
        sketch.label((15, side * 16), "F_pre", "e", "second")
    return sketch
