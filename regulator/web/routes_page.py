"""The page itself, and what it needs before the user has done anything."""

from functools import cache
from typing import Literal

from fastapi import FastAPI, HTTPException, Response
from fastapi.responses import HTMLResponse

from regulator.reports.common.fonts import font_faces, font_files
from regulator.reports.common.language import TEMPLATES, Language, phrases, template_text
from regulator.web.form_schema import Form, list_form
from regulator.web.messages import LanguageCode, ListText, Shape
from regulator.web.metering import reading_choices
from regulator.web.session import Session
from regulator.web.uploads import KEPT_MINUTES, LIMIT_MB, SUFFIXES, Kind, offered_suffixes


class Accepted(Shape):
    suffixes: list[str]
    offered: list[str]
    """Those of them that the page names."""
    limit_mb: int


class Setup(Shape):
    uploads: dict[Kind, Accepted]
    kept_minutes: int
    reading: dict[str, list[str]]
    """The options for reading meter exports, with their choices."""
    form: Form


@cache
def _scripts() -> dict[str, str]:
    """Read beforehand, so that a request only picks one."""
    return {path.stem.removeprefix("page-"): template_text(path.name) for path in TEMPLATES.glob("page-*.js")}


def add_page_routes(app: FastAPI, session: Session) -> None:
    @app.get("/", include_in_schema=False)
    def page() -> HTMLResponse:
        return HTMLResponse(template_text("page.html"))

    @app.get("/page.js", include_in_schema=False)
    def script() -> Response:
        return Response(template_text("page.js"), media_type="text/javascript")

    @app.get("/page-{name}.js", include_in_schema=False)
    def module(name: str) -> Response:
        if name not in _scripts():
            raise HTTPException(404)
        return Response(_scripts()[name], media_type="text/javascript")

    @app.get("/page.css", include_in_schema=False)
    def style() -> Response:
        return Response(template_text("page.css") + font_faces(lambda weight: f"/font/{weight}"), media_type="text/css")

    @app.get("/font/{weight}", include_in_schema=False)
    def font(weight: Literal["400", "600"]) -> Response:
        return Response(font_files()[int(weight)].read_bytes(), media_type="font/ttf")

    @app.get("/api/lists")
    def lists() -> list[ListText]:
        """The lists given at the start, and the examples."""
        return session.workspace.offered

    @app.get("/api/text/{lang}")
    def text(lang: LanguageCode) -> dict[str, str]:
        """The page's phrases."""
        every = phrases(lang)
        words = {key.removeprefix("web."): phrase for key, phrase in every.items() if key.startswith("web.")}
        words |= {
            key.replace("filing.", "field."): phrase for key, phrase in every.items() if key.startswith("filing.")
        }
        return words | {"weekdays": " ".join(Language(lang).calendar_names("days"))}

    @app.get("/api/setup", include_in_schema=False)
    def setup() -> Setup:
        """The limits of uploads, and the fields of the forms."""
        accepted = {
            kind: Accepted(suffixes=list(SUFFIXES[kind]), offered=offered_suffixes(kind), limit_mb=LIMIT_MB[kind])
            for kind in SUFFIXES
        }
        return Setup(uploads=accepted, kept_minutes=KEPT_MINUTES, reading=reading_choices(), form=list_form())
