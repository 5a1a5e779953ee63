"""A calculated task as marking sees it: everything that a person may give a figure for, in the
note's order.
"""

import copy
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import Any

from drivewright.note.results import own_name
from drivewright.sheet import Named, Sheet
from drivewright.sheet.records import Properties, Step, entries_of, results_of, steps_of
from drivewright.study.replay import Trace
from drivewright.task.errors import TaskError, Unreadable
from drivewright.task.headings import Names
from drivewright.task.task import Task, read_task
from drivewright.task.writing import pin_name, set_input, typed_value


@dataclass(frozen=True)
class Question:
    """`value` is a `Named`, a word, a flag or a list.

    `step` is None for an input, and for a result with no line.
    """

    name: str
    owner: Sheet
    value: Any
    step: Step | None = None
    given: bool = False  # the task states it
    default: bool = False  # an input that the task leaves to us
    of_catalog: bool = False  # a property of a chosen part

    @property
    def label_key(self) -> str:
        return own_name(self.name, self.owner) if self.name not in self.owner.pins else self.name


class Solution:
    def __init__(self, task: Task, pins: Mapping[str, Any] | None = None) -> None:
        self.task = task
        self.calculated = task.calculate()
        self.sheet = sheet = self.calculated.sheet
        self.pins = dict(pins or {})
        self.trace = Trace(sheet)
        self.questions = _questions(task, sheet, self.trace)

    @cached_property
    def names(self) -> Names:
        """Results come before inputs: `u` is the ratio that was reached, rather than the one asked
        for.
        """
        inputs = Names()
        names = Names(inputs.meanings)
        for name, question in self.questions.items():
            into = names if name in self.sheet else inputs
            into.add(
                name,
                question.owner.vocabulary,
                question.label_key,
                getattr(question.value, "symbol", ""),
            )
        return names

    def pin_of(self, question: Question) -> str | None:
        """The input that fixes this result, if one does."""
        if question.default or (question.step and (question.step.pinnable or question.of_catalog)):
            return pin_name(self.task.inputs, question.name)
        return None

    def _choices(self) -> Iterator[tuple[str, str, Question]]:
        for name, question in self.questions.items():
            if question.step and question.step.how == "choice" and (pin := self.pin_of(question)):
                yield name, pin, question

    def pinned_with_companions(
        self, pin: str, typed: Any, answers: Mapping[str, Any]
    ) -> "Solution":
        """Teeth cannot be pinned without a module: add the choices that a refusal names, as
        answered or as they are.
        """
        pins = {pin: typed}
        while True:
            try:
                return self.pinned(pins)
            except TaskError as refusal:
                asked = set(refusal.inputs) - pins.keys()
                more = {
                    own: answers.get(name, q.value)
                    for name, own, q in self._choices()
                    if own in asked
                }
                if not more:
                    raise
                pins |= typed_value(more)

    def moved_choices(self, new: "Solution", last: str) -> dict[str, object]:
        """A pin may send a search to another candidate.

        These pins bring back the choices up to the step `last`.
        """
        before = set(takewhile(lambda name: name != last, self.questions)) | {last}
        return {
            pin: typed_value(question.value)
            for name, pin, question in self._choices()
            if name in before and name in new.questions and pin not in new.pins
            if typed_value(new.questions[name].value) != typed_value(question.value)
        }

    def pinned(self, more: Mapping[str, Any]) -> "Solution":
        """The task again with more pins. Raises `TaskError` if they are refused."""
        table = copy.deepcopy(dict(self.task.source.table))
        try:
            for name, typed in more.items():
                set_input(table, name, typed)
        except Unreadable as error:
            raise TaskError(str(error)) from None
        task = read_task(replace(self.task.source, table=table, text=""), self.task.language)
        return Solution(task, self.pins | dict(more))


def _questions(task: Task, sheet: Sheet, trace: Trace) -> dict[str, Question]:
    results = results_of(sheet)
    questions = {
        name: Question(
            name,
            sheet,
            value,
            given=name in task.inputs.given,
            default=name not in task.inputs.given,
        )
        for name, value in sheet.used().items()
        if name not in results and isinstance(value, Named | str)
    }
    entries = (entry for _, _, entry in entries_of(sheet) if isinstance(entry, Properties))
    of_catalog = {id(step) for entry in entries for step in entry.steps}
    for name, owner, step in steps_of(sheet):
        value = results.get(name, (owner, step.value))[1]
        if value is step.value or typed_value(value) == typed_value(step.value):
            question = Question(
                name, owner, step.value, step, step.how == "pin", of_catalog=id(step) in of_catalog
            )
            questions.setdefault(name, question)
    for name, (owner, value) in results.items():
        if name not in questions and isinstance(value, Named):
            value = trace.source(value)
            own = trace.steps.get(id(value))
            stated = isinstance(value.origin, Named) and value.origin is task.inputs.given.get(name)
            questions[name] = Question(
                name, owner, value, own, stated or (own is not None and own.how == "pin")
            )
        elif value is not None:
            questions.setdefault(name, Question(name, owner, value))
    return questions
