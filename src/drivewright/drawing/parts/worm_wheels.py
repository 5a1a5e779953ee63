"""Worm wheels."""

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.joints import form_tolerance
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wheels import RimDrawing, wheel_subject
from drivewright.drawing.parts.wording import (
    Wording,
    data_rows,
    letter,
)
from drivewright.drawing.view import View
from drivewright.elements.gears.worm.wheel import RingSeat, WormWheel, throat
from drivewright.geometry.outlines import mirrored
from drivewright.geometry.plane import corners, shifted
from drivewright.sheet.value import in_mm
from drivewright.words import Words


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


def worm_wheel_subject(name: str, wheel: WormWheel, words: Words) -> Subject:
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
