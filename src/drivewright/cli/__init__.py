"""The command line.

Exit 0: every check passes. 1: computed, but a check fails. 2: the input was refused.
"""

import gc
import sys
from typing import NoReturn


def main() -> NoReturn:
    # Formulas are many small objects: collecting often only costs time.
    gc.set_threshold(50_000, 20, 20)
    from drivewright.cli.app import execute

    status = execute(sys.argv[1:])
    gc.freeze()  # so that the exit does not wait for a last collection
    sys.exit(status)
