"""Turning a settled assembly into the plain model."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.loading import STATED
from drivewright.drives.construction.meshing import meshing
from drivewright.drives.construction.proportions import journal
from drivewright.drives.construction.shaft_parts import finished_shaft
from drivewright.drives.construction.sizing import ShaftSizes
from drivewright.drives.model import Hub, MotorPlace, Shaft, Stage, Wheel
from drivewright.drives.model.mounting import Ring, Support
from drivewright.drives.stages.base import DRIVEN, DRIVER, AnyElement
from drivewright.elements.joints.hubs import Bore, keyed_bore
from drivewright.elements.wheels.part import bored
from drivewright.geometry.tolerance import tidy

_BALL_PLAY = (0.2, 0.4)  # mm, recalled


def model_shaft(assembly: Assembly, number: int) -> Shaft:
    loading, strength = assembly.loadings[number], assembly.strengths[number]
    sizes = loading.sizes

    at, origin = loading.at, loading.start
    rated = [sizes.bearing, sizes.floating or sizes.bearing]
    if loading.is_second_fixed:
        rated.reverse()
    outward = -1 if loading.arrangement == "back-to-back" else 1
    first, second = (
        bearing.placed(middle - origin, support, side * outward)
        for bearing, middle, support, side in zip(
            rated, at.bearings, loading.supports, (-1, 1), strict=True
        )
    )
    rings = tuple(sorted((_from(origin, ring) for ring in at.rings), key=lambda ring: ring.start))
    supports = assembly.stack.supports(number, origin)
    return Shaft(
        number=number,
        in_reducer=number in assembly.brief.layout.reducer_shafts,
        origin=assembly.stack.point(number, loading.start),
        axis=assembly.axes.directions[number],
        up=assembly.axes.up,
        spin=assembly.axes.spins[number],
        speed=loading.duty.speed.to("rpm"),
        torque=loading.duty.torque.to("N*m"),
        end_diameter=sizes.end,
        seat_diameter=sizes.seat,
        body_diameter=sizes.body,
        segments=loading.own_segments(),
        part=finished_shaft(strength.shaped, strength.senses[STATED].design, loading, rings),
        bearings=(first, second),
        arrangement=loading.arrangement,
        is_second_fixed=loading.is_second_fixed,
        hubs=tuple(loading.hubs()),
        loads=tuple(loading.loads(STATED)),
        supports=supports,
        has_pins=assembly.brief.pins_shaft(number),
        rings=rings,
        play=_play(sizes, supports) if supports else None,
    )


def _from(origin: float, ring: Ring) -> Ring:
    rim = ring.rim and (tidy(ring.rim[0] - origin), tidy(ring.rim[1] - origin), ring.rim[2])
    return replace(ring, start=tidy(ring.start - origin), end=tidy(ring.end - origin), rim=rim)


def _play(sizes: ShaftSizes, supports: Sequence[Support]) -> tuple[float, float]:
    """Two bearings in one cartridge do not part as the shaft warms, and need half as much."""
    if not sizes.bearing.is_one_way:
        return _BALL_PLAY
    share = 0.5 if any(len(support.bearings) == 2 for support in supports) else 1
    usual = journal(sizes.seat)
    return round(share * usual.least_play + 0.001, 2), round(share * usual.most_play + 0.001, 2)


def bore_of(assembly: Assembly, hub: Hub | None) -> Bore:
    """A wheel with no hub in the model sits on the motor."""
    if hub is None:
        return keyed_bore(assembly.end(1), assembly.motor.shaft_length)
    return Bore(hub.bore, tidy(hub.length), hub.joint)


def _wheel(assembly: Assembly, element: AnyElement, side: int, hub: Hub | None) -> Wheel:
    number, stack = element.number, assembly.stack
    size, hand = element.envelopes[side], assembly.axes.links[number].hands[side]
    center = stack.driver_center(number) if side == DRIVER else stack.center(number + 1)
    is_cut_on_shaft = side == DRIVER and number in stack.layout.closed
    part = None
    if number in assembly.couplings:
        # Each half's flange stands at the face of its hub.
        toward_mate = stack.stations[number + 1].flow * (1 if side == DRIVER else -1)
        length = hub.length if hub else assembly.motor.shaft_length
        center += toward_mate * (length - size.width) / 2 * assembly.axes.directions[number]
    elif not is_cut_on_shaft:
        build = partial(assembly.stages[number].part, side, hand=hand)
        part = bored(build, bore_of(assembly, hub))
    axis = assembly.axes.directions[number + side]
    thrust = -assembly.axes.links[number].forces[STATED].dot(axis)
    if side == DRIVEN and number in stack.layout.worms and thrust > 0:
        axis = -axis
    return Wheel(
        **vars(size),
        shaft=number + side,
        center=center,
        axis=axis,
        hand=hand,
        hub=hub,
        part=part,
    )


def model_stage(assembly: Assembly, shafts: Mapping[int, Shaft], number: int) -> Stage:
    element: AnyElement = assembly.couplings.get(number) or assembly.stages[number]
    link = assembly.axes.links[number]
    has_driver_hub = number > 1 and number not in assembly.brief.layout.closed
    driver = _wheel(assembly, element, DRIVER, shafts[number].hubs[1] if has_driver_hub else None)
    gears = assembly.stack.gears.get(number)
    return Stage(
        number=number,
        design=element.design,
        ratio=float(assembly.stages[number].ratio) if number in assembly.stages else 1.0,
        driver=driver,
        driven=_wheel(assembly, element, DRIVEN, shafts[number + 1].hubs[0]),
        pitch_point=driver.center + link.driver_arm if link.meshes else None,
        force=link.forces[STATED],
        meshing=meshing(gears.design, assembly.oil.feeds[number])
        if gears and assembly.oil
        else None,
    )


def model_motor(assembly: Assembly) -> MotorPlace:
    sizes = assembly.motor
    axis = assembly.stack.stations[2].flow * assembly.axes.directions[1]
    return MotorPlace(
        motor=assembly.transmission.plan.motor,
        shaft_tip=assembly.stack.driver_center(1) + sizes.shaft_length / 2 * axis,
        axis=axis,
        shaft_diameter=assembly.end(1),
        shaft_length=sizes.shaft_length,
        mass=sizes.mass.to("kg"),
    )
