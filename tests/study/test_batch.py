"""Tables of variants, from the command line."""

import csv
import io
import math

import openpyxl
import pytest

import drivewright
from drivewright.cli.app import execute
from drivewright.study import batch
from drivewright.study.batch import run_variants
from drivewright.study.variants import read_variants
from drivewright.task.kinds import load_kind
from drivewright.task.task import TaskFile

BELT = {"kind": "belt.v", "ratio": 2.5}
TABLE = """Variant;P, kW;driver_speed (rpm);belt_count
=1+1;5,5;1445;
../../CON;many;1445;
c;11;950;1
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(table, *options, task='kind = "belt.v"\nratio = 2.5\nsection = "B"'):
        (tmp_path / "task.toml").write_text(task, encoding="utf-8")
        (tmp_path / "table.csv").write_text(table, encoding="utf-8")
        return execute(["batch", "task.toml", "table.csv", "-o", "out", *options])

    return run


def summary(folder):
    return list(
        csv.reader(io.StringIO((folder / "out" / "summary.csv").read_text(encoding="utf-8-sig")))
    )


def test_a_bad_row_stops_no_other_and_text_stays_text(run, tmp_path):
    assert run(TABLE.replace("\nc;", "\n../c;"), "--note", "html") == 1
    header, *rows = summary(tmp_path)
    assert [row[:2] for row in rows] == [
        ["'=1+1", "passes"],
        ["../../CON", "refused"],
        ["../c", "fails"],
    ]
    alone = drivewright.run(BELT | {"section": "B", "power": "5.5 kW", "driver_speed": "1445 rpm"})
    assert math.isclose(float(rows[0][-4]), alone["center_distance"]) and header[-4].endswith(
        ", mm"
    )
    assert rows[1][-1] == 'power = "many": a number is needed' and rows[2][-1]
    page = openpyxl.load_workbook(tmp_path / "out" / "summary.xlsx").active
    assert (page["A2"].value, page["A2"].data_type, page.max_row) == ("=1+1", "s", 4)
    assert sorted(path.name for path in tmp_path.rglob("*.html")) == ["1-1-1.html", "3-c.html"]


def test_a_drive_has_its_motor_first_and_columns_for_every_layout(run, tmp_path):
    task = (
        'kind = "drive"\nvelocity = "0.8 m/s"\ndrum_diameter = "400 mm"\nrequired_life = "20000 h"'
    )
    table = (
        "F, kN;layout;motor.name\n6,25;v-belt, helical, helical, coupling;4A112M4\n3;coupling, "
        "helical, helical, chain;"
    )
    assert run(table, task=task) == 0
    header, first, second = summary(tmp_path)
    assert first[:3] == ["1", "passes", "4A112M4"] and second[2].startswith("4A")
    assert len(set(header)) == len(first) == len(second)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("No.;P, kW;driver_speed, rpm;colour\n1;5;1445;red", "column 4, “colour”"),
        ("No.;1;2\nP, kW;5;6\ndriver_speed, rpm;1445;950\ncolour;red;blue", "row 4, “colour”"),
        ("powr, kW;driver_speed, rpm\n5;1445", "did you mean power"),
        ("P, kW;power;driver_speed, rpm\n5;6;1445", "given twice"),
        ("P (kW),driver_speed (rpm)\n5,5,1445", "decimal comma"),
        ('No.;P, kW;driver_speed, rpm\n"a;5;1445\nb;6;950', "line 2"),
        ("P, kW;driver_speed, rpm", "no figures"),
        ("one;two\n1;2", "no row of the table names its columns"),
        ("driver_speed, rpm\n1445\n950", "power: this input is required"),
    ],
)
def test_a_bad_table_is_refused_whole(run, tmp_path, capsys, table, words):
    assert run(table) == 2
    assert words in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_the_summary_never_replaces_the_table(run, tmp_path):
    run(TABLE)
    (tmp_path / "out" / "summary.csv").write_text(TABLE, encoding="utf-8")
    assert execute(["batch", "task.toml", "out/summary.csv", "-o", "out"]) == 2
    assert (tmp_path / "out" / "summary.csv").read_text(encoding="utf-8") == TABLE


def test_ctrl_c_keeps_the_finished_rows(run, tmp_path, monkeypatch):
    honest = batch.run_variant

    def interrupted(assignment, variant, note):
        if variant.number == 3:
            raise KeyboardInterrupt
        return honest(assignment, variant, note)

    monkeypatch.setattr(batch, "run_variant", interrupted)
    assert run(TABLE) == 130
    assert [row[1] for row in summary(tmp_path)[1:]] == [
        "passes",
        "refused",
        "not calculated: stopped",
    ]


def test_spawned_workers_give_the_same_rows_in_the_same_order():
    table = "P, kW;driver_speed, rpm\n" + "".join(f"{power};1445\n" for power in range(30))
    variants = read_variants(TaskFile(BELT), table.encode(), "en")
    assert list(run_variants(variants, workers=2)) == list(run_variants(variants, workers=1))


@pytest.mark.parametrize("kind", drivewright.kinds())
def test_every_kind_takes_an_input_from_a_table(kind):
    task = dict(load_kind(kind).example)
    name = next(
        (name for name, value in task.items() if isinstance(value, str | int | float)), None
    )
    name, cell = (name, task.pop(name)) if name else ("document.author", "Student")
    csv.writer(table := io.StringIO(), delimiter=";").writerows([["Variant", name], ["one", cell]])
    (outcome,) = run_variants(
        read_variants(TaskFile({"kind": kind, **task}), table.getvalue().encode(), "en")
    )
    assert (outcome.label, outcome.reason) == ("one", "")
    assert outcome.verdict in ("passes", "unchecked")


def test_the_summary_tells_what_was_not_checked(run, tmp_path, capsys):
    table = "T, N*m;diameter, mm;allowable_shear_stress, MPa\n5000;10;\n5;20;30"
    assert run(table, task='kind = "shaft.torsion"') == 0
    header, weak, sound = summary(tmp_path)
    assert header[-3:-1] == ["Not checked", "Warnings"]
    assert (weak[1], weak[-3]) == ("not checked", "shaft strength") and "25465" in weak[-2]
    assert (sound[1], sound[-2]) == ("passes", "") and "fatigue" in sound[-3]
    assert "25465" in capsys.readouterr().out


@pytest.mark.parametrize(
    "header",
    ["N, кВт;n_1, rpm", "Q1 (kW);n_1, rpm", "Мощность двигателя, кВт;n_1, rpm", "Load;n_1\nkW;rpm"],
)
def test_a_column_with_a_unit_is_never_taken_for_labels(run, capsys, header):
    task = 'kind = "belt.v"\nratio = 2\npower = "2 kW"'
    assert run(f"{header}\n5,5;1445\n15;1445", task=task) == 2
    assert "column 1" in capsys.readouterr().err


def test_the_labels_and_the_skipped_rows_are_told(run, capsys):
    run("Student;P, kW;driver_speed, rpm\n# 1;5;1445\nb;3;1445\n# only a remark")
    printed = capsys.readouterr().out
    assert "“Student” only names the variants" in printed and "(1): # 1." in printed


@pytest.mark.parametrize("encoding", ["cp866", "cp1251"])
def test_labels_in_either_code_page(encoding):
    table = "Вариант;P, кВт;driver_speed, rpm\nИванов;3;1445".encode(encoding)
    assert [variant.label for variant in read_variants(TaskFile(BELT), table, "ru")] == ["Иванов"]


def test_notes_of_an_earlier_run_are_named(run, capsys):
    run("P, kW;driver_speed, rpm\n3;1445\n4;1445\n5;1445", "--note", "html")
    assert "not from this run" not in capsys.readouterr().err
    run("P, kW;driver_speed, rpm\n3;1445\nmany;1445", "--note", "html")
    assert "(2): 2.html, 3.html" in capsys.readouterr().err
