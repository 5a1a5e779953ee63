"""The lightest drive: a search over pins, in which every candidate is an ordinary design.

This package imports NumPy, so import it only to search.
"""

from drivewright.drives.inputs import Drive
from drivewright.drives.model import DriveDesign
from drivewright.drives.search.gearing import Gearing
from drivewright.drives.search.report import write_search
from drivewright.drives.search.space import Point, Space
from drivewright.drives.search.trials import Trials
from drivewright.drives.search.walk import walk
from drivewright.sheet import Sheet

# Effort is counted in whole designs, never in seconds, so that a task gives the same answer on any
# computer.
DESIGNS_PER_STAGE = 20
# For each stage with free sizes, kept to refine the gears of the best settings.
_REFINING_SHARE = 0.2
_SHORT_SHARE = 0.15  # of what is then left, spent on short reducers, for the trade-off


def lightest_drive(sheet: Sheet, drive: Drive) -> DriveDesign:
    trials = Trials(sheet, drive, DESIGNS_PER_STAGE)
    cut_short = False
    try:
        _search(trials)
        trials.finish()
    except KeyboardInterrupt:
        cut_short = True
    write_search(sheet, trials, cut_short)
    sheet.accept_winner(trials.winner.sheet)
    return trials.winner.design


def _search(trials: Trials) -> None:
    space = Space(trials)
    if not space.fine:

        def weigh(point: Point) -> float | None:
            setting = space.setting(point)
            return None if setting is None else trials.design(setting.inputs).promise

        walk(space.sizes, space.start, weigh, lambda: trials.left > 0)
        return

    gearings: list[Gearing] = []
    coarse = max(space.sizes) > 1

    def weigh_geared(point: Point) -> float | None:
        setting = space.setting(point)
        if setting is None or (gearing := Gearing.of(trials, setting, space.fine, coarse)) is None:
            return None
        gearing.first_passing()
        gearings[:] = sorted([*gearings, gearing], key=lambda found: found.promise)[:2]
        return gearing.promise

    kept_back = _REFINING_SHARE * len(space.fine) * trials.budget
    walk(space.sizes, space.start, weigh_geared, lambda: trials.left > kept_back)
    for rival in gearings if len(gearings) > 1 else ():
        rival.refine(trials.left // 8)
    if gearing := min(gearings, key=lambda found: found.promise, default=None):
        if coarse:
            gearing.sharpen()
        gearing.refine(trials.left - round(_SHORT_SHARE * trials.left))
        gearing.shorten(trials.left)
