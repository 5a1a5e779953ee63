"""The terminal summary: main sizes, each check's utilization, and what to change."""

import shutil
import sys

from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from drivewright.note.body import result_label
from drivewright.note.outline import places
from drivewright.note.telling import check_figures, name_of, remedy, shown_word, utilization
from drivewright.sheet import Named, Sheet
from drivewright.sheet.records import Check, Part, Remark, checks_of, entries_of, headline_of
from drivewright.task.task import Task
from drivewright.words import Words, flat

# With more checks than this, each part gets a line or two instead of each check.
_MOST_LINES = 24


def print_summary(task: Task, sheet: Sheet) -> None:
    width = None if sys.stdout.isatty() else shutil.get_terminal_size((120, 24)).columns
    console = Console(highlight=False, markup=False, emoji=False, width=width)
    words = Words(task.language, task.kind.name)
    own = words.of("cli")
    checks = checks_of(sheet)
    console.print(task.document.title or words.get("kind", "title"), style="bold")
    sizes = [
        (
            flat(result_label(name, sheet, owner, words)) or name,
            flat(words.show(shown_word(value, words.of(owner.vocabulary)))),
        )
        for name, (owner, value) in headline_of(sheet).items()
    ]
    if len(checks) + len(sizes) <= _MOST_LINES + 8:
        _print_in_full(console, sheet, words, sizes)
    else:
        _print_indented(console, Text("; ".join(f"{label} {value}" for label, value in sizes)))
        _print_by_part(console, sheet, words)

    where = places(sheet, words)
    for _, owner, entry in entries_of(sheet):
        if isinstance(entry, Remark) and entry.warning:
            place = f"{where[id(entry)]}: " if where[id(entry)] else ""
            console.print(f"! {place}{words.of(owner.vocabulary).text(entry.message)}", style="yellow")
    failed = [(name, owner, check) for name, owner, check in checks if not check.ok]
    for name, owner, check in failed:
        spoken = words.of(owner.vocabulary)
        figures = (
            ""
            if check.plain
            else own.text("figures", value=check_figures(check, words)[0], limit=check_figures(check, words)[1])
        )
        console.print(f"✗ {_title(check, spoken)} ({name}){figures}. {flat(remedy(check, spoken))}", style="red")
    key = "some_fail" if failed else "all_hold" if checks else "no_checks"
    console.print(own.text(key, count=len(failed), total=len(checks)), style="bold red" if failed else "bold green")


def _title(check: Check, words: Words) -> str:
    return words.text(name_of(check.name, words, "checks"))


def _print_indented(console: Console, text: Text, indent: int = 2) -> None:
    console.print(Padding(text, (0, 0, 0, indent), expand=False))


def _print_in_full(console: Console, sheet: Sheet, words: Words, sizes: list[tuple[str, str]]) -> None:
    where = places(sheet, words)
    rows = [
        (". ".join(filter(None, (where[id(check)], _title(check, words.of(owner.vocabulary))))), check)
        for _, owner, check in checks_of(sheet)
    ]
    width = min(64, max((len(label) for label, _ in [*sizes, *rows]), default=0))
    for label, value in sizes:
        console.print(f"    {label.ljust(width)}  {value}")
    for label, check in rows:
        line = Text("  ✓ " if check.ok else "  ✗ ", "green" if check.ok else "red")
        figures = " ".join(check_figures(check, words))
        console.print(line + Text(f"{label.ljust(width)}  {figures.ljust(28)} {utilization(check, words):>6}", "none"))


def _print_by_part(console: Console, sheet: Sheet, words: Words) -> None:
    """Each outermost titled part with its sizes, then its checks by symbol: the worst of each name."""
    parts = [(owner, e) for _, owner, e in entries_of(sheet) if isinstance(e, Part) and e.title]
    inner = {id(other) for _, part in parts for _, below in part.sheet.walk() for other in below.parts}
    shown: set[int] = set()
    for owner, part in parts:
        checks = checks_of(part.sheet)
        if id(part) in inner or not checks or part.title is None:
            continue
        shown |= {id(check) for _, _, check in checks}
        heading = Text(words.of(owner.vocabulary).text(part.title), "bold")
        _print_indented(console, heading + Text(_short_sizes(part.sheet, words), "not bold"))
        _print_indented(console, _short_checks(checks, words), 4)
    if others := [entry for entry in checks_of(sheet) if id(entry[2]) not in shown]:
        _print_indented(console, Text(words.of("cli").text("other_checks") + " ") + _short_checks(others, words))


def _short_sizes(sheet: Sheet, words: Words) -> str:
    wholes = [part for _, part in sheet.walk() if part.kind]
    sizes = [
        flat(words.of(owner.vocabulary).show(shown_word(value, words.of(owner.vocabulary)), "full"))
        for whole in wholes
        for owner, value in list(headline_of(whole).values())[: 6 if len(wholes) == 1 else 2]
    ]
    return ": " + "; ".join(sizes[:6]) if sizes else ""


def _short_checks(checks: list[tuple[str, Sheet, Check]], words: Words) -> Text:
    worst: dict[str, Check] = {}
    for _, owner, check in checks:
        spoken = words.of(owner.vocabulary)
        left = check.comparison.left
        left = left.operands[0] if left.operator == "abs" else left
        name = spoken.symbol(left.symbol) if isinstance(left, Named) and left.symbol else _title(check, spoken).lower()
        if name not in worst or (not check.ok, check.utilization) > (not worst[name].ok, worst[name].utilization):
            worst[name] = check
    items = (
        Text(
            f"{name} {utilization(check, words) or '✓✗'[not check.ok]}".replace("\u00a0", ""), "" if check.ok else "red"
        )
        for name, check in worst.items()
        if not (check.plain and check.ok)
    )
    ok = all(check.ok for check in worst.values())
    return Text("✓ " if ok else "✗ ") + Text(" · ").join(items)
