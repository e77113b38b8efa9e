// The screen for checking one operator, or screening many.
import { customersField, metersFields, modelsField } from "./page-consumers.js";
import { box, button, fold, part } from "./page-dom.js";
import { choiceField, fieldGrid, radioField, shownIf, textField, tickField } from "./page-fields.js";
import { addFile } from "./page-files.js";
import { example, listsPart } from "./page-lists.js";
import { inputPane, outputPane, runOf, startButton, welcomeOf } from "./page-output.js";
import { say } from "./page-words.js";

export function ruleFields(job) {
  return fieldGrid(textField(job, "cap"), textField(job, "types"), choiceField(job, "assign", ["cheapest"]));
}

export function checkScreen(job) {
  const onMeters = () => job.value("basis") === "meters";
  const hasSeveral = () => new Set(job.lists().map(({ operator }) => operator.toLowerCase())).size > 1;
  const run = runOf(job, "check", () => job.order("check", ["cap", "types", "assign", ...(hasSeveral() ? ["one_operator"] : [])], onMeters()));
  const counts = fold(say("counts_for_refunds"), customersField(job));
  counts.open = job.files("customers").length > 0;
  const choices = [
    listsPart(job, say("check.lists"), say("help.check_lists")),
    shownIf(job, hasSeveral, tickField(job, "one_operator")),
    part(
      say("check.basis"),
      radioField(job, "basis", ["types", "meters"]),
      shownIf(job, () => !onMeters(), modelsField(job), counts),
      shownIf(job, onMeters, metersFields(job, true)),
    ),
    part(say("check.rules"), ruleFields(job)),
  ];
  const tryExample = () => {
    for (const year of [2018, 2019]) addFile(job, "lists", example(`example-${year}.yaml`));
    run.focusStart();
    run.start();
  };
  const welcome = welcomeOf("check", shownIf(job, () => !job.chosen.lists.length, button(say("try_example"), tryExample)));
  return box("screen", inputPane(job, null, choices, startButton(run, say("check.start"))), outputPane(run, welcome));
}
