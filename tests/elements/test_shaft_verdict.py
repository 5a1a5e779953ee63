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
