"""The figures are to the scale that the note states, and the exported table is the cycle."""

import csv
import math

import pytest
from support import CASES, calculate, example

import drivewright
from drivewright.drawing.figures import render
from drivewright.mechanisms.preview import quick_sketch
from drivewright.sheet.figure import Caption, Path
from drivewright.task.task import open_task, read_task
from drivewright.words import Words

NAMES = [name for name in CASES if name.startswith("mechanisms/")]


def _arrows(sketch):
    return [shape.points for shape in sketch.shapes if isinstance(shape, Path) and shape.arrow]


@pytest.mark.parametrize("name", [name for name in NAMES if "expect" in CASES[name]])
def test_drawings_to_scale_fit_the_page_at_their_round_scales(name):
    for key, shown in calculate(CASES[name]["task"])[1].design.figures.items():
        if stated := shown.caption.arguments.get("scale"):
            sketch = shown.draw()
            assert f"{stated.number:.3e}"[:5] in ("1.000", "2.000", "5.000"), key
            assert sketch.scale * stated.number == pytest.approx(1), key
            assert render(sketch, Words("uk", "mechanism")).width <= 160, key


def test_the_plans_hold_the_vectors_of_the_results():
    sheet = calculate(example("mechanism"))[1]
    wanted = {"velocities": ("point.A.velocity", "point.D.velocity", "pair.B.sliding_velocity")}
    wanted["accelerations"] = (
        "point.A.acceleration",
        "pair.B.coriolis_acceleration",
        "link.3.normal_acceleration",
    )
    wanted["polygon.1"] = ("pair.A.force", "pair.C.force", "pair.O3.force")
    for figure, names in wanted.items():
        lengths = [math.dist(*ends) for ends in _arrows(sheet.design.figures[figure].draw())]
        assert all(pytest.approx(abs(sheet[name].si)) in lengths for name in names)


@pytest.mark.parametrize(
    "name", ["shaper-flywheel", "class-three-six-bar", "briquetting-press-gear-drive"]
)
def test_force_polygons_close(name):
    figures = calculate(CASES[f"mechanisms/{name}"]["task"])[1].design.figures
    polygons = [shown.draw() for key, shown in figures.items() if key.startswith("polygon")]
    assert polygons
    for sketch in polygons:
        sides = [
            shape for shape in sketch.shapes if isinstance(shape, Path) and shape.stroke != "dashed"
        ]
        assert sides[-1].points[-1] == pytest.approx(sides[0].points[0], abs=1e-6)


def test_the_html_note_is_animated(tmp_path):
    drivewright.run(example("mechanism")).save(tmp_path / "note.html")
    assert (tmp_path / "note.html").read_text(encoding="utf-8").count("<animate ") >= 48


@pytest.mark.parametrize(("count", "rows"), [(None, 360), (12, 12), (5000, 5000)])
def test_the_cycle_table_starts_at_the_studied_position(tmp_path, count, rows):
    result = drivewright.run(example("mechanism", position_count=count))
    result.save(tmp_path / "cycle.csv", "en")
    with (tmp_path / "cycle.csv").open(encoding="utf-8-sig", newline="") as file:
        table = [
            {name.split()[0]: float(cell) for name, cell in row.items()}
            for row in csv.DictReader(file)
        ]
    assert len(table) == rows and table[1]["φ"] == pytest.approx(140 + 360 / rows)
    same = {
        "x_D": "point.D.x",
        "M_b": "balancing_moment",
        "R_O1": "pair.O1.force",
        "ω_true": "true_speed",
    }
    assert [table[0][column] for column in same] == pytest.approx(
        [result[name] for name in same.values()], rel=1e-4
    )


@pytest.mark.parametrize("name", NAMES)
def test_a_quick_sketch_shows_the_points_even_of_a_refused_linkage(name):
    task = read_task(open_task(CASES[name]["task"])).inputs
    labels = {shape.label for shape in quick_sketch(task).shapes if isinstance(shape, Caption)}
    assert set(task.near) <= labels and len(labels) > 2
