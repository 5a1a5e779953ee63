"""Couplings: what must hold for every type, and the branches that the reference cases miss."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import calculate, note

import drivewright

BOLTS = {"bolt_count": 4, "friction_coefficient": 0.2, "allowable_tensile_stress": "120 MPa"}
FLANGE = {"type": "flange", "bolt_circle_diameter": "160 mm", "bolt_count": 4}
SLEEVE = {"shaft_diameter": "50 mm", "allowable_shear_stress": "80 MPa"}
RING = {"outer_diameter": "150 mm", "inner_diameter": "60 mm"}
FACES = {"allowable_bearing_stress": "15 MPa"}
PINS = {"pin_circle_diameter": "140 mm", "pin_count": 6}
# A task of each type, and the size that it leaves to be found.
TYPES = {
    "split-muff": ({"type": "split-muff", "shaft_diameter": "50 mm", **BOLTS}, "thread"),
    "sleeve-pin": ({"type": "sleeve-pin", **SLEEVE}, "pin_diameter"),
    "sleeve-key": ({"type": "sleeve-key", **SLEEVE}, "working_length"),
    "fitted": (
        {**FLANGE, "bolt_fit": "fitted", "allowable_shear_stress": "60 MPa"},
        "shank_diameter",
    ),
    "clearance": ({**FLANGE, "bolt_fit": "clearance", **BOLTS}, "thread"),
    "oldham": ({"type": "oldham", **RING, **FACES}, "contact_height"),
    "spider": ({"type": "spider", "leg_count": 6, **RING, **FACES}, "contact_height"),
    "gear": ({"type": "gear", "module": "2 mm", "teeth": 30, **FACES}, "face_width"),
    "standard": ({"type": "pin-bush"}, "rated_torque"),
    "pin-bush": ({"type": "pin-bush", "bush_length": "30 mm", **PINS}, "pin_diameter"),
    "jaw": (
        {"type": "jaw", "mean_diameter": "80 mm", "jaw_count": 5, "jaw_width": "10 mm", **FACES},
        "jaw_height",
    ),
    "friction-disc": (
        {
            "type": "friction-disc",
            "friction_coefficient": 0.3,
            "allowable_pressure": "0.3 MPa",
            **RING,
        },
        "surface_count",
    ),
    "shear-pin": (
        {"type": "shear-pin", "pin_circle_diameter": "100 mm", "shear_strength": "400 MPa"},
        "pin_diameter",
    ),
}


def task(name, **changes):
    inputs = {"kind": "coupling", **TYPES[name][0], "torque": "200 N*m", **changes}
    return {key: value for key, value in inputs.items() if value is not None}


def coupling(name, **changes):
    return drivewright.run(task(name, **changes))


def pin_of(result, size):
    value, unit = (result.to_dict()["results"][size][key] for key in ("value", "unit"))
    return {size: f"{value} {unit}" if unit else value}


@pytest.mark.parametrize("name", TYPES)
class TestEveryType:
    @given(st.floats(5, 300), st.floats(1, 2))
    def test_what_was_sized_passes_in_any_units(self, name, torque, factor):
        sized = coupling(name, torque=f"{torque} N*m", service_factor=factor)
        assert sized.ok
        by_power = coupling(
            name, torque=None, power=f"{100 * torque} W", speed="100 rad/s", service_factor=factor
        )
        assert by_power["allowable_torque"] == pytest.approx(sized["allowable_torque"])

    def test_the_allowable_torque_is_where_the_checks_turn(self, name):
        sizes = pin_of(coupling(name), TYPES[name][1]) | {"service_factor": 1.5}
        limit = coupling(name, **sizes, torque=None)["allowable_torque"]
        assert coupling(name, **sizes, torque=f"{limit} N*m").ok
        overloaded = calculate(task(name, **sizes, torque=f"{1.001 * limit} N*m"))[1].failed()
        assert "torque" in overloaded
        # Its stress fails with it.
        assert len(overloaded) == (1 if name in ("standard", "shear-pin") else 2)

    def test_the_note_has_its_words(self, name):
        for language in ("en", "ru"):
            assert note(task(name), language).words.missing == set()


def test_the_oldham_formula_balances_the_pressure():
    """A pressure σ·r/R on both ends of the tongue, summed over thin strips, gives
    back the torque.
    """
    result = coupling("oldham", contact_height="10 mm")
    radii = [30 + 45 * (n + 0.5) / 1000 for n in range(1000)]
    moment = 2 * sum(result["bearing_stress"] * r / 75 * 10 * 0.045 * r for r in radii)
    assert moment == pytest.approx(200_000)


def test_two_keys_count_as_one_and_a_half():
    one, two = (coupling("sleeve-key", key_count=n)["required_working_length"] for n in (1, 2))
    assert one / two == pytest.approx(1.5)


def test_a_pinned_minor_diameter_is_used():
    result = coupling("clearance", minor_diameter="10 mm")
    assert result["design_stress"] == pytest.approx(5.2 * 3125 / (math.pi * 100))


def test_a_pinned_standard_size_is_checked_not_changed():
    sheet = calculate(
        task("standard", rated_torque="125 N*m", shaft_diameter="40 mm", speed="5000 rpm")
    )[1]
    assert sheet.failed() == ["shaft_diameter", "speed", "torque"]


def test_a_shear_pin_must_not_be_too_strong():
    assert calculate(task("shear-pin", allowable_breaking_torque="201 N*m"))[1].failed() == [
        "breaking_torque"
    ]


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("gear", {"bush_length": "20 mm"}, "bush_length"),
        ("gear", {"torque": None}, "face_width"),
        ("gear", {"allowable_bearing_stress": None}, "allowable_bearing_stress"),
        ("gear", {"shaft_diameter": "58 mm"}, "shaft_diameter"),
        ("gear", {"power": "1 kW"}, "power"),
        ("gear", {"power": "1 kW", "torque": None}, "speed"),
        ("standard", {"torque": "4001 N*m"}, "torque"),
        ("standard", {"shaft_diameter": "100 mm"}, "shaft_diameter"),
        ("standard", {"speed": "4000 rpm"}, "speed"),
        ("standard", {"rated_torque": "300 N*m"}, "rated_torque"),
        ("standard", {"pin_count": 6}, "pin_circle_diameter"),
        ("pin-bush", {"pin_diameter": "70 mm"}, "pin_diameter"),
        ("fitted", {"friction_coefficient": 0.2}, "friction_coefficient"),
        ("clearance", {"allowable_shear_stress": "60 MPa"}, "allowable_shear_stress"),
        ("clearance", {"bolt_circle_diameter": "20 mm"}, "bolt_circle_diameter"),
        ("split-muff", {"torque": None}, "thread"),
        ("sleeve-pin", {"shaft_diameter": "10 mm"}, "shaft_diameter"),
        ("spider", {"leg_count": 5}, "leg_count"),
        ("oldham", {"inner_diameter": None, "contact_height": "1 mm"}, "outer_diameter"),
        ("jaw", {"jaw_thickness": "51 mm"}, "jaw_thickness"),
        ("friction-disc", {"friction_coefficient": None}, "friction_coefficient"),
        ("friction-disc", {"outer_diameter": None}, "outer_diameter"),
    ],
)
def test_refusals_name_the_input(name, changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        coupling(name, **changes)
    assert list(refusal.value.faults) == [field]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("standard", {"shaft_diameter": "25 mm"}),
        ("sleeve-pin", {"shaft_diameter": "30 mm"}),
        ("sleeve-key", {"torque": "2000 N*m"}),
        ("friction-disc", {"allowable_pressure": None}),
        ("friction-disc", {"torque": "2000 N*m"}),
    ],
)
def test_a_doubtful_design_is_warned_of(name, changes):
    assert len(coupling(name, **changes).to_dict()["warnings"]) == 1
    assert note(task(name, **changes), "uk").words.missing == set()


@pytest.mark.parametrize("name", TYPES)
def test_every_type_takes_a_shaft_that_fits_and_refuses_one_that_does_not(name):
    task = {"kind": "coupling", "torque": "200 N*m", **TYPES[name][0]}
    assert drivewright.run({"shaft_diameter": "40 mm", **task}).ok
    if "shaft_diameter" not in task:
        with pytest.raises(drivewright.TaskError, match="shaft_diameter"):
            drivewright.run({**task, "shaft_diameter": "400 mm"})


def test_a_sleeve_is_rated_with_the_key_that_is_given():
    key = {
        "key_width": "12 mm",
        "key_height": "8 mm",
        "shaft_keyway_depth": "5 mm",
        "working_length": "60 mm",
    }
    task = {"kind": "coupling", "type": "sleeve-key", "torque": "360 N*m", **SLEEVE, **key}
    sleeve = drivewright.run(task)
    assert sleeve["shear_stress"] == pytest.approx(20)  # 720000/(50·12·60)
    assert sleeve["bearing_stress"] == pytest.approx(80)  # 720000/(50·3·60)
    for name, size in {"key_width": "50 mm", "shaft_keyway_depth": "8 mm"}.items():
        with pytest.raises(drivewright.TaskError, match=name):
            drivewright.run({**task, name: size})
