"""The bills of meters: a group's, all of a job's, or only their summary."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Any

from tariffs.billing.bills import Bills
from tariffs.calendars.clock import utc_text
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.problems import Notice, distinct, notice, some_of
from typeconsumers.meters.findings import left_out_notices
from typeconsumers.meters.jobs import Job
from typeconsumers.meters.series import LeftOut

_NOTICES_PER_KIND = 5
_MINUTES_PER_YEAR = 365 * 1440


@dataclass(frozen=True)
class BilledGroup:
    """Meters with the same product, fuse and billed time."""

    bills: Bills
    start_minute: int
    end_minute: int
    estimated_kwh: Array
    estimated_pct: Array
    """Of the billed time."""
    peak_kw: Array | None = None
    """The highest clock hour, if the terms ask for it."""

    @property
    def years(self) -> float:
        """The billed time. A leap year is a year too."""
        years = (self.end_minute - self.start_minute) / _MINUTES_PER_YEAR
        return round(years) if years > 0.5 and abs(years - round(years)) < 0.005 else years

    def records(self, list_name: str, monthly: bool) -> Iterator[dict[str, Any]]:
        shared = {"price_list": list_name, "from": utc_text(self.start_minute), "to": utc_text(self.end_minute)}
        estimates = self.estimated_kwh.tolist(), self.estimated_pct.tolist()
        for record, kwh, pct in zip(self.bills.records(monthly), *estimates, strict=True):
            yield record | shared | {"estimated_kwh": kwh, "estimated_pct": pct}


@dataclass(frozen=True)
class MeterBills:
    job: Job
    groups: tuple[BilledGroup, ...]
    left_out: tuple[LeftOut, ...]
    notices: tuple[Notice, ...]
    monthly: bool

    @property
    def price_list(self) -> PriceList:
        return self.job.price_list

    def __len__(self) -> int:
        return sum(len(group.bills.consumers) for group in self.groups)

    def records(self) -> Iterator[dict[str, Any]]:
        for group in self.groups:
            yield from group.records(self.job.name, self.monthly)


@dataclass
class BillSummary:
    """What is known of one job's bills without keeping them."""

    job: Job
    meters: int = 0
    sums: Counter[str] = field(default_factory=Counter)
    """Energy and money, by their names in `Bills`."""
    spans: set[tuple[int, int]] = field(default_factory=set)
    """The billed times, in minutes."""
    left_out: list[LeftOut] = field(default_factory=list)
    of_readings: Sequence[Notice] = ()
    _of_bills: dict[Notice, None] = field(default_factory=dict)
    _estimated_ids: list[str] = field(default_factory=list)
    _estimated_kwh: float = 0.0
    _most_estimated_pct: float = 0.0

    def add(self, group: BilledGroup) -> None:
        bills = group.bills
        net, taxes = bills.net.sum(), bills.taxes.sum()
        self.meters += len(bills.consumers)
        self.sums.update({"energy_kwh": bills.energy_kwh.sum(), "net": net, "taxes": taxes, "total": net + taxes})
        self.spans.add((group.start_minute, group.end_minute))
        self._of_bills |= dict.fromkeys(bills.notices)
        self._estimated_ids += compress(bills.consumers, group.estimated_pct.tolist())
        self._estimated_kwh += float(group.estimated_kwh.sum())
        self._most_estimated_pct = max(self._most_estimated_pct, float(group.estimated_pct.max()))

    @property
    def notices(self) -> tuple[Notice, ...]:
        return distinct([*self.of_readings, *self._bill_notices(), *left_out_notices(self.left_out)])

    def _bill_notices(self) -> Iterator[Notice]:
        seen: Counter[str] = Counter()
        for item in self._of_bills:
            seen[item.code] += 1
            if item.code != "short_history" or seen[item.code] <= _NOTICES_PER_KIND:
                yield item
        if self._estimated_ids:
            text = (
                "Missing readings were estimated, {kwh:.1f} kWh in all and at most {pct:.2g} % of a bill's time, "
                "for: {meters}."
            )
            meters = some_of(self._estimated_ids)
            yield notice("estimated", text, kwh=self._estimated_kwh, pct=self._most_estimated_pct, meters=meters)
