"""No text lacks a translation."""

import ast
import re

import pytest
from support import ROOT

import drivewright
from drivewright.catalogs.table import DATA, STATUSES, table
from drivewright.sheet import inputs as declared
from drivewright.task.kinds import load_kind
from drivewright.words import vocabulary
from drivewright.words.wording import PLACEHOLDER

SOURCE = ROOT / "src" / "drivewright"
# Which argument of a call is a key, and of which groups.
KEYED_CALLS = {
    "say": (0, "text"),
    "warn": (0, "text"),
    "section": (0, "text"),
    "figure": (0, "text"),
    "message": (0, "text"),
    "phrase": (0, "text"),
    "Unreadable": (0, "text"),
    "Refusal": (1, "text"),
    "check": (0, "advice"),
    "require": (0, "advice"),
    "step": (0, "names"),
    "estimate": (0, "names"),
    "look_up": (0, "names"),
    "choose": (0, "names"),
    "choose_word": (0, "names"),
    "solved": (0, "names"),
    "option": (0, "options"),
}


def _all_keys(group):
    return {
        key.rpartition(".")[2]
        for name in vocabulary.files()
        for key in vocabulary.load(name).get(group, {})
    }


@pytest.mark.parametrize("name", sorted(vocabulary.files()))
def test_each_entry_is_in_three_languages(name):
    words = dict(vocabulary.load(name))
    assert set(words.pop("uses", ())) <= set(vocabulary.files())
    assert set(words.pop("cites", ())) <= _all_keys("sources")
    assert set(words) <= set(vocabulary.GROUPS)
    for group, entries in words.items():
        for key, entry in entries.items():
            assert (
                isinstance(entry, list) and len(entry) == 3 and all(text.strip() for text in entry)
            ), key
            english, ukrainian, russian = entry
            fields = [
                {match[1] for match in PLACEHOLDER.finditer(text) if match[1]} for text in entry
            ]
            assert fields[0] == fields[1] == fields[2], key
            if group not in ("sources", "works"):
                assert not re.search("[ыэъё]", ukrainian, re.IGNORECASE), key
                assert not re.search("[іїєґ]", russian, re.IGNORECASE), key
            if group != "works" and len(re.findall("[a-z]{4,}", PLACEHOLDER.sub("", english))) > 1:
                assert re.search("[А-я]", ukrainian) and re.search("[А-я]", russian), key


def test_no_two_files_share_a_name():
    assert len(list((SOURCE / "words").rglob("*.toml"))) == len(vocabulary.files())


@pytest.mark.parametrize(
    "folder", sorted({path.parent.relative_to(SOURCE).as_posix() for path in SOURCE.rglob("*.py")})
)
def test_each_key_in_the_source_has_words(folder):
    """Covers the branches that no example takes."""
    known = {group: _all_keys(group) for _, group in set(KEYED_CALLS.values())}
    missing = set()
    for path in (SOURCE / folder).glob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = isinstance(call, ast.Call) and (
                getattr(call.func, "attr", "") or getattr(call.func, "id", "")
            )
            place, group = KEYED_CALLS.get(name, (99, ""))
            key = (
                getattr(call.args[place], "value", None)
                if name and place < len(call.args)
                else None
            )
            if isinstance(key, str) and key.rpartition(".")[2] not in known[group]:
                missing.add((path.name, group, key))
    assert missing == set()


def _fields(model, path=""):
    for name, field in model.fields.items():
        yield path + name, field
        inner = getattr(field, "item", field)
        if isinstance(inner, declared.Word) and inner is not field:
            yield path + name, inner
        if isinstance(getattr(inner, "model", None), type):
            yield from _fields(
                inner.model,
                f"{path}{name}." if isinstance(field, declared.Subtable) else f"{path}{name}.1.",
            )


@pytest.mark.parametrize("kind", drivewright.kinds())
def test_each_input_has_words(kind):
    wanted = {("kind", "title"), ("kind", "summary")}
    for name, field in _fields(load_kind(kind).model):
        wanted.add(("names", name))
        if isinstance(field, declared.Word) and field.translated:
            wanted |= {("options", option) for option in field.options}
    assert {entry for entry in wanted if vocabulary.find(kind, *entry) is None} == set()


@pytest.mark.parametrize(
    "name",
    sorted(path.relative_to(DATA).with_suffix("").as_posix() for path in DATA.rglob("*.csv")),
)
def test_each_catalogue_has_a_title_a_source_and_a_status(name):
    source = table(name).source
    assert name in {
        key for file in vocabulary.files() for key in vocabulary.load(file).get("tables", {})
    }
    assert source.references
    assert set(source.references) <= _all_keys("sources")
    assert source.status in STATUSES
