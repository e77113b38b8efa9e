// Talks to the server.
import { element } from "./page-dom.js";
import { state } from "./page-state.js";
import { say } from "./page-words.js";

/** The limits of uploads, the fields of the forms, and the lists on offer. */
export const setup = {};

export class Refusal extends Error {
  constructor(problems) {
    super();
    this.problems = problems;
  }
}

export const refusal = (text, place = "") => new Refusal([{ text, place }]);

/** The problems of a refusal, or none for work that the user cancelled. */
export function problemsOf(error) {
  if (error.name === "AbortError") return [];
  if (error instanceof Refusal) return error.problems;
  throw error;
}

export const problemText = ({ place, text }) => (place ? `${place}: ${text}` : text);

async function request(path, options) {
  const response = await fetch(path, options).catch((error) => {
    throw error.name === "AbortError" ? error : refusal(say("no_server"));
  });
  if (response.status === 400) throw new Refusal((await response.json()).problems);
  if (!response.ok) throw refusal(say("failed", { status: String(response.status) }));
  return response;
}

const send = (path, body) =>
  request(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
const remove = (path) => fetch(path, { method: "DELETE", keepalive: true }).catch(() => {});

export const ask = async (path, body) => (await send(path, { ...body, lang: state.lang })).json();
export const askForFile = async (path, body) => (await send(path, { ...body, lang: state.lang })).blob();
export const removeUpload = (id) => remove(`/api/uploads/${id}`);

/** Puts off their expiry. True if some have gone already. */
export async function keepUploads(ids) {
  const kept = ids.length && (await send("/api/uploads-in-use", ids).catch(() => null));
  return Boolean(kept) && (await kept.json()).length < ids.length;
}

export async function loadSetup() {
  const [given, offered] = await Promise.all(
    ["setup", "lists"].map(async (name) => (await request(`/api/${name}`)).json()),
  );
  Object.assign(setup, given, { offered });
}

/** With XMLHttpRequest, since fetch doesn't tell how much it has sent. */
export function upload(kind, file, name, onprogress, signal) {
  const limit = setup.uploads[kind].limit_mb;
  if (file.size > limit * 1e6) return Promise.reject(refusal(say("too_large", { mb: limit }), name));
  return new Promise((resolve, reject) => {
    const sending = Object.assign(new XMLHttpRequest(), { responseType: "json" });
    sending.open("POST", `/api/uploads?${new URLSearchParams({ kind, name, lang: state.lang })}`);
    sending.upload.onprogress = ({ loaded, total }) => onprogress(loaded / total);
    sending.onerror = () => reject(refusal(say("not_sent"), name));
    sending.onabort = () => reject(signal.reason);
    sending.onload = () => {
      const { status, response } = sending;
      if (status === 200) resolve({ upload: response.id, name: response.name });
      else
        reject(
          response?.problems
            ? new Refusal(response.problems)
            : refusal(say("failed", { status: String(status) }), name),
        );
    };
    signal.onabort = () => sending.abort();
    sending.send(file);
  });
}

/** Follows long work to its end. The signal stops it on the server too, and so does closing the page. */
export async function runTask(work, onprogress, signal) {
  let task = await ask("/api/tasks", work);
  const path = `/api/tasks/${task.id}`;
  const stop = () => remove(path);
  addEventListener("pagehide", stop);
  try {
    while (task.state === "working") {
      onprogress(task);
      task = await (await request(path, { signal })).json();
    }
    signal.throwIfAborted();
    if (task.state === "refused") throw new Refusal(task.problems);
    if (task.file_name) saveFile(await (await request(`${path}/file`, { signal })).blob(), task.file_name);
    return task;
  } finally {
    removeEventListener("pagehide", stop);
    await stop();
  }
}

export function saveFile(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
