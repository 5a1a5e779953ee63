"""A six-bar's positions, velocities and accelerations, beside pylinkage's numba path.

    python benchmarks/linkage.py

pylinkage is compared only if it is there. To get it, in an environment of its own:

python -m venv peer && peer/bin/pip install pylinkage numba -e . && peer/bin/python
benchmarks/linkage.py

Times are processor times, the best of several runs. A cold start is a new process: imports, set-up
and 360 positions.
"""

import importlib.util
import math
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc

SPEED = 2 * math.pi  # rad/s
START = math.radians(100)
BELL_ANGLE = -2 * math.asin(0.8)  # of C from B, about O3

COMPRESSOR = {
    "kind": "mechanism",
    "speed": "60 rpm",
    "crank_angle": "100 deg",
    "frame": {"O1": ["0 m", "0 m"], "O3": ["0.6 m", "0 m"], "G": ["1.2 m", "0 m"]},
    "links": {
        "1": {"points": ["O1", "A"], "length": "0.22 m"},
        "2": {"points": ["A", "B"], "length": "0.66 m"},
        "3": {
            "points": ["O3", "B"],
            "length": "0.5 m",
            "extra": {"C": {"distances": ["0.5 m", "0.8 m"], "side": "right"}},
        },
        "4": {"points": ["C", "D"], "length": "0.8 m"},
        "5": {"points": ["D"]},
    },
    "sliders": {"P": {"link": "5", "guide": "frame", "through": "G", "angle": "90 deg"}},
    "near": {"B": ["0.6 m", "0.5 m"], "D": ["1.2 m", "0.7 m"]},
}


def ours(count):
    """From the task to the motion of every point, with the search for jams.

    Returns the piston's.
    """
    import numpy as np

    from drivewright.mechanisms.assembly import Assembly
    from drivewright.mechanisms.linkage import read_linkage
    from drivewright.mechanisms.structure import find_structure
    from drivewright.task.task import open_task, read_task

    linkage = read_linkage(read_task(open_task(COMPRESSOR)).inputs)
    assembly = Assembly(linkage, find_structure(linkage), START)
    piston = assembly.points(START + np.arange(1, count + 1) * (2 * math.pi / count), SPEED)["D"]
    return [part.imag for part in piston]


def peer(count):
    from pylinkage.actuators import Crank
    from pylinkage.components import Ground
    from pylinkage.dyads import FixedDyad, RRPDyad, RRRDyad
    from pylinkage.simulation import Linkage

    frame = o1, o3, low, high = Ground(0, 0), Ground(0.6, 0), Ground(1.2, 0), Ground(1.2, 1)
    crank = Crank(o1, 0.22, 2 * math.pi / count, START)
    b = RRRDyad(crank.output, o3, 0.66, 0.5, 0.6, 0.5)
    c = FixedDyad(o3, b, 0.5, BELL_ANGLE)
    linkage = Linkage([*frame, crank, b, c, RRPDyad(c, low, high, 0.8, 1.2, 0.7)])
    linkage.set_input_velocity(crank, SPEED)
    return [part[:, -1, 1] for part in linkage.step_fast_with_kinematics(count)]


def whole(_):
    """The whole calculation, as a user runs it."""
    import drivewright

    return drivewright.run(COMPRESSOR)


def best_time(function, count, runs=15):
    times = []
    for _ in range(runs):
        start = time.process_time()
        function(count)
        times.append(time.process_time() - start)
    return min(times)


def peak_memory(function, count):
    tracemalloc.start()
    function(count)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def cold_time(function, runs=5, **variables):
    command, environment = [sys.executable, __file__, function.__name__], os.environ | variables
    return min(
        float(subprocess.check_output(command, env=environment, text=True)) for _ in range(runs)
    )


def main():
    compared = all(importlib.util.find_spec(name) for name in ("pylinkage", "numba"))
    if compared:
        worst = max(
            abs(mine - theirs).max() for mine, theirs in zip(ours(360), peer(360), strict=True)
        )
        print(f"The piston's motion differs from pylinkage's by at most {worst:.1e} in SI units.")
        if not worst < 1e-6:
            sys.exit("The two programs disagree.")
    else:
        print("pylinkage or numba is not installed: measuring Drivewright alone.")
    print(
        "positions   time, ms   ns each   memory, MB   bytes each"
        + "   pylinkage, ms   ratio" * compared
    )
    for count in (360, 3_600, 36_000, 360_000):
        seconds, memory = best_time(ours, count), peak_memory(ours, count)
        line = (
            f"{count:9} {1e3 * seconds:10.2f} {1e9 * seconds / count:9.0f} {memory / 1e6:12.1f} "
            f"{memory / count:12.0f}"
        )
        if compared:
            theirs = best_time(peer, count)
            line += f" {1e3 * theirs:15.2f} {theirs / seconds:7.1f}"
        print(line)
    kinematics, everything = cold_time(ours), cold_time(whole)
    print(f"Cold start: {kinematics:.2f} s; with the whole calculation {everything:.2f} s")
    if compared:
        with tempfile.TemporaryDirectory() as empty:
            starts = {
                "compiling": cold_time(peer, 1, NUMBA_CACHE_DIR=empty),
                "from its cache": cold_time(peer),
            }
        for how, seconds in starts.items():
            print(
                f"pylinkage, {how}: {seconds:.2f} s; "
                f"ratios {seconds / kinematics:.1f} and {seconds / everything:.1f}"
            )


if __name__ == "__main__":
    if len(sys.argv) > 1:
        {"ours": ours, "peer": peer, "whole": whole}[sys.argv[1]](360)
        print(time.process_time())
    else:
        main()
