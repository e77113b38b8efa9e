"""The tables and the headline of a demand decomposition."""

from typing import Any

from regulator.reports.common.language import Language
from regulator.reports.common.table import ColumnMaker, Table, money
from tariffs.support.problems import Notice
from typeconsumers.studies.decomposition import Decomposition, SavingBound
from typeconsumers.studies.decomposition.categories import Categories


def category_name(categories: Categories, key: str, t: Language) -> str:
    if category := categories.categories.get(key):
        return {"fi": category.name_fi, "sv": category.name_sv}.get(t.code) or category.name
    return t(f"decompose.{key}")


def labelled(text: str, simulated: bool, t: Language) -> str:
    return t("decompose.simulated", text=text) if simulated else text


def whole(result: Decomposition, saving: SavingBound | None) -> dict[str, Any]:
    return result.to_dict() | ({"saving": saving.to_dict()} if saving else {})


def notices(result: Decomposition, saving: SavingBound | None) -> list[Notice]:
    return [*result.notices, *(saving.notices if saving else ())]


def summary_tables(result: Decomposition, saving: SavingBound | None, t: Language) -> list[Table]:
    checked = [methods_table(result, t)] if result.learning.held_out_p90_pu else []
    return [categories_table(result, t), *checked, *([saving_table(saving, t)] if saving else [])]


def categories_table(result: Decomposition, t: Language) -> Table:
    sums = result.to_dict()
    movable = {True: t("decompose.can_move"), False: t("decompose.cannot_move"), None: ""}
    rows = [
        row
        | {"category": category_name(result.categories, row["category"], t), "movable": movable[row["controllable"]]}
        for row in sums["categories"]
    ]
    rows += [sums[key] | {"category": t(f"decompose.{key}"), "style": "total"} for key in ("controllable", "total")]
    column = ColumnMaker(t, titles="decompose")
    columns = [
        column.text("category"),
        column.text("movable"),
        column.number("energy_kwh", decimals=1),
        column.number("share_pct", decimals=1),
        column.number("at_peak_kw", decimals=1),
        column.number("reactive_kvarh", decimals=1),
    ]
    if result.learning.submetered_homes:
        columns.append(column.number("spearman_rho", decimals=2))
    return Table(t("decompose.composition"), columns, rows)


def methods_table(result: Decomposition, t: Language) -> Table:
    rows = [
        {"method": t(f"decompose.method.{one.method}"), "weight_pct": 100 * one.network_weight, "error_pu": one.p90_pu}
        | ({"used": t("decompose.is_used"), "style": "total"} if one.method == result.learning.method else {})
        for one in result.learning.checks
    ]
    column = ColumnMaker(t, titles="decompose")
    columns = [
        column.text("method"),
        column.text("used"),
        column.count("weight_pct"),
        column.number("error_pu", decimals=3),
    ]
    return Table(t("decompose.held_out"), columns, rows)


def saving_table(saving: SavingBound, t: Language) -> Table:
    sums = {"charge": t("decompose.total"), "amount": saving.bill, "most_saving": saving.most_saving, "style": "total"}
    column = ColumnMaker(t, titles="decompose", currency=money(saving.price_list.currency))
    columns = [column.text("charge"), column.number("amount", decimals=2), column.number("most_saving", decimals=2)]
    return Table(t("decompose.saving"), columns, [*saving.to_dict()["charges"], sums])


def amount_text(value: float, saving: SavingBound, t: Language) -> str:
    return f"{t.number(value)}\u00a0{money(saving.price_list.currency)}"


def answer(result: Decomposition, saving: SavingBound | None, t: Language) -> tuple[str, str]:
    sums = result.to_dict()
    sentences = [
        t(
            "decompose.summary",
            kw=t.number(sums["controllable"]["at_peak_kw"], 1),
            peak=t.number(sums["total"]["at_peak_kw"], 1),
            baseline=t.number(sums["baseline_controllable_pct"], 1),
        )
    ]
    if result.kw[-1].any():
        sentences.append(t("decompose.unknown_share", pct=t.number(sums["categories"][-1]["share_pct"], 1)))
    if saving:
        amounts = {"most": amount_text(saving.most_saving, saving, t), "bill": amount_text(saving.bill, saving, t)}
        sentences.append(t("decompose.at_most", **amounts))
    headline = t("decompose.headline", pct=t.number(sums["controllable"]["share_pct"], 1))
    return labelled(headline, result.simulated, t), " ".join(sentences)
