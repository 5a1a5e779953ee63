"""STEP solids: valid, as heavy as calculated, and in mesh without intersecting."""

import itertools
import math
import os
from importlib import import_module
from importlib.util import find_spec

import pytest
from support import calculate, example

from drivewright.drawing import solids
from drivewright.drawing.files import drawing_files
from drivewright.drawing.overlaps import is_inside
from drivewright.drawing.subjects import subjects
from drivewright.geometry.meshes import Mesher
from drivewright.geometry.plane import shifted
from drivewright.geometry.solids import Toothed
from drivewright.geometry.vectors import Vector
from drivewright.sheet.progress import watching
from drivewright.task.errors import TaskError
from drivewright.words import Words

STEEL, CAST_IRON, BRONZE = 7.85e-6, 7.2e-6, 8.3e-6


@pytest.fixture(scope="module")
def step():
    if find_spec("OCP") is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "OpenCascade is not installed: add the extra `cad`"
        )
    return import_module("drivewright.geometry.step")


def drive(layout, power, speed, **more):
    load = {"power": f"{power} kW", "speed": f"{speed} rpm", "required_life": "20000 h"}
    return {"kind": "drive", "layout": layout.split(), **load, **more}


def volume(shape):
    """By adaptive integration: a fixed rule is 8 % out over a hundred curved teeth."""
    found = import_module("OCP.GProp").GProp_GProps()
    import_module("OCP.BRepGProp").BRepGProp.VolumePropertiesGK_s(shape, found, 1e-2, False, True)
    return found.Mass()


def drawn(sheet):
    shown = subjects(sheet.kind, sheet.design, Words("en", "drawing"))
    return {subject.name: subject for subject in shown if subject.solids}


def weigh(step, sheet, names=None):
    """Each solid is valid and in one piece, and weighs what its drawing says."""
    exact = step.Exact()
    for name in names or drawn(sheet):
        subject = drawn(sheet)[name]
        shapes = [exact.part(part) for _, part in subject.solids()]
        assert all(step.is_valid(shape) and step.solid_count(shape) == 1 for shape in shapes), name
        densities = [CAST_IRON if name.endswith("pulley") else STEEL, BRONZE]
        mass = sum(
            volume(shape) * density for shape, density in zip(shapes, densities, strict=False)
        )
        assert mass == pytest.approx(subject.mass, rel=0.06), name


def teeth_in_plane(part, through, right, up):
    """The outline of a gear where the plane `through` a point cuts it, about that point."""
    teeth = next(body for body in part.exact if isinstance(body, Toothed))
    level = part.frame.local(through).z
    twist = teeth.twist * (level - (teeth.low + teeth.high) / 2) / (teeth.high - teeth.low)
    points = (
        part.frame.point(Vector(*shifted((0, 0), twist + 360 * n / teeth.count, x, y), level))
        for n in range(teeth.count)
        for curve in teeth.curves
        for x, y in curve[:-1]
    )
    return [((at - through).dot(right), (at - through).dot(up)) for at in points]


def distance(point, start, end):
    along, to = complex(*end) - complex(*start), complex(*point) - complex(*start)
    return abs(to - min(1, max(0, (to / along).real)) * along)


def test_helical_and_spur_wheels_mesh():
    """Cut square to their axes, no point of one is inside the other, and their flanks touch."""
    sheet = calculate(drive("v-belt helical spur coupling", 3, 70))[1]
    parts = dict(drawn(sheet)["reducer"].solids())
    for stage in (sheet.design.stages[number] for number in sheet.design.layout.closed):
        axis, apart = stage.driver.axis, stage.driven.center - stage.driver.center
        right, module = 1 / abs(apart) * apart, stage.design.module.to("mm")
        for share in (-0.37, 0.3):
            origin = stage.pitch_point + share * stage.driven.width * axis
            pinion, wheel = (
                teeth_in_plane(parts[name], origin, right, axis.cross(right))
                for name in (f"shaft.{stage.number}", f"stage.{stage.number}.wheel")
            )
            gaps = [
                min(distance(point, *edge) for edge in itertools.pairwise(wheel))
                * (-1 if is_inside(point, [wheel]) else 1)
                for point in pinion
                if math.hypot(*point) < 3 * module
            ]
            assert abs(min(gaps)) < 0.01 * module


def test_a_helical_pinion_shaft_and_its_wheel(step):
    weigh(
        step, calculate(drive("coupling helical coupling", 3, 400))[1], ["shaft.2", "stage.2.wheel"]
    )


@pytest.mark.parametrize(
    "task",
    [
        example("gear.open"),
        example("gear.bevel"),
        example("gear.bevel", pinion_teeth=16, module="3.5 mm"),
        example("gear.worm"),
        example("belt.timing"),
        example("belt.ribbed"),
        example("belt.pulley", diameter="630 mm"),  # with spokes
        example("shaft"),
        {
            "kind": "gear.geometry",
            "module": "2 mm",
            "pinion_teeth": 12,
            "wheel_teeth": 30,
            "face_width": "20 mm",
        },
        {
            "kind": "gear.geometry",
            "module": "3 mm",
            "pinion_teeth": 24,
            "wheel_teeth": 60,
            "face_width": "30 mm",
            "internal": True,
        },
    ],
    ids=lambda task: task["kind"],
)
def test_single_elements(step, task):
    weigh(step, calculate(task)[1])


def test_a_splined_shaft(step):
    pins = {"2": {"end_diameter": "24 mm", "seat_diameter": "45 mm"}}
    sheet = calculate(
        drive("v-belt chain", 7, 100, shaft=pins, service_class="very-heavy", reversing=True)
    )[1]
    assert 0 in [hub.key_count for hub in sheet.design.shafts[2].hubs]
    weigh(step, sheet, ["shaft.2"])


def test_the_assembly_is_valid_named_and_as_large_as_its_meshes(step, capfd):
    task, sheet = calculate(drive("coupling bevel coupling", 3, 400))
    reports = []
    with watching(lambda *report: reports.append(report)):
        files = dict(drawing_files(task, sheet, ["step"]))
    assert capfd.readouterr().out == ""
    assert {"shaft.2.step", "shaft.3.step", "stage.2.wheel.step", "reducer.step"} <= set(files)
    assert reports == [(done, len(files)) for done in range(len(files) + 1)]
    parts = drawn(sheet)["reducer"].solids()
    assert files["reducer.step"].count(b"NEXT_ASSEMBLY_USAGE_OCCURRENCE") == len(parts)
    assert b"PRODUCT('stage.2.wheel'" in files["reducer.step"]
    exact, mesher = step.Exact(), Mesher()
    for name, part in dict(parts).items():
        if not part.exact:
            assert step.volume(exact.part(part)) == pytest.approx(mesher.volume(part), rel=0.02), (
                name
            )


def test_without_the_extra_the_refusal_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(solids, "find_spec", lambda _: None)
    with pytest.raises(TaskError, match=r'python -m uv sync --extra cad.*pip install "\.\[cad\]"'):
        drawing_files(*calculate(example("belt.v")), ["step"])


def test_a_kind_with_no_solids_is_refused():
    with pytest.raises(TaskError, match="no solids"):
        drawing_files(*calculate(example("spring", document={"language": "en"})), ["step"])
