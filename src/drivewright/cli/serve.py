"""`drivewright serve`."""

import errno
import threading
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from drivewright.cli.terminal import say
from drivewright.task.errors import TaskError
from drivewright.words import Words, system_language

# Always the same, because the browser keeps unsaved work under the page's address.
DEFAULT_PORT = 8765
_LAST_PORT = 65535


def serve(
    task: Annotated[Path | None, Parameter(help=say("argument_task"))] = None,
    /,
    *,
    port: Annotated[
        int, Parameter(help=Words(system_language(), "web").text("option_port"))
    ] = DEFAULT_PORT,
) -> None:
    import webbrowser

    from drivewright.web.app import create_app
    from drivewright.web.opening import open_for_page
    from drivewright.web.server import HOST, address_of, listen, server_for

    words = Words(system_language(), "web")
    if not 0 <= port <= _LAST_PORT:
        raise TaskError(words.text("bad_port", most=str(_LAST_PORT)))
    app = create_app(open_for_page(task, words.language) if task else None)
    try:
        listener = listen(port)
    except OSError as error:
        key = "port_taken" if error.errno == errno.EADDRINUSE else "port_refused"
        other = DEFAULT_PORT + (port == DEFAULT_PORT)
        raise TaskError(
            words.text(key, port=str(port), address=f"http://{HOST}:{port}/", other=str(other))
        ) from None
    with listener, suppress(KeyboardInterrupt):
        print(words.text("serving", address=address_of(listener)), flush=True)
        threading.Thread(target=webbrowser.open, args=[address_of(listener)], daemon=True).start()
        server_for(app).run([listener])
