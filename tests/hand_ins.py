"""Hand-in notes of every example and of drives of every layout, for the rules' tests."""

import random
from functools import cache

from support import calculate, example

import drivewright
from drivewright.note.compose import compose
from drivewright.note.document import Equation, Heading, Paragraph, Picture, Table, plain
from drivewright.note.maths import linear

LAYOUTS = {
    "C": ["v-belt", "helical", "coupling"],
    "CC": ["coupling", "spur", "helical", "chain"],
    "CCC": ["coupling", "helical", "helical", "spur", "coupling"],
    "B": ["flat-belt", "bevel", "open-spur"],
    "BC": ["ribbed-belt", "bevel", "helical", "coupling"],
    "BCC": ["coupling", "bevel", "helical", "helical", "coupling"],
    "W": ["coupling", "worm", "chain"],
    "CW": ["coupling", "helical", "worm", "coupling"],
    "WC": ["timing-belt", "worm", "helical", "coupling"],
    "WW": ["coupling", "worm", "worm", "coupling"],
    "open": ["v-belt", "chain"],
}
SPEEDS = {"C": 120, "CC": 30, "CCC": 20, "B": 50, "BC": 40, "BCC": 25, "W": 25, "CW": 20, "WC": 10}
SPEEDS |= {"WW": 4, "open": 150}
SPECTRA = {
    "CC": {"load_regime": "medium-normal"},
    "BCC": {
        "load_steps": [
            {"time_share": 0.4, "load_fraction": 1},
            {"time_share": 0.6, "load_fraction": 0.5},
        ]
    },
}
DRIVES = [f"drive/{name}" for name in LAYOUTS]
NOTES = [*drivewright.kinds(), *DRIVES]


def task_of(name, **document):
    if name not in DRIVES:
        return example(name, document=document)
    key = name.removeprefix("drive/")
    chance = random.Random(key)
    return {
        "kind": "drive",
        "layout": LAYOUTS[key],
        "power": f"{chance.uniform(0.4, 0.8) if key == 'WW' else chance.uniform(1, 4):.1f} kW",
        "speed": f"{SPEEDS[key] * chance.uniform(0.9, 1.2):.1f} rpm",
        "required_life": f"{chance.choice([8000, 15000, 20000])} h",
        "reversing": chance.random() < 0.3,
        **SPECTRA.get(key, {}),
        "document": document,
    }


@cache
def calculated(name, detail="hand-in"):
    return calculate(task_of(name, detail=detail))


@cache
def written(name, language="uk", detail="hand-in"):
    return compose(*calculated(name, detail), language, with_drawings=False)


def text_of(block):
    match block:
        case Paragraph() | Heading():
            return plain(block.content)
        case Equation():
            return linear([part for piece in block.pieces for part in piece])
        case Picture():
            return f"{plain(block.explained)} {plain(block.caption)}"
        case Table():
            cells = (cell for row in (block.header, *block.rows) for cell in row)
            return " | ".join(map(plain, [block.caption, *cells]))
    return ""


def sections(document):
    """The blocks under each heading."""
    found = [[]]
    for block in document.blocks:
        if isinstance(block, Heading):
            found.append([])
        found[-1].append(block)
    return found
