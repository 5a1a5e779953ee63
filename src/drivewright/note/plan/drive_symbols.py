"""In a drive's note P, n and T carry the number of their shaft, inside its elements too."""

import math
import re
from collections.abc import Mapping

from drivewright.drives.planning.shafts import ShaftDuty
from drivewright.sheet import Named
from drivewright.sheet.records import Part

_LOAD = re.compile(r"([PnT])(?:_([12])f?)?")


def shaft_symbols(part: Part, shafts: Mapping[int, ShaftDuty]) -> dict[str, str]:
    """A figure that is near a shaft's but not the same, as before its bearings, gets a prime."""
    number = int(part.prefix.split(".")[1])
    renamed: dict[str, str] = {}
    for _, sheet in part.sheet.walk():
        for value in (*sheet.pins.values(), *sheet.results.values()):
            if not isinstance(value, Named) or not (found := _LOAD.fullmatch(value.symbol)):
                continue
            shaft = number + (found[2] == "2")
            if (duty := shafts.get(shaft)) is None:
                continue
            own = {"P": duty.power, "n": duty.speed, "T": duty.torque}[found[1]]
            if value.dimension != own.dimension:
                continue
            if math.isclose(value.si, own.si, rel_tol=1e-6):
                renamed.setdefault(value.symbol, f"{found[1]}_{shaft}")
            elif found[2]:
                renamed[value.symbol] = f"{found[1]}′_{shaft}"
    return renamed


def support_symbols(supports: str) -> dict[str, str]:
    """A pair's bearings 1 and 2 take the letters of these supports."""
    return {
        f"{force}{n}{mark}": f"{force}{support}{mark}"
        for n, support in enumerate(supports, 1)
        for force in ("F_r", "F_a", "F′_a", "S_")
        for mark in ("", ".nom")
    }
