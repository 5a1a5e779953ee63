"""The washing machine: its parts balance, and the whole is one consistent design."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from support import calculate, example, note, run

import drivewright

LOADINGS = ("front", "top")


def part(kind, **changes):
    return calculate(example(f"washing-machine.{kind}", **changes))[1]


def machine(**changes):
    return calculate(example("washing-machine", **changes))[1]


@given(st.floats(1, 10), st.floats(400, 1300))
def test_a_sized_drum_passes_and_a_faster_one_is_stressed_more(mass, speed):
    sized = part("drum", load_mass=f"{mass} kg", spin_speed=f"{speed} rpm")
    same = f"{sized['thickness'].to('mm')} mm"
    faster = part("drum", load_mass=f"{mass} kg", spin_speed=f"{1.1 * speed} rpm", thickness=same)
    assert sized.ok
    assert faster["hoop_stress"].si == pytest.approx(1.21 * sized["hoop_stress"].si)


@given(st.sampled_from(LOADINGS), st.floats(400, 1400), st.floats(10, 90))
def test_the_shaft_is_in_balance_and_passes(loading, speed, overhang):
    span = "80 mm" if loading == "front" else None
    sheet = part(
        "shaft",
        loading=loading,
        bearing_span=span,
        speed=f"{speed} rpm",
        pulley_overhang=f"{overhang} mm",
    )
    n = {name: value.si for name, value in sheet.results.items()}
    assert -n["fixed_pulley_reaction"] - n["fixed_drum_reaction"] == pytest.approx(
        n["weight"] + n["belt_shaft_load"]
    )
    assert -n["rotating_drum_reaction"] * n["bearing_span"] == pytest.approx(
        n["unbalance_force"] * n["load_position"]
    )
    assert "diameter" not in sheet.failed()


@pytest.mark.parametrize("count", [3, 4, 7])
def test_the_fasteners_tensions_balance_the_moment(count):
    tension = part("wall", fastener_count=count)["tension_force"].si
    arms = [0.145 + 0.125 * math.cos(math.tau * n / count) for n in range(count)]
    assert sum(tension * arm / arms[0] * arm for arm in arms) == pytest.approx(200)


def test_the_amplitude_is_that_of_the_equation_of_motion():
    sheet = part("suspension", damping_coefficient="400 N*s/m")
    mass, k, force, omega = (
        sheet[n].si
        for n in ("total_mass", "vertical_stiffness", "unbalance_force", "angular_velocity")
    )

    def motion(t, state):
        return state[1], (force * math.sin(omega * t) - 400 * state[1] - k * state[0]) / mass

    y, v = solve_ivp(motion, (0, 2.5), (0, 0), rtol=1e-7, atol=1e-9, method="DOP853").y[:, -1]
    amplitude = math.hypot(y, v / omega)
    assert sheet["amplitude"].si == pytest.approx(amplitude, rel=1e-3)
    assert sheet["transmitted_force"].si == pytest.approx(
        amplitude * math.hypot(k, 400 * omega), rel=1e-3
    )


def test_pinned_springs_that_are_too_stiff_fail_the_isolation():
    assert part("suspension", wire_diameter="16 mm", active_coil_count=2).failed() == [
        "actual_speed_ratio"
    ]


@pytest.mark.parametrize("loading", LOADINGS)
@pytest.mark.parametrize("mass", range(3, 11))
def test_the_machine_closes_over_the_whole_range(loading, mass):
    for speed in range(600, 1401, 200):
        assert (
            machine(loading=loading, load_mass=f"{mass} kg", spin_speed=f"{speed} rpm").failed()
            == []
        ), speed


def assert_parts_agree(sheet):
    inputs = {found.prefix: found.sheet.inputs for found in sheet.parts}
    for name in ("wash", "spin", "shaft"):
        assert inputs[name].belt_shaft_load == sheet["belt.shaft_load"]
        assert inputs[name].driven_diameter == sheet["belt.driven_diameter"]
        assert sheet[f"{name}.drum_inertia"] == sheet["drum.drum_inertia"]
    assert inputs["spin"].drum_journal_diameter == sheet["shaft.diameter"]
    assert sheet["bearings.bore"] == sheet["shaft.diameter"]
    assert inputs["drum"].rear_wall_thickness == sheet["wall.thickness"]
    assert inputs["wall"].bending_moment >= sheet["shaft.wall_moment"]
    assert sheet["shaft.torque"] >= sheet["wash.drum_torque"]
    assert sheet["suspension.unbalance_force"] == sheet["drum.unbalance_force"]
    assert sheet["shaft.unbalance_force"] == sheet["drum.unbalance_force"]


@settings(max_examples=15)
@given(st.sampled_from(LOADINGS), st.floats(3, 10), st.floats(600, 1400))
def test_the_parts_agree(loading, mass, speed):
    sheet = machine(loading=loading, load_mass=f"{mass} kg", spin_speed=f"{speed} rpm")
    assert sheet.ok
    assert_parts_agree(sheet)


@pytest.mark.parametrize(
    "changes",
    [
        {"loading": "top", "spin_speed": "900 rpm"},  # its wall alternates between two thicknesses
        {"load_mass": "10 kg", "spin_speed": "1400 rpm"},
        {"required_life": "60000 h", "loading": "top"},
        {"drum": {"moisture": 1.2, "rib_count": 3}, "shaft": {"diameter": "50 mm"}},
        {"bearings": {"designation": "30209"}},
        {"bearings": {"type": "tapered-roller"}, "suspension": {"type": "compression"}},
    ],
)
def test_remedies_and_pins_give_a_consistent_design(changes):
    sheet = machine(**changes)
    assert sheet.failed() == []
    assert_parts_agree(sheet)
    assert note(example("washing-machine", **changes), "uk").words.missing == set()


def test_a_long_life_thickens_the_shaft():
    assert machine(required_life="500000 h")["shaft.diameter"] > machine()["shaft.diameter"]


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"shaft": {"diameter": "30 mm"}}, "shaft.diameter"),
        ({"wall": {"thickness": "1 mm"}}, "wall.inner_stress"),
        ({"belt_power": "0.5 kW"}, "belt_power"),
        ({"bearing_gap": "3 mm"}, "bearing_gap"),
        ({"bearings": {"designation": "6209"}, "shaft": {"diameter": "40 mm"}}, "bearing_seat"),
        ({"suspension": {"allowable_amplitude": "5 mm"}}, "suspension.resonance_amplitude"),
    ],
)
def test_a_pin_is_checked_and_never_changed(changes, check):
    assert machine(**changes).failed() == [check]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"spin_speed": "2700 rpm"}, "spin_speed"),
        ({"motor_speed": "500 rpm"}, "motor_speed"),
        ({"drum": {"hole_pitch": "5 mm"}}, "drum.hole_pitch"),
        ({"wall": {"friction_coefficient": 0.2}}, "wall.friction_coefficient"),
        ({"flange_diameter": "900 mm"}, "flange_diameter"),
        ({"suspended_mass": "1 kg"}, "suspended_mass"),
    ],
)
def test_a_refusal_names_an_input_of_the_machine(changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        machine(**changes)
    assert list(refusal.value.faults) == [field]


FAST = {"spin_speed": "1400 rpm", "suspended_mass": "37.8 kg", "drum": {"eccentricity": "12 mm"}}


def warnings_of(task):
    return " ".join(drivewright.run(task).to_dict()["warnings"])


def test_damping_is_raised_until_the_springs_stay_loaded():
    # 12.2 kg of wet load in 50 kg swing by 12.2·12/(2ζ·50) mm; the springs sag by g/(ω/4)² = 7.30
    # mm.
    sheet = machine(**FAST)
    assert float(sheet["required_damping_ratio"]) == pytest.approx(1.464 / 7.3026, rel=1e-4)
    assert float(sheet["suspension.damping_ratio"]) == pytest.approx(0.25)
    assert sheet["suspension.resonance_amplitude"].to("mm") == pytest.approx(5.856)
    assert sheet.ok and "slack" not in warnings_of(example("washing-machine", **FAST))
    assert note(example("washing-machine", **FAST), "uk").words.missing == set()


@pytest.mark.parametrize(
    ("changes", "ratio"),
    [({"suspension": {"damping_ratio": 0.1}}, 0.1), ({"drum": {"eccentricity": "36 mm"}}, 0.5)],
)
def test_damping_that_is_pinned_or_at_its_top_leaves_the_warning(changes, ratio):
    assert float(machine(**FAST | changes)["suspension.damping_ratio"]) == ratio
    assert "slack" in warnings_of(example("washing-machine", **FAST | changes))


@pytest.mark.parametrize("ribs", [{}, {"rib_count": 0}])
def test_the_height_of_no_ribs_is_said_to_have_no_effect(ribs):
    assert "rib_height" in warnings_of(example("washing-machine.drum", rib_height="60 mm", **ribs))


@pytest.mark.parametrize(("load", "speed"), [(3, 600), (6, 1200), (10, 600)])
def test_the_belt_is_rated_in_each_mode_at_its_own_speed(load, speed):
    machine = run("washing-machine", load_mass=f"{load} kg", spin_speed=f"{speed} rpm")
    assert machine.ok and machine["belt_power"] < 1.1 * machine["motor_peak_power"] / 1000 + 0.1
    washing = machine["wash_torque"] * machine["drum.wash_speed"] * math.pi / 30 / 0.95
    assert machine["wash_belt_power"] == pytest.approx(washing / 1000)
    assert machine["wall.fastener_diameter"] >= 5
