// Starts the standalone app. The visitor's settings go on the page at once, so that plain counts
// follow them; the shell, which is in the widget's module, takes them from there.

import * as seatcast from "../seatcast.js";
import { keepOffline } from "./offline.js";

/** @type {typeof import("../modules.js") & typeof import("../words.js")} */
const { loadAnalyst, loader, loadViews, loadWords } = /** @type {any} */ (seatcast).internal;
const parameters = new URLSearchParams(location.search);

/** @type {() => Promise<typeof import("../seatcast_setup.js")>} */
const loadSetup = loader(() => [
  new URL("../seatcast_setup.js", import.meta.url),
  new URL("../seatcast_setup_bg.wasm", import.meta.url),
]);

/** @param {string} name */
const loadPage = (name) => (name === "setup" ? loadSetup() : loadAnalyst());

/**
 * The element is out of sight meanwhile, so that it does not show the site's own feed first.
 * @param {HTMLElement} element
 */
async function simulate(element) {
  element.hidden = true;
  try {
    (await loadSetup()).showSimulation(element);
  } finally {
    element.hidden = false;
  }
}

/**
 * From the address, or else from the last visit. Some private windows refuse storage.
 * @param {string} name
 */
function chosen(name) {
  try {
    return parameters.get(name) ?? localStorage.getItem(`seatcast-app-${name}`);
  } catch {
    return null;
  }
}

const element = document.querySelector("seat-cast");
let onOutdated = () => location.reload();
keepOffline(() => onOutdated());

if (element) {
  // It says that JavaScript is needed, and the element would show it with any failure.
  element.querySelector(".waiting")?.remove();
  const [now, theme] = [parameters.get("now"), chosen("theme")];
  element.setAttribute("lang", chosen("lang") ?? navigator.language);
  if (now) element.setAttribute("now", now);
  if (theme === "light" || theme === "dark") {
    element.setAttribute("theme", theme);
    document.documentElement.dataset.theme = theme;
  }
  try {
    if (parameters.has("demo")) await simulate(element);
    const [views, words] = await Promise.all([loadViews(), loadWords(element)]);
    const notify = views.startApp(element, words, loadPage);
    onOutdated = () => notify();
  } catch (error) {
    console.error("Seatcast:", error);
  }
}
