"""A number, or the name of one of the product's parameters."""

import re
from typing import Annotated, Any

from pydantic import PlainValidator, WithJsonSchema

from tariffs.support.messages import message
from tariffs.values.spellings import parse_number
from tariffs.yamlio.fields import not_negative


def is_parameter_name(value: Any) -> bool:
    return isinstance(value, str) and re.fullmatch(r"[^\W\d]\w{0,59}", value) is not None


def _parameter_name(value: Any) -> str:
    if not is_parameter_name(value):
        text = "'{text}' cannot name a parameter. Use letters, digits and _, like subscribed_kw."
        raise ValueError(message(text, text=str(value)[:60]))
    return str(value)


ParameterName = Annotated[str, PlainValidator(_parameter_name), WithJsonSchema({"type": "string"})]
TypedFigure = Annotated[
    float | str,
    PlainValidator(lambda value: value if is_parameter_name(value) else not_negative(parse_number(value))),
    WithJsonSchema({"type": ["number", "string"], "examples": [8, "subscribed_kw"]}),
]


def figure_text(figure: float | str) -> str:
    return figure if isinstance(figure, str) else f"{figure:.10g}"
