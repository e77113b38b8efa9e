"""Building models, and their expected bills."""

import time

import numpy as np
from sklearn.mixture import GaussianMixture

import typeconsumers
from benchmarks.measuring import best_seconds, print_table, run_tariffi
from benchmarks.speed.loads import FOLDER, SIZES_KWH, shapes, store
from tariffs import library
from tests.helpers import from_text
from typeconsumers.distributions.mixtures import fit_gaussian_mixture
from typeconsumers.distributions.slices import COARSE_LEVELS, Slices


def building() -> None:
    (FOLDER / "types.yaml").write_text(
        "timezone: UTC\ntypes:\n" + "".join(f"  t{kwh}: {{annual_kwh: {kwh}}}\n" for kwh in SIZES_KWH)
    )
    runs = {
        n: run_tariffi("models", "build", store(n), "--types", FOLDER / "types.yaml", "--out", FOLDER / "m")
        for n in (10_000, 100_000)
    }
    print_table(
        ["models build, 14 types", "s", "x the first", "GB"],
        (
            [f"{n:,}", f"{r.seconds:.0f}", f"{r.seconds / runs[10_000].seconds:.1f}", f"{r.peak_gb:.2f}"]
            for n, r in runs.items()
        ),
    )


def fits() -> None:
    """Each hour's samples are 100 homes on 21 days. scikit-learn is timed on every 30th hour, with its defaults."""
    samples = np.hstack([np.roll(5000 * shapes()[:100], 24 * day, axis=1).T for day in range(21)]).astype(np.float32)
    results = []
    ours = best_seconds(
        lambda: results.append(
            fit_gaussian_mixture(Slices.joined([Slices.of(day, COARSE_LEVELS) for day in np.split(samples, 365)]))
        ),
        2,
    )
    start = time.perf_counter()
    tried = samples[::30].astype(float)
    their_likelihood = [GaussianMixture(2, random_state=0).fit(row[:, None]).lower_bound_ for row in tried]
    theirs = (time.perf_counter() - start) * 30
    fitted = results[-1]
    weights = np.array([fitted.first_weight, 1 - fitted.first_weight])[:, ::30, None]
    mu = fitted.mu[:, ::30, None]
    sigma = fitted.sigma[:, ::30, None]
    likelihood = np.log(
        (weights * np.exp(-(((tried - mu) / sigma) ** 2) / 2) / sigma).sum(axis=0) / np.sqrt(2 * np.pi)
    ).mean(axis=1)
    print(
        f"\nEM of 8,760 hours: {ours:.2f} s, {theirs / ours:.0f} x scikit-learn. "
        f"Mean log-likelihood {likelihood.mean():.4f}, against {np.mean(their_likelihood):.4f}."
    )


def expected() -> None:
    models = typeconsumers.load()
    text = library.DEMO[1].read_text(encoding="utf-8")
    unstored = (
        text.replace("threshold: 8,", "threshold: 8, peak: {period: day},")
        .replace("highest: 3", "highest: 4")
        .replace("minimum: 40,", "peak: {period: day},")
        .replace("highest: 2", "highest: 3")
    )
    rows = []
    for name, source in (("stored rules", text), ("rules that need the panel", unstored)):
        fresh = [from_text(source) for _ in range(12)]
        bills = best_seconds(lambda fresh=fresh: typeconsumers.expected_bills(fresh.pop(), models).total)
        with_intervals = best_seconds(
            lambda fresh=fresh: typeconsumers.expected_bills(fresh.pop(), models).total_interval
        )
        rows.append([name, f"{1000 * bills:.0f}", f"{1000 * with_intervals:.0f}"])
    print_table(["expected bills of 14 types", "ms", "with intervals, ms"], rows)
