"""The `[document]` table of a task."""

from drivewright.sheet import Inputs, text, word
from drivewright.words import LANGUAGES


class DocumentSettings(Inputs):
    title: str | None = text(default=None)
    language: str | None = word(*LANGUAGES, default=None)
    author: str | None = text(default=None)
    checker: str | None = text(default=None)
    organization: str | None = text(default=None)
    designation: str | None = text(default=None)
    frame: str | None = word("eskd", "plain", default=None)
    detail: str = word("full", "brief", default="full")
    template: str | None = text(default=None)
