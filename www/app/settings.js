// The visitor's language and colours: from the address, from their last choice, or from the device.

import { assign, find } from "./elements.js";
import { spokenLanguage, translatePage } from "./text.js";

/** @typedef {{ lang: string, theme?: "light" | "dark" }} Settings */

/**
 * Storage is refused in some private windows and frames, and a choice then lasts for the visit.
 * @param {(storage: Storage) => unknown} use
 */
function withStorage(use) {
  try {
    const result = use(localStorage);
    return typeof result === "string" ? result : null;
  } catch {
    return null;
  }
}

/** @param {keyof Settings} name */
function chosen(name) {
  const inAddress = new URLSearchParams(location.search).get(name);
  return inAddress ?? withStorage((storage) => storage.getItem(`seatcast-app-${name}`));
}

/**
 * Applies the settings to the page and reports them, now and whenever the visitor changes one.
 * @param {(settings: Settings) => void} report
 */
export function followSettings(report) {
  /** @type {Record<keyof Settings, HTMLSelectElement>} */
  const menus = { lang: find("#language"), theme: find("#theme") };
  menus.lang.value = spokenLanguage([chosen("lang"), ...navigator.languages]);
  menus.theme.value = ["light", "dark"].find((theme) => theme === chosen("theme")) ?? "";

  const apply = () => {
    const theme = /** @type {Settings["theme"]} */ (menus.theme.value || undefined);
    translatePage(menus.lang.value);
    assign(document.documentElement, "data-theme", theme);
    report({ lang: menus.lang.value, theme });
  };
  for (const [name, menu] of Object.entries(menus)) {
    menu.addEventListener("change", () => {
      withStorage((storage) => storage.setItem(`seatcast-app-${name}`, menu.value));
      apply();
    });
  }
  apply();
}
