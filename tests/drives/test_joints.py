"""Ends, couplings and keys fit each other, and stay as they are once pinned."""

import math
import tomllib

import pytest
from support import calculate

import drivewright
from drivewright.task.writing import pinned_task

# The least and the greatest bore of each rated torque, after GOST 21424.
BORES = {31.5: (16, 19), 63: (20, 24), 125: (25, 30), 250: (32, 45), 500: (40, 45), 710: (45, 56)}
BORES |= {1000: (50, 70), 2000: (63, 90), 4000: (80, 95)}


def task(layout="coupling helical helical coupling", torque=800, speed=72, **more):
    duty = {"torque": f"{torque} N*m", "speed": f"{speed} rpm", "required_life": "15000 h"}
    return {"kind": "drive", "layout": layout.split(), **duty, **more}


def designed(*duty, **more):
    return calculate(task(*duty, **more))[1]


@pytest.mark.parametrize("torque", [90, 200, 450, 800, 1500, 2600])
def test_a_coupling_takes_both_ends(torque):
    drive = designed(torque=torque)
    ends = {n: shaft.end_diameter for n, shaft in drive.design.shafts.items()}
    ends[1] = drive.design.motor.shaft_diameter
    for number in (1, 4):
        low, high = BORES[round(drive[f"stage.{number}.rated_torque"].to("N*m"), 1)]
        assert low <= ends[number] <= high and low <= ends[number + 1] <= high


def test_a_pinned_end_below_the_bores_takes_a_gear_coupling_unless_the_type_is_pinned():
    pins = {"4": {"end_diameter": "48 mm"}}
    assert designed(shaft=pins).word("stage.4.type") == "gear"
    assert designed(shaft=pins, stage={"4": {"type": "pin-bush"}}).failed() == [
        "stage.4.coupling_bores"
    ]


def sizes(design):
    shafts = [
        (shaft.segments, shaft.hubs, shaft.bearings, shaft.origin, shaft.part.steps)
        for shaft in design.shafts.values()
    ]
    wheels = [(stage.driven.outer_diameter, stage.driven.width) for stage in design.stages.values()]
    return shafts, wheels


@pytest.mark.parametrize(
    ("layout", "speed", "more"),
    [
        ("coupling helical helical coupling", 72, {}),
        ("v-belt bevel spur chain", 25, {}),
        ("coupling worm coupling", 50, {}),
        ("coupling helical helical coupling", 72, {"shaft": {"4": {"end_diameter": "36 mm"}}}),
    ],
)
def test_a_pinned_drive_changes_no_size_under_more_load(layout, speed, more):
    read, first = calculate(task(layout, speed=speed, **more))
    pinned = tomllib.loads(pinned_task(read, first.sheet))
    _, again = calculate(pinned)
    assert again.ok == first.ok and sizes(again.design) == sizes(first.design)
    _, loaded = calculate({**pinned, "torque": "1900 N*m"})
    assert not loaded.ok and sizes(loaded.design) == sizes(first.design)


def test_a_pinned_span_is_used_or_else_fails():
    drive = designed(shaft={"3": {"bearing_span": "260 mm"}})
    first, second = drive.design.shafts[3].bearings
    assert drive.ok and second.middle - first.middle == pytest.approx(260)
    assert designed(shaft={"3": {"bearing_span": "60 mm"}}).failed() == ["shaft.3.span_room"]


def test_a_pin_of_a_key_that_does_not_exist_is_refused():
    with pytest.raises(drivewright.TaskError) as refusal:
        designed(shaft={"3": {"key": {"2": {"key_count": 1}}}})
    assert list(refusal.value.faults) == ["shaft.3.key.2"]


def test_a_given_motor_shaft_is_checked_in_torsion():
    drive = designed("v-belt helical helical coupling", 1250, 38, motor={"shaft_diameter": "6 mm"})
    stress = 16_000 * drive["shaft.1.torque"].to("N*m") / (math.pi * 6**3)
    assert drive["motor.shear_stress"].to("MPa") == pytest.approx(stress)
    assert "motor.shear_stress" in drive.failed()


def test_a_drum_turns_in_self_aligning_bearings_under_one_pull():
    duty = {"force": "6250 N", "velocity": "0.8 m/s", "drum_diameter": "400 mm"}
    layout = ["v-belt", "helical", "helical", "coupling"]
    _, drive = calculate({"kind": "drive", "layout": layout, "required_life": "20000 h", **duty})
    shaft = drive.design.shafts[5]
    assert shaft.bearings[0].type in ("self-aligning", "double-row-roller")
    _, near, far = shaft.loads
    assert near.force == far.force and abs(near.force + far.force) == pytest.approx(2.5 * 6250)
