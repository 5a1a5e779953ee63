"""The summary in the terminal: main sizes, each check's utilization, and what to change."""

import shutil
import sys
from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from drivewright.note.summary import PlacedCheck, Summary
from drivewright.note.telling import check_figures, utilization
from drivewright.sheet import Named, Sheet
from drivewright.sheet.records import Check
from drivewright.task.task import Task
from drivewright.words import Words, flat

# With more checks than this, each part gets a line or two instead of each check.
_MOST_LINES = 24
_WIDEST_LABEL = 64


def print_summary(task: Task, sheet: Sheet) -> None:
    width = None if sys.stdout.isatty() else shutil.get_terminal_size((120, 24)).columns
    console = Console(highlight=False, markup=False, emoji=False, width=width)
    words = Words(task.language, task.kind.name)
    summary = Summary(sheet, words)
    console.print(task.document.title or words.get("kind", "title"), style="bold")
    if len(summary.checks) <= _MOST_LINES:
        _print_in_full(console, summary)
    else:
        _print_by_part(console, summary)

    for warning in summary.warnings:
        place = f"{warning.place}: " if warning.place else ""
        console.print(f"! {place}{words.text(warning.message)}", style="yellow")
    for placed in summary.failed:
        value, limit = check_figures(placed.check, words)
        figures = words.of("cli").text("figures", value=value, limit=limit) if value else ""
        line = f"✗ {placed.title} ({placed.name}){figures}. {flat(placed.advice)}"
        console.print(line, style="red")
    console.print(summary.verdict, style="bold green" if summary.ok else "bold red")


def _print_indented(console: Console, text: Text, indent: int = 2) -> None:
    for line in text.wrap(console, max(20, console.width - indent)):
        line.rstrip()
        console.print(Text(" " * indent) + line)


def _print_in_full(console: Console, summary: Summary) -> None:
    sizes = [
        (flat(result.label) or name, flat(result.shown()))
        for name, result in summary.results.items()
    ]
    rows = [
        (". ".join(filter(None, (placed.place, placed.title))), placed.check)
        for placed in summary.checks
    ]
    width = min(_WIDEST_LABEL, max((len(label) for label, _ in [*sizes, *rows]), default=0))
    for label, value in sizes:
        console.print(f"    {label.ljust(width)}  {value}")
    for label, check in rows:
        sign = Text("  ✓ ", "green") if check.ok else Text("  ✗ ", "red")
        figures = " ".join(check_figures(check, summary.words))
        share = utilization(check, summary.words)
        console.print(sign + Text(f"{label.ljust(width)}  {figures:28} {share:>6}", "none"))


def _print_by_part(console: Console, summary: Summary) -> None:
    """Each element on one line with its sizes, and its checks by symbol on the next."""
    overall = (f"{flat(result.label)} {flat(result.shown())}" for result in summary.overall_results)
    _print_indented(console, Text("; ".join(overall)))
    for part in summary.parts.values():
        choices = "".join(f"; {flat(choice.shown('full'))}" for choice in part.choices)
        _print_indented(console, Text(part.title, "bold") + Text(choices, "not bold"))
        _print_indented(console, _short_checks(part.checks, summary.words), 4)
    if others := summary.overall_checks:
        lead = Text(summary.words.of("cli").text("other_checks") + " ")
        _print_indented(console, lead + _short_checks(others, summary.words))


def _short_name(placed: PlacedCheck) -> str:
    left = placed.check.comparison.left
    if left.operator == "abs":
        left = left.operands[0]
    if isinstance(left, Named) and left.symbol:
        return placed.words.symbol(left.symbol)
    return placed.title.lower()


def _severity(check: Check) -> tuple[bool, float]:
    return not check.ok, check.utilization


def _short_checks(checks: Sequence[PlacedCheck], words: Words) -> Text:
    """The worst check under each symbol."""
    worst: dict[str, Check] = {}
    for placed in checks:
        name = _short_name(placed)
        worst[name] = max(worst.get(name, placed.check), placed.check, key=_severity)
    items = []
    for name, check in worst.items():
        if not (check.plain and check.ok):
            share = utilization(check, words) or "✗"
            items.append(Text(f"{name} {share}".replace("\u00a0", ""), "" if check.ok else "red"))
    ok = all(check.ok for check in worst.values())
    return Text("✓ " if ok else "✗ ") + Text(" · ").join(items)
