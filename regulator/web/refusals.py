"""Bad input, in the words and with the file names that the page's user knows."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TypeVar

from regulator.reports.common.language import Language, phrases
from regulator.web.messages import ProblemAt
from regulator.web.uploads import Upload
from tariffs.support.messages import Recalled
from tariffs.support.problems import InputError, Problem, is_cell

Value = TypeVar("Value")
_FLAG = re.compile(r"(?<![\w'-])--([a-z]+(?:-[a-z]+)*)( ?)")
_FLAG_AND_WORD = re.compile(r"(?<![\w'-])--([a-z]+(?:-[a-z]+)*) ([a-z]+)\b")
_FIELD_OF_FLAG = {"from": "first_day", "date": "day", "set": "figure"}
PAGE_REMEDIES = {
    "Start from the workbook that 'tariffi template' writes.": "start_from_template",
    "Copy it from a workbook that 'tariffi template' writes.": "copy_from_template",
    "Add it, or start from the workbook that 'tariffi template' writes.": "add_or_template",
    "Fill it in, or import the table with --valid-from.": "fill_in",
    "Check that it is the right file; 'tariffi examples' has samples.": "right_file",
    "'tariffi check --all' screens them all.": "screen_all",
}
"""Remedies that name a command, and the phrases under web.remedy that the page has for them."""
_INSPECTING = re.compile(r" ?['”]tariffi meters inspect['”][^.]*\.")
"""A last sentence about a command that the page has nothing like."""


def _field_of(flag: str) -> str:
    field = _FIELD_OF_FLAG.get(flag, flag.replace("-", "_"))
    return field if f"web.field.{field}" in phrases("en") else ""


class FieldError(InputError):
    """The page shows it beside the field."""

    def __init__(self, field: str, cause: str, remedy: str = "") -> None:
        super().__init__(cause, remedy)
        self.field = field


def typed(field: str, text: str, parse: Callable[[str], Value]) -> Value | None:
    """None for an empty field."""
    try:
        return parse(text.strip()) if text.strip() else None
    except ValueError as error:
        raise FieldError(field, error.args[0]) from None


class Wording:
    def __init__(self, t: Language, uploads: Mapping[str, Upload] | None = None, draft_name: str | None = None) -> None:
        self._t, self._uploads, self._draft_name = t, uploads or {}, draft_name

    def __call__(self, said: object, *, in_sheet: bool = False) -> str:
        return self._with_fields(self._without_commands(self.named(self._t.text(said, in_sheet=in_sheet))))

    def _without_commands(self, text: str) -> str:
        t = self._t
        if "tariffi " not in text and "--" not in text:
            return text
        for english, key in PAGE_REMEDIES.items():
            own = t(f"web.remedy.{key}", template=t("web.template"), ready=t("web.pick").rstrip("…"))
            text = text.replace(t.text(Recalled(english)), own)
        return _INSPECTING.sub("", text)

    def named(self, text: str) -> str:
        """With the user's names for the files, and without the folder."""
        if any_upload := next(iter(self._uploads.values()), None):
            text = text.replace(f"{any_upload.path.parent}{os.sep}", "")
        return re.sub(
            r"([0-9a-f]{32})\.[a-z]+",
            lambda found: self._uploads[found[1]].name if found[1] in self._uploads else found[0],
            text,
        )

    def _with_fields(self, text: str) -> str:
        """A remedy names a command's flag, where the page has a field. It is named once, and then only its values."""
        named = set()

        def label(found: re.Match[str]) -> str:
            if not (field := _field_of(found[1])):
                return found[0]
            is_repeated = field in named and found[2]
            named.add(field)
            return "" if is_repeated else self._t("web.quoted", text=self._t(f"web.field.{field}")) + found[2]

        return _FLAG.sub(label, _FLAG_AND_WORD.sub(self._with_choice, text))

    def _with_choice(self, found: re.Match[str]) -> str:
        """Most of the page's choices show the flag's word too. One that doesn't is named as the page has it."""
        t, field, word = self._t, _field_of(found[1]), found[2]
        key = f"web.choice.{field}.{word}"
        if key not in phrases("en") or f"({word})" in t(key):
            return found[0]
        return t("web.quoted", text=f"{t(f'web.field.{field}')}: {t(key)}")

    def problems(self, problems: Iterable[Problem], field: str = "") -> list[ProblemAt]:
        shown = []
        for problem in problems:
            file = problem.file and self.named(problem.file)
            # The server's own files, such as its models and its tax table.
            file = Path(file).name if file and Path(file).is_absolute() else file
            asked_for = filter(None, (_field_of(flag) for flag, _ in _FLAG.findall(problem.remedy)))
            said = (self(part, in_sheet=is_cell(problem.line)) for part in (problem.cause, problem.remedy))
            shown.append(
                ProblemAt(
                    in_draft=file is not None and file == self._draft_name,
                    file=file,
                    line=problem.line and int(problem.line),
                    text=" ".join(said).strip(),
                    place=":".join(str(part) for part in (file, problem.line) if part),
                    field=field or next(asked_for, ""),
                )
            )
        return shown

    def refusal(self, error: InputError) -> list[ProblemAt]:
        return self.problems(error.problems, error.field if isinstance(error, FieldError) else "")
