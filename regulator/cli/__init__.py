"""The `tariffi` command, and its exit codes.

Exit 1 means that a cap is exceeded, but Python, Click and Rich all use it for failures. So `main` chooses every code
itself, and this module imports only what cannot be missing.
"""

import atexit
import errno
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from regulator.faults import InstallationError

EXIT_BAD_INPUT, EXIT_FAULT, EXIT_INTERRUPTED = 2, 3, 130


def main(arguments: Sequence[str] | None = None) -> None:
    try:
        code = _run(arguments)
        if sys.stdout:
            # A short result is still in the buffer, and a full disk shows only now.
            sys.stdout.flush()
    except BaseException as error:
        code = EXIT_FAULT
        # Standard error may be unwritable too, or the memory still short.
        with suppress(BaseException):
            code = _explain(error)
    _drop_unwritable_output()
    sys.exit(code)


def _run(arguments: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Windows would write redirected output in a code page that lacks many letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Imports and page layout make millions of small objects, which the default settings would scan again and again.
    gc.set_threshold(300_000)
    # Nor need they be taken apart one by one on the way out.
    atexit.register(gc.freeze)
    if arguments is None and any(word.partition("=")[0] == "--pdf" for word in sys.argv[1:]):
        from regulator.reports.common import second_process

        second_process.start()
    from regulator.cli.commands import app_for
    from regulator.cli.common import terminal

    given = sys.argv[1:] if arguments is None else arguments
    terminal.choose_language(given)
    return app_for(given)(args=arguments, prog_name="tariffi", standalone_mode=False) or 0


def _is(error: BaseException, name: str) -> bool:
    """By the name of its class, whose module may be the very one that failed to import."""
    return any(kind.__name__ == name for kind in type(error).__mro__)


def _explain(error: BaseException) -> int:
    if _is(error, "Abort") and isinstance(error.__cause__, EOFError):
        # Click takes any file that ends too soon for the user's Ctrl+D.
        error = error.__cause__
    if isinstance(error, KeyboardInterrupt) or _is(error, "Abort"):
        return EXIT_INTERRUPTED
    if isinstance(error, BrokenPipeError) or isinstance(error.__context__, BrokenPipeError):
        # The reader has had enough, as with `| head`.
        return EXIT_FAULT
    if _is(error, "ClickException"):
        from regulator.cli.common.usage_errors import show_usage_error

        show_usage_error(error)
        return EXIT_BAD_INPUT
    if os.environ.get("TARIFFI_DEBUG"):
        import traceback

        traceback.print_exception(error)
    if _is(error, "InputError"):
        from regulator.cli.common.terminal import say
        from tariffs.support.messages import message

        for problem in error.problems:  # type: ignore[attr-defined]
            say(message("Error: {problem}", problem=problem))
        return EXIT_BAD_INPUT
    # Not with `say`, whose imports may be what failed.
    print("".join(c if c.isprintable() or c == "\n" else "?" for c in _fault(error)), file=sys.stderr)
    return EXIT_FAULT


def _fault(error: BaseException) -> str:
    if isinstance(error, InstallationError):
        with suppress(Exception):
            from regulator.cli.common.terminal import chosen_language
            from tariffs.support.messages import message

            return chosen_language().text(message("Error: {problem}", problem=error)).replace("\u00a0", " ")
        return f"Error: {error}"
    advice = "This is a fault of the program or its installation."
    if isinstance(error, MemoryError):
        advice = "The memory ran out."
    elif isinstance(error, OSError) and error.errno == errno.ENOSPC:
        advice = "The disk is full, so the output is not whole."
    return f"Tariffi failed: {type(error).__name__}: {error}\n{advice} Set TARIFFI_DEBUG=1 for details."


def _drop_unwritable_output() -> None:
    """Python would try to write it again on its way out, and then exit with a code of its own."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except (OSError, ValueError):
            with suppress(OSError, ValueError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
