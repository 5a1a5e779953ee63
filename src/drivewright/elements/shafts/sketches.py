"""The figure of a shaft: its scheme over its diagrams."""

from collections.abc import Sequence
from itertools import pairwise

from drivewright.elements.shafts.beam import Beam
from drivewright.elements.shafts.diagrams import WIDTH, diagram, draw_support
from drivewright.elements.shafts.profile import Profile, bore_of
from drivewright.elements.shafts.statics import AxisLoad
from drivewright.sheet import Named, Plain, Point, Sketch, Stack, Value, polar
from drivewright.sheet.figure import Side, Stroke

_MARGIN = 0.05  # of the length, for the arrows at the ends
_TALLEST_PLOT = 17
_ALL_PLOTS = 52
_THICKEST = 3  # millimetres of paper: the largest radius
_SLANT = (-0.6, -0.8)  # on paper, z comes toward the reader: down and to the left


def shaft_figure(profile: Profile, sections: Sequence[Value]) -> Stack:
    grid, statics = profile.grid, profile.statics
    wanted = (
        (statics.xy.loaded, profile.xy.moment, "M_xy", "N*m"),
        (statics.xz.loaded, profile.xz.moment, "M_xz", "N*m"),
        (
            statics.undirected,
            lambda n, t: sum(abs(p.moment(n, t)) for p in profile.undirected),
            "M_any",
            "N*m",
        ),
        (statics.torques, profile.torque, "T", "N*m"),
    )
    shown = [entry[1:] for entry in wanted if entry[0]] or [(profile.moment, "M", "N*m")]
    height = min(_TALLEST_PLOT, _ALL_PLOTS / len(shown))
    places = [at.si for at in (*sections, *profile.shaft.supports)]
    plots = [
        diagram(grid, function, label, unit, height, places) for function, label, unit in shown
    ]
    return Stack([_scheme(profile, sections), *plots], shared_x=True)


def _scheme(profile: Profile, sections: Sequence[Value]) -> Sketch:
    left, right = 1000 * profile.grid.knots[0], 1000 * profile.grid.knots[-1]
    margin = _MARGIN * (right - left)
    paper = (right - left + 2 * margin) / WIDTH  # units in a millimetre of paper
    shaft, statics = profile.shaft, profile.statics
    largest = max((segment.diameter.to("mm") / 2 for segment in shaft.segments), default=0)
    squeeze = min(1, _THICKEST * paper / largest) if largest else 1

    def radius(x: float) -> float:
        return float(
            max((s.diameter.to("mm") / 2 for s in profile.segments_at(x / 1000)), default=0)
            * squeeze
        )

    sketch = Sketch(width=WIDTH, height=70)
    for segment, start, end in zip(shaft.segments, profile.ends, profile.ends[1:], strict=False):
        r = segment.diameter.to("mm") / 2 * squeeze
        hole = 500 * bore_of(segment) * squeeze
        sketch.rectangle((1000 * start, -r), (1000 * end, r), fill="light")
        for y in (hole, -hole) if hole else ():
            sketch.line((1000 * start, y), (1000 * end, y), stroke="dashed")
    if not shaft.segments:
        sketch.line((left, 0), (right, 0), stroke="bold")
    sketch.line((left - margin, 0), (right + margin, 0), stroke="axis")
    fixed = int(shaft.given.get("axial_support", 1))
    for n, (letter, support) in enumerate(zip("AB", shaft.supports, strict=True), 1):
        draw_support(
            sketch, support.to("mm"), -radius(support.to("mm")), 3.2 * paper, letter, n == fixed
        )

    reach = largest * squeeze + 10 * paper
    for beam in (statics.xy, statics.xz):
        _draw_spreads(sketch, beam, beam is statics.xz, largest * squeeze, paper)
    for load in statics.loads:
        _draw_load(sketch, load, reach, paper)
    _draw_reactions(sketch, profile, reach)

    top = reach + 7 * paper
    for n, section in enumerate(sections, 1):
        sketch.line((section.to("mm"), reach + 5 * paper), (section.to("mm"), top), stroke="thin")
        sketch.line(
            (section.to("mm"), -radius(section.to("mm"))),
            (section.to("mm"), radius(section.to("mm"))),
            stroke="dashed",
        )
        sketch.label((section.to("mm"), top), Plain(str(n)), "n")
    places = sorted(
        {
            round(at.to("mm"), 6)
            for at in (*shaft.supports, *(load.position for load in statics.loads))
        }
    )
    base = -9 * paper
    for start, end in pairwise(places):
        sketch.dimension((start, base), (end, base), float(f"{end - start:.4g}"), -6)
    corner = (left - margin - 11 * paper, 0)
    _draw_axes(sketch, corner, paper)
    return sketch


def _draw_reactions(sketch: Sketch, profile: Profile, reach: float) -> None:
    statics = profile.statics
    for n, support in enumerate(profile.shaft.supports):
        for beam, direction in ((statics.xy, (0.0, 1.0)), (statics.xz, _SLANT)):
            if beam.loaded:
                _draw_force(sketch, support.to("mm"), beam.forces[n][0], direction, reach, "second")


def _draw_axes(sketch: Sketch, corner: Point, paper: float) -> None:
    axes: tuple[tuple[Point, str, Side], ...] = (
        ((1, 0), "x", "e"),
        ((0, 1), "y", "e"),
        (_SLANT, "z", "w"),
    )
    for (dx, dy), name, side in axes:
        sketch.arrow(
            corner, (corner[0] + 5 * paper * dx, corner[1] + 5 * paper * dy), name, side, "thin"
        )


def _draw_force(
    sketch: Sketch,
    x: float,
    force: Value,
    direction: Point,
    reach: float,
    stroke: Stroke = "accent",
) -> None:
    """Above the shaft, pointing the way that the force acts."""
    if not force.si:
        return
    up = 1 if direction[1] > 0 else -1
    axis, far = (x, 0.0), (x + up * direction[0] * reach, up * direction[1] * reach)
    outward = force.si * up > 0
    sketch.arrow(axis if outward else far, far if outward else axis, stroke=stroke)
    side: Side = "n" if far[0] == x else "ne" if far[0] > x else "nw"
    sketch.label(far, force.symbol if isinstance(force, Named) else "", side, stroke)


def _draw_load(sketch: Sketch, load: AxisLoad, reach: float, paper: float) -> None:
    """The loads are those brought to the axis, so a gear's axial force comes with its couple."""
    x, parts = load.position.to("mm"), load.parts
    for symbol, direction in (("F_y", (0.0, 1.0)), ("F_z", _SLANT), ("F_any", (0.6, -0.8))):
        if symbol in parts:
            _draw_force(sketch, x, parts[symbol], direction, reach)
    if "F_x" in parts:
        tip = x + (12 if parts["F_x"].si > 0 else -12) * paper
        sketch.arrow((x, 0), (tip, 0))
        sketch.label((tip, -_THICKEST * paper), f"F_x{load.number}", "s", "accent")
    for n, symbol in enumerate(symbol for symbol in ("M_y", "M_z") if symbol in parts):
        # Seen from the tip of its axis, a positive couple turns anticlockwise.
        _draw_couple(
            sketch, x, (5.5 + 5 * n) * paper, parts[symbol].si > 0, f"{symbol}{load.number}"
        )
    sketch.dot((x, 0), 0.6)


def _draw_couple(sketch: Sketch, x: float, radius: float, anticlockwise: bool, symbol: str) -> None:
    angles = range(200, 345, 12)
    arc = [polar((x, 0), radius, angle) for angle in (angles if anticlockwise else angles[::-1])]
    sketch.line(*arc[:-1], stroke="accent")
    sketch.arrow(arc[-3], arc[-1])
    sketch.label((x, -radius), symbol, "s", "accent")


def _draw_spreads(sketch: Sketch, beam: Beam, below: bool, radius: float, paper: float) -> None:
    """Loads along y stand above the shaft; those along z are slanted, at its axis."""
    dx, dy = _SLANT if below else (0.0, 1.0)
    for q, start, end in beam.spreads:
        left = start.to("mm")
        right = end.to("mm")
        y = 0 if below else radius
        count = max(2, round((right - left) / (5 * paper)))
        for n in range(count + 1):
            near = (left + (right - left) * n / count, y)
            far = (near[0] + 4 * paper * dx, y + 4 * paper * dy)
            sketch.arrow(*((near, far) if q.si > 0 else (far, near)))
        edge = y + 4 * paper * dy
        sketch.line((left + 4 * paper * dx, edge), (right + 4 * paper * dx, edge), stroke="accent")
        sketch.label(
            (
                (left + right) / 2 + (right - left) * (-0.1 if below else -0.25),
                min(edge, -radius) if below else edge,
            ),
            q,
            "s" if below else "n",
            "accent",
        )
