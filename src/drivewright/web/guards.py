"""Who may talk to the server, and how much they may send."""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from drivewright.task.errors import Unreadable
from drivewright.words import Words, system_language

_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


class TooLarge(Unreadable):
    def __init__(self, most: int) -> None:
        super().__init__("file_too_large", megabytes=most // 1_000_000)


class LocalOnly:
    """Any site can make a browser call 127.0.0.1, under its own Origin or, by a DNS trick, under
    its own Host.
    """

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self.app
        if scope["type"] == "http" and not _is_local(Headers(scope=scope)):
            app = PlainTextResponse(Words(system_language(), "web").text("foreign_request"), 403)
        await app(scope, receive, send_guarded)


def _is_local(headers: Headers) -> bool:
    host = headers.get("host", "").lower()
    return bool(_LOOPBACK.fullmatch(host)) and headers.get("origin") in (None, f"http://{host}")


async def body_within(request: Request, most: int) -> bytes:
    """Counts what arrives, since a chunked request declares no length."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > most:
            raise TooLarge(most)
    return bytes(body)
