// Keeps the keyboard's place when the control that has the focus is redrawn, hidden or disabled.
const CONTROLS = "button, input, select, textarea, summary, a[href]";

const isUsable = (node) => (node.checkVisibility?.() ?? node.getClientRects().length > 0) && !node.disabled && !node.closest("[inert]");
const nameOf = (node) => `${node.tagName} ${node.ariaLabel ?? node.labels?.[0]?.textContent ?? node.textContent}`;

/** The same control in its new form, or else what was around it. Another button could be pressed by mistake. */
function successor({ name, around }, lastResort) {
  const part = around.find((one) => isUsable(one) && one.offsetHeight && one.offsetWidth) ?? lastResort;
  const twins = [...part.querySelectorAll(CONTROLS)].filter((one) => nameOf(one) === name && isUsable(one));
  if (twins.length === 1) return twins[0];
  if (part.tagName === "DETAILS") return part.firstChild;
  if (!part.hasAttribute("tabindex")) {
    part.tabIndex = -1;
    part.addEventListener("blur", () => document.activeElement !== part && part.removeAttribute("tabindex"));
  }
  return part;
}

export function keepFocus(lastResort) {
  let last = null;
  addEventListener("focusin", ({ target }) => {
    last = { target, name: nameOf(target), around: [] };
    for (let up = target.parentElement; up && up !== document.body; up = up.parentElement) last.around.push(up);
  });
  // A click on plain text takes the focus away on purpose.
  addEventListener("pointerdown", ({ target }) => last?.target.contains(target) || (last = null));
  const restore = () => last && !isUsable(last.target) && successor(last, lastResort).focus({ preventScroll: true });
  const attributeFilter = ["hidden", "open", "disabled", "inert"];
  new MutationObserver(restore).observe(document.body, { subtree: true, childList: true, attributeFilter });
}
