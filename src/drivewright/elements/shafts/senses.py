"""A shaft or its bearings under the loads of both senses of rotation."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from drivewright.sheet import Inputs, Refusal, Sheet, message
from drivewright.sheet.records import results_of, steps_of

Model = TypeVar("Model", bound=Inputs)
Design = TypeVar("Design")

_OPPOSITE = "opposite_"
_MEMBER = re.compile(r"(section|bearing)\.\d+\.")
_VERDICTS = ("fatigue_safety_factor", "life", "static_safety_factor")  # the less, the worse
_GREATEST = re.compile(r"(.*\.)?(slope|deflection|twist_angle)|max_.*")


def has_two_senses(inputs: Inputs) -> bool:
    return any(name.startswith(_OPPOSITE) for name in inputs.given)


def need_for_two_senses(inputs: Inputs, *names: str) -> None:
    if missing := [name for name in names if not inputs.given.get(name)]:
        raise Refusal(
            missing[0],
            "needed_with",
            inputs=[name for name in inputs.given if name.startswith(_OPPOSITE)],
        )


def in_both_senses(
    sheet: Sheet, inputs: Model, rate: Callable[[Sheet, Model], Design]
) -> tuple[Design, Design]:
    """Work out the stated sense, then the opposite one, and report the worse for each
    section or bearing.

    In the opposite sense, an input `opposite_x` stands for `x`.
    """
    first = sheet.draft()
    design = rate(first, inputs)
    changes = {
        name.removeprefix(_OPPOSITE): v
        for name, v in inputs.given.items()
        if name.startswith(_OPPOSITE)
    }
    turned = inputs.with_(**changes)
    second = sheet.child(turned)
    try:
        opposite = rate(second, turned)
    except Refusal as refusal:
        if refusal.field.partition(".")[0] in changes:
            refusal.field = _OPPOSITE + refusal.field
        raise
    sheet.accept(first)
    for _, _, step in steps_of(second):
        step.pinnable = False  # a pin of the stated sense holds here too
    sheet.attach("opposite", second, message("opposite_sense"))
    stated, other = ({name: v for name, (_, v) in results_of(s).items()} for s in (first, second))
    sheet.results |= _worse(stated, other, len(inputs.given.get("sections", ())))
    if verdicts := [sheet[name] for name in _VERDICTS if name in sheet]:
        sheet.say("worse_of_both_senses", figures=verdicts)
    return design, opposite


def _worse(first: dict[str, Any], second: dict[str, Any], listed: int) -> dict[str, Any]:
    """The second sense's results that replace the first's: each member that lasts less, and each
    worse limit. A section beyond the `listed` ones may lie elsewhere in each sense.
    """

    def is_less(name: str) -> bool:
        return name in second and (name not in first or bool(second[name] < first[name]))

    worse = {}
    for name, value in second.items():
        if name.startswith("section.") and int(name.split(".")[1]) > listed:
            continue
        if name.rpartition(".")[2] in _VERDICTS:
            taken = is_less(name)
        elif _GREATEST.fullmatch(name):
            taken = bool(value > first[name])
        else:
            member = _MEMBER.match(name)
            taken = bool(member and any(is_less(member[0] + verdict) for verdict in _VERDICTS[:2]))
        if taken:
            worse[name] = value
    return worse
