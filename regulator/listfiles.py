"""Which files hold price lists, and what each one gives. A list in a spreadsheet is chosen as FILE@OPERATOR@DATE."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from regulator.pricebook import MAX_FILE_BYTES
from tariffs.importers.imported import slug
from tariffs.pricelist.cells import CellTree, is_same_list, with_notices
from tariffs.pricelist.loading import parse
from tariffs.pricelist.schema import PriceList
from tariffs.support.aliases import shown_name
from tariffs.support.files import decode, files_under, read_bytes
from tariffs.support.messages import message
from tariffs.support.problems import InputError, Problem, notice, some_of
from tariffs.values.spellings import parse_date
from tariffs.yamlio.documents import MAX_DOCUMENT_BYTES

if TYPE_CHECKING:
    from regulator.pricebook.drafts import Draft

YAML_SUFFIXES = (".yaml", ".yml")
SHEET_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")
_WITH_CHOICE = re.compile(rf"(?is)(.+(?:{'|'.join(map(re.escape, SHEET_SUFFIXES))}))@([^/\\]+)")


@dataclass(frozen=True)
class Found:
    """A list, or else the reasons why there is none."""

    owner: str
    """The operator, or the file or folder if that is not known."""
    price_list: PriceList | None
    problems: Sequence[Problem] = ()


def split_choice(source: Path) -> tuple[Path, str]:
    """The file of an argument such as prices.xlsx@2025-01-01, and what follows it."""
    match = _WITH_CHOICE.fullmatch(source.name)
    return (source.with_name(match[1]), match[2]) if match and not source.exists() else (source, "")


def how_to_choose(names: Iterable[str]) -> str:
    return message("Choose by name: {names}.", names=some_of(names, 8))


def holds_prices(source: Path) -> bool:
    """Whether a table is one of prices, and not of readings or counts."""
    path, choice = split_choice(source)
    with suppress(InputError):
        return bool(choice) or (path.suffix.lower() in SHEET_SUFFIXES and _has_prices(path))
    return False


def _has_prices(path: Path) -> bool:
    # The readers of spreadsheets take long to import, and YAML needs none of them.
    from regulator.pricebook.files import has_prices

    if path.is_file() and path.stat().st_size > MAX_FILE_BYTES:
        return False
    return has_prices(read_bytes(path, MAX_FILE_BYTES), str(path))


def list_files(source: Path, unreadable: list[Problem] | None = None) -> list[Path]:
    """A named file, or those of a folder that hold price lists. Its other tables are passed over."""
    if not source.is_dir():
        return [split_choice(source)[0]]
    files = [path for path in files_under([source], YAML_SUFFIXES + SHEET_SUFFIXES, unreadable) if _may_be_lists(path)]
    if not files and not unreadable:
        raise InputError(message("The folder has no price lists."), message("Check that it is the right one."), source)
    return files


def _may_be_lists(path: Path) -> bool:
    """A workbook that can't be opened counts, since a list that is missing could hide an increase."""
    try:
        return path.suffix.lower() in YAML_SUFFIXES or _has_prices(path)
    except InputError:
        return path.suffix.lower() in (".xlsx", ".xlsm")


def found_under(source: Path) -> list[Found]:
    unreadable: list[Problem] = []
    files, choice = list_files(source, unreadable), split_choice(source)[1]
    found = {path: _found_at(path, choice) for path in files}
    lists = (
        without_copies(_without_mended(found)) if source.is_dir() else [one for own in found.values() for one in own]
    )
    return [*(Found(str(problem.file), None, [problem]) for problem in unreadable), *lists]


def _found_at(path: Path, choice: str) -> list[Found]:
    try:
        content = read_bytes(path, MAX_FILE_BYTES if path.suffix.lower() in SHEET_SUFFIXES else MAX_DOCUMENT_BYTES)
    except InputError as error:
        return [Found(path.name, None, error.problems)]
    return _found(content, shown_name(path), choice)


def found_in(content: bytes, name: str) -> list[Found]:
    match = _WITH_CHOICE.fullmatch(name)
    return _found(content, *(match.groups() if match else (name, "")))


def _found(content: bytes, file: str, choice: str) -> list[Found]:
    is_sheet = _is_sheet(content, file)
    try:
        if is_sheet:
            return list(_in_sheets(content, file, choice))
        price_list = parse(content, file)
        return [Found(price_list.operator, price_list)]
    except InputError as error:
        return [Found((not is_sheet and _operator_named_in(content)) or Path(file).name, None, error.problems)]


def _is_sheet(content: bytes, file: str) -> bool:
    if (suffix := Path(file).suffix.lower()) in SHEET_SUFFIXES or content.startswith(b"PK\x03\x04"):
        return True
    if suffix == ".txt" and not _operator_named_in(content):
        from regulator.pricebook.files import has_prices

        with suppress(InputError):
            return has_prices(content, file)
    return False


def _operator_named_in(content: bytes) -> str | None:
    with suppress(InputError):
        if match := re.search(r"^operator: *([^#\r\n]{1,200})", decode(content, ""), re.MULTILINE):
            return match[1].strip().strip("'\"")
    return None


def _in_sheets(content: bytes, file: str, choice: str) -> Iterator[Found]:
    from regulator.pricebook.files import read_book

    book, name = read_book(content, file), Path(file).name
    operators = list(dict.fromkeys(draft.operator.casefold() for draft in book.drafts))
    drafts = sorted(book.drafts, key=lambda draft: (operators.index(draft.operator.casefold()), draft.day))

    def label(draft: "Draft") -> str:
        operator = [slug(draft.operator)] if len(operators) > 1 else []
        return "@".join([name, *operator, str(draft.day)]) if len(drafts) > 1 else ""

    chosen = [draft for draft in drafts if all(_is_chosen(draft, part) for part in filter(None, choice.split("@")))]
    if not choice or not chosen:
        yield from (Found(owner or name, None, [problem]) for owner, problem in (*book.faults, *book.skipped))
    if drafts and not chosen:
        remedy = how_to_choose(label(draft) or name for draft in drafts)
        yield Found(name, None, [Problem(message("No list here is '{choice}'.", choice=choice), remedy, file)])
    for draft in chosen:
        try:
            if faults := book.faults_of(draft):
                raise InputError(faults)
            yield Found(draft.operator, draft.checked(content, label(draft)))
        except InputError as error:
            yield Found(draft.operator, None, error.problems)


def _is_chosen(draft: "Draft", part: str) -> bool:
    with suppress(ValueError):
        return parse_date(part) == draft.day
    return slug(part) == slug(draft.operator)


def without_copies(found: Iterable[Found]) -> list[Found]:
    """A folder may have both a spreadsheet and the YAML files that were made from it, or it from them. YAML counts."""
    kept = list(found)
    typed = {
        one.price_list.identity: (index, one.price_list)
        for index, one in enumerate(kept)
        if one.price_list and not isinstance(one.price_list.origin.tree, CellTree)
    }
    copies = set()
    for own_index, price_list in enumerate(one.price_list for one in kept):
        if price_list and isinstance(price_list.origin.tree, CellTree) and price_list.identity in typed:
            index, other = typed[price_list.identity]
            if is_same_list(price_list, other):
                copies.add(own_index)
            elif _is_imported(other, price_list.origin.file_name):
                copies.add(own_index)
                kept[index] = _preferred(kept[index], price_list.origin.name)
    return [one for index, one in enumerate(kept) if index not in copies]


def _without_mended(found: dict[Path, list[Found]]) -> list[Found]:
    """A table that needed the flags of an import has faults by itself. The lists that it gave stand for it."""
    faulty = [
        path for path, own in found.items() if path.suffix.lower() in SHEET_SUFFIXES and any(o.problems for o in own)
    ]
    for path in faulty:
        for own in list(found.values()):
            name = Path(shown_name(path)).name
            if own and own[0].price_list and _is_imported(own[0].price_list, name):
                own[0], found[path] = _preferred(own[0], name), []
    return [one for own in found.values() for one in own]


def _is_imported(price_list: PriceList, source_name: str) -> bool:
    return price_list.origin.content.startswith(f"# Imported from {source_name}.".encode(errors="replace"))


def _preferred(one: Found, source_name: str) -> Found:
    text = "{source} is passed over for the YAML that was imported from it. If it has changed since, import it again."
    return Found(
        one.owner, one.price_list and with_notices(one.price_list, [notice("imported", text, source=source_name)])
    )
