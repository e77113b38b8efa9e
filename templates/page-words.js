// The page's phrases in the chosen language.
let words = new Map();

export async function loadWords(lang) {
  words = new Map(Object.entries(await (await fetch(`/api/text/${lang}`)).json()));
}

/** The first of these phrases that there is, or else undefined. */
export const phrase = (...keys) => keys.map((key) => words.get(key)).find((text) => text !== undefined);

export function say(key, values = {}) {
  const shown = (value) => (typeof value === "number" ? value.toLocaleString(document.documentElement.lang) : value);
  return (phrase(key) ?? key).replace(/\{(\w+)\}/g, (_, name) => shown(values[name]));
}

export const choiceText = (key, value) => phrase(`choice.${key}.${value}`, `choice.${value}`) ?? value;
