"""Finds the sentences in the source that need translating.

`python -m tests.sentences` prints those that the catalogues lack, as entries to fill in, and those no longer used.
"""

import ast
import json
import re
from functools import cache
from pathlib import Path
from string import Formatter

ROOT = Path(__file__).parents[1]
PACKAGES = ("tariffs", "typeconsumers", "regulator")
_TEMPLATE_POSITION = {"message": 0, "notice": 1}
_DEFINING = ("tariffs/support/messages.py", "tariffs/support/problems.py")


@cache
def modules():
    paths = sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    return {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text(encoding="utf-8")) for path in paths}


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def has_words(template):
    return any(re.search("[A-Za-z']", literal) for literal, *_ in Formatter().parse(template))


def called(node):
    return getattr(node.func, "id", getattr(node.func, "attr", "")) if isinstance(node, ast.Call) else ""


def _literals(node, scopes):
    """The constants that an expression can be made of, and the texts that they give. None if it is computed."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [node], [node.value]
    if isinstance(node, ast.Name):
        for scope in scopes:
            if tables := [loop.iter.func.value for loop in _loops_over_items(scope, node.id)]:
                return _literals(tables[0], scopes)
            inside = scope.body if isinstance(scope, ast.Module) else ast.walk(scope)
            assigned = [
                one
                for one in inside
                if isinstance(one, ast.Assign) and getattr(one.targets[0], "id", None) == node.id
                if isinstance(scope, ast.Module) or one.lineno < node.lineno
            ]
            if assigned:
                return _literals(max(assigned, key=lambda one: one.lineno).value, scopes)
    if isinstance(node, ast.Subscript):
        return _literals(node.value, scopes)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        left, right = _literals(node.left, scopes), _literals(node.right, scopes)
        return left and right and (left[0] + right[0], [a + b for a in left[1] for b in right[1]])
    if isinstance(node, ast.IfExp | ast.Dict):
        choices = [_literals(one, scopes) for one in (getattr(node, "values", None) or [node.body, node.orelse])]
        if all(choices):
            return [one for nodes, _ in choices for one in nodes], [one for _, texts in choices for one in texts]
    return None


def _loops_over_items(scope, name):
    """Such as `for code, text in TEXTS.items()`."""
    loops = () if isinstance(scope, ast.Module) else ast.walk(scope)
    for loop in (one for one in loops if isinstance(one, ast.comprehension) and called(one.iter) == "items"):
        if getattr(loop.target.elts[-1], "id", None) == name:
            yield loop


def _calls(node, scopes):
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Call) and getattr(child.func, "id", "") in _TEMPLATE_POSITION:
            yield child, scopes
        yield from _calls(child, [child, *scopes] if isinstance(child, ast.FunctionDef) else scopes)


def templates_in(tree):
    """Each call of `message` or `notice`: its line, and what `_literals` finds for its template."""
    for call, scopes in _calls(tree, [tree]):
        yield call.lineno, _literals(call.args[_TEMPLATE_POSITION[call.func.id]], scopes)


@cache
def _survey():
    places, computed = {}, []
    for file, tree in modules().items():
        for line, found in templates_in(tree):
            if found:
                places = {text: f"{file}:{line}" for text in found[1] if has_words(text)} | places
            elif file not in _DEFINING:
                computed.append(f"{file}:{line}")
    return dict(sorted(places.items(), key=lambda item: item[1].partition(":")[0])), computed


def templates():
    """Each English template, with the first place that has it."""
    return _survey()[0]


def computed_templates():
    """The places whose template can't be read from the source."""
    return _survey()[1]


def main():
    from regulator.reports.common.catalogue import LIBRARY_TEXTS, catalogue_files, entries_of

    known = {entry["en"]: path for path in catalogue_files() for entry in entries_of(path)}
    for template, place in templates().items():
        if template not in known:
            print(f'# {place}\n- en: {json.dumps(template, ensure_ascii=False)}\n  fi: ""\n  sv: ""')
    for template, path in known.items():
        if template not in templates() and path.name != LIBRARY_TEXTS:
            print(f"# No longer used, in {path.name}: {template}")
    for place in computed_templates():
        print(f"# The template is not a literal: {place}")


if __name__ == "__main__":
    main()
