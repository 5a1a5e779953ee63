"""Spur and helical gears as parts: on a hub, or as a ring with internal teeth."""

import math
from dataclasses import dataclass

from drivewright.elements.gears.blanks import hub_diameter, tooth_chamfer, web_between
from drivewright.elements.gears.pairs import CylindricalGear, CylindricalPair
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.masses import mass_of
from drivewright.elements.wheels.body import WheelBody, symmetric_body
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.outlines import Loop, swept_volume, symmetric
from drivewright.geometry.plane import corners
from drivewright.geometry.tolerance import whole_up
from drivewright.sheet import in_mm


@dataclass(frozen=True, kw_only=True)
class CylindricalWheel(WheelPart):
    """`hand` matters only with a helix. `chamfer` is that of the teeth."""

    pair: CylindricalPair
    gear: CylindricalGear
    hand: str
    chamfer: float = 0


@dataclass(frozen=True, kw_only=True)
class RingGear(CylindricalWheel):
    """Its body's contour is the whole section of its rim. How it is held is the designer's."""

    @property
    def mass(self) -> float:
        return mass_of(swept_volume(self.body.contour) + self.body.crown_volume, self.density)


def face_width(gear: CylindricalGear) -> float:
    assert gear.face_width is not None
    return in_mm(gear.face_width)


def _tooth(gear: CylindricalGear, chamfer: float) -> Loop:
    half = face_width(gear) / 2
    root = in_mm(gear.root_diameter) / 2
    tip = in_mm(gear.tip_diameter) / 2
    return symmetric([(-half, root), (-half, tip - chamfer), (chamfer - half, tip)])


def cylindrical_wheel(
    pair: CylindricalPair, gear: CylindricalGear, hand: str, bore: Bore
) -> CylindricalWheel:
    assert pair.face_width is not None
    half, root = face_width(gear) / 2, in_mm(gear.root_diameter)
    hub = hub_diameter(pair, bore.diameter)
    rim_thickness = whole_up(max(3 * in_mm(pair.module), 8))
    web_thickness = 0.3 * in_mm(pair.face_width)
    web = web_between(hub, root - 2 * rim_thickness, in_mm(gear.tip_diameter), web_thickness)
    chamfer = tooth_chamfer(pair, face_width(gear))
    rim = [(-half, root / 2), (half, root / 2)]
    body = symmetric_body(
        bore, hub, rim, web.rim_inner_diameter, web.thickness, web.holes, _tooth(gear, chamfer)
    )
    return CylindricalWheel(
        body=body, density=gear.material.density, pair=pair, gear=gear, hand=hand, chamfer=chamfer
    )


def ring_gear(pair: CylindricalPair, gear: CylindricalGear, hand: str) -> RingGear:
    width, root = face_width(gear), in_mm(gear.root_diameter)
    rim_thickness = max(3.5 * in_mm(pair.module), 3)
    outer = math.ceil(root + 2 * rim_thickness)
    body = WheelBody(
        bore=Bore(in_mm(gear.tip_diameter), width, None),
        hub_diameter=outer,
        width=width,
        contour=corners((-width / 2, root / 2, width / 2, outer / 2)),
        teeth=_tooth(gear, 0),
    )
    return RingGear(body=body, density=gear.material.density, pair=pair, gear=gear, hand=hand)
