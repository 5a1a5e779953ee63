"""The draw command, its formats, and the drawings in the note."""

import io
import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import pytest
from support import calculate, example, note

from drivewright.cli.app import execute
from drivewright.drawing.files import drawing_files, pages
from drivewright.drawing.lettering import CAPITALS, NARROWING, text_width
from drivewright.drawing.model import Page, Text, strokes
from drivewright.drawing.overlaps import text_faults
from drivewright.geometry.outlines import swept_volume
from drivewright.note.document import Picture


def draw(tmp_path, task, *options):
    (tmp_path / "task.json").write_text(json.dumps(task), encoding="utf-8")
    status = execute(["draw", str(tmp_path / "task.json"), "-o", str(tmp_path / "out"), *options])
    return status, sorted(path.name for path in (tmp_path / "out").glob("*"))


def words_on(page):
    return " ".join(stroke.text for stroke in strokes(page.marks) if isinstance(stroke, Text))


def test_dxf_and_pdf_are_the_usual_formats(tmp_path):
    assert draw(tmp_path, example("gear.worm")) == (
        0,
        ["wheel.dxf", "wheel.pdf", "worm.dxf", "worm.pdf"],
    )


def test_a_drives_files_are_named_after_its_parts():
    names = {name for name, _ in drawing_files(*calculate(example("drive")), ["svg"])}
    assert {"scheme.svg", "stage.1.driver-pulley.svg", "stage.2.wheel.svg", "shaft.3.svg"} <= names


def test_a_failing_design_is_drawn_with_a_warning(tmp_path, capsys):
    options = ("--format", "SVG", "--lang", "uk", "--set", "wire_diameter=2 mm")
    assert draw(tmp_path, example("spring"), *options) == (1, ["spring.svg"])
    assert "не проходить" in capsys.readouterr().err
    assert "ВИГОТОВЛЕННЯ" in (tmp_path / "out" / "spring.svg").read_text(encoding="utf-8")
    assert "MANUFACTURE" not in words_on(pages(*calculate(example("spring")))[0])


@pytest.mark.parametrize(
    ("task", "options", "said"),
    [
        (example("joint.key"), (), "nothing to draw"),
        (example("gear.geometry", face_width=None), (), "face_width: is needed to draw"),
        (example("spring"), ("--format", "dwg"), "dxf, pdf, svg, step"),
    ],
)
def test_refusals(tmp_path, capsys, task, options, said):
    assert draw(tmp_path, task, *options) == (2, [])
    assert said in capsys.readouterr().err


def test_a_folder_that_is_a_file_is_refused(tmp_path, capsys):
    (tmp_path / "out").write_text("", encoding="utf-8")
    assert draw(tmp_path, example("spring"), "--format", "svg")[0] == 2
    assert "cannot be written" in capsys.readouterr().err


def test_pdf_is_true_size_and_dxf_full_size():
    task, sheet = calculate(example("belt.pulley", diameter="560 mm", bore="50 mm"))
    (page,), files = pages(task, sheet), dict(drawing_files(task, sheet))
    assert page.scale == 0.5
    box = re.search(rb"/MediaBox ?\[0 0 ([\d.]+) ([\d.]+)\]", files["pulley.pdf"])
    assert [float(side) * 25.4 / 72 for side in box.groups()] == pytest.approx(
        [page.width, page.height], abs=0.01
    )
    space = ezdxf.read(io.StringIO(files["pulley.dxf"].decode())).modelspace()
    lowest = min(
        y
        for line in space.query('LWPOLYLINE[layer=="OUTLINE"]')
        for _, y in line.vertices()
        if _ < 40
    )
    assert lowest == pytest.approx(-sheet["outer_diameter"].number / 2)


def test_a_users_text_stays_text():
    document = {
        "author": '<b>&"#x%%c',
        "organization": "Завод ^J\\U+0041 " * 9,
        "designation": "W" * 70,
    }
    task, sheet = calculate(example("spring", document=document))
    files = dict(drawing_files(task, sheet, ["svg", "dxf", "pdf"]))
    assert document["author"] in ElementTree.fromstring(files["spring.svg"]).itertext()
    assert b"x%%c" not in files["spring.dxf"]
    assert text_faults(pages(task, sheet)[0]) == []


def test_an_assumed_bore_is_stated():
    # 600 N·m at 15 MPa needs (600 000 / 3)^(1/3) = 58.5 mm.
    wheel = words_on(pages(*calculate(example("gear.worm")))[1])
    assert "The task gives no shaft" in wheel
    assert "Ø60H7" in wheel
    assert "no shaft" not in words_on(pages(*calculate(example("belt.pulley")))[0])


def test_a_wheel_too_small_for_its_shaft_says_so():
    assert "too small for its Ø100 shaft" in words_on(
        pages(*calculate(example("belt.pulley", bore="100 mm", hub_diameter="104 mm")))[0]
    )


def test_the_checker_finds_overlaps_and_strays():
    marks = [
        Text((50, 50), "one"),
        Text((52, 48), "two", angle=90),
        Text((204, 100), "three"),
        Text((50, 60), "four"),
    ]
    page = Page("", "", "en", "A4", 210, 297, 1, (0, 0), marks)
    assert text_faults(page) == ["'three' leaves the frame", "'one' overlaps 'two'"]


def test_text_is_as_wide_as_arial():
    # Arial's published widths, in thousandths of the size: a digit 556, W 944, a space 278.
    assert text_width("0 W", CAPITALS) / NARROWING == pytest.approx(1.778, abs=0.001)


def test_swept_volume_of_a_cone():
    assert swept_volume([(0, 0), (0, 3), (4, 0)]) == pytest.approx(3.14159265 * 9 * 4 / 3)


def test_the_note_has_the_main_drawings_unless_it_is_brief():
    def drawings(**document):
        pictures = [
            block
            for block in note(example("gear.worm", document=document)).blocks
            if isinstance(block, Picture)
        ]
        return [block.rendering for block in pictures if "Liberation Sans" in block.rendering.svg]

    assert [picture.width <= 165.01 for picture in drawings(detail="full")] == [True, True]
    assert drawings(detail="brief") == []


def test_a_drives_note_needs_no_heavy_library(tmp_path):
    code = (
        "import sys, drivewright; "
        f"drivewright.run({example('drive')!r}).save({str(tmp_path / 'note.html')!r})"
    )
    code += "; print({'numpy', 'manifold3d', 'ezdxf'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
