"""Checks from the first release, which have the lists and the result attached but no recipe.

Their pages cannot be written again, so only each group's fees, increase and verdict are compared.
"""

import hashlib
import math
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel, Field, ValidationError

from regulator.cap.checking import check
from regulator.cap.results import CapCheck
from regulator.collection import parse_lists
from regulator.reports.cap.wording import increase_text
from regulator.reports.common.language import Language
from regulator.reports.common.recipe import LISTS, checksum
from regulator.reports.common.record import RecordedFile
from regulator.reports.verifying.document import Document
from regulator.reports.verifying.findings import Findings
from regulator.reports.verifying.inputs import Given
from regulator.reports.verifying.results import TOLERANCE, ValueDifference
from tariffs.support.problems import InputError

# Of that release's own files. Today's stand in for them.
_BUILT_IN = {
    "models": "7bbd0ba078ebca8db00e2c3d6eac3e36d031d1e4f639481ba612d8375241ee19",
    "law": "24a551cae7c39dd2d20705435c33ede531e2a88bb611c18cf506b4eb009acf07",
    "taxes": "b59b0a8411d0d0f831bf1c39202f3789ac794ad4e5df072decb7df390ca3ff4e",
}
# How far rebuilding the bundled models may have moved a fee.
_REBUILT_TOLERANCE = 3e-3


class _File(BaseModel):
    sha256: str = Field(pattern="^[0-9a-f]{64}$")
    file: str = "–"


class _Group(BaseModel, allow_inf_nan=False):
    type_consumer: str
    before: float
    after: float
    increase_pct: float
    verdict: str


class _Review(BaseModel, allow_inf_nan=False):
    date: str
    cap_pct: float
    cap_basis: str
    groups: list[_Group] = Field(min_length=1)


class _Settings(BaseModel):
    assign: str
    distribution: str
    route: str


class _Result(BaseModel):
    verdict: str
    reviews: list[_Review] = Field(min_length=1)
    price_lists: list[_File]
    models: _File
    law: _File
    taxes: _File
    settings: _Settings


def is_first_release(result: dict[str, Any]) -> bool:
    try:
        _Result.model_validate(result)
    except ValidationError:
        return False
    return "basis" not in result


def verify_first_release(fields: dict[str, Any], document: Document, given: Given, findings: Findings) -> None:
    t, result = findings.t, _Result.model_validate(fields)
    others = {"models": result.models, "law": result.law, "taxes": result.taxes}
    listed = [*((LISTS, one) for one in result.price_lists), *others.items()]
    findings.inputs = [RecordedFile(flag=flag, file=one.file, sha256=one.sha256) for flag, one in listed]
    attached = {hashlib.sha256(content).hexdigest(): content for _, content in document.attachments}
    findings.differences += [
        t("verify.altered", name=one.file) for one in result.price_lists if one.sha256 not in attached
    ]
    paths = {}
    for flag, one in others.items():
        paths[flag] = next((path for path in given.get(flag, ()) if checksum(path) == one.sha256), None)
        if not paths[flag] and (given.get(flag) or one.sha256 != _BUILT_IN[flag]):
            key = "verify.wrong_file" if given.get(flag) else "verify.needed"
            findings.unverified.append(t(key, file=t.word("input", flag), flag=flag, sha256=one.sha256))
    if findings.outcome != "agrees":
        return
    findings.unverified.append(t("verify.first_release"))
    first = result.reviews[0]
    try:
        recomputed = check(
            [price_list for one in result.price_lists for price_list in parse_lists(attached[one.sha256], one.file)],
            paths["models"],
            cap_pct=first.cap_pct if first.cap_basis == "override" else None,
            law=paths["law"],
            taxes=paths["taxes"],
            uncertainty=False,
            **dict(result.settings),
        )
    except InputError as error:
        findings.unverified.append(t("verify.refused", error=t.text(error)))
        return
    if not paths["models"]:
        findings.remarks.append(t("verify.rebuilt_models", pct=100 * _REBUILT_TOLERANCE))
    if unequal := list(_differences(result, recomputed, TOLERANCE if paths["models"] else _REBUILT_TOLERANCE)):
        findings.add_values(unequal)
        findings.remarks.append(t("verify.method_changed"))
    else:
        findings.confirmed.append(t("verify.fees_agree"))
    _look_for_rows(result, document, findings)


def _differences(result: _Result, recomputed: CapCheck, tolerance: float) -> Iterator[ValueDifference]:
    if result.verdict != recomputed.verdict:
        yield ValueDifference("verdict", result.verdict, recomputed.verdict)
    now = {(str(review.date), one.type_consumer): one for review in recomputed.reviews for one in review.groups}
    for review in result.reviews:
        for group in review.groups:
            where = f"reviews[{review.date}].groups[{group.type_consumer}]"
            if (other := now.get((review.date, group.type_consumer))) is None:
                yield ValueDifference(f"{where}.verdict", group.verdict, "–")
                continue
            if group.verdict != other.verdict:
                yield ValueDifference(f"{where}.verdict", group.verdict, other.verdict)
            for key, whole in (("before", other.before), ("after", other.after), ("increase_pct", 100)):
                if not math.isclose(getattr(group, key), getattr(other, key), abs_tol=tolerance * abs(whole)):
                    yield ValueDifference(f"{where}.{key}", getattr(group, key), getattr(other, key))


def _look_for_rows(result: _Result, document: Document, findings: Findings) -> None:
    """Of the table of verdicts, in either of that release's languages."""
    text = "".join("".join(document.pages).split())

    def row(group: _Group, cap_pct: float, t: Language) -> str:
        figures = t.number(group.before), t.number(group.after), increase_text(group.increase_pct, cap_pct, t)
        return " ".join([*figures, t.word("verdict", group.verdict)])

    absent = [
        findings.t("verify.row_absent", type=group.type_consumer, row=row(group, review.cap_pct, findings.t))
        for review in result.reviews
        for group in review.groups
        if not any("".join(row(group, review.cap_pct, Language(code)).split()) in text for code in ("en", "fi"))
    ]
    findings.differences += absent
    if not absent:
        findings.confirmed.append(findings.t("verify.rows_agree"))
