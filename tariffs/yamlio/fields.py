"""Field types shared by every YAML format, each with its parser and its JSON Schema."""

from collections.abc import Callable
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainSerializer,
    PlainValidator,
    SerializationInfo,
    ValidationInfo,
    WithJsonSchema,
)

from tariffs.support.messages import message
from tariffs.support.problems import suggest
from tariffs.values import spellings
from tariffs.values.fuses import Fuse
from tariffs.values.units import Unit


def as_list(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def text_schema(*examples: str, or_list: bool = False) -> WithJsonSchema:
    one = {"type": ["string", "number"], "examples": list(examples)}
    return WithJsonSchema({"anyOf": [one, {"type": "array", "items": one}]} if or_list else one)


def each(parse: Callable[[Any], Any]) -> PlainValidator:
    """Parses one value or a list of them into a tuple."""

    def parse_all(value: Any) -> tuple[Any, ...]:
        if value == []:
            raise ValueError(message("This is empty. Fill it in, or remove the key."))
        return tuple(parse(item) for item in as_list(value))

    return PlainValidator(parse_all)


def written_as(write: Callable[[Any], Any]) -> PlainSerializer:
    """How a parsed value is typed, for writing a document out again."""
    return PlainSerializer(write, when_used="unless-none")


def _renamable(kind: str) -> PlainSerializer:
    """A name, or several, that `Section.renamed` can change."""

    def write(names: str | tuple[str, ...], info: SerializationInfo) -> Any:
        new = (info.context or {}).get(kind, {})
        return new.get(names, names) if isinstance(names, str) else [new.get(name, name) for name in names]

    return PlainSerializer(write)


def not_negative(number: float) -> float:
    if number < 0:
        raise ValueError(message("{number:g} is negative. Write zero or more.", number=number))
    return number


def _supported_format(version: int) -> int:
    if version != 1:
        raise ValueError(
            message(
                "This Tariffi reads format 1, not {version}. Upgrade Tariffi, or correct the number.", version=version
            )
        )
    return version


def _name(value: Any) -> str:
    if not isinstance(value, str | int) or not str(value).strip():
        raise ValueError(message("This should be a name. Write it as plain text."))
    if len(str(value)) > 200:
        raise ValueError(message("The name is longer than 200 characters. Shorten it."))
    if any(character < " " or "\x7f" <= character <= "\x9f" for character in str(value)):
        raise ValueError(message("The name has a line break or a control character. Remove it."))
    return str(value)


def _defined_period(name: str, info: ValidationInfo) -> str:
    if info.context and name not in info.context["periods"]:
        remedy = suggest(name, info.context["periods"])
        cause = message("The period '{name}' is not defined under 'periods'. {remedy}", name=name, remedy=remedy)
        raise ValueError(cause)
    return name


Number = Annotated[
    float,
    PlainValidator(spellings.parse_number),
    WithJsonSchema({"type": ["number", "string"], "pattern": r"^[-+−]?[\d .,]+$"}),
]
Amount = Annotated[Number, AfterValidator(not_negative)]
Count = Annotated[int, Field(ge=1, le=10_000)]
Name = Annotated[str, PlainValidator(_name), WithJsonSchema({"type": ["string", "integer"]})]
Names = Annotated[tuple[str, ...], each(_name), text_schema(or_list=True)]
ChargeName = Annotated[Name, _renamable("charges")]
ChargeNames = Annotated[Names, _renamable("charges")]
PeriodName = Annotated[Name, AfterValidator(_defined_period), _renamable("periods")]
PeriodNames = Annotated[tuple[PeriodName, ...], BeforeValidator(as_list), text_schema(or_list=True)]
Date = Annotated[date, PlainValidator(spellings.parse_date), text_schema("2024-09-01")]
TimeZone = Annotated[str, PlainValidator(spellings.parse_timezone), text_schema("Europe/Helsinki")]
FuseSize = Annotated[Fuse, PlainValidator(Fuse.parse), written_as(str), text_schema("3x25")]
FormatVersion = Annotated[int, AfterValidator(_supported_format), WithJsonSchema({"enum": [1]})]


def _unit(value: Any, info: ValidationInfo) -> Unit:
    return Unit.parse(value, info.context["currency"] if info.context else None)


PriceUnit = Annotated[Unit, PlainValidator(_unit), written_as(str), text_schema("EUR/month", "c/kWh", "EUR/kW/month")]
Voltage = Literal["low", "medium", "high"]
