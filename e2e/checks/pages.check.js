// The scripts of the two workflows in contrib, as a runner would run them. A bare repository stands
// for GitHub, and a server on loopback for the vendor. The actions that they use are not run.

import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@playwright/test";
import { program } from "../support/command.js";
import { serve, simulate } from "../support/programs.js";
import { SeatCast } from "../support/seat-cast.js";

const seatcast = (...args) =>
  execFileSync(program("SEATCAST", "seatcast"), args, { stdio: "pipe" });
const git = (cwd, ...args) => {
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  return execFileSync("git", [...author, ...args], { cwd, encoding: "utf8", stdio: "pipe" });
};

/** Runs each `run: |` block of a workflow, until one fails. */
async function runScripts(workflow, cwd, env) {
  const text = readFileSync(new URL(`../../contrib/${workflow}`, import.meta.url), "utf8");
  for (const [, script] of text.matchAll(/^ {8}run: \|\n((?: {10}.*\n)+)/gm)) {
    await promisify(execFile)("bash", ["-e", "-c", script], {
      cwd,
      env: { ...process.env, ...env },
    });
  }
}

let folder;
test.beforeEach(() => {
  folder = test.info().outputDir;
  mkdirSync(folder, { recursive: true });
});

test("a pushed feed is published only if it can be forecast", async () => {
  seatcast("publish", join(folder, "site"));
  simulate(join(folder, "site/feed.json"), "--weeks", "1");
  await runScripts("github-pages.yml", folder);
  writeFileSync(join(folder, "site/feed.json"), '{"rooms": [');
  await expect(runScripts("github-pages.yml", folder)).rejects.toThrow();
});

test.describe("polling", () => {
  let vendor;
  let answer;
  let owner;

  test.beforeEach(async () => {
    vendor = createServer((_, response) => response.writeHead(answer.status).end(answer.body));
    await once(vendor.listen(0, "127.0.0.1"), "listening");
    git(folder, "init", "--bare", "--initial-branch=main", "github");
    git(folder, "clone", "github", "owner");
    owner = join(folder, "owner");
    // As a browser uploads it, with no permission to run.
    writeFileSync(join(owner, "seatcast"), `#!/bin/sh\nexec "$SEATCAST" "$@"\n`);
    commit("site.toml", 'timezone = "Europe/London"\n');
  });
  test.afterEach(() => vendor.close());

  function commit(name, text) {
    writeFileSync(join(owner, name), text);
    git(owner, "add", "--all");
    git(owner, "commit", "--message=Edit");
    git(owner, "push", "origin", "HEAD:main");
  }

  /** A new runner that has done the checkout. Calling it does the rest, and gives the site. */
  function runner() {
    const temporary = mkdtempSync(join(folder, "runner-"));
    git(temporary, "clone", "--depth=1", `file://${folder}/github`, "checkout");
    return async (body, status = 200) => {
      answer = { body, status };
      await runScripts("github-poll.yml", join(temporary, "checkout"), {
        RUNNER_TEMP: temporary,
        API_ADDRESS: `http://127.0.0.1:${vendor.address().port}/counts`,
      });
      return join(temporary, "site");
    };
  }

  const SLOT = 15 * 60_000;
  const slot = Math.floor(Date.now() / SLOT);
  const counts = (slotsAgo, occupied) => {
    const updated = new Date((slot - slotsAgo) * SLOT).toISOString().replace(".000", "");
    return JSON.stringify({ updated, rooms: [{ id: "east", capacity: 40, occupied }] });
  };
  const stored = (file = "feed.json") =>
    JSON.parse(git(join(folder, "github"), "show", `main:${file}`));
  const history = (feed) => feed.rooms[0].occupied.join().replace(/^,+|,+$/g, "");

  test("a vendor's answer becomes a site, which holds neither the program nor the site file", async ({
    page,
  }) => {
    const sample = new URL("../../crates/cli/tests/cli/samples/labstats.json", import.meta.url);
    const site = await runner()(readFileSync(sample));
    expect(readdirSync(site).filter((name) => ["seatcast", "site.toml"].includes(name))).toEqual(
      [],
    );
    const server = await serve([site]);
    await page.goto(server.address);
    await expect(new SeatCast(page.locator("seat-cast")).room("Kiosks"))
      .toContainText("4")
      .finally(server.stop);
  });

  test("missed runs leave a gap, and a repeated answer changes nothing", async () => {
    await runner()(counts(6, 11));
    await runner()(counts(5, 12));
    await runner()(counts(1, 13));
    const site = await runner()(counts(1, 13));
    expect(history(stored())).toBe("11,12,,,,13");
    expect(JSON.parse(readFileSync(join(site, "feed.json"), "utf8"))).toEqual(stored());
  });

  test("an error or a garbled answer stops the run, and loses nothing", async () => {
    await runner()(counts(3, 11));
    await expect(runner()("Gone", 404)).rejects.toThrow("404");
    await expect(runner()("<html>Down for maintenance</html>")).rejects.toThrow("error: ");
    await expect(runner()(counts(2, 12).slice(0, -9))).rejects.toThrow("error: ");
    await runner()(counts(1, 13));
    expect(history(stored())).toBe("11,,13");
  });

  test("a run keeps an edit that was pushed meanwhile, and never overwrites a newer feed", async () => {
    await runner()(counts(3, 11));
    const [slow, slower] = [runner(), runner()];
    git(owner, "pull", "origin", "main");
    commit("notes.json", "1");
    await slow(counts(2, 12));
    await expect(slower(counts(1, 13))).rejects.toThrow("git pull");
    expect([history(stored()), stored("notes.json")]).toEqual(["11,12", 1]);
  });

  test("history from before a stop of months is kept in a copy", async () => {
    await runner()(counts(96 * 7 * 20, 11));
    await runner()(counts(1, 12));
    expect([history(stored("feed.json.1.bak")), history(stored())]).toEqual(["11", "12"]);
  });
});
