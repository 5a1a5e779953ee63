"""The summary of a batch: a header, and one row for each variant."""

import json
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from tempfile import SpooledTemporaryFile
from typing import Any, Self

from drivewright.note.tables import csv_bytes
from drivewright.study.batch import Outcome
from drivewright.study.variants import Variants
from drivewright.study.workbooks import xlsx_bytes
from drivewright.words import Words

_REMARKS = ("unchecked_column", "warnings_column", "reason")


class Tally:
    """Use it in a `with`. Rows wait in a temporary file, since a later variant may add a column."""

    def __init__(self, language: str) -> None:
        self.words = Words(language, "study")
        self.counts: Counter[str] = Counter()
        self._warned = 0
        self._columns: dict[tuple[str, str], tuple[int, str]] = {}
        self._spool = SpooledTemporaryFile(max_size=200_000)  # noqa: SIM115 - closed by __exit__

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._spool.close()

    def add(self, outcome: Outcome) -> None:
        figures = [
            (self._columns.setdefault(key, (len(self._columns), heading))[0], figure)
            for key, (heading, figure) in outcome.results.items()
        ]
        self._spool.seek(0, 2)
        remarks = [outcome.unchecked, outcome.warnings, outcome.reason]
        self._spool.write(
            json.dumps([outcome.label, outcome.verdict, figures, remarks]).encode() + b"\n"
        )
        self.counts[outcome.verdict] += 1
        self._warned += bool(outcome.warnings)

    def add_unfinished(self, variants: Variants) -> None:
        """List the variants that a stopped batch did not reach."""
        for variant in islice(variants, self.counts.total(), None):
            self.add(Outcome(variant.number, variant.label, "unfinished"))

    def rows(self) -> Iterator[list[Any]]:
        text = self.words.text
        repeats = Counter(heading for _, heading in self._columns.values())
        headings = [
            f"{h} [{name}]" if repeats[h] > 1 else h for (name, _), (_, h) in self._columns.items()
        ]
        yield [text("variant"), text("outcome"), *headings, *map(text, _REMARKS)]
        self._spool.seek(0)
        for line in self._spool:
            label, verdict, figures, remarks = json.loads(line)
            yield [
                label,
                text(f"variant_{verdict}"),
                *map(dict(figures).get, range(len(headings))),
                *remarks,
            ]

    def csv(self) -> bytes:
        return csv_bytes(self.rows(), self.words.language)

    def xlsx(self) -> bytes:
        return xlsx_bytes(
            self.words.text("summary_sheet"),
            self.rows(),
            [16] * (len(self._columns) + 2) + [60] * len(_REMARKS),
        )

    def tally(self) -> str:
        counts = {verdict: self.counts[verdict] for verdict in ("passes", "fails", "refused")}
        told = [self.words.text("batch_tally", total=self.counts.total(), **counts)]
        told += [
            self.words.text(f"tally_{verdict}", count=self.counts[verdict])
            for verdict in ("unchecked", "unfinished")
            if self.counts[verdict]
        ]
        if self._warned:
            told.append(self.words.text("tally_warned", count=self._warned))
        return " ".join(told)
