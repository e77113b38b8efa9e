import os

from benchmarks.measuring import run_named
from benchmarks.speed.checks import commands, preview, screening
from benchmarks.speed.from_disk import reading, stored
from benchmarks.speed.in_memory import memory
from benchmarks.speed.loads import SCRATCH
from benchmarks.speed.models import building, expected, fits

print(f"{os.cpu_count()} cores")
with SCRATCH:
    run_named(
        {one.__name__: one for one in (commands, expected, preview, screening, fits, memory, reading, stored, building)}
    )
