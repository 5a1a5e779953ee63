"""The parts of a single element's task.

It has no shafts, so bores and journals are sized from the torque alone, or in proportion.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from drivewright.catalogs import series
from drivewright.elements.belts.designs import BeltDrive, FlexibleDrive, VPulley, pulley_part
from drivewright.elements.chains.sprockets import ChainDrive, sprocket_part
from drivewright.elements.gears.bevel.wheel import bevel_cone, bevel_wheel
from drivewright.elements.gears.blanks import hub_length, is_cut_on_shaft
from drivewright.elements.gears.cylindrical_wheels import cylindrical_wheel, face_width, ring_gear
from drivewright.elements.gears.pairs import BevelPair, CylindricalPair, GearPair, WormPair
from drivewright.elements.gears.worm.wheel import worm_wheel
from drivewright.elements.joints.hubs import END_HUB_LENGTH, Bore, keyed_bore, standard_keyway
from drivewright.elements.shafts.beam import diameter_for_torsion
from drivewright.elements.shafts.cut_teeth import cut_teeth
from drivewright.elements.shafts.design import ShaftDesign, finished_part
from drivewright.elements.shafts.turned import (
    SEAT_FIT,
    USUAL_ROUGHNESS,
    ShaftStep,
    TurnedShaft,
    merged,
    with_teeth,
)
from drivewright.elements.wheels.part import WheelPart, bored
from drivewright.geometry.tolerance import exceeds
from drivewright.sheet import Message, Refusal, Value, constant, in_mm, message, pi

_ROUGH_STRESS = constant(15, "MPa", "[τ]")  # low, to leave room for the bending that is not known
_BORE_SHARE = 1 / 5  # of a wheel's diameter, where no torque is known


@dataclass(frozen=True, slots=True)
class LonePart:
    """`assumed` says where the diameter of its shaft came from, unless the task gave it."""

    name: str
    part: WheelPart | TurnedShaft
    assumed: Message | None = None


def _normal_size(least: float) -> float:
    enough = (size for size in series("normal-sizes").numbers if not exceeds(least, size))
    return float(next(enough, math.ceil(least)))


def _shaft_diameter(torque: Value | None, wheel_diameter: float) -> tuple[float, Message]:
    if not torque:
        return _normal_size(_BORE_SHARE * wheel_diameter), message("assumed_by_size")
    load = constant(float(f"{torque.to('N*m'):.4g}"), "N*m", "T")
    required = diameter_for_torsion(load, _ROUGH_STRESS, rounded=True)
    assumed = message("assumed_by_torque", torque=load, stress=_ROUGH_STRESS)
    return _normal_size(required.to("mm")), assumed


def _end_bore(diameter: float) -> Bore:
    return keyed_bore(diameter, math.ceil(END_HUB_LENGTH * diameter))


def _toothed_shaft(pair: GearPair, end: float, hand: str) -> TurnedShaft:
    """The usual proportions: an end for a coupling, bearing seats and their shoulders."""
    seat = 5 * math.ceil((end + 2) / 5) if end > 15 else _normal_size(end + 2)
    collar = _normal_size(1.17 * seat)
    hub = math.ceil(END_HUB_LENGTH * end)
    bearing = math.ceil(0.35 * seat + 7)
    through_cap = math.ceil(0.6 * seat + 15) + bearing
    width = cut_teeth(pair, 0, hand).width

    steps = [ShaftStep(0, hub, end, SEAT_FIT, USUAL_ROUGHNESS)]

    def add(length: float, diameter: float) -> ShaftStep:
        steps.append(ShaftStep(steps[-1].end, steps[-1].end + length, diameter))
        return steps[-1]

    def add_seat(length: float) -> None:
        steps[-1] = add(length, seat).as_seat()

    if isinstance(pair, BevelPair):
        add_seat(through_cap + math.ceil(2.5 * seat))
        add(10, min(collar, math.floor(in_mm(pair.pinion.root_diameter))))
        toothed = add(width, collar)
    elif isinstance(pair, WormPair):
        free = max(10, math.ceil((in_mm(pair.bearing_span) - bearing - width) / 2))
        neck = in_mm(pair.worm_root_diameter)  # as its deflection was calculated
        add_seat(through_cap)
        add(5, max(neck, collar))
        add(free - 5, neck)
        toothed = add(width, collar)
        add(free - 5, neck)
        add(5, max(neck, collar))
        add_seat(bearing)
    else:
        add_seat(through_cap)
        add(12, collar)
        toothed = add(width, collar)
        add(12, collar)
        add_seat(bearing)

    teeth = cut_teeth(pair, (toothed.start + toothed.end) / 2, hand)
    keyway = standard_keyway(end, hub)
    return TurnedShaft(
        steps=merged(with_teeth(steps, teeth)),
        joints=[(hub / 2, keyway)] if keyway else [],
        teeth=teeth,
        teeth_material=teeth.material,
        hob_runs_out=teeth.form is not None and teeth.root < collar,
    )


def cylindrical_parts(pair: CylindricalPair) -> Iterator[LonePart]:
    if not pair.face_width:
        raise Refusal("face_width", "needed_to_draw")
    pinion, root = pair.pinion, in_mm(pair.pinion.root_diameter)
    diameter, assumed = _shaft_diameter(pair.pinion_torque, root)
    bore = keyed_bore(diameter, hub_length(pair, diameter, face_width(pinion)))
    if is_cut_on_shaft(pair, root, bore.reach):
        yield LonePart("pinion", _toothed_shaft(pair, diameter, "left"), assumed)
    else:
        yield LonePart(
            "pinion", bored(partial(cylindrical_wheel, pair, pinion, "left"), bore), assumed
        )

    # An external pair has opposite hands, and an internal one the same.
    if (wheel := pair.wheel) and wheel.form.ring:
        yield LonePart("wheel", ring_gear(pair, wheel, "left"))
    elif wheel and pair.ratio:
        torque = pair.pinion_torque and pair.pinion_torque * pair.ratio
        diameter, assumed = _shaft_diameter(torque, in_mm(wheel.root_diameter))
        bore = keyed_bore(diameter, hub_length(pair, diameter, face_width(wheel)))
        yield LonePart(
            "wheel", bored(partial(cylindrical_wheel, pair, wheel, "right"), bore), assumed
        )


def bevel_parts(pair: BevelPair) -> Iterator[LonePart]:
    width = in_mm(pair.face_width)
    toe_root = 2 * bevel_cone(pair, pair.pinion, 0).toe_root[1]
    diameter, assumed = _shaft_diameter(pair.pinion_torque, toe_root)
    under_teeth = math.ceil(width + 0.6 * diameter)  # a pinion's hub runs under the whole of them
    bore = keyed_bore(diameter, max(hub_length(pair, diameter, width), under_teeth))
    if is_cut_on_shaft(pair, toe_root, bore.reach):
        yield LonePart("pinion", _toothed_shaft(pair, diameter, ""), assumed)
    else:
        yield LonePart("pinion", bored(partial(bevel_wheel, pair, pair.pinion), bore), assumed)

    diameter, assumed = _shaft_diameter(pair.pinion_torque * pair.ratio, 0)
    bore = keyed_bore(diameter, hub_length(pair, diameter, width))
    yield LonePart("wheel", bored(partial(bevel_wheel, pair, pair.wheel), bore), assumed)


def worm_parts(pair: WormPair) -> Iterator[LonePart]:
    end, assumed = _shaft_diameter(pair.loads.worm_torque, 0)
    # A worm's journals follow its stiffness rather than its small torque.
    if (stiff := _normal_size(0.55 * in_mm(pair.worm_root_diameter))) > end:
        end, assumed = stiff, message("assumed_by_size")
    yield LonePart("worm", _toothed_shaft(pair, end, "right"), assumed)

    diameter, assumed = _shaft_diameter(pair.loads.wheel_torque, 0)
    bore = keyed_bore(diameter, hub_length(pair, diameter, in_mm(pair.face_width)))
    yield LonePart("wheel", bored(partial(worm_wheel, pair, "right"), bore), assumed)


def _on_shaft_end(
    name: str, build: Callable[[Bore], WheelPart], torque: Value | None, diameter: Value
) -> LonePart:
    bore, assumed = _shaft_diameter(torque, in_mm(diameter))
    return LonePart(name, bored(build, _end_bore(bore)), assumed)


def _torque(drive: FlexibleDrive, speed: Value) -> Value | None:
    return drive.power and drive.power / (2 * pi * speed)


def belt_parts(belt: BeltDrive) -> Iterator[LonePart]:
    for name, rim, speed in (
        ("driver-pulley", belt.driver, belt.driver_speed),
        ("driven-pulley", belt.driven, belt.driven_speed),
    ):
        yield _on_shaft_end(name, partial(pulley_part, rim), _torque(belt, speed), rim.diameter)


def chain_parts(chain: ChainDrive) -> Iterator[LonePart]:
    for name, rim, speed in (
        ("driver-sprocket", chain.driver, chain.driver_speed),
        ("driven-sprocket", chain.driven, chain.driven_speed),
    ):
        yield _on_shaft_end(name, partial(sprocket_part, rim), _torque(chain, speed), rim.diameter)


def v_pulley_part(pulley: VPulley) -> LonePart:
    rim, hub = pulley.rim, pulley.hub
    if hub is None:
        return _on_shaft_end("pulley", partial(pulley_part, rim), None, rim.diameter)
    build = partial(pulley_part, rim, hub=in_mm(hub.diameter), construction=hub.construction)
    return LonePart("pulley", bored(build, keyed_bore(in_mm(hub.bore), in_mm(hub.length))))


def shaft_part(shaft: ShaftDesign) -> LonePart:
    return LonePart("shaft", finished_part(shaft), message("assumed_fits"))
