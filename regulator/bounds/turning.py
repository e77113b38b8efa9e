"""The billed power, or the energy in a period, at which an increase would equal the cap."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from regulator.bounds.comparison import Comparison, supply_of
from regulator.bounds.lines import Line, lines_of
from regulator.bounds.moves import Move, moves
from regulator.bounds.year import Year
from tariffs.calendars.windows import Window
from typeconsumers.expected.pricing import TypePricing

_MOST_STEPS = 80


@dataclass(frozen=True)
class BreakEven:
    charge: str
    unit: str
    modelled: float
    """The year's quantity in the model: kWh, or the sum of the months' billed kW."""
    at_cap: float
    exceeds_above: bool
    """Whether the cap is exceeded above `at_cap`, or below it."""
    months: float | None = None
    """For a power: how many months it is billed in."""
    annual_kwh: float | None = None
    """For an energy: the whole that it is a share of."""
    period: str | None = None

    @property
    def monthly_means(self) -> tuple[float, float] | None:
        """A power in the model and at the cap."""
        return (self.modelled / self.months, self.at_cap / self.months) if self.months else None

    @property
    def shares_pct(self) -> tuple[float, float] | None:
        """A period's share of the annual energy in the model and at the cap."""
        return (100 * self.modelled / self.annual_kwh, 100 * self.at_cap / self.annual_kwh) if self.annual_kwh else None


def break_even(comparison: Comparison, cap_pct: float) -> tuple[BreakEven, ...]:
    """Each quantity moves alone, and the rest stay as in the model. Of several crossings, the nearest is given."""
    fees = _Fees(comparison)
    found = (_break_even(move, fees, 1 + cap_pct / 100) for move in moves(fees.paid, fees.rivals, fees.year))
    return tuple(one for one in found if one)


class _Fees:
    """The model's fees in both windows, as lines that a move can change."""

    def __init__(self, comparison: Comparison) -> None:
        key, timeline = comparison.key, comparison.strands[0][1]
        windows = (comparison.before, comparison.after)
        manifest = timeline.assumptions.models.manifest
        offers = [
            (day, one.offers_on(day).chosen(key, day), one.offers_on(day).on_offer(key, day))
            for _, one in comparison.strands
            for window in windows
            for day, _ in one.history.stretches(window, manifest.calendar().days)
        ]
        tariffs = (pricing.tariff for _, _, offered in offers for pricing in offered)
        self.year = Year.fitting(tariffs, manifest, supply_of(timeline, key))
        self._rates = comparison.rates
        self._modelled = [comparison.modelled_fee(window) for window in windows]
        self._lines = [list(self._paid_in(comparison, window)) for window in windows]
        self._contests = [self._contest(*offer) for offer in offers if len(offer[2]) > 1]
        self.paid = [*self._lines[1], *self._lines[0]]
        """The later window's come first, to give their names."""
        self.rivals = [line for contest in self._contests for _, lines in contest for line in lines]

    def _paid_in(self, comparison: Comparison, window: Window) -> Iterator[Line]:
        for weight, timeline in comparison.strands:
            for stretch in timeline.stretches(comparison.key, window):
                yield from lines_of(
                    stretch.pricing, window, weight * stretch.days, self.year, self._rates.vat_free_weight
                )

    def _contest(
        self, day: date, chosen: TypePricing, offered: Sequence[TypePricing]
    ) -> list[tuple[float, list[Line]]]:
        """Each product's fee at the day's prices, the chosen one's first."""
        window, ordered = Window.on(day), sorted(offered, key=lambda one: one is not chosen)
        return [(one.net(window), lines_of(one, window, 1.0, self.year, one.tariff.vat_free_weight)) for one in ordered]

    def at(self, move: Move, position: float) -> tuple[float, float]:
        changes = (move.change(lines, position) for lines in self._lines)
        before, after = (
            fee + net + self._rates.on(net, 0)[1] for fee, net in zip(self._modelled, changes, strict=True)
        )
        return before, after

    def keeps_products(self, move: Move, position: float) -> bool:
        nets = ([net + move.change(lines, position) for net, lines in contest] for contest in self._contests)
        return all(chosen <= min(others) + 1e-9 for chosen, *others in nets)


def _break_even(move: Move, fees: _Fees, ratio: float) -> BreakEven | None:
    def excess(position: float) -> float:
        before, after = fees.at(move, position)
        return after - ratio * before

    modelled, crossings = move.quantity(move.start), []
    for path in move.paths():
        if crossing := _first_crossing(excess, move.start, path):
            crossings.append(crossing)
    if not crossings:
        return None
    position, exceeds_above = min(crossings, key=lambda one: abs(move.quantity(one[0]) - modelled))
    at_cap, (lowest, highest) = move.quantity(position), move.limits()
    if not lowest < at_cap < highest or fees.at(move, position)[0] <= 0 or not fees.keeps_products(move, position):
        return None
    charge = move.charge
    return BreakEven(
        charge.name, charge.quantity_unit, modelled, at_cap, exceeds_above, move.months, move.annual_kwh, move.period
    )


def _first_crossing(excess: Callable[[float], float], start: float, path: Iterable[float]) -> tuple[float, bool] | None:
    """Where the excess first changes sign along the path, and whether it is positive above that."""
    near = (start, excess(start))
    for position in path:
        far = (position, excess(position))
        if (far[1] > 0) != (near[1] > 0):
            return _root(excess, near, far), max(near, far)[1] > 0
        near = far
    return None


def _root(excess: Callable[[float], float], near: tuple[float, float], far: tuple[float, float]) -> float:
    """A secant step is exact for linear prices. Every third step halves, which also finds the edge of a band."""
    noise = 1e-11 * abs(far[1] - near[1])
    for step in range(1, _MOST_STEPS):
        position = near[0] + (far[0] - near[0]) * (near[1] / (near[1] - far[1]) if step % 3 else 0.5)
        value = excess(position)
        if abs(value) <= noise or abs(far[0] - near[0]) <= 1e-9 * abs(position):
            break
        near, far = ((position, value), far) if (value > 0) == (near[1] > 0) else (near, (position, value))
    return position
