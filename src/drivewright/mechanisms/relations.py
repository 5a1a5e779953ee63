"""The vector equations of the velocity and acceleration plans at the studied position."""

from dataclasses import dataclass, replace

from drivewright.mechanisms.analysis import Analysis
from drivewright.mechanisms.linkage import FRAME, Slider
from drivewright.mechanisms.poses import Motion
from drivewright.mechanisms.structure import Group


@dataclass(frozen=True)
class Relation:
    """`point` moves as `base` does, and besides either turns about it with `body` or slides along
    `body`.

    `name` begins the names of its results.
    """

    name: str
    point: str
    base: str
    body: str
    end: Motion
    start: Motion
    turning: float  # the angular velocity of the body
    slider: Slider | None = None
    absolute: bool = False  # a point of the crank, whose motion about the pivot is all its motion

    @property
    def arm(self) -> complex:
        return complex(self.end.r - self.start.r)

    @property
    def velocity(self) -> complex:
        return complex(self.end.v - self.start.v)

    @property
    def from_velocity(self) -> complex:
        """The acceleration that velocities alone give: the Coriolis or the normal one."""
        return (2j if self.slider else 1j) * self.turning * self.velocity

    @property
    def remainder(self) -> complex:
        """The sliding or the tangential acceleration."""
        return complex(self.end.a - self.start.a) - self.from_velocity

    @property
    def subscript(self) -> str:
        return self.point if self.absolute else self.point + self.base


def relations(analysis: Analysis) -> list[list[Relation]]:
    """The crank's, then each group's, in the order in which a plan is drawn."""
    linkage, now = analysis.linkage, analysis.now
    bases = {linkage.crank: analysis.structure.pivot.point}

    def motion(body: str, point: str) -> Motion:
        return now[body].point(linkage.bodies[body].points[point])

    def about_base(body: str, point: str) -> Relation:
        base = bases[body]
        name = (
            f"link.{body}"
            if {point, base} == set(linkage.bodies[body].ends)
            else f"vector.{point}-{base}"
        )
        return Relation(
            name, point, base, body, motion(body, point), motion(body, base), now[body].speed
        )

    def of_link(link: str) -> list[Relation]:
        return [
            about_base(link, point) for point in linkage.bodies[link].points if point != bases[link]
        ]

    def of_slider(slider: Slider) -> list[Relation]:
        point, guide = linkage.bodies[slider.link].ends[0], slider.guide
        block = motion(slider.link, point)
        under, speed = now[guide].under(block.r), now[guide].speed
        twin = linkage.point_of(slider.name if point[-1].isdigit() else point, guide)
        sliding = Relation(f"pair.{slider.name}", point, twin, guide, block, under, speed, slider)
        if guide == FRAME:
            return [sliding]
        base = bases[guide]
        return [
            sliding,
            Relation(
                f"vector.{slider.name}-{base}", twin, base, guide, under, motion(guide, base), speed
            ),
        ]

    def of_group(group: Group) -> list[Relation]:
        hinges = [pair for pair in (*group.outer, *group.inner) if not pair.slider]
        for link in group.links:
            bases[link] = next(
                (pair.point for pair in hinges if link in pair.bodies), linkage.bodies[link].ends[0]
            )
        turning = [relation for link in group.links for relation in of_link(link)]
        inner = {pair.point for pair in hinges}
        return [
            *(relation for relation in turning if relation.point in inner),
            *(
                relation
                for pair in group.pairs
                if pair.slider
                for relation in of_slider(pair.slider)
            ),
            *(relation for relation in turning if relation.point not in inner),
        ]

    crank = [replace(relation, absolute=True) for relation in of_link(linkage.crank)]
    return [crank, *map(of_group, analysis.structure.groups)]
