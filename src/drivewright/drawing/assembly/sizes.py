"""The dimensions of an assembly: fits, shaft ends, centre distances, the foundation and the overall
sizes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from drivewright.drawing import dimensions
from drivewright.drawing.assembly.scene import Lathe, Scene
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.dimensions import NEXT, Deviations, fit_deviations
from drivewright.drawing.view import View
from drivewright.elements.joints.hubs import Splines
from drivewright.geometry.plane import Box, Point, direction
from drivewright.geometry.vectors import Vector, X, Y, Z

_ROUNDING = 0.51
_PAST_ITEMS = 33.0  # from a view to its first dimension line; the item numbers stand between


@dataclass(frozen=True, slots=True)
class Span:
    """A size along X, Y or Z that is written under a view or on its left.

    Those of one `rank` share a line.
    """

    name: str
    start: Vector
    end: Vector
    along: Vector
    rank: int
    text: str = "<>"
    limits: Deviations | None = None


def center_spans(unit: Unit, sections: Sequence[Scene]) -> Iterator[tuple[Scene, Span]]:
    """Each centre distance with the section that shows it.

    A coaxial reducer's two stages share one.
    """
    for stage in unit.stages[:1] if unit.design.coaxial else unit.stages:
        if stage.number not in unit.design.layout.bevels:
            start, end = stage.driver.center, stage.driven.center
            name = f"stage.{stage.number}.center_distance"
            size = abs(end - start)
            span = Span(
                name,
                start,
                end,
                1 / size * (end - start),
                0,
                limits=fit_deviations(round(size, 2), "js8"),
            )
            holding = (
                scene for scene in sections if {stage.number, stage.number + 1} & {*scene.shafts}
            )
            yield next(scene for scene in holding if not scene.plane.faces(span.along)), span


def share_spans(
    unit: Unit, sections: Sequence[Scene], outside: Scene
) -> Iterator[tuple[Scene, Span]]:
    """Each span with the view that shows it best."""
    design = unit.design
    casing = unit.casing
    overall = unit.reducer.overall
    yield from center_spans(unit, sections)

    def whole(
        name: str, start: Vector, along: Vector, size: float, rank: int
    ) -> tuple[Scene, Span]:
        """A size for reference, to the nearest millimetre."""
        span = Span(name, start, start + round(size) * along, along, rank, "<>*")
        able = [scene for scene in (outside, *reversed(sections)) if not scene.plane.faces(along)]
        return next((scene for scene in able if _shows_ends(scene, span)), able[0]), span

    for letter, along in zip("xyz", (X, Y, Z), strict=True):
        yield whole(f"overall.{letter}", overall.low, along, overall.size.dot(along), 2)
    for letter, along in zip("xy", (X, Y), strict=True):
        yield whole(
            f"foundation.{letter}",
            casing.holes[0],
            along,
            (casing.holes[-1] - casing.holes[0]).dot(along),
            1,
        )
    if not design.vertical_output:
        height = unit.output.origin.z - overall.low.z
        yield whole("axis_height", unit.output.origin - height * Z, Z, height, 1)


def _shows_ends(scene: Scene, span: Span) -> bool:
    axis = int(span.along.is_parallel_to(scene.plane.up))
    drawn = scene.points()
    ends = (scene.plane.at(end)[axis] for end in (span.start, span.end))
    return all(any(abs(at[axis] - end) < _ROUNDING for at in drawn) for end in ends)


def add_spans(
    view: View, scene: Scene, spans: Sequence[Span], edges: Box, gap: float = _PAST_ITEMS
) -> list[list[float]]:
    """`edges` bound the view, on paper.

    Returns where extension lines leave it: x at the bottom, y on the left.
    """
    taken: list[list[float]] = [[], []]
    drawn = scene.points()
    for axis, way in enumerate((scene.plane.right, scene.plane.up)):
        these = [span for span in spans if span.along.is_parallel_to(way)]
        ranks = sorted({span.rank for span in these})
        for span in these:
            level = (edges[1 - axis] - gap - NEXT * ranks.index(span.rank)) / view.scale
            start, end = (
                _foot(scene.plane.at(point), drawn, axis) for point in (span.start, span.end)
            )
            write = dimensions.vertical if axis else dimensions.horizontal
            write(view, start, end, level, span.name, span.text, limits=span.limits)
            taken[axis] += [point[axis] * view.scale for point in (start, end)]
    return taken


def _foot(point: Point, drawn: Sequence[Point], axis: int) -> Point:
    """Where an extension line starts: level with `point`, at the mark that is nearest to the
    dimension line.
    """
    nearest = min(
        (at[1 - axis] for at in drawn if abs(at[axis] - point[axis]) < _ROUNDING),
        default=point[1 - axis],
    )
    return (nearest, point[1]) if axis else (point[0], nearest)


def add_fits(view: View, scene: Scene, unit: Unit) -> None:
    for number in scene.shafts:
        shaft, part = unit.design.shafts[number], unit.shafts[number]
        lathe = Lathe(scene.plane, shaft.origin, shaft.axis)
        name = f"shaft.{number}"

        def across(
            what: str,
            size: float,
            station: float,
            fit: str,
            text: str = "Ø<>",
            lathe: Lathe = lathe,
        ) -> None:
            start = lathe.at(station, -size / 2)
            end = lathe.at(station, size / 2)
            dimensions.linear(view, start, end, start, direction(start, end), what, text, fit)

        far, near = sorted(
            (mount for mount in unit.mounts if mount.shaft is shaft),
            key=lambda mount: bool(mount.seal),
        )
        bearing = near.bearing
        # There is room for the text in the hollow of a blind cap; a dimension is written over its
        # line.
        over = shaft.axis.dot(scene.plane.up) - shaft.axis.dot(scene.plane.right)
        ahead = far.side * over > 0
        past = far.bearing.middle + far.side * (
            bearing.width / 2 + (2 if ahead else far.face - 2)
        ) * bool(far.screw)
        across(
            f"{name}.seat_diameter",
            bearing.bore,
            bearing.middle + over * (bearing.width / 2 - 1.5) * (near.side * over > 0),
            f"L0/{bearing.shaft_fit}",
        )
        across(
            f"{name}.bearing_diameter", bearing.outer_diameter, past, f"{bearing.housing_fit}/l0"
        )
        if near.cartridge:
            across(
                f"{name}.cartridge_diameter",
                near.bore,
                (bearing.middle + far.bearing.middle) / 2,
                "H7/js6",
            )
        for hub in shaft.hubs:
            step = part.step_at(hub.middle)
            joint = hub.joint
            splined = isinstance(joint, Splines)
            text = "Ø<>"
            if isinstance(joint, Splines):
                text += f" (d-{joint.teeth}×{view.number(joint.inner)}×{view.number(joint.outer)})"
            if (
                far.bearing.middle < hub.middle < bearing.middle
                or bearing.middle < hub.middle < far.bearing.middle
            ):
                across(
                    f"{name}.splines" if splined else f"{name}.body_diameter",
                    step.diameter,
                    hub.end - 1.5 if over > 0 else hub.start + 1.5,
                    "" if splined else hub.fit,
                    text,
                )
                continue
            tip, side = (step.end, 1) if near.side > 0 else (step.start, -1)
            r = step.diameter / 2
            start, end = lathe.at(tip, -r), lathe.at(tip, r)
            through = lathe.at(tip + side * 7 / view.scale)
            text = text if splined else f"Ø<>{step.fit}"
            dimensions.linear(
                view,
                start,
                end,
                through,
                direction(start, end),
                f"{name}.splines" if splined else f"{name}.end_diameter",
                text,
            )
            start = lathe.at(step.start, -r)
            end = lathe.at(step.end, -r)
            through = lathe.at(tip, -shaft.seat_diameter / 2 - 9 / view.scale)
            dimensions.linear(
                view, start, end, through, direction(start, end), f"{name}.end_length"
            )
