// The parts of the forms that have rows to add and remove: products, charges, periods, fuses and scales.
import { box, button, element, fill, labelled, note, setChoices, suggest, withFaults } from "./page-dom.js";
import { REFERS_TO, helpOf, labelOf, namesFor, phraseAt, unitText } from "./page-inputs.js";
import { adopted, asList, find, hasContent, node, sent, unusedKey, walk } from "./page-tree.js";
import { choiceText, phrase, say } from "./page-words.js";

const FUSES = ["1x25", "1x35", "3x25", "3x35", "3x50", "3x63", "3x80", "3x100", "3x125", "3x160"];
const HEADINGS = new Map([
  ["products", "top"],
  ["periods", "top"],
  ["charges", "charges"],
]);
const QUICK_TYPES = ["fixed", "energy", "demand"];

/** The [node, property] pairs that name a period or a charge. */
function referrers({ key, above }, row) {
  const found = [];
  for (const [one, path] of walk(key === "periods" ? above[0] : above.at(-1))) {
    const parent = path.at(-1);
    const isParameter = one.key === "of" && find(parent, "type")?.text === "contract";
    if (REFERS_TO.get(one.key ?? parent?.key) === key && one.text === row.key && !isParameter)
      found.push([one, "text"]);
    if (REFERS_TO.get(parent?.key) === key && parent.key === "weights" && one.key === row.key) found.push([one, "key"]);
  }
  return row.key ? found : [];
}

/** Whatever refers to the name follows it. They are found beforehand, since a name may pass through another's. */
function nameInput(at, row) {
  const input = element("input", { value: row.key, autocomplete: "off", required: true });
  let following = [];
  input.onfocus = () => (following = referrers(at, row));
  input.oninput = () =>
    at.sheet.change(input, () => {
      row.key = input.value.trim();
      // Without a name, a reference would be dropped, and its charge would apply at all times.
      for (const [one, property] of row.key ? following : []) one[property] = row.key;
    });
  at.sheet.watch(() => input !== document.activeElement && (input.value = row.key));
  at.sheet.focusable(row, input, "name");
  const made = labelled(phraseAt("row_name", at) ?? say("name"), input, "", "name");
  made.append(
    suggest(input, at.key === "by_fuse" ? FUSES : REFERS_TO.has(at.key) ? namesFor(at).map(([name]) => name) : []),
  );
  return made;
}

function rowOf(at, row, place) {
  const { form, node: own, sheet } = at;
  const isPlain = ["text", "choice"].includes(form.item.kind);
  row.isRow = true;
  const title = () => row.key || `${labelOf(at)} ${place + 1}`;
  const remove = button("×", () => sheet.remove(row, own), { className: "remove" });
  sheet.watch(() => (remove.title = remove.ariaLabel = `${say("remove")} ${title()}`));
  const name = own.kind === "map" && nameInput(at, row);
  const inner = { ...at, form: form.item, node: row, above: [...at.above, own], isRow: true };
  const label = phraseAt("row_value", at) ?? (own.kind === "map" ? say("key.price") : labelOf(at));
  const made = element("div", { role: "group" });
  sheet.watch(() => (made.ariaLabel = title()));
  if (isPlain || (own.kind === "list" && at.key !== "periods")) {
    made.className = "line";
    fill(made, name, sheet.valueOf(isPlain ? { ...inner, label } : inner), remove);
    return isPlain ? made : sheet.register(row, withFaults(made));
  }
  const type = find(row, "type")?.text;
  const head = (...more) =>
    box("head", name, type && element("span", { className: "kind" }, choiceText("type", type)), more, remove);
  made.className = own.kind === "list" ? "rule" : "card";
  if (at.key !== "products") return sheet.register(row, withFaults(fill(made, head(), sheet.valueOf(inner))));
  const copy = () => add(at, { ...adopted(sent(row)), key: unusedKey(own, row.key) }, ["type_consumers"]);
  const body = () => [head(button(say("copy"), copy)), sheet.valueOf(inner)];
  return sheet.register(row, withFaults(fill(made, sheet.fold(row, title, [row], body, "product", place === 0))));
}

function add({ node: own, sheet }, row, without = []) {
  row.children = row.children.filter(({ key }) => !without.includes(key));
  sheet.restructure(
    row,
    () => {
      if (row.key === null) asList(own);
      own.children.push(Object.assign(row, { kept: true }));
      sheet.open(row, "product");
    },
    row.key === null ? "" : "name",
  );
}

function newCharge(at, type) {
  const { fields, one_of: scales } = at.form.item.variants[type];
  const unit = fields.find(({ key }) => key === "unit")?.form;
  const children = [node("text", "type", { text: type })];
  if (unit?.options.length) children.push(node("text", "unit", { text: unitText(unit.options[0]) }));
  if (scales.length) children.push(node("text", scales[0], { required: true }));
  return node("map", unusedKey(at.node, phrase(`new.${type}`) ?? type), { children });
}

function addButtons(at) {
  const { form, node: own, sheet } = at;
  const adding = (text, row) =>
    button(`+ ${text}`, () => add(at, row()), { ariaLabel: say("add_named", { name: text }) });
  if (form.item.kind !== "union") {
    const kind = ["text", "choice"].includes(form.item.kind) ? "text" : "map";
    const key = () => (form.kind === "list" ? null : phraseAt("new", at) ? unusedKey(own, phraseAt("new", at)) : "");
    return sheet.focusable(
      own,
      adding((at.isRow ? say("add.rule") : phraseAt("add", at)) ?? say("add.row"), () => node(kind, key())),
      "add",
    );
  }
  const types = Object.keys(form.item.variants);
  const quick = QUICK_TYPES.map((type) => adding(choiceText("type", type), () => newCharge(at, type)));
  const others = types.filter((type) => !QUICK_TYPES.includes(type)).map((type) => [type, choiceText("type", type)]);
  const select = setChoices(element("select", { ariaLabel: say("other_charge") }), others, others[0][0]);
  const other = button("+", () => add(at, newCharge(at, select.value)), {
    ariaLabel: say("add_chosen"),
    title: say("add_chosen"),
  });
  sheet.focusable(own, quick[0], "add");
  return [quick, box("joined", select, other)];
}

export function rowsOf(at) {
  const { form, node: own, sheet } = at;
  if (form.kind === "list" && own.kind === "text") asList(own);
  const isSingle = form.kind === "list" && own.kind === "map";
  if (at.isRow && form.kind === "list" && !isSingle && !own.children.some(hasContent)) {
    Object.assign(own, { kind: "map", children: [] });
    return rowsOf(at);
  }
  const rows = isSingle
    ? sheet.valueOf({ ...at, form: form.item })
    : own.children.map((row, place) => rowOf(at, row, place));
  const buttons = box("buttons", addButtons(at));
  if (at.isRow) return box("", rows, buttons);
  const made = element(
    "fieldset",
    { className: `whole ${HEADINGS.get(at.key) ?? ""}` },
    element("legend", {}, labelOf(at)),
    note(helpOf(at)),
    rows,
  );
  sheet.register(own, withFaults(made)).append(buttons);
  return made;
}
