"""The routes of a running server."""

import io

import httpx
import openpyxl
import pytest

import regulator
from tariffs import library

OLD, NEW = ({"name": path.name, "text": path.read_text(encoding="utf-8")} for path in library.DEMO)
CASE = {"current": [OLD], "draft": NEW}


@pytest.fixture
def client(server):
    with httpx.Client(base_url=server.address, trust_env=False, timeout=120) as opened:
        yield opened


def ended(client, work):
    task = client.post("/api/tasks", json=work).json()
    while task["state"] == "working":
        task = client.get(f"/api/tasks/{task['id']}").json()
    return task


def test_the_preview_is_the_check(client, server):
    preview = client.post("/api/preview", json=CASE).json()
    assert server.address.startswith("http://127.0.0.1:")
    assert [group["increase_pct"] for group in preview["result"]["reviews"][0]["groups"]] == [
        g.increase_pct for g in regulator.check(library.DEMO).reviews[0].groups
    ]
    winter = next(week for week in preview["periods"] if week["period"] == "winter-day")
    assert (winter["season"], [sum(day) for day in winter["hours"]]) == ("1 Nov–31 Mar", [15] * 6 + [0])
    assert {"/api/preview", "/api/fit", "/api/report.pdf"} <= set(client.get("/openapi.json").json()["paths"])
    assert client.post("/api/report.xlsx", json=CASE | {"types": "1"}).content.startswith(b"PK")
    assert client.post("/api/decode", content="ä: 1\r\n".encode("utf-16")).json()["text"] == "ä: 1\n"


def test_the_guards(client):
    assert client.get("/", headers={"Host": "other.example"}).status_code == 403
    assert [
        client.post("/api/preview", json=CASE, headers={"Origin": origin}).status_code
        for origin in ("http://other.example", "null", "http://127.0.0.1:1")
    ] == [403] * 3
    assert client.post("/api/decode", content=bytes(5_000_001)).status_code == 413
    assert client.post("/api/decode", content=iter([bytes(1_000_001)] * 5)).status_code == 413
    named = client.post(
        "/api/preview", json=CASE | {"draft": {"name": str(library.DEMO[1]), "text": str(library.DEMO[1])}}
    ).json()
    assert (named["result"], named["problems"][0]["in_draft"]) == (None, True)
    assert client.get("/font/..%2Fpage.js").status_code in (404, 422)
    assert client.post("/api/prices", json={"draft": NEW, "prices": {"0": "1}\noperator: x"}}).status_code == 400
    assert "default-src 'self'" in client.get("/").headers["Content-Security-Policy"]


def test_the_released_routes_change_and_fit_a_draft(client):
    changed = client.post("/api/prices", json={"draft": NEW, "prices": {"1": "13,5"}}).json()
    assert changed["text"] == NEW["text"].replace("3x25: 14.70", "3x25: 13.50")
    case = CASE | {"types": "1", "cap_pct": 10}
    fitted = client.post("/api/fit", json=case).json()
    (group,) = client.post("/api/preview", json=case | {"draft": fitted}).json()["reviews"][0]["groups"]
    assert 9.9 < group["increase_pct"] <= 10


def test_an_upload_lies_under_a_name_of_the_servers_until_it_is_removed(client, server):
    asked = {"kind": "customers", "name": "../../asiakkaat <b>.csv"}
    kept = client.post("/api/uploads", params=asked, content=b"type_consumer,customers\n99,5\n").json()
    assert [path.name for path in server.uploads()] == [f"{kept['id']}.csv"]
    assert kept["name"] == "_.._asiakkaat _b_.csv"

    order = {"job": "check", "lists": [OLD, NEW], "customers": kept["id"]}
    (problem,) = ended(client, {"order": order})["problems"]
    assert (problem["place"], problem["text"][:31]) == (f"{kept['name']}:2", "There is no type consumer '99'.")

    assert client.delete(f"/api/uploads/{kept['id']}").status_code == 204
    assert server.uploads() == []
    assert client.post("/api/survey", json={"order": order}).json()["missing"] == [kept["id"]]
    assert "Add the file again" in ended(client, {"order": order})["problems"][0]["text"]


def test_uploads_have_limits_and_guards(client, server):
    def send(content, name="counts.csv", **more):
        return client.post("/api/uploads", params={"kind": "customers", "name": name}, content=content, **more)

    unstated_length = send(iter([bytes(1_000_001)] * 5))
    assert (unstated_length.status_code, unstated_length.json()["problems"][0]["place"]) == (413, "counts.csv")
    assert send(b"x", "counts.exe").status_code == 400
    assert send(b"x", headers={"Origin": "http://other.example"}).status_code == 403
    assert server.uploads() == []


def test_no_request_names_a_file(client):
    path = str(library.DEMO[0])
    for order in ({"lists": [{"upload": path}]}, {"models": path}, {"meters": {"files": [path]}}):
        assert client.post("/api/tasks", json={"order": {"job": "check"} | order}).status_code == 422
    as_name = {"job": "check", "lists": [{"name": path}]}
    assert client.post("/api/survey", json={"order": as_name}).json()["files"][0]["lists"] == []
    assert [client.get(name).status_code for name in ("/page-dom.js", "/page-..%2Fpage.js", "/page-x.js")] == [
        200,
        404,
        404,
    ]


def test_a_files_name_stays_text_in_the_header(client):
    lists = [one | {"text": one["text"].replace("Example Network", 'Sähkö "Oy"; x=/1')} for one in (OLD, NEW)]
    task = ended(
        client, {"order": {"job": "check", "lists": lists, "types": "1"}, "download": "xlsx", "officer": "=1+1"}
    )
    file = client.get(f"/api/tasks/{task['id']}/file")
    assert file.headers["Content-Disposition"] == (
        "attachment; filename*=UTF-8''S%C3%A4hk%C3%B6%20_Oy__%20x__1%202019-01-01.xlsx"
    )
    notes = [cell for (cell,) in openpyxl.load_workbook(io.BytesIO(file.content)).active["A1:A4"]]
    assert [cell.data_type for cell in notes if "=1+1" in cell.value] == ["s"]
    assert client.delete(f"/api/tasks/{task['id']}").status_code == 204
    assert client.get(f"/api/tasks/{task['id']}/file").status_code == 404
