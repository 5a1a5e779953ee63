"""A reducer's construction: the method's check figures, its rules, and a planted fault for each."""

import math
import tomllib
from dataclasses import replace
from functools import cache

import pytest
from support import calculate, example

import drivewright
from drivewright.drives.construction.rules import RULES, broken_rules
from drivewright.drives.model.designations import bearing_designation, key_designation
from drivewright.geometry.vectors import Z
from drivewright.task.writing import pinned_task
from drivewright.words import Words

# The layout, kW, rpm and any other inputs.
TYPES = {
    "C": ("coupling helical coupling", 0.5, 150, {}),
    "CC": ("v-belt helical helical coupling", 5, 38, {}),
    "coaxial": ("coupling helical helical coupling", 3, 50, {"coaxial": True}),
    "CCC": ("coupling helical spur helical coupling", 5, 20, {}),
    "B": ("coupling bevel chain", 3, 150, {}),
    "BC": ("coupling bevel helical coupling", 3, 50, {"housing": {"type": "welded"}}),
    "BC upright": ("coupling bevel helical coupling", 3, 50, {"vertical_output": True}),
    "BCC": ("coupling bevel helical helical coupling", 20, 25, {}),
    "W short": ("coupling worm coupling", 0.5, 50, {}),
    "W long": ("coupling worm coupling", 3, 40, {}),
    "W upright": ("coupling worm coupling", 3, 40, {"vertical_output": True}),
    "CW": ("coupling helical worm coupling", 3, 20, {}),
    "WC": ("coupling worm helical coupling", 3, 20, {}),
    "WW": ("coupling worm worm coupling", 0.5, 5, {}),
}


def task(name, **more):
    layout, power, speed, own = TYPES[name]
    duty = {"power": f"{power} kW", "speed": f"{speed} rpm", "required_life": "20000 h"}
    return {"kind": "drive", "layout": layout.split(), **duty, **own, **more}


@cache
def designed(name):
    return calculate(task(name))[1]


@pytest.mark.parametrize("name", TYPES)
def test_every_type_passes_and_holds_the_rules(name):
    drive = designed(name)
    assert drive.failed() == [] and broken_rules(drive.design) == []


def test_the_check_figures_of_the_conveyor():
    _, drive = calculate(example("drive", stage={"1": {"driver_diameter": "112 mm"}}))
    design = drive.design
    shaft, housing = design.shafts[4], design.reducer.housing
    steps = {segment.role: segment for segment in shaft.segments}
    assert (steps["end"].diameter, steps["end"].length, shaft.hubs[1].joint.length) == (63, 105, 90)
    assert (steps["body"].diameter, steps["body"].length, shaft.hubs[0].length) == (80, 94, 96)
    assert [steps[role].diameter for role in ("seat", "collar", "shoulder")] == [70, 95, 83]
    for support in shaft.supports:
        cap = support.cap
        assert (cap.count, cap.screw.thread, cap.circle) == (6, 10, 150)
        assert (cap.flange, cap.thickness, cap.spigot_bore) == (175, 12, 112)
        assert cap.spigot == pytest.approx(26, abs=0.5)
        assert (support.boss_diameter, abs(support.face - support.inner)) == (180, 53)
        assert support.bolt_distance == 87.5 and not support.greased
    assert (housing.wall, housing.joints[0].bearing_bolt.thread) == (9, 16)
    fast, slow = (
        design.reducer.oil.level + design.stages[n].driven.outer_diameter / 2 for n in (2, 3)
    )
    assert (fast, slow) == (pytest.approx(10), pytest.approx(58, abs=1))
    words = Words("uk", "drive")
    names = bearing_designation(shaft.bearings[0]), key_designation(shaft.hubs[1].joint)
    assert [words.text(name).replace("\u00a0", " ") for name in names] == [
        "Підшипник 214 ГОСТ 8338-75",
        "Шпонка 18×11×90 ГОСТ 23360-78",
    ]


def _segment(shaft, role, **changes):
    segments = [replace(one, **changes) if one.role == role else one for one in shaft.segments]
    return replace(shaft, segments=tuple(segments))


def _caps(shaft, change):
    return replace(
        shaft, supports=tuple(replace(one, cap=change(one.cap)) for one in shaft.supports)
    )


def _hub(shaft, **changes):
    return replace(shaft, hubs=(replace(shaft.hubs[0], **changes), *shaft.hubs[1:]))


def _sleeve_shortens_hub(shaft):
    hub, (sleeve,) = shaft.hubs[0], shaft.rings
    return replace(_hub(shaft, start=hub.start + 2), rings=(replace(sleeve, end=sleeve.end + 2),))


def _seal_moved(cap):
    return cap if not cap.seal else replace(cap, seal=replace(cap.seal, start=cap.seal.start - 90))


# The rule, the type, the shaft, and what is done to it.
FAULTS = [
    (4, "CC", 4, lambda shaft: _segment(shaft, "land", diameter=shaft.seat_diameter + 5)),
    (5, "CC", 3, lambda shaft: replace(shaft, origin=shaft.origin + 20 * Z)),
    (
        5,
        "W long",
        2,
        lambda shaft: replace(
            shaft, supports=tuple(replace(one, bore=70) for one in shaft.supports)
        ),
    ),
    (6, "CC", 4, lambda shaft: replace(shaft, rings=())),
    (6, "CC", 2, lambda shaft: replace(shaft, rings=())),
    (6, "CC", 3, lambda shaft: _caps(shaft, lambda cap: replace(cap, spigot=cap.spigot - 1))),
    (7, "CC", 3, _sleeve_shortens_hub),
    (8, "CC", 4, lambda shaft: _segment(shaft, "collar", diameter=shaft.body_diameter + 6)),
    (9, "CC", 2, lambda shaft: _segment(shaft, "shoulder", diameter=shaft.seat_diameter + 4)),
    (10, "W long", 2, lambda shaft: replace(shaft, arrangement="face-to-face")),
    (10, "B", 2, lambda shaft: replace(shaft, rings=())),
    (11, "CC", 2, lambda shaft: _hub(shaft, joint_middle=shaft.hubs[0].joint_middle + 3)),
    (
        12,
        "C",
        2,
        lambda shaft: replace(
            shaft, part=replace(shaft.part, run_outs=[(0, shaft.part.teeth.middle)])
        ),
    ),
    (13, "CC", 4, lambda shaft: _segment(shaft, "end", diameter=67)),
    (14, "CC", 4, lambda shaft: _caps(shaft, _seal_moved)),
    (16, "CC", 3, lambda shaft: _caps(shaft, lambda cap: replace(cap, flange=cap.flange + 10))),
    (19, "CC", 4, lambda shaft: _caps(shaft, lambda cap: replace(cap, top=cap.reach + 3))),
    (
        20,
        "W long",
        3,
        lambda shaft: replace(
            shaft, supports=tuple(replace(one, greased=False) for one in shaft.supports)
        ),
    ),
    (21, "CC", 2, lambda shaft: replace(shaft, origin=shaft.origin - 110 * Z)),
]


@pytest.mark.parametrize(("rule", "name", "number", "spoil"), FAULTS)
def test_a_planted_fault_is_caught(rule, name, number, spoil):
    design = designed(name).design
    spoiled = replace(design, shafts={**design.shafts, number: spoil(design.shafts[number])})
    assert (rule, number) in [(one.number, one.shaft) for one in broken_rules(spoiled)]


def test_each_rule_has_a_planted_fault():
    assert {rule for rule, *_ in FAULTS} == set(RULES)


def test_a_dry_stage_is_caught():
    design = designed("CC").design
    oil = replace(design.reducer.oil, level=design.reducer.oil.level - 5)
    dry = replace(design, reducer=replace(design.reducer, oil=oil))
    assert [(one.number, one.shaft) for one in broken_rules(dry)] == [(20, 2)]


def test_a_rule_that_a_pin_breaks_is_a_warning():
    result = drivewright.run(task("CC", shaft={"4": {"end_diameter": "67 mm"}}))
    assert result.ok and "not of a standard size" in " ".join(result.to_dict()["warnings"])


def test_the_floor_is_lowered_by_a_quarter_of_the_wheel_at_most():
    """This drive was 1013 mm high, to hold 0.6 L for each kW."""
    duty = {"torque": "1000 N*m", "speed": "460 rpm", "required_life": "20000 h"}
    _, drive = calculate({"kind": "drive", "layout": ["coupling", "helical", "coupling"], **duty})
    wheel, wall = drive.design.stages[2].driven.outer_diameter, drive.design.reducer.wall
    rounding = 0.07 * drive["reducer.axis_height"].to("mm")  # one step of Ra40
    assert drive["reducer.floor_clearance"].to("mm") <= 3 * wall + wheel / 4 + rounding
    assert drive["reducer.oil_per_power"].to("L/kW") < 0.4


@pytest.mark.parametrize("name", ["CC", "W long", "WW"])
def test_the_oil_s_temperature_reaches_the_worms_and_the_bearings(name):
    drive = designed(name)
    *_, last = shafts = drive.design.layout.reducer_shafts
    loss = (drive["shaft.2.power"] - drive[f"shaft.{last}.power"]).to("W")
    oil = 20 + loss / (15 * 1.3 * drive["reducer.housing_area"].to("m^2"))
    assert drive["reducer.oil_temperature"].to("degC") == pytest.approx(oil, rel=1e-3)
    for number in drive.design.layout.worms:
        assert drive[f"stage.{number}.oil_temperature"].to("degC") == pytest.approx(oil, rel=1e-3)
    for number in shafts:
        given = drive.part(f"shaft.{number}.bearings").inputs
        assert given.temperature.to("degC") == pytest.approx(oil, abs=0.6)


def test_the_cooling_area_of_a_half_round_housing():
    """One wheel over its worm: a half circle on a rectangle."""
    reducer = designed("W short").design.reducer
    housing = reducer.housing
    length, depth = (
        size + 2 * housing.wall for size in (housing.inside.size.x, housing.inside.size.y)
    )
    base = housing.joints[0].height - housing.inside.low.z + housing.wall
    side = math.pi * length**2 / 8 + length * base
    area = 1.3 * (2 * side + (math.pi * length / 2 + 2 * base) * depth)
    assert reducer.oil.area == pytest.approx(area / 1e6, rel=0.02)


def test_a_long_worm_is_fixed_by_a_pair_and_floats_at_its_input():
    drive = designed("W long")
    floating, fixed = drive.design.shafts[2].supports
    assert floating.floats and floating.cap.seal and len(fixed.bearings) == 2
    assert drive.word("shaft.2.bearings.designation") == fixed.bearings[0].designation
    one = drivewright.run(
        {
            "kind": "bearing.life",
            "designation": fixed.bearings[0].designation,
            "type": "tapered-roller",
            "radial_force": "1 kN",
            "speed": "100 rpm",
        }
    )
    pair = drive["shaft.2.bearings.dynamic_load_rating"]
    assert pair.to("N") == pytest.approx(1.71 * one["dynamic_load_rating"])
    assert drive["shaft.2.bearings.bearing.2.axial_force"].to("N") == 0


@pytest.mark.parametrize("name", ["CC", "B", "W short", "W long", "WC", "WW", "BC upright"])
def test_a_pinned_reducer_keeps_its_construction_under_more_load(name):
    read, first = calculate(task(name))
    pinned = tomllib.loads(pinned_task(read, first.sheet))
    _, loaded = calculate({**pinned, "power": f"{3 * TYPES[name][1]} kW"})
    assert not loaded.ok and broken_rules(calculate(pinned)[1].design) == []
    assert loaded.design.reducer.housing == first.design.reducer.housing
    assert loaded.design.reducer.oil.volume == first.design.reducer.oil.volume
    for before, after in zip(
        first.design.shafts.values(), loaded.design.shafts.values(), strict=True
    ):
        assert (before.segments, before.rings) == (after.segments, after.rings)
        assert before.supports == after.supports


@pytest.mark.parametrize("arrangement", ["fixed-floating", "back-to-back"])
def test_a_pinned_arrangement_is_built(arrangement):
    pins = {number: {"bearings": {"arrangement": arrangement}} for number in "234"}
    _, drive = calculate(task("CC", shaft=pins))
    assert drive.ok and {rule.number for rule in broken_rules(drive.design)} <= {8}


def test_two_upright_worms_fail():
    assert calculate(task("WW", vertical_output=True))[1].failed() == ["upright_input"]


def test_a_fan_sits_between_the_input_s_cap_and_its_coupling():
    drive = calculate(task("W long", reducer={"cooling": "fan"}))[1]
    shaft, plain = drive.design.shafts[2], designed("W long").design.shafts[2]
    (fan,) = (ring for ring in shaft.rings if ring.kind == "fan")
    cap = shaft.supports[0].cap
    assert drive.ok and broken_rules(drive.design) == []
    assert shaft.hubs[0].end + 10 <= fan.start and fan.end + 10 <= cap.face - cap.reach
    assert shaft.bearings[0].middle > plain.bearings[0].middle + 30


def test_a_worm_wheel_s_ring_is_pushed_onto_its_rib():
    for rotation in ("forward", "backward"):
        stage = calculate(task("W short", rotation=rotation))[1].design.stages[2]
        rib = min(
            x for x, y in stage.driven.part.body.contour if 2 * y > stage.driven.part.seat.diameter
        )
        assert rib * (-stage.force).dot(stage.driven.axis) > 0


@pytest.mark.parametrize(
    ("name", "pins", "field"),
    [
        ("C", {"spline": {"1": {"length": "30 mm"}}}, "shaft.2.spline.1"),
        ("C", {"bearings": {"second": {"designation": "6204"}}}, "shaft.2.bearings.second"),
        (
            "W long",
            {"bearings": {"second": {"designation": "30208"}}},
            "shaft.2.bearings.second.designation",
        ),
    ],
)
def test_a_pin_that_cannot_be_built_is_refused(name, pins, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        calculate(task(name, shaft={"2": pins}))
    assert list(refusal.value.faults) == [field]


def test_a_pinned_floating_bearing_pins_its_seat():
    _, drive = calculate(
        task("W long", shaft={"2": {"bearings": {"second": {"designation": "6310"}}}})
    )
    assert [bearing.bore for bearing in drive.design.shafts[2].every_bearing] == [50, 50, 50]


@pytest.mark.parametrize("upright", [False, True])
def test_teeth_too_fast_to_dip_take_a_jet(upright):
    duty = {"power": "22 kW", "speed": "245 rpm", "motor": {"synchronous_speed": "3000 rpm"}}
    pins = {"2": {"ratio": 3, "module": "5 mm", "pinion_teeth": 24}}
    _, drive = calculate(task("BC", **duty, stage=pins, vertical_output=upright))
    velocity = math.pi * drive.design.stages[2].driver.diameter * drive.design.shafts[2].speed / 6e4
    assert velocity > 12.5 and broken_rules(drive.design) == []
    assert [drive.word(f"stage.{n}.oil_feed") for n in (2, 3)] == ["jet", "dip"]
