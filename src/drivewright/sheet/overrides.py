"""What one run of a calculation does otherwise than its method says."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from drivewright.sheet.value import Named, Operand

# A formula in place of a step's own. It asks for inputs and earlier steps by their names.
Line: TypeAlias = Callable[[Callable[[str], Named]], Operand]


class Slip(NamedTuple):
    """The step that a person got wrong.

    A search works one step for many candidates; the `right` figure, in SI, tells theirs apart.
    """

    name: str
    symbol: str
    right: float


@dataclass(frozen=True, eq=False)
class Overrides:
    """They hold for a sheet, its drafts and members, and every kind that it runs.

    `lines` are listed by the kind's name and then by the step's. `slips` give the person's own
    figures, in SI.
    """

    lines: Mapping[str, Mapping[str, Line]] = field(default_factory=dict)
    slips: Mapping[Slip, float] = field(default_factory=dict)


NO_OVERRIDES = Overrides()
