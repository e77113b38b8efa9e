"""The tables and the headline of an impact study."""

from regulator.impact.results import Impact
from regulator.reports.common.language import Language
from regulator.reports.common.table import ColumnMaker, Table, money
from tariffs.support.messages import message


def group_name(impact: Impact, key: str, t: Language) -> str:
    name = impact.models.types[key].name(t.code) if impact.models else key
    return key if name == key else f"{key} {name}"


def groups_table(impact: Impact, t: Language) -> Table:
    rows = [row | {"group": group_name(impact, row["group"], t)} for row in impact.by_group()]
    total = impact.summary() | {"group": t("impact.all"), "style": "total"}
    column = ColumnMaker(t, currency=money(impact.new.currency))
    columns = [
        column.text("group"),
        column.count("consumers"),
        column.number("before", decimals=2),
        column.number("increase_pct", decimals=1, signed=True),
        column.number("p5_pct", decimals=1, signed=True),
        column.number("p50_pct", decimals=1, signed=True),
        column.number("p95_pct", decimals=1, signed=True),
        column.number("above_cap_pct", decimals=1),
        column.number("pay_less_pct", decimals=1),
        column.number("revenue_change", decimals=0, signed=True),
    ]
    return Table(t("impact.groups"), columns, [*rows, total] if len(rows) > 1 else [total])


def classes_table(impact: Impact, t: Language) -> Table:
    rows = [
        row
        | {
            "energy_class": f"{t.number(row['kwh_from'], 0)}–{t.number(row['kwh_to'], 0)}",
            "peak_class": f"{t.number(row['kw_from'], 1)}–{t.number(row['kw_to'], 1)}",
            "change": row["after"] - row["before"],
        }
        for row in impact.by_energy_and_peak()
    ]
    column = ColumnMaker(t, currency=money(impact.new.currency))
    columns = [
        column.text("energy_class"),
        column.text("peak_class"),
        column.count("consumers"),
        column.number("change", decimals=2, signed=True),
        column.number("increase_pct", decimals=1, signed=True),
        column.number("above_cap_pct", decimals=1),
        column.number("pay_less_pct", decimals=1),
    ]
    return Table(t("impact.classes"), columns, rows)


def consumers_table(impact: Impact, title: str, rows: list[dict[str, object]], t: Language) -> Table:
    column = ColumnMaker(t, currency=money(impact.new.currency))
    columns = [
        column.text("consumer"),
        column.text("group"),
        column.count("annual_kwh"),
        column.number("peak_kw", decimals=1),
        column.number("before", decimals=2),
        column.number("after", decimals=2),
        column.number("change", decimals=2, signed=True),
        column.number("change_pct", decimals=1, signed=True),
    ]
    if impact.models:
        years = (str(row["consumer"]).removeprefix("synthetic ") for row in rows)
        names = (t.text(message("synthetic {year}", year=year)) for year in years)
        rows = [row | {"consumer": name} for row, name in zip(rows, names, strict=True)]
    # Meters that were given no groups are all in one.
    return Table(
        title, columns, [row | {"group_text": t("impact.all")} if row["group"] == "all" else row for row in rows]
    )


def affected_tables(impact: Impact, t: Language) -> list[Table]:
    return [
        consumers_table(impact, t(f"impact.{name}"), rows, t) for name, rows in impact.most_affected().items() if rows
    ]


def answer(impact: Impact, t: Language) -> tuple[str, str]:
    whole = impact.summary()
    change_pct = 100 * whole["revenue_change"] / whole["revenue_before"] if whole["revenue_before"] else 0
    headline = t("impact.headline", share=t.number(whole["above_cap_pct"], 1), cap=float(impact.cap_pct))
    revenue = f"{t.number(whole['revenue_change'], 0, signed=True)} {money(impact.new.currency)}"
    text = t(
        "impact.summary",
        less=t.number(whole["pay_less_pct"], 1),
        revenue=revenue,
        pct=t.number(change_pct, 1, signed=True),
    )
    return headline, text + (
        " " + t("impact.neutral", factor=round(impact.neutral_factor, 4)) if impact.neutral_factor else ""
    )
