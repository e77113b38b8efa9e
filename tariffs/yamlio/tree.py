"""YAML as plain dicts, lists and strings that remember their lines.

Scalars stay text, because YAML's own typing reads `NO` as false and `7:00` as 420.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from tariffs.support.messages import Recalled, joined, message
from tariffs.support.problems import InputError, Problem

MAX_DEPTH = 30
MAX_VALUES = 200_000

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}


class Mapping(dict[str, Any]):
    def __init__(self) -> None:
        self.lines: dict[str | int, int] = {}
        self.problems: list[Problem] = []


class Sequence(list[Any]):
    def __init__(self) -> None:
        self.lines: dict[str | int, int] = {}


@dataclass(frozen=True)
class Tree:
    root: Any
    problems: tuple[Problem, ...]

    def locate(self, path: tuple[str | int, ...]) -> tuple[int, list[str]]:
        """The line of the deepest part of `path` that the file has, and the keys leading there."""
        node, line, keys = self.root, 1, []
        for step in path:
            if step in getattr(node, "lines", ()):
                line, node = node.lines[step], node[step]
                keys.append(step if isinstance(step, str) else message("row {number}", number=step + 1))
        return line, keys


def parse(text: str, file: str) -> Tree:
    # Word and web pages leave no-break spaces, which YAML would take as part of a key.
    text = text.replace("\u00a0", " ")
    try:
        return _Builder(yaml.parse(text, Loader=_LOADER), file).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from None
    except yaml.reader.ReaderError as error:
        character = chr(error.character) if isinstance(error.character, int) else ""
        line = text.count("\n", 0, max(text.find(character), 0)) + 1
        raise InputError(message("The line has a control character."), message("Type it again."), file, line) from None


def problems_in(node: Any) -> Iterator[Problem]:
    """Those of the tree's problems that lie in one part of it."""
    if isinstance(node, Mapping):
        yield from node.problems
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from problems_in(child)


def _syntax_error(error: yaml.MarkedYAMLError, text: str, file: str) -> InputError:
    lines = text.splitlines() or [""]
    mark = error.problem_mark or error.context_mark
    index = min(mark.line if mark else 0, len(lines) - 1)
    if "\t" in lines[index][: len(lines[index]) - len(lines[index].lstrip())]:
        return InputError(message("The line is indented with a tab."), message("Indent with spaces."), file, index + 1)
    remedy = message("Check the indentation, brackets and quotes, and put text with ':' or '%' in quotes.")
    if error.context_mark and error.context_mark.line < index:
        still_open = message("The part that is still open starts on line {line}.", line=error.context_mark.line + 1)
        remedy = joined([remedy, still_open])
    cause = message("This is not valid YAML: {problem}.", problem=Recalled(error.problem))
    return InputError(cause, remedy, file, index + 1)


class _Builder:
    """Builds from parser events, so runaway aliases and nesting stop before they cost anything."""

    def __init__(self, events: Iterator[Any], file: str) -> None:
        self._events = events
        self._file = file
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0
        self._problems: list[Problem] = []

    def document(self) -> Tree:
        root = None
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                later = self._node(next(self._events), 0)
                if root is not None and later is not None:
                    cause = message("A second document starts here.")
                    raise self._refusal(event, cause, message("Give it a file of its own."))
                root = later if root is None else root
        return Tree(root, tuple(self._problems))

    def _refusal(self, event: Any, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self._file, _line(event))

    def _count(self, event: Any, values: int) -> None:
        self._values += values
        if self._values > MAX_VALUES:
            cause = message("With its aliases written out, the file has more than {most:,} values.", most=MAX_VALUES)
            raise self._refusal(event, cause, message("Remove aliases that repeat each other, or split the file."))

    def _node(self, event: Any, depth: int) -> Any:
        if depth > MAX_DEPTH:
            cause = message("The nesting is deeper than {most} levels.", most=MAX_DEPTH)
            raise self._refusal(event, cause, message("Check for brackets that are never closed."))
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                cause = message("The alias *{anchor} refers to nothing complete above it.", anchor=event.anchor)
                raise self._refusal(event, cause, message("Mark an earlier value with &{anchor}.", anchor=event.anchor))
            node, values = self._anchors[str(event.anchor)]
            self._count(event, values)
            return node
        if event.tag not in (None, "!") and not event.tag.endswith(":str"):
            cause = message("The YAML tag {tag} is not allowed.", tag=event.tag)
            raise self._refusal(event, cause, message("Remove it."))
        values_before = self._values
        self._count(event, 1)
        if isinstance(event, yaml.ScalarEvent):
            self._count(event, len(event.value) // 100)
            node = None if not event.style and event.value in _NULLS else event.value.strip()
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self._sequence(depth)
        else:
            node = self._mapping(depth, bool(event.flow_style))
        if event.anchor:
            self._anchors[event.anchor] = (node, self._values - values_before)
        return node

    def _sequence(self, depth: int) -> Sequence:
        items = Sequence()
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            items.lines[len(items)] = _line(event)
            items.append(self._node(event, depth + 1))
        return items

    def _mapping(self, depth: int, in_braces: bool) -> Mapping:
        mapping, merged, previous = Mapping(), [], None
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            key = self._node(event, depth + 1)
            if not isinstance(key, str):
                raise self._refusal(event, message("A key must be a name."), message("Write it as name: value."))
            value = self._node(next(self._events), depth + 1)
            if key == "<<":
                merged += value if isinstance(value, list) else [value]
            elif in_braces and value is None and key.isdigit() and _is_whole_number(previous):
                cause = message(
                    "Inside {{ }} a comma separates keys, so {previous},{key} was read as two things.",
                    previous=previous,
                    key=key,
                )
                self._report(
                    mapping,
                    event,
                    cause,
                    message("Write {previous}.{key} with a decimal point.", previous=previous, key=key),
                )
            elif key in mapping:
                cause = message(
                    "The key '{key}' is repeated; it is also on line {line}.", key=key, line=mapping.lines[key]
                )
                self._report(mapping, event, cause, message("Remove or rename one of them."))
            else:
                mapping[key], mapping.lines[key] = value, _line(event)
            previous = value
        for source in merged:
            if not isinstance(source, Mapping):
                cause = message("'<<' merges only key: value pairs.")
                raise self._refusal(event, cause, message("Refer to a mapping."))
            mapping.problems += source.problems
            for key in [key for key in source if key not in mapping]:
                mapping[key], mapping.lines[key] = source[key], source.lines[key]
        return mapping

    def _report(self, mapping: Mapping, event: Any, cause: str, remedy: str) -> None:
        problem = Problem(cause, remedy, self._file, _line(event))
        self._problems.append(problem)
        mapping.problems.append(problem)


def _line(event: Any) -> int:
    return event.start_mark.line + 1


def _is_whole_number(value: Any) -> bool:
    return isinstance(value, str) and re.fullmatch(r"[-+]?[\d ]+", value) is not None
