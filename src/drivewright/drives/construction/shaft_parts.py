"""A shaft of the drive as a part: its segments with their fits, teeth, keyways and splines."""

from collections.abc import Sequence
from dataclasses import replace

from drivewright.catalogs.steels import steel_name
from drivewright.drives.construction.loading import ShaftLoading
from drivewright.drives.model import Hub, Segment
from drivewright.elements.joints.hubs import Splines
from drivewright.elements.shafts.cut_teeth import cut_teeth
from drivewright.elements.shafts.design import ShaftDesign
from drivewright.elements.shafts.turned import (
    USUAL_ROUGHNESS,
    ShaftStep,
    TurnedShaft,
    merged,
    with_teeth,
)
from drivewright.geometry.tolerance import exceeds, tidy

# A step this much longer than its hubs is given their fit only under them.
_MOSTLY_BARE = 1.6


def _step(segment: Segment, hubs: Sequence[Hub]) -> ShaftStep:
    step = ShaftStep(tidy(segment.start), tidy(segment.end), segment.diameter)
    if segment.role == "seat":
        return step.as_seat()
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
    steps = _with_inner_splines([_step(segment, hubs) for segment in segments], hubs)
    teeth = None
    if stage := loading.stack.gears.get(loading.number):
        middle = next(segment.middle for segment in segments if segment.role == "teeth")
        teeth = cut_teeth(stage.design, middle, loading.stack.axes.links[loading.number].hands[0])
        steps = with_teeth(steps, teeth)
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
    joints = [(hub.middle, hub.joint) for hub in hubs if hub.joint]
    return TurnedShaft(
        steps=steps,
        joints=sorted(joints, key=lambda joint: joint[0]),
        teeth=teeth,
        hob_runs_out=bool(teeth and teeth.form and teeth.root < loading.sizes.body),
        partly_fitted=partly_fitted,
    )


def finished_shaft(shaped: TurnedShaft, rated: ShaftDesign) -> TurnedShaft:
    """A pinion's shaft is made of the pinion's steel, whichever it was checked as."""
    assert rated.steel is not None
    part = replace(shaped, steel=rated.steel, fillets=rated.fillets(shaped.steps))
    if not shaped.teeth or shaped.teeth.is_worm:
        return part
    teeth, needed = shaped.teeth.material, rated.given.hardness
    if steel_name(teeth.grade) != steel_name(rated.steel.grade):
        return replace(part, teeth_material=teeth)
    if teeth.is_soft and teeth.hardness and needed and teeth.hardness >= needed:
        return replace(part, teeth_material=teeth, steel=None)  # their hardness holds right through
    return part
