"""The further rules on models of London homes, against the members' own bills: python -m benchmarks.further"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from benchmarks.accuracy import LONDON, LONDON_TYPES, REPORTED_PARTS, errors, london_readings, members_of
from benchmarks.measuring import print_table
from tariffs.billing.compiling import Compiler
from tariffs.billing.pricing import price_loads
from tariffs.taxes import finnish_taxes
from tests.helpers import definitions, price_list
from typeconsumers import expected_bills
from typeconsumers.building.build import Sources, build

POWER = "type: demand, unit: EUR/kW/month, price: 3"
SUBSCRIPTION = "type: contract, of: kw, unit: EUR/kW/month, price: 1"


def rules(usual_kw: float) -> dict[str, list[str]]:
    overrun = f"type: overrun, interval: 30min, threshold: {usual_kw:.1f}, price: 1"
    return {
        "every day's peak": ["type: demand, unit: EUR/kW, price: 0.1, peak: {one_per: day, highest: all, take: sum}"],
        "blocks of 1 kW": [f"{POWER}, round_up_to: 1"],
        "the cheapest subscription, with monthly overruns": [SUBSCRIPTION, f"{POWER}, threshold: kw"],
        "the cheapest subscription, with hourly energy above it": [
            SUBSCRIPTION,
            "type: energy, per: hour, unit: c/kWh, tiers: [{up_to: kw, price: 0}, {price: 10}]",
        ],
        "overruns of the usual peak, as a root of squares": [f"{overrun}, sum: root_of_squares, unit: EUR/kW"],
        "time above the usual peak": [f"{overrun}, sum: time, unit: EUR/h"],
        "prices by utilisation": ["type: energy, unit: c/kWh, by_utilisation: [{below: 1000, price: 5}, {price: 3}]"],
        "a power charge under a ceiling per kWh": [POWER, "type: maximum_bill, unit: c/kWh, price: 3"],
    }


def main(parts: Sequence[int] = REPORTED_PARTS) -> None:
    data, found = london_readings(parts), defaultdict(list)
    models = build(data, Sources(definitions(LONDON_TYPES, LONDON.format(2013)))).models
    for key, consumer in models.types.items():
        members = members_of(data.parts, "Europe/London", consumer.definition.annual_kwh, 30)
        peaks = consumer.peaks()
        usual_kw = float(np.mean([peaks.ranks.mean[peaks.rows_of(month)[0]] for month in range(1, 13)]))
        for name, charges in rules(usual_kw).items():
            listed = price_list(
                *charges, timezone="Europe/London", parameters="kw" if SUBSCRIPTION in charges else None
            )
            tariff = Compiler(listed, finnish_taxes()).tariff("main", None, chooses=True)
            lines, _ = price_loads(tariff, members.loads(), members.calendar())
            own, bills = sum(line.amount.mean() for line in lines.values()), expected_bills(listed, models)
            low, high = bills.total_interval[key]
            found[name].append((100 * (bills.total[key] / own - 1), low <= own <= high))
    rows = (
        [name, errors(np.array(one)[:, 0]), f"{sum(inside for _, inside in one)} of {len(one)}"]
        for name, one in found.items()
    )
    print_table(["rule", "mean / worst error, %", "within the interval"], rows)


if __name__ == "__main__":
    main()
