"""The figures of a type consumer's contract, and where each comes from."""

from collections.abc import Iterator

import numpy as np

from tariffs.billing.bills import Parameter
from tariffs.billing.compiling import Tariff
from tariffs.quantities.levels import Figure, Level
from tariffs.support.problems import Notice, notice
from typeconsumers.expected.panels import measure_panel, panel_minutes
from typeconsumers.models.model import TypeConsumer


def _source(name: str, figure: Figure, consumer: TypeConsumer) -> str:
    if isinstance(figure, Level):
        return "cheapest" if figure.can_be_chosen(consumer.record.channels) else "unknown"
    return "type" if consumer.definition.parameters.get(name) == figure else "given"


def billed_parameters(tariff: Tariff, consumer: TypeConsumer) -> Iterator[Parameter]:
    for name, figure in tariff.figures:
        source, value = _source(name, figure, consumer), np.nan if isinstance(figure, Level) else figure
        if (
            isinstance(figure, Level)
            and source == "cheapest"
            and (minutes := panel_minutes(consumer, figure.resolution_minutes))
        ):
            value = float(measure_panel(figure, consumer, minutes, tariff.clock.standard).mean())
        yield Parameter(name, np.array([value]), np.array([source]))


def parameter_notices(tariff: Tariff, consumer: TypeConsumer) -> Iterator[Notice]:
    for name, figure in tariff.figures:
        if (source := _source(name, figure, consumer)) == "cheapest":
            text = (
                "Where a type's definition has no '{name}', each of its consumers is taken to have the level that is "
                "cheapest for it. Real contracts can only cost more."
            )
            yield notice("cheapest_level", text, name=name)
        elif source == "unknown":
            text = (
                "Where a type's definition has no '{name}', the charges that depend on it are not priced. "
                "Give --set {name}=NUMBER, or add it to the type's 'parameters'."
            )
            yield notice("unknown_level", text, name=name)
        elif source == "given":
            yield notice("given_level", "Every contract is taken to have {name} = {value:g}.", name=name, value=figure)
        else:
            yield notice("defined_level", "'{name}' is as the types' definitions give it.", name=name)
