"""The summary of a batch: a header, and one row for each variant."""

import json
from collections import Counter
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile
from typing import Any, Self

from drivewright.note.tables import csv_bytes
from drivewright.study.batch import Outcome
from drivewright.study.workbooks import xlsx_bytes
from drivewright.words import Words


class Tally:
    """Use it in a `with`. Rows wait in a temporary file, since a later variant may add a column."""

    def __init__(self, language: str) -> None:
        self.words = Words(language, "study")
        self.counts: Counter[str] = Counter()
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
        self._spool.write(
            json.dumps([outcome.label, outcome.verdict, figures, outcome.reason]).encode() + b"\n"
        )
        self.counts[outcome.verdict] += 1

    def rows(self) -> Iterator[list[Any]]:
        text = self.words.text
        repeats = Counter(heading for _, heading in self._columns.values())
        headings = [
            f"{h} [{name}]" if repeats[h] > 1 else h for (name, _), (_, h) in self._columns.items()
        ]
        yield [text("variant"), text("outcome"), *headings, text("reason")]
        self._spool.seek(0)
        for line in self._spool:
            label, verdict, figures, reason = json.loads(line)
            yield [
                label,
                text(f"variant_{verdict}"),
                *map(dict(figures).get, range(len(headings))),
                reason,
            ]

    def csv(self) -> bytes:
        return csv_bytes(self.rows(), self.words.language)

    def xlsx(self) -> bytes:
        return xlsx_bytes(
            self.words.text("summary_sheet"), self.rows(), [16] * (len(self._columns) + 2) + [80]
        )

    def tally(self) -> str:
        counts = {verdict: self.counts[verdict] for verdict in ("passes", "fails", "refused")}
        return self.words.text("batch_tally", total=self.counts.total(), **counts)
