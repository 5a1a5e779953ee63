"""The summary in the terminal: what was chosen, how tight it is, and what is left to the user."""

import shutil
import sys
from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from drivewright.note.summary import PlacedCheck, Summary, tightest
from drivewright.note.telling import check_figures, utilization
from drivewright.sheet import Sheet
from drivewright.task.task import Task
from drivewright.words import Words, flat
from drivewright.words.wording import lowered

# With more checks than this, each part gets a row instead of each check.
_MOST_LINES = 24
_COLUMNS = 100  # where the output is no terminal
_WIDEST_LABEL = 58
_MOST_CHOICES = 2
_MOST_SYMBOLS = 24


def print_summary(task: Task, sheet: Sheet, with_hint: bool = False) -> None:
    """The hint says how to get the note."""
    width = None if sys.stdout.isatty() else shutil.get_terminal_size((_COLUMNS, 24)).columns
    console = Console(highlight=False, markup=False, emoji=False, width=width)
    words = Words(task.language, task.kind.name)
    summary = Summary(sheet, words)
    console.print(task.document.title or words.get("kind", "title"), style="bold")
    if len(summary.checks) <= _MOST_LINES:
        _print_in_full(console, summary)
    else:
        _print_by_part(console, summary)
    _print_advice(console, summary)
    for placed in summary.failed:
        value, limit = check_figures(placed.check, words)
        figures = words.of("cli").text("figures", value=value, limit=limit) if value else ""
        line = f"✗ {placed.title} ({placed.name}){figures}. {flat(placed.advice)}"
        console.print(line, style="red", soft_wrap=True)
    console.print(summary.verdict, style="bold green" if summary.ok else "bold red")
    if with_hint:
        console.print(words.of("cli").text("how_to_get_the_note"))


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
    """One row for each part: its name, what was chosen, and its tightest check in words."""
    overall = "; ".join(
        flat([*lowered(one.label), " ", *one.shown()]) for one in summary.overall_results
    )
    rows = [(f"{summary.words.of('note').text('as_a_whole')}: ", overall, summary.overall_checks)]
    for part in summary.parts.values():
        choices = ", ".join(flat(choice.told()) for choice in part.choices[:_MOST_CHOICES])
        rows.append((f"{part.title}: ", choices, part.checks))
    for title, chosen, checks in rows:
        is_sound = all(placed.check.ok for placed in checks)
        sign = Text("✓ ", "green") if is_sound else Text("✗ ", "red")
        told = "; ".join(filter(None, (chosen, _tightest_in_words(checks, summary.words))))
        _print_hanging(console, sign + Text(title, "bold") + Text(told, "not bold"))


def _tightest_in_words(checks: Sequence[PlacedCheck], words: Words) -> str:
    """A rule of proportion counts only when it fails, or there is no other."""
    telling = [placed for placed in checks if placed.failure or not placed.check.ok] or checks
    if not telling:
        return ""
    placed = tightest(telling)
    title, use = flat(lowered(placed.failure_title)), utilization(placed.check, words)
    return words.of("cli").text("of_the_limit", check=title, use=use) if use else title


def _print_hanging(console: Console, text: Text) -> None:
    for n, line in enumerate(text.wrap(console, max(20, console.width - 2))):
        line.rstrip()
        console.print(Text("  " * bool(n)) + line)


def _print_advice(console: Console, summary: Summary) -> None:
    """What a hand-in leaves out, and the user must not miss."""
    words = summary.words.of("cli")
    lines = summary.cautions
    symbols = list(dict.fromkeys(one for table in summary.unverified.values() for one in table))
    if symbols:
        listed = ", ".join(symbols[:_MOST_SYMBOLS])
        key = "unverified_and_more" if len(symbols) > _MOST_SYMBOLS else "unverified"
        lines.append(words.text(key, symbols=listed))
    if lines:
        console.print(words.text("before_handing_in"), style="bold yellow")
    for line in lines:
        _print_hanging(console, Text(f"! {line}", "yellow"))
