// The Windows archive, under Wine.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";
import { start } from "../support/programs.js";
import { testTheProgram, Unpacked } from "./archive.js";

const { WINE, MINGW } = process.env;
/** Wine would offer to download these. */
const NO_EXTRAS = "mscoree,mshtml=";
let it;

/** Compiles one of the libraries in ./wine, where the program finds it first. */
function addLibrary(name) {
  const source = fileURLToPath(new URL(`wine/${name}.c`, import.meta.url));
  execFileSync(MINGW, ["-shared", "-o", join(it.folder, `${name}.dll`), source]);
}

/** Controls the server of this check's own Wine prefix. */
function wineServer(flag) {
  execFileSync(join(dirname(WINE), "wineserver"), [flag], { env: it.env, stdio: "ignore" });
}

test.beforeAll(() => {
  test.setTimeout(600_000);
  it = new Unpacked("windows-x86_64.zip", ["unzip", "-q"]);
  it.command = [WINE, join(it.folder, "seatcast.exe")];
  Object.assign(it.env, {
    WINEPREFIX: join(it.root, "wine"),
    WINEDLLOVERRIDES: NO_EXTRAS,
    WINEDEBUG: "-all",
    LANG: "C.UTF-8",
  });
  addLibrary("bcryptprimitives");
  mkdirSync(it.env.WINEPREFIX);
  wineServer("--persistent");
  execFileSync(WINE, ["wineboot"], { env: it.env, stdio: "ignore" });
});

test.afterAll(() => {
  wineServer("--kill");
  wineServer("--wait");
  it.remove();
});

testTheProgram(() => it);

test("a check-in asks Windows who is at the console", () => {
  mkdirSync(it.path("share"));
  const checkin = (host, env) => it.attempt(["checkin", "--to=share", `--host=${host}`], { env });
  checkin("used");
  expect(it.text("share/used.log")).toMatch(/Z 1\n$/);

  addLibrary("wtsapi32");
  const standIn = { WINEDLLOVERRIDES: `${NO_EXTRAS};wtsapi32=n` };
  checkin("free", standIn);
  const denied = checkin("denied", { ...standIn, DENY: "1" });
  rmSync(join(it.folder, "wtsapi32.dll"));
  expect(it.text("share/free.log")).toMatch(/Z 0\n$/);
  expect(denied.stderr).toContain("cannot tell who is at the console");
  expect(readdirSync(it.path("share"))).toEqual(["free.log", "used.log"]);
});

test("the scheduled tasks' arguments make a feed", () => {
  mkdirSync(it.path("share"));
  const argumentsOf = (file) => {
    const task = readFileSync(join(it.folder, "contrib", file), "utf8");
    const line = task
      .match(/<Arguments>(.*)<\/Arguments>/)[1]
      .replace(/\\\\\S+/, "share")
      .replace(/"C:[^"]*\\([^"]+)"|C:\S*\\(\S+)/g, "$1$2");
    return line.replace("--jitter 60", "--jitter 1").split(" ");
  };
  it.run(...argumentsOf("seatcast-checkin.xml"));
  it.run("init", "share", "--timezone=UTC", "--out=site.toml");
  it.run(...argumentsOf("seatcast-import.xml"));
  expect(it.run("machines", "feed.json", "--state=in-use", "--format=ids")).toMatch(/^\S+\n$/);
});

test("import waits for a feed that another program has open, or leaves it", async () => {
  const add = (name) => ["import", it.sample(name), "--timezone=UTC", "--out=feed.json"];
  it.run(...add("logins.csv"));
  const before = it.text("feed.json");
  // The shell keeps a command's input open, and lets nobody delete it.
  const hold = `${it.command[1].replaceAll("/", "\\")} demo --port=0 < feed.json`;
  const holder = start(WINE, ["cmd", "/c", hold], { cwd: it.cwd, env: it.env });
  await holder.firstLine;
  const refusal = it.attempt(add("counts.csv"));
  const unchanged = it.text("feed.json") === before;
  const waiting = it.finish(...add("counts.csv"));
  await expect.poll(() => readdirSync(it.cwd)).toContain(".feed.json.new");
  await setTimeout(500);
  await holder.stop();
  expect(refusal.stderr).toContain("which is unchanged");
  expect(unchanged).toBe(true);
  expect(await waiting).toBe(0);
  expect(it.text("feed.json")).not.toBe(before);
});
