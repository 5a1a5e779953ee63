"""The Python interface."""

import os
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from drivewright.note import data
from drivewright.note.formats import EXTENSIONS, export
from drivewright.sheet import Calculated
from drivewright.sheet.records import results_of
from drivewright.task.errors import Unreadable, refuse_plainly
from drivewright.task.files import write_whole
from drivewright.task.kinds import KINDS
from drivewright.task.spelling import match, nearest
from drivewright.task.task import Task, open_task, read_task
from drivewright.words import LANGUAGES


class Result:
    """A finished calculation."""

    def __init__(self, task: Task, calculated: Calculated[object]) -> None:
        self._task = task
        self._calculated = calculated
        self._sheet = calculated.sheet

    @property
    def ok(self) -> bool:
        """Whether every check passes."""
        return self._sheet.ok

    def __getitem__(self, name: str) -> object:
        """A result: a number in the unit that `to_dict()` states for it, a word, a flag
        or a list.
        """
        if (value := self._sheet.get(name)) is None:
            guess = nearest(name, results_of(self._sheet))
            raise KeyError(f"{name}; did you mean {guess}?" if guess else name)
        return data.bare(value)

    def __contains__(self, name: str) -> bool:
        return name in self._sheet

    def to_dict(self) -> dict[str, object]:
        return data.to_dict(self._sheet, self._task.language)

    def save(self, path: str | os.PathLike[str], language: str | None = None) -> None:
        """Write the note, the JSON result or the pinned task, by the file's extension."""
        target = Path(path)
        chosen = match(language or self._task.language, LANGUAGES)
        try:
            if chosen is None:
                raise Unreadable("unknown_language", typed=language, allowed=LANGUAGES)
            if target.suffix.lower() not in EXTENSIONS:
                raise Unreadable("unknown_format", file=str(target), allowed=EXTENSIONS)
            content = export(
                self._task, self._calculated, target.suffix.lower(), chosen, target.parent
            )
            write_whole(target, content, self._task.files)
        except Unreadable as error:
            raise refuse_plainly(error, chosen or self._task.language) from None

    def _repr_html_(self) -> str:
        page = export(self._task, self._calculated, ".html", self._task.language).decode()
        return (
            f'<iframe sandbox srcdoc="{escape(page)}" style="width:100%;height:40em;border:0">'
            "</iframe>"
        )

    def __repr__(self) -> str:
        failed = self._sheet.failed()
        return (
            f"<Result {self._task.kind.name}: {'fails ' + ', '.join(failed) if failed else 'ok'}>"
        )


def run(task: Mapping[str, Any] | str | os.PathLike[str]) -> Result:
    """Calculate a task, given as a mapping or as the path of a TOML or JSON file.

    Bad input raises `TaskError`.
    """
    validated = read_task(open_task(task))
    return Result(validated, validated.calculate())


def kinds() -> list[str]:
    """The names of all kinds of calculation."""
    return list(KINDS)
