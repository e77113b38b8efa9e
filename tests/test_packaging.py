import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

from pypdf import PdfReader

ROOT = Path(__file__).parents[1]
PACKAGES = ("tariffs", "typeconsumers", "regulator")


def test_every_package_is_listed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]["packages"]
    found = {".".join(path.parent.relative_to(ROOT).parts) for name in PACKAGES for path in (ROOT / name).rglob("*.py")}
    assert set(listed) == found | {"regulator.templates"}


def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for name in (*PACKAGES, "templates"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation"], cwd=source, check=True)
    (wheel,) = (source / "dist").glob("*.whl")
    assert wheel.stat().st_size < 30_000_000
    shutil.unpack_archive(wheel, site, "zip")
    script = "import regulator.cli as cli; print(cli.__file__); cli.main(['demo'])"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)}, capture_output=True
    )
    assert done.returncode == 0, done.stderr
    assert os.fsencode(site) in done.stdout
    (report,) = (tmp_path / "tariffi-demo").glob("*.pdf")
    assert "exceeds" in PdfReader(report).pages[0].extract_text()


def test_every_dependency_has_a_lower_bound_for_ci_to_install():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed = project["dependencies"] + project["optional-dependencies"]["cluster"]
    assert [one for one in needed if not re.fullmatch(r"[\w-]+[>=]=[\d.]+(post\d)?", one)] == []
