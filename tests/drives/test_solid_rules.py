"""The rules of a buildable reducer that need solids: they hold, and catch planted faults."""

import copy
import json
import os
import runpy
from dataclasses import replace
from functools import cache

import pytest
from support import ROOT, calculate

from drivewright.cli.app import execute
from drivewright.drawing.assembly import unit
from drivewright.drives.parts.reducer import build
from drivewright.drives.parts.rules import Inspection
from drivewright.geometry.meshes import Mesher
from drivewright.geometry.solids import Frame, Placed, rod, union
from drivewright.geometry.vectors import Vector, X, Y, Z

BENCHMARK = runpy.run_path(str(ROOT / "benchmarks" / "buildable.py"))
DUTIES = list(BENCHMARK["duties"](len(BENCHMARK["TYPES"])))
TASK = {
    "kind": "drive",
    "layout": ["coupling", "helical", "coupling"],
    "power": "3 kW",
    "speed": "250 rpm",
    "required_life": "20000 h",
}


@pytest.mark.parametrize("number", range(len(DUTIES)) if os.environ.get("CI") else (5, 7))
def test_every_rule_holds(number):
    design = calculate(DUTIES[number])[1].design
    assert BENCHMARK["faults"](design, costly=number == 7) == []


@pytest.mark.parametrize("number", [37, 42, 44])
def test_duties_that_once_collided(number):
    """A tiny upright roof; a sleeve shorter than its rim; a tiny welded housing."""
    *_, task = BENCHMARK["duties"](number + 1)
    assert BENCHMARK["faults"](calculate(task)[1].design, costly=False) == []


@pytest.mark.parametrize("power", ["0.3 kW", "0.5 kW", "1 kW"])
def test_a_small_reducer_is_bolted_down_at_both_ends(power):
    built = build(calculate(TASK | {"power": power, "speed": "150 rpm"})[1].design)
    xs = [hole.frame.origin.x for hole in built.mould.holes if hole.use == "foundation"]
    assert max(xs) - min(xs) >= built.shell.outside.size.x / 2


@cache
def sound():
    return build(calculate(TASK)[1].design), Mesher()


def broken(built, rule):
    inspection = Inspection(built, sound()[1], lambda item: item.kind)
    return {number for number, _ in getattr(inspection, rule)()}


def with_piece(kind, change):
    """The first piece of a kind is changed, or left out."""
    built = sound()[0]
    first = next(piece for piece in built.pieces if piece.item.kind == kind)
    pieces = (change(piece) if piece is first else piece for piece in built.pieces)
    return replace(built, pieces=tuple(filter(None, pieces)))


def moved(by):
    return lambda piece: replace(piece, part=piece.part.at(Frame(by)))


def with_lump(at, diameter):
    def change(piece):
        lump = Placed(rod(diameter, 0, diameter), Frame(at))
        return replace(piece, part=replace(piece.part, solid=union(piece.part.solid, lump)))

    return change


def test_a_shift_of_a_tenth_is_an_overlap():
    assert broken(sound()[0], "overlaps") == set()
    assert broken(with_piece("bearing", moved(0.1 * Y)), "overlaps") == {1}


def test_teeth_may_overlap_but_not_reach_the_mates_core():
    built = sound()[0]
    toward = built.shell.along(built.shell.shafts[0]).origin.x
    deeper = with_piece("wheel", moved(2 * toward / abs(toward) * X))
    found = Inspection(deeper, sound()[1], lambda item: item.drawing).overlaps()
    assert {"shaft.2", "stage.2.wheel"} in [{*what.arguments.values()} for _, what in found]


def test_a_part_in_the_air():
    built = with_piece("plug", moved(500 * Z))
    few = replace(built, pieces=(*built.pieces[:2], *built.pieces[-12:]))
    assert broken(few, "loose_parts") == {1}


def test_a_wheel_near_the_wall():
    built = sound()[0]
    assert broken(with_piece("wheel", moved(4 * built.shell.away * X)), "clearances") == {2}


def test_a_cover_that_hooks_under_a_shaft():
    built = sound()[0]
    pinion = built.shell.along(built.shell.shafts[0]).origin
    hook = with_lump(Vector(pinion.x, 0, pinion.z - 45), 12)
    assert broken(built, "paths") == set()
    assert broken(with_piece("cover", hook), "paths") == {3}


def test_a_joint_that_lacks_a_bolt_or_a_dowel():
    built = sound()[0]
    flange = copy.copy(built.flanges[0])
    flange.bolts = flange.bolts[1:]
    assert broken(replace(built, flanges=(flange,)), "joints") == {15}
    assert broken(with_piece("dowel", lambda _: None), "joints") == {15}


def test_a_hole_near_a_bore():
    built = sound()[0]
    mould = copy.copy(built.mould)
    bore = built.shell.bores[0]
    hole = next(hole for hole in mould.holes if hole.use.startswith("cap"))
    beside = bore.frame.moved(x=bore.support.bore / 2 + hole.diameter / 2 + 2)
    mould.holes = [replace(hole, frame=beside)]
    assert broken(replace(built, mould=mould), "holes") == {17}


def test_a_lump_over_a_nut():
    frame, size = sound()[0].mould.wrench_rooms[-1]
    lump = with_lump(frame.origin + size.thread * Z, 10)
    assert broken(with_piece("base", lump), "wrench_rooms") == {18}


@pytest.mark.parametrize("kind", ["plug", "blind_cap", "lid", "gauge"])
def test_an_open_hole(kind):
    assert broken(with_piece(kind, lambda _: None), "openings") == {22}


def test_a_casting_in_two_pieces_and_one_too_small_to_cool():
    built = sound()[0]
    assert broken(with_piece("base", with_lump(900 * X, 10)), "castings") == {23}
    oil = replace(built.reducer.oil, area=1.6 * built.reducer.oil.area)
    assert broken(replace(built, reducer=replace(built.reducer, oil=oil)), "castings") == {24}


@pytest.mark.parametrize("pins, code", [({}, 1), ({"2": {"seat_diameter": "35 mm"}}, 0)])
def test_draw_names_a_broken_rule_and_forgives_a_pin(tmp_path, capsys, monkeypatch, pins, code):
    def without_a_plug(design):
        built = build(design)
        return replace(built, pieces=tuple(one for one in built.pieces if one.item.kind != "plug"))

    monkeypatch.setattr(unit, "build", without_a_plug)
    (task := tmp_path / "task.json").write_text(json.dumps(TASK | {"shaft": pins}), "utf-8")
    options = ["-o", str(tmp_path), "--format", "svg", "--lang", "en"]
    assert execute(["draw", str(task), *options]) == code
    assert "ule 22: an opening of 16" in capsys.readouterr().err
    assert (tmp_path / "reducer.svg").exists()
