// A job's price lists: files, lists on offer, and lists typed into forms.
import { ask, askForFile, problemText, problemsOf, saveFile, setup } from "./page-api.js";
import { box, bullets, button, element, fill, labelled, note, openDialog, part, setChoices } from "./page-dom.js";
import { dropPlace } from "./page-drop.js";
import { listEditor } from "./page-editor.js";
import { shownIf } from "./page-fields.js";
import { addFile, faultsOf, fileList, fileRow, namedFields } from "./page-files.js";
import { given } from "./page-job.js";
import { emptyList, nextList } from "./page-tree.js";
import { say } from "./page-words.js";

const MOST_FAULTS = 5;

export const listTitle = (facts) => `${facts.operator}, ${facts.date_text}`;
export const example = (year) => ({ ...setup.offered.findLast((list) => list.name === `example-${year}.yaml`) });
export const asText = (entry, listName = "") => ask("/api/list/open", { given: given(entry), list_name: listName });

/** A list with the same products and prices, whose date is yet to be given. */
export async function following(facts, name) {
  const { root } = await ask("/api/list/edit", await asText(facts.entry, facts.name));
  return { name, text: "", root: nextList(root) };
}

function contents(job, entry) {
  const { lists, problems } = job.factsOf(entry);
  if (problems.length) {
    const rest = problems.length > MOST_FAULTS ? [say("more_faults", { count: problems.length - MOST_FAULTS })] : [];
    return entry.root
      ? box("faults", say("unfinished"))
      : bullets("faults", [...problems.slice(0, MOST_FAULTS).map(problemText), ...rest]);
  }
  if (lists.length < 2) return lists.map((facts) => element("small", {}, listTitle(facts)));
  return lists.map((facts) => {
    const onchange = () => {
      entry.without = [
        ...(entry.without ?? []).filter((name) => name !== facts.name),
        ...(tick.checked ? [] : [facts.name]),
      ];
      job.changed();
    };
    const tick = element("input", { type: "checkbox", checked: !entry.without?.includes(facts.name), onchange });
    return labelled(listTitle(facts), tick);
  });
}

export function listsPart(job, title, help) {
  const drop = dropPlace(job, "lists", title, true, (entry) => addFile(job, "lists", entry));
  const status = element("div", { role: "status" });
  const trying = (work) => () => {
    fill(status);
    return job.during(work()).catch((error) => fill(status, bullets("faults", problemsOf(error).map(problemText))));
  };

  function openEditor(list, onclosed) {
    const done = button(say("done"), () => dialog.close(), { className: "primary" });
    const dialog = openDialog(
      list.name,
      "wide",
      listEditor(job, list, () => job.changed()),
      done,
      async () => {
        await job.settled();
        onclosed();
        drop.focus();
      },
    );
  }

  const edit = (entry) => openEditor(entry, () => job.filesChanged());

  function addAndEdit(entry) {
    addFile(job, "lists", entry);
    edit(entry);
  }

  /** An upload stays as it is until it is edited, so that a report has the file's own checksum. */
  async function editCopy(entry) {
    const copy = await asText(entry);
    const before = copy.text;
    // The copy is stored only when its dialog is closed.
    const warn = (event) => (copy.text !== before || job.pending.size) && event.preventDefault();
    addEventListener("beforeunload", warn);
    openEditor(copy, () => {
      removeEventListener("beforeunload", warn);
      if (copy.text === before) return;
      job.remove("lists", entry);
      addFile(job, "lists", copy);
    });
  }

  function remove(entry) {
    job.remove("lists", entry);
    const undo = button(say("undo"), () => {
      addFile(job, "lists", entry);
      fill(status);
      drop.focus();
    });
    fill(status, !entry.upload && box("buttons", note(say("removed", { name: entry.name })), undo));
    drop.focus();
  }

  function row(entry) {
    const { lists, problems } = job.factsOf(entry);
    const isEditable =
      !job.isMissing(entry) && (lists.length === 1 || (problems.length && /\.ya?ml$/i.test(entry.name)));
    const onclick = entry.upload ? trying(() => editCopy(entry)) : () => edit(entry);
    const buttons = isEditable ? [button(say("edit"), onclick, { ariaLabel: `${say("edit")} ${entry.name}` })] : [];
    return fileRow(job, entry, () => remove(entry), buttons, contents(job, entry));
  }

  const rows = fileList(job, "lists", job.factsOf, row);
  const typeNext = button(
    say("type_next"),
    trying(async () => addAndEdit(await following(job.lists().at(-1), say("typed_name")))),
  );
  job.watch(() => (typeNext.hidden = job.name === "design" || !job.lists().length));
  const template = trying(async () =>
    saveFile(await askForFile("/api/prices.xlsx", { order: { job: job.name } }), say("template_name")),
  );
  const buttons = box(
    "buttons",
    button(say("type_list"), () => addAndEdit({ name: say("typed_name"), text: "", root: emptyList() })),
    typeNext,
    button(say("template"), template),
    button(say("pick"), () => pickOffered((list) => addFile(job, "lists", list))),
  );
  return part(title, note(help), drop, buttons, status, rows, faultsOf(job, "lists"), namedFields(job));
}

/** Shown while the job has no lists. `then` goes on from the lists of these years. */
export function exampleButton(job, years, then) {
  const start = () => {
    for (const year of years) addFile(job, "lists", example(year));
    then();
  };
  return shownIf(job, () => !job.chosen.lists.length, button(say("try_example"), start));
}

export function pickOffered(use) {
  const select = setChoices(
    element("select"),
    setup.offered.map((list, place) => [String(place), list.name]),
    "0",
  );
  const add = () => {
    dialog.close();
    use({ ...setup.offered[select.value] });
  };
  const buttons = [button(say("use"), add, { className: "primary" }), button(say("cancel"), () => dialog.close())];
  const dialog = openDialog(say("offered"), "", labelled(say("price_list"), select, say("help.offered")), buttons);
}
