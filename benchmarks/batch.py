"""Time and peak memory of `drivewright batch` on tables of different drives.

python benchmarks/batch.py [ROWS ...]   (1000 and 10000 by default)

The aim is 1,000 drives in 30 s on two cores, with time linear and memory flat up to 10,000.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TASK = (
    'kind = "drive"\nlayout = ["v-belt", "helical", "helical", "coupling"]\n'
    'required_life = "20000 h"\n'
)


def table(rows: int) -> str:
    """Belt conveyors in the range of a course's assignments."""
    chance = random.Random(rows)
    lines = ["Variant;F, kN;v, m/s;D, mm"]
    for number in range(1, rows + 1):
        force, velocity = chance.uniform(2, 8), chance.uniform(0.6, 1.1)
        lines.append(f"{number};{force:.2f};{velocity:.2f};{chance.choice((315, 355, 400, 450))}")
    return "\n".join(lines)


def measure(rows: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "task.toml").write_text(TASK, encoding="utf-8")
        Path(folder, "table.csv").write_text(table(rows), encoding="utf-8")
        command = [
            sys.executable,
            "-m",
            "drivewright",
            "batch",
            "task.toml",
            "table.csv",
            "-o",
            "out",
            "--lang",
            "en",
        ]
        start, usage = time.perf_counter(), ""
        with subprocess.Popen(
            command, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8"
        ) as process:
            printed = process.communicate()[0] if os.name == "nt" else process.stdout.read()
            if os.name != "nt":
                used = os.wait4(process.pid, 0)[2]
                peak = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
                usage = (
                    f", {used.ru_utime + used.ru_stime:.1f} s of CPU, "
                    f"{peak:.0f} MB in the largest process"
                )
        seconds = time.perf_counter() - start
    return (
        f"{rows} drives: {seconds:.1f} s ({1000 * seconds / rows:.1f} ms each){usage}. "
        f"{printed.splitlines()[-1]}"
    )


if __name__ == "__main__":
    for size in [int(argument) for argument in sys.argv[1:]] or (1000, 10_000):
        print(measure(size), flush=True)
