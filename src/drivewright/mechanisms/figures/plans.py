"""Velocity and acceleration plans."""

from dataclasses import dataclass

from drivewright.mechanisms.analysis import Analysis
from drivewright.mechanisms.figures.lettering import lettered
from drivewright.mechanisms.figures.paper import point_symbol, round_scale, span, towards, xy
from drivewright.mechanisms.linkage import FRAME
from drivewright.mechanisms.relations import Relation
from drivewright.sheet import Plain, Sketch
from drivewright.sheet.figure import Stroke

ROOM = 130  # mm of paper


@dataclass(frozen=True)
class Arrow:
    start: complex
    end: complex
    symbol: str
    stroke: Stroke


def draw_arrow(
    sketch: Sketch, arrow: Arrow, scale: float, middle: complex, shortest_named: float
) -> None:
    """A vector too short for its head is a line; its symbol stands on the side
    away from `middle`.
    """
    vector = arrow.end - arrow.start
    if (length := abs(vector) / scale) > 2.8:
        sketch.arrow(xy(arrow.start), xy(arrow.end), stroke=arrow.stroke)
    else:
        sketch.line(xy(arrow.start), xy(arrow.end), stroke=arrow.stroke)
    if arrow.symbol and length > shortest_named:
        at = arrow.start + vector / 2
        outward = 1j * vector * (1 if ((at - middle) / vector).imag >= 0 else -1)
        sketch.label(xy(at), arrow.symbol, towards(outward), arrow.stroke)


class Plan:
    """Of velocities (`derivative` 1) or accelerations (2).

    `images` are the ends of the absolute vectors.
    """

    def __init__(self, analysis: Analysis, relations: list[Relation], derivative: int) -> None:
        self.pole = "p" if derivative == 1 else "π"
        self.images: dict[str, complex] = {}
        self.arrows: list[Arrow] = []
        for relation in relations:
            start = complex(relation.start[derivative])
            end = complex(relation.end[derivative])
            self.images[relation.point] = end
            if relation.body == FRAME:
                continue
            self.images[relation.base] = start
            if derivative == 1:
                self.arrows.append(Arrow(start, end, f"v_{relation.subscript}", "second"))
            else:
                corner = start + relation.from_velocity
                (first, second) = "ᵏʳ" if relation.slider else "ⁿᵗ"
                self.arrows.append(Arrow(start, corner, f"a{first}_{relation.subscript}", "second"))
                self.arrows.append(Arrow(corner, end, f"a{second}_{relation.subscript}", "second"))
        for body in analysis.linkage.bodies.values():
            if body.mass and body.center not in body.points.values():
                name = analysis.linkage.point_of("S", body.name)
                self.images[name] = complex(analysis.now[body.name].point(body.center)[derivative])
        self.span = span([0j, *self.images.values(), *(arrow.end for arrow in self.arrows)])
        self.scale = round_scale(self.span / ROOM)

    def draw(self) -> Sketch:
        sketch, near = Sketch(scale=1 / self.scale), 0.3 * self.scale
        spots: dict[complex, list[str]] = {0j: [self.pole]}
        for name, image in self.images.items():
            spot = next((spot for spot in spots if abs(spot - image) < near), image)
            spots.setdefault(spot, []).append(point_symbol(name).lower())
        absolute = [Arrow(0j, spot, "", "accent") for spot in spots if spot]
        relative = [
            arrow
            for arrow in self.arrows
            if abs(arrow.end - arrow.start) > near
            and not (
                abs(arrow.start) < near and any(abs(arrow.end - spot) < near for spot in spots)
            )
        ]
        middle = sum(spots) / len(spots)
        for spot, names in spots.items():
            text = tuple(part for name in names[:4] for part in (Plain(", "), name))[1:]
            sketch.label(xy(spot), text, towards(spot - middle))
        for arrow in relative + absolute:
            draw_arrow(sketch, arrow, self.scale, middle, 11)
        sketch.dot((0, 0), 0.7)
        return lettered(sketch)
