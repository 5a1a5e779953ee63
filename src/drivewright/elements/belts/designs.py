"""A designed belt drive, and a pulley as a part."""

import math
from dataclasses import dataclass

from drivewright.elements.belts.rims import PulleyRim, TimingRim, VRim
from drivewright.elements.joints.hubs import Bore
from drivewright.elements.masses import CAST_IRON_DENSITY
from drivewright.elements.wheels.body import Spokes, WheelBody, symmetric_body, webbed_body
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.tolerance import tidy
from drivewright.sheet import Value

HUB_DIAMETER = 1.8  # over the bore, for cast iron


@dataclass(frozen=True, slots=True, kw_only=True)
class FlexibleDrive:
    """What belt and chain drives share.

    One that was only rated has no power, and may pull nothing.
    """

    center_distance: Value
    ratio: Value
    power: Value | None
    driver_speed: Value
    driven_speed: Value
    shaft_load: Value | None


@dataclass(frozen=True, slots=True, kw_only=True)
class BeltDrive(FlexibleDrive):
    """A flat belt has no `section`."""

    section: str
    belt_length: Value
    driver: PulleyRim
    driven: PulleyRim


@dataclass(frozen=True, slots=True)
class PulleyHub:
    """`construction` is `solid`, `web` or `spokes`."""

    bore: Value
    diameter: Value
    length: Value
    construction: str


@dataclass(frozen=True, slots=True)
class VPulley:
    rim: VRim
    hub: PulleyHub | None


@dataclass(frozen=True, kw_only=True)
class PulleyPart(WheelPart):
    rim: PulleyRim


def pulley_part(
    rim: PulleyRim, bore: Bore, hub: float = 0, construction: str = "web"
) -> PulleyPart:
    body = _body(rim, bore, hub or math.ceil(HUB_DIAMETER * bore.diameter), construction)
    return PulleyPart(body=body, density=CAST_IRON_DENSITY, rim=rim)


def _body(rim: PulleyRim, bore: Bore, hub: float, construction: str) -> WheelBody:
    contour = rim.contour
    inner = tidy(2 * (min(y for _, y in contour) - rim.thickness))
    if construction == "solid":
        return symmetric_body(bore, hub, contour, inner)
    if construction == "spokes" and inner > hub:
        # A third of the spokes carry, at 30 MPa, the torque that the shaft carries at 20 MPa.
        count = 4 if inner < 500 else 6
        width = math.ceil(min(bore.diameter * (10 / count) ** (1 / 3), 0.9 * hub))
        thickness = math.ceil(0.4 * width)
        return symmetric_body(bore, hub, contour, inner, thickness, spokes=Spokes(count, width))
    rim_width = 2 * contour[-1][0]
    web = math.ceil(max(8, 1.25 * rim.thickness, 0.15 * rim_width))
    teeth = rim.tooth if isinstance(rim, TimingRim) else ()
    return webbed_body(bore, hub, contour, rim.thickness, web, teeth)
