"""The drum's shaft as a beam on two bearings, under loads that stand still and a load that turns
with it.
"""

from dataclasses import dataclass

from drivewright.elements.shafts.beam import Beam
from drivewright.sheet import Inputs, Refusal, Sheet, Value, constant, optional, word

FRONT, TOP = {"loading": "front"}, {"loading": "top"}


class Supports(Inputs):
    loading: str = word("front", "top", default="front")
    pulley_overhang: Value | None = optional("mm", "c")
    bearing_span: Value | None = optional("mm", "s", when=FRONT)
    load_overhang: Value | None = optional("mm", "l", when=FRONT)
    bearing_gap: Value | None = optional("mm", "l_0", when=TOP)


@dataclass(frozen=True)
class Stations:
    """Places along the shaft. Bearing A, at the pulley, is the origin; B is the drum bearing."""

    pulley: Value
    pulley_bearing: Value
    drum_bearing: Value
    load: Value
    sections: dict[str, Value]  # where the strength is checked, left to right


@dataclass(frozen=True)
class LoadedShaft:
    """Free bodies under the fixed loads and under the unbalance, which is absent in washing."""

    stations: Stations
    fixed: Beam
    rotating: Beam | None


def place_front(
    sheet: Sheet, length: Value, pulley_overhang: Value, span: Value, overhang: Value
) -> Stations:
    """The drum overhangs both bearings."""
    if overhang < length / 2:
        raise Refusal("load_overhang", "bearing_in_drum", half=(length / 2).named("", "mm"))
    origin, pulley = _origin(sheet, pulley_overhang)
    load = sheet.step("load_position", "x_G", span + overhang, "mm")
    wall = sheet.step("wall_position", "x_1", load - length / 2, "mm")
    return Stations(
        pulley, origin, span, load, {"pulley_bearing": origin, "drum_bearing": span, "wall": wall}
    )


def place_top(sheet: Sheet, length: Value, pulley_overhang: Value, gap: Value) -> Stations:
    """The drum lies between the bearings."""
    origin, pulley = _origin(sheet, pulley_overhang)
    span = sheet.step("bearing_span", "s", length + 2 * gap, "mm")
    load = sheet.step("load_position", "x_G", span / 2, "mm")
    far = sheet.step("far_wall_position", "x_2", span - gap, "mm")
    return Stations(
        pulley, origin, span, load, {"pulley_bearing": origin, "wall": gap, "far_wall": far}
    )


def _origin(sheet: Sheet, pulley_overhang: Value) -> tuple[Value, Value]:
    sheet.say("shaft_axes")
    return constant(0, "mm", "x_A"), sheet.step("pulley_position", "x_Q", -pulley_overhang, "mm")


def load_shaft(
    sheet: Sheet, stations: Stations, weight: Value, pull: Value, unbalance: Value | None
) -> LoadedShaft:
    """Find the reactions, and the greatest force on each bearing in a turn."""
    a, b = stations.pulley_bearing, stations.drum_bearing
    beam = Beam(a, b, [(weight, stations.load), (pull, stations.pulley)])
    at_a = sheet.step("fixed_pulley_reaction", "R_A", beam.reaction(1), "N")
    at_b = sheet.step("fixed_drum_reaction", "R_B", beam.reaction(2), "N")
    fixed = beam.held_by(at_a, at_b)
    rotating = None
    on_a = abs(at_a)
    on_b = abs(at_b)
    if unbalance:
        sheet.say("worst_of_a_turn")
        beam = Beam(a, b, [(unbalance, stations.load)])
        at_a = sheet.step("rotating_pulley_reaction", "R′_A", beam.reaction(1), "N")
        at_b = sheet.step("rotating_drum_reaction", "R′_B", beam.reaction(2), "N")
        rotating = beam.held_by(at_a, at_b)
        on_a = on_a + abs(at_a)
        on_b = on_b + abs(at_b)
    sheet.step("pulley_bearing_force", "F_A", on_a, "N")
    sheet.step("drum_bearing_force", "F_B", on_b, "N")
    return LoadedShaft(stations, fixed, rotating)
