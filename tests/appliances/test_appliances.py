"""Kitchen and laundry appliances, against integrals done anew and against their own inverses."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp
from support import calculate, example, note

import drivewright


def sheet_of(kind, **changes):
    return calculate(example(f"appliance.{kind}", **changes))[1]


def cut(**inputs):
    return calculate({"kind": "appliance.cutting", **inputs})[1]


@given(st.floats(2, 19))
def test_the_segment_has_the_area_and_centroid_of_its_strips(bulk):
    sheet = sheet_of("dryer", bulk_volume=f"{bulk} L/kg")
    radius = sheet["drum_radius"].si
    chord = radius * math.cos(sheet["segment_angle"].si / 2)
    area, moment = (
        quad(lambda y, n=n: 2 * y**n * math.sqrt(radius**2 - y**2), chord, radius)[0]
        for n in (0, 1)
    )
    assert area * sheet["drum_length"].si == pytest.approx(5 * bulk / 1000)
    assert sheet["centroid_distance"].si == pytest.approx(moment / area)


def test_a_dryer_at_its_own_speed_has_its_separation_factor():
    speed = sheet_of("dryer", separation_factor=0.7)["speed"].to("rpm")
    assert float(sheet_of("dryer", speed=f"{speed} rpm")["separation_factor"]) == pytest.approx(0.7)


def test_filtration_follows_darcys_law_both_ways():
    q = solve_ivp(
        lambda _, q: 150e3 / (2e-3 * (2e10 + 4e13 * 0.3 * q)), (0, 90), [0], rtol=1e-9, atol=1e-12
    ).y[0, -1]
    assert sheet_of("filtration")["filtrate_volume"].si == pytest.approx(0.05 * q)
    assert sheet_of("filtration", time=None, filtrate_volume=f"{50 * q} L")[
        "time"
    ].si == pytest.approx(90)


@given(st.floats(0.5, 4.9))
def test_the_elastic_spreading_force_is_the_sum_of_its_pressure(gap):
    sheet = sheet_of(
        "rollers", type="elastic", mean_pressure=None, elastic_modulus="2 MPa", gap=f"{gap} mm"
    )
    alpha = sheet["grip_angle"].si

    def force(angle):
        return (
            2
            * 2e6
            * 0.025
            * (math.cos(angle) - math.cos(alpha))
            / 0.005
            * 0.025
            * 0.28
            * math.cos(angle)
        )

    assert sheet["spreading_force"].si == pytest.approx(quad(force, -alpha, alpha)[0])
    assert sheet.ok == (gap >= sheet["min_gap"].to("mm"))


def test_the_ironers_shaft_of_the_required_diameter_deflects_just_as_allowed():
    required = sheet_of("ironer")["required_shaft_diameter"].to("mm")
    assert sheet_of("ironer", shaft_diameter=f"{required} mm")["tip_deflection"].to(
        "mm"
    ) == pytest.approx(0.5)
    force = sheet_of("ironer")["shoe_force"].si
    assert sheet_of("ironer", shoe_force=f"{force} N")["max_pressure"].to("kPa") == pytest.approx(
        10
    )


@given(st.floats(0.5, 3), st.floats(2500, 4000), st.sampled_from(["down", "up"]))
def test_a_sized_rotor_holds_its_load_and_passes(mass, speed, end):
    plain = {"accelerating_torques": None, "brake_torque": None}
    sheet = sheet_of(
        "centrifuge", load_mass=f"{mass} kg", speed=f"{speed} rpm", wide_end=end, **plain
    )
    assert sheet.ok
    assert sheet["volume"].to("L") == pytest.approx(6 * mass)
    assert sheet["hoop_stress"].to("MPa") <= 100
    assert sheet["edge_stress"].si == pytest.approx(math.sqrt(3 / 0.91) * sheet["hoop_stress"].si)


def test_a_cylindrical_rotor_carries_a_plain_ring():
    sheet = sheet_of(
        "centrifuge", cone_angle="0 deg", wide_end="up", ejector_friction_coefficient=1
    )
    assert sheet["height"].si == pytest.approx(0.009 / (math.pi * 0.1**2))
    assert sheet["load_inertia"].si == pytest.approx(
        1.5 * 3.05 * (0.1**2 + sheet["ring_inner_radius"].si ** 2) / 2
    )
    assert sheet["max_ejector_angle"].to("deg") == pytest.approx(45)
    assert "cone_angle" not in [check.name for check in sheet.checks]


@pytest.mark.parametrize("diameter", [20, 55, 110])
def test_the_mixers_torque_is_the_sum_of_its_drag(diameter):
    sheet = sheet_of("mixer", diameter=f"{diameter} mm")
    core, tool, liquid = sheet["vortex_radius"].si, 4000 * math.pi / 30, 1500 * math.pi / 30

    def moment(x):
        return 2 * 2 * 1000 * 0.006 * (tool * x - liquid * min(x, core**2 / x)) ** 2 / 2 * x

    assert sheet["torque"].si == pytest.approx(quad(moment, 0, diameter / 2000)[0], rel=1e-5)


@pytest.mark.parametrize(
    ("path", "diameter", "length"), [("hypocycloid", 20, 60), ("epicycloid", 12, 60)]
)
def test_a_point_on_the_pitch_circle_draws_the_classic_arch(path, diameter, length):
    # An arch is 8·r·(R ∓ r)/R long, and R ∓ r is the carrier: 8·30/4 mm.
    sheet = sheet_of(
        "whisk", path=path, radius_ratio=0.25, carrier_radius="30 mm", diameter=f"{diameter} mm"
    )
    assert sheet["path_length"].to("mm") == pytest.approx(length, rel=1e-5)


def test_the_whisks_measured_constants():
    sheet = sheet_of(
        "whisk", velocity="2 m/s", time_coefficient=1900, power_coefficient=25, viscosity="1.8 Pa*s"
    )
    assert sheet["power"].si == pytest.approx(25 * 1.8 * 0.1 * 4)
    assert sheet["time"].si == pytest.approx(1900 * sheet["path_length"].si / 2)


def test_a_prototype_is_scaled_to_a_capacity():
    prototype = {
        "prototype_diameter": "45 mm",
        "prototype_power": "120 W",
        "prototype_capacity": "30 kg/h",
    }
    task = {
        "kind": "appliance.feed-screw",
        "method": "prototype",
        "prototype_groove_depth": "12 mm",
        **prototype,
    }
    sheet = calculate({**task, "capacity": "240 kg/h"})[1]
    assert (sheet["diameter"].to("mm"), sheet["power"].si) == pytest.approx((90, 960))


def test_shears_on_a_narrow_strip_cut_a_trapezium():
    sheet = cut(
        type="shears",
        thickness="2 mm",
        width="1 mm",
        blade_angle="45 deg",
        shear_strength="10 MPa",
        velocity="1 m/s",
    )
    assert sheet["force"].si == pytest.approx(10 * (2 + 1) / 2)


def test_a_frictionless_bevel_adds_its_own_share_of_the_force():
    knife = {
        "type": "knife",
        "specific_force": "1 N/mm",
        "length": "50 mm",
        "thickness": "20 mm",
        "time": "1 s",
    }
    assert cut(**knife, flank_force="40 N", wedge_angle="30 deg", friction_coefficient=0)[
        "force"
    ].si == pytest.approx(70)


def test_the_sliding_angle_comes_from_the_velocities():
    sheet = cut(
        type="slice", wedge_angle="45 deg", tangential_velocity="3 m/s", normal_velocity="4 m/s"
    )
    assert math.tan(sheet["kinematic_angle"].si) == pytest.approx(0.8)


def test_an_edge_of_the_required_radius_begins_where_the_wedge_would_break():
    sheet = sheet_of("blade", edge_radius=None)
    half = math.sin(math.radians(10))
    assert sheet["edge_radius"].si * (1 - half) / half == pytest.approx(sheet["break_distance"].si)
    assert sheet.ok


def test_units_do_not_matter():
    other = sheet_of(
        "kneader", speed=f"{400 * math.pi / 30} rad/s", outer_radius="7.5 cm", density="1.2 kg/L"
    )
    assert other["power"].si == pytest.approx(sheet_of("kneader")["power"].si)


@pytest.mark.parametrize(
    ("kind", "changes", "check"),
    [
        ("mixer", {"viscosity": "10 Pa*s"}, "regime"),
        ("blade", {"wedge_angle": "8 deg", "edge_radius": None}, "wedge_angle"),
        ("mixing-quality", {"concentrations": [1, 1]}, "sample_count"),
        ("rollers", {"allowable_pressure": "0.5 MPa"}, "pressure"),
        ("centrifuge", {"cone_angle": "5 deg"}, "cone_angle"),
        ("centrifuge", {"allowable_edge_stress": "100 MPa"}, "edge_stress"),
        ("centrifuge", {"brake_torque": "0.5 N*m"}, "braking_time"),
        ("feed-screw", {"flight_thickness": "1 mm"}, "flight_stress"),
    ],
)
def test_failed_checks(kind, changes, check):
    assert sheet_of(kind, **changes).failed() == [check]
    assert note(example(f"appliance.{kind}", **changes), "uk").words.missing == set()


@pytest.mark.parametrize(
    ("kind", "changes", "field"),
    [
        ("dryer", {"bulk_volume": "30 L/kg"}, "load_mass"),
        ("filtration", {"filtrate_volume": "1 L"}, "time"),
        ("centrifuge", {"moisture": 6}, "load_mass"),
        ("centrifuge", {"large_diameter": "150 mm"}, "large_diameter"),
        ("ironer", {"overhang": None}, "overhang"),
        ("feed-screw", {"flight_thickness": "30 mm"}, "flight_thickness"),
        ("feed-screw", {"type": "juicer"}, "initial_pressure"),
        ("cutting", {"sliding_angle": "90 deg"}, "sliding_angle"),
        ("mixer", {"vortex_speed": "4000 rpm"}, "vortex_speed"),
        ("mixing-quality", {"concentrations": [0, 0]}, "concentrations"),
        ("whisk", {"radius_ratio": 1}, "radius_ratio"),
        ("kneader", {"gap": None}, "gap"),
    ],
)
def test_refusals(kind, changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        sheet_of(kind, **changes)
    assert list(refusal.value.faults) == [field]


def test_a_cone_angle_may_stand_beside_sizes_that_agree_with_it():
    sheet = sheet_of("centrifuge", cone_angle="0 deg", large_diameter="200 mm", height="300 mm")
    assert sheet["volume"].to("L") == pytest.approx(3 * math.pi)
    with pytest.raises(drivewright.TaskError, match="cone_angle"):
        sheet_of("centrifuge", cone_angle="5 deg", large_diameter="200 mm", height="300 mm")


def test_a_sliding_cut_takes_an_efficiency_that_it_does_not_need():
    task = {
        "kind": "appliance.cutting",
        "type": "slice",
        "wedge_angle": "20 deg",
        "sliding_angle": "45 deg",
    }
    (warning,) = drivewright.run(task | {"efficiency": 0.8}).to_dict()["warnings"]
    assert "efficiency" in warning
