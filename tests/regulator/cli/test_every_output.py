"""Walks the commands and the source, so that a new command can't forget the rule for outputs."""

import inspect
import re
from pathlib import Path

import pytest
import typer

from regulator.cli.commands import app

ROOT = Path(__file__).parents[3]
INPUT_FLAGS = {
    *("--bills", "--categories", "--clusters", "--consumers", "--customers", "--dictionary", "--draft", "--for"),
    *("--law", "--meters", "--models", "--price-list", "--pv", "--segments", "--standard-profiles", "--taxes"),
    *("--outsiders", "--temperature", "--total", "--train", "--types", "--weather"),
}
A_FILE_IN_THE_FOLDER = {
    "community": "hourly.csv",
    "decompose": "composition.csv",
    "demo": "report.pdf",
    "models discover": "clusters.csv",
    "models export": "profiles.csv",
    "models simulate": "simulated-consumers.csv",
    "profiles predict": "hourly.csv",
    "profiles validate": "methods.csv",
    "segment": "days.csv",
    "stats": "prices.csv",
}
# What these write depends on what they read, and has tests of its own.
NAMED_BY_THE_DATA = {"import fri-nettleie", "import table", "import urdb", "meters import"}
NEEDED_TOO = {"community": ["--bills", "bills"]}
WRITERS = {
    "regulator/cli/common/output.py",
    "regulator/cli/saving/ledger.py",
    "regulator/cli/saving/rule.py",
    "tariffs/support/files.py",
    # Stores and scratch files, in folders of their own.
    "regulator/cli/common/replaying.py",
    "regulator/pricebook/grids.py",
    "regulator/reports/common/browser.py",
    "regulator/web/uploads.py",
    "regulator/web/worker.py",
    "typeconsumers/building/gathering.py",
    "typeconsumers/meters/cleaning/spool.py",
    "typeconsumers/meters/store/writing.py",
}
# Commands hand these a scratch path from `output.saving`.
PATH_WRITERS = {
    "regulator/reports/profiles/exports.py": "write_hourly",
    "regulator/reports/segments/exports.py": "write_days",
    "typeconsumers/finland/sample.py": "write_sample",
    "typeconsumers/models/modelfile.py": "save",
    "typeconsumers/studies/profiles/storage.py": "save_model",
    "typeconsumers/studies/segmentation/dictionary.py": "save",
}


def walk(command, name=""):
    for word, inner in getattr(command, "commands", {}).items():
        yield from walk(inner, f"{name} {word}".strip())
    if not hasattr(command, "commands"):
        types = inspect.signature(command.callback).parameters
        yield (
            name,
            [param for param in command.params if re.search(r"pathlib\S*Path", str(types[param.name].annotation))],
        )


def is_output(param):
    return getattr(param.callback, "__name__", "") == "check_output_name"


PATHS = dict(walk(typer.main.get_command(app)))
OUTPUTS = [
    pytest.param(name, param, id=f"{name} {param.opts[0]}")
    for name, params in PATHS.items()
    for param in filter(is_output, params)
    if name not in NAMED_BY_THE_DATA
]


@pytest.fixture
def run(tariffi, tmp_path, monkeypatch):
    """No input exists, so a command that reads one before it checks its outputs gives another message."""
    monkeypatch.chdir(tmp_path)
    built = typer.main.get_command(app)
    monkeypatch.setattr(typer.main, "get_command", lambda _: built)

    def run_with(name, given):
        words = [*name.split(), *NEEDED_TOO.get(name, ())]
        for param in PATHS[name]:
            if value := given.get(param.name, param.required and f"{param.name}-missing"):
                words += [param.opts[0], value] if param.opts[0].startswith("-") else [value]
        return tariffi(*words)

    return run_with


def target_of(name, param):
    is_folder = param.name == "out" and name in A_FILE_IN_THE_FOLDER
    return f"target/{A_FILE_IN_THE_FOLDER[name]}" if is_folder else "target"


def test_every_flag_with_a_path_is_a_known_input_or_a_declared_output():
    flags = {param.opts[0] for params in PATHS.values() for param in params if not is_output(param)}
    assert {flag for flag in flags if flag.startswith("-")} <= INPUT_FLAGS


@pytest.mark.parametrize(("name", "param"), OUTPUTS)
def test_no_output_takes_the_place_of_a_file_of_another_kind(run, write, name, param):
    mine = write("mine.parquet", "mine")
    done = run(name, {param.name: mine.name})
    assert (done.code, done.out, mine.read_text()) == (2, "", "mine")
    assert "left out?" in done.err or "This is a file" in done.err


@pytest.mark.parametrize(("name", "param"), OUTPUTS)
def test_no_output_takes_the_place_of_any_input(run, name, param):
    for source in PATHS[name]:
        if not is_output(source):
            done = run(name, {param.name: "target", source.name: target_of(name, param)})
            assert (done.code, "would replace" in done.err) == (2, True), f"{source.opts[0]}: {done.err}"


def sources(folder):
    for path in (ROOT / folder).rglob("*.py"):
        yield path.relative_to(ROOT).as_posix(), path.read_text(encoding="utf-8")


def test_only_known_modules_write_or_delete_files():
    writes = re.compile(
        r"\b(whole_file|write_whole|write_bytes|write_text|unlink|rmtree|savez|to_excel|to_parquet)\b"
        r"|\bopen\([^)]*\"[wax]b?\"|\bshutil\.|\bos\.(remove|rename|replace)"
    )
    texts = [pair for package in ("regulator", "typeconsumers", "tariffs") for pair in sources(package)]
    assert {name for name, text in texts if writes.search(text)} <= WRITERS | PATH_WRITERS.keys()


def test_commands_give_other_writers_only_a_scratch_path():
    calls = re.compile(rf"(?<!output\.)(?<!def )\b(?:{'|'.join(PATH_WRITERS.values())})\(.*")
    texts = [text for name, text in sources("regulator/cli") if name not in WRITERS]
    assert [call for text in texts for call in calls.findall(text) if not re.search("scratch|saving", call)] == []
