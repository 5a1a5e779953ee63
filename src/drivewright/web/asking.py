"""A request of the page, and the task in it."""

import base64
import binascii
import json
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from drivewright.sheet import Calculated
from drivewright.task.files import TASK_BYTES, check_size, parse_table
from drivewright.task.task import Task, TaskFile, read_task
from drivewright.web.guards import TooLarge
from drivewright.web.jobs import Job
from drivewright.web.opening import Opened
from drivewright.web.tables import document_setting, form_table
from drivewright.words import LANGUAGES, Words, system_language

Part = TypeVar("Part")


class Malformed(Exception):
    """The page never sends such a request."""


@dataclass
class Desk:
    """What one server remembers.

    `shown` is the latest note's calculation, so that a download repeats no search.
    """

    opened: Opened | None = None
    jobs: dict[str, Job] = field(default_factory=dict)
    shown: tuple[str, Task, Calculated[object]] | None = None


class Question:
    def __init__(self, body: bytes, desk: Desk) -> None:
        try:
            self._parts = json.loads(body)
        except (ValueError, RecursionError):
            raise Malformed from None
        if not isinstance(self._parts, dict):
            raise Malformed
        asked = self.get("language", str)
        self.language = asked if asked in LANGUAGES else system_language()
        self.words = Words(self.language, "web")
        self.desk = desk
        self.job = Job()

    def get(self, name: str, form: type[Part]) -> Part:
        """A part that is left out is empty."""
        if not isinstance(part := self._parts.get(name, form()), form):
            raise Malformed
        return part

    @property
    def file(self) -> bytes:
        try:
            return base64.b64decode(self.get("file", str), validate=True)
        except (binascii.Error, ValueError):
            raise Malformed from None

    @property
    def text(self) -> str:
        if len((text := self.get("text", str)).encode(errors="replace")) > TASK_BYTES:
            raise TooLarge(TASK_BYTES)
        return text

    @property
    def table(self) -> dict[str, Any]:
        check_size(table := self.get("table", dict))
        return table

    def source(self) -> tuple[TaskFile, Path | None]:
        """The task, which may name no file; and its Word template, if the command line's task named
        the same.
        """
        table = parse_table(self.text)
        respelled = form_table(table)
        templates = self.desk.opened.templates if self.desk.opened else {}
        if template := templates.get(document_setting(respelled, "template")):
            del respelled["document"]["template"]
            return TaskFile(respelled, text=self.text), template
        return TaskFile(table, text=self.text), None

    def task(self) -> Task:
        source, template = self.source()
        return replace(read_task(source, self.language), template=template)

    def calculated(self) -> tuple[Task, Calculated[object]]:
        if (shown := self.desk.shown) and shown[0] == self.text:
            return shown[1:]
        task = self.task()
        return task, task.calculate()

    def note_language(self, task: Task) -> str:
        return task.document.language or self.language
