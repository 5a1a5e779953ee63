"""Calculating every variant of a table, on all cores."""

import gc
import multiprocessing
import os
import re
import signal
import threading
import time
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, Literal

from drivewright.note.data import bare, warnings_of
from drivewright.note.formats import export
from drivewright.note.results import own_name
from drivewright.note.summary import Summary
from drivewright.note.telling import name_of, shown_word
from drivewright.sheet import Named, Sheet
from drivewright.sheet.records import Unchecked, checks_of, entries_of, headline_of
from drivewright.study.variants import Assignment, Variant, Variants
from drivewright.task.errors import TaskError, Unreadable
from drivewright.task.task import Task
from drivewright.words import Words, flat

_WORTH_WORKERS = 1.5  # seconds of work left; starting a process takes about one
_PARCEL = 0.1  # seconds of work that a worker is handed at once
_MOST_WORKERS = 61  # Windows' limit
_STRENGTH = ("strength", "shaft_strength", "tool_strength", "tooth_strength", "load_capacity")


@dataclass
class Outcome:
    """One variant's row of the summary.

    `results` maps a name and its unit to a heading and a figure.
    """

    number: int
    label: str
    verdict: Literal["passes", "unchecked", "fails", "refused", "unfinished"]
    results: dict[tuple[str, str], tuple[str, Any]] = field(default_factory=dict)
    reason: str = ""  # the refusal, or the checks that fail
    unchecked: str = ""
    warnings: str = ""
    note: bytes = b""

    def file_name(self, extension: str, total: int) -> str:
        """The number keeps like labels apart, and keeps a label such as `CON` from
        naming a device.
        """
        number = str(self.number).zfill(len(str(total)))
        label = re.sub(r"\W+", "-", self.label)[:50].strip("-")
        return (
            f"{number}.{extension}"
            if label in ("", str(self.number))
            else f"{number}-{label}.{extension}"
        )


def run_variants(
    variants: Variants, note: str | None = None, workers: int | None = None
) -> Generator[Outcome, None, None]:
    """The outcomes in the table's order, each with its note in the format `note`. Close it to stop.

    Unless `workers` is given, they are started only for a table that would take long without them.
    """
    waiting = iter(variants)
    left = len(variants)
    seconds = 0.0
    count = workers or min(_cores(), _MOST_WORKERS)
    for variant in islice(waiting, None if count == 1 else 0 if workers else 2):
        start = time.perf_counter()
        outcome = run_variant(variants.assignment, variant, note)
        seconds, left = time.perf_counter() - start, left - 1  # the first run also loads the tables
        yield outcome
    if left and (workers or seconds * left > _WORTH_WORKERS):
        parcel = max(1, min(50, int(_PARCEL / seconds))) if seconds else 1
        yield from _in_workers(variants.assignment, waiting, note, min(count, left), parcel)
    else:
        yield from (run_variant(variants.assignment, variant, note) for variant in waiting)


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def _in_workers(
    assignment: Assignment, waiting: Iterator[Variant], note: str | None, count: int, size: int
) -> Iterator[Outcome]:
    """Only a few parcels are out at a time, so memory does not grow with the table."""
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _prepare_worker)
    out: deque[Future[list[Outcome]]] = deque()
    try:
        while parcel := list(islice(waiting, size)):
            out.append(pool.submit(_run_parcel, assignment, parcel, note))
            if len(out) > 6 * count:
                yield from out.popleft().result()
        while out:
            yield from out.popleft().result()
    finally:
        pool.shutdown(wait=not out, cancel_futures=True)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    # Collecting once after each variant is faster; only a search gets this far.
    gc.set_threshold(500_000)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run_parcel(assignment: Assignment, parcel: list[Variant], note: str | None) -> list[Outcome]:
    outcomes = []
    for variant in parcel:
        outcomes.append(run_variant(assignment, variant, note))
        gc.collect(0)
    return outcomes


def run_variant(assignment: Assignment, variant: Variant, note: str | None = None) -> Outcome:
    words = Words(assignment.language, assignment.kind)
    try:
        task = assignment.task(variant)
        calculated = task.calculate()
        sheet = calculated.sheet
        summary = Summary(sheet, words)
        outcome = Outcome(
            variant.number,
            variant.label,
            "fails" if not sheet.ok else "passes" if _is_checked(sheet) else "unchecked",
            _main_results(sheet, words),
            unchecked="; ".join(summary.unchecked),
            warnings=" ".join(dict.fromkeys(warnings_of(sheet, words))),
        )
        if not sheet.ok:
            outcome.reason = _failures(sheet, words)
        if note:
            outcome.note = export(
                _titled(task, variant.label, words), calculated, f".{note}", words.language
            )
        return outcome
    except TaskError as refusal:
        lines = [line.strip() for line in str(refusal).splitlines()]
        reason = "; ".join(lines[1:] or lines)
    except Unreadable as error:
        reason = words.text(error.message)
    except Exception as error:  # not even a fault of ours may stop the other variants
        reason = words.of("cli").text("internal_error", reason=f"{type(error).__name__}: {error}")
    return Outcome(variant.number, variant.label, "refused", reason=reason)


def _is_checked(sheet: Sheet) -> bool:
    """Whether it has checks, and strength itself is not left out of them."""
    left_out = {entry.what.key for _, _, entry in entries_of(sheet) if isinstance(entry, Unchecked)}
    return bool(checks_of(sheet)) and left_out.isdisjoint(_STRENGTH)


def _titled(task: Task, label: str, words: Words) -> Task:
    title = task.document.title or words.get("kind", "title")
    title = words.of("study").text("variant_title", title=title.rstrip("."), label=label)
    return replace(task, document=task.document.with_(title=title))


def _member(name: str, words: Words) -> str:
    """` (shaft 2)` for `shaft.2.torque`. Unlike a part's title, it is the same in every variant."""
    if (found := re.match(r"([^.]+)\.([^.]+)\.", name)) is None:
        return ""
    return f" ({(words.find('names', found[1]) or found[1]).lower()} {found[2]})"


def _main_results(sheet: Sheet, words: Words) -> dict[tuple[str, str], tuple[str, object]]:
    results = {}
    for name, (owner, value) in headline_of(sheet).items():
        own = words.of(owner.vocabulary)
        heading = (own.label(own_name(name, owner)) or name) + _member(name, words)
        if isinstance(value, Named):
            unit = value.unit.name
            results[str(name), unit] = (
                f"{heading}, {words.unit(unit)}" if unit else heading,
                bare(value),
            )
        else:
            results[str(name), ""] = heading, flat(own.show(shown_word(value, own)))
    return results


def _failures(sheet: Sheet, words: Words) -> str:
    return "; ".join(
        (words.text(name_of(check.name, words.of(owner.vocabulary), "checks")) or name)
        + _member(name, words)
        for name, owner, check in checks_of(sheet)
        if not check.ok
    )
