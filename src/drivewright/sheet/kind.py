"""A kind of calculation: its inputs, its function and an example task, declared once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeAlias, TypeVar

from drivewright.sheet.inputs import Inputs
from drivewright.sheet.messages import Refusal
from drivewright.sheet.overrides import NO_OVERRIDES, Overrides
from drivewright.sheet.readings import OutOfTable
from drivewright.sheet.sheet import Sheet
from drivewright.sheet.value import Incalculable, Named, Operand, Value

Model = TypeVar("Model", bound=Inputs)
Design = TypeVar("Design", covariant=True)


@dataclass(frozen=True)
class Calculated(Generic[Design]):
    """A finished calculation. The note reads its `sheet`; machines and drawings its `design`."""

    sheet: Sheet
    design: Design

    @property
    def ok(self) -> bool:
        return self.sheet.ok


@dataclass(frozen=True, eq=False)
class Kind(Generic[Model, Design]):
    """Call it with its inputs. A machine passes on its own sheet's `overrides`.

    `headline` names the main results, for summaries; `*` stands for a member's number or name,
    and `**` for a name that may hold dots.
    """

    name: str
    model: type[Model]
    function: Callable[[Sheet, Model], Design]
    example: Mapping[str, object] = field(default_factory=dict)
    headline: Sequence[str] = ()

    def __call__(
        self, inputs: Model, overrides: Overrides = NO_OVERRIDES, watched: bool = False
    ) -> Calculated[Design]:
        """A `watched` run lists the inputs that it never read on its sheet."""
        inputs = inputs.unread()
        if watched:
            inputs.start_watching()
        sheet = Sheet(self.name, inputs, overrides=overrides, kind=self)
        try:
            design = self.function(sheet, inputs)
        except Refusal as refusal:
            raise refusal.within(vocabulary=self.name) from None
        except Incalculable as error:
            behind = _inputs_behind(error.operand, inputs) or list(inputs.given) or ["kind"]
            reason = "beyond_series" if isinstance(error, OutOfTable) else "incalculable"
            raise Refusal(behind[0], reason, inputs=behind) from error
        if watched:
            sheet.unread_inputs = inputs.stop_watching()
        sheet.record_use()
        return Calculated(sheet, design)


# A kind that is known only by its name, as the task reader meets it.
AnyKind: TypeAlias = Kind[Any, object]


def kind(
    name: str, model: type[Model], *, example: Mapping[str, object], headline: Sequence[str]
) -> Callable[[Callable[[Sheet, Model], Design]], Kind[Model, Design]]:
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
