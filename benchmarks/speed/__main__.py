import os

from benchmarks.measuring import run_named
from benchmarks.speed.checks import commands, preview, screening
from benchmarks.speed.from_disk import datahub, growth, paper, parquet, stored
from benchmarks.speed.in_memory import memory
from benchmarks.speed.loads import SCRATCH
from benchmarks.speed.models import building, expected, fits
from benchmarks.speed.rules import rules

PARTS = (commands, expected, preview, screening, fits, memory, rules, parquet, datahub, stored, growth, building, paper)

print(f"{os.cpu_count()} cores")
with SCRATCH:
    run_named({one.__name__: one for one in PARTS}, only_if_named=["paper"])
