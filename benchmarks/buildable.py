"""The rules of a buildable reducer on seeded duties: `python benchmarks/buildable.py [COUNT]`.

The ten types and the coaxial one take turns. Of those that can, every fourth stands upright, and
every fifth housing is welded. All the rules are tried, the costly ones too.
"""

import math
import random
import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any

from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.parts.of_drive import part_subjects
from drivewright.drives.construction.rules import broken_rules
from drivewright.drives.model import DriveDesign
from drivewright.drives.parts.rules import broken_by_solids
from drivewright.task.task import open_task, read_task
from drivewright.words import Words

TOP_TORQUE = 6000  # N·m
# The stages, the greatest power in kW, and the slowest and fastest output in rpm.
TYPES = (
    ("C", 20, 150, 500),
    ("C C", 20, 30, 120),
    ("C C coaxial", 15, 35, 120),
    ("C C C", 15, 10, 30),
    ("bevel", 12, 250, 600),
    ("bevel C", 15, 45, 130),
    ("bevel C C", 15, 12, 35),
    ("worm", 10, 25, 120),
    ("worm C", 5, 8, 30),
    ("C worm", 4, 10, 30),
    ("worm worm", 1, 2, 7),
)
UPRIGHT = ("bevel", "bevel C", "bevel C C", "worm", "worm C")


def duties(count: int, seed: int = 18) -> Iterator[dict[str, Any]]:
    generator = random.Random(seed)

    def between(low: float, high: float) -> float:
        return math.exp(generator.uniform(math.log(low), math.log(high)))

    for number in range(count):
        stages, top_power, slowest, fastest = TYPES[number % len(TYPES)]
        names = [
            generator.choice(("helical", "helical", "spur")) if name == "C" else name
            for name in stages.removesuffix(" coaxial").split()
        ]
        speed = round(between(slowest, fastest), 1)
        power = round(between(0.3, min(top_power, TOP_TORQUE * speed / 9550)), 2)
        yield {
            "kind": "drive",
            "layout": ["coupling", *names, "coupling"],
            "power": f"{power} kW",
            "speed": f"{speed} rpm",
            "required_life": "20000 h",
            "coaxial": stages.endswith("coaxial"),
            "vertical_output": stages in UPRIGHT and number // len(TYPES) % 4 == 3,
            "housing": {"type": "welded" if number % 5 == 4 else "cast"},
        }


def faults(design: DriveDesign, costly: bool = True) -> list[tuple[int, str]]:
    words = Words("en", "drawing")
    unit = Unit(design, words, part_subjects(design, words))
    on_solids = broken_by_solids(unit.built, unit.mesher, unit.title, costly)
    return [(rule.number, words.text(rule.what)) for rule in (*broken_rules(design), *on_solids)]


if __name__ == "__main__":
    count, sound = int(sys.argv[1]) if sys.argv[1:] else 220, 0
    broken: Counter[int] = Counter()
    for number, task in enumerate(duties(count)):
        found = faults(read_task(open_task(task)).calculate().design)
        sound += not found
        broken.update({rule for rule, _ in found})
        for rule, what in found:
            print(
                f"duty {number}, {' '.join(task['layout'][1:-1])}: rule {rule}: {what}", flush=True
            )
    print(f"{sound} of {count} hold every rule; duties that break each: {dict(broken)}")
