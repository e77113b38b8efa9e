"""An order's files and typed values, as the objects that the commands work on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from hashlib import sha256
from typing import Any

from regulator.cap.checking import chosen_types
from regulator.collection import Collection, parse_collection, parse_lists
from regulator.customers import Customers, read_customers
from regulator.design.setting import Setting
from regulator.reports.common.language import Language
from regulator.reports.common.recipe import LISTS, Command, Recipe, Source
from regulator.web.orders import ListFile, Order
from regulator.web.refusals import FieldError, Wording, typed
from regulator.web.uploads import LIMIT_MB, Kind, Upload, shown_name
from regulator.web.workspace import Workspace
from tariffs.billing.given import Given
from tariffs.pricelist.loading import parse
from tariffs.pricelist.schema import PriceList
from tariffs.support.files import read_bytes
from tariffs.support.problems import InputError, Problem
from tariffs.values.spellings import parse_number
from tariffs.yamlio.documents import MAX_DOCUMENT_BYTES
from tariffs.yamlio.fields import not_negative
from typeconsumers.meters.price_files import with_series
from typeconsumers.models import modelfile
from typeconsumers.models.model import Models
from typeconsumers.parallel.runner import Runner


def parse_percent(text: str) -> float:
    return parse_number(text.removesuffix("%").strip())


@lru_cache(maxsize=256)
def parsed_text(text: str, name: str, t: Language) -> PriceList:
    if len(content := text.encode(errors="replace")) > MAX_DOCUMENT_BYTES:
        raise InputError(t("web.too_large", mb=MAX_DOCUMENT_BYTES / 1e6), "", shown_name(name))
    return parse(content, shown_name(name))


@lru_cache(maxsize=256)
def _parsed_upload(upload: Upload) -> list[PriceList]:
    return parse_lists(content_of(upload), upload.name)


@lru_cache(maxsize=1)
def _uploaded_models(upload: Upload) -> Models:
    return replace(modelfile.load(upload.path), file=upload.name)


def content_of(upload: Upload) -> bytes:
    return read_bytes(upload.path, LIMIT_MB[upload.kind] * 10**6)


def forget_uploads() -> None:
    _parsed_upload.cache_clear()
    _uploaded_models.cache_clear()


@dataclass(frozen=True)
class Inputs:
    workspace: Workspace
    order: Order
    uploads: Mapping[str, Upload]
    t: Language
    """For refusals. Results are in no language."""
    runner: Runner = field(default_factory=Runner)

    @property
    def wording(self) -> Wording:
        return Wording(self.t, self.uploads, shown_name(self.order.draft.name) if self.order.draft else None)

    def upload(self, key: str, kind: Kind) -> Upload:
        if key not in self.uploads or self.uploads[key].kind != kind:
            raise FieldError(kind, self.t("web.expired"))
        return self.uploads[key]

    def every_list_in(self, given: ListFile) -> list[PriceList]:
        if given.upload:
            return _parsed_upload(self.upload(given.upload, "lists"))
        return [parsed_text(given.text, given.name, self.t)]

    def _given(self) -> Sequence[ListFile]:
        if not self.order.lists:
            raise FieldError("lists", self.t("web.no_current" if self.order.draft else "web.no_lists"))
        return self.order.lists

    @cached_property
    def lists(self) -> list[PriceList]:
        """The faults of all the files are reported together."""
        found: list[PriceList] = []
        problems: list[Problem] = []
        for given in self._given():
            try:
                found += [one for one in self.every_list_in(given) if one.origin.name not in given.without]
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(problems)
        if not found:
            raise FieldError("lists", self.t("web.no_lists"))
        return found

    def _files(self) -> Iterator[tuple[str, bytes]]:
        for given in self._given():
            if given.upload:
                upload = self.upload(given.upload, "lists")
                yield upload.name, content_of(upload)
            else:
                yield shown_name(given.name), given.text.encode(errors="replace")

    @cached_property
    def collection(self) -> Collection:
        """For jobs that go on past one operator's faults."""
        whole = parse_collection(list(self._files()))
        left_out = {name for given in self.order.lists for name in given.without}
        kept = {
            operator: [one for one in lists if one.origin.name not in left_out]
            for operator, lists in whole.by_operator.items()
        }
        return replace(whole, by_operator={operator: lists for operator, lists in kept.items() if lists})

    @cached_property
    def draft(self) -> PriceList:
        if self.order.draft is None:
            raise FieldError("draft", self.t("web.no_draft"))
        return max(self.every_list_in(self.order.draft), key=lambda one: one.valid_from)

    @cached_property
    def models(self) -> Models:
        key = self.order.models
        return _uploaded_models(self.upload(key, "models")) if key else self.workspace.models

    def customers(self, by_type: bool = True) -> Customers | None:
        if not self.order.customers:
            return None
        upload = self.upload(self.order.customers, "customers")
        return replace(read_customers(upload.path, self.models, by_type), file=upload.name)

    @property
    def cap_pct(self) -> float | None:
        return typed("cap", self.order.cap, parse_percent)

    @property
    def assign(self) -> str:
        return self.order.assign or "listed"

    @property
    def types(self) -> str | None:
        return self.order.types.strip() or None

    def type_ids(self, field: str, text: str | None) -> tuple[str, ...] | None:
        """The type consumers that a field names."""
        models = self.models
        try:
            chosen = chosen_types(text, models.types)
            return chosen and tuple(models.type(key).id for key in chosen)
        except InputError as error:
            raise FieldError(field, error.problems[0].cause, error.problems[0].remedy) from None

    @property
    def shown_names(self) -> tuple[tuple[str, str], ...]:
        return tuple((one.path.name, one.name) for one in self.uploads.values())

    @property
    def figures(self) -> dict[str, float]:
        read = {
            name: typed(f"figure {name}", text, lambda text: not_negative(parse_number(text)))
            for name, text in self.order.figures.items()
        }
        return {name: value for name, value in read.items() if value is not None}

    def known(self, lists: Sequence[PriceList]) -> Given:
        """The contracts' figures and the price series."""
        files = {name: self.upload(key, "series").path for name, key in self.order.series.items()}
        zone = self.order.meters.reading.get("timezone", "").strip() if self.order.meters else None
        return with_series(Given(self.figures), files, lists, zone or None, self.shown_names)

    def setting(self) -> Setting:
        law, taxes, lists = self.workspace.law, self.workspace.taxes, self.lists
        self._refuse_strangers()
        types = self.type_ids("types", self.types)
        counts, known = self.customers(), self.known([*lists, self.draft])
        return Setting(
            lists, self.models, self.cap_pct, self.assign, law, taxes, types, counts, self.order.any_load, known
        )

    def _refuse_strangers(self) -> None:
        """A workbook's other operators would be taken for earlier names of the draft's."""
        merged = {name.casefold() for one in (*self.lists, self.draft) for name in one.succeeds}
        for file in self.order.lists:
            used = (one for one in self.every_list_in(file) if one.origin.name not in file.without)
            if len({one.operator.casefold() for one in used} - merged) > 1:
                raise FieldError("lists", self.t("web.lists_of_one"))

    def source(self, kind: Kind, key: str | None) -> Source | None:
        return None if key is None else self._source(kind, key)

    def _source(self, kind: Kind, key: str) -> Source:
        upload = self.upload(key, kind)
        return replace(Source.read(kind, upload.path), path=upload.name)

    def recipe(self, command: Command, lists: Sequence[PriceList] | None, flags: Mapping[str, Any]) -> Recipe:
        """The command line that gives the same result. With no `lists`, it has the files whole, faulty ones too."""
        given: dict[str, Any] = {
            "assign": self.order.assign or None,
            "taxes": Source.of_origin("taxes", self.workspace.taxes.origin),
        }
        given["set"] = self.figures
        given["series"] = {
            name: replace(self._source("series", key), key=name) for name, key in self.order.series.items()
        }
        if command != "stats":
            given["law"] = Source.of_origin("law", self.workspace.law.origin)
        if not self.order.meters:
            given["models"] = Source("models", self.models.file_name, self.models.sha256)
            given["customers"] = self.source("customers", self.order.customers)
        if lists is None and any(one.without for one in self.order.lists):
            lists = self.collection.price_lists
        if lists is not None:
            return Recipe.of(command, lists, given | dict(flags))
        files = [Source(LISTS, name, sha256(content).hexdigest(), content) for name, content in self._files()]
        return Recipe.of(command, [], {LISTS: files} | given | dict(flags))
