"""Reading price lists."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from tariffs.pricelist.lint import lint
from tariffs.pricelist.schema import PriceList
from tariffs.support.aliases import shown_name
from tariffs.support.files import read_bytes
from tariffs.support.problems import InputError, Notice, Problem
from tariffs.yamlio.documents import MAX_DOCUMENT_BYTES, Origin, check_document, parse_document


def load(path: str | Path) -> PriceList:
    """Read a price list. An `InputError` has every fault with its line; `.notices` has the warnings."""
    return parse(read_bytes(Path(path), MAX_DOCUMENT_BYTES), shown_name(path))


def load_all(sources: Iterable[PriceList | str | Path]) -> list[PriceList]:
    """Read several lists, and report the faults of all of them together."""
    price_lists: list[PriceList] = []
    problems: list[Problem] = []
    for source in sources:
        try:
            price_lists.append(source if isinstance(source, PriceList) else load(source))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return price_lists


def parse(content: bytes, file: str) -> PriceList:
    return _linted(parse_document(PriceList, content, file, _names_in))


def from_origin(origin: Origin) -> PriceList:
    """For a document that is not read from YAML, such as a workbook's."""
    return _linted(check_document(PriceList, origin, _names_in))


def _linted(price_list: PriceList) -> PriceList:
    findings = list(lint(price_list))
    if problems := [finding for finding in findings if isinstance(finding, Problem)]:
        raise InputError(problems)
    price_list._notices = tuple(finding for finding in findings if isinstance(finding, Notice))
    return price_list


def _names_in(root: dict[str, Any]) -> dict[str, Any]:
    """What fields deep in the list are checked against."""
    periods, currency = root.get("periods"), str(root.get("currency", "EUR")).upper()
    return {
        "periods": periods if isinstance(periods, dict) else {},
        "currency": currency if len(currency) == 3 else None,
    }


def json_schema() -> dict[str, Any]:
    """The language for editors. Defaults are left out, since they are in Tariffi's inner form."""

    def without_defaults(node: Any) -> Any:
        if isinstance(node, list):
            return [without_defaults(item) for item in node]
        if isinstance(node, dict):
            return {key: without_defaults(value) for key, value in node.items() if key != "default"}
        return node

    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | without_defaults(PriceList.model_json_schema())
