"""The words files.

A file is named after its kind, or is shared through `uses = [...]`; `common.toml` ends every chain.
Each entry is `key = [English, Ukrainian, Russian]`, in one of the groups below.
"""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

GROUPS = ("kind", "names", "help", "checks", "advice", "options", "text", "tables", "sources", "subscripts")


@cache
def files() -> dict[str, Path]:
    return {path.stem: path for path in Path(__file__).parent.rglob("*.toml")}


@cache
def load(name: str) -> dict[str, Any]:
    return tomllib.loads(files()[name].read_text(encoding="utf-8"))


@cache
def chain(vocabulary: str) -> tuple[dict[str, Any], ...]:
    """The files that a vocabulary sees, nearest first."""
    names = [vocabulary] if vocabulary in files() else []
    for name in names:
        names += [used for used in load(name).get("uses", ()) if used not in names]
    return tuple(load(name) for name in (*names, "common"))


def _keys(name: str) -> Iterator[str]:
    """`shaft.2.torque` is looked up as itself, then as `shaft.N.torque`, and at last as `torque`."""
    parts = name.split(".")
    for start in range(len(parts)):
        rest = parts[start:]
        yield ".".join(rest)
        if len(rest) > 1:
            yield re.sub(r"(?<![^.])\d+(?![^.])", "N", ".".join(rest))
            yield ".".join([rest[0], "N", *rest[2:]])


def find(vocabulary: str, group: str, key: str) -> list[str] | None:
    """An entry's three wordings."""
    dotted = "." in key and group in ("names", "help", "checks", "advice")
    for candidate in _keys(key) if dotted else (key,):
        for words in chain(vocabulary):
            if (entry := words.get(group, {}).get(candidate)) is not None:
                return entry  # type: ignore[no-any-return]
    return None
