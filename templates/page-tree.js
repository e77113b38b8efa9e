// A price list as the tree that the forms edit: nodes of the kinds text, list and map, each with its key in a map.
// The forms add an empty node for every field that they show. Only nodes with something in them are sent.
import { say } from "./page-words.js";

let lastId = 0;

/** A node that is `kept` is sent even while it is empty, as a row that was just added is. */
export const node = (kind, key = null, more = {}) => ({ id: ++lastId, key, kind, text: "", children: [], ...more });

/** From the server or the browser's storage. */
export function adopted({ kind, key, text, children }) {
  return node(kind, key, { text, children: children.map(adopted), kept: !text && !children.length });
}

export const find = (parent, key) => parent?.children.find((one) => one.key === key && !one.parked);

export function child(parent, key, kind) {
  if (!find(parent, key)) parent.children.push(node(kind, key));
  return find(parent, key);
}

/** A `parked` node holds prices of a form that is no longer chosen, in case it is chosen again. */
export const hasContent = (one) => !one.parked && Boolean(one.text.trim() || one.kept || one.children.some(hasContent));

/** A required key is sent empty, so that its fault comes back to its own field. */
export function sent({ id, key, kind, text, children, wasSingle }) {
  const inner = children.filter((one) => hasContent(one) || (one.required && !one.parked)).map(sent);
  return wasSingle && inner.length === 1 ? { ...inner[0], key } : { id, key, kind, text, children: inner };
}

export function* walk(one, above = []) {
  yield [one, above];
  for (const inner of one.children) yield* walk(inner, [...above, one]);
}

export const textsOf = (one) =>
  (one.kind === "list" ? one.children.map((item) => item.text) : [one.text]).filter(Boolean);

export function setTexts(one, texts) {
  Object.assign(one, {
    kind: "list",
    text: "",
    kept: false,
    children: texts.map((text) => node("text", null, { text })),
  });
}

/** A value that stands alone becomes a list's first row. It is sent alone for as long as it has no others. */
export function asList(one) {
  if (one.kind === "list") return;
  const first = hasContent(one) ? [{ ...one, id: ++lastId, key: null, required: false, kept: true }] : [];
  Object.assign(one, { kind: "list", text: "", kept: false, children: first, wasSingle: first.length > 0 });
}

export function unusedKey(parent, wanted) {
  let key = wanted;
  for (let number = 2; find(parent, key); number++) key = `${wanted} ${number}`;
  return key;
}

/** Without its keys and quotes, for a value that the forms only keep. */
export function summary(one) {
  const inner = (item) => (item.key === null ? summary(item) : `${item.key}: ${summary(item)}`);
  return one.kind === "text" ? one.text : `(${one.children.filter(hasContent).map(inner).join(", ")})`;
}

export function emptyList() {
  const product = node("map", say("new.products"), { children: [node("map", "charges")] });
  const head = ["operator", "valid_from"].map((key) => node("text", key));
  return node("map", null, { children: [...head, node("map", "products", { children: [product] })] });
}

/** The start of an operator's next list. What was true only of the old one goes. */
export function nextList(root) {
  const children = root.children.filter(({ key }) => !["succeeds", "source"].includes(key));
  return { ...root, children: children.map((one) => (one.key === "valid_from" ? { ...one, text: "" } : one)) };
}
