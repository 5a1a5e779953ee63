"""ISO 286 limits up to 500 mm. Refusals name `fit`, in the words of `limits.toml`."""

import re
from dataclasses import dataclass

from drivewright.catalogs import Row, Table, table
from drivewright.sheet import Named, Refusal, Value, constant, mm

GRADES = table("joints/tolerance-grades")
DEVIATIONS = table("joints/fundamental-deviations")
LETTERS = (
    "a",
    "b",
    "c",
    "d",
    "e",
    "f",
    "g",
    "h",
    "js",
    "k",
    "m",
    "n",
    "p",
    "r",
    "s",
    "t",
    "u",
    "v",
    "x",
    "y",
    "z",
)
_LOOK_ALIKES = str.maketrans("АВЕКМНРСТХУаеркмсху", "ABEKMHPCTXYaepkmcxy")
_CLASS = r"([A-Za-z]{1,2}[0-9]{1,2})"


@dataclass(frozen=True)
class Zone:
    """One tolerance class at one size.

    `fundamental` is the deviation that the letter fixes, the upper one if `from_upper`. It is a
    table's figure, or a formula in `cells`.
    """

    name: str
    tolerance: Named
    fundamental: Value
    from_upper: bool
    cells: tuple[Named, ...] = ()

    @property
    def is_hole(self) -> bool:
        return self.name[0].isupper()

    def opposite(self, fundamental: Value) -> Value:
        return fundamental - self.tolerance if self.from_upper else fundamental + self.tolerance

    @property
    def upper(self) -> Value:
        return self.fundamental if self.from_upper else self.opposite(self.fundamental)

    @property
    def lower(self) -> Value:
        return self.opposite(self.fundamental) if self.from_upper else self.fundamental


def deviations(size: float, tolerance_class: str) -> tuple[float, float]:
    """The upper and lower deviations in µm of a size in mm: `deviations(25, "g6")` is (-7, -20)."""
    found = zone(constant(size, "mm"), tolerance_class)
    return round(found.upper.to("um"), 1) + 0.0, round(found.lower.to("um"), 1) + 0.0


def zones(size: Value, fit: str) -> list[Zone]:
    """A hole and a shaft from `H7/g6`, or one of them from `N9` or `k6`.

    Letter case tells which.
    """
    written = re.fullmatch(
        rf"{_CLASS}(?:\s*[/\\-]?\s*{_CLASS})?", fit.strip().translate(_LOOK_ALIKES)
    )
    if not written:
        raise Refusal("fit", "fit_form")
    found = [zone(size, name) for name in written.groups() if name]
    if len(found) == 2 and (not found[0].is_hole or found[1].is_hole):
        raise Refusal("fit", "fit_form")
    return found


def zone(size: Value, tolerance_class: str) -> Zone:
    if not (size > 0 and size <= GRADES.rows[-1]["to_diameter"]):
        raise Refusal("diameter", "size_beyond_fits", top=GRADES.rows[-1]["to_diameter"])
    written = re.fullmatch(r"([A-Za-z]{1,2})([0-9]{1,2})", tolerance_class)
    if not written or written[1].lower() not in LETTERS or not 5 <= int(written[2]) <= 16:
        raise Refusal("fit", "unknown_class", letters=list(LETTERS))
    letter = written[1].lower()
    grade = int(written[2])
    hole = tolerance_class[0].isupper()
    name = f"{letter.upper() if hole else letter}{grade}"
    tolerance = _tolerance(size, grade).named("T_D" if hole else "T_d", "um")
    if letter == "js":
        return Zone(name, tolerance, tolerance / 2, from_upper=True)
    row, coarse = _row(DEVIATIONS, size), grade > 8
    unused_when_tiny = letter in "ab" or (hole and letter == "n" and coarse)
    if (
        letter not in row
        or (hole and letter == "k" and coarse)
        or (unused_when_tiny and size <= 1 * mm)
    ):
        raise Refusal("fit", "no_such_class", name=name, size=size)
    figure, clears = row[letter], letter <= "h"
    if not hole:
        return Zone(
            name,
            tolerance,
            constant(0, "um") if letter == "k" and grade > 7 else figure,
            from_upper=clears,
        )
    if letter == "h":
        return Zone(name, tolerance, figure, from_upper=False)
    shaft = figure.named("es_0" if clears else "ei_0")
    if clears:
        return Zone(name, tolerance, -shaft, False, (shaft,))
    if letter == "n" and coarse and size > 3 * mm:
        return Zone(name, tolerance, constant(0, "um"), from_upper=True)
    if name == "M6" and 250 * mm < size <= 315 * mm:
        return Zone(name, tolerance, constant(-9, "um"), from_upper=True)
    if size > 3 * mm and grade <= (8 if letter in "kmn" else 7):
        delta = (tolerance - _tolerance(size, grade - 1)).named("Δ", "um")
        return Zone(name, tolerance, delta - shaft, True, (shaft, delta))
    return Zone(name, tolerance, -shaft, True, (shaft,))


def _row(rows: Table, size: Value) -> Row:
    return next(row for row in rows if size <= row["to_diameter"])


def _tolerance(size: Value, grade: int) -> Value:
    row = _row(GRADES, size)
    return row[f"IT{grade}"] if grade <= 11 else 10 * row[f"IT{grade - 5}"]
