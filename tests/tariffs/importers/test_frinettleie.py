import numpy as np
import pandas as pd
import pytest
import yaml

import tariffs

HISTORY = """
netteier: 'Prøve AS '
kilder: [https://example.com/]
tariffer:
  - kundegrupper: [fritid, husholdning]
    gyldig_fra: '2025-01-01'
    gyldig_til: '2026-01-01'
    fastledd: {metode: UKJENT, terskel_inkludert: null, terskler: [{terskel: 0, pris: 1}]}
    energiledd: {grunnpris: 1}
  - kundegrupper: [fritid, husholdning]
    gyldig_fra: '2026-01-01'
    fastledd:
      metode: TRE_DØGNMAX_MND
      terskel_inkludert: EDGE
      terskler: [{terskel: 2, pris: 2400}, {terskel: 0, pris: 1200}]
    energiledd:
      grunnpris: 10
      unntak: [{navn: Høylast, timer: 6-21, dager: [DAYS], pris: 30}]
  - kundegrupper: [liten_næring]
    gyldig_fra: '2026-01-01'
    fastledd: {metode: OV_TREFASE, terskel_inkludert: false, terskler: [{terskel: 0, pris: 1200}, {terskel: 125, pris: 3600}]}
    energiledd: {grunnpris: 0}
"""
APRIL = tariffs.Loads(np.full(720, 2.0), "2026-03-31T22:00Z")


@pytest.fixture
def imported(tariffi, write, tmp_path):
    def run(edge="true", days="virkedag", *flags):
        outcome = tariffi(
            "import",
            "fri-nettleie",
            write("prove.yml", HISTORY.replace("EDGE", edge).replace("DAYS", days)),
            "--out",
            tmp_path / "out",
            *flags,
        )
        return outcome, tmp_path / "out" / "prove-2026-01-01.yaml"

    return run


@pytest.mark.parametrize(
    ("edge", "days", "band", "high_days"),
    [("true", "virkedag", 200, 19), ("false", "ukedag", 100, 22), ("true", "fridag", 200, 11)],
)
def test_hours_days_and_edges(imported, edge, days, band, high_days):
    """April 2026 has 22 weekdays, three of them holidays; 2 kW is exactly on the edge."""
    bills = tariffs.bill(tariffs.load(imported(edge, days)[1]), APRIL, "husholdning")
    assert bills.total == pytest.approx([band + 1440 * 0.1 + high_days * 16 * 2 * 0.2])


@pytest.mark.parametrize(
    ("flags", "fuses"),
    [((), ("3x71", "3x72")), ((), ("1x125", "1x126")), (("--fuse-volts", "230"), ("3x125", "3x126"))],
)
def test_fees_by_fuse(imported, flags, fuses):
    """The edge is 125 A at 230 V, which is 71.9 A on three phases at 400 V."""
    listed = tariffs.load(imported("true", "virkedag", *flags)[1])
    fees = [tariffs.bill(listed, APRIL, "liten_næring", fuse=fuse).total[0] for fuse in fuses]
    assert fees == pytest.approx([100, 300])
    assert any("--fuse-volts" in text for text in listed.omitted) == (not flags)


def test_an_undefined_method_is_named_and_an_edited_list_is_kept(imported):
    outcome, path = imported()
    assert outcome.code == 0
    assert "UKJENT" in outcome.err
    assert [file.name for file in path.parent.iterdir()] == [path.name]
    path.write_text("# mine")
    assert (imported()[0].code, path.read_text()) == (2, "# mine")
    assert imported("true", "virkedag", "--force")[0].code == 0


def test_an_unknown_day_is_refused(imported):
    outcome, _ = imported(days="virkedager")
    assert outcome.code == 2
    assert "Did you mean 'virkedag'?" in outcome.err


def test_the_real_april_invoice(tariffi, reference, tmp_path):
    tariffi(
        "import",
        "fri-nettleie",
        reference / "norway/tariffer/bkk.yml",
        "--out",
        tmp_path,
        "--vat",
        "25",
        "--energy-tax",
        "8.13",
    )
    flags = (
        "--meters",
        reference / "exports/elhub/april-2026.csv",
        "--from",
        "2026-04-01",
        "--to",
        "2026-05-01",
        "--format",
        "json",
    )
    (bill,) = tariffi("bill", tmp_path / "bkk-2026-01-01.yaml", *flags).json["bills"]
    assert bill["total"] == pytest.approx(713.58, abs=0.05)
    assert (bill["lines"][1]["quantity"], bill["energy_kwh"]) == pytest.approx((620.829, 1381.827))


def test_five_weekly_peaks_are_weighted_by_their_mondays(tariffi, write, tmp_path):
    bands = ", ".join(f"{{terskel: {kw}, pris: {1200 * (kw + 1)}}}" for kw in range(12))
    history = f"""
netteier: Fjell
tariffer:
  - kundegrupper: [husholdning]
    gyldig_fra: '2025-01-01'
    energiledd: {{grunnpris: 0}}
    fastledd: {{metode: FEM_VEKTET_ÅR, terskel_inkludert: true, terskler: [{bands}]}}
"""
    assert tariffi("import", "fri-nettleie", write("fjell.yml", history), "--out", tmp_path / "out").code == 0
    hours = pd.date_range("2025-01-01", "2026-01-01", freq="h", tz="Europe/Oslo", inclusive="left")
    kwh = pd.Series(0.0, hours)
    # 2 March is in February's last week, and 1 April in March's. 7 and 8 January share one.
    for day, kw in {"01-07": 6, "01-08": 5, "03-02": 10, "04-01": 10, "07-15": 20, "11-12": 10, "05-14": 10}.items():
        kwh[f"2025-{day} 18:00"] = kw
    _, line = tariffs.bill(tariffs.load(tmp_path / "out/fjell-2025-01-01.yaml"), tariffs.Loads.from_pandas(kwh)).lines
    assert line.monthly_quantity[0, -1] * 12 == pytest.approx((6 + 10 + 8.5 + 5 + 7) / 5)
    assert line.monthly_amount[0, -1] == pytest.approx(800)


def test_every_norwegian_tariff_imports_and_bills_or_is_named(tariffi, reference, tmp_path):
    folder = reference / "norway/tariffer"
    result = tariffi("import", "fri-nettleie", folder, "--out", tmp_path, "--format", "json").json
    billed = undefined = 0
    for path in folder.iterdir():
        for tariff in yaml.safe_load(path.read_text(encoding="utf-8"))["tariffer"]:
            if tariff["fastledd"]["metode"] == "UKJENT":
                undefined += 1
                assert any(path.name in text and str(tariff["gyldig_fra"]) in text for text in result["skipped"])
                continue
            listed = tariffs.load(tmp_path / f"{path.stem}-{tariff['gyldig_fra']}.yaml")
            key = next(key for key, product in listed.products.items() if tariff["kundegrupper"][0] in product.name)
            bills = tariffs.bill(listed, tariffs.Loads(np.full(8760, 0.5), "2025-12-31T23:00Z"), key, fuse="3x25")
            assert bills.lines[-1].amount == pytest.approx([tariff["fastledd"]["terskler"][0]["pris"]])
            assert sum(line.quantity[0] for line in bills.lines[:-1]) == pytest.approx(4380)
            billed += 1
    assert (billed, undefined, len(result["skipped"])) == (138, 1, 1)


def tariff(group="husholdning", dates="gyldig_fra: 2025-01-01", method="MND_MAX", edges=(0,), price="10"):
    rows = ", ".join(f"{{terskel: {edge}, pris: {1200 * number}}}" for number, edge in enumerate(edges))
    fixed = f"{{metode: {method}, terskel_inkludert: true, terskler: [{rows}]}}"
    return f"{{kundegrupper: [{group}], {dates}, fastledd: {fixed}, energiledd: {{grunnpris: {price}}}}}"


@pytest.fixture
def history(tariffi, write, tmp_path):
    def run(rows, *flags):
        path = write("h.yml", "netteier: Nett\ntariffer:\n" + "".join(f"  - {row}\n" for row in rows))
        outcome = tariffi("import", "fri-nettleie", path, "--out", tmp_path / "out", *flags)
        return outcome, {file.stem[2:]: tariffs.load(file) for file in sorted(tmp_path.glob("out/*.yaml"))}

    return run


def test_an_included_edge_belongs_to_the_band_above(history):
    """40 A at 230 V is exactly 23 A at 400 V, and no whole fuse is under 1 A."""
    (listed,) = history([tariff(method="OV_TREFASE", edges=(0, 1, 40))])[1].values()
    fees = [tariffs.bill(listed, APRIL, fuse=fuse).lines[-1].amount[0] for fuse in ("3x22", "3x23", "1x39", "1x40")]
    assert fees == pytest.approx([100, 200, 100, 200])


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        ("just text", "'key: value' pairs"),
        (tariff("fritid", price="ti"), "not a number"),
        (tariff("fritid", price="10,5"), "decimal point"),
        (tariff("fritid", dates="gyldig_fra: snart"), "not a date"),
        (tariff("fritid", dates="gyldig_fra: 2025-01-01, gyldig_til: 2024-01-01"), "not after gyldig_fra"),
        (tariff("fritid", method="MND_MAKS"), "Did you mean 'MND_MAX'?"),
        (tariff("fritid", edges=(0, 5, 5)), "5 is listed twice"),
        (tariff("fritid", dates=f"gyldig_fra: 2025-01-01, navn: {'n' * 199}"), "longer than 200"),
    ],
    ids=lambda value: value[-16:],
)
def test_a_bad_tariff_is_named_and_loses_no_other(history, bad, words):
    outcome, lists = history([bad, tariff()])
    assert (outcome.code, list(lists["2025-01-01"].products)) == (2, ["husholdning"])
    assert all(text in outcome.err for text in ("h.yml:3: Not imported", words, "incomplete"))
    assert "broken" in lists["2025-01-01"].omitted[0]


def test_a_list_warns_that_it_runs_on_over_a_lost_tariff(history):
    first = tariff(dates="gyldig_fra: 2024-01-01, gyldig_til: 2025-01-01")
    ((omitted,),) = (listed.omitted for listed in history([first, tariff(price="ti")])[1].values())
    assert "no tariff is imported from 2025-01-01" in omitted


def test_taxes_by_date(history):
    flags = ("--energy-tax", "2025-10-01=5", "--energy-tax", "1.4.2025=20,5", "--energy-tax", "10")
    outcome, lists = history([tariff()], *flags, "--vat", "2020-01-01=25", "--vat", "2026-01-01=0")
    assert {day: tariffs.bill(listed, APRIL).total[0] for day, listed in lists.items()} == pytest.approx(
        {"2025-01-01": 288 * 1.25, "2025-04-01": 439.2 * 1.25, "2025-10-01": 216 * 1.25, "2026-01-01": 216}
    )
    assert "One energy tax" not in outcome.err


def test_a_date_before_the_first_tax_is_named(history):
    _, lists = history([tariff()], "--energy-tax", "2025-04-01=20")
    assert [listed.omitted for listed in lists.values()] == [
        ("The energy tax, which was given only from 2025-04-01.",),
        (),
    ]


@pytest.mark.parametrize(
    ("flags", "code", "words"),
    [
        ("--energy-tax 8", 0, "One energy tax is written for all dates"),
        ("--energy-tax april=8", 2, "not a date"),
        ("--energy-tax 2025-04-01=8 --energy-tax 1.4.2025=9", 2, "two rates from 2025-04-01"),
        ("--vat 0.25", 2, "For 25 %, write 25"),
    ],
)
def test_doubtful_taxes(history, flags, code, words):
    outcome, _ = history([tariff()], *flags.split())
    assert (outcome.code, words in outcome.err) == (code, True)
