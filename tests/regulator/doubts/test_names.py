import pytest

from regulator.doubts.survey import survey
from tariffs.taxes import finnish_taxes
from tests.helpers import from_text

FEE, ENERGY = "type: fixed, unit: EUR/month", "type: energy, unit: c/kWh, price: 3"


@pytest.mark.parametrize(
    ("charges", "codes"),
    [
        (f"fee_1x25: {{{FEE}, price: 8}}, fee_3x25: {{{FEE}, price: 15}}", ["doubt_fuse_in_name"]),
        (f"fee: {{{FEE}, by_fuse: {{3x25: 8}}}}, fee 63 A: {{{FEE}, price: 15}}", ["doubt_fuse_in_name"]),
        (f"fee 3x25: {{{FEE}, price: 8}}, meter 3x25: {{{FEE}, price: 3}}", []),
        (f"päiväsiirto: {{{ENERGY}}}, yösiirto: {{{ENERGY}}}", ["doubt_period_in_name"]),
        (f"day: {{{ENERGY}}}, grid: {{{ENERGY}}}", []),
    ],
)
def test_a_name_that_says_what_only_a_key_can(charges, codes):
    one = from_text(f"operator: Oy\nvalid_from: 2025-01-01\nproducts: {{p: {{charges: {{{charges}}}}}}}")
    assert [doubt.notice.code for doubt in survey([one], finnish_taxes())] == codes
