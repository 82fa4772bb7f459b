// The feeds that the forecast benchmarks run on: from a data folder, or else simulated.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const target = fileURLToPath(new URL("../../target/", import.meta.url));
const scratch = join(target, "bench");
const SIMULATED_UNTIL = "2026-11-27T15:00:00Z";

/**
 * A feed file, and the period to score on it.
 * @typedef {{ name: string, feed: string, from: string, to: string }} DataSet
 */

/**
 * Runs one of the built programs, and gives its output.
 * @param {"seatcast" | "seatcast-simulate"} program
 * @param {string[]} args
 * @returns {string}
 */
export function run(program, args) {
  mkdirSync(scratch, { recursive: true });
  const path = join(target, "release", program);
  return execFileSync(path, args, { encoding: "utf8", stdio: "pipe" });
}

/**
 * A simulated site's feed file.
 * @param {string} name
 * @param {string[]} options for the simulator
 * @returns {string}
 */
export function simulate(name, options) {
  const feed = join(scratch, `${name}.json`);
  run("seatcast-simulate", ["--out", feed, "--at", SIMULATED_UNTIL, ...options]);
  return feed;
}

/**
 * The sets in a folder, or in its `bench` folder: each a folder with a `set.json`.
 * @param {string | undefined} folder without one, the simulated building is the only set
 * @param {number} weeks of history to keep
 * @returns {DataSet[]}
 */
export function dataSets(folder, weeks) {
  if (folder === undefined) {
    console.log("No data folder was given, so this runs on simulated data.");
    const feed = simulate("simulated", ["--weeks", String(weeks)]);
    return [{ name: "simulated", feed, from: "2026-10-30T00:00:00Z", to: SIMULATED_UNTIL }];
  }
  const parent = existsSync(join(folder, "bench")) ? join(folder, "bench") : folder;
  const names = readdirSync(parent).filter((name) => existsSync(join(parent, name, "set.json")));
  if (names.length === 0) {
    console.error(`error: no folder in ${parent} has a set.json; see docs/forecasting.md`);
    process.exit(1);
  }
  return names.map((name) => {
    const set = JSON.parse(readFileSync(join(parent, name, "set.json"), "utf8"));
    const feed = join(scratch, `${name}-${weeks}-weeks.json`);
    const source = [join(parent, name, set.input), "--timezone", set.timezone];
    const period = ["--until", set.test_to, "--keep-weeks", String(weeks)];
    run("seatcast", ["import", ...source, ...period, "--out", feed]);
    return { name, feed, from: set.test_from, to: set.test_to };
  });
}

/**
 * @param {number[]} values
 * @returns {number}
 */
export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
