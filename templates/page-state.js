// What the user has chosen and typed, kept in the browser over a reload.
const KEY = "tariffi-2";
const EARLIER_KEY = "tariffi-1";

function stored(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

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

export const state = {
  lang: ["fi", "sv"].find((code) => navigator.language.startsWith(code)) ?? "en",
  job: "check",
  jobs: {},
  filing: {},
  excel: true,
  ...(stored(KEY) ?? fromEarlierPage()),
};

export function store() {
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
    window.onbeforeunload = null;
  } catch {
    window.onbeforeunload = () => true;
  }
}
