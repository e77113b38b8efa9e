"""The sentences of a cap check."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from regulator.bounds import BreakEven
from regulator.cap.groups import ORIGINAL_CAP_PCT, OTHER_READINGS, GroupResult, verdict_of
from regulator.cap.results import CapCheck, Review
from regulator.reports.common.language import Language
from regulator.reports.common.table import money
from tariffs.support.problems import some_of

_MOST_NAMED = 14


def increase_text(increase_pct: float, cap_pct: float, t: Language, decimals: int = 2) -> str:
    """With more decimals where the usual ones would make an increase over the cap look equal to it."""
    while verdict_of(increase_pct, cap_pct) == "exceeds" and round(increase_pct, decimals) <= cap_pct and decimals < 10:
        decimals += 1
    return t.number(increase_pct, decimals, signed=True)


class CapWording:
    def __init__(self, result: CapCheck, t: Language) -> None:
        self.result = result
        self.t = t
        self.is_per_meter = bool(result.metering and result.metering.per_meter)

    def name(self, group: GroupResult | str) -> str:
        key = group if isinstance(group, str) else group.type_consumer
        name = self.result.group_facts[key].name_in(self.t.code) or key
        return "" if name == key else name

    def title(self, review: Review) -> str:
        """Its date; and whose it is, where there are several operators."""
        day = self.t.date(review.date)
        return f"{day}, {review.operator}" if self.result.has_merger else day

    def headline(self, review: Review) -> str:
        t, result = self.t, self.result
        outcome = review.verdict if review.rises else "no_rise"
        undecided = [group for group in review.groups if group.verdict == "undecided"]
        whom = ("_meters" if self.is_per_meter else "") + ("_one" if len(review.groups) == 1 else "")
        over, groups = len(review.over or undecided), len(review.groups)
        parts = [t(f"check.headline_{outcome}{whom}", cap=review.cap_pct, over=over, groups=groups)]
        reviewed = {group.type_consumer for group in review.groups}
        if unchecked := [key for key in result.group_facts if key not in reviewed]:
            parts.append(t("check.not_checked", types=some_of(unchecked, _MOST_NAMED)))
        if result.metering and result.metering.left_out:
            parts.append(t("check.meters_left_out", count=len(result.metering.left_out)))
        if result.doubts:
            parts.append(
                t("check.doubted_once" if len(result.doubts) == 1 else "check.doubted", count=len(result.doubts))
            )
        return ". ".join(parts)

    def summary(self, review: Review) -> str:
        t, highest, parts = self.t, review.highest, []
        for verdict, phrase in (("exceeds", "check.over"), ("undecided", "check.undecided")):
            if keys := [group.type_consumer for group in review.groups if group.verdict == verdict]:
                parts.append(t(phrase, types=some_of(keys, _MOST_NAMED)))
        if not review.rises:
            return t("check.no_rise")
        name = f"{highest.type_consumer} ({self.name(highest)})" if self.name(highest) else highest.type_consumer
        parts.append(
            t(
                "check.highest_metered" if self.result.metering else "check.highest",
                pct=self.increase(highest),
                type=name,
            )
        )
        if total := review.total:
            verdict = t.word("verdict", total.verdict if total.rises else "no_rise").lower()
            parts.append(t("check.total_of_meters", pct=self.increase(total), verdict=verdict))
        if review.cap_pct != ORIGINAL_CAP_PCT and review.verdict_at_15_pct != "undecided":
            over = sum(group.verdict_at_15_pct == "exceeds" for group in review.groups)
            whom = "_one" if len(review.groups) == 1 else ""
            parts.append(t(f"check.at_15_{review.verdict_at_15_pct}{whom}", over=over, groups=len(review.groups)))
            if keys := [one.type_consumer for one in review.groups if one.is_modelled_at_15_pct]:
                parts.append(t("check.at_15_modelled", types=some_of(keys, _MOST_NAMED)))
        return " ".join(parts)

    def increase(self, group: GroupResult, decimals: int = 2) -> str:
        """A range, where it depends on customer counts that were not given."""
        ends = group.merger_range_pct or [group.increase_pct]
        return "\u00a0…\u00a0".join(dict.fromkeys(increase_text(pct, group.cap_pct, self.t, decimals) for pct in ends))

    def bounds(self, group: GroupResult) -> str:
        low, high = (
            None if pct is None else increase_text(pct, group.cap_pct, self.t, 1)
            for pct in (group.increase_min_pct, group.increase_max_pct)
        )
        if low and high:
            return low if low == high else f"{low}\u00a0…\u00a0{high}"
        return f"≥\u00a0{low}" if low else f"≤\u00a0{high}" if high else "–"

    def group_basis(self, group: GroupResult) -> str:
        return "–" if group.verdict == "undecided" else self.t.word("basis", group.basis)

    def basis(self) -> str:
        """Of all the verdicts."""
        modelled = self.result.modelled
        if modelled and any(group.basis == "any_load" for review in self.result.reviews for group in review.groups):
            return self.t("check.basis_mixed", types=some_of(modelled, _MOST_NAMED))
        if self.result.basis == "model" and not modelled:
            return self.t("check.basis_undecided")
        if metering := self.result.metering:
            days = some_of(map(self.t.date, metering.first_days), 3)
            phrase = "check.basis_simulated_meters" if metering.is_simulated else "check.basis_meters"
            return self.t(phrase, count=self.t.number(metering.meters, 0), days=days)
        return self.t(f"check.basis_{self.result.basis}")

    def illustrative(self) -> str:
        """What rests on simulated models, if anything does."""
        if not (self.result.models and self.result.models.illustrative):
            return ""
        if modelled := self.result.modelled:
            return self.t("check.illustrative_groups", types=some_of(modelled, _MOST_NAMED))
        return self.t("check.illustrative_amounts")

    def break_even(self, group: GroupResult) -> str:
        """What an operator can check against its own billing."""
        return " ".join(self._break_even(one) for one in group.break_even)

    def _break_even(self, one: BreakEven) -> str:
        t = self.t
        if one.monthly_means:
            kind, (modelled, at_cap) = "power", one.monthly_means
        elif one.shares_pct:
            kind, (modelled, at_cap) = "share", one.shares_pct
        else:
            kind, modelled, at_cap = "quantity", one.modelled, one.at_cap
        decimals = next((places for places in (1, 2, 3) if round(modelled, places) != round(at_cap, places)), 3)
        return t(
            f"check.break_even_{kind}",
            side=t("check.above" if one.exceeds_above else "check.below"),
            at_cap=t.number(at_cap, decimals),
            modelled=t.number(modelled, decimals),
            unit=one.unit,
            charge=one.charge,
            period=one.period or one.charge,
        )

    def overall(self) -> str:
        """Of several reviews."""
        reviews = [review for review in self.result.reviews if review.verdict == self.result.verdict]
        return self.t(f"check.overall_{self.result.verdict}", dates="; ".join(map(self.title, reviews)))

    def doubts(self) -> list[str]:
        return list(map(self.t.notice, self.result.doubts))

    def other_readings(self) -> list[str]:
        """Where another reading of the law would reverse a verdict, in any review."""
        sentences = []
        for review, reading, verdict in product(self.result.reviews, OTHER_READINGS, ("exceeds", "within")):
            figures = [
                f"{group.type_consumer}: {increase_text(group.other_readings[reading], group.cap_pct, self.t)}\u00a0%"
                for group in review.groups
                if reading in group.reversed_by and group.verdict == verdict
            ]
            if figures:
                sentences.append(
                    self.t(
                        f"check.reversed_{verdict}",
                        reading=self.t(f"check.if_{reading}"),
                        date=self.title(review),
                        figures=some_of(figures, _MOST_NAMED),
                    )
                )
        return sentences

    def refund(self) -> str:
        if not self.result.refund:
            return ""
        amount = f"{self.t.number(self.result.refund, 2)}\u00a0{money(self.result.currency)}"
        is_whole = all(group.refund is not None for review in self.result.reviews for group in review.over)
        return self.t("check.refund_total" if is_whole else "check.refund_counted", amount=amount)

    def footnote(self, review: Review) -> str:
        """What the marks among the verdicts mean, if there are any."""
        return self.t("check.doubt_note") if any(group.is_in_doubt for group in review.groups) else ""

    def rule(self, review: Review) -> str:
        law = self.result.law
        row = review.cap.in_law
        title = {"fi": law.title_fi, "sv": law.title_sv}.get(self.t.code) or law.title
        return self.t(
            f"check.rule_{review.cap.basis}", cap=review.cap_pct, law=title, act=row.act or "–", start=row.start
        )

    def readings(self) -> list[str]:
        """How the law is read here."""
        tax_class = self.result.settings.get("tax_class")
        keys = ["reviews", "increase", f"taxes_{tax_class}" if tax_class else "taxes", "exempt", "exact", "others"]
        if self.result.has_merger:
            keys.append("merger")
        assign = self.result.settings["assign"]
        keys += ["meters", f"meters_{assign}"] if self.result.metering else [f"assign_{assign}", "not_offered"]
        return [self.t(f"check.reading_{key}") for key in keys]

    def tax_notes(self) -> Iterator[str]:
        for review in self.result.reviews:
            for rates in dict.fromkeys(group.rates for group in review.groups):
                yield self.t(
                    "check.tax_rates", date=review.date, vat=rates.vat_pct, tax=100.0 * rates.energy_tax_per_kwh
                )
        yield self.t("check.law_age", law=self.result.law.checked_until, taxes=self.result.taxes.checked_until)


def with_everyone_named(result: CapCheck, t: Language) -> CapCheck:
    """Meters that were given no groups are in one, whose id is an English word."""
    if not result.metering or t.code == "en":
        return result
    # Imported here, since a check on type consumers should not wait for it.
    from regulator.cap.metered.customers import EVERYONE

    if list(result.group_facts) != [EVERYONE]:
        return result
    name = t("impact.all")
    reviews = (
        replace(one, groups=tuple(replace(group, type_consumer=name) for group in one.groups)) for one in result.reviews
    )
    return replace(result, reviews=tuple(reviews), group_facts={name: result.group_facts[EVERYONE]})
