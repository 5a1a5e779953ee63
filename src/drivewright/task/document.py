"""The `[document]` table of a task."""

from drivewright.sheet import Inputs, Value, list_of, optional, text, word
from drivewright.words import LANGUAGES

_MOST_SOURCES = 100


class DocumentSettings(Inputs):
    title: str | None = text(default=None)
    language: str | None = word(*LANGUAGES, default=None)
    detail: str = word("hand-in", "full", "brief", default="hand-in")
    ministry: str | None = text(default=None)
    organization: str | None = text(default=None)
    department: str | None = text(default=None)
    work: str | None = text(default=None)
    discipline: str | None = text(default=None)
    variant: str | None = text(default=None)
    designation: str | None = text(default=None)
    group: str | None = text(default=None)
    author: str | None = text(default=None)
    checker: str | None = text(default=None)
    city: str | None = text(default=None)
    year: str | None = text(default=None)
    sources: tuple[str, ...] = list_of(text(), most=_MOST_SOURCES, default=())
    frame: str | None = word("eskd", "plain", default=None)
    font_size: Value | None = optional("", "", low=10, high=16)
    line_spacing: Value | None = optional("", "", low=1, high=2)
    template: str | None = text(default=None)
