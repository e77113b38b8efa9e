// Starts the page, and switches between its jobs and languages.
import { keepUploads, loadSetup } from "./page-api.js";
import { checkScreen } from "./page-check.js";
import { designScreen } from "./page-design.js";
import { button, element, fill } from "./page-dom.js";
import { keepFocus } from "./page-focus.js";
import { Job } from "./page-job.js";
import { workElsewhere } from "./page-places.js";
import { place, state, store } from "./page-state.js";
import { statsScreen } from "./page-stats.js";
import { loadWords, say } from "./page-words.js";

const SCREENS = { check: checkScreen, design: designScreen, stats: statsScreen };
const HEARTBEAT_MS = 120_000;
const jobs = Object.keys(SCREENS).map((name) => new Job(name));
const [main, menu, language] = ["main", "jobs", "lang"].map((id) => document.getElementById(id));

function showJob(name) {
  state.job = name;
  store();
  const job = jobs.find((one) => one.name === name);
  if (!main.querySelector(`#${name}`)) {
    main.append(Object.assign(SCREENS[name](job), { id: name }));
    job.filesChanged();
  }
  for (const screen of main.children) screen.hidden = screen.id !== name;
  for (const link of menu.children) link.ariaCurrent = link.name === name ? "page" : null;
  document.title = `${say(`job.${name}`)} – Tariffi`;
}

async function showOtherTabs() {
  const { inOpen, inClosed } = await workElsewhere(place);
  const link = element("a", { href: "/", target: "_blank", rel: "noopener" }, say("closed_tab"));
  const shown = document.getElementById("elsewhere");
  const text = inClosed ? link.text : inOpen ? say("other_tab") : "";
  if (shown.textContent !== text) fill(shown, inClosed ? link : text);
}

async function showLanguage(lang) {
  await loadWords(lang);
  document.documentElement.lang = state.lang = lang;
  language.ariaLabel = say("language");
  menu.ariaLabel = say("jobs");
  menu.replaceChildren(...jobs.map(({ name }) => button(say(`job.${name}`), () => showJob(name), { name })));
  for (const job of jobs) job.forgetScreen();
  main.replaceChildren();
  showJob(state.job in SCREENS ? state.job : "check");
  await showOtherTabs();
}

let switching = Promise.resolve();
language.onchange = () => {
  // The arrow keys pass through languages faster than their words come, so each waits for the one before.
  switching = switching.then(() => showLanguage(language.value)).catch(() => (language.value = state.lang));
};
// A file dropped beside its place would otherwise replace the page.
for (const kind of ["dragover", "drop"]) {
  addEventListener(kind, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
}
setInterval(() => jobs.forEach(async (job) => (await keepUploads(job.uploadIds())) && job.resurvey()), HEARTBEAT_MS);

try {
  await loadSetup();
  await showLanguage(state.lang);
  Object.assign(language, { value: state.lang, disabled: false });
  addEventListener("focus", showOtherTabs);
  keepFocus(main);
} catch (error) {
  main.replaceChildren(element("p", { className: "fault" }, String(error)));
  throw error;
}
