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
