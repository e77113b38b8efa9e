"""Finds the sentences in the source that need translating.

`python -m tests.languages.sentences` prints the missing ones, as entries to fill in, and those no longer used.
"""

import ast
import json
import re
from functools import cache
from pathlib import Path
from string import Formatter

ROOT = Path(__file__).parents[2]
PACKAGES = ("tariffs", "typeconsumers", "regulator")
_TEMPLATE_POSITION = {"message": 0, "notice": 1, "without": 2, "Kind": 0}
"""The functions that take a template. The last two are the profile study's, and the kinds of output file."""
# A backslash marks a pattern.
_SENTENCE = re.compile(r"(?s)(?!.*\\)\S.* \S*[a-z]{2}.*[.?]")
_REFUSALS = ("InputError", "ValueError", "Problem", "refusal", "problem")
# Help texts, patterns, and faults of the program.
_NOT_FOR_USERS = {
    *("Argument", "Option", "Typer", "day_option", "number_option", "output_option"),
    *("compile", "fullmatch", "match", "search", "sub"),
    *("NotImplementedError", "RuntimeError", "TypeError"),
}


_parsed = cache(ast.parse)


def modules(having):
    """Only those whose text has the pattern, since walking them all would take seconds."""
    paths = sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    texts = {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    return {file: _parsed(text) for file, text in texts.items() if re.search(having, text)}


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
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        left, right = _literals(node.left, scopes), _literals(node.right, scopes)
        return left and right and (left[0] + right[0], [a + b for a in left[1] for b in right[1]])
    choices = [_literals(one, scopes) for one in _alternatives(node, scopes)]
    if not choices or not all(choices):
        return None
    return [one for nodes, _ in choices for one in nodes], [one for _, texts in choices for one in texts]


def _alternatives(node, scopes):
    match node:
        case ast.IfExp():
            return [node.body, node.orelse]
        case ast.Dict():
            return node.values
        case ast.Subscript(value=ast.Name() | ast.Dict()) if not isinstance(node.slice, ast.Slice):
            return [node.value]
        case ast.Name():
            return next(filter(None, (_values_of(node, scope) for scope in scopes)), [])
    return []


def _values_of(name, scope):
    """What a function has given the name since it last read it, or else last of all; or what a module has."""
    if isinstance(scope, ast.Module):
        return [value for one in scope.body for value in _bound(one, name.id)]
    if name.id in [one.arg for one in ast.walk(scope.args) if isinstance(one, ast.arg)]:
        return [None]
    bindings, last_read = [], 0
    for one in ast.walk(scope):
        line = name.lineno if isinstance(one, ast.comprehension) else getattr(one, "lineno", 0)
        bindings += [(line, value) for value in _bound(one, name.id) if line <= name.lineno]
        if isinstance(one, ast.Name) and isinstance(one.ctx, ast.Load) and one.id == name.id and line < name.lineno:
            last_read = max(last_read, line)
    since = min(last_read + 1, max((line for line, _ in bindings), default=0))
    return [value for line, value in bindings if line >= since]


def _bound(statement, name):
    """The values that a statement gives to a name, with None for one that is computed."""
    match statement:
        case ast.Assign(targets=[ast.Name(id=target)]) if target == name:
            return [statement.value]
        case ast.AugAssign(target=ast.Name(id=target)) if target == name:
            return [None]
        case ast.For() | ast.comprehension() if name in (
            names := [getattr(one, "id", "") for one in getattr(statement.target, "elts", [statement.target])]
        ):
            if called(statement.iter) == "items":
                return [statement.iter.func.value]
            rows = getattr(statement.iter, "elts", [None])
            return [row.elts[names.index(name)] if isinstance(row, ast.Tuple) else row for row in rows]
    return []


def _calls(node, scopes):
    for child in ast.iter_child_nodes(node):
        if getattr(child, "name", "") in _TEMPLATE_POSITION:
            continue
        if called(child) in _TEMPLATE_POSITION and len(child.args) > _TEMPLATE_POSITION[called(child)]:
            yield child, scopes
        yield from _calls(child, [child, *scopes] if isinstance(child, ast.FunctionDef) else scopes)


@cache
def templates_in(tree):
    """Each call of `message` or `notice`: its line, and what `_literals` finds for its template."""
    return [
        (call.lineno, _literals(call.args[_TEMPLATE_POSITION[called(call)]], scopes))
        for call, scopes in _calls(tree, [tree])
    ]


def _texts(node):
    if called(node) in _NOT_FOR_USERS or isinstance(node, ast.Assert):
        return
    if isinstance(node, ast.JoinedStr):
        yield (
            node,
            "".join(getattr(part, "value", "") if isinstance(part, ast.Constant) else "x" for part in node.values),
        )
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node, node.value
    elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        for child in ast.iter_child_nodes(node):
            yield from _texts(child)


def untranslatable_in(tree):
    """The lines and texts of whole sentences that are in no message, and of f-strings given straight to an error."""
    in_messages = {node for _, found in templates_in(tree) if found for node in found[0]}
    raised = {one for node in ast.walk(tree) if called(node).endswith(_REFUSALS) for one in node.args[:2]}
    return [
        (node.lineno, text)
        for node, text in _texts(tree)
        if node not in in_messages
        if _SENTENCE.fullmatch(text) or (node in raised and isinstance(node, ast.JoinedStr))
    ]


@cache
def _survey():
    places, computed = {}, []
    for file, tree in modules(rf"\b({'|'.join(_TEMPLATE_POSITION)})\(").items():
        for line, found in templates_in(tree):
            if found:
                places = {text: f"{file}:{line}" for text in found[1] if has_words(text)} | places
            else:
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
