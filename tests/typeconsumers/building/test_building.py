import io
import zipfile
from datetime import date

import numpy as np
import pytest

import typeconsumers
from tariffs import InputError
from tariffs.calendars.calendar import year_calendar
from tariffs.calendars.holidays import HolidayRules
from tariffs.quantities.peaks import Peak
from tests.helpers import HOURS, build_models, definitions, households, list_text, long_frame, meter_data, price_list
from typeconsumers.building.temperature import Temperatures, dependence
from typeconsumers.finland.population import population
from typeconsumers.finland.world import world
from typeconsumers.meters.reader import MeterData
from typeconsumers.models import modelfile
from typeconsumers.models.fingerprints import fingerprint

MONTH_STARTS = 24 * np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])
TYPES = "timezone: UTC\nholidays: none\ntypes:\n  home: {annual_kwh: 5000, fuse: 3x25, match: {activity: house}}\n"


def test_a_profile_hour_is_the_mean_of_similar_days(home_models, homes_kwh):
    """Wednesday 14 March 2018 at 18, against the weekdays within 15 days; up to the year's scaling."""
    similar = [day for day in range(72 - 15, 72 + 16) if day % 7 < 5]
    samples, profile = homes_kwh[:, [24 * day + 18 for day in similar]], home_models.types["home"].profile()
    assert profile.mean[24 * 72 + 18] == pytest.approx(samples.mean(), rel=1e-3)
    assert profile.columns["sd"][24 * 72 + 18] == pytest.approx(samples.std(), rel=0.01)
    assert profile.mean.sum() == pytest.approx(5000)


def test_peak_tables(home_models, homes_kwh):
    table, february = home_models.types["home"].peaks(), np.sort(homes_kwh[:, 744:1416], axis=1)[:, ::-1]
    assert table.ranks.mean[table.rows_of(0)[:100]] == pytest.approx(
        np.sort(homes_kwh, axis=1)[:, :-101:-1].mean(axis=0)
    )
    assert table.ranks.mean[table.rows_of(2)[:100]] == pytest.approx(february[:, :100].mean(axis=0))
    assert table.correlations(2)[0, 4] == pytest.approx(np.corrcoef(february[:, 0], february[:, 4])[0, 1], abs=0.006)
    night_hours = np.isin(table.ranks.columns["hour"][table.rows_of(2)] % 24, [22, 23, 0, 1, 2, 3, 4, 5])
    assert night_hours.sum() >= 20


@pytest.mark.usefixtures("rough_fits")
def test_members_are_scaled_in_proportion_or_by_regression(homes_kwh):
    sizes = np.linspace(0.85, 1.1, 12)[:, None]
    kwh, annual_peak = (
        homes_kwh[:12] * sizes,
        price_list("type: demand, unit: EUR/kW/year, price: 1, peak: {over: year}"),
    )
    slope, intercept = np.polyfit(kwh.sum(axis=1), kwh.max(axis=1), 1)
    for scaling, peak_kw in (
        ("proportional", homes_kwh[:12].max(axis=1).mean()),
        ("regression", intercept + slope * 5000),
    ):
        models = build_models(kwh, peak_scaling=scaling, panel_size=0)
        assert typeconsumers.expected_bills(annual_peak, models).total["home"] == pytest.approx(peak_kw)
        assert models.types["home"].peaks().ranks.mean[0] == pytest.approx(peak_kw)


@pytest.mark.usefixtures("rough_fits")
def test_every_full_year_counts_wherever_it_starts():
    """Two years from July 2019, with a leap day, laid on 2018."""
    kwh = np.tile(households(10, seed=5), 3)[:, : 24 * 760]
    models = build_models(kwh, definitions("{home: {annual_kwh: 5000}}"), data=meter_data(kwh, "2019-07-01T00:00Z"))
    consumer = models.types["home"]
    assert (consumer.record.members, consumer.record.member_years) == (10, 20)
    july = np.mean(
        [(year[:, :744].max(axis=1) * 5000 / year.sum(axis=1)).mean() for year in (kwh[:, :8784], kwh[:, 8784:17544])]
    )
    assert consumer.peaks().ranks.mean[consumer.peaks().rows_of(7)[0]] == pytest.approx(july)
    assert consumer.panel().kwh.sum(axis=1) == pytest.approx(np.full(20, 5000), rel=0.005)


@pytest.mark.usefixtures("rough_fits")
def test_selection_counts_what_each_condition_removes(tariffi, write, tmp_path, homes_kwh):
    kwh = homes_kwh[:20].copy()
    kwh[0], kwh[1, :2000], kwh[2] = 0, np.nan, 1.3 * kwh[2]
    long_frame(kwh).dropna().to_parquet(tmp_path / "data.parquet")
    facts = [
        ("shop" if n == 3 else "House", "3x35" if n == 4 else "3×25 A", 2 if n == 5 else 1, 90 if n == 6 else 80)
        for n in range(20)
    ]
    consumers = write(
        "c.csv", "meter_id,activity,fuse\n" + "".join(f"home-{n:04},{row[0]},{row[1]}\n" for n, row in enumerate(facts))
    )
    write(
        "k.csv",
        "meter_id,cluster,distance_rank_pct\n"
        + "".join(f"home-{n:04},{row[2]},{row[3]}\n" for n, row in enumerate(facts)),
    )
    types = write("types.yaml", "cluster_table: k.csv\n" + TYPES.replace("}}", "}, clusters: [1]}"))
    command = (
        "models",
        "build",
        tmp_path / "data.parquet",
        "--types",
        types,
        "--out",
        tmp_path / "m.tariffi",
        "--panel-size",
        0,
    )
    outcome = tariffi(*command, "--consumers", consumers, "--format", "json")
    removed = dict.fromkeys(["no full year", "dead meter", "cluster", "distance", "activity", "fuse", "energy"], 1)
    assert (outcome.json["types"][0]["removed"], outcome.json["types"][0]["members"]) == (
        removed | {"unreadable": 0},
        13,
    )
    assert "Dead meters, with nearly only zeros, were left out: home-0000" in outcome.err
    assert "--consumers" in tariffi(*command).err
    assert (
        "has 13 members, and at least 14 are needed"
        in tariffi(*command, "--consumers", consumers, "--min-members", 14).err
    )


@pytest.mark.parametrize(
    ("count", "energy", "words"), [(4, 5000, "has 4 members"), (12, 50_000, "has 0 members.* energy 12")]
)
def test_a_tiny_or_empty_set_is_refused(homes_kwh, count, energy, words):
    with pytest.raises(InputError, match=words):
        build_models(homes_kwh[:count], definitions(f"{{home: {{annual_kwh: {energy}}}}}"))


@pytest.mark.usefixtures("rough_fits")
def test_temperature_normalisation_recovers_a_planted_dependence():
    climate, rng = world(0).climate, np.random.default_rng(0)
    calendar, measured_c = year_calendar("UTC", date(2018, 1, 1)), climate.mean_c[-365:]
    planted = np.array([-2.0, -1.2, 0.3, -1.5])
    seasons = np.repeat([0, 1, 2, 3, 0], [59, 92, 92, 91, 31])
    normal_kwh = 60 + 20 * np.cos(np.arange(365) * 2 * np.pi / 365) + 6 * (np.arange(365) % 7 == 5)
    daily_kwh = normal_kwh + planted[seasons] * (measured_c - climate.long_term_c) + rng.normal(0, 1, (12, 365))
    assert dependence(daily_kwh, calendar, climate, HolidayRules(country="none")).mean(axis=0) == pytest.approx(
        planted, abs=0.06
    )
    kwh, types = np.repeat(daily_kwh / 24, 24, axis=1), definitions(f"{{home: {{annual_kwh: {normal_kwh.sum()}}}}}")
    errors = {}
    for name, temperatures in (("raw", None), ("normalised", climate)):
        consumer = build_models(kwh, types, {"temperatures": temperatures}, panel_size=0).types["home"]
        errors[name] = np.abs(
            np.add.reduceat(consumer.profile().mean, MONTH_STARTS) / np.add.reduceat(normal_kwh, MONTH_STARTS // 24) - 1
        ).max()
        assert consumer.peaks().ranks.mean[0] == pytest.approx(
            (kwh.max(axis=1) * normal_kwh.sum() / kwh.sum(axis=1)).mean()
        )
    assert errors["normalised"] < 0.015 < 0.03 < errors["raw"]


def test_temperatures_that_do_not_cover_the_readings(homes_kwh):
    half_a_year = Temperatures(np.arange("2018-01-01", "2018-07-01", dtype="datetime64[D]"), np.zeros(181))
    with pytest.raises(InputError, match=r"don't cover the readings .* 184 days are missing, from 2018-07-01"):
        build_models(homes_kwh[:10], sources={"temperatures": half_a_year})


def saved(models, path):
    modelfile.save(models, path)
    return path.read_bytes()


@pytest.mark.usefixtures("rough_mixtures")
def test_types_that_share_parts_keep_their_own_members(homes_kwh):
    kwh = homes_kwh[:24] * np.tile([1, 3], 12)[:, None]
    data = MeterData(meter_data(kwh, per_part=7).parts[::-1])
    types = definitions("{small: {annual_kwh: 5500}, large: {annual_kwh: 15000}}")
    models = build_models(kwh, types, data=data, panel_size=0)
    for key, own in (("small", 1.1 * kwh[::2]), ("large", kwh[1::2])):
        consumer = models.types[key]
        stored = consumer.stored(fingerprint(Peak(over="year"), consumer.manifest.calendar()))
        assert [stored.mean[0], consumer.peaks().ranks.mean[0]] == pytest.approx([own.max(axis=1).mean()] * 2)


def test_the_same_input_and_seed_give_the_same_file(home_models, homes_kwh, tmp_path):
    first = saved(home_models, tmp_path / "a")
    assert saved(build_models(homes_kwh), tmp_path / "b") == first
    assert saved(modelfile.load(tmp_path / "a"), tmp_path / "c") == first


def test_the_file_names_no_meter_and_holds_no_members_series(home_models, homes_kwh, tmp_path):
    with zipfile.ZipFile(io.BytesIO(saved(home_models, tmp_path / "m"))) as archive:
        assert all(
            name.endswith((".json", ".parquet")) and b"home-00" not in archive.read(name) for name in archive.namelist()
        )
    consumer = modelfile.load(tmp_path / "m").types["home"]
    assert all(values.dtype.kind in "fiu" for table in consumer.tables.values() for values in table.values())
    panel, profile = consumer.panel().kwh, homes_kwh.mean(axis=0)
    assert np.corrcoef(panel - profile, homes_kwh - profile)[:40, 40:].max() < 0.25
    # Not even one day of a member is there, wherever it might have been moved in its month.
    days, own = panel[:, :744].reshape(-1, 1, 24), homes_kwh[:, :744].reshape(-1, 24)
    assert np.abs(days / own - 1).max(axis=2).min() > 0.02


def test_damaged_newer_and_inflated_model_files_are_refused_by_name(tariffi, write, home_models, tmp_path):
    content, listed = (
        saved(home_models, tmp_path / "m"),
        write("list.yaml", list_text("type: energy, unit: c/kWh, price: 3")),
    )

    def rezipped(change):
        stream = io.BytesIO()
        with zipfile.ZipFile(tmp_path / "m") as old, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
            for name in old.namelist():
                if (data := change(name, old.read(name))) is not None:
                    new.writestr(name, data)
        return stream.getvalue()

    for name, bad, words in (
        ("cut.tariffi", content[:-500], "damaged"),
        ("flipped.tariffi", content[:9000] + bytes([content[9000] ^ 1]) + content[9001:], "fails its checksum"),
        ("newer.tariffi", rezipped(lambda name, data: data.replace(b'"format": 2', b'"format": 3')), "newer format 3"),
        ("partial.tariffi", rezipped(lambda name, data: None if "stored" in name else data), "stored is missing"),
        ("junk.tariffi", rezipped(lambda name, data: b"junk" if "profile" in name else data), "damaged"),
        ("bomb.tariffi", rezipped(lambda name, data: bytes(60_000_000) if "stored" in name else data), "unpacks to"),
    ):
        outcome = tariffi("bill", listed, "--models", write(name, bad))
        assert (outcome.code, name in outcome.err, words in outcome.err) == (2, True, True), outcome.err


def test_the_simulated_population_is_seeded_and_plausible():
    parts = {part.type_key: part for part in population(0, 20)[0].parts}
    hourly = {
        key: parts[key].load().blocks[0].channels["kwh"].reshape(20, -1, 4).sum(axis=2)
        for key in ("2", "3", "7", "8", "11")
    }
    hour = world(0).hour[::4]
    by_day = {key: kwh[:, (hour >= 7) & (hour < 22)].sum() / kwh.sum() for key, kwh in hourly.items()}
    assert by_day["3"] == pytest.approx(0.757, abs=0.03), "the official settlement curve's share"
    assert by_day["7"] < 0.3
    assert hourly["2"].max() <= 25 * 0.23 + 0.002
    assert hourly["8"][:, :744].sum() > 3 * hourly["8"][:, MONTH_STARTS[5] : MONTH_STARTS[6]].sum()
    assert hourly["11"][:, HOURS // 24 % 7 == 6].mean() < 0.6 * hourly["11"].mean()
    peaks = hourly["3"].max(axis=1)
    assert min((peaks < 4.5).sum(), (peaks > 5.3).sum()) >= 5, "two humps, from the saunas"
    assert np.array_equal(parts["2"].load().blocks[0].channels["kwh"].reshape(20, -1, 4).sum(axis=2), hourly["2"])
