"""Standard modules and centre distances."""

from drivewright.catalogs import series, table

MODULES = series("gears/modules")
PREFERRED_MODULES = table("gears/modules").where(row=1).series("module")
CENTER_DISTANCES = series("gears/center-distances")
