"""--excel, which every command gets that has a language and can give CSV."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any, get_args

import typer

_FLAG = Annotated[bool, typer.Option("--excel", help="Write CSV that Excel opens rightly in the language of --lang.")]


def offer_excel_csv(app: typer.Typer) -> None:
    for command in app.registered_commands:
        parameters = inspect.signature(command.callback).parameters if command.callback else {}
        if command.callback and "lang" in parameters and "format" in parameters and _offers_csv(parameters["format"]):
            command.callback = _with_flag(command.callback)
    for group in app.registered_groups:
        if group.typer_instance:
            offer_excel_csv(group.typer_instance)


def _offers_csv(parameter: inspect.Parameter) -> bool:
    return "csv" in get_args(get_args(parameter.annotation)[0])


def _with_flag(command: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(command)
    def with_flag(excel: bool = False, **arguments: Any) -> Any:
        if not excel:
            return command(**arguments)
        from regulator.cli.common import output
        from regulator.reports.common.csv_dialect import for_excel
        from tariffs.support.problems import notice

        with for_excel(arguments["lang"]) as chosen:
            code = 0
            try:
                command(**arguments)
            except typer.Exit as ending:
                code = ending.exit_code
        if not chosen.was_used:
            text = "--excel has no effect, since no CSV was written. Add --format csv."
            output.warn([notice("excel_without_csv", text)])
        raise typer.Exit(code)

    signature = inspect.signature(command)
    flag = inspect.Parameter("excel", inspect.Parameter.KEYWORD_ONLY, default=False, annotation=_FLAG)
    parameters = [*signature.parameters.values(), flag]
    with_flag.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_flag.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_flag
