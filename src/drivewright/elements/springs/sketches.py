"""Figures of a spring."""

from itertools import pairwise

from drivewright.sheet import Axis, Plot, Sheet, Sketch, Value, label, message

MOST_DRAWN_COILS = 60


def spring_sketch(sheet: Sheet, spring_type: str) -> Sketch:
    """The free spring, cut along its axis."""
    d, mean, free = (
        sheet[name].to("mm") for name in ("wire_diameter", "mean_diameter", "free_length")
    )
    radius, extension = mean / 2, spring_type == "extension"
    end = sheet["hook_length"].to("mm") if extension else 0
    coils = min(max(round(float(sheet["active_coil_count"])), 1), MOST_DRAWN_COILS)
    if extension:
        pitch = (free - 2 * end - d) / coils
        tops = [end + d / 2 + n * pitch for n in range(coils + 1)]
    else:
        pitch = (free - 3 * d) / coils
        tops = [d / 2, *(1.5 * d + n * pitch for n in range(coils + 1)), free - d / 2]
    bottoms = [(left + right) / 2 for left, right in pairwise(tops)]
    sketch = Sketch(width=120, height=34)
    for top, bottom in zip(tops, bottoms, strict=False):
        corners = (
            (top - d / 2, radius),
            (top + d / 2, radius),
            (bottom + d / 2, -radius),
            (bottom - d / 2, -radius),
        )
        sketch.polygon(*corners, stroke="thin", fill="light")
    for centers, y in ((tops, radius), (bottoms, -radius)):
        for x in centers:
            sketch.circle((x, y), d / 2, fill="white")
    if extension:
        hook = min(end, mean - d) / 2
        sketch.arc((hook, 0), hook, 0, 300, "bold")
        sketch.line((2 * hook, 0), (end, 0), (end, radius), stroke="bold")
        sketch.arc((free - hook, 0), hook, 180, 480, "bold")
        sketch.line((free - 2 * hook, 0), (free - end, 0), (free - end, radius), stroke="bold")
        sketch.dimension((end, radius), (free - end, radius), sheet["body_length"], 9)
    sketch.line((-d, 0), (free + d, 0), stroke="axis")
    for x in (0, free):
        sketch.line((x, 0), (x, -radius), stroke="thin")
    sketch.dimension((0, -radius), (free, -radius), sheet["free_length"], -11)
    for y, x in ((radius, tops[-1]), (-radius, bottoms[-1])):
        sketch.line((x, y), (free, y), stroke="axis")
    sketch.dimension((free, -radius), (free, radius), sheet["mean_diameter"], -10)
    sketch.label((tops[0] - d / 2, radius + d / 2), sheet["wire_diameter"], "nw")
    return sketch


def load_diagram(
    sheet: Sheet, min_force: Value, max_force: Value, initial_tension: Value | None
) -> Plot:
    """Force against deflection; `initial_tension` is None for a compression spring."""
    k = sheet["stiffness"].to("N/mm")
    free = sheet["free_length"].to("mm")
    start = initial_tension.to("N") if initial_tension else 0
    last = (
        sheet["max_deflection"].to("mm")
        if initial_tension
        else free - sheet["solid_length"].to("mm")
    )
    plot = Plot(
        Axis((message("deflection_axis"), " ", "s"), "mm", low=0),
        Axis((label("force"), " ", "F"), "N", low=0, high=1.15 * (start + k * last)),
    )
    plot.curve((0, 0, last), (0, start, start + k * last))
    for force, length in ((min_force, "length_at_min_force"), (max_force, "length_at_max_force")):
        if force > 0:
            plot.mark(
                (abs(sheet[length].to("mm") - free), force.to("N")),
                force,
                "nw" if force is max_force else "se",
            )
    if not initial_tension:
        plot.rule("x", last, sheet["solid_length"])
    return plot
