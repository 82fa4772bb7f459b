// The `seatcast` command, to compare the browser with.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** A built program: the one that a variable names, or else Cargo's. */
export function program(variable, name) {
  const built = ["release", "debug"]
    .map((profile) => fileURLToPath(new URL(`../../target/${profile}/${name}`, import.meta.url)))
    .find(existsSync);
  const path = process.env[variable] ?? built;
  if (!path) throw new Error(`${name} is not built; run \`cargo build --package ${name}\``);
  return path;
}

/** What `seatcast forecast --format json` gives for a feed. */
export function commandForecast(feed, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), "seatcast-"));
  try {
    const file = join(folder, "feed.json");
    writeFileSync(file, JSON.stringify(feed));
    const args = ["forecast", file, "--format", "json", ...flags];
    const options = { maxBuffer: 2 ** 28, stdio: "pipe" };
    return JSON.parse(execFileSync(program("SEATCAST", "seatcast"), args, options));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Where two JSON values differ, allowing numbers to be 1e-6 apart. */
export function differences(actual, expected, path = "") {
  if (typeof actual === "number" && typeof expected === "number") {
    return Math.abs(actual - expected) <= 1e-6 ? [] : [`${path}: ${actual}, not ${expected}`];
  }
  if (!(actual instanceof Object && expected instanceof Object)) {
    return actual === expected ? [] : [`${path}: ${actual}, not ${expected}`];
  }
  const keys = new Set([...Object.keys(actual), ...Object.keys(expected)]);
  return [...keys].flatMap((key) => differences(actual[key], expected[key], `${path}/${key}`));
}
