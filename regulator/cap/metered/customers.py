"""What is known of each meter: its group, its operator, and the products that it may pay."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field

from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.fuses import Fuse
from typeconsumers.building.selection import Selector
from typeconsumers.meters.figures import Figures
from typeconsumers.models.definitions import TypeDefinition

EVERYONE = "all"


@dataclass(frozen=True)
class TypeGroup:
    definition: TypeDefinition
    eligible: frozenset[str] | None
    """The meters that meet its conditions on the tables; None if it has none."""

    @classmethod
    def each_of(cls, selector: Selector) -> dict[str, "TypeGroup"]:
        groups, fuses = {}, selector.fuses()
        for key, definition in selector.definitions.types.items():
            sets = [frozenset(meter_ids) for _, meter_ids in selector.table_conditions(definition, fuses)]
            groups[key] = cls(definition, frozenset.intersection(*sets) if sets else None)
        return groups


@dataclass(frozen=True)
class Grouping:
    """By a column, by a types file, each meter alone, or else all together."""

    by_column: Mapping[str, str] | None = None
    types: Mapping[str, TypeGroup] = field(default_factory=dict)
    per_meter: bool = False
    only: tuple[str, ...] | None = None
    """The only groups to check."""
    is_simulated: bool = False

    def group_of(self, meter_id: str, annual_kwh: float) -> str | None:
        """A meter that several types would take belongs to the one nearest in energy."""
        if self.per_meter:
            return meter_id
        if not self.types:
            return EVERYONE if self.by_column is None else self.by_column.get(meter_id)
        distances = {
            key: abs(annual_kwh / one.definition.annual_kwh - 1)
            for key, one in self.types.items()
            if (one.eligible is None or meter_id in one.eligible) and one.definition.energy_fits(annual_kwh)
        }
        return min(distances, key=distances.__getitem__, default=None)

    def definition(self, group: str) -> TypeDefinition | None:
        return self.types[group].definition if group in self.types else None


@dataclass(frozen=True)
class Contract:
    """Meters with equal contracts are priced together."""

    product: str | None
    new_product: str | None
    fuse: Fuse | None
    voltage: str | None
    operator: str | None
    type_consumer: str | None
    """Its group, if the lists name that among their type consumers."""
    tax_class: int
    known: frozenset[str] = frozenset()
    """The parameters that it has a figure for."""
    of_type: tuple[tuple[str, float], ...] = ()
    """Those of its type's definition."""

    def products(self, price_list: PriceList, is_first: bool, assign: str) -> list[str]:
        """Those that it pays, or chooses the cheapest of. The new product's name goes for every list but the first."""
        if assign == "cheapest":
            return price_list.open_to(self.type_consumer, self.fuse, self.voltage)
        named = [self.product] if is_first else [self.new_product, self.product]
        listing = [key for key, product in price_list.products.items() if self.type_consumer in product.type_consumers]
        if found := [key for key in named if key in price_list.products][:1]:
            return list(filter(None, found))
        if len(listing) > 1:
            template = "Type consumer {type} is listed twice, under '{first}' and '{second}'."
            cause = message(template, type=self.type_consumer, first=listing[0], second=listing[1])
            remedy = message("Keep one, or use --assign cheapest.")
            raise InputError([price_list.origin.problem(("products",), cause, remedy)])
        wanted = next(filter(None, named), None) if len(price_list.products) > 1 else None
        return listing or [price_list.product_key(wanted)]


@dataclass(frozen=True)
class Contracts:
    """The flags' values, and the consumer table's columns, which go before them."""

    product: str | None = None
    new_product: str | None = None
    fuse: Fuse | None = None
    tax_class: int = 1
    fuses: Mapping[str, Fuse] = field(default_factory=dict)
    columns: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """product, new_product, voltage and operator, by meter."""
    figures: Figures = field(default_factory=Figures)
    in_table: Container[str] | None = None
    """The ids of the consumer table, if there is one."""

    def stated_fuse(self, meter_id: str) -> Fuse | None:
        return self.fuses.get(meter_id) or self.fuse

    def of(self, meter_id: str, type_consumer: str | None, definition: TypeDefinition | None) -> Contract:
        def cell(column: str) -> str | None:
            return self.columns.get(column, {}).get(meter_id)

        voltage, operator = cell("voltage"), cell("operator")
        return Contract(
            product=cell("product") or self.product,
            new_product=cell("new_product") or self.new_product,
            fuse=self.stated_fuse(meter_id) or (definition.fuse if definition else None),
            voltage=voltage.lower() if voltage else definition.connected_at if definition else None,
            operator=operator and operator.casefold(),
            type_consumer=type_consumer,
            tax_class=definition.tax_class if definition else self.tax_class,
            known=self.figures.known_of(meter_id) | set(definition.parameters if definition else ()),
            of_type=tuple(definition.parameters.items()) if definition else (),
        )

    def require_known_products(self, price_lists: tuple[PriceList, ...]) -> None:
        """A list's only product serves every meter, so a misspelt name would otherwise go unnoticed."""
        known = {key for price_list in price_lists for key in price_list.products}
        cells = (name for column in ("product", "new_product") for name in self.columns.get(column, {}).values())
        for name in dict.fromkeys([self.product, self.new_product, *cells]):
            if name and name not in known:
                price_lists[-1].product_key(name)
