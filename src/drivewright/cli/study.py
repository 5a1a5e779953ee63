"""`drivewright batch` and `drivewright check`."""

import json as json_format
import re
import sys
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

from cyclopts import Parameter

from drivewright.cli.leftovers import name_leftovers
from drivewright.cli.run import TaskPath, load_task
from drivewright.cli.terminal import FAILED, PASSED, Language, chosen_language, progress_bar
from drivewright.task.errors import Unreadable, refuse_plainly
from drivewright.task.files import read_bytes, write_whole
from drivewright.task.task import Task, open_task
from drivewright.words import Words, system_language

if TYPE_CHECKING:
    from drivewright.study.batch import Outcome

_MOST_LISTED = 20
_NOTE_NAME = re.compile(r"\d+(-.+)?\.(docx|pdf|html)")


def _help(key: str, **options: Any) -> Parameter:
    return Parameter(help=Words(system_language(), "study").text(key), **options)


def _read(path: Path, language: str) -> bytes:
    from drivewright.task.spreadsheets import TABLE_BYTES

    try:
        return read_bytes(path, TABLE_BYTES)
    except Unreadable as error:
        raise refuse_plainly(error, language) from None


def _write(path: Path, data: bytes, inputs: list[Path], language: str) -> str:
    """Returns the line that tells of it. Files come first, as the reader of a pipe may leave."""
    try:
        write_whole(path, data, inputs)
    except Unreadable as error:
        raise refuse_plainly(error, language) from None
    return Words(language, "cli").text("written", file=str(path))


def batch(
    task: TaskPath,
    table: Annotated[Path, _help("argument_table")],
    /,
    *,
    output: Annotated[Path, _help("option_folder", name=("--output", "-o"))],
    note: Annotated[Literal["docx", "pdf", "html"] | None, _help("option_note")] = None,
    lang: Language = None,
) -> int:
    from drivewright.study.batch import run_variants
    from drivewright.study.tally import Tally
    from drivewright.study.variants import read_variants

    language = chosen_language(lang)
    variants = read_variants(
        open_task(task, language), _read(table, language or system_language()), language, str(table)
    )
    language = variants.assignment.language
    inputs = [task, table, *variants.files()]
    words = Words(language, "study")
    for path in (output / "summary.csv", output / "summary.xlsx"):
        _make_sure_of(path, inputs, language)
    failures: list[str] = []
    warned: list[str] = []
    notes = _Notes(output, note, len(variants), inputs, words)
    with Tally(language) as summary:
        try:
            with (
                progress_bar(words.text("calculating")) as progress,
                closing(run_variants(variants, note)) as outcomes,
            ):
                for outcome in outcomes:
                    summary.add(outcome)
                    # Warnings must not crowd out the failures.
                    listed = failures if outcome.reason else warned
                    if len(listed) < _MOST_LISTED and (why := outcome.reason or outcome.warnings):
                        verdict = words.text(f"variant_{outcome.verdict}")
                        listed.append(f"{outcome.label}: {verdict}: {why}")
                    notes.write(outcome)
                    progress(outcome.number, len(variants))
        finally:  # also after Ctrl-C; but an empty summary must not replace an older one
            if summary.counts:
                summary.add_unfinished(variants)
                written = [
                    _write(output / "summary.csv", summary.csv(), inputs, language),
                    _write(output / "summary.xlsx", summary.xlsx(), inputs, language),
                ]
                remarks = map(words.text, variants.remarks)
                print(*remarks, *warned, *failures, *written, summary.tally(), sep="\n")
                name_leftovers(output, notes.is_left_over, language)
        failed = summary.counts["fails"] + summary.counts["refused"]
        return FAILED if failed or notes.unwritten else PASSED


@dataclass
class _Notes:
    """The notes of one batch. One that cannot be written does not stop the others."""

    folder: Path
    extension: str | None
    total: int
    inputs: list[Path]
    words: Words
    written: set[str] = field(default_factory=set)
    unwritten: int = 0

    def write(self, outcome: "Outcome") -> None:
        if not (self.extension and outcome.note):
            return
        name = outcome.file_name(self.extension, self.total)
        try:
            write_whole(self.folder / name, outcome.note, self.inputs)
            self.written.add(name)
        except Unreadable as error:
            print(self.words.text(error.message), file=sys.stderr)
            self.unwritten += 1

    def is_left_over(self, path: Path) -> bool:
        return bool(_NOTE_NAME.fullmatch(path.name)) and path.name not in self.written


def _make_sure_of(path: Path, inputs: list[Path], language: str) -> None:
    """Find out before a long run, not after it, that a file cannot be written."""
    try:
        if path.is_file():
            write_whole(path, _read(path, language), inputs)
        else:
            write_whole(path, b"")
            path.unlink()
    except Unreadable as error:
        raise refuse_plainly(error, language) from None


def check(
    task: TaskPath,
    answers: Annotated[Path | None, _help("argument_answers")] = None,
    /,
    *,
    output: Annotated[Path | None, _help("option_marked", name=("--output", "-o"))] = None,
    json: Annotated[bool, _help("option_marks_json")] = False,
    tolerance: Annotated[str | None, _help("option_tolerance")] = None,
    lang: Language = None,
) -> int:
    from drivewright.study import report
    from drivewright.study.marking import NoAnswers, mark

    validated = load_task(task, lang)
    language, inputs = validated.language, list(validated.files)
    extension = output.suffix.lower() if output else ""
    data = b""
    if answers and (answers.exists() or extension != ".xlsx"):
        data = _read(answers, language)
        inputs.append(answers)
    try:
        marking = mark(validated, data, tolerance, str(answers or ""))
    except NoAnswers:
        if output is None or extension != ".xlsx":
            raise
        return _write_blank(validated, output, inputs, json)
    if output and extension not in report.MARKED_EXTENSIONS:
        raise refuse_plainly(
            Unreadable("unknown_format", file=str(output), allowed=report.MARKED_EXTENSIONS),
            language,
        )
    written = output and _write(output, report.marked_note(marking, extension), inputs, language)
    if json:
        print(
            json_format.dumps(
                report.to_dict(marking), ensure_ascii=False, indent=1, allow_nan=False
            )
        )
    else:
        print("\n".join(report.as_lines(marking)))
    if written:
        print(written, file=sys.stderr if json else sys.stdout)
    return PASSED if marking.ok else FAILED


def _write_blank(task: Task, output: Path, inputs: list[Path], quiet: bool) -> int:
    from drivewright.study.marking import holds_answers
    from drivewright.study.report import blank_sheet
    from drivewright.task.spreadsheets import BadTable

    if output.is_file() and holds_answers(task, _read(output, task.language)):
        raise refuse_plainly(BadTable("is_filled_in", file=str(output)), task.language)
    written = _write(output, blank_sheet(task), inputs, task.language)
    print(written, file=sys.stderr if quiet else sys.stdout)
    return PASSED
