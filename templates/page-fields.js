// Fields for a job's choices. A field's name is that of its phrase, and of its place in the order.
import { problemText } from "./page-api.js";
import { box, element, labelled, newId, openFoldsAround, setChoices, suggest } from "./page-dom.js";
import { choiceText, phrase, say } from "./page-words.js";

function bound(job, name, control, show, label) {
  const field = labelled(
    label ?? phrase(`field.${name}`) ?? name.replaceAll("_", " "),
    control,
    phrase(`help.${name}`),
  );
  job.watch(() => {
    const isNew = job.faultsAt(name).length && control.ariaInvalid !== "true";
    show();
    field.showFaults(job.faultsAt(name).map(problemText));
    if (!isNew) return;
    openFoldsAround(field);
    field.scrollIntoView({ block: "nearest" });
  });
  return field;
}

export function textField(job, name, suggestions = [], label = undefined) {
  const oninput = () => job.set(name, input.value);
  const input = element("input", {
    autocomplete: "off",
    maxLength: 200,
    placeholder: phrase(`hint.${name}`) ?? "",
    oninput,
  });
  const field = bound(
    job,
    name,
    input,
    () => input.value !== job.value(name) && (input.value = job.value(name)),
    label,
  );
  field.append(suggest(input, suggestions));
  return field;
}

/** `choices` gives [value, text] pairs, and is asked again after every change. */
export function selectField(job, name, choices) {
  const select = element("select", { onchange: () => job.set(name, select.value) });
  return bound(job, name, select, () => setChoices(select, choices(), job.value(name)));
}

export function choiceField(job, name, values) {
  const unset = ["", phrase(`hint.${name}`) ?? say("automatic")];
  return selectField(job, name, () => [unset, ...values.map((value) => [value, choiceText(name, value)])]);
}

export function tickField(job, name) {
  const input = element("input", { type: "checkbox", onchange: () => job.set(name, input.checked) });
  return bound(job, name, input, () => (input.checked = Boolean(job.value(name))));
}

/** The first value is the default. */
export function radioField(job, name, values) {
  const group = newId();
  const radios = values.map((value) => {
    const input = element("input", { type: "radio", name: group, onchange: () => job.set(name, value) });
    job.watch(() => (input.checked = (job.value(name) || values[0]) === value));
    return labelled(choiceText(name, value), input, phrase(`help.${name}.${value}`));
  });
  return element(
    "fieldset",
    { className: "radios" },
    element("legend", { className: "unseen" }, say(`field.${name}`)),
    radios,
  );
}

export function shownIf(job, isShown, ...children) {
  const made = box("", children);
  job.watch(() => (made.hidden = !isShown()));
  return made;
}

export const fieldGrid = (...fields) => box("grid", fields);
