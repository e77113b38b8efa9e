"""Tariffi's own unedited output is replaced, and any other file is refused or kept."""

import errno
import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

from regulator.cli.common import output
from regulator.cli.common.examples_output import copy_examples
from regulator.cli.saving import ledger
from tariffs import InputError
from tariffs.support.files import KEPT_FOLDER, files_under, write_whole
from tests.helpers import list_text

FIRST = Path(__file__).parents[2] / "formats" / "1"
MODELS = ("--models", FIRST / "models.tariffi")
READINGS = "meter_id,timestamp,kwh\n" + "".join(f"a,2018-01-01T{hour:02}:00Z,{hour % 3}\n" for hour in range(24))
YEARS = ("2024.yaml", "2025.yaml", "2026.yaml")


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_fresh_ledger(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TARIFFI_STATE_DIR", str(tmp_path_factory.mktemp("state")))


@pytest.fixture
def lists(write):
    for name in YEARS:
        write(name, list_text(f"type: fixed, unit: EUR/day, price: {name[:4]}", valid_from=f"{name[:4]}-01-01"))


def files():
    return {path.as_posix(): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def kept():
    return {Path(name).name: content for name, content in files().items() if KEPT_FOLDER in name}


def fail(code):
    def failing(*_):
        raise OSError(code, os.strerror(code))

    return failing


@pytest.mark.parametrize("name", ["r.pdf", "r.html", "r.xlsx", "r.csv", "r.yaml", "r.png", "r.parquet", "r"])
def test_own_output_is_replaced_and_an_edited_one_is_kept(name, capsys):
    path = Path(name)
    output.save(path, b"first")
    output.save(path.resolve(), b"second")
    assert files() == {name: b"second"}
    for edit in (b"edited", b"again"):
        path.write_bytes(edit)
        output.save(path, b"third")
    assert kept() == {f"r-old-1{path.suffix}": b"edited", f"r-old-2{path.suffix}": b"again"}
    assert path.read_bytes() == b"third"
    assert str(Path(KEPT_FOLDER, f"r-old-2{path.suffix}")) in capsys.readouterr().err


def test_the_same_bytes_need_no_copy(write):
    output.save(write("r.csv", "same"), b"same")
    assert files() == {"r.csv": b"same"}


def test_an_output_that_the_user_saved_under_another_name_is_theirs(write):
    output.save(Path("a.csv"), b"first")
    output.save(write("b.csv", "first"), b"second")
    assert kept() == {"b-old-1.csv": b"first"}


@pytest.mark.parametrize("damage", [None, b"", b"\xff{", b"[]", b'{"format": 1, "sha256": 3}', "newer"])
def test_a_lost_or_damaged_ledger_costs_one_copy(damage):
    output.save(Path("r.csv"), b"first")
    (page,) = ledger.folder().glob("*.json")
    if damage == "newer":
        damage = json.dumps(json.loads(page.read_text()) | {"format": 2}).encode()
    page.unlink() if damage is None else page.write_bytes(damage)
    output.save(Path("r.csv"), b"second")
    output.save(Path("r.csv"), b"third")
    assert kept() == {"r-old-1.csv": b"first"}


def test_outputs_are_written_where_no_ledger_can_be(write, monkeypatch):
    monkeypatch.setenv("TARIFFI_STATE_DIR", str(write("a-file", "")))
    output.save(Path("r.csv"), b"first")
    output.save(Path("r.csv"), b"second")
    assert kept() == {"r-old-1.csv": b"first"}


def test_runs_at_once_keep_the_users_file_and_nothing_else(write):
    path = write("r.csv", "mine")
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda number: output.save(path, b"run %d" % number), range(12)))
    assert kept() == {"r-old-1.csv": b"mine"}
    assert len(files()) == 2


def test_a_full_disk_changes_nothing(write, monkeypatch):
    path = write("r.csv", "mine")
    monkeypatch.setattr(os, "fsync", fail(errno.ENOSPC))
    with pytest.raises(InputError, match=r"r\.csv: The file cannot be written"), output.saving(path) as scratch:
        write_whole(scratch, b"new")
    assert files() == {"r.csv": b"mine"}


@pytest.mark.parametrize("stuck", [".csv", ".part"], ids=["open in another program", "after the old file has moved"])
def test_a_failed_swap_changes_nothing(write, monkeypatch, stuck):
    path, replace = write("r.csv", "mine"), Path.replace
    monkeypatch.setattr(Path, "replace", lambda a, b: (fail(errno.EACCES) if a.suffix == stuck else replace)(a, b))
    with pytest.raises(InputError, match="Close it in other programs"):
        output.save(path, b"new")
    assert (os.listdir(), path.read_text()) == (["r.csv"], "mine")  # noqa: PTH208


def test_a_read_only_folder_is_refused_before_any_work(tariffi, lists, monkeypatch):
    monkeypatch.setattr(Path, "write_bytes", fail(errno.EROFS))
    done = tariffi("check", *YEARS, "--html", "r.html")
    assert (done.code, done.out) == (2, "")
    assert "The folder cannot be written" in done.err


def test_kept_copies_are_not_read_with_their_folder(write):
    output.save(write("lists/2026.yaml", "mine"), b"designed")
    assert files_under([Path("lists")], [".yaml"]) == [Path("lists/2026.yaml")]
    assert len(files_under([Path("lists", KEPT_FOLDER)], [".yaml"])) == 1


@pytest.mark.parametrize("spelling", ["in.dat", "IN.DAT", "sub/../in.dat", "hard", "soft"])
def test_an_input_is_known_by_any_name(write, spelling):
    source = write("in.dat", "mine")
    Path("sub").mkdir()
    Path("hard").hardlink_to(source)
    if spelling == "soft":
        try:
            Path("soft").symlink_to(source)
        except OSError:
            pytest.skip("This user may not make links")
    with pytest.raises(InputError, match="would replace"):
        output.check_outputs([Path(spelling)], [source])


def test_a_list_in_an_input_folder_is_an_input(write):
    with pytest.raises(InputError, match="would replace"):
        output.check_outputs([write("lists/a/2026.yaml", "mine")], [Path("lists")])


@pytest.mark.parametrize("part", ["store.json", "blocks/new.csv"])
def test_a_meter_store_is_not_written_into(write, part):
    write("store/store.json", "{}")
    write("store/blocks/a.parquet", "")
    output.check_outputs([Path("store/results.csv")], [], [Path("store")])
    with pytest.raises(InputError, match="meter store"):
        output.check_outputs([Path("store", part)], [])


@pytest.mark.parametrize("first", ["2024.yaml", "2023.YAML"])
def test_a_forgotten_report_name_is_refused(tariffi, lists, first):
    before = files()
    done = tariffi("check", "--pdf", first, "2025.yaml", "2026.yaml")
    assert (done.code, done.out, files()) == (2, "", before)
    assert "Was the name after --pdf left out?" in done.err


@pytest.mark.parametrize("name", ["report", "report.v2", "report 1.1.2026"])
def test_a_report_may_have_an_unusual_name(tariffi, lists, name):
    assert tariffi("check", *YEARS[:2], *MODELS, "--xlsx", name).code == 0
    assert Path(name).is_file()


def test_the_html_in_place_of_a_pdf_keeps_the_users_page(tariffi, lists, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    monkeypatch.setenv("TARIFFI_BROWSER", "none")
    write("r.html", "mine")
    assert tariffi("check", "--all", ".", *MODELS, "--pdf", "r.pdf").code == 3
    assert kept() == {"r-old-1.html": b"mine"}


def test_statistics_beside_the_users_prices_and_lists(tariffi, lists, write, monkeypatch):
    report = SimpleNamespace(printed=lambda: SimpleNamespace(content=os.urandom(8), browser=None))
    monkeypatch.setattr("regulator.reports.statistics.report.stats_report", lambda *_: report)
    write("prices.csv", "mine")
    assert [tariffi("stats", ".", "--out", ".", *MODELS).code for _ in range(2)] == [0, 0]
    assert kept() == {"prices-old-1.csv": b"mine"}


def test_results_never_replace_readings_in_an_input_folder(tariffi, lists, write):
    write("data/meter.csv", READINGS)
    command = ("impact", *YEARS[:2], "--meters", "data", "--csv")
    done = tariffi(*command, "data/meter.csv")
    assert (done.code, done.out, Path("data/meter.csv").read_text()) == (2, "", READINGS)
    assert "would replace readings" in done.err


def test_results_in_an_input_folder_can_be_written_again(tariffi, lists, write, monkeypatch):
    write("data/meter.csv", READINGS)
    command = ("impact", *YEARS[:2], "--meters", "data", "--csv", "data/results.csv")
    assert [tariffi(*command).code for _ in range(2)] == [0, 0]
    assert not kept()
    monkeypatch.setattr(ledger, "recorded", lambda _: None)
    assert tariffi(*command, "--revenue-neutral").code == 0
    assert list(kept()) == ["results-old-1.csv"]


@pytest.mark.parametrize(("out", "filled"), [("own.xlsx", "own.xlsx"), ("own", "own/profiles.csv")])
def test_a_second_export_keeps_the_filled_in_template(tariffi, write, monkeypatch, out, filled):
    monkeypatch.setattr("typeconsumers.models.exchange.export_tables", lambda *_: {"profiles": {"mean": [1.0]}})
    command = ("models", "export", *MODELS, "--means-only", "--out", out)
    assert tariffi(*command).code == 0
    write(filled, "filled in")
    assert tariffi(*command).code == 0
    assert list(kept().values()) == [b"filled in"]


def test_a_forced_import_keeps_an_edited_list(tariffi, write):
    rate = {"name": "Flat", "utility": "Test", "startdate": 1514764800, "energyratestructure": [[{"rate": 0.1}]]}
    write("rate.json", json.dumps(rate | {f"energy{days}schedule": [[0] * 24] * 12 for days in ("weekday", "weekend")}))
    command = ("import", "urdb", "rate.json", "--out", "out", "--force")
    assert tariffi(*command).code == 0
    next(Path("out").iterdir()).write_text("# mine")
    assert tariffi(*command).code == 0
    assert list(kept().values()) == [b"# mine"]


def test_an_example_is_renewed_unless_it_is_edited(write):
    sources = [write("a.yaml", "old"), write("b.yaml", "old")]
    untouched, edited = copy_examples(sources, Path("out"))
    edited.write_text("mine")
    for source in sources:
        source.write_text("new")
    copy_examples(sources, Path("out"))
    assert (untouched.read_text(), edited.read_text(), kept()) == ("new", "mine", {})
