"""Rules on a shaft in its housing: how it goes in, its caps, and its oil."""

import math

from drivewright.drives.construction.bores import PASSING_GAP
from drivewright.drives.construction.oil import SPLASHING_SPEED, raceway_radius, rolling_radius
from drivewright.drives.construction.stack import END_CLEARANCE
from drivewright.drives.model import DriveDesign, Reducer, Shaft, Stage
from drivewright.elements.gears import housings
from drivewright.elements.gears.bevel.wheel import BevelWheel
from drivewright.elements.gears.pairs import GearPair
from drivewright.geometry.tolerance import exceeds, same
from drivewright.geometry.vectors import Box

_WASHER = 1.8  # a spring washer's diameter, over its thread
_ROUNDING = 0.001  # mm


def _reducer(design: DriveDesign) -> Reducer:
    assert design.reducer is not None
    return design.reducer


def goes_in(design: DriveDesign, shaft: Shaft) -> bool:
    """It is laid into a joint, stands upright between two castings, or passes a bore."""
    joints = _reducer(design).housing.joints
    if shaft.axis.z:
        return True
    in_joint = any(same(joint.height, shaft.origin.z) for joint in joints)
    if shaft.number - 1 in design.layout.closed or not shaft.part.teeth:
        return in_joint
    if in_joint and all(support.kind in ("wall", "pedestal") for support in shaft.supports):
        return True
    entry = max((one for one in shaft.supports if one.cap), key=lambda support: support.bore)
    others = (one for support in shaft.supports if support is not entry for one in support.bearings)
    passes = not exceeds(shaft.part.teeth.tip + PASSING_GAP, entry.bore)
    return passes and all(bearing.outer_diameter <= entry.bore for bearing in others)


def caps_lie_on_bosses(design: DriveDesign, shaft: Shaft) -> bool:
    for support in shaft.supports:
        if cap := support.cap:
            washer = _WASHER * cap.screw.thread / 2
            toward_flat = cap.circle / 2 * math.cos(math.pi / cap.count) + washer
            if cap.flange > support.boss_diameter or cap.circle / 2 + washer > cap.flange / 2:
                return False
            if cap.nose / 2 > cap.circle / 2 - washer or any(
                toward_flat > at for _, at in cap.flats
            ):
                return False
    return True


def ends_are_clear(design: DriveDesign, shaft: Shaft) -> bool:
    """Of the caps' screws; and the shaft with its caps, of the sole."""
    sole = _reducer(design).housing.sole
    for support in shaft.supports:
        if not (cap := support.cap):
            continue
        side, tip = cap.side, cap.face + cap.side * cap.reach
        if Box.around(shaft.point(tip), shaft.axis, cap.flange, 0).low.z < sole:
            return False
        if cap.seal:
            outward = side * shaft.axis
            hub = max(shaft.hubs, key=lambda hub: side * hub.middle)
            start = shaft.point(hub.start if side > 0 else hub.end).dot(outward)
            screws = (
                other.point(one.cap.face).dot(outward) + one.cap.reach
                for other in design.shafts.values()
                for one in other.supports
                if one.cap and (one.side * other.axis).points_along(outward)
            )
            if outward.z < 0 or start - max(screws) < END_CLEARANCE - _ROUNDING:
                return False
    return True


def _dips(design: DriveDesign, stage: Stage, level: float) -> bool:
    pair, worm, wheel = stage.design, stage.driver, stage.driven
    assert isinstance(pair, GearPair)
    module = pair.module.to("mm")
    if design.vertical_output:
        lowest = Box.around(worm.center, worm.axis, worm.outer_diameter, worm.width).low.z
        return not exceeds(lowest + module, level)
    if exceeds(wheel.center.z, worm.center.z):
        return not exceeds(worm.center.z - worm.outer_diameter / 2 + module, level)
    wetted = wheel.outer_diameter / 2 - housings.least_dip(pair.module).to("mm")
    if isinstance(wheel.part, BevelWheel):
        wetted = wheel.part.cone.toe_root[1]
    return not exceeds(wheel.center.z - wetted, level)


def _is_splashed(design: DriveDesign, level: float) -> bool:
    wheels = (design.stages[number].driven for number in design.layout.closed)
    return not design.vertical_output and any(
        wheel.center.z - wheel.outer_diameter / 2 < level
        and math.pi * wheel.diameter * design.shafts[wheel.shaft].speed / 60_000
        > SPLASHING_SPEED - _ROUNDING
        for wheel in wheels
    )


def gets_oil(design: DriveDesign, shaft: Shaft) -> bool:
    """The mesh that it drives, and its bearings."""
    level, kinds = _reducer(design).oil.level, [ring.kind for ring in shaft.rings]
    stage = design.stages.get(shaft.number)
    if stage and stage.meshing:
        feed = stage.meshing.oil_feed
        if feed == "dip" and not _dips(design, stage, level):
            return False
        discs = (ring.rim[2] for ring in shaft.rings if ring.kind == "flinger" and ring.rim)
        if feed == "flinger" and not shaft.origin.z - max(discs, default=0) / 2 < level:
            return False
    if sum(support.greased for support in shaft.supports) > kinds.count("grease_ring"):
        return False
    is_splashed = "flinger" in kinds or _is_splashed(design, level)
    for support in (support for support in shaft.supports if not support.greased):
        for bearing in support.bearings:
            lowest = shaft.point(bearing.middle).z - (
                0 if shaft.axis.z else raceway_radius(bearing)
            )
            if exceeds(lowest, level) and (support.kind == "neck" or not is_splashed):
                return False
    return True


def oil_stays_in(design: DriveDesign, shaft: Shaft) -> bool:
    """It stands below every joint, and below a level shaft's lowest rolling bodies and its seal."""
    reducer = _reducer(design)
    level = reducer.oil.level
    if level <= reducer.inside.low.z or any(level >= one.height for one in reducer.housing.joints):
        return False
    highest = shaft.origin.z - max(map(rolling_radius, shaft.every_bearing))
    return design.vertical_output or not exceeds(level, highest)
