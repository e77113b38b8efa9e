"""The charts of an impact study."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, TwoSlopeNorm
from matplotlib.ticker import LogLocator, NullFormatter

from regulator.impact.results import Impact
from regulator.reports.common import charts
from regulator.reports.common.language import Language
from regulator.reports.impact.tables import group_name

_WIN_LOSE = LinearSegmentedColormap.from_list(
    "win-lose", [charts.NAVY, charts.BLUE, "#E4E4E0", charts.AMBER, charts.RED]
)
_MOST_DOTS = 20_000
_MOST_BOXES = 30


def histogram_chart(impact: Impact, t: Language) -> charts.Chart:
    known = ~np.isnan(impact.change_pct)
    low, high = np.percentile(np.r_[impact.change_pct[known], 0], [0.5, 99.5])
    low = min(low, 0) - 1
    high = max(high, impact.cap_pct) + 1
    width = (high - low) / 50
    # A bin edge lies on the cap, so that no bar is partly over it.
    edges = (
        impact.cap_pct
        + 1e-9
        + width * np.arange(np.floor((low - impact.cap_pct) / width), np.ceil((high - impact.cap_pct) / width) + 1)
    )
    shares, _ = np.histogram(
        np.clip(impact.change_pct[known], low, high), edges, weights=100 * impact.weights[known] / impact.weights.sum()
    )
    p5, p50, p95 = (t.number(impact.summary()[f"p{level}_pct"] or 0.0, 1, signed=True) for level in (5, 50, 95))
    with charts.drawing(
        2.35, description=f"{t('alt.histogram', low=p5, median=p50, high=p95)} {t('alt.see_table')}"
    ) as chart:
        axes = chart.figure.subplots()
        axes.bar(
            edges[:-1],
            shares,
            0.9 * width,
            align="edge",
            color=np.where(edges[:-1] >= impact.cap_pct, charts.RED, charts.BLUE),
        )
        axes.axvline(
            impact.cap_pct,
            color=charts.RED,
            linewidth=1,
            linestyle=(0, (4, 2)),
            label=t("check.cap_line", cap=float(impact.cap_pct)),
        )
        axes.axvline(0, color=charts.GREY, linewidth=0.6)
        axes.legend(loc="upper right")
        axes.set(xlabel=t("impact.change_axis"), ylabel=t("impact.share_axis"))
        charts.localise(axes.xaxis, t, " %")
        charts.localise(axes.yaxis, t, " %")
    return chart


def boxes_chart(impact: Impact, t: Language) -> charts.Chart:
    rows = [row for row in impact.by_group() if row["p50_pct"] is not None][:_MOST_BOXES]
    places = np.arange(len(rows))
    low, first, median, third, high = (
        np.array([row[f"p{level}_pct"] for row in rows]) for level in (5, 25, 50, 75, 95)
    )
    with charts.drawing(0.8 + 0.21 * len(rows), description=t("alt.boxes")) as chart:
        axes = chart.figure.subplots()
        axes.hlines(places, low, high, color=charts.NAVY, linewidth=0.9, zorder=1)
        axes.barh(places, third - first, 0.6, first, color=charts.PALE_BLUE)
        axes.vlines(median, places - 0.3, places + 0.3, color=charts.NAVY, linewidth=1.6)
        axes.axvline(impact.cap_pct, color=charts.RED, linewidth=1, linestyle=(0, (4, 2)))
        axes.axvline(0, color=charts.GREY, linewidth=0.6)
        charts.sideways(axes, [group_name(impact, row["group"], t) for row in rows], t("impact.change_axis"), t, " %")
    return chart


def scatter_chart(impact: Impact, t: Language) -> charts.Chart:
    shown = np.flatnonzero(~np.isnan(impact.change_pct) & (impact.annual_kwh > 0) & (impact.peak_kw > 0))
    shown = shown[:: 1 + len(shown) // _MOST_DOTS]
    reach = max(1.0, float(np.percentile(np.r_[np.abs(impact.change_pct[shown]), 0], 95)))
    with charts.drawing(3, description=f"{t('alt.scatter')} {t('alt.see_table')}") as chart:
        axes = chart.figure.subplots()
        dots = axes.scatter(
            impact.annual_kwh[shown],
            impact.peak_kw[shown],
            9,
            impact.change_pct[shown],
            cmap=_WIN_LOSE,
            norm=TwoSlopeNorm(0, -reach, reach),
            linewidths=0,
            rasterized=True,
        )
        axes.set(xlabel=t("column.annual_kwh"), ylabel=t("column.peak_kw"))
        for axis, values, set_scale in (
            (axes.xaxis, impact.annual_kwh[shown], axes.set_xscale),
            (axes.yaxis, impact.peak_kw[shown], axes.set_yscale),
        ):
            if len(values) and np.percentile(values, 90) > 20 * np.percentile(values, 10):
                set_scale("log")
                axis.set_major_locator(LogLocator())
                axis.set_minor_formatter(NullFormatter())
            charts.localise(axis, t)
        charts.localise(
            chart.figure.colorbar(dots, extend="both", pad=0.02, label=t("impact.change_axis")).ax.yaxis, t, " %"
        )
    return chart
