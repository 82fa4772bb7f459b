// The Models page: its table, its plots, the genetic algorithm, and its agreement with the command.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, FEED, test } from "../app/app.js";
import { commandForecast, differences, program } from "../support/command.js";
import { after, NOW } from "../support/feeds.js";
import { DIST } from "../support/site.js";
import { Models } from "./models.js";

const command = (...args) =>
  execFileSync(program("SEATCAST", "seatcast"), args, { encoding: "utf8", stdio: "pipe" });
const estimators = () => command("estimators").match(/^\S+/gm);

/** Two rooms that fill by day, with irregular noise, over so many days up to NOW. */
function site(days) {
  const room = (id, name, pace) => ({
    id,
    name,
    capacity: 30,
    occupied: Array.from({ length: days * 96 + 1 }, (_, slot) =>
      Math.round(
        12 + 10 * Math.cos((slot * Math.PI) / 48) + (((slot * slot * pace) % 101) % 5) - 2,
      ),
    ),
  });
  return {
    version: 1,
    site: { name: "Turing Building", timezone: "Europe/London" },
    updated: NOW,
    history_start: after(-days * 24 * 60),
    rooms: [room("west", "West Lab", 3), room("east", "<b>East</b>", 7)],
  };
}

async function open(app, feed) {
  app.site.put(FEED, feed);
  await app.open({ hash: "#/models" });
  return new Models(app.page);
}

test("the table holds the command's scores for every estimator", async ({ app }, info) => {
  const models = await open(app, site(9));
  await models.expectScores();
  await expect(models.verdict).toHaveText(/^Over 671 forecasts, \S+ did best, with \d+% less/);
  const shown = await models.download("Download scores (CSV)");

  const file = info.outputPath("feed.json");
  writeFileSync(file, JSON.stringify(site(9)));
  const flags = ["--from", after(15 - 7 * 24 * 60), "--room", "west", "--estimator", "all"];
  const scores = JSON.parse(command("backtest", file, ...flags, "--format", "json"));
  const figures = "horizon cases mean_error mse standard_deviation mse_ratio cover90".split(" ");
  const plain = (row) => [row.estimator, ...figures.map((figure) => Number(row[figure]))];
  expect(shown).toHaveLength(4 * estimators().length);
  expect(differences(shown.map(plain), scores.map(plain))).toEqual([]);

  await models.choose("Looking ahead", "60 minutes");
  await models.press("MSE");
  const hour = scores.filter((row) => row.horizon === 60).sort((a, b) => a.mse - b.mse);
  const rounded = hour.map((row) => expect.closeTo(row.mse, row.mse < 100 ? 1.9 : 0));
  await expect.poll(() => models.column("MSE")).toEqual(rounded);
  await models.press("MSE");
  await expect(models.names.first()).toHaveText(hour.at(-1).estimator);
  await models.press("Method");
  await expect(models.names).toHaveText(estimators().sort());
});

test("forecast() gives the command's numbers with every estimator", async ({ app, page }) => {
  await app.open();
  for (const estimator of estimators()) {
    const actual = await page.evaluate(
      async ([feed, estimator]) => (await import("./seatcast.js")).forecast(feed, { estimator }),
      [site(9), estimator],
    );
    expect(actual.site.estimator).toBe(estimator);
    expect(differences(actual, commandForecast(site(9), "--estimator", estimator))).toEqual([]);
  }
});

test("the widget's module holds none of the papers' estimators", () => {
  const summaries = command("estimators")
    .trim()
    .split("\n")
    .map((line) => line.split(/(?<=^\S+) +/));
  const within = (module) => {
    const bytes = readFileSync(new URL(`seatcast_${module}_bg.wasm`, DIST));
    return summaries.filter(([, summary]) => bytes.includes(summary)).map(([name]) => name);
  };
  expect(within("analyst")).toEqual(estimators());
  expect(within("widget").filter((name) => name !== "no-change")).toEqual(["auto"]);
});

test("a chosen method is explained and plotted, and says when it cannot run", async ({ app }) => {
  const models = await open(app, site(2));
  await models.choose("Room", "<b>East</b>");
  await models.expectScores();
  const pictures = () => models.plots.evaluateAll((all) => all.map((each) => each.toDataURL()));
  const before = await pictures();
  await models.table.getByRole("radio", { name: "no-change" }).check();
  await expect(models.method).toContainText("Expects the room to stay as full as it is now.");
  const now = site(2).rooms[1].occupied.at(-1);
  await expect(models.method).toContainText(`it expects ${now}.0 at 14:15`);
  const redrawn = async () => (await pictures()).filter((each, at) => each !== before[at]).length;
  await expect.poll(redrawn).toBe(4);
  const [first] = await models.download("Download its forecasts (CSV)");
  const [mean, actual] = site(2).rooms[1].occupied.map(String);
  expect(first).toMatchObject({ room: "east", horizon: "15", mean, actual });

  await models.choose("Method", "weighted-hand");
  await expect(models.method).toContainText("It cannot run today: it needs a week of history.");
  await expect(models.table.locator(".chosen")).toContainText("100% by no-change");
  await models.press("Run");
  await expect(models.runStatus).toHaveText("It cannot run: it needs eight days of history.");
});

test.describe("on a fine screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("a chart has all the screen's pixels, and follows the theme", async ({ app, page }) => {
    const models = await open(app, site(1));
    const survey = (canvas, colour) => {
      const { width, height } = canvas;
      const pixels = new Uint32Array(
        canvas.getContext("2d").getImageData(0, 0, width, height).data.buffer,
      );
      return { ratio: width / canvas.clientWidth, hasAccent: pixels.includes(colour) };
    };
    // The theme's accent colours, as alpha, blue, green and red.
    for (const [colorScheme, accent] of [
      ["light", 0xffd15f1d],
      ["dark", 0xffffb48a],
    ]) {
      await page.emulateMedia({ colorScheme });
      const chart = () => models.plots.first().evaluate(survey, accent);
      await expect.poll(chart).toEqual({ ratio: 2, hasAccent: true });
    }
  });
});

test("a genetic algorithm can be watched, repeated and stopped", async ({ app, page }) => {
  const models = await open(app, site(9));
  const run = async () => {
    await models.press("Run");
    await expect(models.runStatus).toHaveText("Finished at generation 80.");
    return models.download("Download run (CSV)");
  };
  const first = await run();
  await expect(models.found).toHaveCount(4);
  expect(Number(first.at(-1).best_fitness)).toBeGreaterThan(Number(first[0].best_fitness));
  await models.press("New seed");
  expect(await run()).not.toEqual(first);
  await page.getByLabel("Seed").fill("0");
  await page.getByLabel("Seed").blur();
  expect(await run()).toEqual(first);

  await models.choose("Search", "window-ga: what to look at");
  await models.choose("Settings", "the paper’s");
  const [worker] = await Promise.all([page.waitForEvent("worker"), models.press("Run")]);
  await Promise.all([worker.waitForEvent("close"), models.press("Stop")]);
  await expect(models.runStatus).toHaveText(/^Stopped at generation \d+\.$/);
});

test("it works without a worker, and offers newer data without taking it", async ({
  app,
  page,
}) => {
  await page.addInitScript("delete globalThis.Worker");
  const [feed, older] = [site(1), site(1)];
  older.updated = after(-15);
  for (const room of older.rooms) room.occupied.pop();
  const models = await open(app, older);
  await models.choose("Room", "Whole site");
  await expect(models.verdict).toContainText("Over 95 forecasts");
  app.site.put(FEED, feed);
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(page.getByRole("button", { name: "Use the newest data" })).toBeVisible();
  await expect(models.verdict).toContainText("Over 95 forecasts");
  await models.press("Use the newest data");
  await expect(models.verdict).toContainText("Over 96 forecasts");
  await expect(page.getByRole("combobox", { name: "Room" })).toHaveValue("2");
});

test("a missing feed and a room with no readings are explained", async ({ app }) => {
  app.site.put(FEED, "", { status: 404 });
  await app.open({ hash: "#/models" });
  await expect(app.analysis.getByRole("alert")).toContainText("HTTP 404");
  const feed = site(1);
  feed.rooms[0].occupied.fill(null);
  app.site.put(FEED, feed);
  await app.analysis.getByRole("button", { name: "Try again" }).click();
  await expect(new Models(app.page).verdict).toContainText("too few readings");
});

for (const [colorScheme, width] of [
  ["light", 390],
  ["dark", 1280],
]) {
  test(`axe finds nothing, ${colorScheme} at ${width} px`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 844 });
    const models = await open(app, site(2));
    await models.choose("Search", "holt-ga: α and β");
    await models.press("Run");
    await expect(models.runStatus).toContainText("Finished");
    await models.expectScores();
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}
