"""The commands that check price lists, and the web page."""

import re
from itertools import count, product

import numpy as np
from fastapi.testclient import TestClient

import typeconsumers
from benchmarks.measuring import best_seconds, run_tariffi
from benchmarks.speed.loads import FOLDER
from regulator.cap.law import load_law
from regulator.web.server import Workspace, make_app
from tariffs import library
from tariffs.taxes import load_taxes


def commands() -> None:
    """benchmarks.targets times a check."""
    print(f"\ntariffi --help: {run_tariffi('--help', runs=4).seconds:.2f} s.")


def preview() -> None:
    """Each request has a price that the server has not seen, as when a user types."""
    old, new = (path.read_text(encoding="utf-8") for path in library.DEMO)
    client = TestClient(make_app(Workspace(typeconsumers.load(), load_law(None), load_taxes(None), [])))
    prices = count(1)

    def ask() -> None:
        draft = re.sub(r"(c/kWh, price: [\d.]+)", rf"\g<1>{next(prices)}", new, count=1)
        case = {"current": [{"text": old}], "draft": {"text": draft}}
        assert client.post("http://localhost/api/preview", json=case).json()["result"]

    print(f"\nThe web page's preview: {1000 * best_seconds(ask, 10):.0f} ms.")


def screening() -> None:
    """No two of the 800 lists have the same prices."""
    rng = np.random.default_rng(0)
    text = library.DEMO[1].read_text(encoding="utf-8")
    (FOLDER / "operators").mkdir()
    for operator, year in product(range(80), range(2015, 2025)):
        priced = re.sub(r"(?<=: )\d+\.\d\d", lambda price: f"{float(price[0]) * rng.uniform(0.95, 1.05):.2f}", text)
        named = priced.replace("Example Network", f"Operator {operator}").replace("2019-01-01", f"{year}-01-01")
        (FOLDER / "operators" / f"{operator}-{year}.yaml").write_text(named, encoding="utf-8")
    print(
        f"\ncheck --all, 80 operators x 10 lists: {run_tariffi('check', '--all', FOLDER / 'operators').seconds:.1f} s."
    )
