"""The output of metered bills, which may be millions.

The warnings come first, and are known only at the end. So each list's text waits in a temporary file, and a run that
fails prints no bills.
"""

import codecs
import io
import json
import os
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from datetime import date
from functools import partial
from typing import IO

from regulator.cli.common import bill_csv, output
from regulator.cli.common.bill_output import Record, remarks, show_csv, show_holidays
from regulator.cli.common.bill_tables import MOST_ITEMISED, itemised_table, summary_table
from regulator.reports.common.csv_dialect import dialect
from regulator.reports.common.holidays_used import holidays_used
from regulator.reports.common.language import Language
from tariffs.billing.compiling import clock_of
from tariffs.calendars.windows import DAY
from tariffs.support.files import no_working_files
from tariffs.support.problems import Notice, distinct
from typeconsumers.meters.billed import BilledGroup, BillSummary
from typeconsumers.meters.jobs import Job, Terms
from typeconsumers.meters.meter_bills import Speller, stream_bills
from typeconsumers.meters.reader import MeterData
from typeconsumers.parallel.runner import Runner

_BYTES_IN_MEMORY = 1_000_000


class MeteredBills(ExitStack):
    """Call `work_out` and then `show`, inside a `with`."""

    def __init__(self, jobs: Sequence[Job], terms: Terms, format: str) -> None:
        super().__init__()
        self._jobs, self._terms, self._format = jobs, terms, format
        self._price_lists = [one for job in jobs for one in job.price_lists]
        self._contract_keys = bill_csv.contract_keys(self._price_lists, jobs[0].cheapest)
        self._texts = [self.enter_context(tempfile.SpooledTemporaryFile(_BYTES_IN_MEMORY)) for _ in jobs]  # noqa: SIM115
        self._first_groups: list[list[BilledGroup]] = [[] for _ in jobs]
        self._summaries: list[BillSummary] = []

    def work_out(self, data: MeterData, runner: Runner) -> None:
        spellers: dict[str, Speller] = {
            "csv": partial(
                bill_csv.group_rows, monthly=self._terms.monthly, of_contract=self._contract_keys, spelling=dialect()
            ),
            "json": partial(_json_items, monthly=self._terms.monthly),
        }
        speller, runner = spellers.get(self._format), data.command_runner(runner)
        self._summaries = stream_bills(self._jobs, data, self._terms, self._take, speller, runner)

    def show(self, t: Language, of_flags: Sequence[Notice] = ()) -> None:
        summaries, currency = self._summaries, self._price_lists[0].currency
        notices = distinct([*of_flags, *(item for one in summaries for item in one.notices)])
        holidays = holidays_used(self._price_lists, *self._billed_days())
        output.warn(notices)
        if self._format == "json":
            left_out = [vars(left) | {"price_list": one.job.name} for one in summaries for left in one.left_out]
            head = {"currency": currency, "left_out": left_out} | remarks(notices, holidays)
            sys.stdout.write(json.dumps(head).removesuffix("}") + ', "bills": [\n')
            sys.stdout.write(",\n".join(map(json.dumps, self._first_records(0, groups=1))))
            self._show_texts()
            sys.stdout.write("\n]}\n")
        elif self._format == "csv":
            keys = (*bill_csv.METERED_KEYS, *self._contract_keys)
            show_csv(self._first_records(0, groups=1), keys, notices, self._terms.monthly)
            self._show_texts()
        elif sum(one.meters for one in summaries) <= MOST_ITEMISED:
            records = [record for index in range(len(summaries)) for record in self._first_records(index)]
            output.show_table(itemised_table(records, currency, len(summaries) > 1, t), t)
        else:
            for index, one in enumerate(summaries):
                output.show(one.job.name)
                output.show_table(summary_table(one, self._first_records(index), t), t)
        show_holidays(holidays, self._format, t)

    def _billed_days(self) -> tuple[date, date]:
        starts, ends = zip(*(span for one in self._summaries for span in one.spans), strict=True)
        clock = clock_of(self._price_lists[0])
        return clock.day_of(min(starts)), clock.day_of(max(ends) - 1) + DAY

    def _take(self, index: int, group: BilledGroup, text: bytes) -> None:
        kept = self._first_groups[index]
        # The very first group is written out later, with the warnings.
        if index or kept:
            _append(self._texts[index], text)
        if sum(len(one.bills.consumers) for one in kept) < MOST_ITEMISED:
            kept.append(group)

    def _first_records(self, index: int, groups: int | None = None) -> Iterator[Record]:
        for group in self._first_groups[index][:groups]:
            yield from group.records(self._jobs[index].name, self._terms.monthly)

    def _show_texts(self) -> None:
        for text in self._texts:
            text.seek(0)
            chunks = iter(partial(text.read, 1 << 16), b"")
            if os.linesep == "\n" and isinstance(sys.stdout, io.TextIOWrapper):
                # The bytes need no change.
                sys.stdout.flush()
                sys.stdout.buffer.writelines(chunks)
            else:
                sys.stdout.writelines(codecs.iterdecode(chunks, "utf-8"))


def _json_items(list_name: str, group: BilledGroup, monthly: bool) -> bytes:
    return "".join(f",\n{json.dumps(record)}" for record in group.records(list_name, monthly)).encode()


def _append(stream: IO[bytes], text: bytes) -> None:
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        raise no_working_files(error, tempfile.gettempdir()) from None
