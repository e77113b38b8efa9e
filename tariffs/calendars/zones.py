"""Facts about a time zone: its country, and the data that its rules were read from."""

import zoneinfo
from contextlib import suppress
from functools import cache
from importlib import resources
from pathlib import Path

FINNISH_ZONES = ("Europe/Helsinki", "Europe/Mariehamn")


@cache
def country_of(timezone: str) -> str | None:
    """None for a zone such as UTC."""
    table = resources.files("tzdata").joinpath("zoneinfo/zone.tab").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if not line.startswith("#"))
    return next((row[0] for row in rows if row[2:3] == [timezone]), None)


def zone_data(timezone: str) -> str:
    """The release of IANA's database and its place, such as 'IANA tz 2025b (/usr/share/zoneinfo)'.

    It looks where zoneinfo does: in the system's folders, and in the package only for a zone that those lack.
    """
    for folder in map(Path, zoneinfo.TZPATH):
        if (folder / timezone).is_file():
            return f"IANA tz {_release_in(folder)} ({folder})"
    import tzdata

    return f"IANA tz {tzdata.IANA_VERSION} (tzdata {tzdata.__version__})"


def _release_in(folder: Path) -> str:
    """Linux has it at the head of tzdata.zi, and macOS in +VERSION."""
    for name, opening in (("tzdata.zi", "# version "), ("+VERSION", "")):
        with suppress(OSError), (folder / name).open(encoding="utf-8", errors="replace") as stream:
            line = stream.readline(80)
            if line.startswith(opening) and (release := line.removeprefix(opening).strip()):
                return release
    return "?"
