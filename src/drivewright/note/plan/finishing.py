"""The last passes over an outline: nothing is told twice, and no heading stands over nothing."""

import math
from collections.abc import Callable, Iterator, Sequence

from drivewright.note.plan.like_steps import in_tables
from drivewright.note.plan.outline import (
    Chapter,
    Item,
    Placed,
    Said,
    Taken,
    Worked,
    flattened,
)
from drivewright.note.plan.ranks import is_listed
from drivewright.note.plan.steps import Steps
from drivewright.sheet import Named
from drivewright.sheet.records import Step

_DEEPEST = 2


def finish(chapters: Sequence[Chapter], steps: Steps) -> None:
    seen: set[object] = set()
    for chapter in chapters:
        _keep(chapter, lambda item: _is_new(item, seen))
    used = {step for item in flattened(chapters) for step in steps.used_by(item)}
    for chapter in chapters:
        _keep(chapter, lambda item: _cannot_wait(item, used))
        chapter.items = list(_shallow(chapter.items, depth=2))
        in_tables(chapter, steps)
        _mark_sized(chapter)


def _keep(chapter: Chapter, is_kept: Callable[[Item], bool]) -> None:
    kept: list[Item] = []
    for item in chapter.items:
        if isinstance(item, Chapter):
            _keep(item, is_kept)
        if item.items if isinstance(item, Chapter) else is_kept(item):
            kept.append(item)
    chapter.items = kept


def _is_first(mark: object, seen: set[object]) -> bool:
    is_first = mark not in seen
    seen.add(mark)
    return is_first


def _mark(step: Placed[Step], value: object) -> object:
    if not isinstance(value, Named) or step.scope.is_users:
        return step
    symbol = step.scope.renamed.get(value.symbol, value.symbol)
    return step.record.name, symbol, f"{value.si:.9g}"


def _is_new(item: Item, seen: set[object]) -> bool:
    """A part of a machine finds again what another has found; the note quotes that instead."""
    match item:
        case Worked():
            item.lines = [
                line
                for line in item.lines
                if not line.value.si or _is_first(_mark(line.step, line.value), seen)
            ]
            return bool(item.lines)
        case Taken() if item.may_wait:
            item.steps = [
                step for step in item.steps if _is_first(_mark(step, step.record.value), seen)
            ]
            return bool(item.steps)
        case Said(message) if not item.scope.is_users:
            mark = message.key, repr(message.arguments)
            is_repeated_by_design = (mark, item.scope.prefix) in seen and bool(message.arguments)
            seen.add((mark, item.scope.prefix))
            is_own = is_listed(item.scope.plans, "repeated", message.key)
            return _is_first(mark, seen) or is_repeated_by_design or is_own
    return True


def _cannot_wait(item: Item, used: set[Placed[Step]]) -> bool:
    if isinstance(item, Taken) and item.may_wait:
        item.steps = [step for step in item.steps if step not in used and step.record.value.si]
        return bool(item.steps)
    return True


def _shallow(items: Sequence[Item], depth: int) -> Iterator[Item]:
    """Two levels of headings, and never a single subsection."""
    headings = [item for item in items if isinstance(item, Chapter)]
    if len(headings) == 1 and depth <= _DEEPEST and not headings[0].scope.is_users:
        opened = [
            inner
            for item in items
            for inner in (headings[0].items if item is headings[0] else [item])
        ]
        yield from _shallow(opened, depth)
        return
    for item in items:
        if not isinstance(item, Chapter):
            yield item
        elif depth > _DEEPEST and not item.scope.is_users:
            yield from flattened(item.items)
        else:
            item.items = list(_shallow(item.items, depth + 1))
            yield item


def _mark_sized(chapter: Chapter) -> None:
    """A size that is taken right after it is found needs no label of its own."""
    last: Item | None = None
    for item in chapter.items:
        if isinstance(item, Chapter):
            _mark_sized(item)
        elif isinstance(item, Taken) and isinstance(last, Worked) and len(item.steps) == 1:
            record, found = item.steps[0].record, last.lines[-1].step.record
            required = record.reading.required if record.reading else None
            is_rounded = required is not None and math.isclose(required.si, found.value.si)
            item.follows |= is_rounded or found.name.replace("required_", "") == record.name
        last = item
