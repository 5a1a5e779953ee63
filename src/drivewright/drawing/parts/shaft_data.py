"""What a shaft's drawing says in words."""

import math
from collections.abc import Iterator

from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.wording import Wording, data_rows
from drivewright.elements.gears.pairs import BevelPair, WormPair
from drivewright.elements.shafts.cut_teeth import CutTeeth
from drivewright.elements.shafts.turned import ShaftSteel, TurnedShaft
from drivewright.words import Words


def _steel_text(steel: ShaftSteel | None, words: Words) -> str:
    return words.text("steel", grade=words.of("shaft").word(steel.grade)).strip() if steel else ""


def _teeth_wording(teeth: CutTeeth, words: Words) -> Wording:
    pair = teeth.pair
    material = gear_data.material_text(teeth.material, words)
    if isinstance(pair, WormPair):
        needs = [words.text("worm_hardened")] if pair.is_worm_hardened else []
        needs += [words.text("thread_ends"), words.text("nominal_thickness")]
        return Wording(
            words.text("worm"),
            material,
            data_rows(words, gear_data.worm_data(pair, teeth.hand, words)),
            needs,
        )
    if isinstance(pair, BevelPair):
        data = gear_data.bevel_data(pair, pair.pinion, words)
    else:
        data = gear_data.cylindrical_data(pair, pair.pinion, teeth.hand, words)
    needs = gear_data.tooth_requirements(teeth.material, words)
    return Wording(words.text("pinion_shaft"), material, data_rows(words, data), needs)


def _requirements(shaft: TurnedShaft, words: Words) -> Iterator[str]:
    """What the calculation relied on, and what the outline alone does not show."""
    if steel := shaft.steel:
        if shaft.teeth_material:
            yield words.text("checked_as", steel=_steel_text(steel, words))
        if steel.least_hardness:
            yield words.text("least_hardness", hardness=steel.least_hardness)
        if steel.least_strength:
            yield words.text("least_strength", strength=steel.least_strength)
    for station, factor in shaft.hardened:
        yield words.text("surface_hardened", station=station, factor=factor)
    if shaft.hob_runs_out:
        yield words.text("hob_runs_out")
    for step, hubs in shaft.partly_fitted:
        spans = [f"{math.floor(start)}…{math.ceil(end)}" for start, end in hubs]
        yield words.text(
            "fit_under_hubs", size=f"Ø{words.number(step.diameter)}{step.fit}", spans=spans
        )


def shaft_wording(shaft: TurnedShaft, words: Words) -> Wording:
    steel = _steel_text(shaft.steel, words)
    requirements = list(_requirements(shaft, words))
    if not shaft.teeth:
        return Wording(words.text("shaft"), steel, (), requirements)
    teeth = _teeth_wording(shaft.teeth, words)
    material = teeth.material if shaft.teeth_material else steel
    return Wording(teeth.title, material, teeth.table, [*teeth.requirements, *requirements])
