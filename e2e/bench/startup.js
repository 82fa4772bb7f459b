// How soon a first visit shows counts and a forecast, with the CPU throttled 4 times.
//
//     node e2e/bench/startup.js [FEED]
//
// The default feed is the simulated building. Chromium throttles only the page's thread, so the
// row without a worker is the one in which the forecast itself is slowed.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import config from "../../playwright.config.js";
import { program } from "../support/command.js";
import { hostPage, tag } from "../support/fixtures.js";
import { Site } from "../support/site.js";

const RUNS = 7;

function simulated() {
  const folder = mkdtempSync(join(tmpdir(), "seatcast-"));
  const file = join(folder, "feed.json");
  const simulator = program("SEATCAST_SIMULATE", "seatcast-simulate");
  execFileSync(simulator, ["--at", "2026-10-27T14:20:00Z", "--out", file], { stdio: "pipe" });
  const text = readFileSync(file, "utf8");
  rmSync(folder, { recursive: true });
  return text;
}

/** Runs in the page. Times count from the navigation to the frame after each event. */
function measure() {
  const tasks = [0];
  new PerformanceObserver((list) => {
    tasks.push(...list.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
  const painted = (done) => requestAnimationFrame(() => setTimeout(() => done(performance.now())));
  const counts = new Promise((done) => {
    const ready = () => document.querySelector("seat-cast[state=ready]") && painted(done);
    new MutationObserver(ready).observe(document, { subtree: true, attributeFilter: ["state"] });
  });
  const forecast = new Promise((done) =>
    addEventListener("seatcast:forecast", () => painted(done)),
  );
  globalThis.result = Promise.all([counts, forecast]).then(async (times) => {
    await new Promise(painted);
    return [...times, Math.max(...tasks)];
  });
}

async function visit(browser, url) {
  const page = await browser.newPage({ viewport: { width: 390, height: 844 } });
  const devtools = await page.context().newCDPSession(page);
  await page.addInitScript(measure);
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.goto(url);
  const result = await page.evaluate("result");
  await page.close();
  return result;
}

const feed = process.argv[2] ? readFileSync(process.argv[2], "utf8") : simulated();
const site = await Site.start();
const browser = await chromium.launch(config.use.launchOptions);
try {
  site.put("/feed.json", feed);
  const page = hostPage({ body: tag({ now: JSON.parse(feed).updated }) });
  const table = {};
  for (const [name, policy] of [
    ["with a worker", "worker-src 'self'"],
    ["without", "worker-src 'none'"],
  ]) {
    site.put("/page.html", page, { headers: { "content-security-policy": policy } });
    const runs = [];
    while (runs.length < RUNS) runs.push(await visit(browser, `${site.origin}/page.html`));
    const column = (index) => {
      const sorted = runs.map((run) => Math.round(run[index])).sort((a, b) => a - b);
      return [sorted[0], sorted[RUNS >> 1]].map((time) => time || "<50").join(" / ");
    };
    table[name] = { counts: column(0), forecast: column(1), "longest task": column(2) };
  }
  console.log(`Milliseconds at 4x CPU throttling: the best / the median of ${RUNS} first visits`);
  console.table(table);
} finally {
  await browser.close();
  await site.stop();
}
