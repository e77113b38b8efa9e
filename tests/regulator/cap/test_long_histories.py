import random
from datetime import date, timedelta
from itertools import combinations

import pytest

from regulator.cap.refunds import Claim, least_refund
from regulator.cap.schedule import Schedule
from regulator.timeline.succession import succession
from tariffs.taxes import finnish_taxes
from tests.helpers import price_list

DISCOUNT = "type: fixed, unit: EUR/month, price: -1, cap_exempt: surplus, valid_until: {year}-03-31"


def test_a_review_holds_only_the_lists_and_discounts_of_its_24_months():
    lists = [
        price_list("type: fixed, unit: EUR/month, price: 9", DISCOUNT.format(year=year), valid_from=f"{year}-01-01")
        for year in range(2010, 2030)
    ]
    schedule = Schedule(succession(lists), lambda *_: True, finnish_taxes())
    (strand,) = next(one for one in schedule.occasions if one.day == date(2020, 4, 1)).strands
    assert [one.valid_from.year for one in strand.history.price_lists] == [2019, 2020, 2021]
    assert sorted(day.year for (_, day), _, _ in strand.exempt) == [2020, 2021]


def test_refunds_of_a_long_history_take_one_claim_a_year():
    claims = [Claim(date(2000 + month // 12, 1 + month % 12, 1), frozenset("a"), 1.0) for month in range(1200)]
    assert least_refund(claims) == 100


@pytest.mark.parametrize("seed", range(5))
def test_refunds_agree_with_trying_every_choice(seed):
    rng = random.Random(seed)
    days = [date(2021, 1, 1) + timedelta(rng.randrange(1000)) for _ in range(8)]
    claims = [Claim(day, frozenset(rng.choice(["a", "b", "ab"])), rng.random()) for day in days]

    def are_apart(chosen):
        return all(
            abs((a.day - b.day).days) >= 365 or not a.operators & b.operators for a, b in combinations(chosen, 2)
        )

    choices = (chosen for count in range(9) for chosen in combinations(claims, count) if are_apart(chosen))
    assert least_refund(claims) == pytest.approx(max(sum(one.amount for one in chosen) for chosen in choices))
