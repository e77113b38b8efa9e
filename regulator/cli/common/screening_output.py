"""tariffi check --all."""

from collections.abc import Callable
from pathlib import Path

from regulator.cap.results import CapCheck
from regulator.cap.screening import screen
from regulator.cli.common import output
from regulator.cli.common.check_output import Outputs, exit_code
from regulator.collection import read_collection
from regulator.customers import Customers
from regulator.reports.cap.screening import Screening
from regulator.reports.common.language import Language
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from typeconsumers.models.model import Models


def screen_all(
    sources: list[Path],
    check: Callable[[list[PriceList]], CapCheck],
    models: Models,
    customers: Customers | None,
    outputs: Outputs,
    strict: bool,
) -> int:
    """The exit code. Bad files end it as bad input, after every other operator is reported."""
    t, collection = Language(outputs.lang), read_collection(sources)
    if customers and len(collection.by_operator) > 1 and not customers.is_by_operator:
        cause = message("The table doesn't say whose customers these are.")
        raise InputError(cause, message("Add a column 'operator'."), customers.file)
    screening = Screening(screen(collection, check), collection, models, t)
    whole = screening.to_dict()
    output.show_result(outputs.format, whole, whole["operators"], screening.table, screening.notices, t)
    if outputs.format == "table":
        output.show(f"\n{screening.headline}. {t('screen.text')}")
        for text in screening.doubt_texts:
            output.show(f"- {text}")
        if warnings := screening.warning_texts:
            output.show("\n".join([f"\n{t('screen.warnings')}:", *(f"- {text}" for text in warnings)]))
    if outputs.xlsx:
        output.save(outputs.xlsx, screening.workbook(outputs.filing))
    if outputs.pdf or outputs.html:
        output.save_report(screening.report(outputs.filing), outputs.pdf, outputs.html)
    if screening.problems or not screening.verdicts:
        remedy = message("Add their earlier lists.")
        raise InputError(screening.problems or message("No operator has two lists to compare."), remedy)
    return exit_code(screening.verdicts, bool(screening.doubts or screening.near_names), strict)
