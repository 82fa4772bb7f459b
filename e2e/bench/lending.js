// How loans would have fared at each site, beside the risk that was asked for.
// Usage: node lending.js [DATA]

import { dataSets, percent, run } from "./data-sets.js";

/** @typedef {{ risk: number, survival: number | null, utilization: number | null }} Point */

const RISKS = [0.001, 0.01, 0.05];
const HOURS = [1, 4, 12];

/** @type {(values: (number | null)[]) => number} of the values that are known */
function mean(values) {
  const known = values.filter((value) => value !== null);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

/** @type {(survival: number, utilization: number) => string} */
const scores = (survival, utilization) =>
  Number.isNaN(survival) ? "no loans" : `${percent(survival, 2)} / ${percent(utilization)}`;

const sets = dataSets(process.argv[2], 12, ["bench", "more"]);
for (const hours of HOURS) {
  const sites = sets.map(({ name, feed }) => {
    const flags = ["--hours", String(hours), "--format", "json"];
    /** @type {{ rooms: { curve: Point[] }[] }} */
    const { rooms } = JSON.parse(run("seatcast", ["headroom", feed, ...flags]));
    return { name, points: rooms.flatMap((room) => room.curve) };
  });
  /** @type {Record<string, Record<string, string>>} */
  const table = {};
  for (const risk of RISKS) {
    const rows = sites.map(({ name, points }) => {
      const rooms = points.filter((point) => point.risk === risk);
      const survival = mean(rooms.map((room) => room.survival));
      return { name, survival, utilization: mean(rooms.map((room) => room.utilization)) };
    });
    rows.push({
      name: "worst survival, mean utilization",
      survival: Math.min(...rows.map((row) => row.survival).filter(Number.isFinite)),
      utilization: mean(rows.map((row) => row.utilization)),
    });
    for (const { name, survival, utilization } of rows) {
      table[name] = { ...table[name], [`risk ${risk}`]: scores(survival, utilization) };
    }
  }
  console.log(`Loans of ${hours} h: survival / utilization, averaged over each site's rooms`);
  console.table(table);
}
