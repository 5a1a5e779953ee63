"""Springs, against the torsion of a straight wire and against their own definitions."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import calculate, example, note

import drivewright


def spring(**changes):
    return calculate(example("spring", **changes))[1]


@given(st.floats(5, 4000), st.floats(4, 12), st.sampled_from(["extension", "compression"]))
def test_the_sized_wire_is_strong_enough_and_twists_as_a_straight_one(force, index, type_):
    sheet = spring(type=type_, max_force=f"{force} N", min_force=None, spring_index=index)
    d, mean, n = (
        sheet[name].si for name in ("wire_diameter", "mean_diameter", "active_coil_count")
    )
    twist = (force * mean / 2) * (math.pi * mean * n) / (80e9 * math.pi * d**4 / 32)
    assert "shear_stress" not in sheet.failed()
    assert sheet["max_deflection"].si == pytest.approx(twist * mean / 2)
    assert abs(sheet["length_at_max_force"].si - sheet["free_length"].si) == pytest.approx(
        twist * mean / 2
    )


def test_the_surge_frequency_is_that_of_a_rod_of_the_same_mass_and_stiffness():
    sheet = spring()
    d, mean, n = (
        sheet[name].si for name in ("wire_diameter", "mean_diameter", "active_coil_count")
    )
    mass = 7850 * math.pi * d**2 / 4 * math.pi * mean * n
    assert sheet["surge_frequency"].si == pytest.approx(math.sqrt(sheet["stiffness"].si / mass) / 2)


def test_a_given_coil_diameter_takes_the_thinnest_wire_that_passes():
    # 3.6 mm carries 8·1.176·400·30/(π·3.6³) = 770 MPa, 4 mm 572 MPa, 4.5 mm 411 MPa.
    sheet = spring(mean_diameter="30 mm")
    assert sheet["wire_diameter"].to("mm") == pytest.approx(4.5)
    assert float(sheet["spring_index"]) == pytest.approx(30 / 4.5)
    assert spring(mean_diameter="30 mm", wire_diameter="4 mm").failed() == ["shear_stress"]


def test_initial_tension_keeps_the_coils_closed():
    sheet = spring(type="extension", initial_tension="150 N")
    assert sheet["length_at_min_force"].si == sheet["free_length"].si
    assert sheet["max_deflection"].si == pytest.approx(250 / sheet["stiffness"].si)


def test_a_spring_that_cannot_be_stiff_enough_says_so():
    output = drivewright.run(example("spring", stroke="1 mm")).to_dict()
    assert output["results"]["active_coil_count"]["value"] == 2
    assert len(output["warnings"]) == 1


def test_the_coil_count_may_replace_the_stiffness():
    sheet = spring(stroke=None, active_coil_count=10, wire_diameter="5 mm")
    assert sheet["stiffness"].to("N/mm") == pytest.approx(80000 * 5 / (8 * 8**3 * 10))


@pytest.mark.parametrize(
    ("changes", "check"),
    [({"stroke": "250 mm"}, "slenderness"), ({"spring_index": 13}, "max_spring_index")],
)
def test_failed_checks(changes, check):
    assert spring(**changes).failed() == [check]
    assert note(example("spring", **changes), "uk").words.missing == set()


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"min_force": "400 N"}, "min_force"),
        ({"stroke": None}, "stiffness"),
        ({"stiffness": "10 N/mm"}, "stroke"),
        ({"spring_index": 1}, "spring_index"),
        ({"spring_index": 6, "mean_diameter": "30 mm"}, "spring_index"),
        ({"mean_diameter": "2 mm"}, "mean_diameter"),
        ({"type": "extension", "initial_tension": "400 N"}, "initial_tension"),
        ({"initial_tension": "10 N"}, "initial_tension"),
        ({"max_force": "50 kN"}, "max_force"),
    ],
)
def test_refusals(changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        spring(**changes)
    assert list(refusal.value.faults) == [field]
