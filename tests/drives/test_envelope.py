"""A seeded sample of the envelope closes, and each design obeys statics and leaves
its parts room.
"""

import itertools
import math
import runpy
from functools import cache

import pytest
from support import ROOT, calculate

from drivewright.geometry.vectors import ZERO, Box

DUTIES = list(runpy.run_path(str(ROOT / "benchmarks" / "envelope.py"))["duties"](40, seed=2))
# Layouts that the envelope lacks.
DUTIES += [
    {
        "kind": "drive",
        "power": "2 kW",
        "speed": f"{speed} rpm",
        "required_life": "15000 h",
        "layout": layout.split(),
        **more,
    }
    for layout, speed, more in [
        ("flat-belt helical open-spur", 25, {}),
        ("ribbed-belt open-spur spur chain", 15, {"rotation": "backward"}),
        ("timing-belt coupling bevel helical", 40, {"reversing": True}),
        ("v-belt worm chain coupling", 15, {"vertical_output": True}),
        ("coupling", 1425, {}),
    ]
]


@cache
def _sheet(number):
    return calculate(DUTIES[number])[1]


def _cylinders(design):
    """(shaft, stage, centre, axis, diameter, length) of every solid; a bevel gear's cone is left
    out.
    """
    for shaft in design.shafts.values():
        for segment in shaft.segments:
            middle, length = (
                shaft.point((segment.start + segment.end) / 2),
                segment.end - segment.start,
            )
            meshing = shaft.number if segment.role in ("teeth", "neck") else None
            yield shaft.number, meshing, middle, shaft.axis, segment.diameter, length
        for bearing in shaft.bearings:
            yield (
                shaft.number,
                None,
                shaft.point(bearing.middle),
                shaft.axis,
                bearing.outer_diameter,
                bearing.width,
            )
    for stage in design.stages.values():
        for wheel in (stage.driver, stage.driven):
            if stage.number not in design.layout.bevels:
                yield (
                    wheel.shaft,
                    stage.number,
                    wheel.center,
                    wheel.axis,
                    wheel.outer_diameter,
                    wheel.width,
                )


def _overlap(first, second):
    (*_, c1, e1, d1, l1), (*_, c2, e2, d2, l2) = first, second
    apart = c2 - c1
    if abs(e1.dot(e2)) > 0.5:
        along = apart.dot(e1)
        return abs(along) < (l1 + l2) / 2 - 1e-6 and abs(apart - along * e1) < (d1 + d2) / 2 - 1e-6
    # Crossed: along the common normal, each reaches as far as its circle does within the other's
    # length.
    gaps = (max(0, abs(apart.dot(e2)) - l2 / 2), max(0, abs(apart.dot(e1)) - l1 / 2))
    if any(gap >= d / 2 for gap, d in zip(gaps, (d1, d2), strict=True)):
        return False
    reach = sum(math.sqrt(d**2 / 4 - gap**2) for gap, d in zip(gaps, (d1, d2), strict=True))
    return abs(apart.dot(e1.cross(e2))) < reach - 1e-6


def overlaps(design):
    return [
        (a, b)
        for a, b in itertools.combinations(_cylinders(design), 2)
        if a[0] != b[0] and (a[1] is None or a[1] != b[1]) and _overlap(a, b)
    ]


@pytest.mark.parametrize("number", range(len(DUTIES)))
class TestEachDuty:
    def test_it_closes(self, number):
        assert _sheet(number).failed() == []

    def test_forces_and_moments_balance(self, number):
        sheet = _sheet(number)
        for shaft in sheet.design.shafts.values():
            solved = sheet.part(f"shaft.{shaft.number}")
            if DUTIES[number].get("reversing") and f"shaft.{shaft.number}.opposite.mass" in sheet:
                continue  # its sheet may be that of the other sense
            forces = [(load.point, load.force) for load in shaft.loads]
            for n, bearing in enumerate(shaft.bearings, 1):
                y, z = (solved[f"support.{n}.reaction_{plane}"].to("N") for plane in "yz")
                forces.append(
                    (shaft.point(bearing.support), y * shaft.up + z * shaft.axis.cross(shaft.up))
                )
            forces.append((shaft.origin, solved["axial_reaction"].to("N") * shaft.axis))
            couple = 1000 * sum(load.torque for load in shaft.loads) * shaft.axis
            assert abs(sum((force for _, force in forces), ZERO)) < 1e-2
            assert (
                abs(sum(((point - shaft.origin).cross(force) for point, force in forces), couple))
                < 1
            )
            # What balances a driven gear is only the loss of its mesh and bearings.
            if (
                abs(sheet.design.stages[shaft.number - 1].force)
                and sheet.design.stages[shaft.number - 1].pitch_point
            ):
                loss = -shaft.spin * shaft.loads[0].torque
                if f"stage.{shaft.number - 1}.worm_torque" in sheet:
                    assert loss == pytest.approx(0, abs=1e-6)  # the worm's force holds it all
                else:
                    assert 0 < loss < 0.1 * shaft.torque
            # Where a worm's efficiency did not settle, the powers follow the lower figure.
            worm_torque = sheet.get(f"stage.{shaft.number}.worm_torque")
            torque = worm_torque.to("N*m") if worm_torque else shaft.torque
            assert solved["max_torque"].to("N*m") == pytest.approx(torque, rel=1e-5)
            assert 0.995 * shaft.torque < torque < 1.00001 * shaft.torque

    def test_mesh_forces_are_equal_and_opposite(self, number):
        design = _sheet(number).design
        for n, stage in design.stages.items():
            if n > 1:
                driver, driven = design.shafts[n].loads[1], design.shafts[n + 1].loads[0]
                assert abs(driver.force + driven.force) < 1e-6
                if stage.pitch_point:
                    assert (
                        abs(driver.point - driven.point) + abs(driver.point - stage.pitch_point)
                        < 1e-6
                    )

    def test_speeds_follow_the_real_teeth(self, number):
        design = _sheet(number).design
        for n, stage in design.stages.items():
            names = ("pinion_teeth", "start_count", "driver_teeth", "wheel_teeth", "driven_teeth")
            part = _sheet(number).part(f"stage.{n}")
            teeth = [float(part[name]) for name in names if name in part]
            if n == 1 or len(teeth) != 2:
                continue
            first, second = design.shafts[n], design.shafts[n + 1]
            assert second.speed == pytest.approx(first.speed * teeth[0] / teeth[1])
            # The teeth move together at the pitch point.
            if stage.pitch_point and n not in design.layout.worms:
                v1, v2 = (
                    (shaft.spin * shaft.speed * shaft.axis).cross(stage.pitch_point - shaft.origin)
                    for shaft in (first, second)
                )
                assert abs(v1 - v2) < 1e-6 * abs(v1)

    def test_no_parts_overlap(self, number):
        design = _sheet(number).design
        assert overlaps(design) == []
        for stage in design.stages.values() if design.reducer else ():
            cavity, inside = design.reducer.inside, stage.number in design.layout.closed
            for wheel in (stage.driver, stage.driven):
                box = Box.around(wheel.center, wheel.axis, wheel.outer_diameter, wheel.width)
                spans = list(
                    zip(box.low.xyz, box.high.xyz, cavity.low.xyz, cavity.high.xyz, strict=True)
                )
                if inside:
                    assert all(low <= start and end <= high for start, end, low, high in spans)
                else:
                    wall = design.reducer.wall
                    assert any(
                        end <= low - wall or start >= high + wall for start, end, low, high in spans
                    )


@pytest.mark.parametrize("reducer", ["helical helical", "bevel helical", "helical worm"])
def test_reversing_the_rotation_leaves_gear_stresses_unchanged(reducer):
    duty = {"kind": "drive", "power": "3 kW", "speed": "50 rpm", "required_life": "15000 h"}
    duty["layout"] = ["coupling", *reducer.split(), "coupling"]
    forward, backward = (
        calculate({**duty, "rotation": sense})[1] for sense in ("forward", "backward")
    )
    for n in (2, 3):
        for name, stress in forward.part(f"stage.{n}").results.items():
            assert not name.endswith("_stress") or backward[f"stage.{n}.{name}"] == stress
        assert backward.design.shafts[n].spin == -forward.design.shafts[n].spin
    # The two thrusts on the middle shaft subtract.
    thrusts = [
        load.force.dot(forward.design.shafts[3].axis) for load in forward.design.shafts[3].loads
    ]
    assert thrusts[0] * thrusts[1] < 0
