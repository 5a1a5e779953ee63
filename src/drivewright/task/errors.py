"""Refusals as the user meets them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from drivewright.sheet import Message
from drivewright.words import Words


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong: the dotted name of the input, why, and what was typed there."""

    field: str
    message: Message
    typed: Any = None

    @property
    def inputs(self) -> tuple[str, ...]:
        """The dotted names of the inputs that it is about: its field, then others of that table."""
        table, dot, _ = self.field.rpartition(".")
        return self.field, *(f"{table}{dot}{name}" for name in self.message.inputs)

    def line(self, words: Words) -> str:
        reason = words.text(self.message)
        if isinstance(self.typed, str | float) or (
            isinstance(self.typed, int) and self.typed.bit_length() < 1000
        ):
            shown = f'"{self.typed}"' if isinstance(self.typed, str) else str(self.typed).lower()
            return f"{self.field} = {shown if len(shown) <= 80 else shown[:79] + '…'}: {reason}"
        return f"{self.field}: {reason}" if self.field else reason


class Unreadable(Exception):
    """A typed value or a file cannot be read; `key` names the sentence of `reading.toml` that says
    why.
    """

    def __init__(self, key: str, /, **arguments: Any) -> None:
        super().__init__(key)
        self.message = Message(key, arguments, vocabulary="reading")


class TaskError(ValueError):
    """The task was refused.

    `faults` maps each input at fault to the reason, in the user's language. `inputs` names every
    input that those reasons are about.
    """

    def __init__(
        self, text: str, faults: dict[str, str] | None = None, inputs: Sequence[str] = ()
    ) -> None:
        super().__init__(text)
        self.faults = faults or {}
        self.inputs = tuple(inputs)


def refuse(faults: Sequence[Fault], language: str, file: str = "") -> TaskError:
    words = Words(language, "reading")
    heading = words.text("file_refused", file=file) if file else words.text("task_refused")
    reasons: dict[str, str] = {}
    for fault in faults:
        reasons.setdefault(fault.field, words.text(fault.message))
    lines = [heading, *(f"  {fault.line(words)}" for fault in faults)]
    inputs = dict.fromkeys(name for fault in faults for name in fault.inputs if name)
    return TaskError("\n".join(lines), reasons, list(inputs))


def refuse_plainly(error: Unreadable, language: str) -> TaskError:
    """A refusal that is about no input: a file that cannot be written, say."""
    return TaskError(Words(language).text(error.message))
