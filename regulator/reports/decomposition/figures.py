"""The charts of a demand decomposition."""

from itertools import cycle
from typing import Any

import numpy as np

from regulator.reports.common import charts
from regulator.reports.common.language import Language
from regulator.reports.decomposition.tables import category_name
from tariffs.calendars.clock import Clock, from_minute
from tariffs.support.arrays import Array
from tariffs.values.spellings import MINUTES_PER_DAY
from typeconsumers.studies.decomposition import Decomposition

# Controllable load is cool, and the rest warm.
_COOL = (charts.NAVY, charts.PALE_BLUE, charts.TEAL, charts.BLUE, "#7A5C9E")
_WARM = (charts.RED, charts.AMBER, "#EFD9A0", "#9C6B4A", "#E3A39A")
_UNKNOWN_COLOUR = "#C9CED3"
_MOST_POINTS = 1500


def _thinned(result: Decomposition, values: Array) -> tuple[Array, Array]:
    """Hours from the start, and means of as many steps as keep a long total drawable; the last is held to its end."""
    count = len(result.total.kw)
    edges = np.r_[np.arange(0, count, -(-count // _MOST_POINTS)), count]
    means = np.add.reduceat(values, edges[:-1], axis=-1) / np.diff(edges)
    return edges * result.total.step_minutes / 60, np.concatenate([means, means[..., -1:]], axis=-1)


def _finish(chart: charts.Chart, axes: Any, result: Decomposition, unit: str, t: Language, legend_columns: int) -> None:
    total = result.total
    span = len(total.kw) * total.step_minutes
    local = Clock(result.timezone).local_minutes(total.start_minute + np.arange(span + 1))
    every = next((m for m in (5, 15, 60, 180, 360) if span <= 9 * m), -(-span // 11520) * MINUTES_PER_DAY)
    ticks = np.flatnonzero(local % every == 0)
    moments = [from_minute(minute) for minute in local[ticks]]
    day, clock = ("{0.day}.{0.month}.", "{0:%H.%M}") if t.code != "en" else ("{0:%m-%d}", "{0:%H:%M}")
    axes.set_xticks(ticks / 60, [(day if every >= MINUTES_PER_DAY else clock).format(one) for one in moments])
    start = t("decompose.time_axis", date=from_minute(local[0]).date(), zone=result.timezone)
    axes.set(xlim=(0, span / 60), ylabel=unit, xlabel=start)
    charts.localise(axes.yaxis, t)
    chart.figure.legend(loc="outside upper left", ncols=legend_columns)


def stacked_chart(result: Decomposition, values: Array, unit: str, t: Language) -> charts.Chart:
    movable = result.categories.controllable
    keys = sorted(result.shown, key=lambda key: not movable[result.shown[key]])
    rows = [result.shown[key] for key in keys]
    cool = cycle(_COOL)
    warm = cycle(_WARM)
    colours = [_UNKNOWN_COLOUR if row == len(movable) - 1 else next(cool if movable[row] else warm) for row in rows]
    names = [charts.shortened(category_name(result.categories, key, t), 30) for key in keys]
    with charts.drawing(2.7) as chart:
        axes = chart.figure.subplots()
        axes.stackplot(*_thinned(result, values[rows]), labels=names, colors=colours, linewidth=0, step="post")
        _finish(chart, axes, result, unit, t, 3)
    return chart


def controllable_chart(result: Decomposition, t: Language) -> charts.Chart:
    hours, (total, kw, baseline) = _thinned(
        result, np.array([result.total.kw, result.controllable_kw, result.baseline_controllable_kw])
    )
    with charts.drawing(2.5) as chart:
        axes = chart.figure.subplots()
        axes.step(hours, total, where="post", color=charts.GREY, linewidth=0.7, label=t("decompose.total"))
        if (error_pu := result.learning.held_out_p90_pu.get(result.learning.method)) is not None:
            band = np.clip(kw + error_pu * result.total.kw.mean() * np.array([[-1], [1]]), 0, total)
            axes.fill_between(
                hours, band[0], band[1], step="post", color=charts.PALE_BLUE, lw=0, label=t("decompose.band")
            )
        axes.step(hours, baseline, where="post", color=charts.AMBER, lw=0.7, label=t("decompose.method.constant"))
        axes.step(hours, kw, where="post", color=charts.NAVY, linewidth=0.9, label=t("decompose.controllable"))
        axes.set_ylim(bottom=0)
        _finish(chart, axes, result, "kW", t, 4)
    return chart
