// The screen for designing prices, in four steps: current lists, draft, goal, and who pays.
import { ruleFields } from "./page-check.js";
import { countsFold, customersField, metersFields, modelsField } from "./page-consumers.js";
import { box, button, element, fold, note, part, tabs } from "./page-dom.js";
import { draftPart, previewPane } from "./page-draft.js";
import { fieldGrid, radioField, shownIf, textField, tickField } from "./page-fields.js";
import { given } from "./page-job.js";
import { limitsOf, limitsTable } from "./page-limits.js";
import { example, exampleButton, listsPart } from "./page-lists.js";
import { inputPane, outputPane, runOf, startButton, welcomeOf } from "./page-output.js";
import { say } from "./page-words.js";

const STEPS = ["lists", "draft", "goal", "impact"];
const RULES = ["cap", "types", "assign"];

const goalOf = (job) => job.value("goal") || "highest";
const onMeters = (job) => job.value("basis") === "meters";
const withDraft = (job, order, draft = job.chosen.draft) => ({ ...order, draft: draft && given(draft) });

function designOrder(job) {
  const isPath = goalOf(job) === "path";
  const fields = [
    ...RULES,
    "goal",
    "any_load",
    ...(goalOf(job) === "revenue" ? ["revenue"] : []),
    ...(isPath ? [] : ["decimals"]),
  ];
  return { ...withDraft(job, job.order("design", fields)), limits: isPath ? [] : limitsOf(job) };
}

/** The designed prices, while they are those of the present choices. */
function designed(job) {
  const run = job.runs.design;
  return run.result?.designed && !run.isStale ? run.result.designed : null;
}

function impactOrder(job) {
  const prices = (job.value("prices") !== "draft" && designed(job)) || job.chosen.draft;
  return withDraft(job, job.order("impact", ["cap", "assign", "revenue_neutral"], onMeters(job)), prices);
}

function goalStep(job) {
  const limitsTitle = element("span");
  job.watch(() => (limitsTitle.textContent = say("design.limits", { count: limitsOf(job).length })));
  return [
    part(say("field.goal"), radioField(job, "goal", ["highest", "neutral", "revenue", "path"])),
    shownIf(job, () => goalOf(job) === "revenue", fieldGrid(textField(job, "revenue"))),
    shownIf(
      job,
      () => ["neutral", "revenue"].includes(goalOf(job)) || job.files("customers").length,
      customersField(job),
    ),
    shownIf(
      job,
      () => goalOf(job) !== "path",
      fold(limitsTitle, limitsTable(job), fieldGrid(textField(job, "decimals"))),
    ),
    tickField(job, "any_load"),
  ];
}

function impactStep(job) {
  return [
    part(
      say("field.prices"),
      shownIf(job, () => designed(job), radioField(job, "prices", ["designed", "draft"])),
      shownIf(job, () => !designed(job), note(say("impact_of_draft"))),
      tickField(job, "revenue_neutral"),
    ),
    part(
      say("field.basis"),
      radioField(job, "basis", ["types", "meters"]),
      shownIf(job, () => !onMeters(job), customersField(job)),
      shownIf(job, () => onMeters(job), metersFields(job, false)),
    ),
  ];
}

export function designScreen(job) {
  const design = runOf(job, "design", () => designOrder(job));
  const impact = runOf(job, "impact", () => impactOrder(job));
  const draft = draftPart(job);
  const stepOf = () => job.value("step") || STEPS[0];
  const goTo = (step) => {
    bar.choose(step);
    bar.focusChosen();
  };
  const tryExample = () => {
    draft.setDraft(example(2019));
    goTo("draft");
  };
  const asDraft = (result) => () => {
    draft.setDraft({ ...result.designed });
    goTo("draft");
  };
  const whoPays = () => {
    job.set("prices", "designed");
    goTo("impact");
    if (!onMeters(job)) impact.start();
  };
  const actions = (result) =>
    result.designed && [button(say("design.who_pays"), whoPays), button(say("design.as_draft"), asDraft(result))];

  const welcome = welcomeOf("design", exampleButton(job, [2018], tryExample));
  const preview = previewPane(job, () => withDraft(job, job.order("design", RULES)), welcome);
  const [designing, paying] = [outputPane(design, welcomeOf("goal"), actions), outputPane(impact, welcomeOf("impact"))];
  const panels = {
    lists: box(
      "",
      listsPart(job, say("design.lists"), say("help.design_lists")),
      part(say("check.rules"), ruleFields(job), modelsField(job), countsFold(job)),
    ),
    draft,
    goal: box("", goalStep(job)),
    impact: box("", impactStep(job)),
  };
  const next = (step) =>
    button(say("next", { step: say(`design.${step}`) }), () => goTo(step), { className: "primary" });
  const buttons = {
    lists: next("draft"),
    draft: next("goal"),
    goal: startButton(design, say("design.start")),
    impact: startButton(impact, say("impact.start")),
  };
  const bar = tabs(
    say("steps"),
    STEPS.map((step, place) => [step, `${place + 1} ${say(`design.${step}`)}`, panels[step]]),
    (step) => {
      [preview.hidden, designing.hidden, paying.hidden] = [
        step === "goal" || step === "impact",
        step !== "goal",
        step !== "impact",
      ];
      for (const one of STEPS) buttons[one].hidden = one !== step;
      if (panels[step].parentElement) panels[step].parentElement.scrollTop = 0;
      job.set("step", step);
    },
  );
  const screen = box(
    "screen wide",
    inputPane(job, bar, Object.values(panels), Object.values(buttons)),
    preview,
    designing,
    paying,
  );
  let shown = stepOf();
  job.watch(() => shown !== (shown = stepOf()) && panels[shown].hidden && bar.choose(shown));
  bar.choose(stepOf());
  return screen;
}
