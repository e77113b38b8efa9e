"""YAML that a person would want to edit."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import yaml


def one_line(text: object, most: int = 200) -> str:
    return textwrap.shorten("".join(c if c.isprintable() else " " for c in str(text)), most, placeholder=" ...") or "?"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def _number(dumper: yaml.SafeDumper, value: float) -> yaml.Node:
    # Ten decimals drop the noise of a sum such as rate + adjustment.
    text = f"{value:.10f}".rstrip("0").rstrip(".")
    return dumper.represent_scalar(f"tag:yaml.org,2002:{'float' if '.' in text else 'int'}", text)


def _sequence(dumper: yaml.SafeDumper, values: Sequence[Any]) -> yaml.Node:
    is_short = all(not isinstance(value, dict | list) and len(str(value)) < 30 for value in values)
    return dumper.represent_sequence("tag:yaml.org,2002:seq", values, flow_style=is_short)


def _mapping(dumper: yaml.SafeDumper, values: dict[str, Any]) -> yaml.Node:
    is_flat = not any(
        isinstance(v, dict) or (isinstance(v, list | tuple) and v and isinstance(v[0], dict)) for v in values.values()
    )
    return dumper.represent_mapping(
        "tag:yaml.org,2002:map", values.items(), flow_style=is_flat and len(str(values)) < 115
    )


_Dumper.add_multi_representer(str, lambda dumper, text: dumper.represent_str(str.__str__(text)))
_Dumper.add_representer(float, _number)
_Dumper.add_representer(list, _sequence)
_Dumper.add_representer(tuple, _sequence)
_Dumper.add_representer(dict, _mapping)


def as_yaml(document: dict[str, Any], comments: Iterable[str] = ()) -> str:
    head = [f"# {line}\n" for comment in comments for line in textwrap.wrap(one_line(comment, 2000), 108)]
    kept = {key: value for key, value in document.items() if value not in (None, [], (), {})}
    return "".join(head) + re.sub(
        r"\n(?=(periods|products|types):)", "\n\n", yaml.dump(kept, Dumper=_Dumper, allow_unicode=True, width=200)
    )
