"""Straight bevel gears. The apex lies towards +x."""

import math

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.gear_data import Thinning
from drivewright.drawing.parts.joints import form_tolerance
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wheels import RimDrawing, wheel_subject
from drivewright.drawing.parts.wording import (
    Wording,
    data_rows,
    letter,
)
from drivewright.drawing.view import View
from drivewright.elements.gears.bevel.wheel import BevelWheel, Cone
from drivewright.geometry.outlines import mirrored
from drivewright.geometry.plane import Point, shifted
from drivewright.words import Words


def finish_cone(view: View, cone: Cone, base: Point, margins: Margins, datum: str) -> None:
    """`base` is a point of the face that locates the gear along its axis, below the axis."""
    pen, tip = 1 / view.scale, cone.heel_tip
    low_tip = (tip[0], -tip[1])
    for heel in (cone.heel, *mirrored([cone.heel])):
        view.axis(heel, (cone.apex, 0), 2)
    view.axis((cone.toe_root[0], 0), (cone.apex, 0))
    dimensions.horizontal(
        view, base, low_tip, margins.next("bottom", 8), "tip_distance", fit="js12"
    )
    dimensions.horizontal(
        view, base, (cone.apex, 0), margins.next("bottom"), "apex_distance", fit="js10"
    )
    margins.clear(cone.toe_tip[0] + 24 * pen)
    dimensions.diameter(view, 2 * tip[1], tip[0], margins.next("right", 4), "tip_diameter", "h9")
    through = shifted(tip, 90 - cone.angle, 10 * pen)
    dimensions.linear(view, tip, cone.toe_tip, through, -cone.angle, "face_width")
    outward = (2 * tip[0] - cone.toe_tip[0], 2 * tip[1] - cone.toe_tip[1])
    near = shifted(tip, math.degrees(math.atan2(outward[1] - tip[1], outward[0] - tip[0])), 0.01)
    dimensions.angular(view, tip, near, (tip[0] - 0.01, tip[1]), 22 * pen, "face_angle")
    dimensions.angular(
        view,
        low_tip,
        shifted(low_tip, cone.angle - 90, 0.01),
        (tip[0] + 0.01, -tip[1]),
        14 * pen,
        "back_angle",
    )
    symbols.tolerance(
        view,
        mirrored([cone.toe_tip])[0],
        0 if cone.angle > 45 else 270,
        ("runout", form_tolerance(2 * tip[1], 7), datum),
    )
    flank = shifted(cone.heel, -cone.angle, math.dist(tip, cone.toe_tip))
    start, end = mirrored([flank, cone.heel])
    symbols.roughness(view, start, end, 1.6)


def bevel_subject(name: str, wheel: BevelWheel, words: Words, thinning: Thinning) -> Subject:
    half, hub = wheel.body.bore.length / 2, wheel.body.hub_diameter / 2
    back, front = wheel.back, wheel.front
    is_pinion = wheel.gear is wheel.pair.pinion

    def finish(view: View, margins: Margins) -> None:
        x, toe = wheel.cone.toe_tip
        for side in (1, -1):  # the rim, seen past the hollow in front of the web
            view.line((x, side * toe), (x, 0 if x > half else side * hub))
        if not is_pinion:
            level = (hub + front[1]) / 2
            dimensions.horizontal(
                view, (back[0], level), (front[0], level), level, "web_thickness", shift=-1
            )
        base = (-half, -hub)
        dimensions.horizontal(
            view, base, (back[0], -back[1]), margins.next("bottom"), "back_distance"
        )
        dimensions.horizontal(
            view, (-half, hub), (half, hub), margins.next("top", 18), "hub_length"
        )
        finish_cone(view, wheel.cone, base, margins, letter(words, 0))

    wording = Wording(
        words.text("bevel_pinion" if is_pinion else "bevel_wheel"),
        gear_data.material_text(wheel.gear.material, words),
        data_rows(words, gear_data.bevel_data(wheel.pair, wheel.gear, words, thinning)),
        gear_data.tooth_requirements(wheel.gear.material, words, thinning),
    )
    return wheel_subject(name, wheel, wording, RimDrawing(finish), words)
