// The draft of a design: where it starts from, its editor, and the verdict that follows typing.
import { ask, problemText, problemsOf, removeUpload } from "./page-api.js";
import { box, bullets, button, element, fill, fold, note, paused, redrawing } from "./page-dom.js";
import { dropPlace } from "./page-drop.js";
import { listEditor } from "./page-editor.js";
import { namedFields } from "./page-files.js";
import { asText, following, listTitle, pickOffered } from "./page-lists.js";
import { answerOf, detailsOf, refusalOf } from "./page-result.js";
import { emptyList } from "./page-tree.js";
import { say } from "./page-words.js";

const PREVIEW_PAUSE_MS = 120;

/** Has `setDraft`, which puts a list in the draft's place. */
export function draftPart(job) {
  const [place, starts, faults] = [box(""), box("buttons"), element("div", { role: "status" })];
  let [editor, edited] = [null, null];

  function setDraft(list) {
    if (editor) editor.replaceList(list);
    else job.chosen.draft = list;
    const hadFocus = choosing.contains(document.activeElement);
    choosing.open = false;
    job.changed();
    if (hadFocus) choosing.firstChild.focus();
  }

  const trying = (make) => () => {
    fill(faults);
    job
      .during(make().then(setDraft))
      .catch((error) => fill(faults, bullets("faults", problemsOf(error).map(problemText))));
  };

  /** A list that was among the current ones moves out of them. */
  async function takeLatest(latest) {
    const { entry, name } = latest;
    const list = await asText(entry, name);
    if (job.factsOf(entry).lists.length > 1) entry.without = [...(entry.without ?? []), name];
    else job.remove("lists", entry);
    choosing.redraw();
    return list;
  }

  const fromFile = async (entry) => setDraft(await asText(entry).finally(() => removeUpload(entry.upload)));
  const drawStarts = (latest = job.lists().at(-1)) => [
    latest &&
      button(
        say("draft_copy", { list: listTitle(latest) }),
        trying(() => following(latest, say("draft_name"))),
        { className: "primary" },
      ),
    job.lists().length > 1 &&
      button(
        say("draft_latest", { list: listTitle(latest) }),
        trying(() => takeLatest(latest)),
      ),
    button(say("draft_empty"), () => setDraft({ name: say("draft_name"), text: "", root: emptyList() })),
    button(say("pick"), () => pickOffered(setDraft)),
  ];
  const choosing = fold(
    say("draft_start"),
    starts,
    dropPlace(job, "lists", say("field.draft"), false, fromFile),
    faults,
  );
  choosing.open = !job.chosen.draft;
  choosing.redraw = redrawing(
    starts,
    () => job.lists().map(({ entry, ...facts }) => [facts, entry.upload]),
    drawStarts,
  );

  job.watch(() => {
    choosing.redraw();
    if (edited === job.chosen.draft) return;
    edited = job.chosen.draft;
    editor =
      edited &&
      listEditor(job, edited, (answer) => {
        job.draftFacts = answer.facts ? answer : { ...job.draftFacts, isFaulty: true };
        job.changed();
      });
    choosing.open = !edited;
    fill(place, editor);
  });
  return Object.assign(box("", choosing, namedFields(job), place), { setDraft });
}

/** `order` gives the order of the draft as it is. */
export function previewPane(job, order, welcome) {
  const [answer, details] = [element("div", { role: "status" }), box("details")];
  const pane = element("section", { className: "output", tabIndex: 0, ariaLabel: say("preview") }, answer, details);
  const openGroups = new Set();
  let [asked, isAsking] = [null, false];

  function showRefusal(problems) {
    fill(answer, refusalOf(problems, say("cannot_check")));
    details.inert = true;
    pane.classList.add("outdated");
  }

  /** One request at a time, and then one more if the draft has changed meanwhile. */
  async function refresh() {
    if (isAsking || pane.hidden || asked === JSON.stringify([order(), job.draftFacts?.isFaulty])) return;
    asked = JSON.stringify([order(), job.draftFacts?.isFaulty]);
    if (!job.chosen.draft) return void (fill(details), fill(answer, welcome));
    if (!job.draftFacts) return void (asked = null);
    if (job.draftFacts.isFaulty) return showRefusal([{ text: say("mend_draft") }]);
    isAsking = true;
    pane.ariaBusy = "true";
    try {
      const result = await ask("/api/draft", { order: order() });
      fill(answer, note(say("preview")), answerOf(result));
      fill(details, detailsOf(result, null, openGroups)).inert = false;
      pane.classList.remove("outdated");
      job.faults = [];
    } catch (error) {
      showRefusal((job.faults = problemsOf(error)));
    }
    isAsking = false;
    pane.ariaBusy = "false";
    job.changed();
  }

  job.watch(paused(refresh, PREVIEW_PAUSE_MS));
  fill(answer, !job.chosen.draft && welcome);
  return pane;
}
