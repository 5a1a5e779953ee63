"""STEP solids: valid, as heavy as calculated, and in mesh without intersecting."""

import itertools
import os
from importlib import import_module
from importlib.util import find_spec

import pytest
from support import calculate, example

from drivewright.catalogs import table
from drivewright.drawing import solids
from drivewright.drawing.files import drawing_files
from drivewright.drawing.overlaps import is_inside
from drivewright.drawing.subjects import subjects
from drivewright.sheet.progress import watching
from drivewright.task.errors import TaskError
from drivewright.words import Words

STEEL, CAST_IRON = 7.85e-6, 7.2e-6


@pytest.fixture(scope="module")
def cad():
    if find_spec("build123d") is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "build123d is not installed: add the extra `cad`"
        )
    return import_module("build123d")


def drive(layout, power, speed, **more):
    load = {"power": f"{power} kW", "speed": f"{speed} rpm", "required_life": "20000 h"}
    return {"kind": "drive", "layout": layout.split(), **load, **more}


def volume(solid):
    """By adaptive integration: build123d's own, with a fixed rule, is 8 % out over a hundred curved
    teeth.
    """
    found = import_module("OCP.GProp").GProp_GProps()
    import_module("OCP.BRepGProp").BRepGProp.VolumePropertiesGK_s(
        solid.wrapped, found, 1e-2, False, True
    )
    return found.Mass()


def weighed(sheet):
    """Each solid by its name, once it is known to be valid and to weigh what its drawing says."""
    from drivewright.drawing.solids.parts import part_solid

    built = {}
    for part in solids.solid_subjects(subjects(sheet.kind, sheet.design, Words("en", "drawing"))):
        solid = built[part.name] = part_solid(part)
        densities = [CAST_IRON if part.name.endswith("pulley") else STEEL]
        if hasattr(part.part, "body") and part.part.body.ring:
            pair = sheet.part(part.name.rpartition(".")[0]) if "." in part.name else sheet
            densities = [
                CAST_IRON,
                table("gears/worm-rims").row(material=pair.word("wheel_material"))["density"].si
                / 1e9,
            ]
        assert solid.is_valid
        mass = sum(
            volume(piece) * density
            for piece, density in zip(solid.solids(), densities, strict=True)
        )
        assert mass == pytest.approx(part.mass, rel=0.05), part.name
    return built


def assert_in_mesh(cad, train, stage):
    """Cut both gears square to their axes: no point of one is inside the other, and their flanks
    touch.
    """
    parts = {child.label: child for child in train.children}
    axis, apart = stage.driver.axis, stage.driven.center - stage.driver.center
    module = stage.design.module.to("mm")
    for share in (-0.37, 0.3):
        origin = stage.pitch_point + share * stage.driven.width * axis
        plane = cad.Plane(origin.xyz, apart.xyz, axis.xyz)
        pinion, wheel = (
            profile(cad, parts[name], plane, 4 * module, behind)
            for name, behind in ((f"shaft.{stage.number}", -1), (f"stage.{stage.number}.wheel", 1))
        )
        gaps = [
            min(distance(point, *edge) for edge in itertools.pairwise(wheel))
            * (-1 if is_inside(point, [wheel]) else 1)
            for point in pinion
            if abs(point[1]) < 2.5 * module
        ]
        assert abs(min(gaps)) < 0.005 * module


def profile(cad, solid, plane, reach, behind):
    """The teeth within `reach` of the plane's origin as one loop, closed far `behind`
    them along x.
    """
    lines = []
    for face in solid.faces():
        corners = [plane.to_local_coords(vertex.center()) for vertex in face.vertices()]
        under, over = ([at for at in corners if side * at.Z > 0] for side in (-1, 1))
        if face.geom_type == cad.GeomType.PLANE or len(under) < 2 or len(over) < 2:
            continue
        low, high = (sum(end, cad.Vector()) / len(end) for end in (under, over))
        if (low + (high - low) * (low.Z / (low.Z - high.Z))).length < 1.4 * reach:
            line = [on_plane(face, plane, n / 40) for n in range(41)]
            lines.append(line if line[0][1] < line[-1][1] else line[::-1])
    points = [
        point
        for line in sorted(lines, key=lambda line: line[0][1] + line[-1][1])
        for point in line[:-1]
    ]
    return [*points, (behind * 3 * reach, 3 * reach), (behind * 3 * reach, -3 * reach)]


def on_plane(face, plane, share):
    """The point of a tooth's face that lies in the plane, this `share` of the way
    across the face.
    """
    start, end = (plane.to_local_coords(face.position_at(share, along)) for along in (0, 1))
    found = plane.to_local_coords(face.position_at(share, start.Z / (start.Z - end.Z)))
    assert abs(found.Z) < 0.01
    return found.X, found.Y


def distance(point, start, end):
    along, to = complex(*end) - complex(*start), complex(*point) - complex(*start)
    return abs(to - min(1, max(0, (to / along).real)) * along)


def test_helical_and_spur_wheels_mesh(cad):
    from drivewright.drawing.solids.train import gear_train

    sheet = calculate(drive("v-belt helical spur coupling", 3, 70))[1]
    built, design = weighed(sheet), sheet.design
    train = gear_train(design, built)
    for number in design.layout.closed:
        assert_in_mesh(cad, train, design.stages[number])
    for number in (2, 3, 4):
        assert STEEL * volume(built[f"shaft.{number}"]) == pytest.approx(
            sheet[f"shaft.{number}.mass"].to("kg"), rel=0.05
        )


@pytest.mark.parametrize(
    "task", [drive("coupling bevel coupling", 3, 400), drive("coupling worm coupling", 3, 50)]
)
def test_blanks_clear_each_other_in_the_files(cad, task, tmp_path):
    validated, sheet = calculate(task)
    weighed(sheet)
    reports = []
    with watching(lambda *report: reports.append(report)):
        files = dict(drawing_files(validated, sheet, ["step"]))
    assert set(files) == {
        "shaft.2.step",
        "shaft.3.step",
        "shaft.4.step",
        "stage.2.wheel.step",
        "reducer.step",
    }
    assert reports == [(done, 5) for done in range(6)]
    (tmp_path / "reducer.step").write_bytes(files["reducer.step"])
    parts = {
        part.label.replace("_", "."): part
        for part in cad.import_step(tmp_path / "reducer.step").children
    }
    assert len(parts) == 3
    gap = min(
        piece.distance_to(parts["shaft.2"].solid()) for piece in parts["stage.2.wheel"].solids()
    )
    assert 0 < gap < sheet["stage.2.module"].to("mm")


@pytest.mark.parametrize(
    "task",
    [
        example("gear.open"),
        example("gear.bevel"),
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
def test_single_elements(cad, task):
    assert weighed(calculate(task)[1])


def test_a_splined_shaft_and_its_pulley(cad):
    pins = {"2": {"end_diameter": "24 mm", "seat_diameter": "45 mm"}}
    sheet = calculate(
        drive("v-belt chain", 7, 100, shaft=pins, service_class="very-heavy", reversing=True)
    )[1]
    assert [hub.key_count for hub in sheet.design.shafts[2].hubs] == [0, 0]
    assert "shaft.2" in weighed(sheet)


def test_without_the_extra_the_refusal_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(solids, "find_spec", lambda _: None)
    with pytest.raises(TaskError, match=r'python -m uv sync --extra cad.*pip install "\.\[cad\]"'):
        drawing_files(*calculate(example("belt.v")), ["step"])


def test_a_kind_with_no_solids_is_refused():
    with pytest.raises(TaskError, match="no solids"):
        drawing_files(*calculate(example("spring", document={"language": "en"})), ["step"])
