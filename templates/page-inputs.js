// The forms' fields for single values. `at` is where the field is: its node, its form, its key and the nodes above.
import { box, button, element, labelled, redrawing, setChoices, suggest, withFaults } from "./page-dom.js";
import { find, setTexts, summary, textsOf } from "./page-tree.js";
import { choiceText, phrase, say } from "./page-words.js";

/** Keys whose values name something else. */
export const REFERS_TO = new Map([
  ...["period", "applies_in", "not", "weights"].map((key) => [key, "periods"]),
  ...["of", "shared_with", "free_share_of"].map((key) => [key, "charges"]),
  ...["type_consumers", "only_for"].map((key) => [key, "types"]),
]);

/** A phrase for the key where it is, or for the key anywhere. */
export const phraseAt = (group, { key, within }) => phrase(`${group}.${within}.${key}`, `${group}.${key}`);
export const labelOf = (at) => phraseAt("key", at) ?? at.key.replaceAll("_", " ");
export const helpOf = (at) => phraseAt("about", at) ?? (phraseAt("key", at) ? "" : at.help);

/** The [value, text] pairs that a key may name. */
export function namesFor({ key, within, above, sheet }) {
  const kind = REFERS_TO.get(key);
  if (within === "contract")
    return textsOf(find(above.at(-3), "parameters") ?? { text: "" }).map((name) => [name, name]);
  if (kind === "types")
    return sheet.types().map((one) => [one.key, one.name === one.key ? one.key : `${one.key} ${one.name}`]);
  const named = kind === "periods" ? find(above[0], "periods") : above.findLast((one) => one.key === "charges");
  return (named?.children ?? []).filter((one) => one.key && !above.includes(one)).map((one) => [one.key, one.key]);
}

function field(at, control, className = "") {
  control.required = Boolean(at.node.required);
  return at.sheet.register(
    at.node,
    labelled(at.label ?? labelOf(at), control, at.label ? "" : helpOf(at), className),
    control,
  );
}

function setText({ node, sheet }, text) {
  sheet.change(node, () => Object.assign(node, { text, kept: Boolean(node.isRow) }));
}

export function textInput(at) {
  const { node, form } = at;
  const isUnit = at.key === "unit";
  const hasComma = form.may_be_number && document.documentElement.lang !== "en";
  const value = hasComma ? node.text.replace(/^([-+]?\d+)\.(\d+)$/, "$1,$2") : node.text;
  const input = element("input", { value, autocomplete: "off", placeholder: phraseAt("like", at) ?? "" });
  // Where the field shows 4,125, the comma can't mark thousands. In a file it could, so the list gets a point.
  const typed = () => (hasComma ? input.value.replace(/^([^.,]*\d),(\d[^.,]*)$/, "$1.$2") : input.value);
  input.oninput = () => setText(at, typed());
  if (REFERS_TO.has(at.key)) at.sheet.watch(() => input !== document.activeElement && (input.value = node.text));
  if (form.is_number) input.inputMode = "decimal";
  const made = field(at, input, form.is_number ? "number" : isUnit ? "unit" : "");
  const names = REFERS_TO.has(at.key) ? namesFor(at).map(([name]) => name) : [];
  made.append(suggest(input, [...names, ...form.options.map((one) => (isUnit ? unitText(one) : one))]));
  return made;
}

export const unitText = (unit) => phrase(`unit.${unit}`) ?? unit;

export function choiceInput(at, choices = () => at.form.options.map((value) => [value, choiceText(at.key, value)])) {
  const select = element("select", { onchange: () => setText(at, select.value) });
  at.sheet.watch(() => setChoices(select, [["", phraseAt("like", at) ?? "–"], ...choices()], at.node.text));
  return field(at, select);
}

/** Several short values in one line, with commas between them. */
export function textsInput(at) {
  const input = element("input", {
    value: textsOf(at.node).join(", "),
    autocomplete: "off",
    placeholder: phraseAt("like", at) ?? "",
  });
  const texts = () =>
    input.value
      .split(/[,;]/)
      .map((text) => text.trim())
      .filter(Boolean);
  input.oninput = () => at.sheet.change(at.node, () => setTexts(at.node, texts()));
  return field(at, input);
}

/** Several of some names. A chosen name that is no longer among them stays in sight. */
export function ticksInput(at, choices) {
  const { node, sheet } = at;
  const ticks = box("ticks");
  const all = () => [
    ...choices(),
    ...textsOf(node)
      .filter((text) => !choices().some(([value]) => value === text))
      .map((text) => [text, text]),
  ];
  const onchange = () =>
    sheet.change(node, () =>
      setTexts(
        node,
        [...ticks.querySelectorAll(":checked")].map((input) => input.value),
      ),
    );
  const tick = ([value, text]) =>
    labelled(text, element("input", { type: "checkbox", value, checked: textsOf(node).includes(value), onchange }));
  sheet.watch(
    redrawing(ticks, choices, () => (all().length ? all().map(tick) : element("small", {}, say("none_yet")))),
  );
  const help = helpOf(at) && element("small", {}, helpOf(at));
  return sheet.register(
    node,
    withFaults(element("fieldset", { className: "whole" }, element("legend", {}, labelOf(at)), ticks, help)),
  );
}

/** A value that the forms have no field for. It stays in the list until the user removes it. */
export function keptValue({ node, above, sheet }) {
  const remove = button(say("remove"), () => sheet.remove(node, above.at(-1)), {
    ariaLabel: `${say("remove")} ${node.key ?? ""}`,
  });
  const text = element(
    "span",
    {},
    element("strong", {}, node.key ?? ""),
    " ",
    summary(node),
    " ",
    element("small", {}, say("kept_as_is")),
  );
  return sheet.register(node, withFaults(box("kept whole", text, remove)), remove);
}
