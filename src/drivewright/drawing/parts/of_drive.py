"""The parts of a designed drive."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from drivewright.drawing.page import Subject
from drivewright.drawing.parts.bevels import bevel_wheel
from drivewright.drawing.parts.gear_data import number as number_of
from drivewright.drawing.parts.gears import cylindrical_wheel, worm_wheel
from drivewright.drawing.parts.joints import Bore, Joint, Splines, calculated_joint, standard_keyway
from drivewright.drawing.parts.mounting import bored
from drivewright.drawing.parts.of_shaft import (
    SEAT_ROUGHNESS,
    USUAL_ROUGHNESS,
    calculated_fillets,
    merged,
    shaft_material,
)
from drivewright.drawing.parts.pulleys import belt_rim, pulley_part
from drivewright.drawing.parts.shaft_views import shaft_subject
from drivewright.drawing.parts.shafts import ShaftPart, Step, cut_teeth, with_teeth
from drivewright.drawing.parts.sprockets import sprocket_part
from drivewright.drawing.parts.wheels import WheelPart, wheel_subject
from drivewright.drives.model import DriveDesign, Segment, Shaft, Stage
from drivewright.words import Words


def wheel_part(design: DriveDesign, stage: Stage, side: int, words: Words) -> WheelPart | None:
    """`side` 0 is the driver.

    None for a coupling, which is bought, and for teeth that are cut on their shaft.
    """
    wheel, pair, prefix = (stage.driver, stage.driven)[side], stage.sheet, f"stage.{stage.number}."
    if wheel.form == "coupling" or (side == 0 and stage.number in design.layout.closed):
        return None
    if hub := wheel.hub:
        joint = calculated_joint(hub.joint) if hub.joint else None
        bore = Bore(
            joint.inner if isinstance(joint, Splines) else hub.bore,
            round(hub.end - hub.start, 6),
            joint,
        )
    else:
        diameter, length = design.motor.shaft_diameter, design.motor.shaft_length
        bore = Bore(diameter, length, standard_keyway(diameter, length))
    gear, member = (("pinion", "driver"), ("wheel", "driven"))[side]
    builders: dict[str, Callable[[Bore], WheelPart]] = {
        "cylindrical": lambda bore: cylindrical_wheel(
            prefix + gear, pair, gear, bore, wheel.hand, words
        ),
        "bevel": lambda bore: bevel_wheel(prefix + gear, pair, gear, bore, words),
        "worm-wheel": lambda bore: worm_wheel(prefix + gear, pair, bore, wheel.hand, words),
        "pulley": lambda bore: pulley_part(
            f"{prefix}{member}-pulley", belt_rim(pair, member, words), bore, words
        ),
        "sprocket": lambda bore: sprocket_part(
            f"{prefix}{member}-sprocket", pair, member, bore, words
        ),
    }
    return bored(builders[wheel.form], bore, words)


def _step(shaft: Shaft, segment: Segment) -> Step:
    step = Step(round(segment.start, 6), round(segment.end, 6), segment.diameter)
    if segment.role == "seat":
        return replace(step, fit=shaft.bearings[0].shaft_fit, roughness=SEAT_ROUGHNESS, seat=True)
    for hub in shaft.hubs:
        if segment.start < hub.middle < segment.end:
            joint = calculated_joint(hub.joint) if hub.joint else None
            if isinstance(joint, Splines) and segment.role == "end":
                return replace(
                    step, diameter=joint.outer, core=joint.inner, roughness=USUAL_ROUGHNESS
                )
            return replace(step, fit=hub.fit.partition("/")[2], roughness=USUAL_ROUGHNESS)
    return step


def _splined_stretches(shaft: Shaft, steps: list[Step]) -> list[Step]:
    """Splines under a hub between the bearings stand on their step."""
    for hub in shaft.hubs:
        joint = calculated_joint(hub.joint) if hub.joint else None
        n, step = next(
            (n, step) for n, step in enumerate(steps) if step.start < hub.middle < step.end
        )
        if isinstance(joint, Splines) and not step.core:
            start, end = max(step.start, round(hub.start, 6)), min(step.end, round(hub.end, 6))
            plain = replace(step, fit="" if step.fit == "f7" else step.fit)
            pieces = [
                replace(plain, end=start),
                Step(start, end, joint.outer, "", USUAL_ROUGHNESS, core=joint.inner),
                replace(plain, start=end),
            ]
            steps[n : n + 1] = [piece for piece in pieces if piece.end > piece.start + 1e-6]
    return steps


def shaft_part(design: DriveDesign, number: int, words: Words) -> ShaftPart:
    shaft = design.shafts[number]
    steps = _splined_stretches(shaft, [_step(shaft, segment) for segment in shaft.segments])
    material, needs = shaft_material(shaft.sheet, words)
    title, teeth = words.text("shaft"), None
    if toothed := next((segment for segment in shaft.segments if segment.role == "teeth"), None):
        stage = design.stages[number]
        teeth = cut_teeth(stage.sheet, (toothed.start + toothed.end) / 2, stage.driver.hand, words)
        steps, title = with_teeth(steps, teeth), teeth.title
        if teeth.form != "worm" and teeth.material != material:
            needs, material = [words.text("checked_as", steel=material), *needs], teeth.material
        elif (
            "pinion_yield_strength" in stage.sheet
            and number_of(stage.sheet, "pinion_hardness") >= number_of(shaft.sheet, "hardness") > 0
        ):
            needs = []  # the teeth's own hardness, right through, says it already
        if teeth.form == "cylindrical" and teeth.root < shaft.body_diameter:
            needs.append(words.text("hob_runs_out"))
    steps = merged(steps)
    joints: list[tuple[float, Joint]] = [
        (hub.middle, calculated_joint(hub.joint)) for hub in shaft.hubs if hub.joint
    ]
    for step in steps:
        hubs = sorted(
            (hub.start, hub.end) for hub in shaft.hubs if step.start < hub.middle < step.end
        )
        if (
            step.fit
            and hubs
            and step.end - step.start > 1.6 * sum(end - start for start, end in hubs)
        ):
            spans = [f"{math.floor(start)}…{math.ceil(end)}" for start, end in hubs]
            needs.append(
                words.text(
                    "fit_under_hubs", size=f"Ø{words.number(step.diameter)}{step.fit}", spans=spans
                )
            )
    joints.sort(key=lambda joint: joint[0])
    return ShaftPart(
        f"shaft.{number}",
        title,
        material,
        steps,
        joints,
        calculated_fillets(shaft.sheet, steps),
        teeth,
        needs,
    )


def part_subjects(design: DriveDesign, words: Words) -> Iterator[Subject]:
    """Every wheel and shaft, in the order in which the power flows.

    The note shows the slowest gear and its shaft.
    """
    slowest = max(design.layout.closed, default=0)
    for number, stage in design.stages.items():
        for side in (0, 1):
            if part := wheel_part(design, stage, side, words):
                yield replace(
                    wheel_subject(part, words),
                    code=f".{number}{side + 1}",
                    in_note=number == slowest,
                )
        shaft = shaft_subject(shaft_part(design, number + 1, words), words)
        yield replace(shaft, code=f".{number + 1}0", in_note=number == slowest)
