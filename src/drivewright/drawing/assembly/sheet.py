"""The reducer's assembly drawing, on one sheet or two."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import repeat

from drivewright.drawing.assembly import texts
from drivewright.drawing.assembly.leaders import add_item_numbers
from drivewright.drawing.assembly.parts_list import parts_list_files
from drivewright.drawing.assembly.scenes import FRONT, SIDE, TOP, Scene, scenes
from drivewright.drawing.assembly.sizes import add_fits, add_remarks, center_spans, share_spans
from drivewright.drawing.assembly.unit import REDUCER, Unit
from drivewright.drawing.designations import Code
from drivewright.drawing.dimensions import FIRST
from drivewright.drawing.model import bounds
from drivewright.drawing.packing import arrange
from drivewright.drawing.page import FORMATS, Subject
from drivewright.drawing.painting import paint, paint_axes, with_clear_figures
from drivewright.drawing.parts.wording import letter
from drivewright.drawing.spans import Span, add_spans
from drivewright.drawing.tables import numbered_lines
from drivewright.drawing.title_blocks import BINDING_MARGIN, MARGIN
from drivewright.drawing.traces import sight_arrow, trace
from drivewright.drawing.view import SCALES, View, scale_within
from drivewright.drives.construction.rules import BrokenRule, broken_rules
from drivewright.drives.parts.items import Item
from drivewright.geometry.extents import extent
from drivewright.geometry.plane import Box, Point
from drivewright.geometry.solids import Part
from drivewright.geometry.vectors import Box as Block

_PAST_ITEMS = 28.0  # from a view to its first dimension line; the item numbers stand between
_MARGINS = (62, 54, 44, 30)  # round a view on paper, as guessed before it is drawn
_BETWEEN = 6
_WORTH_A_SHEET = 1.3  # the gain in scale for which a second sheet is taken
_LARGEST = "A1"
_Sheets = list[list[Scene]]


def _guessed_footprints(scenes: Sequence[Scene], block: Block, scale: float) -> list[list[Box]]:
    """The front, the top and the side stand in projection."""

    def size(scene: Scene) -> Point:
        width, height = (
            abs(block.size.dot(way)) * scale for way in (scene.eye.across, scene.eye.aside)
        )
        return width + _MARGINS[0] + _MARGINS[2], height + _MARGINS[1] + _MARGINS[3]

    footprints: list[list[Box]] = []
    for scene, joined in zip(scenes, _in_projection(scenes), strict=True):
        (width, height), (front_width, _) = size(scene), size(scenes[0])
        if not joined:
            footprints.append([(0, 0, width, height)])
        elif scene.eye == TOP:
            footprints[0].append((0, -height, width, 0))
        else:
            footprints[0].append((front_width, 0, front_width + width, height))
    return footprints


def _in_projection(sheet: Sequence[Scene]) -> list[bool]:
    eyes = [scene.eye for scene in sheet]
    return [
        eyes[0] == FRONT and eye in (TOP, SIDE) and eyes.index(eye) == n
        for n, eye in enumerate(eyes)
    ]


def _share_out(unit: Unit, shown: list[Scene], rows: int, lines: float) -> tuple[float, _Sheets]:
    """The scale, and the views of each sheet."""
    block = Block.holding([extent(piece.part.solid, piece.part.frame) for piece in unit.pieces])
    width, height = FORMATS[_LARGEST]
    right, top = width - MARGIN, height - MARGIN
    frame = (BINDING_MARGIN, MARGIN, right, top)
    title = (right - 185, MARGIN, right, MARGIN + 55)
    lower: Box = (*title[:3], title[3] + lines + 16)
    blocks = [lower, (right - 110, top - 20 - 7 * rows, right, top)]
    fixed: list[list[Box]] = [blocks, [title]]
    front, plan, side, *more = shown
    options: list[_Sheets] = [[shown], *[[shown[:3], more]] * bool(more)]
    options += [[[front, side], [plan, *more]], [[front, plan], [side, *more]]]
    scales = [scale for scale in SCALES if scale <= 1]

    def largest(sheets: _Sheets) -> float:
        for scale in scales:
            footprints = (_guessed_footprints(one, block, scale) for one in sheets)
            if all(map(arrange, footprints, repeat(frame), fixed)):
                return scale
        return scales[-1]

    single, *split = ((largest(sheets), sheets) for sheets in options)
    double = max(split, key=lambda option: option[0])
    return double if double[0] > _WORTH_A_SHEET * single[0] else single


def _anchors(unit: Unit, shown: Sequence[Scene]) -> dict[Scene, dict[int, list[Point]]]:
    """Each item gets its number in one view: a section that cuts it, or else where it is seen."""
    found: dict[Item, dict[Scene, list[Point]]] = {item: {} for item in unit.numbers}
    cut_in: set[tuple[Item, Scene]] = set()
    for scene in shown:
        for part, points in scene.picture.anchors.items():
            item = scene.pieces[part].item
            found[item].setdefault(scene, []).extend(points)
            if part in scene.picture.faces and item.kind not in ("bolt", "dowel"):
                cut_in.add((item, scene))
    turning = {piece.item for piece in unit.pieces if piece.shaft}
    chosen: dict[Scene, dict[int, list[Point]]] = {scene: {} for scene in shown}
    for item, seen in found.items():
        if seen:
            scene = max(
                seen,
                key=lambda scene: (
                    (item, scene) in cut_in,
                    bool(scene.through) == (item in turning),
                    scene.eye == FRONT,
                ),
            )
            chosen[scene][unit.numbers[item]] = seen[scene][:48]
    return chosen


def _painted(scene: Scene, scale: float, axes: bool = True) -> View:
    view = View(scale, scene.unit.words.language)
    paint(view, scene.picture, lambda part: scene.unit.hatching(scene.pieces[part]), axes)
    return view


class _Drawing:
    """The views of an assembly, shared out among its `sheets`."""

    def __init__(self, unit: Unit, shown: Sequence[Scene], sheets: _Sheets) -> None:
        self._unit, self._shown, self._sheets = unit, shown, sheets
        joined = [
            scene
            for sheet in sheets
            for scene, on in zip(sheet, _in_projection(sheet), strict=True)
            if on
        ]
        self._named = [
            scene for scene in shown if scene.through or scene not in (shown[0], *joined)
        ]

    @cached_property
    def _anchors(self) -> dict[Scene, dict[int, list[Point]]]:
        return _anchors(self._unit, self._shown)

    @cached_property
    def _spans(self) -> list[tuple[Scene, Span]]:
        return list(share_spans(self._unit, self._shown))

    def _source(self, scene: Scene) -> Scene:
        """The view that shows where another is taken from: one from outside, if any can."""
        able = (other for other in self._shown if other.shows(scene.eye.axis))
        return min(able, key=lambda other: bool(other.through))

    def _letter(self, scene: Scene) -> str:
        return letter(self._unit.words, self._named.index(scene))

    def _finished(self, scene: Scene, scale: float) -> View:
        """With its sizes, item numbers and caption."""
        view, picture, anchors = _painted(scene, scale, False), scene.picture, self._anchors[scene]
        add_fits(view, scene, self._unit)
        edges = view.bounds
        spans = [span for owner, span in self._spans if owner is scene]
        taken = add_spans(view, picture, spans, edges, _PAST_ITEMS if anchors else FIRST + 4)
        traced = [other for other in self._named if self._source(other) is scene]
        for cut in traced:
            if cut.through:
                axis = int(cut.eye.axis.is_parallel_to(scene.eye.aside))
                taken[axis].append(view.paper(picture.at(cut.through))[axis])
        add_item_numbers(view, anchors, edges, taken)
        paint_axes(view, picture)  # after the fits, whose figures may break them
        if scene.eye == FRONT and not scene.through:
            add_remarks(view, scene, self._unit)
        for other in traced:
            if other.through:
                through = view.paper(picture.at(other.through))
                trace(view, through, picture.at(-other.eye.axis), self._letter(other))
            else:
                sight_arrow(view, picture.at(other.eye.axis), self._letter(other))
        if scene in self._named:
            view.caption("–".join([self._letter(scene)] * (2 if scene.through else 1)))
        return with_clear_figures(view)

    def views(self, number: int, scale: float) -> list[View]:
        views: list[View] = []
        sheet = self._sheets[number]
        for scene, joined in zip(sheet, _in_projection(sheet), strict=True):
            view = self._finished(scene, scale)
            if not joined:
                views.append(view)
            elif scene.eye == TOP:
                views[0].below(view, _BETWEEN)
            else:
                views[0].beside(view, _BETWEEN)
        return views


def _for_note(unit: Unit, shown: Sequence[Scene], scale: float) -> list[View]:
    """The sections, with the centre distances alone: more would bury so small a picture."""
    views, waiting = [], list(center_spans(unit))
    for scene in (scene for scene in shown if scene.through):
        views.append(view := _painted(scene, scale))
        spans = [span for span in waiting if scene.shows(span.along)]
        waiting = [span for span in waiting if span not in spans]
        add_spans(view, scene.picture, spans, view.bounds, FIRST)
    return views


def _solids(unit: Unit) -> list[tuple[str, Part]]:
    return [
        (unit.drawings.get(piece.item) or unit.title(piece.item), piece.part.at(unit.shell.frame))
        for piece in unit.pieces
    ]


def _broken_rules(unit: Unit) -> list[BrokenRule]:
    from drivewright.drives.parts.rules import broken_by_solids

    on_solids = broken_by_solids(unit.built, unit.mesher, unit.title)
    return sorted([*broken_rules(unit.design), *on_solids], key=lambda rule: rule.number)


def assembly_subjects(unit: Unit) -> Iterator[Subject]:
    words, shown = unit.words, scenes(unit)
    table, requirements = list(texts.characteristics(unit)), list(texts.requirements(unit))
    scale, sheets = _share_out(
        unit, shown, len(table), bounds(numbered_lines(requirements, 0, 0))[3]
    )
    drawing = _Drawing(unit, shown, sheets)
    first = Subject(
        "reducer",
        f"{unit.name}. {words.text('assembly_drawing')}",
        partial(drawing.views, 0),
        scale,
        mass=lambda: unit.mass,
        table=table,
        requirements=requirements,
        code=Code(REDUCER, document=words.text("assembly_code")),
        largest=_LARGEST,
        in_note=True,
        headings=(words.text("characteristics_heading"), words.text("requirements_heading")),
        note_scale=scale_within(max(unit.reducer.overall.size.xyz), 225),
        draw_for_note=lambda scale: _for_note(unit, shown, scale),
        solids=lambda: _solids(unit),
        sheet=(1, len(sheets)),
        broken_rules=lambda: _broken_rules(unit),
        parts_list=lambda *arguments: parts_list_files(unit, *arguments),
    )
    yield first
    if len(sheets) > 1:
        second = Subject("reducer.2", first.title, partial(drawing.views, 1))
        yield replace(
            second, scale=scale, mass=first.mass, code=first.code, largest=_LARGEST, sheet=(2, 2)
        )
