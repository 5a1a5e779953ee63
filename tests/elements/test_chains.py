"""Chain drives: what must hold for any duty, and the branches that the reference cases miss."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import calculate, example, note

import drivewright

KINDS = ("chain.roller", "chain.silent")
DUTIES = st.tuples(st.floats(0.3, 5), st.floats(200, 700), st.floats(1, 4.5))


def changed(kind, **changes):
    return drivewright.run(example(kind, **changes))


def sized(kind, power, speed, ratio):
    return changed(kind, power=f"{power} kW", driver_speed=f"{speed} rpm", ratio=ratio)


@pytest.mark.parametrize("kind", KINDS)
class TestAnyDuty:
    @given(DUTIES)
    def test_the_chain_carries_the_power_and_closes_round_the_sprockets(self, kind, numbers):
        chain = sized(kind, *numbers)
        assert chain.ok
        assert chain["allowable_power"] >= numbers[0] * (1 - 1e-9)
        assert (chain["driver_teeth"] % 2, chain["link_count"] % 2) == (1, 0)
        assert abs(chain["driven_teeth"] - chain["driver_teeth"] * numbers[2]) <= 0.5 + 1e-6
        a, z1, z2 = chain["center_distance"], chain["driver_teeth"], chain["driven_teeth"]
        wrap = 2 * math.acos((chain["driven_diameter"] - chain["driver_diameter"]) / (2 * a))
        links = 2 * a * math.sin(wrap / 2) / chain["pitch"] + z2 - (z2 - z1) * wrap / (2 * math.pi)
        assert chain["link_count"] == pytest.approx(links, abs=0.2)

    @given(DUTIES)
    def test_units_do_not_matter(self, kind, numbers):
        power, speed, ratio = numbers
        other = changed(
            kind,
            power=f"{1000 * power} W",
            driver_speed=f"{speed * math.pi / 30} rad/s",
            ratio=ratio,
        )
        assert other["safety_factor"] == pytest.approx(sized(kind, *numbers)["safety_factor"])


@given(st.floats(0.3, 20), st.floats(1.01, 2))
def test_more_power_gives_more_pressure_and_less_safety(power, growth):
    light, heavy = (
        changed("chain.roller", power=f"{p} kW", pitch="1 in", row_count=1)
        for p in (power, power * growth)
    )
    assert heavy["pressure"] == pytest.approx(growth * light["pressure"])
    assert heavy["safety_factor"] < light["safety_factor"]


def test_the_service_factor_is_the_product_of_six():
    worst = {
        "service_class": "very-heavy",
        "inclination": "70 deg",
        "tensioning": "none",
        "lubrication": "periodic",
    }
    chain = changed(
        "chain.roller", **worst, shifts_per_day=3, pitch="25.4 mm", initial_center_distance="700 mm"
    )
    assert chain["service_factor"] == pytest.approx(1.8 * 1.25 * 1.25 * 1.25 * 1.5 * 1.45)


@pytest.mark.parametrize(
    ("angle", "sag", "load"), [(0, 6, 1.15), (40, 3, 1.15), (89, 1.5, 1.05), (90, 1, 1.05)]
)
def test_a_steep_chain_sags_less(angle, sag, load):
    chain = changed("chain.roller", inclination=f"{angle} deg", service_class="light")
    assert (chain["sag_factor"], chain["shaft_load_factor"]) == (sag, load)


def test_the_smallest_pitch_borrows_the_limits_of_the_next():
    chain = changed("chain.roller", power="100 W", driver_speed="100 rpm")
    assert (
        chain["pitch"],
        chain["base_pressure"],
        chain["required_safety_factor"],
    ) == pytest.approx((9.525, 37, 7.3))


def test_a_ratio_of_ten_needs_too_large_a_sprocket():
    assert calculate(example("chain.roller", ratio=10))[1].failed() == ["driven_teeth"]


def test_without_power_or_ratio_the_sprockets_are_equal():
    chain = changed(
        "chain.roller", power=None, ratio=None, pitch="12.7 mm", driver_teeth=17, link_count=97
    )
    assert chain["center_distance"] == pytest.approx(40 * 12.7)
    assert "pressure" not in chain


@pytest.mark.parametrize(
    ("kind", "changes", "field"),
    [
        ("chain.roller", {"power": None}, "power"),
        ("chain.roller", {"ratio": None, "driver_teeth": 21}, "ratio"),
        ("chain.roller", {"driver_teeth": 8}, "driver_teeth"),
        ("chain.roller", {"pitch": "9.525 mm", "row_count": 2}, "row_count"),
        ("chain.roller", {"link_count": 60}, "link_count"),
        ("chain.roller", {"initial_center_distance": "100 mm"}, "initial_center_distance"),
        ("chain.roller", {"service_factor": 2, "shift_factor": 1.2}, "shift_factor"),
        ("chain.silent", {"pitch": "38.1 mm"}, "pitch"),
        ("chain.silent", {"allowable_pressure": "10 MPa"}, "allowable_pressure"),
    ],
)
def test_refusals_name_the_input(kind, changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        changed(kind, **changes)
    assert list(refusal.value.faults) == [field]


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        ("chain.roller", {"link_count": 125}),
        ("chain.roller", {"link_count": 250}),
        (
            "chain.silent",
            {"width": "50 mm", "method": "joint-pressure", "driver_speed": "3000 rpm"},
        ),
    ],
)
def test_a_doubtful_design_is_warned_of(kind, changes):
    assert len(changed(kind, **changes).to_dict()["warnings"]) == 1
    assert note(example(kind, **changes), "uk").words.missing == set()


def test_a_silent_chain_with_no_load_and_no_width_is_the_narrowest_of_its_pitch():
    chain = changed(
        "chain.silent", power=None, pitch="19.05 mm", driver_teeth=20, driver_speed="1000 rpm"
    )
    # v = 20·19.05·1000/60000 = 6.35 m/s, and continuous lubrication makes K = 0.8.
    assert chain["width"] == pytest.approx(45)
    assert chain["allowable_force"] == pytest.approx(45 * 4 * 19.05 / (0.8 * 6.35 ** (1 / 3)))
