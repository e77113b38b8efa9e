// A place to drop or choose files, which sends them to the server.
import { problemText, problemsOf, refusal, setup, upload } from "./page-api.js";
import { box, bullets, button, element, fill, newId } from "./page-dom.js";
import { say } from "./page-words.js";

const hasSuffix = (kind, name) => setup.uploads[kind].suffixes.some((suffix) => name.toLowerCase().endsWith(suffix));

/** Inside a folder, files of other kinds, hidden files and Office's lock files are passed over. */
async function filesIn(entry, kind, isInside = false) {
  if (isInside && /^(\.|~\$|readme|licen[cs]e|kept-by-tariffi$)/i.test(entry.name)) return [];
  if (entry.isFile)
    return isInside && !hasSuffix(kind, entry.name) ? [] : [await new Promise((...ends) => entry.file(...ends))];
  const [reader, files] = [entry.createReader(), []];
  for (let some; (some = await new Promise((...ends) => reader.readEntries(...ends))).length;) {
    for (const inner of some) files.push(...(await filesIn(inner, kind, true)));
  }
  return files;
}

async function dropped({ items, files }, kind) {
  const entries = [...items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
  return entries.length ? (await Promise.all(entries.map((entry) => filesIn(entry, kind)))).flat() : [...files];
}

/** Files of several folders may have one name. */
export function unusedName(name, taken) {
  let unused = name;
  for (let number = 2; taken.includes(unused); number++) unused = name.replace(/(\.\w*)?$/, ` (${number})$1`);
  return unused;
}

/** `receive` gets each upload, and may give a remark to show. */
export function dropPlace(job, kind, label, isMany, receive) {
  const { suffixes, offered, limit_mb: mb } = setup.uploads[kind];
  const status = element("div", { role: "status" });
  const input = element("input", {
    type: "file",
    hidden: true,
    multiple: isMany,
    accept: suffixes.join(),
    ariaLabel: label,
  });
  const limits = element(
    "small",
    { id: newId() },
    say(isMany ? "drop_many" : "drop_one", { suffixes: offered.join(" "), mb }),
  );
  const choose = button(say(isMany ? "choose_many" : "choose_one"), () => input.click());
  choose.ariaLabel = `${choose.textContent} ${label}`;
  choose.setAttribute("aria-describedby", limits.id);
  const place = box("drop", choose, limits, input);
  let queue = Promise.resolve();

  async function send(files) {
    const [stop, faults, remarks, names] = [new AbortController(), [], [], []];
    const [bar, text] = [element("progress", { max: files.length, ariaLabel: say("sending") }), element("span")];
    fill(
      status,
      box(
        "progress",
        text,
        bar,
        button(say("cancel"), () => stop.abort()),
      ),
    );
    if (!files.length || (files.length > 1 && !isMany)) faults.push(say(files.length ? "only_one" : "no_files"));
    for (const [done, file] of faults.length ? [] : files.entries()) {
      const name = unusedName(file.name, names);
      text.textContent = name;
      try {
        stop.signal.throwIfAborted();
        if (!hasSuffix(kind, name)) throw refusal(say("wrong_suffix", { suffixes: offered.join(", ") }), name);
        remarks.push(await receive(await upload(kind, file, name, (share) => (bar.value = done + share), stop.signal)));
        names.push(name);
      } catch (error) {
        faults.push(...problemsOf(error).map(problemText));
      }
    }
    if (status.contains(document.activeElement)) choose.focus();
    fill(
      status,
      faults.length && bullets("faults", faults),
      remarks.some(Boolean) && bullets("note", remarks.filter(Boolean)),
    );
    job.filesChanged();
  }

  const take = (files) => job.during((queue = queue.then(async () => send(await files))));
  let known = job.chosen.files;
  // Starting over gives the job new files, and old remarks go with the old ones.
  job.watch(() => known !== (known = job.chosen.files) && fill(status));
  input.onchange = () => {
    if (input.files.length) take([...input.files]);
    input.value = "";
  };
  place.ondragover = () => place.classList.add("over");
  place.ondragleave = () => place.classList.remove("over");
  place.ondrop = ({ dataTransfer }) => {
    place.classList.remove("over");
    take(dropped(dataTransfer, kind).catch(() => []));
  };
  return Object.assign(box("", place, status), { take, focus: () => choose.focus() });
}
