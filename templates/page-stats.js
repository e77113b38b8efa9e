// The screen for price statistics.
import { customersField, modelsField } from "./page-consumers.js";
import { box, part } from "./page-dom.js";
import { fieldGrid, selectField, textField } from "./page-fields.js";
import { exampleButton, listsPart } from "./page-lists.js";
import { inputPane, outputPane, runOf, startButton, welcomeOf } from "./page-output.js";
import { say } from "./page-words.js";

export function statsScreen(job) {
  const run = runOf(job, "stats", () => job.order("stats", ["day", "assign", "households"]));
  const assigning = () => [
    ["", say("automatic")],
    ["listed", say("hint.assign")],
    ["cheapest", say("choice.assign.cheapest")],
  ];
  const choices = [
    listsPart(job, say("check.lists"), say("help.stats_lists")),
    part(say("stats.weights"), customersField(job)),
    part(
      say("check.rules"),
      fieldGrid(textField(job, "day"), selectField(job, "assign", assigning), textField(job, "households")),
      modelsField(job),
    ),
  ];
  const welcome = welcomeOf(
    "stats",
    exampleButton(job, [2018, 2019], () => run.press()),
  );
  return box("screen", inputPane(job, null, choices, startButton(run, say("stats.start"))), outputPane(run, welcome));
}
