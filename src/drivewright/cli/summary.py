"""The terminal summary: main sizes, each check's utilization, and what to change."""

import shutil
import sys

from rich.console import Console
from rich.text import Text

from drivewright.note.outline import places
from drivewright.note.results import result_label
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
    if len(checks) <= _MOST_LINES:
        _print_in_full(console, sheet, words)
    else:
        _print_by_part(console, sheet, words)

    where = places(sheet, words)
    for _, owner, entry in entries_of(sheet):
        if isinstance(entry, Remark) and entry.warning:
            place = f"{where[id(entry)]}: " if where[id(entry)] else ""
            console.print(
                f"! {place}{words.of(owner.vocabulary).text(entry.message)}", style="yellow"
            )
    failed = [(name, owner, check) for name, owner, check in checks if not check.ok]
    for name, owner, check in failed:
        spoken = words.of(owner.vocabulary)
        figures = (
            ""
            if check.plain
            else own.text(
                "figures",
                value=check_figures(check, words)[0],
                limit=check_figures(check, words)[1],
            )
        )
        console.print(
            f"✗ {_title(check, spoken)} ({name}){figures}. {flat(remedy(check, spoken))}",
            style="red",
        )
    key = "some_fail" if failed else "all_hold" if checks else "no_checks"
    console.print(
        own.text(key, count=len(failed), total=len(checks)),
        style="bold red" if failed else "bold green",
    )


def _title(check: Check, words: Words) -> str:
    return words.text(name_of(check.name, words, "checks"))


def _print_indented(console: Console, text: Text, indent: int = 2) -> None:
    for line in text.wrap(console, max(20, console.width - indent)):
        line.rstrip()
        console.print(Text(" " * indent) + line)


def _size(name: str, owner: Sheet, sheet: Sheet, words: Words) -> tuple[str, str]:
    spoken = words.of(owner.vocabulary)
    return flat(result_label(name, sheet, owner, words)) or name, flat(
        spoken.show(shown_word(sheet[name], spoken))
    )


def _print_in_full(console: Console, sheet: Sheet, words: Words) -> None:
    sizes = [_size(name, owner, sheet, words) for name, (owner, _) in headline_of(sheet).items()]
    where = places(sheet, words)
    rows = [
        (
            ". ".join(filter(None, (where[id(check)], _title(check, words.of(owner.vocabulary))))),
            check,
        )
        for _, owner, check in checks_of(sheet)
    ]
    width = min(64, max((len(label) for label, _ in [*sizes, *rows]), default=0))
    for label, value in sizes:
        console.print(f"    {label.ljust(width)}  {value}")
    for label, check in rows:
        line = Text("  ✓ " if check.ok else "  ✗ ", "green" if check.ok else "red")
        figures = " ".join(check_figures(check, words))
        console.print(
            line
            + Text(
                f"{label.ljust(width)}  {figures.ljust(28)} {utilization(check, words):>6}", "none"
            )
        )


def _group(name: str) -> str:
    """The element that a name belongs to: `shaft.3` for `shaft.3.bearings.life`."""
    first, *rest = name.split(".")
    return "" if not rest else f"{first}.{rest[0]}" if rest[0].isdigit() else first


def _print_by_part(console: Console, sheet: Sheet, words: Words) -> None:
    """Each element on one line with its sizes, and its checks by symbol on the next."""
    parts: dict[str, tuple[str, Sheet]] = {}
    for prefix, owner, entry in entries_of(sheet):
        if isinstance(entry, Part) and entry.title and entry.prefix and entry.sheet.kind:
            parts.setdefault(
                prefix + entry.prefix, (words.of(owner.vocabulary).text(entry.title), entry.sheet)
            )
    groups: dict[str, list[tuple[str, Sheet, Check]]] = {}
    for check in checks_of(sheet):
        groups.setdefault(_group(check[0]) if _group(check[0]) in parts else "", []).append(check)
    others, headline = groups.pop("", []), headline_of(sheet)
    overall = [
        _size(name, owner, sheet, words)
        for name, (owner, _) in headline.items()
        if _group(name) not in groups
    ]
    _print_indented(console, Text("; ".join(" ".join(size) for size in overall)))
    for group, checks in groups.items():
        title, part = parts[group]
        sizes = [result for name, result in headline.items() if _group(name) == group]
        if all(owner is part for owner, _ in sizes):
            sizes = list(headline_of(part).values())[:6]
        told = (
            words.of(o.vocabulary).show(shown_word(value, words.of(o.vocabulary)), "full")
            for o, value in sizes
        )
        _print_indented(
            console,
            Text(title, "bold") + Text("".join(f"; {flat(size)}" for size in told), "not bold"),
        )
        _print_indented(console, _short_checks(checks, words), 4)
    if others:
        _print_indented(
            console, Text(words.of("cli").text("other_checks") + " ") + _short_checks(others, words)
        )


def _short_checks(checks: list[tuple[str, Sheet, Check]], words: Words) -> Text:
    worst: dict[str, Check] = {}
    for _, owner, check in checks:
        spoken = words.of(owner.vocabulary)
        left = check.comparison.left
        left = left.operands[0] if left.operator == "abs" else left
        name = (
            spoken.symbol(left.symbol)
            if isinstance(left, Named) and left.symbol
            else _title(check, spoken).lower()
        )
        if name not in worst or (not check.ok, check.utilization) > (
            not worst[name].ok,
            worst[name].utilization,
        ):
            worst[name] = check
    items = (
        Text(
            f"{name} {utilization(check, words) or '✓✗'[not check.ok]}".replace("\u00a0", ""),
            "" if check.ok else "red",
        )
        for name, check in worst.items()
        if not (check.plain and check.ok)
    )
    ok = all(check.ok for check in worst.values())
    return Text("✓ " if ok else "✗ ") + Text(" · ").join(items)
