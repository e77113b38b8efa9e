// The screen for checking one operator, or screening many.
import { countsFold, metersFields, modelsField } from "./page-consumers.js";
import { box, part } from "./page-dom.js";
import { choiceField, fieldGrid, radioField, shownIf, textField, tickField } from "./page-fields.js";
import { exampleButton, listsPart } from "./page-lists.js";
import { inputPane, outputPane, runOf, startButton, welcomeOf } from "./page-output.js";
import { say } from "./page-words.js";

export function ruleFields(job) {
  return fieldGrid(textField(job, "cap"), textField(job, "types"), choiceField(job, "assign", ["cheapest"]));
}

export function checkScreen(job) {
  const onMeters = () => job.value("basis") === "meters";
  const hasSeveral = () => new Set(job.lists().map(({ operator }) => operator.toLowerCase())).size > 1;
  const run = runOf(job, "check", () =>
    job.order("check", ["cap", "types", "assign", ...(hasSeveral() ? ["one_operator"] : [])], onMeters()),
  );
  const choices = [
    listsPart(job, say("check.lists"), say("help.check_lists")),
    shownIf(job, hasSeveral, tickField(job, "one_operator")),
    part(
      say("check.basis"),
      radioField(job, "basis", ["types", "meters"]),
      shownIf(job, () => !onMeters(), modelsField(job), countsFold(job)),
      shownIf(job, onMeters, metersFields(job, true)),
    ),
    part(say("check.rules"), ruleFields(job)),
  ];
  const welcome = welcomeOf(
    "check",
    exampleButton(job, [2018, 2019], () => run.press()),
  );
  return box("screen", inputPane(job, null, choices, startButton(run, say("check.start"))), outputPane(run, welcome));
}
