// Seatcast's loader. It defines <seat-cast> where there is a DOM, and exports forecast().
// Each address is a literal `new URL(…, import.meta.url)`, which bundlers know to follow.

/** @typedef {typeof import("./seatcast_widget.js")} Widget */
/** @typedef {{ forecast(json: string, at?: string, steps?: number, name?: string): any }} Analyst */

/** The only text outside the catalogue, which is inside the module that could not be had. */
const FAILURES = {
  en: [
    "Free seats cannot be shown: this page or browser does not allow WebAssembly.",
    "Free seats cannot be shown: Seatcast’s files could not be loaded. Try reloading the page.",
  ],
  de: [
    "Freie Plätze können nicht angezeigt werden: Seite oder Browser erlauben kein WebAssembly.",
    "Freie Plätze können nicht angezeigt werden: Seatcast ließ sich nicht laden. Bitte neu laden.",
  ],
};

/**
 * Bundlers cannot see the name, so they neither bundle the module nor warn of it.
 * @param {string} name
 */
function importInNode(name) {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ name);
}

/** @param {URL} url */
async function compile(url) {
  if (url.protocol === "file:" && typeof document === "undefined") {
    const { readFile } = await importInNode("node:fs/promises");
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

/**
 * Gives a function that loads a module once, however many call it, and again after a failure.
 * @param {() => [glue: URL, wasm: URL]} locate
 * @returns {() => Promise<any>}
 */
function loader(locate) {
  /** @type {Promise<unknown> | undefined} */
  let loading;
  const load = async () => {
    const [glue, wasm] = locate();
    const [exports, module] = await Promise.all([
      import(/* @vite-ignore */ /* webpackIgnore: true */ glue.href),
      compile(wasm),
    ]);
    await exports.default({ module_or_path: module });
    return exports;
  };
  return () => {
    loading ??= load().catch((error) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
}

/** @type {() => Promise<Widget>} */
const loadWidget = loader(() => [
  new URL("./seatcast_widget.js", import.meta.url),
  new URL("./seatcast_widget_bg.wasm", import.meta.url),
]);

/** @type {() => Promise<Analyst>} */
const loadAnalyst = loader(() => [
  new URL("./seatcast_analyst.js", import.meta.url),
  new URL("./seatcast_analyst_bg.wasm", import.meta.url),
]);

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

function allowsWebAssembly() {
  try {
    return Boolean(new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0])));
  } catch {
    return false;
  }
}

/**
 * The language of an element's text, and the locale of its times: the visitor's own, unless that
 * would put one language's weekdays into another's sentences.
 * @param {Element} element
 */
function languageOf(element) {
  const language = element.closest("[lang]")?.getAttribute("lang") || navigator.language;
  /** @param {string} tag */
  const primary = (tag) => tag.split("-")[0]?.toLowerCase();
  const own = navigator.languages.find((tag) => primary(tag) === primary(language));
  return { language, locale: own ?? language };
}

/**
 * Asks for a feed as the module would, so that the two download side by side.
 * @param {string} feed
 * @returns {Parameters<Widget["adoptRequest"]>}
 */
function requestEarly(feed) {
  const controller = new AbortController();
  const response = fetch(feed, { cache: "no-cache", signal: controller.signal });
  // The module reports the failure, when it comes to look.
  response.catch(() => {});
  return [feed, controller, response];
}

function defineElement() {
  /**
   * The first element's request, until the module has loaded or failed to; `null` after that.
   * @type {ReturnType<typeof requestEarly> | null | undefined}
   */
  let early;

  class SeatCast extends HTMLElement {
    static observedAttributes = ["feed", "room", "view", "lang", "now", "links"];

    #root = this.attachShadow({ mode: "open" });
    /** @type {{ free(): void } | undefined} */
    #view;
    /** Counts updates, so that one that has been overtaken gives way. */
    #turn = 0;

    connectedCallback() {
      this.#update();
    }

    disconnectedCallback() {
      this.#update();
    }

    /** @type {(name: string, before: string | null, after: string | null) => void} */
    attributeChangedCallback(_name, before, after) {
      if (before !== after) this.#update();
    }

    async #update() {
      const turn = ++this.#turn;
      const current = () => turn === this.#turn;
      // Changes made together take effect together.
      await undefined;
      if (!current()) return;
      if (!this.isConnected) return this.#show(undefined);
      if (!this.#view) {
        this.setAttribute("state", "loading");
        this.#root.replaceChildren(document.createElement("slot"));
      }
      try {
        const loading = loadWidget();
        const feed = this.#feedAddress();
        if (feed && early === undefined) early = requestEarly(feed);
        // The first formatter takes tens of milliseconds, which are best spent while waiting.
        if (!this.#view) new Intl.DateTimeFormat();
        const widget = await loading;
        if (current()) this.#mount(widget, current);
      } catch (error) {
        early?.[1].abort();
        early = null;
        if (current()) this.#fail(error);
      }
    }

    /**
     * @param {Widget} widget
     * @param {() => boolean} current
     */
    #mount(widget, current) {
      /** @param {unknown} news A state, or a forecast. */
      const announce = async (news) => {
        // The page's listeners must not run in the middle of a call from the module.
        await undefined;
        if (!current()) return;
        if (typeof news === "string") return this.setAttribute("state", news);
        const init = { detail: news, bubbles: true, composed: true };
        this.dispatchEvent(new CustomEvent("seatcast:forecast", init));
      };
      const { language, locale } = languageOf(this);
      widget.locateWorker(new URL("./seatcast-worker.js", import.meta.url).href);
      if (early) widget.adoptRequest(...early);
      early = null;
      if (!this.#view) this.#root.replaceChildren();
      // The new view starts before the old one ends, so that they share the feed.
      this.#show(widget.mount(this.#root, this.#feedAddress(), language, locale, announce));
    }

    #feedAddress() {
      const feed = this.getAttribute("feed")?.trim();
      try {
        return feed ? new URL(feed, this.baseURI).href : "";
      } catch {
        return "";
      }
    }

    /** @param {{ free(): void } | undefined} view */
    #show(view) {
      this.#view?.free();
      this.#view = view;
    }

    /** @param {unknown} error */
    #fail(error) {
      console.error("Seatcast:", error);
      const texts = FAILURES[/^de\b/i.test(languageOf(this).language) ? "de" : "en"];
      const message = document.createElement("p");
      message.setAttribute("role", "alert");
      message.textContent = texts[Number(allowsWebAssembly())] ?? "";
      this.#root.replaceChildren(message, document.createElement("slot"));
      this.setAttribute("state", "error");
    }
  }
  customElements.define("seat-cast", SeatCast);
}

if (globalThis.customElements && !customElements.get("seat-cast")) defineElement();
