"""The small features on a shaft's drawing: grooves, threads, lead-ins and the hob's run-out."""

import math

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.parts.wording import letter
from drivewright.drawing.view import View, scale_within
from drivewright.elements.gears.pairs import WormPair
from drivewright.elements.shafts.turned import Groove, TurnedShaft
from drivewright.geometry.outlines import mirrored
from drivewright.geometry.plane import shifted
from drivewright.geometry.tolerance import same, tidy
from drivewright.sheet.value import in_mm
from drivewright.words import Words

_PROFILE_ANGLE = math.radians(20)
_THREAD_DEPTH = 0.6  # pitches
_LARGEST_NARROW_GROOVE = 3  # it is shown at 10:1, and a wider one at 5:1
_BEYOND = 2  # mm of the shaft on each side of a groove, in its enlarged view


def add_features(view: View, shaft: TurnedShaft, words: Words) -> None:
    for cut in shaft.grooves:
        step = shaft.step_at((cut.start + cut.end) / 2)
        for station in {cut.start, cut.end} - {step.start, step.end}:
            view.line((station, -step.diameter / 2), (station, step.diameter / 2))
    for step in (step for step in shaft.steps if step.thread):
        radius = step.diameter / 2 - _THREAD_DEPTH * step.thread
        for level in (radius, -radius):
            view.line((step.start, level), (step.end, level), layer="thin")
    for slot in shaft.tab_slots:
        half = slot.width / 2
        view.rectangle((slot.start, -half), (slot.end, half))
        text = words.text("tab_slot", width=slot.width, length=tidy(slot.end - slot.start))
        under = words.text("slot_depth", depth=slot.depth)
        symbols.leader(view, ((slot.start + slot.end) / 2, half), text, (75, 105, 60, 120), under)
    for station, size in shaft.lead_ins:
        step = max(
            (step for step in shaft.steps if step.reaches(station)), key=lambda step: step.diameter
        )
        way = 1 if same(step.start, station) else -1
        at = (station + way * size / 2, (step.diameter - size) / 2)
        symbols.leader(
            view, at, f"{view.number(size)}×45°", (90 + 20 * way, 90 + 40 * way, 90 - 15 * way)
        )
    if shaft.teeth and shaft.run_outs:
        _run_outs(view, shaft, shaft.teeth.middle, shaft.teeth.root / 2)


def _run_outs(view: View, shaft: TurnedShaft, middle: float, root: float) -> None:
    """The hob leaves the root along an arc, which is near enough a parabola."""
    for start, end in shaft.run_outs:
        face, far = (start, end) if start > middle else (end, start)
        top = shaft.step_at(face + 0.01 * (far - face)).diameter / 2
        shares = (n / 6 for n in range(7))
        arc = [(face + share * (far - face), root + share**2 * (top - root)) for share in shares]
        for points in ([(middle, root), *arc], mirrored([(middle, root), *arc])):
            view.line(*points, layer="hidden")


def _enlarged(shaft: TurnedShaft, cut: Groove, language: str) -> View:
    view = View(10 if cut.end - cut.start <= _LARGEST_NARROW_GROOVE else 5, language)
    step = shaft.step_at((cut.start + cut.end) / 2)
    top, pen = step.diameter / 2, 1 / view.scale
    left, right, bottom, roof = cut.start - _BEYOND, cut.end + _BEYOND, top - cut.depth, top + 2.5
    outline = shaft.outline()
    own = [(x, min(y, roof)) for x, y in outline if cut.start - pen <= x <= cut.end + pen]
    line = (
        [(left, own[0][1])] * (own[0][1] < roof) + own + [(right, own[-1][1])] * (own[-1][1] < roof)
    )
    view.line(*line)
    under = bottom - _BEYOND
    view.line(
        line[0],
        (left, line[0][1]),
        (left, under),
        (right, under),
        (right, line[-1][1]),
        line[-1],
        layer="thin",
    )
    dimensions.horizontal(
        view,
        (cut.start, top),
        (cut.end, top),
        roof + 8 * pen,
        "groove_width",
        fit="H13" * (not cut.radius),
    )
    at_start = same(cut.start, step.start)
    x = right + 8 * pen if at_start else left - 8 * pen
    inside, outside = (cut.start + cut.end) / 2, right if at_start else left
    dimensions.vertical(view, (inside, bottom), (outside, top), x, "groove_depth")
    if cut.radius:
        center = (cut.start + cut.radius if at_start else cut.end - cut.radius, bottom + cut.radius)
        dimensions.radius(view, center, cut.radius, 225 if at_start else 315, "groove_radius")
    return view


def thread_profile(worm: WormPair, words: Words, main_scale: float) -> View:
    """Two threads in the axial section, with their flanks drawn straight."""
    pitch, middle = math.pi * in_mm(worm.module), in_mm(worm.worm_diameter) / 2
    tip, root = (
        in_mm(size) / 2 - middle for size in (worm.worm_tip_diameter, worm.worm_root_diameter)
    )
    slope = math.tan(_PROFILE_ANGLE) / math.cos(math.radians(worm.lead_angle.to("deg")))
    view = View(scale_within(2 * pitch, 130), words.language)
    half = [(pitch / 4 - level * slope, level) for level in (root, tip)]
    thread = [*((-x, y) for x, y in half), *reversed(half)]
    line = [(-pitch / 2, root), *thread, *((x + pitch, y) for x, y in thread), (1.5 * pitch, root)]
    under = [(1.5 * pitch, 1.6 * root), (-pitch / 2, 1.6 * root)]
    view.hatch([*line, *under])
    view.line(*line)
    view.line(line[-1], *under, line[0], layer="thin")
    view.axis((-pitch / 2, 0), (1.5 * pitch, 0))
    pen = 1 / view.scale
    dimensions.horizontal(view, (pitch / 4, 0), (1.25 * pitch, 0), tip + 11 * pen, "axial_pitch")
    dimensions.vertical(view, line[-1], line[-3], 1.5 * pitch + 10 * pen, "thread_depth")
    symbols.leader(view, (-pitch / 4, 0), words.text("normal_angle"), (135, 120))
    view.caption(words.text("thread_view"), main_scale)
    return view


def groove_views(main: View, shaft: TurnedShaft, words: Words, first_letter: int) -> list[View]:
    """One enlarged view for each size of groove. Every groove is ringed in the `main` view."""
    views: dict[tuple[float, float, float], tuple[str, View]] = {}
    for cut in shaft.grooves:
        if (size := (tidy(cut.end - cut.start), cut.depth, cut.radius)) not in views:
            name = letter(words, first_letter + len(views))
            views[size] = name, _enlarged(shaft, cut, words.language)
            views[size][1].caption(name, main.scale)
        middle = (cut.start + cut.end) / 2
        center, reach = (middle, shaft.step_at(middle).diameter / 2), 3.5 / main.scale
        main.arc(center, reach, layer="thin")
        symbols.leader(
            main, shifted(center, 90, reach), views[size][0], (70, 110, 55, 125), height=5
        )
    return [view for _, view in views.values()]
