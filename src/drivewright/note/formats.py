"""What a result is saved as, by the file's extension."""

import json
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from drivewright.sheet import Calculated
from drivewright.task.files import read_bytes
from drivewright.task.task import Task

if TYPE_CHECKING:
    from drivewright.note.document import Document

# The writer modules of the document model. Each has `write(document) -> bytes`.
_WRITERS = {".html": "html", ".htm": "html", ".md": "markdown", ".docx": "word", ".pdf": "pdf"}
_TEMPLATE_BYTES = 50_000_000
EXTENSIONS = (*_WRITERS, ".json", ".toml", ".csv")


def export(
    task: Task,
    calculated: Calculated[object],
    extension: str,
    language: str,
    folder: Path | None = None,
) -> bytes:
    sheet = calculated.sheet
    if extension == ".json":
        from drivewright.note.data import to_dict

        return (
            json.dumps(
                to_dict(sheet, language), ensure_ascii=False, indent=1, allow_nan=False
            ).encode()
            + b"\n"
        )
    if extension == ".toml":
        from drivewright.task.writing import pinned_task

        return pinned_task(task, sheet, folder).encode()
    if extension == ".csv":
        from drivewright.note.tables import as_csv

        return as_csv(sheet, language)
    from drivewright.note.compose import compose

    return write_document(task, compose(task, calculated, language), extension)


def write_document(task: Task, document: "Document", extension: str) -> bytes:
    writer = import_module(f"drivewright.note.writers.{_WRITERS[extension]}")
    if extension == ".docx" and task.template:
        document.template = read_bytes(task.template, _TEMPLATE_BYTES)
    return writer.write(document)  # type: ignore[no-any-return]
