// Pictures of a list's periods in an ordinary week.
import { element } from "./page-dom.js";
import { say } from "./page-words.js";

export function weekOf({ period, season, rule, hours }) {
  const week = element("div", { className: "week", role: "img", ariaLabel: `${period}: ${rule}` }, element("span"));
  week.append(...["0", "6", "12", "18"].map((hour) => element("span", { className: "hour" }, hour)));
  hours.forEach((shares, day) => {
    week.append(element("span", {}, say("weekdays").split(" ")[day]));
    for (const share of shares) week.appendChild(element("i")).style.setProperty("--share", `${100 * share}%`);
  });
  const caption = element("figcaption", {}, element("strong", {}, period), " ", element("small", {}, season));
  return element("figure", {}, caption, week, element("small", {}, rule));
}
