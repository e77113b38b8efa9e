// What the user has chosen and typed, kept in the browser over a reload.
import { emptyPlace, stored, takePlace, usedPlaces } from "./page-places.js";

const EARLIER_KEY = "tariffi-1";

export let place = await takePlace();

/** The earlier page had only the design. */
function fromEarlierPage() {
  const earlier = stored(EARLIER_KEY);
  if (!earlier?.draft) return {};
  const values = { cap: earlier.cap, types: earlier.types, assign: earlier.cheapest ? "cheapest" : "" };
  return {
    lang: earlier.lang,
    job: "design",
    jobs: { design: { lists: earlier.current, draft: earlier.draft, values } },
  };
}

/** A new tab has only the preferences of the latest one. */
function forNewTab() {
  const latest = stored(usedPlaces()[0]);
  return latest ? { lang: latest.lang, excel: latest.excel } : fromEarlierPage();
}

export const state = {
  lang: ["fi", "sv"].find((code) => navigator.language.startsWith(code)) ?? "en",
  job: "check",
  jobs: {},
  filing: {},
  excel: true,
  ...(stored(place) ?? forNewTab()),
};

export function store() {
  try {
    localStorage.setItem(place, JSON.stringify({ ...state, changed: Date.now() }));
    window.onbeforeunload = null;
  } catch {
    window.onbeforeunload = () => true;
  }
}

// Without locks, another tab may take this one's place. This one's work then moves to another.
addEventListener("storage", async ({ key, newValue }) => {
  if (key !== place || newValue === null) return;
  place = await emptyPlace();
  store();
});
