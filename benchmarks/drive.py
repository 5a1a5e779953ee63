"""The conveyor's whole drive, warm and from a cold start: `python benchmarks/drive.py`.

Each time is the best of several.
"""

import compileall
import gc
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

import drivewright

TASK = Path(__file__).parent.parent / "examples" / "drive.toml"
WARM = f"""
import drivewright, resource
for _ in range(20): drivewright.run({str(TASK)!r})
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)
"""


def best(job, repeat):
    return min(timeit.repeat(job, gc.enable, number=1, repeat=repeat))


def cold(*options):
    command = [sys.executable, "-m", "drivewright", "run", str(TASK), *options]
    return best(lambda: subprocess.run(command, check=True, capture_output=True), 5)


if __name__ == "__main__":
    compileall.compile_dir(Path(drivewright.__file__).parent, quiet=1)
    result = drivewright.run(TASK)
    print(f"warm, design: {1000 * best(lambda: drivewright.run(TASK), 30):.0f} ms")
    print(f"warm, to_dict(): {1000 * best(result.to_dict, 10):.0f} ms")
    if sys.platform == "linux":
        print(
            "peak memory: "
            f"{subprocess.check_output([sys.executable, '-c', WARM], text=True).strip()} MB"
        )
    print(f"cold, summary: {cold():.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        for extension in ("html", "docx", "pdf"):
            print(
                f"cold, with the {extension} note: {cold('-o', f'{folder}/note.{extension}'):.2f} s"
            )
