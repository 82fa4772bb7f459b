// How accurate `auto` is, as `seatcast backtest` scores it. Usage: node accuracy.js [DATA]

import { dataSets, geometricMean, run } from "./data-sets.js";

/** @typedef {Record<"horizon" | "mse_ratio" | "pinball_ratio" | "cover90" | "safe95", number>} Row */

/** @type {Row[][]} */
const results = [];
console.log("Accuracy: errors over those of 'no change', and how often the band held");
for (const { name, feed, from, to } of dataSets(process.argv[2], 20)) {
  /** @type {Row[]} */
  const rows = JSON.parse(
    run("seatcast", ["backtest", feed, "--from", from, "--to", to, "--format", "json"]),
  );
  results.push(rows);
  for (const { horizon, mse_ratio, pinball_ratio, cover90, safe95 } of rows) {
    print(name, horizon, { mse: mse_ratio, pinball: pinball_ratio, cover90, safe95 });
  }
}
results[0].forEach(({ horizon }, index) => {
  const mse = geometricMean(results.map((rows) => rows[index].mse_ratio));
  const pinball = geometricMean(results.map((rows) => rows[index].pinball_ratio));
  print("geometric mean", horizon, { mse, pinball });
});

/**
 * @param {string} name
 * @param {number} horizon
 * @param {Record<string, number | null>} figures
 */
function print(name, horizon, figures) {
  const cells = Object.entries(figures).map(([key, value]) => `${key} ${value?.toFixed(3) ?? "-"}`);
  console.log(`${name.padEnd(16)} ${String(horizon).padStart(3)} min  ${cells.join("  ")}`);
}
