"""What an operator has to pay back in all, where its reviews may cover the same months."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from tariffs.calendars.windows import Window


@dataclass(frozen=True)
class Claim:
    """One group's excess in one review, for all its customers."""

    day: date
    operators: frozenset[str]
    amount: float


def least_refund(claims: Iterable[Claim]) -> float:
    """The largest sum of claims that share no day, so that no excess is paid back twice."""
    # The largest sum so far for each choice of claims whose 12 months are still running.
    best: dict[frozenset[Claim], float] = {frozenset(): 0.0}
    for claim in sorted(claims, key=lambda one: one.day):
        earlier, best = best, {}
        for chosen, total in earlier.items():
            running = frozenset(one for one in chosen if claim.day <= Window.starting(one.day).last_day)
            best[running] = max(total, best.get(running, 0.0))
            if not any(one.operators & claim.operators for one in running):
                best[running | {claim}] = max(total + claim.amount, best.get(running | {claim}, 0.0))
    return max(best.values())
