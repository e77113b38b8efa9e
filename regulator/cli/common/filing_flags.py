"""The flags of a report's case, and the record of the command line that `tariffi verify` runs again."""

import functools
import inspect
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from regulator.cli.common import options
from regulator.cli.common.given_flags import series_files

if TYPE_CHECKING:
    from regulator.reports.common.filing import Filing
    from regulator.reports.common.recipe import Recipe

_CASE_FLAGS = {
    "case_number": "The case that the report belongs to.",
    "authority": "The name of the authority, for the head of the report.",
    "officer": "Who handles the case.",
}
_DOCUMENTS = ("pdf", "html", "out")
NOT_RECORDED = (
    *(*_DOCUMENTS, "xlsx", "csv", "excel", "report", "format", "lang", "excel", "strict", "scheduler"),
    *(name.replace("_", "-") for name in _CASE_FLAGS),
)
"""They say where and how a result is shown or worked out. Every other flag is recorded, so a new one is too."""


def files_report(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command the flags of a case, which it receives as one `filing` argument. Put it above other such."""
    signature = inspect.signature(command)
    annotations: dict[str, Any] = {
        name: Annotated[str | None, typer.Option(metavar="TEXT", help=text)] for name, text in _CASE_FLAGS.items()
    }
    added = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
        for name, annotation in (annotations | {"context": typer.Context}).items()
    ]

    @functools.wraps(command)
    def with_flags(context: typer.Context, **arguments: Any) -> None:
        case = {name: arguments.pop(name) or "" for name in _CASE_FLAGS}
        # `tariffi verify` passes the filing of the report that it writes again.
        command(**arguments, filing=context.obj or _filing(context.command, case, arguments))

    parameters = [*(parameter for parameter in signature.parameters.values() if parameter.name != "filing"), *added]
    with_flags.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_flags.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_flags


def _filing(command: Any, case: Mapping[str, str], arguments: Mapping[str, Any]) -> "Filing | None":
    has_document = any(arguments.get(name) for name in _DOCUMENTS)
    if not has_document and not arguments.get("xlsx"):
        if any(case.values()):
            from regulator.cli.common import output
            from tariffs.support.problems import notice

            text = "--case-number, --authority and --officer have no effect without --pdf, --html or --xlsx."
            output.warn([notice("case_without_report", text)])
        return None
    from regulator.reports.common.filing import Filing

    # A workbook alone has no recipe attached, but it too says what figures and series were given.
    is_recorded = has_document or arguments.get("figures") or arguments.get("series")
    recipe = _recipe(command, arguments) if is_recorded else None
    return Filing(case["case_number"], case["authority"], case["officer"], recipe)


def flags_of(command: Any) -> dict[str, Any]:
    """The parameters that may affect its result, by their flags without the dashes."""
    flags = {one.opts[0].removeprefix("--"): one for one in command.params if one.param_type_name == "option"}
    return {flag: parameter for flag, parameter in flags.items() if flag not in NOT_RECORDED}


def files_named(flag: str, value: Any) -> Any:
    """For the flags whose text may name a file: that file, or the files by name, or else None."""
    if flag == "series" and value:
        return series_files([value] if isinstance(value, str) else value)
    return options.types_file(value) if flag == "types" and isinstance(value, str) else None


def _recipe(command: Any, arguments: Mapping[str, Any]) -> "Recipe":
    from regulator.reports.common.recipe import Recipe

    flags = {flag: arguments[parameter.name] for flag, parameter in flags_of(command).items()}
    flags = {flag: files_named(flag, value) or value for flag, value in flags.items()}
    if isinstance(flags.get("types"), Path) and not flags.get("clusters"):
        flags["clusters"] = _cluster_table(flags["types"])
    paths: list[Path] = next(arguments[one.name] for one in command.params if one.param_type_name == "argument")
    lists, flags["meters"] = options.split_lists(paths, flags.get("meters"))
    return Recipe.of(command.name, lists, flags)


def _cluster_table(types_file: Path) -> Path | None:
    """A types file may name its own. One that can't be read is for the command to report."""
    from tariffs.support.problems import InputError
    from tariffs.yamlio.documents import read_document
    from typeconsumers.models.definitions import TypeDefinitions

    try:
        name = read_document(TypeDefinitions, types_file).cluster_table if types_file.is_file() else None
    except InputError:
        return None
    return types_file.parent / name if name else None
