"""A product: its charges, and who may have it."""

from collections.abc import Iterable
from graphlib import TopologicalSorter
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from tariffs.charges.figures import ParameterName, is_parameter_name
from tariffs.charges.registry import KINDS, AnyCharge
from tariffs.pricelist.references import cycle_in, names_under, sections
from tariffs.support.messages import joined, message
from tariffs.support.problems import suggest
from tariffs.values.fuses import Fuse
from tariffs.yamlio.documents import Fault, Section
from tariffs.yamlio.fields import FuseSize, Name, Names, Voltage, as_list, text_schema

_PAID_FOR = {"of", "minimum"}


def _undeclared(name: str, declared: list[str]) -> str:
    cause = message("'{name}' is not a number, nor one of the product's parameters.", name=name)
    added = message("For a figure of each contract, give the product 'parameters: [{name}]'.", name=name)
    return joined([cause, suggest(name, declared) if declared else added])


class Product(Section):
    """The charges that one customer pays together."""

    name: Name | None = None
    """The product's name in reports, if it isn't its key."""
    type_consumers: Names = ()
    """The type consumers that pay this product."""
    only_for: Names = ()
    """With --assign cheapest, only these type consumers may choose the product."""
    min_fuse: FuseSize | None = None
    """The smallest main fuse that may choose the product."""
    max_fuse: FuseSize | None = None
    """The largest main fuse that may choose the product."""
    voltage: Voltage | None = None
    """Only consumers connected at this voltage may have the product."""
    parameters: Annotated[
        tuple[ParameterName, ...],
        BeforeValidator(as_list),
        Field(max_length=50),
        text_schema("subscribed_kw", or_list=True),
    ] = ()
    """Figures that each consumer's contract gives, and that its charges name."""
    charges: Annotated[dict[Name, AnyCharge], Field(min_length=1, max_length=500)]

    @classmethod
    def conflicts(cls, given: dict[str, Any]) -> Iterable[Fault]:
        charges = sections(given.get("charges"))
        for name, charge in charges.items():
            own_type = str(sections(charge).get("type"))
            for key, wanted in KINDS[own_type].references(own_type).items() if own_type in KINDS else ():
                others = names_under(charge, key)
                if len(set(others)) < len(others):
                    yield ("charges", name, key), message("A charge is named twice. Remove one.")
                for other in others:
                    if other not in charges and other in KINDS[own_type].keywords:
                        continue
                    if other not in charges:
                        template = "There is no charge '{other}'. {remedy}"
                        yield ("charges", name, key), message(template, other=other, remedy=suggest(other, charges))
                    elif wanted and sections(charges[other]).get("type") != wanted:
                        template = "'{other}' is not of type {wanted}. Name one that is."
                        yield ("charges", name, key), message(template, other=other, wanted=wanted)
            declared = names_under(given, "parameters")
            for path, value in KINDS[own_type].figures_in(charge) if own_type in KINDS else ():
                if is_parameter_name(value) and value not in declared:
                    yield ("charges", name, *path), _undeclared(value, declared)
        derived = {name: c for name, c in charges.items() if sections(c).get("type") != "contract"}
        if cycle := cycle_in({name: names_under(charge, "of") for name, charge in derived.items()}):
            text = message(
                "The charges depend on each other in a circle: {cycle}. Remove one from 'of'.", cycle=" -> ".join(cycle)
            )
            yield ("charges", cycle[0], "of"), text

    def fits_voltage(self, voltage: str | None) -> bool:
        return self.voltage is None or voltage is None or self.voltage == voltage

    def fits_fuse(self, fuse: Fuse | None) -> bool:
        """Whether a consumer may choose the product. No fuse means a connection above every listed fuse."""
        if not all(charge.fits_fuse(fuse) for charge in self.charges.values()):
            return False
        if fuse is None:
            return self.max_fuse is None
        return (self.max_fuse is None or fuse.fits_in(self.max_fuse)) and (
            self.min_fuse is None or self.min_fuse.fits_in(fuse)
        )

    @property
    def choosable(self) -> list[str]:
        """The parameters that have a cheapest level: raising one costs in one place, and saves in another."""
        named = [charge.parameters for charge in self.charges.values()] if self.parameters else []
        keys = {name: {key for one in named for key in one.get(name, ())} for name in self.parameters}
        traded = {name for name, own in keys.items() if own & _PAID_FOR and own - _PAID_FOR}
        # Two in one charge cannot be chosen one at a time.
        tangled = {name for one in named if len(traded & one.keys()) > 1 for name in one}
        return [name for name in self.parameters if name in traded - tangled]

    def dependencies(self) -> dict[str, tuple[str, ...]]:
        """For each charge, those whose amounts it needs, in an order in which they can be worked out."""
        needs = {name: charge.needs for name, charge in self.charges.items()}
        turns = {name: turn for name, charge in self.charges.items() if (turn := charge.closing_order) is not None}
        unsettled = sorted(turns, key=turns.__getitem__)
        while unsettled:
            later = set(unsettled)
            for name in TopologicalSorter(needs).static_order():
                if later.intersection(needs[name]):
                    later.add(name)
            needs[unsettled.pop(0)] = tuple(name for name in self.charges if name not in later)
        return {name: needs[name] for name in TopologicalSorter(needs).static_order()}
