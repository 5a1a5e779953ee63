"""The commands, and what becomes of every error."""

import io
import os
import sys
from collections.abc import Callable, Sequence

import cyclopts

from drivewright.cli import draw, kinds, run, serve, study
from drivewright.cli.terminal import REFUSED, say
from drivewright.task.errors import TaskError

INTERRUPTED = 130
COMMANDS: dict[str, Callable[..., int | None]] = {
    "run": run.run,
    "draw": draw.draw,
    "list": kinds.list_kinds,
    "describe": kinds.describe,
    "new": kinds.new,
    "batch": study.batch,
    "check": study.check,
    "serve": serve.serve,
}


def _version() -> str:
    from importlib.metadata import version

    return version("drivewright")


def application() -> cyclopts.App:
    app = cyclopts.App(
        name="drivewright",
        help=say("about"),
        help_format="plaintext",
        version=_version,
        default_parameter=cyclopts.Parameter(negative=(), show_default=False),
        group_commands=say("commands"),
        group_parameters=say("options"),
        group_arguments=say("arguments"),
        result_action="return_int_as_exit_code_else_zero",
        suppress_keyboard_interrupt=False,
    )
    for place, (name, command) in enumerate(COMMANDS.items()):
        app.command(command, name=name, help=say(f"command_{name}"), sort_key=place)
    app.register_install_completion_command(help=say("option_completion"))
    app["--help"].help = say("option_help")
    app["--version"].help = say("option_version")
    return app


def execute(arguments: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # a Windows code page has no σ
    try:
        status = int(application()(arguments, exit_on_error=False, print_error=False))
        sys.stdout.flush()
        return status
    except TaskError as refusal:
        print(refusal, file=sys.stderr)
    except cyclopts.CycloptsError as error:
        error.verbose = False
        print(say("bad_command", reason=str(error)), file=sys.stderr)
    except KeyboardInterrupt:
        print(say("interrupted"), file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has gone
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    except Exception as error:
        print(say("internal_error", reason=f"{type(error).__name__}: {error}"), file=sys.stderr)
    return REFUSED
