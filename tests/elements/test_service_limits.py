"""What the course methods leave out: long lives, makers' limits, and inputs that disagree."""

import math

import pytest
from support import example, note, run

import drivewright

PAIR = example("gear.cylindrical")
SOFT_ISO = {
    **example("gear.cylindrical", width_ratio=None, method="iso6336", accuracy_grade=8),
    **{"module": "1.25 mm", "pinion_teeth": 40, "wheel_teeth": 158, "face_width": "50 mm"},
    **{"center_distance": "125 mm", "center_distance_adjustment": "helix"},
    **{"pinion_treatment": "improved-hard", "pinion_hardness": 285.5},
    **{"wheel_treatment": "improved", "wheel_hardness": 248.5},
    **{"pinion_contact_limit": "748 MPa", "pinion_bending_limit": "308 MPa"},
    **{"wheel_contact_limit": "699 MPa", "wheel_bending_limit": "293 MPa"},
}


def told(task):
    assert note(task, "ru").words.missing == set()
    return " ".join(drivewright.run(task).to_dict()["warnings"])


class TestStandardRules:
    def test_a_long_life_and_roughness_lower_the_allowable_stress(self):
        pair = drivewright.run(PAIR | {"rules": "standard"})
        life = (30 * 248.5**2.4 / (60 * 970 / 4 * 20000)) ** (1 / 20)
        assert pair["wheel_contact_life_factor"] == pytest.approx(life)
        assert pair["wheel_allowable_contact_stress"] == pytest.approx(567 * life * 0.95 / 1.1)
        assert pair["contact_stress"] <= pair["allowable_contact_stress"]
        assert pair["center_distance"] == 140 and pair["module"] >= 0.0125 * 140

    @pytest.mark.parametrize("kind", ["gear.cylindrical", "gear.bevel"])
    def test_the_course_rules_report_the_standard_use(self, kind):
        course, standard = (drivewright.run(example(kind, rules=r)) for r in ("course", "standard"))
        use = course["contact_stress"] / standard["allowable_contact_stress"]
        assert course["standard_contact_use"] == pytest.approx(use)
        assert use > 1.05 and "GOST 21354" in told(example(kind))
        assert "GOST 21354" not in told(example(kind, rules="standard"))

    def test_a_drive_passes_them_on(self):
        drive = drivewright.run(example("drive", rules="standard"))
        assert drive.ok and drive["stage.3.wheel_contact_life_factor"] < 1


class TestIso:
    def test_a_light_regime_is_an_equivalent_life(self):
        light = drivewright.run(SOFT_ISO | {"load_regime": "light"})
        for stress, share in (("contact", 0.125), ("bending", 0.038)):
            short = drivewright.run(SOFT_ISO | {"required_life": f"{20000 * share} h"})
            assert light[f"wheel_{stress}_strength"] == pytest.approx(
                short[f"wheel_{stress}_strength"]
            )

    def test_a_drive_passes_on_its_regime_and_its_drawing_s_roughness(self):
        task = example("drive", load_regime="light", stage={"3": {"method": "iso6336"}})
        output = drivewright.run(task).to_dict()
        assert output["results"]["stage.3.iso6336.contact_spectrum_factor"]["value"] == 0.125
        part = output["parts"]["stage.3.iso6336"]
        assert part["wheel_roughness_rz"] == "10 um"

    def test_adjusted_contact_halves_the_larger_helix_tolerance(self):
        pair = drivewright.run(SOFT_ISO | {"helix_modification": "adjusted"})
        assert pair["mesh_misalignment"] == pytest.approx(pair["wheel_helix_tolerance"] / 2)

    def test_permitted_pitting_adds_fifteen_per_cent(self):
        task = SOFT_ISO | {"pitting_permitted": True}
        without, permitted = (
            drivewright.run(t)["wheel_contact_strength"] for t in (SOFT_ISO, task)
        )
        assert permitted / without == pytest.approx(1.15, abs=0.01)
        assert "upper bounds" in told(task)


@pytest.mark.parametrize("distance", [50, 63, 180])
def test_a_worm_finds_teeth_for_a_pinned_distance(distance):
    task = example("gear.worm", wheel_torque="20 N*m", ratio=30, center_distance=f"{distance} mm")
    pair = drivewright.run(task)
    assert pair["center_distance"] == distance and abs(pair["ratio"] / 30 - 1) <= 0.04


def test_a_ground_worm_is_longer():
    pair = drivewright.run(example("gear.worm"))
    assert pair["worm_length"] == math.ceil(pair["required_worm_length"] + 25)
    assert "grinding" in told(example("gear.worm", worm_length=f"{pair['worm_length'] - 10} mm"))


def test_measured_tips_of_an_inch_pair_are_questioned():
    tips = {"pinion_tip_diameter": "55.88 mm", "wheel_tip_diameter": "157.48 mm"}
    pair = {"kind": "gear.geometry", "pinion_teeth": 20, "wheel_teeth": 60, **tips}
    pair["center_distance"] = "101.6 mm"
    assert "inch" in told(pair | {"tooth_depth": "5.715 mm"})
    assert told(pair | {"module": "2.54 mm"}) == ""


def test_teeth_that_miss_a_given_ratio_are_warned_of():
    assert "not the wanted 7" in told(example("gear.geometry", ratio=7))
    stage = {"driver_teeth": 19, "driven_teeth": 76, "ratio": 5}
    assert "not the wanted 5" in told({"kind": "gear.train", "stage": {"1": stage}})
    assert told(example("gear.train")) == ""


def test_open_gears_have_a_top_speed():
    assert not drivewright.run(example("gear.open", power="50 kW", pinion_speed="20000 rpm")).ok


def test_planetary_teeth_that_no_steel_carries_fail():
    assert not run("gear.planetary", ratio=6, module="1 mm", sun_torque="5000 N*m").ok
    assert "strength of the teeth" in run("gear.planetary", ratio=6).to_dict()["not_checked"]


def test_a_slow_small_chain_is_held_against_the_ansi_rating():
    # 0.004·25^1.08·50^0.9·0.625^2.956 hp is 0.813 kW.
    chain = {"kind": "chain.roller", "driver_speed": "50 rpm", "ratio": 2, "pitch": "15.875 mm"}
    chain |= {"driver_teeth": 25, "row_count": 1}
    assert "ANSI" in told(chain | {"power": "0.82 kW"})
    assert "ANSI" not in told(chain | {"power": "0.8 kW"})


def test_a_belt_that_lasts_is_preferred():
    belt = example("belt.v", power="5.761 kW", ratio=1.892, service_class=None)
    assert drivewright.run(belt)["life"] >= 2500
    assert "half the mean life" in told(belt | {"section": "A", "driver_diameter": "112 mm"})


@pytest.mark.parametrize(
    ("kind", "size"),
    [
        ("belt.pulley", {"diameter": "1e9 mm"}),
        ("belt.v", {"belt_count": 10**9}),
        ("chain.silent", {"width": "1e9 mm"}),
        ("gear.geometry", {"face_width": "1e-18 mm"}),
    ],
)
def test_a_size_that_cannot_be_drawn_is_refused(kind, size):
    with pytest.raises(drivewright.TaskError) as refusal:
        drivewright.run(example(kind, **size))
    assert list(refusal.value.faults) == list(size)


def test_a_drive_with_shocks_says_that_its_gears_are_not_rated_for_them():
    for service, is_told in (("light", False), ("heavy", True)):
        output = drivewright.run(example("drive", service_class=service)).to_dict()
        assert ("fatigue of teeth under shocks" in output["not_checked"]) == is_told
