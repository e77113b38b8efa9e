"""The taxes in a table's prices: by its column, the command's flag, or its titles and headings."""

from collections.abc import Sequence
from pathlib import Path

from regulator.pricebook.drafts import Draft
from regulator.pricebook.table_rows import TableRow
from regulator.pricebook.titles import Statement, contradiction, wrong_rates
from tariffs.support.messages import in_quotes, message
from tariffs.support.problems import Problem, notice


def taxes_included(draft: Draft, rows: Sequence[TableRow], by_flag: list[str] | None) -> list[str]:
    statements = list({id(one): one for row in rows for one in row.columns.statements}.values())
    if row := next((row for row in rows if row["prices_include"]), None):
        included = [name for name in row["prices_include"].split() if name != "none"]
        source: str = in_quotes(row.columns.title("prices_include"))
    elif by_flag is not None:
        included, source = by_flag, "--prices-include"
    else:
        included, source = _by_statements(draft, statements, rows)
    draft.objections += [contradiction(draft.file, one, source) for one in statements if one.contradicts(included)]
    draft.objections += wrong_rates(draft, [*statements, *(one for row in rows for one in row.statements)])
    return included


def _by_statements(draft: Draft, statements: Sequence[Statement], rows: Sequence[TableRow]) -> tuple[list[str], str]:
    file, clear = Path(draft.file).name, [one for one in statements if one.words.is_clear]
    column = rows[0].columns.title("prices_include")
    # A list may go on on a sheet that has no title.
    is_partial = not all(row.columns.statements for row in rows)
    for one in statements:
        if not one.words.is_clear or (is_partial and one.contradicts(["vat"])):
            cause = message("'{text}' doesn't say clearly which taxes the prices include.", text=one.text)
            remedy = message("Say it in a column '{column}'.", column=column)
            draft.objections.append(Problem(cause, remedy, draft.file, one.cell))
    said = {"vat": True} | {tax: is_in for one in reversed(clear) for tax, is_in in one.words.included.items()}
    if clear:
        text = (
            "{file}:{cell}: '{text}' is taken to hold for all the prices of its sheet. "
            "Where it is silent, they include VAT but not electricity tax."
        )
        draft.assumed.append(notice("assumed", text, file=file, cell=str(clear[0].cell), text=clear[0].text))
    else:
        text = (
            "{file}: prices are taken to include VAT but not electricity tax, as household lists print them. "
            "If they don't, say so in a column prices_include."
        )
        draft.assumed.append(notice("assumed", text, file=file))
    return [tax for tax, is_in in said.items() if is_in], in_quotes(clear[0].text) if clear else ""
