// The right side of a screen: what to do first, then the progress, then the result with its downloads.
import { setup } from "./page-api.js";
import { box, button, element, fill, fold, labelled, note, redrawing } from "./page-dom.js";
import { answerOf, detailsOf, refusalOf } from "./page-result.js";
import { Run } from "./page-run.js";
import { state, store } from "./page-state.js";
import { say } from "./page-words.js";

const CASE_FIELDS = ["authority", "case_number", "officer"];

/** A job's runs outlive its screen, which is built anew in each language. */
export function runOf(job, name, order) {
  return (job.runs[name] ??= new Run(job, order));
}

export function startButton(run, text) {
  const start = button(text, () => run.start(), { className: "primary" });
  run.showBusy = (isBusy) => (start.ariaDisabled = String(isBusy));
  run.focusStart = () => start.focus();
  run.press = () => {
    start.focus();
    start.click();
  };
  return start;
}

/** The head of a report. It is the same in every job, and its title shows what it holds. */
function filingFold(job) {
  const title = element("span");
  const fields = CASE_FIELDS.map((name) => {
    const oninput = () => {
      state.filing[name] = input.value;
      job.changed();
    };
    const input = element("input", { name, maxLength: 200, oninput });
    return labelled(say(`field.${name}`), input);
  });
  const made = fold(title, box("grid three", fields));
  made.show = () => {
    for (const input of made.querySelectorAll("input")) {
      if (input !== document.activeElement) input.value = state.filing[input.name] ?? "";
    }
    const given = CASE_FIELDS.map((name) => state.filing[name]?.trim()).filter(Boolean);
    title.textContent = given.length ? `${say("filing")}: ${given.join(" · ")}` : say("filing_empty");
  };
  return made;
}

function downloadsOf(run) {
  const { downloads } = run.result;
  const buttons = downloads.map(({ key, label }, place) =>
    button(label, () => run.download(key), { className: place ? "" : "primary" }),
  );
  const onchange = () => {
    state.excel = excel.checked;
    store();
  };
  const excel = element("input", { type: "checkbox", checked: state.excel, onchange });
  const hasCsv = state.lang !== "en" && downloads.some(({ key }) => key.endsWith("csv"));
  const title = element("strong", {}, say("download"));
  return element(
    "div",
    { className: "buttons", role: "group", ariaLabel: say("download") },
    title,
    buttons,
    hasCsv && labelled(say("field.excel"), excel),
  );
}

function progressOf(run) {
  const [step, seconds, bar] = [
    element("span", { role: "status" }),
    element("small"),
    element("progress", { ariaLabel: say("progress") }),
  ];
  const cancel = () => {
    run.cancel();
    run.focusStart();
  };
  const made = box("progress", step, bar, seconds, button(say("cancel"), cancel));
  made.show = () => {
    made.hidden = !run.progress;
    if (!run.progress) return;
    const { done, total } = run.progress;
    if (step.textContent !== run.progress.step) step.textContent = run.progress.step;
    seconds.textContent = `${total > 1 ? `${done} / ${total} · ` : ""}${run.progress.seconds} s`;
    // A bar of unknown length would be drawn all the time, which slows the work on a computer without a graphics card.
    Object.assign(bar, { hidden: total < 2, max: total || 1, value: done });
  };
  return made;
}

/** `actions` gives more buttons for a result. */
export function outputPane(run, welcome, actions = () => []) {
  const [progress, filing, details, downloads] = [progressOf(run), filingFold(run.job), box("details"), box("")];
  const [answer, remark] = [element("div", { role: "status" }), element("p", { role: "status", className: "remark" })];
  const [stale, files] = [element("p", { className: "caution" }, say("stale")), box("downloads", downloads, filing)];
  const pane = element(
    "section",
    { className: "output", tabIndex: 0, ariaLabel: say("result") },
    progress,
    stale,
    answer,
    files,
    remark,
    details,
  );
  const open = (operator) => {
    pane.focus();
    run.start(operator);
  };
  let shown = {};

  const showAnswer = redrawing(
    answer,
    () => [run.result?.headline, run.problems, !run.progress && !run.result, shown.number],
    () => [
      run.problems.length && refusalOf(run.problems),
      run.result && answerOf(run.result),
      !run.result && !run.problems.length && !run.progress && welcome,
    ],
  );
  run.onchange = () => {
    if (shown.result !== run.result) {
      shown = { result: run.result, number: (shown.number ?? 0) + 1 };
      const back = run.operator && button(say("back_to_all"), () => open(""));
      fill(downloads, run.result && downloadsOf(run));
      fill(details, run.result && [box("buttons", back, actions(run.result)), detailsOf(run.result, open)]);
      pane.scrollTop = 0;
    }
    const isStale = Boolean(run.result) && run.isStale;
    [stale.hidden, files.hidden] = [!isStale, isStale || !run.result];
    pane.classList.toggle("stale", isStale);
    details.inert = isStale;
    if (remark.textContent !== run.remark) remark.textContent = run.remark;
    showAnswer();
    progress.show();
    filing.show();
    run.showBusy?.(Boolean(run.progress));
  };
  run.job.watch(run.onchange);
  pane.onfocusin = filing.show;
  run.translate();
  return pane;
}

/** What an empty result pane says. */
export function welcomeOf(name, ...buttons) {
  const steps = say(`welcome.${name}.steps`)
    .split("|")
    .map((text) => element("li", {}, text.trim()));
  const privacy = note(say("privacy", { minutes: setup.kept_minutes }));
  return box(
    "welcome",
    element("h2", {}, say(`welcome.${name}`)),
    element("ol", {}, steps),
    box("buttons", buttons),
    privacy,
  );
}

/** The left side of a screen: the choices, which scroll, above the buttons, which stay. */
export function inputPane(job, head, content, ...buttons) {
  const startOver = button(say("start_over"), () => confirm(say("start_over_sure")) && job.startOver(), {
    className: "quiet",
  });
  return box("input", head, box("scrolling", content), box("buttons foot", buttons, startOver));
}
