"""Finds each recorded input by its checksum: among the attachments, or among the files that the user gives."""

import hashlib
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path, PureWindowsPath

from regulator.cap.law import finnish_law
from regulator.reports.common.attachments import RECIPE, RESULT
from regulator.reports.common.recipe import checksum
from regulator.reports.common.record import Record, RecordedFile
from regulator.reports.verifying.document import Document
from regulator.reports.verifying.findings import Findings
from tariffs.taxes import finnish_taxes
from typeconsumers.models import modelfile

Given = Mapping[str, Sequence[Path]]
"""By flag."""
Found = list[tuple[RecordedFile, bytes | Path]]


def base_name(file: str) -> str:
    """Of a path of any system."""
    return PureWindowsPath(file).name


def find_inputs(record: Record, document: Document, given: Given, findings: Findings) -> Found | None:
    """None if any is lacking or altered. The bundled models are left out, since they need no flag."""
    t = findings.t
    own = Counter({RESULT, RECIPE, *(one.attachment for one in record.inputs if one.attachment)})
    if extra := Counter(name for name, _ in document.attachments) - own:
        findings.differences.append(t("verify.extra_attachments", names=", ".join(extra)))
    checksums = {path: checksum(path) for paths in given.values() for path in paths}
    found: Found = []
    lacking = 0
    for one in record.inputs:
        candidates = {path: checksums[path] for path in given.get(one.flag, ())}
        if one.flag == "models" and not candidates and one.sha256 == modelfile.load().sha256:
            continue
        source = (
            _attached(one, document, findings) if one.attachment and one.sha256 else _given(one, candidates, findings)
        )
        if source is None:
            lacking += 1
        else:
            found.append((one, source))
    wanted = {one.flag for one in record.inputs if not one.attachment}
    findings.remarks += [t("verify.not_needed", flag=flag) for flag in given if given[flag] and flag not in wanted]
    built_in = {"law": finnish_law().origin.sha256, "taxes": finnish_taxes().origin.sha256}
    for one in record.inputs:
        if one.sha256 != built_in.get(one.flag, one.sha256):
            findings.remarks.append(t(f"verify.own_{one.flag}", file=one.file))
    if lacking:
        return None
    findings.confirmed.append(t("verify.inputs_agree", count=len(record.inputs)))
    return found


def _attached(one: RecordedFile, document: Document, findings: Findings) -> bytes | None:
    content = document.attached(one.attachment)
    if content is not None and hashlib.sha256(content).hexdigest() == one.sha256:
        return content
    findings.differences.append(
        findings.t("verify.removed" if content is None else "verify.altered", name=one.attachment)
    )
    return None


def _given(one: RecordedFile, candidates: Mapping[Path, str], findings: Findings) -> Path | None:
    matches = [path for path, sha256 in candidates.items() if sha256 == one.sha256]
    # A file's name is the id of readings that have none.
    usable = [path for path in matches if one.flag != "meters" or path.is_dir() or path.name == base_name(one.file)]
    if usable:
        return usable[0]
    key = "renamed" if matches else "wrong_file" if candidates else "needed" if one.sha256 else "unread"
    findings.unverified.append(findings.t(f"verify.{key}", file=one.file, flag=one.flag, sha256=one.sha256))
    return None
