"""What a title or a heading says of the taxes in prices, as in 'Hinnat sis. alv 24 %'."""

import re
from dataclasses import dataclass, field

_VAT = (
    r"\b(?:alv|vat|moms(?:en)?|arvonlisävero(?!t[ot])\w*|mervärdesskatt\w*)"
    r"(?![^\W\d]|[- ](?:tunn|n[or]\b|num|reg|id\b))(?::\w+)?"
)
_WORDS = {
    "free": r"\b(?:verot(?:on|tom\w+|ta)|skattefri\w*)\b",
    "vat_free": r"\b(?:arvonlisäverot(?:on|tom\w+|ta)|alv[:-]?t(?:on|tom\w+)|momsfri\w*|vat[- ]free)\b",
    "vat": rf"(?:(?P<before>\d\d?(?:[.,]\d\d?)?) ?% ?(?::n )?)?{_VAT}"
    r"(?:[ .:=(]*(?P<after>\d\d?(?:[.,]\d\d?)?)(?: ?%|(?![\d.,])))?",
    "energy_tax": r"\b(?:sähkövero\w*|(?:el|energi)skatt\w*|(?:electricity|energy)[ _]tax)\b",
    "taxes": r"\b(?:vero(?:t|ja|a)|skatt(?:er)?|tax(?:es)?)\b",
    "without": r"\+(?= ?(?:alv|vat|moms|arvonl|sähköv|elsk|el\w+ tax|\d))|\b(?:ei|eivät|eikä|ilman|lisätään|lisättävä"
    r"|lisäksi|päälle|e[xk]+[ck]l\w*|ex|utan|inte|ej|tillkommer|without|not?|plus|before|net of|added)\b",
    "within": r"\b(?:sis|sisäl\w+|mukana|in[ck]l\w*|ingår|med|with)\b",
    "stop": r"\b(?:mutta|men|but)\b|[;\n]|,(?!\d)|(?:(?<=\w{5})|(?<=[%)])|(?<=alv|vat)|(?<=moms))\.(?!\d)",
}
_TOKEN = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _WORDS.items()))
_MEANS = {"vat": ("vat",), "energy_tax": ("energy_tax",), "taxes": ("vat", "energy_tax")}
_FREE_OF = {"vat_free": ("vat",), "free": ("vat", "energy_tax")}


@dataclass
class TaxWords:
    included: dict[str, bool] = field(default_factory=dict)
    """Of the taxes that are named."""
    vat_pct: float | None = None
    is_clear: bool = True

    def add(self, taxes: tuple[str, ...], is_included: bool | None) -> None:
        for tax in taxes:
            if is_included is None or self.included.setdefault(tax, is_included) != is_included:
                self.is_clear = False


def tax_words(text: str) -> TaxWords | None:
    """None if it names no tax."""
    found, text = TaxWords(), text[:1000].lower()
    for clause in _clauses(text):
        _read_clause(clause, found)
    if "energy_tax" in found.included and re.search(r"\d ?(snt|c|cent|€|eur)/[km]wh", text):
        # The VAT may be that of the tax's own rate.
        found.is_clear = False
    return found if found.included or not found.is_clear else None


def _clauses(text: str) -> list[list[re.Match[str]]]:
    clauses: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(text):
        if token.lastgroup == "stop":
            clauses.append([])
        else:
            clauses[-1].append(token)
    return clauses


def _read_clause(tokens: list[re.Match[str]], found: TaxWords) -> None:
    """A tax goes by the words before it, or else by those that end the clause, as in 'VAT not included'."""
    sign: bool | None = None
    is_used = False
    named: list[tuple[re.Match[str], bool | None]] = []
    for token in tokens:
        if (kind := str(token.lastgroup)) in _FREE_OF:
            found.add(_FREE_OF[kind], is_included=False)
        elif kind in _MEANS:
            named.append((token, sign))
            is_used = True
        elif token[0] == "+" and named:
            # 'sis. alv + sähkövero' may have both, or add the second.
            sign, is_used = None, False
        else:
            sign, is_used = kind == "within" and (is_used or sign is not False), False
    for token, before in named:
        is_included = sign if before is None and not is_used else before
        # In 'sis. alv ja sähkövero lisätään', the words before and after disagree.
        found.is_clear &= is_used or before is None or sign is None or before == sign
        if typed := token["before"] or token["after"]:
            pct = float(typed.replace(",", "."))
            if is_included := pct > 0 and is_included is not False:
                found.is_clear &= found.vat_pct in (None, pct)
                found.vat_pct = pct
        # 'With taxes' doesn't say which.
        found.add(_MEANS[str(token.lastgroup)], None if is_included and token["taxes"] else is_included)


def without_tax_words(text: str) -> str:
    """'Siirtomaksu snt/kWh (alv 0 %)' as 'siirtomaksu snt/kwh'."""
    return " ".join(re.sub(r"[().]|\b(ja|och|and)\b", " ", _TOKEN.sub(" ", text[:200].lower())).split())
