"""V-belt sections and their names."""

from drivewright.catalogs import Row, table

SECTIONS = table("belts/v-sections")


def latin_name(typed: str) -> str:
    """Read a Cyrillic letter as GOST means it: В is section C, not B."""
    name = typed.strip().upper()
    return next(
        (row.text("section") for row in SECTIONS if name and row.text("gost_name") == name), name
    )


def both_names(section: Row) -> str:
    name = section.text("section")
    gost_name = section.text("gost_name")
    return f"{name} ({gost_name})" if gost_name else name
