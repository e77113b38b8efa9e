"""The page's jobs give what the commands give. They run here in this process."""

import csv
import io
import secrets
import zipfile

import numpy as np
import pandas as pd
import pytest

import typeconsumers
from regulator.cap.law import load_law
from regulator.faults import InstallationError
from regulator.pricebook.writing import price_workbook
from regulator.reports.common.rendering import Report
from regulator.web.jobs import Jobs
from regulator.web.orders import Work
from regulator.web.uploads import Upload
from regulator.web.workspace import Workspace
from tariffs.taxes import load_taxes
from tests.helpers import from_text, long_frame
from tests.released.probes import FORMAT_1

pytestmark = pytest.mark.usefixtures("blank_pages")


class Page:
    def __init__(self, folder):
        self.folder, self.uploads, self.steps = folder, {}, []
        workspace = Workspace(typeconsumers.load(), load_law(None), load_taxes(None), [])
        self.jobs = Jobs(workspace, lambda *step: self.steps.append(step))

    def upload(self, kind, name, content):
        key = secrets.token_hex(16)
        path = self.folder / f"{key}.{name.rpartition('.')[2]}"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        self.uploads[key] = Upload(key, kind, name, path)
        return key

    def do(self, order, **work):
        return self.jobs.do(Work(order=order, **work), self.uploads)

    def rows(self, order, download="csv"):
        return list(csv.DictReader(io.StringIO(self.do(order, download=download).content.decode())))

    def leaks(self, text):
        return [secret for secret in (*self.uploads, str(self.folder)) if secret in text]


@pytest.fixture
def page(tmp_path):
    return Page(tmp_path)


def typed(*texts):
    return [{"name": f"{number}.yaml", "text": text} for number, text in enumerate(texts)]


def test_many_operators_are_screened_past_a_bad_file_and_one_can_be_opened(page, flat_list):
    texts = [
        flat_list(2024, 10, 4),
        flat_list(2025, 12, 4),
        flat_list(2024, 10, 4, "Vale"),
        flat_list(2025, 11, 4, "Vale"),
    ]
    workbook = price_workbook([from_text(text) for text in texts], "fi")
    lists = [{"upload": page.upload("lists", "hinnat.xlsx", workbook)}, *typed(flat_list(2025, "x", 4, "Moor"))]
    order = {"job": "check", "lists": lists}
    result = page.do(order)
    assert (result.verdict, result.operators, result.problems[0].place) == ("exceeds", ["Ridge", "Vale"], "0.yaml:9")
    assert ("Checking operators", 1, 3) in page.steps
    # 24 and 12 more on 120 + 60.
    assert [(row["operator"], row["verdict"], row["increase_pct"][:5]) for row in page.rows(order)] == [
        ("Ridge", "exceeds", "13.33"),
        ("Moor", "error", ""),
        ("Vale", "within", "6.666"),
    ]
    alone = page.do(order | {"operator": "Vale"})
    assert (alone.subject, alone.reviews[0].groups[0].cells[:3]) == ("Vale", ["180.00", "192.00", "+6.67"])
    assert page.do(order | {"cap": "20 %"}).verdict == "undecided"

    design = {"job": "design", "lists": lists[:1], "draft": typed(flat_list(2026, 12, 4))[0]}
    assert page.do(design).problems[0].text.startswith("The workbook has several operators.")


def test_a_download_or_another_language_calculates_nothing(page, flat_list):
    order = {"job": "check", "lists": typed(flat_list(2024, 10, 4), flat_list(2025, 12, 4))}
    page.do(order)
    assert page.do(order, lang="sv").reviews[0].groups[0].cells[2] == "+13,33"
    assert b";13,33" in page.do(order, lang="fi", download="csv", excel=True).content
    assert "simulated population" in page.rows(order)[0]["warnings"]
    assert [step for step, *_ in page.steps].count("Calculating") == 1


@pytest.fixture
def metered(page):
    """Simulated: two exports with no ids and no zone, of 1,000 and 10,000 kWh."""
    files = []
    for name, annual_kwh in (("cabin", 1000), ("house", 10_000)):
        frame = long_frame(np.full((1, 8760), annual_kwh / 8760)).drop(columns="meter_id")
        frame["timestamp"] = frame["timestamp"].dt.tz_localize(None)
        content = frame.to_parquet() if name == "house" else frame.to_csv(index=False)
        files.append(page.upload("meters", f"{name}.{'parquet' if name == 'house' else 'csv'}", content))
    consumers = page.upload("consumers", "table.csv", "meter_id,size\ncabin,small\nhouse,large\n")
    return {"files": files, "consumers": consumers, "group_by": "size", "reading": {"timezone": "UTC"}}


def test_meters_go_by_the_users_names_for_their_files(page, metered, flat_list):
    old, new = typed(flat_list(2024, 10, 4), flat_list(2025, 12, 4))
    order = {"job": "check", "lists": [old, new], "meters": metered}
    increases = {row["meter_id"]: (row["group"], float(row["increase_pct"])) for row in page.rows(order)}
    assert increases == {
        "cabin": ("small", pytest.approx(100 * 24 / 160, 2e-3)),
        "house": ("large", pytest.approx(100 * 24 / 520, 2e-3)),
    }
    report = page.do(order, download="html").content.decode()
    assert ("table.csv" in report, "cabin.csv" in report, page.leaks(report)) == (True, True, [])
    assert page.leaks(page.do(order).model_dump_json()) == []

    paying = page.rows({"job": "impact", "lists": [old], "draft": new, "meters": metered})
    assert [(row["group"], float(row["change"])) for row in paying] == [
        (group, pytest.approx(24, abs=0.1)) for group in ("small", "large")
    ]


def test_contracts_figures_and_price_series_reach_every_job(page, metered, flat_list):
    further = (
        "      power: {type: contract, of: kw, unit: EUR/kW/year, price: 2}\n"
        "      spot: {type: energy, series: spot, share_pct: 10, unit: c/kWh}\n"
        "    parameters: kw\n"
    )
    old, new = typed(flat_list(2024, 10, 4), flat_list(2025, 10, 4) + further)
    hours = pd.date_range("2017-12-31", "2019-01-02", freq="h")
    spot = page.upload("series", "spot.csv", pd.DataFrame({"timestamp": hours, "price": 20}).to_csv(index=False))
    given = {"series": {"spot": spot}, "figures": {"kw": "4,5"}}
    # 9 for the contract, and 2 c on each kWh.
    check = {"job": "check", "lists": [old, new]} | given
    assert page.do(check).reviews[0].groups[0].cells[:2] == ["180.00", "219.00"]
    assert float(page.rows(check | {"job": "stats"}, "national.csv")[-1]["annual_fee"]) == pytest.approx(219)
    design = {"job": "design", "lists": [old], "draft": new} | given
    assert float(page.rows(design | {"job": "impact"})[0]["change"]) == pytest.approx(39, abs=0.1)
    assert (page.do(design | {"figures": {"kw": "-1"}})).problems[0].field == "figure kw"

    on_meters = check | {"meters": metered | {"group_by": ""}}
    assert "These columns of the consumer table have no effect: size." in page.do(on_meters).warnings
    assert [float(row["after"]) for row in page.rows(on_meters)] == pytest.approx([189, 729], abs=0.5)


def test_a_remedy_names_the_field_and_not_the_flag(page, metered, flat_list):
    lists = typed(flat_list(2024, 10, 4), flat_list(2025, 12, 4))
    (problem,) = page.do({"job": "check", "lists": lists, "meters": metered | {"reading": {}}}).problems
    assert (problem.file, problem.field) == ("cabin.csv", "timezone")
    assert problem.text.endswith("with 'Time zone of the readings', such as Europe/Helsinki or UTC.")


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"cap": "much"}, "cap"),
        ({"lists": []}, "lists"),
        ({"draft": None}, "draft"),
        ({"goal": "revenue"}, "revenue"),
        ({"goal": "neutral"}, "customers"),
        ({"decimals": "9"}, "decimals"),
        ({"limits": [{"price": "general.basic", "high": "1..2"}]}, "high general.basic"),
        ({"job": "stats", "day": "1/2/2025"}, "day"),
        ({"job": "impact", "meters": {"fuse": "big"}}, "fuse"),
        ({"job": "impact", "meters": {}}, "meters"),
    ],
)
def test_a_bad_choice_names_its_field(page, flat_list, change, field):
    old, new = typed(flat_list(2024, 10, 4), flat_list(2025, 12, 4))
    (problem,) = page.do({"job": "design", "lists": [old], "draft": new} | change).problems
    assert problem.field == field


def designed_prices(result):
    return [row.cells[3].text for row in result.leading[0].blocks[0].rows]


def test_a_design_keeps_to_its_locks_and_bounds(page, flat_list):
    old, new = typed(*(text.replace("basic", "'b[1]'") for text in (flat_list(2024, 10, 4), flat_list(2025, 10, 5))))
    order = {"job": "design", "lists": [old], "draft": new, "cap": "10"}
    # A tenth more than 180 leaves 78 for 1,500 kWh.
    locked = page.do(order | {"limits": [{"price": "general.b[1]", "locked": True}]})
    assert designed_prices(locked) == ["10.00", "5.20"]
    counts = page.upload("customers", "counts.csv", "type_consumer,customers\n2,100\n")
    revenue = {"goal": "revenue", "revenue": "18 000", "customers": counts}
    bounded = page.do(order | revenue | {"limits": [{"price": "general.energy", "low": "4,8"}]})
    assert designed_prices(bounded) == ["9.00", "4.80"]


def test_a_path_has_a_list_for_each_year(page, flat_list):
    old, new = typed(flat_list(2024, 10, 4), flat_list(2025, 12, 4))
    archive = page.do({"job": "design", "lists": [old], "draft": new, "goal": "path"}, download="yaml").content
    assert zipfile.ZipFile(io.BytesIO(archive)).namelist() == ["1-2025-01-01.yaml", "1-2026-01-01.yaml"]


def test_an_uploaded_model_file_is_used_and_named(page, flat_list):
    models = page.upload("models", "ours.tariffi", (FORMAT_1 / "models.tariffi").read_bytes())
    lists = typed(*(flat_list(year, fee, 4).replace("[2]", "[flat]") for year, fee in ((2024, 10), (2025, 12))))
    order = {"job": "check", "lists": lists, "models": models}
    assert [group.type_consumer for group in page.do(order).reviews[0].groups] == ["flat"]
    report = page.do(order, download="html").content.decode()
    assert ("ours.tariffi" in report, page.leaks(report)) == (True, [])


def test_a_report_is_html_if_nothing_can_print_it(page, flat_list, monkeypatch):
    def fail(_):
        raise InstallationError("No Pango")

    monkeypatch.setattr(Report, "printed", fail)
    file = page.do({"job": "check", "lists": typed(flat_list(2024, 10, 4), flat_list(2025, 12, 4))}, download="pdf")
    assert (file.name, file.note[:28]) == ("Ridge 2025-01-01.html", "The report was saved as HTML")


def test_a_list_of_a_workbook_can_be_left_out(page, flat_list):
    lists = [from_text(flat_list(year, fee, 4)) for year, fee in ((2024, 10), (2025, 11), (2026, 20))]
    given = {"upload": page.upload("lists", "p.xlsx", price_workbook(lists, "en"))}
    without = given | {"without": ["p.xlsx@2026-01-01"]}
    assert [page.do({"job": "check", "lists": [one]}).verdict for one in (given, without)] == ["exceeds", "within"]
    days = {row["date"] for row in page.rows({"job": "stats", "lists": [without]}, "national.csv")}
    assert days == {"2024-01-01", "2025-01-01"}


def test_the_user_may_say_which_types_are_households(page, flat_list):
    order = {"job": "stats", "lists": typed(flat_list(2025, 10, 4))}
    sectors = [page.rows(order | {"households": types}, "national.csv")[0]["sector"] for types in ("", "1")]
    assert sectors == ["household", "non_household"]


def test_statistics_go_by_operator_and_take_a_range_of_households(page, flat_list):
    order = {"job": "stats", "lists": typed(flat_list(2025, 10, 4), flat_list(2025, 15, 6, "Vale"))}
    page.do(order | {"households": "1–3"})
    assert [step[1:] for step in page.steps if step[0] == "Pricing operators"] == [(0, 2), (1, 2)]
    (problem,) = page.do(order | {"households": "13-15"}).problems
    assert (problem.field, problem.place, problem.text[:31]) == ("households", "", "There is no type consumer '15'.")
