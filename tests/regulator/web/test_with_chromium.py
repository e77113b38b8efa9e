"""Each job in Chromium, from an empty page to a downloaded file."""

import csv
import os
import re
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

from regulator.collection import read_list
from regulator.prices import prices_of

OFFLINE = [
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
]
MARKUP = "<img src=x>"


@pytest.fixture(scope="module")
def browser():
    found = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    if not (chromium := os.environ.get("CHROMIUM") or next(filter(None, found), None)):
        pytest.skip("Chromium is not on the PATH, and CHROMIUM is not set")
    expect.set_options(timeout=90_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture(scope="module")
def tab(browser):
    """One for all the tests, since a new one costs more than most of them."""
    opened = browser.new_context(locale="en-GB", viewport={"width": 1366, "height": 768}).new_page()
    opened.context.set_default_timeout(90_000)
    opened.on("dialog", lambda dialog: dialog.accept())
    return opened


@pytest.fixture
def page(tab, server):
    faults, requested = [], []
    tab.on("pageerror", lambda error: faults.append(error.stack))
    tab.on("request", lambda request: requested.append(request.url))
    tab.goto(server.address)
    yield tab
    markup = tab.locator("img[src=x]").count()
    tab.evaluate("document.querySelector('dialog')?.remove()")
    tab.locator(".quiet:visible").press("Enter")
    expect(tab.locator(".files li")).to_have_count(0)
    tab.evaluate("() => { Storage.prototype.setItem = () => {}; localStorage.clear(); }")
    assert (faults, markup) == ([], 0)
    assert all(url.removeprefix("blob:").startswith((server.address, "data:")) for url in requested)


def press(where, text):
    """By keyboard, like everything in these tests."""
    where.locator("button:visible, summary:visible").filter(has_text=re.compile(f"^{re.escape(text)}")).last.press(
        "Enter"
    )


def field(where, label):
    return where.get_by_label(label, exact=True).locator("visible=true").last


def add_files(page, label, paths):
    with page.expect_file_chooser() as chooser:
        page.locator(f".drop button[aria-label$='{label}']:visible").press("Enter")
    chooser.value.set_files(paths)


def downloaded(page, text, folder):
    with page.expect_download() as download:
        press(page, text)
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def assert_accessible(page):
    """Also that the screen fits without scrolling as a whole."""
    violations = Axe().run(page).response["violations"]
    assert [(one["id"], one["nodes"][0]["html"]) for one in violations if one["impact"] != "minor"] == []
    assert page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == [1366, 768]


def test_a_check(page, tariffi, flat_list, write, tmp_path):
    press(page.locator(".foot"), "Check")
    expect(page.locator(".input .faults:visible")).to_have_text("There is no price list. Add some.")
    old = write("old.yaml", flat_list(2024, 10, 4, MARKUP).replace("\n", "\r\n"))
    add_files(page, "Price lists", [old])

    press(page, "Type the next from a copy")
    editor = page.locator("dialog")
    expect(field(editor, "First day")).to_have_accessible_description("Fill this in.")
    field(editor, "First day").fill("1.1.2025")
    field(editor.locator("[aria-label=basic]"), "Price").fill("12,00")
    press(editor, "Done")
    expect(page.locator(".files li").last).to_contain_text(f"{MARKUP}, 1 January 2025")

    press(page.locator(".foot"), "Check")
    verdict = page.locator(".verdict")
    # 24 more on 120 + 60.
    expect(verdict).to_contain_text(re.compile(r"exceeds the 8\s% cap.*\+13\.33"))
    expect(page.locator(".simulated")).to_contain_text("simulated population")
    press(page, "Authority, case number")
    field(page, "Case number").fill("123/2026")
    assert_accessible(page)
    report = PdfReader(pdf := downloaded(page, "PDF report", tmp_path))
    assert tariffi("verify", pdf).out.startswith("The report agrees with its recomputation.")
    assert "123/2026" in report.pages[0].extract_text()
    assert report.attachments["old.yaml"] == [old.read_bytes()]

    field(page, "Cap, %").fill("14")
    expect(page.get_by_text("have changed since this result")).to_be_visible()
    expect(page.locator(".downloads")).to_be_hidden()
    page.reload()
    press(page.locator(".foot"), "Check")
    expect(verdict).to_contain_text("within the 14 % cap")
    page.locator("#lang").select_option("fi")
    expect(verdict).to_contain_text("+13,33")


def test_a_design_from_forms(page, flat_list, write, tmp_path):
    press(page.locator("nav"), "Design")
    add_files(page, "Current lists", [write("old.yaml", flat_list(2024, 10, 4).replace("taxes: none\n", ""))])
    page.locator("[role=tab]:visible").first.press("ArrowRight")
    press(page, "An empty list")
    field(page, "Operator").fill("Ridge")
    field(page, "First day").fill("1.1.2025")
    press(page, "Type consumers")
    field(page, "2 Apartment, 1-phase").press("Space")
    for name, key, value in (("day", "Hours", "7-22"), ("night", "day", None)):
        press(page, "+ Period")
        page.keyboard.type(name)
        field(page, key).fill(value) if value else field(page, key).press("Space")

    press(page, "+ Fixed fee")
    field(page, "Priced by").select_option("by_fuse")
    field(page, "Main fuse").fill("1x25")
    field(page, "Price").fill("ten")
    expect(field(page, "Price")).to_have_accessible_description(re.compile("^'ten' is not a number"))
    field(page, "Price").fill("10")
    for period, price in (("day", "5"), ("night", "5")):
        press(page, "+ Energy fee")
        page.keyboard.type(period)
        field(page, "Price").fill(price)
        field(page, "Period").select_option(period)
    press(page, "+ Power charge")
    field(page, "Priced by").select_option("tiers")
    expect(page.locator(".verdict:visible")).to_contain_text("cannot be checked yet")
    assert_accessible(page)
    field(page, "Remove power").press("Enter")
    # The charge and the other period follow a period's new name.
    field(page.locator(".top").last.locator("[aria-label=day]"), "Name").fill(MARKUP)
    expect(page.locator(".verdict:visible")).to_contain_text("within the 8 % cap")

    press(page, "Next: Goal")
    field(page, "The same revenue as now").press("Space")
    press(page, "Type the counts")
    field(page.locator("dialog"), "2 Apartment, 1-phase").fill("1 000")
    press(page.locator("dialog"), "Done")
    press(page, "Locked and limited")
    for period in ("day", "night"):
        field(page, f"Lock general: {period}").press("Space")
    press(page, "Find the prices")
    expect(page.locator(".verdict:visible")).to_contain_text("The revenue is 180,000.00 EUR")
    designed = read_list(downloaded(page, "Price workbook", tmp_path))
    # Of 180 a year, 1,500 kWh at 5 c leave 105 for the fixed fee.
    assert {price.label: price.value for price in prices_of(designed)} == {
        "general.basic.1x25": 8.75,
        "general.day": 5,
        "general.night": 5,
    }
    assert designed.products["general"].charges["day"].period == MARKUP

    press(page, "See who pays")
    expect(page.locator(".verdict:visible")).to_contain_text("for 0.0 % of consumers")


def test_the_yaml_and_the_forms_are_one_list(page, flat_list, write):
    add_files(page, "Price lists", [write("a.yaml", f"# Ours\ncolour: {MARKUP}\n{flat_list(2024, 10, 4)}")])
    press(page, "Edit")
    expect(page.locator(".kept")).to_contain_text(re.compile(f"colour {MARKUP}.*Unknown key"))
    field(page, "Remove energy").press("Enter")
    press(page, "YAML")
    text = page.locator("textarea")
    expect(text).to_have_value(re.compile(f"^# Ours\ncolour: {MARKUP}\n.*price: 10\n$", re.DOTALL))
    expect(page.locator(".gutter .faulty")).to_have_text("2")
    press(page, "Undo")
    expect(text).to_have_value(re.compile("price: 4}"))
    text.fill(flat_list(2024, 10, 4, "Vale"))
    press(page, "Forms")
    expect(field(page, "Operator")).to_have_value("Vale")
    page.keyboard.press("Escape")
    expect(page.locator(".files > li")).to_contain_text("Vale, 1 January 2024")


def test_each_tab_keeps_its_own_work(page, server, flat_list, write):
    add_files(page, "Price lists", [write("a.yaml", flat_list(2024, 10, 4))])
    expect(page.locator(".files > li")).to_contain_text("Ridge")
    other = page.context.new_page()
    # As in a duplicated tab.
    other.add_init_script(f"Object.assign(sessionStorage, {page.evaluate('JSON.stringify(sessionStorage)')})")
    other.goto(server.address)
    expect(other.locator("#elsewhere")).to_have_text("Each tab has its own files and lists.")
    expect(other.locator(".files > li")).to_have_count(0)

    press(page, "Type a list")
    field(page, "Operator").fill("Vale")
    field(other, "Cap, %").fill("9")
    other.close()
    page.reload()
    expect(page.locator(".files > li")).to_have_count(2)
    expect(field(page, "Cap, %")).to_have_value("")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open the work of a closed tab").press("Enter")
    expect(field(opened.value, "Cap, %")).to_have_value("9")
    opened.value.close()
    press(page, "Edit")
    expect(field(page, "Operator")).to_have_value("Vale")


def test_a_dropped_folder_and_the_focus_and_finnish_numbers(page, flat_list, tmp_path):
    page.locator("#lang").select_option("fi")
    press(page.locator("nav"), "Suunnittelu")
    (tmp_path / "lists/new").mkdir(parents=True)
    texts = {"a.yaml": flat_list(2024, 10, 4), "new/a.yaml": flat_list(2025, 10, 4.125), "~$a.xlsx": "", "a.pdf": ""}
    for name, text in texts.items():
        (tmp_path / "lists" / name).write_text(text)
    place = page.locator("#design .drop").first.bounding_box()
    data = {"items": [], "files": [str(tmp_path / "lists")], "dragOperationsMask": 1}
    mouse = page.context.new_cdp_session(page)
    for step in ("dragEnter", "dragOver", "drop"):
        mouse.send("Input.dispatchDragEvent", {"type": step, "x": place["x"] + 5, "y": place["y"] + 5, "data": data})
    expect(page.locator(".files strong")).to_have_text(["a.yaml", "a (2).yaml"])

    page.locator("[role=tab]:visible").first.press("ArrowRight")
    page.get_by_role("button", name="1.1.2025 on luonnos").press("Enter")
    expect(page.locator("summary:focus")).to_be_visible()
    basic, energy = (field(page.locator(f"[aria-label={name}]"), "Hinta") for name in ("basic", "energy"))
    expect(energy).to_have_value("4,125")
    energy.fill("4,200")
    basic.fill("12,50 snt")
    expect(basic).to_have_accessible_description(re.compile("snt.*EUR/month"))
    # The count of faults is a button that goes with them.
    basic.fill("12,50 €")
    page.evaluate("document.querySelector('.link.bad')?.focus()")
    # 150 + 63 on 120 + 60.
    expect(page.locator(".verdict:visible")).to_contain_text("+18,33")
    expect(page.locator("main :focus")).to_be_visible()


def test_statistics_and_cancelling(page, server, flat_list, write, tmp_path):
    page.locator("#lang").select_option("sv")
    press(page.locator("nav"), "Statistik")
    texts = [flat_list(2025, 10, 4), flat_list(2025, 15, 6, MARKUP)]
    dropped = page.evaluate_handle(
        """texts => {
            const data = new DataTransfer();
            for (const text of texts) data.items.add(new File([text], "priser.yaml"));
            return data;
        }""",
        texts,
    )
    page.locator("#stats .drop").first.dispatch_event("drop", {"dataTransfer": dropped})
    expect(page.locator(".files strong")).to_have_text(["priser.yaml", "priser (2).yaml"])
    add_files(page, "Kundantal", [write("kunder.csv", f"operator,customers\nRidge,300\n{MARKUP},100\n")])
    press(page, "Sammanställ")
    # 12 and 18 c/kWh, weighted 3 to 1.
    expect(page.locator(".verdict")).to_contain_text("13,50")
    expect(page.locator("td").filter(has_text=MARKUP).first).to_be_visible()
    assert_accessible(page)
    with downloaded(page, "national.csv", tmp_path).open(encoding="utf-8-sig") as stream:
        (row,) = csv.DictReader(stream, delimiter=";")
    assert float(row["total_c_kwh"].replace(",", ".")) == pytest.approx(13.5)

    # A pipe in an upload's place holds the work for as long as nobody writes to it.
    if hasattr(os, "mkfifo"):
        (counts,) = (path for path in server.uploads() if path.suffix == ".csv")
        field(page, "Prisernas datum").fill("1.6.2025")
        counts.unlink()
        os.mkfifo(counts)
        press(page, "Sammanställ")
        expect(page.locator(".progress:visible")).to_contain_text("Beräknar")
        with counts.open("wb", buffering=0) as pipe:
            press(page, "Avbryt")
            expect(page.locator(".remark:visible")).to_have_text("Avbrutet.")
            with pytest.raises(BrokenPipeError):
                pipe.write(b"x")
        assert server.workers() == []
