"""A linkage as bare geometry: SI numbers, with a point of the plane as a complex number."""

import cmath
import math
import re
from collections.abc import Collection
from dataclasses import dataclass

from drivewright.mechanisms.inputs import Coordinates, LinkInputs, Mechanism, Place, SliderInputs
from drivewright.sheet import Refusal, Value, constant

FRAME = "frame"


@dataclass(frozen=True)
class RigidBody:
    """`points` and `center` are in the body's own axes.

    `ends` names the one or two points that set those axes.
    """

    name: str
    points: dict[str, complex]
    ends: tuple[str, ...] = ()
    mass: float = 0.0
    inertia: float = 0.0
    center: complex = 0j


@dataclass(frozen=True)
class Slider:
    """The origin of `link` runs along the line through `origin` in the unit `direction`, both in
    the guide's axes.
    """

    name: str
    link: str
    guide: str
    origin: complex
    direction: complex


@dataclass(frozen=True)
class Linkage:
    bodies: dict[str, RigidBody]  # the frame, then the links as listed
    crank: str
    sliders: dict[str, Slider]
    hints: dict[str, complex]
    size: float  # a typical length, for tolerances

    @property
    def links(self) -> list[str]:
        return list(self.bodies)[1:]

    def holders(self) -> dict[str, list[str]]:
        """The bodies that have each point."""
        holders: dict[str, list[str]] = {}
        for body in self.bodies.values():
            for point in body.points:
                holders.setdefault(point, []).append(body.name)
        return holders

    def point_of(self, letter: str, link: str) -> str:
        """A name such as `A3` for a further point of a link, unlike the user's own."""
        name = letter + (link if link.isdigit() and letter[-1].isalpha() else f"({link})")
        return name + "′" * any(name in body.points for body in self.bodies.values())

    def translating(self) -> list[str]:
        """The frame, and the links that sliders keep from turning."""
        bodies = [FRAME]
        for body in bodies:
            joined = ({slider.link, slider.guide} for slider in self.sliders.values())
            bodies += [
                other for two in joined if body in two for other in two if other not in bodies
            ]
        return bodies


def printed(body: str) -> str:
    return "0" if body == FRAME else body


def vector(pair: Coordinates) -> complex:
    return complex(pair[0].si, pair[1].si)


def heading(angle: float) -> complex:
    """The unit vector at an angle, exact along the axes."""
    unit = cmath.rect(1, angle)
    return complex(round(unit.real, 15), round(unit.imag, 15))


def need_known(field: str, name: str, known: Collection[str], key: str) -> None:
    if name not in known:
        raise Refusal(field, key, name=name, known=list(known)[:40])


def need_plain_name(field: str, name: str) -> None:
    if not re.fullmatch(r"\w{1,24}", name):
        raise Refusal(field, "bad_name", name=name)


def read_linkage(task: Mechanism) -> Linkage:
    for field in ("frame", "links"):
        if not task.given[field]:
            raise Refusal(field, "is_missing")
    for name in task.frame:
        need_plain_name("frame", name)
    bodies = {FRAME: RigidBody(FRAME, {name: vector(place) for name, place in task.frame.items()})}
    bodies |= {name: _link(name, link) for name, link in task.links.items()}
    crank = next(iter(task.links)) if task.crank is None else task.crank
    need_known("crank", crank, task.links, "unknown_link")
    if bodies[crank].ends[0] not in task.frame:
        field = f"links.{crank}.points" if task.crank is None else "crank"
        raise Refusal(field, "crank_off_frame", link=crank, known=list(task.frame)[:40])

    moving = {
        point: None
        for name in task.links
        for point in bodies[name].points
        if point not in task.frame
    }
    sliders: dict[str, Slider] = {}
    for name, slider in task.sliders.items():
        if name in moving or name in task.frame:
            raise Refusal(f"sliders.{name}", "slider_named_as_point", name=name)
        if any(other.link == slider.link for other in sliders.values()):
            raise Refusal(f"sliders.{name}.link", "slides_twice", link=slider.link)
        sliders[name] = _slider(name, slider, bodies)
    for name in task.near:
        need_known(f"near.{name}", name, moving, "unknown_moving_point")

    pivot = vector(task.frame[bodies[crank].ends[0]])
    lengths = [abs(place) for name in task.links for place in bodies[name].points.values()]
    lengths += [abs(place - pivot) for place in bodies[FRAME].points.values()]
    lengths += [abs(slider.offset.si) for slider in task.sliders.values() if slider.offset]
    hints = {name: vector(place) for name, place in task.near.items()}
    return Linkage(bodies, crank, sliders, hints, max(lengths) if max(lengths) > 1e-9 else 0.1)


def _link(name: str, link: LinkInputs) -> RigidBody:
    field = f"links.{name}"
    need_plain_name("links", name)
    if name in (FRAME, "0"):
        raise Refusal(field, "reserved_name", name=name)
    names = [*link.points, *link.extra]
    for point in names:
        need_plain_name(field, point)
        if names.count(point) > 1:
            raise Refusal(field, "point_twice", name=point)
    if (len(link.points) == 2) != (link.length is not None):
        raise Refusal(f"{field}.length", "length_of_two_points")
    points = dict(zip(link.points, (0j, complex(_number(link.length))), strict=False))
    center = sum(points.values()) / len(points)
    points |= {
        point: _place(f"{field}.extra.{point}", place, link.length)
        for point, place in link.extra.items()
    }
    if isinstance(link.center, str):
        need_known(f"{field}.center", link.center, points, "unknown_point")
        center = points[link.center]
    elif link.center is not None:
        center = _place(f"{field}.center", link.center, link.length)
    return RigidBody(name, points, link.points, _number(link.mass), _number(link.inertia), center)


def _number(value: Value | None) -> float:
    return float(value.si) if value else 0.0


def _place(field: str, place: Coordinates | Place, length: Value | None) -> complex:
    if not isinstance(place, Place):
        return vector(place)
    if place.distance and place.angle and len(place.given) == 2:
        return _number(place.distance) * heading(place.angle.si)
    if not place.distances or place.distance or place.angle or not length:
        raise Refusal(field, "place_forms")
    l = length.si
    r1 = place.distances[0].si
    r2 = place.distances[1].si
    x = (r1**2 - r2**2 + l**2) / (2 * l)
    height_squared, slack = r1**2 - x**2, 1e-12 * max(r1, l) ** 2
    if height_squared < -slack:
        raise Refusal(
            field, "no_triangle", sides=[constant(1000 * side, "mm") for side in (l, r1, r2)]
        )
    if height_squared <= slack:
        return complex(x)
    if place.side is None:
        raise Refusal(f"{field}.side", "is_missing")
    return complex(x, math.sqrt(height_squared) * (1 if place.side == "left" else -1))


def _slider(name: str, slider: SliderInputs, bodies: dict[str, RigidBody]) -> Slider:
    field = f"sliders.{name}"
    need_plain_name("sliders", name)
    need_known(f"{field}.link", slider.link, list(bodies)[1:], "unknown_link")
    guide = FRAME if slider.guide == "0" else slider.guide
    need_known(
        f"{field}.guide", guide, [body for body in bodies if body != slider.link], "unknown_link"
    )
    through = 0j
    if slider.through is not None:
        need_known(f"{field}.through", slider.through, bodies[guide].points, "unknown_point")
        through = bodies[guide].points[slider.through]
    direction = heading(_number(slider.angle))
    return Slider(
        name, slider.link, guide, through + 1j * direction * _number(slider.offset), direction
    )
