"""Price statistics over many operators."""

from functools import partial

from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.statistics.files import FILE_NAMES, stats_files
from regulator.reports.statistics.report import stats_outline, stats_report
from regulator.statistics.compiling import compile_statistics
from regulator.web.inputs import Inputs
from regulator.web.outcomes import Outcome, bytes_offer, document_offers
from regulator.web.refusals import typed
from regulator.web.results import Result, outline_result
from tariffs.values.spellings import parse_date


def run_stats(inputs: Inputs) -> Outcome:
    day, customers = typed("day", inputs.order.day, parse_date), inputs.customers(by_type=False)
    collection, households = inputs.collection, inputs.order.households.strip() or None
    stats = compile_statistics(
        collection,
        inputs.models,
        inputs.workspace.taxes,
        customers,
        assign=inputs.order.assign or None,
        day=day,
        households=() if households == "none" else inputs.type_ids("households", households),
        given=inputs.known(collection.price_lists),
        progress=inputs.runner.progress,
    )

    def view(t: Language) -> Result:
        shown = outline_result(stats_outline(stats, t), stats.notices, t)
        shown.subject = t.date(stats.day)
        shown.doubts = list(map(t.notice, stats.doubts))
        return shown

    def file(name: str, t: Language, filing: Filing) -> bytes:
        return stats_files(stats, t, filing)[name]

    offers = document_offers("statistics", partial(stats_report, stats), partial(file, "statistics.xlsx"))
    offers |= {name: bytes_offer("named", name, partial(file, name)) for name in FILE_NAMES if name.endswith(".csv")}
    return Outcome(
        view, offers, lambda: inputs.recipe("stats", None, {"date": day, "households": households}), stats.problems
    )
