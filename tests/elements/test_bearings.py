"""Rolling bearings: the branches that the reference cases miss, and what must hold for any load."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import calculate, example, note, readable, retyped

import drivewright
from drivewright.catalogs import table
from drivewright.catalogs.bearings import bearing_catalog
from drivewright.elements.bearings.life import BearingLife, bearing_life
from drivewright.elements.bearings.pair import BearingPair, bearing_pair, support_shift
from drivewright.sheet.records import Properties

NAMES = ["6208", "36208", "7208C", "46208", "7208B", "30208", "1208"]
forces = st.integers(1, 60).map(lambda n: 100 * n)
signed_forces = st.integers(-40, 40).map(lambda n: 100 * n)


def life(**inputs):
    return readable(bearing_life(BearingLife(**{"speed": 1000, **inputs})))


def pair(**inputs):
    return readable(
        bearing_pair(BearingPair(**{"speed": 1000, "arrangement": "face-to-face", **inputs}))
    )


@settings(max_examples=50)
@given(
    st.sampled_from(NAMES),
    forces,
    forces,
    signed_forces,
    st.sampled_from(["face-to-face", "back-to-back"]),
)
def test_axial_forces_balance_and_one_bearing_has_only_its_own(
    name, first, second, external, arrangement
):
    sheet = pair(
        designation=name,
        radial_forces=[first, second],
        axial_force=external,
        arrangement=arrangement,
    )
    axial, induced = (
        [sheet[f"bearing.{n}.{force}_force"].si for n in (1, 2)] for force in ("axial", "induced")
    )
    inward = 1 if arrangement == "face-to-face" else -1
    assert inward * (axial[0] - axial[1]) + external == pytest.approx(0, abs=1e-6)
    assert min(a - s for a, s in zip(axial, induced, strict=True)) == pytest.approx(0, abs=1e-6)
    mirrored = pair(
        designation=name,
        radial_forces=[second, first],
        axial_force=-external,
        arrangement=arrangement,
    )
    assert mirrored["life"].si == pytest.approx(sheet["life"].si)


@settings(max_examples=50)
@given(st.sampled_from(NAMES), forces, forces, st.floats(1.1, 3))
def test_more_load_never_gives_a_longer_life(name, radial, axial, factor):
    light = life(designation=name, radial_force=radial, axial_force=axial)
    heavy = life(designation=name, radial_force=factor * radial, axial_force=factor * axial)
    assert heavy["life"] < light["life"]
    assert heavy["static_safety_factor"] < light["static_safety_factor"]


@settings(max_examples=30)
@given(st.sampled_from(["deep-groove", "tapered-roller"]), forces, forces)
def test_the_chosen_bearing_is_the_smallest_that_passes(type, radial, axial):
    duty = {"type": type, "radial_force": radial, "axial_force": axial, "required_life": 10_000}
    chosen = life(**duty, bore=40)
    rows = bearing_catalog().fitting(type, chosen["bore"])
    passing = [
        row.text("designation")
        for row in rows
        if life(**duty, designation=row.text("designation")).ok
    ]
    assert chosen.ok == bool(passing)
    strongest = max(rows, key=lambda row: row["dynamic_load_rating"].si).text("designation")
    assert chosen.word("designation") == [*passing, strongest][0]


def test_a_spectrum_adds_the_damage_of_its_steps():
    duty = {"designation": "30208", "radial_forces": [5000, 3000], "axial_force": -2000}
    steps = [
        {"time_share": 1, "load_fraction": 1},
        {"time_share": 3, "load_fraction": 0.5, "speed": 400},
    ]
    full = pair(**duty)["life"].to("h")
    half = pair(designation="30208", radial_forces=[2500, 1500], axial_force=-1000, speed=400)[
        "life"
    ].to("h")
    assert pair(**duty, load_steps=steps)["life"].to("h") == pytest.approx(
        1 / (0.25 / full + 0.75 / half)
    )


@pytest.mark.parametrize(
    ("typed", "name", "angle"),
    [
        ("7208 ac", "7208AC", 25),
        ("46208", "7208AC", 26),
        ("36208А", "7208C", 12),
        ("7208С", "7208C", 15),
    ],
)
def test_the_contact_angle_follows_the_name(typed, name, angle):
    sheet = life(designation=typed, radial_force=1000)
    assert (sheet.word("designation"), sheet["contact_angle"].to("deg")) == (
        name,
        pytest.approx(angle),
    )


def test_every_listed_bearing_is_found_by_both_names_and_can_be_rated():
    for row in table("bearings/catalog"):
        type = row.text("type")
        assert bearing_catalog().named(row.text("gost_designation"), type) == [row]
        loads = {
            "radial_force": 500 * (type != "thrust-ball"),
            "axial_force": 400 * (type != "cylindrical-roller"),
        }
        assert (
            life(designation=row.text("designation"), type=type, **loads)["equivalent_load"].si
            >= 400
        )


def test_factors_of_an_own_bearing_follow_from_its_angle():
    own = {"dynamic_load_rating": 50_000, "static_load_rating": 60_000, "contact_angle": 15}
    cot = 1 / math.tan(math.radians(15))
    tapered = life(type="tapered-roller", **own, radial_force=1000, axial_force=2000)
    assert tapered["equivalent_load"].si == pytest.approx(400 + 0.4 * cot * 2000)
    assert tapered["static_equivalent_load"].si == pytest.approx(500 + 0.22 * cot * 2000)
    spherical = life(
        type="self-aligning", **own, radial_force=1000, axial_force=100, rotating_ring="outer"
    )
    assert spherical["equivalent_load"].si == pytest.approx(1000 + 0.42 * cot * 100)


def test_a_pinned_factor_counts_only_above_the_limit():
    pinned = {"designation": "30208", "radial_force": 1000, "axial_factor": 2}
    assert life(**pinned, axial_force=370)["equivalent_load"].si == pytest.approx(1000)
    assert life(**pinned, axial_force=371)["equivalent_load"].si == pytest.approx(400 + 2 * 371)


def test_the_user_s_rows_add_and_replace():
    sizes = {"type": "deep-groove", "bore": 40, "width": 18, "static_load_rating": 20_000}
    rows = [
        {"designation": "6208", "outer_diameter": 80, "dynamic_load_rating": 40_000, **sizes},
        {"designation": "61908", "outer_diameter": 62, "dynamic_load_rating": 13_000, **sizes},
    ]
    replaced = life(designation="6208", radial_force=4000, bearing_catalog=rows)
    assert replaced["million_revolutions"].si == pytest.approx(1000)
    listed = next(entry for entry in replaced.entries if isinstance(entry, Properties))
    assert listed.source.status == "user"
    assert (
        life(type="deep-groove", bore=40, radial_force=100, bearing_catalog=rows).word(
            "designation"
        )
        == "61908"
    )


def test_a_fixed_ball_bearing_and_a_floating_roller_bearing():
    sheet = pair(
        designation="6208",
        dynamic_load_rating=32_000,
        second={"designation": "NU208"},
        arrangement="fixed-floating",
        radial_forces=[0, 5570],
        axial_force=500,
    )
    assert [sheet[f"bearing.{n}.axial_force"].si for n in (1, 2)] == [500, 0]
    assert sheet["bearing.2.million_revolutions"].si == pytest.approx(10 ** (10 / 3))


def test_an_unloaded_bearing_of_a_pair_passes():
    sheet = pair(designation="6208", radial_forces=[3070, 0])
    assert sheet.ok and "bearing.2.life" not in sheet
    assert sheet["life"].to("h") == pytest.approx(1e9 / 60_000)


def test_load_centres_move_the_supports():
    shift = (40 + 80) / 4 * math.tan(math.radians(40))
    assert support_shift(bearing_catalog().named("7208B")[0]).to("mm") == pytest.approx(shift)
    sheet = pair(
        designation="7208B", radial_forces=[100, 100], arrangement="back-to-back", bearing_span=100
    )
    assert sheet["effective_span"].to("mm") == pytest.approx(100 + 2 * shift)


def test_too_fast_and_too_heavy_fail_by_name():
    assert life(designation="6208", radial_force=100, speed=9000).failed() == ["speed"]
    assert life(designation="6208", radial_force=100, speed=9000, lubrication="oil").ok
    assert life(designation="6208", radial_force=16_000).failed() == ["equivalent_load"]


STEPS = [
    {"time_share": 2, "load_fraction": 0.7},
    {"time_share": 1, "load_fraction": 0, "speed": "0 rpm"},
]


@pytest.mark.parametrize(
    "task",
    [
        example("bearing.life", load_steps=STEPS),
        example("bearing.life", type="angular-contact", speed="5 rpm"),
        example("bearing.life", type="self-aligning", axial_force="100 N", ratings="gost"),
        example("bearing.pair", load_steps=STEPS, type="angular-contact", contact_angle="12 deg"),
        example(
            "bearing.pair",
            designation="7508",
            second={"designation": "7308B"},
            arrangement="back-to-back",
        ),
    ],
)
def test_other_branches_have_words_and_retype(task):
    assert note(task, "uk").words.missing == set()
    for step in drivewright.run(task).to_dict()["steps"]:
        if step["substituted"]:
            assert retyped(step["substituted"]) == pytest.approx(step["value"], rel=0.003, abs=1e-8)


@pytest.mark.parametrize(
    ("kind", "changes", "field"),
    [
        ("bearing.life", {"designation": "9999"}, "designation"),
        ("bearing.life", {"designation": "6209"}, "bore"),
        ("bearing.life", {"bore": "41 mm"}, "bore"),
        ("bearing.life", {"type": "thrust-ball"}, "radial_force"),
        ("bearing.life", {"radial_force": None, "axial_force": None}, "radial_force"),
        ("bearing.life", {"reliability": 0.93}, "reliability"),
        ("bearing.life", {"speed": None}, "speed"),
        ("bearing.life", {"contact_angle": "15 deg"}, "contact_angle"),
        ("bearing.life", {"type": "angular-contact", "contact_angle": "17 deg"}, "contact_angle"),
        ("bearing.pair", {"type": "thrust-ball"}, "type"),
        ("bearing.pair", {"arrangement": "fixed-floating"}, "arrangement"),
        ("bearing.pair", {"type": "cylindrical-roller"}, "axial_force"),
        ("bearing.pair", {"second": {"designation": "30208"}}, "second"),
        (
            "bearing.pair",
            {"designation": "30208", "second": {"designation": "9999"}},
            "second.designation",
        ),
        ("bearing.pair", {"bearing_span": "5 mm"}, "bearing_span"),
        (
            "bearing.pair",
            {"dynamic_load_rating": "9 kN", "static_load_rating": "9 kN"},
            "limit_ratio",
        ),
    ],
)
def test_refusals_name_the_input(kind, changes, field):
    with pytest.raises(drivewright.TaskError, match=field):
        calculate(example(kind, **changes))
