"""Turning a settled assembly into the plain geometric model."""

from drivewright.drives.design.couplings import coupling_outline
from drivewright.drives.design.stages import Outline, Sized
from drivewright.drives.model import Bearing, Hub, MotorPlace, Segment, Shaft, Stage, Wheel
from drivewright.drives.reducer.assembly import Assembly
from drivewright.drives.reducer.grips import BLANK_FORMS
from drivewright.drives.reducer.loading import Loading
from drivewright.elements.gears.blanks import wheel_blank
from drivewright.geometry.vectors import Vector
from drivewright.sheet import constant

_OTHER_HAND = {"left": "right", "right": "left", "": ""}


def model_shaft(assembly: Assembly, number: int) -> Shaft:
    loading, strength, now = (
        assembly.loadings[number],
        assembly.strengths[number],
        assembly.steps[number].now,
    )
    at, bearing, start = assembly.stack.stations[number], now.bearing, loading.start
    sizes = (bearing.designation, bearing.type, bearing.bore, bearing.outer_diameter, bearing.width)
    first, second = (
        Bearing(*sizes, middle - start, x)
        for middle, x in zip(at.bearings, loading.supports, strict=True)
    )
    return Shaft(
        number=number,
        in_reducer=number in assembly.brief.reducer_shafts,
        origin=assembly.stack.point(number, start),
        axis=assembly.axes.directions[number],
        up=assembly.axes.up,
        spin=assembly.axes.spins[number],
        speed=float(loading.speed.to("rpm")),
        torque=float(loading.torque.to("N*m")),
        material=strength.senses[0].word("material"),
        end_diameter=now.end,
        seat_diameter=now.seat,
        body_diameter=now.body,
        segments=tuple(
            Segment(s.role, s.start - start, s.end - start, s.diameter) for s in loading.segments
        ),
        bearings=(first, second),
        arrangement=loading.arrangement,
        hubs=tuple(_hubs(loading)),
        loads=tuple(loading.loads(0)),
        sheet=loading.shaft_sheet(strength),
        bearing_sheet=loading.bearing_sheet(),
    )


def _hubs(loading: Loading) -> list[Hub]:
    hubs = []
    for grip, station, keyed in loading.grips():
        start = station - loading.start - grip.length / 2
        joint, keys = (grip.joint, grip.key_count) if keyed else (None, 0)
        hubs.append(Hub(grip.form, start, start + grip.length, grip.bore, grip.fit, joint, keys))
    return hubs


def model_stage(assembly: Assembly, shafts: dict[int, Shaft], number: int) -> Stage:
    stack, link = assembly.stack, assembly.axes.links[number]
    sized = assembly.couplings.get(number) or assembly.stages[number]
    centers = [stack.driver_center(number), stack.center(number + 1)]
    axes = [assembly.axes.directions[number], assembly.axes.directions[number + 1]]
    grips_driver = number > 1 and number not in assembly.brief.layout.closed
    hubs = [shafts[number].hubs[1] if grips_driver else None, shafts[number + 1].hubs[0]]
    if sized.element == "coupling":
        whole = coupling_outline(sized, max(assembly.end(number), assembly.end(number + 1)))
        outlines = [Outline("coupling", whole.outer, whole.outer, whole.outer, whole.width / 2)] * 2
        # Each half's flange stands at the face of its hub.
        toward = stack.stations[number + 1].flow * axes[0]
        for side, sign in ((0, 1), (1, -1)):
            length = hub.end - hub.start if (hub := hubs[side]) else assembly.motor_end
            centers[side] += sign * (length - outlines[side].width) / 2 * toward
    else:
        outlines = list(sized.wheels)
    hands = (link.hand, link.hand if sized.element == "worm" else _OTHER_HAND[link.hand])
    driver, driven = (
        _wheel(sized, side, outlines[side], centers[side], axes[side], hands[side], hubs[side])
        for side in (0, 1)
    )
    pitch_point = driver.center + link.driver_arm if abs(link.driver_arm) else None
    ratio = 1.0 if sized.element == "coupling" else float(sized.sheet["ratio"])
    return Stage(
        number, sized.element, ratio, driver, driven, pitch_point, link.forces[0], sized.sheet
    )


def _wheel(
    stage: Sized, side: int, size: Outline, center: Vector, axis: Vector, hand: str, hub: Hub | None
) -> Wheel:
    blank = None
    if hub and size.form in BLANK_FORMS:
        bore, length = constant(hub.bore, "mm"), constant(hub.end - hub.start, "mm")
        blank = wheel_blank(
            BLANK_FORMS[size.form], stage.sheet, bore, length, ("pinion", "wheel")[side]
        )
    shaft = stage.number + side
    return Wheel(
        size.form,
        shaft,
        center,
        axis,
        size.diameter,
        size.outer,
        size.root,
        size.width,
        hand,
        hub,
        blank,
    )


def model_motor(assembly: Assembly) -> MotorPlace:
    axis = assembly.stack.stations[2].flow * assembly.axes.directions[1]
    tip = assembly.stack.driver_center(1) + assembly.motor_end / 2 * axis
    mass = float(assembly.motor_sizes["mass"].to("kg"))
    return MotorPlace(
        assembly.transmission.plan.motor, tip, axis, assembly.end(1), assembly.motor_end, mass
    )
