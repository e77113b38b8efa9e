// The draft's prices, each of which can be locked or kept in a range.
import { problemText } from "./page-api.js";
import { box, element, fill, note, openFoldsAround, redrawing } from "./page-dom.js";
import { say } from "./page-words.js";

const pricesOf = (job) => job.draftFacts?.prices ?? [];
const limitOf = (job, label) => job.chosen.limits[`price ${label}`] ?? {};

/** Only of prices that the draft still has, which are the ones in sight. */
export function limitsOf(job) {
  return pricesOf(job)
    .map(({ label }) => ({ price: label, ...limitOf(job, label) }))
    .filter(({ locked, low, high }) => locked || low || high);
}

function rowOf(job, { label, product, charge, row, unit, value }) {
  const name = `${product}: ${charge} ${row}`.trim();
  const control = (key, properties) => {
    const oninput = () => {
      job.chosen.limits[`price ${label}`] = {
        ...limitOf(job, label),
        [key]: key === "locked" ? input.checked : input.value,
      };
      job.faults = [];
      job.changed();
    };
    const input = element("input", {
      ariaLabel: `${say(`field.${key}`)} ${name}`,
      name: `${key} ${label}`,
      oninput,
      ...properties,
    });
    return element("td", {}, input);
  };
  const end = (key) =>
    control(key, { inputMode: "decimal", autocomplete: "off", value: limitOf(job, label)[key] ?? "" });
  const locked = control("locked", { type: "checkbox", checked: Boolean(limitOf(job, label).locked) });
  const price = element("td", { className: "number" }, `${value} `, element("small", {}, unit));
  return element("tr", {}, element("th", { scope: "row" }, name), price, locked, end("low"), end("high"));
}

export function limitsTable(job) {
  const [place, faults] = [box("limits"), box("faults")];
  const titles = ["key.price", "field.draft", "field.locked", "field.low", "field.high"];
  const head = () =>
    element(
      "thead",
      {},
      element(
        "tr",
        {},
        titles.map((key) =>
          element("th", { scope: "col", className: key === "field.draft" ? "number" : "" }, say(key)),
        ),
      ),
    );
  const draw = () =>
    pricesOf(job).length
      ? element(
          "table",
          {},
          head(),
          element(
            "tbody",
            {},
            pricesOf(job).map((price) => rowOf(job, price)),
          ),
        )
      : note(say("no_draft"));
  job.watch(redrawing(place, () => pricesOf(job), draw));
  job.watch(() => {
    const inputs = [...place.querySelectorAll("input")];
    for (const input of inputs) input.ariaInvalid = String(job.faultsAt(input.name).length > 0);
    fill(
      faults,
      inputs.flatMap((input) => job.faultsAt(input.name)).map((problem) => element("p", {}, problemText(problem))),
    );
    if (faults.children.length) openFoldsAround(faults);
  });
  return [faults, place];
}
