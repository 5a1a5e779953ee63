"""Reactions of whole drives against statics done by hand, and the worse of two
senses of rotation.
"""

from math import atan, cos, sin, tan

import pytest
from support import calculate, example, note

import drivewright

ALPHA = 0.3490658503988659  # 20°


def task(layout, speed, **more):
    duty = {"power": "4 kW", "speed": f"{speed} rpm", "required_life": "15000 h"}
    return {"kind": "drive", "layout": layout.split(), **duty, **more}


def assert_reactions(sheet, number, *loads):
    """Each load is (Fx, Fy, Fz, y, z) in the shaft's axes, in SI, for the driven member and then
    the driver.
    """
    shaft = sheet.part(f"shaft.{number}")
    a, b = (support.si for support in shaft.inputs.supports)
    placed = list(zip((load.position.si for load in shaft.inputs.loads), loads, strict=True))
    for plane, force, arm in (("y", 1, 3), ("z", 2, 4)):
        second = -sum((x - a) * load[force] - load[arm] * load[0] for x, load in placed) / (b - a)
        first = -sum(load[force] for load in loads) - second
        found = [shaft[f"support.{n}.reaction_{plane}"].si for n in (1, 2)]
        assert found == pytest.approx([first, second], rel=2e-3, abs=1)
    assert shaft["axial_reaction"].si == pytest.approx(-sum(load[0] for load in loads), rel=2e-3)


COUPLING = (0, 0, 0, 0, 0)


@pytest.mark.parametrize(("rotation", "s"), [("forward", 1), ("backward", -1)])
def test_the_middle_shaft_of_two_helical_stages(rotation, s):
    sheet = calculate(task("coupling helical helical coupling", 70, rotation=rotation))[1]

    def forces(n):
        ft, helix = (
            2 * sheet[f"shaft.{n}.torque"].si / sheet[f"stage.{n}.pinion_diameter"].si,
            f"stage.{n}.helix_angle",
        )
        return ft, ft * tan(ALPHA) / cos(sheet[helix].si), ft * tan(sheet[helix].si)

    (t1, r1, a1), (t2, r2, a2) = forces(2), forces(3)
    wheel, pinion = sheet["stage.2.wheel_diameter"].si / 2, sheet["stage.3.pinion_diameter"].si / 2
    # The input lies toward +z and the output toward −z. Both meshes lift the shaft; their thrusts
    # subtract.
    assert_reactions(sheet, 3, (s * a1, s * t1, -r1, 0, wheel), (-s * a2, s * t2, r2, 0, -pinion))
    assert [sheet.word(f"stage.{n}.helix_hand") for n in (2, 3)] == ["left", "right"]


def test_both_shafts_of_a_bevel_stage():
    sheet = calculate(task("coupling bevel coupling", 300))[1]
    pinion, wheel = (sheet[f"stage.2.{gear}_mean_diameter"].si / 2 for gear in ("pinion", "wheel"))
    ft, cone = sheet["shaft.2.torque"].si / pinion, atan(pinion / wheel)
    fr, fa = ft * tan(ALPHA) * cos(cone), ft * tan(ALPHA) * sin(cone)
    # Each cone is pushed away from the apex, and the pinion's radial force is the wheel's thrust.
    assert_reactions(sheet, 2, COUPLING, (-fa, -ft, fr, 0, -pinion))
    assert_reactions(sheet, 3, (-fr, ft, -fa, 0, wheel), COUPLING)


def test_both_shafts_of_a_worm_under_its_wheel():
    sheet = calculate(task("coupling worm coupling", 45, motor={"synchronous_speed": "1000 rpm"}))[
        1
    ]
    worm, wheel = (
        sheet["stage.2.worm_working_diameter"].si / 2,
        sheet["stage.2.wheel_diameter"].si / 2,
    )
    t1, t2 = sheet["shaft.2.torque"].si / worm, sheet["shaft.3.torque"].si / wheel
    # A right-hand worm screws itself forward along its spin.
    assert_reactions(sheet, 2, COUPLING, (t2, -t2 * tan(ALPHA), -t1, worm, 0))
    assert_reactions(sheet, 3, (t1, t2 * tan(ALPHA), t2, -wheel, 0), COUPLING)


def _in_each_sense(part):
    first = {name: value for name, value in part.items() if not name.startswith("opposite_")}
    second = first | {
        name.removeprefix("opposite_"): value for name, value in part.items() if name not in first
    }
    return [drivewright.run(sense).to_dict()["results"] for sense in (first, second)]


@pytest.mark.parametrize(
    ("layout", "speed"), [("v-belt worm chain", 20), ("coupling bevel helical chain", 60)]
)
def test_a_reversing_drive_reports_the_worse_sense_of_each_section_and_bearing(layout, speed):
    whole = task(layout, speed, reversing=True)
    output, mixed = drivewright.run(whole).to_dict(), 0
    assert note(whole, "uk").words.missing == set()
    for prefix, part in output["parts"].items():
        if part["kind"] not in ("shaft", "bearing.pair"):
            continue
        alone, senses = drivewright.run(part).to_dict()["results"], _in_each_sense(part)
        for name in senses[0]:
            if name.rpartition(".")[2] in (
                "life",
                "fatigue_safety_factor",
                "static_safety_factor",
                "deflection",
            ):
                figures = [sense[name]["value"] for sense in senses]
                worse = max(figures) if name.endswith("deflection") else min(figures)
                assert output["results"][f"{prefix}.{name}"]["value"] == pytest.approx(worse)
                assert alone[name]["value"] == pytest.approx(worse)
                mixed += worse != pytest.approx(figures[0])
    assert mixed


def test_each_bearing_of_a_worm_takes_the_thrust_in_one_sense():
    pair = example(
        "bearing.pair", radial_forces=["1500 N", "1500 N"], bore=None, designation="32308"
    )
    one_way = calculate(pair)[1]
    both = calculate(pair | {"opposite_axial_force": "-3700 N"})[1]
    assert (
        one_way["bearing.1.life"]
        > one_way["bearing.2.life"]
        == both["bearing.1.life"]
        == both["bearing.2.life"]
    )


@pytest.mark.parametrize(
    ("part", "field"),
    [
        (example("bearing.pair", opposite_axial_force="-1 kN"), "designation"),
        (example("bearing.pair", opposite_radial_forces=["1 kN", "1 kN"]), "opposite_axial_force"),
        (example("shaft", opposite_axial_support=2), "opposite_loads"),
        (
            example("shaft", opposite_loads=[{"position": "1 m", "force_y": "1 kN"}]),
            "opposite_loads.1.position",
        ),
    ],
)
def test_an_incomplete_opposite_sense_is_refused(part, field):
    with pytest.raises(drivewright.TaskError) as refusal:
        drivewright.run(part)
    assert list(refusal.value.faults) == [field]
