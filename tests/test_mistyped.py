"""Every kind's example with inputs scaled, dropped and mistyped ends in a finite result or a named
refusal.
"""

import copy
import json
import random
import re

import pytest
from support import calculate, example

import drivewright
from drivewright.note.compose import compose
from drivewright.note.data import to_dict
from drivewright.sheet import inputs as declared
from drivewright.task.kinds import load_kind
from drivewright.words import Words

ROUNDS = 30
SCALES = (0, -1, 1e-9, 1e-3, 0.1, 0.5, 0.9, 1.1, 2, 10, 1e3, 1e9)
JUNK = (
    "",
    "abc",
    "nan",
    "inf",
    "1e400",
    "5 kg*K",
    True,
    7,
    2.5,
    [],
    [1],
    {},
    {"a": 1},
    float("nan"),
    "<b>#$*",
)


def _places(container):
    for key, value in container.items() if isinstance(container, dict) else enumerate(container):
        if key != "kind":
            yield container, key
            if isinstance(value, dict | list):
                yield from _places(value)


def _scaled(value, factor):
    if isinstance(value, str) and (quantity := re.fullmatch(r"(-?[\d.]+) (.+)", value)):
        return f"{float(quantity[1]) * factor} {quantity[2]}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        return round(value * factor) if isinstance(value, int) else value * factor
    return value


def _add_an_input(task, generator):
    field = generator.choice(list(load_kind(task["kind"]).model.fields.values()))
    if isinstance(field, declared.Word) and not field.name.startswith("optimize"):
        task[field.name] = generator.choice(field.options)
    elif isinstance(field, declared.Flag):
        task[field.name] = generator.random() < 0.5
    elif isinstance(field, declared.Quantity):
        ends = [end for end in (field.low, field.high) if end is not None]
        number = generator.choice([*ends, 1, 3, 40, 1000])
        task[field.name] = f"{number} {field.unit}" if field.unit else number


def mistyped(kind, generator):
    task = copy.deepcopy(example(kind))
    for _ in range(generator.choice((1, 1, 2))):
        container, key = generator.choice(list(_places(task)) or [({"none": 1}, "none")])
        chance = generator.random()
        if chance < 0.45:
            container[key] = _scaled(container[key], generator.choice(SCALES))
        elif chance < 0.6:
            del container[key]
        elif chance < 0.7:
            container[key] = copy.deepcopy(generator.choice(JUNK))
        else:
            _add_an_input(task, generator)
    return task


@pytest.mark.parametrize("kind", drivewright.kinds())
def test_a_result_or_a_named_refusal(kind, monkeypatch):
    missing = set()
    look_up = Words.get

    def recording(words, group, key):
        text = look_up(words, group, key)
        missing.update(words.missing)
        return text

    monkeypatch.setattr(Words, "get", recording)
    generator = random.Random(kind)
    for round_ in range(ROUNDS):
        task = mistyped(kind, generator)
        print(task)
        try:
            validated, sheet = calculate(task)
        except drivewright.TaskError as refusal:
            assert refusal.faults and all(refusal.faults)
            continue
        json.dumps(to_dict(sheet, "en"), allow_nan=False)
        if round_ % 3 == 0:
            compose(validated, sheet, "ru")
    assert missing == set()
