"""What the parts of a list say of each other, read before they are known to be valid."""

from graphlib import CycleError, TopologicalSorter
from typing import Any

from tariffs.yamlio.fields import as_list


def sections(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def names_under(section: Any, key: str) -> list[str]:
    return [name for name in as_list(sections(section).get(key, [])) if isinstance(name, str)]


def cycle_in(graph: dict[str, list[str]]) -> list[str] | None:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return None
