"""Joints, couplings and bearings that once passed in silence."""

import pytest
from support import example, run

import drivewright

JACK = {"thread": "Tr20x4", "axial_force": "20 kN", "allowable_tensile_stress": "150 MPa"}


def test_a_key_does_not_pass_on_a_shaft_that_twists_off():
    joint = run("joint.key", shaft_diameter="20 mm", torque="1500 N*m", key_length="500 mm")
    assert joint["shaft_shear_stress"] == pytest.approx(954.9, rel=1e-4) and not joint.ok
    assert "uneven load along the key" in joint.to_dict()["not_checked"]


def test_a_coupling_does_not_pass_on_a_shaft_that_twists_off():
    flange = {"bolt_fit": "fitted", "bolt_circle_diameter": "200 mm", "bolt_count": 6}
    duty = {"torque": "2000 N*m", "shaft_diameter": "10 mm", "allowable_shear_stress": "80 MPa"}
    joint = run("coupling", type="flange", **flange, **duty)
    assert joint["shaft_shear_stress"] == pytest.approx(10_186, rel=1e-4) and not joint.ok


def test_a_woodruff_key_obeys_the_shaft_s_limit():
    joint = {"type": "woodruff", "shaft_diameter": "30 mm", "torque": "100 N*m", "key_count": 1}
    assert run("joint.key", **joint).ok
    assert not run("joint.key", **joint, allowable_shaft_bearing_stress="20 MPa").ok


def test_a_power_screw_with_no_length_says_that_it_may_buckle():
    output = run("joint.thread", **JACK).to_dict()
    assert "buckling" in output["not_checked"] and "buckle" in output["warnings"][0]


def test_buckling_bounds_the_allowable_force():
    screw = run("joint.thread", **JACK, unsupported_length="400 mm", yield_strength="360 MPa")
    assert screw["allowable_force"] == pytest.approx(9175.63 / 4, rel=1e-4)


def test_self_locking_is_checked_when_it_is_required():
    assert run("joint.thread", **JACK, required_self_locking=True).ok
    assert not run("joint.thread", **JACK, required_self_locking=True, start_count=4).ok


def test_a_gost_name_with_an_iso_rating_is_warned_of():
    duty = {"radial_force": "5 kN", "speed": "100 rpm", "ratings": "gost"}
    bearing = run("bearing.life", designation="7210", type="tapered-roller", **duty)
    assert "GOST 333" in bearing.to_dict()["warnings"][0]


def test_a_bearing_with_no_speed_limit_says_so():
    ratings = {"dynamic_load_rating": "30 kN", "static_load_rating": "18 kN"}
    bearing = run(
        "bearing.life", type="deep-groove", radial_force="1 kN", speed="50000 rpm", **ratings
    )
    assert "speed limit of the bearings" in bearing.to_dict()["not_checked"]


def test_a_spring_of_endless_coils_is_refused():
    for changes in ({"active_coil_count": 1e9}, {"stroke": "1e9 mm"}):
        with pytest.raises(drivewright.TaskError):
            drivewright.run(example("spring", **changes))


def test_a_short_screw_does_not_pass_beyond_its_yield_strength():
    # Tr24x5 has a core of 18.5 mm: 80 kN give 298 MPa, and with the torsion 382 MPa.
    screw = {"thread": "Tr24x5", "axial_force": "80 kN", "friction_coefficient": 0.12}
    column = {"unsupported_length": "10 mm", "required_buckling_safety_factor": 1}
    for limit in ({}, {"allowable_tensile_stress": "500 MPa"}):
        jack = run("joint.thread", **screw, **column, **limit, yield_strength="320 MPa")
        assert not jack.ok
        assert jack["allowable_force"] == pytest.approx(80_000 * 320 / 382.2, rel=1e-3)


@pytest.mark.parametrize(("bore", "stress"), [("0 mm", 382.0), ("10 mm", 407.4)])
def test_a_press_fit_does_not_pass_on_a_shaft_that_twists_off(bore, stress):
    seat = {"diameter": "20 mm", "length": "600 mm", "hub_diameter": "60 mm", "shaft_bore": bore}
    joint = run("joint.press-fit", **seat, torque="600 N*m")
    assert joint["shaft_shear_stress"] == pytest.approx(stress, rel=1e-3) and not joint.ok


@pytest.mark.parametrize(
    ("bearing", "rating", "is_odd"),
    [
        ({"designation": "6208"}, "320 kN", True),
        ({"designation": "6208"}, "36 kN", False),
        ({"bore": "40 mm", "static_load_rating": "18 kN"}, "32000 kN", True),
        ({"bore": "40 mm", "static_load_rating": "18 kN"}, "32 kN", False),
    ],
)
def test_a_slip_in_a_typed_rating_is_warned_of(bearing, rating, is_odd):
    duty = {"type": "deep-groove", "radial_force": "3 kN", "speed": "900 rpm"}
    output = run("bearing.life", **duty, **bearing, dynamic_load_rating=rating).to_dict()
    assert any("check the figure" in text for text in output["warnings"]) is is_odd


@pytest.mark.parametrize("steel", [{"yield_strength": "300 MPa"}, {"material": "St3"}])
def test_an_allowable_stress_does_not_carry_a_bolt_past_yield(steel):
    # M8 has a core of 34.7 mm², so 20 kN give 576 MPa.
    duty = {"type": "untightened", "force": "20 kN", "allowable_tensile_stress": "900 MPa"}
    assert not run("joint.bolt", **duty, **steel, thread="M8", bolt_count=1).ok
    chosen = run("joint.bolt", **duty, **steel)
    assert chosen.ok and chosen["design_stress"] <= chosen["yield_strength"]


def test_an_allowable_stress_does_not_carry_a_pin_past_yield():
    # 2·120000/35 N over two sections of 12.57 mm² is 273 MPa; 300 MPa yields at 173 in shear.
    limits = {"allowable_shear_stress": "400 MPa", "allowable_bearing_stress": "600 MPa"}
    task = example("joint.pin", **limits, pin_diameter="4 mm")
    assert drivewright.run(task).ok
    assert not drivewright.run({**task, "yield_strength": "300 MPa"}).ok
