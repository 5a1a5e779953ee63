"""The flywheel and the true motion."""

import math

import pytest
from support import CASES, example

import drivewright

MOTOR = CASES["mechanisms/slider-crank-motor-curve"]["task"]


def test_with_constant_inertia_the_short_formula_is_exact():
    task = CASES["mechanisms/scotch-yoke"]["task"]
    links = {**task["links"], "yoke": {"points": ["Y"]}}
    result = drivewright.run(
        {**task, "links": links, "allowable_speed_fluctuation": 0.05, "flywheel_ratio": 3}
    )
    # M = F·r·|sin φ| about its mean 2·F·r/π.
    crossing = math.asin(2 / math.pi)
    swing = 500 * 0.06 * (2 * math.cos(crossing) - 2 / math.pi * (math.pi - 2 * crossing))
    assert result["energy_swing"] == pytest.approx(swing, rel=1e-5)
    assert result["required_flywheel_inertia"] == pytest.approx(
        swing / (0.05 * (4 * math.pi) ** 2) / 9, rel=1e-5
    )


@pytest.mark.parametrize("task", [example("mechanism"), {**MOTOR, "flywheel_inertia": None}])
@pytest.mark.parametrize("allowed", [0.005, 0.08])
def test_the_required_flywheel_gives_the_allowed_fluctuation(task, allowed):
    result = drivewright.run({**task, "allowable_speed_fluctuation": allowed})
    assert result.ok and result["speed_fluctuation"] == pytest.approx(allowed, rel=1e-4)


@pytest.mark.parametrize("curve", [None, MOTOR["motor_curve"]])
def test_a_heavy_drive_needs_no_flywheel(curve):
    changes = {
        "drive_inertia": "500 kg*m^2",
        "allowable_speed_fluctuation": 0.05,
        "flywheel_inertia": None,
    }
    result = drivewright.run({**MOTOR, **changes, "motor_curve": curve})
    assert result.ok and result["required_flywheel_inertia"] == 0


@pytest.mark.parametrize(
    "task",
    [
        example("mechanism", flywheel_inertia="1 kg*m^2"),
        {**MOTOR, "motor_curve": [["0 rpm", "60 N*m"], ["300 rpm", "0 N*m"]]},
        {**MOTOR, "motor_curve": [["0 rpm", "200 N*m"], ["300 rpm", "300 N*m"]]},
    ],
)
def test_a_machine_with_no_steady_motion_fails_and_has_no_speeds(task):
    result = drivewright.run(task)
    assert not result.ok and "max_speed" not in result


def test_a_steep_curve_holds_the_speed_to_the_load():
    curve = [["299 rpm", "5000 N*m"], ["300 rpm", "0 N*m"]]
    light = {"drive_inertia": "0 kg*m^2", "flywheel_inertia": "0 kg*m^2", "speed": "300 rpm"}
    result = drivewright.run({**MOTOR, **light, "motor_curve": curve})
    droop = result["max_balancing_moment"] / 5000 * math.pi / 30
    assert 10 * math.pi - result["min_speed"] == pytest.approx(droop, rel=0.02)


def test_the_motion_on_a_bent_curve_agrees_with_an_ode_solver():
    import numpy as np
    from scipy.integrate import solve_ivp

    rows = [(0, 120), (240, 260), (288, 130), (300, 0)]
    task = CASES["mechanisms/scotch-yoke"]["task"]
    curve = [[f"{speed} rpm", f"{moment} N*m"] for speed, moment in rows]
    loads = {"forward": "3 kN", "backward": "3 kN"}
    changes = {
        "speed": "290 rpm",
        "resistance": loads,
        "motor_curve": curve,
        "flywheel_inertia": "0.5 kg*m^2",
    }
    result = drivewright.run({**task, **changes})

    def slope(phi, speed):
        moment = np.interp(speed * 30 / math.pi, *zip(*rows, strict=True)) - 3000 * 0.06 * abs(
            math.sin(phi)
        )
        return (
            (moment - 0.018 * math.sin(2 * phi) * speed**2)
            / (0.5 + 0.036 * math.sin(phi) ** 2)
            / speed
        )

    last = np.linspace(8 * math.pi, 10 * math.pi, 2000)
    speeds = solve_ivp(slope, (0, last[-1]), [30], t_eval=last, rtol=1e-9).y[0]
    assert (result["min_speed"], result["max_speed"]) == pytest.approx(
        (speeds.min(), speeds.max()), rel=1e-4
    )
