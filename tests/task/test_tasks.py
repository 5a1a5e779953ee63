"""Tasks as programs give them, and as the command line changes and saves them."""

import copy
import json
import tomllib
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pint
import pytest
import tomlkit
from support import example

import drivewright
from drivewright.cli.app import execute
from drivewright.task.errors import Unreadable
from drivewright.task.files import parse_table
from drivewright.task.quantities import read_quantity

UNITS = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("typed", "unit"),
    [
        ("100 psi", "MPa"),
        ("3 decanewton", "N"),
        ("10 ft_lb", "N*m"),
        ("2 year", "h"),
        ("2 mrad", "deg"),
        ("9 turn/ms", "rpm"),
    ],
)
def test_any_pint_unit_is_read(typed, unit):
    assert read_quantity(UNITS(typed), unit) == pytest.approx(
        UNITS(typed).to(unit.replace("h", "hour")).magnitude
    )


def test_numpy_scalars_are_what_they_print_as():
    assert read_quantity(np.float32(0.315), "") == 0.315
    assert drivewright.run(example("worksheet", document={"designation": np.int64(208)})).ok
    with pytest.raises(Unreadable, match="not_a_number"):
        read_quantity(np.True_, "")


def test_a_stray_digit_is_not_dropped():
    with pytest.raises(Unreadable):
        read_quantity("12°1", "deg")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"ratio": 10**5000}, "ratio"),
        ({"document": {"title": 10**5000}}, "document.title"),
        ({"power.x": 1}, "power"),
    ],
    ids=["huge number", "huge text", "dotted namesake"],
)
def test_a_refusal_names_its_field(changes, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        drivewright.run(example("belt.v") | changes)
    assert list(refusal.value.faults) == [field]


def test_a_list_is_not_lost_beside_a_dotted_key():
    with pytest.raises(drivewright.TaskError, match="given twice"):
        drivewright.run(
            example("drive", stage=[{"width_ratio": 0.4}], document={"language": "en"})
            | {"stage.2.module": "3 mm"}
        )


@pytest.mark.parametrize(
    "line", ["x = {" + "a." * 9000 + "b = 1", '"a".' * 9000 + "b ="], ids=["inline", "quoted"]
)
def test_a_deep_key_is_refused_before_it_is_parsed(line):
    with pytest.raises(Unreadable, match="too_deep"):
        parse_table(line)


def test_runs_at_once_leave_each_other_and_their_tasks_alone():
    tasks = [
        example("belt.v", power=f"{n} kW", document={"language": ("uk", "en")[n % 2]})
        for n in range(1, 7)
    ]
    before = copy.deepcopy(tasks)
    with ThreadPoolExecutor(6) as pool:
        together = list(pool.map(lambda task: drivewright.run(task).to_dict(), tasks))
    assert together == [drivewright.run(task).to_dict() for task in tasks]
    assert tasks == before


@pytest.mark.parametrize("from_file", [True, False])
def test_a_pinned_task_finds_its_files_from_another_folder(from_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "motors.csv").write_text(
        "name;power, kW;speed, rpm\nStock;11;1460\n", encoding="utf-8"
    )
    (tmp_path / "chair.docx").touch()
    task = example(
        "drive.kinematics",
        motor_catalog="motors.csv",
        motor={"name": "Stock"},
        document={"template": "chair.docx"},
    )
    (tmp_path / "task.toml").write_text(tomlkit.dumps(task), encoding="utf-8")
    drivewright.run("task.toml" if from_file else task).save("out/pinned.toml")
    assert (
        tomllib.loads((tmp_path / "out/pinned.toml").read_text(encoding="utf-8"))["motor_catalog"]
        == "../motors.csv"
    )
    assert drivewright.run("out/pinned.toml")["motor.name"] == "Stock"


def test_settings_as_shells_pass_them(tmp_path, capsys):
    path = tmp_path / "task.json"
    path.write_text(json.dumps(example("belt.v", document={"language": "uk"})), encoding="utf-8")
    for title in ("[чернетка] пас", '"Привод" Ч.1'):
        assert (
            execute(["run", str(path), "--set", f"document.title={title}", "--set", "power='3 kW'"])
            == 0
        )
        assert capsys.readouterr().out.splitlines()[0] == title
    assert execute(["run", str(path), "--set", "layout=[v-belt]"]) == 2
    assert "--set layout=[v-belt]: список" in capsys.readouterr().err
