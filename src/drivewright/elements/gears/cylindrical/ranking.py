"""The best pairs for a given room, ranked; the first is then rated as an ordinary run.

This module imports NumPy.
"""

import numpy as np

from drivewright.elements.gears.cylindrical import gost
from drivewright.elements.gears.cylindrical.inputs import Cylindrical
from drivewright.elements.gears.fine_sizing import CLOSE_RATIO, Array, FineSizing, Pairs
from drivewright.elements.gears.pairs import CylindricalPair
from drivewright.elements.masses import ring_mass
from drivewright.sheet import Calculated, Column, Refusal, Sheet, Value, constant, message, mm
from drivewright.sheet.progress import report_progress
from drivewright.sheet.records import steps_of

_LISTED = 10
_SMALLEST = 0.6  # of the handbook's centre distance
_BATCH = 16  # centre distances rated between two reports of progress
_COLUMNS = {
    "center_distance": ("a_w", "mm"),
    "face_width": ("b", "mm"),
    "module": ("m", "mm"),
    "pinion_teeth": ("z_1", ""),
    "wheel_teeth": ("z_2", ""),
    "helix_angle": ("β", "deg"),
    "pinion_shift": ("x_1", ""),
    "load_share": ("k_T", ""),
    "pair_mass": ("m_p", "kg"),
}


def best_pair(sheet: Sheet, task: Cylindrical) -> CylindricalPair:
    """The room is that of the pair which the handbook sizes under the same pins."""
    stage = task.with_(optimize=None)
    if stage.pinion_teeth and stage.wheel_teeth:
        raise Refusal("optimize", "not_with", inputs=["pinion_teeth", "wheel_teeth"])
    if stage.ratio is None:
        raise Refusal("ratio", "is_missing")
    handbook = _rated(sheet, stage.with_(pinion_teeth=None, wheel_teeth=None))
    usual = handbook.sheet
    with sheet.section("fine_sizing_title"):
        room = [usual[name].named(_COLUMNS[name][0]) for name in ("center_distance", "face_width")]
        sheet.say(f"fine_sizing_{task.optimize}", distance=room[0], width=room[1])
        sheet.say("fine_sizing_rule")
        pairs, cut_short = _search(stage, usual, lightest=task.optimize == "mass")
        if cut_short:
            sheet.warn("fine_sizing_cut_short")
        if pairs is None:
            sheet.warn("no_pair_in_room")
            winner = _rated(sheet, stage) if stage.pinion_teeth or stage.wheel_teeth else handbook
        else:
            _write_ranking(sheet, pairs, usual)
            winner = _rated(sheet, stage.with_(**pairs.pins(0, stage)))
    sheet.accept_winner(winner.sheet)
    return winner.design


def _rated(parent: Sheet, stage: Cylindrical) -> Calculated[CylindricalPair]:
    sheet = parent.child(stage)
    return Calculated(sheet, gost.design(sheet, stage))


def _search(stage: Cylindrical, usual: Sheet, lightest: bool) -> tuple[Pairs | None, bool]:
    """The best pairs in order, and whether the search was cut short."""
    assert stage.ratio is not None
    a = usual["center_distance"].to("mm")
    distances = (
        np.arange(round(a), _SMALLEST * a, -1.0)
        if lightest and not stage.center_distance
        else np.array([a])
    )
    room = stage if lightest else stage.with_(face_width=usual["face_width"])
    readings = (
        step.reading for name, _, step in steps_of(usual) if name == "contact_dynamic_factor"
    )
    fast = any(reading and reading.beyond == "extended" for reading in readings)
    sizing = FineSizing(room, usual.overrides, fast)
    found, cut_short = [], False
    try:
        for start in range(0, len(distances), _BATCH):
            batch = distances[start : start + _BATCH]
            ratios = np.full(len(batch), stage.ratio.si)
            speeds = np.full(len(batch), stage.pinion_speed.to("rpm"))
            found.append(sizing.pairs(batch, ratios, speeds))
            report_progress(start + len(batch), len(distances))
    except KeyboardInterrupt:
        cut_short = True
    if not sum(map(len, found)):
        return None, cut_short
    pairs = Pairs.joined(found)
    close = (
        np.abs(pairs.wheel_teeth / pairs.pinion_teeth / stage.ratio.si - 1) <= CLOSE_RATIO + 1e-9
    )
    if close.any() and "allowable_ratio_error" not in stage.given:
        pairs = pairs[close]
    # Of pairs that differ only by their shift one is listed; for mass, one for each centre distance
    # and module.
    rank = (
        (_masses(pairs).round(6), pairs.load)
        if lightest
        else (pairs.load.round(6), pairs.pinion_shift)
    )
    sizes = [pairs.center_distance, pairs.module]
    sizes += [] if len(distances) > 1 else [pairs.pinion_teeth + pairs.wheel_teeth]
    rows = pairs.firsts(np.unique(sizes, axis=1, return_inverse=True)[1].ravel(), *rank)
    return pairs[rows[np.lexsort([column[rows] for column in reversed(rank)])][:_LISTED]], cut_short


def _discs(distance: Value, ratio: Value, width: Value) -> Value:
    """Both gears as solid discs of their working diameters."""
    pinion = 2 * distance / (ratio + 1)
    return ring_mass(pinion, 0 * mm, width) + ring_mass(pinion * ratio, 0 * mm, width)


def _masses(pairs: Pairs) -> Array:
    distance = constant(pairs.center_distance, "mm")
    width = constant(pairs.face_width, "mm")
    masses: Array = _discs(distance, constant(pairs.wheel_teeth / pairs.pinion_teeth), width).to(
        "kg"
    )
    return masses


def _write_ranking(sheet: Sheet, pairs: Pairs, usual: Sheet) -> None:
    figures = {"load_share": pairs.load, "pair_mass": _masses(pairs)}
    rows = []
    for row in range(len(pairs)):
        cells = []
        for name, (symbol, unit) in _COLUMNS.items():
            column = figures[name] if name in figures else getattr(pairs, name)
            cells.append(constant(float(column[row]), unit, symbol))
            sheet.report(f"best.{row + 1}.{name}", cells[-1])
        rows.append([row + 1, *cells])
    headings = [
        Column(message("rank_column")),
        *(Column("", symbol, unit) for symbol, unit in _COLUMNS.values()),
    ]
    sheet.table("best_pairs_table", headings, rows, marked=[0])
    mass = _discs(usual["center_distance"], usual["ratio"], usual["face_width"])
    sheet.report("handbook.pair_mass", mass, "kg", "m_p")
    sheet.say("best_pairs_key", mass=sheet["handbook.pair_mass"])
