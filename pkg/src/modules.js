// Loading the WebAssembly modules, and starting their workers.
// Each address is a literal `new URL(…, import.meta.url)`, which bundlers know to follow.

/** @typedef {typeof import("./views.js")} Widget */
/** @typedef {typeof import("./seatcast_analyst.js")} Analyst */

/**
 * Bundlers cannot see the name, so they neither bundle the module nor warn of it.
 * @param {string} name
 */
function importUnseen(name) {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ name);
}

/** @param {URL} url */
async function compile(url) {
  if (url.protocol === "file:" && typeof document === "undefined") {
    const { readFile } = await importUnseen("node:fs/promises");
    return WebAssembly.compile(await readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (HTTP ${response.status})`);
  try {
    return await WebAssembly.compileStreaming(response.clone());
  } catch {
    // Streaming needs the right MIME type, and a fetch that the page has not wrapped.
    return WebAssembly.compile(await response.arrayBuffer());
  }
}

/** @type {string | undefined} */
let workerScript;

/** A worker's script must be on the page's origin. From any other, a blob imports it. */
function locateWorker() {
  const { href, origin } = new URL("./seatcast-worker.js", import.meta.url);
  if (origin === globalThis.origin) return href;
  const shim = new Blob([`import ${JSON.stringify(href)};`], { type: "text/javascript" });
  return URL.createObjectURL(shim);
}

/**
 * A worker that is loading a module's script, unless this page can have none.
 * @param {URL} glue
 */
function startWorker(glue) {
  try {
    workerScript ??= locateWorker();
    const worker = new Worker(workerScript, { type: "module" });
    worker.postMessage(glue.href);
    return worker;
  } catch {
    return undefined;
  }
}

/**
 * Gives a function that loads a module once, however many call it, and again after a failure.
 * Called `withWorker`, it starts one alongside, so that it is ready when the module is.
 * @param {() => [glue: URL, wasm: URL]} locate
 * @returns {(withWorker?: boolean) => Promise<any>}
 */
export function loader(locate) {
  /** @type {Promise<unknown> | undefined} */
  let loading;
  const load = async (withWorker = false) => {
    const [glue, wasm] = locate();
    /** @type {Worker | undefined} */
    let spare;
    const discard = () => {
      spare?.terminate();
      spare = undefined;
    };
    // The worker starts when the script has come, so that it finds that in the cache.
    const script = importUnseen(glue.href).then((exports) => {
      spare = withWorker ? startWorker(glue) : undefined;
      spare?.addEventListener("error", discard);
      return exports;
    });
    try {
      const [exports, module] = await Promise.all([script, compile(wasm)]);
      await exports.default({ module_or_path: module });
      exports.useWorkers(() => {
        const worker = spare ?? startWorker(glue);
        spare = undefined;
        return worker;
      });
      return exports;
    } finally {
      // By then the elements that waited have taken it, if any are left.
      const discardSoon = () => spare && setTimeout(discard);
      script.then(discardSoon, discardSoon);
    }
  };
  return (withWorker) => {
    loading ??= load(withWorker).catch((error) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
}

/** @type {(withWorker?: boolean) => Promise<Widget>} */
export const loadWidget = loader(() => [
  new URL("./seatcast_widget.js", import.meta.url),
  new URL("./seatcast_widget_bg.wasm", import.meta.url),
]);

/** @type {ReturnType<Widget["loadViews"]> | undefined} */
let views;

/** The widget's views, which are asked for only once its core has come. */
export async function loadViews() {
  const widget = await loadWidget(true);
  widget.useViews(() => compile(new URL("./seatcast_widget_views.wasm", import.meta.url)));
  views ??= widget.loadViews().catch((error) => {
    views = undefined;
    throw error;
  });
  return views;
}

/** @type {() => Promise<Analyst>} */
export const loadAnalyst = loader(() => [
  new URL("./seatcast_analyst.js", import.meta.url),
  new URL("./seatcast_analyst_bg.wasm", import.meta.url),
]);

export function allowsWebAssembly() {
  try {
    return Boolean(new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0])));
  } catch {
    return false;
  }
}
