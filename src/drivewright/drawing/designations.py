"""Designations of drawings, from the one that the task gives to its note.

`ДМ 12.03.00.000 ПЗ` gives the reducer `ДМ 12.03.01.000`, its parts `ДМ 12.03.01.001` and on, its
first subassembly `ДМ 12.03.01.100`, and the drive's own parts `ДМ 12.03.00.001` and on.
"""

import re
from dataclasses import dataclass

# A document's code is a word of its own after the last digit, such as ПЗ, РПЗ, СБ or К3.
_DOCUMENT_CODE = re.compile(r"(?<=\d)(?:\s+[^\W\d_]{1,4}\d?|\.?[^\W\d_]{2,4})\.?\s*$")
_TWO_FREE_GROUPS = re.compile(r"(.*[.\s-])(0+)([.\s-])(0+)")
_ONE_FREE_GROUP = re.compile(r"(.*[.\s-])(000+)")
_UNIT_PARTS = 50  # where one group must hold all, subassemblies start here, ten apart


@dataclass(frozen=True, slots=True)
class Code:
    """A drawing's place in the product; 0 is the whole. `document` is such as ` СК`."""

    unit: int = 0
    subassembly: int = 0
    part: int = 0
    document: str = ""


def designation(given: str | None, code: Code) -> str:
    if not given:
        return ""
    base = _DOCUMENT_CODE.sub("", given.strip())
    within = 100 * code.subassembly + code.part
    if not (code.unit or within):
        return base + code.document
    if found := _TWO_FREE_GROUPS.fullmatch(base):
        stem, units, mark, parts = found.groups()
        return f"{stem}{code.unit:0{len(units)}}{mark}{within:0{len(parts)}}{code.document}"
    if found := _ONE_FREE_GROUP.fullmatch(base):
        first = _UNIT_PARTS + 10 * (code.subassembly - 1) if code.subassembly else 0
        return f"{found[1]}{100 * code.unit + first + code.part:0{len(found[2])}}{code.document}"
    return f"{base}.{code.unit:02}.{within:03}{code.document}"
