"""Design random duties from the envelope in which every drive must pass, and record the failures
and the times.

python benchmarks/envelope.py [COUNT] [SEED]
"""

import math
import random
import statistics
import sys
import time
from collections.abc import Iterator
from typing import Any

import drivewright

TOP_TORQUE = 7000  # N·m
# The stages, the greatest power in kW, and the output speeds in rpm. C is a cylindrical stage.
ENVELOPE = (
    ("C", 30, 100, 150),
    ("v-belt C", 30, 20, 150),
    ("C chain", 30, 20, 150),
    ("C C", 30, 20, 150),
    ("C C coaxial", 30, 20, 150),
    ("v-belt C C", 30, 15, 150),
    ("C C chain", 30, 15, 150),
    ("v-belt C chain", 30, 15, 150),
    ("C C C", 30, 15, 100),
    ("bevel", 30, 125, 150),
    ("bevel chain", 30, 25, 150),
    ("bevel C", 30, 20, 150),
    ("bevel C chain", 30, 15, 150),
    ("bevel C C", 30, 15, 125),
    ("worm", 30, 15, 150),
    ("v-belt worm", 30, 15, 150),
    ("worm chain", 30, 15, 150),
    ("C worm", 22, 15, 150),
    ("worm C", 11, 15, 100),
    ("worm worm", 11, 15, 40),
)


def duties(count: int, seed: int) -> Iterator[dict[str, Any]]:
    """The layouts in turn; powers and speeds are even on a logarithmic scale."""
    generator = random.Random(seed)

    def between(low: float, high: float) -> float:
        return math.exp(generator.uniform(math.log(low), math.log(high)))

    for number in range(count):
        stages, top_power, slowest, fastest = ENVELOPE[number % len(ENVELOPE)]
        names = [name for name in stages.split() if name != "coaxial"]
        layout = [
            generator.choice(("helical", "helical", "spur")) if name == "C" else name
            for name in names
        ]
        layout = (
            ["coupling"] * (layout[0] != "v-belt") + layout + ["coupling"] * (layout[-1] != "chain")
        )
        speed = round(between(slowest, fastest), 1)
        power = (
            math.floor(100 * between(0.501, min(top_power, TOP_TORQUE * speed * math.pi / 30_000)))
            / 100
        )
        task = {"kind": "drive", "layout": layout, "coaxial": "coaxial" in stages}
        task["required_life"] = f"{generator.randrange(10_000, 30_001, 500)} h"
        if generator.random() < 0.3:
            drum = generator.choice((250, 315, 400, 500, 630))
            velocity = math.pi * drum * speed / 60_000
            yield task | {
                "force": f"{power / velocity} kN",
                "velocity": f"{velocity} m/s",
                "drum_diameter": f"{drum} mm",
            }
        else:
            yield task | {"power": f"{power} kW", "speed": f"{speed} rpm"}


def fault_of(task: dict[str, Any]) -> str:
    """Why this duty does not close; empty if it does."""
    try:
        result = drivewright.run(task)
    except drivewright.TaskError as refusal:
        return f"refused: {refusal}"
    return (
        ""
        if result.ok
        else ", ".join(check["name"] for check in result.to_dict()["checks"] if not check["ok"])
    )


def main(count: int = 5000, seed: int = 1) -> int:
    times, failures = [], 0
    for task in duties(count, seed):
        start = time.process_time()
        try:
            fault = fault_of(task)
        except Exception as error:  # a crash is a finding, and the run goes on
            fault = f"crashed: {error!r}"
        times.append((time.process_time() - start, task))
        if fault:
            failures += 1
            print(task, fault, sep="\n    ", flush=True)
    slowest, task = max(times, key=lambda timed: timed[0])
    print(
        f"{count} duties, {failures} failed; "
        f"median {1000 * statistics.median(t for t, _ in times):.0f} ms of CPU"
    )
    print(f"slowest {1000 * slowest:.0f} ms: {task}")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:3])))
