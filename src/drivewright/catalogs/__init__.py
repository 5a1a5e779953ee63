"""Standard tables: CSV files with units and sources under `data/`, and their look-ups."""

from drivewright.catalogs.series import preferred, series
from drivewright.catalogs.table import Row, Table, table

__all__ = ["Row", "Table", "preferred", "series", "table"]
