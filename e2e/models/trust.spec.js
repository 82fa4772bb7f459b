// What the Models page opens with: how close the forecast is, and whether its odds come true.

import { expect, FEED, test } from "../app/app.js";
import { after, NOW } from "../support/feeds.js";
import { Models } from "./models.js";

/** A feed of one room of 12 over so many days, whose count at each slot is given. */
function feed(days, count, more) {
  const occupied = Array.from({ length: days * 96 + 1 }, (_, slot) => count(slot));
  return {
    version: 1,
    site: { timezone: "Europe/London" },
    updated: NOW,
    history_start: after(-days * 24 * 60),
    rooms: [{ id: "west", capacity: 12, occupied, ...more }],
  };
}

/** A whole number from 0 to 9, with no pattern that a forecast could find. */
const noise = (slot) => Math.floor(Math.abs(Math.sin(slot * slot * 0.7) * 1e5)) % 10;

async function open(app, feed) {
  app.site.put(FEED, feed);
  await app.open({ hash: "#/models" });
  const models = new Models(app.page);
  await expect(models.trust).toHaveAttribute("aria-busy", "false", { timeout: 100_000 });
  return models;
}

test("the answers at the top are those of the forecasts that can be downloaded", async ({
  app,
}) => {
  const models = await open(
    app,
    feed(6, (slot) => Math.min(12, 5 + noise(slot))),
  );
  await expect(models.table.locator(".chosen td").first()).not.toBeEmpty();
  const all = await models.download("Download its forecasts (CSV)");
  const rows = all.filter(({ horizon }) => horizon === "15");
  const percent = (some, holds) => Math.round((100 * some.filter(holds).length) / some.length);

  const misses = rows.map((row) => Math.abs(row.actual - Math.round(row.mean)));
  const usual = misses.sort((a, b) => a - b)[Math.ceil(0.8 * rows.length) - 1];
  const likely = rows.filter((row) => row.chance_free >= 0.6 && row.chance_free < 0.8);
  const found = percent(likely, (row) => row.actual < 12);
  const held = percent(rows, (row) => +row.q10 <= row.actual && row.actual <= +row.q90);
  await expect(models.headlines).toHaveText([
    `Usually right to within ${usual} seats, 15 minutes ahead.`,
    new RegExp(`^When it said about [67]\\d%, there was a seat ${found}% of the time.$`),
    `It held ${held}% of the time.`,
  ]);
  await expect(models.table.locator(".chosen td").nth(5)).toHaveText(`${held}%`);
});

test("a room that never fills has untested odds", async ({ app }) => {
  const models = await open(
    app,
    feed(2, (slot) => 1 + noise(slot)),
  );
  await expect(models.headlines.nth(1)).toHaveText("It never filled, so the odds are untested.");
  await expect(models.trust).toContainText("With so few days, these figures are rough.");
});

test("a hall that is counted hourly is judged in people, an hour ahead", async ({ app }) => {
  const hourly = (slot) => (slot % 4 ? null : 200 + 10 * noise(slot));
  const models = await open(app, feed(4, hourly, { capacity: 500 }));
  await expect(models.headlines.first()).toHaveText(/within \d+ people, 60 minutes ahead/);
  await expect(models.trust).toContainText("too far apart to check 15 minutes ahead");
});

test("a few hours of readings give no figures", async ({ app }) => {
  const models = await open(
    app,
    feed(0.25, (slot) => 1 + noise(slot)),
  );
  await expect(models.trust).toContainText("It is too early to say.");
  await expect(models.headlines).toHaveCount(0);
});
