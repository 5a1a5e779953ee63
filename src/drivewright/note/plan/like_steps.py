"""Like steps share one formula, and plain sizes share one table."""

from collections.abc import Sequence

from drivewright.note.plan.outline import (
    Chapter,
    Item,
    Judged,
    Line,
    Pictured,
    Placed,
    Quantity,
    Tabled,
    Taken,
    Worked,
    own_words,
)
from drivewright.note.plan.ranks import is_listed
from drivewright.note.plan.steps import Steps, steps_of
from drivewright.sheet.records import Step

_FEWEST_ROWS = 3


def gathered(items: Sequence[Item], steps: Steps) -> list[Item]:
    """Each item joins the last like one, unless it needs something that is found after that."""
    joined: list[Item] = []
    places: dict[Placed[Step], int] = {}
    latest: dict[tuple[object, ...], int] = {}
    for item in items:
        likeness = _likeness(item)
        place = latest.get(likeness) if likeness else None
        needs = [places.get(step, -1) for step in steps.used_by(item)]
        needs += [places.get(step, -1) for step in steps_of(item)]
        if isinstance(item, Chapter):
            latest.clear()
        if place is None or max(needs, default=-1) > place:
            place = len(joined)
            joined.append(item)
        else:
            _join(joined[place], item)
        latest[likeness] = place
        places |= dict.fromkeys(steps_of(item), place)
    return joined


def _likeness(item: Item) -> tuple[object, ...]:
    """Only the steps of members have their like: a pinion's and a wheel's, or those
    of two shafts.
    """
    if any(is_listed(step.scope.plans, "ungrouped", step.record.name) for step in steps_of(item)):
        return ()
    match item:
        case Worked([line, *_]) if not item.part and line.step.is_of_member:
            is_rounded = line.step.record.expression is None
            is_bounded = line.bound is not None
            return () if is_rounded else (Worked, line.step.stem, item.is_tabled, is_bounded)
        case Taken([step]) if not item.follows and step.is_of_member:
            return Taken, step.stem, item.may_wait, step.record.remark and step.record.remark.key
        case Judged([check]) if check.record.ok and not item.part and check.is_of_member:
            return Judged, check.stem
    return ()


def _join(first: Item, second: Item) -> None:
    if isinstance(first, Worked) and isinstance(second, Worked):
        first.lines += second.lines
    elif isinstance(first, Taken) and isinstance(second, Taken):
        first.steps += second.steps
    elif isinstance(first, Judged) and isinstance(second, Judged):
        first.checks += second.checks


def quantity_of(line: Line) -> Quantity:
    step = line.step
    return Quantity(step.record.name, step.record.value, step.scope, line, step)


def in_tables(chapter: Chapter, steps: Steps) -> None:
    """Tabled steps wait for each other, until one of them is needed or the section ends."""
    items: list[Item] = []
    waiting: list[Worked] = []

    def flush() -> None:
        if len(waiting) < _FEWEST_ROWS:
            for worked in waiting:
                items.append(Worked(worked.lines))
                if (line := worked.lines[0]).value is not line.step.record.value:
                    items.append(Taken([line.step], follows=True))
        else:
            rows = [[[quantity_of(line) for line in worked.lines]] for worked in waiting]
            caption = own_words("sizes_table")
            items.append(Tabled(caption, rows, with_formulas=True))
        waiting.clear()

    for item in chapter.items:
        if isinstance(item, Worked) and item.is_tabled:
            waiting.append(item)
            continue
        held = {step for worked in waiting for step in steps_of(worked)}
        if isinstance(item, Chapter | Pictured) or (
            held and held.intersection(steps.used_by(item))
        ):
            flush()
        if isinstance(item, Chapter):
            in_tables(item, steps)
        items.append(item)
    flush()
    chapter.items = items
