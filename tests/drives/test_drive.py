"""Whole drives: inputs, pins, remedies and refusals."""

import tomllib

import pytest
from support import calculate, example, note, readable

import drivewright
from drivewright.sheet.records import Tabulation, entries_of
from drivewright.task.writing import pinned_task


def task(layout, power=4, speed=60, **more):
    duty = {"power": f"{power} kW", "speed": f"{speed} rpm", "required_life": "20000 h"}
    whole = {"kind": "drive", "layout": layout.split(), **duty, **more}
    return {name: value for name, value in whole.items() if value is not None}


def designed(layout, *duty, **more):
    return calculate(task(layout, *duty, **more))[1]


def remedies(sheet, prefix):
    """The keys of the remedies that the note lists under this prefix."""
    tables = (
        e for p, _, e in entries_of(sheet) if isinstance(e, Tabulation) and p.startswith(prefix)
    )
    return [
        row[-1].key
        for table in tables
        if table.caption.key == "remedies_table"
        for row in table.rows()
    ]


def assert_whole(whole):
    """The note has every word, each part runs alone to its figures, and the pinned task is the same
    design.
    """
    validated, sheet = calculate(whole)
    assert note(whole, "uk").words.missing == set()
    output = drivewright.run(whole).to_dict()
    for prefix, part in output["parts"].items():
        for name, result in drivewright.run(part).to_dict()["results"].items():
            value = result["value"]
            close = pytest.approx(value, rel=1e-6, abs=1e-9) if isinstance(value, float) else value
            assert output["results"][f"{prefix}.{name}"]["value"] == close
    again = calculate(tomllib.loads(pinned_task(validated, sheet)))[1]
    assert (again.ok, again.design.total_mass) == (sheet.ok, pytest.approx(sheet.design.total_mass))
    return sheet


def test_open_gears_load_both_shafts_and_reverse_the_rotation():
    sheet = assert_whole(task("coupling helical open-spur", 3, 30))
    pair, shafts = sheet.design.stages[3], sheet.design.shafts
    assert sheet.ok and sheet["stage.3.pinion_teeth"] == 20
    assert shafts[4].spin == -shafts[3].spin
    # 20° teeth: the mesh force is the tangential force over cos 20°.
    assert abs(pair.force) == pytest.approx(
        2000 * shafts[3].torque / pair.driver.diameter / 0.93969, rel=1e-4
    )
    assert pair.driver.root_diameter >= 1.6 * pair.driver.hub.bore


def test_an_inclined_line_of_centres_raises_the_machine():
    stage = designed(
        "coupling helical chain", stage={"3": {"inclination": "30 deg"}}
    ).design.stages[3]
    line = stage.driven.center - stage.driver.center
    assert line.z == pytest.approx(abs(line) / 2) and stage.force.z == pytest.approx(
        abs(stage.force) / 2
    )


def test_a_silent_chain_is_rated_by_its_own_kind():
    sheet = assert_whole(task("chain helical coupling", 5, 100, stage={"1": {"type": "silent"}}))
    assert sheet.ok and sheet.part("stage.1").kind.name == "chain.silent"


def test_a_shaft_between_two_open_stages_has_a_wheel_on_each_end():
    sheet = assert_whole(task("v-belt chain", 2, 150))
    shaft = sheet.design.shafts[2]
    assert sheet.ok and sheet.design.reducer is None and "reducer.mass" not in sheet
    assert [segment.role for segment in shaft.segments] == ["end", "seat", "body", "seat", "end"]
    assert shaft.bearings[1].middle - shaft.bearings[0].middle == 8 * shaft.seat_diameter
    assert [hub.form for hub in shaft.hubs] == ["pulley", "sprocket"]


def test_a_pinned_end_too_thin_for_keys_takes_a_spline():
    pins = {"2": {"end_diameter": "24 mm", "seat_diameter": "45 mm"}}
    more = {
        "service_class": "very-heavy",
        "reversing": True,
        "motor": {"synchronous_speed": "1500 rpm"},
    }
    sheet = assert_whole(task("v-belt helical helical coupling", 5, 38, shaft=pins, **more))
    assert sheet["shaft.2.end_diameter"].to("mm") == pytest.approx(24)
    assert (
        sheet.word("shaft.2.spline.1.spline") == "6x26x30"
        and "shaft.2.key.1.key_length" not in sheet
    )
    assert (
        sheet.design.shafts[2].hubs[0].bore == 26
        and sheet.design.shafts[2].segments[-1].diameter == 24
    )
    assert remedies(sheet, "shaft.2.spline.1")[-3:] == [
        "two_keys_remedy",
        "longer_key",
        "spline_remedy",
    ]


def test_a_fast_worm_lies_on_top_and_its_wheel_dips():
    sheet = assert_whole(
        task("coupling worm coupling", 15, 130, motor={"synchronous_speed": "1500 rpm"})
    )
    stage = sheet.design.stages[2]
    assert sheet.ok and stage.driver.center.z - stage.driven.center.z == pytest.approx(
        sheet["stage.2.center_distance"].number
    )
    assert sheet.design.reducer.oil.level > stage.driven.center.z - stage.driven.outer_diameter / 2


def test_the_cooler_removes_what_the_fins_cannot():
    sheet = assert_whole(
        task("v-belt worm coupling", 15, 25, stage={"2": {"allowable_oil_temperature": "30 degC"}})
    )
    assert sheet.ok and sheet.word("stage.2.cooling") == "cooler"
    loss = sheet["stage.2.power"].to("W") * (1 - float(sheet["stage.2.efficiency"]))
    shed = 15 * 1.5 * sheet["reducer.housing_area"].to("m^2") * 1.3 * (30 - 20)
    assert sheet["stage.2.cooler_power"].to("W") == pytest.approx(loss - shed, rel=1e-3)


def test_a_pinned_cooling_is_not_changed():
    pins = {"2": {"allowable_oil_temperature": "45 degC", "cooling": "natural"}}
    assert designed("coupling worm coupling", stage=pins).failed() == [
        "reducer.oil_temperature",
        "stage.2.oil_temperature",
    ]


def test_a_worm_s_own_efficiency_sets_the_power():
    sheet = designed("coupling worm coupling")
    assert sheet["stage.2.power"].si == pytest.approx(sheet["shaft.2.power"].si)
    assert sheet["required_power"].si == pytest.approx(sheet["shaft.1.power"].si)


@pytest.mark.parametrize("reducer", ["bevel helical", "worm", "worm helical"])
def test_a_vertical_output_points_up_and_changes_no_force(reducer):
    duty = (f"coupling {reducer} coupling", 2, 60)
    level, upright = designed(*duty), designed(*duty, vertical_output=True)
    *_, output, machine = upright.design.shafts.values()
    assert (
        upright.ok
        and abs(output.axis.z) == 1
        and machine.point(machine.length / 2).z > upright.design.reducer.inside.high.z
    )
    # Its spans differ, with the grease rings of its upper bearings.
    for number, stage in level.design.stages.items():
        assert abs(upright.design.stages[number].force) == pytest.approx(abs(stage.force))


def test_iso_6336_gives_a_second_verdict_on_the_same_pair():
    plain = designed("coupling helical coupling", 4, 200)
    sheet = assert_whole(
        task("coupling helical coupling", 4, 200, stage={"2": {"method": "iso6336"}})
    )
    for size in ("center_distance", "module", "wheel_teeth", "helix_angle"):
        assert (
            sheet[f"stage.2.iso6336.{size}"] == plain[f"stage.2.{size}"] == sheet[f"stage.2.{size}"]
        )
    # Before their load factors the two methods must agree: GOST's 8400 is ISO's Z_E·Z_H·Z_ε,
    # rounded up.
    nominal = (
        sheet["stage.2.contact_stress"].si / float(sheet["stage.2.contact_load_factor"]) ** 0.5
    )
    assert sheet["stage.2.iso6336.nominal_contact_stress"].si == pytest.approx(nominal, rel=0.06)


def test_rms_sizing_takes_a_smaller_motor_and_starting_a_larger():
    steps = [{"time_share": 1, "load_fraction": 1}, {"time_share": 3, "load_fraction": 0.5}]
    duty = {"load_steps": steps, "motor": {"synchronous_speed": "1500 rpm"}}
    peak, rms = (
        designed("coupling spur spur coupling", motor_sizing=by, **duty) for by in ("peak", "rms")
    )
    assert float(rms["rms_factor"]) == pytest.approx((1.75 / 4) ** 0.5)
    # 4.51 kW, and 2.99 kW.
    assert (peak.word("motor.name"), rms.word("motor.name")) == ("4A112M4", "4A100S4")
    hard_start = designed("coupling spur spur coupling", starting_factor=3, **duty)
    assert hard_start.word("motor.name") == "4A132S4"  # 3 · 4.51 / 2 = 6.8 kW


def test_weak_pins_fail_their_checks_and_stay():
    weak_motor = designed("coupling spur spur coupling", motor={"name": "4A90L4"})
    assert weak_motor.failed() == ["motor_load", "starting_load"]
    small = designed("coupling spur spur coupling", stage={"3": {"center_distance": "100 mm"}})
    assert not small.ok and small["stage.3.center_distance"].to("mm") == pytest.approx(100)
    thin = designed("coupling spur spur coupling", shaft={"4": {"end_diameter": "28 mm"}})
    assert not thin.ok and thin["shaft.4.end_diameter"].to("mm") == pytest.approx(28)


def test_pinned_teeth_set_the_ratio_and_another_stage_absorbs():
    teeth = {"pinion_teeth": 25, "wheel_teeth": 75, "module": "4 mm", "face_width": "80 mm"}
    sheet = designed("coupling spur spur coupling", stage={"3": teeth})
    assert sheet.ok and sheet["stage.3.ratio"] == 3 and sheet.design.absorbing_stage == 2


def test_own_catalogues_reach_the_elements():
    gear = {
        "material": "Mine",
        "treatment": "improved",
        "hardness": 300,
        "yield_strength": "800 MPa",
    }
    steel = {"name": "Bar", "ultimate_strength": "1000 MPa", "yield_strength": "800 MPa"}
    bearing = {
        "designation": "X50",
        "type": "deep-groove",
        "bore": "50 mm",
        "outer_diameter": "95 mm",
        "width": "22 mm",
    }
    bearing |= {"dynamic_load_rating": "70 kN", "static_load_rating": "50 kN"}
    sheet = designed(
        "coupling helical coupling", 4, 200,
        gear_steel_catalog=[gear], shaft_steel_catalog=[steel], bearing_catalog=[bearing],
        stage={"2": {"wheel_material": "Mine", "wheel_treatment": "improved"}},
        shaft={"3": {"material": "Bar", "bearings": {"designation": "X50"}}},
    )  # fmt: skip
    assert sheet["stage.2.wheel_hardness"] == 300 and sheet["shaft.3.ultimate_strength"].to(
        "MPa"
    ) == pytest.approx(1000)
    assert sheet.design.shafts[3].bearings[0].outer_diameter == 95


@pytest.mark.parametrize(
    ("whole", "prefix", "remedy"),
    [
        (task("coupling helical helical helical coupling", 9, 16), "stage.4.", "next_steel"),
        (task("coupling helical helical helical coupling", 9, 16), "stage.5.", "gear_coupling"),
        (
            task("coupling helical helical coupling", 3, 60, coaxial=True),
            "stage.2.",
            "enlarge_stage",
        ),
        (task("coupling worm coupling", 15, 40), "stage.2.", "next_rim"),
        (
            task(
                "v-belt helical coupling",
                4,
                100,
                stage={"1": {"allowable_belt_count": 1, "driver_diameter": "140 mm"}},
            ),
            "stage.1.",
            "narrow_belts",
        ),
    ],
)
def test_each_remedy_is_told_with_its_cause(whole, prefix, remedy):
    assert remedy in remedies(calculate(whole)[1], prefix)


def test_the_bearings_of_a_seat_that_was_given_up_take_one_line():
    told = remedies(designed("coupling worm coupling", 12, 45), "")
    last_seat = max(n for n, remedy in enumerate(told) if remedy == "thicker_seat")
    assert (
        told.count("thicker_seat") > 1
        and "next_bearing" not in told[told.index("thicker_seat") : last_seat]
    )


def test_a_reversing_drive_is_as_safe_as_the_worse_of_its_two_senses():
    sheet = designed("coupling worm chain", reversing=True)
    for name, last in (("", "fatigue_safety_factor"), ("bearings.", "life")):
        assert sheet[f"shaft.3.{name}{last}"] < sheet[f"shaft.3.{name}opposite.{last}"]


def test_a_load_that_no_belt_carries_is_blamed_on_the_belt():
    with pytest.raises(drivewright.TaskError, match="element 4") as refusal:
        drivewright.run(task("coupling worm worm timing-belt", 0.675, 2.15))
    assert list(refusal.value.faults) == ["power"]


def test_more_pins_never_replace_the_user_s_own():
    validated, _ = calculate(example("drive", stage={"2": {"width_ratio": 0.25}}))
    sheet = validated.kind(
        validated.inputs.with_stage_pins({2: {"width_ratio": 0.4}, 3: {"width_ratio": 0.315}})
    )
    assert [float(readable(sheet).part(f"stage.{n}").inputs.width_ratio) for n in (2, 3)] == [
        0.25,
        0.315,
    ]


@pytest.mark.parametrize(
    ("layout", "more", "field"),
    [
        ("coupling spur spur", {"required_life": None}, "required_life"),
        ("coupling spur spur", {"service_years": 5}, "required_life"),
        ("coupling spur spur", {"day_factor": 0.5, "shifts_per_day": 2}, "day_factor"),
        (
            "coupling spur spur",
            {"load_steps": [{"time_share": 1, "load_fraction": 0.8}]},
            "load_steps",
        ),
        ("spur spur coupling", {}, "layout"),
        ("coupling spur open-bevel", {}, "layout"),
        ("coupling spur bevel", {}, "layout"),
        ("coupling worm", {"coaxial": True}, "coaxial"),
        ("coupling spur spur", {"vertical_output": True}, "vertical_output"),
        ("coupling spur spur", {"stage": {"2": {"ratio": 2}, "3": {"ratio": 2}}}, "stage.2.ratio"),
        ("coupling spur spur", {"stage": {"3": {"ratio": 11}}}, "stage.3.ratio"),
        (
            "coupling spur spur",
            {"stage": {"2": {"pinion_material": "wood"}}},
            "stage.2.pinion_material",
        ),
        ("coupling spur spur", {"stage": {"2": {"helix_hand": "left"}}}, "stage.2.helix_hand"),
        (
            "coupling spur spur",
            {"stage": {"2": {"application_factor": 1.5}}},
            "stage.2.application_factor",
        ),
        ("coupling spur spur", {"stage": {"1": {"type": "jaw"}}}, "stage.1.mean_diameter"),
        ("coupling spur spur", {"shaft": {"5": {"material": "45"}}}, "shaft.5"),
        ("coupling spur spur", {"shaft": {"3": {"end_diameter": "30 mm"}}}, "shaft.3.end_diameter"),
        (
            "coupling spur spur",
            {"shaft": {"4": {"end_diameter": "50 mm", "seat_diameter": "45 mm"}}},
            "shaft.4.end_diameter",
        ),
        (
            "coupling spur spur",
            {"shaft": {"4": {"seat_diameter": "52 mm"}}},
            "shaft.4.seat_diameter",
        ),
        ("coupling spur spur", {"shaft": {"4": {"material": "wood"}}}, "shaft.4.material"),
        (
            "coupling spur spur",
            {"shaft": {"4": {"bearings": {"designation": "99"}}}},
            "shaft.4.bearings.designation",
        ),
        ("coupling spur spur", {"machine": {"bearing_span": "500 mm"}}, "machine.bearing_span"),
    ],
)
def test_refusals_name_their_field(layout, more, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        drivewright.run(task(layout, **more))
    assert list(refusal.value.faults) == [field]
