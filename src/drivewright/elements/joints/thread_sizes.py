"""Thread designations and their basic sizes.

Refusals name `thread`, in the words of `thread-sizes.toml`.
"""

import re
from dataclasses import dataclass

from drivewright.catalogs import Row, table
from drivewright.sheet import Named, Refusal, Value, constant

METRIC_THREADS = table("joints/metric-threads")
_PROFILES = {
    "M": "M",
    "М": "M",
    "TR": "Tr",
    "ТР": "Tr",
    "ТR": "Tr",
    "ТРАП": "Tr",
    "S": "S",
    "УП": "S",
}
_NUMBER = r"([0-9]{1,4}(?:\.[0-9]{1,3})?)"
# In pitches: how far the pitch diameter and the minor diameter lie below the nominal one, and the
# working height.
_PROPORTIONS = {
    "M": (0.649519, 1.082532, 0.541266),
    "Tr": (0.5, 1, 0.5),
    "S": (0.75, 1.735534, 0.75),
}


@dataclass(frozen=True)
class Thread:
    """The three sizes are formulas, for `sheet.step`."""

    name: str
    profile: str
    diameter: Named
    pitch: Named

    @property
    def pitch_diameter(self) -> Value:
        return self.diameter - _PROPORTIONS[self.profile][0] * self.pitch

    @property
    def minor_diameter(self) -> Value:
        if self.profile == "Tr":
            return self.diameter - self.pitch - 2 * self.crest_row["crest_clearance"]
        return self.diameter - _PROPORTIONS[self.profile][1] * self.pitch

    @property
    def working_height(self) -> Value:
        return _PROPORTIONS[self.profile][2] * self.pitch

    @property
    def crest_row(self) -> Row:
        rows = table("joints/trapezoidal-clearances")
        return next(row for row in rows if "to_pitch" not in row or self.pitch <= row["to_pitch"])

    @property
    def coarse_row(self) -> Row | None:
        """The row of the coarse metric thread of this diameter."""
        rows = METRIC_THREADS.where(nominal_diameter=self.diameter).rows
        return rows[0] if rows and self.profile == "M" else None


def coarse_threads(preferred_only: bool = False, smallest: float = 3) -> list[Thread]:
    """The coarse metric series from `smallest` mm, rising."""
    rows = METRIC_THREADS.where(choice=1) if preferred_only else METRIC_THREADS
    return [_coarse(row) for row in rows if row["nominal_diameter"] >= constant(smallest, "mm")]


def trapezoidal_threads() -> list[Thread]:
    return [read_thread(name) for name in table("joints/trapezoidal-threads").words("thread")]


def _coarse(row: Row) -> Thread:
    return Thread(row.text("thread"), "M", row["nominal_diameter"], row["pitch"])


def read_thread(typed: str) -> Thread:
    """`M16`, `M8x1`, `Tr60x8` or `S60x8`, in either alphabet. The number after x is the pitch."""
    plain = "".join(typed.upper().replace(",", ".").split())
    written = re.fullmatch(rf"({'|'.join(_PROFILES)}){_NUMBER}(?:[XХ×*]{_NUMBER})?", plain)
    if not written:
        raise Refusal("thread", "thread_form")
    profile, diameter = _PROFILES[written[1]], float(written[2])
    if written[3] is None:
        if profile != "M" or not (rows := METRIC_THREADS.where(nominal_diameter=diameter).rows):
            raise Refusal("thread", "pitch_unknown")
        return _coarse(rows[0])
    pitch = float(written[3])
    thread = Thread(
        f"{profile}{diameter:g}x{pitch:g}",
        profile,
        constant(diameter, "mm", "d"),
        constant(pitch, "mm", "P"),
    )
    if pitch == 0 or thread.minor_diameter <= 0:
        raise Refusal("thread", "pitch_impossible")
    return thread
