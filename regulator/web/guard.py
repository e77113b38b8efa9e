"""Keeps other web sites and oversized requests away from a server that has no login."""

from collections.abc import Collection

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_BODY_BYTES = 5_000_000
UPLOADS_PATH = "/api/uploads"
"""The one route that takes more. It applies its own limits while it stores the bytes."""
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, hosts: Collection[str]) -> None:
        self._app = app
        self._hosts = hosts

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
        if scope["type"] != "http":
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        headers = Headers(scope=scope)
        host = headers.get("host", "").lower()
        length = headers.get("content-length", "0")
        name = host.rpartition(":")[0] if host.rpartition(":")[2].isdigit() else host
        # A foreign name that resolves to this computer would let another site read the answers.
        if name not in self._hosts or headers.get("origin", f"http://{host}").lower() != f"http://{host}":
            await PlainTextResponse("Only Tariffi's own page may use this server.", 403)(
                scope, receive, send_with_headers
            )
        elif (scope["method"], scope["path"]) == ("POST", UPLOADS_PATH):
            await self._app(scope, receive, send_with_headers)
        elif not length.isdigit() or int(length) > MAX_BODY_BYTES or (body := await _whole_body(receive)) is None:
            await PlainTextResponse(f"The request is over {MAX_BODY_BYTES / 1e6:g} MB.", 413)(
                scope, receive, send_with_headers
            )
        else:
            waiting: list[Message] = [{"type": "http.request", "body": body}]

            async def replay() -> Message:
                return waiting.pop() if waiting else await receive()

            await self._app(scope, replay, send_with_headers)


async def _whole_body(receive: Receive) -> bytes | None:
    """Counted as it comes, since a chunked request states no length."""
    body = bytearray()
    while len(body) <= MAX_BODY_BYTES:
        message = await receive()
        body += message.get("body", b"")
        if not message.get("more_body"):
            break
    return bytes(body) if len(body) <= MAX_BODY_BYTES else None
