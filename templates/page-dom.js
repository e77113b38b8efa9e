// Builds elements. Users' text only ever goes into the page as text nodes.
let lastId = 0;

export const newId = () => `e${++lastId}`;

export function element(tag, properties = {}, ...children) {
  return fill(Object.assign(document.createElement(tag), properties), children);
}

/** Replaces the children. Lists are flattened, and what is false or empty is left out. */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return parent;
}

export const box = (className, ...children) => element("div", { className }, children);
export const note = (text) => text && element("p", { className: "note" }, text);
export const button = (text, onclick, properties) =>
  element("button", { type: "button", onclick, ...properties }, text);
export const bullets = (className, items) =>
  element(
    "ul",
    { className },
    items.map((item) => element("li", {}, item)),
  );
export const part = (title, ...children) =>
  element("section", { className: "part" }, element("h2", {}, title), children);
export const fold = (title, ...children) =>
  element("details", { className: "fold" }, element("summary", {}, title), children);

/** A value that is not among the [value, text] choices is added, so that it is never lost unseen. */
export function setChoices(select, choices, value) {
  const all = choices.some(([own]) => own === value) ? choices : [...choices, [value, value]];
  if (select.dataset.choices !== JSON.stringify(all)) {
    select.dataset.choices = JSON.stringify(all);
    fill(
      select,
      all.map(([own, text]) => element("option", { value: own }, text)),
    );
  }
  select.value = value;
  return select;
}

export function suggest(input, values) {
  const list = element(
    "datalist",
    { id: newId() },
    values.map((value) => element("option", { value })),
  );
  if (values.length) input.setAttribute("list", list.id);
  return list;
}

/** A control with its label, its help and a place for its faults, which `showFaults` fills. */
export function labelled(label, control, help = "", className = "") {
  control.id = newId();
  const [hint, faults] = [
    element("small", { id: newId() }, help),
    element("div", { id: newId(), className: "faults" }),
  ];
  control.setAttribute("aria-describedby", `${faults.id} ${hint.id}`);
  const title = element("label", { htmlFor: control.id }, label);
  const isTick = ["checkbox", "radio"].includes(control.type);
  const made = box(
    `field ${isTick ? "tick" : ""} ${className}`,
    isTick ? [control, title] : [title, control],
    hint,
    faults,
  );
  made.showFaults = (texts) => {
    control.ariaInvalid = String(texts.length > 0);
    fill(
      faults,
      texts.map((text) => element("p", {}, text)),
    );
  };
  return made;
}

/** Gives a group of fields a `showFaults` too. */
export function withFaults(made) {
  const faults = made.appendChild(box("faults whole"));
  made.showFaults = (texts) =>
    fill(
      faults,
      texts.map((text) => element("p", {}, text)),
    );
  return made;
}

/** Redraws only when what it shows has changed, so that the focus stays where it is. */
export function redrawing(parent, facts, draw) {
  let shown;
  return () => {
    const now = JSON.stringify(facts());
    if (now !== shown) fill(parent, draw());
    shown = now;
  };
}

export function openFoldsAround(node) {
  for (let around = node.closest("details"); around; around = around.parentElement.closest("details"))
    around.open = true;
}

/** Tabs that the arrow keys move between. `panels` are [name, title, element]. */
export function tabs(label, panels, onchoose) {
  const buttons = panels.map(([name, title, panel]) => {
    const tab = button(title, () => bar.choose(name), { role: "tab", id: newId() });
    Object.assign(panel, { role: "tabpanel", id: newId() }).setAttribute("aria-labelledby", tab.id);
    tab.setAttribute("aria-controls", panel.id);
    return tab;
  });
  const bar = element("div", { className: "tabs", role: "tablist", ariaLabel: label }, buttons);
  bar.choose = (wanted) => {
    panels.forEach(([name, , panel], place) => {
      panel.hidden = name !== wanted;
      Object.assign(buttons[place], { ariaSelected: String(name === wanted), tabIndex: name === wanted ? 0 : -1 });
    });
    onchoose(wanted);
  };
  bar.focusChosen = () => buttons.find((tab) => tab.tabIndex === 0).focus();
  bar.onkeydown = (event) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    bar.choose(panels.at((buttons.indexOf(event.target) + step) % panels.length)[0]);
    bar.focusChosen();
  };
  return bar;
}

export function openDialog(title, className, content, buttons, onclose = () => {}) {
  const heading = element("h2", { id: newId() }, title);
  const dialog = element("dialog", { className }, heading, box("scrolling", content), box("buttons", buttons));
  dialog.setAttribute("aria-labelledby", heading.id);
  dialog.onclose = () => {
    dialog.remove();
    onclose();
  };
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Calls `work` after a pause in the calls. `now()` doesn't wait, and gives the latest call's promise. */
export function paused(work, pauseMs) {
  let timer = null;
  let latest;
  const later = () => {
    clearTimeout(timer);
    timer = setTimeout(later.now, pauseMs);
  };
  later.now = () => {
    if (timer !== null) latest = work();
    clearTimeout(timer);
    timer = null;
    return latest;
  };
  return later;
}
