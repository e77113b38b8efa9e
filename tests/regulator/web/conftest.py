import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest


@dataclass
class Server:
    address: str
    temporary: Path

    def uploads(self):
        return [path for path in self.temporary.glob("tariffi-page-*/*.*") if path.suffix != ".lock"]

    def workers(self):
        """Each has a scratch folder for as long as it lives."""
        return list(self.temporary.glob("tariffi-page-*/scratch-*"))


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    temporary = tmp_path_factory.mktemp("server")
    command = [sys.executable, "-m", "regulator", "serve", "--port", "0", "--no-browser"]
    environment = os.environ | {"TMPDIR": str(temporary)}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield Server(re.search(r"http://\S+", process.stderr.readline())[0], temporary)
        finally:
            process.terminate()
        assert "Traceback" not in process.stderr.read()
    # Windows ends a process without telling it, and the next server clears its folder.
    assert os.name == "nt" or not list(temporary.glob("tariffi-page-*"))


@pytest.fixture(scope="session")
def flat_list():
    """For type consumer 2, whose 1,500 kWh a year make amounts easy to work out. There are no taxes."""

    def text(year, monthly, cents, operator="Ridge"):
        return (
            f"operator: {operator}\nvalid_from: {year}-01-01\ntimezone: UTC\ntaxes: none\n"
            "products:\n  general:\n    type_consumers: [2]\n    charges:\n"
            f"      basic: {{type: fixed, unit: EUR/month, price: {monthly}}}\n"
            f"      energy: {{type: energy, unit: c/kWh, price: {cents}}}\n"
        )

    return text
