"""Exit 1 means that a cap is exceeded, and nothing else may end in it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from tariffs import InputError, library

ROOT = Path(__file__).parents[2]
EXCEEDING = ("check", *library.DEMO)
CLICK_EXCEPTION = next(kind for kind in typer.BadParameter.__mro__ if kind.__name__ == "ClickException")
needs_full_disk = pytest.mark.skipif(not Path("/dev/full").exists(), reason="no /dev/full")


@pytest.fixture
def failing(tariffi, monkeypatch):
    """Runs a command that meets this error."""
    monkeypatch.delenv("TARIFFI_DEBUG", raising=False)

    def run(error):
        def fail(*_):
            raise error

        monkeypatch.setattr("regulator.cli.common.output.show_json", fail)
        return tariffi("schema")

    return run


def process(*arguments, first_on_path=ROOT, **streams):
    """With buffered output, as users have it."""
    names = {key: value for key, value in os.environ.items() if key not in ("TARIFFI_DEBUG", "PYTHONUNBUFFERED")}
    return subprocess.run(
        [sys.executable, "-m", "regulator", *map(str, arguments)],
        env=names | {"PYTHONPATH": os.pathsep.join(map(str, (first_on_path, ROOT)))},
        text=True,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
    )


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (ZeroDivisionError("by \x1b[2Jzero"), 3, "ZeroDivisionError: by ?[2Jzero"),
        (MemoryError(), 3, "The memory ran out"),
        (EOFError("cut short"), 3, "EOFError: cut short"),
        (SystemExit(1), 3, "SystemExit: 1"),
        (BaseException("a panic in compiled code"), 3, "a panic"),
        (InputError("No price.", "Add one."), 2, "Error: No price. Add one."),
        (CLICK_EXCEPTION("Cannot open it."), 2, "Error: Cannot open it."),
        (typer.BadParameter("Too high."), 2, "Too high."),
        (KeyboardInterrupt(), 130, ""),
        (typer.Abort(), 130, ""),
    ],
    ids=lambda value: type(value).__name__ if isinstance(value, BaseException) else "",
)
def test_each_kind_of_failure_has_its_code_and_no_traceback(failing, error, code, message):
    done = failing(error)
    assert (done.code, message in done.err, "Traceback" in done.err) == (code, True, False), done.err


@pytest.mark.parametrize(("error", "code"), [(KeyError("x"), 3), (InputError("No price."), 2)])
def test_debugging_adds_the_traceback_and_keeps_the_code(failing, monkeypatch, error, code):
    monkeypatch.setenv("TARIFFI_DEBUG", "1")
    done = failing(error)
    assert (done.code, "Traceback" in done.err) == (code, True)


def test_a_failure_to_explain_a_failure(failing):
    class UnspeakableError(Exception):
        def __str__(self):
            raise MemoryError

    assert failing(UnspeakableError()).code == 3


def test_usage(tariffi):
    assert [tariffi(*words).code for words in (["--help"], ["--version"], [], ["chek"], ["check"])] == [0, 0, 2, 2, 2]
    assert "Commands:" in tariffi().err


@pytest.mark.parametrize(
    ("name", "text", "code", "message"),
    [
        ("typer", "raise ModuleNotFoundError('No module named typer')", 3, "No module named typer"),
        ("typer", "", 3, "typer"),
        ("typer", "raise KeyboardInterrupt", 130, ""),
        ("numpy", "raise ValueError('numpy.dtype size changed')", 3, "size changed"),
    ],
)
def test_a_failed_import(write, name, text, code, message):
    done = process(*EXCEEDING, first_on_path=write(f"{name}.py", text).parent)
    assert (done.returncode, message in done.stderr, "Traceback" in done.stderr) == (code, True, False), done.stderr


@needs_full_disk
@pytest.mark.parametrize("arguments", [["--help"], [*EXCEEDING, "--format", "csv"]], ids=["help", "at the last flush"])
def test_results_to_a_full_disk(arguments):
    with Path("/dev/full").open("w") as full:
        done = process(*arguments, stdout=full)
    assert (done.returncode, "The disk is full" in done.stderr, "Exception ignored" in done.stderr) == (3, True, False)


@needs_full_disk
def test_messages_to_a_full_disk():
    with Path("/dev/full").open("w") as full:
        assert process("chek", stderr=full).returncode == 3


@pytest.mark.skipif(os.name == "nt", reason="Windows has no EPIPE")
@pytest.mark.parametrize("arguments", [["--help"], ["validate", library.DEMO[0]]], ids=["click", "rich"])
def test_a_closed_pipe_is_no_verdict_and_needs_no_message(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe:
        done = process(*arguments, stdout=pipe)
    assert (done.returncode, done.stderr) == (3, "")


def test_the_list_of_commands_imports_nothing_heavy():
    script = (
        "import sys; from regulator.cli.commands import app; print(*{'numpy', 'pydantic', 'rich'} & {*sys.modules})"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, check=True).stdout.split() == []
    )
