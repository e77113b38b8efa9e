// Draws a result. Every word and number in it comes from the server.
import { problemText } from "./page-api.js";
import { box, bullets, button, element, note } from "./page-dom.js";
import { reviewOf } from "./page-reviews.js";
import { phrase, say } from "./page-words.js";

const MOST_OPEN = 3;

function withField(problem) {
  const label =
    !problem.place && !["lists", "draft"].includes(problem.field) && phrase(`field.${problem.field?.split(" ")[0]}`);
  return label ? `${label}: ${problem.text}` : problemText(problem);
}

export function refusalOf(problems, title = say("refused")) {
  return box("verdict refused", element("h2", {}, title), bullets("", problems.map(withField)));
}

/** The first few are always in sight. */
function remarks(className, title, texts) {
  if (!texts.length) return null;
  const rest = texts.slice(MOST_OPEN);
  const more =
    rest.length &&
    element("details", {}, element("summary", {}, say("more", { count: rest.length })), bullets("", rest));
  return box(className, element("strong", {}, title), bullets("", texts.slice(0, MOST_OPEN)), more);
}

/** The verdict, with everything that qualifies it. */
export function answerOf({ verdict, subject, headline, text, problems, doubts, simulated, warnings }) {
  return [
    box(
      `verdict ${verdict}`,
      subject && element("small", {}, subject),
      element("h2", {}, headline),
      element("p", {}, text),
    ),
    remarks("fault", say("left_out"), problems.map(problemText)),
    remarks("caution doubts", say("doubts"), doubts),
    simulated && box("caution simulated", simulated),
    remarks("caution warnings", say("warnings"), warnings),
  ];
}

function tableOf({ text, head, rows }, title, firstCell) {
  const cell = (tag, { text: own, is_number: isNumber, span }, content = own) =>
    element(
      tag,
      { className: isNumber ? "number" : "", colSpan: span, ...(tag === "th" && { scope: "col" }) },
      content,
    );
  const line = ({ cells: [first, ...others], style }) =>
    element(
      "tr",
      { className: style },
      cell("td", first, firstCell(first.text)),
      others.map((one) => cell("td", one)),
    );
  const table = element(
    "table",
    {},
    text && element("caption", {}, text),
    element(
      "thead",
      {},
      element(
        "tr",
        {},
        head.map((one) => cell(one.text ? "th" : "td", one)),
      ),
    ),
    element("tbody", {}, rows.map(line)),
  );
  return element("div", { className: "table", tabIndex: 0, role: "group", ariaLabel: text || title }, table);
}

function sectionOf({ title, blocks }, firstCell) {
  const draw = {
    text: ({ text }) => note(text),
    list: ({ items }) => bullets("note", items),
    table: (block) => tableOf(block, title, firstCell),
    chart: ({ text, image, description }) =>
      element("figure", {}, text && element("figcaption", {}, text), element("img", { src: image, alt: description })),
  };
  return element(
    "section",
    {},
    title && element("h3", {}, title),
    blocks.map((block) => draw[block.kind](block)),
  );
}

/** `open` checks one operator of a screening alone. */
export function detailsOf({ leading, reviews, sections, operators }, open, openGroups = new Set()) {
  const firstCell = (text) => (operators.includes(text) ? button(text, () => open(text), { className: "link" }) : text);
  const section = (one) => sectionOf(one, firstCell);
  return [leading.map(section), reviews.map((review) => reviewOf(review, openGroups)), sections.map(section)];
}
