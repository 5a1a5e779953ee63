"""Marking a person's figures against the recorded steps.

Two solutions are kept. The *right* one is the task with the person's admissible choices pinned.
*Theirs* also has the sizes that their slips led to. A figure is right if it matches the first, and
carried if it matches what its own step gives, in the second, from their other figures.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal

from drivewright.note.telling import shown_word
from drivewright.sheet import Calculated, Message, Named, Sheet, Value
from drivewright.sheet.records import Check
from drivewright.sheet.value import SLACK
from drivewright.study import admissible
from drivewright.study.answers import (
    TOLERANCE,
    TOLERANCE_WORDS,
    Answer,
    read_answers,
    read_tolerance,
)
from drivewright.study.causes import likely_cause
from drivewright.study.following import MOST_SLIPS, Reruns, restated
from drivewright.study.replay import Replay, definition, with_figure
from drivewright.study.solution import Question, Solution
from drivewright.study.variants import suggestion
from drivewright.task.errors import Fault, TaskError, Unreadable, refuse
from drivewright.task.quantities import read_quantity, split_quantity
from drivewright.task.spelling import folded
from drivewright.task.spreadsheets import BadTable, cell_text
from drivewright.task.task import Task
from drivewright.task.writing import typed_value
from drivewright.words import LANGUAGES, Words, flat

Grade = Literal["right", "carried", "slip", "choice"]


class NoAnswers(TaskError):
    """The file holds no figures yet."""


@dataclass
class Mark:
    """`answer` is their figure, `right` ours, and `follows` what their earlier figures give;
    `formula` gives that.
    """

    question: Question
    verdict: Grade
    answer: Any
    right: Any
    follows: Any = None
    formula: Value | None = None
    cause: Message | None = None


@dataclass
class Marking:
    marks: dict[str, Mark]  # in the note's order
    tolerance: float
    task: Task  # with their choices pinned
    calculated: Calculated[object]  # that task
    design: Sheet  # with all their sizes, rightly calculated
    failed: list[tuple[str, Sheet, Check]]  # the checks that it fails
    unjudged: list[str]  # their sizes that it could not be calculated with

    @property
    def ok(self) -> bool:
        return not self.failed and all(
            mark.verdict in ("right", "choice") for mark in self.marks.values()
        )


def mark(
    task: Task, answers: bytes | Mapping[str, Any], tolerance: Any = None, file: str = ""
) -> Marking:
    """`answers` is a TOML, CSV or XLSX file, or a mapping; `file` is its name in refusals, which
    raise `TaskError`.

    `tolerance`, such as "3 %", overrides the one in the answers.
    """
    solution = Solution(task)
    try:
        given = read_answers(answers, solution.names)
        stated = [answer for answer in given if _is_tolerance(answer, solution)]
        tolerance = (
            next(iter([answer.typed for answer in stated]), TOLERANCE)
            if tolerance is None
            else tolerance
        )
        marker = _Marker(solution, read_tolerance(tolerance))
    except Unreadable as error:
        raise refuse([Fault("", error.message)], task.language, file) from None
    if len(given) == len(stated):
        raise NoAnswers(
            str(refuse([Fault("", BadTable("no_answers").message)], task.language, file))
        )
    if faults := marker.run([answer for answer in given if answer not in stated]):
        raise refuse(faults[:50], task.language, file)
    order = {name: place for place, name in enumerate(solution.questions | marker.theirs.questions)}
    marks = dict(sorted(marker.marks.items(), key=lambda item: order.get(item[0], len(order))))
    right = marker.right
    return Marking(
        marks,
        marker.tolerance,
        right.task,
        right.calculated,
        marker.theirs.sheet,
        *marker.judge_design(),
    )


def holds_answers(task: Task, data: bytes) -> bool:
    """Whether a file may be someone's work, which a blank sheet must not replace."""
    try:
        return bool(read_answers(data, Solution(task).names))
    except Unreadable:
        return True


def _is_tolerance(answer: Answer, solution: Solution) -> bool:
    title = answer.titles[0]
    return folded(title) in TOLERANCE_WORDS and (
        "%" in str(answer.typed) or not solution.names.knows(title)
    )


def _cause(key: str, **arguments: Any) -> Message:
    return Message(key, arguments, vocabulary="study")


class _Marker:
    def __init__(self, solution: Solution, tolerance: float) -> None:
        self.right = self.theirs = solution
        self.tolerance = tolerance
        self.marks: dict[str, Mark] = {}
        self.answers: dict[str, Any] = {}  # a `Named`, or what was typed
        self._tried: dict[tuple[int, str], Solution | Message] = {}
        self._reruns = Reruns()

    def run(self, waiting: list[Answer]) -> list[Fault]:
        """A pin may change any step, and bring new ones; so after each, what is not yet settled is
        marked anew.
        """
        while True:
            left = [(answer, fault) for answer in waiting if (fault := self._take(answer))]
            waiting = [answer for answer, _ in left]
            if not self._mark_up_to_a_pin():
                return [fault for _, fault in left]

    def judge_design(self) -> tuple[list[tuple[str, Sheet, Check]], list[str]]:
        """A choice that no input pins is put into the recorded checks; any other size that is not
        theirs is named.
        """
        loose, unjudged = [], []
        for name, question in self.theirs.questions.items():
            if name not in self.marks or (given := self.marks[name]).verdict == "right":
                continue
            is_size = question.step is not None and question.step.how == "choice"
            if (is_size or given.verdict == "choice") and typed_value(given.answer) != typed_value(
                question.value
            ):
                if isinstance(given.answer, Named):
                    loose.append(name)
                if is_size and (
                    given.verdict == "slip" or name not in loose or self.theirs.pin_of(question)
                ):
                    unjudged.append(name)
        return self._replay(
            self.theirs, [name for name in loose if name not in unjudged]
        ).failed(), unjudged

    def _take(self, answer: Answer) -> Fault | None:
        names = self.theirs.names
        try:
            heading = next(filter(None, map(names.heading, answer.titles)), None)
            if heading is None:
                raise BadTable("no_such_result", hint=suggestion(answer.titles[0], names))
            if heading.name in self.answers:
                raise Unreadable("given_twice")
            value = self.theirs.questions[heading.name].value
            typed = heading.value(answer.typed)
            self.answers[heading.name] = (
                _figure(typed, value) if isinstance(value, Named) else typed
            )
        except Unreadable as error:
            return Fault(answer.titles[0][:80], error.message, answer.typed)
        return None

    def _figures(self, solution: Solution, names: Iterable[str]) -> dict[int, float]:
        """Of two names for one value, the earlier counts."""
        known = [
            name
            for name in names
            if isinstance(self.answers[name], Named) and name in solution.questions
        ]
        return {
            id(solution.questions[name].value): self.answers[name].si for name in reversed(known)
        }

    def _replay(self, solution: Solution, names: Iterable[str]) -> Replay:
        return Replay(solution.trace, self._figures(solution, names))

    def _mark_up_to_a_pin(self) -> bool:
        solution = self.theirs
        replay = self._replay(solution, self.answers)
        earlier: list[str] = []
        for name, question in solution.questions.items():
            if name not in self.answers:
                continue
            if name not in self.marks or self.marks[name].verdict == "slip":
                self.marks[name] = self._judge(question, replay, earlier)
                if self.theirs is not solution:
                    return True
            earlier.append(name)
        return False

    def _near(self, answer: float, figure: float, exact: bool = False) -> bool:
        return (
            abs(answer - figure)
            <= (1e-6 if exact else self.tolerance + SLACK) * abs(figure) + 1e-18
        )

    def _judge(self, question: Question, replay: Replay, earlier: list[str]) -> Mark:
        answer, step = self.answers[question.name], question.step
        right = self.right.questions.get(question.name, question).value
        if (
            not isinstance(question.value, Named)
            or not isinstance(answer, Named)
            or not isinstance(right, Named)
        ):
            return self._judge_word(question, answer, right, earlier)
        value = question.value
        follows = with_figure(value, replay.follows(value))
        formula = definition(value, step)
        result = Mark(question, "slip", answer, right, follows, formula and replay.formula(formula))
        # 101 teeth are not 100 teeth rounded.
        exact = (
            step is not None
            and step.how == "choice"
            and f"{value.number:.3g}" == f"{value.number:.9g}"
        )
        if self._near(answer.si, right.si, exact):
            result.verdict = "right"
        elif self._near(answer.si, follows.si, exact) or self._follows_otherwise(
            question, answer, earlier, exact
        ):
            result.verdict = "carried"
        else:
            result.cause = likely_cause(answer.si, follows, result.formula, self.tolerance)
            self._consider_choice(result, replay, earlier)
            # 19 for 19.05.
            if result.verdict == "slip" and value.dimension and self._near(answer.si, right.si):
                result.verdict, result.cause = "right", None
            return result
        if step and step.how == "choice" and not self._near(answer.si, value.si, exact):
            self._adopt(result, earlier)
        return result

    def _slips(self, names: list[str]) -> dict[str, object]:
        return {name: self.answers[name] for name in names if self.marks[name].verdict == "slip"}

    def _after_slips(self, name: str, earlier: list[str]) -> Iterator[object]:
        slips = self._slips(earlier)
        return (
            self._reruns.result(solution, slips, name)
            for solution in dict.fromkeys((self.theirs, self.right))
        )

    def _follows_otherwise(
        self, question: Question, answer: Named, earlier: list[str], exact: bool
    ) -> bool:
        """Through a search or a solve; with the sizes that they left out kept as ours; or from a
        copied figure.
        """
        if not (slips := self._slips(earlier)):
            return False
        figures = self._after_slips(question.name, earlier)
        if any(
            isinstance(figure, Named) and self._near(answer.si, figure.si, exact)
            for figure in figures
        ):
            return True
        wrong = {
            name: self.answers[name]
            for name in earlier
            if self.marks[name].verdict in ("slip", "carried")
        }
        given = self._figures(self.theirs, earlier)
        ways = [(given, True)]
        if len(slips) <= MOST_SLIPS and (copies := restated(self.theirs, wrong)):
            ways += [(copies | given, True), (copies | given, False)]
        replays = (Replay(self.theirs.trace, *way) for way in ways)
        return any(
            self._near(answer.si, replay.theirs(question.value).si, exact) for replay in replays
        )

    def _consider_choice(self, mark: Mark, replay: Replay, earlier: list[str]) -> None:
        question = mark.question
        answer = mark.answer
        step = mark.question.step
        reach = admissible.reach(question, self.theirs)
        blunder = mark.cause and (
            mark.cause.key == "power_of_ten" or (step and step.how == "formula")
        )
        if question.given:
            mark.cause = mark.cause or _cause("not_as_given")
        elif reach is None or blunder:
            return
        elif not admissible.is_standard(answer, question):
            mark.cause = _cause("not_standard")
        elif admissible.within(answer.si, mark.follows.si, reach) or self._is_carried(
            question, answer, replay
        ):
            mark.verdict = "carried" if self._is_carried(question, answer, replay) else "choice"
            mark.cause = None
            if refusal := self._adopt(mark, earlier):
                mark.verdict, mark.cause = "slip", refusal

    def _is_carried(self, question: Question, answer: Named, replay: Replay) -> bool:
        """For what cannot be read again: a table entered with their wrong figure, or a size that
        covers one.
        """

        def moved(value: Any) -> bool:
            return isinstance(value, Named) and not self._near(replay.theirs(value).si, value.si)

        reading = question.step.reading if question.step else None
        if reading and reading.basis is not None:
            return False
        if reading and any(map(moved, reading.at)):
            return admissible.within(answer.si, question.value.si, admissible.OTHER_TABLE)
        part, dot, own = question.name.rpartition(".")
        required = reading.required if reading and reading.rule == "up" else None
        required = required or self.theirs.sheet.get(f"{part}{dot}required_{own}")
        if (
            not isinstance(required, Named)
            or not moved(required)
            or required.dimension != answer.dimension
        ):
            return False
        least = replay.theirs(required).si
        return bool(least <= answer.si < (1.25 * least if answer.dimension else least + 1))

    def _judge_word(
        self, question: Question, answer: object, right: object, earlier: list[str]
    ) -> Mark:
        result = Mark(question, "slip", answer, right)
        pin = self.theirs.pin_of(question) or (
            question.given and question.step is None and question.name
        )
        if (
            pin
            and answer != question.value
            and isinstance(other := self._try(pin, answer), Solution)
        ):
            # Only the input knows that the Cyrillic section В is the Latin C.
            result.answer = (
                other.questions[question.name].value if question.name in other.questions else answer
            )
        known = result.answer is not answer and result.answer != answer
        if result.answer == right or (not known and self._is_same(answer, right, question)):
            result.verdict, result.answer = "right", right
        elif result.answer == question.value or (
            not known and self._is_same(answer, question.value, question)
        ):
            result.verdict = "carried"
        elif result.answer in self._after_slips(question.name, earlier):
            result.verdict = "carried"
            self._adopt(result, earlier)
        elif question.given:
            result.cause = _cause("not_as_given")
        elif pin or (question.step and question.step.how == "choice"):
            result.verdict = "choice"
            if refusal := self._adopt(result, earlier):
                result.verdict, result.cause = "slip", refusal
        return result

    def _is_same(self, typed: Any, value: Any, question: Question) -> bool:
        if isinstance(value, list | tuple):
            if isinstance(typed, str):
                typed = (
                    [item.strip() for item in typed.split(";" if ";" in typed else ", ")]
                    if value
                    else []
                )
            items = typed if isinstance(typed, list) else [typed]
            return len(items) == len(value) and all(
                map(self._is_same, items, value, [question] * len(value))
            )
        if isinstance(value, Named | int | float) and not isinstance(value, bool):
            with suppress(Unreadable):
                if isinstance(value, Named):
                    return self._near(_figure(typed, value).si, value.si)
                return self._near(read_quantity(typed, ""), value)
            return False
        words = (Words(language, question.owner.vocabulary) for language in LANGUAGES)
        spellings = [str(value), *(flat(own.show(shown_word(value, own))) for own in words)]
        return folded(cell_text(typed)).replace("_", "") in (
            folded(text).replace("_", "") for text in spellings
        )

    def _try(self, pin: str, typed: object) -> Solution | Message:
        """Their solution with one more pin, or why that is refused."""
        if (key := (len(self.theirs.pins), pin)) not in self._tried:
            try:
                self._tried[key] = self.theirs.pinned_with_companions(pin, typed, self.answers)
            except TaskError as refusal:
                self._tried[key] = _cause(
                    "not_admissible", reason="; ".join(refusal.faults.values()) or str(refusal)
                )
        return self._tried[key]

    def _adopt(self, mark: Mark, earlier: list[str]) -> Message | None:
        """Pin their figure, or say why it cannot be.

        With no input to pin, the replay alone carries it on.
        """
        old = self.theirs
        if (pin := old.pin_of(mark.question)) is None or pin in old.pins:
            return None
        typed = typed_value(self.answers[mark.question.name])
        if isinstance(new := self._try(pin, typed), Message):
            return new
        # A short key must not be saved by a second one, or by a thicker shaft.
        settled = [mark.question.name] if pin.endswith("key_length") else earlier
        with suppress(TaskError):
            while settled and (held := old.moved_choices(new, settled[-1])):
                new = new.pinned(held)
        if mark.verdict == "choice" and self._slips(earlier) and self._was_led(old, new, earlier):
            mark.verdict = "carried"
        if mark.verdict == "choice" and self.right is old:
            self.right = new
        elif mark.verdict == "choice":
            with suppress(TaskError):
                self.right = self.right.pinned(
                    {name: new.pins[name] for name in new.pins.keys() - old.pins}
                )
        self.theirs = new
        return None

    def _was_led(self, old: Solution, new: Solution, earlier: list[str]) -> bool:
        """Whether their wrong figures rule out our size and not theirs, or let theirs pass when it
        does not.
        """
        seems_old, seems_new = (
            {name for name, _, _ in self._replay(one, earlier).failed()} for one in (old, new)
        )
        return bool((seems_old - set(old.sheet.failed()) | set(new.sheet.failed())) - seems_new)


def _figure(typed: object, value: Named) -> Named:
    """A bare number is in the note's unit."""
    number, unit = split_quantity(typed) if isinstance(typed, str) else (typed, "")
    if folded(unit) in map(folded, ("", "HB", "HRC", "pcs", "шт", "шт.")):
        number = read_quantity(number, "")
    else:
        number = read_quantity(typed, value.unit.name)
    return Named(number * value.unit.scale, value.unit, value.symbol, value.name)
