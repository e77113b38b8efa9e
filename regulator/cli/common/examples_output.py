"""Copies the built-in examples for the user to edit."""

from collections.abc import Iterable
from pathlib import Path


def copy_examples(sources: Iterable[Path], folder: Path) -> list[Path]:
    """A copy that the user has changed stays where it is, since editing is what it is for."""
    from regulator.cli.common import output
    from regulator.cli.saving.rule import is_own
    from tariffs.support.files import sha256_of
    from tariffs.support.messages import message

    copies = {folder / source.name: source for source in sources}
    due = []
    for copy, source in copies.items():
        if not copy.is_file():
            due.append(copy)
        elif sha256_of(copy) != sha256_of(source):
            if is_own(copy):
                due.append(copy)
            else:
                text = "Kept {copy}, which you have edited. The built-in original is used here."
                output.say(message(text, copy=copy))
    output.check_outputs(due, [])
    for copy in due:
        output.save(copy, copies[copy].read_bytes())
    return list(copies)
