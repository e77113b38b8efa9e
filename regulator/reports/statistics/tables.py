"""The tables of price statistics."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

import numpy as np

from regulator.reports.common.language import Language
from regulator.reports.common.table import Column, ColumnMaker, Row, Table, money
from regulator.statistics.results import BandAverage, NationalAverage, RankedFee, Statistics
from regulator.statistics.sectors import LARGEST_HOUSEHOLD_KWH
from tariffs.support.problems import some_of

_MOST_SERIES = 5


class StatsTables:
    def __init__(self, stats: Statistics, t: Language) -> None:
        self.stats = stats
        self.t = t
        hundredths = {"EUR": t.word("unit_part", "c"), "NOK": "øre", "DKK": "øre", "SEK": "öre", "GBP": "p", "USD": "¢"}
        self.unit = f"{hundredths.get(stats.currency, f'0.01 {stats.currency}')}/kWh"
        self._column = ColumnMaker(t, currency=money(stats.currency))

    def name(self, key: str) -> str:
        name = self.stats.models.types[key].name(self.t.code)
        return key if name == key else f"{key} {name}"

    @property
    def featured(self) -> list[str]:
        """A few types of different sizes, among those that the most operators price."""
        averages = self.stats.current_national
        most = max(one.operators for one in averages)
        keys = [one.type_consumer for one in averages if one.operators >= 0.8 * most]
        return [keys[place] for place in sorted(set(np.linspace(0, len(keys) - 1, _MOST_SERIES).round().astype(int)))]

    @property
    def lead_type(self) -> str:
        """The type of the headline, which also orders the ranking."""
        featured = self.featured
        return featured[len(featured) // 2]

    def means(self, is_sheet: bool = False) -> Table:
        """A page has room for the price without VAT, and a sheet for the sector and each tax too."""
        vat_columns = self._vat_columns()
        columns = [*self._mean_columns(), *(vat_columns if is_sheet else vat_columns[-1:])]
        return Table(self.t("stats.means"), columns, self._named_rows(self.stats.current_national))

    def ranges(self) -> Table:
        column = self._column
        columns = [
            column.text("name"),
            column.number("lowest_c_kwh", decimals=2),
            column.number("median_c_kwh", decimals=2),
            column.number("highest_c_kwh", decimals=2),
            column.text("cheapest"),
            column.text("dearest"),
        ]
        averages = self.stats.current_national
        rows = self._named_rows(averages)
        if any(one.priced_operators != one.operators for one in averages):
            columns.insert(1, column.count("operators"))
            rows = [{**row, "operators": one.priced_operators} for row, one in zip(rows, averages, strict=True)]
        return Table(self.t("stats.ranges"), columns, rows)

    def bands(self) -> Table:
        return self._bands([self.stats.day])

    def ranking(self) -> Table:
        by_operator: dict[str, list[RankedFee]] = defaultdict(list)
        for ranked in self.stats.current_fees:
            by_operator[ranked.fee.operator].append(ranked)
        lead_type = self.lead_type
        ranks = {one.fee.operator: one.rank for one in self.stats.current_fees if one.fee.type_consumer == lead_type}
        rows = [
            {
                "rank": ranks.get(operator),
                "operator": operator,
                "valid_from": by_operator[operator][0].fee.valid_from,
                **{f"type {one.fee.type_consumer}": one.fee.prices.total_c_kwh for one in by_operator[operator]},
            }
            for operator in sorted(by_operator, key=lambda operator: (ranks.get(operator, np.inf), operator))
        ]
        column = self._column
        columns = [column.count("rank"), column.text("operator"), column.text("valid_from")]
        return Table(self.t("stats.ranking"), [*columns, *self._type_columns(decimals=2)], rows)

    def index(self) -> Table:
        by_day: dict[date, list[NationalAverage]] = defaultdict(list)
        for average in self.stats.national:
            by_day[average.day].append(average)
        rows = [
            {
                "date": day,
                "operators": averages[0].operators,
                **{f"type {one.type_consumer}": one.index for one in averages},
            }
            for day, averages in by_day.items()
        ]
        columns = [self._column.text("date"), self._column.count("operators"), *self._type_columns(decimals=1)]
        return Table(self.t("stats.index"), columns, rows)

    def sheets(self) -> list[Table]:
        bands = self._bands(sorted({one.day for one in self.stats.bands}), self._column.text("date"))
        return [
            self.means(is_sheet=True),
            self.ranges(),
            self.ranking(),
            self._series(),
            bands,
            self._operator_prices(),
            *([self._remarks()] if self.stats.doubts or self.stats.notices else []),
        ]

    def notes(self) -> list[str]:
        t, stats = self.t, self.stats
        notes = [
            t("stats.unit", unit=self.unit, date=stats.day),
            t("stats.weighted" if stats.is_weighted else "stats.unweighted"),
        ]
        priced = {one.type_consumer for one in stats.current_fees}
        weightless = priced - {one.type_consumer for one in stats.current_national}
        for phrase, keys in (("stats.unpriced", stats.models.types.keys() - priced), ("stats.weightless", weightless)):
            if keys:
                notes.append(t(phrase, types=", ".join(key for key in stats.models.types if key in keys)))
        return notes

    def doubt_count(self) -> str:
        count = len(self.stats.doubts)
        return f"{self.t('check.doubted_once' if count == 1 else 'check.doubted', count=count)}."

    def sector_notes(self) -> list[str]:
        t, stats = self.t, self.stats
        notes = [t("stats.types_weighted" if stats.is_weighted_by_type else "stats.types_unweighted")]
        keys = [one.type_consumer for one in stats.current_national]
        if assumed := [key for key in keys if stats.placings[key].is_assumed]:
            whose = "all" if assumed == keys else "some"
            notes.append(
                t(f"stats.sectors_assumed_{whose}", types=some_of(assumed, 14), mwh=LARGEST_HOUSEHOLD_KWH / 1000)
            )
        return notes

    def _remarks(self) -> Table:
        t = self.t
        rows = [
            *({"kind": t("stats.doubt"), "text": t.notice(one), "style": "alert"} for one in self.stats.doubts),
            *({"kind": t("stats.warning"), "text": t.notice(one)} for one in self.stats.notices),
        ]
        return Table(t("stats.remarks"), [Column("kind", t("stats.kind")), Column("text", t("stats.text"))], rows)

    def _series(self) -> Table:
        column = self._column
        columns = [
            column.text("date"),
            *self._mean_columns(),
            column.number("index", decimals=1),
            column.number("net_index", decimals=1),
            *self._vat_columns(),
        ]
        return Table(self.t("stats.series"), columns, self._named_rows(self.stats.national))

    def _operator_prices(self) -> Table:
        column = self._column
        columns = [
            column.text("date"),
            column.text("operator"),
            column.text("name"),
            column.text("product"),
            *self._part_columns(),
            *self._total_columns(),
            column.number("annual_fee", decimals=2),
            column.count("rank"),
            column.count("customers"),
            *self._vat_columns(),
        ]
        named = zip(self._named_rows(self.stats.fees), self.stats.fees, strict=True)
        return Table(self.t("stats.prices"), columns, [{**row, "product": one.fee.product_name} for row, one in named])

    def _bands(self, days: Sequence[date], *first: Column) -> Table:
        """Each sector's bands, and then the whole of it."""
        t, column = self.t, self._column
        rows = [
            one.row() | self._sector_cells(one) | {"band_range": t(f"band.{one.band}")}
            if one.band
            else one.row() | (cells := self._sector_cells(one)) | {"band_range": cells["sector"], "style": "total"}
            for one in (*self.stats.bands, *self.stats.sectors)
            if one.day in days
        ]
        sectors = [t("sector.household"), t("sector.non_household")]
        rows.sort(key=lambda row: (row["date"], sectors.index(row["sector"])))
        columns = [column.text("band"), column.text("band_range"), column.text("type_consumers")]
        added = [column.number(key, decimals=2) for key in ("without_vat_c_kwh", "usual_c_kwh")]
        return Table(t("stats.bands"), [*first, *columns, *self._total_columns(), *added], rows)

    def _named_rows(self, records: Iterable[NationalAverage | RankedFee]) -> list[Row]:
        return [one.row() | self._sector_cells(one) | {"name": self.name(one.type_consumer)} for one in records]

    def _sector_cells(self, one: RankedFee | NationalAverage | BandAverage) -> dict[str, Any]:
        cells = self.stats.sector_columns(one)
        return cells | {"sector": self.t(f"sector.{cells['sector']}")}

    def _vat_columns(self) -> list[Column]:
        keys = ("energy_tax_c_kwh", "vat_c_kwh", "without_vat_c_kwh")
        return [self._column.text("sector"), *(self._column.number(key, decimals=2) for key in keys)]

    def _mean_columns(self) -> list[Column]:
        return [
            self._column.text("name"),
            self._column.count("operators"),
            *self._part_columns(),
            *self._total_columns(),
            self._column.number("annual_fee", decimals=0),
        ]

    def _part_columns(self) -> list[Column]:
        keys = ["fixed_c_kwh", "energy_c_kwh", "demand_c_kwh"]
        if any(one.prices.other_c_kwh for one in self.stats.national):
            keys.append("other_c_kwh")
        return [self._column.number(key, decimals=2) for key in keys]

    def _total_columns(self) -> list[Column]:
        return [self._column.number(key, decimals=2) for key in ("net_c_kwh", "tax_c_kwh", "total_c_kwh")]

    def _type_columns(self, decimals: int) -> list[Column]:
        return [Column(f"type {key}", self.name(key), decimals) for key in self.featured]
