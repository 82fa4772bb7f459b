// `seatcast serve`.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { program } from "../support/command.js";
import { BUSY, serve, simulate } from "../support/programs.js";
import { SeatCast } from "../support/seat-cast.js";

let server;
let feed;

test.beforeEach(async () => {
  feed = test.info().outputPath("today's feed.json");
  simulate(feed, "--weeks", "1", "--plan", "floor plan.svg");
  server = await serve(["--feed", feed]);
});
test.afterEach(() => server.stop());

test("it shows the simulated building, labelled, with its floor plan", async ({ page }) => {
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const plan = page.waitForResponse("**/floor%20plan.svg");
  await page.goto(`${server.address}?now=${BUSY}#/floor/1`);
  const widget = new SeatCast(page.locator("seat-cast"));
  await expect(widget.host).toContainText("Simulated");
  await expect(widget.room("Quiet Room")).toContainText(/Probably \d+/);
  expect((await plan).status()).toBe(200);
});

test("an unchanged feed is not sent again, and a new one is", async ({ request }) => {
  const address = `${server.address}feed.json`;
  const first = await request.get(address);
  expect(first.headers()["cache-control"]).toBe("no-cache");
  const headers = { "if-none-match": first.headers().etag };
  expect((await request.get(address, { headers })).status()).toBe(304);

  simulate(feed, "--weeks", "1", "--at", "2026-10-27T14:50:00Z");
  const second = await request.get(address, { headers });
  expect((await second.json()).updated).toBe("2026-10-27T14:50:00Z");
});

test("a large feed's recent part is served with it", async ({ request }) => {
  simulate(feed, "--weeks", "1", "--rooms", "2");
  const whole = await (await request.get(`${server.address}feed.json`)).json();
  const part = await (await request.get(server.address + whole.recent)).json();
  expect(part.continues.from).toBe(whole.history_start);
});

test("the feed's archive is served under the name that the page asks for", async ({ request }) => {
  const address = `${server.address}feed.archive.json`;
  expect((await request.get(address)).status()).toBe(404);
  writeFileSync(test.info().outputPath("today's feed.archive.json"), "archive");
  expect(await (await request.get(address)).text()).toBe("archive");
});

test("other files beside the feed or above the site stay private", async ({ request }) => {
  writeFileSync(test.info().outputPath("logins.csv"), "user,start,end\n");
  for (const path of ["logins.csv", "..%2F..%2FCargo.toml"]) {
    expect((await request.get(server.address + path)).status(), path).toBe(404);
  }
});

test("it says what is wrong, and what to do", () => {
  const cwd = test.info().outputDir;
  writeFileSync(test.info().outputPath("empty.json"), "");
  for (const [args, message] of [
    [["empty.json"], /empty\.json is not a folder; .* with --feed/],
    [[".", "--feed", "empty.json"], /cannot read empty\.json: .*empty/],
    [[".", "--port", new URL(server.address).port], /choose another with --port/],
  ]) {
    const command = program("SEATCAST", "seatcast");
    const { status, stderr } = spawnSync(command, ["serve", ...args], { cwd, timeout: 30_000 });
    expect(stderr.toString()).toMatch(message);
    expect(status).toBe(1);
  }
});
