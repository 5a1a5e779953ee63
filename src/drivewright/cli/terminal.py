"""What the commands share: their words, their common options, and the progress bar."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Annotated, Any

from cyclopts import Parameter

from drivewright.sheet.progress import Watcher
from drivewright.task.errors import Unreadable, refuse_plainly
from drivewright.task.spelling import match
from drivewright.words import LANGUAGES, Words, system_language

PASSED = 0
FAILED = 1
REFUSED = 2


def say(key: str, /, **arguments: Any) -> str:
    """A line of `cli.toml` in the system's language, for help texts."""
    return Words(system_language(), "cli").text(key, **arguments)


Language = Annotated[
    str | None, Parameter(name="--lang", help=say("option_lang"), completer=lambda _: LANGUAGES)
]


def chosen_language(typed: str | None) -> str | None:
    if typed is None:
        return None
    if language := match(typed, LANGUAGES):
        return language
    raise refuse_plainly(
        Unreadable("unknown_language", typed=typed, allowed=LANGUAGES), system_language()
    )


@contextmanager
def progress_bar(title: str) -> Iterator[Watcher]:
    """A `watcher(done, total)` that shows a bar from its first call on, where there is a terminal
    to show it.
    """
    with ExitStack() as stack:
        bars: list[Any] = []

        def watcher(done: int, total: int) -> None:
            if not sys.stderr.isatty():
                return
            if not bars:
                from rich.console import Console
                from rich.progress import Progress

                bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True))
                bars.extend((bar, bar.add_task(title)))
            bars[0].update(bars[1], completed=done, total=total)

        yield watcher
