"""A price list between its YAML and the tree that the forms edit. The tree has every key, known or not."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from typing import Any, Literal

import yaml

from regulator.reports.common.language import Language
from regulator.web.inputs import parsed_text
from regulator.web.messages import Shape
from regulator.web.refusals import Wording
from tariffs.charges.base import with_whole_unit
from tariffs.pricelist.editing import edited
from tariffs.support.problems import InputError
from tariffs.yamlio import tree
from tariffs.yamlio.documents import KeyPath

_TAG = "tag:yaml.org,2002:"


class _TextDumper(yaml.SafeDumper):
    """The reader takes every value but null as text, so numbers and dates need no quotes."""

    yaml_implicit_resolvers = {
        first: [(tag, pattern) for tag, pattern in resolvers if tag == f"{_TAG}null"]
        for first, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }


class Node(Shape):
    """Not a JSON object, whose keys a browser would reorder, and which can't hold a name twice while it is typed."""

    id: int
    key: str | None = None
    """Its name, inside a map."""
    kind: Literal["text", "list", "map"]
    text: str = ""
    children: "list[Node]" = []


class NodeProblem(Shape):
    node: int
    text: str


def node_of(value: Any, key: str | None = None, ids: Iterator[int] | None = None) -> Node:
    ids = ids or count()
    if isinstance(value, dict):
        value = with_whole_unit(value) if "type" in value else value
        return Node(id=next(ids), key=key, kind="map", children=[node_of(v, k, ids) for k, v in value.items()])
    if isinstance(value, list):
        return Node(id=next(ids), key=key, kind="list", children=[node_of(one, None, ids) for one in value])
    return Node(id=next(ids), key=key, kind="text", text="" if value is None else str(value))


def nodes_in(text: str, name: str) -> Node | None:
    """Refuses YAML of which the tree would lose a part, such as a repeated key. None if it has no keys at all."""
    parsed = tree.parse(text, name)
    if parsed.problems:
        raise InputError(parsed.problems)
    return node_of(parsed.root or {}) if isinstance(parsed.root, dict | None) else None


def text_of(root: Node, base: str = "") -> str:
    """If only values differ from the `base` text, it keeps its comments and layout."""
    with suppress(InputError, yaml.YAMLError):
        old = parsed_text(base, "list.yaml", Language())
        before, after = dict(_values(node_of(old.origin.tree.root))), list(_values(root))
        if list(before) == [path for path, _ in after]:
            changes = {path: _written(text) for path, text in after if text != before[path]}
            new = edited(old, changes) if changes else old
            if list(_values(node_of(new.origin.tree.root))) == after:
                return new.origin.content.decode()
    heading = re.match(r"(#.*\n)*", base)
    return (heading[0] if heading else "") + _block_text(root)


def problems_at_nodes(root: Node, t: Language) -> list[NodeProblem]:
    """Found on a text with a line for each key, so that a fault's line tells its field."""
    text, found = _block_text(root), []
    lines: dict[int | None, tuple[Node, KeyPath]] = {}
    try:
        parsed_text(text, "list.yaml", t)
    except InputError as error:
        with suppress(yaml.YAMLError, RecursionError):
            lines = dict(_lines(root, yaml.compose(text, yaml.SafeLoader), ()))
        for problem in Wording(t).problems(error.problems):
            node, path = lines.get(problem.line, (root, ()))
            said = _without_path(problem.text, path)
            if node.kind == "text" and not node.text.strip() and node.key != "":
                said = t("web.fill_in")
            elif node.key is not None and not node.key.strip():
                said = t("web.give_name")
            elif node.kind != "text" and not node.children and node is not root:
                said = t("web.is_empty")
            found.append(NodeProblem(node=node.id, text=said))
    return found


def _without_path(text: str, path: KeyPath) -> str:
    """A fault starts with the keys that lead to it, which its place in the form shows."""
    for length in range(len(path), 0, -1):
        steps = (r"\w+ \d+" if isinstance(step, int) else re.escape(step.strip()) for step in path[:length])
        if found := re.match(r"\.".join(steps) + ": ", text):
            return text[found.end() :]
    return text


def _values(node: Node, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    if not node.children:
        yield path, node.text.strip()
    for place, child in enumerate(node.children):
        yield from _values(child, (*path, place if child.key is None else child.key))


def _lines(node: Node, composed: Any, path: KeyPath) -> Iterator[tuple[int | None, tuple[Node, KeyPath]]]:
    """Where a row starts on the line of its first key, the key comes later and wins."""
    for place, (child, part) in enumerate(zip(node.children, composed.value, strict=False)):
        start, value = part if node.kind == "map" else (part, part)
        own = (*path, child.key or "") if node.kind == "map" else (*path, place)
        if node.kind == "map" or not composed.flow_style:
            yield start.start_mark.line + 1, (child, own)
        if child.kind != "text":
            yield from _lines(child, value, own)


def _written(text: str) -> str:
    """As it may stand anywhere in a line, inside braces too."""
    return _serialised(yaml.SequenceNode(f"{_TAG}seq", [_scalar(text)], flow_style=True)).strip()[1:-1]


def _block_text(root: Node) -> str:
    return _serialised(_yaml_node(root))


def _serialised(node: yaml.Node) -> str:
    return yaml.serialize(node, Dumper=_TextDumper, allow_unicode=True, width=10**9)


def _scalar(text: str) -> yaml.ScalarNode:
    return yaml.ScalarNode(f"{_TAG}str", text.strip(), style='"' if "\n" in text.strip() else None)


def _yaml_node(node: Node) -> yaml.Node:
    if node.kind == "map":
        return yaml.MappingNode(f"{_TAG}map", [(_scalar(one.key or ""), _yaml_node(one)) for one in node.children])
    if node.kind == "list":
        is_flat = all(one.kind == "text" for one in node.children)
        return yaml.SequenceNode(f"{_TAG}seq", list(map(_yaml_node, node.children)), flow_style=is_flat)
    return _scalar(node.text) if node.text.strip() else yaml.ScalarNode(f"{_TAG}null", "null")
