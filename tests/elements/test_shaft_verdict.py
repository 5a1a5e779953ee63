"""A shaft's verdict holds for all of it, whichever sections its task lists."""

import math
import random

import pytest
from support import example, retyped

import drivewright
from drivewright.elements.shafts.inputs import Shaft
from drivewright.task.writing import typed_value

NECKED = {
    "supports": [0, 400],
    "material": "45",
    "loads": [{"position": 200, "force_y": -5000}],
    "segments": [
        {"length": 60, "diameter": 50},
        {"length": 80, "diameter": 15},
        {"length": 260, "diameter": 50},
    ],
}


def shaft(**inputs):
    return drivewright.run({"kind": "shaft", **typed_value(Shaft(**inputs))})


def greatest(output, name):
    results = output.to_dict()["results"]
    return max(result["value"] for key, result in results.items() if key.endswith(f".{name}"))


@pytest.mark.parametrize("sections", [[], [{"position": 200}]])
def test_a_neck_that_is_not_listed_fails(sections):
    necked = shaft(**NECKED, sections=sections)
    assert not necked.ok
    assert greatest(necked, "bending_stress") == pytest.approx(32 * 2500 * 140 / (math.pi * 15**3))
    assert necked["fatigue_safety_factor"] < 0.26


def test_the_middle_of_a_spread_load_is_rated():
    bar = {
        "supports": [0, 400],
        "distributed_loads": [{"start": 0, "end": 400, "intensity_y": -30}],
    }
    thin = shaft(**bar, segments=[{"length": 400, "diameter": 20}], material="45")
    assert not thin.ok
    assert greatest(thin, "bending_stress") == pytest.approx(763.94, rel=1e-4)
    sized = shaft(**bar, allowable_bending_stress=60)
    assert greatest(sized, "required_diameter") == pytest.approx(46.70, rel=1e-3)


def test_a_thick_tube_may_be_weaker_than_its_thin_neighbour():
    segments = [{"length": 200, "diameter": 40}, {"length": 200, "diameter": 42, "bore": 41}]
    tube = shaft(**{**NECKED, "segments": segments})
    modulus = math.pi * (42**4 - 41**4) / (32 * 42)
    assert greatest(tube, "bending_stress") == pytest.approx(500_000 / modulus, rel=1e-4)


@pytest.mark.parametrize("seed", range(20))
def test_no_listed_section_is_weaker_than_the_verdict_without_it(seed):
    draw = random.Random(seed)
    task = {
        **NECKED,
        "segments": [{"length": 80, "diameter": draw.randrange(20, 60)} for _ in range(5)],
        "loads": [{"position": draw.randrange(400), "force_z": draw.randrange(-3000, 3000)}],
        "distributed_loads": [{"start": draw.randrange(200), "end": 400, "intensity_y": 9}],
    }
    alone = shaft(**task, sections=[{"position": 0}])
    everywhere = shaft(**task, sections=[{"position": x} for x in range(0, 400, 5)])
    assert alone["static_safety_factor"] == pytest.approx(everywhere["static_safety_factor"])
    assert alone["fatigue_safety_factor"] == pytest.approx(
        everywhere["fatigue_safety_factor"], rel=0.01
    )


def test_the_greatest_equivalent_moment_is_that_of_the_worst_section():
    output = drivewright.run(example("shaft", allowable_bending_stress="90 MPa", sections=None))
    assert output["max_equivalent_moment"] == pytest.approx(greatest(output, "equivalent_moment"))


@pytest.mark.parametrize(("theory", "weight"), [(None, 3), ("von-mises", 3), ("tresca", 4)])
def test_a_given_strength_theory_rates_the_overload(theory, weight):
    loads = [{"position": 0, "torque": 100}, {"position": 100, "balances_torque": True}]
    twisted = shaft(
        supports=[0, 100],
        segments=[{"length": 100, "diameter": 20}],
        loads=loads,
        ultimate_strength=600,
        yield_strength=400,
        strength_theory=theory,
    )
    stress = math.sqrt(weight) * 16 * 100_000 / (math.pi * 20**3)
    assert twisted["static_safety_factor"] == pytest.approx(400 / (2.2 * stress))


def test_the_reactions_are_checked_in_short_figures():
    steps = {step["name"]: step for step in drivewright.run(example("shaft")).to_dict()["steps"]}
    for name in ("force_sum_y", "force_sum_z"):
        assert steps[name]["value"] == 0
        assert retyped(steps[name]["substituted"]) == pytest.approx(0, abs=1e-9)
        assert len(steps[name]["substituted"]) < 30


def _pushed(force, **inputs):
    """A rod of 12 mm on supports 500 mm apart, loaded along its axis at the floating one."""
    loads = [{"position": 500, "force_x": force}]
    segments = [{"length": 500, "diameter": 12}]
    return shaft(supports=[0, 500], segments=segments, loads=loads, **inputs)


def test_an_allowable_stress_counts_the_axial_force():
    # 90 kN over 113.1 mm² is 796 MPa; 60 MPa needs √(4·90000/(π·60)) = 43.70 mm.
    rod = _pushed(90_000, allowable_bending_stress=60)
    assert not rod.ok and not rod.to_dict()["warnings"]
    assert greatest(rod, "required_diameter") == pytest.approx(43.70, rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_a_chosen_diameter_carries_its_axial_force(seed):
    rng = random.Random(seed)
    across, along = 10 ** rng.uniform(2, 4), 10 ** rng.uniform(2, 5.5)
    loads = [{"position": 100, "force_y": across, "force_x": along}]
    output = shaft(
        supports=[0, 200], loads=loads, sections=[{"position": 100}], allowable_bending_stress=80
    )
    d = output["section.1.diameter"]
    stress = 32 * across * 50 / (math.pi * d**3) + 4 * along / (math.pi * d**2)
    assert output.ok and stress <= 1.1 * 80


@pytest.mark.parametrize(("force", "buckles"), [(-9000, True), (-2000, False), (9000, False)])
def test_a_compressed_shaft_is_warned_of_buckling(force, buckles):
    # Euler: π²·210000·1017.9/500² = 8439 N.
    output = _pushed(force, material="40X").to_dict()
    assert ("buckling of the shaft" in output["not_checked"]) is buckles
    assert any("8440" in text for text in output["warnings"]) is buckles
