"""WeasyPrint takes nearly as long to start as a check to run, so a command starts it at once on another core.

The process only saves time. Whatever goes wrong in it, the PDF is made as if it had never been there.
"""

import gc
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import astuple
from typing import Any

_PROGRAM = f"import json, sys; sys.path[:] = json.loads(sys.argv[1]); from {__name__} import serve; serve()"
_WARMING = '<table style="font-family: Source Sans Pro"><tr><th style="font-weight: 600">a</th><td>1</td></tr></table>'
_waiting: list["subprocess.Popen[bytes]"] = []


def start() -> None:
    """It ends by itself when this process does."""
    if (os.cpu_count() or 1) > 1:
        with suppress(OSError):
            command = [sys.executable, "-P", "-c", _PROGRAM, json.dumps(list(map(str, sys.path)))]
            pipe = subprocess.PIPE
            _waiting.append(subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL))


def pdf_from_it(markup: str, attachments: Sequence[Any]) -> bytes | None:
    """None unless it was started, and has made the whole PDF. It makes only one."""
    if not _waiting:
        return None
    import pickle

    with _waiting.pop() as process:
        try:
            content, _ = process.communicate(pickle.dumps((markup, list(map(astuple, attachments)))))
        except OSError:
            return None
        finally:
            process.kill()
    return content if content.startswith(b"%PDF") and content.rstrip().endswith(b"%%EOF") else None


def serve() -> None:
    import pickle

    from regulator.reports.common.archival import archival_pdf
    from regulator.reports.common.attachments import Attachment

    gc.set_threshold(300_000)
    archival_pdf(_WARMING, ())
    markup, attachments = pickle.load(sys.stdin.buffer)
    sys.stdout.buffer.write(archival_pdf(markup, [Attachment(*fields) for fields in attachments]))
    sys.stdout.buffer.flush()
    # Taking its objects apart would keep the command waiting.
    os._exit(0)
