"""Answers that are not JSON, and the description of a refusal."""

from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from fastapi import Response

from regulator.web.messages import Problems

REFUSED: dict[int | str, dict[str, Any]] = {400: {"model": Problems, "description": "The input has problems."}}
_MEDIA_TYPES = {
    ".pdf": "application/pdf",
    ".html": "text/html",
    ".csv": "text/csv",
    ".yaml": "application/yaml",
    ".zip": "application/zip",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def download(content: bytes, name: str) -> Response:
    """The name may hold a user's text, which a header takes only encoded."""
    encoded = quote(name, safe="")
    parameter = f'filename="{name}"' if encoded == name else f"filename*=UTF-8''{encoded}"
    media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix, "application/octet-stream")
    return Response(content, media_type=media_type, headers={"Content-Disposition": f"attachment; {parameter}"})
