// Each tab keeps its work in a place of its own in the browser's storage, and holds the place's lock while it is open.
const FIRST_KEY = "tariffi-2";
const OWN_KEY = "tariffi-place";
/** After a reload, the page before may not have let go yet. */
const RELOAD_WAIT_MS = 700;

export function stored(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

/** A browser may be set to refuse all storage. */
function orElse(read, otherwise) {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

const hasWork = ({ lists, draft, files, values }) =>
  lists?.length ||
  draft ||
  Object.values(files ?? {}).some((entries) => entries.length) ||
  Object.entries(values ?? {}).some(([name, value]) => name !== "step" && value);

/** The most recently changed first. */
export const usedPlaces = () =>
  orElse(() => Object.keys(localStorage), [])
    .filter((key) => key.split(" ")[0] === FIRST_KEY)
    .sort((one, other) => (stored(other)?.changed ?? 0) - (stored(one)?.changed ?? 0));

const placesWithWork = () => usedPlaces().filter((key) => Object.values(stored(key)?.jobs ?? {}).some(hasWork));

/** Browsers have locks only for this computer's own addresses and for HTTPS. */
function lock(key, options = { ifAvailable: true }) {
  if (!navigator.locks) return true;
  return new Promise((resolve) => {
    const hold = (held) => {
      resolve(Boolean(held));
      return held && new Promise(() => {});
    };
    navigator.locks.request(key, options, hold).catch((error) => resolve(error.name === "SecurityError"));
  });
}

function own(key) {
  orElse(() => sessionStorage.setItem(OWN_KEY, key));
  return key;
}

/** One that has nobody's work in it. */
export async function emptyPlace() {
  for (let number = 1; ; number++) {
    const key = number === 1 ? FIRST_KEY : `${FIRST_KEY} ${number}`;
    if (!placesWithWork().includes(key) && (await lock(key))) return own(key);
  }
}

/** The place that this tab had before a reload, or else a closed tab's, or else an empty one. */
export async function takePlace() {
  const before = orElse(() => sessionStorage.getItem(OWN_KEY));
  // A duplicated tab remembers the other's place too, but doesn't get its lock.
  if (before && (await lock(before, { signal: AbortSignal.timeout(RELOAD_WAIT_MS) }))) return before;
  for (const key of placesWithWork()) if (await lock(key)) return own(key);
  return emptyPlace();
}

/** Whether there is work in other tabs that are open, and in tabs that have been closed. */
export async function workElsewhere(ownKey) {
  const locks = await navigator.locks?.query().catch(() => null);
  const isOpen = (key) => locks?.held.some(({ name }) => name === key);
  const others = placesWithWork().filter((key) => key !== ownKey);
  return { inOpen: others.some(isOpen), inClosed: others.some((key) => !isOpen(key)) };
}
