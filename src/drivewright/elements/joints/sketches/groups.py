"""Groups of fasteners and welds, with the forces on them.

Coordinates are millimetres from the centroid.
"""

import math
from collections.abc import Callable, Sequence

from drivewright.elements.joints.group import CentroidLoad
from drivewright.sheet import Plain, Point, Sketch, Value, constant, polar
from drivewright.sheet.figure import Side, Stroke

_SIDES: tuple[Side, ...] = ("e", "ne", "n", "nw", "w", "sw", "s", "se")
_MOST_LABELS = 12
_HALF_WIDTH = 42
_HALF_HEIGHT = 21
_LONGEST_ARROW = 16
_ROOMIER = 1.2


def _toward(x: float, y: float) -> Side:
    return _SIDES[round(math.degrees(math.atan2(y, x)) / 45) % 8]


def _frame(points: Sequence[Point], load: CentroidLoad) -> tuple[Sketch, Callable[[Point], Point]]:
    """The axes through the centroid and the load brought to it; and a map from the joint to the
    paper.
    """
    reach_u, reach_v = (max(abs(point[n]) for point in points) for n in (0, 1))
    scale = min(
        (
            room / reach
            for room, reach in ((_HALF_WIDTH, reach_u), (_HALF_HEIGHT, reach_v))
            if reach
        ),
        default=1,
    )
    wide = max(scale * reach_u, 10) + 20
    high = max(scale * reach_v, 6) + 19
    sketch = Sketch(scale=1)
    sketch.line((-wide + 12, 0), (wide - 4, 0), stroke="axis")
    sketch.line((0, -high + 12), (0, high - 4), stroke="axis")
    sketch.arrow((wide - 4, 0), (wide, 0), "u", "e", "thin")
    sketch.arrow((0, high - 4), (0, high), "v", "n", "thin")
    sketch.dot((0, 0), 0.6)
    sketch.label((0, 0), "C", "sw")
    fx, fy = (force.si if force else 0.0 for force in (load.fx, load.fy))
    if size := math.hypot(fx, fy):
        sketch.arrow((0, 0), (13 * fx / size, 13 * fy / size), "F", "ne", "main")
    if load.mz:
        ends = (20, 160) if load.mz > 0 else (160, 20)
        sketch.arc((0, 0), 6, *ends, arrow=True)
        # A weld may run close to the centroid, so the label takes the roomier side.
        across = [u for u, _ in points]
        is_right = max(across) > -_ROOMIER * min(across) and fy <= 0
        sketch.label(polar((0, 0), 6, 50 if is_right else 130), "M_z", "ne" if is_right else "nw")
    parts = [part for part in (load.fx, load.fy, load.fz, load.mx, load.my, load.mz) if part]
    for n, part in enumerate(parts):
        sketch.label((wide + 6, high - 5.5 * n), part, "e")
    return sketch, lambda point: (scale * point[0], scale * point[1])


def fasteners_sketch(
    places: Sequence[tuple[Value, Value]],
    forces: Sequence[Sequence[float]],
    worst: int,
    load: CentroidLoad,
) -> Sketch:
    """Arrows are the forces in the plane; where there are none, the force across it is written
    instead.
    """
    points = [(u.to("mm"), v.to("mm")) for u, v in places]
    sketch, on_paper = _frame(points, load)
    largest = max(math.hypot(qx, qy) for qx, qy, _ in forces)
    for n in sorted(range(len(points)), key=lambda n: n != worst):
        at = on_paper(points[n])
        (qx, qy, qz) = forces[n]
        is_worst = n == worst
        stroke: Stroke = "accent" if is_worst else "second"
        sketch.dot(
            at,
            2 if len(points) <= 24 else 0.8,
            "accent" if is_worst else "main",
            "accent" if is_worst else "white",
        )
        labelled = is_worst or len(points) <= _MOST_LABELS
        if largest:
            tip = (at[0] + _LONGEST_ARROW * qx / largest, at[1] + _LONGEST_ARROW * qy / largest)
            force = constant(float(f"{math.hypot(qx, qy):.4g}"), "N")
            side = _toward(qx, qy)
            # The label would cross the upright axis.
            if tip[0] * qx < 0 and abs(tip[0]) < _LONGEST_ARROW:
                side = _toward(math.copysign(abs(tip[0]) < 6, tip[0]), math.copysign(1, qy))
            sketch.arrow(at, tip, force if labelled else None, side, stroke)
            away = math.degrees(math.atan2(-qy, -qx))
        else:
            away = 135
            if labelled:
                sketch.label(
                    polar(at, 2, -45),
                    constant(float(f"{qz:.4g}"), "N", f"Q_z{n + 1}"),
                    "se",
                    stroke,
                )
        if labelled:
            sketch.label(polar(at, 4.5, away + 25), Plain(str(n + 1)))
    pulled = max(range(len(points)), key=lambda n: (round(forces[n][2], 6), n == worst))
    if largest and forces[pulled][2] > 0:
        x, y = on_paper(points[pulled])
        sketch.dot((x, y), 0.7, "accent")
        pull = constant(float(f"{forces[pulled][2]:.4g}"), "N", "Q_z")
        sketch.label((x, y + math.copysign(6, y)), pull, "s" if y < 0 else "n", "accent")
    return sketch


def welds_sketch(
    outlines: Sequence[Sequence[Point]],
    force_at: Callable[[Point], Sequence[float]],
    worst: Point,
    largest: Value,
    load: CentroidLoad,
) -> Sketch:
    """Arrows are the forces in the plane of the joint, along each weld."""
    sketch, on_paper = _frame([point for outline in outlines for point in outline], load)
    samples: list[Point] = []
    for outline in outlines:
        sketch.line(*map(on_paper, outline), stroke="bold")
        if len(outline) > 2:
            samples += outline[:-1:4]
            continue
        ((x0, y0), (x1, y1)) = outline
        steps = max(1, round(math.dist(on_paper((x0, y0)), on_paper((x1, y1))) / 12))
        samples += [
            (x0 + (x1 - x0) * n / steps, y0 + (y1 - y0) * n / steps) for n in range(steps + 1)
        ]
    scale = _LONGEST_ARROW / largest.to("N/mm")
    for point in (*samples, worst):
        at, (qx, qy, _) = on_paper(point), force_at(point)
        if scale * math.hypot(qx, qy) > 2.6:
            sketch.arrow(
                at,
                (at[0] + scale * qx, at[1] + scale * qy),
                stroke="accent" if point is worst else "second",
            )
    corner = _toward(math.copysign(1, round(at[0], 3) + 0.0), math.copysign(1, at[1]))
    sketch.dot(at, 1.3, "accent", "accent")
    sketch.label(polar(at, 1.5, math.degrees(math.atan2(at[1], at[0]))), largest, corner, "accent")
    return sketch
