"""No pinned allowable stress, load factor or rating lets an unsafe gear, belt or chain pass."""

import random
import tomllib

import pytest
from support import calculate, example, note

import drivewright
from drivewright.sheet import MPa, Overrides
from drivewright.study.marking import mark
from drivewright.study.report import conclusion
from drivewright.task.writing import pinned_task, typed_value

PAIR = {
    "kind": "gear.cylindrical",
    "pinion_torque": "100 N*m",
    "pinion_speed": "960 rpm",
    "ratio": 4,
    "required_life": "20000 h",
}
STRONG = {"allowable_contact_stress": "1100 MPa"}
HEAVY = {"service_class": "very-heavy", "shifts_per_day": 3}


def doubts(task):
    return [text for text in drivewright.run(task).to_dict()["warnings"] if "own method" in text]


def frozen(task):
    return tomllib.loads(pinned_task(*calculate(task)))


@pytest.mark.parametrize(
    "task",
    [
        PAIR | STRONG,
        PAIR | STRONG | {"optimize": "mass"},
        example("gear.bevel", **STRONG, module="3 mm", pinion_teeth=16),
        example("gear.worm", allowable_contact_stress="400 MPa", cooling="cooler"),
        example("gear.open", pinion_form_factor=1, wheel_form_factor=1),
        example("belt.v", **HEAVY, service_factor=0.7),
        example("belt.flat", **HEAVY, service_factor=0.7),
        example("belt.ribbed", **HEAVY, service_factor=0.7),
        example("belt.timing", **HEAVY, service_factor=0.7),
        example("chain.roller", allowable_pressure="60 MPa"),
        example("chain.silent", **HEAVY, service_factor=0.7),
    ],
    ids=lambda task: task["kind"],
)
def test_a_bold_pin_fails(task):
    assert "own_method" in calculate(task)[1].failed()
    assert doubts(task)
    assert note(task, "uk").words.missing == set()


def test_a_small_excess_only_warns_with_both_figures():
    task = PAIR | {"allowable_contact_stress": "610 MPa", "center_distance": "140 mm"}
    (doubt,) = doubts(task)
    assert drivewright.run(task).ok
    assert all(figure in doubt for figure in ("564", "541", "640.5"))


def test_marking_tells_of_it():
    answers = {"allowable_contact_stress": "610 MPa", "center_distance": "140 mm"}
    told = " ".join(conclusion(mark(calculate(PAIR)[0], answers)))
    assert "passes every check" not in told and "541" in told


def test_a_cautious_pin_says_nothing():
    assert doubts(PAIR | {"allowable_contact_stress": "400 MPa"}) == []


def test_a_maker_s_rating_only_warns_but_excuses_no_other_pin():
    task = example("belt.v", rated_power="4 kW", section="A", driver_diameter="125 mm")
    assert drivewright.run(task).ok and doubts(task)
    assert not drivewright.run(task | HEAVY | {"service_factor": 0.7}).ok


def test_a_replaced_formula_is_rated_again():
    task, sheet = calculate(PAIR | {"center_distance": "100 mm"})
    assert "contact_stress" in sheet.failed()
    lines = {"gear.cylindrical": {"contact_stress": lambda _: 300 * MPa}}
    assert task.kind(task.inputs, Overrides(lines)).sheet.failed() == ["own_method"]


def test_a_stage_of_a_drive_is_rated_again():
    steels = {"pinion_material": "40Kh", "wheel_material": "40Kh"}
    stage = STRONG | steels | {"center_distance": "160 mm"}
    assert "stage.3.own_method" in calculate(example("drive", stage={"3": stage}))[1].failed()


def test_the_iso_load_factors_are_rated_again():
    limits = {"treatment": "carburized", "contact_limit": "1500 MPa", "bending_limit": "425 MPa"}
    steels = {f"{gear}_{n}": value for gear in ("pinion", "wheel") for n, value in limits.items()}
    sizes = {"module": "2 mm", "pinion_teeth": 20, "face_width": "40 mm", "accuracy_grade": 10}
    task = PAIR | steels | sizes | {"method": "iso6336", "contact_face_factor": 1}
    assert doubts(task | {"pinion_torque": "60 N*m"})


@pytest.mark.parametrize("kind", ["gear.cylindrical", "gear.worm", "belt.v", "chain.roller"])
def test_a_frozen_task_is_not_doubted(kind):
    assert doubts(frozen(example(kind))) == []


@pytest.mark.parametrize(
    ("kind", "pin", "words"),
    [
        ("gear.cylindrical", "allowable_contact_stress", {}),
        ("gear.cylindrical", "contact_load_factor", {"type": "spur", "rules": "standard"}),
        ("gear.cylindrical", "bending_load_factor", {"center_distance_adjustment": "shift"}),
        ("gear.bevel", "allowable_contact_stress", {}),
        ("gear.open", "pinion_form_factor", {"width_module_ratio": 12}),
        ("gear.worm", "form_factor", {"wheel_torque": None}),
        ("gear.worm", "form_factor", {"wheel_torque": None, "standard_center_distance": False}),
        ("belt.v", "service_factor", {"method": "useful-stress"}),
        ("belt.v", "service_factor", {"type": "narrow"}),
        ("belt.flat", "service_factor", {}),
        ("belt.ribbed", "service_factor", {}),
        ("belt.timing", "service_factor", {}),
        ("chain.roller", "dynamic_factor", {}),
        ("chain.silent", "dynamic_factor", {}),
    ],
)
def test_our_own_figure_as_a_pin_is_not_doubted(kind, pin, words):
    """So the second rating is of the very same sizes."""
    generator = random.Random(pin)
    for _ in range(4):
        load = {"power": f"{generator.uniform(0.5, 8):.2f} kW"}
        task = example(kind, **words, **load)
        task["ratio"] *= generator.uniform(0.7, 1.4)
        _, sheet = calculate(task)
        assert doubts(task | {pin: typed_value(sheet[pin])}) == []


def test_a_pinned_friction_angle_does_not_hide_a_worm_s_heat():
    hot = example("gear.worm", wheel_torque="1500 N*m", cooling=None, friction_angle="0.1 deg")
    assert any("Oil temperature" in text for text in doubts(hot))


def test_a_worm_that_starts_more_easily_than_its_rim_allows_is_warned_of():
    for angle, is_warned in (("2 deg", True), ("7 deg", False)):
        output = drivewright.run(example("gear.worm", starting_friction_angle=angle)).to_dict()
        assert any("may not start" in text for text in output["warnings"]) is is_warned


def test_an_open_gear_s_factors_are_rated_again():
    polymer = {"wheel_material": "polymer", "wheel_yield_strength": "100 MPa"}
    pair = example("gear.open", **polymer, wheel_ultimate_strength=None, required_life="90000 h")
    assert drivewright.run(pair).ok
    assert not drivewright.run({**pair, "temperature_factor": 2, "process_factor": 2}).ok
    lean = example("gear.open", wear_factor=1, required_safety_factor=1)
    assert drivewright.run(lean).ok and doubts(lean)
