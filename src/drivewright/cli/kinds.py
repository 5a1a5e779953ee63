"""`drivewright list`, `describe` and `new`."""

import shutil
import sys
import textwrap
from collections.abc import Iterable
from typing import Annotated

from cyclopts import Parameter

from drivewright.cli.terminal import Language, chosen_language, say
from drivewright.sheet import AnyKind
from drivewright.task.description import input_lines, template
from drivewright.task.errors import Fault, refuse
from drivewright.task.fields import unknown
from drivewright.task.kinds import KINDS, load_kind
from drivewright.task.spelling import match
from drivewright.words import Words, system_language

KindName = Annotated[str, Parameter(help=say("argument_kind"), completer=lambda _: list(KINDS))]


def list_kinds(*, lang: Language = None) -> None:
    language = chosen_language(lang) or system_language()
    _print_columns((name, Words(language, name).get("kind", "title")) for name in KINDS)


def describe(kind: KindName, /, *, lang: Language = None) -> None:
    from drivewright.note.reference import result_lines

    language = chosen_language(lang) or system_language()
    found = _kind(kind, language)
    words = Words(language, found.name)
    own = words.of("describing")
    print(
        f"{found.name}: {words.get('kind', 'title')}\n{words.get('kind', 'summary')}\n\n"
        f"{own.text('inputs')}"
    )
    rows = []
    for line in input_lines(found.model, words):
        default = f"{own.text('default').lower()} {line.default}" if line.default else ""
        facts = "; ".join(
            filter(None, (line.form, own.text("required") if line.required else default))
        )
        rows.append(
            (
                line.name,
                f"{' '.join(filter(None, (line.label, line.symbol)))} ({facts}). {line.help}",
            )
        )
    _print_columns(rows)
    print(f"\n{own.text('results')}")
    _print_columns(
        (name, f"{meaning}, {unit}" if unit else meaning)
        for name, meaning, unit in result_lines(found, words)
    )


def new(kind: KindName, /, *, lang: Language = None) -> None:
    language = chosen_language(lang) or system_language()
    sys.stdout.write(template(_kind(kind, language), language))


def _kind(typed: str, language: str) -> AnyKind:
    if name := match(typed, KINDS):
        return load_kind(name)
    raise refuse(
        [Fault("kind", unknown("unknown_kind", typed, list(KINDS)).message, typed)], language
    )


def _print_columns(rows: Iterable[tuple[str, str]]) -> None:
    rows = list(rows)
    indent = min(36, max(len(name) for name, _ in rows) + 4)
    width = max(shutil.get_terminal_size((120, 24)).columns - 1, indent + 30)
    for name, text in rows:
        lead = f"  {name}  ".ljust(indent)
        print(
            textwrap.fill(
                text,
                width,
                initial_indent=lead,
                subsequent_indent=" " * indent,
                break_on_hyphens=False,
            )
        )
