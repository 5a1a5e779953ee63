"""A group under its loads, and its force polygon."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from drivewright.mechanisms.figures.paper import round_scale, span, towards, xy
from drivewright.mechanisms.figures.plans import Arrow, draw_arrow
from drivewright.sheet import Sketch, polar

ROOM = 130  # mm of paper


@dataclass(frozen=True)
class Force:
    symbol: str
    place: complex
    vector: complex
    unknown: bool = False  # found from the balance of this group


@dataclass(frozen=True)
class Couple:
    symbol: str
    place: complex
    moment: float


def add_loads(sketch: Sketch, scale: float, forces: Sequence[Force], couples: Sequence[Couple]) -> Sketch:
    """Arrows of one length: they show only where a load acts, and which way."""
    for force in forces:
        direction = force.vector / abs(force.vector)
        end = force.place + direction * 15 * scale
        sketch.arrow(
            xy(force.place), xy(end), force.symbol, towards(direction), "accent" if force.unknown else "second"
        )
    for n, couple in enumerate(couples):
        radius = (7 + 3 * sum(other.place == couple.place for other in couples[:n])) * scale
        start, end = (20, 160) if couple.moment > 0 else (160, 20)
        sketch.arc(xy(couple.place), radius, start, end, "second", arrow=True)
        sketch.label(polar(xy(couple.place), radius, 30), couple.symbol, "ne", "second")
    return sketch


class Polygon:
    """Forces head to tail. `inner` names the reaction that closes the first `split` of them."""

    def __init__(self, forces: Sequence[Force], inner: str = "", split: int = 0) -> None:
        self.corners = list(accumulate((force.vector for force in forces), initial=0j))
        self.arrows = [
            Arrow(start, start + force.vector, force.symbol, "accent" if force.unknown else "second")
            for start, force in zip(self.corners, forces, strict=False)
        ]
        if inner and 1 < split < len(forces) - 1:
            self.arrows.append(Arrow(self.corners[split], 0j, inner, "dashed"))
        self.scale = round_scale(span(self.corners) / ROOM)

    def draw(self) -> Sketch:
        sketch, middle = Sketch(scale=1 / self.scale), sum(self.corners[1:]) / (len(self.corners) - 1)
        for n, arrow in enumerate(self.arrows):
            # A force that runs back along the one before it is named on the other side.
            doubled = len(self.arrows) == 2
            side = arrow.start - 1j * (arrow.end - arrow.start) if doubled else middle
            draw_arrow(sketch, arrow, self.scale, side, 1 if n < 40 else 10)
        return sketch
