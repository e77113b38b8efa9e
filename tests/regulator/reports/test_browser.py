import os
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from regulator.reports.common.browser import installed_browsers


@pytest.fixture
def no_pango(monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)


@pytest.mark.skipif(not installed_browsers(), reason="no Edge, Chrome or Chromium is installed")
def test_a_browser_prints_the_same_report_and_says_that_it_is_not_pdfa(tariffi, small_case, no_pango):
    outcome = tariffi("check", *small_case, "--pdf", "r.pdf", "--lang", "fi", "--case-number", "1/26")
    pdf = PdfReader("r.pdf")
    assert (outcome.code, "ei ole PDF/A" in outcome.err) == (1, True)
    assert "PDF/A-muotoinen" in pdf.pages[0].extract_text()
    assert pdf.attachments["2023.yaml"] == [Path("2023.yaml").read_bytes()]
    assert ("/StructTreeRoot" in pdf.root_object, pdf.root_object["/Lang"]) == (True, "fi")
    assert [round(float(side)) for side in pdf.pages[0].mediabox[2:]] == pytest.approx([595, 842], abs=1)
    verified = tariffi("verify", "r.pdf", *small_case[2:])
    assert (verified.code, "printed by a web browser" in verified.out) == (0, True)


@pytest.mark.parametrize(("browser", "said"), [("none", "WeasyPrint:"), ("absent/edge.exe", "(edge: ")])
def test_with_no_browser_that_works_the_html_is_written(tariffi, small_case, no_pango, monkeypatch, browser, said):
    monkeypatch.setenv("TARIFFI_BROWSER", browser)
    outcome = tariffi("check", *small_case, "--pdf", "r.pdf")
    assert (outcome.code, [path.name for path in Path().glob("r.*")]) == (3, ["r.html"])
    assert all(words in outcome.err for words in ("Edge", "Linux", "macOS", "Windows", said))


@pytest.mark.skipif(os.name == "nt", reason="the stand-in is a shell script")
@pytest.mark.parametrize("user", [0, 1000])
def test_it_is_started_offline_and_in_its_sandbox_but_as_root(tariffi, small_case, no_pango, write, monkeypatch, user):
    (program := write("browser", '#!/bin/sh\necho "$@" > flags.txt\necho out of order\nexit 7\n')).chmod(0o755)
    monkeypatch.setenv("TARIFFI_BROWSER", str(program))
    monkeypatch.setattr("regulator.reports.common.browser.os.geteuid", lambda: user)
    assert "[7] out of order" in tariffi("check", "--all", *small_case, "--pdf", "r.pdf").err
    flags = Path("flags.txt").read_text().split()
    assert ("--disable-background-networking" in flags, "--no-sandbox" in flags) == (True, user == 0)
    assert not Path(flags[-1].removeprefix("file://")).parent.exists()


@pytest.mark.parametrize(
    ("system", "programs"),
    [
        ("win32", ["x86/Microsoft/Edge/Application/msedge.exe", "local/Google/Chrome/Application/chrome.exe"]),
        ("darwin", [f"Applications/{name}.app/Contents/MacOS/{name}" for name in ("Microsoft Edge", "Google Chrome")]),
        ("linux", ["bin/microsoft-edge", "bin/google-chrome-stable"]),
    ],
)
def test_where_browsers_are_found(write, tmp_path, monkeypatch, system, programs):
    for program in programs:
        write(program, "").chmod(0o755)
    for name, folder in {"PROGRAMFILES(X86)": "x86", "LOCALAPPDATA": "local", "HOME": "", "PATH": "bin"}.items():
        monkeypatch.setenv(name, str(tmp_path / folder))
    monkeypatch.delenv("TARIFFI_BROWSER", raising=False)
    monkeypatch.setattr(sys, "platform", system)
    found = [(one.name, one.program) for one in installed_browsers() if one.program.is_relative_to(tmp_path)]
    assert found == [("Microsoft Edge", tmp_path / programs[0]), ("Google Chrome", tmp_path / programs[1])]
