// Whether a report's advice held in the four weeks after it, by each set's own counts.
// Usage: node reports.js DATA

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { percent, requiredFolder, run, scratch, setsIn } from "./data-sets.js";

/** @typedef {{ hours: number[] } | null} Cutback */
/** @typedef {{ id: string, capacity: number, advised: boolean, close: Cutback, halve: Cutback, shrink_to: number | null }} Room */
/** @typedef {{ rooms: Room[], moves: { from: string, to: string, seats: number }[] }} Report */
/** @typedef {{ time: number, ofWeek: number, peak: number, sum: number }} Hour */
/** @typedef {Record<string, [number, number]>} Scores each is a part, and its whole */

const [HOUR, WEEK] = [3600e3, 7 * 86400e3];
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/**
 * Each room's hours, from a set's counts.
 * @param {string} file
 * @param {string} timeZone
 * @returns {Map<string, Hour[]>}
 */
function hoursByRoom(file, timeZone) {
  const parts = /** @type {const} */ ({ weekday: "short", hour: "numeric", hourCycle: "h23" });
  const clock = new Intl.DateTimeFormat("en-GB", { timeZone, ...parts });
  /** @type {Map<string, Hour[]>} */
  const rooms = new Map();
  for (const line of readFileSync(file, "utf8").trim().split("\n").slice(1).sort()) {
    const [text, id, occupied] = line.split(",");
    const time = Date.parse(text) - (Date.parse(text) % HOUR);
    const hours = rooms.get(id) ?? [];
    if (hours.at(-1)?.time !== time) {
      const [day, hour] = clock.format(time).split(/\W+/);
      hours.push({ time, ofWeek: 24 * DAYS.indexOf(day) + Number(hour), peak: 0, sum: 0 });
    }
    const last = hours[hours.length - 1];
    [last.peak, last.sum] = [Math.max(last.peak, Number(occupied)), last.sum + Number(occupied)];
    rooms.set(id, hours);
  }
  return rooms;
}

/**
 * Tries a report on the hours that followed it.
 * @param {Report} report
 * @param {(id: string) => Hour[]} next
 * @param {(name: string, part: number, whole: number) => void} score
 */
function tryOut({ rooms, moves }, next, score) {
  /** @type {(hours: Hour[], most: number) => number} */
  const within = (hours, most) => hours.filter(({ peak }) => peak <= most).length;
  /** @type {(hours: Hour[]) => number} */
  const use = (hours) => hours.reduce((total, { sum }) => total + sum, 0);
  for (const { id, capacity, advised, close, halve, shrink_to } of rooms) {
    const hours = next(id);
    const at = (/** @type {Cutback} */ cut) => hours.filter((h) => cut?.hours.includes(h.ofWeek));
    score("rooms advised", Number(advised), 1);
    if (close) {
      score(
        "close: hours still a tenth full",
        within(at(close), Math.max(1, capacity / 10)),
        at(close).length,
      );
      score("close: use in those hours", use(at(close)), use(hours));
      score("close: rooms losing under 5%", Number(use(at(close)) < 0.05 * use(hours)), 1);
    }
    if (halve) {
      const fitted = within(at(halve), capacity / 2);
      score("halve: hours that fitted", fitted, at(halve).length);
      score("halve: rooms never short", Number(fitted === at(halve).length), 1);
    }
    if (shrink_to !== null) {
      score("shrink: hours that fitted", within(hours, shrink_to), hours.length);
      score("shrink: rooms never short", Number(within(hours, shrink_to) === hours.length), 1);
    }
    const given = moves.reduce((sum, move) => sum + (move.from === id ? move.seats : 0), 0);
    if (given > 0) {
      score(
        "move: givers never short",
        Number(within(hours, capacity - given) === hours.length),
        1,
      );
    }
    if (moves.some((move) => move.to === id)) {
      const crowded = hours.filter(({ peak }) => peak >= 0.9 * capacity).length;
      score("move: takers still crowded", Number(crowded >= 4 * 5), 1);
    }
  }
}

/** @type {(scores: Scores) => Record<string, string>} */
const shown = (scores) =>
  Object.fromEntries(
    Object.entries(scores).map(([name, [part, whole]]) => [
      name,
      `${percent(part / whole)} of ${whole}`,
    ]),
  );

/** @type {Scores} */
const all = {};
for (const { name, path, set } of setsIn(requiredFolder(), ["bench", "more"])) {
  const counts = hoursByRoom(join(path, "counts.csv"), set.timezone);
  const start = Math.min(...[...counts.values()].map((hours) => hours[0].time));
  const feed = join(scratch, `${name}-report.json`);
  /** @type {Scores} */
  const scores = {};
  for (let end = Date.parse(set.test_to) - 4 * WEEK; end - start > 3.5 * WEEK; end -= WEEK) {
    rmSync(feed, { force: true });
    const source = [join(path, set.input), "--timezone", set.timezone, "--archive", "never"];
    run("seatcast", ["import", ...source, "--until", new Date(end).toISOString(), "--out", feed]);
    const report = JSON.parse(run("seatcast", ["report", feed, "--format", "json"]));
    const next = (/** @type {string} */ id) =>
      (counts.get(id) ?? []).filter(({ time }) => end <= time && time < end + 4 * WEEK);
    tryOut(report, next, (kind, part, whole) => {
      for (const table of [scores, all]) {
        const [parts, wholes] = table[kind] ?? [0, 0];
        table[kind] = [parts + part, wholes + whole];
      }
    });
  }
  console.log(name, shown(scores));
}
console.log("Over all sets, with a report every week:");
console.table(shown(all));
