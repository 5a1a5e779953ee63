"""Shafts against handbook formulas, a finite-element model and the balance of forces."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import eigh
from support import calculate, example, note, readable, run

import drivewright
from drivewright.drawing.figures import render
from drivewright.elements.shafts.beam import Beam, diameter_for_bending, section_modulus
from drivewright.elements.shafts.diagrams import beam_figure
from drivewright.elements.shafts.inputs import Shaft
from drivewright.elements.shafts.shaft import shaft
from drivewright.elements.shafts.statics import reactions
from drivewright.sheet import constant
from drivewright.sheet.records import entries_of, steps_of
from drivewright.words import Words

E, DENSITY = 210_000, 7850e-12  # MPa, t/mm³
PLAIN = {"supports": [0, 600], "segments": [{"length": 600, "diameter": 30}]}
STEPPED = {
    "supports": [0, 200],
    "segments": [{"length": 100, "diameter": 50}, {"length": 100, "diameter": 56}],
}
MIDDLE = [
    {"position": 100, "force_y": -5000, "torque": 200},
    {"position": 0, "balances_torque": True},
]

places = st.integers(0, 40).map(lambda n: 10 * n)
forces = st.integers(-50, 50).map(lambda n: 100 * n)
loads = st.fixed_dictionaries(
    {"position": places, "force_x": forces, "force_y": forces, "force_z": forces},
    optional={
        "offset_y": st.integers(-80, 80),
        "offset_z": st.integers(-80, 80),
        "mass": st.integers(1, 30),
    },
)


@st.composite
def shafts(draw):
    """400 mm long, in four steps; the numbers are in the inputs' own units."""
    first, start = draw(st.integers(0, 15)), draw(st.integers(0, 30))
    return {
        "supports": [10 * first, 10 * draw(st.integers(first + 5, 40))],
        "segments": [{"length": 100, "diameter": draw(st.integers(25, 60))} for _ in range(4)],
        "loads": [
            *draw(st.lists(loads, min_size=1, max_size=3)),
            {"position": draw(places), "balances_torque": True},
        ],
        "distributed_loads": [
            {
                "start": 10 * start,
                "end": 10 * draw(st.integers(start + 1, 40)),
                "intensity_y": draw(forces) / 200,
            }
        ],
    }


def solve(**inputs):
    return readable(shaft(Shaft(**inputs)))


def warnings(sheet):
    return [
        entry.message.key for _, _, entry in entries_of(sheet) if getattr(entry, "warning", False)
    ]


def finite_elements(task):
    """Deflections at every 10 mm and the first frequency in rpm, from Hermite beam elements."""
    h, size = 10, 82
    stiffness, mass, load = np.zeros((size, size)), np.zeros((size, size)), np.zeros((size, 2))
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    k = scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] / h**3
    m = (
        scale
        * [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
        * h
        / 420
    )
    spread = task["distributed_loads"][0]
    for n in range(40):
        d, own = task["segments"][n // 10]["diameter"], slice(2 * n, 2 * n + 4)
        stiffness[own, own] += E * math.pi * d**4 / 64 * k
        mass[own, own] += DENSITY * math.pi * d**2 / 4 * m
        if spread["start"] <= h * n < spread["end"]:
            load[own, 0] += spread["intensity_y"] * np.array(
                [h / 2, h**2 / 12, h / 2, -(h**2) / 12]
            )
    for point in task["loads"][:-1]:
        node = point["position"] // 5
        load[node] += point["force_y"], point["force_z"]
        # A turn of the section moves a point off the axis backward along x.
        load[node + 1] -= point["force_x"] * np.array(
            [point.get("offset_y", 0), point.get("offset_z", 0)]
        )
        mass[node, node] += point.get("mass", 0) / 1000
    free = [n for n in range(size) if 5 * n not in task["supports"]]
    moved = np.zeros((size, 2))
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], load[free])
    softest = eigh(mass[np.ix_(free, free)], stiffness[np.ix_(free, free)], eigvals_only=True)[-1]
    return np.hypot(*moved[::2].T), 30 / math.pi / math.sqrt(softest)


@settings(max_examples=40)
@given(shafts())
def test_the_elastic_line_and_the_critical_speed_match_finite_elements(task):
    sheet = solve(**task)
    deflections, critical = finite_elements(task)
    ours = [1000 * sheet.design.profile.deflection_at(n / 100) for n in range(41)]
    assert ours == pytest.approx(deflections, rel=1e-5, abs=1e-8)
    assert (
        max(ours) * (1 - 1e-6) - 1e-12
        <= sheet["max_deflection"].to("mm")
        <= 1.05 * max(ours) + 1e-12
    )
    assert sheet["critical_speed"].to("rpm") == pytest.approx(critical, rel=2e-3)


@settings(max_examples=40)
@given(shafts())
def test_forces_and_moments_balance(task):
    sheet = readable(reactions(Shaft(**task)))
    spread = task["distributed_loads"][0]
    acting = [
        (
            [p["position"], p.get("offset_y", 0), p.get("offset_z", 0)],
            [p["force_x"], p["force_y"], p["force_z"]],
        )
        for p in task["loads"][:-1]
    ]
    length = spread["end"] - spread["start"]
    acting.append(([spread["start"] + length / 2, 0, 0], [0, spread["intensity_y"] * length, 0]))
    acting.append(([0, 0, 0], [sheet["axial_reaction"].si, 0, 0]))
    for n, x in enumerate(task["supports"], 1):
        acting.append(
            ([x, 0, 0], [0, *(sheet[f"support.{n}.reaction_{axis}"].si for axis in "yz")])
        )
    points, vectors = np.array(acting, dtype=float).transpose(1, 0, 2)
    assert vectors.sum(axis=0) == pytest.approx(0, abs=1e-6)
    assert np.cross(points, vectors).sum(axis=0)[1:] == pytest.approx(0, abs=1e-3)


@settings(max_examples=30)
@given(shafts(), places)
def test_a_section_s_printed_moment_lies_on_the_diagram(task, x):
    sheet = solve(**task, sections=[{"position": x}])
    profile, knots = sheet.design.profile, sheet.design.profile.grid.knots
    sides = [
        profile.moment(*profile.grid.locate(at))
        for at in (x / 1000 - 1e-8, x / 1000 + 1e-8)
        if 0 < at < knots[-1]
    ]
    assert sheet["section.1.bending_moment"].si == pytest.approx(max(sides), abs=5e-3)
    assert sheet["max_bending_moment"].si >= max(sides) - 5e-3


@settings(max_examples=25)
@given(shafts(), st.floats(1.1, 5))
def test_safety_falls_in_proportion_to_the_load(task, factor):
    heavier = [
        {
            name: value * factor if name.startswith("force") else value
            for name, value in load.items()
        }
        for load in task["loads"]
    ]
    task = {**task, "distributed_loads": [], "material": "40Kh"}
    light, heavy = solve(**task), solve(**{**task, "loads": heavier})
    for name in ("fatigue_safety_factor", "static_safety_factor"):
        assert (name in light) == (name in heavy)
        if name in light:
            assert heavy[name].si * factor == pytest.approx(light[name].si)


@settings(max_examples=25)
@given(shafts(), st.sampled_from([0, 0.5]), st.sampled_from(["tresca", "von-mises"]))
def test_sized_sections_pass_their_own_check(task, bore_ratio, theory):
    sheet = solve(
        **{**task, "segments": []},
        allowable_bending_stress=60,
        bore_ratio=bore_ratio,
        strength_theory=theory,
    )
    assert sheet.ok
    for part in sheet.parts:
        if "diameter" in part.sheet:
            modulus = math.pi * part.sheet["diameter"].si ** 3 * (1 - bore_ratio**4) / 32
            assert part.sheet["equivalent_moment"].si / modulus <= 60e6 * (1 + 1e-6)


def test_units_do_not_matter():
    def task(span, middle, force):
        segments = [{"length": span, "diameter": "25.4 mm"}]
        return run(
            "shaft",
            supports=["0 mm", span],
            segments=segments,
            loads=[{"position": middle, "force_y": force}],
        )

    metric, imperial = (
        task("0.508 m", "25.4 cm", "4.4482216152605 kN"),
        task("20 in", "10 in", "1000 lbf"),
    )
    for name in ("max_bending_moment", "max_deflection", "critical_speed"):
        assert imperial[name] == pytest.approx(metric[name])


def test_a_uniform_shaft_follows_the_handbook():
    sheet = solve(**PLAIN, distributed_loads=[{"start": 0, "end": 600, "intensity_z": 2}])
    rigidity, line_mass = E * math.pi * 30**4 / 64, DENSITY * math.pi * 30**2 / 4
    assert sheet["max_bending_moment"].to("N*mm") == pytest.approx(2 * 600**2 / 8)
    assert sheet["max_deflection"].to("mm") == pytest.approx(5 * 2 * 600**4 / (384 * rigidity))
    assert sheet["critical_speed"].to("rpm") == pytest.approx(
        30 * math.pi / 600**2 * (rigidity / line_mass) ** 0.5, rel=1e-4
    )


@pytest.mark.parametrize(
    ("share", "ok"), [(0.69, True), (0.71, False), (1.29, False), (1.31, True)]
)
def test_the_speed_keeps_away_from_resonance(share, ok):
    critical = solve(**PLAIN)["critical_speed"].to("rpm")
    assert solve(**PLAIN, speed=share * critical).ok == ok


def test_with_no_moving_mass_there_is_no_critical_speed():
    sheet = solve(**PLAIN, include_shaft_mass=False, speed=100, loads=[{"position": 0, "mass": 5}])
    assert "critical_speed" not in sheet
    assert warnings(sheet) == ["no_critical_speed", "strength_not_checked"]


@pytest.mark.parametrize(
    ("section", "bending", "torsion"),
    [
        ({}, 1 / 0.81 + 0.1, 1 / 0.7 + 0.1),
        ({"keyway": "disc", "roughness_ra": 0.4}, 1.55 / 0.81, 1.7 / 0.7),
        ({"fillet_radius": 1, "roughness_ra": 6.3}, 2.1 / 0.81 + 0.25, 1.7 / 0.7 + 0.25),
        ({"keyway": "end-mill", "press_fit": True, "hardening_factor": 2}, 3.75 / 2, 2.7 / 2),
        (
            {
                "press_fit": True,
                "bending_concentration_factor": 1.2,
                "torsion_concentration_factor": 1.1,
            },
            1.2 / 0.81 + 0.1,
            1.1 / 0.7 + 0.1,
        ),
    ],
)
def test_the_worst_notch_counts(section, bending, torsion):
    """At 50 mm and 700 MPa every factor is a cell of its table."""
    sheet = solve(
        **STEPPED,
        loads=MIDDLE,
        sections=[{"position": 100, **section}],
        ultimate_strength=700,
        yield_strength=400,
    )
    assert sheet["section.1.bending_reduction_factor"].si == pytest.approx(bending)
    assert sheet["section.1.torsion_reduction_factor"].si == pytest.approx(torsion)


@pytest.mark.parametrize(("cycle", "swing"), [("pulsating", 0.5), ("reversed", 1), ("steady", 0)])
def test_torque_cycles(cycle, swing):
    sheet = solve(
        **STEPPED, loads=MIDDLE, sections=[{"position": 50}], material="45", torque_cycle=cycle
    )
    tau, reduction = 16 * 200e3 / (math.pi * 50**3), 1 / 0.7 + 0.125
    expected = 210 / (tau * (reduction * swing + 0.09 * (1 - swing)))
    assert sheet["section.1.torsion_safety_factor"].si == pytest.approx(expected)


def test_steels_by_name_hardness_and_the_user_s_rows():
    def limit(**steel):
        return solve(**PLAIN, **steel)["bending_endurance_limit"].to("MPa")

    assert limit(material="сталь 40Х", hardness=285) == pytest.approx(410)
    assert limit(material="40X", hardness=260) == pytest.approx(360)
    own = [{"name": "45", "ultimate_strength": 1000, "yield_strength": 800, "alloy_steel": True}]
    assert limit(material="45", shaft_steel_catalog=own) == pytest.approx(0.35 * 1000 + 90)


def test_of_many_sections_the_failing_and_the_worst_are_worked_through():
    def worked(sheet):
        return {
            name.split(".")[1]
            for name, _, _ in steps_of(sheet)
            if name.endswith(".fatigue_safety_factor")
        }

    task = {**PLAIN, "material": "45", "sections": [{"position": x} for x in range(50, 600, 50)]}
    light = solve(**task, loads=[{"position": 300, "force_y": 500}])
    assert worked(light) == {"6"}
    heavy = solve(**task, loads=[{"position": 300, "force_y": 4000}])
    failing = {str(n) for n in range(1, 12) if heavy[f"section.{n}.static_safety_factor"] < 1.5}
    assert 1 < len(failing) < 11
    assert worked(heavy) == failing == {name.split(".")[1] for name in heavy.failed()}
    assert (
        len(
            worked(solve(**task, loads=[{"position": 300, "force_y": 500}], show_all_sections=True))
        )
        == 11
    )


def test_a_section_s_own_deflection_limit():
    expected = 1000 * 600**3 / (48 * E * math.pi * 30**4 / 64)
    for share, failed in ((1.01, []), (0.99, ["section.1.deflection"])):
        sections = [{"position": 300, "allowable_deflection": share * expected}]
        assert (
            solve(**PLAIN, loads=[{"position": 300, "force_z": 1000}], sections=sections).failed()
            == failed
        )


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"sections": [{"position": 100, "fillet_radius": 0.2}]}, "fillet_too_sharp"),
        ({"segments": [{"length": 200, "diameter": 130}]}, "blank_too_large"),
        ({"segments": [], "allowable_bending_stress": 60}, "unused_without_segments"),
        ({"material": None}, "strength_not_checked"),
    ],
)
def test_what_the_checks_cannot_see_is_warned_of(changes, warning):
    assert warnings(solve(**{**STEPPED, "loads": MIDDLE, "material": "45", **changes})) == [warning]


@pytest.mark.parametrize(
    ("kind", "changes", "field"),
    [
        ("shaft", {"supports": ["145 mm", "15 mm"]}, "supports"),
        ("shaft", {"supports": ["15 mm", "300 mm"]}, "supports"),
        ("shaft", {"sections": [{"position": "271 mm"}]}, "sections.1.position"),
        (
            "shaft",
            {"sections": [{"position": "80 mm", "fillet_radius": "1 mm"}]},
            "sections.1.fillet_radius",
        ),
        (
            "shaft",
            {"sections": [{"position": "80 mm", "keyway": "disc", "keyway_depth": "30 mm"}]},
            "keyway_depth",
        ),
        (
            "shaft",
            {"sections": [{"position": "8 mm", "torsion_concentration_factor": 2}]},
            "bending_concentration",
        ),
        (
            "shaft",
            {"segments": [{"length": "270 mm", "diameter": "50 mm", "bore": "50 mm"}]},
            "segments.1.bore",
        ),
        (
            "shaft",
            {"loads": [{"position": "0 mm", "balances_torque": True}] * 2},
            "loads.2.balances_torque",
        ),
        ("shaft", {"segments": None}, "segments"),
        ("shaft", {"bore_ratio": 0.5}, "bore_ratio"),
        ("shaft", {"material": "wood"}, "material"),
        ("shaft", {"hardness": 150}, "hardness"),
        ("shaft", {"yield_strength": "900 MPa"}, "yield_strength"),
        ("shaft", {"material": None, "ultimate_strength": "600 MPa"}, "yield_strength"),
        ("shaft.torsion", {"allowable_shear_stress": None}, "allowable_shear_stress"),
        ("shaft.torsion", {"speed": None}, "speed"),
        ("shaft.journal", {"length": "40 mm"}, "length"),
        ("shaft.journal", {"speed": None}, "speed"),
        (
            "shaft.journal",
            {"type": "axle", "length_ratio": None, "length": "9 cm", "bearing_span": "8 cm"},
            "length",
        ),
    ],
)
def test_refusals_name_the_input(kind, changes, field):
    with pytest.raises(drivewright.TaskError, match=field):
        calculate(example(kind, **changes))


@settings(max_examples=25)
@given(st.floats(1, 1e5), st.integers(0, 90).map(lambda n: n / 100))
def test_a_shaft_sized_in_torsion_passes(torque, bore_ratio):
    changes = {
        "power": None,
        "speed": None,
        "torque": f"{torque} N*m",
        "allowable_twist_rate": "0.5 deg/m",
    }
    _, sheet = calculate(example("shaft.torsion", **changes, bore_ratio=bore_ratio))
    assert sheet.ok


@settings(max_examples=25)
@given(st.floats(0.1, 200), st.floats(0.3, 3))
def test_a_sized_journal_passes(force, ratio):
    assert calculate(example("shaft.journal", force=f"{force} kN", length_ratio=ratio))[1].ok


def test_a_sized_tube_too_thin_for_its_keyway_is_warned_of():
    sections = [{"position": 100, "keyway": "disc"}]
    sheet = solve(
        supports=[0, 200],
        loads=MIDDLE,
        sections=sections,
        allowable_bending_stress=60,
        bore_ratio=0.9,
    )
    assert warnings(sheet) == ["keyway_does_not_fit"]


def test_an_unloaded_shaft_has_a_note():
    assert note({"kind": "shaft", "supports": ["0 mm", "100 mm"]}, "uk").words.missing == set()


def test_the_beam_serves_another_book_s_method():
    x = [constant(n, "mm", "x") for n in (0, 100, 150)]
    beam = Beam(x[0], x[1], [(constant(-200, "N", "F"), x[2])])
    free = beam.held_by(*(beam.reaction(n).named("R", "N") for n in (1, 2)))
    assert [force.si for force, _ in free.forces] == pytest.approx([-100, 300, -200])
    assert free.moment(x[1]).si == pytest.approx(-10)
    d = diameter_for_bending(abs(free.moment(x[1])), constant(100, "MPa"), rounded=True)
    assert (d.to("mm"), section_modulus(d, rounded=True).to("mm^3")) == pytest.approx((10, 100))
    assert "<svg" in render(beam_figure(free), Words("en")).svg


def test_loads_may_be_given_by_their_power():
    loads = [
        {"position": "0 mm", "power": "-4 kW"},
        {"position": "100 mm", "power": "10 kW"},
        {"position": "300 mm", "power": "-6 kW"},
    ]
    scheme = {"supports": ["50 mm", "250 mm"], "loads": loads}
    line = run("shaft", **scheme, speed="300 rpm")
    assert line["section.2.torque"] == pytest.approx(4000 / (10 * math.pi))
    assert line["max_torque"] == pytest.approx(6000 / (10 * math.pi))
    assert not any("speed" in warning for warning in line.to_dict()["warnings"])
    with pytest.raises(drivewright.TaskError, match="speed"):
        run("shaft", **scheme)
