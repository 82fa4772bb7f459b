// The feeds that the benchmarks run on: from a data folder, or else simulated.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const target = fileURLToPath(new URL("../../target/", import.meta.url));
export const scratch = join(target, "bench");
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
  return execFileSync(path, args, { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });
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
 * The data folder of a benchmark that cannot run on simulated data.
 * @returns {string}
 */
export function requiredFolder() {
  if (process.argv[2] === undefined) {
    console.error("error: this needs a folder of real logs; see docs/forecasting.md");
    process.exit(1);
  }
  return process.argv[2];
}

/**
 * The sets in some of a folder's folders, or else in the folder itself: each has a `set.json`.
 * @param {string} folder
 * @param {string[]} groups
 * @returns {{ name: string, path: string, set: Record<string, string> }[]}
 */
export function setsIn(folder, groups = ["bench"]) {
  const parents = groups.map((group) => join(folder, group)).filter(existsSync);
  const sets = (parents.length > 0 ? parents : [folder])
    .flatMap((parent) => readdirSync(parent).map((name) => ({ name, path: join(parent, name) })))
    .filter(({ path }) => existsSync(join(path, "set.json")));
  if (sets.length === 0) {
    console.error(`error: no folder in ${folder} has a set.json; see docs/forecasting.md`);
    process.exit(1);
  }
  return sets.map(({ name, path }) => {
    return { name, path, set: JSON.parse(readFileSync(join(path, "set.json"), "utf8")) };
  });
}

/**
 * Those sets, imported.
 * @param {string | undefined} folder without one, the simulated building is the only set
 * @param {number} weeks of history to keep
 * @param {string[]} [groups]
 * @returns {DataSet[]}
 */
export function dataSets(folder, weeks, groups) {
  if (folder === undefined) {
    console.log("No data folder was given, so this runs on simulated data.");
    const feed = simulate("simulated", ["--weeks", String(weeks)]);
    return [{ name: "simulated", feed, from: "2026-10-30T00:00:00Z", to: SIMULATED_UNTIL }];
  }
  return setsIn(folder, groups).map(({ name, path, set }) => {
    const feed = join(scratch, `${name}-${weeks}-weeks.json`);
    const source = [join(path, set.input), "--timezone", set.timezone];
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

/**
 * @param {number} share
 * @returns {string}
 */
export function percent(share, decimals = 1) {
  return `${(100 * share).toFixed(decimals)}%`;
}
