"""A spreadsheet's price lists as YAML files."""

from dataclasses import replace
from pathlib import Path

from regulator.pricebook import MAX_FILE_BYTES
from regulator.pricebook.files import read_book
from regulator.pricebook.table import TableOptions
from tariffs.importers.imported import Imported
from tariffs.pricelist import editing
from tariffs.support.files import read_bytes
from tariffs.support.messages import message
from tariffs.support.problems import InputError


def import_sheets(path: Path, imported: Imported, options: TableOptions, sheet: str | None) -> None:
    """Adds every list that it can, and then raises an InputError that names what is broken."""
    content = read_bytes(path, MAX_FILE_BYTES)
    book = read_book(content, str(path), options, sheet)
    problems = [problem for _, problem in book.faults]
    imported.skipped += [str(replace(problem, file=path.name)) for _, problem in book.skipped]
    for draft in book.drafts:
        # A table's list says which rows it lacks. A workbook's would only have wrong prices.
        if not draft.document and book.faults_of(draft):
            continue
        try:
            price_list = replace(draft, objections=[]).checked(content, "")
            document = draft.document or editing.plain_document(price_list)
            imported.add(
                f"{draft.operator}-{draft.day}", document, [f"Imported from {path.name}.", *draft.comments], path.name
            )
        except InputError as error:
            problems += error.problems
        else:
            said = [item.text for item in (*draft.notices, *draft.assumed)]
            said += [str(replace(problem, file=path.name)) for problem in dict.fromkeys(draft.objections)]
            imported.assumptions += [text for text in said if text not in imported.assumptions]
    if problems:
        raise InputError(replace(one, cause=message("Not imported: {text}", text=one.cause)) for one in problems)
