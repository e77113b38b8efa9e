import re

import numpy as np
import pytest

from tariffs import InputError
from tests.helpers import read_all, read_one
from tests.tables import DRAWN, FED, HOURS, IS_DAY, OTHER, channels_read, one_meter, rows_text, table_text, warnings_of

DAY, NIGHT = DRAWN * IS_DAY, DRAWN * ~IS_DAY
SHARES = (0.5, 0.3, 0.2)


def phases(heading, values=DRAWN):
    return {heading.format(phase): values * share for phase, share in enumerate(SHARES, 1)}


@pytest.mark.parametrize(
    "heading",
    [
        *("Ulkoilman keskilämpötila", "Außentemperatur", "Spot (c/kWh)", "Pris øre/kWh", "Kostnad (kr)", "Gas"),
        *("Gas (kWh)", "Water m3", "Kaukolämpö MWh", "Voltage L1", "Spannung [V]", "Ennuste kWh", "Max kW", "Tuuli"),
    ],
)
def test_what_is_not_electricity_is_neither_a_meter_nor_added(write, heading):
    path = write("x.csv", table_text({heading: OTHER + 5, "Talo 4 kulutus kWh": DRAWN, "Talo 4 tuotanto kWh": FED}))
    assert channels_read(path) == one_meter(kwh=DRAWN, export_kwh=FED)


def test_a_serial_number_and_a_row_number_are_not_meters_even_with_a_unit_flag(write):
    path = write(
        "x.csv", table_text({"Rad": np.arange(48), "Objekt": 41_000_001, "Anlage": 4711, "A1": DRAWN, "A2": OTHER})
    )
    assert channels_read(path, unit="kWh") == one_meter("A1", kwh=DRAWN) | one_meter("A2", kwh=OTHER)


@pytest.mark.parametrize(
    ("drawn", "fed"),
    [
        ("Verkosta ostettu (kWh)", "Verkkoon myyty (kWh)"),
        ("Uttag kWh", "Inmatning kWh"),
        ("Forbrug kWh", "Leveret til nettet kWh"),
        ("Võrgust kWh", "Võrku kWh"),
        ("Netzbezug in kWh", "Einspeisung in kWh"),
        ("Levering (kWh)", "Teruglevering (kWh)"),
        ("From grid (kWh)", "To grid (kWh)"),
        ("ActiveImportKWh", "ActiveExportKWh"),
        ("A+ (kWh)", "A- (kWh)"),
        ("1-1:1.29.0 kWh", "1-1:2.29.0 kWh"),
    ],
)
def test_directions_in_headings_and_in_rows(write, drawn, fed):
    expected = one_meter(kwh=DRAWN, export_kwh=FED)
    assert channels_read(write("x.csv", table_text({fed: FED, drawn: DRAWN}))) == expected
    assert channels_read(write("x.csv", rows_text({drawn: DRAWN, fed: FED}, "Serie", "Value"))) == expected


@pytest.mark.parametrize(
    "columns",
    [
        phases("L{} (kWh)"),
        phases("Kulutus vaihe {} kWh"),
        phases("Förbrukning fas L{} Wh", DRAWN * 1000),
        phases("L{} (kWh)") | {"Total (kWh)": DRAWN},
        {"Day (kWh)": DAY, "Night (kWh)": NIGHT},
        {"Päivä kWh": np.where(IS_DAY, DRAWN, np.nan), "Yö kWh": np.where(IS_DAY, np.nan, DRAWN)},
        {"Bezug HT [kWh]": DAY, "Bezug NT [kWh]": NIGHT},
        {"T1 kWh": DAY, "T2 kWh": NIGHT},
        {"Import tariff 1 kWh": DRAWN / 2, "Import tariff 2 kWh": DRAWN / 2},
        {"Day kWh": DAY, "Night kWh": NIGHT} | phases("Phase {} kWh"),
        phases("Day L{} kWh", DAY) | phases("Night L{} kWh", NIGHT),
    ],
    ids=lambda columns: next(iter(columns)),
)
def test_phases_and_registers_are_added_up_once(write, columns):
    assert channels_read(write("x.csv", table_text(columns))) == one_meter(kwh=DRAWN)


def test_phases_of_several_meters_and_overlapping_files(write, tmp_path):
    text = table_text(phases("House 1 L{} kWh") | phases("House 2 L{} kWh", OTHER))
    write("in/a.csv", text)
    write("in/b.csv", text)
    assert channels_read(tmp_path / "in") == one_meter("House 1", kwh=DRAWN) | one_meter("House 2", kwh=OTHER)


def test_files_that_list_the_registers_in_another_order_are_not_added_up(write, tmp_path):
    write("in/a.csv", table_text({"Id": "A", "Day kWh": DAY, "Night kWh": NIGHT}))
    write("in/b.csv", table_text({"Id": "A", "Night kWh": NIGHT, "Day kWh": DAY}))
    assert channels_read(tmp_path / "in") == one_meter("A", kwh=DRAWN)


def test_a_phase_that_is_empty_throughout_is_not_passed_over_in_silence(write):
    assert "fewer than three phases" in warnings_of(write("x.csv", table_text(phases("L{} kWh") | {"L3 kWh": ""})))


def test_a_sum_is_an_estimate_if_one_part_is(write):
    rows = [table_text({"Phase": n, "kWh": DRAWN, "Quality": quality}) for n, quality in ((1, "OK"), (2, "EST"))]
    assert read_one(write("x.csv", "".join(rows))).meters[0].findings["operator_estimates"] == len(DRAWN)


@pytest.mark.parametrize("heading", ["L{} (kWh)", "Import T{} (kWh)"])
def test_a_time_without_one_of_the_parts_is_a_gap(write, heading):
    columns = phases(heading)
    columns[heading.format(2)][5] = np.nan
    block = read_one(write("x.csv", table_text(columns)))
    assert np.flatnonzero(np.isnan(block.channels["kwh"][0])).tolist() == [5]
    assert block.meters[0].findings == {"part_missing": 1}


@pytest.mark.parametrize(
    ("heading", "series"),
    [
        ("Phase", {phase: DRAWN * share for phase, share in enumerate(SHARES, 1)}),
        ("X", phases("L{}")),
        ("Register", {"Offtake Day": DAY, "Offtake Night": NIGHT}),
        ("Register", {"Day": DAY * 0.9, "Night": NIGHT, "Total": DRAWN}),
        ("Type", {"Electricity": DRAWN, "Gas": OTHER}),
    ],
)
def test_phases_registers_and_other_commodities_in_rows(write, heading, series):
    assert channels_read(write("x.csv", rows_text(series, heading))) == one_meter(kwh=DRAWN)


@pytest.mark.parametrize(
    "names",
    [
        ["A", "B", "C", "D", "M"],
        ["L1", "L2", "L3", "L4"],
        ["643000000000000011", "643000000000000028"],
        ["Office", "Warehouse"],
        ["House", "Garage"],
        ["Gas station 1 (kWh)", "Night club (kWh)", "Tuotantohalli (kWh)"],
    ],
    ids=lambda names: names[0],
)
def test_columns_that_look_like_each_other_are_meters(write, names):
    columns = {name: DRAWN + number for number, name in enumerate(names)}
    read = channels_read(write("x.csv", table_text(columns)), unit="kWh")
    assert read == {name.removesuffix(" (kWh)"): {"kwh": kwh.round(6).tolist()} for name, kwh in columns.items()}


@pytest.mark.parametrize(
    ("columns", "flags", "expected"),
    [
        ({"Pobrana kWh": DRAWN, "Oddana kWh": FED}, {"value_column": "2", "export_column": "3"}, {"export_kwh": FED}),
        ({"Strefa 1 kWh": DAY, "Strefa 2 kWh": NIGHT}, {"value_column": "2+3"}, {}),
        ({"Electricity 1 kWh": DAY, "Electricity 2 kWh": NIGHT}, {"value_column": "2+3"}, {}),
        ({"T1 kWh": DRAWN / 2, "T2 kWh": DRAWN / 2}, {"value_column": "T1 kWh+T2 kWh"}, {}),
        ({"Energy kWh": DAY, "Night energy kWh": NIGHT}, {"value_column": "2+3"}, {}),
        ({"Razem kWh": DRAWN, "Dom kWh": DRAWN - 0.1, "Sad kWh": 0.1}, {"value_column": "2"}, {}),
        ({"2025 (kWh)": DRAWN, "2024 (kWh)": OTHER}, {"value_column": "2"}, {}),
        ({"Measured kWh": DRAWN, "Estimated kWh": OTHER}, {"value_column": "2"}, {}),
        ({"Consumption less production kWh": DRAWN}, {"value_column": "2"}, {}),
        ({"Export kWh": FED, "Pobór": DRAWN}, {"value_column": "3"}, {"export_kwh": FED}),
        (
            {"Energi in kWh": DRAWN, "Energi ut kWh": FED},
            {"value_column": "2", "export_column": "3"},
            {"export_kwh": FED},
        ),
        ({"Max kW": DRAWN}, {"value_column": "2"}, {}),
        ({"Sector": "Production", "kWh": DRAWN}, {"ignore_column": "2"}, {}),
    ],
    ids=lambda value: next(iter(value), ""),
)
def test_a_doubt_shows_the_columns_and_names_flags_that_settle_it(write, columns, flags, expected):
    path = write("x.csv", table_text(columns))
    with pytest.raises(InputError, match=r"(?s)1\. Time: time\n.*IN DOUBT") as refusal:
        read_all(path)
    assert all(f"--{flag.replace('_', '-')}" in str(refusal.value) for flag in flags)
    assert channels_read(path, **flags, unit=None if "Pobór" not in columns else "kWh") == one_meter(
        kwh=DRAWN, **expected
    )


@pytest.mark.parametrize("unit", ["", " (kWh)"])
def test_an_odd_column_among_ids_is_not_made_a_meter_by_the_unit_flag(write, unit):
    path = write("x.csv", table_text({f"M01{unit}": DRAWN, f"M02{unit}": OTHER, "Lauko": OTHER + 14}))
    with pytest.raises(InputError, match="--ignore-column 4"):
        read_all(path, unit="kWh")
    assert set(read_all(path, unit="kWh", ignore_column="4")[0]) == {"M01", "M02"}
    assert set(read_all(path, unit="kWh", layout="wide")[0]) == {"M01", "M02", "Lauko"}


def test_what_crosses_the_connection_beats_what_the_house_uses_and_makes(write):
    columns = {"Consumption kWh": DRAWN + 1, "Production kWh": FED + 1, "Import kWh": DRAWN, "Export kWh": FED}
    assert channels_read(write("x.csv", table_text(columns))) == one_meter(kwh=DRAWN, export_kwh=FED)


def test_consumption_without_a_unit_beside_a_temperature_is_not_weather(write):
    with pytest.raises(InputError, match="unit of 'Kulutus' is not stated"):
        read_all(write("x.csv", table_text({"Kulutus": DRAWN, "Ulkolämpötila": OTHER})), "either")


def test_energy_that_is_not_used_is_named(write):
    assert "'Garage kWh' may hold energy" in warnings_of(
        write("x.csv", table_text({"kWh": DRAWN, "Garage kWh": OTHER}))
    )


def test_the_unit_flag_fills_in_and_overrules_only_aloud(write):
    path = write("x.csv", table_text({"Import (kW)": DRAWN, "Export": FED * 1000}))
    assert channels_read(path, unit="Wh") == one_meter(kwh=DRAWN, export_kwh=FED)
    for columns in ({"Import (kW)": DRAWN}, {"Import": DRAWN, "Unit": "kW"}):
        path = write("x.csv", table_text(columns))
        assert channels_read(path, unit="Wh") == one_meter(kwh=DRAWN / 1000)
        assert "is in kW, but --unit overruled it with Wh" in warnings_of(path, unit="Wh")


def test_rows_in_a_foreign_unit_stay_out_whatever_the_unit_flag_says(write):
    path = write("x.csv", rows_text({"kWh": DRAWN, "m3": OTHER}, "Unit", "Value"))
    assert channels_read(path) == channels_read(path, unit="kWh") == one_meter(kwh=DRAWN)


def test_unknown_codes_in_rows_are_settled_by_flags(write):
    path = write("x.csv", rows_text({"Z1": DRAWN, "Z2": FED}, "Kod"))
    assert "--direction-column" in read_all(path)[1]["meter"]
    with pytest.raises(InputError, match="--export-code"):
        read_all(path, direction_column="Kod")
    with pytest.raises(InputError, match="No row has the --export-code 'z3'"):
        read_all(path, direction_column="Kod", export_code="Z3")
    assert channels_read(path, direction_column="Kod", export_code="Z2") == one_meter(kwh=DRAWN, export_kwh=FED)
    assert channels_read(path, register_column="Kod") == one_meter(kwh=DRAWN + FED)


def test_a_direction_cannot_be_an_id(write):
    with pytest.raises(InputError, match="is a direction, not a meter"):
        read_all(write("x.csv", rows_text({"KWH 60 Forbruk": DRAWN, "KWH 60 Produksjon": FED}, "X")), id_column="X")


@pytest.mark.parametrize(
    ("above", "channel"),
    [("Energierichtung;Einspeisung", "export_kwh"), ("Energierichtung;Netzbezug", "kwh"), ("Data export", "kwh")],
)
def test_a_direction_above_the_header(write, above, channel):
    path = write("x.csv", f"Kunde;7\n{above}\n\n" + table_text({"kWh": DRAWN}))
    assert channels_read(path) == one_meter(**{channel: DRAWN})


def test_a_summary_table_above_the_readings_gives_their_unit(write):
    summary = "Anläggning;Starttid;Sluttid;Enhet\n735;2025-02-03 00:00;2025-02-05 00:00;Wh\n\n"
    assert channels_read(write("x.csv", summary + table_text({"Kvantitet": DRAWN * 1000}))) == one_meter(kwh=DRAWN)


def test_estfeeds_in_is_fed_in_and_dsmr_readers_registers_need_no_unit(write):
    columns = {"Meter EIC": '="38Z1"', "IN Quantity kWh": FED, "OUT Quantity kWh": DRAWN}
    assert channels_read(write("x.csv", table_text(columns))) == one_meter("38Z1", kwh=DRAWN, export_kwh=FED)
    columns = {"Electricity 1 (Dutch Users: Low Tariff)": NIGHT, "Electricity 2 (Dutch Users: Normal Tariff)": DAY}
    assert channels_read(write("x.csv", table_text(columns | {"Gas": OTHER}))) == one_meter(kwh=DRAWN)


def datahub(
    *series, header="MeteringPointGSRN;Product Type;Resolution;Unit Type;Reading Type;Start Time;Quantity;Quality"
):
    rows = [
        f"{meter};8716867000{product};PT{minutes}M;{'kWh' if product == '030' else 'kvarh'};{kind};"
        f"{HOURS[0] + np.timedelta64(minutes * n, 'm'):%Y-%m-%dT%H:%MZ};{value};{quality}"
        for meter, product, minutes, kind, quality, values in series
        for n, value in enumerate(values)
    ]
    return "\n".join([header, *rows])


def test_a_production_point_is_noticed_and_paired(write):
    path = write("x.csv", datahub(("11", "030", 60, "BN01", "OK", DRAWN), ("28", "030", 60, "BN01", "OK", FED)))
    assert re.match("28: .* like solar production.*--production-point", warnings_of(path))
    assert channels_read(path, production_point="28=11") == one_meter("11", kwh=DRAWN, export_kwh=FED)
    with pytest.raises(InputError, match="'12', which is not in the files"):
        read_all(path, production_point="28=12")
    with pytest.raises(InputError, match="PRODUCTION=CONSUMPTION"):
        read_all(path, production_point="28")


def test_a_production_points_reactive_energy_is_not_mixed_with_its_pairs(write):
    series = [("11", "030", DRAWN), ("11", "146", OTHER), ("28", "030", FED), ("28", "146", FED)]
    path = write("x.csv", datahub(*((meter, product, 60, "BN01", "OK", kwh) for meter, product, kwh in series)))
    paired = one_meter("11", kwh=DRAWN, export_kwh=FED, kvarh=OTHER)
    assert channels_read(path, production_point="28=11") == paired | one_meter("28", kvarh=FED)


def test_netted_hours_replace_the_metered_quarters_that_they_cover(write):
    text = datahub(("1", "030", 15, "BN01", "OK", [1, 2] * 6), ("1", "030", 60, "BN02", "OK", [4, 2]))
    assert channels_read(write("x.csv", text)) == one_meter("1", kwh=[1] * 4 + [0.5] * 4 + [1, 2, 1, 2])


def test_datahubs_reactive_direction_is_stated_and_can_be_swapped(write):
    series = {"030": DRAWN, "139": FED, "146": OTHER}
    path = write("x.csv", datahub(*(("1", product, 60, "BN01", "OK", values) for product, values in series.items())))
    assert channels_read(path) == one_meter("1", kwh=DRAWN, kvarh=OTHER, export_kvarh=FED)
    assert re.search("139 was taken as capacitive.*--swap-reactive", warnings_of(path))
    assert channels_read(path, swap_reactive=True) == one_meter("1", kwh=DRAWN, kvarh=FED, export_kvarh=OTHER)


@pytest.mark.parametrize(
    ("quality", "said"),
    [
        *(
            (code, "48 readings are marked as estimates")
            for code in ("EST", "UNCERTAIN", "PMISSING", "CALC", "Laskettu")
        ),
        *((code, "") for code in ("OK", "REVISED")),
        ("Z99", "x.csv: the quality 'Z99' is unknown"),
    ],
)
def test_qualities(write, quality, said):
    warnings = warnings_of(write("x.csv", datahub(("1", "030", 60, "BN01", quality, DRAWN))))
    assert said in warnings if said else not warnings


def test_inspect_lists_every_column_with_its_role(tariffi, write):
    path = write("x.csv", table_text({"Mittari": "A", **phases("Kulutus L{} kWh"), "Lämpötila": OTHER, "Huom": "x"}))
    roles = ["time", "meter id", *(f"drawn, phase {n}, in kWh" for n in (1, 2, 3)), "a temperature, not used"]
    (file,) = tariffi("meters", "inspect", path, "--format", "json").json["files"]
    assert [column["role"] for column in file["columns"]] == [*roles, "text, not used"]
    assert "column 6: 'Lämpötila': a temperature, not used" in tariffi("meters", "inspect", path).out
