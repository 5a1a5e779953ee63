"""A shaft's loads moved to its axis, its reactions, and the moments at a section."""

import math
from dataclasses import dataclass

from drivewright.elements.shafts.beam import NEAR, Beam, Term, signed_sum
from drivewright.elements.shafts.inputs import PointLoad, Scheme, Shaft
from drivewright.sheet import (
    Column,
    Kind,
    Named,
    Refusal,
    Sheet,
    Value,
    constant,
    hypot,
    label,
    message,
    pi,
    total,
)
from drivewright.sheet.digits import DIGITS

_TORQUE_MISMATCH = 0.02
_LOAD_COLUMNS = {
    "F_x": "N",
    "F_y": "N",
    "F_z": "N",
    "M_x": "N*m",
    "M_y": "N*m",
    "M_z": "N*m",
    "F_any": "N",
}


@dataclass(slots=True)
class AxisLoad:
    """A load on the axis.

    `parts` holds, under the symbols of `_LOAD_COLUMNS`, the components that are not zero.
    """

    number: int
    position: Value
    parts: dict[str, Value]


@dataclass(slots=True)
class Statics:
    """The shaft as a free body in the planes xy and xz, and in the plane of
    each undirected force.
    """

    loads: list[AxisLoad]
    xy: Beam
    xz: Beam
    undirected: dict[int, Beam]
    torques: list[tuple[Value, Value]]
    thrusts: list[tuple[Value, Value]]


def _indexed(value: Value, symbol: str, n: int) -> Named:
    return value.named(f"{symbol}{n}" if "_" in symbol else f"{symbol}_{n}")


def write_loads(sheet: Sheet, shaft: Scheme) -> list[AxisLoad]:
    loads = [
        _move_to_axis(sheet, load, n, shaft.given.get("speed"))
        for n, load in enumerate(shaft.loads, 1)
    ]
    balancing = [
        moved for moved, load in zip(loads, shaft.loads, strict=True) if load.balances_torque
    ]
    torques = [load.parts["M_x"] for load in loads if "M_x" in load.parts]
    if len(balancing) > 1:
        raise Refusal(f"loads.{balancing[1].number}.balances_torque", "one_balancing_load")
    if torques and balancing:
        n = balancing[0].number
        torque = sheet.step(
            f"load.{n}.balancing_torque",
            f"M_x{n}",
            signed_sum([(-1, t) for t in torques], ""),
            "N*m",
        )
        balancing[0].parts["M_x"] = torque
    elif torques and abs(rest := total(torques)) > _TORQUE_MISMATCH * abs(
        max(torques, key=lambda t: abs(t.si))
    ):
        raise Refusal("loads", "torques_do_not_balance", rest=rest.named("", "N*m"))
    if loads:
        used = [symbol for symbol in _LOAD_COLUMNS if any(symbol in load.parts for load in loads)]
        sheet.table(
            "loads_table",
            [
                Column(label("loads")),
                Column("", "a", "mm"),
                *(Column("", s, _LOAD_COLUMNS[s]) for s in used),
            ],
            lambda: [[load.number, load.position, *map(load.parts.get, used)] for load in loads],
        )
    return loads


def _move_to_axis(sheet: Sheet, load: PointLoad, n: int, speed: Value | None) -> AxisLoad:
    given = {
        value.symbol: _indexed(value, value.symbol, n)
        for name, value in load.given.items()
        if name != "balances_torque" and value.si != 0
    }
    for symbol, name in (("m_x", "torque"), ("P", "power")):
        if load.balances_torque and symbol in given:
            raise Refusal(f"loads.{n}.{name}", "not_with", inputs=["balances_torque"])
    if "P" in given:
        if load.torque:
            raise Refusal(f"loads.{n}.power", "not_with", inputs=["torque"])
        if speed is None or speed.si == 0:
            raise Refusal("speed", "turning_with_power")
        given["m_x"] = sheet.step(
            f"load.{n}.torque", f"m_x{n}", given["P"] / (2 * pi * speed), "N*m"
        )
    if not any(name in load.given for name in ("force_x", "force_y", "force_z")):
        idle = [f"loads.{n}.{name}" for name in ("offset_y", "offset_z") if name in load.given]
        if idle:
            sheet.warn("not_used", inputs=idle)
    parts: dict[str, Value] = {symbol: given[symbol] for symbol in _LOAD_COLUMNS if symbol in given}
    arms = {
        "x": ((1, "e_y", "F_z"), (-1, "e_z", "F_y")),
        "y": ((1, "e_z", "F_x"),),
        "z": ((-1, "e_y", "F_x"),),
    }
    for axis, products in arms.items():
        if axis == "x" and load.balances_torque:
            continue
        terms: list[Term] = [
            (sign, given[e] * given[f]) for sign, e, f in products if e in given and f in given
        ]
        couple = given.get(f"m_{axis}")
        if terms:
            moment = signed_sum([(1, couple), *terms] if couple else terms, "")
            parts[f"M_{axis}"] = sheet.step(
                f"load.{n}.moment_about_{axis}", f"M_{axis}{n}", moment, "N*m"
            )
        elif couple:
            parts[f"M_{axis}"] = couple.named(f"M_{axis}{n}")
    return AxisLoad(n, _indexed(load.position, "a", n), parts)


def write_reactions(sheet: Sheet, shaft: Scheme, loads: list[AxisLoad]) -> Statics:
    def placed(symbol: str) -> list[tuple[Value, Value]]:
        return [(load.parts[symbol], load.position) for load in loads if symbol in load.parts]

    def held(beam: Beam, name: str, suffix: str) -> Beam:
        for n, letter in ((1, "A"), (2, "B")):
            if beam.loaded:
                sheet.step(f"support.{n}.{name}", f"R_{letter}{suffix}", beam.reaction(n), "N")
            else:
                sheet.report(f"support.{n}.{name}", beam.reaction(n), "N", f"R_{letter}{suffix}")
        return (
            beam.held_by(sheet[f"support.1.{name}"], sheet[f"support.2.{name}"])
            if beam.loaded
            else beam
        )

    def plane(axis: str, couple: str, sign: int) -> Beam:
        spreads = [
            (
                _indexed(q, f"q_{axis}", n),
                _indexed(spread.start, "b", n),
                _indexed(spread.end, "c", n),
            )
            for n, spread in enumerate(shaft.distributed_loads, 1)
            if (q := spread.given.get(f"intensity_{axis}")) and q.si != 0
        ]
        couples = [(sign, moment, at) for moment, at in placed(couple)]
        return held(
            Beam(*shaft.supports, placed(f"F_{axis}"), couples, spreads), f"reaction_{axis}", axis
        )

    sheet.say("reactions_rule", supports=list(shaft.supports))
    xy, xz = plane("y", "M_z", -1), plane("z", "M_y", 1)
    undirected = {}
    if loose := [load for load in loads if "F_any" in load.parts]:
        sheet.say("undirected_rule")
    for load in loose:
        beam = Beam(*shaft.supports, [(load.parts["F_any"], load.position)])
        n = load.number
        undirected[n] = held(
            beam, f"load.{n}.undirected_reaction", f".any{n if len(loose) > 1 else ''}"
        )
    for n, letter in ((1, "A"), (2, "B")):
        in_planes = [beam.forces[n - 1][0] for beam in (xy, xz) if beam.loaded]
        force = _resultant(in_planes, [beam.forces[n - 1][0] for beam in undirected.values()], "N")
        sheet.step(f"support.{n}.radial_force", f"R_{letter}", force, "N")

    if thrusts := placed("F_x"):
        fixed = int(shaft.axial_support) - 1
        reaction = signed_sum([(-1, force) for force, _ in thrusts], "N")
        thrusts.append(
            (
                sheet.step("axial_reaction", f"R_{'AB'[fixed]}x", reaction, "N"),
                shaft.supports[fixed],
            )
        )
    else:
        sheet.report("axial_reaction", constant(0.0, "N", "R_x"))
    return Statics(loads, xy, xz, undirected, placed("M_x"), thrusts)


def write_equilibrium(sheet: Sheet, statics: Statics) -> None:
    """The reactions came from the moments, so the sum of the forces checks them."""
    for axis, beam in (("y", statics.xy), ("z", statics.xz)):
        if beam.loaded:
            forces = [force for force, _ in beam.forces if isinstance(force, Named)]
            forces += [
                sheet.step(f"spread.{n}.resultant_{axis}", f"Q_{axis}{n}", q * (end - start), "N")
                for n, (q, start, end) in enumerate(beam.spreads, 1)
            ]
            sheet.step(f"force_sum_{axis}", f"ΣF_{axis}", total(_as_printed(forces)), "N")


def _as_printed(forces: list[Named]) -> list[Named]:
    """Forces that balance, with the fewest digits at which their printed figures still do."""
    largest = max(abs(force.si) for force in forces)
    if not largest:
        return forces
    fewest = max(0, DIGITS - 1 - math.floor(math.log10(largest)))
    for decimals in (fewest, fewest + 1, fewest - 1, *range(fewest + 2, fewest + DIGITS)):
        figures = [round(force.si, decimals) for force in forces]
        if round(sum(figures), decimals) == 0:
            return [
                constant(figure, "N", force.symbol)
                for figure, force in zip(figures, forces, strict=True)
            ]
    return forces


def _resultant(in_planes: list[Value], undirected: list[Value], unit: str) -> Value:
    """An undirected force is taken in its worst direction, so its effect adds to that of the two
    planes.
    """
    magnitudes = [hypot(*in_planes)] if len(in_planes) == 2 else [abs(value) for value in in_planes]
    return signed_sum([(1, term) for term in (*magnitudes, *map(abs, undirected))], unit)


@dataclass(frozen=True, slots=True)
class Reactions:
    radial: tuple[Value, Value]
    axial: Value


def _only_reactions(sheet: Sheet, shaft: Scheme) -> Reactions:
    write_reactions(sheet, shaft, write_loads(sheet, shaft))
    radial = (sheet["support.1.radial_force"], sheet["support.2.radial_force"])
    return Reactions(radial, sheet["axial_reaction"])


# The first part of a shaft's calculation, for trying bearings on it.
reactions = Kind("shaft", Shaft, _only_reactions)


def write_bending_moment(sheet: Sheet, statics: Statics, n: int, x: Value) -> Value:
    """The resultant moment at section `n`; where a couple makes it jump, the larger side's."""
    planes = {"xy": statics.xy, "xz": statics.xz}
    moments = {name: beam.moment(x) for name, beam in planes.items()}
    place = "section_at"
    if any(abs(at.si - x.si) <= NEAR for beam in planes.values() for _, _, at in beam.couples):
        past = {name: beam.moment(x, past=True) for name, beam in planes.items()}
        place = "section_left_of_jump"
        if sum(m.si**2 for m in past.values()) > sum(m.si**2 for m in moments.values()):
            place, moments = "section_right_of_jump", past
    loose = {k: moment for k, beam in statics.undirected.items() if (moment := beam.moment(x)).si}
    name = f"section.{n}.bending_moment"
    if not loose and not any(moment.si for moment in moments.values()):
        sheet.say("section_unbent", number=n, x=x)
        sheet.report(name, constant(0.0, "N*m", f"M_{n}"))
        return sheet[name]
    sheet.say(message(place, number=n, x=x))
    in_planes: list[Value] = [
        sheet.step(f"{name}_{plane}", f"M_{plane}{n}", moment, "N*m")
        for plane, moment in moments.items()
        if moment.si
    ]
    undirected: list[Value] = [
        sheet.step(
            f"section.{n}.load.{k}.undirected_moment",
            f"M_any{k}.{n}" if len(statics.undirected) > 1 else f"M_any{n}",
            moment,
            "N*m",
        )
        for k, moment in loose.items()
    ]
    if len(in_planes) + len(undirected) == 1:
        sheet.report(name, abs([*in_planes, *undirected][0]), "N*m", f"M_{n}")
        return sheet[name]
    return sheet.step(name, f"M_{n}", _resultant(in_planes, undirected, "N*m"), "N*m")


def carried(placed: list[tuple[Value, Value]], x: Value) -> Value | None:
    """The magnitude of a torque or axial force at `x`: the larger of the sums just left and just
    right.
    """
    sides = ([size for size, at in placed if at.si < x.si + reach] for reach in (-NEAR, NEAR))
    sizes = max(
        sides, key=lambda side: abs(sum(size.si for size in side)) * (1 - 1e-12 * len(side))
    )
    if abs(sum(size.si for size in sizes)) <= 1e-9 * sum(abs(size.si) for size in sizes):
        return None
    return abs(total(sizes))
