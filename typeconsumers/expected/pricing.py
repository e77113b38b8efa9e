"""One product on one type consumer, day by day, so that any window of dates can be summed."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from tariffs.billing.billability import apparent_notices, not_priced
from tariffs.billing.bills import NOT_PRICED
from tariffs.billing.compiling import Tariff
from tariffs.billing.daily import Daily
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import Window
from tariffs.charges.compiled import Compiled, Measured
from tariffs.metered.loads import has_channel
from tariffs.quantities.connection import Connection
from tariffs.quantities.energy import Energy, PooledEnergy
from tariffs.quantities.series_energy import SeriesEnergy
from tariffs.support.arrays import Array
from tariffs.support.memo import Kept, Memo
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Notice, distinct, notice
from typeconsumers.distributions.fits import FitName
from typeconsumers.expected.anchors import has_anchors
from typeconsumers.expected.contracts import parameter_notices
from typeconsumers.expected.deviations import Deviations, deviations_of
from typeconsumers.expected.estimates import Estimate, Method, NoRouteError
from typeconsumers.expected.panels import panel_minutes, price_panel
from typeconsumers.expected.routes import estimate
from typeconsumers.expected.tables import is_one_price_on_energy
from typeconsumers.models.fingerprints import calendar_of
from typeconsumers.models.model import TypeConsumer


@dataclass(frozen=True, eq=False)
class TypePricing:
    tariff: Tariff
    consumer: TypeConsumer
    method: Method
    memo: Memo = field(default_factory=lambda: Memo(500), repr=False)
    """Pricings that share one work out a charge once, as when drafts differ by a price."""
    _known: dict[Window | None, dict[str, Daily]] = field(default_factory=dict, init=False, repr=False)
    _deviations: dict[int, dict[str, Deviations]] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def days(self) -> Slots:
        return Slots.of_days(self.consumer.manifest.calendar(standard=self.tariff.clock.standard))

    def _kept(self, key: Hashable, compute: Callable[[], Kept]) -> Kept:
        return self.memo((self.consumer, self.tariff.clock.standard, key), compute)

    @cached_property
    def estimates(self) -> dict[str, Estimate]:
        estimates = {}
        for charge in self.tariff.gauged:
            # A check tries every fit, and these need none.
            is_exact = isinstance(charge.quantity, Connection) or is_one_price_on_energy(charge)
            key = charge, self.method.route if is_exact else self.method
            try:
                compute = partial(estimate, charge, self.consumer, self.tariff.clock.standard, self.method)
                estimates[charge.name] = self._kept(key, compute)
            except NoRouteError as reason:
                raise self._refusal(charge, str(reason)) from None
        return estimates

    def _refusal(self, charge: Compiled, reason: str) -> InputError:
        template = "'{charge}' cannot be priced on type consumer {type}: {reason}."
        cause = message(template, charge=charge.name, type=self.consumer.id, reason=reason)
        remedy = message("Use models built from readings that are fine enough, with --for this list.")
        return self.tariff.refusal(
            charge, cause, remedy if self.method == Method() else message("Try the default route and fit.")
        )

    def method_of(self, charge: Compiled) -> str:
        if isinstance(charge, Measured):
            return self.estimates[charge.name].method
        if charge.is_linear:
            return "mean"
        return "mean_profile" if self.method.route == "mean_profile" else "panel"

    @property
    def fits(self) -> set[FitName] | None:
        """The fits that every fitted charge has; None if no amount depends on a fit."""
        choices = [set(estimate.fits) for estimate in self.estimates.values() if estimate.fits]
        return set.intersection(*choices) if choices else None

    def daily(self, window: Window) -> dict[str, Daily]:
        """By charge, with each day of the reference year standing for its date in the window."""
        key = window if self.tariff.is_dated else None
        if key not in self._known:
            self._known[key] = self._daily(window)
        return self._known[key]

    def is_offered_in(self, window: Window) -> bool:
        return self.tariff.laid_on(window).is_offered_on_all(self.days.calendar.days)

    def net(self, window: Window) -> float:
        """As products are compared: a charge without VAT counts for less."""
        return float(self.tariff.cost({name: line.amount.sum() for name, line in self.daily(window).items()}))

    def _daily(self, window: Window) -> dict[str, Daily]:
        tariff, lines = self.tariff.laid_on(window), {}
        for charge in tariff.gauged:
            found = self.estimates[charge.name]
            amount = self._by_day(charge, found.monthly_amount) + self._part_span_correction(charge).mean(axis=0)
            lines[charge.name] = Daily(self._by_day(charge, found.monthly_quantity), amount)
        for derived in tariff.derived:
            base, amount = derived.price({name: line.amount for name, line in lines.items()}, self.days)
            if self.method_of(derived) == "panel":
                if (panel := self.panel_daily(window)) is None or self.method.route == "paper":
                    raise self._refusal(derived, message("a {kind} needs a panel", kind=derived.kind.replace("_", " ")))
                amount = panel[derived.name].mean(axis=0)
            lines[derived.name] = Daily(base, amount)
        return {charge.name: lines[charge.name] for charge in tariff.charges}

    def panel_daily(self, window: Window) -> dict[str, Array] | None:
        """Each charge's amounts as synthetic consumers x days; None if the model has no panel."""
        if (minutes := self.panel_minutes) is None:
            return None
        # Format 1 has other and fewer years in its fine panel.
        lines = self.deviations(minutes if has_anchors(self.consumer, minutes) else 60)
        return self.deviating(window, {name: one.years for name, one in lines.items()})

    @cached_property
    def panel_minutes(self) -> int | None:
        """The interval of the finest panel that a charge needs."""
        resolutions = [60, *(charge.quantity.resolution_minutes for charge in self.tariff.gauged)]
        return min(filter(None, (panel_minutes(self.consumer, one) for one in resolutions)), default=None)

    def deviations(self, minutes: int) -> dict[str, Deviations]:
        """By measured charge, on the panel of this interval."""
        if minutes not in self._deviations:
            self._deviations[minutes] = {c.name: self._deviations_of(c, minutes) for c in self.tariff.gauged}
        return self._deviations[minutes]

    def _deviations_of(self, charge: Measured, minutes: int) -> Deviations:
        found, is_standard = self.estimates[charge.name], self.tariff.clock.standard
        compute = partial(deviations_of, charge, found, self.consumer, minutes, is_standard)
        return self._kept((charge, self.method, minutes), compute)

    def deviating(self, window: Window, deviations: Mapping[str, Array]) -> dict[str, Array]:
        """Each charge's amounts as consumers x days, for consumers who lie so far from each month's estimate."""
        tariff, amounts = self.tariff.laid_on(window), {}
        count = max(map(len, deviations.values()), default=1)
        for charge in tariff.gauged:
            correction = self._part_span_correction(charge)
            monthly = self.estimates[charge.name].monthly_amount + deviations[charge.name]
            amounts[charge.name] = self._by_day(charge, monthly) + (
                correction if len(correction) == count else correction.mean(axis=0)
            )
        for derived in tariff.derived:
            amounts[derived.name] = np.broadcast_to(derived.price(amounts, self.days)[1], (count, len(self.days)))
        return {charge.name: amounts[charge.name] for charge in tariff.charges}

    def month_weights(self, window: Window, day_weights: Array) -> dict[str, Array]:
        """What each month of each measured charge counts for in a sum over days, with the percentages on it."""
        tariff, weights = self.tariff.laid_on(window), {}
        for charge in tariff.measured:
            amounts = {one.name: np.zeros((12, len(self.days))) for one in tariff.gauged}
            amounts[charge.name] = self._by_day(charge, np.eye(12))
            for derived in tariff.derived:
                amounts[derived.name] = derived.price(amounts, self.days)[1] * derived.is_linear
            weights[charge.name] = np.asarray(sum(amounts.values())) @ day_weights
        return weights

    @cached_property
    def _day_shares(self) -> dict[str, Array]:
        def shares(charge: Measured) -> Array:
            return charge.undated().slot_shares(self.consumer.profile(charge.quantity.channel).mean, self.days)

        return {c.name: self._kept((c.quantity, c.rate.time_unit), partial(shares, c)) for c in self.tariff.gauged}

    def _by_day(self, charge: Measured, monthly: Array) -> Array:
        shares = self._day_shares[charge.name] * self.days.in_force(charge.validity)
        return monthly[..., self.days.index("month")] * shares

    def _part_span_correction(self, charge: Measured) -> Array:
        """What to add to a share of the whole month or year, where rows count only the energy of part of it.

        As synthetic consumers x days, or one row of zeros.
        """
        days, nothing = self.days, np.zeros((1, len(self.days)))
        span = charge.quantity.whole_span_needed(charge.rate)
        if not (span and charge.validity.is_limited and isinstance(charge.quantity, Energy | PooledEnergy)):
            return nothing
        if self.method.route in ("paper", "mean_profile") or self.estimates[charge.name].method == NOT_PRICED:
            return nothing
        in_force = days.in_force(charge.validity)
        is_cut = in_force & (days.total(1.0 - in_force, span) > 0)[days.index(span)]
        if not is_cut.any() or (panel := self.consumer.panel(60)) is None:
            return nothing
        hourly = replace(charge, quantity=charge.quantity.on_hours())
        part, whole = (
            price_panel(one, panel, self.consumer, self.tariff.clock.standard)[1] for one in (hourly, hourly.undated())
        )
        shares = charge.slot_shares(self.consumer.profile(charge.quantity.channel).mean, days)
        return (part[:, days.index("month")] * shares - self._by_day(charge, whole)) * is_cut

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        return distinct(self._notices())

    def _notices(self) -> Iterator[Notice]:
        manifest, price_list = self.consumer.manifest, self.tariff.price_list
        if price_list.timezone != manifest.timezone:
            text = (
                "The list is for {list_zone} and the models for {model_zone}; its hours are read on the models' clock."
            )
            yield notice("other_zone", text, list_zone=price_list.timezone, model_zone=manifest.timezone)
        yield from parameter_notices(self.tariff, self.consumer)
        if price_list.netting:
            text = (
                "{file} nets energy drawn and fed in. Type consumers are priced on their models' energy as it is; "
                "what netting changes shows only on meters."
            )
            yield notice("models_not_netted", text, file=price_list.origin.name)
        for charge in self.tariff.measured:
            method = self.estimates[charge.name].method
            if method == NOT_PRICED:
                if not has_channel(self.consumer.record.channels, charge.quantity.channel):
                    yield not_priced(charge)
                continue
            yield from apparent_notices(charge, self.consumer.record.channels)
            if charge.quantity.periods or isinstance(charge.quantity, SeriesEnergy):
                calendar = calendar_of(charge.quantity, manifest, self.tariff.clock.standard)
                yield from charge.quantity.boundary_notices(calendar)
            if method.startswith("paper"):
                text = (
                    "'{charge}' is looked up from the peak tables by the paper's route, which can be far too low "
                    "for a peak limited to certain hours. Models built with --for this list avoid that."
                )
                yield notice("paper_route", text, charge=charge.name)
            elif method == "mean_profile":
                text = "'{charge}' is billed on the mean profile alone, which understates peaks."
                yield notice("mean_profile_route", text, charge=charge.name)
