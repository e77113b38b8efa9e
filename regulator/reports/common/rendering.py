"""HTML that stands alone, and PDF/A-3 made from it. Nothing is fetched."""

import base64
import contextlib
import io
import mimetypes
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from regulator.faults import InstallationError
from regulator.reports.common.filing import Filing
from regulator.reports.common.fonts import font_faces, font_files
from regulator.reports.common.language import TEMPLATES, Language, template_text

PANGO_HELP = """The PDF needs the Pango library, which was not found. Install it, and run the command again:
  Linux:   sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0   (Fedora: sudo dnf install pango)
  macOS:   brew install pango
  Windows: install MSYS2 from msys2.org, and in its shell run: pacman -S mingw-w64-x86_64-pango
           Then set WEASYPRINT_DLL_DIRECTORIES=C:\\msys64\\mingw64\\bin"""

_RENDERING = threading.Lock()


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes
    description: str
    relationship: str = "Source"


@dataclass(frozen=True)
class Printed:
    content: bytes
    browser: str | None = None
    """The browser that printed it, in which case it is not PDF/A."""


@dataclass(frozen=True)
class Report:
    markup: str
    """Without the fonts, which WeasyPrint reads much faster from their files."""
    attachments: Sequence[Attachment] = ()
    outline: Any = None
    """The `Outline` of a report made of sections, for the web page to show."""

    @property
    def html(self) -> str:
        def embedded(weight: int) -> str:
            return f"data:font/ttf;base64,{base64.b64encode(font_files()[weight].read_bytes()).decode()}"

        return self.markup.replace("</style>", f"{font_faces(embedded)}</style>", 1)

    def printed(self) -> Printed:
        return Printed(self.pdf())

    def pdf(self) -> bytes:
        weasyprint = _weasyprint()
        # Named after the file, YAML would get no media type on most systems.
        for suffix in (".yaml", ".yml"):
            mimetypes.add_type("application/yaml", suffix)
        attachments = [
            weasyprint.Attachment(
                file_obj=io.BytesIO(one.content),
                name=one.name,
                description=one.description,
                relationship=one.relationship,
            )
            for one in self.attachments
        ]
        with _RENDERING:
            fonts = weasyprint.text.fonts.FontConfiguration()
            # Only this stylesheet, which holds no user's text, may open files.
            faces = weasyprint.CSS(
                string=font_faces(lambda weight: font_files()[weight].as_uri()),
                font_config=fonts,
                url_fetcher=weasyprint.urls.URLFetcher(allowed_protocols=["file"]),
            )
            page = weasyprint.HTML(
                string=self.markup, url_fetcher=weasyprint.urls.URLFetcher(allowed_protocols=["data"])
            )
            return page.write_pdf(
                font_config=fonts, stylesheets=[faces], pdf_variant="pdf/a-3b", attachments=attachments
            )


def _weasyprint() -> Any:
    try:
        # It prints its own advice to standard output, where only results belong.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError) as error:
        raise InstallationError(f"{PANGO_HELP}\n({str(error)[:200]})") from None
    return weasyprint


@cache
def environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render(template: str, language: Language, filing: Filing, **context: Any) -> str:
    now = datetime.now(UTC)
    return (
        environment()
        .get_template(template)
        .render(
            t=language,
            stylesheet=Markup(template_text("report.css")),
            filing=filing,
            created=f"{now:%Y-%m-%dT%H:%M:%SZ}",
            **context,
        )
    )
