"""Loops compiled by Numba. Loading it takes about a second, so only modules that are imported late use this."""

from collections.abc import Callable
from typing import Any

import numba


def kernel(function: Callable[..., Any], **more_options: str) -> Any:
    """For finite values only. Sums may be reordered, which lets them use vector instructions."""
    options: dict[str, Any] = {"nogil": True, "fastmath": {"reassoc", "contract", "nnan", "nsz"}, **more_options}
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:
        # There is nowhere to keep compiled code.
        return numba.njit(**options)(function)


def inlined(function: Callable[..., Any]) -> Any:
    """For a kernel's short helper, whose call would cost more than its work."""
    return kernel(function, inline="always")
