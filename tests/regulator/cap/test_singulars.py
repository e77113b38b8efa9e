"""A count of one reads rightly."""

import pytest

from tests.helpers import list_text


@pytest.fixture
def lists(write):
    fee = "type: fixed, unit: EUR/month, price: {}"
    return [
        write(f"{year}.yaml", list_text(fee.format(price), valid_from=f"{year}-01-01"))
        for year, price in ((2024, 10), (2025, 12))
    ]


def test_one_operator_and_one_group(tariffi, lists):
    flags = ("--assign", "cheapest", "--types", "1", "--lang", "fi")
    screened = tariffi("check", "--all", *lists, *flags)
    assert "Korotuskatto ylittyy 1 verkonhaltijalla 1 tarkastetusta" in screened.out + screened.err
    assert "säännöllä katto ylittyy." in " ".join(tariffi("check", *lists, *flags).out.split())
