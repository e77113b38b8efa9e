"""A report as a tagged PDF that is both PDF/A-3a and PDF/UA-1, by WeasyPrint."""

import contextlib
import io
import threading
from collections.abc import Iterator, Sequence
from typing import Any

from regulator.reports.common.attachments import Attachment
from regulator.reports.common.characters import spelled_out
from regulator.reports.common.fonts import font_faces, font_files

_RENDERING = threading.Lock()
# What the reports need of a browser's defaults. WeasyPrint's own would give every cell six pseudo-elements.
_DEFAULT_STYLES = """
head, style, title, [hidden] { display: none; }
html, body, header, main, section, div, p, h1, h2, h3, ul, figure, figcaption { display: block; }
li { display: list-item; }
li::marker { white-space: pre; }
table { display: table; box-sizing: border-box; }
thead { display: table-header-group; }
tbody { display: table-row-group; }
tr { display: table-row; }
th, td { display: table-cell; }
a { text-decoration: underline; }
h1, h2, h3 { bookmark-label: content(text); break-inside: avoid; }
h1 { bookmark-level: 1; }
h2 { bookmark-level: 2; }
h3 { bookmark-level: 3; }
@page {
  @footnote { margin: 0; }
  @note-area { margin: 0; }
  @top-left { text-align: left; vertical-align: middle; }
  @top-right { text-align: right; vertical-align: middle; }
  @bottom-left { text-align: left; vertical-align: middle; }
  @bottom-right { text-align: right; vertical-align: middle; }
}
"""


class WeasyPrintMissingError(Exception):
    """Nearly always because Pango is."""


def archival_pdf(markup: str, attachments: Sequence[Attachment]) -> bytes:
    """A character that no font can draw would break both standards. Then the report is laid out again without it."""
    weasyprint = _weasyprint()
    # Imported here, since it needs a part of WeasyPrint.
    from regulator.reports.common import finishing

    undrawn: set[str] = set()

    def finish(document: Any, pdf: Any) -> None:
        undrawn.update(_undrawn(document))
        finishing.finish(pdf, attachments)

    with _RENDERING:
        content = _written(weasyprint, markup, attachments, finish)
        return _written(weasyprint, spelled_out(markup, undrawn), attachments, finish) if undrawn else content


def _weasyprint() -> Any:
    try:
        # It prints its own advice to standard output, where only results belong.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError) as error:
        raise WeasyPrintMissingError(str(error)[:200]) from None
    return weasyprint


def _written(weasyprint: Any, markup: str, attachments: Sequence[Attachment], finish: Any) -> bytes:
    fonts = weasyprint.text.fonts.FontConfiguration()
    # Only this stylesheet, which holds no user's text, may open files.
    faces = weasyprint.CSS(
        string=font_faces(lambda weight: font_files()[weight].as_uri()),
        font_config=fonts,
        url_fetcher=weasyprint.urls.URLFetcher(allowed_protocols=["file"]),
    )
    files = [
        weasyprint.Attachment(file_obj=io.BytesIO(one.content), name=one.name, description=one.description)
        for one in attachments
    ]
    page = weasyprint.HTML(string=markup, url_fetcher=weasyprint.urls.URLFetcher(allowed_protocols=["data"]))
    defaults = weasyprint.CSS(string=_DEFAULT_STYLES)
    # If a later WeasyPrint no longer asks for this, its own defaults give the same pages, only more slowly.
    page._ua_stylesheets = lambda *_, **__: [defaults]
    return page.write_pdf(
        font_config=fonts, stylesheets=[faces], pdf_variant="pdf/a-3a", attachments=files, finisher=finish
    )


def _undrawn(document: Any) -> Iterator[str]:
    """Fonts of pictures, such as emoji, count as none."""
    for font in document.fonts.values():
        yield from map(chr, font.missing)
        if font.png or font.svg or font.colr or font.bitmap:
            yield from (character for text in font.to_unicode.values() for character in text)
