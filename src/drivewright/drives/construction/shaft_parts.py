"""A shaft of the drive as a part: its segments with their fits, teeth, keyways and splines."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from drivewright.catalogs.steels import steel_name
from drivewright.drives.construction.loading import ShaftLoading
from drivewright.drives.construction.proportions import journal, lock_nut
from drivewright.drives.construction.turning import hob_run_out
from drivewright.drives.model import Hub, Segment
from drivewright.drives.model.mounting import LAND_FIT, Ring
from drivewright.elements.joints.hubs import Splines
from drivewright.elements.joints.shaft_ends import standard_end
from drivewright.elements.shafts.cut_teeth import cut_teeth
from drivewright.elements.shafts.design import ShaftDesign
from drivewright.elements.shafts.turned import (
    USUAL_ROUGHNESS,
    CenterHole,
    Groove,
    ShaftStep,
    TabSlot,
    TurnedShaft,
    merged,
    with_teeth,
)
from drivewright.geometry.tolerance import exceeds, tidy

# A step this much longer than its hubs is given their fit only under them.
_MOSTLY_BARE = 1.6
_HARD_LAND_SPEED, _POLISHED_LAND_SPEED = 4, 5  # m/s under a seal's lip, after GOST 8752


def _step(segment: Segment, hubs: Sequence[Hub], speed: float) -> ShaftStep:
    step = ShaftStep(tidy(segment.start), tidy(segment.end), segment.diameter)
    if segment.role == "seat":
        return step.as_seat()
    if segment.role == "thread":
        return replace(step, thread=lock_nut(segment.diameter).pitch)
    if segment.role == "land":
        velocity = math.pi * segment.diameter * speed / 60_000
        return replace(
            step,
            fit=LAND_FIT,
            roughness=0.2 if velocity > _POLISHED_LAND_SPEED else 0.4,
            hardness=50 if velocity > _HARD_LAND_SPEED else 30,
        )
    hub = next((hub for hub in hubs if segment.holds(hub.middle)), None)
    if hub is None:
        return step
    if isinstance(hub.joint, Splines) and segment.role == "end":
        return _splined(step, hub.joint)
    return replace(step, fit=hub.fit.partition("/")[2], roughness=USUAL_ROUGHNESS)


def _splined(step: ShaftStep, splines: Splines) -> ShaftStep:
    return ShaftStep(
        step.start, step.end, splines.outer, roughness=USUAL_ROUGHNESS, core=splines.inner
    )


def _with_inner_splines(steps: list[ShaftStep], hubs: Sequence[Hub]) -> list[ShaftStep]:
    """Splines under a hub between the bearings stand on their step."""
    for hub in hubs:
        n, step = next((n, step) for n, step in enumerate(steps) if step.holds(hub.middle))
        if isinstance(hub.joint, Splines) and not step.core:
            start = max(step.start, tidy(hub.start))
            end = min(step.end, tidy(hub.end))
            plain = replace(step, fit="" if hub.fit.endswith(step.fit) else step.fit)
            pieces = [
                replace(plain, end=start),
                _splined(replace(step, start=start, end=end), hub.joint),
                replace(plain, start=end),
            ]
            steps[n : n + 1] = [piece for piece in pieces if exceeds(piece.end, piece.start)]
    return steps


def shaped_shaft(loading: ShaftLoading) -> TurnedShaft:
    """All that its mass depends on. Its steel and fillets wait for the check of its strength."""
    segments, hubs = loading.own_segments(), list(loading.hubs())
    speed = loading.duty.speed.to("rpm")
    steps = _with_inner_splines([_step(segment, hubs, speed) for segment in segments], hubs)
    teeth = None
    if stage := loading.stack.gears.get(loading.number):
        middle = loading.at.driver[0] - loading.start
        teeth = cut_teeth(stage.design, middle, loading.stack.axes.links[loading.number].hands[0])
        steps = with_teeth(steps, teeth)
        if teeth.cone:  # the nut moves the far bearing along its seat
            far = next(n for n, step in enumerate(steps) if step.seat)
            steps[far] = replace(steps[far], fit="h6")
    steps = merged(steps)

    partly_fitted = []
    for step in steps:
        spans = sorted((hub.start, hub.end) for hub in hubs if step.holds(hub.middle))
        if (
            step.fit
            and spans
            and step.length > _MOSTLY_BARE * sum(end - start for start, end in spans)
        ):
            partly_fitted.append((step, spans))
    joints = [(hub.joint_middle, hub.joint) for hub in hubs if hub.joint]
    return TurnedShaft(
        steps=steps,
        joints=sorted(joints, key=lambda joint: joint[0]),
        teeth=teeth,
        partly_fitted=partly_fitted,
    )


def _grooves(segments: Sequence[Segment], rings: Sequence[Ring]) -> Iterator[Groove]:
    """A relief where a ground seat meets its shoulder, and the groove of any retaining ring."""
    for left, right in pairwise(segments):
        seat, other = sorted((left, right), key=lambda segment: segment.diameter)
        if seat.role == "seat" and other.role in ("shoulder", "collar"):
            sizes = journal(seat.diameter)
            start = left.end - sizes.groove_width * (seat is left)
            end = start + sizes.groove_width
            yield Groove(tidy(start), tidy(end), sizes.groove_depth, sizes.groove_radius)
    for ring in rings:
        if ring.kind == "retaining_ring":
            seat = next(one for one in segments if one.holds(ring.start))
            yield Groove(ring.start, ring.end, tidy((seat.diameter - ring.bore) / 2))


def _run_outs(shaped: TurnedShaft) -> Iterator[tuple[float, float]]:
    if not (teeth := shaped.teeth) or not teeth.form:
        return
    for side in (-1, 1):
        face = teeth.middle + side * teeth.width / 2
        beside = shaped.step_at(face + side / 2).diameter
        if cut := round(hob_run_out(teeth.pair.module.to("mm"), teeth.root, beside), 1):
            start = tidy(min(face, face + side * cut))
            yield start, tidy(start + cut)


def _center_hole(segment: Segment) -> CenterHole:
    if segment.role == "end":
        thread = standard_end(segment.diameter).thread
        return CenterHole(thread, round(1.5 * thread), thread)
    sizes = journal(segment.diameter)
    return CenterHole(sizes.center_hole, sizes.center_cone)


def _detailed(shaped: TurnedShaft, loading: ShaftLoading, rings: Sequence[Ring]) -> TurnedShaft:
    """With all that the turner needs, and the calculation does not."""
    segments = loading.own_segments()
    fillets, lead_ins = dict(shaped.fillets), []
    for left, right in pairwise(segments):
        body, other = (left, right) if left.role == "body" else (right, left)
        if body.role == "body" and loading.number in loading.stack.bores:
            size = standard_end(body.diameter).fillet
            if other.role == "collar":
                fillets[tidy(left.end)] = size
            else:
                lead_ins.append((tidy(left.end), min(size, (body.diameter - other.diameter) / 4)))
    nut, run_outs = lock_nut(loading.sizes.seat), list(_run_outs(shaped))
    threads = (segment for segment in segments if segment.role == "thread")
    return replace(
        shaped,
        fillets=sorted(fillets.items()),
        grooves=sorted(_grooves(segments, rings), key=lambda groove: groove.start),
        lead_ins=lead_ins,
        run_outs=run_outs,
        hob_runs_out=bool(run_outs),
        center_holes=(_center_hole(segments[0]), _center_hole(segments[-1])),
        tab_slots=[TabSlot(one.start, one.end, nut.slot_width, nut.slot_depth) for one in threads],
    )


def finished_shaft(
    shaped: TurnedShaft, rated: ShaftDesign, loading: ShaftLoading, rings: Sequence[Ring]
) -> TurnedShaft:
    """A pinion's shaft is made of the pinion's steel, whichever it was checked as."""
    assert rated.steel is not None
    part = replace(shaped, steel=rated.steel, fillets=rated.fillets(shaped.steps))
    part = _detailed(part, loading, rings)
    if not shaped.teeth or shaped.teeth.is_worm:
        return part
    teeth, needed = shaped.teeth.material, rated.given.hardness
    if steel_name(teeth.grade) != steel_name(rated.steel.grade):
        return replace(part, teeth_material=teeth)
    if teeth.is_soft and teeth.hardness and needed and teeth.hardness >= needed:
        return replace(part, teeth_material=teeth, steel=None)  # their hardness holds right through
    return part
