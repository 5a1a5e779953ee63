"""Plant one slip in a step, let the calculation itself carry it forward, and find exactly that
step.
"""

import random

import pytest
from support import calculate, example

import drivewright
from drivewright.sheet import Named, Sheet
from drivewright.sheet.records import results_of, steps_of
from drivewright.study.marking import mark
from drivewright.study.report import blank_sheet, marked_note, to_dict
from drivewright.task.spreadsheets import read_grid
from drivewright.task.writing import typed_value

PLANTS = 4


def _steps(sheet):
    results = results_of(sheet)
    return {
        name: step
        for name, _, step in steps_of(sheet)
        if results.get(name, (0, 0))[1] is step.value
    }


def _shape(value):
    """A formula without its numbers."""
    if isinstance(value, Named):
        return value.symbol or value.si
    return (value.operator, *map(_shape, value.operands)) if hasattr(value, "operator") else value


def _with_slip(task, victim, factor, monkeypatch):
    """The sheet of a person who does everything right but this step."""
    honest = Sheet._named

    def slipping(sheet, name, symbol, expression, unit):
        value = honest(sheet, name, symbol, expression, unit)
        if (name, symbol, value.si) == (victim.name, victim.symbol, victim.si):
            value.si *= factor
        return value

    with monkeypatch.context() as patch:
        patch.setattr(Sheet, "_named", slipping)
        try:
            return task.calculate().sheet
        except drivewright.TaskError:
            return None


def planted(task, sheet, name, factor, monkeypatch):
    """Their answers; None if the slip stops the calculation, or sends it down another method or
    search.
    """
    steps = _steps(sheet)
    victim = steps[name].value
    twins = [step for step in steps.values() if step.expression and step.value.si == victim.si]
    if sum(step.name == victim.name for step in twins) > 1:
        return None
    theirs = _steps(_with_slip(task, victim, factor, monkeypatch) or Sheet())
    if list(theirs) != list(steps) or theirs[name].value.si != victim.si * factor:
        return None
    before = list(steps)[: list(steps).index(name)]
    if any(typed_value(theirs[early].value) != typed_value(steps[early].value) for early in before):
        return None
    if any(
        _shape(step.expression) != _shape(theirs[own].expression) for own, step in steps.items()
    ):
        return None
    return {own: typed_value(step.value) for own, step in theirs.items()}


@pytest.mark.parametrize("kind", drivewright.kinds())
def test_a_planted_slip_is_found_at_its_step_and_nowhere_else(kind, monkeypatch):
    task, sheet = calculate(example(kind))
    chance = random.Random(kind)
    names = [
        name
        for name, step in _steps(sheet).items()
        if step.expression and not step.pinnable and step.value.si
    ]
    found = 0
    for name in chance.sample(names, min(len(names), 5 * PLANTS)):
        answers = planted(
            task, sheet, name, chance.choice([0.7, 0.9, 1.1, 1.3, 2, 10]), monkeypatch
        )
        if answers is None or found == PLANTS:
            continue
        marking = mark(task, answers)
        assert [own for own, given in marking.marks.items() if given.verdict == "slip"] == [name]
        assert to_dict(marking)["answers"][name]["substituted"]
        if (found := found + 1) == PLANTS:
            break
    assert found or len(names) < 3


@pytest.mark.parametrize("kind", drivewright.kinds())
def test_our_own_results_are_right_and_the_blank_gives_none_away(kind):
    task, sheet = calculate(example(kind))
    answers = {name: typed_value(value) for name, (_, value) in results_of(sheet).items()}
    marking = mark(task, answers, "0.01 %")
    assert {given.verdict for given in marking.marks.values()} == {"right"}
    assert marking.ok == sheet.ok
    header, *rows = read_grid(blank_sheet(task))
    assert rows and {row[header.index("Answer")] for row in rows} == {None}
    if kind in ("belt.v", "drive"):
        assert marked_note(marking, ".md").decode().count("your answer") == len(marking.marks)
