// A job's files of one kind, with the place to add more.
import { problemText } from "./page-api.js";
import { box, bullets, button, element, note, openFoldsAround, redrawing } from "./page-dom.js";
import { dropPlace, unusedName } from "./page-drop.js";
import { fieldGrid, textField } from "./page-fields.js";
import { phrase, say } from "./page-words.js";

/** A file replaces one of the same name, which is how a corrected workbook comes in. A typed list is only renamed. */
export function addFile(job, slot, entry, isMany = true) {
  const clashing = job.files(slot).filter((other) => !isMany || other.name === entry.name);
  const replaced = entry.upload ? clashing.filter((other) => other.upload) : [];
  const typed = entry.upload ? clashing.find((other) => !other.upload) : entry;
  if (typed)
    typed.name = unusedName(
      typed.name,
      job.files(slot).map((other) => other.name),
    );
  for (const other of replaced) job.remove(slot, other);
  job.files(slot).push(entry);
  job.filesChanged();
  return replaced.length && say("replaced", { name: replaced[0].name });
}

export function fileRow(job, entry, onremove, buttons = [], ...details) {
  const remove = button(say("remove"), onremove, { ariaLabel: `${say("remove")} ${entry.name}` });
  const name = box(
    "name",
    element("strong", {}, entry.name),
    job.isMissing(entry) ? box("faults", say("expired")) : details,
  );
  return element("li", {}, name, buttons, remove);
}

/** A long list scrolls, so it says how long it is. */
export function fileList(job, slot, facts, row) {
  const rows = element("ul", { className: "files" });
  job.watch(
    redrawing(
      rows,
      () => job.files(slot).map((entry) => [entry.name, entry.upload, job.isMissing(entry), facts(entry)]),
      () => {
        rows.dataset.count = say("file_count", { count: job.files(slot).length });
        return job.files(slot).map(row);
      },
    ),
  );
  return rows;
}

export function faultsOf(job, field) {
  const place = box("");
  const texts = () => [...new Set(job.faultsAt(field).map(problemText))].filter((text) => text !== say("expired"));
  const draw = () => {
    if (texts().length) openFoldsAround(place);
    return texts().length && bullets("faults", texts());
  };
  job.watch(redrawing(place, texts, draw));
  return place;
}

export function filesField(job, kind, { isMany = false, slot = kind, label = say(`field.${kind}`), more } = {}) {
  const drop = dropPlace(job, kind, label, isMany, (entry) => addFile(job, slot, entry, isMany));
  const remove = (entry) => () => {
    job.remove(slot, entry);
    drop.focus();
  };
  const rows = fileList(
    job,
    slot,
    () => null,
    (entry) => fileRow(job, entry, remove(entry)),
  );
  return element(
    "fieldset",
    {},
    element("legend", {}, label),
    note(phrase(`help.${kind}`)),
    drop,
    more?.(drop),
    rows,
    faultsOf(job, slot),
  );
}

/** What the lists name and only their user can give: the contracts' figures, and price series. */
export function namedFields(job) {
  const [place, made] = [box(""), new Map()];
  const once = (key, make) => made.get(key) ?? made.set(key, make(key)).get(key);
  const series = (name) =>
    once(`series ${name}`, (slot) => filesField(job, "series", { slot, label: say("series_named", { name }) }));
  const figure = (name) => once(`figure ${name}`, (key) => textField(job, key, [], name));
  const figures = (names) =>
    names.length &&
    element(
      "fieldset",
      {},
      element("legend", {}, say("field.figure")),
      note(say("help.figure")),
      fieldGrid(names.map(figure)),
    );
  const names = () => [job.named("figures"), job.named("series")];
  job.watch(redrawing(place, names, () => [figures(job.named("figures")), job.named("series").map(series)]));
  return place;
}
