"""Riveted and welded plates."""

from drivewright.elements.joints.sketches.hubs import arc_points
from drivewright.sheet import Point, Sheet, Sketch, Value


def rivet_sketch(plane_count: int, hole: Value) -> Sketch:
    """Two rivets of a lap joint, or of one side of a joint with two covers."""
    sketch = Sketch(scale=1)
    bottom = -6 if plane_count == 1 else -4
    top = 6 if plane_count == 1 else 10
    sketch.rectangle((-18, 0), (54, 6), fill="hatch")
    sketch.rectangle((0, bottom), (72, 0), fill="backhatch")
    sketch.arrow((-18, 3), (-32, 3), "F", "n")
    if plane_count == 1:
        sketch.arrow((72, -3), (86, -3), "F", "n")
    else:
        sketch.rectangle((0, 6), (72, top), fill="backhatch")
        for y in (8, -2):
            sketch.arrow((72, y), (82, y), "F/2", "e")
    for x in (13, 41):
        heads = (
            arc_points((x, top - 4), 8.06, 29.7, 150.3),
            arc_points((x, bottom + 4), 8.06, 209.7, 330.3),
        )
        sketch.polygon(
            *heads[0],
            (x - 4, top),
            (x - 4, bottom),
            *heads[1],
            (x + 4, bottom),
            (x + 4, top),
            fill="light",
        )
        sketch.line((x, bottom - 6), (x, top + 6), stroke="axis")
    sketch.dimension((13, top + 5), (41, top + 5), "t", 5)
    sketch.dimension((0, top), (13, top), "e", 10)
    sketch.dimension((37, bottom), (45, bottom), hole, -12)
    sketch.dimension((-10, 0), (-10, 6), "", 0)
    sketch.label((-10, 10), "δ", "n")
    return sketch


def _seam(sketch: Sketch, start: Point, end: Point) -> None:
    sketch.rectangle(start, end, stroke="accent", fill="accent")


def butt_sketch(length: Value, thickness: Value) -> Sketch:
    sketch = Sketch(scale=1)
    sketch.rectangle((0, -15), (70, 15), fill="light")
    _seam(sketch, (33, -15), (37, 15))
    sketch.arrow((0, 0), (-16, 0), "F", "n")
    sketch.arrow((70, 0), (86, 0), "F", "n")
    sketch.arc((62, 0), 15, -45, 45, "accent", arrow=True)
    sketch.arc((8, 0), 15, 225, 135, "accent", arrow=True)
    sketch.label((74, 11), "M", "ne", "accent")
    sketch.label((-4, 11), "M", "nw", "accent")
    sketch.dimension((48, -15), (48, 15), length, 0)
    sketch.polygon((0, -24), (31, -24), (34, -31), (0, -31), fill="hatch")
    sketch.polygon((70, -24), (39, -24), (36, -31), (70, -31), fill="backhatch")
    sketch.polygon(
        (31, -24), (35, -23), (39, -24), (36, -31), (34, -31), stroke="accent", fill="accent"
    )
    sketch.dimension((70, -31), (70, -24), "", -8)
    sketch.label((79, -27.5), thickness, "e")
    return sketch


def lap_sketch(sheet: Sheet, end_length: Value | None, slot_length: Value | None) -> Sketch:
    heel, toe = sheet["heel_length"], sheet["toe_length"]
    longest = max(heel.si, toe.si)
    upper, lower = (max(8, 46 * side.si / longest) for side in (heel, toe))
    sketch = Sketch(scale=1)
    sketch.rectangle((-18, -19), (50, 19))
    sketch.rectangle((0, -12), (78, 12), fill="light")
    _seam(sketch, (0, 12), (upper, 14.5))
    _seam(sketch, (0, -14.5), (lower, -12))
    sketch.dimension((0, 14.5), (upper, 14.5), heel, 11)
    sketch.dimension((0, -14.5), (lower, -14.5), toe, -13)
    sketch.line((upper - 2, 13), (58, 21), stroke="thin")
    sketch.label((58, 21), sheet["leg"], "e")
    if end_length:
        _seam(sketch, (-2.5, -12), (0, 12))
        sketch.dimension((-2.5, -12), (-2.5, 12), "l_end", 6)
    if slot_length:
        _seam(sketch, (10, -3), (34, 3))
        sketch.dimension((10, 3), (34, 3), "l_slot", 3)
        sketch.dimension((34, -3), (34, 3), "b_slot", -9)
    sketch.arrow((78, 0), (93, 0), "F", "n")
    sketch.arrow((-18, 0), (-33, 0), "F", "n")
    return sketch


def flange_sketch(diameter: Value, lever: Value, height: Value, leg: Value) -> Sketch:
    sketch = Sketch(scale=1)
    for side in (1, -1):
        sketch.rectangle((side * 20, -10), (side * 25, 26), fill="hatch")
        sketch.rectangle((side * 25, 0), (side * 43, 9), fill="backhatch")
        sketch.rectangle((side * 49, 0), (side * 55, 9), fill="backhatch")
        sketch.rectangle((side * 43, 0), (side * 49, 9))
        for y, tip in ((9, 15), (0, -6)):
            sketch.polygon(
                (side * 25, y), (side * 31, y), (side * 25, tip), stroke="accent", fill="accent"
            )
        sketch.line((side * 46, -3), (side * 46, 12), stroke="axis")
    sketch.rectangle((-20, -10), (20, 26))
    sketch.line((0, -12), (0, 28), stroke="axis")
    sketch.arrow((46, -3), (46, -16), "F", "e")
    sketch.arrow((-46, -3), (-46, -16))
    sketch.dimension((-25, 26), (25, 26), diameter, 8)
    sketch.dimension((25, 12), (46, 12), lever, 9)
    sketch.dimension((-25, -6), (-25, 15), height, 38)
    sketch.line((-27, 11), (-33, 21), stroke="thin")
    sketch.label((-33, 21), leg, "nw")
    return sketch
