"""A straight bevel gear as a part. The apex lies towards +x."""

import math
from dataclasses import dataclass

from drivewright.elements.gears.blanks import hub_diameter, web_between
from drivewright.elements.gears.pairs import BevelPair, ConicalGear
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.wheels.body import WheelBody
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.outlines import Loop, distinct
from drivewright.geometry.plane import Point, shifted
from drivewright.geometry.tolerance import whole_up
from drivewright.sheet import in_mm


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


@dataclass(frozen=True, kw_only=True)
class BevelWheel(WheelPart):
    """`back` and `front` are the corners at which the rim meets the two faces of the web."""

    pair: BevelPair
    gear: ConicalGear
    cone: Cone
    back: Point
    front: Point


def bevel_cone(pair: BevelPair, gear: ConicalGear, mean_station: float) -> Cone:
    angle = gear.cone_angle.to("deg")
    outer, b = in_mm(pair.cone_distance), in_mm(pair.face_width)
    addendum, dedendum = in_mm(gear.addendum), in_mm(gear.dedendum)
    apex = mean_station + (outer - b / 2) * math.cos(math.radians(angle))
    taper = math.tan(math.radians(gear.face_angle.to("deg") - angle))

    def at(distance: float, height: float) -> Point:
        return shifted((apex, 0), 180 - angle, distance, -height)

    return Cone(
        apex=apex,
        angle=angle,
        heel_root=at(outer, -dedendum),
        heel=at(outer, 0),
        heel_tip=at(outer, addendum),
        toe_tip=at(outer - b, addendum - b * taper),
        toe_root=at(outer - b, -dedendum * (1 - b / outer)),
    )


def bevel_wheel(pair: BevelPair, gear: ConicalGear, bore: Bore) -> BevelWheel:
    """A wheel's hub stands behind its mean section. A pinion's ends at its toe."""
    half, is_pinion = bore.length / 2, gear is pair.pinion
    cone = bevel_cone(
        pair, gear, half - (bevel_cone(pair, gear, 0).toe_root[0] if is_pinion else 0)
    )
    usual_hub = hub_diameter(pair, bore.diameter)
    hub = min(usual_hub, math.floor(2 * cone.toe_root[1]))
    rim = max(3 * in_mm(pair.module), 10)
    under_rim = in_mm(gear.mean_root_diameter) - 2 * whole_up(rim)
    web = web_between(
        usual_hub, under_rim, in_mm(gear.tip_diameter), 0.14 * in_mm(pair.cone_distance)
    )
    thickness = web.thickness or in_mm(pair.face_width)
    sin = math.sin(math.radians(cone.angle))
    cos = math.cos(math.radians(cone.angle))

    def along_cone(root: Point, depth: float) -> Point:
        """Down the back or front cone, not into the hub, to a whole millimetre from its face."""
        depth = min(depth, (root[1] - hub / 2) / cos)
        from_face = root[0] + half
        along = (from_face - math.ceil(from_face - depth * sin)) / sin
        return shifted(root, 270 - cone.angle, max(0.0, along))

    back, front = along_cone(cone.heel_root, rim), cone.toe_root
    if not is_pinion:
        room = (cone.toe_root[0] - max(back[0], -half) - thickness) / sin
        front = along_cone(cone.toe_root, max(0.0, min(rim, room)))
    contour = [
        (-half, hub / 2),
        (back[0], hub / 2),
        back,
        cone.heel_root,
        cone.toe_root,
        front,
        (front[0], hub / 2),
        (half, hub / 2),
    ]
    return BevelWheel(
        body=WheelBody(bore, hub, 0, distinct(contour), cone.tooth),
        density=gear.material.density,
        pair=pair,
        gear=gear,
        cone=cone,
        back=back,
        front=front,
    )
