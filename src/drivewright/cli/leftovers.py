"""Files of an earlier run, which would pass for this one's."""

import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from drivewright.words import Words

_MOST_NAMED = 20


def name_leftovers(folder: Path, is_left_over: Callable[[Path], bool], language: str) -> None:
    """They are the user's, so none is deleted."""
    with suppress(OSError):
        if names := sorted(path.name for path in folder.iterdir() if is_left_over(path)):
            told = {"folder": str(folder), "count": len(names), "files": names[:_MOST_NAMED]}
            print(Words(language, "cli").text("left_over", **told), file=sys.stderr)
