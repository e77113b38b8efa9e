"""A product's charges from its rows of prices."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from regulator.pricebook.drafts import Draft, problem_at
from regulator.pricebook.layout import Column, folded, meaning
from regulator.pricebook.rows import Row
from regulator.pricebook.values import require_agreement, require_number, split_price
from tariffs.charges.registry import KINDS
from tariffs.support.messages import message
from tariffs.values.fuses import Fuse
from tariffs.values.spellings import split_fuses
from tariffs.yamlio.documents import KeyPath

ROW_ENDS = ("up_to", "below")
_OPEN_ENDED = re.compile(
    r"(?i)[<>≥+]|\b(yli|alle|alkaen|vähintään|över|under|från|minst|over|above|below|from|least)\b"
)


def shared_paths(charge_type: str, unit: str) -> dict[str, KeyPath]:
    """Two columns serve a key that some kinds of charge have themselves, and others under `peak`."""
    fields = KINDS[charge_type].model_fields
    is_of_power = "period" not in fields or (charge_type == "reactive" and "varh" not in unit.lower())
    return {
        "period": ("peak", "period") if is_of_power and "peak" in fields else ("period",),
        "interval": ("interval",) if "interval" in fields else ("peak", "interval"),
    }


def other_half(name: str, fuses: Mapping[str, Sequence[str]]) -> str | None:
    """A charge that this one seems to be more rows of: both go by fuse, and they have none in common."""
    own = set(fuses[name])
    return next((other for other, listed in fuses.items() if own and listed and own.isdisjoint(listed)), None)


def add_charges(draft: Draft, product: str, rows: Sequence[Row]) -> None:
    charges = _by_charge(draft, _with_named_fuses(rows))
    fuses = {name: [row["fuse"] for row in own if row["fuse"]] for name, own in charges.items()}
    named = {name: fuse for name, own in charges.items() if not fuses[name] and (fuse := _named_fuses(own[0])[1])}
    listed = {name: [str(fuse) for text in own for fuse in split_fuses(text)[1]] for name, own in fuses.items()}
    for name, own in charges.items():
        at = ("products", product, "charges", name)
        if name in named and (other := other_half(name, listed | named)):
            cause = message("'{charge}' and '{other}' would both be paid, whatever the fuse.", charge=name, other=other)
            remedy = message("Give the rows of one basic fee the same name, and each its fuse in the column of fuses.")
            draft.refuse(own[0].cell("charge"), cause, remedy)
        elif other := other_half(name, fuses):
            cause = message("'{charge}' and '{other}' would both be paid, whatever the fuse.", charge=name, other=other)
            draft.refuse(own[0].cell("charge"), cause, message("Give the rows of one basic fee the same name."))
        draft.mark(at, own[0].cell("charge" if own[0]["charge"] else "type"))
        if (charge_type := own[0].read("type", draft)) is not None:
            _add_charge(draft, at, str(charge_type), own)
        elif not own[0]["type"]:
            draft.refuse(own[0].cell("type"), message("The charge has no type."), message("Choose one."))


def _named_fuses(row: Row) -> tuple[str, list[str]]:
    """A basic fee's name without its fuses, and those. A name in quotes is only a name."""
    if meaning("types", row["type"]) != "fixed" or row["charge"].startswith('"'):
        return row["charge"], []
    rest, fuses = split_fuses(row["charge"])
    return rest or row["type"].lower(), list(map(str, fuses))


def _with_named_fuses(rows: Sequence[Row]) -> list[Row]:
    """'Perusmaksu 3x25' and 'Perusmaksu 3x35' are rows of one charge, since no one pays both."""
    by_name: dict[str, dict[int, Row]] = {}
    for row in rows:
        name, fuses = _named_fuses(row)
        typed = [str(fuse) for fuse in split_fuses(row["fuse"])[1]] if row["fuse"] else fuses
        if len(fuses) == 1 and typed == fuses and not _OPEN_ENDED.search(name):
            by_name.setdefault(name.casefold(), {})[row.line] = _with_fuse(row, name, fuses[0])
    changed: dict[int, Row] = {}
    for own in (own for own in by_name.values() if len(own) > 1):
        name = next(iter(own.values()))["charge"]
        changed |= {line: replace(row, texts=row.texts | {"charge": name}) for line, row in own.items()}
    return [changed.get(row.line, row) for row in rows]


def _with_fuse(row: Row, name: str, fuse: str) -> Row:
    header = row.header
    if not row["fuse"]:
        places = header.places | {"fuse": header.places["charge"]}
        header = replace(header, columns={"fuse": Column("fuse")} | header.columns, places=places)
    return Row(header, row.line, row.texts | {"charge": name, "fuse": fuse})


def _by_charge(draft: Draft, rows: Sequence[Row]) -> dict[str, list[Row]]:
    """A row with no name goes on with the charge above it if it can, and is otherwise named by its type and period."""
    charges: dict[str, list[Row]] = {}
    name = ""
    for row in rows:
        if row["charge"]:
            name = str(row.read("charge", draft))
        elif row["type"] and not (name in charges and _goes_on(charges[name], row)):
            name = f"{row['type'].lower()} {row['period']}".strip()
        charges.setdefault(name, []).append(row)
    return charges


def _goes_on(rows: Sequence[Row], row: Row) -> bool:
    is_alike = all(folded(row[name]) == folded(rows[0][name]) for name in ("type", "period"))
    return is_alike and (bool(row["fuse"] and rows[0]["fuse"]) or any(rows[-1][end] for end in ROW_ENDS))


def _add_charge(draft: Draft, at: KeyPath, charge_type: str, rows: Sequence[Row]) -> None:
    currency = str(draft.root.get("currency", "EUR")).upper()
    prices = [split_price(row["price"], currency) for row in rows]
    besides = [beside for _, beside in prices if "/" in beside]
    unit = next(filter(None, (*(row["unit"] for row in rows), *besides)), "%" if charge_type == "percent" else "")
    is_by_fuse, scale = any(row["fuse"] for row in rows), _scale_of(draft, rows)
    if len(rows) > 1 and not (is_by_fuse or any(row[name] for row in rows for name in ("scale", *ROW_ENDS))):
        cause = message("'{charge}' has a price on row {row} already.", charge=at[-1], row=rows[0].line)
        draft.refuse(rows[1].cell("price"), cause, message("Give this row its own name, period or fuse."))
        return
    paths = shared_paths(charge_type, unit)
    for row, (price, beside) in zip(rows, prices, strict=True):
        if not _fits_type(draft, row, charge_type, paths):
            continue
        row.fill(draft, at, paths)
        try:
            require_number(price)
            require_agreement(beside, unit, currency)
        except ValueError as error:
            draft.refuse(row.cell("price"), str(error))
        if scale:
            _add_level(draft, (*at, scale), row, price)
        if is_by_fuse:
            _add_fuse(draft, at, row, price)
        elif price and not scale:
            draft.put((*at, "price"), price, row.cell("price"))
        for name, text in (("price", price), ("unit", unit)):
            if not text:
                hint = problem_at(draft.file, row.cell(name), message("The cell is empty."), message("Fill it in."))
                (draft.problems if is_by_fuse or scale else draft.hints).append(hint)
    if besides and not any(row["unit"] for row in rows):
        draft.put((*at, "unit"), unit, rows[0].cell("price"))


def _fits_type(draft: Draft, row: Row, charge_type: str, paths: dict[str, KeyPath]) -> bool:
    fields = {info.alias or name for name, info in KINDS[charge_type].model_fields.items()}
    keys = {name: paths.get(name, column.path)[0] for name, column in row.header.columns.items() if column.key}
    keys |= {"fuse": "by_fuse"} | dict.fromkeys(("scale", *ROW_ENDS), meaning("scales", row["scale"]) or "tiers")
    unfit = [name for name in row.texts if name in keys and keys[name] not in fields]
    for name in unfit:
        cause = message("This doesn't apply to a charge of type '{type}'.", type=row["type"] or charge_type)
        draft.refuse(row.cell(name), cause, message("Empty the cell, or choose another type."))
    return not unfit


def _scale_of(draft: Draft, rows: Sequence[Row]) -> str | None:
    scales = [(row, scale) for row in rows if (scale := row.read("scale", draft))]
    for row, scale in scales:
        if scale != scales[0][1]:
            cause = message("This contradicts {other}.", other=str(scales[0][0].cell("scale")))
            draft.refuse(row.cell("scale"), cause, message("Correct or empty one."))
    if not any(row["scale"] for row in rows) and any(row[end] for row in rows for end in ROW_ENDS):
        cause = message("The charge has levels, but doesn't say how they apply.")
        draft.refuse(rows[0].cell("scale"), cause, message("Choose a scale."))
    return scales[0][1] if scales else None


def _add_level(draft: Draft, at: KeyPath, row: Row, price: str) -> None:
    if str(at[4]) in row.texts:
        cause = message("This contradicts {other}.", other=str(row.cell("scale")))
        draft.refuse(row.cell(str(at[4])), cause, message("Correct or empty one."))
    if draft.problems:
        return
    levels: list[dict[str, Any]] = draft.root["products"][at[1]]["charges"][at[3]].setdefault(at[4], [])
    draft.mark(at, row.cell("scale"))
    at = (*at, len(levels))
    levels.append({})
    draft.mark(at, row.cell("below" if row["below"] else "up_to"))
    for end in ROW_ENDS:
        if (value := row.read(end, draft)) is not None:
            draft.put((*at, end), value, row.cell(end))
    draft.put((*at, "price"), price, row.cell("price"))


def _add_fuse(draft: Draft, at: KeyPath, row: Row, price: str) -> None:
    if not row["fuse"]:
        cause = message("The charge's other rows have a fuse, and this one has none.")
        draft.refuse(row.cell("fuse"), cause, message("Fill it in, or give this row its own name."))
        return
    try:
        path = (*at, "by_fuse", str(Fuse.parse(row["fuse"])))
    except ValueError as error:
        draft.refuse(row.cell("fuse"), str(error))
        return
    if path in draft.cells:
        cause = message("The fuse {fuse} is on row {row} too.", fuse=path[-1], row=int(draft.cells[path]))
        draft.refuse(row.cell("fuse"), cause, message("Correct or remove one."))
    else:
        draft.put(path, price, row.cell("price"))
