import tracemalloc

import pytest

import typeconsumers
from tariffs.support.problems import InputError
from typeconsumers.models import modelfile


def test_an_oversized_file_is_refused_before_it_is_read(write, monkeypatch):
    monkeypatch.setattr(modelfile, "MAX_FILE_BYTES", 4_000_000)
    path = write("large.tariffi", bytes(4_000_001))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="larger than the limit of 4 MB"):
            typeconsumers.load(path)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()
