"""The docstrings under a section's keys, for its JSON Schema.

Pydantic can collect them, but it does so when each class is defined, which would slow down every command's start.
"""

import ast
import inspect
import textwrap
from contextlib import suppress
from functools import cache
from itertools import pairwise


def key_notes(section: type) -> dict[str, str]:
    """By attribute. A class that declares a key anew gives it a new note, or none."""
    notes = {name: note for owner in reversed(section.__mro__) for name, note in _own_notes(owner).items()}
    return {name: note for name, note in notes.items() if note}


@cache
def _own_notes(owner: type) -> dict[str, str]:
    notes = {}
    # A built-in class has no source, and nor has one typed at a prompt.
    with suppress(OSError, TypeError):
        (definition,) = ast.parse(textwrap.dedent(inspect.getsource(owner))).body
        assert isinstance(definition, ast.ClassDef)
        for statement, following in pairwise([*definition.body, None]):
            if isinstance(statement, ast.AnnAssign) and isinstance(statement.target, ast.Name):
                text = getattr(following.value, "value", None) if isinstance(following, ast.Expr) else None
                notes[statement.target.id] = inspect.cleandoc(text) if isinstance(text, str) else ""
    return notes
