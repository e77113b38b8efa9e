"""The charts of a cap check."""

import math
from collections.abc import Iterable, Sequence

from regulator.cap.groups import ORIGINAL_CAP_PCT, GroupResult
from regulator.cap.results import Review
from regulator.reports.cap.tables import CapTables
from regulator.reports.cap.wording import increase_text
from regulator.reports.common.fonts import cut_to, width_em
from regulator.reports.common.language import Language
from regulator.reports.common.pictures import (
    AMBER,
    AXIS,
    BLUE,
    FONT_PT,
    GREY,
    GRID,
    INK,
    NAVY,
    PALE_BLUE,
    RED,
    TEAL,
    Canvas,
    Point,
    Scale,
    round_values,
)
from tariffs.support.problems import some_of

_VERDICT_COLOURS = {"within": BLUE, "exceeds": RED, "undecided": AMBER}
_KIND_COLOURS = {"fixed": NAVY, "energy": PALE_BLUE, "demand": AMBER, "reactive": TEAL, "other": GREY}
_LINE_PT = 11.0
_LONGEST_NAME_EM = 19


def _width_pt(texts: Iterable[str], is_bold: bool = False) -> float:
    return FONT_PT * max(width_em(text, is_bold) for text in texts)


def _padded(values: Sequence[float], share: float) -> tuple[float, float]:
    """The range of the values and zero, with room beyond it except at zero."""
    low, high = min(0.0, *values), max(0.0, *values)
    room = share * (high - low) or 1.0
    return low - room if low < 0 else 0.0, high + room


def _whisker_pct(group: GroupResult) -> tuple[float, float]:
    return group.merger_range_pct or group.increase_interval_pct or (group.increase_pct, group.increase_pct)


def increases_chart(review: Review, t: Language, is_crowded: bool) -> Canvas:
    groups = review.groups
    canvas = Canvas(130 if is_crowded else 187, _increases_in_words(review, t))
    caps = {review.cap_pct: (t("check.cap_line", cap=review.cap_pct), RED)}
    if review.cap_pct != ORIGINAL_CAP_PCT and review.highest.increase_pct > 0.8 * ORIGINAL_CAP_PCT:
        caps[ORIGINAL_CAP_PCT] = t.percent(ORIGINAL_CAP_PCT, 0), GREY
    values = [*caps, *(pct for group in groups for pct in (group.increase_pct, *_whisker_pct(group)))]
    low, high = _padded(values, 0.16)
    ticks = {pct: f"{t.plain(pct)} %" for pct in round_values(low, high, 6)}
    left, right = _width_pt(ticks.values()) + 6, canvas.width - _width_pt((one[0] for one in caps.values()), True) - 6
    padding = max(0.6, (7 - len(groups)) / 2)
    x = Scale(-padding, len(groups) - 1 + padding, left, right)
    y = Scale(low, high, _name_the_bars(canvas, groups, x, t), 3)

    canvas.lines((((left, y(pct)), (right, y(pct))) for pct in ticks), GRID, 0.6)
    for pct, label in ticks.items():
        canvas.text(label, left - 4, y(pct), "end")
    for colour in (*_VERDICT_COLOURS.values(), PALE_BLUE):
        bars = (
            ((x(place - 0.31), y(0)), (x(place + 0.31), y(group.increase_pct)))
            for place, group in enumerate(groups)
            if (_VERDICT_COLOURS[group.verdict] if group.rises else PALE_BLUE) == colour
        )
        canvas.boxes(bars, colour)
    canvas.lines([((left, y(low)), (right, y(low))), ((left, y(low)), (left, y(high)))], AXIS, 0.6)
    canvas.lines([((left, y(0)), (right, y(0)))], GREY, 0.6)
    for pct, (label, colour) in caps.items():
        canvas.lines([((left, y(pct)), (right, y(pct)))], colour, 1, is_dashed=True)
        # Two caps may be closer than their labels are tall.
        apart = 0 if pct == review.cap_pct else max(0.0, _LINE_PT - abs(y(pct) - y(review.cap_pct)))
        canvas.text(
            label, right + 4, y(pct) - math.copysign(apart, pct - review.cap_pct), "start", fill=colour, font_weight=600
        )
    _draw_bounds(canvas, groups, x, y)
    _label_the_bars(canvas, review, x, y, t)
    return canvas


def _name_the_bars(canvas: Canvas, groups: Sequence[GroupResult], x: Scale, t: Language) -> float:
    """Returns where the names begin. Those that don't fit side by side stand on end."""
    bottom = canvas.height
    if not groups[0].is_metered:
        canvas.text(t("check.type_axis"), (x.low_at + x.high_at) / 2, bottom - _LINE_PT / 2)
        bottom -= _LINE_PT
    pitch_em = (x(1) - x(0) if len(groups) > 1 else x.high_at - x.low_at) / FONT_PT
    names = [group.type_consumer for group in groups]
    if pitch_em >= 8 or _width_pt(names) / FONT_PT <= 0.9 * pitch_em:
        for place, name in enumerate(names):
            canvas.text(cut_to(name, 0.9 * pitch_em), x(place), bottom - _LINE_PT / 2)
        return bottom - _LINE_PT - 2
    # Meters' ids differ at their ends.
    names = [cut_to(name[::-1], 5.5)[::-1] for name in names]
    top = bottom - _width_pt(names)
    size = min(FONT_PT, pitch_em * FONT_PT)
    for place, name in enumerate(names):
        turn = f"rotate(-90 {x(place):.2f} {top:.2f})"
        canvas.text(name, x(place), top, "end", transform=turn, font_size=f"{size:.1f}")
    return top - 3


def _label_the_bars(canvas: Canvas, review: Review, x: Scale, y: Scale, t: Language) -> None:
    whiskers = list(map(_whisker_pct, review.groups))
    canvas.lines((((x(place), y(low)), (x(place), y(high))) for place, (low, high) in enumerate(whiskers)), INK, 1)
    labels = [
        "?" if group.verdict == "undecided" else increase_text(group.increase_pct, review.cap_pct, t, 1)
        for group in review.groups
    ]
    pitch = (x.high_at - x.low_at) / (x.high - x.low)
    size = min(8.0, 0.95 * pitch / max(map(width_em, labels)))
    if size < 5:
        # The table below has the figures.
        return
    middles = [
        (x(place), y(high) - 6.5 if group.increase_pct >= 0 else y(low) + 6.5)
        for place, (group, (low, high)) in enumerate(zip(review.groups, whiskers, strict=True))
    ]
    halves = [size * width_em(label) / 2 + 0.4 for label in labels]
    backs = (((at - half, mid - 3.5), (at + half, mid + 4)) for (at, mid), half in zip(middles, halves, strict=True))
    canvas.boxes(backs, "white")
    for label, middle in zip(labels, middles, strict=True):
        canvas.text(label, *middle, font_size=f"{size:.1f}")


def _draw_bounds(canvas: Canvas, groups: Sequence[GroupResult], x: Scale, y: Scale) -> None:
    """Beside each bar. They can be far wider than any increase, so an arrow shows where one leaves the chart."""
    lines: list[tuple[Point, Point]] = []
    arrows = []
    for place, group in enumerate(groups):
        if (group.increase_min_pct, group.increase_max_pct) == (None, None):
            continue
        at = x(place + 0.41)
        low = -math.inf if group.increase_min_pct is None else group.increase_min_pct
        high = math.inf if group.increase_max_pct is None else group.increase_max_pct
        lines.append(((at, y(low)), (at, y(high))))
        for end, is_cut, down in ((y(low), low < y.low, 2), (y(high), high > y.high, -2)):
            if is_cut:
                arrows.append([(at - 2.3, end - down), (at + 2.3, end - down), (at, end + 1.4 * down)])
            else:
                lines.append(((at - 2, end), (at + 2, end)))
    canvas.lines(lines, TEAL, 1.1)
    canvas.polygons(arrows, TEAL)


def _increases_in_words(review: Review, t: Language) -> str:
    lowest, highest = (pick(review.groups, key=lambda group: group.increase_pct) for pick in (min, max))
    over = some_of((group.type_consumer for group in review.over), 14)
    text = t(
        "alt.increases",
        cap=review.cap_pct,
        low=increase_text(lowest.increase_pct, review.cap_pct, t),
        lowest=lowest.type_consumer,
        high=increase_text(highest.increase_pct, review.cap_pct, t),
        highest=highest.type_consumer,
    )
    return " ".join(filter(None, (text, over and t("check.over", types=over), t("alt.see_table"))))


def _points_by_kind(groups: Sequence[GroupResult]) -> dict[str, list[float]]:
    """Of the kinds of charge that have an effect, for each group."""
    points = {kind: [0.0] * len(groups) for kind in _KIND_COLOURS}
    for place, group in enumerate(groups):
        for change in group.changes:
            points[change.kind if change.kind in points else "other"][place] += change.points
    return {kind: each for kind, each in points.items() if max(map(abs, each)) > 1e-9}


def _diamond(x: float, y: float) -> list[Point]:
    return [(x - 2.7, y), (x, y - 2.7), (x + 2.7, y), (x, y + 2.7)]


def causes_chart(review: Review, tables: CapTables) -> Canvas:
    t, groups = tables.t, review.groups
    points = _points_by_kind(groups)
    canvas = Canvas(min(540, 52 + 13.7 * len(groups)), _causes_in_words(review, points, t))
    falls, rises = [0.0] * len(groups), [0.0] * len(groups)
    spans: dict[str, list[tuple[float, float]]] = {kind: [] for kind in points}
    for kind, each in points.items():
        for place, own in enumerate(each):
            ends = rises if own > 0 else falls
            spans[kind].append((ends[place], ends[place] + own))
            ends[place] += own
    low, high = _padded([*falls, *rises, review.cap_pct, *(group.increase_pct for group in groups)], 0.05)
    names = [cut_to(f"{one.type_consumer} {tables.words.name(one)}".strip(), _LONGEST_NAME_EM) for one in groups]
    top, bottom = 18, canvas.height - 2 * _LINE_PT - 2
    x = Scale(min(low, -0.02 * high), high, _width_pt(names) + 6, canvas.width - 8)
    y = Scale(-0.6, len(groups) - 0.4, top, bottom)

    ticks = round_values(x.low, x.high, 8)
    canvas.lines((((x(tick), top), (x(tick), bottom)) for tick in ticks), GRID, 0.6)
    canvas.lines([((x.low_at, bottom), (x.high_at, bottom))], AXIS, 0.6)
    _draw_legend(canvas, list(points), t("check.cap_line", cap=review.cap_pct), t)
    for place, name in enumerate(names):
        canvas.text(name, x.low_at - 4, y(place), "end", font_size=f"{min(FONT_PT, y(1) - y(0) + 1):.1f}")
    for tick in ticks:
        canvas.text(t.plain(tick), x(tick), bottom + 7)
    canvas.text(t("check.points_axis"), (x.low_at + x.high_at) / 2, canvas.height - _LINE_PT / 2)
    for kind, each_span in spans.items():
        bars = (
            ((x(start), y(at - 0.34)), (x(end), y(at + 0.34)))
            for at, (start, end) in enumerate(each_span)
            if start != end
        )
        canvas.boxes(bars, _KIND_COLOURS[kind])
    canvas.lines([((x(0), top), (x(0), bottom))], GREY, 0.6)
    canvas.lines([((x(review.cap_pct), top), (x(review.cap_pct), bottom))], RED, 1, is_dashed=True)
    canvas.polygons((_diamond(x(group.increase_pct), y(place)) for place, group in enumerate(groups)), "white", INK)
    return canvas


def _draw_legend(canvas: Canvas, kinds: Sequence[str], cap_label: str, t: Language) -> None:
    labels = [t("check.net_increase"), cap_label, *(t(f"kind.{kind}") for kind in kinds)]
    at, middle = canvas.width - sum(_width_pt([label]) + 25 for label in labels), 7
    for place, label in enumerate(labels):
        if place == 0:
            canvas.polygons([_diamond(at + 8, middle)], "white", INK)
        elif place == 1:
            canvas.lines([((at, middle), (at + 11, middle))], RED, 1, is_dashed=True)
        else:
            canvas.boxes([((at, middle - 3), (at + 11, middle + 3))], _KIND_COLOURS[kinds[place - 2]])
        canvas.text(label, at + 15, middle, "start")
        at += _width_pt([label]) + 25


def _causes_in_words(review: Review, points: dict[str, list[float]], t: Language) -> str:
    place = review.groups.index(review.highest)
    effects = [f"{t(f'kind.{kind}').lower()} {t.number(each[place], 2, signed=True)}" for kind, each in points.items()]
    text = t("alt.causes", type=review.highest.type_consumer, effects="; ".join(effects) or "–")
    return f"{text} {t('alt.see_table')}"
