// How long the set-up page takes from a log being chosen to its rooms' forecasts in the preview.
// It fails if the best run on any log takes over five seconds.
//
//     cargo xtask bench DATA --only setup

import { statSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import config from "../../playwright.config.js";
import { Setup } from "../setup/setup.js";
import { Site } from "../support/site.js";
import { requiredFolder, setsIn } from "./data-sets.js";

const RUNS = 3;
const LIMIT_SECONDS = 5;

/**
 * The seconds until each thing is on the page.
 * @param {import("@playwright/test").Page} page
 * @param {string} log
 */
async function visit(page, log) {
  const setup = new Setup(page);
  await setup.root.waitFor();
  const started = performance.now();
  const seconds = () => Number(((performance.now() - started) / 1000).toFixed(1));
  await setup.choose(log);
  await setup.root.getByRole("heading", { name: /rooms?, from/ }).waitFor();
  const imported = seconds();
  const forecast = page.evaluate(
    () => new Promise((resolve) => addEventListener("seatcast:forecast", () => resolve(true))),
  );
  await setup.step("Preview");
  await forecast;
  const previewed = seconds();
  await setup.root.getByText("Average miss").waitFor();
  return { imported, previewed, "last week judged": seconds() };
}

const sets = setsIn(requiredFolder());
const site = await Site.start();
const browser = await chromium.launch(config.use.launchOptions);
try {
  const table = {};
  for (const { name, path, set } of sets) {
    const log = join(path, set.input);
    const runs = [];
    while (runs.length < RUNS) {
      const page = await browser.newPage({ serviceWorkers: "block", timezoneId: set.timezone });
      await page.goto(`${site.origin}/#/setup`);
      runs.push(await visit(page, log));
      await page.close();
    }
    const [best] = runs.sort((a, b) => a.previewed - b.previewed);
    table[name] = { MB: Number((statSync(log).size / 2 ** 20).toFixed(1)), ...best };
    if (best.previewed > LIMIT_SECONDS) process.exitCode = 1;
  }
  console.log(`Seconds from choosing the log: the best of ${RUNS} visits`);
  console.table(table);
} finally {
  await browser.close();
  await site.stop();
}
