from functools import cache

import pytest

from tariffs.metered import blocks
from tests.oracles.loops import Sample

_sample = cache(Sample)


@pytest.fixture(params=["numpy", "compiled"])
def sample(request, monkeypatch):
    """A different seeded load for each of the two sets of passes."""
    if request.param == "compiled":
        monkeypatch.setattr(blocks, "_VALUES_WORTH_COMPILING", 0)
    return _sample(len(request.param))
