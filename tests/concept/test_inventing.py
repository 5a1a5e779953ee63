import pytest
from support import example, note, run

import drivewright
from drivewright.catalogs.table import table
from drivewright.concept.contradiction import PARAMETERS
from drivewright.concept.su_field import EFFECTS
from drivewright.words.vocabulary import find


def _cell(improving, worsening):
    row = table("concept/contradiction-matrix").row(
        improving=str(improving), worsening=str(worsening)
    )
    return [int(number) for number in row.text("principles").split()]


def _principles(improving, worsening):
    return list(
        run("concept.contradiction", improving=improving, worsening=worsening)["principles"]
    )


def test_each_parameter_is_known_by_name_in_three_languages():
    assert len(PARAMETERS) == 39
    for number, parameter in enumerate(PARAMETERS, 1):
        names = find("concept.contradiction", "options", parameter)
        assert _principles([name.upper() for name in names], 10) == _principles(number, 10)


def test_keyboard_spellings_are_accepted():
    assert _principles("Надежность", "вага рухомого об'єкта") == _cell(27, 1)


def test_several_cells_are_ranked_by_frequency():
    named = _cell(14, 1) + _cell(14, 2) + _cell(14, 3)
    assert _principles(14, [1, 2, 3, 3]) == sorted(
        dict.fromkeys(named), key=lambda number: -named.count(number)
    )


def test_the_whole_matrix_has_words_for_all_forty_principles():
    task = {
        "kind": "concept.contradiction",
        "improving": list(range(1, 40)),
        "worsening": list(range(1, 40)),
    }
    assert sorted(drivewright.run(task)["principles"]) == list(range(1, 41))
    assert not note(task, "uk").words.missing


def test_an_empty_cell_and_a_physical_contradiction():
    empty = run("concept.contradiction", improving=1, worsening=2).to_dict()
    assert empty["results"]["principles"]["value"] == [] and "empty" in empty["warnings"][0]
    physical = run("concept.contradiction", improving=9, worsening="speed")
    assert not physical["principles"] and len(physical["separations"]) == 4


@pytest.mark.parametrize("parameter", [0, 40, 1.5, "strenght", []])
def test_an_unknown_parameter_is_refused(parameter):
    with pytest.raises(drivewright.TaskError, match="improving"):
        _principles(parameter, 1)


@pytest.mark.parametrize("effect", EFFECTS)
@pytest.mark.parametrize("tool", [None, "knife"])
@pytest.mark.parametrize("field", [None, "теплове", "friction"])
def test_su_field_rules(effect, tool, field):
    task = example("concept.su-field", effect=effect, tool=tool, field=field)
    whole = {"weak": "develop", "harmful": "break"} if tool and field else {}
    assert drivewright.run(task)["rule"] == {"measure": "measure", **whole}.get(effect, "complete")
    assert not note(task, "ru").words.missing


def test_a_blank_worksheet_is_all_open():
    result = run("concept.problem")
    assert len(result["open_steps"]) == 8
    assert list(result["missing_parts"]) == ["engine", "transmission", "working_element", "control"]
    assert not note({"kind": "concept.problem"}, "uk").words.missing


def test_a_full_worksheet_draws_in_the_other_tools():
    screens = dict.fromkeys(("past", "present", "future"), "x")
    task = example(
        "concept.problem",
        system=screens,
        subsystems=screens,
        ideal_result="x",
        physical_contradiction="x",
    )
    result = drivewright.run(task)
    assert not result["open_steps"] and not result["missing_parts"]
    assert list(result["contradiction.principles"]) == _cell(9, 31)
    assert result["su_field.rule"] == "develop"
    assert not note(task, "uk").words.missing


@pytest.mark.parametrize("dropped", ["improving", "worsening", "effect", "product"])
def test_half_of_a_tools_inputs_is_refused(dropped):
    with pytest.raises(drivewright.TaskError, match=dropped):
        drivewright.run(example("concept.problem", **{dropped: None}))
