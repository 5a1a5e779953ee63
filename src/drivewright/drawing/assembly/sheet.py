"""The reducer's assembly drawing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from drivewright.drawing.assembly.leaders import add_item_numbers
from drivewright.drawing.assembly.outside import outside_view
from drivewright.drawing.assembly.scene import Scene
from drivewright.drawing.assembly.sections import sections
from drivewright.drawing.assembly.shapes import Screen
from drivewright.drawing.assembly.sizes import add_fits, add_spans, center_spans, share_spans
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.designations import Code
from drivewright.drawing.dimensions import FIRST, arrowhead
from drivewright.drawing.lettering import LARGE
from drivewright.drawing.model import Dimension, Hatch, Line, Text, bounds, strokes
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.wording import letter
from drivewright.drawing.tables import DataRow
from drivewright.drawing.view import View, scale_within
from drivewright.drives.model import DriveDesign
from drivewright.drives.parts.shafts import shaft_part
from drivewright.drives.parts.teeth import meshing_turn
from drivewright.drives.parts.wheels import wheel_parts
from drivewright.elements.gears.pairs import GearPair, WormPair, tooth_counts
from drivewright.geometry.plane import Point, direction, shifted
from drivewright.geometry.solids import Frame, Part
from drivewright.sheet.value import constant
from drivewright.words import Words


def title(unit: Unit) -> str:
    coaxial = "_coaxial" * unit.design.coaxial
    return unit.words.text(f"reducer_{unit.reducer.type.lower()}{coaxial}")


def reducer_subject(design: DriveDesign, words: Words) -> Subject:
    unit = Unit(design, words)

    @cache
    def cuts() -> list[Scene]:
        return sections(unit)

    @cache
    def outside() -> Scene:
        return outside_view(unit)

    size = max(unit.reducer.overall.size.xyz)
    return Subject(
        "reducer",
        f"{title(unit)}. {unit.words.text('assembly_drawing')}",
        lambda scale: _views(unit, [*cuts(), outside()], scale),
        min(1, scale_within(size, 450)),
        mass=unit.reducer.mass,
        table=list(_characteristics(unit)),
        requirements=list(_requirements(unit)),
        code=Code(1, document=unit.words.text("assembly_code")),
        solids=lambda: list(_train(design)),
        largest="A1",
        in_note=True,
        headings=(
            unit.words.text("characteristics_heading"),
            unit.words.text("requirements_heading"),
        ),
        note_scale=scale_within(size, 225),
        draw_for_note=lambda scale: _plain_sections(unit, cuts(), scale),
    )


def _train(design: DriveDesign) -> Iterator[tuple[str, Part]]:
    shafts = [design.shafts[number] for number in design.layout.reducer_shafts]
    frames = {shaft.number: Frame(shaft.origin, shaft.axis, shaft.up) for shaft in shafts}
    for shaft in shafts:
        yield f"shaft.{shaft.number}", replace(shaft_part(shaft.part), frame=frames[shaft.number])
    for stage in (design.stages[number] for number in design.layout.closed):
        wheel, shaft = stage.driven, design.shafts[stage.number + 1]
        assert wheel.hub and wheel.part
        frame = Frame(shaft.point(wheel.hub.middle), wheel.axis, shaft.up)
        for part in wheel_parts(wheel.part, meshing_turn(stage, frames[stage.number], frame)):
            yield f"stage.{stage.number}.wheel", replace(part, frame=frame)


def _views(unit: Unit, scenes: Sequence[Scene], scale: float) -> list[View]:
    *cuts, outside = scenes
    spans = list(share_spans(unit, cuts, outside))
    views: list[View] = []
    waiting, outer_scale = (
        dict(unit.numbers),
        min(scale, scale_within(max(unit.reducer.overall.size.xyz), 300)),
    )  # the outside needs less room than a section
    outer_name = letter(unit.words, len(cuts)) * (outer_scale != scale)
    for scene in scenes:
        view = View(outer_scale if scene is outside else scale, unit.words.language)
        scene.draw(view)
        edges = bounds(view.marks)
        add_fits(view, scene, unit)
        taken = add_spans(view, scene, [span for owner, span in spans if owner is scene], edges)
        traced = [n for n, cut in enumerate(cuts) if scene is _shows_trace(cut, scenes)]
        for n in traced:
            axis = int(cuts[n].plane.normal.is_parallel_to(scene.plane.up))
            taken[axis].append(view.paper(scene.plane.at(cuts[n].plane.through))[axis])
        anchors = {
            waiting.pop(item): places for item, places in scene.anchors.items() if item in waiting
        }
        add_item_numbers(view, anchors, edges, taken)
        for n in traced:
            plane = cuts[n].plane
            _trace(
                view,
                view.paper(scene.plane.at(plane.through)),
                scene.plane.at(-plane.normal),
                letter(unit.words, n),
            )
        if outer_name and scene is cuts[-1]:
            _sight_arrow(view, scene.plane.at(unit.output.outward), outer_name)
        if outer_name and scene is outside:
            view.caption(outer_name, scale)
        if scene is not outside:
            view.caption("–".join([letter(unit.words, len(views))] * 2))
        views.append(_with_clear_figures(view))
    return views


def _plain_sections(unit: Unit, cuts: Sequence[Scene], scale: float) -> list[View]:
    """With the centre distances alone: fits and item numbers would bury so small a picture."""
    spans = list(center_spans(unit, cuts))
    views = [View(scale, unit.words.language) for _ in cuts]
    for scene, view in zip(cuts, views, strict=True):
        scene.draw(view)
        add_spans(
            view, scene, [span for owner, span in spans if owner is scene], view.bounds, FIRST
        )
    return views


def _with_clear_figures(view: View) -> View:
    """Hatching is broken round the figures of dimensions."""
    cleared = View(view.scale, view.language)
    sizes = [mark for mark in view.marks if isinstance(mark, Dimension)]
    hatches = [mark for mark in view.marks if isinstance(mark, Hatch)]
    cleared.add(*hatches)
    section = Screen(hatch.loops for hatch in hatches)
    for text in strokes(sizes):
        if isinstance(text, Text) and any(
            map(section.hides, (*text.corners, text.at, shifted(text.at, text.angle, 9, 2)))
        ):
            cleared.add(Line(text.corners, "mask", closed=True, filled=True))
    cleared.add(*(mark for mark in view.marks if not isinstance(mark, Hatch)))
    return cleared


def _shows_trace(cut: Scene, scenes: Sequence[Scene]) -> Scene:
    return next(scene for scene in reversed(scenes) if not scene.plane.faces(cut.plane.normal))


def _trace(view: View, through: Point, sight: Point, name: str) -> None:
    """The two strokes of a cutting plane, beyond all else, with arrows along the
    line of `sight`.
    """
    left, bottom, right, top = view.bounds
    ends = [((left, through[1]), 180), ((right, through[1]), 0)]
    if abs(sight[0]) > 0.5:
        ends = [((through[0], bottom), 270), ((through[0], top), 90)]
    look = direction((0, 0), sight)
    for end, away in ends:
        tip = shifted(end, away, 8)
        x, y = shifted(shifted(tip, look, -6), away, 4.5)
        view.add(
            Line([shifted(end, away, 2), shifted(end, away, 10)]),
            Line([shifted(tip, look, -9), tip], "dimensions"),
            arrowhead(tip, look),
            Text((x, y - LARGE / 2), name, LARGE, anchor="middle"),
        )


def _sight_arrow(view: View, toward: Point, name: str) -> None:
    """It stands beyond the view in the direction `toward`, and looks back at it."""
    left, bottom, right, top = view.bounds
    away = direction((0, 0), toward)
    tip = shifted(
        (
            (left + right + toward[0] * (right - left)) / 2,
            (bottom + top + toward[1] * (top - bottom)) / 2,
        ),
        away,
        3,
    )
    x, y = shifted(tip, away, 6, 5)
    view.add(Line([tip, shifted(tip, away, 10)], "dimensions"), arrowhead(tip, away + 180))
    view.add(Text((x, y - LARGE / 2), name, LARGE, anchor="middle"))


def _characteristics(unit: Unit) -> Iterator[DataRow]:
    words, shafts = unit.words, [unit.design.shafts[number] for number in unit.shafts]

    def shown(number: float, name: str = "") -> str:
        return words.value(constant(number, name))

    yield words.text("output_torque"), "T", shown(shafts[-1].torque, "N*m")
    yield words.text("input_speed"), "n_1", shown(shafts[0].speed, "rpm")
    yield words.text("output_speed"), "n_2", shown(shafts[-1].speed, "rpm")
    yield words.text("whole_ratio"), "u", shown(shafts[0].speed / shafts[-1].speed)
    for place, stage in enumerate(unit.stages, 1):
        pair = stage.design
        assert isinstance(pair, GearPair)
        driver, driven = tooth_counts(pair)
        yield words.text("stage_module", number=place), "m", words.value(pair.module.named("m"))
        yield words.text("stage_teeth", number=place), "z", f"{driver}; {driven}"
    yield words.text("oil_volume"), "V", shown(round(unit.reducer.oil_volume, 1), "L")


def _requirements(unit: Unit) -> Iterator[str]:
    words, reducer = unit.words, unit.reducer
    yield words.text("reference_sizes")
    yield words.text("seal_the_joint")
    yield words.text("set_end_play")
    if unit.design.layout.bevels or unit.design.layout.worms:
        yield words.text("set_contact")
    yield words.text("fill_with_oil", depth=round(reducer.oil_level - reducer.inside.low.z))
    for place, stage in enumerate(unit.stages, 1):
        gears = (stage.driver, stage.driven)
        lowest = min(
            g.center.z - (g.width if abs(g.axis.z) > 0.5 else g.outer_diameter) / 2 for g in gears
        )
        if lowest >= reducer.oil_level:
            yield words.text("needs_oil_feed", number=place)
        if isinstance(stage.design, WormPair) and (cooling := stage.design.cooling) != "natural":
            yield words.text("needs_cooling", cooling=words.of("gear.worm").word(cooling))
    yield words.text("foundation", count=len(unit.casing.holes), size=unit.casing.hole_diameter)
    yield words.text("housing_is_outline")
