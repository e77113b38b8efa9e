"""recipe.json: the attachment from which `tariffi verify` writes a report again."""

from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from regulator.reports.common.attachments import RECIPE, RESULT, Attachment, distinct_names, json_attachment
from regulator.reports.common.filing import Filing
from regulator.reports.common.language import Language
from regulator.reports.common.recipe import Command, Recipe, Source, Value

FORMAT = 1


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class RecordedFile(_Part):
    flag: str
    key: str = ""
    folder: Annotated[int, Field(ge=1, le=1_000_000)] | None = None
    file: str
    """Its name alone, unless the report shows the folder too."""
    sha256: Annotated[str, Field(pattern="^[0-9a-f]{64}$")] | None
    attachment: str | None = None


class Record(_Part):
    format: int
    command: Command
    options: dict[str, Value | list[str]]
    inputs: list[RecordedFile]
    language: Literal["en", "fi", "sv"]
    case_number: str = ""
    authority: str = ""
    officer: str = ""
    day: date
    tariffi_version: str
    libraries: str

    def flags(self) -> list[str]:
        """The options as they are typed."""
        return [
            f"--{flag}" if one is True else f"--{flag}={one}"
            for flag, value in self.options.items()
            for one in (value if isinstance(value, list) else [value])
        ]

    def filing(self) -> Filing:
        """As it was when the report was written, but for the files' contents."""
        sources = tuple(Source(one.flag, one.file, one.sha256, None, one.key, one.folder) for one in self.inputs)
        recipe = Recipe(self.command, self.options, sources)
        return Filing(
            self.case_number, self.authority, self.officer, recipe, self.day, self.tariffi_version, self.libraries
        )


def recorded_attachments(filing: Filing, result: dict[str, Any], markup: str, t: Language) -> list[Attachment]:
    """The inputs byte for byte, the result, and the recipe if there is one."""
    result_file = json_attachment(RESULT, result, t("check.result_file"))
    if not (recipe := filing.recipe):
        return [result_file]
    # A workbook may give several of the lists.
    attached = {(one.name, one.content): one.flag for one in recipe.sources if one.content is not None}
    names = dict(zip(attached, distinct_names([name for name, _ in attached]), strict=True))
    shown = markup + result_file.content.decode().replace("\\\\", "\\")
    inputs = [
        # A folder's name may be its user's, which a published report should not give away unseen.
        {"flag": one.flag, "file": one.path if one.path in shown else one.name, "sha256": one.sha256}
        | ({"key": one.key} if one.key else {})
        | ({"folder": one.folder} if one.folder else {})
        | ({"attachment": names[one.name, one.content]} if one.content is not None else {})
        for one in recipe.sources
    ]
    record = {
        "format": FORMAT,
        "command": recipe.command,
        "options": dict(recipe.options),
        "inputs": inputs,
        "language": t.code,
        "case_number": filing.case_number,
        "authority": filing.authority,
        "officer": filing.officer,
        "day": filing.day,
        "tariffi_version": filing.version,
        "libraries": filing.libraries,
    }
    files = [Attachment(names[file], file[1], t.word("input", flag)) for file, flag in attached.items()]
    return [*files, result_file, json_attachment(RECIPE, record, t("report.recipe_file"), "Supplement")]
