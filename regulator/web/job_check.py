"""The check of one operator, on type consumers or on meters, and the screening of many."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import count

from regulator.cap.checking import check
from regulator.cap.metered.checking import CUSTOMER_COLUMNS, check_meters
from regulator.cap.metered.terms import columns_read, contracts_of, grouping_of
from regulator.cap.results import CapCheck
from regulator.cap.screening import screen
from regulator.reports.cap.report import cap_report
from regulator.reports.cap.screening import Screening
from regulator.reports.cap.tables import CapTables
from regulator.reports.cap.workbook import cap_workbook
from regulator.reports.common.language import Language
from regulator.reports.common.table import Row, csv_bytes
from regulator.web.inputs import Inputs
from regulator.web.metering import Metering
from regulator.web.outcomes import Offer, Outcome, bytes_offer, document_offers
from regulator.web.refusals import FieldError
from regulator.web.results import Result, check_result, simulated_text, table_view, warnings_of
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined
from tariffs.support.problems import InputError, Notice


def run_check(inputs: Inputs) -> Outcome:
    order, collection = inputs.order, inputs.collection
    families = collection.families()
    if order.operator:
        family = next((family for family in families if order.operator in family), [])
        if problems := [problem for name in family for problem in collection.faults.get(name, ())]:
            raise InputError(problems)
        lists = [one for name in family for one in collection.by_operator.get(name, ())]
    elif order.one_operator or sum(any(name in collection.by_operator for name in one) for one in families) < 2:
        lists = inputs.lists
    elif order.meters:
        raise FieldError("lists", inputs.t("web.meters_of_one"))
    else:
        return _screening(inputs)
    return (
        _on_meters(inputs, Metering(inputs, order.meters, lists), lists) if order.meters else _on_types(inputs, lists)
    )


def cap_offers(result: CapCheck) -> dict[str, Offer]:
    stem = f"{result.operator} {result.deciding.date}"
    return document_offers(stem, partial(cap_report, result), partial(cap_workbook, result))


def _checker(inputs: Inputs, lists: Sequence[PriceList]) -> Callable[..., CapCheck]:
    return partial(
        check,
        models=inputs.models,
        cap_pct=inputs.cap_pct,
        assign=inputs.assign,
        law=inputs.workspace.law,
        taxes=inputs.workspace.taxes,
        types=inputs.type_ids("types", inputs.types),
        customers=inputs.customers(),
        given=inputs.known(lists),
    )


def _view(result: CapCheck, t: Language) -> Result:
    shown, tables = check_result(result, t), CapTables(result, t)
    more = [tables.room(result.deciding)] if not tables.words.is_per_meter else []
    if result.refund and len(result.reviews) > 1 and not tables.words.is_per_meter:
        more.append(tables.refunds())
    if result.metering and result.metering.left_out:
        more.append(tables.left_out_meters())
    shown.sections = [table_view(table, t) for table in more]
    return shown


def _csv_offer(name: str, rows: Iterable[Row], notices: Sequence[Notice]) -> Offer:
    """Warnings get a column, as in the command's CSV, so that they stay with the numbers."""
    rows, warnings = list(rows), {"warnings": joined(item.text for item in notices)}
    return bytes_offer("csv", name, lambda *_: csv_bytes({**row, **warnings} for row in rows))


def _on_types(inputs: Inputs, lists: list[PriceList]) -> Outcome:
    result = _checker(inputs, lists)(lists)
    return Outcome(
        partial(_view, result),
        cap_offers(result) | {"csv": _csv_offer("groups.csv", result.rows(), [*result.doubts, *result.notices])},
        lambda: inputs.recipe("check", lists, {"cap": inputs.cap_pct, "types": inputs.types}),
    )


def _on_meters(inputs: Inputs, metering: Metering, lists: list[PriceList]) -> Outcome:
    chosen, facts, cap_pct = metering.chosen, metering.facts, inputs.cap_pct
    grouping = grouping_of(facts, chosen.group_by or None, inputs.types, None, chosen.per_meter)
    contracts = contracts_of(
        facts, chosen.product or None, chosen.new_product or None, metering.fuse, metering.tax_class, metering.figures()
    )
    first_day, most_missing_pct = metering.first_day, metering.most_missing_pct
    checked = check_meters(
        lists,
        metering.readings(),
        grouping,
        contracts,
        law=inputs.workspace.law,
        taxes=inputs.workspace.taxes,
        cap_pct=cap_pct,
        assign=inputs.assign,
        first_day=first_day,
        most_missing_pct=most_missing_pct,
        runner=inputs.runner,
        warnings=metering.unused_columns([chosen.group_by, *columns_read(grouping, lists, inputs.assign)]),
    )
    each = bytes_offer("meters", "meters.csv", lambda *_: csv_bytes(checked.customer_rows(), CUSTOMER_COLUMNS))
    flags = {"cap": cap_pct, "types": inputs.types, "per-meter": chosen.per_meter}
    return Outcome(
        partial(_view, checked.result),
        cap_offers(checked.result) | {"csv": each},
        lambda: inputs.recipe("check", lists, flags | metering.flags()),
        notices=metering.unused_tax_class(),
    )


def _screening(inputs: Inputs) -> Outcome:
    collection, customers = inputs.collection, inputs.customers()
    checker = _checker(inputs, collection.price_lists)
    if customers and not customers.is_by_operator:
        raise FieldError("customers", inputs.t("web.whose_customers"))
    done, operators = count(), len(collection.families())

    def check_one(lists: list[PriceList]) -> CapCheck:
        if inputs.runner.progress:
            inputs.runner.progress("Checking operators", next(done), operators)
        return checker(lists, uncertainty=False)

    screened = screen(collection, check_one)
    screening = partial(Screening, screened, collection, inputs.models)

    def view(t: Language) -> Result:
        shown = screening(t)
        is_clear = shown.verdicts and not (shown.doubts or shown.problems or shown.near_names)
        verdict = shown.to_dict()["verdict"]
        return Result(
            verdict=verdict if verdict == "exceeds" or is_clear else "undecided",
            headline=shown.headline,
            text=t("screen.text"),
            doubts=shown.doubt_texts,
            simulated=simulated_text(t("screen.illustrative") if inputs.models.illustrative else "", t),
            warnings=[*warnings_of(shown.notices, t), *shown.warning_texts],
            sections=[table_view(shown.table, t)],
            operators=[one.operator for one in screened if one.result],
        )

    offers = document_offers(
        "screening", lambda t, filing: screening(t).report(filing), lambda t, filing: screening(t).workbook(filing)
    )
    rows = _csv_offer("screening.csv", (one.row() for one in screened), screening(inputs.t).notices)
    return Outcome(
        view,
        offers | {"csv": rows},
        lambda: inputs.recipe("check", None, {"all": True, "cap": inputs.cap_pct, "types": inputs.types}),
        [problem for one in screened for problem in one.problems],
    )
