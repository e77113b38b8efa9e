"""Prices of the wrong size, as a wrong unit or a misplaced decimal mark makes them."""

import math
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from regulator.doubts.doubt import Doubt, is_finnish, place
from regulator.doubts.pairs import Figure, Pair, is_declared_discount, period_of, unit_size
from tariffs.charges.base import Charge
from tariffs.charges.kinds.demand import DemandCharge
from tariffs.support.problems import Notice, notice
from tariffs.values.units import Unit

# The smallest such slip is tenfold, and a real change may hide half of it.
JUMP = 5.0
_TYPICAL_EUR_PER_AMPERE_MONTH = 0.25
_MOST_EUR_PER_AMPERE_MONTH = 2.0
_ROUGH_UNITS_PER_EUR = {"NOK": 11.0, "SEK": 11.0, "DKK": 7.5, "ISK": 150.0}


@dataclass(frozen=True)
class _Usual:
    """In euros per kWh, or per month."""

    low: float
    typical: float
    high: float


_USUAL = {
    "kWh": _Usual(0.0015, 0.025, 0.15),
    "kW": _Usual(0.25, 2.5, 15.0),
    "kvar": _Usual(0.25, 3.0, 20.0),
    "time": _Usual(2.0, 25.0, 20_000.0),
    "%": _Usual(0.5, 10.0, 100.0),
}
# Wide enough for a day's peak and a week's, and for a price that is typed per day.
_USUAL_ON_EVERY_PEAK = _Usual(0.008, 0.1, 15.0)


@dataclass(frozen=True)
class _Suspect:
    figure: Figure
    expected_level: float
    other: Figure | None = None


def wrong_sizes(lists: Sequence[Sequence[Figure]], pairs: Sequence[Pair]) -> Iterator[Doubt]:
    """One doubt for a list's prices that are too high, and one for those that are too low."""
    unusual = {one.figure: one for figures in lists for one in _unusual(figures)}
    suspects = unusual | {one.figure: one for pair in pairs for one in _jumps(pair, unusual)}
    for figures in lists:
        alike = defaultdict(list)
        for suspect in (suspects[figure] for figure in figures if figure in suspects):
            alike[abs(suspect.figure.level) > suspect.expected_level].append(suspect)
        for group in alike.values():
            products = frozenset(one.figure.price.product for one in group)
            yield Doubt(_notice(group), figures[0].price_list, products)


def _unusual(figures: Sequence[Figure]) -> Iterator[_Suspect]:
    for figure in figures:
        if not is_finnish(figure.price_list) or not (usual := _usual_of(figure)) or not figure.level:
            continue
        too_low = abs(figure.level) < usual.low and (figure.measure == "%" or not _is_minor(figure, figures))
        if too_low or abs(figure.level) > _highest(figure, usual):
            yield _Suspect(figure, _typical(figure, usual))


def _usual_of(figure: Figure) -> _Usual | None:
    """Ceilings and penalties have no usual size. Their jumps between lists are still seen."""
    charge, unit = figure.charge, figure.charge.money_unit
    on_named_days = any(rule.named_days for rule in figure.price_list.periods.get(period_of(charge) or "", ()))
    has_own_limit = figure.product.parameters and charge.type != "contract" and charge.parameters
    is_penalty = on_named_days or charge.type == "overrun" or has_own_limit
    if charge.is_ceiling or is_penalty:
        return None
    return (
        _USUAL_ON_EVERY_PEAK if unit and unit.quantity == "kW" and _sums_peaks(charge) else _USUAL.get(figure.measure)
    )


def _sums_peaks(charge: Charge) -> bool:
    return isinstance(charge, DemandCharge) and charge.is_sum_of_peaks


def _amperes(figure: Figure) -> int | None:
    """Over all phases, of the largest fuse that pays a fixed fee."""
    fuse = figure.fuse if figure.price.row else figure.product.max_fuse
    return fuse.phases * fuse.amperes if fuse and figure.measure == "time" else None


def _highest(figure: Figure, usual: _Usual) -> float:
    return _MOST_EUR_PER_AMPERE_MONTH * amperes if (amperes := _amperes(figure)) else usual.high


def _typical(figure: Figure, usual: _Usual) -> float:
    if figure.measure == "%":
        return usual.typical
    typical_eur = usual.typical
    if figure.fuse and (amperes := _amperes(figure)):
        typical_eur = _TYPICAL_EUR_PER_AMPERE_MONTH * amperes
    elif figure.measure == "time" and figure.price.row:
        # Later bands are for larger consumers.
        typical_eur *= 1.3**figure.row_index
    elif figure.measure == "time" and figure.product.min_fuse:
        typical_eur *= 5
    return typical_eur * _ROUGH_UNITS_PER_EUR.get(figure.price_list.currency, 1)


def _is_minor(figure: Figure, figures: Sequence[Figure]) -> bool:
    """A credit, or a levy on top of the main price, may be as small as it likes."""
    if figure.level < 0 or figure.charge.type == "export":
        return True
    return period_of(figure.charge) is None and any(
        other.price.product == figure.price.product
        and other.price.charge != figure.price.charge
        and other.measure == figure.measure
        and other.level >= _USUAL[figure.measure].low
        for other in figures
    )


def _is_jump(old: Figure, new: Figure) -> bool:
    """With and without the energy tax, which only one of them may include."""
    sizes = [(abs(old.level), abs(new.level)), (abs(old.net), abs(new.net))]
    return all(min(two) > 0 and max(two) / min(two) >= JUMP for two in sizes)


def _jumps(pair: Pair, unusual: Container[Figure]) -> Iterator[_Suspect]:
    jumps = [(old, new) for old, new in pair.figures if _is_jump(old, new)]
    steady = [two for two in pair.positive_figures if two not in jumps]
    for old, new in jumps:
        if is_declared_discount(old.charge) or is_declared_discount(new.charge) or _moved_in_step(old, new, steady):
            continue
        usual = _usual_level(new, steady) or old.level
        if (old in unusual, _distance(old.level, usual)) > (new in unusual, _distance(new.level, usual)):
            yield _Suspect(old, abs(new.level) / pair.drift, new)
        else:
            yield _Suspect(new, abs(old.level) * pair.drift, old)


def _moved_in_step(old: Figure, new: Figure, steady: Sequence[tuple[Figure, Figure]]) -> bool:
    """The same sum off every energy price may leave a small one at a fraction of what it was."""
    return new.measure == "kWh" and any(
        (b.price.product, b.measure) == (new.price.product, "kWh")
        and math.isclose(b.level - a.level, new.level - old.level, rel_tol=1 / 3)
        for a, b in steady
    )


def _usual_level(figure: Figure, steady: Sequence[tuple[Figure, Figure]]) -> float | None:
    """What tells which of the two lists has the slip: the product's like prices, or else a typical one."""
    like = [new for _, new in steady if (new.price.product, new.measure) == (figure.price.product, figure.measure)]
    if rows := [one for one in like if one.price.charge == figure.price.charge]:
        return min(rows, key=lambda one: abs(one.row_index - figure.row_index)).level
    if like:
        return median(one.level for one in like)
    return _typical(figure, usual) if (usual := _usual_of(figure)) else None


def _distance(level: float, other: float) -> float:
    return abs(math.log(abs(level / other)))


def _other_units(figure: Figure) -> list[Unit]:
    if (unit := figure.charge.money_unit) is None:
        return []
    currency = figure.price_list.currency
    if unit.quantity == "kWh":
        texts = [f"{currency}/kWh", f"{currency}/MWh", "c/kWh"]
    else:
        quantity = [unit.quantity] if unit.quantity else []
        times = [[time] for time in ("month", "year", "day")] if unit.time else [[]]
        texts = ["/".join([currency, *quantity, *time]) for time in times]
    return [other for text in texts if unit_size(other := Unit.parse(text, currency)) != unit_size(unit)]


def _mended(group: Sequence[_Suspect]) -> tuple[float, str]:
    """The first price with the unit, or else the decimal mark, that brings it nearest to what is expected."""
    first, figure = group[0], group[0].figure
    value, unit = figure.price.value, figure.charge.money_unit
    fixes = []
    # A row or two can't have a unit of their own.
    if 2 * sum(one.figure.charge is figure.charge for one in group) > len(figure.charge.prices):
        fixes += [(unit_size(other) / unit_size(unit), value, other.text) for other in _other_units(figure)]
    fixes += [(10.0**shift, round(value * 10.0**shift, 8), figure.unit_text) for shift in (-4, -3, -2, -1, 1, 2, 3)]
    return min(fixes, key=lambda fix: round(_distance(figure.level * fix[0], first.expected_level), 6))[1:]


def _notice(group: Sequence[_Suspect]) -> Notice:
    figure, other = group[0].figure, group[0].other
    mended, mended_unit = _mended(group)
    values = {
        "place": place(figure.price_list, *(one.figure.price.path for one in group)),
        "charge": figure.price.label,
        "price": float(figure.price.value),
        "unit": figure.unit_text,
        "mended": float(mended),
        "mended_unit": mended_unit,
    }
    remedy = "Check the unit and the decimal mark: {mended:g} {mended_unit} would fit."
    if other is None:
        return notice(
            "doubt_unusual", "{place}: '{charge}' is {price:g} {unit}, far from usual prices. " + remedy, **values
        )
    return notice(
        "doubt_jump",
        "{place}: '{charge}' is {price:g} {unit}, but {other_price:g} {other_unit} in {other}. " + remedy,
        other=place(other.price_list, other.price.path),
        other_price=float(other.price.value),
        other_unit=other.unit_text,
        **values,
    )


def jumping_limits(pair: Pair) -> Iterator[Doubt]:
    for old_at, old, new_at, new in pair.old_and_new_charges():
        for key in ("threshold", "minimum", "free_share_pct"):
            before, after = getattr(old, key, 0), getattr(new, key, 0)
            if not (isinstance(before, float) and isinstance(after, float) and before and after):
                continue
            if max(before / after, after / before) >= JUMP:
                found = notice(
                    "doubt_limit",
                    "{place}: '{key}' is {value:g}, but {other_value:g} in {other}. Check the decimal mark in both.",
                    place=place(pair.new, ("products", new_at[0], "charges", new_at[1], key)),
                    other=place(pair.old, ("products", old_at[0], "charges", old_at[1], key)),
                    key=key,
                    value=after,
                    other_value=before,
                )
                yield Doubt(found, pair.new, frozenset(new_at[:1]))
