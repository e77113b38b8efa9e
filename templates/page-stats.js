// The screen for price statistics.
import { customersField, modelsField } from "./page-consumers.js";
import { box, button, part } from "./page-dom.js";
import { fieldGrid, selectField, shownIf, textField } from "./page-fields.js";
import { addFile } from "./page-files.js";
import { example, listsPart } from "./page-lists.js";
import { inputPane, outputPane, runOf, startButton, welcomeOf } from "./page-output.js";
import { say } from "./page-words.js";

export function statsScreen(job) {
  const run = runOf(job, "stats", () => job.order("stats", ["day", "assign"]));
  const assigning = () => [["", say("automatic")], ["listed", say("hint.assign")], ["cheapest", say("choice.assign.cheapest")]];
  const choices = [
    listsPart(job, say("check.lists"), say("help.stats_lists")),
    part(say("stats.weights"), customersField(job)),
    part(say("check.rules"), fieldGrid(textField(job, "day"), selectField(job, "assign", assigning)), modelsField(job)),
  ];
  const tryExample = () => {
    for (const year of [2018, 2019]) addFile(job, "lists", example(`example-${year}.yaml`));
    run.focusStart();
    run.start();
  };
  const welcome = welcomeOf("stats", shownIf(job, () => !job.chosen.lists.length, button(say("try_example"), tryExample)));
  return box("screen", inputPane(job, null, choices, startButton(run, say("stats.start"))), outputPane(run, welcome));
}
