"""A consumer table's Finnish and Swedish headings."""

from collections.abc import Callable, Sequence

from regulator.pricebook.layout import meaning
from tariffs.pricelist.schema import PriceList
from tariffs.values.fuses import Fuse
from typeconsumers.meters.tabular.facts import Facts


def with_english_headings(facts: Facts | None, price_lists: Sequence[PriceList]) -> Facts | None:
    """Such a column counts if some cell in it fits: "Tuote" may also hold a seller's products, or name a group."""
    if facts is None:
        return None
    products = {key for one in price_lists for key in one.products}
    operators = {one.operator.casefold() for one in price_lists}
    fits: dict[str, Callable[[str], object]] = {
        "fuse": _is_fuse,
        "product": products.__contains__,
        "new_product": products.__contains__,
        "voltage": lambda cell: meaning("voltages", cell),
        "operator": lambda cell: cell.casefold() in operators,
    }
    for heading in facts.sheet.table.names:
        key = meaning("consumer_headings", heading)
        if key and key not in facts.sheet and any(map(fits[key], set(cells := facts.sheet.text(heading)))):
            own = [meaning("voltages", cell) or cell for cell in cells] if key == "voltage" else cells
            facts = facts.with_column(key, own, heading)
    return facts


def _is_fuse(cell: str) -> bool:
    try:
        return bool(Fuse.parse(cell))
    except ValueError:
        return False
