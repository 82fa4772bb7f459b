// When an import would have called a room's log silent, in logs that never stopped for good.
// Usage: node silence.js DATA

import { join } from "node:path";
import { requiredFolder, run, setsIn } from "./data-sets.js";

/** @typedef {{ history_start: string, rooms: { id: string, silent_since?: string }[] }} Feed */

const HOUR = 3600e3;
const HOURS_BETWEEN_IMPORTS = 2;

const folder = requiredFolder();
for (const { name, path, set } of setsIn(folder).filter(({ set }) => set.input === "logins.csv")) {
  /** @type {(until: number) => Feed} */
  const imported = (until) => {
    const flags = ["--timezone", set.timezone, "--until", new Date(until).toISOString()];
    return JSON.parse(
      run("seatcast", [
        "import",
        join(path, set.input),
        ...flags,
        "--keep-weeks",
        "30",
        "--out",
        "-",
      ]),
    );
  };
  const end = Date.parse(set.test_to);
  const whole = imported(end);
  const start = Date.parse(whole.history_start) + 24 * HOUR;
  /** @type {Map<string, number>} for each alarm, the hours that it lasted */
  const alarms = new Map();
  const options = /** @type {const} */ ({ dateStyle: "full", timeStyle: "short" });
  const clock = new Intl.DateTimeFormat("en-GB", { timeZone: set.timezone, ...options });
  for (let until = start; until <= end; until += HOURS_BETWEEN_IMPORTS * HOUR) {
    for (const { id, silent_since } of imported(until).rooms) {
      if (silent_since === undefined) continue;
      const alarm = `${id}, silent since ${clock.format(Date.parse(silent_since))}`;
      alarms.set(alarm, (alarms.get(alarm) ?? 0) + HOURS_BETWEEN_IMPORTS);
    }
  }
  const weeks = ((end - start) / (7 * 24 * HOUR)).toFixed(0);
  console.log(`${name}: ${alarms.size} alarms in ${whole.rooms.length} rooms and ${weeks} weeks`);
  for (const [alarm, hours] of alarms) console.log(`  ${alarm}: unknown for ${hours} h`);
}
