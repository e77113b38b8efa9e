"""tariffi design."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from regulator.cli.common import options
from regulator.cli.common.given_flags import Series, Set, given_of, series_files
from regulator.cli.saving import kinds

if TYPE_CHECKING:
    from regulator.design.fitting import Design
    from regulator.design.setting import Setting
    from regulator.reports.common.language import Language
    from tariffs.pricelist.schema import PriceList


def design(
    current: Annotated[
        list[Path], typer.Argument(metavar="CURRENT...", help="The lists in force in the last two years.")
    ],
    draft: Annotated[Path, typer.Option(metavar="LIST", help="The new list, with its date and its wished prices.")],
    out: Annotated[
        Path,
        options.output_option(
            kinds.PRICE_LIST,
            metavar="LIST",
            help="The list to write, as YAML or .xlsx. With --path, YAML gets each year's date in its name.",
        ),
    ],
    customers: options.CustomersFile = None,
    revenue: Annotated[
        float | None, options.number_option("--revenue", "The annual revenue to meet, without taxes.")
    ] = None,
    revenue_neutral: Annotated[
        bool, typer.Option("--revenue-neutral", help="Meet the latest current list's revenue.")
    ] = False,
    lock: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Keep prices, such as basic or general.energy. May be repeated."),
    ] = None,
    bound: Annotated[
        list[str] | None, typer.Option(metavar="NAME=LOW..HIGH", help="Keep prices in a range. May be repeated.")
    ] = None,
    decimals: Annotated[int | None, typer.Option(min=0, max=8, help="Round every price to so many decimals.")] = None,
    path: Annotated[
        bool, typer.Option("--path", help="Write the quickest lawful series of yearly lists to the draft.")
    ] = False,
    models: options.ModelsFile = None,
    cap: options.CapPct = None,
    assign: options.Assign = "listed",
    law: options.LawFile = None,
    taxes: options.TaxesFile = None,
    types: options.Types = None,
    any_load: Annotated[
        bool, typer.Option("--any-load", help="Find prices that are lawful whatever the customers' loads.")
    ] = False,
    format: options.Format = "table",
    lang: options.Lang = "en",
    figures: Set = None,
    series: Series = None,
) -> None:
    """Fit a draft to the cap: the highest level, a revenue target, or a yearly path."""
    from regulator.cap.checking import chosen_types
    from regulator.cap.law import load_law
    from regulator.cli.common import output
    from regulator.collection import read_with_draft
    from regulator.customers import read_customers
    from regulator.design.fitting import highest_level, meeting_revenue
    from regulator.design.setting import Limits, Setting
    from regulator.reports.common.language import Language
    from tariffs.support.messages import message
    from tariffs.support.problems import InputError
    from tariffs.taxes import load_taxes
    from typeconsumers.models.modelfile import load

    inputs = [*current, draft, customers, models, law, taxes, *series_files(series).values()]
    output.check_outputs([] if path else [out], inputs)
    has_target = revenue is not None or revenue_neutral
    in_force, wished = read_with_draft(current, draft)
    has_merger = any(price_list.succeeds for price_list in (*in_force, wished))
    lacks_or_wastes_counts = has_target != (customers is not None) and (has_target or not has_merger)
    if lacks_or_wastes_counts or (revenue is not None and revenue_neutral):
        cause = message("A revenue design needs --customers, and one of --revenue and --revenue-neutral.")
        raise InputError(cause, message("Give both, or neither."))
    if path and (has_target or lock or bound or decimals is not None):
        cause = message("--path leads to the draft as it is.")
        raise InputError(cause, message("Leave out revenue targets, locks, bounds and --decimals."))
    loaded = load(models)
    counts = read_customers(customers, loaded, by_type=True) if customers else None
    given = given_of(figures, series, [*in_force, wished])
    setting = Setting(
        in_force,
        loaded,
        cap,
        assign,
        load_law(law),
        load_taxes(taxes),
        chosen_types(types, loaded.types),
        counts,
        any_load,
        given,
    )
    if path:
        _write_path(wished, setting, out, inputs, format, Language(lang))
        return
    limits = Limits(lock or (), bound or (), decimals)
    if counts and has_target:
        designed = meeting_revenue(wished, setting, counts, revenue, limits)
    else:
        designed = highest_level(wished, setting, limits)
    output.save_lists(out, [designed.price_list])
    _show_design(designed, format, Language(lang))


def _show_design(designed: "Design", format: str, t: "Language") -> None:
    from regulator.cli.common import output
    from regulator.reports.cap.design import price_rows, prices_table, revenue_text
    from regulator.reports.cap.tables import CapTables

    rows = price_rows(designed)
    facts = {"factor": designed.factor, "revenue": designed.revenue, "target_revenue": designed.target_revenue}
    whole = designed.result.to_dict() | facts | {"prices": rows, "warnings": [item.text for item in designed.notices]}
    output.show_result(format, whole, rows, prices_table(designed, t), [*designed.result.doubts, *designed.notices], t)
    if format == "table":
        tables = CapTables(designed.result, t)
        review = next(one for one in reversed(designed.result.reviews) if one.date == designed.price_list.valid_from)
        output.show()
        output.show_table(tables.verdicts(review), t)
        if footnote := tables.words.footnote(review):
            output.show(footnote)
        output.show(f"\n{tables.words.headline(review)}. {tables.words.summary(review)}")
        for sentence in tables.words.other_readings():
            output.show(sentence)
        if revenue := revenue_text(designed, t):
            output.show(revenue)
        output.show(tables.words.basis())
        if simulated := tables.words.illustrative():
            output.show(f"{t('report.illustrative')}. {simulated}")


def _write_path(
    wished: "PriceList", setting: "Setting", out: Path, inputs: list[Path | None], format: str, t: "Language"
) -> None:
    from regulator.cli.common import output
    from regulator.design.path import yearly_path
    from regulator.design.setting import earlier_excess_notices
    from regulator.reports.cap.design import step_rows, steps_table

    folder, stem = (out.parent, out.stem) if out.suffix.lower() in (".yaml", ".yml") else (out, "")
    steps = yearly_path(wished, setting, stem)
    is_workbook = out.suffix.lower() == ".xlsx"
    files = {out: steps} if is_workbook else {folder / step.origin.name: [step] for step in steps}
    output.check_outputs(files, inputs)
    result = replace(setting, current=[*setting.current, *steps[:-1]]).check(steps[-1])
    for file, price_lists in files.items():
        output.save_lists(file, price_lists)
    rows = [row | {"file": str(out if is_workbook else folder / row["file"])} for row in step_rows(steps, result)]
    notices = [*result.notices, *earlier_excess_notices(result, steps[0])]
    output.show_result(
        format, {"steps": rows, "warnings": [item.text for item in notices]}, rows, steps_table(rows, t), notices, t
    )
