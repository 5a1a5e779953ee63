"""Over drives of every layout and every single kind, a sheet is legible and says what was
calculated.
"""

import io
import math
import os
import re
import runpy
from functools import cache

import ezdxf
import pytest
from support import ROOT, calculate, example

from drivewright.drawing.files import pages
from drivewright.drawing.model import Dimension, Text, strokes
from drivewright.drawing.overlaps import text_faults
from drivewright.drawing.parts.of_drive import part_subjects
from drivewright.drawing.writers.dxf import page_dxf
from drivewright.task.kinds import drawn_kinds
from drivewright.words import LANGUAGES, Words

_ENVELOPE = runpy.run_path(str(ROOT / "benchmarks" / "envelope.py"))
_LIGHT = {"kind": "drive", "power": "2 kW", "required_life": "15000 h"}
_DRIVES = [
    *_ENVELOPE["duties"](len(_ENVELOPE["ENVELOPE"]), seed=8),
    _LIGHT | {"speed": "25 rpm", "layout": ["flat-belt", "helical", "open-spur"]},
    _LIGHT | {"speed": "15 rpm", "layout": ["ribbed-belt", "open-spur", "spur", "chain"]},
    _LIGHT
    | {
        "speed": "40 rpm",
        "layout": ["timing-belt", "coupling", "bevel", "helical"],
        "reversing": True,
    },
]
_SPLINED = _LIGHT | {
    "power": "5 kW",
    "speed": "38 rpm",
    "layout": ["v-belt", "helical", "helical", "coupling"],
}
_SPLINED |= {
    "service_class": "very-heavy",
    "reversing": True,
    "motor": {"synchronous_speed": "1500 rpm"},
}
_DRIVES.insert(4, _SPLINED | {"shaft": {"2": {"end_diameter": "24 mm", "seat_diameter": "45 mm"}}})
_HOLLOW = [segment | {"bore": "20 mm"} for segment in example("shaft")["segments"]]
# The quick run takes every sixth drive.
DRIVES = {
    f"drive {' '.join(task['layout'])} {n}": task
    for n, task in enumerate(_DRIVES)
    if os.environ.get("CI") or n % 6 == 4
}
TASKS = {
    **DRIVES,
    **{kind: example(kind) for kind in drawn_kinds() if kind != "drive"},
    "extension spring": example("spring", type="extension"),
    "internal gear": example("gear.geometry", internal=True, center_distance=None),
    "spoked pulley": example("belt.pulley", diameter="560 mm", bore="50 mm"),
    "solid pulley": example("belt.pulley", diameter="125 mm", bore="42 mm"),
    "two rows": example("chain.roller", row_count=2),
    "hollow shaft": example("shaft", segments=_HOLLOW),
    "bevel pinion shaft": example("gear.bevel", pinion_teeth=16, module="3.5 mm"),
}


@cache
def drawn(name):
    language = LANGUAGES[[*TASKS].index(name) % len(LANGUAGES)]
    task, sheet = calculate(
        TASKS[name] | {"document": {"language": language, "designation": "DM 24.01"}}
    )
    return sheet, {page.name: page for page in pages(task, sheet)}


def sizes(page):
    """Each dimension's name, with what it measures between its own points."""
    found = {}
    for mark in page.marks:
        if isinstance(mark, Dimension):
            (x0, y0), (x1, y1), *_ = mark.points
            along = abs(
                (x1 - x0) * math.cos(math.radians(mark.angle))
                + (y1 - y0) * math.sin(math.radians(mark.angle))
            )
            found.setdefault(mark.name, []).append(
                along / mark.scale if mark.kind == "linear" else mark.value
            )
    return found


def assert_sizes(page, **expected):
    found = sizes(page)
    for name, size in expected.items():
        assert found[name][0] == pytest.approx(getattr(size, "number", size), abs=1e-5), (
            page.name,
            name,
        )


@pytest.mark.parametrize("name", TASKS)
def test_no_text_lies_on_other_text_or_leaves_the_frame(name):
    assert {
        page.name: text_faults(page) for page in drawn(name)[1].values() if text_faults(page)
    } == {}


@pytest.mark.parametrize("name", TASKS)
def test_each_dxf_passes_its_audit_and_its_dimensions_measure_what_they_print(name):
    for page in drawn(name)[1].values():
        document = ezdxf.read(io.StringIO(page_dxf(page).decode()))
        audit = document.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        assert document.units == ezdxf.units.MM
        entities = document.modelspace().query("DIMENSION")
        assert len(entities) == sum(isinstance(mark, Dimension) for mark in page.marks)
        for entity in entities:
            printed = next(e for e in entity.get_geometry_block() if e.dxftype() == "TEXT").dxf.text
            if angle := re.match(r"(\d+)°(?:(\d+)')?", printed):
                first = entity.dxf.defpoint3 - entity.dxf.defpoint2
                second = entity.dxf.defpoint - entity.dxf.defpoint4
                assert (second.angle_deg - first.angle_deg) % 360 == pytest.approx(
                    int(angle[1]) + int(angle[2] or 0) / 60, abs=1 / 119
                )
            else:
                figure = re.search(r"\d+(?:[.,]\d+)?", printed.rpartition("Ø")[2])[0]
                factor = document.dimstyles.get(entity.dxf.dimstyle).dxf.dimlfac
                assert entity.get_measurement() * factor == pytest.approx(
                    float(figure.replace(",", ".")), abs=0.00501
                )
                # A reader that measures anew may ignore the factor.
                assert factor == 1 or figure in entity.dxf.text
        style = document.dimstyles.get(document.header["$DIMSTYLE"]).dxf
        assert (document.header["$DIMTXT"], document.header["$DIMSCALE"]) == (3.5, style.dimscale)


FORMS = {
    "coupling": ("coupling", "coupling"),
    "chain": ("sprocket", "sprocket"),
    "bevel": ("bevel", "bevel"),
    "worm": ("worm", "worm-wheel"),
    **dict.fromkeys(("spur", "helical", "open-spur"), ("cylindrical", "cylindrical")),
}


def joint_of(sheet, shaft, hub):
    """The calculation of a hub's keys or splines."""
    place = sheet.design.shafts[shaft].hubs.index(hub) + 1
    return sheet.part(f"shaft.{shaft}.{'key' if hub.key_count else 'spline'}.{place}")


@pytest.mark.parametrize("name", DRIVES)
def test_the_wheels_of_a_drive_are_as_calculated(name):
    sheet, sheets = drawn(name)
    names = {
        "pulley": ("driver-pulley", "driven-pulley"),
        "sprocket": ("driver-sprocket", "driven-sprocket"),
    }
    for number, stage in sheet.design.stages.items():
        for side, wheel in enumerate((stage.driver, stage.driven)):
            element = sheet.design.layout[number]
            form = FORMS.get(element, ("pulley", "pulley"))[side]
            if form == "coupling":
                continue
            on_shaft = side == 0 and number in sheet.design.layout.closed
            page = sheets[
                f"shaft.{number}"
                if on_shaft
                else f"stage.{number}.{names.get(form, ('pinion', 'wheel'))[side]}"
            ]
            if form in ("cylindrical", "bevel", "worm"):
                assert_sizes(page, tip_diameter=wheel.outer_diameter, face_width=wheel.width)
            elif form == "worm-wheel":
                assert_sizes(
                    page,
                    outer_diameter=wheel.outer_diameter,
                    tip_diameter=sheet[f"stage.{number}.wheel_tip_diameter"],
                    face_width=wheel.width,
                    center_distance=sheet[f"stage.{number}.center_distance"],
                )
            elif element == "v-belt":
                assert_sizes(
                    page,
                    datum_diameter=wheel.diameter,
                    outer_diameter=wheel.outer_diameter,
                    rim_width=wheel.width,
                )
            elif element == "chain":
                assert_sizes(
                    page, root_diameter=wheel.root_diameter, outer_diameter=wheel.outer_diameter
                )
            if (hub := wheel.hub) and not hub.key_count:
                assert_sizes(
                    page,
                    inner_diameter=joint_of(sheet, wheel.shaft, hub)["inner_diameter"],
                    tooth_width=joint_of(sheet, wheel.shaft, hub)["tooth_width"],
                )
            elif hub:
                over_keys = (
                    hub.bore
                    + hub.key_count * joint_of(sheet, wheel.shaft, hub)["hub_keyway_depth"].number
                )
                assert_sizes(
                    page,
                    bore=hub.bore,
                    key_width=joint_of(sheet, wheel.shaft, hub)["key_width"],
                    hub_keyway=over_keys,
                )
                found = sizes(page)
                length = next(
                    found[key] for key in ("hub_length", "face_width", "rim_width") if key in found
                )
                assert length == [pytest.approx(hub.end - hub.start)]


@pytest.mark.parametrize("name", DRIVES)
def test_the_shafts_of_a_drive_are_as_calculated(name):
    sheet, sheets = drawn(name)
    for number, shaft in sheet.design.shafts.items():
        found = sizes(page := sheets[f"shaft.{number}"])
        conical = "apex_distance" in found
        splined = any(hub.joint and not hub.key_count for hub in shaft.hubs)
        diameters = {
            round(size, 5) for key, listed in found.items() if "diameter" in key for size in listed
        }
        plain = [
            segment
            for segment in shaft.segments
            if segment.role != "teeth" and not (splined and segment.role == "end")
        ]
        assert {round(segment.diameter, 5) for segment in plain} <= diameters
        if not conical:
            assert_sizes(page, length=shaft.length)
        stations = [size for key, (size, *_) in found.items() if key.endswith("from_left")]
        stations += [
            shaft.length - size for key, (size, *_) in found.items() if key.endswith("from_right")
        ]
        ends = [segment.end for segment in shaft.segments] + [
            end for hub in shaft.hubs for end in (hub.start, hub.end)
        ] * splined
        assert all(min(abs(station - end) for end in ends) < 1e-5 for station in stations)
        keyed = sorted((hub for hub in shaft.hubs if hub.key_count), key=lambda hub: hub.start)
        assert found.get("key_length", []) == pytest.approx(
            [joint_of(sheet, number, hub)["key_length"].number for hub in keyed]
        )
        under_keys = [
            hub.bore - hub.key_count * joint_of(sheet, number, hub)["shaft_keyway_depth"].number
            for hub in keyed
        ]
        assert found.get("shaft_keyway", []) == pytest.approx(under_keys)


_GEAR = {"tip_diameter": "{}_tip_diameter"}
_SPROCKET = {"outer_diameter": "{}_outer_diameter", "root_diameter": "{}_root_diameter"}
_GROOVES = (
    "outer_diameter",
    "rim_width",
    "groove_angle",
    "groove_depth",
    "groove_pitch",
    "groove_margin",
    "datum_width",
)
_SPRING = (
    "wire_diameter",
    "outer_diameter",
    "free_length",
    "length_at_min_force",
    "length_at_max_force",
)
# A dimension of every sheet of the task, and the result that it shows; {} is the first word of the
# sheet's name.
RESULTS = {
    "gear.cylindrical": _GEAR,
    "gear.geometry": _GEAR | {"face_width": "face_width"},
    "internal gear": _GEAR,
    "gear.open": _GEAR | {"face_width": "face_width"},
    "gear.bevel": _GEAR | {"face_width": "face_width", "face_angle": "{}_face_angle"},
    "bevel pinion shaft": _GEAR | {"face_width": "face_width", "face_angle": "{}_face_angle"},
    "gear.worm": _GEAR,
    "belt.v": {
        "datum_diameter": "{}_diameter",
        "outer_diameter": "{}_outer_diameter",
        "rim_width": "rim_width",
    },
    "belt.flat": {"outer_diameter": "{}_diameter", "rim_width": "rim_width"},
    "belt.ribbed": {"outer_diameter": "{}_diameter", "rib_pitch": "rib_pitch"},
    "belt.pulley": {
        name: name
        for name in (
            *_GROOVES,
            "groove_addendum",
            "rim_inner_diameter",
            "hub_diameter",
            "hub_length",
        )
    },
    "spoked pulley": {
        name: name for name in (*_GROOVES, "rim_inner_diameter", "hub_diameter", "hub_length")
    },
    "chain.roller": _SPROCKET,
    "two rows": _SPROCKET,
    "spring": {name: name for name in (*_SPRING, "pitch")},
    "extension spring": {name: name for name in (*_SPRING, "body_length")},
}


@pytest.mark.parametrize("name", RESULTS)
def test_a_single_element_is_as_calculated(name):
    sheet, sheets = drawn(name)
    for page in sheets.values():
        assert_sizes(
            page,
            **{
                size: sheet[result.format(page.name.split("-")[0])]
                for size, result in RESULTS[name].items()
            },
        )


def test_a_shaft_is_as_given():
    page = drawn("shaft")[1]["shaft"]
    steps = {f"step.{n}.diameter": size for n, size in enumerate((50, 62, 56, 50, 45), 1)}
    assert_sizes(page, **steps, length=270, fillet_radius=1, key_width=16, shaft_keyway=50)
    texts = [stroke.text for stroke in strokes(page.marks) if isinstance(stroke, Text)]
    at = texts.index("Ø50k6(")
    # ISO 286-2.
    assert [text.replace(",", ".") for text in texts[at + 1 : at + 3]] == ["+0.018", "+0.002"]


def test_a_timing_pulley_has_the_catalogue_outside_diameter():
    # Makers list the pulley 18 H at 71.39 mm.
    assert sizes(drawn("belt.timing")[1]["driver-pulley"])["outer_diameter"] == [
        pytest.approx(71.39, abs=0.005)
    ]


def test_a_bevel_pairs_apex_is_where_its_cones_meet():
    sheet, sheets = drawn("gear.bevel")
    found, cone = sizes(sheets["wheel"]), sheet["wheel_cone_angle"].si
    # From the apex to the plane of the tips: the mate's pitch radius, less the addendum's share.
    wanted = sheet["pinion_diameter"].number / 2 - sheet["wheel_addendum"].number * math.sin(cone)
    assert found["apex_distance"][0] - found["tip_distance"][0] == pytest.approx(wanted)


def test_a_mechanism_keeps_the_scale_that_it_states():
    sheet, sheets = drawn("mechanism")
    assert {"positions", "plans", "diagrams"} <= set(sheets)
    assert {page.scale for page in sheets.values()} == {1}
    plan = sheet.design.figures["velocities"].draw()
    assert plan.scale == pytest.approx(1 / sheet["velocity_scale"].number)
    arrows = [
        math.dist(*shape.points) * plan.scale
        for shape in plan.shapes
        if getattr(shape, "arrow", False)
    ]
    lines = [
        math.dist(*mark.points)
        for mark in sheets["plans"].marks
        if len(getattr(mark, "points", ())) == 2
    ]
    assert arrows
    assert all(pytest.approx(length) in lines for length in arrows)


def test_a_reducers_teeth_are_thinned_by_figures():
    task = {"kind": "drive", "layout": ["coupling", "bevel", "coupling"], "power": "3 kW"}
    design = calculate(task | {"speed": "400 rpm", "required_life": "20000 h"})[1].design
    pair, words = design.stages[2].design, Words("en", "drawing")
    shown = {subject.name: subject for subject in part_subjects(design, words)}
    chords = []
    for name in ("shaft.2", "stage.2.wheel"):
        rows = {label: value for label, _, value in shown[name].table}
        assert re.fullmatch(r"−0\.\d+; −0\.\d+", rows["Its upper and lower deviations"])
        assert not any("nominal" in line for line in shown[name].requirements)
        chords.append(float(rows["Outer chordal thickness"]))
    # With no backlash the two arcs make up one pitch, and a chord is a little shorter than its arc.
    assert 0.995 < sum(chords) / (math.pi * pair.module.to("mm")) < 1
