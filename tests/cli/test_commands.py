"""The command line."""

import json
import os
import subprocess
import sys
import tomllib

import pytest
from support import ROOT

import drivewright
from drivewright.cli.app import application, execute
from drivewright.words import LANGUAGES


@pytest.fixture
def task(tmp_path, capsys):
    assert execute(["new", "belt.v"]) == 0
    (tmp_path / "task.toml").write_text(capsys.readouterr().out, encoding="utf-8")
    return str(tmp_path / "task.toml")


def test_exit_codes(task, capsys):
    assert execute(["run", task]) == 0
    assert execute(["run", task, "--set", "belt_count=1", "--set", "section=Z"]) == 1
    assert "Add belts" in capsys.readouterr().out
    for refused in (
        ["--set", "power=6"],
        ["--set", "power"],
        ["-o", "note.xyz"],
        ["--lang", "de"],
        ["--nonsense"],
    ):
        assert execute(["run", task, *refused]) == 2
        printed = capsys.readouterr()
        assert printed.err and not printed.out
    assert execute(["run", "no-such-file.toml"]) == execute(["describe", "belt.w"]) == 2


def test_json_is_all_that_goes_to_standard_output(task, tmp_path, capsys):
    assert (
        execute(
            ["run", task, "--json", "--set", "power=2,5 кВт", "-o", str(tmp_path / "a" / "r.json")]
        )
        == 0
    )
    output = json.loads(capsys.readouterr().out)
    assert list(output) == [
        "format",
        "kind",
        "ok",
        "results",
        "steps",
        "checks",
        "warnings",
        "not_checked",
        "parts",
    ]
    assert output == json.loads((tmp_path / "a" / "r.json").read_text(encoding="utf-8"))
    assert output["steps"][0]["substituted"] == "30000*2.5/(pi*1445)"


def test_the_language_is_the_options_then_the_tasks_then_the_systems(task, capsys, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "ru_RU")
    in_task = ["--set", "document.language=uk"]
    for options, title in (
        ([], "Клиноремённая"),
        (in_task, "Клинопасова"),
        ([*in_task, "--lang", "EN"], "V-belt"),
    ):
        execute(["run", task, *options])
        assert capsys.readouterr().out.startswith(title)


@pytest.mark.parametrize("kind", drivewright.kinds())
def test_new_runs_as_it_is_and_describe_names_its_inputs(kind, capsys):
    tasks = []
    for language in LANGUAGES:
        assert execute(["new", kind, "--lang", language]) == 0
        tasks.append(tomllib.loads(capsys.readouterr().out))
    assert tasks[0] == tasks[1] == tasks[2]
    assert drivewright.run(tasks[0]).ok
    assert execute(["describe", kind]) == 0
    described = capsys.readouterr().out
    assert all(f"  {name} " in described for name in tasks[0] if name != "kind")


def test_list_names_every_kind(capsys):
    execute(["list"])
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == drivewright.kinds()


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish", "powershell"])
def test_completion(shell):
    assert "drivewright" in application().generate_completion(shell=shell)


def test_a_plain_run_is_light_and_survives_a_windows_code_page(tmp_path):
    script = (
        "import sys; from drivewright.cli.app import execute;"
        "status = execute(['run', 'examples/drive.toml', '--lang', 'uk', '-o', "
        f"{str(tmp_path / 'note.html')!r}]);"
        "sys.exit(status or str({'numpy', 'ezdxf', 'docx', 'typst', 'openpyxl', "
        "'starlette'} & set(sys.modules)))"
    )
    environment = {**os.environ, "PYTHONIOENCODING": "cp1251"}
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, env=environment, cwd=ROOT, check=False
    )
    assert done.stderr.decode().strip() == "set()"
    assert "σ" in done.stdout.decode()


def test_a_closed_pipe_loses_no_file(task, tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "drivewright", "run", task, "-o", str(tmp_path / "note.md")]
    status = subprocess.run(command, stdout=writing, check=False).returncode
    os.close(writing)
    assert status != 1 and (tmp_path / "note.md").is_file()


def test_drawings_of_an_earlier_run_are_named(task, tmp_path, capsys):
    (tmp_path / "shaft.5.svg").write_text("old", encoding="utf-8")
    assert execute(["draw", task, "-o", str(tmp_path), "--format", "svg"]) == 0
    assert capsys.readouterr().err.endswith("(1): shaft.5.svg\n")
