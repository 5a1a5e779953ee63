"""Worm, bevel, open and planetary gears, and the proportions of wheels and housings."""

import math
import tomllib

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import CASES, calculate, example, note

import drivewright
from drivewright.elements.gears import blanks, housings
from drivewright.elements.gears.bevel.wheel import bevel_wheel
from drivewright.elements.gears.cylindrical_wheels import cylindrical_wheel
from drivewright.elements.gears.worm import larger_center_distance
from drivewright.elements.gears.worm.wheel import worm_wheel
from drivewright.elements.joints.hubs import Bore
from drivewright.sheet import constant
from drivewright.task.writing import pinned_task

GIVEN_WORM = CASES["gears/worm-geometry"]["task"]
GIVEN_BEVEL = CASES["gears/bevel-check"]["task"]
POLYMER = CASES["gears/open-polymer"]["task"]
TAN_20 = math.tan(math.radians(20))


def changed(task, **changes):
    return {name: value for name, value in {**task, **changes}.items() if value is not None}


def sheet_of(task, **changes):
    return calculate(changed(task, **changes))[1]


def run(task, **changes):
    return drivewright.run(changed(task, **changes))


def mm(number):
    return constant(number, "mm")


def assert_pins_keep_the_design(task, *names):
    validated, sheet = calculate(task)
    again = sheet_of(tomllib.loads(pinned_task(validated, sheet)))
    assert again.ok == sheet.ok
    assert [again[name].si for name in names] == pytest.approx(
        [sheet[name].si for name in names], rel=1e-9
    )


worm_duties = st.builds(
    lambda torque, speed, ratio, standard: example(
        "gear.worm",
        wheel_torque=f"{torque} N*m",
        worm_speed=f"{speed} rpm",
        ratio=ratio,
        standard_center_distance=standard,
    ),
    st.integers(30, 2000),
    st.integers(100, 1000),
    st.floats(8, 63),
    st.booleans(),
)
bevel_duties = st.builds(
    lambda power, speed, ratio, hard: example(
        "gear.bevel",
        power=f"{power} kW",
        pinion_speed=f"{speed} rpm",
        ratio=ratio,
        **{f"{gear}_treatment": "induction" for gear in ("pinion", "wheel") if hard},
    ),
    st.floats(0.5, 30),
    st.integers(300, 1500),
    st.floats(1, 6.3),
    st.booleans(),
)


class TestWorm:
    @given(worm_duties)
    def test_a_sized_pair_passes_and_its_forces_balance(self, task):
        sheet = sheet_of(task)
        assert [name for name in sheet.failed() if name.endswith("stress")] == []
        lead, friction = sheet["working_lead_angle"].si, sheet["friction_angle"].si
        ft1, ft2 = sheet["worm_tangential_force"].si, sheet["wheel_tangential_force"].si
        assert ft1 == pytest.approx(ft2 * math.tan(lead + friction) / 0.95)
        output = sheet["wheel_torque"].si * 2 * math.pi * sheet["wheel_speed"].si
        assert output + sheet["power_loss"].si == pytest.approx(sheet["power"].si)
        assert (
            sheet["worm_working_diameter"] + sheet["wheel_diameter"] == 2 * sheet["center_distance"]
        )

    @given(worm_duties)
    def test_pins_keep_the_design(self, task):
        assert_pins_keep_the_design(
            task, "center_distance", "contact_stress", "bending_stress", "oil_temperature"
        )

    @given(st.floats(1.01, 5))
    def test_stresses_follow_the_load(self, times):
        first, second = run(GIVEN_WORM), run(GIVEN_WORM, wheel_torque=f"{0.18 * times} kN*m")
        assert second["contact_stress"] == pytest.approx(first["contact_stress"] * math.sqrt(times))
        assert second["bending_stress"] == pytest.approx(first["bending_stress"] * times)

    def test_the_three_forms_of_load_agree(self):
        first = run(GIVEN_WORM)
        for load in (
            {"power": f"{first['power']} kW"},
            {"worm_torque": f"{first['worm_torque']} N*m"},
        ):
            assert run(GIVEN_WORM, wheel_torque=None, **load)["wheel_torque"] == pytest.approx(180)

    def test_a_narrow_rim_raises_the_contact_stress(self):
        stress = run(GIVEN_WORM)["contact_stress"]
        assert run(GIVEN_WORM, face_width="20 mm")["contact_stress"] == pytest.approx(
            stress * math.sqrt(45 / 20)
        )
        wide = run(GIVEN_WORM, face_width="50 mm")
        assert wide["contact_stress"] == pytest.approx(stress)
        assert wide.to_dict()["warnings"]

    def test_allowables_of_a_soft_reversing_worm(self):
        result = run(GIVEN_WORM, hardened_worm=False, reversing=True)
        assert result["allowable_contact_stress"] == pytest.approx(235.924 - 50, rel=1e-4)
        assert result["allowable_bending_stress"] == pytest.approx(0.8 * 76.2824, rel=1e-4)

    def test_load_steps_replace_the_regime(self):
        steps = [{"time_share": 1, "load_fraction": 1}, {"time_share": 3, "load_fraction": 0.5}]
        result = run(GIVEN_WORM, load_regime=None, load_steps=steps, wheel_material="BrO10F1")
        assert result["face_load_factor"] == pytest.approx(1 + (32 / 86) ** 3 * (1 - 0.625))
        assert result["contact_cycle_count"] == pytest.approx(
            60 * 60 * 10000 * (0.25 + 0.75 * 0.5**4)
        )

    def test_cooling(self):
        task = changed(GIVEN_WORM, allowable_oil_temperature="30 degC")
        natural = run(task)
        rise = natural["oil_temperature"] - 20
        assert run(task, cooling="fins")["oil_temperature"] - 20 == pytest.approx(rise / 1.5)
        assert run(task, cooling="fan")["oil_temperature"] - 20 == pytest.approx(
            rise / 1.5 * 15 / 25
        )
        cooled = run(task, cooling="cooler")
        assert cooled.ok and not natural.ok
        assert cooled["oil_temperature"] == pytest.approx(30)
        assert cooled["cooler_power"] == pytest.approx(
            natural["power_loss"] * (1 - 1.5 * 10 / rise)
        )
        assert run(task, housing_area=f"{natural['required_housing_area']} m^2")[
            "oil_temperature"
        ] == pytest.approx(30)

    @pytest.mark.parametrize(
        ("changes", "check"),
        [
            ({"cooling": "fan", "worm_speed": "500 rpm"}, "fan_speed"),
            ({"worm_length": "50 mm"}, "worm_length"),
            ({"bearing_span": "450 mm"}, "worm_deflection"),
            ({"worm_speed": "2000 rpm", "wheel_torque": "50 N*m"}, "sliding_speed"),
            ({"overload_factor": 4}, "peak_contact_stress"),
            ({"ratio": 20}, "ratio_error"),
        ],
    )
    def test_each_check_can_fail(self, changes, check):
        assert sheet_of(GIVEN_WORM, **changes).failed() == [check]

    def test_a_given_distance_takes_the_pair_with_the_least_shift(self):
        result = run(example("gear.worm"), center_distance="200 mm")
        assert (
            result["module"],
            result["diameter_factor"],
            result["wheel_shift"],
        ) == pytest.approx((8, 10, 0))

    def test_the_highest_ratio_takes_the_thickest_worm(self):
        assert (
            run(example("gear.worm"), ratio=100, center_distance="150 mm")["diameter_factor"] == 20
        )

    def test_enlarging_skips_a_distance_that_no_pair_meets(self):
        sheet = sheet_of(example("gear.worm"), diameter_factor=10)
        assert sheet["center_distance"] == mm(160)
        # At 180 mm the modules 6.3 and 8 need shifts of 3.6 and −2.5.
        assert larger_center_distance(sheet.inputs, sheet.design) == mm(200)

    @pytest.mark.parametrize(
        ("typed", "name"),
        [
            ("БрО10Ф1", "BrO10F1"),
            ("Бр010Ф1 (пісок)", "BrO10F1-sand"),
            ("бра9ж3л", "BrA9Zh3L"),
            ("БрО5Ц5С5", "BrO5Ts5S5"),
            ("БрO10H1Ф1", "BrO10N1F1"),
            ("СЧ 15", "SCh15"),
        ],
    )
    def test_rim_spellings(self, typed, name):
        assert run(GIVEN_WORM, wheel_material=typed)["wheel_material"] == name


class TestBevel:
    @given(bevel_duties)
    def test_a_sized_pair_passes_and_its_forces_balance(self, task):
        sheet = sheet_of(task)
        assert [
            name for name in sheet.failed() if name.endswith(("stress", "undercut", "width"))
        ] == []
        ft = sheet["tangential_force"].si
        assert math.hypot(
            sheet["pinion_radial_force"].si, sheet["pinion_axial_force"].si
        ) == pytest.approx(ft * TAN_20)
        assert ft * sheet["wheel_mean_diameter"].si / 2 == pytest.approx(
            (sheet["pinion_torque"] * sheet["ratio"]).si
        )
        # Constant clearance: each face cone is parallel to the mate's root cone.
        assert (sheet["pinion_face_angle"] + sheet["wheel_root_angle"]).to("deg") == pytest.approx(
            90
        )

    @given(bevel_duties)
    def test_pins_keep_the_design(self, task):
        assert_pins_keep_the_design(
            task, "cone_distance", "face_width", "contact_stress", "pinion_bending_stress"
        )

    def test_teeth_are_added_until_the_flanks_hold(self):
        task = example("gear.bevel", overload_factor=20)
        sheet = sheet_of(task)
        assert sheet.ok
        fewer = sheet_of(
            task,
            module=f"{sheet['module'].to('mm')} mm",
            pinion_teeth=int(sheet["pinion_teeth"]) - 1,
        )
        assert "peak_contact_stress" in fewer.failed()

    def test_the_wheel_torque_holds_the_efficiency(self):
        result = run(GIVEN_BEVEL, pinion_torque=None, wheel_torque=f"{38 * 63 / 25 * 0.96} N*m")
        assert result["contact_stress"] == pytest.approx(503.371, rel=1e-4)

    def test_geometric_checks_fail(self):
        assert sheet_of(GIVEN_BEVEL, face_width="35 mm").failed() == ["face_width"]
        assert "pinion_undercut" in sheet_of(GIVEN_BEVEL, pinion_shift=-0.8).failed()


class TestOpen:
    @given(
        st.floats(0.05, 30), st.integers(17, 40), st.floats(1, 8), st.sampled_from([None, "60 mm"])
    )
    def test_a_sized_pair_carries_its_allowable_torque_and_no_more(
        self, power, teeth, ratio, width
    ):
        task = example(
            "gear.open", power=f"{power} kW", pinion_teeth=teeth, ratio=ratio, face_width=width
        )
        result = run(task)
        assert result.ok
        pinned = changed(task, power=None, module=f"{result['module']} mm")
        assert run(pinned, pinion_torque=f"{result['allowable_pinion_torque'] * 0.999} N*m").ok
        assert not run(pinned, pinion_torque=f"{result['allowable_pinion_torque'] * 1.001} N*m").ok

    def test_a_short_life_does_not_raise_a_polymer_past_its_yield(self):
        assert run(POLYMER, required_life="10 h")[
            "wheel_allowable_bending_stress"
        ] == pytest.approx(50)

    def test_an_input_without_effect_is_named(self):
        assert run(example("gear.open"), notch_factor=0.5).to_dict()["warnings"]


class TestPlanetary:
    @given(st.floats(2.5, 12), st.integers(2, 5))
    def test_the_search_finds_the_smallest_sun(self, ratio, planets):
        def works(sun, planet):
            ring = sun + 2 * planet
            angle = math.radians(20)
            return (
                abs((1 + ring / sun) / ratio - 1) <= 0.02 + 1e-9
                and (sun + ring) % planets == 0
                and (sun + planet) * math.sin(math.pi / planets) > planet + 2
                and ring - 2
                >= math.hypot(ring * math.cos(angle), (ring - planet) * math.sin(angle))
            )

        found = next(((a, g) for a in range(17, 101) for g in range(17, 301) if works(a, g)), None)
        assume(found)
        result = run(example("gear.planetary"), ratio=ratio, planet_count=planets)
        assert result.ok and result["sun_teeth"] == found[0]
        assert works(result["sun_teeth"], result["planet_teeth"])
        assert result["carrier_torque"] == pytest.approx(36 + result["ring_torque"])

    @pytest.mark.parametrize(
        ("teeth", "condition"),
        [
            ({"sun_teeth": 21, "planet_teeth": 30, "ring_teeth": 84}, "coaxial"),
            ({"sun_teeth": 18, "planet_teeth": 42, "planet_count": 5}, "planets_clear"),
            ({"sun_teeth": 18, "planet_teeth": 18}, "teeth_sufficient"),
        ],
    )
    def test_each_condition_can_fail(self, teeth, condition):
        result = run({"kind": "gear.planetary", **teeth})
        failed = [
            name
            for name in ("coaxial", "assembles", "planets_clear", "teeth_sufficient")
            if not result[name]
        ]
        assert failed == [condition] and not result.ok

    def test_any_two_numbers_of_teeth_give_the_third(self):
        assert (
            run({"kind": "gear.planetary", "sun_teeth": 21, "ring_teeth": 81})["planet_teeth"] == 30
        )
        assert (
            run({"kind": "gear.planetary", "planet_teeth": 30, "ring_teeth": 81})["sun_teeth"] == 21
        )


@pytest.mark.parametrize(
    ("task", "changes", "field"),
    [
        (GIVEN_WORM, {"start_count": 3}, "start_count"),
        (GIVEN_WORM, {"wheel_teeth": None}, "ratio"),
        (GIVEN_WORM, {"power": "1 kW"}, "wheel_torque"),
        (GIVEN_WORM, {"accuracy_grade": 9}, "accuracy_grade"),
        (GIVEN_WORM, {"worm_speed": "5000 rpm", "wheel_material": "BrO10N1F1"}, "dynamic_factor"),
        (GIVEN_WORM, {"worm_speed": "2900 rpm", "wheel_material": "SCh15"}, "wheel_material"),
        (GIVEN_WORM, {"face_width": "60 mm"}, "face_width"),
        (GIVEN_WORM, {"wear_factor": 1}, "wear_factor"),
        (GIVEN_WORM, {"ambient_temperature": "100 degC"}, "ambient_temperature"),
        (example("gear.worm"), {"wheel_torque": "200 kN*m"}, "wheel_torque"),
        (example("gear.worm"), {"center_distance": "900 mm"}, "center_distance"),
        (example("gear.worm"), {"ratio": 100}, "wheel_torque"),
        (example("gear.worm"), {"start_count": 1}, "start_count"),
        (example("gear.worm"), {"diameter_factor": 11}, "diameter_factor"),
        (GIVEN_BEVEL, {"module": None}, "module"),
        (GIVEN_BEVEL, {"wheel_teeth": 20}, "wheel_teeth"),
        (GIVEN_BEVEL, {"face_width": "110 mm"}, "face_width"),
        (example("gear.bevel"), {"power": "5000 kW"}, "power"),
        (POLYMER, {"wheel_speed": "400 rpm"}, "frequency_factor"),
        (POLYMER, {"required_life": None}, "required_life"),
        (POLYMER, {"wheel_speed": None}, "pinion_speed"),
        (POLYMER, {"ratio": None}, "wheel_teeth"),
        (POLYMER, {"face_width": "30 mm"}, "face_width"),
        (example("gear.open"), {"power": "5000 kW"}, "power"),
        (example("gear.planetary"), {"ratio": 12, "planet_count": 6}, "ratio"),
        (example("gear.planetary"), {"sun_teeth": 20, "ring_teeth": 81}, "ring_teeth"),
    ],
)
def test_a_refusal_names_its_field(task, changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        run(task, **changes)
    assert list(refusal.value.faults) == [field]


@pytest.mark.parametrize("cooling", ["fins", "fan", "cooler"])
def test_each_cooling_has_its_words(cooling):
    assert note(changed(GIVEN_WORM, cooling=cooling), "uk").words.missing == set()


class TestProportions:
    def test_a_webbed_wheel(self):
        # m = 4, da = 328, df = 310, b = 40 on a seat of 50: rim 12, hub 80 × 60, web 12, holes of
        # 52.
        pair = sheet_of(example("gear.open")).design
        bore = Bore(50, blanks.hub_length(pair, 50, 40), None)
        wheel = cylindrical_wheel(pair, pair.wheel, "", bore)
        body = wheel.body
        assert [body.rim_inner_diameter, body.hub_diameter, bore.length, body.web] == [
            286,
            80,
            60,
            12,
        ]
        rim = (310**2 - 286**2) * 40 + (328**2 - 310**2) * 40 / 2
        squares = rim + (286**2 - 80**2 - 4 * 52**2) * 12 + (80**2 - 50**2) * 60
        # By Pappus: four fillets of 6 add, and the chamfers of the teeth (2) and bore (1.6) take
        # away.
        inset = 6 * (10 - 3 * math.pi) / (12 - 3 * math.pi)
        fillets = 2 * math.tau * (40 + inset + 143 - inset) * 36 * (1 - math.pi / 4)
        chamfers = 2 * math.tau * ((164 - 2 / 3) * 2**2 / 2 / 2 + (25 + 1.6 / 3) * 1.6**2 / 2)
        volume = math.pi / 4 * squares + fillets - chamfers
        assert wheel.mass == pytest.approx(7850e-9 * volume, rel=0.001)

    def test_a_small_gear_is_a_plain_disc(self):
        # da = 88, df = 70, b = 40 on a seat of 30, with chamfers of 2 on the teeth and in the bore.
        pair = sheet_of(example("gear.open")).design
        pinion = cylindrical_wheel(pair, pair.pinion, "", Bore(30, 40, None))
        assert (pinion.body.web, pinion.body.holes) == (0, None)
        chamfers = 2 * math.tau * ((44 - 2 / 3) * 2**2 / 2 / 2 + (15 + 2 / 3) * 2**2 / 2)
        volume = math.pi / 4 * ((88**2 + 70**2) / 2 - 30**2) * 40 - chamfers
        assert pinion.mass == pytest.approx(7850e-9 * volume)

    @pytest.mark.parametrize("form", ["bevel", "worm"])
    @pytest.mark.parametrize("bore", [20, 45, 80])
    def test_a_wheel_weighs_less_than_its_bronze_billet(self, form, bore):
        sheet = sheet_of(example(f"gear.{form}"))
        pair, width = sheet.design, sheet["face_width"].to("mm")
        hub = Bore(bore, blanks.hub_length(pair, bore, width), None)
        wheel = worm_wheel(pair, "", hub) if form == "worm" else bevel_wheel(pair, pair.wheel, hub)
        billet = (
            8800e-9 * math.pi / 4 * sheet["wheel_diameter"].to("mm") ** 2 * max(hub.length, width)
        )
        assert 0.1 * billet < wheel.mass < billet

    def test_a_housing_s_wall(self):
        assert housings.wall_thickness("worm", mm(200)).value == mm(10)
        assert housings.wall_thickness("cylindrical", mm(100)).value == mm(8)


def test_a_bevel_pinion_with_pointed_teeth_fails():
    def shifted(shift):
        teeth = {"module": "6 mm", "pinion_teeth": 12, "wheel_teeth": 16, "pinion_shift": shift}
        return calculate(example("gear.bevel", ratio=None, power="1 kW", **teeth))[1]

    # cos δ1 = 0.8, so z_v = 15. At x = 0.9 the tip is 18.8 modules across, cos α_a = 14.0954/18.8,
    # inv α_a = 0.15943, and s_a = 6·18.8·(0.14840 + 0.01490 − 0.15943) = 0.44 mm.
    thin = shifted(0.9)
    assert thin["pinion_tip_thickness"].to("mm") == pytest.approx(0.44, abs=0.02)
    assert "pinion_tip_thickness" not in thin.failed()
    teeth = {"module": "6 mm", "pinion_teeth": 9, "wheel_teeth": 36, "pinion_shift": 0.9}
    assert (
        "pinion_tip_thickness" in calculate(example("gear.bevel", ratio=None, **teeth))[1].failed()
    )


def test_an_open_gear_that_is_not_rated_is_named():
    both = drivewright.run(example("gear.open"))
    one = drivewright.run(example("gear.open", pinion_material=None, pinion_ultimate_strength=None))
    assert not both.to_dict()["warnings"]
    assert "pinion's material is not given" in str(one.to_dict()["warnings"])


@pytest.mark.parametrize("kind", ["gear.bevel", "gear.cylindrical"])
def test_a_factor_that_a_pinned_load_factor_overrides_is_named(kind):
    pair = drivewright.run(example(kind, contact_load_factor=1.3, contact_dynamic_factor=2))
    assert pair["contact_load_factor"] == 1.3
    assert "has no effect" in str(pair.to_dict()["warnings"])
