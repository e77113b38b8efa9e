"""From the user's choices and consumer table to groups and contracts."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from regulator.cap.checking import chosen_types
from regulator.cap.metered.customers import Contracts, Grouping, TypeGroup
from tariffs.calendars.windows import months_later
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import message
from tariffs.support.problems import InputError
from tariffs.values.fuses import Fuse
from tariffs.yamlio.documents import read_document
from typeconsumers.building.selection import Selector
from typeconsumers.meters.figures import Figures
from typeconsumers.meters.tabular.facts import Facts, read_facts
from typeconsumers.models.definitions import TypeDefinitions


def grouping_of(
    facts: Facts | None, group_by: str | None, types: str | Path | None, clusters: Path | None, per_meter: bool
) -> Grouping:
    """`types` is a types file, or the ids of the only groups to check."""
    types_file, only = (types, None) if isinstance(types, Path) else (None, types)
    if sum(map(bool, (group_by, types_file, per_meter))) > 1:
        cause = message("The meters are grouped in two ways.")
        raise InputError(cause, message("Keep one of --group-by, a types file and --per-meter."))
    if types_file:
        definitions = read_document(TypeDefinitions, types_file)
        beside = types_file.parent / definitions.cluster_table if definitions.cluster_table else None
        selector = Selector(definitions, facts, read_facts(clusters or beside))
        return Grouping(types=TypeGroup.each_of(selector), is_simulated=definitions.simulated)
    if group_by and facts is None:
        raise InputError(message("--group-by names a column of --consumers."), message("Give that table too."))
    if group_by and facts:
        facts.sheet.text(group_by)
    by_column = facts.filled(group_by) if facts and group_by else None
    groups = None if by_column is None else set(by_column.values())
    return Grouping(by_column, per_meter=per_meter, only=chosen_types(only, groups))


def contracts_of(
    facts: Facts | None,
    product: str | None,
    new_product: str | None,
    fuse: Fuse | None,
    tax_class: int,
    figures: Figures | None = None,
) -> Contracts:
    if facts is None:
        return Contracts(product, new_product, fuse, tax_class, figures=figures or Figures())
    columns = {name: facts.filled(name) for name in ("product", "new_product", "operator")} | {
        "voltage": facts.voltages()
    }
    return Contracts(product, new_product, fuse, tax_class, facts.fuses(), columns, figures or Figures(), facts.rows)


def columns_read(grouping: Grouping, price_lists: Sequence[PriceList], assign: str) -> list[str]:
    """Of the consumer table, besides the groups', the fuse and the parameters."""
    matched = [column for group in grouping.types.values() for column in group.definition.match]
    operator = ["operator"] if any(one.succeeds for one in price_lists) else []
    return [*matched, *operator, *(["voltage"] if assign == "cheapest" else ["product", "new_product"])]


def year_start(first_day: date | None, end_day: date | None) -> date | None:
    if first_day and end_day and end_day != months_later(first_day, 12):
        remedy = message("Write --to {day}, or leave it out.", day=months_later(first_day, 12))
        raise InputError(message("A check needs exactly 12 months of readings."), remedy)
    return first_day or (end_day and months_later(end_day, -12))
