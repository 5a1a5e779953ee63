"""What a shaft's drawing says in words."""

import math
from collections.abc import Iterator

from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.gear_data import Thinning
from drivewright.drawing.parts.wording import Wording, data_rows
from drivewright.elements.gears.pairs import BevelPair, WormPair
from drivewright.elements.shafts.cut_teeth import CutTeeth
from drivewright.elements.shafts.turned import CenterHole, ShaftSteel, TurnedShaft
from drivewright.words import Words

_SHOULDER_RUNOUTS = ((30, 0.01), (50, 0.012), (math.inf, 0.015))  # up to each seat


def _steel_text(steel: ShaftSteel | None, words: Words) -> str:
    return words.text("steel", grade=words.of("shaft").word(steel.grade)).strip() if steel else ""


def _teeth_wording(teeth: CutTeeth, words: Words, thinning: Thinning) -> Wording:
    pair = teeth.pair
    material = gear_data.material_text(teeth.material, words)
    if isinstance(pair, WormPair):
        needs = [words.text("worm_hardened")] if pair.is_worm_hardened else []
        needs += [words.text("thread_ends"), *gear_data.thickness_requirement(thinning, words)]
        return Wording(
            words.text("worm"),
            material,
            data_rows(words, gear_data.worm_data(pair, teeth.hand, words, thinning)),
            needs,
        )
    if isinstance(pair, BevelPair):
        data = gear_data.bevel_data(pair, pair.pinion, words, thinning)
    else:
        data = gear_data.cylindrical_data(pair, pair.pinion, teeth.hand, words, thinning)
    needs = gear_data.tooth_requirements(teeth.material, words, thinning)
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
    if shaft.run_outs:
        longest = max(end - start for start, end in shaft.run_outs)
        yield words.text("hob_runs_out_by", length=math.ceil(longest))
    elif shaft.hob_runs_out:
        yield words.text("hob_runs_out")
    for step, hubs in shaft.partly_fitted:
        spans = [f"{math.floor(start)}…{math.ceil(end)}" for start, end in hubs]
        yield words.text(
            "fit_under_hubs", size=f"Ø{words.number(step.diameter)}{step.fit}", spans=spans
        )


def _center_hole(hole: CenterHole, words: Words) -> str:
    return f"F M{words.number(hole.thread)}" if hole.thread else f"B{words.number(hole.size)}"


def _machining(shaft: TurnedShaft, words: Words, base: str) -> Iterator[str]:
    """`base` names the axis of its two seats."""
    for step in shaft.steps:
        if step.hardness:
            size = f"Ø{words.number(step.diameter)}{step.fit}"
            yield words.text("land_hardness", size=size, hardness=step.hardness)
    if shaft.center_holes:
        left, right = (_center_hole(hole, words) for hole in shaft.center_holes)
        yield words.text("center_holes", left=left, right=right)
    if shaft.grooves and base:
        seat = min(step.diameter for step in shaft.steps if step.seat)
        runout = next(size for largest, size in _SHOULDER_RUNOUTS if seat <= largest)
        yield words.text("shoulder_runout", base=base, runout=runout)


def shaft_wording(shaft: TurnedShaft, words: Words, thinning: Thinning, base: str) -> Wording:
    steel = _steel_text(shaft.steel, words)
    requirements = [*_requirements(shaft, words), *_machining(shaft, words, base)]
    if not shaft.teeth:
        return Wording(words.text("shaft"), steel, (), requirements)
    teeth = _teeth_wording(shaft.teeth, words, thinning)
    material = teeth.material if shaft.teeth_material else steel
    return Wording(teeth.title, material, teeth.table, [*teeth.requirements, *requirements])
