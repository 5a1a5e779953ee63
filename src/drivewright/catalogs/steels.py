"""Steel names.

Each family keeps its own table of properties, since their rows are different states of the steel.
"""

import re

_LETTERS = dict(
    zip("ХНГСМЮАТВФКРЛПЦД", re.findall("[A-Z][a-z]?", "KhNGSMYuATVFKRLPTsD"), strict=True)
)
# Latin letters typed for the Cyrillic ones that they look like: 40XH is 40ХН.
_LOOK_ALIKES = str.maketrans("XHCBP", "ХНСВР")


def steel_name(typed: str) -> str:
    """`40Х`, `40X` and `сталь 40х` are `40Kh`; `Ст3` is `St3`.

    Use it as the `spelling` of a `code` input.
    """
    name = re.sub(r"^(STEEL|СТАЛЬ)", "", re.sub(r"[\s.]", "", typed.upper()))
    if plain := re.fullmatch(r"(?:ST|[СC][ТT])(\d)", name):
        return f"St{plain[1]}"
    name = name.replace("KH", "Х").replace("YU", "Ю").translate(_LOOK_ALIKES)
    return "".join(_LETTERS.get(letter, letter) for letter in name)
