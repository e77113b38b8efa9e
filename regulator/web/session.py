"""What one run of the server keeps, and clears away."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

from regulator.design.setting import Setting
from regulator.reports.common.language import Language
from regulator.web.inputs import Inputs, forget_uploads
from regulator.web.messages import ProblemAt
from regulator.web.orders import Asked
from regulator.web.tasks import Tasks
from regulator.web.uploads import Uploads, remove_abandoned_folders
from regulator.web.workspace import Workspace
from tariffs.support.problems import InputError

_SWEEP_SECONDS = 30


class RefusedError(Exception):
    """Bad input, already in the user's words."""

    def __init__(self, problems: list[ProblemAt], status: int = 400) -> None:
        super().__init__()
        self.problems, self.status = problems, status


class Session:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.uploads = Uploads()
        self.tasks = Tasks(workspace, self.uploads)
        self._latest_setting: tuple[str, Setting] | None = None

    @contextmanager
    def inputs(self, asked: Asked) -> Iterator[Inputs]:
        inputs = Inputs(self.workspace, asked.order, self.uploads.used(asked.order.upload_ids()), Language(asked.lang))
        try:
            yield inputs
        except InputError as error:
            raise RefusedError(inputs.wording.refusal(error)) from None

    def setting(self, inputs: Inputs) -> Setting:
        """Kept, so that the current lists are priced once while the user types a draft."""
        # Of the draft, only its time zone matters: a price series may be read in it.
        key, latest = inputs.order.model_dump_json(exclude={"draft"}) + inputs.draft.timezone, self._latest_setting
        if latest is None or latest[0] != key:
            latest = self._latest_setting = (key, inputs.setting())
        return latest[1]

    def _forget_uploads(self) -> None:
        self._latest_setting = None
        forget_uploads()

    def remove_upload(self, key: str) -> None:
        self.tasks.remove_users_of(key)
        self.uploads.remove(key)
        self._forget_uploads()

    @asynccontextmanager
    async def lifespan(self, _: object) -> AsyncIterator[None]:
        remove_abandoned_folders()
        sweeping = asyncio.create_task(self._sweep())
        try:
            yield
        finally:
            sweeping.cancel()
            self.tasks.close()
            self.uploads.close()

    async def _sweep(self) -> None:
        while True:
            await asyncio.sleep(_SWEEP_SECONDS)
            await asyncio.to_thread(self.tasks.expire)
            if await asyncio.to_thread(self.uploads.expire):
                self._forget_uploads()
