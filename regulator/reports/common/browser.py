"""A report printed by an installed Edge, Chrome or Chromium, for computers where WeasyPrint cannot load."""

import io
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from regulator.reports.common import seals
from regulator.reports.common.attachments import Attachment

_EDGE, _CHROME, _CHROMIUM = "Microsoft Edge", "Google Chrome", "Chromium"
_ON_WINDOWS = {
    "Microsoft/Edge/Application/msedge.exe": _EDGE,
    "Google/Chrome/Application/chrome.exe": _CHROME,
    "Chromium/Application/chrome.exe": _CHROMIUM,
}
_COMMANDS = {
    **dict.fromkeys(("microsoft-edge", "microsoft-edge-stable", "msedge"), _EDGE),
    **dict.fromkeys(("google-chrome", "google-chrome-stable", "chrome"), _CHROME),
    **dict.fromkeys(("chromium", "chromium-browser"), _CHROMIUM),
}
_FLAGS = (
    *("--headless", "--disable-gpu", "--no-first-run", "--no-default-browser-check", "--disable-extensions"),
    # Offline: no updates or accounts, and no name resolves.
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"),
    *("--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND"),
    # Or it may ask for the password of the user's key ring.
    *("--use-mock-keychain", "--password-store=basic"),
    *("--no-pdf-header-footer", "--generate-pdf-document-outline"),
)
_MOST_SECONDS = 120


@dataclass(frozen=True)
class Browser:
    name: str
    program: Path


class PrintingError(Exception):
    pass


def installed_browsers() -> list[Browser]:
    """TARIFFI_BROWSER names the only one to use, or is `none`."""
    if chosen := os.environ.get("TARIFFI_BROWSER"):
        program = Path(shutil.which(chosen) or chosen)
        return [] if chosen == "none" else [Browser(program.stem, program)]
    return list({one.program.resolve(): one for one in _usual_places() if one.program.is_file()}.values())


def _usual_places() -> Iterator[Browser]:
    system: str = sys.platform
    if system == "win32":
        roots = list(filter(None, map(os.environ.get, ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA"))))
        yield from (Browser(name, Path(root, path)) for path, name in _ON_WINDOWS.items() for root in roots)
        # The search for commands would start in the current folder, among files that others have sent.
        return
    if system == "darwin":
        for name in (_EDGE, _CHROME, _CHROMIUM):
            for root in (Path("/Applications"), Path.home() / "Applications"):
                yield Browser(name, root / f"{name}.app/Contents/MacOS/{name}")
    yield from (Browser(name, Path(found)) for command, name in _COMMANDS.items() if (found := shutil.which(command)))


def print_with(browser: Browser, html: str, attachments: Sequence[Attachment]) -> bytes:
    """With an empty profile, so that it touches neither the user's own nor a window that is open."""
    with tempfile.TemporaryDirectory(prefix="tariffi-", dir=_scratch(browser), ignore_cleanup_errors=True) as folder:
        page, pdf = Path(folder, "report.html"), Path(folder, "report.pdf")
        page.write_text(html, encoding="utf-8")
        flags = [*_FLAGS, f"--user-data-dir={Path(folder, 'profile')}", f"--print-to-pdf={pdf}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            # It won't start as root otherwise.
            flags.append("--no-sandbox")
        said = _run([str(browser.program), *flags, page.as_uri()], Path(folder, "log.txt"))
        if not pdf.is_file() or not pdf.read_bytes().rstrip().endswith(b"%%EOF"):
            raise PrintingError(said)
        return _with_attachments(pdf.read_bytes(), attachments)


def _scratch(browser: Browser) -> Path | None:
    """Ubuntu's Chromium is a snap, which cannot see the system's temporary folder."""
    if browser.name == _CHROMIUM and Path("/snap/bin/chromium").exists():
        with suppress(OSError):
            (own := Path.home() / "snap/chromium/common").mkdir(parents=True, exist_ok=True)
            return own
    return None


def _run(command: list[str], log: Path) -> str:
    """Returns its last words. They go to a file, since a helper process that lingers would hold a pipe open."""
    try:
        with log.open("wb") as stream:
            done = subprocess.run(
                command, stdin=subprocess.DEVNULL, stdout=stream, stderr=stream, timeout=_MOST_SECONDS
            )
    except subprocess.TimeoutExpired:
        return f"> {_MOST_SECONDS} s"
    except OSError as error:
        return error.strerror or str(error)
    last_lines = log.read_text(encoding="utf-8", errors="replace").strip().splitlines()[-1:]
    return " ".join([f"[{done.returncode}]", *last_lines])[:200]


def _with_attachments(content: bytes, attachments: Sequence[Attachment]) -> bytes:
    from pypdf import PdfWriter
    from pypdf.generic import NameObject, TextStringObject

    writer = PdfWriter(clone_from=io.BytesIO(content))
    for one in sorted(attachments, key=lambda one: one.name):
        file = writer.add_attachment(one.name, one.content)
        file.alternative_name = TextStringObject(one.name)
        file.description = TextStringObject(one.description)
        file.subtype = NameObject(f"/{one.media_type}")
    writer.add_metadata({f"/{seals.KEY}": " ".join(seals.seals_of_pages(writer.pages))})
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()
