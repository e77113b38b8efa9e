// Edits one list, in forms or as YAML. The list is {name, text}, and has its `root` and the `base` text while it is in forms.
import { ask, askForFile, problemText, problemsOf, saveFile } from "./page-api.js";
import { box, bullets, button, element, fill, paused, tabs } from "./page-dom.js";
import { weekOf } from "./page-periods.js";
import { Sheet } from "./page-sheet.js";
import { store } from "./page-state.js";
import { adopted, sent } from "./page-tree.js";
import { say } from "./page-words.js";
import { yamlEditor } from "./page-yaml.js";

const TYPING_PAUSE_MS = 200;
const MOST_UNDOS = 50;
/** By list, so that they outlast a dialog or a change of language. */
const histories = new WeakMap();

/** `onedited` gets the server's answer whenever the list's text is up to date. */
export function listEditor(job, list, onedited) {
  if (!histories.has(list)) histories.set(list, []);
  const history = histories.get(list);
  const [status, remarks, weeks, noForm] = [element("div", { role: "status" }), box(""), box("weeks"), box("")];
  const undo = button(say("undo"), () => load(history.pop()), { disabled: !history.length });
  const sheet = new Sheet(() => job.survey.types, remember, formChanged);
  const yaml = yamlEditor(textChanged);
  const later = paused(send, TYPING_PAUSE_MS);
  let [edits, release, isTypingYaml] = [0, null, false];

  function remember() {
    history.push({ name: list.name, text: list.text, base: list.base, root: list.root });
    history.splice(0, history.length - MOST_UNDOS);
    undo.disabled = false;
  }

  /** An order waits until the text has caught up with the forms. */
  function changed() {
    edits += 1;
    if (!release) job.during(new Promise((resolve) => (release = resolve)));
    store();
    later();
  }

  function formChanged() {
    isTypingYaml = false;
    Object.assign(list, { base: list.base ?? list.text, root: sent(sheet.root) });
    changed();
  }

  function textChanged(text) {
    if (!isTypingYaml) remember();
    isTypingYaml = true;
    Object.assign(list, { text, base: undefined, root: undefined });
    changed();
  }

  function load(version) {
    Object.assign(list, { base: undefined, root: undefined }, version);
    isTypingYaml = false;
    if (list.root) {
      sheet.show(adopted(list.root));
      list.root = sent(sheet.root);
    }
    if (!history.length && undo === document.activeElement) bar.focusChosen();
    undo.disabled = !history.length;
    yaml.show(list.text);
    changed();
    later.now();
  }

  async function send() {
    const [number, { name, text, base, root }] = [edits, list];
    const answer = await ask("/api/list/edit", root ? { name, text: base ?? "", root } : { name, text }).catch(
      (error) => ({ failed: problemsOf(error) }),
    );
    if (number !== edits) return;
    if (answer.failed) fill(status, bullets("faults", answer.failed.map(problemText)));
    else show(answer, Boolean(root));
    onedited(answer);
    release();
    release = null;
  }

  function show(answer, isFromForm) {
    const { problems, at_nodes: atNodes, warnings, periods } = answer;
    if (isFromForm) yaml.show((list.text = answer.text));
    if (answer.root) {
      const [root, ids] = [adopted(answer.root), new Map()];
      const pair = (theirs, ours) =>
        ids.set(theirs.id, ours.id) && theirs.children.forEach((one, place) => pair(one, ours.children[place]));
      pair(answer.root, root);
      for (const problem of atNodes) problem.node = ids.get(problem.node);
      sheet.show(root);
    }
    const hasForm = isFromForm || Boolean(answer.root);
    sheet.element.hidden = !hasForm;
    fill(
      noForm,
      !hasForm && [element("p", { className: "fault" }, say("no_form")), bullets("faults", problems.map(problemText))],
    );
    if (hasForm) sheet.showProblems(atNodes);
    yaml.showProblems(problems);
    const goToFirst = () => {
      bar.choose("form");
      sheet.goTo(atNodes[0].node);
    };
    const count = new Set(atNodes.map(({ node }) => node)).size;
    const placeless = atNodes.filter(({ node }) => node === sheet.root.id).map(({ text }) => text);
    fill(
      status,
      count && button(say("faults_to_mend", { count }), goToFirst, { className: "link bad" }),
      placeless.length && bullets("faults", placeless),
    );
    fill(remarks, warnings.length && box("caution", element("strong", {}, say("warnings")), bullets("", warnings)));
    if (!problems.length) fill(weeks, periods.map(weekOf));
    store();
  }

  const saving = (make, suffix) => async () => {
    await job.settled();
    try {
      saveFile(await make(), list.name.replace(/(\.\w+)?$/, suffix));
    } catch (error) {
      fill(status, bullets("faults", problemsOf(error).map(problemText)));
    }
  };
  const workbook = () =>
    askForFile("/api/prices.xlsx", { order: { job: job.name, lists: [{ name: list.name, text: list.text }] } });
  const forms = box("", noForm, sheet.element, weeks, remarks);
  const bar = tabs(
    say("editor"),
    [
      ["form", say("forms"), forms],
      ["yaml", "YAML", yaml],
    ],
    () => {},
  );
  const downloads = [
    button(say("save_workbook"), saving(workbook, ".xlsx")),
    button(
      say("save_yaml"),
      saving(() => new Blob([list.text]), ".yaml"),
    ),
  ];
  const made = box("editor", box("toolbar", bar, status, box("buttons", undo, downloads)), forms, yaml);
  let types;
  job.watch(() => types !== (types = job.survey.types) && sheet.refresh());
  bar.choose("form");
  load({ ...list });

  /** Puts another list in this one's place, in a way that can be undone. */
  made.replaceList = (other) => {
    remember();
    load(other);
  };
  return made;
}
