"""Price lists from files and folders: one, all of them, or by operator."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import combinations
from pathlib import Path

from regulator.listfiles import Found, found_in, found_under, how_to_choose, without_copies
from tariffs.pricelist.schema import PriceList
from tariffs.support.messages import joined, message
from tariffs.support.problems import InputError, Notice, Problem, notice

_COMMON_WORDS = {
    *("oy", "oyj", "ky", "osk", "osuuskunta", "ab", "abp", "as", "asa", "sa", "ltd", "plc", "inc", "gmbh"),
    *("verkko", "verkot", "sahkoverkko", "sahkoverkot", "sahkonsiirto", "elnat", "nat", "nett", "network", "networks"),
}


@dataclass(frozen=True)
class Collection:
    by_operator: dict[str, list[PriceList]]
    faults: dict[str, list[Problem]]
    """By operator, where a bad file names one, and otherwise by file or folder."""

    @property
    def price_lists(self) -> list[PriceList]:
        return [one for own in self.by_operator.values() for one in own]

    def families(self) -> list[list[str]]:
        """The operators that `succeeds` ties together, each family's latest first."""
        named = {name.casefold(): name for name in self.by_operator | self.faults}
        family_of = {name: [name] for name in named.values()}
        for name, price_lists in self.by_operator.items():
            earlier = (named.get(other.casefold()) for price_list in price_lists for other in price_list.succeeds)
            for other in filter(None, earlier):
                joined = list(dict.fromkeys([*family_of[name], *family_of[other]]))
                family_of |= dict.fromkeys(joined, joined)
        return list({family[0]: family for family in family_of.values()}.values())

    def near_names(self) -> Iterator[Notice]:
        """One operator under two spellings would have two histories, and the rise between them no review."""
        family_of = {name: family[0] for family in self.families() for name in family}
        starts = {name: {one.valid_from for one in price_lists} for name, price_lists in self.by_operator.items()}
        cores = {name: _core_of(name) for name in self.by_operator}
        for name, other in combinations(sorted(self.by_operator), 2):
            # Two operators with lists of the same day are two, unless only the form of the name differs.
            is_near = cores[name] == cores[other] or (
                not starts[name] & starts[other] and _is_misspelling(cores[name], cores[other])
            )
            if is_near and family_of[name] != family_of[other]:
                text = (
                    "'{name}' and '{other}' are taken for two operators, so a rise from one's list to the other's is "
                    "not reviewed. If they are one, spell them alike, or add 'succeeds' to the later list."
                )
                yield notice("near_names", text, name=self.by_operator[name][-1].origin.marked(name), other=other)


def _core_of(name: str) -> str:
    """Without case, accents, punctuation, the company's form, or a word for the network."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    return "".join(word for word in re.findall(r"\w+", plain) if word not in _COMMON_WORDS) or plain


def _is_misspelling(core: str, other: str) -> bool:
    return re.findall(r"\d+", core) == re.findall(r"\d+", other) and SequenceMatcher(None, core, other).ratio() >= 0.85


def read_lists(sources: Iterable[PriceList | str | Path]) -> list[PriceList]:
    """Every list in these YAML files, spreadsheets and folders. An `InputError` has the faults of them all."""
    return _whole(found for source in sources for found in _found(source))


def _found(source: PriceList | str | Path) -> list[Found]:
    return [Found(source.operator, source)] if isinstance(source, PriceList) else found_under(Path(source))


def parse_lists(content: bytes, name: str) -> list[PriceList]:
    """The lists in one file that is already in memory. `name` is only shown, and never opened."""
    return _whole(found_in(content, name))


def read_list(source: PriceList | str | Path) -> PriceList:
    """For an argument that is one list."""
    first, *others = price_lists = read_lists([source])
    if others:
        cause = message("This has {count} price lists, and one is needed here.", count=len(price_lists))
        raise InputError(cause, how_to_choose(one.origin.name for one in price_lists), source)
    return first


def read_history(sources: Iterable[PriceList | str | Path]) -> list[PriceList]:
    """For a check of one operator. The others in its workbook would be taken for its earlier names."""
    sources = list(sources)
    found = [_found(source) for source in sources]
    price_lists = _whole(without_copies(one for own in found for one in own))
    families = _collected(one for own in found for one in own).families()
    family_of = {name.casefold(): family[0] for family in families for name in family}
    for source, own in zip(sources, found, strict=True):
        shared = [one.price_list for one in own if one.price_list and one.price_list.origin.label]
        by_family = {family_of[one.operator.casefold()]: one.origin.name.rpartition("@")[0] for one in shared}
        if len(by_family) > 1:
            cause = message("This has the lists of {count} operators.", count=len(by_family))
            remedy = message("'tariffi check --all' screens them all.")
            raise InputError(cause, joined([how_to_choose(by_family.values()), remedy]), source)
    return price_lists


def read_old_and_new(sources: Sequence[PriceList | str | Path]) -> tuple[PriceList, PriceList]:
    """From two arguments, or from one that has just two lists of one operator."""
    price_lists = read_lists(sources)
    is_one_history = len({one.operator.casefold() for one in price_lists}) == 1
    if len(price_lists) == 2 and (len(sources) == 2 or is_one_history):
        old, new = price_lists if len(sources) == 2 else sorted(price_lists, key=lambda one: one.valid_from)
        return old, new
    remedy = message("Give the old one, then the new one.")
    if len(price_lists) > len(sources):
        remedy = joined([remedy, how_to_choose(one.origin.name for one in price_lists)])
    raise InputError(message("An impact study compares two price lists."), remedy)


def read_with_draft(current: Sequence[Path], draft: Path) -> tuple[list[PriceList], PriceList]:
    """The draft may be one of the lists in the workbook that has the current ones."""
    # Read together first, so that the faults of all are reported at once.
    *price_lists, last = read_history([*current, draft])
    wished = read_list(draft) if last.origin.label or draft.is_dir() else last
    in_force = [one for one in price_lists if not (one.origin.label and _is_from(one, wished))]
    if not in_force:
        raise InputError(message("There is no list but the draft."), message("Give the lists in force too."), draft)
    return in_force, wished


def _is_from(price_list: PriceList, other: PriceList) -> bool:
    return (price_list.identity, price_list.origin.content) == (other.identity, other.origin.content)


def _whole(found: Iterable[Found]) -> list[PriceList]:
    found = list(found)
    if problems := dict.fromkeys(problem for one in found for problem in one.problems):
        raise InputError(problems)
    return [one.price_list for one in found if one.price_list]


def read_collection(sources: Sequence[Path]) -> Collection:
    """Operators are told apart by name, whatever its case."""
    return _collected(found for source in sources for found in found_under(source))


def parse_collection(files: Iterable[tuple[str, bytes]]) -> Collection:
    """From each file's name and content."""
    return _collected(found for name, content in files for found in found_in(content, name))


def _collected(found: Iterable[Found]) -> Collection:
    names: dict[str, str] = {}
    by_operator: dict[str, dict[tuple[str, str], PriceList]] = defaultdict(dict)
    faults: dict[str, dict[Problem, None]] = defaultdict(dict)
    for one in without_copies(found):
        name = names.setdefault(one.owner.casefold(), one.owner)
        if one.price_list:
            # A file may be named both by itself and with its folder.
            by_operator[name][one.price_list.origin.file, one.price_list.origin.name] = one.price_list
        else:
            faults[name] |= dict.fromkeys(one.problems)
    return Collection(
        {name: list(own.values()) for name, own in by_operator.items()},
        {name: list(own) for name, own in faults.items()},
    )
