"""The document of a segmentation."""

import json
from dataclasses import replace

from regulator.reports.common.attachments import Attachment
from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Report
from regulator.reports.common.sections import Captioned, Section, sectioned_report
from regulator.reports.common.table import Table
from regulator.reports.segments import figures, tables
from typeconsumers.studies.segmentation.study import Segmentation

_MOST_COMPARISON_CHARTS = 5


def _titled(table: Table, before: list[str], after: list[Captioned]) -> Section:
    return Section(table.title, [*before, replace(table, title=""), *after])


def _classes(result: Segmentation, t: Language) -> Section:
    limits = result.limits
    table = tables.classes_table(result, t)
    if not (limits.entropy_bits and limits.usage_quantile_pct):
        return _titled(table, [], [])
    light, heavy = (t.number(value, 1) for value in limits.usage_quantile_pct)
    stable, variable = (t.number(value, 2) for value in limits.entropy_bits)
    text = t("segments.classes_text", light=light, heavy=heavy, stable=stable, variable=variable)
    captioned = [Captioned(t("segments.classes_chart"), figures.classes(result, t))]
    if (steady := (result.households["class"] == "heavy_stable").to_numpy()).any():
        captioned.append(Captioned(t("segments.heavy_stable_chart"), figures.commonest_shapes(result, t, 4, steady)))
    return _titled(table, [text], captioned)


def _comparisons(result: Segmentation, t: Language) -> Section:
    captioned = [
        Captioned(" – ".join(tables.set_names(one, t)), figures.differences(result, one, t))
        for one in result.comparisons[:_MOST_COMPARISON_CHARTS]
    ]
    return _titled(tables.comparisons_table(result, t), [t("segments.comparisons_text")], captioned)


def _method(result: Segmentation, t: Language) -> list[str]:
    settings = result.settings
    learnt = result.learnt
    encoded = result.encoded
    lost = {reason: t.number(int(days.sum()), 0) for reason, days in encoded.unusable.items()}
    origin = [t("segments.method.given")]
    if learnt:
        days = t.number(learnt.adaptive_days, 0)
        clusters = t.number(learnt.adaptive_clusters, 0)
        kwh = float(settings.min_day_kwh)
        origin = [t("segments.method.adaptive", days=days, kwh=kwh, clusters=clusters, seed=settings.seed)]
        if learnt.adaptive_clusters > settings.shapes:
            origin.append(t(f"segments.method.{settings.method}", days=t.number(learnt.refining_days, 0)))
    no_holidays = settings.holiday_rules.country == "none"
    return [
        t("segments.method.source"),
        t("segments.method.days", zone=settings.clock.timezone, **lost),
        " ".join(origin),
        t("segments.method.classes", days=result.limits.min_days),
        t("segments.method.weekend" if no_holidays else "segments.method.holidays", country=settings.holidays),
    ]


def segment_report(result: Segmentation, source: str, t: Language) -> Report:
    numbers = result.figures
    dates = result.encoded.dates
    coverage = t(
        "segments.coverage_text",
        threshold=float(result.dictionary.threshold),
        shapes=t.number(numbers["shapes_for_90_pct"], 0),
    )
    variability = t(
        "segments.variability_text",
        bits=t.number(numbers["mean_entropy_bits"], 2),
        segment_bits=t.number(numbers["mean_segment_entropy_bits"], 2),
    )
    sections = [
        _classes(result, t),
        _titled(
            tables.segments_table(result, t),
            [t("segments.peak_times_text")],
            [Captioned(t("segments.families_chart"), figures.commonest_families(result, t, 20))],
        ),
        _titled(
            tables.coverage_table(result, t),
            [coverage],
            [
                Captioned(t("segments.fit_chart"), figures.fit(result, t)),
                Captioned(t("segments.shapes_chart"), figures.commonest_shapes(result, t, 16)),
            ],
        ),
        Section(
            t("segments.totals"),
            [
                t("segments.totals_text", gap=t.number(numbers["mixture_gap_pct"], 1)),
                Captioned(t("segments.totals_chart"), figures.totals(result, t)),
                tables.mixture_table(result, t),
            ],
        ),
        Section(
            t("segments.variability"),
            [variability, Captioned(t("segments.variability_chart"), figures.variability(result, t))],
        ),
        *([_comparisons(result, t)] if result.comparisons else []),
        Section(t("report.method"), [_method(result, t)]),
    ]
    summary = json.dumps(result.to_dict(), indent=1, ensure_ascii=False, default=str).encode()
    return sectioned_report(
        t("segments.title"),
        f"{source}: {t.date(dates.min().item())} – {t.date(dates.max().item())}",
        sections,
        t,
        answer=tables.answer(result, t),
        notices=result.notices,
        attachments=[
            Attachment("dictionary.csv", result.dictionary.to_csv(), t("segments.dictionary"), "Data"),
            Attachment("summary.json", summary, t("check.result_file"), "Data"),
        ],
    )
