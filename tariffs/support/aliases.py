"""Lets a file go by another name than it has on disk. A price list's name matters, since doubts read dates in it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

_NAMES: ContextVar[Mapping[Path, str] | None] = ContextVar("names", default=None)


@contextmanager
def shown_as(names: Mapping[Path, str]) -> Iterator[None]:
    """The names are only shown, and never opened."""
    token = _NAMES.set(names)
    try:
        yield
    finally:
        _NAMES.reset(token)


def shown_name(path: str | Path) -> str:
    return (_NAMES.get() or {}).get(Path(path), str(path))
