"""Production points: ids of their own for what a consumption point feeds in."""

from dataclasses import dataclass, field, replace

import numpy as np

from tariffs.support.messages import message
from tariffs.support.problems import InputError
from typeconsumers.meters.reading.record import PHASE_STEP, Records
from typeconsumers.meters.vocabulary import CHANNELS


@dataclass
class ProductionPoints:
    consumption_points: dict[str, str]
    _seen: set[str] = field(default_factory=set)

    def paired(self, records: Records) -> Records:
        """A production point's active energy goes to its consumption point, as fed in."""
        if not self.consumption_points:
            return records
        ids, rows = records.meter_ids, records.rows
        self._seen.update(ids)
        is_production = np.array([name in self.consumption_points for name in ids])[records.meter_index]
        is_moved = is_production & (rows["series"] % PHASE_STEP <= CHANNELS.index("export_kwh"))
        rows["series"][is_moved] |= CHANNELS.index("export_kwh")
        owners = [self.consumption_points.get(name, name) for name in ids]
        return replace(records, meter_ids=ids + owners, meter_index=records.meter_index + len(ids) * is_moved)

    def refuse_unknown(self) -> None:
        for name in (name for pair in self.consumption_points.items() for name in pair if name not in self._seen):
            cause = message("--production-point names '{name}', which is not in the files.", name=name)
            raise InputError(cause, message("'tariffi meters inspect' lists their ids."))
