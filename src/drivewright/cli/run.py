"""`drivewright run`."""

import copy
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from drivewright.api import Result
from drivewright.cli.terminal import FAILED, PASSED, Language, chosen_language, progress_bar, say
from drivewright.note.formats import EXTENSIONS, export
from drivewright.sheet import Calculated
from drivewright.sheet.progress import watching
from drivewright.task.errors import Unreadable, refuse_plainly
from drivewright.task.files import parse_table
from drivewright.task.task import Task, TaskFile, language_of, open_task, read_task
from drivewright.task.writing import set_input
from drivewright.words import Words

TaskPath = Annotated[Path, Parameter(help=say("argument_task"))]
Settings = Annotated[
    tuple[str, ...], Parameter(name="--set", help=say("option_set"), consume_multiple=False)
]


def run(
    task: TaskPath,
    /,
    *,
    output: Annotated[
        tuple[Path, ...],
        Parameter(name=("--output", "-o"), help=say("option_output"), consume_multiple=False),
    ] = (),
    json: Annotated[bool, Parameter(help=say("option_json"))] = False,
    lang: Language = None,
    settings: Settings = (),
) -> int:
    validated = load_task(task, lang, settings)
    words = Words(validated.language, "cli")
    for path in output:
        if path.suffix.lower() not in EXTENSIONS:
            raise refuse_plainly(
                Unreadable("unknown_format", file=str(path), allowed=EXTENSIONS), words.language
            )
    calculated = calculate(validated)
    for path in output:  # before any printing, as the reader of a pipe may leave
        Result(validated, calculated).save(path)
    if json:
        sys.stdout.write(export(validated, calculated, ".json", validated.language).decode())
    else:
        from drivewright.cli.summary import print_summary

        try:
            print_summary(validated, calculated.sheet, with_hint=not output)
        except SystemExit:  # how rich meets a closed pipe: with the code of a failed check
            raise BrokenPipeError from None
    for path in output:
        print(words.text("written", file=str(path)), file=sys.stderr if json else sys.stdout)
    return PASSED if calculated.ok else FAILED


def load_task(path: Path, language: str | None, settings: tuple[str, ...] = ()) -> Task:
    language = chosen_language(language)
    source = open_task(path, language)
    try:
        return read_task(_with_settings(source, settings), language)
    except Unreadable as error:
        raise refuse_plainly(error, language or language_of(source)) from None


def calculate(task: Task) -> Calculated[object]:
    with progress_bar(Words(task.language, "cli").text("searching")) as watcher, watching(watcher):
        return task.calculate()


def _with_settings(source: TaskFile, settings: tuple[str, ...]) -> TaskFile:
    table = copy.deepcopy(dict(source.table))
    for setting in settings:
        name, equals, text = (part.strip() for part in setting.partition("="))
        if not name or not equals or name.count(".") > 8:
            raise Unreadable("bad_setting", typed=setting)
        set_input(table, name, _value(setting, text) if text else None)
    return replace(source, table=table)


def _value(setting: str, text: str) -> object:
    """Lists, tables and quoted text are TOML; the reader takes any other value as the text that it
    is.
    """
    if text[0] + text[-1] not in ("[]", "{}", '""', "''"):
        return text
    try:
        (value,) = parse_table(f"value = {text}").values()
    except (Unreadable, ValueError):
        if text[0] in "[{":
            raise Unreadable("bad_setting_list", typed=setting) from None
        return text
    return value
