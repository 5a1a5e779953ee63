"""A motor starts its drive, and is never overloaded in silence."""

import math
import random

import pytest
from support import example

import drivewright


def worm_drive(torque, speed, **more):
    duty = {"torque": f"{torque} N*m", "speed": f"{speed} rpm", "required_life": "10000 h"}
    layout = ["coupling", "worm", "coupling"]
    return drivewright.run({"kind": "drive", "layout": layout, **duty, **more})


def warnings(result):
    return " ".join(result.to_dict()["warnings"])


@pytest.mark.parametrize(("torque", "speed"), [(150, 24), (300, 16), (500, 12), (800, 20)])
@pytest.mark.parametrize("pins", [{}, {"efficiency": 0.7}])
def test_a_worm_drive_starts_against_dry_friction(torque, speed, pins):
    drive = worm_drive(torque, speed, stage={"2": pins})
    lead = math.radians(drive["stage.2.working_lead_angle"])
    at_rest = math.tan(lead) / math.tan(lead + math.radians(7.7))
    rated = 9549 * drive["motor.power"] / drive["motor.speed"]
    assert drive.ok
    assert torque / (drive["ratio"] * at_rest) <= drive["motor.starting_torque_ratio"] * rated


def test_a_worm_s_bearings_are_counted_once():
    drive = worm_drive(300, 24)
    # Two couplings, and the bearings of the machine's shaft.
    assert drive["efficiency"] == pytest.approx(drive["stage.2.efficiency"] * 0.98**2 * 0.99)
    assert drive["shaft.2.power"] == pytest.approx(drive["stage.2.power"])
    assert drive["shaft.3.torque"] == pytest.approx(drive["stage.2.wheel_torque"])


def test_an_overloaded_motor_is_warned_of_with_the_next_one():
    told = warnings(drivewright.run(example("drive.kinematics")))
    assert "104.7" in told and "4A132S4" in told and "76.8" in told


def test_a_steady_load_takes_a_motor_by_five_per_cent_unless_a_limit_is_given():
    task = example("drive.kinematics", force="6500 N", motor={"synchronous_speed": "1500 rpm"})
    assert drivewright.run(task)["motor.power"] == 7.5  # 5.99 kW is 109 % of 5.5
    assert drivewright.run(task | {"allowable_motor_load": 1.12})["motor.power"] == 5.5
    assert drivewright.run(task | {"motor": {"name": "4A112M4"}}).ok


def test_the_kinematics_meets_its_own_speed_check():
    generator = random.Random(1)
    for _ in range(60):
        result = drivewright.run(
            {
                "kind": "drive.kinematics",
                "power": "3 kW",
                "speed": f"{generator.uniform(30, 110):.1f} rpm",
                "layout": ["coupling", "helical", "helical", "coupling"],
                "motor": {"synchronous_speed": "1000 rpm"},
            }
        )
        assert result.ok
