"""What must hold for every kind, tried on its example and on each of its reference cases."""

import json
import tomllib
from dataclasses import replace
from functools import cache

import pytest
from support import CASES, calculate, example, retyped

import drivewright
from drivewright.note.compose import compose
from drivewright.note.data import to_dict
from drivewright.note.results import result_label
from drivewright.sheet.records import headline_of, results_of, steps_of
from drivewright.task.writing import pin_name, pinned_task
from drivewright.words import LANGUAGES, Words

TASKS = [f"example/{kind}" for kind in drivewright.kinds()] + [
    name for name in CASES if "expect" in CASES[name]
]


@cache
def _calculated(name):
    task, sheet = calculate(
        CASES[name]["task"] if name in CASES else example(name.removeprefix("example/"))
    )
    return task, sheet, to_dict(sheet, "en")


def _assert_same(results, expected, prefix=""):
    assert results
    for name, result in results.items():
        wanted = expected[prefix + name]["value"]
        if isinstance(wanted, int | float):
            wanted = pytest.approx(wanted, rel=1e-6, abs=1e-9)
        assert result["value"] == wanted, prefix + name


@pytest.mark.parametrize("name", TASKS)
class TestEveryTask:
    def test_substitutions_retype_to_their_results(self, name):
        output = json.loads(json.dumps(_calculated(name)[2], allow_nan=False))
        for step in output["steps"]:
            if step["substituted"] is not None:
                assert retyped(step["substituted"]) == pytest.approx(
                    step["value"], rel=0.003, abs=1e-8
                ), step

    def test_no_step_is_recorded_twice(self, name):
        for group in ("steps", "checks"):
            names = [entry["name"] for entry in _calculated(name)[2][group]]
            assert {name for name in names if names.count(name) > 1} == set()

    def test_every_text_has_its_words(self, name):
        task, sheet, _ = _calculated(name)
        for language in LANGUAGES if name.startswith("example/") else ("uk",):
            for detail in ("hand-in", "full"):
                at_level = replace(task, document=task.document.with_(detail=detail))
                assert compose(at_level, sheet, language).words.missing == set()

    def test_every_result_has_a_label(self, name):
        _, sheet, _ = _calculated(name)
        words = Words("uk", sheet.vocabulary)
        for result, (owner, _) in results_of(sheet).items():
            result_label(result, sheet, owner, words)
        assert words.missing == set()

    def test_every_look_up_and_choice_can_be_pinned(self, name):
        _, sheet, _ = _calculated(name)
        wholes = [(prefix, part) for prefix, part in sheet.walk() if part.kind]
        unpinnable = {
            full
            for full, _, step in steps_of(sheet)
            if step.pinnable
            and not any(
                full.startswith(p) and pin_name(part.inputs, full.removeprefix(p))
                for p, part in wholes
            )
        }
        assert unpinnable == set()

    def test_the_pinned_task_gives_the_same_design(self, name):
        task, sheet, output = _calculated(name)
        again = drivewright.run(tomllib.loads(pinned_task(task, sheet)))
        assert again.ok == output["ok"]
        _assert_same({key: {"value": again[key]} for key in headline_of(sheet)}, output["results"])

    def test_each_part_alone_gives_the_same_figures(self, name):
        output = _calculated(name)[2]
        for prefix, task in output["parts"].items():
            _assert_same(
                drivewright.run(task).to_dict()["results"], output["results"], f"{prefix}."
            )


@pytest.mark.parametrize("kind", drivewright.kinds())
def test_the_example_passes_and_has_main_results(kind):
    _, sheet, _ = _calculated(f"example/{kind}")
    assert sheet.failed() == []
    assert headline_of(sheet)
