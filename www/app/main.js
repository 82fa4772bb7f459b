// The standalone app: navigation and settings around the widget.

import { closeAnalysis, mayHoldWork, openAnalysis } from "./analysis.js";
import { assign, find } from "./elements.js";
import { keepOffline } from "./offline.js";
import { followSettings } from "./settings.js";

const widget = find("seat-cast");
const links = [...document.querySelectorAll("nav a[data-page]")];
const nowLink = find('nav a[data-page="now"]');
/** @type {import("./settings.js").Settings} */
let settings;
/** The widget titles the page only when its own place changes, so its title is put back for it. */
const titles = { widget: document.title, app: "" };

/** The widget reads the addresses of floors, rooms and machines; the rest are pages of the app. */
function showPage() {
  const link = links.find((each) => each.getAttribute("href") === location.hash) ?? nowLink;
  for (const each of links) assign(each, "aria-current", each === link ? "page" : null);
  find("#now").hidden = link !== nowLink;
  if (document.title !== titles.app) titles.widget = document.title;
  titles.app = link === nowLink ? "" : `${link.textContent} · Seatcast`;
  document.title = titles.app || titles.widget;
  if (link === nowLink) {
    closeAnalysis();
    return;
  }
  openAnalysis(link.getAttribute("data-page") ?? "", {
    ...settings,
    feed: new URL(widget.getAttribute("feed") ?? "", location.href).href,
    now: widget.getAttribute("now") ?? undefined,
  });
}

/** Browsers that can install the app say so with this event. */
function offerInstallation() {
  const button = find("#install");
  addEventListener("beforeinstallprompt", (event) => {
    button.hidden = false;
    button.onclick = () => {
      button.hidden = true;
      /** @type {Event & { prompt(): void }} */ (event).prompt();
    };
  });
}

const pinnedTime = new URLSearchParams(location.search).get("now");
if (pinnedTime) assign(widget, "now", pinnedTime);

followSettings((changed) => {
  settings = changed;
  assign(widget, "lang", settings.lang);
  assign(widget, "theme", settings.theme);
  showPage();
});
addEventListener("hashchange", showPage);

for (const button of document.querySelectorAll("[data-reload]")) {
  button.addEventListener("click", () => location.reload());
}
offerInstallation();
keepOffline(() => {
  if (mayHoldWork()) find("#outdated").hidden = false;
  else location.reload();
});
