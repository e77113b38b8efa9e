"""The charts of price statistics."""

import numpy as np
from matplotlib.dates import AutoDateLocator, DateFormatter

from regulator.reports.common import charts
from regulator.reports.statistics.tables import StatsTables

_PART_COLOURS = {
    "fixed_c_kwh": charts.NAVY,
    "energy_c_kwh": charts.BLUE,
    "demand_c_kwh": charts.AMBER,
    "other_c_kwh": charts.TEAL,
    "tax_c_kwh": "#C3CAD1",
}


def parts_chart(tables: StatsTables) -> charts.Chart:
    t = tables.t
    averages = tables.stats.current_national
    places = np.arange(len(averages))
    left = np.zeros(len(averages))
    cheapest, dearest = (pick(averages, key=lambda one: one.prices.total_c_kwh) for pick in (min, max))
    description = t(
        "alt.parts",
        unit=tables.unit,
        low=t.number(cheapest.prices.total_c_kwh),
        lowest=tables.name(cheapest.type_consumer),
        high=t.number(dearest.prices.total_c_kwh),
        highest=tables.name(dearest.type_consumer),
    )
    with charts.drawing(
        min(7.5, 0.9 + 0.19 * len(averages)), description=f"{description} {t('alt.see_table')}"
    ) as chart:
        axes = chart.figure.subplots()
        for part, colour in _PART_COLOURS.items():
            if (values := np.array([one.prices.row()[part] for one in averages])).any():
                axes.barh(places, values, 0.68, left, color=colour, label=t(f"column.{part}"))
                left += values
        for place, total in enumerate(left):
            axes.annotate(
                t.number(total, 1), (total, place), (3, 0), textcoords="offset points", va="center", fontsize=8
            )
        charts.sideways(axes, [tables.name(one.type_consumer) for one in averages], tables.unit, t)
        axes.set_xlim(0, 1.08 * left.max() or 1)
        chart.figure.legend(loc="outside upper right", ncols=5)
    return chart


def range_chart(tables: StatsTables) -> charts.Chart:
    averages = tables.stats.current_national
    keys = [one.type_consumer for one in averages]
    fees = [ranked.fee for ranked in tables.stats.current_fees if ranked.fee.type_consumer in keys]
    description = f"{tables.t('alt.ranges')} {tables.t('alt.see_table')}"
    with charts.drawing(min(7.5, 0.9 + 0.19 * len(keys)), description=description) as chart:
        axes = chart.figure.subplots()
        axes.plot(
            [fee.prices.total_c_kwh for fee in fees],
            [keys.index(fee.type_consumer) for fee in fees],
            "o",
            color=charts.BLUE,
            alpha=0.4,
            markersize=4,
            markeredgewidth=0,
            label=tables.t("column.operator"),
        )
        axes.plot(
            [one.prices.total_c_kwh for one in averages],
            range(len(keys)),
            "|",
            color=charts.RED,
            markersize=10,
            markeredgewidth=1.8,
            label=tables.t("stats.mean"),
        )
        charts.sideways(axes, list(map(tables.name, keys)), tables.unit, tables.t)
        axes.set_xlim(left=0)
        chart.figure.legend(loc="outside upper right", ncols=2)
    return chart


def index_chart(tables: StatsTables) -> charts.Chart:
    t = tables.t
    latest = [
        f"{tables.name(one.type_consumer)}: {t.number(one.index, 1)}"
        for one in tables.stats.current_national
        if one.type_consumer in tables.featured
    ]
    description = t("alt.index", first=tables.stats.national[0].day, last=tables.stats.day, latest="; ".join(latest))
    with charts.drawing(2.7, description=f"{description} {t('alt.see_table')}") as chart:
        axes = chart.figure.subplots()
        for key in tables.featured:
            series = [one for one in tables.stats.national if one.type_consumer == key]
            axes.step(
                np.array([one.day for one in series]),
                [one.index for one in series],
                where="post",
                marker="o",
                markersize=3.5,
                markevery=[-1],
                label=charts.shortened(tables.name(key), 36),
            )
        axes.xaxis.set_major_locator(AutoDateLocator(minticks=2, maxticks=8))  # type: ignore[no-untyped-call]
        axes.xaxis.set_major_formatter(DateFormatter("%m/%Y"))  # type: ignore[no-untyped-call]
        charts.localise(axes.yaxis, tables.t)
        chart.figure.legend(loc="outside lower center", ncols=3)
    return chart
