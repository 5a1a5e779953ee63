"""Files as people and their programs save them give the clean file's result, or a message that
names the cause.
"""

import csv
import datetime
import io

import openpyxl
import pytest
from support import CASES, calculate, example

import drivewright
from drivewright.study.batch import run_variants
from drivewright.study.marking import mark
from drivewright.study.variants import read_variants
from drivewright.task.task import TaskFile

GUIDE = CASES["belts-chains/v-guide"]["task"]
VARIANTS = [
    ["Вариант", "power, кВт", "driver_speed (rpm)", "section"],
    ["а", 5.5, 1445, "A"],
    ["б", 7.5, 950, "B"],
]
ANSWERS = [
    ["Величина", "Значение", "Единица"],
    ["belt_speed", 20.5, "м/с"],
    ["tangential_force", 493, "Н"],
]
MOTORS = [["name", "power, кВт", "speed (rpm)"], ["Мой-1", 6.5, 1440], ["Мой-2", 9.5, 1450]]


def saved(rows, encoding="utf-8", delimiter=",", ends="\n", decimal=".", **options):
    cells = [
        [str(cell).replace(".", decimal) if isinstance(cell, float) else cell for cell in row]
        for row in rows
    ]
    csv.writer(
        text := io.StringIO(), delimiter=delimiter, lineterminator=ends, **options
    ).writerows(cells)
    return text.getvalue().encode(encoding)


def workbook(rows, formats=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    book.save(data := io.BytesIO())
    return data.getvalue()


def titled(rows):
    return [["Таблица 1. Задание, группа 21"], [], *rows, [], []]


FORMS = {
    "mark": lambda rows: saved(rows, "utf-8-sig", ends="\r\n"),
    "utf-16": lambda rows: saved(rows, "utf-16", "\t", "\r\n"),
    "windows": lambda rows: saved(rows, "cp1251", ";", "\r\n", ","),
    "old mac": lambda rows: saved(rows, ends="\r"),
    "quoted": lambda rows: saved(rows, decimal=",", quoting=csv.QUOTE_ALL),
    "declared separator": lambda rows: b"sep=;\n" + saved(rows, delimiter=";"),
    "title": lambda rows: saved(titled(rows), "cp1251", ";", decimal=","),
    "capitals": lambda rows: saved([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "spaces": lambda rows: saved(
        [[f" {cell}\u00a0" for cell in row] for row in rows], delimiter=";"
    ),
    "margins": lambda rows: saved([["", *row, "", ""] for row in rows]),
    "header again": lambda rows: saved([*rows[:2], [], rows[0], *rows[2:]]),
    "workbook": lambda rows: workbook(titled(rows)),
}
forms = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


def outcomes(data):
    return list(run_variants(read_variants(TaskFile({"kind": "belt.v", "ratio": 2}), data, "en")))


def marked(data):
    return [
        (name, m.verdict, m.answer.number)
        for name, m in mark(calculate(GUIDE)[0], data).marks.items()
    ]


def with_motors(data, folder):
    (folder / "motors.csv").write_bytes(data)
    return drivewright.run(
        example(
            "drive.kinematics", motor_catalog=str(folder / "motors.csv"), motor={"name": "Мой-1"}
        )
    )


@forms
def test_variants(form):
    clean = outcomes(saved(VARIANTS))
    assert [(outcome.label, outcome.verdict) for outcome in clean] == [
        ("а", "passes"),
        ("б", "passes"),
    ]
    assert outcomes(form(VARIANTS)) == clean
    across = outcomes(form([list(column) for column in zip(*VARIANTS, strict=True)]))
    assert [(outcome.label.lower(), outcome.results) for outcome in across] == [
        (o.label, o.results) for o in clean
    ]


@pytest.mark.parametrize(
    "header",
    [
        [["№", "Потужність, кВт", "n1, об/хв", "SECTION"]],
        [["", "Мощность P (кВт)", "n₁ [мин⁻¹]", "section"]],
        [["Student", "power_kW", "Driver speed rpm", "section"]],
        [
            ["Variant", "power", "driver_speed", "section"],
            ["", "P", "n_1", ""],
            ["", "kW", "(rpm)", "—"],
        ],
    ],
)
def test_headings(header):
    assert outcomes(saved(header + VARIANTS[1:])) == outcomes(saved(VARIANTS))


def test_a_row_of_totals_is_no_variant():
    assert outcomes(saved([*VARIANTS, ["Итого", 13, 2395]])) == outcomes(saved(VARIANTS))


def test_damaged_utf8_is_not_taken_for_windows_1251():
    with pytest.raises(drivewright.TaskError, match="UTF-8"):
        outcomes(saved(VARIANTS) + b"\xff")


def test_what_excel_makes_of_a_cell():
    rows = [
        ["P, kW", "n1, rpm", "slip, %"],
        [5.5, 1445, 0.02],
        [datetime.date(2026, 5, 5), 1445, 2],
        ["=A2", 1445, 2],
    ]
    percent, date, formula = outcomes(workbook(rows, {"C2": "0%"}))
    assert percent.results == outcomes(saved([rows[0], [5.5, 1445, 2]]))[0].results
    variants = read_variants(
        TaskFile({"kind": "belt.v", "ratio": 2}), workbook(rows, {"C2": "0%"}), "en"
    )
    assert variants.assignment.task(next(iter(variants))).inputs.slip.si == pytest.approx(0.02)
    assert "2026-05-05" in date.reason and "=A2" in formula.reason


RIGHT_THEN_SLIP = [("belt_speed", "right", 20.5), ("tangential_force", "slip", 493)]


@forms
def test_answers(form):
    assert marked(form(ANSWERS)) == RIGHT_THEN_SLIP


@pytest.mark.parametrize(
    "text",
    [
        'belt_speed = "20,5 м/с"\nTangential_Force = 493',
        '[answers]\n"Швидкість паса" = 20.5\nF_t = "0.493 kN"',
        '{"v": 20.5, "Ft": 493}',
        "v;20,5\nFt;493 Н",
        "Group 21;Student\nv;m/s;20,5\nFt, kN;0,493",
        "1;Belt speed;v;20,5;m/s\n2;Tangential force;Ft;493;N",
        "v (m/s),Ft (N)\n20.5,493",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251", "utf-16"])
def test_answers_in_other_layouts(text, encoding):
    assert marked(text.encode(encoding)) == RIGHT_THEN_SLIP


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("v,20,5", "decimal comma"),
        ("name,value,unit\nv,20,5,m/s", "decimal comma"),
        ("v;20,5\na;1.445", "write 1445 or 1,445"),
        ('v,20.5\nFt,"1,493"', "write 1493 or 1.493"),
        ("v = 20,5", "straight quotes"),
        ("v;20;furlongs", "furlongs"),
        ("v;20\nforse;493", "forse"),
    ],
)
def test_doubtful_answers_are_refused(text, cause):
    with pytest.raises(drivewright.TaskError, match=cause):
        marked(text.encode())


@forms
def test_catalogue(form, tmp_path):
    result = with_motors(form(MOTORS), tmp_path)
    assert (result["motor.power"], result["motor.speed"]) == (6.5, 1440)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (titled([*MOTORS, ["Мой-3", "many", 1450]]), 'row 6, power = "many": a number is needed'),
        ([*MOTORS, ["Мой-3", 4]], "row 4, speed: this input is required"),
        ([[*MOTORS[0], "colour"], [*MOTORS[1], "red"]], "column 4, “colour”"),
        (MOTORS[:1], "no figures"),
    ],
)
def test_a_fault_in_a_catalogue_names_its_place_in_the_file(rows, cause, tmp_path):
    with pytest.raises(drivewright.TaskError, match=cause):
        with_motors(saved(rows), tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    "change",
    [
        str,
        str.upper,
        lambda text: text.replace(" ", "\u00a0"),
        lambda text: text.replace("\n", " \r\n\t").replace(" = ", "="),
    ],
)
def test_task(encoding, change, tmp_path):
    text = (
        '# Задание\nkind = "belt.v"\npower = "5,5 кВт"\ndriver_speed = "1 445 об/мин"\n'
        'ratio = "2,5"\n'
    )
    (tmp_path / "task.toml").write_bytes(change(text).encode(encoding))
    clean = drivewright.run(
        {"kind": "belt.v", "power": "5.5 kW", "driver_speed": "1445 rpm", "ratio": 2.5}
    )
    assert drivewright.run(tmp_path / "task.toml").to_dict() == clean.to_dict()
