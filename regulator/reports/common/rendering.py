"""HTML that stands alone, and a PDF made from it. Nothing is fetched."""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from regulator.faults import InstallationError
from regulator.reports.common.archival import WeasyPrintMissingError, archival_pdf
from regulator.reports.common.attachments import Attachment
from regulator.reports.common.characters import printable
from regulator.reports.common.filing import Filing
from regulator.reports.common.fonts import cut_to, font_faces, font_files
from regulator.reports.common.language import TEMPLATES, Language, template_text
from regulator.reports.common.second_process import pdf_from_it
from regulator.reports.common.widths import lay_out
from tariffs.support.messages import joined, message

_PANGO_COMMANDS = """\
  Linux:   sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0   (Fedora: sudo dnf install pango)
  macOS:   brew install pango
  Windows: pacman -S mingw-w64-x86_64-pango   (MSYS2, msys2.org)
           set WEASYPRINT_DLL_DIRECTORIES=C:\\msys64\\mingw64\\bin"""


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

    def pdf(self) -> bytes:
        return self.printed().content

    def printed(self) -> Printed:
        """PDF/A if WeasyPrint loads, or else a browser's copy. With neither, an `InstallationError`."""
        try:
            return Printed(pdf_from_it(self.markup, self.attachments) or archival_pdf(self.markup, self.attachments))
        except WeasyPrintMissingError as error:
            causes = [f"(WeasyPrint: {error})"]
        from regulator.reports.common.browser import PrintingError, installed_browsers, print_with

        for browser in installed_browsers():
            try:
                return Printed(print_with(browser, as_browser_copy(self.html), self.attachments), browser.name)
            except PrintingError as error:
                causes.append(f"({browser.name}: {error})")
        advice = message(
            "A PDF needs Microsoft Edge, Google Chrome or Chromium, or for PDF/A the Pango library, and none could be "
            "used. Install a browser, or Pango as below, and run the command again."
        )
        raise InstallationError(joined([advice, _PANGO_COMMANDS, *causes], "\n"))


def as_browser_copy(markup: str) -> str:
    """Uncovers the remark that it is not PDF/A."""
    return markup.replace('<p class="browser-copy" hidden>', '<p class="browser-copy">', 1)


def _css_string(text: str) -> Markup:
    """No mark in it can end the string or the style element."""
    return Markup('"' + re.sub(r"[^\w \x80-\U0010ffff]", lambda match: f"\\{ord(match[0]):x} ", printable(text)) + '"')


@cache
def environment() -> Environment:
    made = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters |= {"css_string": _css_string, "cut_to": cut_to, "lay_out": lay_out}
    return made


def render(template: str, language: Language, filing: Filing, title: str, subject: str, **context: Any) -> str:
    markup = (
        environment()
        .get_template(template)
        .render(
            t=language,
            stylesheet=Markup(template_text("report.css")),
            filing=filing,
            title=title,
            subject=subject,
            created=f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}",
            **context,
        )
    )
    return printable(markup)
