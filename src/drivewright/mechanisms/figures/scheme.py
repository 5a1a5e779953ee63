"""The kinematic scheme, its groups, and the plan of positions."""

import cmath
import math
from collections.abc import Iterable, Sequence

import numpy as np

from drivewright.mechanisms.figures.lettering import clear_places, lettered
from drivewright.mechanisms.figures.paper import point_symbol, round_scale, span, towards, xy
from drivewright.mechanisms.linkage import FRAME, Linkage, RigidBody, Slider
from drivewright.mechanisms.poses import Poses, cross, dot, picked, travel
from drivewright.mechanisms.structure import Pair
from drivewright.sheet import Named, Plain, Sketch, constant
from drivewright.sheet.figure import Stroke
from drivewright.sheet.value import Numeric

ROOM = 125  # mm of paper, leaving space for the labels
_CLOSE_UP_ROOM = 90


def _hull(places: Iterable[complex]) -> list[complex]:
    def half(ordered: list[complex]) -> list[complex]:
        chain: list[complex] = []
        for place in ordered:
            while len(chain) > 1 and cross(chain[-1] - chain[-2], place - chain[-1]) <= 0:
                chain.pop()
            chain.append(place)
        return chain[:-1]

    ordered = sorted(set(places), key=xy)
    return half(ordered) + half(ordered[::-1])


class Scheme:
    """Draws in metres, at one `scale` (metres to a millimetre of paper) that holds all of the
    `swept` poses.
    """

    def __init__(self, linkage: Linkage, swept: Poses) -> None:
        self.linkage, self.swept = linkage, swept
        self.travels = {
            name: (float(np.min(s := travel(slider, swept).r)), float(np.max(s)))
            for name, slider in linkage.sliders.items()
        }
        places = [
            swept[body.name].place(local)
            for body in linkage.bodies.values()
            for local in self._outline(body)
        ]
        self.span = span(np.concatenate([np.ravel(place) for place in places])) or linkage.size
        self.scale = round_scale(self.span / ROOM)
        self._holders = linkage.holders()

    def _outline(self, body: RigidBody) -> list[complex]:
        guides = [slider for slider in self.linkage.sliders.values() if slider.guide == body.name]
        return [
            *body.points.values(),
            *(g.origin + s * g.direction for g in guides for s in self.travels[g.name]),
        ]

    def close_up(
        self, links: Sequence[str], poses: Poses, also: Sequence[complex] = ()
    ) -> "Scheme":
        """A scheme for some links in one position, at the round scale that suits them and the
        places `also`.
        """
        scheme = Scheme(self.linkage, poses)
        places = [
            poses[link].place(local)
            for link in links
            for local in scheme._outline(self.linkage.bodies[link])
        ]
        scheme.scale = round_scale(max(span([*places, *also]), 0.1 * self.span) / _CLOSE_UP_ROOM)
        return scheme

    @property
    def stated_scale(self) -> Named:
        return constant(self.scale, "m/mm", "μ_l")

    def blank(self) -> Sketch:
        return Sketch(scale=1 / self.scale)

    def frame(self, sketch: Sketch, pairs: Iterable[Pair]) -> None:
        """The supports and fixed guides among some pairs."""
        mm = self.scale
        for pair in pairs:
            if pair.first != FRAME:
                continue
            if slider := pair.slider:
                u, (low, high) = slider.direction, self.travels[slider.name]
                ends = slider.origin + (low - 11 * mm) * u, slider.origin + (high + 11 * mm) * u
                sketch.line(*map(xy, ends))
                self._hatching(sketch, ends[0], u)
                self._hatching(sketch, ends[1] - 6 * mm * u, u)
            else:
                place = self.linkage.bodies[FRAME].points[pair.point]
                # A swivelling block would hide a support of the usual height.
                foot = (
                    -8j
                    if any(s.link == pair.second for s in self.linkage.sliders.values())
                    else -4.5j
                )
                sketch.polygon(
                    *(xy(place + corner * mm) for corner in (0, foot - 2.2, foot + 2.2)),
                    fill="white",
                )
                sketch.line(xy(place + (foot - 3.6) * mm), xy(place + (foot + 3.6) * mm))
                self._hatching(sketch, place + (foot - 2.8) * mm, 1)

    def _hatching(self, sketch: Sketch, start: complex, u: complex) -> None:
        for n in range(5):
            foot = start + 1.5 * n * self.scale * u
            sketch.line(xy(foot), xy(foot + (-1.2 - 1.6j) * self.scale * u), stroke="thin")

    def links(
        self, sketch: Sketch, links: Sequence[str], poses: Poses, stroke: Stroke = "bold"
    ) -> None:
        bodies = self.linkage.bodies
        sliders = self.linkage.sliders.values()
        thin = stroke == "thin"
        for link in links:
            outline = [
                xy(poses[link].place(local)) for local in _hull(bodies[link].points.values())
            ]
            if len(outline) > 2:
                sketch.polygon(*outline, stroke=stroke, fill="" if thin else "light")
            else:
                sketch.line(*outline, stroke=stroke)
        for slider in sliders:
            if slider.guide in links:
                self._guide(sketch, slider, poses, stroke)
            elif slider.link in links and slider.guide != FRAME:
                ends = (poses[slider.link].place(side * 10 * self.scale) for side in (-1, 1))
                sketch.line(*map(xy, ends), stroke="dashed")
        for slider in sliders:
            if slider.link in links:
                corners = (4 + 2.3j, -4 + 2.3j, -4 - 2.3j, 4 - 2.3j)
                block = (xy(poses[slider.link].place(corner * self.scale)) for corner in corners)
                sketch.polygon(
                    *block, stroke="thin" if thin else "main", fill="" if thin else "white"
                )
        for point, place in self.places(links, poses).items():
            if len(self._holders[point]) > 1:
                sketch.dot(xy(place), 0.6 if thin else 1.1, "thin" if thin else "main", "white")
            else:
                sketch.dot(xy(place), 0.3 if thin else 0.6)

    def _guide(self, sketch: Sketch, slider: Slider, poses: Poses, stroke: Stroke) -> None:
        """The guide's line over the whole travel, joined to the nearest point of its link."""
        u = slider.direction
        (low, high) = self.travels[slider.name]
        pose = poses[slider.guide]
        root = min(
            self.linkage.bodies[slider.guide].points.values(),
            key=lambda p: abs(cross(u, p - slider.origin)),
        )
        foot = dot(u, root - slider.origin)
        low = min(low - 7 * self.scale, foot)
        high = max(high + 7 * self.scale, foot)
        for ends in ((low * u, high * u), (root - slider.origin, foot * u)):
            sketch.line(*(xy(pose.place(slider.origin + end)) for end in ends), stroke=stroke)

    def places(self, links: Iterable[str], poses: Poses) -> dict[str, complex]:
        bodies = self.linkage.bodies
        return {
            point: poses[link].place(local)
            for link in links
            for point, local in bodies[link].points.items()
        }

    def names(self, sketch: Sketch, links: Sequence[str], poses: Poses) -> None:
        """The points' letters and the links' numbers."""
        bodies, mm = self.linkage.bodies, self.scale
        blocks = {slider.link for slider in self.linkage.sliders.values()}
        for point, place in self.places(links, poses).items():
            block = next(
                (link for link in links if link in blocks and bodies[link].ends[0] == point), None
            )
            if block is None:
                sketch.label(xy(place), point_symbol(point), "nw")
            else:
                sketch.label(
                    xy(poses[block].place(2.3j * mm)),
                    point_symbol(point),
                    towards(1j * poses[block].axis),
                )
        for link in links:
            pose, outline = poses[link], self._outline(bodies[link])
            if link in blocks and len(bodies[link].points) == 1:
                at = pose.place(-2.3j * mm)
                side = towards(-1j * pose.axis)
            else:
                corners = _hull(bodies[link].points.values()) or _hull(outline) or outline
                far = max(corners, key=abs)
                at = pose.place(sum(corners) / len(corners) if len(corners) > 2 else 0.6 * far)
                side = "c" if len(corners) > 2 else towards(-1j * pose.axis * (far or 1))
            sketch.label(xy(at), Plain(link), side, "second")

    def part(self, links: Sequence[str], pairs: Sequence[Pair], poses: Poses) -> Sketch:
        """Some links by themselves: a group, the crank, or all."""
        sketch = self.blank()
        self.frame(sketch, pairs)
        self.links(sketch, links, poses)
        self.names(sketch, links, poses)
        return lettered(sketch)

    def paths(self, sketch: Sketch) -> None:
        for point, (body, *_) in self._holders.items():
            path = self.swept[body].place(self.linkage.bodies[body].points[point])
            if body != FRAME and np.ndim(path):
                sketch.line(
                    *map(xy, path), stroke="axis" if len(self._holders[point]) > 1 else "second"
                )

    def rotation(self, sketch: Sketch, pivot: Pair, poses: Poses, sense: int) -> None:
        center = self.linkage.bodies[FRAME].points[pivot.point]
        angle = math.degrees(cmath.phase(poses[pivot.second].axis))
        sketch.arc(
            xy(center), 7 * self.scale, angle - 25 * sense, angle + 50 * sense, "accent", arrow=True
        )

    def moving(self, pairs: Sequence[Pair], frames: Poses, count: int, sense: int) -> Sketch:
        """The scheme at the first of `count` poses, and on the screen at each in turn."""
        sketch = self.blank()
        self.paths(sketch)
        self.frame(sketch, pairs)
        for n in range(count):
            poses = picked(frames, n)
            sketch.frames.append(frame := self.blank())
            self.links(frame, self.linkage.links, poses)
            self.names(frame, self.linkage.links, poses)
            self.rotation(frame, pairs[0], poses, sense)
        # The same in every frame, or the labels would hop about.
        shifts = clear_places(sketch.frames[0], sketch)
        sketch.frames = [lettered(frame, shifts) for frame in sketch.frames]
        return sketch

    def positions(
        self, pairs: Sequence[Pair], plan: Poses, count: int, studied: Poses, output: str | None
    ) -> Sketch:
        """Numbered positions in thin lines, under the studied one."""
        sketch, linkage = self.blank(), self.linkage
        self.paths(sketch)
        self.frame(sketch, pairs)
        for n in range(count):
            self.links(sketch, linkage.links, picked(plan, n), "thin")
        self.links(sketch, linkage.links, studied)
        for link in filter(None, (linkage.crank, output)):
            pose = plan[link]
            slides = link in linkage.translating()
            local = (
                0j
                if slides
                else max(self._outline(linkage.bodies[link]), key=lambda p: abs(p - pose.anchor))
            )
            self._number(sketch, np.broadcast_to(pose.place(local), count), pose.point(local).v)
        for point, place in self.places(linkage.links, studied).items():
            sketch.label(xy(place), point_symbol(point), "nw")
        return lettered(sketch)

    def _number(self, sketch: Sketch, places: Numeric, velocities: Numeric) -> None:
        """Numbers beside a path, to the right of the motion, so that those of the way back are on
        its other side.
        """
        for n, (place, velocity) in enumerate(
            zip(places, np.broadcast_to(velocities, len(places)), strict=True)
        ):
            if abs(velocity) < 1e-6 * self.span:
                velocity = places[(n + 1) % len(places)] - place
            if velocity:
                outward = -1j * velocity / abs(velocity)
                sketch.label(
                    xy(place + 2 * self.scale * outward), Plain(str(n)), towards(outward), "accent"
                )
