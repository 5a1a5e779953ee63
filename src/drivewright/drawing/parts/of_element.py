"""The parts of a single element's task.

It has no shafts, so bores and journals are sized from the torque alone.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import accumulate

from drivewright.drawing.page import Subject
from drivewright.drawing.parts.bevels import bevel_cone, bevel_wheel
from drivewright.drawing.parts.gear_data import given, number
from drivewright.drawing.parts.gears import cylindrical_wheel, ring_gear, worm_wheel
from drivewright.drawing.parts.joints import (
    ROUGH_STRESS,
    Bore,
    diameter_by_torque,
    normal_size,
    size,
    standard_keyway,
)
from drivewright.drawing.parts.mounting import bored
from drivewright.drawing.parts.of_shaft import SEAT_ROUGHNESS, USUAL_ROUGHNESS, merged, single_shaft
from drivewright.drawing.parts.pulleys import belt_rim, pulley_part, v_rim
from drivewright.drawing.parts.shaft_views import shaft_subject
from drivewright.drawing.parts.shafts import ShaftPart, Step, cut_teeth, with_teeth
from drivewright.drawing.parts.sprockets import sprocket_part
from drivewright.drawing.parts.wheels import WheelPart, wheel_subject
from drivewright.elements.gears.blanks import WheelForm, hub_length, is_cut_on_shaft
from drivewright.sheet import Refusal, Sheet, constant
from drivewright.words import Words


def _diameter(torque: float, wheel_diameter: float, words: Words) -> tuple[float, str]:
    """A shaft's diameter, and the sentence that says where it came from.

    `torque` is in N·m, or 0 if not known.
    """
    if not torque:
        return normal_size(wheel_diameter / 5), words.text("assumed_by_size")
    load = constant(float(f"{torque:.4g}"), "N*m", "T")
    return diameter_by_torque(load), words.text(
        "assumed_by_torque", torque=load, stress=ROUGH_STRESS
    )


def _bore(diameter: float, length: float) -> Bore:
    return Bore(diameter, length, standard_keyway(diameter, length))


def _wheel(build: Callable[[Bore], WheelPart], bore: Bore, remark: str, words: Words) -> Subject:
    return wheel_subject(replace(bored(build, bore, words), remark=remark), words)


def _gear_bore(form: WheelForm, pair: Sheet, gear: str, diameter: float) -> Bore:
    width = constant(size(pair, f"{gear}_face_width", "face_width"), "mm")
    length = round(hub_length(form, constant(diameter, "mm"), width).value.to("mm"), 6)
    if form == "bevel" and gear == "pinion":  # its hub runs under the whole of its teeth
        length = max(length, math.ceil(width.number + 0.6 * diameter))
    return _bore(diameter, length)


def _toothed_shaft(
    name: str, pair: Sheet, end: float, hand: str, remark: str, words: Words
) -> Subject:
    """The usual proportions: an end for a coupling, bearing seats and their shoulders."""
    seat = 5 * math.ceil((end + 2) / 5) if end > 15 else normal_size(end + 2)
    collar, hub, bearing = (
        normal_size(1.17 * seat),
        math.ceil(1.5 * end),
        math.ceil(0.35 * seat + 7),
    )
    width = size(pair, "worm_length", "pinion_face_width", "face_width")
    plain = Step(0, 0, collar)
    seated = Step(0, 0, seat, "k6", SEAT_ROUGHNESS, seat=True)
    plan: list[tuple[float, Step]] = [
        (hub, Step(0, 0, end, "k6", USUAL_ROUGHNESS)),
        (math.ceil(0.6 * seat + 15) + bearing, seated),
    ]
    if "cone_distance" in pair:
        plan[1] = (plan[1][0] + math.ceil(2.5 * seat), seated)
        plan += [
            (
                10,
                replace(
                    plain, diameter=min(collar, math.floor(size(pair, "pinion_root_diameter")))
                ),
            ),
            (width, plain),
        ]
    elif "worm_length" in pair:
        free = max(10, math.ceil((size(pair, "bearing_span") - bearing - width) / 2))
        # As its deflection was calculated.
        neck = replace(plain, diameter=size(pair, "worm_root_diameter"))
        ledge = neck if neck.diameter > collar else plain
        plan += [
            (5, ledge),
            (free - 5, neck),
            (width, plain),
            (free - 5, neck),
            (5, ledge),
            (bearing, seated),
        ]
    else:
        plan += [(12, plain), (width, plain), (12, plain), (bearing, seated)]
    ends = list(accumulate(length for length, _ in plan))
    steps = [
        replace(step, start=end - length, end=end)
        for end, (length, step) in zip(ends, plan, strict=True)
    ]
    toothed = steps[4 if "worm_length" in pair else 3]
    teeth = cut_teeth(pair, (toothed.start + toothed.end) / 2, hand, words)
    joints = [(hub / 2, keyway) for keyway in [standard_keyway(end, hub)] if keyway]
    needs = [words.text("hob_runs_out")] * (teeth.form == "cylindrical" and teeth.root < collar)
    part = ShaftPart(
        name,
        teeth.title,
        teeth.material,
        merged(with_teeth(steps, teeth)),
        joints,
        (),
        teeth,
        needs,
        remark,
    )
    return shaft_subject(part, words)


def gear_pair(pair: Sheet, words: Words) -> Iterator[Subject]:
    if "face_width" not in pair:
        raise Refusal("face_width", "needed_to_draw")
    form: WheelForm = "bevel" if "cone_distance" in pair else "cylindrical"
    torque, internal = number(pair, "pinion_torque", "N*m"), bool(given(pair, "internal"))
    # An external pair has opposite hands.
    for gear, ratio, hand in (
        ("pinion", 1, "left"),
        ("wheel", number(pair, "ratio"), "left" if internal else "right"),
    ):
        if f"{gear}_diameter" not in pair:
            continue
        if gear == "wheel" and internal:
            yield ring_gear(gear, pair, hand, words)
            continue
        root = (
            2 * bevel_cone(pair, gear, 0).toe_root[1]
            if form == "bevel"
            else size(pair, f"{gear}_root_diameter")
        )
        diameter, remark = _diameter(torque * ratio, root, words)
        bore = _gear_bore(form, pair, gear, diameter)
        if gear == "pinion" and is_cut_on_shaft(
            form, constant(root, "mm"), constant(bore.reach, "mm"), pair["module"]
        ):
            yield _toothed_shaft(gear, pair, diameter, hand, remark, words)
        elif form == "bevel":
            yield _wheel(partial(bevel_wheel, gear, pair, gear, words=words), bore, remark, words)
        else:
            yield _wheel(
                partial(cylindrical_wheel, gear, pair, gear, hand=hand, words=words),
                bore,
                remark,
                words,
            )


def worm_pair(pair: Sheet, words: Words) -> Iterator[Subject]:
    diameter, remark = _diameter(number(pair, "worm_torque", "N*m"), 0, words)
    # A worm's journals follow its stiffness rather than its small torque.
    end = max(diameter, normal_size(0.55 * size(pair, "worm_root_diameter")))
    yield _toothed_shaft(
        "worm",
        pair,
        end,
        "right",
        remark if end == diameter else words.text("assumed_by_size"),
        words,
    )
    diameter, remark = _diameter(number(pair, "wheel_torque", "N*m"), 0, words)
    bore = _gear_bore("worm", pair, "wheel", diameter)
    yield _wheel(partial(worm_wheel, "wheel", pair, hand="right", words=words), bore, remark, words)


def belt_or_chain(drive: Sheet, words: Words) -> Iterator[Subject]:
    power = number(drive, "power", "W")
    for wheel in ("driver", "driven"):
        torque = power / (number(drive, f"{wheel}_speed", "rpm") * math.pi / 30)
        diameter, remark = _diameter(torque, size(drive, f"{wheel}_diameter"), words)
        if drive.vocabulary.startswith("chain"):
            build = partial(sprocket_part, f"{wheel}-sprocket", drive, wheel, words=words)
        else:
            build = partial(
                pulley_part, f"{wheel}-pulley", belt_rim(drive, wheel, words), words=words
            )
        yield _wheel(build, _bore(diameter, math.ceil(1.5 * diameter)), remark, words)


def v_pulley(rim: Sheet, words: Words) -> Iterator[Subject]:
    if diameter := number(rim, "bore", "mm"):
        build = partial(
            pulley_part,
            "pulley",
            v_rim(rim),
            words=words,
            hub=size(rim, "hub_diameter"),
            construction=rim.word("type"),
        )
        yield _wheel(build, _bore(round(diameter, 9), size(rim, "hub_length")), "", words)
    else:
        diameter, remark = _diameter(0, number(rim, "diameter", "mm"), words)
        yield _wheel(
            partial(pulley_part, "pulley", v_rim(rim), words=words),
            _bore(diameter, math.ceil(1.5 * diameter)),
            remark,
            words,
        )


def stepped_shaft(sheet: Sheet, words: Words) -> Iterator[Subject]:
    if not getattr(sheet.inputs, "segments", ()):
        raise Refusal("segments", "needed_to_draw")
    yield shaft_subject(single_shaft("shaft", sheet, words), words)
