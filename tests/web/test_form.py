"""The form's description, and the text that follows the form."""

import io
import tomllib

import docx
import pytest
from starlette.testclient import TestClient
from support import example

import drivewright
from drivewright.sheet import inputs as declared
from drivewright.task.description import input_lines, template
from drivewright.task.kinds import load_kind
from drivewright.task.quantities import read_quantity
from drivewright.web.app import create_app
from drivewright.web.form import form_of
from drivewright.web.opening import open_for_page
from drivewright.web.tables import form_table, rewritten
from drivewright.words import LANGUAGES, Words


def _labelled(fields):
    for field in fields:
        if "name" in field:
            yield field
        members = [
            inner for member in field.get("members", {}).values() for inner in member["fields"]
        ]
        yield from _labelled(
            [*field.get("fields", ()), *members, *filter(None, [field.get("item")])]
        )


@pytest.mark.parametrize("name", drivewright.kinds())
def test_every_input_has_a_label_and_a_unit_that_reads_back(name):
    """The form writes a unit as it shows it."""
    kind = load_kind(name)
    fields = _labelled(form_of(kind, form_table(example(name)), "uk"))
    assert [field["name"] for field in fields if field["label"] == field["name"]] == []
    quantities = [
        getattr(line.field, "item", line.field)
        for line in input_lines(kind.model, Words("en", name))
    ]
    for unit in {field.unit for field in quantities if isinstance(field, declared.Quantity)}:
        for language in LANGUAGES:
            assert read_quantity(f"2,5 {Words(language).unit(unit)}", unit) == pytest.approx(2.5), (
                unit,
                language,
            )


def test_every_element_of_a_drive_has_labelled_pins():
    drive = load_kind("drive")
    for element in drive.model.fields["layout"].item.options:
        fields = _labelled(
            form_of(drive, {"layout": [element], "stage": {"1": {"type": "silent"}}}, "uk")
        )
        assert [field["name"] for field in fields if field["label"] == field["name"]] == [], element


def test_the_form_sees_declared_spellings():
    typed = {
        "Kind": "Drive",
        "LAYOUT": ["V belt", "nonsense"],
        "stage.1.Section": "Б",
        "reversing": "так",
        "x": 1e999,
    }
    assert form_table(typed) == {
        "kind": "drive",
        "layout": ["v-belt", "nonsense"],
        "stage": {"1": {"section": "B"}},
        "reversing": True,
        "x": "inf",
    }


@pytest.mark.parametrize(
    "change",
    [
        {"force": "7 kN"},
        {"reversing": True},
        {"layout": ["worm"]},
        {"stage": {"2": {"ratio": 4, "module": "2 mm"}, "3": {"ratio": 3}}},
        {"stage": None},
        {"load_steps": [{}, {"torque_fraction": 1}]},
        {"lines": ['> a "quoted" \\ word', "", "x = 1  # " + "long " * 30]},
        {"document": {"title": "Привод"}},
    ],
    ids=lambda change: next(iter(change)),
)
def test_an_edit_keeps_the_comments(change):
    text = template(load_kind("drive"), "uk") + "\n[Stage.2]\nratio = 5\n"
    table = form_table(form_table(tomllib.loads(text)) | change)
    changed = rewritten(text, table)
    assert form_table(tomllib.loads(changed)) == table
    assert changed.count("#") >= text.count("#")


def test_any_task_can_be_edited_into_any_other():
    tasks = [
        form_table(example(kind))
        for kind in ("drive", "shaft", "mechanism", "worksheet", "bearing.pair")
    ]
    for before in tasks:
        for after in tasks:
            assert tomllib.loads(rewritten(rewritten("", before), after)) == after


def test_the_served_tasks_word_template_is_used(tmp_path):
    department = docx.Document()
    department.add_paragraph("Our department")
    department.save(tmp_path / "cover.docx")
    text = (
        template(load_kind("fit"), "en", with_optional=False)
        + '[document]\ntemplate = "cover.docx"\n'
    )
    (tmp_path / "task.toml").write_text(text, encoding="utf-8")
    client = TestClient(
        create_app(open_for_page(tmp_path / "task.toml", "en")), base_url="http://127.0.0.1"
    )
    note = client.post("/page/download", json={"text": text, "format": "docx"})
    assert "Our department" in [
        paragraph.text for paragraph in docx.Document(io.BytesIO(note.content)).paragraphs
    ]
    other = client.post(
        "/page/download", json={"text": text.replace("cover", "other"), "format": "docx"}
    )
    assert other.status_code == 422
