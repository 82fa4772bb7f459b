// The command carries the site, so these run in a folder with nothing else in it.

import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, test } from "@playwright/test";
import { program } from "../support/command.js";
import { BUSY, serve, simulate } from "../support/programs.js";
import { SeatCast } from "../support/seat-cast.js";
import { DIST } from "../support/site.js";

let cwd;
let server;

test.beforeEach(() => {
  cwd = test.info().outputDir;
  mkdirSync(cwd, { recursive: true });
});
test.afterEach(() => server?.stop());

const seatcast = (...args) =>
  execFileSync(program("SEATCAST", "seatcast"), args, { cwd, stdio: "pipe" });

async function expectForecasts(page, address) {
  await page.goto(address);
  const widget = new SeatCast(page.locator("seat-cast"));
  await expect(widget.host).toContainText("Simulated");
  await expect(widget.room("Quiet Room")).toContainText(/Probably \d+/);
}

test("the demo shows open rooms at any hour", async ({ page }) => {
  server = await serve([], { cwd }, "demo");
  await expectForecasts(page, server.address);
});

test("an old feed comes with an address that replays it", async ({ page }) => {
  simulate(join(cwd, "old.json"), "--weeks", "2", "--at", "2025-10-26T03:00:00Z");
  const child = spawn(program("SEATCAST", "seatcast"), ["serve", "--port=0", "--feed=old.json"], {
    cwd,
  });
  server = { stop: () => child.kill() };
  let address;
  for await (const line of createInterface(child.stderr)) {
    address ??= line.match(/http:\S+\?now=2025-10-2[0-4]T\S+/)?.[0];
    if (line.includes("Ctrl-C")) break;
  }
  await expectForecasts(page, address);
  await expect(page.locator("seat-cast")).toContainText("Replay of");
});

test("a published folder has the site, the feed and its files, and no log", async ({ page }) => {
  simulate(join(cwd, "today.json"), "--weeks", "1", "--plan", "floor plan.svg");
  writeFileSync(join(cwd, "logins.csv"), "user,start,end\n");
  writeFileSync(join(cwd, "today.archive.json"), "{}");
  seatcast("publish", "www/seats", "--feed", "today.json");
  const has = (name) => existsSync(join(cwd, "www/seats", name));
  expect(["floor plan.svg", "feed.archive.json", "logins.csv"].map(has)).toEqual([
    true,
    true,
    false,
  ]);
  server = await serve(["www"], { cwd });
  await expectForecasts(page, `${server.address}seats/?now=${BUSY}`);
});

test("a site that was copied in by hand is recognised, apart from its edits", () => {
  const file = (name) => join(cwd, "www", name);
  cpSync(DIST, file(""), { recursive: true });
  // As an older release would be: its pages and its worker have another name.
  const release = readFileSync(file("index.html"), "utf8").match(/content="([0-9a-f]{16})"/)[1];
  for (const name of ["index.html", "sw.js"]) {
    writeFileSync(file(name), readFileSync(file(name), "utf8").replace(release, "0".repeat(16)));
  }
  writeFileSync(file("embed.html"), "mine");
  rmSync(file("app/main.js"));
  seatcast("publish", "www");
  for (const name of ["index.html", "sw.js", "app/main.js"]) {
    expect(readFileSync(file(name), "utf8"), name).toBe(readFileSync(new URL(name, DIST), "utf8"));
  }
  expect(readFileSync(file("embed.html"), "utf8")).toBe("mine");
});
