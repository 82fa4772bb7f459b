// How accurate `auto` is on young, hourly, patchy and daytime-only histories, which are cut from
// whole ones. Usage: node conditions.js [DATA]

import { readFileSync, writeFileSync } from "node:fs";
import { dataSets, geometricMean, run } from "./data-sets.js";

/** @typedef {{ id: string, occupied: (number | null)[] }} Room */
/** @typedef {{ site: { timezone: string }, history_start: string, rooms: Room[] }} Feed */
/** @typedef {(time: number) => boolean} Filter */
/** @typedef {{ room: string, origin: number, minutes: number, mean: number, low: number, high: number }} Row */
/** @typedef {{ ratio: number, cover: number } | undefined} Score */

const [MINUTE, SLOT, HOUR, DAY] = [60e3, 900e3, 3600e3, 86400e3];
const FEWEST_CASES = 20;
/** @type {Filter} */
const ALL = () => true;

class Site {
  /** @param {import("./data-sets.js").DataSet} set */
  constructor({ feed, from, to }) {
    this.file = feed;
    /** @type {Feed} */
    this.feed = JSON.parse(readFileSync(feed, "utf8"));
    [this.start, this.from, this.to] = [this.feed.history_start, from, to].map(Date.parse);
    const timeZone = this.feed.site.timezone;
    this.clock = new Intl.DateTimeFormat("en-GB", { timeZone, timeStyle: "short" });
  }

  /**
   * The forecasts from some origins, made from only the counts that a filter keeps.
   * @param {Filter} keep
   * @param {number[]} horizons in minutes
   * @returns {Row[]}
   */
  backtest(keep, horizons, from = this.from, to = this.to) {
    const rooms = this.feed.rooms.map((room) => ({
      ...room,
      latest: undefined,
      arrivals: undefined,
      occupied: room.occupied.map((count, slot) => (keep(this.start + slot * SLOT) ? count : null)),
    }));
    const tested = [from, to].map((time) => (time - this.start) / SLOT);
    const isRead = (/** @type {Room} */ room) =>
      room.occupied.slice(...tested).some(Number.isInteger);
    if (!rooms.some(isRead)) return [];
    const [cut, predictions] = [`${this.file}.cut`, `${this.file}.csv`];
    writeFileSync(cut, JSON.stringify({ ...this.feed, rooms }));
    const [first, end] = [from, to].map((time) => new Date(time).toISOString());
    const flags = ["--from", first, "--to", end, "--horizons", horizons.join()];
    run("seatcast", ["backtest", cut, ...flags, "--predictions", predictions]);
    const lines = readFileSync(predictions, "utf8").trim().split("\n").slice(1);
    return lines.map((line) => {
      const [room, origin, ...numbers] = line.split(",");
      const [minutes, mean, , low, , , , high] = numbers.map(Number);
      return { room, origin: Date.parse(origin), minutes, mean, low, high };
    });
  }

  /**
   * At one horizon, the squared error over that of "no change", and how often the 80% band held.
   * @param {Row[]} rows
   * @param {number} minutes
   * @param {Filter} isCase of a forecast's origin and of its target
   * @returns {Score}
   */
  score(rows, minutes, isCase) {
    const ratios = [];
    let [inUse, held] = [0, 0];
    for (const { id, occupied } of this.feed.rooms) {
      let [ours, unchanged] = [0, 0];
      for (const row of rows.filter((row) => row.room === id && row.minutes === minutes)) {
        const times = [row.origin, row.origin + minutes * MINUTE];
        const [now, then] = times.map((time) => occupied[(time - this.start) / SLOT] ?? null);
        if (now === null || then === null || !times.every(isCase)) continue;
        ours += (then - row.mean) ** 2;
        unchanged += (then - now) ** 2;
        inUse += Number(now > 0);
        held += Number(now > 0 && row.low <= then && then <= row.high);
      }
      if (ours > 0 && unchanged > 0) ratios.push(ours / unchanged);
    }
    if (inUse < FEWEST_CASES || ratios.length === 0) return undefined;
    return { ratio: geometricMean(ratios), cover: held / inUse };
  }

  /**
   * Seven days of the test, one of each weekday, each with so many days before it.
   * @param {number} age
   * @param {number[]} horizons
   * @returns {Row[]}
   */
  young(age, horizons) {
    const testDays = Math.floor((this.to - this.from) / DAY / 7) * 7;
    return [0, 1, 2, 3, 4, 5, 6].flatMap((turn) => {
      const day = this.from + ((8 * turn) % testDays) * DAY;
      return this.backtest((time) => time >= day - age * DAY, horizons, day, day + DAY);
    });
  }
}

/** @type {Map<string, Score[]>} */
const table = new Map();
for (const site of dataSets(process.argv[2], 20, ["bench", "more"]).map((set) => new Site(set))) {
  /** @type {(label: string, rows: Row[], horizons: number[], isCase?: Filter) => void} */
  const add = (label, rows, horizons, isCase = ALL) => {
    for (const minutes of horizons) {
      const key = `${label}, ${minutes} min`;
      table.set(key, [...(table.get(key) ?? []), site.score(rows, minutes, isCase)]);
    }
  };
  const whole = site.backtest(ALL, [15, 60, 120, 975]);
  add("whole history", whole, [15, 60, 120]);
  for (const age of [0, 1, 3, 7]) add(`after ${age} days`, site.young(age, [15, 60]), [15, 60]);

  /** @type {Filter} */
  const byDay = (time) => site.clock.format(time) >= "08:00" && site.clock.format(time) < "20:00";
  /** @type {[string, Filter, number[], Filter?][]} */
  const thinnings = [
    ["hourly", (time) => time % HOUR === 0, [60, 120]],
    ["patchy", (time) => Math.abs(Math.sin(time / SLOT) * 1e4) % 1 < 0.6, [15, 60]],
    ["by day only", byDay, [975], (time) => ["19:45", "12:00"].includes(site.clock.format(time))],
  ];
  for (const [label, keep, horizons, isCase = keep] of thinnings) {
    add(label, site.backtest(keep, horizons), horizons, isCase);
    add(`${label}, from every reading`, whole, horizons, isCase);
  }
}

console.log("Squared error over that of 'no change', and how often the 80% band held");
for (const [label, all] of table) {
  const scores = all.filter((score) => score !== undefined);
  const ratio = geometricMean(scores.map((score) => score.ratio));
  const cover = scores.reduce((sum, score) => sum + score.cover, 0) / scores.length;
  console.log(
    `${label.padEnd(42)} ${ratio.toFixed(3)}  ${cover.toFixed(3)}  ${scores.length} sets`,
  );
}
