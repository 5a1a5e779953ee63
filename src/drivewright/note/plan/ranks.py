"""How fully a hand-in tells each record. `plans/*.toml` list the exceptions to `worked`.

A plan is a table named after a kind, or `machine/kind` for that kind inside a machine. It borrows
other plans through `with`. Its lists hold patterns for the names of steps, checks, remarks, tables
and figures; `check:` and `section:` narrow a pattern down.
"""

import re
import tomllib
from enum import StrEnum, auto
from fnmatch import translate
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).parent.parent / "plans"


class Rank(StrEnum):
    WORKED = auto()
    TABLED = auto()
    QUOTED = auto()  # only its value is given, where a printed formula uses it
    TRACE = auto()  # the same, with its formula
    ADVICE = auto()  # for the user, not for the reader


@cache
def plans() -> dict[str, dict[str, Any]]:
    files = (tomllib.loads(path.read_text(encoding="utf-8")) for path in _FOLDER.glob("*.toml"))
    return {name: plan for file in files for name, plan in file.items()}


@cache
def plans_of(kind: str, machine: str = "") -> tuple[str, ...]:
    names = [f"{machine}/{kind}", f"{machine}/*", kind] if machine else [kind]
    chain: list[str] = []
    for name in names:
        chain += [name, *plans().get(name, {}).get("with", ())]
    return (*chain, "*")


@cache
def _pattern(plan: str, group: str) -> re.Pattern[str] | None:
    listed = plans().get(plan, {}).get(group)
    return re.compile("|".join(map(translate, listed))) if listed else None


def _is_in(plan: str, group: str, name: str) -> bool:
    pattern = _pattern(plan, group)
    return bool(pattern and pattern.match(name))


def is_listed(chain: tuple[str, ...], group: str, name: str) -> bool:
    return any(_is_in(plan, group, name) for plan in chain)


@lru_cache(maxsize=4096)
def rank_of(chain: tuple[str, ...], *names: str) -> Rank | None:
    """By the nearest plan that lists one of the names, the narrowest name first."""
    for plan in chain:
        for name in names:
            for rank in Rank:
                if _is_in(plan, rank, name):
                    return rank
    return None


def setting(chain: tuple[str, ...], key: str) -> Any:
    return next((plans()[name][key] for name in chain if key in plans().get(name, ())), None)


@lru_cache(maxsize=1024)
def failure_of(chain: tuple[str, ...], check: str) -> str:
    """The way of failing that a check stands for; empty for a rule of proportion or of room."""
    for name in chain:
        for failure, patterns in plans().get(name, {}).get("failures", {}).items():
            if any(re.match(translate(pattern), check) for pattern in patterns):
                return str(failure)
    return ""
