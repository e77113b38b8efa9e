"""Who consumes, and what they are expected to pay. The names in `__all__` are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from typeconsumers.expected.expectation import ExpectedBills, expected_bills
    from typeconsumers.models.model import Models
    from typeconsumers.models.modelfile import load

__all__ = ["ExpectedBills", "Models", "expected_bills", "load"]
_HOMES = {
    "ExpectedBills": "expected.expectation",
    "Models": "models.model",
    "expected_bills": "expected.expectation",
    "load": "models.modelfile",
}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that work on meter data doesn't wait for the models and scipy."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
