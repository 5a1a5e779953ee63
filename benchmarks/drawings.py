"""All the conveyor's sheets as DXF and PDF, from a cold start: `python benchmarks/drawings.py`.

The best of three, in processor time; on Linux.
"""

import compileall
import json
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import drivewright
from drivewright.task.kinds import load_kind

if __name__ == "__main__":
    compileall.compile_dir(Path(drivewright.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        task, sheets = Path(folder) / "conveyor.json", Path(folder) / "sheets"
        task.write_text(
            json.dumps({"kind": "drive", **load_kind("drive").example}), encoding="utf-8"
        )
        command = [sys.executable, "-m", "drivewright", "draw", str(task), "-o", str(sheets)]
        times = []
        for _ in range(3):
            before = sum(os.times()[2:4])
            subprocess.run(command, check=True, capture_output=True)
            times.append(sum(os.times()[2:4]) - before)
        megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        print(f"{len(list(sheets.iterdir()))} files: {min(times):.2f} s, {megabytes:.0f} MB")
