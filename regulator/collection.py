"""The price lists in some folders, by operator."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import combinations
from pathlib import Path

from tariffs.pricelist.loading import load, load_all, parse
from tariffs.pricelist.schema import PriceList
from tariffs.support.files import decode, files_under, read_bytes
from tariffs.support.problems import InputError, Notice, Problem, notice
from tariffs.yamlio.documents import MAX_DOCUMENT_BYTES

_COMMON_WORDS = {
    *("oy", "oyj", "ky", "osk", "osuuskunta", "ab", "abp", "as", "asa", "sa", "ltd", "plc", "inc", "gmbh"),
    *("verkko", "verkot", "sahkoverkko", "sahkoverkot", "sahkonsiirto", "elnat", "nat", "nett", "network", "networks"),
}


@dataclass(frozen=True)
class Collection:
    by_operator: dict[str, list[PriceList]]
    faults: dict[str, list[Problem]]
    """By operator, where a bad file names one, and otherwise by file or folder."""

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
                yield notice("near_names", text, name=name, other=other)


def _core_of(name: str) -> str:
    """Without case, accents, punctuation, the company's form, or a word for the network."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    return "".join(word for word in re.findall(r"\w+", plain) if word not in _COMMON_WORDS) or plain


def _is_misspelling(core: str, other: str) -> bool:
    return re.findall(r"\d+", core) == re.findall(r"\d+", other) and SequenceMatcher(None, core, other).ratio() >= 0.85


def read_lists(sources: Iterable[PriceList | str | Path]) -> list[PriceList]:
    """Every list in these files and folders, in their order. An `InputError` has the faults of them all."""
    return load_all(
        one
        for source in sources
        for one in ([source] if isinstance(source, PriceList) else files_under([Path(source)], (".yaml", ".yml")))
    )


def parse_lists(content: bytes, name: str) -> list[PriceList]:
    """The lists in one file that is already in memory. `name` is only shown, and never opened."""
    return [parse(content, name)]


def read_collection(sources: Sequence[Path]) -> Collection:
    """Operators are told apart by name, whatever its case."""
    names: dict[str, str] = {}
    by_operator: dict[str, list[PriceList]] = defaultdict(list)
    faults: dict[str, list[Problem]] = defaultdict(list)
    unreadable: list[Problem] = []
    paths = files_under(sources, (".yaml", ".yml"), unreadable)
    for problem in unreadable:
        faults[str(problem.file)].append(problem)
    for path in dict.fromkeys(paths):
        try:
            price_list = load(path)
            by_operator[names.setdefault(price_list.operator.casefold(), price_list.operator)].append(price_list)
        except InputError as error:
            operator = _operator_named_in(path) or path.name
            faults[names.setdefault(operator.casefold(), operator)] += error.problems
    return Collection(dict(by_operator), dict(faults))


def _operator_named_in(path: Path) -> str | None:
    with suppress(InputError):
        if match := re.search(
            r"^operator: *([^#\r\n]{1,200})", decode(read_bytes(path, MAX_DOCUMENT_BYTES), str(path)), re.MULTILINE
        ):
            return match[1].strip().strip("'\"")
    return None
