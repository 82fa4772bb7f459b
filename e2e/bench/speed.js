// How long a cold forecast takes in WebAssembly beside augurs, and how its cost grows with the
// number of rooms. Usage: node speed.js [DATA]

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import loadAugurs, { MSTL } from "@bsull/augurs/mstl";
import { dataSets, geometricMean, simulate } from "./data-sets.js";

const { forecast } = await import(new URL("../../pkg/dist/seatcast.js", import.meta.url).href);

/** @typedef {{ rooms: { occupied: (number | null)[] }[] }} Feed */

/** A day, as the widget asks for. */
const STEPS = 96;
const RUNS = 5;

/**
 * @param {string} file
 * @returns {Feed}
 */
function read(file) {
  return JSON.parse(readFileSync(file, "utf8"));
}

/**
 * The least time of a few runs of each piece of work, in milliseconds. They take turns, so that a
 * busy spell on the machine slows all alike. Nothing is kept from one run to the next.
 * @param {(() => unknown)[]} works
 * @returns {Promise<number[]>}
 */
async function time(...works) {
  const least = works.map(() => Number.POSITIVE_INFINITY);
  for (let run = 0; run < RUNS; run += 1) {
    for (const [index, work] of works.entries()) {
      const started = performance.now();
      await work();
      least[index] = Math.min(least[index], performance.now() - started);
    }
  }
  return least;
}

/**
 * augurs takes no gaps, so each is filled with the value before it.
 * @param {(number | null)[]} occupied
 * @returns {Float64Array}
 */
function filled(occupied) {
  let held = 0;
  return Float64Array.from(occupied, (value) => {
    held = value ?? held;
    return held;
  });
}

/** @param {Float64Array} series */
function forecastWithAugurs(series) {
  const model = MSTL.ets([96, 672]);
  model.fit(series);
  model.predict(STEPS);
  model.free();
}

/** @param {string | undefined} folder */
async function compare(folder) {
  const wasm = new URL("mstl_bg.wasm", import.meta.resolve("@bsull/augurs/mstl"));
  await loadAugurs({ module_or_path: readFileSync(wasm) });
  console.log(`Speed: time per room for ${STEPS} steps from 8 weeks, best of ${RUNS} runs`);
  const ratios = [];
  for (const set of dataSets(folder, 8)) {
    const feed = read(set.feed);
    const series = feed.rooms.map((room) => filled(room.occupied));
    const both = await time(
      () => forecast(feed, { steps: STEPS }),
      () => series.forEach(forecastWithAugurs),
    );
    const [ours, theirs] = both.map((milliseconds) => milliseconds / series.length);
    ratios.push(theirs / ours);
    const times = `Seatcast ${ours.toFixed(1)} ms  augurs ${theirs.toFixed(1)} ms`;
    console.log(`${set.name.padEnd(16)} ${times}  ${(theirs / ours).toFixed(1)} times faster`);
  }
  console.log(`${"geometric mean".padEnd(16)} ${geometricMean(ratios).toFixed(1)} times faster`);
}

/** WebAssembly memory never shrinks, so each size is measured in a process of its own. */
function grow() {
  console.log("Growth: a simulated campus, with its floors' and site's totals");
  for (const rooms of [10, 25, 50, 100]) {
    const feed = simulate(`campus-${rooms}`, ["--rooms", String(rooms)]);
    const script = ["--expose-gc", fileURLToPath(import.meta.url), "--measure", feed];
    execFileSync(process.execPath, script, { stdio: "inherit" });
  }
}

/** @param {string} file */
async function measure(file) {
  const feed = read(file);
  const [milliseconds] = await time(() => forecast(feed, { steps: STEPS }));
  globalThis.gc?.();
  // Node counts WebAssembly memory as external, and not among its array buffers.
  const { external, arrayBuffers } = process.memoryUsage();
  const [rooms, megabytes] = [feed.rooms.length, (external - arrayBuffers) / 1e6];
  const each = `${(milliseconds / rooms).toFixed(1)} ms a room`;
  const total = `${milliseconds.toFixed(0).padStart(5)} ms  ${each}  ${megabytes.toFixed(1)} MB`;
  console.log(`${String(rooms).padStart(4)} rooms  ${total}`);
}

if (process.argv[2] === "--measure") {
  await measure(process.argv[3]);
} else {
  await compare(process.argv[2]);
  grow();
}
