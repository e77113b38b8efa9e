"""Whom a check covers: chosen types, voltages, merged operators, counted customers and whole folders."""

import hashlib
import os
from pathlib import Path

import pytest

import regulator
import tariffs
import typeconsumers
from regulator.cap.checking import chosen_types
from regulator.cap.groups import Totals, verdict_at_any_weights
from tests.helpers import codes, from_text, list_text, price_list

DAYS = ("2022-01-01", "2023-01-01")
FEE = "type: fixed, unit: EUR/month, price: {}"


def listed(operator, day, price, succeeds=None):
    return price_list(FEE.format(price), operator=operator, valid_from=day, succeeds=succeeds)


def products(day, **terms):
    lines = [
        f"  {key}: {{{head}, charges: {{basic: {{{FEE.format(price)}}}}}}}" for key, (head, price) in terms.items()
    ]
    return f"operator: Test\nvalid_from: {day}\ntaxes: none\nproducts:\n" + "\n".join(lines)


def test_types_that_are_left_out_cause_no_error_and_are_named(tariffi, write):
    old = write("old.yaml", products("2022-01-01", a=("type_consumers: [1, 2, 3]", 10), b=("type_consumers: [3]", 9)))
    new = write("new.yaml", products("2023-01-01", a=("type_consumers: [1]", 10.5)))
    assert tariffi("check", old, new).code == 2
    result = tariffi("check", old, new, "--types", "1, 4", "--format", "json").json
    assert (result["verdict"], result["checked"], result["not_offered"]) == ("within", ["1"], ["4"])
    assert result["left_out"] == ["2", "3", *map(str, range(5, 15))]
    assert "for the 1 customer group checked. Not checked: 2, 3, 4," in tariffi("check", old, new, "--types", "1").out
    assert "no type consumer '15'" in tariffi("check", old, new, "--types", "1,15").err
    assert "No type consumer is chosen" in tariffi("check", old, new, "--types", ",").err


def test_types_may_be_ranges(tariffi, write):
    old, new = (write(f"{day}.yaml", products(day, a=("type_consumers: [1, 2, 4]", 10))) for day in DAYS)
    assert tariffi("check", old, new, "--types", "1–2; 4", "--format", "json").json["checked"] == ["1", "2", "4"]
    assert "'3-1' is not a range" in tariffi("check", old, new, "--types", "3-1").err
    unknown = tariffi("check", old, new, "--types", "14-15").err
    assert "no type consumer '15'" in unknown
    assert ".tariffi" not in unknown
    assert chosen_types("1-3, 5 - 6, 6 ja 7, a 1-2", {"1-3"}) == ("1-3", "5", "6", "7", "a 1-2")


def test_a_product_is_only_for_its_voltage():
    both = from_text(products("2022-01-01", cheap=("voltage: low", 10), dear=("voltage: medium", 500)))
    bills = typeconsumers.expected_bills(both, assign="cheapest").bills
    assert [key for key, bill in bills.items() if bill.product == "dear"] == ["13", "14"]
    only = from_text(products("2022-01-01", cheap=("voltage: low", 10)))
    assert typeconsumers.expected_bills(only).not_offered == ("13", "14")
    named = from_text(products("2022-01-01", cheap=("voltage: low, type_consumers: [12, 13]", 10)))
    with pytest.raises(tariffs.InputError, match="type consumer 13 is connected at medium voltage"):
        typeconsumers.expected_bills(named)


@pytest.mark.parametrize("assign", ["listed", "cheapest"])
@pytest.mark.parametrize(("base", "after", "is_exempt"), [("c1", 240, False), ("[c0, c1]", 120, True)])
def test_a_percentage_is_exempt_only_if_it_lowers_the_bill(assign, base, after, is_exempt):
    """Minus 100 % of a rebate takes the rebate back. Of the fee and the rebate together, it is a discount."""
    marked = f"type: percent, price: -100, of: {base}, cap_exempt: surplus, valid_until: 2023-12-31"
    new = price_list(FEE.format(20), FEE.format(-10), marked, valid_from="2023-01-01")
    result = regulator.check([price_list(FEE.format(10)), new], types=[4], assign=assign)
    assert result.reviews[0].groups[0].after == pytest.approx(after)
    assert ("not_exempt_no_discount" not in codes(result)) == is_exempt


def test_an_exempt_discount_is_left_out_before_the_cheapest_product_is_chosen():
    """Without it, the plain product is cheapest in both years."""
    discount = f"}}, off: {{{FEE.format(-30)}, cap_exempt: surplus, valid_until: 2022-12-31"
    old = products("2022-01-01", plain=("name: A", 12), offer=("name: B", f"40{discount}"))
    new = products("2023-01-01", plain=("name: A", 18), offer=("name: B", 40))
    (review,) = regulator.check([from_text(old), from_text(new)], assign="cheapest", types=[4]).reviews
    assert (review.groups[0].before, review.groups[0].after) == pytest.approx((144, 216))


def test_namesakes_in_other_products_are_other_discounts():
    def listed_with(day, product, until):
        discount = f"20}}, off: {{{FEE.format(-8)}, cap_exempt: confirmation, valid_until: {until}"
        terms = {key: (f"type_consumers: [{n}]", discount if key == product else 20) for n, key in ((1, "a"), (2, "b"))}
        return from_text(products(day, **terms))

    lists = [listed_with("2021-01-01", None, None), listed_with("2022-01-01", "a", "2022-04-30")]
    result = regulator.check([*lists, listed_with("2022-05-01", "b", "2022-08-31")])
    assert (result.verdict, "not_exempt_too_long" in codes(result)) == ("within", False)


def test_page_one_shows_the_review_and_the_group_whose_fee_goes_up():
    """In September, type 1 keeps July's 14 %, and only type 2 rises."""

    def both(day, first, second):
        return from_text(products(day, a=("type_consumers: [1]", first), b=("type_consumers: [2]", second)))

    lists = [both("2020-01-01", 10, 10), both("2021-07-01", 11.4, 10), both("2021-08-01", 11.4, 10)]
    result = regulator.check([*lists, both("2021-09-01", 11.4, 10.1)])
    assert (str(result.deciding.date), result.reviews[-1].highest.type_consumer) == ("2021-07-01", "2")


def test_one_list_is_enough_if_a_discount_ends_in_it():
    alone = price_list(FEE.format(15), FEE.format("-3, valid_until: 2019-12-31"))
    assert regulator.check([alone], types=[4]).reviews[0].highest.increase_pct == pytest.approx(25)


def test_a_charge_from_its_lists_first_day_reaches_back_with_the_list():
    old = price_list(FEE.format(10), FEE.format("2, valid_from: 2022-10-01"), valid_from="2022-10-01")
    (review,) = regulator.check([old, listed("Test", "2023-01-01", 12)], types=[4]).reviews
    assert review.groups[0].before == pytest.approx(144)


NORTH, SOUTH = listed("North", "2020-01-01", 20), listed("South", "2020-01-01", 10)


@pytest.mark.parametrize(
    ("lists", "words"),
    [
        ([NORTH, listed("Both", "2024-01-01", 15, "[North, South]")], "no earlier price lists of South"),
        ([NORTH, SOUTH, listed("Both", "2024-01-01", 15, "[North, Suoth]")], "write 'South' if that is meant"),
        ([NORTH, SOUTH, listed("Both", "2024-01-01", 15, "[North]")], "No list succeeds South"),
        ([NORTH, listed("North", "2024-01-01", 15, "[South]")], "no earlier price lists of South"),
        ([NORTH, SOUTH, listed("North", "2022-01-01", 15, "South"), listed("South", "2023-01-01", 9)], "had merged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_merger_with_a_hole_in_it_is_an_error(lists, words):
    with pytest.raises(tariffs.InputError, match=words):
        regulator.check(lists)


def test_an_operator_that_absorbs_another_is_its_own_predecessor_and_may_merge_again(write):
    """2022: (240 + 3 x 120) / 4 = 150. 2024: (4 x 156 + 360) / 5 = 196.80."""
    lists = [NORTH, SOUTH, listed("North", "2022-01-01", 13, "South"), listed("East", "2020-01-01", 30)]
    lists += [listed("All", day, 17, "[north, EAST]") for day in ("2024-01-01", "2026-01-01")]
    counts = write("n.csv", "operator;type_consumer;customers\nNorth;4;100\nSouth;4;300\nEast;4;100\n")
    result = regulator.check(lists, types=[4], customers=counts)
    assert [(one.operator, round(one.groups[0].before, 6), one.groups[0].customers) for one in result.reviews] == [
        ("North", 150, 400),
        ("All", 196.8, 500),
        ("All", 204, 500),
    ]


def test_counts_that_name_no_operator_do_not_weigh_a_merger(tariffi, write):
    files = [write(f"{one.operator}.yaml", one.origin.content) for one in (NORTH, SOUTH)]
    files.append(write("both.yaml", listed("Both", "2024-01-01", 15, "[North, South]").origin.content))
    done = tariffi("check", *files, "--customers", write("n.csv", "type_consumer,customers\n4,10\n"), "--types", "4")
    assert (done.code, "-25.00 … +50.00" in done.out, "how many customers" in done.err) == (2, True, True)
    assert "n.csv has no row for North, South." in done.err
    assert tariffi("check", "--all", files[0].parent, "--format", "csv").out.count("Both,undecided,3") == 1


def test_a_mix_of_two_lawful_parts_can_be_unlawful():
    """One has no rise on the day, though a dear year; the other rises, by 7 %."""
    assert verdict_at_any_weights([Totals(100, 112, 0), Totals(100, 107, 7)], 8) == "undecided"
    assert verdict_at_any_weights([Totals(100, 109, -50), Totals(100, 101, 1)], 8) == "within"


def test_a_design_after_a_merger_is_held_to_the_weighted_baseline(tariffi, write, tmp_path):
    """(3 x 20 + 10) / 4 = 17.50 a month; without the counts, the cheaper predecessor's 10 must do."""
    current = [write(f"{one.operator}.yaml", one.origin.content) for one in (NORTH, SOUTH)]
    draft = write("draft.yaml", listed("Both", "2024-01-01", 30, "[North, South]").origin.content)
    counts = ("--customers", write("n.csv", "operator,type_consumer,customers\nNorth,4,300\nSouth,4,100\n"))
    command = ("design", *current, "--draft", draft, "--out", tmp_path / "x.yaml", "--types", "4", "--format", "json")
    designs = [tariffi(*command, *flags).json for flags in ((), counts, (*counts, "--revenue-neutral"))]
    assert [one["prices"][0]["designed"] for one in designs] == [10.8, 18.9, 17.5]


@pytest.fixture
def rise_of_a_fifth(write):
    return [write(f"lists/{day}.yaml", list_text(FEE.format(price), valid_from=day)) for day, price in PRICES.items()]


PRICES = {"2022-01-01": 10, "2023-01-01": 12}


def test_the_total_to_refund_by_group_and_in_all(tariffi, write, rise_of_a_fifth, tmp_path):
    """Each customer is owed 144 - 1.08 x 120 = 14.40."""
    counts = write("n.csv", "type_consumer,customers\n1,1000\n2,50\n")
    command = ("check", *rise_of_a_fifth, "--customers", counts, "--types", "1,2,3")
    result = tariffi(*command, "--html", tmp_path / "r.html", "--format", "json").json
    assert (result["refund"], *result["refund_by_group"].values()) == pytest.approx((15_120, 14_400, 720))
    assert any("no count of type consumers 3," in warning for warning in result["warnings"])
    assert result["other_inputs"][0]["sha256"] == hashlib.sha256(counts.read_bytes()).hexdigest()
    assert "The total to refund is 15,120.00" in tariffi(*command[:-1], "1,2").out
    assert "are counted are owed 15,120.00" in (tmp_path / "r.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("table", ["4,4.000\n", '4,"4,000"\n', "4,12.500\n1,7\n", "4,\n", "4,-1\n", "4,2.5\n"])
def test_a_count_that_reads_two_ways_or_none_is_refused(tariffi, write, rise_of_a_fifth, table):
    done = tariffi("check", *rise_of_a_fifth, "--customers", write("n.csv", f"type_consumer,customers\n{table}"))
    assert (done.code, "n.csv:2:" in done.err) == (2, True)


def test_screening_counts_the_groups_and_shows_each_operators_warnings(tariffi, write, rise_of_a_fifth, tmp_path):
    counts = write("n.csv", "operator,type_consumer,customers\nTest Oy,4,10\n")
    command = ("check", "--all", rise_of_a_fifth[0].parent, "--types", "3,4", "--customers", counts)
    warning = "Test: n.csv has no row for Test."
    assert warning in tariffi(*command, "--html", tmp_path / "r.html").out
    assert warning in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert tariffi(*command, "--format", "json").json["operators"][0]["groups_checked"] == 2


def test_a_verdict_under_15_pct_that_rests_on_the_model_is_said_to(tariffi, write):
    """Every load pays 10 % more at least, and one with high peaks over 15 % more."""
    power = "type: demand, threshold: 8, unit: EUR/kW/month, price: 2"
    old = write("old.yaml", list_text(FEE.format(10), valid_from="2024-01-01"))
    plain, with_power = (
        tariffi("check", old, write("new.yaml", list_text(*new, valid_from="2025-01-01")), "--types", "4").out
        for new in ([FEE.format(11)], [FEE.format(11), power])
    )
    assert ["verdicts depend on the model: 4." in one for one in (plain, with_power)] == [False, True]


def test_screening_names_a_folder_that_it_cannot_read(tariffi, write, rise_of_a_fifth, monkeypatch):
    locked, iterdir = write("lists/locked/a.yaml", list_text(FEE.format(1))).parent, Path.iterdir

    def guarded(folder):
        if folder == locked:
            raise PermissionError(13, os.strerror(13))
        return iterdir(folder)

    monkeypatch.setattr(Path, "iterdir", guarded)
    done = tariffi("check", "--all", locked.parent)
    assert (done.code, "exceeded by 1 of 1" in done.out) == (2, True)
    assert f"{locked}: The folder cannot be read" in done.err
    assert tariffi("check", locked.parent).code == 2


@pytest.mark.parametrize(
    ("name", "other", "is_near"),
    [
        ("Lakeside", "Lakeside Oy", True),
        ("Järvi Sähköverkko Oy", "JARVI", True),
        ("Lakeside", "Lakesside", True),
        ("Network 11", "Network 12", False),
        ("Lakeside", "Hillside", False),
    ],
)
def test_screening_warns_of_names_that_nearly_match(tariffi, write, tmp_path, name, other, is_near):
    for day, operator in (("2020-01-01", name), ("2021-01-01", name), ("2022-01-01", other)):
        write(f"{day}.yaml", list_text(FEE.format(10), operator=operator, valid_from=day))
    done = tariffi("check", "--all", tmp_path, "--types", "4", "--strict")
    assert ("are taken for two operators" in done.err, done.code) == (is_near, 2 if is_near else 0)


def test_a_doubt_stands_in_the_headline_and_strict_stops_at_it(tariffi, write, tmp_path):
    energy = "type: energy, unit: c/kWh, price: {}"
    old = write("old.yaml", list_text(FEE.format(10), energy.format(4.1), valid_from="2024-01-01"))
    new = write("new.yaml", list_text(FEE.format(12), energy.format(0.047), valid_from="2025-01-01"))
    done = tariffi("check", old, new, "--types", "4", "--html", tmp_path / "r.html")
    (headline,) = (line for line in done.out.splitlines() if "customer group checked" in line)
    assert (done.code, "doubt" in headline, "- new.yaml:9" in done.out) == (0, True, True)
    assert "new.yaml:9" in (tmp_path / "r.html").read_text(encoding="utf-8").partition('class="new-page"')[0]
    assert "new.yaml:9" in tariffi("check", old, new, "--format", "json").json["doubts"][0]
    assert tariffi("check", old, new, "--strict").code == 2
