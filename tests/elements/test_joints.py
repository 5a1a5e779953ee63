"""Joints: sizing, the branches that the reference cases miss, and refusals."""

import json
import math
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import calculate, example, note, retyped, run

import drivewright
from drivewright.elements.joints.limits import LETTERS, deviations
from drivewright.sheet import Refusal
from drivewright.task.writing import pinned_task

LOAD = st.floats(0.02, 1)
SHAFT = {"shaft_diameter": "50 mm"}
KEY = {"kind": "joint.key", **SHAFT, "torque": "500 N*m"}
WOODRUFF = {"kind": "joint.key", "type": "woodruff", "shaft_diameter": "20 mm", "torque": "40 N*m"}
RIVET = {"kind": "joint.rivet", "force": "50 kN", "thickness": "8 mm"}
LAP = {"kind": "joint.weld", "type": "lap", "force": "90 kN", "leg": "6 mm"}
BUTT = {"kind": "joint.weld", "type": "butt", "length": "100 mm"}
BOLT = {"kind": "joint.bolt", "type": "tightened", "force": "10 kN"}
GROUP = {"kind": "joint.bolt-group", "type": "clearance", "bolt_count": 4, "force": "2 kN"}
FITTED = GROUP | {"type": "fitted", "force": "20 kN"}
SCREW = {"kind": "joint.thread", "thread": "M12"}
PIN = {"kind": "joint.pin", "type": "radial", "torque": "100 N*m", **SHAFT}
PRESS = example("joint.press-fit")

# Each is a task with its load as a function of a share of the largest that the series can carry.
SIZED = [
    lambda s: KEY | {"torque": f"{1800 * s} N*m"},
    lambda s: KEY | {"torque": f"{2500 * s} N*m", "key_count": 2, "ends": "one-rounded"},
    lambda s: KEY | {"torque": f"{1500 * s} N*m", "type": "taper"},
    lambda s: WOODRUFF | {"torque": f"{100 * s} N*m"},
    lambda s: {"kind": "joint.spline", **SHAFT, "torque": f"{3000 * s} N*m"},
    lambda s: RIVET | {"force": f"{900 * s} kN", "load_ratio": -0.5},
    lambda s: RIVET | {"force": f"{300 * s} kN", "rivet_count": 4},
    lambda s: LAP | {"force": f"{150 * s} kN", "heel_share": 0.7, "end_length": "60 mm"},
    lambda s: BUTT | {"force": f"{-200 * s} kN", "bending_moment": "900 N*m"},
    lambda s: BOLT | {"force": f"{250 * s} kN"},
    lambda s: BOLT | {"force": f"{250 * s} kN", "thread": "M16", "type": "preloaded"},
    lambda s: GROUP | {"force": f"{60 * s} kN", "force_z": "10 kN"},
    lambda s: FITTED | {"force": f"{400 * s} kN", "thickness": "12 mm"},
    lambda s: PIN | {"torque": f"{1400 * s} N*m", "hub_diameter": "80 mm"},
    lambda s: {
        "kind": "joint.pin",
        "type": "clevis",
        "force": f"{60 * s} kN",
        "rod_width": "30 mm",
        "fork_width": "15 mm",
    },
    lambda s: example("joint.cotter", force=f"{50 * s} kN"),
    lambda s: PRESS | {"torque": f"{700 * s} N*m"},
]


@pytest.mark.parametrize("task", SIZED)
@given(LOAD)
def test_what_is_sized_passes_its_own_checks(task, share):
    assert calculate(task(share))[1].failed() == []


@given(st.integers(6, 230), st.sampled_from(["parallel", "taper"]), st.sampled_from([1, 2]))
def test_a_key_is_just_used_up_at_its_allowable_torque(diameter, key_type, count):
    sizes = {
        "type": key_type,
        "shaft_diameter": f"{diameter} mm",
        "hub_length": f"{3 * diameter} mm",
        "key_count": count,
    }
    torque = run("joint.key", **sizes)["allowable_torque"]
    loaded = run("joint.key", **sizes, torque=f"{torque:.12f} N*m")
    assert loaded.ok and not run("joint.key", **sizes, torque=f"{1.001 * torque} N*m").ok
    assert loaded["required_key_length"] == pytest.approx(loaded["key_length"])


@pytest.mark.parametrize("limit", ["tensile", "bearing", "screw_shear", "nut_shear"])
def test_a_thread_is_just_used_up_at_its_allowable_torque(limit):
    pair = {"thread": "Tr40x7", "face_diameter": "50 mm", f"allowable_{limit}_stress": "30 MPa"}
    torque = run("joint.thread", **pair)["allowable_torque"]
    stress = "equivalent_stress" if limit == "tensile" else f"{limit}_stress"
    assert run("joint.thread", **pair, tightening_torque=f"{torque} N*m")[stress] == pytest.approx(
        30
    )


# Worked by hand from the method's formulas, in the results' own units.
BRANCHES = [
    (KEY | {"key_count": 2, "key_length": "70 mm"}, {"bearing_stress": 20000 / (1.5 * 3.5 * 56)}),
    (
        KEY | {"ends": "one-rounded"},
        {"required_key_length": 20000 / (3.5 * 150) + 7, "key_length": 50},
    ),
    (KEY | {"hub_length": "30 mm"}, {"key_length": 36, "ok": False}),
    (KEY | {"torque": "5000 N*m"}, {"key_length": 160, "ok": False}),
    (
        WOODRUFF,
        {
            "key_diameter": 19,
            "key_length": 2 * math.sqrt(7.5 * 11.5),
            "contact_height": 2,
            "key_count": 1,
        },
    ),
    (WOODRUFF | {"torque": "80 N*m", "hub_length": "30 mm"}, {"key_count": 2, "ok": False}),
    (WOODRUFF | {"torque": "800 N*m"}, {"key_count": 2, "ok": False}),
    (
        {"kind": "joint.spline", "spline": "6×28×32", "length": "40 mm"},
        {"allowable_torque": 80 * 0.75 * 6 * 1.4 * 0.6},
    ),
    (RIVET | {"force": "1 kN"}, {"rivet_diameter": 16, "rivet_count": 2}),
    (
        RIVET | {"hole_diameter": "13 mm", "force": "-50 kN", "width": "80 mm"},
        {"rivet_diameter": 12, "net_area": 536},
    ),
    (
        RIVET | {"rivet_count": 2, "thickness": None},
        {"required_hole_diameter": math.sqrt(1e5 / (math.pi * 140))},
    ),
    (
        RIVET | {"load_ratio": -1, "width": "90 mm"},
        {"reduction_factor": 0.75, "allowable_cyclic_tensile_stress": 120},
    ),
    (
        BUTT | {"force": "-160 kN"},
        {"required_thickness": 10, "tensile_stress": 0, "load_margin": 1},
    ),
    (
        BUTT | {"force": "10 kN", "load_ratio": -1, "electrode": "Э42А"},
        {"allowable_weld_stress": 120},
    ),
    (
        LAP | {"allowable_weld_stress": "50 MPa", "load_ratio": -1},
        {"required_toe_length": 900 / 4.2},
    ),
    (
        LAP | {"end_length": "300 mm", "leg": "10 mm"},
        {"required_heel_length": 0, "heel_length": 40},
    ),
    (LAP | {"force": "300 kN"}, {"heel_length": 375, "ok": False}),
    (
        LAP | {"section_area": "1000 mm^2", "load_ratio": 0},
        {"allowable_member_stress": 100, "member_stress": 90},
    ),
    (BOLT | {"preferred_sizes_only": True, "force": "20 kN"}, {"thread": "M30"}),
    (BOLT | {"force": "900 kN"}, {"thread": "M64", "ok": False}),
    (
        BOLT | {"material": "35Х", "thread": "М16"},
        {"required_safety_factor": 5, "bolt_count": 1, "thread": "M16"},
    ),
    (
        BOLT | {"yield_strength": "650 MPa", "alloy_steel": True, "thread": "M16"},
        {"allowable_tensile_stress": 130},
    ),
    (BOLT | {"type": "untightened"}, {"allowable_tensile_stress": 120, "thread": "M14"}),
    (
        BOLT | {"minor_diameter": "13.4 mm"},
        {"thread": "M16", "design_stress": 52000 / (math.pi * 13.4**2)},
    ),
    (
        GROUP | {"force_z": "40 kN"},
        {"slip_preload": 5000 + 7500, "opening_preload": 15000, "design_force": 22000},
    ),
    (
        GROUP | {"force_z": "-40 kN"},
        {"slip_preload": 5000, "opening_preload": 0, "bolt_axial_force": 0},
    ),
    (GROUP | {"preload": "4 kN"}, {"ok": False, "allowable_force": 1600}),
    (
        GROUP
        | {
            "bolt_circle_diameter": "150 mm",
            "moment_y": "1 kN*m",
            "face_length": "200 mm",
            "face_width": "160 mm",
            "face_gap": "100 mm",
        },
        {"face_area": 16000, "face_moment_stress": 1e6 / (160 * 7e6 / 1200)},
    ),
    (FITTED | {"shank_diameter": "12 mm"}, {"shear_stress": 20000 / (math.pi * 144)}),
    (FITTED | {"force": "150 kN"}, {"thread": "M30", "shank_diameter": 32}),
    (
        SCREW | {"thread": "м8х1,25", "face_diameter": "0 mm", "axial_force": "1 kN"},
        {"thread": "M8x1.25", "face_torque": 0},
    ),
    (SCREW | {"thread": "Tr10x1.5"}, {"minor_diameter": 8.2}),
    (PIN | {"torque": "90 kN*m"}, {"pin_diameter": 40, "ok": False}),
    (
        PIN | {"pin_diameter": "10 mm", "hub_diameter": "70 mm"},
        {"hub_bearing_stress": 4e5 / (10 * 2400)},
    ),
    (example("joint.retaining-ring", speed="4000 rpm"), {"groove_diameter": 37.5, "ok": False}),
    (
        example("joint.cotter", cotter_slope=0.25),
        {"self_locking": False, "ok": False, "rod_shear_stress": 62500 / 3000},
    ),
    # The table's key for 10 to 12 mm sits 5.3 mm deep: 1.2 mm bear, over a chord of 2·√(6.5·9.5).
    (
        WOODRUFF | {"shaft_diameter": "10.5 mm", "torque": "10.5 N*m"},
        {"key_height": 6.5, "bearing_stress": 2000 / (1.2 * 2 * math.sqrt(6.5 * 9.5)), "ok": True},
    ),
    # 50 kN in all, over (80 − 17)·8 mm².
    (
        RIVET | {"force": None, "force_x": "30 kN", "force_y": "-40 kN", "width": "80 mm"},
        {"tensile_stress": 50_000 / 504},
    ),
    (
        PIN | {"type": "axial", "pin_count": 16, "pin_length": "25 mm", "pin_diameter": "2 mm"},
        {"shear_stress": 5},
    ),
    (PRESS, {"suitable_fits": ["H7/u7", "H8/x8"]}),
    (PRESS | {"torque": "5 kN*m"}, {"fit": "H8/z8", "ok": False, "suitable_fits": []}),
    (PRESS | {"fit": "H7/g6"}, {"max_pressure": 0, "ok": False}),
    (
        {"kind": "fit", "diameter": "25 mm", "fit": "Н7 / р6"},
        {"fit": "H7/p6", "min_interference": 1, "max_clearance": -1},
    ),
    (
        {"kind": "fit", "diameter": "8 mm", "fit": "Js7/h6"},
        {"hole_upper_deviation": 7.5, "fit_type": "transition"},
    ),
    (
        {"kind": "fit", "diameter": "8 mm", "fit": "H7/h6"},
        {"min_clearance": 0, "fit_type": "clearance"},
    ),
]


@pytest.mark.parametrize(("task", "expected"), BRANCHES)
def test_a_branch(task, expected):
    result = drivewright.run(task)
    for name, value in expected.items():
        close = pytest.approx(value) if type(value) in (int, float) else value
        assert (result.ok if name == "ok" else result[name]) == close, name
    for step in json.loads(json.dumps(result.to_dict(), allow_nan=False))["steps"]:
        if step["substituted"]:
            assert retyped(step["substituted"]) == pytest.approx(
                step["value"], rel=0.003, abs=1e-8
            ), step
    assert note(task, "uk").words.missing == set()
    typed = {name: value for name, value in task.items() if value is not None}
    assert drivewright.run(tomllib.loads(pinned_task(*calculate(typed)))).ok == result.ok


@pytest.mark.parametrize(
    "task",
    [
        PRESS | {"fit": "H8/z8"},
        PIN | {"pin_diameter": "25 mm"},
        LAP | {"thickness": "4 mm"},
        LAP | {"side_length": "20 mm"},
        RIVET | {"rivet_count": 8, "rivet_circle_diameter": "40 mm"},
        BOLT | {"material": "45", "allowable_tensile_stress": "90 MPa"},
        WOODRUFF | {"shaft_diameter": "10.5 mm", "torque": "10 N*m"},
        # Strength that is left unchecked.
        example("joint.press-fit", hub_yield_strength=None),
        example("joint.cotter", rod_end_length=None),
        SCREW | {"axial_force": "500 kN"},
        SCREW | {"axial_force": "5 kN", "allowable_bearing_stress": "100 MPa"},
        FITTED,
        # Inputs that have no effect.
        example("joint.rivet", width="200 mm"),
        example("joint.retaining-ring", type="bore"),
        example("joint.thread", face_friction_coefficient=0.1),
        RIVET | {"allowable_tensile_stress": "100 MPa"},
        BOLT | {"tightening": "controlled", "alloy_steel": True},
        BOLT | {"tightening": "controlled", "required_safety_factor": 2},
        LAP | {"allowable_weld_stress": "90 MPa", "load_ratio": -1},
    ],
)
def test_a_doubtful_design_gets_a_warning(task):
    assert len(drivewright.run(task).to_dict()["warnings"]) == 1


def _ring(**seam):
    return {"kind": "joint.weld", "type": "group", "force": "1 kN", "welds": [seam]}


@pytest.mark.parametrize(
    ("task", "field"),
    [
        (KEY | {"torque": None}, "torque"),
        (KEY | {"power": "5 kW", "speed": "100 rpm"}, "power"),
        (KEY | {"torque": None, "power": "5 kW"}, "speed"),
        (KEY | {"key_width": "14 mm"}, "key_height"),
        (KEY | {"key_width": "15 mm", "key_height": "9 mm"}, "key_width"),
        (KEY | {"key_width": "50 mm", "key_height": "28 mm"}, "key_width"),
        (KEY | {"key_length": "14 mm"}, "key_length"),
        (KEY | {"contact_height": "9 mm"}, "contact_height"),
        (WOODRUFF | SHAFT, "shaft_diameter"),
        (WOODRUFF | {"key_width": "8 mm", "key_height": "13 mm"}, "key_length"),
        ({"kind": "joint.spline", "series": "heavy", **SHAFT, "torque": "1 N*m"}, "shaft_diameter"),
        (
            {"kind": "joint.spline", "series": "heavy", "spline": "6x28x32", "torque": "1 N*m"},
            "series",
        ),
        (RIVET | {"thickness": None}, "thickness"),
        (RIVET | {"torque": "1 N*m"}, "rivets"),
        (RIVET | {"torque": "1 N*m", "rivet_count": 3}, "rivet_circle_diameter"),
        (RIVET | {"force_z": "1 N"}, "force_z"),
        (RIVET | {"width": "17 mm"}, "width"),
        (RIVET | {"rivet_diameter": "16 mm", "hole_diameter": "15 mm"}, "hole_diameter"),
        (RIVET | {"rivets": [{"x": "0 mm", "y": "0 mm"}] * 2}, "rivets"),
        (BUTT, "force"),
        (LAP | {"slot_length": "40 mm"}, "slot_width"),
        (_ring(diameter="40 mm", x1="0 mm"), "welds.1.x1"),
        (_ring(x1="0 mm", y1="0 mm", x2="5 mm"), "welds.1.y2"),
        (_ring(x1="0 mm", y1="0 mm", x2="0 mm", y2="50 mm") | {"moment_y": "1 N*m"}, "welds"),
        (BOLT | {"thread": "M16", "minor_diameter": "16 mm"}, "minor_diameter"),
        (GROUP | {"force": None}, "force"),
        (GROUP | {"bolt_circle_diameter": "100 mm", "moment_x": "1 N*m"}, "face_length"),
        (FITTED | {"force_z": "1 kN"}, "force_z"),
        (FITTED | {"thread": "M16", "shank_diameter": "15 mm"}, "shank_diameter"),
        (SCREW | {"thread": "M7"}, "thread"),
        (SCREW | {"thread": "Tr60"}, "thread"),
        (SCREW | {"thread": "M3x3"}, "thread"),
        (SCREW | {"axial_force": "1 kN", "wrench_force": "10 N"}, "wrench_force"),
        (PIN | {"pin_diameter": "50 mm"}, "pin_diameter"),
        (PIN | {"hub_diameter": "50 mm"}, "hub_diameter"),
        (example("joint.retaining-ring", groove_diameter="41 mm"), "groove_diameter"),
        (example("joint.cotter", cotter_thickness="40 mm"), "cotter_thickness"),
        (PRESS | {"fit": "s6"}, "fit"),
        (PRESS | {"min_interference": "20 um"}, "max_interference"),
        *(
            (example("fit", fit=fit), "fit")
            for fit in ("h7/g6", "H7/G6", "H4", "H17", "j6", "K9", "ZA7", "7")
        ),
        (example("fit", diameter="1 mm", fit="a11"), "fit"),
    ],
)
def test_a_refusal_names_its_input(task, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        drivewright.run(task)
    assert list(refusal.value.faults) == [field]


@pytest.mark.parametrize(
    ("size", "tolerance_class", "expected"),
    [
        (30, "H7", (21, 0)),
        (30.01, "H7", (25, 0)),
        (40, "F8", (64, 25)),
        (40, "K8", (12, -27)),
        (40, "M7", (0, -25)),
        (40, "N7", (-8, -33)),
        (40, "P7", (-17, -42)),
        (12, "P9", (-18, -61)),
        (2, "N9", (-4, -29)),
        (2, "K7", (0, -10)),
        (300, "M6", (-9, -41)),
        (40, "k8", (39, 0)),
        (100, "h14", (0, -870)),
        (100, "c11", (-170, -390)),
    ],
)
def test_deviations_as_handbooks_tabulate_them(size, tolerance_class, expected):
    assert deviations(size, tolerance_class) == expected


@given(st.floats(3.1, 500), st.sampled_from([letter for letter in LETTERS if letter != "js"]))
def test_a_fit_is_the_same_in_the_hole_and_shaft_systems(size, letter):
    """The rule from which ISO 286 derives the holes: H7/x6 has the clearances of X7/h6."""
    try:
        shaft = deviations(size, f"{letter}6")
    except Refusal:
        assert letter in "tvy" and size <= 24
        return
    basic_hole, hole, basic_shaft = (
        deviations(size, name) for name in ("H7", f"{letter.upper()}7", "h6")
    )
    assert (basic_hole[0] - shaft[1], -shaft[0]) == (hole[0] - basic_shaft[1], hole[1])


def test_a_butt_weld_under_reversing_compression_is_checked_in_tension():
    """E34 at R = -1 and 160 MPa allows 0.75·0.6·160 = 72 MPa in tension and 90 in compression."""
    task = BUTT | {
        "force": "-90 kN",
        "load_ratio": -1,
        "electrode": "E34",
        "allowable_tensile_stress": "160 MPa",
    }
    assert not drivewright.run(task | {"thickness": "10 mm"}).ok
    assert drivewright.run(task)["required_thickness"] == pytest.approx(90_000 / (100 * 72))
