"""All the conveyor's sheets as DXF and PDF, from a cold start: `python benchmarks/drawings.py`.

The best of three.
"""

import compileall
import json
import subprocess
import sys
import tempfile
import timeit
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
        best = min(
            timeit.repeat(
                lambda: subprocess.run(command, check=True, capture_output=True), number=1, repeat=3
            )
        )
        print(f"{len(list(sheets.iterdir()))} files: {best:.2f} s")
