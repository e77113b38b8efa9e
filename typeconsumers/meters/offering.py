"""Which products each meter may be billed with, in each list and on which days."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

from tariffs.billing.billability import not_compared
from tariffs.billing.chains import days_in_force
from tariffs.billing.choosing import Offer
from tariffs.billing.compiling import Compiler, Tariff, clock_of, comparable
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, notice, some_of
from tariffs.values.fuses import Fuse
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.preparing import (
    history_start,
    in_order_of_rows,
    kinds_of_meters,
    left_out_for,
    netting_notices,
    too_coarse,
    too_estimated,
    too_few_readings,
)
from typeconsumers.meters.series import LeftOut, Meter, MeterBlock


@dataclass(frozen=True)
class Offered:
    """Meters with equal ones are billed together."""

    history_from: int
    start: int
    end: int
    products: tuple[tuple[int, tuple[str, ...]], ...]
    """By the number of each list that is in force at some time."""
    fuse: Fuse | None
    notices: tuple[Notice, ...]
    offers: tuple[Offer, ...] = field(compare=False)

    @property
    def tariffs(self) -> list[Tariff]:
        return [tariff for _, own in self.offers for tariff in own]


class Offering:
    def __init__(self, job: Job, terms: Terms) -> None:
        self._job, self._terms, self._days = job, terms, days_in_force(job.price_lists)
        series, self._clock = terms.figures.given.series, clock_of(job.price_list)
        self._compilers = [Compiler(one, terms.taxes, series, year=job.window or "own") for one in job.price_lists]
        self._starts = [None, *(self._clock.midnight(one.valid_from) for one in job.later), None]
        self._billed = [None if day is None else self._clock.midnight(day) for day in (terms.first_day, terms.end_day)]
        self._tariffs: dict[tuple[int, str, Fuse | None], Tariff] = {}

    @property
    def end_minute(self) -> int | None:
        """Of the billed time, if the terms give one."""
        return self._billed[1]

    def to_all(self, block: MeterBlock) -> tuple[dict[Offered, list[int]], list[LeftOut]]:
        """The rows that get each offer, and the meters that cannot be billed."""
        job, terms, ids = self._job, self._terms, block.columns.ids
        # All that `_to` looks up by a meter's id.
        tables: list[Mapping[str, Hashable]] = [job.products, job.new_products, terms.fuses, terms.voltages]
        labels: list[Iterable[Hashable]] = [map(table.get, ids) for table in tables if table]
        labels += [map(column.__contains__, ids) for column in terms.figures.columns.values()]
        alike: dict[Offered, list[int]] = defaultdict(list)
        reasons: dict[int, str] = {}
        for rows in kinds_of_meters(block, partial(self._billed_time, block), terms.most_missing_pct, labels):
            if isinstance(offered := self._to(block, rows[0]), str):
                reasons |= dict.fromkeys(rows, offered)
            else:
                alike[offered] += rows
        return in_order_of_rows(alike), left_out_for(block, reasons)

    def _billed_time(self, block: MeterBlock, meter: Meter) -> tuple[int, int]:
        first, last = (None if minute is None else block.on_grid(minute) for minute in self._billed)
        return meter.first_minute if first is None else first, meter.end_minute if last is None else last

    def _to(self, block: MeterBlock, row: int) -> Offered | str:
        """Or the reason why the meter cannot be billed."""
        meter, terms = block.meters[row], self._terms
        start, end = self._billed_time(block, meter)
        offers, products, notices = [], [], list[Notice]()
        for number, own_start, own_end in self._stretches(start, end):
            every = self._compiled(number, meter.meter_id)
            reasons = [
                too_coarse(block, row, own_start, own_end, tariff) or too_estimated(block, row, start, end, tariff)
                for tariff in every
            ]
            if not (fine := [tariff for tariff, reason in zip(every, reasons, strict=True) if not reason]):
                return too_few_readings(block, row, start, end, every, terms.most_missing_pct) or str(reasons[0])
            compared = tuple(
                comparable(fine, block.channels, terms.figures.known_of(meter.meter_id)) if len(fine) > 1 else fine
            )
            offers.append((self._days[number], compared))
            products.append((number, tuple(tariff.product for tariff in compared)))
            if len(compared) < len(every):
                notices += [not_compared(tariff) for tariff in every if tariff.product not in set(products[-1][1])]
            notices += self._fuse_notices(number, meter.meter_id)
        tariffs = [tariff for _, own in offers for tariff in own]
        if reason := too_few_readings(block, row, start, end, tariffs, terms.most_missing_pct):
            return reason
        notices += netting_notices(meter, block, start, end, tariffs)
        history_from, fuse = history_start(block, row, start, tariffs), terms.fuse_of(meter.meter_id)
        return Offered(history_from, start, end, tuple(products), fuse, tuple(notices), tuple(offers))

    def _stretches(self, start: int, end: int) -> Iterator[tuple[int, int, int]]:
        """Each list that is in force between two times, and when."""
        for number, (first, following) in enumerate(pairwise(self._starts)):
            own_start, own_end = max(start, first or start), min(end, following or end)
            if own_start < own_end:
                yield number, own_start, own_end

    def _compiled(self, number: int, meter_id: str) -> list[Tariff]:
        job, terms = self._job, self._terms
        names, fuse = job.names_for(meter_id), terms.fuse_of(meter_id)
        try:
            products = job.products_in(job.price_lists[number], names, fuse, terms.voltages.get(meter_id))
            return [self._tariff(number, product, fuse) for product in products]
        except InputError as error:
            if (terms.fuses and fuse is None) or (job.products and not job.cheapest and names[0] is None):
                text = "The consumer table has no row, or an empty cell, for the meter {meter}."
                raise InputError(message(text, meter=meter_id), str(error)) from None
            raise

    def _tariff(self, number: int, product: str, fuse: Fuse | None) -> Tariff:
        if (number, product, fuse) not in self._tariffs:
            tariff = self._compilers[number].tariff(product, fuse, chooses=self._job.cheapest)
            self._tariffs[number, product, fuse] = tariff.laid_on(self._job.window) if self._job.window else tariff
        return self._tariffs[number, product, fuse]

    def _fuse_notices(self, number: int, meter_id: str) -> list[Notice]:
        job = self._job
        if (
            not job.cheapest
            or job.product
            or self._terms.fuse_of(meter_id)
            or self._terms.voltages.get(meter_id, "low") != "low"
        ):
            return []
        by_fuse = [key for key, product in job.price_lists[number].products.items() if not product.fits_fuse(None)]
        text = "Meters without a fuse were not offered {products}. Give --fuse, or a 'fuse' column in --consumers."
        return [notice("no_fuse_to_choose", text, products=some_of(by_fuse))] if by_fuse else []
