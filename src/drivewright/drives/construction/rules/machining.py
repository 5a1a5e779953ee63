"""Rules on how a shaft is turned, keyed and hobbed."""

from itertools import pairwise

from drivewright.catalogs import series, table
from drivewright.drives.construction.turning import SHORTEST_STEP
from drivewright.drives.model import DriveDesign, Hub, Shaft
from drivewright.elements.couplings.coupling import CouplingDesign
from drivewright.elements.couplings.pin_bush import SIZES
from drivewright.elements.joints.hubs import Keyway, chamfer_for
from drivewright.elements.joints.shaft_ends import ENDS, standard_end
from drivewright.geometry.tolerance import exceeds, tidy

_LONGEST_PRESS = 20  # mm, past a part's own length
_PAST_KEYWAY = 2
_PAST_LIP = 3
_WHOLE = 0.001  # mm


def steps_rise(design: DriveDesign, shaft: Shaft) -> bool:
    for side in (-1, 1):
        steps = []
        for segment in shaft.segments[::-side]:
            if segment.role in ("teeth", "neck"):
                break
            steps += [segment.diameter] * (segment.role != "relief")
            if segment.role == "collar":
                break
        if any(exceeds(outer, inner) for outer, inner in pairwise(steps)):
            return False
    for support in shaft.supports:
        side = support.side
        outermost = support.bearings[side > 0 and -1]
        seat = next(one for one in shaft.segments if one.holds(outermost.middle))
        if side * ((seat.end if side > 0 else seat.start) - outermost.face(side)) > _LONGEST_PRESS:
            return False
    return all(
        segment.length <= hub.length + _LONGEST_PRESS
        for hub in shaft.hubs
        for segment in shaft.segments
        if segment.holds(hub.middle)
    )


def keyways_are_clear(design: DriveDesign, shaft: Shaft) -> bool:
    for hub in shaft.hubs:
        step = next(segment for segment in shaft.segments if segment.holds(hub.middle))
        if isinstance(hub.joint, Keyway):
            edge = max(standard_end(step.diameter).fillet, chamfer_for(step.diameter))
            room = step.length / 2 - abs(hub.joint_middle - step.middle) - hub.joint.length / 2
            if exceeds(edge + _PAST_KEYWAY, room) or step.role not in ("end", "body"):
                return False
    return True


def hob_spares_faces(design: DriveDesign, shaft: Shaft) -> bool:
    faces = [
        left.end
        for left, right in pairwise(shaft.segments)
        if {left.role, right.role} & {"seat", "body"}
    ]
    return not any(
        start - SHORTEST_STEP + 0.1
        < face
        < end + SHORTEST_STEP - 0.1  # run-outs are rounded to 0.1
        for start, end in shaft.part.run_outs
        for face in faces
    )


def _fits_coupling(design: DriveDesign, shaft: Shaft, hub: Hub) -> bool:
    stage = design.stages.get(shaft.number - (hub is shaft.hubs[0]))
    if not stage or not isinstance(stage.design, CouplingDesign) or not stage.design.standard_size:
        return True
    row = SIZES.row(rated_torque=stage.design.standard_size.rated_torque)
    return bool(row["min_bore"].number <= hub.bore <= row["max_bore"].number)


def sizes_are_standard(design: DriveDesign, shaft: Shaft) -> bool:
    """A bevel pinion's cone has no whole length."""
    turned = shaft.segments[:-1] if shaft.number in design.layout.bevels else shaft.segments
    for segment in turned:
        if abs(segment.length - round(segment.length)) > _WHOLE:
            return False
        usual = standard_end(segment.diameter)
        is_listed = segment.diameter in ENDS.numbers
        if segment.role == "end" and not (
            is_listed and round(segment.length) in (usual.short, usual.long)
        ):
            return False
    seals = {(row["shaft"].number, row["outer"].number) for row in table("drives/lip-seals")}
    caps = (support.cap for support in shaft.supports)
    if any(cap and cap.seal and (cap.seal.shaft, cap.seal.outer) not in seals for cap in caps):
        return False
    lengths = series("joints/key-lengths").numbers
    keys = (hub.joint for hub in shaft.hubs if isinstance(hub.joint, Keyway))
    if any(tidy(key.length) not in lengths for key in keys):
        return False
    return all(_fits_coupling(design, shaft, hub) for hub in shaft.hubs)


def seals_run_on_lands(design: DriveDesign, shaft: Shaft) -> bool:
    """And every end has its seal."""
    seals = [one.cap.seal for one in shaft.supports if one.cap and one.cap.seal]
    return len(seals) == sum(segment.role == "end" for segment in shaft.segments) and all(
        any(
            land.role == "land"
            and land.diameter == seal.shaft
            and not exceeds(land.start + _PAST_LIP, seal.start)
            and not exceeds(seal.end, land.end - _PAST_LIP)
            for land in shaft.segments
        )
        for seal in seals
    )
