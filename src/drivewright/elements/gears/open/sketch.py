"""An open pair with its main sizes and the forces on the wheel."""

from drivewright.sheet import Sheet, Sketch, polar


def pair_sketch(sheet: Sheet) -> Sketch:
    a, m = sheet["center_distance"].to("mm"), sheet["module"].to("mm")
    r1, r2 = (sheet[f"{member}_diameter"].to("mm") / 2 for member in ("pinion", "wheel"))
    sketch = Sketch(width=135, height=75)
    for center, radius, member in (((0.0, 0.0), r1, "pinion"), ((a, 0.0), r2, "wheel")):
        sketch.circle(center, radius + m)
        sketch.circle(center, radius, "axis")
        sketch.line(
            polar(center, radius + 3 * m, 90), polar(center, radius + 3 * m, -90), stroke="axis"
        )
        sketch.label(
            polar(center, radius + 3 * m, 90),
            sheet[f"{member}_diameter"],
            "nw" if radius < r2 else "n",
        )
    sketch.line((-r1 - 3 * m, 0), (a + r2 + 3 * m, 0), stroke="axis")
    sketch.line((0, -r1), (0, -r2 - m), stroke="thin")
    sketch.dimension((0, -r2 - m), (a, -r2 - m), sheet["center_distance"], -8)
    sketch.arc((0, 0), 0.65 * r1, 170, 100, "main", arrow=True)
    sketch.arc((a, 0), 0.7 * r2, 20, 60, "main", arrow=True)
    if "tangential_force" in sheet:
        sketch.arrow((r1, 0), (r1, -0.8 * r2), "F_t", "e")
        sketch.arrow((r1, 0), (r1 + 0.4 * r2, 0), "F_r", "ne")
    return sketch
