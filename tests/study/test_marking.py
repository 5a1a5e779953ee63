"""Marking: the verdicts, the causes, and the command."""

import io
import json
import math

import openpyxl
import pytest
import tomlkit
from support import CASES, calculate, example

import drivewright
from drivewright.cli.app import execute
from drivewright.study.marking import mark
from drivewright.study.report import blank_sheet, to_dict
from drivewright.words import LANGUAGES

GUIDE = CASES["belts-chains/v-guide"]["task"]
PRINTED = {"belt_speed": "20,5 м/с", "tangential_force": "493 Н", "required_belt_count": 2.93}


def marks(answers, task=GUIDE, **options):
    return to_dict(mark(calculate(task)[0], answers, **options))


def verdicts(answers, task=GUIDE, **options):
    return [answer["verdict"] for answer in marks(answers, task, **options)["answers"].values()]


def test_the_guides_own_figures():
    marked = marks(PRINTED | {"belt_count": 3, "shaft_load": "987 N"})
    assert [answer["verdict"] for answer in marked["answers"].values()] == [
        "right",
        "slip",
        *["carried"] * 3,
    ]
    assert marked["answers"]["tangential_force"]["substituted"] == "1000*6/20.53"
    assert marked["answers"]["belt_count"]["expected"] == 2
    assert marked["design_ok"] and not marked["ok"]


def test_steps_that_are_left_out_are_carried_through():
    assert verdicts({"F_t": 493, "shaft_load": 987}) == ["slip", "carried"]
    assert verdicts({"shaft_load": 987}) == ["slip"]


def test_a_second_slip_is_shown_with_their_own_figures():
    second = marks({"F_t": 493, "required_belt_count": 5})["answers"]["required_belt_count"]
    assert second["verdict"] == "slip" and second["substituted"].startswith("493/")
    assert second["follows"] == pytest.approx(2.93, abs=0.01)


@pytest.mark.parametrize(
    ("name", "answer", "cause"),
    [
        ("tangential_force", 0.2923, "power_of_ten"),
        ("belt_speed", 20.5 * 60, "sixty"),
        ("belt_speed", 20.5 * math.tau, "two_pi"),
        ("belt_speed", 20.5 / 2, "radius_for_diameter"),
        ("wrap_angle", 2.914, "degrees_for_radians"),
        (
            "shaft_load",
            2 * 2 * 165.6 * math.sin(math.radians(math.radians(166.953 / 2))),
            "degrees_for_radians",
        ),
        ("tangential_force", 493, None),
        ("driven_diameter", 273, "not_standard"),
        ("power", "7 kW", "not_as_given"),
    ],
)
def test_causes(name, answer, cause):
    assert marks({name: answer})["answers"][name]["cause"] == cause


def test_another_size_is_a_choice_and_the_rest_is_marked_against_it():
    task = {
        name: value
        for name, value in GUIDE.items()
        if name not in ("driver_diameter", "belt_length", "section")
    }
    answers = {
        "section": "Б",
        "d1": 180,
        "d2": 355,
        "v": math.pi * 0.18 * 2800 / 60,
        "F_t": 6000 / 26.39,
    }
    marked = marks(answers, task)
    assert [answer["verdict"] for answer in marked["answers"].values()] == ["choice"] * 2 + [
        "right"
    ] * 3
    assert "belt_speed" in marked["failed_checks"] and not marked["ok"]
    assert "fails" in marked["conclusion"][-1]


def test_a_table_coefficient_is_a_choice_but_not_any_number():
    assert verdicts({"wrap_factor": 0.9, "required_belt_count": 1.7394 * 0.9609 / 0.9}) == [
        "choice",
        "right",
    ]
    assert verdicts({"wrap_factor": 9.6}) == verdicts({"belt_count": 2.5}) == ["slip"]


def test_other_teeth_are_pinned_as_a_pair():
    answers = {"center_distance": 140, "module": 2, "pinion_teeth": 27, "wheel_teeth": 109}
    answers["pinion_diameter"] = 2 * 140 * 27 / 136
    assert verdicts(answers, example("gear.cylindrical")) == [*["choice"] * 3, "right", "right"]


def test_a_short_key_is_not_saved_by_a_second_one():
    task = example("drive")
    marked = marks({"shaft.4.key.1.key_length": 56}, task)
    assert marked["answers"]["shaft.4.key.1.key_length"]["verdict"] == "choice"
    assert marked["failed_checks"] == ["shaft.4.key.1.bearing_stress"] and not marked["ok"]


def test_a_design_with_an_impossible_size_is_not_called_sound():
    assert marks({"belt_count": 2.5})["design_ok"] is None


def test_the_cyrillic_section_ve_is_not_the_latin_b():
    assert verdicts({"section": "Б"}) == verdicts({"section": "b"}) == ["right"]
    assert verdicts({"section": "В"}) == ["slip"]


def test_a_slip_is_carried_across_the_parts_of_a_drive():
    task = example("drive")
    result = drivewright.run(task)
    answers = {name: 1.5 * result[name] for name in ("shaft.3.torque", "stage.3.tangential_force")}
    assert verdicts(answers, task) == ["slip", "carried"]
    assert verdicts(
        {"motor.name": "4А132S6", "motor.speed": f"{965 * math.pi / 30} rad/s"}, task
    ) == [
        "choice",
        "right",
    ]


def test_units_and_tolerance():
    assert verdicts({"F_t": "0,292 кН", "a": "0.616 m", "α": "2.914 rad"}) == ["right"] * 3
    assert verdicts({"F_t": 302}) == ["slip"]
    assert (
        verdicts({"F_t": 302, "tolerance": "5 %"})
        == verdicts({"F_t": 302}, tolerance="5")
        == ["right"]
    )


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({"belt_sped": 20}, "did you mean belt_speed"),
        ({"belt_speed": "20 N"}, "measures something else"),
        ({"belt_speed": "fast"}, "a number is needed"),
        ({"belt_speed": math.nan}, "a number is needed"),
        ({"belt_speed": 20, "v": 21}, "given twice"),
        ({"belt_speed": 20, "tolerance": "90 %"}, "tolerance"),
        ({}, "no answers"),
    ],
)
def test_refusals(answers, words):
    with pytest.raises(drivewright.TaskError, match=words):
        marks(answers)


@pytest.mark.parametrize("figure", [0, -5, 1e17, 1e-17])
def test_absurd_figures_are_marked_all_the_same(figure):
    names = [step["name"] for step in drivewright.run(GUIDE).to_dict()["steps"]]
    for name in names[::2]:
        marked = marks(dict.fromkeys(names[1::2], 1) | {name: figure})
        assert not marked["ok"] and json.dumps(marked, allow_nan=False)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", ["belt.v", "drive"])
def test_the_blank_reads_back(kind, language):
    task = example(kind, document={"language": language})
    result, validated = drivewright.run(task), calculate(task)[0]
    book = openpyxl.load_workbook(io.BytesIO(blank_sheet(validated)))
    for row in book.active.iter_rows(min_row=2):
        row[2].value = result[row[4].value]
    book.save(filled := io.BytesIO())
    assert verdicts(filled.getvalue(), task) == ["right"] * (book.active.max_row - 1)


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "task.toml").write_text(tomlkit.dumps(GUIDE), encoding="utf-8")
    (tmp_path / "mine.toml").write_text(tomlkit.dumps(PRINTED), encoding="utf-8")
    assert execute(["check", "task.toml", "mine.toml", "--json", "-o", "marked.html"]) == 1
    assert json.loads(capsys.readouterr().out)["answers"]["tangential_force"]["verdict"] == "slip"
    assert "your answer: 493" in (tmp_path / "marked.html").read_text(encoding="utf-8")
    for name in ("marked.docx", "marked.pdf"):
        assert execute(["check", "task.toml", "mine.toml", "-o", name, "--lang", "uk"]) == 1
        assert (tmp_path / name).stat().st_size > 10_000
    assert execute(["check", "task.toml"]) == execute(["check", "task.toml", "missing.toml"]) == 2

    assert execute(["check", "task.toml", "sheet.xlsx", "-o", "sheet.xlsx"]) == 0
    book = openpyxl.load_workbook("sheet.xlsx")
    next(row for row in book.active if row[4].value == "belt_speed")[2].value = "20,5"
    book.save("sheet.xlsx")
    assert execute(["check", "task.toml", "-o", "sheet.xlsx"]) == 2, (
        "a blank must not replace someone's work"
    )
    assert execute(["check", "task.toml", "sheet.xlsx"]) == 0
