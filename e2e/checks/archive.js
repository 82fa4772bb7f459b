// What a release's program must do on any system, once it is unpacked outside the checkout.

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";
import { commandForecast, differences, program } from "../support/command.js";
import { BUSY, simulate, start } from "../support/programs.js";
import { SeatCast } from "../support/seat-cast.js";

const PAST = "2025-10-13T10:00:00Z";
const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** An unpacked archive. Its program runs in `cwd`, with an empty PATH. */
export class Unpacked {
  root = mkdtempSync(join(tmpdir(), "seatcast-archive-"));
  env = { PATH: join(this.root, "nothing"), HOME: this.root };
  cwd = this.root;

  /**
   * @param {string} ending Of the archive's name.
   * @param {string[]} unpack The command that unpacks it.
   */
  constructor(ending, [tool, ...flags]) {
    const dist = inCheckout("target/dist");
    const name = readdirSync(dist).find((name) => name.endsWith(ending));
    execFileSync("sha256sum", ["--check", `${name}.sha256`], { cwd: dist });
    execFileSync(tool, [...flags, join(dist, name)], { cwd: this.root });
    this.folder = join(this.root, readdirSync(this.root)[0]);
    /** The words that start the program. */
    this.command = [join(this.folder, "seatcast")];
  }

  /** Moves to a new folder, whose name would trip careless quoting or encoding. */
  enterNewFolder() {
    this.cwd = mkdtempSync(join(this.root, "Café files "));
  }

  path = (name) => join(this.cwd, name);
  text = (name) => readFileSync(this.path(name), "utf8");

  /** Runs the program, and gives its status and output. */
  attempt(args, { env, through = [] } = {}) {
    const [command, ...first] = [...through, ...this.command];
    const options = { cwd: this.cwd, env: { ...this.env, ...env }, encoding: "utf8" };
    return spawnSync(command, [...first, ...args], { ...options, maxBuffer: 2 ** 28 });
  }

  /** Runs the program, which must succeed, and gives what it prints. */
  run(...args) {
    const { status, stdout, stderr } = this.attempt(args);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  /** Runs the program in the background, and gives its status. */
  async finish(...args) {
    const [command, ...first] = this.command;
    const options = { cwd: this.cwd, env: this.env, stdio: "ignore" };
    return (await once(spawn(command, [...first, ...args], options), "exit"))[0];
  }

  /** Runs a command that serves, for as long as `use` takes. */
  async whileServing(args, use) {
    const [command, ...first] = this.command;
    const options = { cwd: this.cwd, env: this.env };
    const server = start(command, [...first, ...args, "--port=0"], options);
    try {
      await use(await server.firstLine);
    } finally {
      await server.stop();
    }
  }

  /** Copies one of the importer's samples here, and gives its name. */
  sample(name) {
    copyFileSync(inCheckout(`crates/cli/tests/cli/samples/${name}`), this.path(name));
    return name;
  }

  remove() {
    rmSync(this.root, { recursive: true });
  }
}

async function expectForecasts(page, address) {
  await page.goto(address);
  const widget = new SeatCast(page.locator("seat-cast"));
  await expect(widget.room("Quiet Room")).toContainText(/Probably \d+/);
}

/** @param {() => Unpacked} unpacked */
export function testTheProgram(unpacked) {
  let it;
  test.beforeEach(() => {
    it = unpacked();
    it.enterNewFolder();
  });

  test("demo shows forecasts", ({ page }) =>
    it.whileServing(["demo"], (address) => expectForecasts(page, address)));

  test("import gives the same feed as this machine's build, and replaces it", () => {
    for (const name of ["logins.csv", "logins.xlsx", "security-events.csv"]) {
      const args = ["import", it.sample(name), "--timezone=Europe/London"];
      it.run(...args, "--out=feed.json");
      const own = execFileSync(program("SEATCAST", "seatcast"), [...args, "--out=-"], {
        cwd: it.cwd,
        stdio: "pipe",
      });
      expect(it.text("feed.json"), name).toBe(own.toString());
    }
  });

  test("forecast gives the same figures as this machine's build", () => {
    simulate(it.path("feed.json"), "--weeks", "3");
    const printed = it.run("forecast", "feed.json", "--format=json", "--steps=4");
    const expected = commandForecast(JSON.parse(it.text("feed.json")), "--steps=4");
    expect(differences(JSON.parse(printed), expected)).toEqual([]);
  });

  test("serve shows a feed, and so does the folder that publish writes", async ({ page }) => {
    simulate(it.path("today.json"), "--weeks", "2", "--plan", "floor plan.svg");
    const show = (address) => expectForecasts(page, `${address}?now=${BUSY}`);
    await it.whileServing(["serve", "--feed=today.json"], show);
    it.run("publish", "www/seats", "--feed=today.json");
    expect(it.text("www/seats/floor plan.svg")).toBe(it.text("floor plan.svg"));
    await it.whileServing(["serve", "www"], (address) => show(`${address}seats/`));
  });

  test("check-ins outlast an outage, and become a feed", () => {
    const checkin = (host, state) =>
      it.attempt(["checkin", "--to=share", "--spool=spool", `--host=${host}`, `--state=${state}`]);
    expect(checkin("ash", "in-use").stderr).toContain("1 check-in will be delivered next time");
    mkdirSync(it.path("share"));
    expect(checkin("elm", "free").status).toBe(0);
    it.run("import", "share", "--timezone=UTC", "--out=feed.json");
    expect(it.run("machines", "feed.json", "--state=in-use", "--format=ids")).toBe("ash\n");
    expect(it.run("machines", "feed.json", "--state=free", "--format=ids")).toBe("elm\n");
  });

  test("imports that run at once take turns, and lose nothing", async () => {
    const rooms = ["a", "b", "c", "d", "e", "f"];
    const add = (id) => {
      const snapshot = { updated: PAST, rooms: [{ id, capacity: 9, occupied: 3 }] };
      writeFileSync(it.path(`${id}.json`), JSON.stringify(snapshot));
      return it.finish("import", `${id}.json`, "--timezone=UTC", "--out=all.json");
    };
    expect(await Promise.all(rooms.map(add))).toEqual(rooms.map(() => 0));
    const kept = JSON.parse(it.text("all.json")).rooms.map((room) => room.id);
    expect(kept.sort()).toEqual(rooms);
  });
}
