"""Uploads: their limits, and their removal."""

import asyncio
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from regulator.reports.common.language import Language
from regulator.web import uploads
from regulator.web.uploads import TooLargeError, Uploads, remove_abandoned_folders


@pytest.fixture
def minutes():
    return [0]


@pytest.fixture
def store(tmp_path, monkeypatch, minutes):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    opened = Uploads(lambda: 60 * minutes[0])
    yield opened
    opened.close()


def receive(store, chunks, kind="customers"):
    async def stream():
        for chunk in chunks:
            yield chunk

    # A thread of its own, since Playwright may have an event loop running in this one.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, store.receive(kind, "a.csv", stream(), Language())).result()


def files_in(store):
    return list(store.folder.glob("*.csv"))


def test_reading_stops_at_the_limit(store):
    megabytes = iter([bytes(1_000_000)] * 100)
    with pytest.raises(TooLargeError, match="larger than the limit of 5 MB"):
        receive(store, megabytes)
    assert (len(list(megabytes)), files_in(store)) == (94, [])
    assert receive(store, [bytes(1_000_000)] * 5).path.stat().st_size == 5_000_000


@pytest.mark.parametrize(("limit", "value"), [("TOTAL_LIMIT_MB", 2), ("MOST_FILES", 2)])
def test_all_the_files_together_have_limits(store, monkeypatch, limit, value):
    monkeypatch.setattr(uploads, limit, value)
    first, _ = (receive(store, [bytes(900_000)]) for _ in range(2))
    with pytest.raises(TooLargeError, match="Remove some first"):
        receive(store, [bytes(900_000)])
    store.remove(first.id)
    receive(store, [bytes(900_000)])
    assert len(files_in(store)) == 2


def test_a_broken_upload_leaves_nothing(store):
    def broken():
        yield b"half"
        raise EOFError

    with pytest.raises(EOFError):
        receive(store, broken())
    assert files_in(store) == []


def test_a_file_expires_half_an_hour_after_its_last_use(store, minutes):
    idle, used = receive(store, [b"a"]), receive(store, [b"b"])
    minutes[0] = 29
    store.used([used.id])
    assert store.expire() == []
    minutes[0] = 31
    assert (store.expire(), files_in(store), store.used([idle.id])) == ([idle.id], [used.path], {})


def test_the_folder_is_private_and_goes_at_the_end(store, tmp_path):
    receive(store, [b"a"])
    assert os.name == "nt" or store.folder.stat().st_mode & 0o777 == 0o700
    store.close()
    assert list(tmp_path.iterdir()) == []


def test_only_the_folders_of_killed_servers_are_cleared(store, tmp_path):
    running = receive(store, [b"a"])
    for path in ("tariffi-page-killed/in-use.lock", "tariffi-page-killed/a.csv", "tariffi-page-notes/mine.txt"):
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).touch()
    remove_abandoned_folders()
    assert set(tmp_path.iterdir()) == {running.path.parent, tmp_path / "tariffi-page-notes"}
