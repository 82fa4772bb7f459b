// Seatcast's loader. It defines <seat-cast> where there is a DOM, and exports forecast().
// The build bundles it with the files that it imports.

import { defineElement } from "./element.js";
import { loadAnalyst, loader, loadViews, loadWidget } from "./modules.js";
import { loadWords } from "./words.js";

/**
 * Forecasts a feed, as `seatcast forecast --format json` does.
 * @param {object | string} feed The feed, parsed or as text.
 * @param {{ at?: string | Date, estimator?: string, steps?: number }} [options]
 */
export async function forecast(feed, { at, estimator, steps } = {}) {
  const json = typeof feed === "string" ? feed : (JSON.stringify(feed) ?? "");
  const time = at instanceof Date ? at.toISOString() : at?.toString();
  // WebAssembly would round a fraction or wrap a huge number; 0 gets the proper complaint.
  const count = steps == null || steps === steps >>> 0 ? steps : 0;
  if ((estimator ?? "auto") === "auto") return (await loadWidget()).forecast(json, time, count);
  return (await loadAnalyst()).forecast(json, time, count, String(estimator));
}

/** For the standalone app of the same build, and no part of the package's interface. */
export const internal = { loadAnalyst, loader, loadViews, loadWords };

if (globalThis.customElements && !customElements.get("seat-cast")) defineElement();
