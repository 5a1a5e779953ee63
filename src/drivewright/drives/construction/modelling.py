"""Turning a settled assembly into the plain model."""

from collections.abc import Mapping
from functools import partial

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.loading import STATED
from drivewright.drives.construction.shaft_parts import finished_shaft
from drivewright.drives.model import Bearing, Hub, MotorPlace, Shaft, Stage, Wheel
from drivewright.drives.stages.base import DRIVEN, DRIVER, AnyElement
from drivewright.elements.joints.hubs import Bore, keyed_bore
from drivewright.elements.wheels.part import bored
from drivewright.geometry.tolerance import tidy


def model_shaft(assembly: Assembly, number: int) -> Shaft:
    loading, strength = assembly.loadings[number], assembly.strengths[number]
    sizes = loading.sizes

    def bearing(middle: float, support: float) -> Bearing:
        return Bearing(
            designation=sizes.bearing.designation,
            type=sizes.bearing.type,
            bore=sizes.bearing.bore,
            outer_diameter=sizes.bearing.outer_diameter,
            width=sizes.bearing.width,
            middle=middle - loading.start,
            support=support,
        )

    first, second = map(bearing, loading.at.bearings, loading.supports)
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
        part=finished_shaft(strength.shaped, strength.senses[STATED].design),
        bearings=(first, second),
        arrangement=loading.arrangement,
        hubs=tuple(loading.hubs()),
        loads=tuple(loading.loads(STATED)),
    )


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
    return Wheel(
        **vars(size),
        shaft=number + side,
        center=center,
        axis=assembly.axes.directions[number + side],
        hand=hand,
        hub=hub,
        part=part,
    )


def model_stage(assembly: Assembly, shafts: Mapping[int, Shaft], number: int) -> Stage:
    element: AnyElement = assembly.couplings.get(number) or assembly.stages[number]
    link = assembly.axes.links[number]
    has_driver_hub = number > 1 and number not in assembly.brief.layout.closed
    driver = _wheel(assembly, element, DRIVER, shafts[number].hubs[1] if has_driver_hub else None)
    return Stage(
        number=number,
        design=element.design,
        ratio=float(assembly.stages[number].ratio) if number in assembly.stages else 1.0,
        driver=driver,
        driven=_wheel(assembly, element, DRIVEN, shafts[number + 1].hubs[0]),
        pitch_point=driver.center + link.driver_arm if link.meshes else None,
        force=link.forces[STATED],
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
