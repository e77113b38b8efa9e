"""What verifying a report found."""

from dataclasses import dataclass, field
from typing import Any, Literal

from regulator.reports.common.language import Language
from regulator.reports.common.record import RecordedFile
from regulator.reports.verifying.results import ValueDifference

Outcome = Literal["agrees", "differs", "incomplete"]
_MOST_SHOWN = 10


@dataclass
class Findings:
    """Its sentences are in the language `t`."""

    t: Language
    command: str = ""
    """With its options."""
    inputs: list[RecordedFile] = field(default_factory=list)
    confirmed: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)
    unverified: list[str] = field(default_factory=list)
    """What could not be checked, and what is needed for it."""
    remarks: list[str] = field(default_factory=list)

    @property
    def outcome(self) -> Outcome:
        return "differs" if self.differences else "incomplete" if self.unverified else "agrees"

    def add_values(self, found: list[ValueDifference]) -> None:
        def shown(value: Any) -> Any:
            return self.t.plain(value) if isinstance(value, float) else str(value)

        self.differences += [
            self.t("verify.value", where=one.where, attached=shown(one.attached), recomputed=shown(one.recomputed))
            for one in found[:_MOST_SHOWN]
        ]
        if len(found) > _MOST_SHOWN:
            self.differences.append(self.t("verify.more_values", count=len(found) - _MOST_SHOWN))

    def lines(self) -> list[str]:
        t = self.t
        inputs = [f"{t.word('input', one.flag)}: {one.file}  {one.sha256 or '–'}" for one in self.inputs]
        parts = {
            "differences": self.differences,
            "unverified": self.unverified,
            "confirmed": self.confirmed,
            "remarks": self.remarks,
            "inputs": [*filter(None, [self.command]), *inputs],
        }
        lines = [t(f"verify.{self.outcome}")]
        for key, texts in parts.items():
            lines += [f"\n{t(f'verify.heading_{key}')}:", *(f"- {text}" for text in texts)] if texts else []
        return [*lines, f"\n{t('verify.not_covered')}"] if self.outcome == "agrees" else lines

    def to_dict(self) -> dict[str, Any]:
        return {
            "outcome": self.outcome,
            "differences": self.differences,
            "unverified": self.unverified,
            "confirmed": self.confirmed,
            "remarks": self.remarks,
            "not_covered": self.t("verify.not_covered"),
            "command": self.command,
            "inputs": [{"flag": one.flag, "file": one.file, "sha256": one.sha256} for one in self.inputs],
        }
