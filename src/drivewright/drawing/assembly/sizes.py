"""The dimensions of an assembly: fits, shaft ends, centre distances, the foundation and the overall
sizes.
"""

from collections.abc import Iterator, Sequence

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.assembly.scenes import FRONT, Scene
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.spans import Span
from drivewright.drawing.view import View
from drivewright.drives.model import Shaft
from drivewright.drives.parts.mould import Hole
from drivewright.elements.joints.hubs import Splines
from drivewright.geometry.plane import Point, direction
from drivewright.geometry.vectors import Box, Vector, X, Y, Z

# What it is, its diameter, its fit, and the stretches of the shaft where it may be written.
_Fit = tuple[str, float, str, list[tuple[float, float]]]
_TEXT_ROOM = 5.2  # on paper, beside a dimension line


def center_spans(unit: Unit) -> Iterator[Span]:
    """A coaxial reducer's two stages share one."""
    for stage in unit.stages[:1] if unit.design.coaxial else unit.stages:
        if stage.number not in unit.design.layout.bevels and stage.meshing:
            start, end = map(unit.shell.point, (stage.driver.center, stage.driven.center))
            limit = stage.meshing.distance_tolerance / 1000
            along = 1 / abs(end - start) * (end - start)
            yield Span(
                f"stage.{stage.number}.center_distance", start, end, along, limits=(limit, -limit)
            )


def _foundation(unit: Unit) -> list[Hole]:
    return [hole for hole in unit.built.mould.holes if hole.use == "foundation"]


def _output_shoulder(unit: Unit) -> Vector:
    shaft = unit.shell.shafts[-1]
    end = next(segment for segment in shaft.segments if segment.role == "end")
    return unit.shell.point(shaft.point(end.start if end.start else end.end))


def _mounting_spans(unit: Unit) -> Iterator[Span]:
    sole = unit.shell.housing.sole
    holes = [Vector(hole.frame.origin.x, hole.frame.origin.y, sole) for hole in _foundation(unit)]
    row = sorted((at for at in holes if at.y < 0), key=lambda at: at.x)
    shoulder = _output_shoulder(unit)
    yield Span("foundation.x", row[0], row[-1], X, edge=False)
    if len(row) > 2:
        yield Span("foundation.middle", row[0], row[1], X, edge=False)
    yield Span("foundation.y", row[0], Vector(row[0].x, -row[0].y, sole), Y, edge=False)
    nearest = min(row, key=lambda at: abs(at.x))
    yield Span("foundation.to_axis", nearest, shoulder, X, edge=False)
    if unit.shell.upright:
        yield Span("shoulder_height", nearest, shoulder, Z, "<>*", exact=False)
    else:
        yield Span("foundation.to_shoulder", nearest, shoulder, Y, "<>*", exact=False, edge=False)
    level = unit.shell.shafts[0 if unit.shell.upright else -1]
    yield Span("axis_height", row[0], unit.shell.along(level).origin, Z)


def share_spans(unit: Unit, scenes: Sequence[Scene]) -> Iterator[tuple[Scene, Span]]:
    """Each span with the view that shows it best."""
    front, top, side = scenes[:3]
    sections = [scene for scene in scenes if scene.through]
    for span in center_spans(unit):
        number = int(span.name.split(".")[1])
        holding = (
            scene
            for scene in sections
            if {number, number + 1} & {shaft.number for shaft in scene.shafts}
        )
        yield next(scene for scene in (*holding, *scenes) if scene.shows(span.along)), span
    outside = next(scene for scene in scenes if scene.eye == FRONT and not scene.through)
    output = unit.shell.shafts[-1]
    sides = (scene for scene in scenes if scene.eye == side.eye)
    side = next((scene for scene in sides if not scene.through or output in scene.shafts), side)
    # Where the output's end is seen.
    to_end = side if not side.through or output in side.shafts else top
    for span in _mounting_spans(unit):
        across = to_end if span.name == "foundation.to_shoulder" else side
        yield (across if span.along == Y else outside), span
    overall = Box.holding([unit.mesher.box(piece.part) for piece in unit.pieces])
    for letter, along in zip("xyz", (X, Y, Z), strict=True):
        span = Span(f"overall.{letter}", overall.low, overall.high, along, "<>*", exact=False)
        whole = (scene for scene in (outside, side, top, front) if not scene.through)
        yield next(scene for scene in (*whole, to_end) if scene.shows(along)), span


def _fits(shaft: Shaft) -> list[_Fit]:
    """Each once, with all the places that have it."""
    found: dict[tuple[str, float, str], list[tuple[float, float]]] = {}

    def add(name: str, size: float, fit: str, first: float, last: float) -> None:
        found.setdefault((name, size, fit), []).append((min(first, last), max(first, last)))

    for hub in shaft.hubs:
        if any(segment.role == "body" and segment.holds(hub.middle) for segment in shaft.segments):
            splined = isinstance(hub.joint, Splines)
            size = shaft.part.step_at(hub.middle).diameter
            add(
                "splines" if splined else "body_diameter",
                size,
                hub.fit * (not splined),
                hub.start,
                hub.end,
            )
    for support in shaft.supports:
        for bearing in support.bearings:
            faces = bearing.face(-1), bearing.face(1)
            seat = shaft.part.step_at(bearing.middle).fit or bearing.shaft_fit
            add("bearing_bore", bearing.bore, f"L0/{seat}", *faces)
            add("bearing_diameter", bearing.outer_diameter, f"{bearing.housing_fit}/l0", *faces)
        if cap := support.cap:
            add(
                "cap_diameter",
                cap.bore,
                cap.fit,
                cap.face - cap.side * cap.spigot,
                cap.face - cap.side * 2,
            )
        if sleeve := support.cartridge:
            add("cartridge_diameter", sleeve.outer, "H7/js6", sleeve.inner, support.face)
    for ring in shaft.rings:
        if ring.kind == "sleeve":
            seat = shaft.part.step_at((ring.start + ring.end) / 2).fit
            add("sleeve_bore", ring.bore, f"F8/{seat}" if seat else "F8", ring.start, ring.end)
    return [(*key, places) for key, places in found.items()]


def add_fits(view: View, scene: Scene, unit: Unit) -> None:
    for shaft in scene.shafts:
        frame, pen = unit.shell.along(shaft), 1 / view.scale
        aside = frame.axis.cross(scene.eye.axis)

        def at(
            station: float,
            radius: float,
            origin: Vector = frame.origin,
            axis: Vector = frame.axis,
            aside: Vector = aside,
        ) -> Point:
            return scene.picture.at(origin + station * axis + radius * aside)

        for name, size, fit, places in _fits(shaft):
            stations = [
                first + (last - first) * (n + 0.5) / count
                for first, last in places
                for count in [max(2, min(6, round(2 * (last - first) * view.scale / _TEXT_ROOM)))]
                for n in range(count)
            ]
            ends = [(at(station, -size / 2), at(station, size / 2)) for station in stations]
            dimensions.across(view, ends, f"shaft.{shaft.number}.{name}", f"Ø<>{fit}")
        for end in (segment for segment in shaft.segments if segment.role == "end"):
            step = shaft.part.step_at(end.middle)
            tip, side = (step.end, 1) if end.start else (step.start, -1)
            radius, name = step.diameter / 2, f"shaft.{shaft.number}"
            first, last = at(tip, -radius), at(tip, radius)
            what = "splines" if step.core else "end_diameter"
            through = at(tip + side * 8 * pen, 0)
            dimensions.linear(
                view,
                first,
                last,
                through,
                direction(first, last),
                f"{name}.{what}",
                f"Ø<>{step.fit}",
            )
            first, last = at(end.start, -radius), at(end.end, -radius)
            through = at(tip, -shaft.seat_diameter / 2 - 9 * pen)
            dimensions.linear(
                view, first, last, through, direction(first, last), f"{name}.end_length"
            )


def add_remarks(view: View, scene: Scene, unit: Unit) -> None:
    """On the front from outside: the foundation's holes, and the level of the oil."""
    picture, holes = scene.picture, _foundation(unit)
    hole = max(holes, key=lambda hole: -unit.shell.away * hole.frame.origin.x)
    text = unit.words.text("holes", count=len(holes), size=f"Ø{view.number(hole.diameter)}")
    x, y = picture.at(hole.frame.origin)
    symbols.leader(view, (x, y - hole.depth), text, (300, 240, 315, 225, 285, 255))
    inside, level = unit.shell.inside, unit.reducer.oil.level
    view.line((inside.low.x, level), (inside.high.x, level), layer="hidden")
    x = inside.low.x + 0.3 * inside.size.x
    symbols.leader(view, (x, level), unit.words.text("oil_level"), (60, 120, 300, 240))
