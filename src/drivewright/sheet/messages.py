"""What a calculation says, as keys. The words are looked up later, in the reader's language."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, slots=True)
class Message:
    """A key of a words file with the values for its `{placeholders}`.

    An argument is a named value, a number, another message, a list of these, or a user's text.
    """

    key: str
    arguments: dict[str, Any] = field(default_factory=dict)
    group: str = "text"
    vocabulary: str = ""  # set when the message leaves the calculation whose words it uses

    @property
    def inputs(self) -> tuple[str, ...]:
        """Of a refusal: the other inputs that it is about, by their names in their own kind."""
        return tuple(name for name in self.arguments.get("inputs", ()) if isinstance(name, str))


class OwnName(str):
    """The name of a user's own step or check.

    It carries its label, which no words file could hold.
    """

    label: str

    def __new__(cls, name: str, label: str = "") -> "OwnName":
        own = super().__new__(cls, name)
        own.label = label
        return own


class Enumeration(tuple[object, ...]):
    """An argument whose items are told as `a, b and c`."""


class Sentences(tuple[Message, ...]):
    """An argument whose items follow each other in one paragraph."""


def message(key: str, /, **arguments: Any) -> Message:
    """A sentence from `[text]`."""
    return Message(key, arguments)


def label(name: str) -> Message:
    """The label of an input or result, from `[names]`."""
    return Message(name, group="names")


def option(word: str) -> Message:
    """A word such as `helical`, from `[options]`. A designation such as `40Kh` needs no entry."""
    return Message(word, group="options")


class Refusal(Exception):
    """The input `field` makes the calculation impossible; `key` names the sentence
    that says why.
    """

    def __init__(self, field: str, key: str, /, **arguments: Any) -> None:
        super().__init__(field, key)
        self.field = field
        self.message = Message(key, arguments)

    def within(self, prefix: str = "", vocabulary: str = "") -> "Refusal":
        """The same refusal as the including calculation reports it: `module` becomes
        `stage.2.module`.
        """
        outer = Refusal(f"{prefix}.{self.field}" if prefix else self.field, self.message.key)
        inner = self.message
        outer.message = Message(
            inner.key, inner.arguments, inner.group, inner.vocabulary or vocabulary
        )
        return outer
