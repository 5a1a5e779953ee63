"""Straight bevel gears. The apex lies towards +x."""

import math
from dataclasses import dataclass

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.bodies import STEEL, Body
from drivewright.drawing.parts.gears import tooth_requirements
from drivewright.drawing.parts.joints import Bore, form_tolerance, size
from drivewright.drawing.parts.wheels import Margins, WheelPart, letter
from drivewright.drawing.view import View
from drivewright.elements.gears.blanks import wheel_blank
from drivewright.geometry.outlines import Loop, distinct, mirrored
from drivewright.geometry.plane import Point, shifted
from drivewright.sheet import Sheet, constant
from drivewright.words import Words


@dataclass(frozen=True, slots=True)
class Cone:
    """The corners of a tooth in the axial section.

    The heel is its large end; `angle` is the pitch cone's.
    """

    apex: float
    angle: float
    heel_root: Point
    heel: Point
    heel_tip: Point
    toe_tip: Point
    toe_root: Point

    @property
    def tooth(self) -> Loop:
        return [self.heel_root, self.heel_tip, self.toe_tip, self.toe_root]


def bevel_cone(pair: Sheet, gear: str, mean_station: float) -> Cone:
    angle, outer, b = (
        gear_data.number(pair, f"{gear}_cone_angle", "deg"),
        size(pair, "cone_distance"),
        size(pair, "face_width"),
    )
    addendum, dedendum = size(pair, f"{gear}_addendum"), size(pair, f"{gear}_dedendum")
    apex = mean_station + (outer - b / 2) * math.cos(math.radians(angle))
    taper = math.tan(math.radians(gear_data.number(pair, f"{gear}_face_angle", "deg") - angle))

    def at(distance: float, height: float) -> Point:
        return shifted((apex, 0), 180 - angle, distance, -height)

    toe = at(outer - b, addendum - b * taper), at(outer - b, -dedendum * (1 - b / outer))
    return Cone(apex, angle, at(outer, -dedendum), at(outer, 0), at(outer, addendum), *toe)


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


def bevel_wheel(name: str, pair: Sheet, gear: str, bore: Bore, words: Words) -> WheelPart:
    """A wheel's hub stands behind its mean section, where the drive puts it.

    A pinion's ends at its toe.
    """
    half = bore.length / 2
    cone = bevel_cone(
        pair, gear, half - (bevel_cone(pair, gear, 0).toe_root[0] if gear == "pinion" else 0)
    )
    blank = wheel_blank(
        "bevel", pair, constant(bore.diameter, "mm"), constant(bore.length, "mm"), gear
    )
    hub = min(round(blank.hub_diameter.to("mm")), math.floor(2 * cone.toe_root[1]))
    inward, sin, cos = (
        270 - cone.angle,
        math.sin(math.radians(cone.angle)),
        math.cos(math.radians(cone.angle)),
    )
    rim = max(3 * size(pair, "module"), 10)

    def along_cone(root: Point, depth: float) -> Point:
        """Down the back or the front cone, but not into the hub, to a face a whole millimetre from
        the hub's.
        """
        depth = min(depth, (root[1] - hub / 2) / cos)
        return shifted(
            root, inward, max(0.0, (root[0] + half - math.ceil(root[0] + half - depth * sin)) / sin)
        )

    back = along_cone(cone.heel_root, rim)
    web = float(blank.web_thickness.to("mm"))
    front = along_cone(
        cone.toe_root, max(0.0, min(rim, (cone.toe_root[0] - max(back[0], -half) - web) / sin))
    )
    front = cone.toe_root if gear == "pinion" else front
    hub_corners = [(-half, hub / 2), (back[0], hub / 2)], [(front[0], hub / 2), (half, hub / 2)]
    contour = distinct(
        [*hub_corners[0], back, cone.heel_root, cone.toe_root, front, *hub_corners[1]]
    )
    body = Body(bore, hub, 0, contour, cone.tooth)

    def finish(view: View, margins: Margins) -> None:
        for side in (1, -1):  # the rim, seen past the hollow in front of the web
            x, level = cone.toe_tip
            view.line((x, side * level), (x, 0 if x > half else side * hub / 2))
        if gear == "wheel":
            level = (hub / 2 + front[1]) / 2
            dimensions.horizontal(
                view, (back[0], level), (front[0], level), level, "web_thickness", shift=-1
            )
        dimensions.horizontal(
            view, (-half, -hub / 2), (back[0], -back[1]), margins.next("bottom"), "back_distance"
        )
        dimensions.horizontal(
            view, (-half, hub / 2), (half, hub / 2), margins.next("top", 18), "hub_length"
        )
        finish_cone(view, cone, (-half, -hub / 2), margins, letter(words, 0))

    return WheelPart(
        name,
        words.text("bevel_pinion" if gear == "pinion" else "bevel_wheel"),
        gear_data.gear_material(pair, gear, words),
        body.mass(STEEL),
        body,
        finish,
        gear_data.data_rows(words, gear_data.bevel_rows(pair, gear, words)),
        tooth_requirements(pair, gear, words),
    )
