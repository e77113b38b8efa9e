"""The hourly file of profiles predicted from bills."""

from pathlib import Path

import numpy as np

from regulator.reports.common.csv_dialect import Digits
from regulator.reports.common.table import write_csv
from tariffs.calendars.clock import utc_text
from tariffs.support.files import whole_file
from typeconsumers.studies.profiles import Prediction


def write_hourly(prediction: Prediction, path: Path) -> None:
    """Row by row, since a year has 8,760 for each meter. The quality column marks them as not measured."""
    times = [utc_text(minute) for minute in prediction.calendar.utc_minutes]
    rows = (
        {
            "meter_id": meter,
            "timestamp": times[hour],
            "kwh": Digits(f"{kwh[hour]:.8f}"),
            "quality": "estimated from bills",
        }
        for meter, kwh in zip(prediction.bills.meters, prediction.hourly_kwh, strict=True)
        for hour in np.flatnonzero(~np.isnan(kwh)).tolist()
    )
    with whole_file(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as stream:
        write_csv(stream, ("meter_id", "timestamp", "kwh", "quality"), rows)
