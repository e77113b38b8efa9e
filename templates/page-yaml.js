// A list as YAML, for those who want it: line numbers, and faults that lead to their lines.
import { box, bullets, button, element, fill, newId } from "./page-dom.js";
import { say } from "./page-words.js";

const MOST_LINES = 5000;

export function yamlEditor(ontyped) {
  const [gutter, faults] = [
    element("div", { className: "gutter", ariaHidden: "true" }),
    element("div", { id: newId() }),
  ];
  const area = element("textarea", {
    spellcheck: false,
    wrap: "off",
    ariaLabel: "YAML",
    oninput: () => ontyped(area.value),
  });
  area.setAttribute("aria-describedby", faults.id);
  area.onscroll = () => (gutter.scrollTop = area.scrollTop);

  function goToLine(line) {
    const lines = area.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
    area.scrollTop = (line - 5) * parseFloat(getComputedStyle(area).lineHeight);
  }

  function showProblems(problems) {
    const faulty = new Set(problems.map(({ line }) => line));
    const number = (_, place) =>
      element("div", { className: faulty.has(place + 1) ? "faulty" : "" }, String(place + 1));
    fill(gutter, area.value.split("\n", MOST_LINES).map(number)).scrollTop = area.scrollTop;
    const item = ({ line, text }) => [
      line && button(`${say("line")} ${line}`, () => goToLine(line), { className: "link" }),
      " ",
      text,
    ];
    fill(faults, problems.length && bullets("faults", problems.map(item)));
  }

  const show = (text) => area.value !== text && (area.value = text);
  return Object.assign(box("", box("yaml", gutter, area), faults), { show, showProblems });
}
