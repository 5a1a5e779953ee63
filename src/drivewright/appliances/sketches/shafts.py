"""The washing machine's shaft and suspension."""

from drivewright.appliances.sketches.tools import ORIGIN
from drivewright.appliances.washing.supports import LoadedShaft, Stations
from drivewright.elements.shafts.beam import Beam
from drivewright.elements.shafts.curves import Bending, Grid, PieceFunction
from drivewright.elements.shafts.diagrams import WIDTH, diagram, draw_support
from drivewright.sheet import Plain, Point, Sketch, Stack, Value, polar


def shaft_scheme(stations: Stations, drum_length: Value, spinning: bool = True) -> Sketch:
    pulley, span, load = (
        x.to("mm") for x in (stations.pulley, stations.drum_bearing, stations.load)
    )
    near = load - drum_length.to("mm") / 2
    far = load + drum_length.to("mm") / 2
    top_loading = "far_wall" in stations.sections
    paper = (max(far, span) - pulley) / WIDTH
    half = 11 * paper
    sketch = Sketch(width=WIDTH, height=45)
    sketch.rectangle((near, -half), (far, half), fill="light")
    sketch.line((pulley, 0), (near, 0), stroke="bold")
    sketch.line((near, 0), (far, 0), stroke="axis")
    sketch.line((pulley, -5 * paper), (pulley, 5 * paper), stroke="bold")
    sketch.label((near, 0), Plain("1"), "ne")
    if top_loading:
        sketch.line((far, 0), (span, 0), stroke="bold")
        sketch.label((far, 0), Plain("2"), "nw")
    for x, name in ((0, "A"), (span, "B")):
        draw_support(sketch, x, 0, 3 * paper, "", fixed=name == "A")
        sketch.label((x, paper), name, "n")
    for x, end, force in (
        (pulley, 5 * paper, "Q"),
        (load, 0, ("G", Plain(" ± "), "F_unb") if spinning else "G"),
    ):
        sketch.arrow((x, 18 * paper), (x, end))
        sketch.label((x, 16 * paper), force, "e", "accent")
    marks = [
        (pulley, 0, "c"),
        *(
            [(0, near, "l_0"), (near, far, "L"), (far, span, "l_0")]
            if top_loading
            else [(0, span, "s"), (span, load, "l")]
        ),
    ]
    for start, end, symbol in marks:
        sketch.line((end, -5 * paper), (end, -half), stroke="thin")
        sketch.dimension((start, -half), (end, -half), symbol, -7)
    sketch.line((pulley, 0), (pulley, -half), stroke="thin")
    return sketch


def shaft_diagrams(shaft: LoadedShaft, drum_length: Value, torque: Value) -> Stack:
    """The scheme over the moments in the shaft.

    Within the drum there is no shaft, and so no diagram.
    """
    stations = shaft.stations
    near, far = stations.load.si - drum_length.si / 2, stations.load.si + drum_length.si / 2
    grid = Grid([near, far, *(at.si for _, at in shaft.fixed.forces)])
    inside = range(grid.knot(near), grid.knot(far))

    def bending(beam: Beam) -> PieceFunction:
        moments = Bending(beam, grid)
        return lambda piece, t: 0.0 if piece in inside else moments.moment(piece, t)

    beams = ((shaft.fixed, "M"), (shaft.rotating, "M′"))
    plots = [diagram(grid, bending(beam), symbol, "N*m", 20) for beam, symbol in beams if beam]
    twist = diagram(grid, lambda piece, _: torque.si if piece < inside.start else 0.0, "T", "N*m")
    return Stack([shaft_scheme(stations, drum_length), *plots, twist], shared_x=True)


def suspension_sketch(spring_angle: Value, hanging: bool) -> Sketch:
    """The tub on two of its springs, with a damper on the other side."""
    slant, up = spring_angle.to("deg"), 1 if hanging else -1
    sketch = Sketch(width=90, height=62)
    sketch.circle(ORIGIN, 30, fill="light")
    sketch.circle(ORIGIN, 24, "thin", "white")
    sketch.dot(ORIGIN)
    sketch.label((-12, 0), "M")
    sketch.arrow(ORIGIN, polar(ORIGIN, 19, 50))
    sketch.label(polar(ORIGIN, 8, 50), "F_unb", "se", "accent")
    for side in (-1, 1):
        eye = polar(ORIGIN, 30, up * (90 - side * 45))
        direction = up * (90 - side * slant)
        end = polar(eye, 32, direction)
        zigzag = [
            polar(polar(eye, 6 + 2 * n, direction), 3 * (-1) ** n * (0 < n < 10), direction + 90)
            for n in range(11)
        ]
        sketch.line(eye, *zigzag, end)
        _ground(sketch, end, up)
        sketch.label(
            polar(polar(eye, 16, direction), 4, 90 - side * 90), "k", "e" if side > 0 else "w"
        )
    if slant:
        sketch.line(eye, (eye[0], eye[1] + up * 30), stroke="axis")
        sketch.label((eye[0], eye[1] + up * 26), spring_angle, "w")
    sketch.line((0, -30 * up), (0, -43 * up))
    sketch.line((-3, -43 * up), (3, -43 * up), stroke="bold")
    sketch.line((-4, -38 * up), (-4, -48 * up), (4, -48 * up), (4, -38 * up))
    sketch.line((0, -48 * up), (0, -54 * up))
    sketch.label((4, -43 * up), "b", "e")
    _ground(sketch, (0, -54 * up), -up)
    return sketch


def _ground(sketch: Sketch, at: Point, up: int) -> None:
    x, y = at
    sketch.rectangle((x - 7, y), (x + 7, y + 3 * up), "none", "hatch")
    sketch.line((x - 7, y), (x + 7, y))
