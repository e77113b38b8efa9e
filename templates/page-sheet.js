// The forms of one list as a whole: drawing them, and keeping the focus, the open folds and the faults in their places.
import { setup } from "./page-api.js";
import { element, fill } from "./page-dom.js";
import { valueOf } from "./page-form.js";
import { walk } from "./page-tree.js";

export class Sheet {
  element = element("div", { className: "sheet" });
  valueOf = valueOf;
  #open = new Map();
  #problems = [];
  #lastChanged = null;

  /** `before` is told of a change that can be undone, and `after` of every change. */
  constructor(types, before, after) {
    Object.assign(this, { types, before, after });
  }

  show(root) {
    Object.assign(this, { root, places: new Map(), controls: new Map(), folds: [], watchers: [] });
    fill(this.element, valueOf({ sheet: this, form: setup.form, node: root, key: "list", above: [] }));
    this.#showFaults();
  }

  /** Calls `show` now, and whenever a value changes. */
  watch(show) {
    this.watchers.push(show);
    show();
  }

  refresh() {
    for (const show of this.watchers ?? []) show();
  }

  /** `made` has `showFaults`. */
  register(node, made, control) {
    this.places.set(node.id, made);
    if (control) this.focusable(node, control);
    return made;
  }

  focusable(node, control, role = "") {
    this.controls.set(`${node.id} ${role}`, control);
    return control;
  }

  /** Typing in one field is one step to undo. */
  change(field, apply) {
    if (field !== this.#lastChanged) this.before();
    this.#lastChanged = field;
    apply();
    this.refresh();
    this.after();
  }

  /** For a change that adds or removes fields. The focus goes to the node's control. */
  restructure(node, apply, role = "") {
    this.before();
    this.#lastChanged = null;
    apply();
    this.show(this.root);
    const control = this.controls.get(`${node.id} ${role}`) ?? this.#controlOf(node.id);
    control?.focus();
    control?.select?.();
    this.after();
  }

  remove(node, parent) {
    this.restructure(parent, () => parent.children.splice(parent.children.indexOf(node), 1), "add");
  }

  open(node, role) {
    this.#open.set(`${node.id} ${role}`, true);
  }

  /** Its content is drawn when it is first opened. `covered` are the nodes inside it. */
  fold(node, title, covered, draw, role = "", isOpenAtFirst = false) {
    const key = `${node.id} ${role}`;
    const summary = element("summary");
    const details = element("details", { className: `fold whole ${role}` }, summary);
    const open = () => {
      if (details.children.length === 1) details.append(element("div", {}, draw()));
      details.open = true;
    };
    details.ontoggle = () => {
      this.#open.set(key, details.open);
      if (details.open) open();
      this.#showFaults();
    };
    this.watch(() => (summary.textContent = title()));
    this.folds.push({ covered, open });
    if (this.#open.get(key) ?? isOpenAtFirst) open();
    return details;
  }

  /** The folds around a new fault are opened. */
  showProblems(problems) {
    const known = new Set(this.#problems.map(({ node }) => node));
    this.#problems = problems;
    for (const { node } of problems.filter((problem) => !known.has(problem.node)).slice(0, 10)) this.#reveal(node);
    this.#showFaults();
  }

  goTo(id) {
    this.#reveal(id);
    this.#controlOf(id)?.focus();
  }

  /** The node and those above it, the nearest first. */
  #lineOf(id) {
    for (const [node, above] of walk(this.root)) if (node.id === id) return [node, ...above.reverse()];
    return [];
  }

  #placeOf(id) {
    return this.#lineOf(id)
      .map((node) => this.places.get(node.id))
      .find(Boolean);
  }

  #controlOf(id) {
    return this.#placeOf(id)?.querySelector("input, select, summary, button");
  }

  #reveal(id) {
    const line = this.#lineOf(id);
    // Opening a fold adds those inside it to the list.
    for (const { covered, open } of this.folds) if (covered.some((node) => line.includes(node))) open();
  }

  #showFaults() {
    const texts = new Map([...this.places.values()].map((made) => [made, new Set()]));
    for (const { node, text } of this.#problems) texts.get(this.#placeOf(node))?.add(text);
    for (const [made, own] of texts) made.showFaults([...own]);
  }
}
