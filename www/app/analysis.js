// Models, Insights and the map editor, whose module is downloaded when one is first opened.

import { assign, find } from "./elements.js";

/** @typedef {import("./settings.js").Settings & { feed: string, now?: string }} Options */
/** @typedef {{ host: HTMLElement, free: () => void }} Mounted */

/** @type {Promise<typeof import("../seatcast_analyst.js")> | undefined} */
let module;
/** @type {Map<string, Mounted>} */
const mounted = new Map();
let turn = 0;

async function load() {
  const analyst = await import("../seatcast_analyst.js");
  await analyst.default();
  return analyst;
}

/** Whether the map editor has been opened, and so may hold work that is not saved. */
export function mayHoldWork() {
  return mounted.has("editor");
}

/** Takes away the page on show. The editor is only hidden, so that it keeps its drawing. */
export function closeAnalysis() {
  turn += 1;
  find("#loading").hidden = true;
  find("#failed").hidden = true;
  for (const [view, { host, free }] of mounted) {
    host.hidden = true;
    if (view === "editor") continue;
    free();
    host.remove();
    mounted.delete(view);
  }
}

/**
 * Shows a page, unless another is asked for before its module has come.
 * @param {string} view
 * @param {Options} options
 */
export async function openAnalysis(view, options) {
  closeAnalysis();
  const kept = mounted.get(view);
  if (kept) {
    assign(kept.host, "theme", options.theme);
    kept.host.hidden = false;
    return;
  }
  const myTurn = turn;
  find("#loading").hidden = false;
  try {
    module ??= load();
    const analyst = await module;
    if (myTurn !== turn) return;
    const host = find("#analysis").appendChild(document.createElement("div"));
    const handle = analyst.mount(host, { view, ...options });
    mounted.set(view, { host, free: () => handle.free() });
  } catch (error) {
    console.error(error);
    module = undefined;
    if (myTurn === turn) find("#failed").hidden = false;
  } finally {
    if (myTurn === turn) find("#loading").hidden = true;
  }
}
