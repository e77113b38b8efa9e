"""Random price histories, loads built to be extreme, and what those loads pay. The benchmark runs more of them."""

import json
from datetime import date
from functools import cache, lru_cache
from random import Random

import numpy as np

import tariffs
from regulator.bounds import Comparison, increase_bounds
from regulator.timeline import Timeline
from regulator.timeline.offers import Assumptions
from tariffs.billing.given import Given
from tariffs.calendars.clock import from_minute
from tariffs.calendars.periods import resolve_periods
from tariffs.calendars.slots import Slots
from tariffs.calendars.windows import Window
from tariffs.metered.blocks import blocks
from tariffs.metered.price_series import PriceSeries
from tariffs.pricelist.loading import parse
from tariffs.quantities.reach import Supply
from tariffs.taxes import NO_TAXES, TaxRates, finnish_taxes
from typeconsumers.models.modelfile import as_models

DAY = date(2019, 1, 1)
TAXES = TaxRates(24, 0.02253)
_ROWS = ("tiers", "steps", "bands")
_PRICED_ROWS = (*_ROWS, "by_utilisation")
PERIODS = {
    "day": {"hours": "07:00-22:00"},
    "night": {"not": "day"},
    "dark": {"hours": "22:00-07:00"},
    "winter": {"dates": "11-01..03-31", "days": "mon-sat", "hours": "07:00-22:00"},
    "rush": {"months": [1, 2], "days": "mon-fri", "hours": "07:30-09:00"},
}


@cache
def models():
    return as_models(None)


def listed(start, *products, **head):
    """Each product is a dict of charges."""
    typed = {f"p{n}": {"charges": charges} for n, charges in enumerate(products)}
    for product in typed.values():
        product |= {"parameters": ["kw"]} if '"kw"' in json.dumps(product) else {}
    head = {"operator": "Test", "valid_from": str(start), "taxes": "none", "periods": PERIODS} | head
    return parse(json.dumps(head | {"products": typed}).encode(), f"{start}.yaml")


@cache
def spot():
    """Simulated hourly prices for the models' year, some of them negative."""
    return PriceSeries(models().manifest.calendar().start_minute, 60, np.random.default_rng(0).normal(5, 6, 8760))


def timeline_of(*lists, on=None):
    return Timeline.of(
        lists, Assumptions(on or models(), finnish_taxes(), "cheapest", given=Given(series={"spot": spot()}))
    )


def compared(*lists, key="4", day=DAY, rates=NO_TAXES, on=None):
    return Comparison([(1.0, timeline_of(*lists, on=on))], key, Window.before(day), Window.starting(day), rates)


def pair(old, new, **options):
    return compared(listed("2018-01-01", old), listed(DAY, new), **options)


def fixed(price, **more):
    return {"type": "fixed", "unit": "EUR/month", "price": price} | more


def energy(price=None, **more):
    return {"type": "energy", "unit": "c/kWh"} | ({} if price is None else {"price": price}) | more


def demand(price=None, **more):
    return {"type": "demand", "unit": "EUR/kW/month"} | ({} if price is None else {"price": price}) | more


def rows(ends, prices):
    return [*({"up_to": end, "price": one} for end, one in zip(ends, prices, strict=False)), {"price": prices[-1]}]


def repriced(charges, factor):
    """`factor()` gives each price's. Percentages stay."""

    def one(charge):
        new = {k: [r | {"price": r["price"] * factor()} for r in charge[k]] for k in _PRICED_ROWS if k in charge}
        return charge | (new or ({} if charge["type"] == "percent" else {"price": charge["price"] * factor()}))

    return {name: one(charge) for name, charge in charges.items()}


def random_peak(rng, rolling=True):
    peak = {
        "interval": rng.choice(["60min", "60min", "15min", "180min"]),
        "over": rng.choice(["month", "month", "year", *(["3 months", "12 months"] if rolling else [])]),
        "highest": rng.choice([1, 1, 3, 40]),
        "take": rng.choice(["mean", "lowest"]),
    }
    extras = {
        "period": rng.choice(list(PERIODS)),
        "weights": {"night": rng.choice([0, 0.5, 1.5])},
        "one_per": rng.choice(["day", "week", "month"]),
        "floor": 2.5,
    }
    return peak | {name: value for name, value in extras.items() if rng.random() < 0.3}


def _scale(rng, usual, fee, unit, band_unit):
    """For a quantity that is usually `usual`, and should then cost about `fee`."""
    kind = rng.choice(["price", *_ROWS])
    if kind == "price":
        return {"unit": unit, "price": fee / usual}
    ends = sorted(round(usual * rng.uniform(0.2, 3), 3) + n for n in (0.001, 0.002))
    prices = [fee * rng.uniform(0.3, 2) / (1 if kind == "bands" else usual) for _ in range(3)]
    return {"unit": band_unit if kind == "bands" else unit, kind: rows(ends, prices)}


def random_charge(rng, kind, kwh, rolling=True):
    fee, kw = 0.01 * kwh, kwh / 1500
    if kind in ("energy", "export"):
        per, spans = rng.choice([("year", 1), ("month", 12), ("month", 12), ("day", 365), ("hour", 8760)])
        scale = _scale(rng, kwh / spans / 2, fee / spans, "EUR/kWh", rng.choice(["EUR/month", "EUR/year"]))
        charge = {
            "type": kind,
            "per": per,
            **rng.choice([{}, *({"period": p} for p in ("day", "night", "winter"))]),
        } | scale
        return repriced({"": charge}, lambda: -0.01)[""] if kind == "export" else charge
    if kind == "pooled":
        tiers = rows([kwh / 365], [1, 2])
        return energy(per="month", rows_per="day", period="day", **{rng.choice(["tiers", "steps"]): tiers})
    if kind == "kvarh":
        return {"type": "reactive", "unit": "c/kvarh", "price": 0.1, "free_share_pct": rng.choice([0, 20])}
    if kind == "percent":
        return {"type": "percent", "price": rng.choice([-30, 10]), "of": ["energy", "c0"]}
    if kind == "minimum_bill":
        per, least = rng.choice([("month", fee / 3), ("year", 7 * fee), ("month", fee / 100)])
        return {"type": kind, "unit": f"EUR/{per}", "price": least}
    unit = "EUR/kvar/month" if kind == "reactive" else "EUR/kW/month"
    charge = {"type": "demand", "peak": random_peak(rng, rolling)} | _scale(rng, kw, fee / 12, unit, "EUR/month")
    if kind == "reactive":
        return charge | {"type": kind, "free_share_pct": rng.choice([0, 16]), "ignore_highest": rng.choice([0, 2])}
    if kind == "ratchet":
        return charge | {"ratchet": {"share_pct": rng.choice([70, 150])}}
    return charge | {
        name: round(kw * rng.uniform(0.3, 2), 2) for name in ("minimum", "threshold") if rng.random() < 0.3
    }


MEASURED = ("energy", "energy", "demand", "demand", "demand", "reactive", "kvarh", "export", "pooled", "ratchet")


def random_product(rng, kwh, rolling=True):
    charges = {"basic": fixed(kwh / 1200), "energy": energy(2), "extra": energy(1, period=rng.choice(list(PERIODS)))}
    kinds = [rng.choice(MEASURED if rolling else MEASURED[:-1]) for _ in range(rng.randint(1, 2))]
    kinds += [kind for kind in ("percent", "minimum_bill") if rng.random() < 0.25]
    return charges | {f"c{n}": random_charge(rng, kind, kwh, rolling) for n, kind in enumerate(kinds)}


def changed(rng, charges, kwh, year=None, rolling=True):
    """Other prices; sometimes another rule, and a charge that starts or ends in mid-month."""
    charges = repriced(charges, lambda: rng.choice([1, rng.uniform(0.8, 1.4)]))
    if rng.random() < 0.3:
        charges["c0"] = random_charge(rng, rng.choice(["energy", "demand"]), kwh, rolling)
    if year and rng.random() < 0.4:
        name = rng.choice([name for name in charges if name != "basic"])
        charges[name] = charges[name] | {
            rng.choice(["valid_from", "valid_until"]): f"{year}-10-{rng.randint(1, 31):02}"
        }
    return charges


def random_history(rng):
    key = rng.choice(["2", "4", "7", "9", "12", "13"])
    kwh = models().types[key].definition.annual_kwh
    products = [random_product(rng, kwh) for _ in range(rng.choice([1, 1, 1, 2]))]
    day = rng.choice([DAY, date(2019, 3, 17)])
    starts = [date(2017, 1, 1), *[one for one in (date(2018, 7, 12), date(2019, 8, 20)) if rng.random() < 0.4], day]
    lists = []
    for start in sorted(starts):
        clock = rng.choice(["local"] * 7 + ["standard"])
        lists.append(listed(start, *(changed(rng, one, kwh, start.year) for one in products), clock=clock))
    return compared(*lists, key=key, day=day, rates=rng.choice([NO_TAXES, TAXES]))


def further_rules(kwh):
    """Charges by the name of their rule, each of which costs about a cent a kWh."""
    kw, subscription = kwh / 1500, {"type": "contract", "of": "kw", "unit": "EUR/kW/month", "price": 1}
    overrun = {"type": "overrun", "threshold": kw, "unit": "EUR/kW", "price": 0.5}
    reactive = {"type": "reactive", "free_share_pct": 16, "free_share_of": "same_interval"}
    by_hours = [{"below": 1500, "price": 1}, {"price": 3}]
    return {
        "daily peaks": [
            demand(0.05, unit="EUR/kW", peak={"one_per": "day", "highest": "all", "take": "sum", "floor": kw / 9})
        ],
        "summed peaks": [demand(0.5, peak={"highest": 3, "take": "sum"})],
        "kVA": [demand(1, unit="EUR/kVA/month", threshold=kw / 2)],
        "blocks": [demand(1, round_up_to=kw / 3, peak={"over": "year", "year_from": 8, "billed_from": 1})],
        "mondays": [
            demand(
                1,
                peak={"one_per": "week", "highest": 2, "weights": {"winter": 0, "night": 0.5}, "weights_by": "monday"},
            )
        ],
        "same interval": [reactive | {"unit": "EUR/kvar/month", "price": 1}],
        "trimmed": [reactive | {"unit": "c/kvarh", "price": 1, "ignore_highest": 50}],
        "subscription": [subscription, demand(3, threshold="kw")],
        "squares": [overrun | {"sum": "root_of_squares"}],
        "time": [overrun | {"sum": "time", "unit": "EUR/h", "price": kw / 50}],
        "series": [energy(1, series="spot", share_pct=5, period="day")],
        "ceiling": [demand(2), {"type": "maximum_bill", "unit": "c/kWh", "price": 5}],
        "monthly ceiling": [{"type": "maximum_bill", "unit": "EUR/month", "price": kwh / 250}],
        "utilisation": [
            demand(by_utilisation=by_hours, peak={"over": "year"}),
            energy(by_utilisation=[{"below": 1500, "price": 3}, {"price": 1}]),
        ],
        "no VAT": [demand(1, vat_free=True)],
    }


def further_history(rng, rule, key, is_simple=False):
    """With `is_simple`, two lists a year apart, whose prices rise by 2 to 6 %."""
    kwh = models().types[key].definition.annual_kwh
    product = {"basic": fixed(kwh / 1200), "energy": energy(2)} | {
        f"c{n}": c for n, c in enumerate(further_rules(kwh)[rule])
    }
    if is_simple:
        lists = [listed("2018-01-01", product), listed(DAY, repriced(product, lambda: rng.uniform(1.02, 1.06)))]
    else:
        starts = [date(2017, 1, 1), DAY, *rng.choice([[], [date(2019, 8, 20)]])]
        lists = [listed(start, changed(rng, product, kwh, start.year)) for start in starts]
    return compared(*lists, key=key, rates=TAXES)


def extreme_loads(rng, supply, count):
    """Quarter-hours. Each load takes the times that it likes best, at the fuse's power or at some lower one."""
    calendar, random = models().manifest.calendar(15), np.random.default_rng(rng.getrandbits(32))
    plain = listed(DAY, {"basic": fixed(1)})
    traits = [period.share(calendar) for period in resolve_periods(plain.periods, plain.holidays).values()]
    most_kwh, least_kwh = min(supply.power_kw / 4, supply.energy_kwh), supply.energy_kwh / calendar.count
    kwh = np.zeros((count, calendar.count))
    for row in kwh:
        liking = sum(rng.choice([-1, 0, 1]) * rng.random() * trait for trait in traits)
        for span in rng.sample(["month", "day", 60], 2):
            liking = liking + rng.choice([0.001, 0.1, 5]) * random.random(calendar.count)[calendar.index(span)]
        level_kwh = rng.choice([most_kwh, least_kwh * 1.00001, least_kwh * (most_kwh / least_kwh) ** rng.random()])
        levels = np.full(calendar.count, level_kwh)
        if rng.random() < 0.4:
            # A spike in every month, filled first.
            spikes = (calendar.starts("month")[:, None] + 4 * rng.randrange(600) + np.arange(4)).ravel()
            levels[spikes], liking[spikes] = max(level_kwh, min(most_kwh, supply.energy_kwh / 48)), 99
        order = np.argsort(-liking)
        row[order] = np.diff(np.minimum(np.cumsum(levels[order]), supply.energy_kwh), prepend=0)
    size_kwh = most_kwh * random.choice([0, 0.001, 0.05, 1], (2, count, 1))
    kvarh, export_kwh = size_kwh * (random.random((count, calendar.count)) < random.choice([0.001, 1], (count, 1)))
    return as_loads(kwh, kvarh=kvarh, export_kwh=export_kwh)


def as_loads(kwh, **channels):
    start = from_minute(models().manifest.calendar().start_minute)
    return tariffs.Loads(kwh, start, f"{8760 * 60 // np.shape(kwh)[-1]}min", **channels)


def _daily_nets(tariff, loads, window, vat_free_weight):
    """Loads x days. A month's amount is shared among its days by the load's own energy, or by time."""
    calendar = models().manifest.calendar(loads.interval_minutes, tariff.clock.standard)
    days, tariff, nets = Slots.of_days(calendar), tariff.laid_on(window), []
    if not tariff.price_list.products[tariff.product].choosable:
        loads = loads.with_parameters({"kw": loads.kwh.max(axis=1)})
    for block in blocks(loads, calendar, may_compile=False):
        amounts = {}
        for charge in tariff.gauged:
            amounts[charge.name] = charge.undated().price_slots(block, days)[1] * days.in_force(charge.validity)
        for charge in tariff.derived:
            amounts[charge.name] = charge.price(amounts, days)[1]
        nets.append(sum(amounts[c.name] * (vat_free_weight if c.vat_free else 1) for c in tariff.charges))
    return np.concatenate(nets)


def fees(comparison, window, loads):
    """Each load pays, from each change of prices, the product that is then cheapest for it."""
    (_, timeline), total, known = comparison.strands[0], 0, {}

    def daily(tariff, dates):
        key = (id(tariff), dates if tariff.is_dated else None)
        if key not in known:
            known[key] = _daily_nets(tariff, loads, dates, comparison.rates.vat_free_weight)
        return known[key]

    for day, days in timeline.history.stretches(window, models().manifest.calendar().days):
        offered = [pricing.tariff for pricing in timeline.offers_on(day).pricings[comparison.key]]
        nets = np.array([daily(tariff, window) @ days for tariff in offered])
        years = [daily(one, Window.on(day)).sum(axis=1) for one in offered] if offered[1:] else nets
        total = total + nets[np.argmin(years, axis=0), np.arange(nets.shape[1])]
    return total + sum(comparison.rates.on(total, supply(comparison.key).energy_kwh))


def outside(bounds, before, after):
    """The increases that break the bounds."""
    pcts = 100 * (after[before > 1e-6] / before[before > 1e-6] - 1)
    low = -np.inf if bounds.min_pct is None else bounds.min_pct
    high = np.inf if bounds.max_pct is None else bounds.max_pct
    noise = 1e-8 * np.maximum(abs(pcts), 1)
    return pcts[(pcts < low - noise) | (pcts > high + noise)].tolist()


def trial(comparison, loads):
    """The bounds, and the increases of the loads that break them."""
    bounds = increase_bounds(comparison)
    return bounds, outside(bounds, *(fees(comparison, one, loads) for one in (comparison.before, comparison.after)))


@lru_cache(maxsize=6)
def stock_of_loads(key, count=16, seed=0):
    return extreme_loads(Random(f"{key} {seed}"), supply(key), count)


def supply(key):
    definition = models().types[key].definition
    fuse = definition.fuse
    return Supply(definition.annual_kwh, fuse.phases * 0.23 * fuse.amperes if fuse else np.inf)
