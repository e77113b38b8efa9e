import zipfile
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pandas as pd
import pytest

from tariffs import InputError
from tariffs.calendars.clock import utc_text
from tests.helpers import read_all, read_one
from typeconsumers.meters.cleaning import spool
from typeconsumers.meters.tabular import csv_chunks
from typeconsumers.meters.tabular.sheets import read_sheet

TIMES = [datetime(2024, 1, 12, 22) + timedelta(hours=hour) for hour in range(5)]
KWH = [0.25, 1234.5, 3, 0, 1.125]
HELSINKI = {"timezone": "Europe/Helsinki"}


def table(time="%Y-%m-%d %H:%M", number=str, separator=",", header=("meter_id", "timestamp", "kwh")):
    rows = [header, *(("A", moment.strftime(time), number(kwh)) for moment, kwh in zip(TIMES, KWH, strict=True))]
    return "\n".join(separator.join(row) for row in rows) + "\n"


def finnish(kwh):
    return f"{kwh:,}".replace(",", "\u00a0").replace(".", ",")


def assert_is_the_sample(block):
    assert (utc_text(block.start_minute), block.interval_minutes) == ("2024-01-12T20:00:00Z", 60)
    assert block.channels["kwh"].tolist() == [KWH]


VARIANTS = {
    "plain": table(),
    "semicolons": table("%d.%m.%Y %H:%M", finnish, ";", ("Käyttöpaikka", "Aika", "Kulutus (kWh)")),
    "tabs": table(number=finnish, separator="\t"),
    "pipes": table(separator="|"),
    "quoted thousands": table(number=lambda kwh: f'"{kwh:,}"'),
    "dotted thousands": table(number=lambda kwh: f"{kwh:,}".translate(str.maketrans(",.", ".,")), separator=";"),
    "upper case and spaces": table(separator=", ", header=("METER ID", "TimeStamp", "KWH")),
    "titles": "sep=,\nConsumption report\nFrom,2024-01-12\n\n" + table(),
    "empty rows and a total": table().replace("\n", "\n\n,,\n") + "Total,,1238.875\nPrinted 2024-02-01\n",
    "trailing separators": table().replace("\n", ",\n").replace("kwh,", "kwh", 1),
    "newest first": "\n".join([table().splitlines()[0], *table().splitlines()[:0:-1]]),
    "header repeated": table() + table(),
    "crlf": table().replace("\n", "\r\n"),
    "watt-hours": table(number=lambda kwh: str(int(kwh * 1000)), header=("id", "time", "Energy [Wh]")),
    "megawatt-hours": table(number=lambda kwh: str(kwh / 1000), header=("id", "time", "MWh")),
    "power": table(header=("id", "time", "kW")),
    "units row": table(header=("id", "time", "value")).replace("value\n", "value\n,,kWh\n"),
    "date and time apart": table("%d.%m.%Y,%H:%M", header=("id", "Date", "Time", "kwh")),
    "hour ranges": table("%d.%m.%Y,%H-%H", header=("id", "Date", "Hour", "kwh")),
    **{
        form: table(form, separator=";")
        for form in (
            "%d/%m/%Y %H:%M",
            "%m/%d/%Y %I:%M %p",
            "%d.%m.%y klo %H.%M",
            "%A %d.%m.%Y %H:%M",
            "%d %b %Y %H:%M:%S",
            "%b %d, %Y %H:%M",
            "%Y%m%d%H%M",
            "%Y-%m-%dT%H:%M:%S.000+02:00",
            "%Y/%m/%d %H:%M EET",
        )
    },
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_same_result_however_the_file_is_written(write, variant):
    assert_is_the_sample(read_one(write("data.csv", VARIANTS[variant]), **HELSINKI))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(write, encoding):
    block = read_one(write("data.csv", VARIANTS["semicolons"].replace("A;", "Mökki;"), encoding), **HELSINKI)
    assert_is_the_sample(block)
    assert block.meters[0].meter_id == "Mökki"


def test_workbook_with_a_title_typed_cells_and_a_sheet_of_notes(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Notes", "nothing to bill"])
    sheet = workbook.create_sheet("Data")
    for row in [
        ["Report"],
        [],
        ["Date", "Time", "kWh"],
        *([moment.date(), moment.time(), kwh] for moment, kwh in zip(TIMES, KWH, strict=True)),
    ]:
        sheet.append(row)
    workbook.save(tmp_path / "data.xlsx")
    assert_is_the_sample(read_one(tmp_path / "data.xlsx", **HELSINKI))


@pytest.mark.parametrize("dtype", ["float32", "float64"])
def test_parquet_long_and_wide(tmp_path, dtype):
    series = pd.Series(KWH, pd.DatetimeIndex(TIMES, tz="Europe/Helsinki"), dtype)
    series.rename_axis("timestamp").reset_index(name="kwh").assign(meter_id=7).to_parquet(tmp_path / "long.parquet")
    series.to_frame("A1").to_parquet(tmp_path / "wide.parquet")
    assert_is_the_sample(read_one(tmp_path / "long.parquet"))
    assert_is_the_sample(read_one(tmp_path / "wide.parquet", unit="kWh"))


def test_one_column_per_meter(write):
    meters, _ = read_all(
        write(
            "w.csv",
            "time;House 1 (kWh);House 2 (kWh);House 2 export (kWh)\n2024-01-01T00:00Z;1;2;5\n2024-01-01T01:00Z;3;4;6\n",
        )
    )
    assert {
        key: {name: values.tolist() for name, values in block.channels.items()} for key, block in meters.items()
    } == {"House 1": {"kwh": [[1, 3]]}, "House 2": {"kwh": [[2, 4]], "export_kwh": [[5, 6]]}}


@pytest.mark.parametrize(
    "labels",
    [
        [f"{h:02}:00" for h in range(24)],
        [f"{h:02}:00" for h in range(1, 25)],
        [f"h{h}" for h in range(24)],
        list(map(str, range(1, 25))),
    ],
    ids=lambda labels: labels[-1],
)
def test_one_row_per_day(write, labels):
    rows = [
        ["id", "date", *labels],
        *(["A", f"{day}.7.2024", *(str(day * hour % 7) for hour in range(24))] for day in (1, 2)),
    ]
    block = read_one(write("d.csv", "\n".join(map(",".join, rows))), unit="kWh", **HELSINKI)
    assert utc_text(block.start_minute) == "2024-06-30T21:00:00Z"
    assert block.channels["kwh"][0].tolist() == [day * hour % 7 for day in (1, 2) for hour in range(24)]


def test_datahub_channels_netting_and_missing_rows(write):
    header = "Mittauspisteen tunnus;Tuotteen tyyppi;Resoluutio;Yksikkötyyppi;Lukeman tyyppi;Alkuaika;Määrä;Laatu\n"
    rows = [
        ("030", "kWh", "BN01", 0, "2,5;OK"),
        ("030", "kWh", "BN02", 0, "2,0;OK"),
        ("030", "kWh", "BN01", 1, "null;MISSING"),
        ("030", "kWh", "BN02", 2, "1;OK"),
        ("139", "kvarh", "BN01", 0, "0,5;OK"),
    ]
    block = read_one(
        write(
            "d.csv",
            header
            + "".join(
                f";8716867000{p};PT1H;{u};{kind};2024-01-01T0{h}:00:00Z;{rest}\n" for p, u, kind, h, rest in rows
            ),
        )
    )
    np.testing.assert_equal(block.channels["kwh"], [[2, np.nan, 1]])
    assert (np.nansum(block.channels["export_kvarh"]), block.meters[0].missing, block.meters[0].findings) == (
        0.5,
        1,
        {"netted": 1},
    )


def test_caruna_elhub_london_and_fmi_need_no_flags(write):
    caruna = (
        '"Ajankohta";"Laskutettava kulutus (kWh)";"Ulkolämpötila (°C)"\n"lauantai 1.1.2022 '
        '00:00";"1,5";"-1"\n"lauantai 1.1.2022 01:00";"Ei tietoja.";"-1"\n"lauantai 1.1.2022 02:00";"2";"-1"\n'
    )
    elhub = "Fra;Til;Målenavn;Volum;Enhet\n" + "".join(
        f"2022-01-01T00:00:00+01:00;2022-01-01T01:00:00+01:00;KWH 60 {name};{kwh};kWh\n"
        for name, kwh in (("Forbruk", "3,5"), ("Produksjon", 9))
    )
    london = (
        "LCLid,tstp,energy(kWh/hh)\nM,2022-01-01 00:00:00.0000000, "
        "1.5 \nM,2022-01-01 00:12:27.0000000,Null\nM,2022-01-01 00:30:00.0000000, 2 \n"
    )
    for text, start in ((caruna, "2021-12-31T22"), (elhub, "2021-12-31T23"), (london, "2022-01-01T00")):
        block = read_one(write("x.csv", text))
        assert (utc_text(block.start_minute)[:13], np.nansum(block.channels["kwh"])) == (start, 3.5)
    old = (
        "Vuosi,Kk,Pv,Klo,Aikavyöhyke,Sade (mm),Ilman lämpötila "
        "(degC)\n2018,4,1,00:00,UTC,0,-4.5\n2018,4,1,01:00,UTC,0,-\n2018,4,1,02:00,UTC,0,2\n"
    )
    new = (
        "Havaintoasema,Vuosi,Kuukausi,Päivä,Aika [Paikallinen aika],Lämpötilan keskiarvo [°C],Ylin "
        "lämpötila [°C]\nX,2018,4,1,03:00,-4.5,9\nX,2018,4,1,04:00,2,9\n"
    )
    for text in (old, new):
        block = read_one(write("x.csv", text), wanted="either")
        assert (utc_text(block.start_minute)[:13], np.nansum(block.channels["temp_c"])) == ("2018-04-01T00", -2.5)


def test_files_without_ids_are_one_meter_in_sequence_and_several_side_by_side(write, tmp_path):
    def day(number):
        return "time,kwh\n" + "".join(f"2024-01-0{number}T{hour:02}:00Z,{number}\n" for hour in range(24))

    for name, number in (("one/a.csv", 1), ("one/b.csv", 2), ("two/a.csv", 1), ("two/b.csv", 1)):
        write(name, day(number))
    write("one/consumers.csv", "meter_id,fuse\nmeter,3x25\n")
    assert read_one(tmp_path / "one").channels["kwh"].sum() == 72
    assert set(read_all(tmp_path / "two")[0]) == {"a", "b"}


@pytest.mark.parametrize(
    ("text", "flags", "remedy"),
    [
        (table(), {"timezone": "Europe/Helsinki"}, "--timezone"),
        (table("%Y-%m-%dT%H:%M+02", header=("id", "time", "value")), {"unit": "kWh"}, "--unit"),
        ("time,kwh\n12/01/2024 22:00+02,0.25\n12/01/2024 23:00+02,1\n", {"date_order": "dmy"}, "--date-order"),
        (
            "time;kwh\n2024-01-12T20:00Z;0\n2024-01-12T21:00Z;950\n2024-01-12T22:00Z;1,200\n",
            {"decimal": "point"},
            "--decimal",
        ),
        (
            "id,time,a kwh,b kwh\nA,2024-01-12T20:00Z,1,2\nA,2024-01-12T21:00Z,1,2\n",
            {"value_column": "b kwh"},
            "--value-column",
        ),
    ],
    ids=lambda value: value if str(value).startswith("--") else "",
)
def test_an_ambiguous_file_names_the_flag_that_settles_it(write, text, flags, remedy):
    path = write("x.csv", text)
    with pytest.raises(InputError, match=remedy):
        read_one(path)
    assert utc_text(read_one(path, **flags).start_minute) == "2024-01-12T20:00:00Z"


def test_flags_override_every_guess(write):
    path = write(
        "x.txt",
        "junk\nq w e r\n"
        + "".join(
            f"{kwh * 1000:.0f} {moment + timedelta(hours=1):%d.%m.%Y %H:%M} A\n"
            for moment, kwh in zip(TIMES, KWH, strict=True)
        ),
    )
    flags = {
        "separator": " ",
        "header_row": 2,
        "time_column": "w+e",
        "id_column": "4",
        "value_column": "q",
        "unit": "wh",
        "timestamps": "end",
        "timezone": "UTC+2",
    }
    assert_is_the_sample(read_one(path, **flags))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (table().replace("1234.5", "12x4"), r"x.csv:3: '12x4' is not a number"),
        (table().replace("2024-01-13 01", "2024-13-13 01"), r"x.csv:5: .* is not a timestamp"),
        (table().replace("1234.5", "1234,5"), r"x.csv:3: The row has 4 cells"),
        (table().replace("A,", '"A,', 1), r"x.csv:2: A quotation mark"),
        ("meter_id,timestamp,kwh\n", "no readings"),
        ("", "no rows"),
        ("name,age\nx,1\n", "No column holds timestamps"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "cannot be read as an .xls workbook"),
        (b"PAR1 cut off", "cannot be read as Parquet"),
        (b"PK\x03\x04 cut off", "cannot be read as a workbook"),
    ],
    ids=lambda value: value[-15:] if isinstance(value, str) else "bytes",
)
def test_bad_files_are_refused_with_their_line(write, content, words):
    with pytest.raises(InputError, match=words):
        read_all(write("x.csv", content), **HELSINKI)


def test_a_workbook_that_unpacks_to_far_more_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 60_000_000)
    with pytest.raises(InputError, match="unpacks to 60 MB"):
        read_all(tmp_path / "bomb.xlsx")


def test_shuffled_rows_in_many_chunks_that_spill_to_disk(write, monkeypatch):
    monkeypatch.setattr(csv_chunks, "_CHUNK_BYTES", 20_000)
    monkeypatch.setattr(spool, "MEMORY_BYTES", 30_000)
    rows = [f"m{meter},2024-01-01T{hour:02}:00Z,{meter + hour % 5 / 100}" for meter in range(300) for hour in range(24)]
    meters, _ = read_all(write("x.csv", "\n".join(["id,time,kwh", *np.random.default_rng(0).permutation(rows)])))
    assert all(
        meters[f"m{meter}"].channels["kwh"][0].tolist() == [meter + hour % 5 / 100 for hour in range(24)]
        for meter in range(300)
    )


def test_consumer_tables_are_read_the_same_way(write):
    sheet = read_sheet(
        write("c.csv", "Asiakkaat\n\nKäyttöpaikka;Tariff Group;kWh\n007;Yö;1 200,5\n\n8;Päivä;\n", "utf-16")
    )
    assert (sheet.meter_ids(), sheet.text("tariff_group"), sheet.lines) == (["007", "8"], ["Yö", "Päivä"], [4, 6])
    np.testing.assert_equal(sheet.numbers("kwh"), [1200.5, np.nan])
    with pytest.raises(InputError, match="rounded by Excel"):
        read_sheet(write("c.csv", "meter_id;fuse\n6,43007E+17;3x25\n")).meter_ids()
