"""The passes of reductions.py, compiled. numpy cannot multiply and sum float32 in float64 without a copy."""

from collections.abc import Iterator, Sequence

import numpy as np

from tariffs.metered.reductions import Reductions
from tariffs.scales import Curve
from tariffs.support.arrays import Array
from tariffs.support.jit import kernel

_SPARE_PLACES = 14
_MOST_GUESSES, _MOST_HALVINGS = 3, 18
_TAIL_POWER = 0.3
"""Roughly how a load's high values fall with their rank. It only affects the speed."""
_LONG_SEGMENT = 100
"""numpy finds the highest of so many values faster than a compiled loop."""


@kernel
def _sums(values: Array, bounds: Array, weights: Array, out: Array) -> None:
    for row in range(values.shape[0]):
        for segment in range(len(bounds) - 1):
            terms, factors = (
                values[row, bounds[segment] : bounds[segment + 1]],
                weights[bounds[segment] : bounds[segment + 1]],
            )
            total = 0.0
            for index in range(len(terms)):
                total += terms[index] * factors[index]
            out[row, segment] = total


@kernel
def _survey(values: Array, bits: Array, bounds: Array, shares: Array, sums: Array, highest_bits: Array) -> None:
    """Memory is the bottleneck, so a segment is read once for everything. `shares` come in pairs."""
    for row in range(values.shape[0]):
        for segment in range(len(bounds) - 1):
            first, end = bounds[segment], bounds[segment + 1]
            terms, patterns, highest = values[row, first:end], bits[row, first:end], bits[row, first]
            for pair in range(0, max(len(shares), 1), 2):
                total = one = other = 0.0
                if len(shares):
                    one_share, other_share = shares[pair, first:end], shares[pair + 1, first:end]
                    for index in range(len(terms)):
                        total += terms[index]
                        one += terms[index] * one_share[index]
                        other += terms[index] * other_share[index]
                    sums[pair + 1, row, segment], sums[pair + 2, row, segment] = one, other
                else:
                    for index in range(len(terms)):
                        total += terms[index]
                sums[0, row, segment] = total
            for index in range(len(patterns)):
                highest = max(highest, patterns[index])
            highest_bits[row, segment] = highest


@kernel
def _maxima(values: Array, bounds: Array, weights: Array, out: Array) -> None:
    products = np.empty(values.shape[1])
    for row in range(values.shape[0]):
        for index in range(len(products)):
            products[index] = values[row, index] * weights[index]
        for segment in range(len(bounds) - 1):
            highest, first = 0.0, np.uint64(bounds[segment])
            for offset in range(np.uint64(bounds[segment + 1] - bounds[segment])):
                highest = max(highest, products[first + np.uint64(offset)])
            out[row, segment, 0] = highest


@kernel
def _nth_highest(values: Array, count: int, too_low: float) -> float:
    """Steps up through the distinct values from one that `count` or more exceed."""
    bar, above = too_low, count
    while above >= count:
        step = 1e300
        for value in values:
            step = min(step, value if value > bar else step)
        bar, above = step, 0
        for value in values:
            above += value > bar
    return bar


@kernel
def _shortlist(values: Array, bounds: Array, weights: Array, count: int, out: Array) -> None:
    """At least the `count` highest, in no order. They clear a bar that no more clear than `out` has room for.

    The bar is guessed from that of the segment before, and found by halving if the guesses miss.
    """
    products, rivals = np.empty(values.shape[1]), np.empty(values.shape[1] + 1)
    wanted, bar_per_total = (count + out.shape[2]) / 2, 0.5 / count
    for row in range(values.shape[0]):
        for segment in range(len(bounds) - 1):
            first, end = bounds[segment], bounds[segment + 1]
            terms, factors, weighted = values[row, first:end], weights[first:end], products[: end - first]
            total, above = 0.0, 0
            for index in range(len(terms)):
                weighted[index] = terms[index] * factors[index]
                total += weighted[index]
                above += weighted[index] > 0
            # Fewer than `count` values can be above their sum divided by it.
            low, high, bar, guess = 0.0, total / count, 0.0, bar_per_total * total
            for halving in range(_MOST_HALVINGS + 1 if above > out.shape[2] else 0):
                if halving == _MOST_HALVINGS:
                    # Many values are equal.
                    bar = _nth_highest(weighted, count, low)
                    break
                bar, above = guess if halving < _MOST_GUESSES and low < guess < high else (low + high) / 2, 0
                for index in range(len(weighted)):
                    above += weighted[index] > bar
                if count <= above <= out.shape[2]:
                    bar_per_total = bar / total
                    break
                guess = bar * ((above + 1) / wanted) ** _TAIL_POWER
                low, high = (low, bar) if above < count else (bar, high)
            found = np.uint64(0)
            for index in range(len(weighted)):
                rivals[found] = weighted[index]
                found += np.uint64(weighted[index] > bar)
            kept = out[row, segment]
            for place in range(len(kept)):
                kept[place] = rivals[place] if place < found else bar


@kernel
def _sums_above(
    values: Array, bounds: Array, weights: Array, cuts: Array, jumps: Array, bends: Array, out: Array
) -> None:
    for row in range(values.shape[0]):
        for segment in range(len(bounds) - 1):
            terms, factors = (
                values[row, bounds[segment] : bounds[segment + 1]],
                weights[bounds[segment] : bounds[segment + 1]],
            )
            total = 0.0
            for piece in range(cuts.shape[1]):
                cut, jump, bend = cuts[row, piece], jumps[row, piece], bends[row, piece]
                for index in range(len(terms)):
                    total += (terms[index] > cut) * factors[index] * (jump + bend * terms[index])
            out[row, segment] = total


@kernel
def _squares_above(values: Array, bounds: Array, weights: Array, limits: Array, out: Array) -> None:
    for row in range(values.shape[0]):
        for segment in range(len(bounds) - 1):
            first, end = bounds[segment], bounds[segment + 1]
            terms, factors, total = values[row, first:end], weights[first:end], 0.0
            for index in range(len(terms)):
                total += max(terms[index] * factors[index] - limits[row], 0.0) ** 2
            out[row, segment] = total


@kernel
def _excess(values: Array, others: Array, share: float, out: Array) -> None:
    for index in range(len(out)):
        out[index] = max(values[index] - share * others[index], 0.0)


@kernel
def _apparent(active: Array, drawn: Array, fed_in: Array, out: Array) -> None:
    for index in range(len(out)):
        out[index] = np.sqrt(np.float64(active[index]) ** 2 + np.float64(max(drawn[index], fed_in[index])) ** 2)


def _flat(*matrices: Array) -> Iterator[Array]:
    """Of one type, for the same reason as `_arguments`."""
    for values in matrices:
        flat = np.ascontiguousarray(values, np.result_type(*matrices)).reshape(-1)
        flat.flags.writeable = False
        yield flat


def _arguments(values: Array, starts: Array, weights: Array | None) -> tuple[Array, Array, Array]:
    """Always of the same types, so that each kernel is compiled only for float32 and float64."""
    values = np.ascontiguousarray(values).view()
    values.flags.writeable = False
    return (values, np.append(starts, values.shape[1]), np.ones(values.shape[1]) if weights is None else weights)


class CompiledReductions(Reductions):
    def survey(self, values: Array, starts: Array, shares: Sequence[Array]) -> tuple[Array, Array]:
        values, bounds, _ = _arguments(values, starts, None)
        bits, paired = values.view(f"u{values.itemsize}"), [*shares, *shares[: len(shares) % 2]]
        sums, highest = (
            np.empty((1 + len(paired), len(values), len(starts))),
            np.empty((len(values), len(starts)), bits.dtype),
        )
        _survey(values, bits, bounds, np.reshape(paired, (-1, values.shape[1])), sums, highest)
        return sums[: 1 + len(shares)], highest.view(values.dtype)

    def sums(self, values: Array, starts: Array, weights: Array | None = None) -> Array:
        if len(starts) == values.shape[1]:
            return super().sums(values, starts, weights)
        out = np.empty((len(values), len(starts)))
        _sums(*_arguments(values, starts, weights), out)
        return out

    def highest(self, values: Array, starts: Array, count: int, weights: Array | None = None) -> Array:
        if count > 1:
            out = np.empty((len(values), len(starts), count + _SPARE_PLACES))
            _shortlist(*_arguments(values, starts, weights), count, out)
            out.sort()
            return out[..., : -count - 1 : -1]
        if weights is None and values.shape[1] > _LONG_SEGMENT * len(starts):
            return super().highest(values, starts, count)
        out = np.empty((len(values), len(starts), count))
        _maxima(*_arguments(values, starts, weights), out)
        return out

    def scaled_sums(self, values: Array, starts: Array, scale: Curve, weights: Array) -> Array:
        out = np.empty((len(values), len(starts)))
        changes = (np.repeat(terms, len(values) // len(terms), axis=0) for terms in scale.changes)
        _sums_above(*_arguments(values, starts, weights), *changes, out)
        return out

    def squares_above(self, values: Array, starts: Array, limits: Array, weights: Array) -> Array:
        out = np.empty((len(values), len(starts)))
        _squares_above(*_arguments(values, starts, weights), np.repeat(limits, len(values) // len(limits)), out)
        return out

    def excess(self, values: Array, others: Array, share: float) -> Array:
        out = np.empty(values.shape)
        _excess(*_flat(values, others), float(share), out.reshape(-1))
        return out

    def apparent(self, active: Array, drawn: Array, fed_in: Array) -> Array:
        out = np.empty(active.shape)
        _apparent(*_flat(active, drawn, fed_in), out.reshape(-1))
        return out
