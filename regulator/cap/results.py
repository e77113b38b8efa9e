"""The result of a cap check, which every output renders."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any

from regulator.cap.groups import Basis, GroupResult, Verdict, worst
from regulator.cap.law import Cap, Law
from regulator.cap.refunds import Claim, least_refund
from tariffs.pricelist.schema import PriceList
from tariffs.support.problems import Notice
from tariffs.taxes import TaxTable
from tariffs.version import VERSION
from typeconsumers.models.definitions import TypeDefinition
from typeconsumers.models.model import Models

if TYPE_CHECKING:
    import pandas as pd

    from typeconsumers.meters.series import LeftOut


@dataclass(frozen=True)
class GroupFacts:
    annual_kwh: float
    members: int | None
    """The consumers behind a type, or the meters in a group."""
    name: str | None = None
    name_fi: str | None = None
    name_sv: str | None = None

    @classmethod
    def of_type(cls, definition: TypeDefinition, members: int | None) -> "GroupFacts":
        return cls(definition.annual_kwh, members, definition.name, definition.name_fi, definition.name_sv)

    def name_in(self, language: str) -> str | None:
        return {"fi": self.name_fi, "sv": self.name_sv}.get(language) or self.name


@dataclass(frozen=True)
class OtherInput:
    """A table or readings behind the result."""

    kind: str
    file: str
    sha256: str | None
    """None for readings, which may be terabytes."""


@dataclass(frozen=True)
class Metering:
    """The real meters behind a check."""

    meters: int
    left_out: tuple["LeftOut", ...]
    per_meter: bool
    first_days: tuple[date, ...]
    """Of the years of readings that were used."""
    is_simulated: bool

    def to_dict(self) -> dict[str, Any]:
        return {
            "checked": self.meters,
            "simulated": self.is_simulated,
            "per_meter": self.per_meter,
            "years_from": [day.isoformat() for day in self.first_days],
            "left_out": [vars(one) for one in self.left_out],
        }


@dataclass(frozen=True)
class Review:
    """One increase: the 12 months from `date` against the 12 before."""

    date: date
    cap: Cap
    groups: tuple[GroupResult, ...]
    operator: str = ""
    covers: tuple[str, ...] = ()
    """The operator and its predecessors."""
    total: GroupResult | None = None
    """Where each meter is judged alone: all of them as one group, as the main grid is judged."""

    @property
    def rises(self) -> bool:
        return any(group.rises for group in self.groups)

    @property
    def cap_pct(self) -> float:
        return self.cap.pct

    @property
    def verdict(self) -> Verdict:
        return worst([group.verdict for group in self.groups])

    @property
    def verdict_at_15_pct(self) -> Verdict:
        return worst([group.verdict_at_15_pct for group in self.groups])

    @property
    def over(self) -> list[GroupResult]:
        return [group for group in self.groups if group.verdict == "exceeds"]

    @property
    def highest(self) -> GroupResult:
        """Among the groups whose fee goes up, if any does."""
        return max(self.groups, key=lambda group: (group.rises, group.increase_pct))

    @property
    def margin_pct(self) -> float:
        """Points left under the cap for the group that rises most; negative if it is over."""
        margin_pct = self.cap_pct - self.highest.increase_pct
        return margin_pct if self.rises else max(margin_pct, 0.0)

    @property
    def refund(self) -> float | None:
        """Of the groups whose customers are counted."""
        refunds = [group.refund for group in self.groups if group.refund is not None]
        return sum(refunds) if refunds else None


@dataclass(frozen=True, eq=False)
class CapCheck:
    reviews: tuple[Review, ...]
    not_offered: tuple[str, ...]
    notices: tuple[Notice, ...]
    price_lists: tuple[PriceList, ...] = field(repr=False)
    models: Models | None = field(repr=False)
    """None for a check on real meters."""
    law: Law = field(repr=False)
    taxes: TaxTable = field(repr=False)
    settings: dict[str, str] = field(repr=False)
    doubts: tuple[Notice, ...] = ()
    """Likely slips in the lists."""
    left_out: tuple[str, ...] = ()
    """Type consumers that the user did not ask about."""
    list_pairs: tuple[tuple[PriceList, PriceList], ...] = field(default=(), repr=False)
    """Each list beside the one that it replaces."""
    group_facts: dict[str, GroupFacts] = field(default_factory=dict, repr=False)
    """Of every group, checked or not."""
    metering: Metering | None = field(default=None, repr=False)
    other_inputs: tuple[OtherInput, ...] = field(default=(), repr=False)

    @cached_property
    def modelled(self) -> list[str]:
        """The groups with a verdict that rests on the model."""
        keys = {group.type_consumer for review in self.reviews for group in review.groups if group.has_modelled_verdict}
        return [key for key in self.checked if key in keys]

    @property
    def basis(self) -> Basis:
        """`any_load` if every verdict holds for any load."""
        bases = {group.basis for review in self.reviews for group in review.groups}
        return "model" if "model" in bases else bases.pop()

    @cached_property
    def checked(self) -> list[str]:
        return list(dict.fromkeys(group.type_consumer for review in self.reviews for group in review.groups))

    @cached_property
    def has_merger(self) -> bool:
        return any(len(review.covers) > 1 for review in self.reviews)

    @cached_property
    def refunds(self) -> dict[str, float]:
        """With VAT, for each group whose customers are counted. Reviews that overlap are not added up."""
        claims: dict[str, list[Claim]] = {}
        for review in self.reviews:
            for group in (group for group in review.groups if group.refund is not None):
                own = claims.setdefault(group.type_consumer, [])
                if group.refund:
                    own.append(Claim(review.date, frozenset(review.covers), group.refund))
        return {key: least_refund(tuple(own)) for key, own in claims.items()}

    @property
    def refund(self) -> float | None:
        return sum(self.refunds.values()) if self.refunds else None

    @property
    def verdict(self) -> Verdict:
        return worst([review.verdict for review in self.reviews])

    @property
    def deciding(self) -> Review:
        return min(self.reviews, key=lambda one: (one.verdict != self.verdict, not one.rises, one.margin_pct))

    @property
    def operator(self) -> str:
        return self.price_lists[-1].operator

    @property
    def currency(self) -> str:
        return self.price_lists[-1].currency

    def rows(self) -> list[dict[str, Any]]:
        return [
            {"date": review.date.isoformat(), "cap_pct": review.cap_pct} | group.row() | {"operator": review.operator}
            for review in self.reviews
            for group in review.groups
        ]

    def to_pandas(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(self.rows()).set_index(["date", "type_consumer"])

    def to_dict(self) -> dict[str, Any]:
        """The JSON output."""
        reviews = [
            {
                "date": review.date.isoformat(),
                "cap_pct": review.cap_pct,
                "operator": review.operator,
                "refund": review.refund,
                "total": review.total and review.total.to_dict(),
                "cap_basis": review.cap.basis,
                "verdict": review.verdict,
                "verdict_at_15_pct": review.verdict_at_15_pct,
                "groups": [
                    group.to_dict() | {"name": self.group_facts[group.type_consumer].name or group.type_consumer}
                    for group in review.groups
                ],
            }
            for review in self.reviews
        ]
        return {
            "verdict": self.verdict,
            "operator": self.operator,
            "currency": self.currency,
            "reviews": reviews,
            "not_offered": list(self.not_offered),
            "basis": self.basis,
            "checked": self.checked,
            "left_out": list(self.left_out),
            "refund": self.refund,
            "refund_by_group": self.refunds,
            "doubts": [item.text for item in self.doubts],
            "warnings": [item.text for item in self.notices],
            "price_lists": [
                {"file": one.origin.name, "valid_from": one.valid_from.isoformat(), "sha256": one.origin.sha256}
                for one in self.price_lists
            ],
            "models": self.models and self.models.summary(),
            "meters": self.metering and self.metering.to_dict(),
            "law": {
                "title": self.law.title,
                "checked_until": self.law.checked_until.isoformat(),
                "sha256": self.law.origin.sha256,
            },
            "taxes": {"checked_until": self.taxes.checked_until.isoformat(), "sha256": self.taxes.origin.sha256},
            "other_inputs": [vars(one) for one in self.other_inputs],
            "settings": self.settings,
            "tariffi_version": VERSION,
        }
