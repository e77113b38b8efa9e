"""What a set of models holds, and what clustering found."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from regulator.reports.common.language import Language
from regulator.reports.common.rendering import Report
from regulator.reports.common.sections import Captioned, Section, sectioned_report
from regulator.reports.models.figures import shapes_chart, type_chart
from regulator.reports.models.tables import annual_peak, clusters_table, overview_table, peak_tables, what_it_reveals
from tariffs.charges.kinds.demand import DemandCharge
from tariffs.pricelist.schema import PriceList
from typeconsumers.building.discovery import Discovery
from typeconsumers.building.drafting import ClusterSummary
from typeconsumers.models.model import Models

_SHAPES_PER_CHART = 18


def models_report(models: Models, price_lists: Sequence[PriceList], t: Language) -> Report:
    """The limits of the lists' charges on the annual peak are drawn on its distribution."""
    charges = [c for one in price_lists for product in one.products.values() for c in product.charges.values()]
    annual = [c for c in charges if isinstance(c, DemandCharge) and c.peak.over in ("year", 12) and c.peak.highest == 1]
    limits_kw = sorted({edge for charge in annual for edge in charge.edges if edge})
    manifest = models.manifest
    introduction = f"{t('check.models_text', year=manifest.reference_year)} {t(f'origin.{manifest.origin}')}"
    facts = [
        t("models.file", file=models.file_name, sha256=models.sha256),
        t("models.built", version=manifest.tariffi_version, zone=manifest.timezone),
    ]
    if manifest.settings:
        settings = ", ".join(f"{key} {value}" for key, value in manifest.settings.items() if value is not None)
        facts.append(t("models.settings", settings=settings))
    sections = [
        Section(
            "", [introduction, overview_table(models, t), t("models.how_to_read"), what_it_reveals(models, t), facts]
        )
    ]
    for key, consumer in models.types.items():
        chart = Captioned("", type_chart(consumer, annual_peak(consumer), limits_kw, t))
        title = t("models.type", type=key) + (f": {consumer.name(t.code)}" if consumer.name(t.code) != key else "")
        sections.append(
            Section(title, [chart, *peak_tables(consumer, "kwh", t), *peak_tables(consumer, "kvarh", t)], new_page=True)
        )
    return sectioned_report(
        t("models.title"), manifest.name, sections, t, notices=models.publishing_notices, models=models
    )


def _shapes(summaries: Sequence[ClusterSummary], t: Language) -> list[Captioned]:
    titled = [
        (
            f"{one.number}: {t('discover.meters', count=one.meters)}"
            + "".join(f", {name}" for name, _ in one.activities[:1]),
            one.shape,
        )
        for one in summaries
    ]
    return [
        Captioned(t("discover.shapes"), shapes_chart(dict(titled[first : first + _SHAPES_PER_CHART]), t))
        for first in range(0, len(titled), _SHAPES_PER_CHART)
    ]


def discovery_report(
    found: Discovery, top_down: list[ClusterSummary], bottom_up: list[list[ClusterSummary]], subject: str, t: Language
) -> Report:
    sections = [
        Section("", [t("discover.method", meters=len(found.meter_ids), learnt=found.learnt_from)]),
        Section(
            t("discover.top_down", count=len(top_down)),
            [t("discover.top_down_text"), clusters_table(top_down, t), *_shapes(top_down, t)],
        ),
    ]
    changes = [t("discover.bottom_up_text")]
    for earlier, later in pairwise(found.bottom_up):
        moves = Counter(zip(earlier.labels.tolist(), later.labels.tolist(), strict=True))
        parent = {new: old for (old, new), _ in reversed(moves.most_common())}
        splits = [
            (old, sorted(new + 1 for new in parent if parent[new] == old))
            for old, count in Counter(parent.values()).items()
            if count > 1
        ]
        changes.append(" ".join(t("discover.split", old=old + 1, new=", ".join(map(str, new))) for old, new in splits))
    for summaries, change in zip(bottom_up, changes, strict=True):
        sections.append(
            Section(
                t("discover.bottom_up", count=len(summaries)),
                [change, clusters_table(summaries, t), *_shapes(summaries, t)],
            )
        )
    return sectioned_report(t("discover.title"), subject, sections, t, notices=found.notices)
