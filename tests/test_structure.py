"""Rules of the architecture that neither the type checker nor the import linter can hold."""

import ast
import inspect
import re
from dataclasses import fields, is_dataclass
from typing import Any, get_args, get_type_hints

import pytest
from support import ROOT, calculate, example

from drivewright.cli.app import execute
from drivewright.drawing.files import pages
from drivewright.elements.efficiencies import ELEMENTS
from drivewright.sheet import Sheet
from drivewright.task.kinds import KINDS, drawn_kinds, load, load_kind
from drivewright.web.gallery import gallery

SOURCE = ROOT / "src" / "drivewright"
ELEMENT_KINDS = [name for name, listing in KINDS.items() if listing.kind.startswith("elements.")]


def nodes(*folders, but=()):
    for folder in folders:
        for path in sorted((SOURCE / folder).rglob("*.py")):
            name = path.relative_to(SOURCE).as_posix()
            if not name.startswith(but):
                for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                    yield name, node


def called(node):
    if not isinstance(node, ast.Call):
        return None
    return getattr(node.func, "attr", None) or getattr(node.func, "id", None)


def design_type(name):
    return get_type_hints(load_kind(name).function)["return"]


@pytest.mark.parametrize("name", KINDS)
def test_a_kind_states_its_method_source_and_range(name):
    text = inspect.getdoc(load_kind(name).function)
    assert re.findall(r"^(Method|Source|Range): \S", text, re.MULTILINE) == [
        "Method",
        "Source",
        "Range",
    ]


@pytest.mark.parametrize("name", ELEMENT_KINDS)
def test_an_element_returns_a_typed_design(name):
    _, calculated = calculate(example(name))
    assert is_dataclass(calculated.design)
    assert isinstance(calculated.design, design_type(name))
    assert Any not in {field.type for field in fields(calculated.design)}


@pytest.mark.parametrize("name", drawn_kinds())
def test_drawings_take_the_design_that_their_kind_returns(name):
    taken = next(iter(get_type_hints(load(KINDS[name].drawings)).values()))
    assert issubclass(design_type(name), get_args(taken) or taken)


@pytest.mark.parametrize("name", drawn_kinds())
def test_drawings_are_made_from_the_design_alone(name, monkeypatch):
    task, calculated = calculate(example(name))
    monkeypatch.delattr(Sheet, "get")
    assert pages(task, calculated)


def test_drives_and_drawings_read_no_result_by_name():
    found = [
        (name, node.lineno)
        for name, node in nodes("drives", "drawing")
        if (isinstance(node, ast.Subscript) and ast.unparse(node.value).endswith("sheet"))
        or (called(node) in ("get", "word", "earlier") and "sheet." in ast.unparse(node.func))
    ]
    assert found == []


def test_every_sheet_comes_from_a_kind_or_a_parent():
    assert [name for name, node in nodes(".", but=("sheet/",)) if called(node) == "Sheet"] == []


def test_no_state_hides_in_a_context():
    """The one context variable carries a listener for progress, which changes no result."""
    found = [name for name, node in nodes(".") if called(node) == "ContextVar"]
    assert found == ["sheet/progress.py"]


def test_reports_and_drawings_make_no_check():
    found = [
        (name, node.lineno)
        for name, node in nodes("drives/report", "drawing")
        if called(node) in ("check", "require", "first_passing", "at_least", "rounded_up")
        or (called(node) == "choose" and name.startswith("drives/"))
    ]
    assert found == []


def test_only_the_stages_and_the_layout_compare_an_elements_name():
    names = list(ELEMENTS.words("element"))
    assert "worm" in names
    examples = ("drives/drive.py", "drives/kinematics.py")
    symbols = "drives/figures/scheme_symbols.py"
    found = [
        (name, node.lineno)
        for name, node in nodes(
            "drives", but=("drives/stages/", "drives/layout.py", *examples, symbols)
        )
        if isinstance(node, ast.Constant) and node.value in names
    ]
    assert found == []


def test_drives_and_drawings_have_no_tolerance_of_their_own():
    found = [
        (name, node.lineno)
        for name, node in nodes("drives", "drawing")
        if isinstance(node, ast.Constant)
        and isinstance(node.value, float)
        and 0 < node.value < 1e-5
    ]
    assert found == []


def test_the_page_names_no_kind():
    in_python = {node.value for _, node in nodes("web") if isinstance(node, ast.Constant)}
    in_scripts = {
        text
        for path in (SOURCE / "web").rglob("*.js")
        for text in re.findall(r"""["'`]([\w.-]+)["'`]""", path.read_text(encoding="utf-8"))
    }
    assert in_scripts
    # `shaft` stands there as a table of a drive's inputs, which moves with its layout.
    assert (in_python | in_scripts) & set(KINDS) == {"shaft"}


def test_the_index_of_kinds_feeds_the_gallery_the_command_line_and_the_reference(capsys):
    assert {card["name"] for family in gallery("en") for card in family["kinds"]} == set(KINDS)
    assert execute(["list"]) == 0
    assert set(capsys.readouterr().out.split()) >= set(KINDS)
    assert {path.stem for path in (ROOT / "docs" / "reference").glob("*.md")} >= set(KINDS)
