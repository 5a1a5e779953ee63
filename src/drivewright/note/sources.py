"""The works that a note cites, numbered as they come."""

from collections.abc import Sequence

from drivewright.note.telling import name_of, phrase
from drivewright.sheet import Source
from drivewright.words import Span, Words
from drivewright.words.vocabulary import cited_by


class Sources:
    def __init__(self) -> None:
        self.works: dict[str, str] = {}
        self._tables: set[str] = set()

    def _numbers(self, keys: Sequence[str], words: Words) -> str:
        for key in keys:
            self.works.setdefault(key, words.get("sources", key))
        return ", ".join(map(str, sorted(list(self.works).index(key) + 1 for key in keys)))

    def method(self, words: Words) -> list[Span]:
        """A sentence that cites the works behind a kind's method."""
        numbers = self._numbers(cited_by(words.vocabulary), words)
        return [" ", *words.spans(phrase("method_source", numbers=numbers))] if numbers else []

    def table(self, source: Source, words: Words) -> list[Span]:
        """A table's title and works. The first citation of an unverified one says so."""
        spans = words.spans(phrase("from_table", table=name_of(source.table, words, "tables")))
        if numbers := self._numbers(source.references, words):
            spans.append(f"\u00a0[{numbers}]")
        if source.status in ("recalled", "mixed") and source.table not in self._tables:
            spans += [", ", *words.spans(phrase(f"status_{source.status}"))]
        self._tables.add(source.table)
        return spans
