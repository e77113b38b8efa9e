// Whose bills a job looks at: type consumers and their numbers, or real meters.
import { setup } from "./page-api.js";
import { box, button, element, fold, labelled, note, openDialog } from "./page-dom.js";
import { choiceField, fieldGrid, selectField, shownIf, textField, tickField } from "./page-fields.js";
import { filesField } from "./page-files.js";
import { EACH_METER } from "./page-job.js";
import { say } from "./page-words.js";

const ZONES = ["Europe/Helsinki", "UTC", "UTC+2", "Europe/Stockholm"];

/** The counts become a small table, which is uploaded and read like any other. */
function typeCounts(job, drop) {
  const fields = job.survey.types.map(({ key, name }) => {
    const input = element("input", { inputMode: "numeric", autocomplete: "off", value: job.value(`count ${key}`) });
    return { key, input, field: labelled(name === key ? key : `${key} ${name}`, input, "", "beside") };
  });
  const count = ({ input }) => input.value.replace(/\s/g, "");
  const save = () => {
    for (const one of fields) one.field.showFaults(/^\d*$/.test(count(one)) ? [] : [say("whole_number")]);
    const faulty = fields.find(({ input }) => input.ariaInvalid === "true");
    if (faulty) return faulty.input.focus();
    for (const one of fields) job.set(`count ${one.key}`, count(one));
    const rows = fields.filter(count).map((one) => `"${one.key.replaceAll('"', '""')}",${count(one)}\n`);
    if (rows.length) drop.take([new File(["type_consumer,customers\n", ...rows], say("counts_name"))]);
    return dialog.close();
  };
  const buttons = [button(say("done"), save, { className: "primary" }), button(say("cancel"), () => dialog.close())];
  const dialog = openDialog(
    say("field.customers"),
    "medium",
    box(
      "counts",
      fields.map(({ field }) => field),
    ),
    buttons,
  );
}

/** Statistics weigh operators, so their counts come only from a table. */
export function customersField(job) {
  const more = (drop) =>
    job.name !== "stats" &&
    box(
      "buttons",
      button(say("type_counts"), () => typeCounts(job, drop)),
    );
  return filesField(job, "customers", { more });
}

export function countsFold(job) {
  return Object.assign(fold(say("counts_for_refunds"), customersField(job)), {
    open: job.files("customers").length > 0,
  });
}

export function modelsField(job) {
  const simulated = shownIf(
    job,
    () => job.survey.is_simulated,
    element("p", { className: "caution" }, say("models_simulated")),
  );
  const own = fold(say("own_models"), filesField(job, "models"));
  own.open = job.files("models").length > 0;
  return [simulated, own];
}

export function metersFields(job, withEachMeter) {
  const groups = () => [
    ["", say(withEachMeter ? "one_group" : "automatic")],
    ...(withEachMeter ? [[EACH_METER, say("field.per_meter")]] : []),
    ...job.survey.columns.map((column) => [column, say("by_column", { column })]),
  ];
  const productChoices = (name) => () => [["", say(`hint.${name}`)], ...job.named("products").map((key) => [key, key])];
  const products = (name) =>
    shownIf(job, () => job.value("assign") !== "cheapest", selectField(job, name, productChoices(name)));
  const reading = Object.entries(setup.reading)
    .filter(([name]) => name !== "timezone")
    .map(([name, choices]) =>
      (choices[0] === "true" ? tickField : choices.length ? choiceField : textField)(job, name, choices),
    );
  return [
    filesField(job, "meters", { isMany: true }),
    filesField(job, "consumers"),
    fieldGrid(
      textField(job, "timezone", ZONES),
      selectField(job, "group_by", groups),
      products("product"),
      textField(job, "fuse"),
    ),
    fold(
      say("more_meters"),
      fieldGrid(
        products("new_product"),
        textField(job, "first_day"),
        choiceField(job, "tax_class", ["2"]),
        textField(job, "max_missing"),
      ),
    ),
    fold(say("reading"), note(say("help.reading")), fieldGrid(reading)),
  ];
}
