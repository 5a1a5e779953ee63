"""The scheme of tolerance zones."""

from collections.abc import Sequence

from drivewright.elements.joints.limits import Zone
from drivewright.sheet import Plain, Sketch, Value, constant, message
from drivewright.sheet.figure import Side

_HEIGHT = 48
_WIDTH = 22
_TEXT = 5.5


def zones_sketch(size: Value, zones: Sequence[Zone]) -> Sketch:
    """The zones to scale about the zero line, with the pair's two extreme clearances or
    interferences.
    """
    ends = [(round(zone.upper.to("um"), 1), round(zone.lower.to("um"), 1)) for zone in zones]
    high = max(0, *(upper for upper, _ in ends))
    low = min(0, *(lower for _, lower in ends))
    scale = _HEIGHT / (high - low)
    sketch = Sketch(scale=1)
    for place, (zone, (upper, lower)) in enumerate(zip(zones, ends, strict=True)):
        left = 26 + 54 * place
        sketch.rectangle(
            (left, scale * lower),
            (left + _WIDTH, scale * upper),
            fill="hatch" if zone.is_hole else "backhatch",
        )
        _label_span(sketch, left + _WIDTH / 2, scale * lower, scale * upper, Plain(zone.name))
        corners: tuple[Side, Side] = ("ne", "se") if place else ("nw", "sw")
        for deviation, corner in zip((upper, lower), corners, strict=True):
            if 0 < abs(scale * deviation) < _TEXT:  # keep the figure off the zero line
                corner = corners[deviation < 0]
            if deviation:
                figure = ("+" * (deviation > 0), constant(deviation))
                sketch.label((left + _WIDTH * place, scale * deviation), figure, corner)
    sketch.line((0, 0), (66 + 54 * (len(zones) - 1), 0), stroke="bold")
    sketch.label((0, 0), "0", "w")
    sketch.label((2, 0), "+", "n")
    sketch.label((2, 0), "−", "s")
    sketch.arrow((8, scale * low - 10), (8, 0), stroke="thin")
    sketch.label((8, scale * low - 9), (size, ";  ", message("deviations_in_microns")), "e")
    if len(zones) == 2:
        _extremes(sketch, *([scale * end for end in pair] for pair in ends))
    return sketch


def _extremes(sketch: Sketch, hole: Sequence[float], shaft: Sequence[float]) -> None:
    loosest, tightest = hole[0] - shaft[1], hole[1] - shaft[0]
    marks = (
        (58, hole[0], shaft[1], "S_max" if loosest > 0 else "N_min"),
        (72, hole[1], shaft[0], "S_min" if tightest >= 0 else "N_max"),
    )
    for x, of_hole, of_shaft, symbol in marks:
        if of_hole != of_shaft:
            sketch.line((26 + _WIDTH, of_hole), (x + 1.5, of_hole), stroke="thin")
            sketch.line((x - 1.5, of_shaft), (80, of_shaft), stroke="thin")
            bottom, top = sorted((of_hole, of_shaft))
            sketch.dimension((x, bottom), (x, top), "", 0)
            stub = 4 * (top - bottom < 7)  # a short dimension has its arrows outside
            _label_span(sketch, x, bottom - stub, top + stub, symbol)


def _label_span(sketch: Sketch, x: float, bottom: float, top: float, label: Plain | str) -> None:
    """Above the span, unless the zero line runs there."""
    if -_TEXT < top < 0:
        sketch.label((x, bottom), label, "s")
    else:
        sketch.label((x, top), label, "n")
