// A site with one of each thing that Insights should find, and ways to look at its pages.

import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { expect } from "../app/app.js";

const DAY = 24 * 3600_000;
/** The midnight before the app's pinned time, a Monday. */
const END = Date.parse("2026-10-12T00:00:00Z");

/** Rooms of 40 that hold 20 from 09:00 to 17:00, unless `people(daysLeft)` says otherwise. */
export function site(days = 56, extraRooms = 0) {
  const room = (id, name, people, more) => ({
    id,
    name,
    capacity: 40,
    occupied: Array.from({ length: days * 96 + 1 }, (_, slot) =>
      slot % 96 >= 36 && slot % 96 < 68 ? people(days - Math.floor(slot / 96)) : 0,
    ),
    ...more,
  });
  const machines = [30, 28, 0, 35].map((hours, index) => ({
    id: index === 2 ? "=pc-3" : `pc-${index + 1}`,
    state: "free",
    usage: { hours: 200 + hours, week_hours: hours },
  }));
  const busier = (_, n) =>
    room(`lab${n}`, `Lab ${n}`, (left) => (left === 5 || left === 6 ? 29 + n : 20));
  const plain = (_, n) => room(`plain${n}`, `Plain ${n}`, () => 20);
  return {
    version: 1,
    site: { name: "Library", timezone: "UTC" },
    updated: new Date(END).toISOString(),
    history_start: new Date(END - days * DAY).toISOString(),
    rooms: [
      room("steady", "Steady <b>Room</b>", () => 20, { machines }),
      room("grows", "Studio", (left) => 20 + Math.floor(Math.max(0, 26 - left) / 2)),
      room("shut", "Basement", (left) => (left === 4 || left === 3 ? 0 : 20)),
      ...Array.from({ length: Math.min(extraRooms, 8) }, busier),
      ...Array.from({ length: Math.max(extraRooms - 8, 0) }, plain),
    ],
  };
}

/** Clicks a button, and gives the text of the file that it saves. */
export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFile(await download.path(), "utf8");
}

/** The colours and widths at which pages are checked. */
export const SCREENS = [
  ["light", 1280],
  ["dark", 390],
];

/** Checks the page with axe, and that it does not scroll sideways. */
export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  const overflow = () => document.documentElement.scrollWidth - innerWidth;
  expect(await page.evaluate(overflow)).toBeLessThanOrEqual(0);
}
