"""Bad input, in the words and with the file names that the page's user knows."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from regulator.reports.common.language import Language, phrases
from regulator.web.messages import ProblemAt
from regulator.web.uploads import Upload
from tariffs.support.problems import InputError, Problem

Value = TypeVar("Value")
_FIELD_OF_FLAG = {"from": "first_day", "date": "day"}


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

    def __call__(self, said: object) -> str:
        return self._with_fields(self.named(self._t.text(said)))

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
        """A remedy names a command's flag, where the page has a field."""
        words = phrases(self._t.code)

        def field(found: re.Match[str]) -> str:
            label = words.get(f"web.field.{_FIELD_OF_FLAG.get(found[1], found[1].replace('-', '_'))}")
            return self._t("web.quoted", text=label) if label else found[0]

        return re.sub(r"(?<![\w'-])--([a-z]+(?:-[a-z]+)*)", field, text)

    def problems(self, problems: Iterable[Problem], field: str = "") -> list[ProblemAt]:
        shown = []
        for problem in problems:
            file = problem.file and self.named(problem.file)
            shown.append(
                ProblemAt(
                    in_draft=file is not None and file == self._draft_name,
                    file=file,
                    line=problem.line and int(problem.line),
                    text=f"{self(problem.cause)} {self(problem.remedy)}".strip(),
                    place=":".join(str(part) for part in (file, problem.line) if part),
                    field=field,
                )
            )
        return shown

    def refusal(self, error: InputError) -> list[ProblemAt]:
        return self.problems(error.problems, error.field if isinstance(error, FieldError) else "")
