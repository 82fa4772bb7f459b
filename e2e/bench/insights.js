// What Insights would have said on each Monday, from a feed imported at that midnight.
// Usage: node insights.js DATA

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { percent, requiredFolder, run, scratch, setsIn } from "./data-sets.js";

/** @typedef {{ full_by: string | null, full_between?: [string, string] | null }} Trend */
/** @typedef {{ id: string, capacity: number, peak: number | null, hours_full: number | null, days_needed: number | null, unusual: string | null, trend: Trend | null, faults?: unknown[] }} Room */
/** @typedef {{ from: string, to: string, findings: { headline: string, detail: string }[], rooms: Room[] }} Week */

const [HOUR, WEEK] = [3600e3, 7 * 86400e3];
/** The weeks that a feed keeps: the default, and enough for every set's whole history. */
const KEPT = [8, 26];

/**
 * The last midnight that began a Monday on a site's clock.
 * @param {number} time
 * @param {string} timeZone
 */
function mondayBefore(time, timeZone) {
  const weekday = new Intl.DateTimeFormat("en-GB", { timeZone, weekday: "long" });
  const isMonday = (/** @type {number} */ at) => weekday.format(at) === "Monday";
  let at = time - (time % (HOUR / 4));
  while (!isMonday(at) || isMonday(at - 1)) at -= HOUR / 4;
  return at;
}

/**
 * Each week of a set that has the history to be judged, oldest first.
 * @param {ReturnType<typeof setsIn>[number]} dataSet
 * @param {number} kept
 * @returns {Week[]}
 */
function replay({ name, path, set }, kept) {
  const feed = join(scratch, `${name}-replayed.json`);
  const weeks = [];
  for (let end = Date.parse(set.test_to); ; end -= WEEK / 2) {
    end = mondayBefore(end, set.timezone);
    const period = ["--until", new Date(end).toISOString(), "--keep-weeks", String(kept)];
    const source = [join(path, set.input), "--timezone", set.timezone];
    writeFileSync(feed, run("seatcast", ["import", ...source, ...period, "--out", "-"]));
    /** @type {Week} */
    const week = JSON.parse(run("seatcast", ["insights", feed, "--format", "json"]));
    if (week.rooms.every((room) => room.days_needed !== null)) return weeks;
    weeks.unshift(week);
  }
}

/** @type {(room: Room) => boolean} */
const wasFull = (room) => (room.hours_full ?? 0) > 0;

/**
 * Whether a room first filled within its range of dates, or within a week of a single date.
 * @param {Room} room
 * @param {Week[]} later
 * @returns {"held" | "failed" | "open"} open if the set ends too soon to tell
 */
function outcome({ id, trend }, later) {
  const date = Date.parse(trend?.full_by ?? "");
  const [first, last] = trend?.full_between?.map(Date.parse) ?? [date - WEEK, date + WEEK];
  const filled = later.find((week) => week.rooms.some((room) => room.id === id && wasFull(room)));
  if (filled === undefined)
    return later.some(({ to }) => Date.parse(to) > last) ? "failed" : "open";
  return Date.parse(filled.from) <= last && first <= Date.parse(filled.to) ? "held" : "failed";
}

/** @param {Week[]} weeks */
function count(weeks) {
  const rooms = weeks.flatMap((week) => week.rooms).filter((room) => room.days_needed === null);
  const dates = weeks.flatMap((week, index) =>
    week.rooms
      .filter((room) => room.trend?.full_by)
      .map((room) => (wasFull(room) ? "full" : outcome(room, weeks.slice(index + 1)))),
  );
  const datesThat = (/** @type {string} */ kind) => dates.filter((date) => date === kind).length;
  return {
    weeks: weeks.length,
    findings: weeks.flatMap((week) => week.findings).length,
    "room-weeks": rooms.length,
    unusual: rooms.filter((room) => room.unusual !== null).length,
    faulty: rooms.filter((room) => room.faults?.length).length,
    dates: dates.length,
    "already full": datesThat("full"),
    held: datesThat("held"),
    failed: datesThat("failed"),
  };
}

/** @type {(week: Week) => boolean} */
const isBreak = ({ rooms }) =>
  2 * rooms.filter((room) => room.unusual === "quiet").length >= rooms.length;

const sets = setsIn(requiredFolder(), ["bench", "more"]);
for (const kept of KEPT) {
  /** @type {Record<string, Record<string, number>>} */
  const table = {};
  /** @type {Record<string, number>} */
  const all = {};
  const [breaks, findings] = /** @type {string[][]} */ ([[], []]);
  for (const set of sets) {
    const weeks = replay(set, kept);
    table[set.name] = count(weeks);
    for (const [key, value] of Object.entries(table[set.name])) all[key] = (all[key] ?? 0) + value;
    const mondays = weeks.filter(isBreak).map((week) => week.from);
    if (mondays.length > 0) breaks.push(`  ${set.name}: ${mondays.join(", ")}`);
    for (const week of weeks) {
      findings.push(`${set.name}, ${week.from} to ${week.to}`);
      findings.push(...week.findings.map(({ headline, detail }) => `  ${headline}. ${detail}`));
    }
  }
  const file = join(scratch, `findings-${kept}-weeks.txt`);
  writeFileSync(file, `${findings.join("\n")}\n`);
  console.log(`With feeds that keep ${kept} weeks`);
  console.table({ ...table, all });
  console.log(`${percent(all.unusual / all["room-weeks"])} of room-weeks are unusual.`);
  console.log(`Weeks in which at least half the rooms were quiet:\n${breaks.join("\n")}`);
  console.log(`Every finding is in ${file}\n`);
}
