"""The catalogue of rolling bearings, with the user's own rows."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from drivewright.catalogs.table import Row, table
from drivewright.sheet import Inputs, Source, Value, constant, optional, quantity, text, word

TYPES = (
    "deep-groove",
    "angular-contact",
    "tapered-roller",
    "cylindrical-roller",
    "self-aligning",
    "thrust-ball",
    "double-row-roller",
)
_OWN_BEARINGS = Source("bearings/own", (), "user")
_LOOK_ALIKES = str.maketrans("АВС", "ABC")
_GOST_ANGLES = {"36": 12, "46": 26, "66": 40}  # by the first two figures of the name


class BearingRow(Inputs):
    vocabulary = "bearing.life"
    designation: str = text()
    gost_designation: str | None = text(default=None)
    type: str = word(*TYPES)
    bore: Value = quantity("mm", "d")
    outer_diameter: Value = quantity("mm", "D")
    width: Value = quantity("mm", "B")
    dynamic_load_rating: Value = quantity("N", "C")
    static_load_rating: Value = quantity("N", "C_0")
    contact_angle: Value | None = optional("deg", "α", high=45)
    limit_ratio: Value | None = optional("", "e", high=1.5)
    axial_factor: Value | None = optional("", "Y")
    low_axial_factor: Value | None = optional("", "Y")
    static_axial_factor: Value | None = optional("", "Y_0")
    load_center: Value | None = optional("mm", "a")
    grease_speed: Value | None = optional("rpm", "[n]")
    oil_speed: Value | None = optional("rpm", "[n]")
    mass: Value | None = optional("kg", "m")


def _plain(name: str) -> str:
    return re.sub(r"\s", "", name).upper().translate(_LOOK_ALIKES)


class BearingCatalog:
    def __init__(self, rows: Sequence[Row]) -> None:
        self._by_name: dict[str, list[Row]] = {}
        self._by_size: dict[tuple[str, float], list[Row]] = {}
        for row in sorted(rows, key=lambda row: (row["outer_diameter"].si, row["width"].si)):
            for name in {_plain(row.text("designation")), _plain(row.text("gost_designation"))} - {
                ""
            }:
                self._by_name.setdefault(name, []).append(row)
            self._by_size.setdefault((row.text("type"), round(row["bore"].to("mm"), 6)), []).append(
                row
            )

    def named(self, designation: str, type: str | None = None) -> list[Row]:
        """The rows of this ISO or GOST name, whatever its case, its spaces and a GOST suffix A."""
        name = _plain(designation)
        bare = name.removesuffix("A")
        suffixed = [
            row for row in self._by_name.get(bare, ()) if row.text("gost_designation") == bare
        ]
        rows = self._by_name.get(name, suffixed)
        return [row for row in rows if type in (None, row.text("type"))]

    def fitting(
        self, type: str, bore: Value, series: str = "", contact_angle: Value | None = None
    ) -> list[Row]:
        """The rows of one type and bore, smallest first.

        An angle keeps the angular-contact rows of its class.
        """
        rows = self._by_size.get((type, round(bore.to("mm"), 6)), [])
        if series:
            rows = [
                row for row in rows if _plain(row.text("designation")).startswith(_plain(series))
            ]
        if contact_angle and type == "angular-contact":
            wanted = _angle_class(contact_angle)
            rows = [
                row
                for row in rows
                if "contact_angle" not in row or _angle_class(row["contact_angle"]) == wanted
            ]
        return list(rows)

    def bores(self, type: str) -> list[Value]:
        return [constant(bore, "mm") for kept, bore in sorted(self._by_size) if kept == type]


def _angle_class(angle: Value) -> int:
    """0, 1 and 2 are the suffixes C, AC and B."""
    return sum(bool(angle >= constant(limit, "deg")) for limit in (18, 33))


def angle_by_name(row: Row, designation: str) -> Value | None:
    """The contact angle of an angular-contact row: the GOST name stands for another angle than the
    ISO one.
    """
    gost = row.text("gost_designation")
    if row.source is not _OWN_BEARINGS and _plain(designation).removesuffix("A") == gost:
        return constant(_GOST_ANGLES[gost[:2]], "deg", "α")
    return row["contact_angle"] if "contact_angle" in row else None  # noqa: SIM401 - a row is no dict


@cache
def _built_in() -> BearingCatalog:
    return BearingCatalog(table("bearings/catalog").rows)


@lru_cache(maxsize=4)
def _extended(own: tuple[BearingRow, ...]) -> BearingCatalog:
    added = {(_plain(row.designation), row.type): Row(row.given, _OWN_BEARINGS) for row in own}
    kept = [
        row
        for row in table("bearings/catalog")
        if not any(
            (row.text(column), row.text("type")) in added
            for column in ("designation", "gost_designation")
        )
    ]
    return BearingCatalog([*added.values(), *kept])


def bearing_catalog(own: Sequence[BearingRow] = ()) -> BearingCatalog:
    """A user's row replaces the listed bearing of the same name and type."""
    return _extended(tuple(own)) if own else _built_in()
