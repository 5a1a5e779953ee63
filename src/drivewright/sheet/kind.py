"""A kind of calculation: its inputs, its function and an example task, declared once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from drivewright.sheet.inputs import Inputs
from drivewright.sheet.messages import Refusal
from drivewright.sheet.readings import OutOfTable
from drivewright.sheet.sheet import Sheet
from drivewright.sheet.value import Incalculable, Named, Operand, Value

Model = TypeVar("Model", bound=Inputs)


@dataclass(frozen=True)
class Kind(Generic[Model]):
    """Call it with its inputs to get its finished sheet.

    `headline` names the main results, for summaries; `*` stands for a member's number or name,
    and `**` for a name that may hold dots.
    """

    name: str
    model: type[Model]
    function: Callable[[Sheet, Model], Any]
    example: Mapping[str, Any]
    headline: Sequence[str]

    def __call__(self, inputs: Model) -> Sheet:
        sheet = Sheet(inputs, self)
        try:
            sheet.design = self.function(sheet, inputs)
        except Refusal as refusal:
            raise refusal.within(vocabulary=self.name) from None
        except Incalculable as error:
            first, *others = _inputs_behind(error.operand, inputs) or list(inputs.given) or ["kind"]
            reason = "beyond_series" if isinstance(error, OutOfTable) else "incalculable"
            raise Refusal(first, reason, inputs=[first, *others]) from error
        return sheet


def kind(
    name: str, model: type[Model], *, example: Mapping[str, Any], headline: Sequence[str]
) -> Callable[[Callable[[Sheet, Model], Any]], Kind[Model]]:
    model.vocabulary = name
    return lambda function: Kind(name, model, function, example, headline)


def _inputs_behind(operand: Operand, inputs: Inputs) -> list[str]:
    """The given inputs that a value was computed from, nearest first."""
    names: dict[str, None] = {}
    queue, seen = [operand], set()
    for value in queue:
        if not isinstance(value, Value) or id(value) in seen:
            continue
        seen.add(id(value))
        if isinstance(value, Named) and (name := value.name.partition(".")[0]) in inputs.given:
            names[name] = None
        queue.extend((value.origin,) if isinstance(value, Named) else value.operands)
    return list(names)
