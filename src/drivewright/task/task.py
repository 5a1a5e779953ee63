"""A task: read, validated, and calculated."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from drivewright.sheet import (
    AnyKind,
    Calculated,
    Inputs,
    Message,
    Overrides,
    Refusal,
    list_of,
    text,
)
from drivewright.sheet.overrides import NO_OVERRIDES
from drivewright.task.document import DocumentSettings
from drivewright.task.errors import Fault, TaskError, Unreadable, refuse
from drivewright.task.fields import Reader, nested, unknown
from drivewright.task.files import TASK_BYTES, check_size, decode, parse_table, read_bytes
from drivewright.task.kinds import KINDS, load_kind
from drivewright.task.spelling import folded, match
from drivewright.task.unused import name_unused
from drivewright.words import LANGUAGES, system_language

_OWN = {name: name for name in ("kind", "document", "lines")}


class _AddedLines(Inputs):
    lines: tuple[str, ...] = list_of(text(), most=2000, default=())


@dataclass(frozen=True)
class TaskFile:
    """What the user wrote, parsed but not validated.

    `folder` is where the files that it names are looked for; with None it may name none.
    """

    table: Mapping[str, Any]
    folder: Path | None = None
    path: Path | None = None
    text: str = ""

    def named_file(self, name: str) -> Path | None:
        return None if self.folder is None else self.folder / name.replace("\\", "/")


@dataclass(frozen=True)
class Task:
    kind: AnyKind
    inputs: Inputs
    document: DocumentSettings
    language: str
    source: TaskFile
    typed: Mapping[str, Any]  # what stands at each dotted input name
    files: tuple[Path, ...]  # everything that was read, and so must never be overwritten
    template: Path | None = None
    lines: tuple[str, ...] = ()  # the user's own formulas, after those of the kind
    warnings: tuple[Message, ...] = ()  # about what was read

    def calculate(self, overrides: Overrides = NO_OVERRIDES) -> Calculated[object]:
        try:
            calculated = self.kind(self.inputs, overrides, watched=True)
            for warning in self.warnings:
                calculated.sheet.warn(warning)
            if self.lines:
                from drivewright.task.worksheet import append_lines

                append_lines(calculated.sheet, self.lines)
            name_unused(calculated.sheet, "\n".join(self.lines))
            return calculated
        except Refusal as refusal:
            raise self.refused(refusal) from None

    def refused(self, refusal: Refusal) -> TaskError:
        fault = Fault(refusal.field, refusal.message, self.typed.get(refusal.field))
        return refuse([fault], self.language, str(self.source.path or ""))


def open_task(
    source: Mapping[str, object] | str | os.PathLike[str], language: str | None = None
) -> TaskFile:
    path = Path(source) if isinstance(source, str | os.PathLike) else None
    try:
        if path is not None:
            text = decode(read_bytes(path, TASK_BYTES))
            return TaskFile(parse_table(text), path.parent, path, text)
        if not isinstance(source, Mapping):
            raise Unreadable("not_a_task")
        check_size(source)
    except Unreadable as error:
        raise refuse(
            [Fault("", error.message)], language or system_language(), str(path or "")
        ) from None
    return TaskFile(source, Path())


def read_task(source: TaskFile, language: str | None = None) -> Task:
    """Validate a task, listing all its faults at once. `language` overrides the task's own."""
    own: dict[str, Any] = {}
    rest: dict[str, Any] = {}
    for key, value in nested(source.table):
        name = _OWN.get(folded(key))
        if name and name not in own:
            own[name] = value
        else:
            # The reader refuses the second one.
            rest[f" {key}" if name or key in rest else key] = value
    settings = Reader("document", source.folder)
    document = (
        settings.read(DocumentSettings, {})
        if own.get("document") is None
        else _document(settings, own)
    )
    language = language or _language(own.get("document"), document)

    typed_kind = own.get("kind")
    name = match(typed_kind, KINDS) if isinstance(typed_kind, str) else None
    faults = settings.faults
    if name is None:
        error = (
            Unreadable("no_kind")
            if typed_kind is None
            else unknown("unknown_kind", str(typed_kind), list(KINDS))
        )
        raise refuse(
            [Fault("kind", error.message, typed_kind), *faults], language, str(source.path or "")
        )
    kind, reader = load_kind(name), Reader(name, source.folder)
    added = {"lines": own["lines"]} if "lines" in own else {}
    is_worksheet = "lines" in kind.model.fields
    inputs = reader.read(kind.model, rest | added if is_worksheet else rest)
    lines = reader.read(_AddedLines, {} if is_worksheet else added)
    if (
        inputs is None
        or not isinstance(lines, _AddedLines)
        or not isinstance(document, DocumentSettings)
    ):
        raise refuse([*reader.faults, *faults], language, str(source.path or ""))
    template = source.named_file(document.template) if document.template else None
    if document.template and not (template and os.path.isfile(template)):  # noqa: PTH113 - never raises
        error = (
            Unreadable("no_such_file", file=str(template))
            if template
            else Unreadable("no_files_here")
        )
        raise refuse(
            [Fault("document.template", error.message, document.template)],
            language,
            str(source.path or ""),
        )
    files = (*filter(None, [source.path, template]), *reader.files)
    return Task(
        kind,
        inputs,
        document,
        language,
        source,
        reader.typed,
        files,
        template,
        lines.lines,
        tuple(reader.warnings),
    )


def _document(reader: Reader, own: Mapping[str, object]) -> Inputs | None:
    if isinstance(own["document"], Mapping):
        return reader.read(DocumentSettings, own["document"], "document")
    reader.faults.append(Fault("document", Unreadable("not_a_table").message, own["document"]))
    return None


def language_of(source: TaskFile) -> str:
    """The language in which to refuse a task that has not been read yet."""
    return _language(
        next((value for key, value in nested(source.table) if folded(key) == "document"), None),
        None,
    )


def _language(typed: object, document: Inputs | None) -> str:
    """The task's language, even where the rest of its `[document]` is at fault;
    else the system's.
    """
    if isinstance(document, DocumentSettings):
        return document.language or system_language()
    entries = typed.items() if isinstance(typed, Mapping) else ()
    asked = next((str(value) for key, value in entries if folded(str(key)) == "language"), "")
    return match(asked, LANGUAGES) or system_language()
