"""The words files.

A file is named after its kind, or is shared through `uses = [...]`; `common.toml` ends every chain.
A kind's `cites = [...]` names the works behind its method.
Each entry is `key = [English, Ukrainian, Russian]`, in one of the groups below.
"""

import re
import tomllib
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

GROUPS = (
    "kind",
    "names",
    "help",
    "checks",
    "advice",
    "unchecked",
    "options",
    "text",
    "tables",
    "sources",
    "subscripts",
    "symbols",
    "works",
    "remarks",
    "meanings",
    "leads",
    "choices",
    "verdicts",
    "mentions",
)


@cache
def files() -> dict[str, Path]:
    return {path.stem: path for path in Path(__file__).parent.rglob("*.toml")}


@cache
def load(name: str) -> dict[str, Any]:
    return tomllib.loads(files()[name].read_text(encoding="utf-8"))


@cache
def chain(vocabulary: str) -> tuple[str, ...]:
    """The files that a vocabulary sees, nearest first.

    `inner+outer` sees those of both, in that order.
    """
    inner, joined, outer = vocabulary.partition("+")
    if joined:
        return tuple(dict.fromkeys((*chain(inner), *chain(outer))))
    names = [vocabulary] if vocabulary in files() else []
    for name in names:
        names += [used for used in load(name).get("uses", ()) if used not in names]
    return (*names, "common")


def cited_by(kind: str) -> list[str]:
    return list(load(kind).get("cites", ()))


def _keys(name: str) -> Iterator[str]:
    """`shaft.2.torque` is looked up as itself, then as `shaft.N.torque`, and at
    last as `torque`.
    """
    parts = name.split(".")
    for start in range(len(parts)):
        rest = parts[start:]
        yield ".".join(rest)
        if len(rest) > 1:
            yield re.sub(r"(?<![^.])\d+(?![^.])", "N", ".".join(rest))
            yield ".".join([rest[0], "N", *rest[2:]])


def _places(vocabulary: str, group: str, key: str) -> Iterator[tuple[str, str]]:
    """Each (file, key) that has an entry, best first."""
    dotted = "." in key and group in ("names", "help", "checks", "advice")
    for candidate in _keys(key) if dotted else (key,):
        yield from (
            (name, candidate)
            for name in chain(vocabulary)
            if candidate in load(name).get(group, ())
        )


def _speaks_of(place: tuple[str, str], vocabulary: str, key: str) -> bool:
    """Whether a line of help is about this input, and not about a namesake in another family or
    table.
    """
    name, found = place
    if "." in key and "." not in found:
        return place == next(_places(vocabulary, "names", key), None)
    return files()[name].parent == files()[chain(vocabulary)[0]].parent


@lru_cache(maxsize=8192)
def find(vocabulary: str, group: str, key: str) -> list[str] | None:
    """An entry's three wordings."""
    for name, found in _places(vocabulary, group, key):
        if group != "help" or _speaks_of((name, found), vocabulary, key):
            return load(name)[group][found]  # type: ignore[no-any-return]
    return None
