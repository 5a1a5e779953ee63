"""Diagrams along a beam, and the symbols of its scheme."""

from collections.abc import Sequence

from drivewright.elements.shafts.beam import Beam
from drivewright.elements.shafts.curves import Bending, Grid, PieceFunction
from drivewright.sheet import Axis, Plot, Point, Sketch, Stack, constant
from drivewright.sheet.figure import Label, Side

WIDTH = 140  # millimetres of paper
_SIDES = (-1e-8, 1e-8)  # metres: just left and just right of a jump
_FIGURES = 5  # the room for a number over a peak


def diagram(
    grid: Grid,
    function: PieceFunction,
    label: Label,
    unit: str,
    height: float = 16,
    places: Sequence[float] = (),
) -> Plot:
    """A hatched diagram of a function in SI units, with its values at the peaks and at `places`."""
    scale = constant(1.0, unit).si
    points = [
        (1000 * (grid.knots[piece] + t), function(piece, t) / scale)
        for piece, t in grid.samples(80)
    ]
    largest = max(abs(y) for _, y in points)
    points = [(x, y if abs(y) > 1e-9 * largest else 0.0) for x, y in points]
    low = min(0, *(y for _, y in points))
    high = max(0, *(y for _, y in points))
    sides = max(1, (low < 0) + (high > 0))
    height += _FIGURES * (sides - 1)
    room = (high - low) * _FIGURES / (height - _FIGURES * sides) or 1
    ordinates = Axis(
        label,
        unit,
        low=low - room * (low < 0),
        high=high + room * (high > 0 or low == 0),
        ticks=[(0, 0)],
    )
    plot = Plot(Axis("x", "mm", ticks=_ticks(places or grid.knots, grid)), ordinates, WIDTH, height)
    plot.curve([x for x, _ in points], [y for _, y in points], style="area")
    at_places = [
        (1000 * x, max((function(*grid.locate(x + side)) / scale for side in _SIDES), key=abs))
        for x in places
    ]
    for x, y in _with_room([*_peaks(points), *at_places], points):
        plot.mark((x, y), float(f"{y:.4g}"), _free_side(x, y, points))
    return plot


def _free_side(x: float, y: float, points: Sequence[Point]) -> Side:
    """Outside the diagram, and on a slope toward its lower end."""
    reach = 0.03 * (points[-1][0] - points[0][0])
    largest = max(abs(other) for _, other in points)
    higher = [
        at
        for at, other in points
        if abs(at - x) < reach and other * y > y * y + 0.04 * largest * abs(y)
    ]
    if not higher:
        return "n" if y > 0 else "s"
    if higher[0] > x:
        return "nw" if y > 0 else "sw"
    return "ne" if y > 0 else "se"


def _ticks(places: Sequence[float], grid: Grid) -> list[tuple[float, Label]]:
    """A place too near the last numbered one keeps its line but has no number."""
    ticks: list[tuple[float, Label]] = []
    last, gap = -1e9, 90 * (grid.knots[-1] - grid.knots[0])
    for x in (1000 * place for place in Grid(places).knots):
        numbered = x - last >= gap
        ticks.append((x, float(f"{x:.4g}") if numbered else ""))
        last = x if numbered else last
    return ticks


def _peaks(points: Sequence[Point]) -> list[Point]:
    """The crests and the middles of plateaus, largest first."""
    largest = max(abs(y) for _, y in points)
    runs: list[list[float]] = []  # start, end, value
    for x, y in points:
        if runs and abs(y - runs[-1][2]) <= 1e-9 * largest:
            runs[-1][1] = x
        else:
            runs.append([x, x, y])
    values = [0.0, *(run[2] for run in runs), 0.0]
    crests = [
        ((start + end) / 2, y)
        for (start, end, y), before, after in zip(runs, values, values[2:], strict=False)
        if end > start + 1e-6 or (y * (y - before) > 0 and y * (y - after) > 0)
    ]
    return sorted(crests, key=lambda crest: -abs(crest[1]))


def _with_room(wanted: Sequence[Point], points: Sequence[Point]) -> list[Point]:
    """The ordinates worth a number: not tiny, not repeated, and clear of the
    numbers before them.
    """
    largest = max(abs(y) for _, y in points)
    gap = 0.08 * (points[-1][0] - points[0][0])
    kept: list[Point] = []
    for x, y in wanted:
        clear = all(abs(x - other_x) > gap or y * other_y < 0 for other_x, other_y in kept)
        nearby = [other_y * y for other_x, other_y in points if abs(x - other_x) < gap / 3]
        # The curve would cross the number.
        buried = max(nearby, default=0) > y * y + 0.12 * largest * abs(y)
        if (
            abs(y) > 0.05 * largest > 0
            and clear
            and not buried
            and all(abs(y - old) > 1e-5 * largest for _, old in kept)
        ):
            kept.append((x, y))
    return kept


def draw_support(
    sketch: Sketch, x: float, y: float, size: float, label: Label, fixed: bool = True
) -> None:
    """A hinge under the point (x, y); one that is not `fixed` stands clear of the ground."""
    sketch.polygon((x, y), (x - 0.6 * size, y - size), (x + 0.6 * size, y - size), fill="white")
    ground = y - size * (1 if fixed else 1.25)
    sketch.rectangle((x - size, ground), (x + size, ground - 0.35 * size), "none", "hatch")
    sketch.line((x - size, ground), (x + size, ground))
    sketch.dot((x, y), 0.6, fill="white")
    sketch.label((x - 0.6 * size, y - 0.5 * size), label, "w")


def beam_figure(beam: Beam, label: Label = "M") -> Stack:
    """A free body (`Beam.held_by`) with its point forces, over its bending moment diagram."""
    places = [at.si for _, at in beam.forces] + [at.si for _, _, at in beam.couples]
    grid = Grid(places + [at.si for _, *ends in beam.spreads for at in ends])
    left, right = 1000 * grid.knots[0], 1000 * grid.knots[-1]
    paper = (right - left) / WIDTH
    sketch = Sketch(width=WIDTH, height=45)
    sketch.line((left, 0), (right, 0), stroke="bold")
    draw_support(sketch, beam.first_support.to("mm"), 0, 3.5 * paper, "A")
    draw_support(sketch, beam.second_support.to("mm"), 0, 3.5 * paper, "B", fixed=False)
    for n, (force, at) in enumerate(beam.forces):
        if force.si:
            x, far = at.to("mm"), (10 + 6 * (n < 2)) * paper
            ends = ((x, 0.0), (x, far))
            sketch.arrow(
                *(ends if force.si > 0 else ends[::-1]), stroke="second" if n < 2 else "accent"
            )
            sketch.label((x, far), force, "n")
    return Stack(
        [sketch, diagram(grid, Bending(beam, grid).moment, label, "N*m", 24)], shared_x=True
    )
