"""Standard parallel keys.

A row has `key_width`, `key_height`, `shaft_keyway_depth` and `hub_keyway_depth`.
"""

from drivewright.catalogs import Row, series, table
from drivewright.sheet import Refusal, Series, Value

PARALLEL_KEYS = table("joints/parallel-keys")


def parallel_key(shaft_diameter: Value, field: str = "shaft_diameter") -> Row:
    """The key for this shaft.

    Outside the table, `field` is refused in the words of `key-sizes.toml`.
    """
    low, high = PARALLEL_KEYS.rows[0]["over_diameter"], PARALLEL_KEYS.rows[-1]["to_diameter"]
    if not low <= shaft_diameter <= high:
        raise Refusal(field, "no_key_for_shaft", low=low, high=high)
    return next(row for row in PARALLEL_KEYS if shaft_diameter <= row["to_diameter"])


def key_lengths(key: Row) -> Series:
    """The standard lengths in which this key is made."""
    return series("joints/key-lengths").within(key["shortest"], key["longest"])
