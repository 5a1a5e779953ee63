"""Motors, the ratio split, gear trains and the scheme, on the branches that the reference cases
miss.
"""

import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import example, run

import drivewright
from drivewright.catalogs.motors import SERIES, motors
from drivewright.drives.figures.scheme import Scheme
from drivewright.drives.layout import Layout, Machine
from drivewright.sheet import Plain
from drivewright.sheet.figure import Caption, Path

REDUCERS = [
    "spur",
    "bevel",
    "worm",
    "helical spur",
    "bevel helical",
    "worm helical",
    "helical worm",
    "worm worm",
]
REDUCERS += ["helical helical spur", "bevel helical spur"]


def conveyor(**changes):
    return drivewright.run(example("drive.kinematics", **changes))


def refused_field(task):
    with pytest.raises(drivewright.TaskError) as refusal:
        drivewright.run(task)
    return next(iter(refusal.value.faults))


@pytest.mark.parametrize("series", SERIES)
def test_every_motor_turns_a_little_below_its_field(series):
    for motor in motors(series):
        assert motor.speed_class["poles"].number == motor.row["poles"].number
        assert 0.88 < motor.speed.number / motor.speed_class["synchronous_speed"].number < 1


@pytest.mark.parametrize(
    ("typed", "name"), [("4А112М4У3", "4A112M4"), ("аир 112 м4", "AIR112M4"), ("132s-4", "132S-4")]
)
def test_a_motor_is_found_in_any_series_and_spelling(typed, name):
    assert conveyor(motor={"name": typed})["motor.name"] == name


def test_own_rows_add_a_motor_and_replace_one():
    added = conveyor(motor_catalog=[{"name": "Mine-4", "power": "5.49 kW", "speed": "1450 rpm"}])
    assert added["motor.name"] == "Mine-4"
    replaced = conveyor(motor_catalog=[{"name": "4А112М4", "power": "5.5 kW", "speed": "1420 rpm"}])
    assert (replaced["motor.name"], replaced["motor.speed"]) == ("4A112M4", pytest.approx(1420))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"power": "5 kW"}, "power"),
        ({"velocity": None}, "velocity"),
        ({"stage": {"5": {"ratio": 2}}}, "stage.5"),
        ({"stage": {"4": {"ratio": 2}}}, "stage.4.ratio"),
        ({"layout": ["coupling", "helical", "bevel"]}, "layout"),
        ({"layout": ["helical", "chain", "helical"]}, "layout"),
        ({"layout": ["v-belt", "worm"], "coaxial": True}, "coaxial"),
        ({"motor": {"name": "5A999"}}, "motor.name"),
        ({"motor": {"power": "5 kW"}}, "motor.speed"),
        ({"motor": {"synchronous_speed": "1200 rpm"}}, "motor.synchronous_speed"),
        (
            {"motor": {"name": "4A112M4", "synchronous_speed": "1000 rpm"}},
            "motor.synchronous_speed",
        ),
    ],
)
def test_refusals_name_their_field(changes, field):
    assert refused_field(example("drive.kinematics", **changes)) == field


def test_pinned_closed_stages_need_no_reducer_type():
    result = conveyor(
        layout=["v-belt", "helical", "bevel"], stage={"2": {"ratio": 5}, "3": {"ratio": 4}}
    )
    assert result.ok and result["reducer_ratio"] == 20


def test_a_column_without_a_motor_has_only_its_grade():
    results = conveyor(force="62 kN").to_dict()["results"]
    assert [name for name in results if name.startswith("variant.4.")] == ["variant.4.grade"]
    assert results["variant.4.grade"]["value"] == "no-motor"


@settings(max_examples=40)
@given(st.sampled_from(REDUCERS), st.floats(0.5, 20), st.floats(5, 200))
def test_power_and_speed_close_at_the_machine(reducer, power, speed):
    layout = ["v-belt", *reducer.split(), "chain"]
    result = run("drive.kinematics", power=f"{power} kW", speed=f"{speed} rpm", layout=layout)
    last = len(layout) + 1
    assert result[f"shaft.{last}.power"] == pytest.approx(power)
    assert result[f"shaft.{last}.speed"] == pytest.approx(speed)
    assert result[f"shaft.{last}.torque"] == pytest.approx(30_000 * power / (math.pi * speed))


def test_a_train_finds_the_driver_from_the_driven_wheel():
    train = run(
        "gear.train", stage={"1": {"driven_teeth": 70, "ratio": 4}}, output_torque="100 N*m"
    )
    assert train["stage.1.driver_teeth"] == 18  # 17.5 goes up
    assert train["input_torque"] == pytest.approx(100 / (70 / 18 * 0.98 * 0.99**2))


def test_a_worm_in_a_train_takes_the_efficiency_of_its_ratio():
    train = run("gear.train", stage={"1": {"type": "worm", "driver_teeth": 1, "driven_teeth": 40}})
    assert train["efficiency"] == pytest.approx(0.75 * 0.99**2)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"input_speed": "1000 rpm", "output_speed": "5 rpm"}, "output_speed"),
        (
            {"input_speed": "1000 rpm", "output_speed": "50 rpm", "stage": {"1": {"ratio": 3}}},
            "output_speed",
        ),
        ({"stage": {"2": {"ratio": 3}}}, "stage.1"),
        ({"stage": {"1": {"driver_teeth": 20}}}, "stage.1.ratio"),
        ({"stage": {"1": {"type": "worm", "ratio": 20, "idler_count": 1}}}, "stage.1.idler_count"),
    ],
)
def test_a_train_refuses_what_fixes_no_ratio(inputs, field):
    assert refused_field({"kind": "gear.train", **inputs}) == field


@pytest.mark.parametrize("reducer", REDUCERS)
@pytest.mark.parametrize(
    "around", [("coupling", "coupling"), ("v-belt", "chain"), ("flat-belt chain", "open-bevel")]
)
def test_the_scheme_numbers_everything_and_keeps_its_parts_apart(reducer, around):
    layout = f"{around[0]} {reducer} {around[1]}".split()
    shapes = Scheme(Layout(layout), Machine.DRUM).sketch().shapes
    texts = [
        shape.label.text
        for shape in shapes
        if isinstance(shape, Caption) and isinstance(shape.label, Plain)
    ]
    numbers = range(1, len(layout) + 1)
    assert sorted(texts) == sorted(
        ["M", *map(str, numbers), *map(str, (*numbers, len(layout) + 1))]
    )
    # Wheels and bearings are the filled rectangles; only a worm, drawn white and thick, lies over
    # its wheel.
    filled = [
        s
        for s in shapes
        if isinstance(s, Path) and len(s.points) == 4 and (s.fill == "light" or s.stroke == "thin")
    ]
    boxes = [
        tuple(zip(*s.points, strict=True))
        for s in filled
        if s.fill and len({x for x, _ in s.points}) == 2
    ]
    boxes = [box for box in boxes if len(set(box[1])) == 2]
    for first, second in itertools.combinations(boxes, 2):
        assert any(
            min(max(a), max(b)) <= max(min(a), min(b)) + 1e-9
            for a, b in zip(first, second, strict=True)
        )
