// The widget alone, for an iframe or a kiosk. The address's parameters are its attributes.

import { assign, find } from "./elements.js";
import { keepOffline } from "./offline.js";
import { spokenLanguage } from "./text.js";

const parameters = new URLSearchParams(location.search);
const fallback = find("#fallback");

/** A feed from anywhere would let a link show a stranger's words under this site's address. */
function ownFeed() {
  try {
    const feed = new URL(parameters.get("feed") || "feed.json", location.href);
    return feed.origin === location.origin ? feed.href : undefined;
  } catch {
    return undefined;
  }
}

const feed = ownFeed();
if (feed) {
  const widget = document.createElement("seat-cast");
  const lang = spokenLanguage([parameters.get("lang"), ...navigator.languages]);
  for (const name of ["room", "view", "theme", "now"]) assign(widget, name, parameters.get(name));
  assign(widget, "feed", feed);
  assign(widget, "lang", lang);
  assign(document.documentElement, "data-theme", parameters.get("theme"));
  widget.append(fallback);
  find("main").append(widget);
  keepOffline(() => location.reload());
} else {
  fallback.removeAttribute("id");
  fallback.textContent =
    `This page shows only feeds from ${location.host}. ` +
    "For a feed elsewhere, put Seatcast's folder beside it, or use the script form.";
}
