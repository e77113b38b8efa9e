import hashlib
import subprocess
import sys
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


def test_a_profiles_fits_are_read_only_when_asked_for(home_models, tmp_path, monkeypatch):
    modelfile.save(home_models, tmp_path / "m.tariffi")
    asked, read = [], modelfile._columns
    monkeypatch.setattr(modelfile, "_columns", lambda file, names: asked.append(len(names)) or read(file, names))
    profile, built = (one.type("home").profile() for one in (typeconsumers.load(tmp_path / "m.tariffi"), home_models))
    assert (profile.mean.tolist(), profile.fits, asked) == (built.mean.tolist(), built.fits, [1])
    assert all((profile.columns[name] == values).all() for name, values in built.columns.items())
    assert asked == [1, len(built.columns) - 1]


def test_the_bundled_file_is_hashed_only_when_its_checksum_is_asked_for(monkeypatch):
    hashed, sha256 = [], hashlib.sha256
    monkeypatch.setattr(hashlib, "sha256", lambda content: hashed.append(len(content)) or sha256(content))
    models = modelfile._read(modelfile.BUNDLED, is_bundled=True)
    assert not hashed
    assert models.sha256 == models.summary()["sha256"] == sha256(modelfile.BUNDLED.read_bytes()).hexdigest()
    assert hashed == [modelfile.BUNDLED.stat().st_size]


def test_a_check_loads_nothing_that_it_can_do_without():
    script = (
        "import atexit, sys, regulator.cli, tariffs.library as library; atexit.register(lambda: print(*sys.modules)); "
        "regulator.cli.main(['check', *map(str, library.DEMO)])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 1
    loaded = set(done.stdout.splitlines()[-1].split())
    assert "regulator.cap.checking" in loaded
    assert not loaded & {"scipy", "numba", "pandas", "holidays", "babel", "rich.console", "regulator.cli.bill"}
