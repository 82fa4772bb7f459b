// How long the Models page takes to score every estimator on a room, with eight weeks of history
// and a week of testing. It fails if the best run on any set takes over ten seconds.
//
//     cargo xtask bench [DATA] --only models

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import config from "../../playwright.config.js";
import { Models } from "../models/models.js";
import { Site } from "../support/site.js";
import { dataSets } from "./data-sets.js";

const RUNS = 3;
const LIMIT_SECONDS = 10;

/** Runs in the page. */
function watchTasks() {
  globalThis.longestTask = 0;
  new PerformanceObserver((list) => {
    const durations = list.getEntries().map((task) => task.duration);
    globalThis.longestTask = Math.max(globalThis.longestTask, ...durations);
  }).observe({ type: "longtask" });
}

/** The processor time that pages and their workers have used. Other programs do not inflate it. */
async function processorSeconds(browser) {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  await devtools.detach();
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  return renderers.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** From a click on Models, with its module not yet loaded, to the table's last row. */
async function visit(browser, url) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(url);
  await page.locator("seat-cast:not([state=loading])").waitFor();
  await page.evaluate(watchTasks);
  const usedBefore = await processorSeconds(browser);
  const started = performance.now();
  await page.getByRole("link", { name: "Models" }).click();
  await new Models(page).table.and(page.locator("[aria-busy=false]")).waitFor({ timeout: 0 });
  const seconds = (performance.now() - started) / 1000;
  const used = (await processorSeconds(browser)) - usedBefore;
  const longestTask = await page.evaluate("longestTask");
  await page.close();
  return { seconds, used, longestTask };
}

// Nine weeks, so that the first day of the test has its eight.
const sets = dataSets(process.argv[2], 9);
const site = await Site.start();
const browser = await chromium.launch(config.use.launchOptions);
try {
  const table = {};
  for (const { name, feed, to } of sets) {
    site.put("/feed.json", readFileSync(feed));
    const runs = [];
    while (runs.length < RUNS) runs.push(await visit(browser, `${site.origin}/?now=${to}`));
    const best = (figure) => Math.min(...runs.map((run) => run[figure]));
    table[name] = {
      seconds: Number(best("seconds").toFixed(1)),
      "processor seconds": Number(best("used").toFixed(1)),
      "longest task on the page, ms": Math.round(best("longestTask")) || "<50",
    };
    if (best("seconds") > LIMIT_SECONDS) process.exitCode = 1;
  }
  console.log(`The full table for the first room: the best of ${RUNS} visits`);
  console.table(table);
} finally {
  await browser.close();
  await site.stop();
}
