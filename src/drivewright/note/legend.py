"""Explaining a symbol under the first formula that uses it, unless the note has already said what
it is.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from drivewright.note.document import Block, Chosen, Equation, Inline, Maths, Paragraph, Table
from drivewright.note.maths import linear, linear_symbol
from drivewright.note.telling import inlines, phrase
from drivewright.sheet import Message, Named, Value
from drivewright.sheet.messages import OwnName
from drivewright.words import Span, Words
from drivewright.words.wording import lowered

_MEMBER = re.compile(r"(?<=.)_?(\d+|i)$")


class Legend:
    """Reads the note's blocks as they are added."""

    def __init__(self, blocks: list[Block]) -> None:
        self._blocks = blocks
        self._read = 0
        self._told: set[str] = set()
        self._by_kind: dict[str, set[str]] = {}
        self._columns: set[str] = set()  # a column u explains u_1, u_2, ...

    @contextmanager
    def within(self, kind: str) -> Iterator[None]:
        """Each kind has its own symbols: a belt's α says nothing of a gear's."""
        self._catch_up()
        outer = self._told
        self._told = self._by_kind.setdefault(kind, set())
        yield
        self._catch_up()
        outer |= self._told
        self._told = outer

    def under(self, formulas: Sequence[Value], words: Words) -> list[Paragraph]:
        """`Here g = 9.81 m/s² — ...` for those symbols of the formulas that are new."""
        self._catch_up()
        items: list[Span] = []
        for leaf in (leaf for formula in formulas for leaf in formula.leaves() if leaf.symbol):
            symbol = linear_symbol(words.symbol(leaf.symbol))
            if symbol in self._told or (
                _MEMBER.search(symbol) and _MEMBER.sub("", symbol) in self._columns
            ):
                continue
            self._told.add(symbol)
            meaning = lowered(_meaning(leaf, words))
            is_in_sight = bool(meaning) and any(leaf is formula for formula in formulas)
            items += [
                "; ",
                *words.show(leaf, "symbol" if is_in_sight else "full"),
                *([" — ", *meaning] if meaning else []),
            ]
        return (
            [Paragraph(inlines([*words.spans(phrase("here")), " ", *items[1:], "."]))]
            if items
            else []
        )

    def _catch_up(self) -> None:
        for block in self._blocks[self._read :]:
            if isinstance(block, Equation) and block.number:
                self._told.add(linear(block.pieces[0]))
            elif isinstance(block, Paragraph):
                self._told.update(_symbols(block.content))
            elif isinstance(block, Table):
                self._columns.update(
                    _MEMBER.sub("", symbol) for cell in block.header for symbol in _symbols(cell)
                )
                self._told.update(
                    s for row in (block.header, *block.rows) for cell in row for s in _symbols(cell)
                )
        self._read = len(self._blocks)


def _symbols(content: list[Inline]) -> Iterator[str]:
    for inline in content:
        if isinstance(inline, Maths):
            yield linear_symbol(inline.symbol)
        elif isinstance(inline, Chosen):
            yield from _symbols(inline.content)


def _meaning(leaf: Named, words: Words) -> list[Span]:
    """The label of the input or result that the symbol stands for, or else its entry in
    `[symbols]`.
    """
    value: Value | None = leaf
    # Merely renamed.
    while isinstance(value, Named) and (value.si, value.dimension) == (leaf.si, leaf.dimension):
        name = re.sub(r"\.\d+$", "", value.name)
        if name and not isinstance(value.name, OwnName) and words.find("names", name):
            return words.spans(Message(name, group="names"))
        value = value.origin
    for key in (leaf.symbol, re.sub(r"\d+$", "N", leaf.symbol), re.sub("_.*", "_N", leaf.symbol)):
        if words.find("symbols", key):
            return words.spans(Message(key, group="symbols"))
    if words.vocabulary != "worksheet":  # a user's lines may quote any symbol of any kind
        words.missing.add((words.vocabulary, "symbols", leaf.symbol))
    return []
