"""Cylindrical gears and worm wheels."""

import math
from dataclasses import replace

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.bodies import Body, Holes, symmetric_body
from drivewright.drawing.parts.joints import Bore, form_tolerance, size
from drivewright.drawing.parts.wheels import (
    Margins,
    WheelPart,
    general_requirements,
    letter,
    part_scale,
)
from drivewright.drawing.view import View
from drivewright.elements.gears.blanks import Blank, ring_screw_diameter, wheel_blank
from drivewright.elements.joints.thread_sizes import coarse_threads
from drivewright.geometry.outlines import Loop, mirrored, swept_volume, symmetric
from drivewright.geometry.plane import arc_points, corners, shifted
from drivewright.sheet import Sheet, Value, constant
from drivewright.words import Words

_POLYMER_DENSITY = 1150 / 7850  # of polyamide, over steel's


def _mm(value: Value) -> float:
    return round(float(value.to("mm")), 9)


def _holes(blank: Blank) -> Holes | None:
    return (
        Holes(blank.hole_count, _mm(blank.hole_diameter), _mm(blank.hole_circle_diameter))
        if blank.hole_count
        else None
    )


def tooth_chamfer(pair: Sheet, width: float) -> float:
    return round(min(0.5 * size(pair, "module"), width / 5), 1)


def tooth_outline(width: float, root: float, tip: float, chamfer: float) -> Loop:
    half, depth = width / 2, math.copysign(chamfer, tip - root)
    return symmetric([(-half, root / 2), (-half, tip / 2 - depth), (chamfer - half, tip / 2)])


def tooth_requirements(pair: Sheet, gear: str, words: Words) -> list[str]:
    return [*gear_data.heat_treatment(pair, gear, words), words.text("nominal_thickness")]


def finish_teeth(
    view: View,
    middle: float,
    width: float,
    pitch: float,
    tip: float,
    chamfer: float,
    base: str,
    words: Words,
) -> None:
    """The pitch lines, and the signs that cylindrical teeth carry."""
    left, right = middle - width / 2, middle + width / 2
    for side in (1, -1):
        view.axis((left, side * pitch / 2), (right, side * pitch / 2), 2)
    symbols.tolerance(
        view, (middle - width / 4, -tip / 2), 270, ("runout", form_tolerance(tip, 7), base)
    )
    if chamfer:
        at = (left + chamfer / 2, (tip - chamfer) / 2)
        symbols.leader(
            view, at, f"{view.number(chamfer)}×45°", (135, 150, 115), words.text("two_chamfers")
        )
    symbols.roughness(view, (middle, pitch / 2), (right, pitch / 2), 1.6)


def cylindrical_wheel(
    name: str, pair: Sheet, gear: str, bore: Bore, hand: str, words: Words
) -> WheelPart:
    width = size(pair, f"{gear}_face_width", "face_width")
    pitch, root, tip = (size(pair, f"{gear}_{which}diameter") for which in ("", "root_", "tip_"))
    blank = wheel_blank(
        "cylindrical", pair, constant(bore.diameter, "mm"), constant(bore.length, "mm"), gear
    )
    chamfer, rim = tooth_chamfer(pair, width), [(-width / 2, root / 2), (width / 2, root / 2)]
    web = 0 if blank.plain else _mm(blank.web_thickness)
    teeth = tooth_outline(width, root, tip, chamfer)
    body = symmetric_body(
        bore,
        _mm(blank.hub_diameter),
        rim,
        math.floor(_mm(blank.rim_inner_diameter)),
        web,
        _holes(blank),
        teeth,
    )

    def finish(view: View, margins: Margins) -> None:
        edge = tip / 2 - chamfer
        dimensions.horizontal(
            view, (-width / 2, edge), (width / 2, edge), margins.next("top", 3), "face_width"
        )
        dimensions.diameter(
            view, tip, width / 2 - chamfer, margins.next("right", 27), "tip_diameter", "h9"
        )
        finish_teeth(view, 0, width, pitch, tip, chamfer, letter(words, 0), words)

    polymer = gear_data.given(pair, f"{gear}_material") == "polymer"
    return WheelPart(
        name,
        words.text("pinion" if gear == "pinion" else "gear_wheel"),
        gear_data.gear_material(pair, gear, words),
        float(blank.mass.to("kg")) * (_POLYMER_DENSITY if polymer else 1),
        body,
        finish,
        gear_data.data_rows(words, gear_data.cylindrical_rows(pair, gear, hand, words)),
        tooth_requirements(pair, gear, words),
        involute=gear_data.involute(pair, gear, hand),
    )


def ring_gear(name: str, pair: Sheet, hand: str, words: Words) -> Subject:
    """A wheel with internal teeth. How it is held is the designer's."""
    width, pitch, root, tip = (
        size(pair, key)
        for key in ("face_width", *(f"wheel_{n}diameter" for n in ("", "root_", "tip_")))
    )
    outer = math.ceil(root + 2 * max(3.5 * size(pair, "module"), 3))
    half, rim, teeth = (
        width / 2,
        corners((-width / 2, root / 2, width / 2, outer / 2)),
        tooth_outline(width, root, tip, 0),
    )

    def draw(scale: float) -> list[View]:
        view = View(scale, words.language)
        for loop in (rim, mirrored(rim)):
            view.section(loop)
        view.rectangle((-half, -root / 2), (half, root / 2))
        view.rectangle((-half, -tip / 2), (half, tip / 2))
        for level in (-pitch / 2, 0, pitch / 2):
            view.axis((-half, level), (half, level))
        margins = Margins(view, -half, half, outer / 2)
        dimensions.horizontal(
            view, (-half, outer / 2), (half, outer / 2), margins.next("top"), "face_width"
        )
        dimensions.diameter(view, tip, half, margins.next("right"), "tip_diameter", "H9")
        dimensions.diameter(view, outer, half, margins.next("right", 2), "outer_diameter", "h7")
        symbols.roughness(view, (-half, -pitch / 2), (half, -pitch / 2), 1.6)
        return [view]

    subject = Subject(
        name,
        words.text("ring_gear"),
        draw,
        part_scale(outer),
        gear_data.gear_material(pair, "wheel", words),
        7.85e-6 * (swept_volume(rim) + swept_volume(teeth) / 2),
        gear_data.data_rows(words, gear_data.cylindrical_rows(pair, "wheel", hand, words)),
        [*tooth_requirements(pair, "wheel", words), *general_requirements(words)],
        6.3,
    )
    body, gear = (
        Body(Bore(tip, width, None), outer, width, rim),
        gear_data.involute(pair, "wheel", hand),
    )
    part = WheelPart(
        name,
        subject.title,
        subject.material,
        subject.mass or 0,
        body,
        lambda *_: None,
        involute=gear,
    )
    return replace(subject, part=part)


def _throat(distance: float, diameter: float, half: float, outer: float) -> Loop:
    """From face to face: an arc round the worm's axis through `diameter`, turned off at the `outer`
    one.
    """
    radius = distance - diameter / 2
    reach = min(
        math.asin(min(1, half / radius)), math.acos(min(1, max(0, (distance - outer / 2) / radius)))
    )
    arc = arc_points((0, distance), radius, 270 - math.degrees(reach), 270, 4)
    return symmetric([(-half, arc[0][1]), *arc[:-1], (0, diameter / 2)])


def worm_wheel(name: str, pair: Sheet, bore: Bore, hand: str, words: Words) -> WheelPart:
    """A toothed ring pressed on a cast-iron centre and locked by screws; or, if too small for that,
    one piece.
    """
    a, width = size(pair, "center_distance"), size(pair, "face_width")
    pitch, root, tip, outer = (
        size(pair, f"wheel_{which}diameter") for which in ("", "root_", "tip_", "outer_")
    )
    blank = wheel_blank("worm", pair, constant(bore.diameter, "mm"), constant(bore.length, "mm"))
    half, seat, hub = (
        width / 2,
        math.floor(_mm(blank.ring_inner_diameter or blank.bore)),
        _mm(blank.hub_diameter),
    )
    roots, tips = _throat(a, root, half, outer), _throat(a, tip, half, outer)
    has_ring = seat >= hub
    rim = [(-half, seat / 2), (half, seat / 2)] if has_ring else roots
    ring = [rim[0], *roots, rim[1]] if has_ring else []
    web = 0 if blank.plain else _mm(blank.web_thickness)
    teeth = [*tips, *reversed(roots)]
    body = symmetric_body(
        bore, hub, rim, math.floor(_mm(blank.rim_inner_diameter)), web, _holes(blank), teeth, ring
    )
    least = ring_screw_diameter(pair["module"])
    screw = next(
        (_mm(thread.diameter) for thread in coarse_threads(True, 3) if thread.diameter >= least),
        _mm(least),
    )

    def finish(view: View, margins: Margins) -> None:
        for side in (1, -1):
            middle = _throat(a, pitch, half, outer)
            view.line(*(middle if side > 0 else mirrored(middle)), layer="axis")
        view.axis((0, outer / 2), (0, a))
        view.axis((-3 / view.scale, a), (3 / view.scale, a))
        if has_ring:
            dimensions.diameter(
                view, seat, -half, margins.next("left"), "ring_inner_diameter", "H7/s6"
            )
            depth = round(min(3 * screw, 0.4 * width))
            shank = corners((half - depth, -(seat + screw) / 2, half, (screw - seat) / 2))
            view.polygon(shank, "mask", filled=True)
            view.polygon(shank)
            view.rectangle(
                (half - depth, -seat / 2 - 0.4 * screw), (half, 0.4 * screw - seat / 2), "thin"
            )
            view.axis((half - depth, -seat / 2), (half, -seat / 2), 2)
            screws = words.text("ring_screws", thread=f"M{view.number(screw)}×{depth}")
            symbols.leader(view, (half, -seat / 2), screws, (300, 315, 285))
        top = max(margins.next("top"), a + 8 / view.scale)
        dimensions.horizontal(view, tips[0], tips[-1], top, "face_width")
        dimensions.diameter(view, tip, 0, margins.next("right", 27), "tip_diameter", "h9")
        dimensions.diameter(view, outer, half, margins.next("right"), "outer_diameter")
        dimensions.vertical(
            view, (0, 0), (0, a), margins.next("right"), "center_distance", fit="js8"
        )
        dimensions.radius(view, (0, a), a - tip / 2, 250, "throat_radius")
        symbols.tolerance(
            view, (0, -tip / 2), 270, ("runout", form_tolerance(tip, 7), letter(words, 0))
        )
        start, end = mirrored(shifted((0, a), at, a - pitch / 2) for at in (300, 290))
        symbols.roughness(view, start, end, 1.6)

    grade = words.of("gear.worm").word(pair.word("wheel_material"))
    return WheelPart(
        name,
        words.text("worm_wheel"),
        words.text("ring_and_center", ring=grade) if has_ring else grade,
        float(blank.mass.to("kg")),
        body,
        finish,
        gear_data.data_rows(words, gear_data.worm_wheel_rows(pair, hand, words)),
        [words.text("cut_assembled")] * has_ring,
    )
