"""Changes values in a price list's text, and leaves its comments and layout as they are."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from tariffs.pricelist.cells import CellTree
from tariffs.pricelist.loading import from_origin, parse
from tariffs.pricelist.schema import PriceList
from tariffs.support.files import decode
from tariffs.values.fuses import Fuse
from tariffs.yamlio import tree as yamltree
from tariffs.yamlio.documents import KeyPath, Origin
from tariffs.yamlio.writing import as_yaml


def edited(price_list: PriceList, values: Mapping[KeyPath, str], file: str | None = None) -> PriceList:
    """`values` are plain scalars. Where aliases make one value stand for several, the list is written out anew."""
    if isinstance(price_list.origin.tree, CellTree):
        return _edited_cells(price_list, values, file)
    text = decode(price_list.origin.content, price_list.origin.file).replace("\u00a0", " ")
    root = yaml.compose(text, yaml.SafeLoader)
    uses, nodes = Counter(map(id, _every_node(root))), {path: _node_at(root, path) for path in values}
    if all(node is not None and uses[id(node)] == 1 and text[node.start_mark.index] != "&" for node in nodes.values()):
        for path, node in sorted(nodes.items(), key=lambda item: -item[1].start_mark.index):
            text = text[: node.start_mark.index] + values[path] + text[node.end_mark.index :]
    else:
        text = _written_anew(price_list, values)
    return parse(text.encode(), file or price_list.origin.file)


def _written_anew(price_list: PriceList, values: Mapping[KeyPath, str]) -> str:
    document = plain_document(price_list)
    for (*steps, last), value in values.items():
        parent: Any = document
        for step in steps:
            parent = parent[step]
        parent[next(key for key in parent if _is_key(key, last))] = _typed(value)
    return as_yaml(document)


def _edited_cells(price_list: PriceList, values: Mapping[KeyPath, str], file: str | None) -> PriceList:
    """A spreadsheet's list becomes YAML. Unless it gets a name of its own, its warnings still name the cells."""
    old, text = price_list.origin, _written_anew(price_list, values)
    if file and file != old.file:
        return parse(text.encode(), file)
    file = f"{Path(old.file).stem}-{price_list.valid_from}.yaml"
    tree = replace(old.tree, root=yamltree.parse(text, file).root)
    return from_origin(Origin(file, text.encode(), tree, old.name))


def written_out(price_list: PriceList, file: str, comments: Iterable[str] = ()) -> PriceList:
    """A list that was put together in code, as a new file that is read back like any other."""
    document = price_list.typed_form()
    if document.get("taxes") == {}:
        document["taxes"] = "none"
    return parse(as_yaml(document, comments).encode(), file)


def _is_key(typed: str, wanted: str | int) -> bool:
    with suppress(ValueError):
        return typed.strip() == wanted or str(Fuse.parse(typed)) == wanted
    return False


def _node_at(node: Any, path: KeyPath) -> Any:
    for step in path:
        if isinstance(node, yaml.SequenceNode) and isinstance(step, int):
            node = node.value[step]
        elif isinstance(node, yaml.MappingNode):
            exact = [value for key, value in node.value if key.value.strip() == step]
            node = next(iter(exact or [value for key, value in node.value if _is_key(key.value, step)]), None)
    return node if isinstance(node, yaml.ScalarNode) else None


def _every_node(node: Any) -> Iterator[Any]:
    yield node
    if not isinstance(node, yaml.ScalarNode):
        for child in node.value:
            yield from _every_node(child[1] if isinstance(node, yaml.MappingNode) else child)


def _typed(text: Any) -> Any:
    """A number as a number, so that it is written without quotes; but an id such as 007 stays as it is."""
    with suppress(ValueError, TypeError):
        if text in (f"{float(text):.{len(text.partition('.')[2])}f}",) and len(text) < 15 and text[-1].isdigit():
            return float(text) if "." in text else int(text)
    return text


def plain_document(price_list: PriceList) -> dict[str, Any]:
    """The list as typed, in ordinary dicts and lists with its aliases written out."""

    def plain(node: Any, key: str = "") -> Any:
        if isinstance(node, dict):
            return {name: plain(value, name) for name, value in node.items()}
        if isinstance(node, list):
            return [plain(value, key) for value in node]
        is_name = key in ("operator", "name", "period", "not", "of", "type_consumers", "only_for", "shared_with")
        return node if is_name and not node.isdigit() else _typed(node)

    return plain(price_list.origin.tree.root)
