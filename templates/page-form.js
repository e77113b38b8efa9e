// Draws the forms of a price list from the server's description of its keys.
import { box, button, element, labelled, note, setChoices, withFaults } from "./page-dom.js";
import {
  REFERS_TO,
  choiceInput,
  helpOf,
  keptValue,
  labelOf,
  namesFor,
  phraseAt,
  textInput,
  textsInput,
  ticksInput,
} from "./page-inputs.js";
import { rowsOf } from "./page-rows.js";
import { child, find, hasContent, node, textsOf } from "./page-tree.js";
import { choiceText, say } from "./page-words.js";

/** The keys that are in sight besides the required ones, by the section that they are in. The rest are under "More". */
const IN_SIGHT = new Map(
  Object.entries({
    list: ["operator", "valid_from", "prices_include", "products", "periods"],
    products: ["type_consumers"],
    energy: ["period"],
    export: ["period"],
    demand: ["threshold", "peak"],
    reactive: ["free_share_pct"],
    periods: ["hours", "days", "dates", "not"],
  }),
);
const ROWS = ["bands", "steps", "tiers"];
const NODE_KINDS = { section: "map", union: "map", map: "map", list: "list" };

const isTexts = ({ kind, children }) => kind !== "map" && children.every((one) => one.kind === "text");

export function valueOf(at) {
  const { form, node: own } = at;
  if (form.kind === "either") return eitherOf(at);
  if (form.kind === "list" && ["text", "choice"].includes(form.item.kind) && isTexts(own)) return manyOf(at);
  if (!hasContent(own) || (own.kind === "text" && !own.text)) own.kind = NODE_KINDS[form.kind] ?? "text";
  const isSingle = form.kind === "list" && form.may_be_single && own.kind === "map";
  if (form.kind === "unknown" || (own.kind !== (NODE_KINDS[form.kind] ?? "text") && !isSingle))
    return hasContent(own) && keptValue(at);
  if (form.kind === "text")
    return REFERS_TO.get(at.key) === "periods" && !at.label ? choiceInput(at, () => namesFor(at)) : textInput(at);
  return { choice: choiceInput, section: sectionOf, union: unionOf, map: rowsOf, list: rowsOf }[form.kind](at);
}

function manyOf(at) {
  const { item, may_be_single: isShort } = at.form;
  if (REFERS_TO.get(at.key) === "types") {
    const title = () => `${labelOf(at)}: ${textsOf(at.node).join(", ") || "–"}`;
    return at.sheet.fold(at.node, title, [at.node], () => ticksInput(at, () => namesFor(at)));
  }
  if (REFERS_TO.has(at.key)) return ticksInput(at, () => namesFor(at));
  if (item.kind === "choice" || at.key === "prices_include") {
    return ticksInput(at, () => item.options.map((value) => [value, choiceText(at.key, value)]));
  }
  return isShort && item.options.length ? textsInput(at) : rowsOf(at);
}

/** A word such as FI, or the details instead. */
function eitherOf(at) {
  const { form, node: own, sheet } = at;
  const isDetailed = own.kind !== "text";
  const toggle = () =>
    sheet.restructure(own, () => {
      const other = own.other ?? { text: "", children: [] };
      const kind = isDetailed ? "text" : NODE_KINDS[form.variants.section.kind];
      Object.assign(own, { other: { text: own.text, children: own.children }, ...other, kind, kept: false });
    });
  const switching = button(say(isDetailed ? "without_details" : "with_details"), toggle, { className: "link" });
  switching.ariaLabel = `${switching.textContent}: ${labelOf(at)}`;
  const inner = { ...at, form: isDetailed ? form.variants.section : form.variants.text };
  return box(isDetailed ? "whole" : "", valueOf(inner), switching);
}

/** A charge, whose fields depend on its type. */
function unionOf(at) {
  const type = child(at.node, "type", "text");
  if (Object.hasOwn(at.form.variants, type.text)) {
    return sectionOf({ ...at, form: at.form.variants[type.text], section: type.text, known: ["type"] });
  }
  const select = element("select", { onchange: () => at.sheet.restructure(at.node, () => (type.text = select.value)) });
  setChoices(
    select,
    Object.keys(at.form.variants).map((name) => [name, choiceText("type", name)]),
    type.text,
  );
  const others = at.node.children.filter((one) => one !== type && hasContent(one));
  const above = [...at.above, at.node];
  return box(
    "fields",
    at.sheet.register(type, labelled(say("key.type"), select), select),
    others.map((one) => keptValue({ ...at, node: one, above })),
  );
}

/** One price, a price for each fuse, or rows. Changing between kinds of rows keeps the rows. */
function scaleChoice({ form, node: own, sheet }, chosen) {
  const onchange = () =>
    sheet.restructure(
      own,
      () => {
        const [old, key] = [find(own, chosen), select.value];
        own.children = own.children.filter(
          (one) => one === old || one.key !== key || hasContent({ ...one, parked: false }),
        );
        if (ROWS.includes(chosen) && ROWS.includes(key) && !own.children.some((one) => one.key === key)) old.key = key;
        for (const one of own.children) if (form.one_of.includes(one.key)) one.parked = one.key !== key;
        const kind = NODE_KINDS[form.fields.find((field) => field.key === key).form.kind] ?? "text";
        const fresh = Object.assign(child(own, key, kind), { required: true });
        if (kind !== "text" && !fresh.children.length) {
          fresh.children.push(kind === "map" ? node("text", "", { kept: true }) : node("map", null, { kept: true }));
        }
      },
      "scale",
    );
  const select = setChoices(
    element("select", { onchange }),
    form.one_of.map((key) => [key, choiceText("scale", key)]),
    chosen,
  );
  sheet.focusable(own, select, "scale");
  return labelled(say("scale"), select, "", "scale");
}

export function sectionOf(at) {
  const { form, node: own, sheet } = at;
  const [section, above] = [at.section ?? at.key, [...at.above, own]];
  const given = form.one_of.filter((key) => find(own, key) && (hasContent(find(own, key)) || find(own, key).required));
  // A charge that came without any may be complete, as one that only follows a price series is.
  const scales = given.length ? given : form.one_of.slice(0, 1);
  const fields = form.fields
    .filter(({ key }) => !form.one_of.includes(key) || scales.includes(key))
    .map(({ key, required, help, form: inner }) => {
      const one = Object.assign(child(own, key, "text"), { required: required || given.includes(key) });
      return { sheet, above, key, help, within: section, form: inner, node: one };
    });
  const named = IN_SIGHT.get(section) ?? [];
  const isInSight = ({ key, node: one }) =>
    one.required || scales.includes(key) || named.includes(key) || !(at.section || named.length);
  const isSettled = ({ key, node: one }) => key === "format" && (!hasContent(one) || one.text === "1");
  const isLarge = ({ form: inner, key }) =>
    !["text", "choice"].includes((inner.item ?? inner).kind) || inner.kind === "map" || key === "not";
  const rank = (one) =>
    section === "list" || section === "periods"
      ? named.indexOf(one.key)
      : isLarge(one)
        ? 2
        : scales.includes(one.key)
          ? 0
          : 1;
  const [first, more] = [
    fields.filter(isInSight).sort((one, other) => rank(one) - rank(other)),
    fields.filter((one) => !isInSight(one) && !isSettled(one)),
  ];
  const unknown = own.children.filter(
    (one) => hasContent(one) && !at.known?.includes(one.key) && !fields.some((field) => field.node === one),
  );
  const withValues = (some) =>
    some
      .filter(({ node: one }) => hasContent(one))
      .map(labelOf)
      .join(", ");
  const moreTitle = () =>
    [phraseAt("more", { key: section }) ?? say("more_fields"), withValues(more)].filter(Boolean).join(": ");

  const draw = () =>
    box(
      "fields",
      form.one_of.length > 1 && scaleChoice(at, scales[0]),
      first.map(valueOf),
      unknown.map((one) => keptValue({ ...at, node: one, above })),
      more.length &&
        sheet.fold(
          own,
          moreTitle,
          more.map((one) => one.node),
          () => box("fields", more.map(valueOf)),
          "more",
        ),
    );
  if (at.isRow || section === "list") return draw();
  const title = () => [labelOf(at), withValues(fields)].filter(Boolean).join(": ");
  return sheet.register(
    own,
    withFaults(
      box(
        "whole",
        sheet.fold(own, title, [own], () => [note(helpOf(at)), draw()]),
      ),
    ),
  );
}
