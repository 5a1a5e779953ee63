"""Worm wheels."""

import math
from dataclasses import replace

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.lettering import LARGE
from drivewright.drawing.page import Subject
from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.joints import form_tolerance
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wheels import OTHER_ROUGHNESS, RimDrawing, wheel_subject
from drivewright.drawing.parts.wording import (
    Wording,
    data_rows,
    general_requirements,
    letter,
)
from drivewright.drawing.view import View, scale_within
from drivewright.elements.gears.worm.wheel import RingSeat, WormWheel, throat
from drivewright.elements.masses import mass_of
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.outlines import mirrored
from drivewright.geometry.plane import corners, shifted
from drivewright.geometry.solids import Part, turned
from drivewright.sheet.value import in_mm
from drivewright.words import Words

_TO_TURN = 1.5  # left on the ring's blank, outside
_RIB_GAP = 0.2  # over the centre's rib, so that only the seat is a fit
_MIDDLE_WITHIN = 0.05  # of the middle plane, from the hub's face


def _ring_screw(view: View, seat: RingSeat, face: float, words: Words) -> None:
    """It stands in the joint, half in the ring and half in the centre."""
    level, tip = -seat.diameter / 2, face - seat.screw_length
    major, minor = seat.thread / 2, 0.4 * seat.thread
    shank = corners((tip, level - major, face, level + major))
    view.polygon(shank, "mask", filled=True)
    view.polygon(shank)
    view.rectangle((tip, level - minor), (face, level + minor), "thin")
    view.axis((tip, level), (face, level), 2)
    screws = words.text("ring_screws", thread=f"M{view.number(seat.thread)}×{seat.screw_length}")
    symbols.leader(view, (face, level), screws, (300, 315, 285))


def _item_numbers(view: View, wheel: WormWheel, seat: RingSeat) -> None:
    """Of the centre, the ring and its screws."""
    body, level = wheel.body, seat.diameter / 2
    places = (
        ((-0.4 * body.bore.length, -(body.bore.diameter + body.hub_diameter) / 4), (215, 225)),
        ((-0.4 * body.width, -level - 3), (215, 225)),
        ((body.width / 2 - seat.screw_length / 3, -level), (25, 35)),
    )
    for number, (at, angles) in enumerate(places, 1):
        symbols.leader(view, at, str(number), angles, dot=True, height=LARGE)


def _center_subject(name: str, wheel: WormWheel, seat: RingSeat, words: Words) -> Subject:
    center = WheelPart(body=replace(wheel.body, ring=(), teeth=()), density=wheel.density)
    half, radius = wheel.body.width / 2, seat.diameter / 2

    def finish(view: View, margins: Margins) -> None:
        rib, step = seat.rib_diameter / 2, seat.rib_width - half
        dimensions.horizontal(
            view, (-half, rib), (step, rib), margins.next("top"), "rib_width", shift=-1
        )
        dimensions.horizontal(view, (-half, rib), (half, radius), margins.next("top"), "face_width")
        dimensions.diameter(view, seat.rib_diameter, -half, margins.next("left"), "rib_diameter")
        dimensions.diameter(view, seat.diameter, half, margins.next("right", 27), "seat", "s6")
        symbols.roughness(view, (step, radius), (half, radius), 1.6)
        runout = form_tolerance(seat.diameter, 7)
        symbols.tolerance(view, (0, -radius), 270, ("runout", runout, letter(words, 0)))

    wording = Wording(words.text("wheel_center"), words.text("steel", grade="45"))
    return wheel_subject(name, center, wording, RimDrawing(finish), words)


def _ring_subject(name: str, wheel: WormWheel, seat: RingSeat, words: Words) -> Subject:
    """The blank: it is turned to size, and its teeth are cut, on the centre."""
    half, bore = wheel.body.width / 2, seat.diameter
    outer = math.ceil(wheel.body.outer_diameter) + 2 * _TO_TURN
    step, recess = seat.rib_width - half, seat.rib_diameter + 2 * _RIB_GAP
    inside = [(-half, recess / 2), (step, recess / 2), (step, bore / 2), (half, bore / 2)]
    outline = [*inside, (half, outer / 2), (-half, outer / 2)]
    blank = turned(outline)

    def draw(scale: float) -> list[View]:
        view = View(scale, words.language)
        for loop in (outline, mirrored(outline)):
            view.section(loop)
        for x, level in inside[::2] + inside[3:]:
            view.line((x, -level), (x, level))
        view.axis((-half, 0), (half, 0))
        margins = Margins(view, -half, half, outer / 2)
        dimensions.horizontal(
            view, (-half, outer / 2), (half, outer / 2), margins.next("top"), "face_width"
        )
        dimensions.diameter(view, recess, -half, margins.next("left"), "recess_diameter")
        dimensions.horizontal(
            view,
            (-half, -outer / 2),
            (step, -recess / 2),
            margins.next("bottom"),
            "recess_depth",
            shift=-1,
        )
        dimensions.diameter(view, bore, half, margins.next("right"), "seat", "H7")
        dimensions.diameter(view, outer, half, margins.next("right", 2), "outer_diameter")
        symbols.roughness(view, (step, -bore / 2), (half, -bore / 2), 1.6)
        return [view]

    return Subject(
        name,
        words.text("wheel_ring"),
        draw,
        min(1, scale_within(outer, 170)),
        words.of("gear.worm").word(wheel.pair.rim_material),
        mass_of(blank.volume, wheel.pair.rim_density),
        requirements=[words.text("ring_blank"), *general_requirements(words)],
        roughness=OTHER_ROUGHNESS,
        solids=lambda: [(name, Part(solid=blank))],
    )


def member_subjects(name: str, wheel: WormWheel, words: Words) -> list[Subject]:
    """The centre and the ring of the wheel of this `name`, if it has a ring."""
    if not (seat := wheel.seat):
        return []
    return [
        _center_subject(f"{name}.center", wheel, seat, words),
        _ring_subject(f"{name}.ring", wheel, seat, words),
    ]


def worm_wheel_subject(
    name: str, wheel: WormWheel, words: Words, numbered: bool = False
) -> Subject:
    """A `numbered` one is an assembly drawing, whose parts have sheets of their own."""
    pair, seat = wheel.pair, wheel.seat
    a, half = in_mm(pair.center_distance), in_mm(pair.face_width) / 2
    tip = in_mm(pair.wheel_tip_diameter)
    outer = in_mm(pair.wheel_outer_diameter)

    def finish(view: View, margins: Margins) -> None:
        pitch_line = throat(pair, pair.wheel_diameter)
        tips = throat(pair, pair.wheel_tip_diameter)
        view.line(*pitch_line, layer="axis")
        view.line(*mirrored(pitch_line), layer="axis")
        view.axis((0, outer / 2), (0, a))
        view.axis((-3 / view.scale, a), (3 / view.scale, a))
        if seat:
            dimensions.diameter(
                view,
                seat.diameter,
                seat.rib_width - half,
                margins.next("left"),
                "ring_inner_diameter",
                "H7/s6",
            )
            _ring_screw(view, seat, half, words)
        if seat and numbered:
            _item_numbers(view, wheel, seat)
        face = wheel.body.bore.length / 2, -wheel.body.hub_diameter / 2
        level, limits = margins.next("bottom"), (_MIDDLE_WITHIN, -_MIDDLE_WITHIN)
        dimensions.horizontal(view, (0, -tip / 2), face, level, "to_middle", limits=limits)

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
        flank = a - in_mm(pair.wheel_diameter) / 2
        start, end = mirrored(shifted((0, a), angle, flank) for angle in (300, 290))
        symbols.roughness(view, start, end, 1.6)

    grade = words.of("gear.worm").word(pair.rim_material)
    wording = Wording(
        words.text("worm_wheel"),
        words.text("ring_and_center", ring=grade) if seat else grade,
        data_rows(words, gear_data.worm_wheel_data(pair, wheel.hand, words)),
        [words.text("cut_assembled")] if seat else [],
    )
    return wheel_subject(name, wheel, wording, RimDrawing(finish), words)
