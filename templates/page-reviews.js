// A review of the cap: a bar for each group, which opens into its charges.
import { element, note } from "./page-dom.js";
import { say } from "./page-words.js";

function row(tag, className, name, middle, cells) {
  const classes = ["number money", "number money", "number", "", "basis"];
  const titles = ["before", "after", "change", "verdict", "basis"];
  const cell = (text, place) =>
    element(
      "span",
      { className: classes[place] },
      tag === "summary" && element("span", { className: "unseen" }, `${say(titles[place])} `),
      text,
    );
  return element(tag, { className: `row ${className}` }, element("span", {}, name), middle, cells.map(cell));
}

function trackOf(review, group, position) {
  const mark = (className, left, right = left) => {
    const made = element("i", { className });
    Object.assign(made.style, { left: `${left}%`, width: `${right - left}%` });
    return made;
  };
  const onTrack = (pct, otherwise) => (pct === null ? otherwise : Math.min(100, Math.max(0, position(pct))));
  return element(
    "span",
    { className: "track", title: group.basis_note },
    mark("bar", position(Math.min(0, group.increase_pct)), position(Math.max(0, group.increase_pct))),
    group.basis_note && mark("bounds", onTrack(group.increase_min_pct, 0), onTrack(group.increase_max_pct, 100)),
    mark("cap", position(review.cap_pct)),
  );
}

function groupOf(review, group, position, openGroups) {
  const line = (tag, cells) =>
    element(
      "tr",
      {},
      cells.map((text) => element(tag, {}, text)),
    );
  const titles = ["charge", "before", "after", "points"].map((key) => say(key));
  const table = element(
    "table",
    {},
    line("th", titles),
    group.charges.map((cells) => line("td", cells)),
  );
  const [name, key] = [`${group.type_consumer} ${group.name}`, `${review.title} ${group.type_consumer}`];
  const summary = row("summary", group.exceeds ? "exceeds" : "", name, trackOf(review, group, position), [
    ...group.cells,
    group.basis,
  ]);
  const ontoggle = ({ target }) => (target.open ? openGroups.add(key) : openGroups.delete(key));
  return element(
    "details",
    { className: "group", open: openGroups.has(key), ontoggle },
    summary,
    note(group.basis_note),
    table,
  );
}

/** `openGroups` remembers the open rows, so that they stay open while a draft is typed. */
export function reviewOf(review, openGroups) {
  const increases = review.groups.map((group) => group.increase_pct);
  const [lowest, highest] = [Math.min(0, ...increases), 1.1 * Math.max(1, review.cap_pct, ...increases)];
  const position = (pct) => (100 * (pct - lowest)) / (highest - lowest);
  const titles = ["before", "after", "change", "verdict", "basis"].map((key) => say(key));
  const head = row("div", "titles", say("group"), element("span", {}, say("against_cap")), titles);
  head.ariaHidden = "true";
  const groups = review.groups.map((group) => groupOf(review, group, position, openGroups));
  return element("section", {}, element("h3", {}, review.title), note(review.rule), head, groups, note(review.note));
}
