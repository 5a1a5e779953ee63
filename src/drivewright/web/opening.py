"""The task that `serve TASK` starts with. Only here does the server read the user's files."""

from dataclasses import dataclass
from pathlib import Path

from drivewright.sheet import inputs as declared
from drivewright.task.catalog_files import read_catalog
from drivewright.task.errors import Fault, Unreadable, refuse
from drivewright.task.files import TASK_BYTES, decode, parse_table, read_bytes
from drivewright.task.task import TaskFile
from drivewright.web.tables import document_setting, form_table, kind_of, rewritten


@dataclass(frozen=True)
class Opened:
    """`templates` holds the Word template that the task names, under that name."""

    name: str
    text: str
    templates: dict[str, Path]


def open_for_page(path: Path, language: str) -> Opened:
    """A task with faults opens too, to be mended on the page.

    Its catalogues become rows of the task.
    """
    try:
        text = decode(read_bytes(path, TASK_BYTES))
    except Unreadable as error:
        raise refuse([Fault("", error.message)], language, str(path)) from None
    try:
        table = form_table(parse_table(text))
    except Unreadable:
        return Opened(path.stem, text, {})
    source, kind = TaskFile(table, path.parent), kind_of(table)
    for name, field in kind.model.fields.items() if kind else ():
        file = source.named_file(table[name]) if isinstance(table.get(name), str) else None
        if (
            kind
            and file
            and isinstance(field, declared.ListOf)
            and isinstance(field.item, declared.Subtable)
        ):
            try:
                table[name] = read_catalog(file, field.item.model, kind.name, name)
            except Unreadable as error:
                raise refuse(
                    [Fault(name, error.message, table[name])], language, str(path)
                ) from None
    template = document_setting(table, "template")
    file = source.named_file(template) if template else None
    return Opened(
        path.stem, rewritten(text, table), {template: file} if file and file.is_file() else {}
    )
