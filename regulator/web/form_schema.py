"""The fields of a list's forms, found from its JSON Schema, so that a new key or kind of charge appears by itself."""

from functools import cache
from typing import Any, Literal

from regulator.web.messages import Shape
from tariffs.charges.registry import KINDS
from tariffs.pricelist.loading import json_schema

Schema = dict[str, Any]
_DEEPEST = 12


class Form(Shape):
    """How one value is typed in."""

    kind: Literal["text", "choice", "section", "map", "list", "union", "either", "unknown"]
    is_number: bool = False
    may_be_number: bool = False
    """Also where a word may stand in its place."""
    options: list[str] = []
    """A choice's values, or a text's examples."""
    fields: "list[FormField]" = []
    one_of: list[str] = []
    """The keys of a section of which exactly one is given."""
    item: "Form | None" = None
    """Each value of a map or a list."""
    may_be_single: bool = False
    """A list of one may be written without brackets."""
    variants: "dict[str, Form]" = {}
    """A union's sections by their `type`; or the `text` and the `section` that an either may be."""


class FormField(Shape):
    key: str
    required: bool
    help: str
    """In English, for a key that the page has no phrase for."""
    form: Form


@cache
def list_form() -> Form:
    schema = json_schema()
    return _form(schema, schema["$defs"], 0)


def _form(schema: Schema, named: Schema, depth: int) -> Form:
    def inner(part: Schema) -> Form:
        return _form(part, named, depth + 1)

    if depth > _DEEPEST:
        return Form(kind="unknown")
    if "$ref" in schema:
        return _form(named[schema["$ref"].rpartition("/")[2]], named, depth)
    if "discriminator" in schema:
        variants = {
            name: _charge(name, inner({"$ref": ref})) for name, ref in schema["discriminator"]["mapping"].items()
        }
        return Form(kind="union", variants=variants)
    if "anyOf" in schema:
        return _any_of([_form(part, named, depth) for part in schema["anyOf"] if part.get("type") != "null"])
    if "enum" in schema or "const" in schema or schema.get("type") == "boolean":
        values = schema.get("enum") or ([schema["const"]] if "const" in schema else [True, False])
        return Form(kind="choice", options=[str(one).lower() if isinstance(one, bool) else str(one) for one in values])
    if "properties" in schema:
        fields = [
            FormField(
                key=key, required=key in schema.get("required", ()), help=part.get("description", ""), form=inner(part)
            )
            for key, part in schema["properties"].items()
        ]
        return Form(kind="section", fields=fields)
    if schema.get("type") == "object":
        values = schema.get("additionalProperties")
        return Form(kind="map", item=inner(values)) if isinstance(values, dict) else Form(kind="unknown")
    if schema.get("type") == "array":
        return Form(kind="list", item=inner(schema.get("items", {})))
    is_number = "pattern" in schema or schema.get("type") in ("integer", "number")
    may_be_number = is_number or any(isinstance(one, int | float) for one in schema.get("examples", ()))
    return Form(
        kind="text",
        is_number=is_number,
        may_be_number=may_be_number,
        options=list(map(str, schema.get("examples", ()))),
    )


def _any_of(forms: list[Form]) -> Form:
    plain = [one for one in forms if one.kind in ("text", "choice")]
    others = [one for one in forms if one not in plain]
    if len(forms) == 1:
        return forms[0]
    if len(forms) == 2 and forms[1].kind == "list" and forms[1].item == forms[0]:
        return forms[1].model_copy(update={"may_be_single": True})
    options = [option for one in plain for option in one.options]
    text = Form(kind="choice" if all(one.kind == "choice" for one in plain) else "text", options=options)
    text.may_be_number = any(one.may_be_number for one in plain)
    if not others:
        return text
    if plain and len(others) == 1:
        return Form(kind="either", variants={"text": text, "section": others[0]})
    return Form(kind="unknown")


def _charge(name: str, form: Form) -> Form:
    """With the units that fit this kind first."""
    kind = KINDS[name]
    form.one_of = list(kind.scale_keys)
    form.fields = [one for one in form.fields if one.key != "type"]
    for unit in (one.form for one in form.fields if one.key == "unit" and one.form.kind == "text"):
        unit.options = list(getattr(kind, "quantity_units", {}).values()) or ["EUR/month", "EUR/year", "EUR/day"]
    return form
