"""Belt drives: what must hold for any duty, and the branches that the reference cases miss."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import calculate, example, note, run

import drivewright

KINDS = ("belt.v", "belt.flat", "belt.ribbed", "belt.timing")
DUTIES = st.tuples(st.floats(0.4, 15), st.floats(700, 1500), st.floats(1, 4))


def duty(power, speed, ratio):
    return {
        "power": f"{power} kW",
        "driver_speed": f"{speed} rpm",
        "ratio": ratio,
        "allowable_ratio_error": 0.08,
    }


def changed(kind, **changes):
    return drivewright.run(example(kind, **changes))


def failed(kind, **changes):
    return calculate(example(kind, **changes))[1].failed()


@pytest.mark.parametrize("kind", KINDS)
class TestAnyDuty:
    @given(DUTIES)
    def test_the_belt_carries_the_power_and_closes_round_the_pulleys(self, kind, numbers):
        belt = run(kind, **duty(*numbers))
        assert belt.ok
        assert belt["allowable_power"] >= numbers[0] * (1 - 1e-9)
        r1, r2, a = (
            belt["driver_diameter"] / 2,
            belt["driven_diameter"] / 2,
            belt["center_distance"],
        )
        wrap = 2 * math.acos((r2 - r1) / a)
        path = 2 * a * math.sin(wrap / 2) + r1 * wrap + r2 * (2 * math.pi - wrap)
        assert belt["belt_length"] == pytest.approx(
            path, rel=1e-9 if kind == "belt.timing" else 1e-3
        )
        assert belt["wrap_angle"] == pytest.approx(math.degrees(wrap))
        assert belt["driven_speed"] * belt["ratio"] == pytest.approx(numbers[1])
        assert belt["shaft_load"] >= belt["tangential_force"] * (1 - 1e-9)

    @given(DUTIES)
    def test_units_do_not_matter(self, kind, numbers):
        power, speed, _ = numbers
        others = {"power": f"{1000 * power} W", "driver_speed": f"{speed * math.pi / 30} rad/s"}
        first, second = run(kind, **duty(*numbers)), run(kind, **duty(*numbers) | others)
        for name in ("belt_length", "shaft_load", "allowable_power"):
            assert second[name] == pytest.approx(first[name])


@pytest.mark.parametrize(
    ("kind", "pins", "size"),
    [
        ("belt.v", {"section": "B", "driver_diameter": "160 mm"}, "belt_count"),
        (
            "belt.v",
            {"section": "B", "driver_diameter": "160 mm", "method": "useful-stress"},
            "belt_count",
        ),
        ("belt.flat", {"driver_diameter": "200 mm"}, "width"),
        ("belt.ribbed", {"section": "PL", "driver_diameter": "125 mm"}, "rib_count"),
        ("belt.timing", {"section": "H", "driver_teeth": 24}, "width"),
    ],
)
@given(st.floats(0.5, 20), st.floats(1, 2))
def test_more_power_never_needs_less_belt(kind, pins, size, power, growth):
    light, heavy = (changed(kind, power=f"{p} kW", **pins) for p in (power, power * growth))
    assert heavy[size] >= light[size]
    assert heavy["shaft_load"] >= light["shaft_load"]


@given(st.floats(0.5, 25))
def test_one_v_belt_fewer_would_not_do(power):
    pins = {"power": f"{power} kW", "section": "A", "driver_diameter": "125 mm"}
    if (count := changed("belt.v", **pins)["belt_count"]) > 1:
        assert "power" in failed("belt.v", **pins, belt_count=count - 1)


def test_a_ribbed_belt_runs_on_its_cord():
    belt = changed(
        "belt.ribbed", section="PM", driver_diameter="200 mm", driven_diameter="500 mm", slip=0
    )
    assert belt["ratio"] == pytest.approx(505 / 205)
    assert belt["belt_speed"] == pytest.approx(math.pi * 205 * 1445 / 60000)


def test_a_torque_beyond_every_ribbed_pulley_fails_by_name():
    assert "rib_count" in failed("belt.ribbed", power="500 kW", driver_speed="200 rpm")


def test_a_fast_flat_belt_is_lengthened_for_its_run_frequency():
    belt = changed("belt.flat", driver_speed="2900 rpm", ratio=1.25)
    assert belt["center_distance"] > 2 * (belt["driver_diameter"] + belt["driven_diameter"])
    assert 4.95 < belt["run_frequency"] <= 5


def test_leather_has_its_own_stress_and_no_life():
    belt = changed("belt.flat", material="leather", driver_diameter="180 mm")
    assert belt["thickness"] == 5  # 180/35 = 5.14
    assert belt["base_useful_stress"] == pytest.approx(2.9 - 30 * 5 / 180)
    assert "life" not in belt


@pytest.mark.parametrize(("angle", "factor"), [(60, 1), (61, 0.9), (80, 0.9), (90, 0.8)])
def test_a_steep_flat_belt_carries_less(angle, factor):
    assert changed("belt.flat", inclination=f"{angle} deg")["inclination_factor"] == factor


def test_few_teeth_in_mesh_lower_a_timing_belts_rating():
    belt = changed(
        "belt.timing", power="50 W", driver_speed="800 rpm", section="XL", driver_teeth=10
    )
    assert (belt["meshing_teeth"], belt["mesh_factor"]) == (4, pytest.approx(0.6))


@pytest.mark.parametrize(
    ("section", "teeth", "width", "name"),
    [("L", 86, 19.1, "322 L 075"), ("H", 84, 50.8, "420 H 200")],
)
def test_a_timing_belt_has_its_trade_name(section, teeth, width, name):
    assert (
        changed("belt.timing", section=section, belt_teeth=teeth, width=f"{width} mm")[
            "designation"
        ]
        == name
    )


@pytest.mark.parametrize(
    ("kind", "changes", "field"),
    [
        ("belt.v", {"ratio": 0.5}, "ratio"),
        ("belt.v", {"ratio": None, "driven_diameter": "250 mm"}, "ratio"),
        ("belt.v", {"rated_power": "2 kW", "ratio_factor": 1.1}, "ratio_factor"),
        ("belt.v", {"type": "narrow", "method": "useful-stress"}, "type"),
        ("belt.v", {"initial_center_distance": "50 mm"}, "initial_center_distance"),
        ("belt.pulley", {"bore": None, "hub_length": "40 mm"}, "bore"),
        ("belt.flat", {"power": None}, "power"),
        ("belt.flat", {"center_distance": "300 mm"}, "center_distance"),
        ("belt.flat", {"thickness": "60 mm"}, "thickness"),
        ("belt.flat", {"rim_width": "20 mm"}, "rim_width"),
        ("belt.ribbed", {"belt_length": "300 mm"}, "belt_length"),
        ("belt.timing", {"driver_speed": "5000 rpm"}, "driver_speed"),
        ("belt.timing", {"driver_speed": "2900 rpm", "section": "XXH"}, "section"),
        ("belt.timing", {"belt_teeth": 20}, "belt_teeth"),
        ("belt.timing", {"driver_teeth": 30, "driven_teeth": 20}, "driven_teeth"),
    ],
)
def test_refusals_name_the_input(kind, changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        changed(kind, **changes)
    assert list(refusal.value.faults) == [field]


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        ("belt.v", {"section": "A", "initial_center_distance": "5 m"}),
        ("belt.ribbed", {"section": "PJ", "driver_diameter": "200 mm"}),
        ("belt.timing", {"driver_teeth": 20, "driven_teeth": 30}),
    ],
)
def test_a_doubtful_design_is_warned_of(kind, changes):
    assert len(changed(kind, **changes).to_dict()["warnings"]) == 1
    assert note(example(kind, **changes), "uk").words.missing == set()


@pytest.mark.parametrize("kind", ["belt.v", "belt.flat", "belt.ribbed"])
def test_an_odd_driver_at_a_ratio_of_one_gets_its_twin(kind):
    # The standard pulley nearest to 0.99·150 mm is 140 mm, which is too small; 160 mm would miss
    # the ratio by 8 %.
    drive = changed(kind, driver_diameter="150 mm", ratio=1)
    assert drive["driven_diameter"] == pytest.approx(150)
    assert drive["ratio_error"] == pytest.approx(1 / 0.99 - 1)
