"""The server: its routes put together, behind the guard."""

import socket
import sys
import threading
import webbrowser
from collections.abc import Callable, Sequence

import uvicorn
from fastapi import FastAPI, Request
from fastapi.responses import JSONResponse

from regulator.reports.common.language import Language
from regulator.web.guard import Guard
from regulator.web.messages import Problems
from regulator.web.refusals import Wording
from regulator.web.routes_case import add_case_routes
from regulator.web.routes_forms import add_form_routes
from regulator.web.routes_jobs import add_job_routes
from regulator.web.routes_page import add_page_routes
from regulator.web.session import RefusedError, Session
from regulator.web.workspace import Workspace, offered_lists
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.version import VERSION

__all__ = ["Workspace", "make_app", "offered_lists", "run"]

LOOPBACK_NAMES = ("127.0.0.1", "localhost", "[::1]")


def make_app(workspace: Workspace, hosts: Sequence[str] = LOOPBACK_NAMES) -> FastAPI:
    session = Session(workspace)
    # FastAPI's own documentation pages load scripts from the internet.
    app = FastAPI(title="Tariffi", version=VERSION, docs_url=None, redoc_url=None, lifespan=session.lifespan)
    app.add_middleware(Guard, hosts=hosts)
    for add_routes in (add_page_routes, add_case_routes, add_form_routes, add_job_routes):
        add_routes(app, session)

    @app.exception_handler(RefusedError)
    def refuse(_: Request, error: RefusedError) -> JSONResponse:
        return JSONResponse(Problems(problems=error.problems).model_dump(), error.status)

    @app.exception_handler(InputError)
    def refuse_in_english(request: Request, error: InputError) -> JSONResponse:
        return refuse(request, RefusedError(Wording(Language()).refusal(error)))

    return app


def run(workspace: Workspace, host: str, port: int, open_browser: bool, say: Callable[[str], None]) -> None:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise InputError(
            message(
                "Cannot listen on {host}:{port}: {reason}.", host=host, port=str(port), reason=error.strerror or error
            ),
            message("Choose another with --port."),
        ) from None
    name = f"[{host}]" if ":" in host else host.lower()
    address = f"http://{name}:{listener.getsockname()[1]}/"
    say(message("Tariffi is at {address} (Ctrl+C stops it)", address=address))
    if name not in LOOPBACK_NAMES:
        say(message("Warning: other computers can reach the page, and it has no login."))
    if open_browser and sys.stderr.isatty():
        threading.Timer(0.5, webbrowser.open, [address]).start()
    with listener:
        uvicorn.Server(
            uvicorn.Config(
                make_app(workspace, [*LOOPBACK_NAMES, name]), log_level="warning", timeout_graceful_shutdown=3
            )
        ).run([listener])
