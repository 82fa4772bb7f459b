// The Linux archive. strace interrupts its `publish` at a chosen rename.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { testTheProgram, Unpacked } from "./archive.js";

let it;
test.beforeAll(() => {
  it = new Unpacked("linux-x86_64.tar.gz", ["tar", "-xzf"]);
});
test.afterAll(() => it.remove());

testTheProgram(() => it);

test("the program needs no library", () => {
  const headers = execFileSync("readelf", ["--program-headers", "--dynamic", it.command[0]]);
  expect(headers.toString()).not.toMatch(/INTERP|NEEDED/);
});

test.describe("an upgrade that is interrupted half way", () => {
  const OLD = "an older release";
  const names = () =>
    readdirSync(it.path("www")).filter((name) => /^[^.].*\.(js|wasm)$/.test(name));
  const ages = () =>
    new Set(names().map((name) => (it.text(`www/${name}`) === OLD ? "old" : "new")));

  test.beforeEach(() => {
    it.run("publish", "www");
    const digest = createHash("sha256").update(OLD).digest("hex");
    for (const name of names()) {
      writeFileSync(it.path(`www/${name}`), OLD);
      writeFileSync(it.path("www/.seatcast-files"), `${digest} ${name}\n`, { flag: "a" });
    }
  });

  function upgrade(fault) {
    const inject = `--inject=/^rename:${fault}:when=4`;
    const through = [process.env.STRACE, "--output=trace", "--trace=/^rename", inject];
    return it.attempt(["publish", "www"], { through });
  }

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    test(`by ${signal} is finished`, () => {
      expect(upgrade(`signal=${signal}`).status).toBe(0);
      expect(readFileSync(it.path("trace"), "utf8")).toContain(signal);
      expect(ages()).toEqual(new Set(["new"]));
    });
  }

  test("by an error is undone", () => {
    expect(upgrade("error=EIO").stderr).toContain("the site is as it was");
    expect(ages()).toEqual(new Set(["old"]));
  });

  test("by SIGKILL keeps the old service worker, and is finished by the next run", () => {
    upgrade("signal=SIGKILL");
    expect(ages()).toEqual(new Set(["old", "new"]));
    expect(it.text("www/sw.js")).toBe(OLD);
    it.run("publish", "www");
    expect(ages()).toEqual(new Set(["new"]));
  });
});
