"""A group under its loads, and its force polygon."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from drivewright.mechanisms.figures.lettering import lettered
from drivewright.mechanisms.figures.paper import round_scale, span, towards, xy
from drivewright.mechanisms.figures.plans import Arrow, draw_arrow
from drivewright.mechanisms.figures.scheme import Scheme
from drivewright.sheet import Sketch, polar
from drivewright.sheet.figure import Stroke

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


def loaded(
    scheme: Scheme,
    sketch: Sketch,
    links: Sequence[str],
    forces: Sequence[Force],
    couples: Sequence[Couple],
) -> Sketch:
    """Links under arrows of one length, which show only where a load acts and which way."""
    scale, bodies = scheme.scale, scheme.linkage.bodies
    scheme.links(sketch, links, scheme.swept)
    places = list(
        scheme.places(
            [link for link in links if len(bodies[link].points) > 1], scheme.swept
        ).values()
    )
    taken = [(one, other - one) for one in places for other in places if abs(other - one) > scale]
    for force in forces:
        direction = force.vector / abs(force.vector)
        lines = [line / abs(line) for place, line in taken if abs(place - force.place) < scale]
        ahead, behind = (
            sum(abs(line - way) < 0.15 for line in lines) for way in (direction, -direction)
        )
        # An arrow that would hide a link or another arrow pushes from the other side instead.
        way = -direction if behind < ahead else direction
        far = force.place + way * (15 + 7 * min(ahead, behind)) * scale
        taken.append((force.place, way))
        stroke: Stroke = "accent" if force.unknown else "second"
        ends = (force.place, far) if way == direction else (far, force.place + way * 1.2 * scale)
        sketch.arrow(xy(ends[0]), xy(ends[1]), stroke=stroke)
        sketch.label(xy(far), force.symbol, towards(way), stroke)
    for n, couple in enumerate(couples):
        radius = (7 + 3 * sum(other.place == couple.place for other in couples[:n])) * scale
        start, end = (20, 160) if couple.moment > 0 else (160, 20)
        sketch.arc(xy(couple.place), radius, start, end, "second", arrow=True)
        sketch.label(polar(xy(couple.place), radius, 30), couple.symbol, "ne", "second")
    scheme.names(sketch, links, scheme.swept)
    return lettered(sketch)


class Polygon:
    """Forces head to tail. `inner` names the reaction that closes the first `split` of them."""

    def __init__(self, forces: Sequence[Force], inner: str = "", split: int = 0) -> None:
        self.corners = list(accumulate((force.vector for force in forces), initial=0j))
        self.arrows = [
            Arrow(
                start, start + force.vector, force.symbol, "accent" if force.unknown else "second"
            )
            for start, force in zip(self.corners, forces, strict=False)
        ]
        if inner and 1 < split < len(forces) - 1:
            self.arrows.append(Arrow(self.corners[split], 0j, inner, "dashed"))
        self.scale = round_scale(span(self.corners) / ROOM)

    def draw(self) -> Sketch:
        sketch = Sketch(scale=1 / self.scale)
        middle = sum(self.corners[1:]) / (len(self.corners) - 1)
        for arrow in self.arrows:
            draw_arrow(sketch, arrow, self.scale, middle, 1)
        return lettered(sketch)
