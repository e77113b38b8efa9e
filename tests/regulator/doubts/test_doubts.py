import re

import pytest

from regulator.doubts import find_doubts
from regulator.doubts.survey import survey
from regulator.reports.common.language import Language
from regulator.timeline import Timeline
from regulator.timeline.offers import Assumptions
from tariffs import library
from tariffs.pricelist.loading import load_all, parse
from tariffs.taxes import finnish_taxes
from typeconsumers.models.modelfile import as_models

TEXT = """operator: Ridge
valid_from: {year}-01-01
periods: {{day: {{hours: 7-22}}, night: {{not: day}}}}
products:
  flat:
    type_consumers: [2, 3, 9]
    charges:
      basic: {{type: fixed, unit: EUR/month, by_fuse: {{1x25: {0}, 3x25: {1}, 3x35: {2}}}}}
      energy: {{type: energy, unit: c/kWh, price: {3}}}
  timed:
    type_consumers: [6, 7]
    charges:
      fee: {{type: fixed, unit: EUR/month, price: {4}}}
      day: {{type: energy, period: day, unit: c/kWh, price: {5}}}
      night: {{type: energy, period: night, unit: c/kWh, price: {6}}}
"""
PRICES = (7.0, 13.0, 21.0, 3.5, 19.0, 3.8, 1.6)
ODD_PRICES = (7.13, 13.27, 21.42, 3.53, 19.18, 3.82, 1.63)
TAX = 2.253


def text(year, factor=1.0, prices=PRICES, head="", more=""):
    return TEXT.format(*(round(price * factor, 2) for price in prices), year=year) + more + head


OLD, NEW = text(2022), text(2023, 1.1)


def edit(source, *changes):
    for before, after in zip(changes[::2], changes[1::2], strict=True):
        assert before in source
        source = source.replace(before, after)
    return source


def charge(definition):
    return f"      {definition}\n"


def in_crowns(source):
    return edit(source, "EUR", "NOK", "c/kWh", "øre/kWh") + "currency: NOK\ntaxes: none\n"


def crowns(year, factor=1.0):
    return in_crowns(text(year, 10 * factor))


def doubts(*texts, names=("a.yaml", "b.yaml", "c.yaml"), priced=True, types=None, **settings):
    lists = [parse(one.encode(), name) for one, name in zip(texts, names, strict=False)]
    timeline = Timeline.of(lists, Assumptions(as_models(None), finnish_taxes(), types=types))
    found = find_doubts(timeline.history, finnish_taxes(), timeline if priced else None, **settings)
    for doubt in found:
        assert Language("fi").notice(doubt) != doubt.text
    return found


def codes(*texts, **settings):
    return [doubt.code.removeprefix("doubt_") for doubt in doubts(*texts, **settings)]


DISCOUNT = "off: {type: fixed, unit: EUR/month, price: -15, valid_until: 2023-06-30}"
POWER = "power: {type: demand, threshold: 8, unit: EUR/kW/month, price: 1.5}"
VAT = "prices_include: [vat]\n"
WITH_TAX = (7.0, 13.0, 21.0, 3.5 + TAX, 19.0, 3.8 + TAX, 1.6 + TAX)

# Each has the old list, the new one, the doubt's code, and parts of its sentence.
SLIPS = {
    "euros under cents": (
        OLD,
        edit(NEW, "3.85", "0.0385", "4.18", "0.0418"),
        "jump",
        "b.yaml:9, 14:",
        "0.0385 EUR/kWh would",
    ),
    "MWh under kWh": (edit(OLD, "3.5}", "35}"), NEW, "jump", "a.yaml:9:", "35 EUR/MWh would"),
    "year under month": (edit(OLD, "19.0", "228"), NEW, "jump", "a.yaml:13:", "228 EUR/year would"),
    "one row's mark": (OLD, edit(NEW, "14.3", "1430"), "jump", "b.yaml:8:", "14.3 EUR/month would"),
    "crowns under øre": (edit(crowns(2022), "35.0", "0.35"), crowns(2023), "jump", "a.yaml:9:", "0.35 NOK/kWh would"),
    "crowns' mark": (crowns(2022), edit(crowns(2023), "190.0", "1900"), "jump", "b.yaml:13:", "190 NOK/month would"),
    "threshold": (OLD + charge(POWER), NEW + charge(edit(POWER, "8", "80")), "limit", "b.yaml:16:"),
    "minus": (OLD, edit(NEW, "3.85", "-3.85", "4.18", "-4.18"), "minus", "b.yaml:9, 14:"),
    "no minus": (OLD, NEW + charge(edit(DISCOUNT, "off", "alennus", "-15", "5")), "no_minus", "b.yaml:16:"),
    "zero": (edit(OLD, "1.6}", "0}"), NEW, "zero", "a.yaml:15:"),
    "pence": (OLD, edit(NEW, "c/kWh", "p/kWh"), "foreign_cents", "b.yaml:9, 14, 15:"),
    "row order": (OLD, edit(NEW, "23.1", "13.1"), "row_order", "3x35 costs less than the row 3x25"),
    "day for night": (OLD, edit(NEW, "4.18", "1.77", "1.76", "4.18"), "swapped", "b.yaml:14, 15:"),
    "digits": (OLD, edit(NEW, "3.85", "8.35"), "digits", "b.yaml:9:", "be 3.85?"),
    "new lacks energy": (OLD, re.sub(".*type: energy.*\n", "", NEW), "lacking", "b.yaml:5, 9:", "a.yaml:9, 14, 15"),
    "old lacks a fee": (re.sub(".*fee:.*\n", "", OLD), NEW, "lacking", "a.yaml:10:", "type fixed"),
    "power vanishes": (OLD + charge(POWER), NEW, "lacking", "b.yaml:10:", "type demand"),
    "night forgotten": (OLD, re.sub(".*period: night.*\n", "", NEW), "free_hours", "22:00-24:00"),
    "period forgotten": (OLD, edit(NEW, "period: night, ", ""), "double_hours", "07:00-22:00"),
    "expires": (OLD, edit(NEW, "3.85", "3.85, valid_until: 2023-03-31"), "lapse", "b.yaml:9:", "2023-04-01"),
    "starts late": (OLD, edit(NEW, "3.85", "3.85, valid_from: 2023-03-01"), "lapse", "2023-02-28"),
    "row forgotten": (edit(OLD, "1x25: 7.0, ", ""), NEW, "fuse_row", "a.yaml:8:", "row 1x25 missing"),
    "short table": (OLD, edit(NEW, "9]\n", "9]\n    max_fuse: 3x63\n"), "short_table", "b.yaml:9:"),
    "other product": (OLD, edit(NEW, "3, 9]", "3, 6, 9]", "[6, 7]", "[7]"), "product", "6 pays 'flat'"),
    "old has VAT, and only new says so": (
        text(2022, 1.24, ODD_PRICES),
        text(2023, 1.45, ODD_PRICES, VAT),
        "include_differs",
        "b.yaml:16:",
    ),
    "only old says VAT": (
        text(2022, 1.24, ODD_PRICES, VAT),
        text(2023, 1.3, ODD_PRICES),
        "include_differs",
        "a.yaml:16:",
    ),
    "new has VAT": (
        text(2022, 1, ODD_PRICES),
        text(2023, 1.3, ODD_PRICES),
        "included",
        "b.yaml:5, 10:",
        "included vat",
    ),
    "new lacks VAT": (
        text(2022, 1.24, ODD_PRICES, VAT),
        text(2023, 1.05, ODD_PRICES, VAT),
        "not_included",
        "b.yaml:5, 10:",
    ),
    "old has the tax": (text(2022, 1, WITH_TAX), NEW, "included", "a.yaml:5, 10:", "included energy_tax"),
    "round without VAT": (text(2022, 1.24), text(2023, 1.2), "round_without_vat", "a.yaml:4:"),
    "under the tax": (OLD, NEW + "prices_include: [energy_tax]", "under_tax", "b.yaml:15:"),
    "tax as a charge": (
        OLD,
        NEW + charge("sähkövero: {type: fixed, unit: EUR/month, price: 9}"),
        "tax_twice",
        "b.yaml:16:",
    ),
    "VAT rate": (OLD + "taxes: {vat_pct: 2.4}", NEW, "vat_rate", "a.yaml:16:"),
    "tax rate": (OLD, NEW + "taxes: {vat_pct: 24, unit: c/kWh, energy: {tax: 22.53}}", "energy_tax", "22.53 c/kWh"),
    "no taxes in one": (OLD + "taxes: none", NEW, "rates", "a.yaml:16"),
    "dates swapped": (text(2024), text(2023, 1.1), "all_fall", "a.yaml:5, 10:", "2, 3, 6, 7, 9"),
    "dates swapped abroad": (crowns(2024), crowns(2023, 1.1), "all_fall", "9.1 %"),
    "one fee falls": (OLD, edit(NEW, "3.85", "2.85"), "fall", "b.yaml:5:", "consumers 9 "),
    "one fee soars": (OLD, edit(NEW, "20.9", "70.9"), "rise", "b.yaml:10:"),
    "far": (OLD, text(2053, 1.1), "far_date", "b.yaml:2:"),
    "far end": (OLD, NEW + charge(edit(DISCOUNT, "2023", "2032")), "far_date", "b.yaml:16:"),
    "gap": (text(2015), NEW, "gap", "b.yaml:2:"),
    "near": (edit(OLD, "01-01", "12-25"), NEW, "near", "b.yaml:2:"),
    "day for month": (OLD, edit(NEW, "01-01", "01-07"), "day_month", "2023-07-01"),
    "source's date": (OLD, NEW + "source: Hinnasto 1.1.2024", "source_date", "2024-01-01"),
    "source's year": (OLD, NEW + "source: Price list 2024", "source_date", "says 2024"),
    "dropped from a run": (
        *(edit(one, "[2, 3, 9]", "[1, 2, 3, 5, 8, 9]") for one in (OLD, NEW)),
        "dropped",
        "consumer 4 ",
    ),
}


@pytest.mark.parametrize("case", SLIPS.values(), ids=SLIPS)
def test_a_slip_gives_one_doubt_that_names_it(case):
    old, new, code, *parts = case
    (doubt,) = doubts(old, new)
    assert doubt.code == f"doubt_{code}"
    assert [part for part in parts if part not in doubt.text] == [], doubt.text


SOUND = {
    "a rise": (OLD, NEW),
    "a rise of a fifth": (OLD, text(2023, 1.2)),
    "a small cut": (OLD, text(2023, 0.96)),
    "a discount": (OLD, NEW + charge(DISCOUNT)),
    "a free month": (
        OLD,
        NEW + charge("off: {type: percent, of: [fee, day, night], price: -100, valid_until: 2023-01-31}"),
    ),
    "a lasting discount": (OLD, NEW + charge("off: {type: fixed, unit: EUR/month, price: -1}")),
    "a surcharge ends": (
        OLD + charge("storm: {type: fixed, unit: EUR/month, price: 20, valid_until: 2022-12-31}"),
        NEW,
    ),
    "a small levy": (OLD, NEW + charge("levy: {type: fixed, unit: EUR/month, price: 0.1}")),
    "a new power charge": (OLD, NEW + charge(POWER)),
    "other names and units": (
        OLD,
        edit(NEW, "flat", "plain", "energy:", "kwh:", "c/kWh, price: 3.85", "EUR/MWh, price: 38.5"),
    ),
    "VAT declared": (OLD, text(2023, 1.24 * 1.07, head=VAT)),
    "the tax declared": (OLD, text(2023, 1, WITH_TAX, "prices_include: [energy_tax]")),
    "a row at the same price": (edit(OLD, "1x25: 7.0, ", ""), edit(NEW, "7.7", "14.3")),
    "a source read later": (OLD, NEW + "source: read on 17.5.2024"),
    "a merger": (OLD, re.sub(".*fee:.*\n", "", text(2023, 0.7)) + "succeeds: [Ridge, Vale]"),
    "a price that steps up": (
        OLD,
        edit(NEW, "1.76", "1.76, valid_until: 2023-06-30")
        + charge("later: {type: energy, period: night, unit: c/kWh, price: 1.8, valid_from: 2023-07-01}"),
    ),
}


@pytest.mark.parametrize("texts", SOUND.values(), ids=SOUND)
def test_no_doubt(texts):
    assert doubts(*texts) == ()


def test_a_slip_in_both_lists_is_doubted_in_each():
    assert codes(edit(OLD, "3.5}", "0.035}"), edit(NEW, "3.85", "0.0385")) == ["unusual", "unusual"]


def test_a_slip_in_a_middle_list_is_doubted_once():
    assert codes(OLD, edit(NEW, "3.85", "385"), text(2024, 1.15)) == ["jump"]


def test_a_unit_is_guessed_though_a_row_has_nothing_to_compare_with():
    (doubt,) = doubts(edit(crowns(2022), "NOK/month, by", "NOK/year, by", "3x35", "3x36"), crowns(2023), types=("2",))
    assert "70 NOK/month would fit" in doubt.text


def test_a_merger_hides_no_wrong_unit():
    assert codes(OLD, edit(NEW, "20.9", "209") + "succeeds: [Ridge, Vale]") == ["jump"]


def test_file_names_speak_of_dates():
    assert codes(text(2024), NEW, names=("old.yaml", "new.yaml"), priced=False) == ["order"]
    assert codes(OLD, text(2021, 1.1), names=("2022.yaml", "2023.yaml")) == ["name_date"]
    assert codes(OLD, edit(NEW, "2023-01", "2022-10"), names=("2022.yaml", "2023.yaml")) == []


def test_deep_cuts_pass_only_abroad_and_with_dated_names():
    names = ("2022.yaml", "2023.yaml")
    assert codes(crowns(2022), crowns(2023, 0.7), names=names) == []
    assert codes(crowns(2022), crowns(2023, 0.4), names=names) == ["all_fall"]
    assert codes(OLD, text(2023, 0.7), names=names) == ["all_fall"]


def test_the_same_sum_off_every_energy_price_is_no_jump():
    assert codes(crowns(2022), edit(crowns(2023), "38.0", "24", "16.0", "2"), priced=False) == []


def test_without_fees_reversed_prices_and_rows_are_still_seen():
    assert codes(text(2024), text(2023, 1.1), priced=False) == ["prices_fall"]
    assert codes(OLD, text(2023, 0.96), priced=False) == []
    assert codes(edit(OLD, "1x25: 7.0, ", ""), NEW, priced=False) == ["fuse_row"]


def test_a_type_in_no_list_that_alone_would_exceed():
    old, new = (edit(one, "[6, 7]", "[6]") for one in (OLD, edit(text(2023), "1.6}", "2.5}")))
    (doubt,) = doubts(old, new)
    assert doubt.text.startswith("b.yaml:11: type consumer 7 is in no list, but on 'timed'")
    assert doubts(old, new, types=("2", "6")) == doubts(old, new, cap_pct=15) == ()


def test_a_product_that_names_nobody_though_only_it_fits():
    large = "  large:\n    min_fuse: 3x1000\n    charges: {fee: {type: fixed, unit: EUR/month, price: 300}}\n"
    old, new = (edit(one, "7]\n", "7]\n    max_fuse: 3x63\n") + large for one in (OLD, NEW))
    (doubt,) = doubts(old, new)
    assert "type consumer 13, 14 is in no list" in doubt.text


def test_a_rising_product_that_names_nobody():
    old, new = (
        edit(one, "type_consumers: [6, 7]", "max_fuse: 3x25") for one in (OLD, edit(text(2023), "19.0", "22.8"))
    )
    (doubt,) = doubts(old, new)
    assert "'timed' names no type consumer and is not checked, though a price of it rises by 20 %" in doubt.text
    assert doubts(old, new, types=("2",)) == doubts(old, new, cap_pct=25) == ()


def test_prices_without_vat_that_are_marked_as_free_of_it():
    one, every = (NEW.replace("{type:", "{vat_free: true, type:", count) for count in (1, -1))
    assert (codes(OLD, one), codes(OLD, every), codes(every)) == (["vat_freedom"], ["vat_free"], ["vat_free"])
    assert "b.yaml:8: 'flat.basic' is marked as free of VAT, but is not in a.yaml:8" in doubts(OLD, one)[0].text


def test_a_fee_that_falls_only_by_its_vat():
    """The renamed and restructured fee has no pair."""
    fee = "{}: {{type: fixed, unit: EUR/month, price: {}, vat_free: {}}}"
    old, new = (
        charge(fee.format("c", 300, False)),
        charge(fee.format("a", 200, True)) + charge(fee.format("b", 100, True)),
    )
    assert codes(OLD + old, text(2023) + new) == ["fall"]


def test_the_library_raises_none():
    assert survey(library.price_lists(), finnish_taxes()) == []


def test_real_finnish_lists_raise_none(reference):
    assert survey(load_all((reference / "finland" / "lists").glob("*.yaml")), finnish_taxes()) == []


def test_validate_shows_doubts(tariffi, write):
    paths = (
        write("a.yaml", OLD),
        write("b.yaml", edit(NEW, "3.85", "0.0385")),
        write("c.yaml", edit(OLD, "Ridge", "Vale")),
    )
    shown = tariffi("validate", *paths)
    assert shown.code == 0
    assert re.findall(r"(doubtful|valid) *$", shown.out, re.MULTILINE) == ["doubtful", "doubtful", "valid"]
    assert "Doubt: b.yaml:9: " in shown.out
    result = tariffi("validate", *paths, "--format", "json").json
    (sentence,) = result["doubts"]
    assert {row["status"] for row in result["lists"]} == {"valid"}
    assert tariffi("validate", *paths, "--format", "csv").out.count(sentence) == 2
    assert [tariffi("validate", *some, "--strict").code for some in (paths, paths[::2])] == [2, 0]


@pytest.mark.parametrize(
    ("new", "part"),
    [
        (text(2022, 1.1), "on the same day as a.yaml:2"),
        (crowns(2023), "another currency"),
        # Type consumer 10 has no row, so the lists can't be priced.
        (edit(NEW, "9]", "9, 10]", "20.9", "209"), "20.9 EUR/month would fit"),
    ],
    ids=["day", "currency", "unpriced"],
)
def test_validate_goes_on_where_a_check_would_refuse(tariffi, write, new, part):
    (sentence,) = tariffi("validate", write("a.yaml", OLD), write("b.yaml", new), "--format", "json").json["doubts"]
    assert part in sentence
