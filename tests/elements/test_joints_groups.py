"""The elastic group: statics, and its independence of the axes."""

import math
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import calculate, run

import drivewright
from drivewright.sheet.records import Tabulation, entries_of

PLACE = st.tuples(st.integers(-200, 200), st.integers(-200, 200))
PLACES = st.lists(PLACE, min_size=3, max_size=11, unique=True)
VECTOR = st.tuples(*[st.integers(-50, 50).map(lambda n: 100 * n)] * 3)
POINT = st.tuples(*[st.integers(-300, 300)] * 3)
MOVE = st.tuples(st.integers(0, 359), st.integers(-1000, 1000), st.integers(-1000, 1000))
FACE = {"type": "clearance", "face_length": "900 mm", "face_width": "900 mm"}


def _is_spread(places):
    (x0, y0), (x1, y1), (x2, y2) = places[:3]
    return abs((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)) > 500


def _moved(point, move, shift=True):
    angle, dx, dy = move
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return (
        point[0] * cos - point[1] * sin + dx * shift,
        point[0] * sin + point[1] * cos + dy * shift,
        *point[2:],
    )


def _load(force, point, moment, move=(0, 0, 0)):
    """Moments are in N·mm."""
    names = (
        "force_x",
        "force_y",
        "force_z",
        "load_x",
        "load_y",
        "load_z",
        "moment_x",
        "moment_y",
        "torque",
    )
    numbers = (
        *_moved(force, move, False),
        *_moved(point, move),
        *_moved([100 * m for m in moment], move, False),
    )
    units = ["N"] * 3 + ["mm"] * 3 + ["N*mm"] * 3
    return {
        name: f"{number:.9f} {unit}"
        for name, number, unit in zip(names, numbers, units, strict=True)
    }


def _listed(places, move=(0, 0, 0)):
    return [
        {"x": f"{x:.9f} mm", "y": f"{y:.9f} mm"}
        for x, y in (_moved(place, move) for place in places)
    ]


def _welds(places, move=(0, 0, 0)):
    *corners, ring = _listed(places, move)
    lines = [{"x1": a["x"], "y1": a["y"], "x2": b["x"], "y2": b["y"]} for a, b in pairwise(corners)]
    return [*lines, {"diameter": "70 mm", **ring}]


@given(PLACES, VECTOR, POINT, VECTOR)
def test_the_printed_bolt_forces_balance_the_load(places, force, point, moment):
    assume(_is_spread(places) and force[2])
    _, sheet = calculate(
        {
            "kind": "joint.bolt-group",
            "bolts": _listed(places),
            **FACE,
            **_load(force, point, moment),
        }
    )
    (table,) = [entry for _, _, entry in entries_of(sheet) if isinstance(entry, Tabulation)]
    forces = [(qx, qy, qz) for *_, qx, qy, _, qz in table.rows]

    def about_origin(r, f):
        return [r[1] * f[2] - r[2] * f[1], r[2] * f[0] - r[0] * f[2], r[0] * f[1] - r[1] * f[0]]

    moments = [about_origin((*place, 0), q) for place, q in zip(places, forces, strict=True)]
    applied = [100 * own + arm for own, arm in zip(moment, about_origin(point, force), strict=True)]
    assert [sum(column) for column in zip(*forces, strict=True)] == pytest.approx(force, abs=1e-3)
    assert [sum(column) for column in zip(*moments, strict=True)] == pytest.approx(applied, abs=1)
    assert sheet["bolt_shear_force"].to("N") == pytest.approx(
        max(math.hypot(qx, qy) for qx, qy, _ in forces)
    )
    assert sheet["bolt_axial_force"].to("N") == pytest.approx(
        max(0, *(qz for *_, qz in forces)), abs=1e-6
    )


@given(PLACES, VECTOR, POINT, VECTOR, MOVE)
def test_moving_and_turning_a_bolt_group_changes_nothing(places, force, point, moment, move):
    assume(_is_spread(places) and any(force))
    here, there = (
        run("joint.bolt-group", bolts=_listed(places, m), **FACE, **_load(force, point, moment, m))
        for m in ((0, 0, 0), move)
    )
    for name in ("bolt_shear_force", "bolt_axial_force", "group_torque", "polar_moment"):
        assert there[name] == pytest.approx(here[name], rel=1e-6, abs=1e-3)


@given(PLACES, VECTOR, POINT, VECTOR, MOVE)
def test_moving_and_turning_a_weld_group_changes_nothing(places, force, point, moment, move):
    assume(any(force))
    here, there = (
        run("joint.weld", type="group", welds=_welds(places, m), **_load(force, point, moment, m))
        for m in ((0, 0, 0), move)
    )
    assert there["required_leg"] == pytest.approx(here["required_leg"], rel=1e-5)
    assert here.ok


@given(PLACES, VECTOR, POINT, MOVE)
def test_moving_and_turning_a_rivet_group_changes_nothing(places, force, point, move):
    assume(force[0] or force[1])

    def rivets(m):
        load = _load(force, point, (0, 0, 0), m)
        plane = {name: load[name] for name in ("force_x", "force_y", "load_x", "load_y")}
        return run("joint.rivet", rivets=_listed(places, m), thickness="10 mm", **plane)

    assert rivets(move)["rivet_force"] == pytest.approx(rivets((0, 0, 0))["rivet_force"], rel=1e-6)


def test_an_angle_of_welds_acts_like_many_small_bolts():
    """The welds' integrals, with their product moment, against plain sums over
    points along them.
    """
    load = _load((3000, -2000, 1000), (150, 40, 90), (500, -300, 200))
    lines = [
        {"x1": "0 mm", "y1": "0 mm", "x2": f"{x} mm", "y2": f"{y} mm"}
        for x, y in ((120, 90), (0, 150))
    ]
    points = [
        (x * (n + 0.5) / 150, y * (n + 0.5) / 150)
        for x, y in ((120, 90), (0, 150))
        for n in range(150)
    ]
    _, bolts = calculate({"kind": "joint.bolt-group", "bolts": _listed(points), **FACE, **load})
    (table,) = [entry for _, _, entry in entries_of(bolts) if isinstance(entry, Tabulation)]
    welds = run("joint.weld", type="group", welds=lines, **load)
    assert welds["line_force"] == pytest.approx(
        max(math.hypot(q, qz) for *_, q, qz in table.rows), rel=0.01
    )


@pytest.mark.parametrize("angle", [0, 30, 90, 135])
def test_a_row_takes_a_moment_across_it_but_not_about_it(angle):
    row = {"bolts": _listed([(-100, 0), (0, 0), (100, 0)], (angle, 5, 7)), **FACE}
    across = _load((0, 0, 0), (0, 0, 0), (0, 4000, 0), (angle, 0, 0))
    assert run("joint.bolt-group", **row, **across)["bolt_axial_force"] == pytest.approx(
        400_000 / 200
    )
    with pytest.raises(drivewright.TaskError) as refusal:
        run("joint.bolt-group", **row, **_load((0, 0, 0), (0, 0, 0), (4000, 0, 0), (angle, 0, 0)))
    assert list(refusal.value.faults) == ["bolts"]
