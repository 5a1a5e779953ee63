"""The reducer's sheets and parts list, for every type."""

import io
import os
import re
import subprocess
import sys
from functools import cache

import openpyxl
import pypdf
import pytest
from support import ROOT, calculate, example

from drivewright.drawing.assembly.parts_list import entries, parts_list_pages
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.files import drawing_files
from drivewright.drawing.model import Dimension, Hatch, Line, Text, strokes
from drivewright.drawing.overlaps import Occupancy, text_faults
from drivewright.drawing.page import lay_out
from drivewright.drawing.parts.of_drive import part_subjects
from drivewright.drawing.subjects import subjects
from drivewright.elements.bearings.section import BearingSize, bearing_section
from drivewright.geometry.checks import Assembled
from drivewright.geometry.meshes import Mesher
from drivewright.geometry.plane import box_round
from drivewright.geometry.solids import Part, turned
from drivewright.words import Words


def duty(layout, power, speed, **more):
    load = {"power": f"{power} kW", "speed": f"{speed} rpm", "required_life": "20000 h"}
    return {"kind": "drive", "layout": layout.split(), **load, **more}


DUTIES = {
    "CC": example("drive"),
    "W": duty("coupling worm coupling", 3, 40),
    "BC upright": duty("coupling bevel helical coupling", 4, 70, vertical_output=True),
    "coaxial": duty("coupling helical helical coupling", 4, 60, coaxial=True),
    "C welded": duty("v-belt spur coupling", 4, 120, housing={"type": "welded"}),
    "WW": duty("coupling worm worm coupling", 0.4, 3),
}
# The quick run takes the first three.
each_drive = pytest.mark.parametrize("name", [*DUTIES][: None if os.environ.get("CI") else 3])


@cache
def drawn(name):
    """The sheet, the unit and the reducer's pages, in each language in turn."""
    task, sheet = calculate(DUTIES[name])
    words = Words(("en", "uk", "ru")[[*DUTIES].index(name) % 3], "drawing")
    shown = subjects(sheet.kind, sheet.design, words)
    pages = {one.name: lay_out(one, words, task.document) for one in shown if "reducer" in one.name}
    assert words.missing == set()
    return sheet, Unit(sheet.design, words, part_subjects(sheet.design, words)), pages


def assembly_marks(pages):
    return [
        mark for name in ("reducer", "reducer.2") if name in pages for mark in pages[name].marks
    ]


@each_drive
def test_no_text_is_covered_and_no_figure_lies_on_an_outline_or_on_hatching(name):
    for page in drawn(name)[2].values():
        assert text_faults(page) == [], page.name
        part = Occupancy(
            mark
            for mark in page.marks
            if isinstance(mark, Hatch) or (isinstance(mark, Line) and mark.layer == "outline")
        )
        sizes = strokes(mark for mark in page.marks if isinstance(mark, Dimension))
        figures = (text for text in sizes if isinstance(text, Text) and text.angle % 90 == 0)
        assert [text.text for text in figures if part.cost([text])] == [], page.name


@each_drive
def test_each_item_has_one_leader_and_each_made_part_a_sheet(name):
    sheet, unit, pages = drawn(name)
    shelves = [
        mark.text
        for mark in assembly_marks(pages)
        if isinstance(mark, Text) and mark.height == 5 and mark.text.isdigit()
    ]
    assert sorted(map(int, shelves)) == [*range(1, len(unit.counts) + 1)]
    names = {*pages, *(one.name for one in part_subjects(sheet.design, unit.words))}
    made = [item for item in unit.numbers if item.group in ("units", "parts")]
    assert {unit.drawings[item] for item in made} <= names
    assert len({unit.codes[item] for item in made}) == len(made)
    assert {"reducer.base", "reducer.cover"} <= names


@each_drive
def test_dimensions_say_what_was_calculated(name):
    sheet, unit, pages = drawn(name)
    sizes = {mark.name: mark for mark in assembly_marks(pages) if isinstance(mark, Dimension)}
    for key, size in sizes.items():
        printed = "".join(stroke.text for stroke in size.strokes if isinstance(stroke, Text))
        assert f"{round(size.value, 2):g}" in printed.replace(",", ".")
        if key in sheet:
            assert size.value == pytest.approx(sheet[key].to("mm"), abs=1e-5), key
    parallel = len(unit.stages) - len(sheet.design.layout.bevels) - sheet.design.coaxial
    assert sum(key.endswith("center_distance") for key in sizes) == parallel
    assert sizes["axis_height"].value == pytest.approx(sheet["reducer.axis_height"].to("mm"))
    for shaft in unit.shell.shafts:
        assert sizes[f"shaft.{shaft.number}.bearing_bore"].value == pytest.approx(
            shaft.seat_diameter
        )
    overall = sorted(sizes[f"overall.{letter}"].value for letter in "xyz")
    assert overall == pytest.approx(sorted(unit.reducer.overall.size.xyz), rel=0.15)


def test_a_centre_distance_across_the_housing_stands_on_its_castings():
    task, sheet = calculate(duty("coupling helical worm coupling", 1.3, 14))
    words = Words("en", "drawing")
    shown = {one.name: one for one in subjects(sheet.kind, sheet.design, words)}
    key = "stage.2.center_distance"
    for name in ("reducer.base", "reducer.middle"):
        marks = lay_out(shown[name], words, task.document).marks
        sizes = [mark.value for mark in marks if isinstance(mark, Dimension) and mark.name == key]
        assert sizes == pytest.approx([sheet[key].to("mm")]), name


def test_a_bevel_pinion_s_cartridge_has_both_its_bores_fitted():
    _, sheet = calculate(duty("coupling bevel coupling", 3, 400))
    shown = {one.name: one for one in subjects(sheet.kind, sheet.design, Words("en", "drawing"))}
    assert any("at both ends" in line for line in shown["reducer.cartridge"].requirements)


@each_drive
def test_the_formula_for_the_mass_is_near_the_solids(name):
    unit = drawn(name)[1]
    assert unit.mass == pytest.approx(unit.reducer.mass, rel=0.1)


def test_nothing_is_left_undrawn():
    texts = (
        stroke.text
        for page in drawn("CC")[2].values()
        for stroke in strokes(page.marks)
        if isinstance(stroke, Text)
    )
    assert not [text for text in texts if re.search("not shown", text)]


@pytest.mark.parametrize(
    "type, bodies",
    [
        ("deep-groove", 1),
        ("angular-contact", 1),
        ("tapered-roller", 1),
        ("cylindrical-roller", 1),
        ("self-aligning", 2),
        ("double-row-roller", 2),
    ],
)
def test_a_bearing_fills_its_outline(type, bodies):
    rings, rolling = bearing_section(
        BearingSize(designation="", type=type, bore=40, outer_diameter=80, width=18)
    )
    assert len(rolling) == bodies
    assert box_round(point for loop in (*rings, *rolling) for point in loop) == pytest.approx(
        (-9, 20, 9, 40)
    )
    parts = [Part(solid=turned(loop)) for loop in (*rings, *rolling)]
    assert all(found.depth < 0.1 for found in Assembled(Mesher(), parts).overlaps(lambda *_: False))


def test_the_parts_list_counts_the_parts_and_keeps_text_as_text():
    task, sheet = calculate(example("drive", document={"designation": "=1+1", "language": "en"}))
    first, *_ = subjects(sheet.kind, sheet.design, Words("en", "drawing"))
    files = dict(first.parts_list(task.document, {}, ""))
    page = openpyxl.load_workbook(io.BytesIO(files["parts-list.xlsx"])).active
    assert {cell.data_type for row in page.iter_rows() for cell in row} == {"s", "n"}
    rows = [row for row in page.iter_rows(min_row=2, values_only=True) if row[2]]
    unit = drawn("CC")[1]
    assert [(row[2], row[4]) for row in rows] == [
        (number, unit.title(item).replace("\u00a0", " ")) for item, number in unit.numbers.items()
    ]
    assert rows[0][3] == "=1+1.01.001"

    def count(start):
        return sum(row[5] for row in rows if row[4].startswith(start))

    # Three shafts, of which two come out of the housing.
    names = ("Bearing", "Lip seal", "Open cap", "Blind cap", "Set of shims", "Gear wheel", "Pin ")
    assert [count(name) for name in names] == [6, 2, 2, 4, 6, 2, 2]
    assert count("Key") == sum(hub.key_count for shaft in unit.shell.shafts for hub in shaft.hubs)
    assert count("Bolt") == count("Washer") + 2  # the jack screws have none
    text = "".join(
        one.extract_text() for one in pypdf.PdfReader(io.BytesIO(files["parts-list.pdf"])).pages
    )
    assert "8338-75" in text


@each_drive
def test_the_parts_list_has_no_covered_text(name):
    unit = drawn(name)[1]
    document = {"designation": "ДМ 24.01 ПЗ", "author": "Ж" * 30}
    settings = calculate(example("spring", document=document))[0].document
    pages = parts_list_pages(
        unit, settings, list(entries(unit, settings, {})), unit.words.text("checks_fail")
    )
    assert [fault for page in pages for fault in text_faults(page)] == []
    assert "ДМ 24.01.01.000" in [mark.text for mark in pages[0].marks if isinstance(mark, Text)]


def test_a_drive_with_no_reducer_has_no_assembly():
    names = [name for name, _ in drawing_files(*calculate(duty("v-belt chain", 2, 150)), ["pdf"])]
    assert names and not [name for name in names if name.startswith(("reducer", "parts-list"))]


def test_a_plain_run_builds_no_solid():
    script = (
        "import sys, drivewright; from support import example; drivewright.run(example('drive'));"
        "assert not {'numpy', 'manifold3d', 'drivewright.drives.parts'} & {*sys.modules}"
    )
    subprocess.run([sys.executable, "-c", script], cwd=ROOT / "tests", check=True)
