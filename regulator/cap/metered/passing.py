"""The one pass over the meters, a part at a time."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import compress

import numpy as np

from regulator.cap.metered.batches import Priced, price_window
from regulator.cap.metered.customers import Contract, Contracts, Grouping
from regulator.cap.metered.sums import Found, MeterFees, Question, by_group
from regulator.cap.metered.year import year_of
from regulator.cap.schedule import Occasion, Schedule, Strand
from regulator.timeline.succession import Operator
from tariffs.billing.billability import metered_notices, not_compared
from tariffs.billing.compiling import Compiler, Tariff, clock_of, comparable
from tariffs.billing.daily import DailyBiller
from tariffs.calendars.windows import DAY
from tariffs.metered.loads import Loads
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, notice
from tariffs.taxes import TaxTable
from typeconsumers.meters.channel_gaps import cleaning_findings, gap_findings
from typeconsumers.meters.overloads import checked_against_fuses
from typeconsumers.meters.preparing import (
    filled_loads,
    history_notices,
    history_start,
    in_order_of_rows,
    kinds_of_meters,
    left_out_for,
    netting_notices,
    obstacle,
)
from typeconsumers.meters.series import LeftOut, Meter, MeterBlock, Part


@dataclass(frozen=True)
class MeterPass:
    schedule: Schedule
    grouping: Grouping
    contracts: Contracts
    taxes: TaxTable
    assign: str
    first_day: date | None
    most_missing_pct: float
    keeps_implausible: bool
    _tariffs: dict[Contract, dict[tuple[str, date], list[Tariff]]] = field(default_factory=dict)

    def __call__(self, part: Part) -> Found:
        cleaned = part.load()
        found = Found(left_out=list(cleaned.left_out))
        for read in cleaned.blocks:
            clock = clock_of(self.schedule.price_lists[-1])
            last = year_of(read.meters[0], clock, self.first_day)[1] if self.first_day else None
            block = checked_against_fuses(read, self.contracts.stated_fuse, self.keeps_implausible, last)
            found.with_findings += cleaning_findings(block)
            for (start, end), rows in self._by_year(block, found).items():
                for (contract, first), members in self._by_contract(block, rows, start, end, found).items():
                    own_rows = list(members)
                    found.years.add(start)
                    with filled_loads(block, own_rows, start, end, first) as (loads, _, estimated_pct):
                        self._price(loads, contract, list(members.values()), found)
                        found.estimated += compress(loads.consumers, estimated_pct.tolist())
                    tariffs = [one for offered in self._tariffs[contract].values() for one in offered]
                    found.notices += history_notices(block, own_rows, first, start, tariffs)
                    found.with_findings += gap_findings(block, own_rows, first, start, end, tariffs)
        return found

    def _by_year(self, block: MeterBlock, found: Found) -> dict[tuple[int, int], list[int]]:
        """The meters that have a year of readings at all."""
        latest, reasons = self.schedule.price_lists[-1], dict[int, str]()
        alike: dict[tuple[int, int], list[int]] = defaultdict(list)

        def year(meter: Meter) -> tuple[int, int]:
            start, end = map(block.on_grid, year_of(meter, clock_of(latest), self.first_day))
            return start, end

        for rows in kinds_of_meters(block, year, self.most_missing_pct):
            start, end = year(block.meters[rows[0]])
            if reason := obstacle(block, rows[0], start, end, Tariff(latest, "", ()), self.most_missing_pct):
                reasons |= dict.fromkeys(rows, message("It has no whole year. {reason}", reason=reason))
            else:
                alike[start, end] += rows
        found.left_out += left_out_for(block, reasons)
        return in_order_of_rows(alike)

    def _by_contract(
        self, block: MeterBlock, rows: list[int], start: int, end: int, found: Found
    ) -> dict[tuple[Contract, int], dict[int, str]]:
        """By contract and start of history: the group of each meter that every list can price, by its row."""
        ids, (groups, reasons) = block.columns.ids, self._groups(block, rows, start, end)
        contracts: list[Contract | None] = [None] * len(ids)
        for row, group in groups.items():
            type_consumer = None if self.grouping.per_meter else group
            contracts[row] = self.contracts.of(ids[row], type_consumer, self.grouping.definition(group))
        alike: dict[tuple[Contract, int], list[int]] = defaultdict(list)
        for own in kinds_of_meters(block, lambda _: (start, end), self.most_missing_pct, [contracts]):
            if (contract := contracts[row := own[0]]) is None:
                continue
            tariffs = [one for offered in self._offered(contract, ids[row]).values() for one in offered]
            obstacles = (obstacle(block, row, start, end, one, self.most_missing_pct) for one in tariffs)
            if reason := next(filter(None, obstacles), ""):
                reasons |= dict.fromkeys(own, reason)
            else:
                found.notices += netting_notices(block.meters[row], block, start, end, tariffs)
                alike[contract, history_start(block, row, start, tariffs)] += own
        found.left_out += left_out_for(block, reasons)
        return {key: {row: groups[row] for row in own} for key, own in in_order_of_rows(alike).items()}

    def _groups(
        self, block: MeterBlock, rows: list[int], start: int, end: int
    ) -> tuple[dict[int, str], dict[int, str]]:
        """By row: the group of each meter that is checked, and why the others that have none are left out."""
        grouping, annual_kwh = self.grouping, [np.nan] * len(rows)
        groups, reasons = dict[int, str](), dict[int, str]()
        if grouping.types:
            with filled_loads(block, rows, start, end) as (loads, _, _):
                annual_kwh = np.sum(loads.kwh, axis=1, dtype=float).tolist()
        reason = message("No type takes it.") if grouping.types else message("The consumer table gives it no group.")
        for row, kwh in zip(rows, annual_kwh, strict=True):
            if (group := grouping.group_of(block.columns.ids[row], kwh)) is None:
                reasons[row] = reason
            elif not grouping.only or group in grouping.only:
                groups[row] = group
        return groups, reasons

    def _offered(self, contract: Contract, meter_id: str) -> dict[tuple[str, date], list[Tariff]]:
        """By list, for the lists that a meter's operator and its successors have had."""
        if contract not in self._tariffs:
            histories = [history for origin, history in self.schedule.latest.lines() if self._is_at(contract, origin)]
            if not histories:
                template = "The consumer table doesn't say which of the merged operators the meter {meter_id} had."
                cause = message(template, meter_id=meter_id)
                raise InputError(cause, message("Give it a column 'operator', spelt as in the earliest lists."))
            try:
                self._tariffs[contract] = {
                    one.identity: self._compiled(contract, one, index == 0)
                    for index, one in enumerate(histories[0].price_lists)
                }
            except InputError as error:
                raise InputError(
                    replace(one, cause=message("Meter {meter}: {cause}", meter=meter_id, cause=one.cause))
                    for one in error.problems
                ) from None
        return self._tariffs[contract]

    def _compiled(self, contract: Contract, price_list: PriceList, is_first: bool) -> list[Tariff]:
        if not (products := contract.products(price_list, is_first, self.assign)):
            cause = message("No product fits its fuse and voltage.")
            remedy = message("Give --fuse, or a 'fuse' or 'voltage' column in --consumers.")
            raise InputError([price_list.origin.problem(("products",), cause, remedy)])
        compiler = Compiler(price_list, self.taxes, self.contracts.figures.given.series)
        return [compiler.tariff(product, contract.fuse, chooses=self.assign == "cheapest") for product in products]

    def _is_at(self, contract: Contract, operator: Operator) -> bool:
        if not self.schedule.latest.predecessors:
            return True
        earliest = (origin for origin, _ in operator.lines())
        return any(contract.operator == one.operator.casefold() for origin in earliest for one in origin.price_lists)

    def _answers(self, biller: DailyBiller, contract: Contract) -> tuple[dict[Question, Priced], dict[int, Array]]:
        """Each window's lines; and for each occasion, its windows x meters of fees with taxes."""
        answers: dict[Question, Priced] = {}
        fees = {}
        for number, place, occasion, strand in self._strands(contract):
            offered = [
                comparable(self._tariffs[contract][one.identity], biller.loads.channels, contract.known)
                for one in strand.history.price_lists
            ]
            rates = strand.history.rates_on(occasion.day - DAY, contract.tax_class, self.taxes)
            priced = [
                price_window(biller, offered, strand, one, contract.tax_class, self.taxes) for one in occasion.windows
            ]
            answers |= {Question(number, place, index): one for index, one in enumerate(priced)}
            fees[number] = np.array([rates.gross(one.net, one.kwh, one.vat_free) for one in priced])
        return answers, fees

    def _price(self, loads: Loads, contract: Contract, groups: list[str], found: Found) -> None:
        loads = self.contracts.figures.onto(loads, dict(contract.of_type))
        biller = DailyBiller(loads)
        notices = [
            item
            for offered in self._tariffs[contract].values()
            for tariff in comparable(offered, loads.channels, contract.known)
            for item in metered_notices(tariff, loads, biller.days(tariff.clock).calendar)
        ]
        found.notices += [item for item in notices if item.code != "before_list"]
        for offered in self._tariffs[contract].values():
            compared = comparable(offered, loads.channels, contract.known)
            found.notices += [not_compared(one) for one in offered if one not in compared]
            chosen = {
                level.name for one in compared for c in one.measured for level in c.quantity.levels if level.chooser
            }
            text = "Meters without a '{name}' are taken to have the level that is cheapest for each, in each list."
            found.notices += [notice("cheapest_level", text, name=name) for name in sorted(chosen - contract.known)]
        answers, fees = self._answers(biller, contract)
        is_kept = np.ones(len(groups), bool)
        for before, after, _, _ in fees.values() if self.grouping.per_meter else ():
            is_kept &= (before > 0) & (after > 0)
        reason = message("Its fee is zero or less, so no percentage can be given.")
        found.left_out += [LeftOut(loads.consumers[row], reason) for row in np.flatnonzero(~is_kept)]
        rows = np.flatnonzero(is_kept)
        meter_ids, kept_groups = tuple(loads.consumers[row] for row in rows), tuple(groups[row] for row in rows)
        for number, (before, after, eve, day) in fees.items():
            found.fees.append(MeterFees(number, meter_ids, kept_groups, before[rows], after[rows], (day - eve)[rows]))
        for question, answer in answers.items():
            for group, sums in by_group(answer, rows, kept_groups):
                found.add((question, group), sums)
        if any(item.code in ("short_history", "part_year", "no_history", "part_history") for item in notices):
            for number, repeated in self._answers(DailyBiller(loads, repeats=True), contract)[1].items():
                for side, added in zip(("before", "after"), repeated - fees[number], strict=False):
                    for group, amount in zip(kept_groups, added[rows].tolist(), strict=True):
                        found.added_by_history[number, group, side] += amount

    def _strands(self, contract: Contract) -> Iterator[tuple[int, int, Occasion, Strand]]:
        for number, occasion in enumerate(self.schedule.occasions):
            for place, strand in enumerate(occasion.strands):
                if self._is_at(contract, strand.origin):
                    yield number, place, occasion, strand
