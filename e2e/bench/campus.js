// A campus of 200 rooms and 5,000 machines beside one of 20 rooms, each with 8 weeks of history.
//
//     cargo xtask bench --only campus

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import config from "../../playwright.config.js";
import { hostPage, tag } from "../support/fixtures.js";
import { moduleBytes } from "../support/memory.js";
import { BUSY, simulate } from "../support/programs.js";
import { Site } from "../support/site.js";

const SIZES = [20, 200];
const RUNS = 3;
const LATER = new Date(Date.parse(BUSY) + 5 * 60_000).toISOString();
/** Only an isolated page may ask how much memory it uses. */
const ISOLATED = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};

/** The feed and its recent part, by the paths at which they are served. */
function simulated(rooms, at) {
  const folder = mkdtempSync(join(tmpdir(), "seatcast-"));
  simulate(join(folder, "feed.json"), "--rooms", `${rooms}`, "--at", at);
  const read = (path) => [path, readFileSync(join(folder, path))];
  const files = new Map(["/feed.json", "/feed.recent.json"].map(read));
  rmSync(folder, { recursive: true });
  return files;
}

/** Runs in the page, and notes when each thing is first to be seen. */
function watch() {
  const seen = {};
  const announced = [];
  Object.assign(globalThis, { seen, announced });
  addEventListener("seatcast:forecast", () => announced.push(performance.now()));
  const timer = setInterval(() => {
    const cards = [
      ...(document.querySelector("seat-cast")?.shadowRoot?.querySelectorAll(".room") ?? []),
    ];
    const hasForecast = (card) => /Probably|Usually/.test(card.textContent);
    const now = performance.now();
    if (cards.length) seen.counts ??= now;
    if (cards.some(hasForecast)) seen.first ??= now;
    if (cards.length && cards.every(hasForecast)) {
      seen.listed = now;
      clearInterval(timer);
    }
  }, 10);
}

async function visit(site, [files, laterFiles]) {
  const { args, ...options } = config.use.launchOptions;
  const eager = "--enable-blink-features=ForceEagerMeasureMemory";
  const browser = await chromium.launch({ ...options, args: [...args, eager] });
  try {
    const system = await browser.newBrowserCDPSession();
    const cpuMilliseconds = async () => {
      const { processInfo } = await system.send("SystemInfo.getProcessInfo");
      const renderers = processInfo.filter(({ type }) => type === "renderer");
      return 1000 * renderers.reduce((total, { cpuTime }) => total + cpuTime, 0);
    };
    const page = await browser.newPage({ viewport: { width: 390, height: 844 }, locale: "en-GB" });
    const forecasts = (count) =>
      page.waitForFunction((count) => globalThis.announced.length >= count, count, {
        polling: 200,
        timeout: 300_000,
      });
    await page.addInitScript(watch);
    const feed = files.get("/feed.json");
    for (const file of files) site.put(...file);
    const idle = await cpuMilliseconds();
    await page.goto(`${site.origin}/page.html`);
    await forecasts(1);
    const loaded = await cpuMilliseconds();
    const { seen, announced } = await page.evaluate("({ seen, announced })");

    const downloads = [];
    page.on("response", (response) => downloads.push(response.body().then(gzipSync)));
    for (const file of laterFiles) site.put(...file);
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await forecasts(2);
    const refreshed = await cpuMilliseconds();
    const memory = await page.evaluate(() => performance.measureUserAgentSpecificMemory());
    const glue = `${site.origin}/seatcast_widget.js`;
    const threads = [page, ...page.workers()];
    const modules = await Promise.all(threads.map((thread) => thread.evaluate(moduleBytes, glue)));
    return {
      "feed, KB": feed.length / 1e3,
      "feed gzipped, KB": gzipSync(feed).length / 1e3,
      "counts, ms": seen.counts,
      "first forecast, ms": seen.first,
      "listed rooms' forecasts, ms": seen.listed,
      "last forecast, ms": announced[0],
      "CPU until then, ms": loaded - idle,
      "refresh gzipped, KB": Buffer.concat(await Promise.all(downloads)).length / 1e3,
      "refresh CPU, ms": refreshed - loaded,
      "refresh over first CPU": (refreshed - loaded) / (loaded - idle),
      "WebAssembly memory, MB": modules.reduce((total, bytes) => total + bytes) / 1e6,
      "  of which the page's": modules[0] / 1e6,
      "JavaScript and DOM, MB": memory.bytes / 1e6,
    };
  } finally {
    await browser.close();
  }
}

const site = await Site.start();
try {
  site.headers = ISOLATED;
  site.put("/page.html", hostPage({ body: tag({ now: LATER }) }));
  const feeds = SIZES.map((rooms) => [BUSY, LATER].map((at) => simulated(rooms, at)));
  const runs = SIZES.map(() => []);
  for (let run = 0; run < RUNS; run += 1) {
    for (const [index, pair] of feeds.entries()) runs[index].push(await visit(site, pair));
  }
  const table = {};
  for (const measure of Object.keys(runs[0][0])) {
    const [small, large] = runs.map((all) => Math.min(...all.map((run) => run[measure])));
    table[measure] = {
      [`${SIZES[0]} rooms`]: Number(small.toPrecision(3)),
      [`${SIZES[1]} rooms`]: Number(large.toPrecision(3)),
      ratio: Number((large / small).toFixed(1)),
    };
  }
  console.log(
    `The best of ${RUNS} first visits. A ratio of ${SIZES[1] / SIZES[0]} is linear growth.`,
  );
  console.table(table);
} finally {
  await site.stop();
}
