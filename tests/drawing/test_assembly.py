"""The reducer's assembly drawing and parts list, over a seeded sample of drives of every layout."""

import io
import itertools
import math
import runpy
import subprocess
import sys
from functools import cache

import ezdxf
import openpyxl
import pypdf
import pytest
from support import ROOT, calculate, example

from drivewright.drawing.assembly.parts_list import entries, parts_list_pages
from drivewright.drawing.assembly.sections import sections
from drivewright.drawing.assembly.shapes import Screen, region
from drivewright.drawing.assembly.sheet import reducer_subject
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.files import drawing_files
from drivewright.drawing.model import Dimension, Text
from drivewright.drawing.overlaps import text_faults
from drivewright.drawing.page import lay_out
from drivewright.drawing.writers.dxf import page_dxf
from drivewright.elements.bearings.section import BearingSize, bearing_section
from drivewright.elements.efficiencies import REDUCERS
from drivewright.geometry.outlines import relieved
from drivewright.geometry.plane import box_round, corners
from drivewright.words import Words


def duty(layout, power, speed, **more):
    load = {"power": f"{power} kW", "speed": f"{speed} rpm", "required_life": "20000 h"}
    return {"kind": "drive", "layout": layout.split(), **load, **more}


SEEDED = 10
FAST_MOTOR = {"synchronous_speed": "1500 rpm"}
SPLINED = {"2": {"end_diameter": "24 mm", "seat_diameter": "45 mm"}}
DUTIES = [
    *runpy.run_path(str(ROOT / "benchmarks" / "envelope.py"))["duties"](SEEDED, seed=8),
    duty("v-belt spur coupling", 4, 120),
    duty("coupling bevel chain", 3, 120),
    duty("coupling worm coupling", 15, 130, motor=FAST_MOTOR),  # the worm lies on top
    duty("coupling helical helical coupling", 4, 60, coaxial=True),
    duty("coupling bevel helical coupling", 4, 70, vertical_output=True),
    duty("coupling worm helical coupling", 2, 15, vertical_output=True),
    duty("coupling helical worm coupling", 2, 25),
    duty("coupling worm worm coupling", 0.4, 3),
    duty("coupling helical helical spur coupling", 4, 18),
    duty("coupling bevel helical helical coupling", 4, 20),
    duty(
        "v-belt helical helical coupling",
        5,
        38,
        shaft=SPLINED,
        service_class="very-heavy",
        reversing=True,
        motor=FAST_MOTOR,
    ),
]
each_drive = pytest.mark.parametrize("number", range(len(DUTIES)))


@cache
def drawn(number):
    """The sheet, the unit and the page, in each language in turn."""
    task, sheet = calculate(DUTIES[number])
    if not sheet.design.reducer:
        pytest.skip("this drive has no reducer")
    words = Words(("uk", "en", "ru")[number % 3], "drawing")
    page = lay_out(reducer_subject(sheet.design, words), words, task.document)
    assert words.missing == set()
    return sheet, Unit(sheet.design, words), page


def area(loop):
    return (
        abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in itertools.pairwise((*loop, loop[0]))))
        / 2
    )


def spans_at(loops, y):
    edges = (edge for loop in loops for edge in itertools.pairwise((*loop, loop[0])))
    xs = sorted(
        x0 + (x1 - x0) * (y - y0) / (y1 - y0)
        for (x0, y0), (x1, y1) in edges
        if (y0 > y) != (y1 > y)
    )
    return list(zip(xs[::2], xs[1::2], strict=True))


def common_area(first, second):
    """Summed over strips, which part at every corner of either shape."""
    boxes = [box_round(point for loop in shape for point in loop) for shape in (first, second)]
    (left, low), (right, high) = (
        map(max, *(box[:2] for box in boxes)),
        map(min, *(box[2:] for box in boxes)),
    )
    if right - left < 1e-6 or high - low < 1e-6:
        return 0
    levels = sorted(
        {low, high, *(y for loop in (*first, *second) for _, y in loop if low < y < high)}
    )
    return sum(
        (top - bottom) * max(0, min(one[1], other[1]) - max(one[0], other[0]))
        for bottom, top in itertools.pairwise(levels)
        for one, other in itertools.product(
            *(spans_at(shape, (bottom + top) / 2) for shape in (first, second))
        )
    )


def overlaps(unit):
    """Circles are polygons here, so a sliver of a square millimetre between two of them is no
    overlap.
    """
    return [
        (one.item.title, other.item.title, round(common, 1))
        for scene in sections(unit)
        for one, other in itertools.combinations(scene.pieces, 2)
        if (common := common_area(one.loops, other.loops)) > 1
    ]


def calculated(sheet, name):
    """What the calculation says of a dimension, and how far a size for reference may be rounded."""
    design, (kind, *rest) = sheet.design, name.split(".")
    if name in sheet:
        return sheet[name].to("mm"), 1e-6
    if kind == "overall":
        return getattr(design.reducer.overall.size, rest[0]), 0.5
    if kind == "axis_height":
        return design.shafts[
            design.layout.closed[-1] + 1
        ].origin.z - design.reducer.overall.low.z, 0.5
    if rest[-1] == "bearing_diameter":
        return design.shafts[int(rest[0])].bearings[0].outer_diameter, 1e-6
    if rest[-1] == "end_length":
        return next(
            s.end - s.start for s in design.shafts[int(rest[0])].segments if s.role == "end"
        ), 1e-5
    assert kind == "foundation" or rest[-1] in ("cartridge_diameter", "splines")
    return None, 0


def test_the_sample_has_every_type_of_reducer():
    reducers = (drawn(number)[1].reducer for number in range(SEEDED, len(DUTIES)))
    assert {reducer.type for reducer in reducers} == set(REDUCERS.words("type"))


@each_drive
def test_no_parts_overlap_and_no_text_is_covered(number):
    _, unit, page = drawn(number)
    assert overlaps(unit) == []
    assert text_faults(page) == []


@each_drive
def test_each_item_has_one_leader(number):
    _, unit, page = drawn(number)
    shelves = [
        mark.text
        for mark in page.marks
        if isinstance(mark, Text) and mark.height == 5 and mark.text.isdigit()
    ]
    assert sorted(map(int, shelves)) == [*range(1, len(unit.counts) + 1)]


@each_drive
def test_dimensions_say_what_was_calculated(number):
    sheet, unit, page = drawn(number)
    sizes = [mark for mark in page.marks if isinstance(mark, Dimension)]
    for size in sizes:
        (x0, y0), (x1, y1), _ = size.points
        turn = math.radians(size.angle)
        assert abs(
            (x1 - x0) * math.cos(turn) + (y1 - y0) * math.sin(turn)
        ) / size.scale == pytest.approx(size.value)
        printed = "".join(stroke.text for stroke in size.strokes if isinstance(stroke, Text))
        assert f"{round(size.value, 2):g}" in printed.replace(",", ".")
        expected, slack = calculated(sheet, size.name)
        assert expected is None or size.value == pytest.approx(expected, abs=slack), size.name
    names = {size.name for size in sizes}
    assert {
        "overall.x",
        "overall.y",
        "overall.z",
        *(f"shaft.{n}.seat_diameter" for n in unit.shafts),
    } <= names
    parallel = len(unit.stages) - len(sheet.design.layout.bevels) - sheet.design.coaxial
    assert sum(name.endswith("center_distance") for name in names) == parallel


@each_drive
def test_the_dxf_passes_its_audit_and_is_full_size(number):
    *_, page = drawn(number)
    document = ezdxf.read(io.StringIO(page_dxf(page).decode(), newline=None))
    audit = document.audit()
    assert not audit.has_errors and not audit.has_fixes
    measured = sorted(
        size.get_measurement() * size.override().get("dimlfac", 1)
        for size in document.modelspace().query("DIMENSION")
    )
    assert measured == pytest.approx(
        sorted(mark.value for mark in page.marks if isinstance(mark, Dimension)), abs=1e-3
    )


def test_a_part_out_of_place_is_seen_to_overlap():
    assert common_area([corners((0, 0, 4, 4))], [corners((3, 2, 9, 9))]) == 2
    assert common_area([corners((0, 0, 9, 9)), corners((1, 1, 8, 8))], [corners((1, 1, 8, 8))]) == 0


def test_plane_shapes():
    outer, hole = sorted(
        region([(0, 0, 10, 6), (10, 0, 12, 2)], [(2, 2, 4, 4)]), key=area, reverse=True
    )
    assert (len(outer), area(outer), area(hole)) == (6, 64, 4)
    assert area(relieved(corners((0, 0, 10, 10)), (0, 0), 4)) == pytest.approx(
        100 - 4 * math.pi, abs=0.02
    )
    lines = Screen([[corners((2, -1, 3, 9))]]).visible(corners((0, 0, 5, 1)))
    assert sum(
        math.dist(*ends) for line in lines for ends in itertools.pairwise(line)
    ) == pytest.approx(10)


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
    assert all(
        common_area([one], [other]) < 0.5
        for one, other in itertools.combinations((*rings, *rolling), 2)
    )


def test_the_parts_list_counts_the_parts_and_keeps_text_as_text():
    task, sheet = calculate(example("drive", document={"designation": "=1+1", "language": "en"}))
    files = dict(drawing_files(task, sheet, ["pdf"]))
    page = openpyxl.load_workbook(io.BytesIO(files["parts-list.xlsx"])).active
    assert {cell.data_type for row in page.iter_rows() for cell in row} == {"s", "n"}
    rows = [row for row in page.iter_rows(min_row=2, values_only=True) if row[2]]
    unit = Unit(sheet.design, Words("en", "drawing"))
    assert all(
        rows[number - 1][2] == number
        and rows[number - 1][4].startswith(item.title.replace("\u00a0", " "))
        for item, number in unit.numbers.items()
    )
    assert "=1+1.01.008" in [row[3] for row in rows]

    def count(start):
        return sum(row[5] for row in rows if row[4].startswith(start))

    # Three shafts, of which two come out of the housing.
    assert [
        count(name) for name in ("Bearing", "Lip seal", "Open cap", "Blind cap", "Gear wheel")
    ] == [6, 2, 2, 4, 2]
    assert count("Key") == sum(
        hub.key_count for n in unit.shafts for hub in sheet.design.shafts[n].hubs
    )
    assert count("Bolt") == count("Nut") > 0
    sheets = pypdf.PdfReader(io.BytesIO(files["parts-list.pdf"])).pages
    assert (
        len(sheets) == 2
        and sheet.design.shafts[2].bearings[0].designation in sheets[1].extract_text()
    )


@pytest.mark.parametrize("number", [-1, -2, -3])
def test_the_parts_list_has_no_covered_text(number):
    _, unit, _ = drawn(len(DUTIES) + number)
    settings = calculate(
        example("drive", document={"designation": "ДМ 24.01", "author": "Ж" * 30})
    )[0].document
    pages = parts_list_pages(
        unit, settings, list(entries(unit, settings, {})), unit.words.text("checks_fail")
    )
    assert [fault for page in pages for fault in text_faults(page)] == []


def test_a_drive_with_no_reducer_has_no_assembly():
    names = [name for name, _ in drawing_files(*calculate(duty("v-belt chain", 2, 150)), ["pdf"])]
    assert names and not [name for name in names if name.startswith(("reducer", "parts-list"))]


def test_the_note_shows_the_assembly_without_heavy_libraries():
    script = (
        "import sys; from support import example, note; shown = repr(vars(note(example('drive'))));"
        "assert 'Assembly drawing' in shown and not {'numpy', 'ezdxf', "
        "'build123d'} & {*sys.modules}"
    )
    subprocess.run([sys.executable, "-c", script], cwd=ROOT / "tests", check=True)
