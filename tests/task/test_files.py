"""Task files as people save them, and what a refusal says."""

import json
import pickle

import pytest
from support import example

import drivewright

TASK = (
    '# Пас\nkind = "belt.v"\npower = "6 кВт"\ndriver_speed = "2 800 об/хв"\nratio = "2,0"\n'
    'section = "Б"\n'
)
BELT_SPEED = 3.14159265 * 140 * 2800 / 60000


def refusal(task):
    with pytest.raises(drivewright.TaskError) as caught:
        drivewright.run(task)
    return caught.value


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    path = tmp_path / "завдання.toml"
    path.write_bytes(TASK.replace("\n", line_end).encode(encoding))
    result = drivewright.run(path)
    assert (result["section"], result["belt_speed"]) == ("B", pytest.approx(BELT_SPEED))


def test_json_and_any_letter_case(tmp_path):
    task = {
        "Kind": "BELT.V",
        "POWER": "6 KW",
        "Driver Speed": "2800 RPM",
        "ratio": 2,
        "section": "b",
        "Driver_Diameter": "140 MM",
        "method": "Useful-Stress",
    }
    (tmp_path / "task.json").write_text(json.dumps(task), encoding="utf-8")
    assert drivewright.run(str(tmp_path / "task.json"))["belt_speed"] == pytest.approx(BELT_SPEED)


def test_all_faults_are_listed_in_the_users_language(tmp_path):
    path = tmp_path / "task.toml"
    path.write_text(
        'kind = "belt.v"\npowr = "6 kW"\ndriver_speed = 2800\nslip = 1\n[document]\n'
        'language = "uk"',
        "utf-8",
    )
    error = pickle.loads(pickle.dumps(refusal(path)))
    assert set(error.faults) == {"powr", "power", "driver_speed", "slip"}
    for expected in ("task.toml", "можливо, power?", '"2800 rpm"', "slip = 1", "від 0 до 0,05"):
        assert expected in str(error)


def test_an_input_of_another_method_is_not_ignored():
    assert (
        "useful-stress"
        in refusal(example("belt.v", initial_stress="1.4 MPa")).faults["initial_stress"]
    )


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b'kind = "belt.v"\npower = 6 kW', 'power = "6 kW"'),
        (b'kind = "belt.v"\nratio = 1,5', 'ratio = "1,5"'),
        ("kind = «belt.v»".encode(), 'kind = "belt.v"'),
        (b'kind = "belt.v"\nratio = 1\nratio = 2', "line 3 repeats"),
        (b'{"kind": "belt.v", "ratio": 1, "ratio": 2}', "ratio is given twice"),
        (b'{"kind": ', "not valid JSON"),
        (b"", "say what to calculate"),
        (b"\x00\x00\x00\x01\x02", "not a text file"),
        (b"#" * 1_000_001, "larger than 1 MB"),
        (b"a = " + b"[" * 40 + b"]" * 40, "32 deep"),
        (b"a = " + b"[" * 50_000, "32 deep"),
        (b"a." * 100_000 + b"a = 1", "32 deep"),
        (b"a = " + b"9" * 9000, "too large"),
    ],
    ids=range(13),
)
def test_a_file_that_cannot_be_read(tmp_path, content, expected):
    (tmp_path / "task.toml").write_bytes(content)
    assert expected in str(refusal(tmp_path / "task.toml"))


def test_the_input_is_never_overwritten(tmp_path):
    path = tmp_path / "task.toml"
    path.write_text(TASK, encoding="utf-8")
    with pytest.raises(drivewright.TaskError, match="will not be overwritten"):
        drivewright.run(path).save(tmp_path / "." / "task.toml")
    drivewright.run(path).save(tmp_path / "pinned.toml")
    assert path.read_text(encoding="utf-8") == TASK
    assert (tmp_path / "pinned.toml").read_text(encoding="utf-8").startswith(TASK)


def test_a_file_that_cannot_be_replaced_stays_whole(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError

    (tmp_path / "note.md").write_text("old")
    monkeypatch.setattr("pathlib.Path.replace", locked)
    with pytest.raises(drivewright.TaskError, match="open in another program"):
        drivewright.run(example("belt.v")).save(tmp_path / "note.md")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("note.md", "old")]
