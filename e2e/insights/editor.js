// The map editor, as its user sees it, and what the command makes of its layout.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, FEED, test } from "../app/app.js";
import { program } from "../support/command.js";
import { saved } from "./site.js";

/** A plan of 1400 by 800. */
export const PLAN = {
  name: "west plan.svg",
  mimeType: "image/svg+xml",
  buffer: Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="1400" height="800"/>'),
};

export class Editor {
  /** The width of the open map in its own units: 14 seats in the building's rooms, until a plan. */
  width = 14;

  /** @param {import("@playwright/test").Locator} host */
  constructor(host) {
    this.host = host;
    this.page = host.page();
    this.map = host.getByRole("group", { name: /^The (room|floor)'s map$/ });
    this.news = host.locator(".news");
    this.selected = host.getByRole("button", { pressed: true });
  }

  /** Opens the app's editor, on a feed or else on the building's West Lab. */
  static async open(app, feed) {
    if (feed) app.site.put(FEED, feed);
    await app.open({ hash: "#/editor" });
    const editor = new Editor(app.analysis);
    await expect(editor.map).toBeVisible();
    return editor;
  }

  button(name) {
    return this.host.getByRole("button", { name, exact: true });
  }

  choose(label, option) {
    return this.host.getByRole("combobox", { name: label }).selectOption({ label: option });
  }

  async usePlan(plan = PLAN) {
    await this.host.getByLabel("Plan image").setInputFiles(plan);
    await expect(this.news).toHaveText(`${plan.name} is the plan: 1400 by 800.`);
    this.width = 1400;
  }

  /** A point of the map, in pixels from its corner. */
  async pixels(x, y) {
    const scale = (await this.map.boundingBox()).width / this.width;
    return { x: x * scale, y: y * scale };
  }

  async click(x, y) {
    await this.map.click({ position: await this.pixels(x, y) });
  }

  async tap(x, y) {
    await this.map.tap({ position: await this.pixels(x, y) });
  }

  async drag(from, to) {
    await this.map.hover({ position: await this.pixels(...from) });
    const [corner, end] = [await this.map.boundingBox(), await this.pixels(...to)];
    await this.page.mouse.down();
    await this.page.mouse.move(corner.x + end.x, corner.y + end.y, { steps: 3 });
    await this.page.mouse.up();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  layout() {
    return saved(this.page, this.button("Download the layout"));
  }
}

/** The feed from a log and a layout, which is the same whether that is named or appended. */
export function imported(log, layout) {
  const path = (name) => test.info().outputPath(name);
  writeFileSync(path("log.csv"), log);
  writeFileSync(path("layout.toml"), layout);
  const sites = ['layout_files = ["layout.toml"]', `[thresholds]\nstale_minutes = 30\n${layout}`];
  const [named, appended] = sites.map((site) => {
    writeFileSync(path("site.toml"), `timezone = "UTC"\n${site}`);
    const args = ["import", path("log.csv"), "--site", path("site.toml"), "--out", "-"];
    return JSON.parse(execFileSync(program("SEATCAST", "seatcast"), args, { stdio: "pipe" }));
  });
  expect([appended.floors, appended.rooms]).toEqual([named.floors, named.rooms]);
  return named;
}

/** A log with one login in a room. */
export const login = (room, machine) =>
  `machine,room,start,end\n${machine},${room},2026-10-12T09:00:00Z,2026-10-12T10:00:00Z\n`;

/** Each machine's position in a layout for West Lab. */
export function positions(layout) {
  const { machines } = imported(login("west", "west-1"), layout).rooms.find((r) => r.id === "west");
  return Object.fromEntries(machines.map(({ id, x, y }) => [id, [x, y]]));
}
