"""A tariff that both Tariffi and PySAM can bill."""

import json
from functools import cache
from pathlib import Path

import numpy as np

from benchmarks.measuring import best_seconds
from benchmarks.speed.loads import FOLDER
from tariffs.importers.imported import Imported
from tariffs.importers.urdb import import_urdb
from tariffs.support.arrays import Array
from tests.oracles.pysam import PySamBiller

SCHEDULE = [[0] * 7 + [1] * 15 + [0] * 2] * 12
SIMPLE = {
    "fixedchargefirstmeter": 14,
    "fixedchargeunits": "$/month",
    "energyratestructure": [[{"rate": 0.011}], [{"rate": 0.021}]],
    "energyweekdayschedule": SCHEDULE,
    "energyweekendschedule": SCHEDULE,
    "flatdemandstructure": [[{"rate": 1.3}]],
    "flatdemandmonths": [0] * 12,
}


@cache
def simple_list() -> Path:
    imported = Imported()
    (FOLDER / "simple.json").write_text(json.dumps(SIMPLE))
    import_urdb(FOLDER / "simple.json", imported, "UTC")
    (FOLDER / "simple.yaml").write_bytes(imported.lists[0].content)
    return FOLDER / "simple.yaml"


def pysam(kwh: Array) -> tuple[float, Array]:
    """Its bills a second, and the bills."""
    biller = PySamBiller(json.loads(json.dumps(SIMPLE)))
    bills = []
    seconds = best_seconds(lambda: bills.append([biller.bill(row) for row in kwh]), 3)
    return len(kwh) / seconds, np.array(bills[-1])
