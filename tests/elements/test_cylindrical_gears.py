"""Spur and helical pairs: the branches that the reference cases miss, properties, arrays and the
tooth outline.
"""

import math
import subprocess
import sys
import tomllib
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import CASES, ROOT, calculate, example, note, readable, retyped

import drivewright
from drivewright.elements.gears.cylindrical import (
    Cylindrical,
    cylindrical_gear,
    rate_candidates,
)
from drivewright.elements.gears.geometry import Geometry, gear_geometry
from drivewright.elements.gears.outline import ToothForm, flank, gear_outline
from drivewright.sheet import Named, Refusal
from drivewright.task.writing import pinned_task

DUTY = {"pinion_torque": 100, "pinion_speed": 960, "ratio": 4, "required_life": 20000}
HARD = {
    "pinion_material": "20Kh",
    "wheel_material": "20Kh",
    "pinion_treatment": "carburized",
    "wheel_treatment": "carburized",
}
SOFT_WHEEL = {
    "wheel_treatment": "improved",
    "wheel_hardness": 250,
    "wheel_contact_limit": "700 MPa",
    "wheel_bending_limit": "290 MPa",
}


def stage(**inputs):
    return readable(cylindrical_gear(Cylindrical(**DUTY | inputs)))


def case(name, **changes):
    return {
        key: value
        for key, value in (CASES[f"gears/{name}"]["task"] | changes).items()
        if value is not None
    }


def iso(name="iso-spur", **changes):
    """The results of a changed reference case, whose note must also be worded and retype."""
    task = case(name, **changes)
    assert note(task, "uk").words.missing == set()
    output = drivewright.run(task).to_dict()
    for step in output["steps"]:
        if step["substituted"]:
            assert retyped(step["substituted"]) == approx(step["value"], rel=0.003, abs=1e-8), step
    return {name: result["value"] for name, result in output["results"].items()} | {
        "warnings": output["warnings"]
    }


class TestGeometry:
    @given(
        st.integers(14, 40),
        st.integers(0, 80),
        st.floats(0, 35),
        st.floats(0, 0.6),
        st.floats(-0.2, 0.6),
    )
    def test_shifts_and_centre_distance_invert_each_other(self, z1, more, beta, x1, x2):
        pair = Geometry(
            module=3, pinion_teeth=z1, wheel_teeth=z1 + more, helix_angle=beta, pinion_shift=x1
        )
        first = readable(gear_geometry(pair.with_(wheel_shift=x2, pinion_torque=50)))
        again = readable(gear_geometry(pair.with_(center_distance=first["center_distance"])))
        assert float(again["wheel_shift"]) == approx(x2, abs=1e-6)
        size = {
            name: value.number for name, value in first.results.items() if isinstance(value, Named)
        }
        a = size["center_distance"]
        assert size["pinion_working_diameter"] + size["wheel_working_diameter"] == approx(2 * a)
        assert a - (size["pinion_tip_diameter"] + size["wheel_root_diameter"]) / 2 == approx(
            0.25 * 3
        )
        parts = (size[f"{name}_force"] for name in ("working_tangential", "radial", "axial"))
        assert math.hypot(*parts) == approx(size["normal_force"])

    def test_seventeen_teeth_pass_and_sixteen_do_not(self):
        sheets = [
            readable(gear_geometry(Geometry(module=2, pinion_teeth=z, wheel_teeth=30)))
            for z in (17, 16)
        ]
        assert [sheet["pinion_undercut"] for sheet in sheets] == [False, True]

    def test_a_ring_takes_the_whole_shift_and_its_teeth_follow_from_the_ratio(self):
        sheet = readable(
            gear_geometry(Geometry(module=3, ratio=77 / 24, center_distance=80.0842, internal=True))
        )
        assert (
            int(sheet["pinion_teeth"]),
            int(sheet["wheel_teeth"]),
            float(sheet["pinion_shift"]),
        ) == (24, 77, 0)
        # The reference case's sum.
        assert float(sheet["wheel_shift"]) == approx(0.3 - 0.5, abs=1e-4)

    def test_a_ring_close_to_its_pinion_fails(self):
        pair = Geometry(module=2, pinion_teeth=50, wheel_teeth=58, internal=True)
        assert readable(gear_geometry(pair)).failed() == ["teeth_difference"]

    def test_tips_that_reach_the_roots_fail(self):
        pair = Geometry(module=2, pinion_teeth=40, wheel_teeth=60, pinion_tip_diameter=85.2)
        assert "tip_clearance" in readable(gear_geometry(pair)).failed()

    def test_a_span_wider_than_the_face_is_remarked(self):
        assert drivewright.run(example("gear.geometry", face_width="8 mm")).to_dict()["warnings"]
        assert not drivewright.run(example("gear.geometry")).to_dict()["warnings"]


class TestOutline:
    @pytest.mark.parametrize(
        ("z", "x", "beta"),
        [(25, 0, 0), (10, 0, 0), (8, -0.3, 0), (14, 0.5, 30), (9, 0, 20), (80, 1.1, 0)],
    )
    def test_a_rolling_rack_touches_every_point_and_cuts_none(self, z, x, beta):
        """The least distance from each point to the tool, over its travel, is zero."""
        cos_beta, alpha, rho = math.cos(math.radians(beta)), math.radians(20), 0.38
        r = z / (2 * cos_beta)
        fillet, involute = flank(ToothForm(z, 1, 2 * (r + 1 + x), x, beta))
        turn = np.linspace(-1.2, 1.2, 24001)
        for radius, angle in fillet + involute:
            # In the normal section, from the centre of the rounding of the tool tooth that cuts
            # this flank.
            along = np.abs((radius * np.sin(angle + turn) - r * turn) * cos_beta - math.pi / 2)
            along -= (
                math.pi / 4 - 1.25 * math.tan(alpha) - rho * (1 - math.sin(alpha)) / math.cos(alpha)
            )
            up = radius * np.cos(angle + turn) - r - (x - 1.25 + rho)
            corner = (along > 0) & (along * math.sin(alpha) + up * math.cos(alpha) < 0)
            flat = np.maximum(-up, along * math.cos(alpha) - up * math.sin(alpha))
            assert (np.where(corner, np.hypot(along, up), flat) - rho).min() == approx(0, abs=2e-4)

    @pytest.mark.parametrize("name", ["geometry-spur", "geometry-internal", "geometry-undercut"])
    def test_it_has_the_sheets_diameters_and_tip_thickness(self, name):
        sheet = calculate(case(name))[1]
        for role, gear in zip(("pinion", "wheel"), sheet.design.gears, strict=True):
            form = gear.form
            points = gear_outline(form)
            diameters = [2 * math.hypot(*point) for point in points]
            assert [min(diameters), max(diameters)] == approx(
                sorted([gear.root_diameter.number, form.tip_diameter])
            )
            assert flank(form)[1][-1][1] * form.tip_diameter == approx(
                sheet[f"{role}_tip_thickness"].number
            )
            assert min(math.dist(*pair) for pair in pairwise([*points, points[0]])) > 0

    def test_a_pointed_tooth_ends_below_its_tip_circle(self):
        radius, angle = flank(ToothForm(10, 1, 14, shift=1))[1][-1]
        assert radius < 7 and angle == approx(0, abs=1e-9)


class TestGost:
    @given(
        st.floats(20, 600),
        st.floats(100, 1500),
        st.floats(1, 5),
        st.sampled_from(["spur", "helical"]),
    )
    def test_what_is_sized_is_strong_enough_and_pins_to_itself(self, torque, speed, ratio, form):
        task = example(
            "gear.cylindrical",
            power=None,
            pinion_torque=f"{torque} N*m",
            pinion_speed=f"{speed} rpm",
            ratio=ratio,
            type=form,
        )
        validated, sheet = calculate(task)
        assert set(sheet.failed()) <= {"pinion_blank"}
        again = calculate(tomllib.loads(pinned_task(validated, sheet)))[1]
        assert {"required_center_distance", "required_module"} <= set(again.results)
        for name in (
            "center_distance",
            "wheel_teeth",
            "helix_angle",
            "wheel_shift",
            "contact_stress",
            "wheel_bending_stress",
        ):
            assert again[name].si == approx(sheet[name].si)

    @given(st.floats(10, 500), st.floats(1.01, 3))
    def test_more_load_gives_more_stress(self, torque, times):
        pair = {
            "module": 2,
            "pinion_teeth": 25,
            "wheel_teeth": 98,
            "center_distance": 125,
            "face_width": 50,
        }
        light, heavy = (stage(**pair, pinion_torque=load) for load in (torque, torque * times))
        assert heavy["contact_stress"].si == approx(light["contact_stress"].si * math.sqrt(times))
        assert heavy["wheel_bending_stress"].si == approx(light["wheel_bending_stress"].si * times)

    def test_units_and_the_form_of_the_load_do_not_matter(self):
        torque = 7500 / (970 * math.pi / 30)
        loads = [
            {"power": "7500 W"},
            {"pinion_torque": f"{torque * 1000} N*mm"},
            {"wheel_torque": f"{torque * 4 * 0.98} N*m"},
        ]
        results = [
            drivewright.run(example("gear.cylindrical", **{"power": None} | load)) for load in loads
        ]
        assert [result["contact_stress"] for result in results] == approx([503.262] * 3, rel=1e-5)

    def test_load_steps_replace_the_regime(self):
        steps = [{"time_share": 1, "load_fraction": 1}, {"time_share": 3, "load_fraction": 0.5}]
        sheet = stage(load_steps=steps, required_life=100, pinion_treatment="induction")
        cycles = 60 * 240 * 100
        assert float(sheet["wheel_contact_life_factor"]) == approx(
            (30 * 248.5**2.4 / ((1 + 3 / 8) / 4 * cycles)) ** (1 / 6)
        )
        assert float(sheet["wheel_bending_life_factor"]) == approx(
            (4e6 / ((1 + 3 / 64) / 4 * cycles)) ** (1 / 6)
        )
        assert float(sheet["pinion_bending_life_factor"]) == approx(
            (4e6 / ((1 + 3 / 512) / 4 * 4 * cycles)) ** (1 / 9)
        )

    def test_a_hard_pinion_lifts_a_helical_pair_by_a_quarter_at_most(self):
        sheet = stage(pinion_material="20Х", pinion_treatment="carburized")
        assert sheet["allowable_contact_stress"].number == approx(1.25 * 567 / 1.1)
        assert sheet["pinion_material"] == "20Kh"

    def test_the_users_steel_is_read_from_a_file(self, tmp_path):
        (tmp_path / "steels.csv").write_text(
            "material,treatment,hardness,yield_strength\n42CrMo4,improved,260,650 MPa\n",
            encoding="utf-8",
        )
        task = example(
            "gear.cylindrical", wheel_material="42CrMo4", gear_steel_catalog="steels.csv"
        )
        (tmp_path / "task.toml").write_text(
            "\n".join(f"{k} = {v!r}" for k, v in task.items()), encoding="utf-8"
        )
        result = drivewright.run(tmp_path / "task.toml")
        assert result["wheel_allowable_contact_stress"] == approx((2 * 260 + 70) / 1.1)
        assert result["allowable_peak_contact_stress"] == approx(2.8 * 650)
        assert result["wheel_material"] == "42CrMo4"

    def test_a_small_pinion_is_shifted_clear_of_undercut(self):
        sheet = stage(type="spur", module=4, pinion_teeth=13, wheel_teeth=52, face_width=50)
        # 1 - 13 sin²20° / 2 = 0.2396
        assert (float(sheet["pinion_shift"]), float(sheet["wheel_shift"])) == approx((0.24, -0.24))

    def test_equal_gears_give_an_odd_tooth_to_the_wheel(self):
        sheet = stage(ratio=1, center_distance=100, module=2)  # 100 cos 14.48° = 96.8; at 8°, 99.03
        odd = stage(ratio=1, center_distance=100, module=2, helix_angle=8)
        assert [(int(s["pinion_teeth"]), int(s["wheel_teeth"])) for s in (sheet, odd)] == [
            (48, 48),
            (49, 50),
        ]

    def test_a_weak_pin_fails_and_is_kept(self):
        sheet = stage(center_distance=80)
        assert sheet["center_distance"].number == approx(80) and "contact_stress" in sheet.failed()

    def test_a_blank_too_large_does_not_enlarge_the_pair(self):
        sheet = stage(pinion_torque=1500)
        assert sheet.failed() == ["pinion_blank"]
        assert sheet["center_distance"].si < 1.15 * sheet["required_center_distance"].si

    def test_fast_gears_get_a_finer_grade_and_extend_the_table(self):
        sheet = stage(
            type="spur",
            module=4,
            pinion_teeth=25,
            wheel_teeth=100,
            face_width=50,
            pinion_speed=2900,
        )
        v = math.pi * 100 * 2900 / 6e4
        assert int(sheet["accuracy_grade"]) == 6
        assert float(sheet["contact_dynamic_factor"]) == approx(1.32 + (v - 10) * 0.035)

    def test_a_token_helix_is_remarked(self):
        task = case("gost-hardened-check", center_distance=None, helix_angle="2 deg")
        assert "overlap" in str(drivewright.run(task).to_dict()["warnings"])

    def test_a_plain_run_imports_no_numpy(self):
        program = (
            f"import sys, drivewright; drivewright.run({example('gear.cylindrical')}); "
            "sys.exit('numpy' in sys.modules)"
        )
        assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.parametrize("steels", [{}, HARD], ids=["soft", "hard"])
@pytest.mark.parametrize(
    ("form", "free"),
    [
        ("helical", ["center_distance"]),
        ("helical", ["center_distance", "pinion_shift"]),
        ("helical", ["helix_angle", "pinion_shift", "wheel_shift"]),
        ("spur", ["center_distance"]),
        ("spur", []),
    ],
)
def test_arrays_rate_as_single_pairs_do(form, free, steels):
    generator, count = np.random.default_rng(1), 60
    m, z1 = generator.choice([1.5, 2, 3, 4], count), generator.integers(10, 40, count)
    z2 = np.round(z1 * generator.uniform(3.8, 4.2, count))
    arrays = {
        "module": m,
        "pinion_teeth": z1,
        "wheel_teeth": z2,
        "face_width": generator.uniform(20, 80, count),
        "pinion_torque": generator.uniform(20, 300, count),
        "pinion_speed": generator.uniform(50, 4000, count),
    }
    optional = {
        "center_distance": np.round(m * (z1 + z2) / 2 * generator.uniform(0.99, 1.04, count)) + 0.1,
        "helix_angle": generator.uniform(8, 35, count),
        "pinion_shift": generator.uniform(-0.2, 0.8, count),
        "wheel_shift": generator.uniform(-0.4, 0.4, count),
    }
    arrays |= {name: optional[name] for name in free}
    with np.errstate(all="ignore"):
        rated = readable(rate_candidates(Cylindrical(**DUTY | steels | arrays, type=form)))
        whole = stage(**steels, **arrays, type=form)
    assert 0 < rated.passing.sum() < count
    assert (whole.passing == rated.passing).all()
    for n in range(count):
        try:
            single = stage(
                **steels, **{name: float(array[n]) for name, array in arrays.items()}, type=form
            )
        except Refusal:
            assert not rated.passing[n]
            continue
        assert rated.passing[n] == single.ok
        for name, value in single.results.items():
            if isinstance(value, Named) and name in whole.results:
                assert np.broadcast_to(whole[name].si, count)[n] == approx(
                    value.si, rel=1e-9, abs=1e-9
                ), name


class TestIso:
    def test_a_short_life_gives_the_static_strengths(self):
        result = iso(required_life="0.01 h")
        assert result["pinion_contact_strength"] == approx(1.6 * 1500)
        assert result["pinion_bending_strength"] == approx(
            860 * 2.5 * (0.44 * 1.85142 + 0.12), rel=1e-5
        )

    def test_strength_falls_steadily_with_life_and_levels_off(self):
        results = [
            drivewright.run(case("iso-spur", required_life=f"{10**n} h")) for n in range(-1, 8)
        ]
        for name, reference in (
            ("contact", "pinion_reference_contact_strength"),
            ("bending", "pinion_reference_bending_strength"),
        ):
            strengths = [result[f"pinion_{name}_strength"] for result in results]
            assert strengths == sorted(strengths, reverse=True)
            assert strengths[-2:] == approx([0.85 * results[0][reference]] * 2)

    def test_midway_to_the_knee_the_strength_is_the_geometric_mean(self):
        result = iso(pinion_treatment="nitrided", required_life=f"{math.sqrt(1e5 * 2e6) / 90000} h")
        assert result["pinion_contact_strength"] ** 2 == approx(
            1.3 * 1500 * result["pinion_reference_contact_strength"]
        )
        assert result["pinion_root_surface_factor"] == approx(4.299 - 3.259 * 21**0.0058)

    def test_reversing_takes_three_tenths_off_the_root_strength(self):
        assert iso(reversing=True)["wheel_bending_strength"] == approx(
            0.7 * iso()["wheel_bending_strength"]
        )

    def test_a_soft_wheel_gains_from_a_harder_pinion(self):
        # The equivalent roughness is held at 3 µm.
        smooth = iso(**SOFT_WHEEL, pinion_roughness_rz="1 um")
        assert smooth["work_hardening_factor"] == approx(1.2 - 120 / 1700)
        soft = iso(**SOFT_WHEEL, pinion_treatment="improved", pinion_hardness=350)
        assert soft["work_hardening_factor"] == approx(1 + (0.00898 * 1.4 - 0.00829) * 0.5)
        assert soft["wheel_size_factor"] == 1 and soft["wheel_slip_layer"] == approx(0.0194)

    @pytest.mark.parametrize("name", ["iso-spur", "iso-tr-6336-30-example-1"])
    def test_the_dynamic_factor_through_resonance(self, name):
        critical = iso(name)["resonance_speed"]
        at, between, above = (iso(name, pinion_speed=f"{n * critical} rpm") for n in (1, 1.325, 2))
        assert at["warnings"] and not above["warnings"]
        assert between["dynamic_factor"] == approx(
            (at["dynamic_factor"] + above["dynamic_factor"]) / 2
        )
        if name == "iso-spur":
            b_p, b_f = at["pitch_error_term"], at["profile_error_term"]
            assert at["dynamic_factor"] == approx(1.9 + 0.32 * b_p + 0.34 * b_f)
            assert above["dynamic_factor"] == approx(0.75 + 0.47 * (b_p + b_f))

    def test_an_offset_pinion_bends_more_and_crowning_halves_the_misalignment(self):
        plain = iso()
        layout = {
            "pinion_offset": "30 mm",
            "bearing_span": "200 mm",
            "shaft_diameter": "60 mm",
            "offset_constant": 0.8,
        }
        assert iso(**layout)["shaft_misalignment"] == approx(
            plain["shaft_misalignment"] * (1 + 0.8 * 6000 * 72**2 / 60**4)
        )
        assert iso(helix_modification="crowning")["initial_misalignment"] == approx(
            plain["initial_misalignment"] / 2
        )

    def test_a_hollow_wheel_raises_the_resonance_speed(self):
        assert iso(wheel_inner_diameter="80 mm")["resonance_speed"] > iso()["resonance_speed"]

    def test_pinned_factors_are_used(self):
        result = iso(dynamic_factor=1.2, contact_face_factor=1.3)
        factors = 1.25 * 1.2 * 1.3 * result["contact_transverse_factor"]
        assert result["pinion_contact_stress"] == approx(
            1.07021 * result["nominal_contact_stress"] * math.sqrt(factors), rel=1e-5
        )

    @pytest.mark.parametrize(
        ("inputs", "limits"),
        [
            ({}, (1.313 * 1.05 * 248.5 + 373, 0.425 * 1.05 * 248.5 + 187)),
            (HARD | {"type": "spur"}, (1500, 425)),
            ({"wheel_material": "45"}, (0.925 * 210 + 360, 0.24 * 210 + 163)),
            (
                {"wheel_material": "45", "wheel_treatment": "normalized"},
                (1.05 * 193 + 190, 0.455 * 1.05 * 193 + 69),
            ),
        ],
    )
    def test_a_gost_design_is_rated_as_the_same_pair(self, inputs, limits):
        pins = {name: word for name, word in inputs.items() if name != "type"}
        drive = example(
            "drive",
            layout=["v-belt", inputs.get("type", "helical"), "chain"],
            stage={"2": {**pins, "method": "iso6336", "application_factor": 1.25}},
        )
        whole = calculate(drive)[1]
        gost, second = whole.part("stage.2"), whole.part("stage.2.iso6336")
        for name in (
            "center_distance",
            "pinion_tip_diameter",
            "wheel_root_diameter",
            "total_contact_ratio",
            "axial_force",
        ):
            assert second[name].si == approx(gost[name].si)
        assert (
            second.inputs.wheel_contact_limit.number,
            second.inputs.wheel_bending_limit.number,
        ) == approx(limits)


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("geometry-from-depth", {"tooth_depth": "4.8 mm"}, "tooth_depth"),
        ("geometry-from-depth", {"pinion_teeth": 26, "wheel_teeth": 36}, "center_distance"),
        ("geometry-from-depth", {"pinion_shift": 0.3, "wheel_shift": 0.1}, "center_distance"),
        ("geometry-shifted", {"wheel_shift": 0.2}, "center_distance"),
        ("geometry-shifted", {"center_distance": "110 mm"}, "center_distance"),
        ("geometry-spur", {"wheel_teeth": 20}, "wheel_teeth"),
        ("geometry-spur", {"pinion_tip_diameter": "46 mm"}, "pinion_tip_diameter"),
        ("geometry-spur", {"internal": True, "pinion_teeth": 18, "wheel_teeth": 30}, "wheel_teeth"),
        ("geometry-undercut", {"pinion_shift": -1, "wheel_shift": -1}, "wheel_shift"),
        ("gost-helical-design", {"power": "9000 kW"}, "power"),
        ("gost-helical-design", {"wheel_torque": "100 N*m"}, "wheel_torque"),
        ("gost-helical-design", {"wheel_material": "wood"}, "wheel_material"),
        ("gost-helical-design", {"wheel_hardness": 45}, "wheel_hardness"),
        ("gost-helical-design", {"accuracy_grade": 5}, "accuracy_grade"),
        ("gost-helical-design", {"pressure_angle": "25 deg"}, "pressure_angle"),
        ("gost-helical-design", {"application_factor": 1.5}, "application_factor"),
        (
            "gost-helical-design",
            {"load_steps": [{"time_share": 1, "load_fraction": 0.8}]},
            "load_steps",
        ),
        ("gost-spur-design", {"helix_angle": "10 deg"}, "helix_angle"),
        ("gost-hardened-check", {"face_width": None}, "face_width"),
        ("gost-hardened-check", {"center_distance": None}, "center_distance"),
        ("gost-hardened-check", {"center_distance": "136.5 mm"}, "center_distance"),
        (
            "gost-hardened-check",
            {"load_steps": [{"time_share": 1, "load_fraction": 1}]},
            "load_steps",
        ),
        ("iso-spur", {"internal": True}, "internal"),
        ("iso-spur", {"wheel_treatment": None}, "wheel_treatment"),
        ("iso-spur", {"wheel_treatment": "improved"}, "wheel_hardness"),
        ("iso-spur", {"pinion_offset": "20 mm"}, "bearing_span"),
        ("iso-spur", {"rules": "standard"}, "rules"),
        (
            "iso-spur",
            {"pinion_teeth": 60, "wheel_teeth": 90, "pressure_angle": "14.5 deg"},
            "pinion_teeth",
        ),
    ],
)
def test_refusals_name_the_field(name, changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        drivewright.run(case(name, **changes))
    assert list(refusal.value.faults) == [field]


def test_the_validation_page_gives_our_figures():
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    result = drivewright.run(case("iso-tr-6336-30-example-1"))
    for name, printed in CASES["gears/iso-tr-6336-30-example-1"]["printed"].items():
        assert result[name] == approx(float(printed), rel=2e-4)
        assert f"| {float(printed):.5g} | {result[name]:.5g} |" in page
