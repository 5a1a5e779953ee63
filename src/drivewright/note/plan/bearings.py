"""A pair's bearings under a load spectrum."""

from drivewright.note.plan.like_parts import Selection
from drivewright.note.plan.outline import Item, Listed, Said, Worked
from drivewright.sheet import Named
from drivewright.sheet.records import Tabulation

_CELLS = {"F_r": "radial_force", "F_a": "axial_force", "X": "radial_factor", "Y": "axial_factor"}
_OF_SEVERAL_STEPS = ("mean_speed", "equivalent_load")


def tell_heaviest_step(bearing: Selection) -> list[Item]:
    """Its row gets that step's figures. Returns the sharing of the load, which is the pair's."""
    table = next((one for one in bearing.sheet.entries if isinstance(one, Tabulation)), None)
    if table is None:
        return []
    rows = table.filled_rows()
    for column, cell in zip(table.columns, rows[min(table.marked)], strict=True):
        if column.symbol in _CELLS:
            bearing.cells[_CELLS[column.symbol]] = cell
        elif column.symbol == "P" and len(rows) > 1 and isinstance(cell, Named):
            bearing.cells["heaviest_load"] = cell
    shared = [item for item in bearing.items if _is_shared(item)]
    bearing.items = [
        item
        for item in bearing.items
        if item not in shared and (len(rows) > 1 or not _needs_several_steps(item, bearing))
    ]
    return shared


def _is_shared(item: Item) -> bool:
    return isinstance(item, Worked) and item.lines[0].step.record.name.startswith("bearing.")


def _needs_several_steps(item: Item, bearing: Selection) -> bool:
    if isinstance(item, Worked):
        step = item.lines[0].step
        return step.record.name in _OF_SEVERAL_STEPS and step.scope.prefix == bearing.scope.prefix
    return isinstance(item, Listed) or (
        isinstance(item, Said) and item.message.key == "heaviest_step"
    )
