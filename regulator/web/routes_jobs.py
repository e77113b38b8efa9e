"""The routes of uploads and of long work."""

from typing import Annotated

from fastapi import FastAPI, HTTPException, Query, Request, Response
from starlette.requests import ClientDisconnect

from regulator.reports.common.language import Language
from regulator.web.guard import UPLOADS_PATH
from regulator.web.messages import LanguageCode, Problems, Shape
from regulator.web.orders import Asked, Work
from regulator.web.outcomes import File
from regulator.web.refusals import Wording
from regulator.web.responses import REFUSED, download
from regulator.web.session import RefusedError, Session
from regulator.web.survey import Survey, survey
from regulator.web.tasks import Task, TaskView
from regulator.web.uploads import Kind, TooLargeError
from tariffs.support.problems import InputError

_WAIT_SECONDS = 0.4


class Uploaded(Shape):
    id: str
    name: str


def add_job_routes(app: FastAPI, session: Session) -> None:
    def task_at(key: str) -> Task:
        if (task := session.tasks.get(key)) is None:
            raise HTTPException(404)
        return task

    @app.post(
        UPLOADS_PATH,
        responses=REFUSED | {413: {"model": Problems, "description": "The file is over a limit."}},
        openapi_extra={"requestBody": {"content": {"application/octet-stream": {}}}},
    )
    async def upload(
        request: Request, kind: Kind, name: Annotated[str, Query(max_length=500)], lang: LanguageCode = "en"
    ) -> Uploaded:
        """Keeps a file for orders to name by its id. `name` is only shown."""
        t = Language(lang)
        try:
            kept = await session.uploads.receive(kind, name, request.stream(), t)
        except InputError as error:
            raise RefusedError(Wording(t).refusal(error), 413 if isinstance(error, TooLargeError) else 400) from None
        except ClientDisconnect:
            raise HTTPException(400) from None
        return Uploaded(id=kept.id, name=kept.name)

    @app.delete(UPLOADS_PATH + "/{key}", status_code=204)
    def remove_upload(key: str) -> None:
        """Deletes the file, and stops any work on it."""
        session.remove_upload(key)

    @app.post("/api/uploads-in-use")
    def keep_uploads(keys: list[str]) -> list[str]:
        """Puts off their expiry, and gives those that are still kept."""
        return list(session.uploads.used(keys))

    @app.post("/api/survey")
    def survey_files(asked: Asked) -> Survey:
        """What the order's files hold."""
        if asked.order.lists:
            session.tasks.ready_worker()
        with session.inputs(asked) as inputs:
            return survey(inputs)

    @app.post("/api/tasks", responses=REFUSED)
    def start_task(work: Work) -> TaskView:
        """Starts the work. Ask after it until it has ended, and then delete it."""
        return session.tasks.start(work).view()

    @app.get("/api/tasks/{key}")
    def ask_after_task(key: str) -> TaskView:
        """Answers when the work ends, or after a moment with its progress."""
        task = task_at(key)
        task.ended.wait(_WAIT_SECONDS)
        return task.view()

    @app.get("/api/tasks/{key}/file", response_class=Response)
    def file_of_task(key: str) -> Response:
        if not isinstance(file := task_at(key).answer, File):
            raise HTTPException(404)
        return download(file.content, file.name)

    @app.delete("/api/tasks/{key}", status_code=204)
    def remove_task(key: str) -> None:
        """Cancels the work, or forgets its result."""
        session.tasks.remove(key)
