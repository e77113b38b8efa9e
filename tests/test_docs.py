"""Runs the examples in the README and the manual.

A comment above a fence saves it as a file (`file: NAME`), skips it (`not run`), or expects an exit code (`exit 1`).
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from filelock import FileLock

from regulator.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"(?:<!-- ([^>]*?) -->\n)?```(\w*)\n(.*?)```", re.DOTALL)


def examples(page):
    return [
        (note, kind, body)
        for note, kind, body in FENCE.findall(page.read_text(encoding="utf-8"))
        if note != "not run" and (note.startswith("file:") or kind == "python" or body.startswith("tariffi "))
    ]


@pytest.fixture(scope="session")
def starting_folder(shared_folder):
    folder = shared_folder / "docs-start"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            for *command, name in (["examples", "examples"], ["models", "simulate", "--per-type", "12", "sample"]):
                with pytest.raises(SystemExit, match="0"):
                    main([*command, "--out", str(folder / name)])
    return folder


@pytest.fixture
def folder(starting_folder, tmp_path, monkeypatch, blank_pages, rough_fits):
    """The examples only have to run; each kind of report is drawn and read in its own test."""
    shutil.copytree(starting_folder, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda page: page.name)
def test_the_examples_run(page, folder, tariffi):
    names = {}
    for note, kind, body in examples(page):
        if note.startswith("file:"):
            (folder / note.removeprefix("file:").strip()).write_text(body, encoding="utf-8")
        elif kind == "python":
            exec(compile(body, page.name, "exec"), names)
        else:
            for line in body.replace("\\\n", " ").splitlines():
                done = tariffi(*shlex.split(line, comments=True)[1:])
                assert done.code == int(note.removeprefix("exit ") or 0), (line, done.err)


def test_the_readme_commands_for_each_kind_of_user_write_their_files(folder, tariffi):
    lines = re.findall(r"`tariffi ([^`]* --(?:out|pdf) [^`]*)`", PAGES[0].read_text(encoding="utf-8"))
    assert [tariffi(*line.split()).code for line in lines] == [1, 0, 0, 0]
    assert all((folder / line.split()[-1]).exists() for line in lines)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if target.is_file() else []
        anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
        if not target.exists() or (anchor and anchor not in anchors):
            broken.append(link)
    assert broken == []
