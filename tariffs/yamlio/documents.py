"""Checks a YAML document against a pydantic model, and reports every fault with its line."""

import hashlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ModelWrapValidatorHandler, PrivateAttr, ValidationError, model_validator
from pydantic_core import ErrorDetails, InitErrorDetails, PydanticCustomError

from tariffs.support.files import decode, read_bytes
from tariffs.support.messages import Recalled, in_quotes, joined, message
from tariffs.support.problems import InputError, Problem, SheetPlace, is_cell, nearest_name, suggest
from tariffs.yamlio import tree as yamltree
from tariffs.yamlio.notes import key_notes

MAX_DOCUMENT_BYTES = 2_000_000
MAX_PROBLEMS = 100

KeyPath = tuple[str | int, ...]
Fault = tuple[KeyPath, str]


@dataclass(frozen=True)
class Origin:
    """The file that a document came from, byte for byte."""

    file: str
    content: bytes = field(repr=False)
    tree: yamltree.Tree = field(repr=False, compare=False)
    label: str = ""
    """What the document goes by, where the file's name is not enough: a workbook may hold several."""

    @property
    def file_name(self) -> str:
        return Path(self.file).name

    @property
    def name(self) -> str:
        return self.marked(self.label or self.file_name)

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def place(self, path: KeyPath) -> str:
        """Such as list.yaml:12."""
        return self.marked(f"{self.name}:{self.tree.locate(path)[0]}")

    def marked(self, place: str) -> str:
        """A name for the document or a part of it, which tells a message whether it is about a spreadsheet."""
        return SheetPlace(place) if is_cell(self.tree.locate(())[0]) else place

    def problem(self, path: KeyPath, cause: str, remedy: str = "") -> Problem:
        return Problem(cause, remedy, self.file, self.tree.locate(path)[0])


def _add_notes(schema: dict[str, Any], section: type[BaseModel]) -> None:
    for name, note in key_notes(section).items():
        if name in section.model_fields:
            schema["properties"][section.model_fields[name].alias or name]["description"] = note


class Section(BaseModel):
    """A part of a document: frozen, and closed to unknown keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, json_schema_extra=_add_notes, allow_inf_nan=False
    )

    empty_is_absent: ClassVar[bool] = False

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        """Faults between keys. They are found on the raw values, so that other faults don't hide them."""
        return ()

    def typed_form(self, **new_names: Mapping[str, str]) -> dict[str, Any]:
        """The keys that were given, with values that read back as they are."""
        return self.model_dump(by_alias=True, exclude_unset=True, context=new_names)

    def renamed(self, **new_names: Mapping[str, str]) -> Self:
        """With other names for the `periods` or the `charges` that it refers to."""
        return self.model_validate(self.typed_form(**new_names))

    @model_validator(mode="wrap")
    @classmethod
    def _gather_faults(cls, given: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(given, dict):
            return handler(given)
        keys = [info.alias or name for name, info in cls.model_fields.items()]
        known = {key: value for key, value in given.items() if key in keys and value is not None}
        faults: list[Fault] = []
        excused = set()
        for key, value in given.items():
            if key not in keys:
                remedy = _unknown_key_remedy(str(key), keys)
                faults.append(((key,), message("Unknown key '{key}'. {remedy}", key=key, remedy=remedy)))
                excused.add(nearest_name(str(key), keys))
            elif value is None and not cls.empty_is_absent:
                faults.append(((key,), message("The value is empty. Fill it in, or remove the key.")))
                excused.add(key)
        # A mistyped or empty key is one fault, so don't report it as missing too.
        if not excused - {None} - set(known):
            faults += cls.conflicts(known)
        try:
            section = handler(known)
        except ValidationError as error:
            for detail in error.errors(include_url=False):
                # Pydantic also calls a list too short when its rows are only faulty.
                is_echo = detail["type"] == "too_short" and bool(detail["input"])
                if not is_echo and not (detail["type"] == "missing" and detail["loc"][0] in excused):
                    faults.append((detail["loc"], explain(detail)))
        if faults:
            raise as_validation_error(faults)
        return section


class Document(Section):
    """The top level of a file."""

    _origin: Origin = PrivateAttr(Origin("(no file)", b"", yamltree.Tree(None, ())))

    @property
    def origin(self) -> Origin:
        return self._origin


AnyDocument = TypeVar("AnyDocument", bound=Document)


def as_validation_error(faults: Iterable[Fault]) -> ValidationError:
    details = [
        InitErrorDetails(type=PydanticCustomError("explained", "{text}", {"text": text}), loc=path, input=None)
        for path, text in faults
    ]
    return ValidationError.from_exception_data("document", details)


def read_document(model: type[AnyDocument], path: str | Path) -> AnyDocument:
    return parse_document(model, read_bytes(Path(path), MAX_DOCUMENT_BYTES), str(path))


def parse_document(
    model: type[AnyDocument], content: bytes, file: str, context_from: Callable[[dict[str, Any]], Any] | None = None
) -> AnyDocument:
    return check_document(model, Origin(file, content, yamltree.parse(decode(content, file), file)), context_from)


def check_document(
    model: type[AnyDocument], origin: Origin, context_from: Callable[[dict[str, Any]], Any] | None = None
) -> AnyDocument:
    file, tree = origin.file, origin.tree
    if not isinstance(tree.root, dict):
        cause = message("The file is empty.") if tree.root is None else message("The file has no 'key: value' lines.")
        raise InputError(cause, message("Check that it is the right file; 'tariffi examples' has samples."), file, 1)
    problems = list(tree.problems)
    try:
        document = model.model_validate(tree.root, context=context_from(tree.root) if context_from else None)
    except ValidationError as error:
        for detail in error.errors(include_url=False):
            line, keys = tree.locate(detail["loc"])
            problems.append(Problem(under_keys(keys, explain(detail)), "", file, line))
    if problems:
        problems.sort(key=lambda problem: problem.line or 0)
        if len(problems) > MAX_PROBLEMS:
            rest = message("{count} more problems.", count=len(problems) - MAX_PROBLEMS)
            problems[MAX_PROBLEMS:] = [Problem(rest, "", file)]
        raise InputError(problems)
    document._origin = origin
    return document


def under_keys(keys: Sequence[str], cause: str) -> str:
    """Such as `products.main: The key 'charges' is missing.`"""
    return joined([joined(keys, "."), cause], ": ") if keys else cause


def _unknown_key_remedy(key: str, keys: list[str]) -> str:
    if key.partition(":")[0] in keys:
        return message("Put a space after the colon.")
    return suggest(key, keys)


def explain(detail: ErrorDetails) -> str:
    """Pydantic's finding in words for people who don't program."""
    kind, context, typed = detail["type"], detail.get("ctx", {}), detail["input"]
    shown = in_quotes(str(typed)[:60]) if isinstance(typed, str | int | float) else message("This")
    if kind == "explained":
        return context["text"]
    if kind == "value_error":
        return str(context["error"])
    if kind == "missing":
        return message("The key '{key}' is missing. Add it.", key=detail["loc"][-1])
    if kind == "union_tag_not_found":
        return message("The key 'type' is missing. Add it, such as 'type: energy'.")
    if kind in ("union_tag_invalid", "literal_error"):
        listed = context.get("expected_tags") or context["expected"]
        choices = listed.replace(" or ", ", ").replace("'", "").split(", ")
        typed = str(context.get("tag", typed))[:60]
        return message("'{typed}' is not a choice here. {remedy}", typed=typed, remedy=suggest(typed, choices))
    if kind in ("dict_type", "model_type", "model_attributes_type"):
        return message(
            "{shown} should be 'key: value' pairs. Check the indentation and the space after each colon.", shown=shown
        )
    if kind in ("tuple_type", "list_type"):
        return message("{shown} should be a list. Write it in [ ], or start each row with '- '.", shown=shown)
    if kind in ("too_short", "string_too_short"):
        return message("This is empty. Fill it in, or remove the key.")
    if kind == "string_type":
        return message("This should be text. Put it in quotes.")
    if kind.startswith("int_"):
        return message("{shown} is not a whole number. Write one such as 3.", shown=shown)
    if kind.startswith("bool_"):
        return message("{shown} is neither true nor false. Write one of them.", shown=shown)
    return message("{finding}. Correct the value.", finding=Recalled(detail["msg"].replace("Input", shown, 1)))
