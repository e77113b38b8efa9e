"""What a job leaves behind: a result to show in any language, and files to make from it."""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from regulator.faults import InstallationError
from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.recipe import Recipe
from regulator.reports.common.rendering import Report
from regulator.web.results import Download, Result
from regulator.web.uploads import shown_name
from tariffs.support.problems import Notice, Problem


@dataclass(frozen=True)
class File:
    name: str
    content: bytes
    note: str = ""
    """What the user should know about this copy."""


@dataclass(frozen=True)
class Offer:
    phrase: str
    """The button's, under web.save."""
    make: Callable[[Language, Filing], File]


@dataclass(frozen=True)
class Outcome:
    view: Callable[[Language], Result]
    offers: Mapping[str, Offer]
    recipe: Callable[[], Recipe | None] = lambda: None
    """Made only for a file, since the checksums of large readings take long."""
    problems: Sequence[Problem] = ()
    notices: Sequence[Notice] = ()
    """About the user's choices. They are shown, and are no part of the reports."""

    def downloads(self, t: Language) -> list[Download]:
        return [Download(key=key, label=t(f"web.save.{one.phrase}", name=key)) for key, one in self.offers.items()]


def printed(report: Report, stem: str, t: Language) -> File:
    """As HTML if there is nothing to make a PDF with."""
    try:
        copy = report.printed()
    except InstallationError as error:
        print(error, file=sys.stderr)
        return File(f"{stem}.html", report.html.encode(), t("web.no_pdf"))
    return File(f"{stem}.pdf", copy.content, t("report.browser_copy", browser=copy.browser) if copy.browser else "")


def bytes_offer(phrase: str, name: str, content: Callable[[Language, Filing], bytes]) -> Offer:
    return Offer(phrase, lambda t, filing: File(name, content(t, filing)))


def document_offers(
    stem: str, report: Callable[[Language, Filing], Report], workbook: Callable[[Language, Filing], bytes]
) -> dict[str, Offer]:
    stem = shown_name(stem)
    return {
        "pdf": Offer("pdf", lambda t, filing: printed(report(t, filing), stem, t)),
        "xlsx": bytes_offer("xlsx", f"{stem}.xlsx", workbook),
        "html": bytes_offer("html", f"{stem}.html", lambda t, filing: report(t, filing).html.encode()),
    }


def yaml_name(name: str) -> str:
    return str(PurePosixPath(shown_name(name)).with_suffix(".yaml"))
