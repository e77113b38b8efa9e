"""Prices for a draft: the highest level that the cap allows, or the nearest that meet a revenue target."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from regulator.cap.results import CapCheck
from regulator.customers import Customers
from regulator.design import programs
from regulator.design.programs import Linearised, Region
from regulator.design.revenue import annual_revenue, current_revenue, customers_by_type
from regulator.design.setting import Limits, Setting, earlier_excess_notices, no_solution
from regulator.prices import Price, prices_of, usual_decimals, with_prices
from tariffs.billing.compiling import included_taxes
from tariffs.pricelist.editing import edited
from tariffs.pricelist.schema import PriceList
from tariffs.support.arrays import Array
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, distinct

NEAR_CAP_POINTS = 0.1
NEAR_REVENUE_SHARE = 5e-4
_MOST_EXTRA_DECIMALS = 3
_HIGHEST_FACTOR = 2.0**20


@dataclass(frozen=True)
class Design:
    draft: PriceList
    price_list: PriceList
    result: CapCheck
    notices: tuple[Notice, ...]
    factor: float | None = None
    revenue: float | None = None
    target_revenue: float | None = None


class _Problem:
    def __init__(self, draft: PriceList, setting: Setting, limits: Limits, customers: Customers | None = None) -> None:
        setting.check_draft(draft)
        self.draft, self.setting, self.limits = draft, setting, limits
        self.counts = customers_by_type(draft, setting.replaced_by(draft), setting, customers) if customers else {}
        self.blockers = [constraint.type_consumer for constraint in setting.constraints(draft)]
        self.prices = list(prices_of(draft))
        self.values = np.array([price.value for price in self.prices])
        included = included_taxes(draft, setting.taxes)
        at_zero, at_one = (np.array([p.definition.net_price(typed, included) for p in self.prices]) for typed in (0, 1))
        # A price that includes the electricity tax is that tax even when the network charges nothing.
        self.untaxed_zero = -at_zero / (at_one - at_zero)
        self.region = Region(*limits.ranges(self.prices, self.untaxed_zero), _order_rows(self.prices))
        self.free = self.region.low < self.region.high
        self.sizes = np.where(self.values != self.untaxed_zero, np.abs(self.values - self.untaxed_zero), 1.0)
        if not self.free.any():
            cause = message("Every price is locked or zero.")
            raise InputError(cause, message("Leave some free to change."), draft.origin.file)

    def outputs(self, values: Array) -> Array:
        trial = with_prices(self.draft, values)
        return np.r_[
            self.setting.excess_pct(trial), annual_revenue(trial, self.setting, self.counts) if self.counts else 0
        ]

    def linearised(self, values: Array) -> Linearised:
        return Linearised.at(self.outputs, values, self.sizes, self.free)

    def named(self, chosen: Array) -> list[str]:
        return [key for key, is_chosen in zip(self.blockers, chosen, strict=True) if is_chosen]

    def printed(self, model: Linearised, aim: int, target: float, tolerance: float) -> PriceList:
        """Rounded as price lists print prices, and checked again; with more decimals only if the aim is missed."""
        best, forced = None, self.limits.decimals
        usual = np.array(
            [usual_decimals(price.definition, price.value) if forced is None else forced for price in self.prices]
        )
        for extra in range(1 if forced is not None else _MOST_EXTRA_DECIMALS + 1):
            if (values := self._lawful_ticks(model, 10.0 ** -(usual + extra), aim, target)) is not None:
                texts = {
                    p.path: f"{v + 0:.{d}f}"
                    for p, v, d, free in zip(self.prices, values, usual + extra, self.free, strict=True)
                    if free
                }
                best, reached = edited(self.draft, texts), self.outputs(values)
                if abs((reached[:-1].max() if aim >= 0 else reached[aim]) - target) <= tolerance:
                    break
        if best is None or not self.setting.passes(best):
            raise no_solution(
                message("No rounded prices are lawful."),
                self.named(model.values[:-1] > -1e-6),
                message("Allow more decimals, or loosen the bounds."),
            )
        return best

    def _lawful_ticks(self, model: Linearised, ticks: Array, aim: int, target: float) -> Array | None:
        margins = np.zeros(len(model.values) - 1)
        for _ in range(6):
            values = programs.rounded(model, self.region, ticks, aim, target, margins)
            if values is None or self.setting.passes(with_prices(self.draft, values)):
                return values
            excess = self.outputs(values)[:-1]
            margins += np.where(excess > 0, 2 * excess + 2e-6, 0)
        return None

    def finished(self, price_list: PriceList, **facts: float) -> Design:
        result = self.setting.check(price_list, uncertainty=True)
        return Design(
            self.draft,
            price_list,
            result,
            distinct([*result.notices, *earlier_excess_notices(result, price_list)]),
            **facts,
        )


def _order_rows(prices: list[Price]) -> Array:
    """Rows that keep the prices of one charge in order, so a larger fuse never gets cheaper than a smaller."""
    by_charge: dict[tuple[str, str], list[int]] = {}
    for index, price in sorted(enumerate(prices), key=lambda item: item[1].value):
        by_charge.setdefault((price.product, price.charge), []).append(index)
    unit = np.eye(len(prices))
    rows = [
        unit[lower] - unit[higher]
        for rising in by_charge.values()
        for lower, higher in pairwise(rising)
        if prices[lower].value != prices[higher].value
    ]
    return np.reshape(rows, (-1, len(prices)))


def highest_level(draft: PriceList, setting: Setting, limits: Limits | None = None) -> Design:
    """Scale every free price by one factor, as far as the cap allows."""
    problem = _Problem(draft, setting, limits or Limits())

    def scaled(factor: float) -> Array:
        return np.clip(
            problem.untaxed_zero + factor * (problem.values - problem.untaxed_zero),
            problem.region.low,
            problem.region.high,
        )

    def worst(factor: float) -> float:
        return float(problem.outputs(scaled(factor))[:-1].max())

    if worst(0) > 1e-9:
        cause = message("The cap is exceeded even with every free price at its lowest.")
        remedy = message("Unlock prices, lower the bounds, or start later.")
        raise no_solution(cause, problem.named(problem.outputs(scaled(0))[:-1] > 1e-9), remedy)
    upper = 1.0
    while worst(upper) <= 0 and not np.array_equal(scaled(upper), scaled(2 * upper)):
        if (upper := 2 * upper) > _HIGHEST_FACTOR:
            cause = message("No type consumer pays the free prices, so they have no highest level.")
            raise InputError(cause, message("Unlock others."), draft.origin.file)
    factor = upper if worst(upper) <= 0 else brentq(lambda trial: worst(trial) - 1e-9, 0, upper, xtol=1e-12)
    # One factor keeps the order by itself, except where the user's bounds overrule it.
    problem.region = Region(problem.region.low, problem.region.high, problem.region.order[:0])
    model = problem.linearised(scaled(factor))
    aim = int(model.values[:-1].argmax())
    return problem.finished(problem.printed(model, aim, model.values[aim], NEAR_CAP_POINTS), factor=factor)


def meeting_revenue(
    draft: PriceList, setting: Setting, customers: Customers, target: float | None, limits: Limits | None = None
) -> Design:
    """With no target, what the latest current list brings in its last 12 months."""
    problem = _Problem(draft, replace(setting, customers=customers), limits or Limits(), customers)
    if target is None:
        target = current_revenue(draft, setting, customers)
    model = problem.linearised(problem.values)
    for _ in range(8):
        if (values := programs.nearest(model, problem.region, problem.values, problem.sizes, target)) is None:
            raise _why_not(problem, model, target)
        reached = problem.outputs(values)
        is_exact = np.allclose(reached, model.offsets(values), rtol=1e-7, atol=1e-5)
        model = Linearised(values, reached, model.slopes) if is_exact else problem.linearised(values)
        if is_exact:
            break
    designed = problem.printed(model, -1, target, NEAR_REVENUE_SHARE * abs(target))
    return problem.finished(designed, revenue=annual_revenue(designed, setting, problem.counts), target_revenue=target)


def _why_not(problem: _Problem, model: Linearised, target: float) -> InputError:
    least, most = (programs.extreme_revenue(model, problem.region, highest) for highest in (False, True))
    money = message("{amount:,.0f} {currency}", amount=target, currency=problem.draft.currency)
    if most and most[0] < target:
        return no_solution(
            message("A revenue of {money} cannot be reached; the most is {most:,.0f}.", money=money, most=most[0]),
            problem.named(most[1]),
            message("Lower the target, or unlock prices."),
        )
    if least:
        return no_solution(
            message("A revenue of {money} cannot be reached; the least is {least:,.0f}.", money=money, least=least[0]),
            [],
            message("Raise the target, or unlock prices."),
        )
    blocking = problem.named(programs.unavoidable_excess(model, problem.region))
    return no_solution(
        message("No prices within the locks and bounds are lawful."),
        blocking,
        message("Unlock prices, or loosen the bounds."),
    )
