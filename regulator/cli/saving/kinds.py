"""The kinds of file that flags write, and the names that plainly belong to another kind."""

from dataclasses import dataclass, replace
from pathlib import Path


@dataclass(frozen=True)
class Kind:
    name: str
    example: str
    suffixes: tuple[str, ...]


PDF = Kind("a PDF", "report.pdf", (".pdf",))
HTML = Kind("a web page", "report.html", (".html", ".htm"))
WORKBOOK = Kind("a workbook", "tables.xlsx", (".xlsx", ".xlsm", ".xls", ".ods"))
CSV = Kind("a CSV table", "results.csv", (".csv", ".tsv"))
JSON = Kind("a JSON file", "schema.json", (".json",))
YAML = Kind("a price list or other YAML file", "new.yaml", (".yaml", ".yml", ".json"))
PRICE_LIST = replace(YAML, suffixes=(*YAML.suffixes, ".xlsx"))
CHART = Kind("a chart", "chart.png", (".png", ".svg"))
MODEL = Kind("a model file", "models.tariffi", (".tariffi",))
FOLDER = Kind("a folder", "results", ())
_KNOWN = (
    *(PDF, HTML, WORKBOOK, CSV, JSON, YAML, CHART, MODEL),
    Kind("a Parquet table", "", (".parquet",)),
    Kind("a Word document", "", (".docx", ".doc")),
)


def check_name(flag: str, path: Path, kind: Kind) -> None:
    """A flag whose own value was forgotten takes the next word, which is an input. Unknown suffixes pass."""
    # Imported here, since --help should not wait for numpy.
    from tariffs.support.messages import Message, message
    from tariffs.support.problems import InputError

    # Windows ignores dots and spaces at the end of a name.
    suffix = Path(path.name.rstrip(". ")).suffix.lower()
    other = next((one for one in _KNOWN if suffix in one.suffixes), None)
    if kind is FOLDER or other is None or suffix in kind.suffixes:
        return
    text = "{flag} writes {kind}, but this is the name of {other}"
    names = {"flag": flag, "kind": Message(kind.name, {}), "other": Message(other.name, {})}
    cause = message(text + (", which it would replace." if path.is_file() else "."), **names)
    text = "Was the name after {flag} left out? Give one of its own, such as {flag} {example}."
    raise InputError(cause, message(text, flag=flag, example=kind.example), path)
