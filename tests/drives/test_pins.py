"""A pin is kept, reaches its element, and never leaves a design looking safer than it is."""

import math

import pytest
from support import calculate

import drivewright
from drivewright.drives.procedure import design_drive
from drivewright.drives.running import ElementRunner
from drivewright.sheet import Refusal, Sheet
from drivewright.task.task import open_task, read_task


def task(layout, speed=60, **more):
    duty = {"power": "4 kW", "speed": f"{speed} rpm", "required_life": "20000 h"}
    return {"kind": "drive", "layout": layout.split(), **duty, **more}


def designed(*duty, **more):
    return calculate(task(*duty, **more))[1]


def warnings(*duty, **more):
    return " ".join(drivewright.run(task(*duty, **more)).to_dict()["warnings"])


def test_an_enlarged_stage_keeps_its_pinned_width_ratio():
    sheet = designed("coupling spur spur coupling", coaxial=True, stage={"2": {"width_ratio": 0.4}})
    assert sheet["stage.2.center_distance"] > 1.2 * sheet["stage.2.required_center_distance"]
    assert sheet["stage.2.face_width"].to("mm") == pytest.approx(
        0.4 * sheet["stage.2.center_distance"].to("mm")
    )


def test_a_pinned_efficiency_reaches_the_gears():
    stage = designed("coupling helical coupling", 200, stage={"2": {"efficiency": 0.9}}).part(
        "stage.2"
    )
    assert stage.inputs.efficiency == 0.9


def test_a_worm_pinned_above_its_real_efficiency_is_warned_of():
    assert "this worm gives only" in warnings(
        "coupling worm coupling", stage={"2": {"efficiency": 0.97}}
    )


def test_a_shaft_pinned_to_another_steel_than_its_teeth_is_warned_of():
    assert "stage.2.pinion_material" in warnings(
        "coupling helical coupling", 200, shaft={"2": {"material": "St5"}}
    )


def test_a_pinion_s_shaft_is_no_harder_than_the_pinion():
    own = {
        "material": "45",
        "treatment": "improved-hard",
        "hardness": 245,
        "yield_strength": "550 MPa",
    }
    pins = {"2": {"pinion_material": "45", "pinion_treatment": "improved-hard"}}
    sheet = designed("coupling helical coupling", 200, gear_steel_catalog=[own], stage=pins)
    assert sheet.part("shaft.2").inputs.hardness == 240


def test_open_gears_take_their_pinion_from_a_pinned_wheel_and_ratio():
    sheet = designed("coupling helical open-spur", stage={"3": {"wheel_teeth": 100, "ratio": 4}})
    assert sheet["stage.3.pinion_teeth"] == 25


def test_a_pinned_floating_support_keeps_ball_bearings():
    assert (
        designed("coupling helical helical coupling", 40).design.shafts[3].bearings[0].type
        == "tapered-roller"
    )
    pins = {"3": {"bearings": {"arrangement": "fixed-floating"}}}
    sheet = designed("coupling helical helical coupling", 40, shaft=pins)
    assert sheet.ok and sheet.word("shaft.3.bearings.type") == "deep-groove"


def test_a_series_that_contradicts_the_designation_is_refused():
    with pytest.raises(drivewright.TaskError) as refusal:
        designed(
            "coupling spur spur", shaft={"4": {"bearings": {"designation": "6212", "series": "63"}}}
        )
    assert list(refusal.value.faults) == ["shaft.4.bearings.series"]


def test_a_pulley_smaller_than_the_motor_s_shaft_fails():
    sheet = designed("v-belt helical coupling", 100, motor={"shaft_diameter": "200 mm"})
    assert sheet["stage.1.driver_diameter"].to("mm") < 200 and sheet.failed() == [
        "stage.1.bore_room"
    ]


def test_two_keyways_weaken_their_section_twice():
    sheet = designed("coupling spur spur coupling", service_class="very-heavy")
    shaft, hub = next(
        (s, hub) for s in sheet.design.shafts.values() for hub in s.hubs if hub.key_count == 2
    )
    places = [
        section.position.to("mm") for section in sheet.part(f"shaft.{shaft.number}").inputs.sections
    ]
    number = places.index(pytest.approx(hub.middle)) + 1
    d, b, t = hub.bore, hub.joint.width, hub.joint.shaft_depth
    modulus = math.pi * d**3 / 32 - b * t * (d - t) ** 2 / d
    assert sheet.part(f"shaft.{shaft.number}")[f"section.{number}.section_modulus"].to(
        "mm^3"
    ) == pytest.approx(modulus)


def test_an_absurd_pin_is_named_without_trying_every_size():
    inputs = read_task(
        open_task(task("v-belt helical helical coupling", 38, stage={"1": {"belt_count": 100}}))
    ).inputs
    inputs = inputs.with_(stage={1: inputs.stage[1].with_(belt_count=1000)})  # past its bound
    runner = ElementRunner()
    with pytest.raises(Refusal) as refusal:
        design_drive(Sheet("drive", inputs), inputs, runner)
    assert refusal.value.field == "stage.1.belt_count"
    assert runner.effort < 50_000  # some twenty usual drives
