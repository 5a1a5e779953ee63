"""What the assembly drawing says in words: the characteristics and the requirements."""

from collections.abc import Iterable, Iterator

from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.tables import DataRow
from drivewright.drives.model import Shaft, Stage
from drivewright.drives.model.designations import oil_designation
from drivewright.drives.parts.items import Piece
from drivewright.elements.gears.pairs import GearPair, tooth_counts
from drivewright.sheet.value import constant

_KILOWATT_TORQUE = 9550  # N·m at 1 rpm


def characteristics(unit: Unit) -> Iterator[DataRow]:
    words, (first, *_, last) = unit.words, unit.shell.shafts

    def shown(number: float, name: str = "", digits: int = 4) -> str:
        return words.value(constant(number, name), digits)

    powers = [shaft.torque * shaft.speed / _KILOWATT_TORQUE for shaft in (first, last)]
    yield words.text("input_power"), "P_1", shown(powers[0], "kW", 3)
    yield words.text("input_speed"), "n_1", shown(first.speed, "rpm")
    yield words.text("output_speed"), "n_2", shown(last.speed, "rpm")
    yield words.text("output_torque"), "T_2", shown(last.torque, "N*m")
    yield words.text("whole_ratio"), "u", shown(first.speed / last.speed)
    yield words.text("whole_efficiency"), "η", shown(round(powers[1] / powers[0], 2))
    outer = last.loads[-1]
    across = outer.force - outer.force.dot(last.axis) * last.axis
    yield words.text("end_load"), "F", shown(abs(across) + outer.undirected, "N", 3)
    for stage in unit.stages:
        pair, name = stage.design, unit.design.layout.title(stage.number)
        assert isinstance(pair, GearPair)
        driver, driven = tooth_counts(pair)
        yield words.text("stage_module", stage=name), "m", words.value(pair.module.named("m"))
        yield words.text("stage_teeth", stage=name), "z", f"{driver}; {driven}"
        if pair.accuracy_grade:
            yield words.text("stage_grade", stage=name), "", f"{float(pair.accuracy_grade):g}-B"


def _at(unit: Unit, shaft: Shaft, kind: str, stations: Iterable[float]) -> list[Piece]:
    places = [unit.shell.along(shaft, station).origin for station in stations]
    return [
        piece
        for piece in unit.pieces
        if piece.item.kind == kind and piece.part.frame.origin in places
    ]


def _play_setters(unit: Unit, shaft: Shaft) -> list[Piece]:
    """A bevel pinion's nut; else the shims under the caps that hold the shaft."""
    if shaft.number in unit.design.layout.bevels:
        return _at(unit, shaft, "slotted_nut", (ring.start for ring in shaft.rings))
    caps = (support.cap for support in shaft.supports if not support.floats)
    return _at(unit, shaft, "shims", (cap.face for cap in caps if cap))


def _mesh_setters(unit: Unit, stage: Stage) -> list[Piece]:
    """The shims that move a bevel or worm wheel, and those under a bevel pinion's cartridge."""
    if stage.number in unit.design.layout.cylindrical:
        return []
    pieces = []
    for number in (stage.number, stage.number + 1)[stage.number in unit.design.layout.worms :]:
        shaft = unit.design.shafts[number]
        held = [one.cartridge or one.cap for one in shaft.supports if not one.floats]
        pieces += _at(unit, shaft, "shims", (one.face for one in held if one))
    return pieces


def _settings(unit: Unit) -> Iterator[str]:
    words, layout = unit.words, unit.design.layout
    for shaft in unit.shell.shafts:
        if shaft.play:
            by_nut = shaft.number in layout.bevels
            pieces = _play_setters(unit, shaft)
            yield words.text(
                "set_play_by_nut" if by_nut else "set_play",
                shaft=layout.of_shaft(shaft.number),
                least=shaft.play[0],
                most=shaft.play[1],
                items=unit.numbers_of(pieces),
            )
    for stage in unit.stages:
        assert stage.meshing
        height, length = stage.meshing.contact
        text = words.text(
            "mesh_figures",
            stage=layout.title(stage.number),
            backlash=stage.meshing.backlash / 1000,
            height=height,
            length=length,
        )
        shims = _mesh_setters(unit, stage)
        yield f"{text} {words.text('set_contact', items=unit.numbers_of(shims))}" if shims else text


def oil_name(unit: Unit) -> str:
    return unit.words.text(oil_designation(unit.reducer.oil.grade))


def is_greased(unit: Unit) -> list[Shaft]:
    return [shaft for shaft in unit.shell.shafts if any(one.greased for one in shaft.supports)]


def requirements(unit: Unit) -> Iterator[str]:
    words, oil, layout = unit.words, unit.reducer.oil, unit.design.layout
    yield words.text("reference_sizes")
    yield from _settings(unit)
    yield words.text("seal_the_joint")
    has_plug = any(item.kind == "level_plug" for item in unit.counts)
    yield words.text(
        "fill_to_the_plug" if has_plug else "fill_with_oil",
        oil=oil_name(unit),
        volume=round(oil.volume, 1),
    )
    if greased := is_greased(unit):
        yield words.text(
            "pack_with_grease",
            shafts=", ".join(words.text(layout.of_shaft(one.number)) for one in greased),
        )
    for stage in unit.stages:
        if stage.meshing and stage.meshing.oil_feed == "jet":
            nozzles = (piece for piece in unit.pieces if piece.item.kind == "nozzle")
            flow = max(1, round(stage.driven.width / 10))
            yield words.text("feed_the_jet", items=unit.numbers_of(nozzles), flow=flow)
    if oil.cooling in ("fan", "cooler"):
        yield words.text(f"needs_{oil.cooling}")
    yield words.text("paint")
    yield words.text("run_in")
