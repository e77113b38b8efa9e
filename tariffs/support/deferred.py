"""A field of a dataclass that is worked out only if it is read."""

from collections.abc import Callable
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Deferred(Generic[Value]):
    """It is given its value, or a function that returns the value. The default is None."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, instance: object, value: Value | Callable[[], Value] | None) -> None:
        vars(instance)[self._name] = value

    def __get__(self, instance: object, owner: type) -> Value | None:
        if instance is None:
            return None
        if callable(value := vars(instance)[self._name]):
            value = vars(instance)[self._name] = value()
        return value
