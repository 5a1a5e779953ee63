"""The command line. Exit 0: every check passes. 1: computed, but a check fails. 2: the input was refused."""

import sys
from typing import NoReturn


def main() -> NoReturn:
    from drivewright.cli.app import execute

    sys.exit(execute(sys.argv[1:]))
