// The element, as a visitor sees it.

import { expect } from "@playwright/test";

export class SeatCast {
  /** @param {import("@playwright/test").Locator} host */
  constructor(host) {
    this.host = host;
    this.title = host.locator("#title");
    this.age = host.locator(".age");
    this.notice = host.locator(".notice");
    this.error = host.getByRole("alert");
    this.bestBet = host.locator(".best");
    this.bestRoom = this.bestBet.getByRole("status");
    this.total = host.locator(".total");
    this.roomNames = host.locator(".room h4");
    this.roomStatus = host.locator(".status");
    this.search = host.getByRole("searchbox");
    this.foundMachines = host.locator(".machines .link");
    this.map = host.locator(".viewport");
    this.seats = this.map.getByRole("button");
    this.machine = host.locator(".machine");
    this.chart = host.locator("canvas");
  }

  /** A room's card. */
  room(name) {
    const heading = this.host.page().getByRole("heading", { name, exact: true });
    return this.host.getByRole("listitem").filter({ has: heading });
  }

  seat(id) {
    return this.map.getByRole("button", { name: new RegExp(`^${id}:`) });
  }

  /** A link or a button, whichever the element uses here. */
  control(name) {
    const by = (role) => this.host.getByRole(role, { name, exact: true });
    return by("link").or(by("button"));
  }

  async openRoom(name) {
    await this.room(name).locator(".open").click();
    await expect(this.title).toHaveText(name);
  }

  /** Picks from the drop-down with a label. */
  async choose(label, option) {
    await this.host.getByRole("combobox", { name: label }).selectOption({ label: option });
  }

  async set(attribute, value) {
    await this.host.evaluate((host, pair) => host.setAttribute(...pair), [attribute, value]);
  }

  async expectState(state) {
    await expect(this.host).toHaveAttribute("state", state);
  }

  /** Waits until the building's best bet is on show with its odds. */
  async expectForecast() {
    await expect(this.bestBet).toContainText(/West Lab.*Probably \d+.*% chance of a seat/);
  }

  /** How many of the chart's pixels have exactly this colour. */
  chartPixels([red, green, blue]) {
    return this.chart.evaluate(
      (canvas, colour) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return new Uint32Array(data.buffer).filter((pixel) => pixel === colour).length;
      },
      ((255 << 24) | (blue << 16) | (green << 8) | red) >>> 0,
    );
  }
}
